"""Concentrations, shares and absorbances over time, from tables, sorted into experiments."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from kinetix import units
from kinetix.analysis.fitting.logged_temperature import logged_runs, mean_temperature
from kinetix.analysis.fitting.observations import LARGEST, MAYBE_CELSIUS
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.tables.columns import (
    TEMPERATURE_HEADINGS,
    Column,
    Table,
    species_heading,
    table_columns,
)
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.warnings import too_concentrated
from kinetix.thermo.model import Array

_MISSING = {"", "-", "na", "n/a", "#n/a", "nan", "none", "null", "<na>"}
_MISSING |= {"n.a.", "n.a", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "\N{MINUS SIGN}"}
# In <1,000 nothing says what the comma is.
_UPPER_LIMIT = re.compile(r"(?:<=?|≤) ?(?![1-9]\d{0,2}[.,]\d{3}$)(\d*[.,]?\d+(?:[eE][+-]?\d+)?)")
_LABELS = ("experiment", "exp", "run")
_SUMMARIES = ("total", "grand total", "sum")
_QUALIFIERS = {"initial": "initial", **dict.fromkeys(("sigma", "uncertainty", "error"), "sigma")}
_WORD = f"({'|'.join(_QUALIFIERS)})"
_BEFORE, _AFTER = re.compile(rf"{_WORD}[ _](.+)"), re.compile(rf"(.+)[ _]{_WORD}")
_EXAMPLE = "Head the columns like 'time (s)' and 'HBr (mol/L)'."
_ABSORBANCE = re.compile(
    r"(?:absorbance|abs\.?|od)|(?:(?:absorbance|abs\.?|od|a)(?: at |[ _@]?)|(?=.*nm$))"
    r"(\d{3,4}(?:\.\d+)?) ?(?:nm)?"
)
_ABSORBANCE_UNITS = {"": 1.0, "-": 1.0, "au": 1.0, "a.u.": 1.0, "od": 1.0, "mau": 1e-3, "mod": 1e-3}
_SHARE_UNITS = ("%", "area%", "%area", "a%", "peakarea%", "lcap", "mol%")
# A full row of shares may miss 100 % by this much before it is remarked on.
_ROUNDED_TOTAL = 5.0

CONCENTRATION, SHARE, ABSORBANCE = "concentration", "share", "absorbance"

# What a column holds ("time", "T", "label", "value", "sigma" or "initial"), and of which species.
_Role = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Point:
    """A measurement, in s and mol/L, per cent or absorbance. `sigma` is NaN if there is none.

    The `species` of an absorbance is its column, like "A 420 nm". `unit` is that of the table,
    `size` is one of it, and `row` tells which shares have one total.
    """

    species: str
    time: float
    value: float
    sigma: float
    quantity: str = CONCENTRATION
    unit: str = "mol/L"
    size: float = 1.0
    row: int = 0

    @property
    def name(self) -> str:
        """Of its curve. A species may have shares in one table and concentrations in another."""
        return f"{self.species} share" if self.quantity == SHARE else self.species


@dataclass(frozen=True)
class Experiment:
    """`initial` holds the starting concentrations that the table states as exact.

    `limits` are from cells like `<0.1`. `T_scatter` is the range of a logged temperature.
    """

    name: str
    T: float | None
    initial: dict[str, float]
    points: list[Point]
    where: Location = field(compare=False)
    limits: tuple[Point, ...] = ()
    T_scatter: float = 0.0
    time_unit: str = "s"
    T_unit: str = "K"


def read_experiments(
    data: Table | Sequence[Table], mechanism: Mechanism, has_absorbers: bool = False
) -> tuple[list[Experiment], list[Notice]]:
    tables = list(data) if isinstance(data, list | tuple) else [data]
    if not tables:
        raise InputError("there are no measurements", "Give at least one table.")
    experiments: list[Experiment] = []
    notices: list[Notice] = []
    files = [os.path.realpath(t) for t in tables if isinstance(t, str | os.PathLike)]
    if len(set(files)) < len(files):
        raise InputError("a table is given twice, and would count double", "Give it once.")
    for number, table in enumerate(tables, 1):
        source = str(table) if isinstance(table, str | os.PathLike) else f"table {number}"
        columns = _by_role(table_columns(table), mechanism, notices)  # type: ignore[arg-type]
        columns = columns if has_absorbers else _without_absorbances(columns, notices)
        found = list(_experiments(columns, notices))
        if not found:
            where = columns["time", ""].where
            raise InputError("nothing is measured after time 0", "Add later rows.", where)
        for each in found:
            parts = [source] * (len(tables) > 1 or not each.name) + [each.name]
            experiments.append(replace(each, name=": ".join(filter(None, parts))))
    largest = max(experiments, key=lambda each: max(_peaks(each).values(), default=0.0))
    return experiments, [*notices, *too_concentrated(_peaks(largest), largest.where)]


def _peaks(experiment: Experiment) -> dict[str, float]:
    amounts = [point for point in experiment.points if point.quantity == CONCENTRATION]
    highest = sorted(amounts, key=lambda point: point.value)[-1:]
    return {**{point.species: point.value for point in highest}, **experiment.initial}


def _has_unit_of(column: Column, kind: units.Kind) -> bool:
    try:
        units.quantity(f"1 {column.unit}", kind)
    except InputError:
        return False
    return bool(column.unit)


def _role(heading: str, column: Column, mechanism: Mechanism) -> tuple[_Role, Column] | None:
    if heading == "time":
        return ("time", ""), column
    known = {name.lower() for name in mechanism.species_names}
    is_state = _has_unit_of(column, units.TEMPERATURE) or _has_unit_of(column, units.PRESSURE)
    if heading in TEMPERATURE_HEADINGS and (is_state or heading not in known):
        return ("T", ""), column
    if heading == "p" and is_state:
        return None
    readings = [("value", heading)]
    if match := _BEFORE.fullmatch(heading):
        readings.append((_QUALIFIERS[match[1]], match[2]))
    if match := _AFTER.fullmatch(heading):
        readings.append((_QUALIFIERS[match[2]], match[1]))
    if heading.endswith("0"):
        readings.append(("initial", heading[:-1].strip("[]_ ")))
    for kind, name in readings:
        if species := species_heading(name, column, known):
            return (kind, mechanism.species_named(species[0]).name), species[1]
    for kind, name in readings:
        if kind != "initial" and (match := _ABSORBANCE.fullmatch(name)):
            band = f"A {float(match[1]):g} nm" if match[1] else ABSORBANCE
            return (ABSORBANCE if kind == "value" else kind, band), column
    return (("label", ""), column) if heading in _LABELS else None


def _by_role(
    columns: dict[str, Column], mechanism: Mechanism, notices: list[Notice]
) -> dict[_Role, Column]:
    found: dict[_Role, Column] = {}
    top = next((column.where for column in columns.values()), None)
    for heading, column in columns.items():
        notices += column.notices
        try:
            reading = _role(heading, column, mechanism)
        except InputError as error:
            raise error.at(top) from None
        if reading is None:
            message = f"the column {heading!r} is not a species of {mechanism.name}"
            notices.append(Notice(f"{message}, and is not used", top))
        elif found.setdefault(*reading) is not reading[1]:
            raise InputError(f"the column {heading!r} repeats another", "Keep one.", top)
    if ("time", "") not in found:
        raise InputError("the table has no column of times", _EXAMPLE, top)
    if not any(kind in ("value", ABSORBANCE) for kind, _ in found):
        raise InputError(f"no column is named after a species of {mechanism.name}", _EXAMPLE, top)
    for kind, name in found:
        if kind == "sigma" and not found.keys() & {("value", name), (ABSORBANCE, name)}:
            raise InputError(f"{name} has uncertainties but no values", _EXAMPLE, top)
    if (T := found.get(("T", ""))) and not T.unit and (_temperatures(T) < MAYBE_CELSIUS).any():
        message = "the temperatures are taken to be in kelvin; for Celsius, head them 'T (C)'"
        notices.append(Notice(message, top))
    return found


def _without_absorbances(
    columns: dict[_Role, Column], notices: list[Notice]
) -> dict[_Role, Column]:
    """Beside other measurements they may be only the raw data that those came from."""
    bands = [name for kind, name in columns if kind == ABSORBANCE]
    if not (bands and any(kind == "value" for kind, _ in columns)):
        return columns
    message = "the absorbances are not used, since --absorption does not say what absorbs"
    notices.append(Notice(message, columns[ABSORBANCE, bands[0]].where))
    return {role: column for role, column in columns.items() if role[1] not in bands}


def _present(column: Column) -> tuple[list[int], Column]:
    rows = [n for n, cell in enumerate(column.cells) if cell.lower() not in _MISSING]
    return rows, column.only(rows)


def _quantified(column: Column) -> Column:
    gaps = {*column.unquantified()}
    return replace(column, cells=tuple(c * (n not in gaps) for n, c in enumerate(column.cells)))


def _upper_limits(column: Column) -> Array:
    matches = map(_UPPER_LIMIT.fullmatch, column.cells)
    cells = tuple(match[1].replace(",", ".") if match else "" for match in matches)
    return _numbers(replace(column, cells=cells), units.CONCENTRATION)


def _temperatures(column: Column) -> Array:
    values, (rows, present) = np.full(len(column.cells), np.nan), _present(column)
    values[rows] = present.quantities(units.TEMPERATURE)
    return values


def _numbers(column: Column, kind: units.Kind) -> Array:
    """In the unit of `kind`, of either sign, with NaN for what is missing."""
    values, (rows, present) = np.full(len(column.cells), np.nan), _present(column)
    (size,) = replace(column, cells=("1",), rows=(column.where,)).quantities(kind)
    try:
        values[rows] = present.numbers()
    except InputError as error:
        raise InputError(error.cause, "A missing value is blank or NA.", error.where) from None
    _refuse(column, abs(values) > LARGEST, "a number is out of range", "Check its exponent.")
    return np.asarray(values * size)


def _refuse(column: Column, is_bad: NDArray[np.bool_], cause: str, remedy: str) -> None:
    if is_bad.any():
        raise InputError(cause, remedy, column.rows[int(is_bad.argmax())])


def _quantity(kind: str, column: Column) -> str:
    if kind == ABSORBANCE:
        return kind
    return SHARE if column.unit.lower().replace(" ", "") in _SHARE_UNITS else CONCENTRATION


def _size(column: Column, quantity: str) -> float:
    """Of the column's unit, in mol/L, per cent or absorbance."""
    if quantity == CONCENTRATION:
        one = replace(column, cells=("1",), rows=(column.where,))
        return float(one.quantities(units.CONCENTRATION)[0])
    if quantity == SHARE and _quantity("value", column) == SHARE:
        return 1.0
    if quantity == SHARE or column.unit.lower() not in _ABSORBANCE_UNITS:
        remedy = "Give shares in %, and absorbances with no unit, or in AU or mAU."
        raise InputError(f"{column.unit!r} is not a unit of this {quantity}", remedy, column.where)
    return _ABSORBANCE_UNITS[column.unit.lower()]


def _values(column: Column, quantity: str) -> Array:
    size = _size(column, quantity)
    return size * _numbers(replace(_quantified(column), unit=""), units.NUMBER)


def _sigma(column: Column | None, measured: Column, values: Array, quantity: str) -> Array:
    """Under shares, % is their own unit. Elsewhere it is of the value."""
    if column is None:
        return np.full_like(values, np.nan)
    if column.unit == "%" and quantity != SHARE:
        sigma = abs(values) * _values(column, SHARE) / 100
    else:
        sigma = _values(replace(column, unit=column.unit or measured.unit), quantity)
    return np.nan_to_num(sigma)


def _check_shares(shares: dict[str, Array], clock: Column, notices: list[Notice]) -> None:
    if len(shares) == 1:
        raise InputError(
            f"only {next(iter(shares))} is in per cent, and one share has no total",
            "Add the other peaks; or, for a per cent of the start, give it as a concentration.",
            clock.where,
        )
    table = np.array([*shares.values()])
    _refuse(
        clock,
        (abs(table - 50) > 50 + _ROUNDED_TOTAL).any(axis=0),
        "a share is not between 0 and 100 %",
        "Correct it.",
    )
    totals = table.sum(axis=0)
    if (odd := np.flatnonzero((abs(totals - 100) > _ROUNDED_TOTAL) & (totals != 0))).size:
        message = (
            f"the shares add up to {totals[odd[0]]:.4g} %; only their ratios in a row are used"
        )
        notices.append(Notice(message, clock.rows[odd[0]]))


def _with_totals(points: list[Point]) -> list[Point]:
    """Without the shares that have nothing to be compared with."""
    shares = [point for point in points if point.quantity == SHARE]
    counts = Counter(point.row for point in shares)
    rows = {point.row for point in shares if point.value > 0 and counts[point.row] > 1}
    return [point for point in points if point.quantity != SHARE or point.row in rows]


def _conditions(columns: dict[_Role, Column]) -> dict[_Role, Array]:
    conditions = {}
    for role, column in columns.items():
        if role[0] == "T":
            conditions[role] = _temperatures(column)
        elif role[0] == "initial":
            conditions[role] = amounts = _numbers(column, units.CONCENTRATION)
            _refuse(column, amounts < 0, "a starting concentration is negative", "Give 0 or more.")
    return conditions


def _grouped_rows(
    columns: dict[_Role, Column], conditions: dict[_Role, Array]
) -> dict[str, list[int]]:
    """By label, or without labels by conditions. A blank continues the row above."""
    clock, labels = columns["time", ""], columns.get(("label", ""))
    groups: dict[str, list[int]] = {}
    state: dict[_Role, float] = {}
    name = ""
    for row in range(len(clock.cells)):
        if labels is None:
            state |= {role: v[row] for role, v in conditions.items() if not np.isnan(v[row])}
            name = ", ".join(
                f"{species} {value:.10g} mol/L" if species else f"{value:.10g} K"
                for (_, species), value in state.items()
            )
        elif labels.cells[row].lower() not in ("", "nan"):
            name = labels.cells[row]
            if name.lower() in _SUMMARIES:
                raise InputError(
                    "a total is not a measurement", "Delete the row.", labels.rows[row]
                )
        groups.setdefault(name, []).append(row)
    if labels is None and len(groups) > max(1, len(clock.cells) / 2):
        raise InputError(
            "T or a starting concentration changes from row to row",
            "Give each experiment one value, and name it in a column 'experiment'.",
            clock.where,
        )
    return groups


def _steady_temperatures(
    columns: dict[_Role, Column], T: Array, time: Array, notices: list[Notice]
) -> Array:
    """Put its mean in place of each experiment's logged T, and give by row how far it ranged."""
    scatter = np.zeros_like(T)
    # Two readings alone cannot tell scatter from a change.
    if np.isfinite(T).sum() <= 2:
        return scatter
    if ("label", "") in columns:
        runs = list(_grouped_rows(columns, {}).items())
    else:
        runs = [("", rows) for rows in logged_runs(T, time)]
    for name, listed in runs:
        if (rows := [row for row in listed if not np.isnan(T[row])]) and np.ptp(T[rows]):
            where = columns["T", ""].rows[rows[abs(T[rows] - np.median(T[rows])).argmax()]]
            mean, notice = mean_temperature(T[rows], time[rows], name, where)
            scatter[rows], T[rows] = np.ptp(T[rows]), mean
            notices.append(notice)
    return scatter


def _experiments(columns: dict[_Role, Column], notices: list[Notice]) -> Iterator[Experiment]:
    clock, conditions = columns["time", ""], _conditions(columns)
    time = _numbers(clock, units.TIME)
    _refuse(clock, time < 0, "a time is negative", "Count from the start of the reaction.")
    T = conditions.get(("T", ""), np.full_like(time, np.nan))
    scatter = _steady_temperatures(columns, T, time, notices)
    measured, limits, shares = {}, {}, {}
    for (kind, species), column in columns.items():
        if kind in ("value", ABSORBANCE):
            values = _values(column, quantity := _quantity(kind, column))
            if quantity == CONCENTRATION:
                limits[species] = _upper_limits(column)
            elif quantity == SHARE:
                shares[species] = values
            notices += column.left_out(species)
            sigma = _sigma(columns.get(("sigma", species)), column, values, quantity)
            is_there = ~np.isnan(values)
            _refuse(clock, is_there & np.isnan(time), "the row has no time", "Give it one.")
            cause = f"the uncertainty of {species} is missing or not above zero"
            remedy = "Give one for every value, or leave the column out."
            _refuse(
                column, is_there & ((time > 0) | (kind == ABSORBANCE)) & (sigma <= 0), cause, remedy
            )
            unit = column.unit or ("mol/L" if quantity == CONCENTRATION else "")
            form = (quantity, unit, _size(column, quantity))
            measured[species] = (values.tolist(), sigma.tolist(), form)
    if shares:
        _check_shares(shares, clock, notices)
    written = (clock.unit or "s", columns.get(("T", ""), replace(clock, unit="")).unit or "K")
    for name, rows in _grouped_rows(columns, conditions).items():
        restarts = np.flatnonzero((time[rows][1:-1] == 0) & (time[rows][:-2] > 0))
        if restarts.size:
            remedy = "Name each experiment in a column 'experiment'."
            where = clock.rows[rows[restarts[0] + 1]]
            raise InputError("the time starts again within one experiment", remedy, where)
        stated: dict[str, float] = {}
        for (_, species), values in conditions.items():
            for row in (row for row in rows if not np.isnan(values[row])):
                if stated.setdefault(species, float(values[row])) != values[row]:
                    what = f"the starting concentration of {species}" if species else "T"
                    remedy = "Give each experiment one value."
                    raise InputError(f"{what} changes within {name!r}", remedy, clock.rows[row])
        points = [
            Point(species, float(time[row]), found[row], errors[row], *form, row)
            for species, (found, errors, form) in measured.items()
            for row in sorted(rows, key=lambda row: np.nan_to_num(time[row]))
            if not np.isnan(found[row])
        ]
        points = _with_totals(points)
        if any(point.time for point in points):
            below = tuple(
                Point(species, float(time[row]), float(limit[row]), np.nan)
                for species, limit in limits.items()
                for row in rows
                if not np.isnan(limit[row])
            )
            mean, where = stated.pop("", None), clock.rows[rows[0]]
            yield Experiment(
                name, mean, stated, points, where, below, scatter[rows].max(), *written
            )
