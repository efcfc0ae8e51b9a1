"""The cases of a sweep: what differs from one to the next, from a grid, arrays or a table."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.tables.columns import (
    TEMPERATURE_HEADINGS,
    Column,
    species_heading,
    table_columns,
)
from kinetix.formats.text import PathLike
from kinetix.mechanism.keywords import MAX_PHI
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.warnings import bare_numbers
from kinetix.thermo.model import Array

MAX_CASES = 10_000_000

_KINDS = {
    "T": units.TEMPERATURE,
    "P": units.PRESSURE,
    "phi": units.NUMBER,
    "residence_time": units.TIME,
}
_RESIDENCE_HEADINGS = ("residence time", "residence_time", "tau", "\N{GREEK SMALL LETTER TAU}")
_HEADINGS = {
    **dict.fromkeys(TEMPERATURE_HEADINGS, "T"),
    **dict.fromkeys(("p", "pressure"), "P"),
    **dict.fromkeys(("phi", "\N{GREEK SMALL LETTER PHI}", "equivalence ratio"), "phi"),
    **dict.fromkeys(_RESIDENCE_HEADINGS, "residence_time"),
}
_SHARE_UNITS = {"": 1.0, "-": 1.0, "mol/mol": 1.0, "%": 1e-2, "mol%": 1e-2, "ppm": 1e-6}
_SHARES_SLACK = 0.02


@dataclass(frozen=True)
class Cases:
    """Columns of equal length: some of T, P, phi and residence time, and species' amounts."""

    count: int
    state: Mapping[str, Array]
    amounts: Mapping[str, Array] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()

    def take(self, indices: Any) -> "Cases":
        state, amounts = (
            {name: column[indices] for name, column in columns.items()}
            for columns in (self.state, self.amounts)
        )
        return Cases(len(indices), state, amounts)

    def settings(self, shared: Settings, index: int) -> Settings:
        own: dict[str, Any] = {name: float(column[index]) for name, column in self.state.items()}
        if self.amounts:
            own["X"] = {name: float(column[index]) for name, column in self.amounts.items()}
        return shared.changed(**own)


def _checked(name: str, values: Any) -> Array:
    """Numbers, texts with units, lists and ranges, keeping the shape of an array."""
    try:
        given = np.asarray(values, dtype=object if isinstance(values, list | tuple) else None)
        if given.dtype.kind in "fiu":
            numbers = given.astype(float)
        elif given.ndim:
            numbers = np.reshape(units.quantity_list(given.ravel(), _KINDS[name]), given.shape)
        else:
            numbers = np.squeeze(units.quantity_list(given.item(), _KINDS[name]))
        if not numbers.size:
            raise InputError("there are no values", "Give at least one.")
        for extreme in (float(numbers.min()), float(numbers.max())):
            units.positive_quantity(extreme, _KINDS[name])
        if name == "phi" and numbers.max() > MAX_PHI:
            raise InputError(f"{numbers.max():g} is out of range", f"Give at most {MAX_PHI:g}.")
    except InputError as error:
        raise InputError(f"{name}: {error.cause}", error.remedy) from None
    return numbers


def _checked_axes(axes: Mapping[str, Any]) -> dict[str, Array]:
    return {name: _checked(name, values) for name, values in axes.items() if values is not None}


def _spread(axes: Mapping[str, Array]) -> tuple[Cases, tuple[int, ...]]:
    try:
        shape = np.broadcast_shapes(*(values.shape for values in axes.values()))
    except ValueError:
        shapes = " and ".join(f"{name} {values.shape}" for name, values in axes.items())
        remedy = "Give arrays that broadcast, or use kinetix.sweep for every combination."
        raise InputError(f"the shapes do not fit: {shapes}", remedy) from None
    if (count := math.prod(shape)) > MAX_CASES:
        raise InputError(f"there are {count:,} cases", f"Ask for at most {MAX_CASES:,}.")
    state = {name: np.broadcast_to(values, shape).ravel() for name, values in axes.items()}
    return Cases(count, state), shape


def broadcast(axes: Mapping[str, Any]) -> tuple[Cases, tuple[int, ...]]:
    cases, shape = _spread(_checked_axes(axes))
    return _with_doubts(cases, axes), shape


def grid(axes: Mapping[str, Any]) -> Cases:
    """Every combination, with the first axis changing fastest."""
    checked = enumerate(_checked_axes(axes).items())
    cases = _spread({name: values.reshape(-1, *[1] * n) for n, (name, values) in checked})[0]
    return _with_doubts(cases, axes)


def _with_doubts(cases: Cases, axes: Mapping[str, Any]) -> Cases:
    return replace(cases, notices=tuple(bare_numbers(T=axes.get("T"), P=axes.get("P"))))


def table(
    source: PathLike | Mapping[str, Any], mechanism: Mechanism, axes: Mapping[str, Any]
) -> tuple[Cases, list[Notice]]:
    """A row for each case. `axes` may give one value of whatever the table lacks."""
    columns = table_columns(source)
    state: dict[str, Array] = {}
    notices: list[Notice] = []
    amounts, are_shares = {}, False
    known = {name.lower() for name in mechanism.species_names}
    for heading, column in columns.items():
        notices += column.notices
        if name := _HEADINGS.get(heading):
            if name in state:
                raise InputError(f"two columns hold {name}", "Keep one.", column.where)
            state[name] = (replace(column, unit="") if column.unit == "-" else column).quantities(
                _KINDS[name]
            )
        elif (species := species_heading(heading, column, known)) is not None:
            are_shares |= bool(species[1].unit)
            try:
                amounts[mechanism.species_named(species[0]).name] = _shares(species[1])
            except InputError as error:
                raise error.at(column.where) from None
        else:
            message = f"the column {heading!r} is not T, P, phi or a species, and is not used"
            notices.append(Notice(message, column.where))
    top = next(iter(columns.values()), Column("", (), Location("the table"), ()))
    if not (state or amounts) or not top.rows:
        remedy = "Head columns like 'T (K)', 'P (atm)', 'phi', or with the names of species."
        raise InputError("the table sets no cases", remedy, top.where)
    if amounts and not (totals := np.sum(list(amounts.values()), axis=0)).all():
        raise InputError("the mixture is empty", "Give an amount.", top.rows[totals.argmin()])
    # Bare numbers below one are mole fractions too; larger ones may be proportions.
    if (
        amounts
        and (are_shares or totals.max() < 1)
        and (is_off := abs(totals - 1) > _SHARES_SLACK).any()
    ):
        row = int(is_off.argmax())
        message = (
            f"the mixture adds up to {100 * totals[row]:.4g} %, and is scaled to 100 %; if the "
            "rest is a bath gas, give that a column"
        )
        notices.append(Notice(message, top.rows[row]))
    for name, values in _checked_axes(axes).items():
        if name in state:
            raise InputError(f"the table sets {name} already", "Give it once.", top.where)
        if values.size > 1:
            raise InputError(f"beside a table, {name} takes one value", "Or give it a column.")
        state[name] = values.reshape(())
    cases = _spread({**state, "": np.zeros(len(top.rows))})[0]
    state = {name: cases.state[name] for name in state}
    return Cases(cases.count, state, amounts), [*dict.fromkeys(notices)]


def _shares(column: Column) -> Array:
    if (factor := _SHARE_UNITS.get(column.unit.replace(" ", "").lower())) is None:
        remedy = "Give mole fractions with no unit, or in % or ppm."
        raise InputError(f"{column.unit!r} is not a unit of a mole fraction", remedy, column.where)
    shares = np.array(replace(column, cells=tuple(cell or "0" for cell in column.cells)).numbers())
    if shares.min() < 0:
        raise InputError("an amount is negative", "Give 0 or more.", column.rows[shares.argmin()])
    return np.asarray(shares * factor)
