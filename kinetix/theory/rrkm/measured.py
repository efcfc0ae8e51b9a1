"""Measured rate constants from a table, to lay over a falloff curve."""

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location
from kinetix.formats.tables import Column, read_columns
from kinetix.formats.text import PathLike
from kinetix.theory.rrkm.results import Comparison
from kinetix.theory.rrkm.solver import Solver
from kinetix.thermo.model import Array

_NAMES = ("t", "p", "k", "k/k_inf")
_MAX_ROWS = 10_000


def _columns(path: PathLike) -> dict[str, Column]:
    columns = {}
    for heading, column in read_columns(path).items():
        name = heading.removeprefix("log10").strip().replace("kinf", "k_inf")
        if name in _NAMES:
            is_log = heading.startswith("log10")
            values = 10 ** column.values.clip(-300, 300) if is_log else column.values
            columns[name] = Column(column.unit, values, column.where)
    if "p" not in columns or ("k" in columns) == ("k/k_inf" in columns):
        raise InputError(
            "the table needs a column of pressures and one of rate constants",
            "Head them like 'P (Torr)' and 'k (1/s)' or 'k/k_inf', each with or without 'log10'.",
            Location(str(path)),
        )
    if len(columns["p"].values) > _MAX_ROWS:
        raise InputError(f"the table has over {_MAX_ROWS:,} rows", "Thin it.", Location(str(path)))
    return columns


def _converted(column: Column, kind: units.Kind) -> Array:
    try:
        return np.array(
            [
                units.positive_quantity(f"{value!r} {column.unit}", kind)
                for value in column.values.tolist()
            ]
        )
    except InputError as error:
        raise error.at(column.where) from None


class Measurements:
    """A table with no column of temperatures is taken to be at the one temperature asked for."""

    def __init__(self, path: PathLike, temperatures: Array) -> None:
        self._columns = _columns(path)
        if not self._columns["p"].unit:
            raise InputError(
                "the pressures have no unit", "Head them like 'P (Torr)'.", self._columns["p"].where
            )
        self.P = _converted(self._columns["p"], units.PRESSURE)
        if "t" not in self._columns and len(temperatures) > 1:
            raise InputError(
                "the table has no temperatures", "Add a column 'T (K)'.", Location(str(path))
            )
        given = self._columns.get("t")
        self.T = (
            _converted(given, units.TEMPERATURE) if given else np.full_like(self.P, temperatures[0])
        )

    def compare(self, solver: Solver, route: tuple[int, int], unit: str) -> Comparison:
        model, high = np.empty((2, len(self.T)))
        for T in np.unique(self.T):
            isotherm, rows = solver.isotherm(T), self.T == T
            model[rows] = [solver.solve(isotherm, P).k[route] for P in self.P[rows]]
            high[rows] = isotherm.high_pressure()[route]
        if "k" in self._columns:
            k = _converted(self._columns["k"], units.Kind("rate constant", unit, f"'k ({unit})'"))
        else:
            k = high * _converted(self._columns["k/k_inf"], units.NUMBER)
        misses = np.log10(np.maximum(model, 1e-300)) - np.log10(np.maximum(k, 1e-300))
        return Comparison(self.T, self.P, k, float(np.sqrt(np.mean(misses**2))))
