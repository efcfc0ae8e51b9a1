"""Measurements in a plain table: a row for each point, and `# name: value` for what all share."""

import math
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from kinetix import units
from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Location, placed_at
from kinetix.formats.experiments import substances, values, vocabulary
from kinetix.formats.experiments.draft import MAX_POINTS, MAX_VALUES, Draft, Reading
from kinetix.formats.experiments.model import (
    DELAY,
    FIRST_STAGE,
    PRESSURE,
    Apparatus,
    Experiment,
    Feature,
    Ignition,
    Measurement,
    Point,
    TimeShift,
    VolumeHistory,
)
from kinetix.formats.experiments.values import Spread
from kinetix.formats.tables.columns import TEMPERATURE_HEADINGS, Column, read_columns
from kinetix.formats.tables.layout import split_heading, split_table
from kinetix.formats.text import read_bytes, text_of
from kinetix.formats.yaml.node import likely_meant
from kinetix.mechanism.grammars.amounts import amount_pairs
from kinetix.mechanism.settings import read_amounts

_SPELLINGS = {
    "temperature": (*TEMPERATURE_HEADINGS, "t5", "tc"),
    "pressure": ("p", "p5", "pc"),
    DELAY: ("ignition delay", "ignition delay time", "delay time", "idt", "tau ign", "τ ign"),
    FIRST_STAGE: ("first stage delay", "first stage ignition delay", "first stage"),
    "residence time": (),
    "tau": ("τ",),
    "time": (),
    "pressure rise": ("dp/dt",),
    "phi": ("φ", "ϕ", "equivalence ratio"),
    "mixture": ("x", "composition", "initial composition", "inlet"),
    "apparatus": ("reactor",),
    "ignition": ("ignition type", "ignition definition", "ignition criterion"),
    "time shift": ("timeshift",),
    "volume history": (),
    "source": ("reference",),
    "sigma": ("\N{GREEK SMALL LETTER SIGMA}", "standard deviation", "sd"),
    "uncertainty": ("error",),
    "": ("note", "notes", "comment", "comments", "remark", "shot", "run", "point", "id", "no."),
}
_KEYS = {spelling: key for key, others in _SPELLINGS.items() for spelling in (key, *others)}
_LONG_KEYS = tuple(spelling for spelling, key in _KEYS.items() if key and len(spelling) > 6)
_BALANCE = ("balance", "bal", "bal.", "rest")
_SHARED = re.compile(r'[ "]*#\s*([^:=]{1,40})[:=](.*)')
_OF_SPECIES = re.compile(r"(initial|inlet|sigma|uncertainty) (.+)|(.+) (sigma|uncertainty)", re.I)
_RULE = re.compile(
    rf"(\S+) ({'|'.join(map(re.escape, sorted(vocabulary.FEATURES, key=len, reverse=True)))})"
    r"(?: ([\d.]\S*) ?(.*))?",
    re.I,
)
_HEADING_EXAMPLE = "Head columns like 'T (K)', 'P (atm)' and 'delay (us)', or 'CO (ppm)'."


class _Cell(NamedTuple):
    """A column's cell, or the value of a line above the table."""

    text: str
    unit: str
    where: Location

    def number(self) -> float:
        with placed_at(self.where):
            return values.number(values.split(self.text)[0])

    @property
    def own_unit(self) -> str:
        return values.split(self.text)[1] or self.unit

    def quantity(self, kind: units.Kind) -> float:
        with placed_at(self.where):
            return values.converted(self.number(), self.own_unit, kind)

    def share(self, total: float = math.nan) -> float:
        """As a mole fraction, given the total concentration in mol/L."""
        if (factor := values.share_factor(self.own_unit)) is not None:
            return self.number() * factor
        if math.isnan(total):
            cause = f"{self.own_unit!r} is not a unit of a share"
            raise InputError(cause, "Give none, or % or ppm.", self.where)
        return self.quantity(units.CONCENTRATION) / total


@dataclass
class _Row:
    """`settings` has the keys of `_SPELLINGS`. `species` is by role and name; no role is ''."""

    where: Location
    settings: dict[str, _Cell] = field(default_factory=dict)
    species: dict[tuple[str, str], _Cell] = field(default_factory=dict)

    def require(self, key: str, example: str) -> _Cell:
        if key not in self.settings:
            remedy = f"Give it a column, or a line like '# {key}: {example}' above the table."
            raise InputError(f"the {key} is missing", remedy, self.where)
        return self.settings[key]

    def of_role(self, role: str) -> dict[str, _Cell]:
        return {name: cell for (own, name), cell in self.species.items() if own == role}


def read_table(path: Path) -> Experiment:
    draft = Draft(str(path))
    rows = [*_rows(path, draft)]
    top = rows[0]
    apparatus, measurement = _kind(rows, draft)
    histories: dict[str, VolumeHistory] = {}
    for row in rows:
        point = _point(row, measurement, draft)
        if (cell := row.settings.get("volume history")) and cell.text:
            if cell.text not in histories:
                histories[cell.text] = _history(path.parent / cell.text, cell.where, draft)
            point = replace(point, history=histories[cell.text])
        is_ignition = measurement is Measurement.IGNITION
        draft.add(point, _delays(row, draft) if is_ignition else _amounts(row, point, draft))
    starts = {point.T for point in draft.points}
    if measurement is Measurement.PROFILE and 2 * len(starts) > len(rows) + 1:
        message = "each row is run from its own T; give a profile's starting T as '# T: 940 K'"
        draft.warn(f"{message}, and leave out the temperatures measured along it", top.where)
    shift = top.settings.get("time shift") if measurement is Measurement.PROFILE else None
    source = top.settings["source"].text if "source" in top.settings else ""
    return draft.finish(apparatus, measurement, source, _time_shift(shift) if shift else None)


def _text(path: Path) -> str:
    if not (raw := read_bytes(path)).startswith(b"PK\x03\x04"):
        return text_of(raw, path, "Save the table as CSV, or as .xlsx with no password.")
    from kinetix.formats.tables.workbook import read_sheet

    return read_sheet(raw, str(path))[0]


def _rows(path: Path, draft: Draft) -> Iterator[_Row]:
    columns, text = read_columns(path), _text(path)
    first = next(iter(columns.values()), Column("", (), Location(str(path)), ()))
    if len(first.rows) > MAX_POINTS or len(first.rows) * len(columns) > MAX_VALUES:
        cause = f"the table has more than {MAX_POINTS:,} rows or {MAX_VALUES:,} cells"
        raise InputError(cause, "Split it, or thin it.", first.where)
    if not first.rows:
        raise InputError("the table has no rows", _HEADING_EXAMPLE, first.where)
    # Columns are keyed in lower case, but Co is not CO.
    typed = {
        split_heading(heading)[0]: heading for heading in split_table(text, str(path)).headings
    }
    shared = _Row(first.where)
    for number, line in enumerate(text.split("\n"), 1):
        _read_shared(line, Location(str(path), number), shared, draft)
    rows = [_Row(where, {**shared.settings}, {**shared.species}) for where in first.rows]
    taken: set[object] = set()
    for name, column in columns.items():
        for notice in column.notices:
            draft.warn(notice.message, notice.where)
        key, unit = _meaning(name, typed.get(name, name), column, draft)
        if key in taken and key:
            raise InputError(f"two columns hold the same as {name!r}", "Keep one.", column.where)
        taken.add(key)
        if key == "temperature" and key in shared.settings and _is_profile(columns, shared):
            draft.assume("The temperatures along the profile are taken as measured, and not used.")
            continue
        if key == "temperature" and column.doubt:
            raise InputError(
                column.doubt.message, "Drop the marks between thousands.", column.where
            )
        gaps = {*column.unquantified()} if key else set()
        for notice in column.left_out(name) if gaps else ():
            draft.warn(notice.message, notice.where)
        for index, (row, cell) in enumerate(zip(rows, column.cells, strict=True)):
            place: dict[object, _Cell] = row.settings if isinstance(key, str) else row.species  # type: ignore[assignment]
            if key and (cell or key not in place):
                place[key] = _Cell("" if index in gaps else cell, unit, row.where)
    yield from rows


def _is_profile(columns: Iterable[str], shared: _Row) -> bool:
    keys = {*map(_key, columns), *shared.settings}
    return "time" in keys and not keys & {DELAY, FIRST_STAGE, "residence time", "tau"}


def _key(name: str) -> str | None:
    return _KEYS.get(name) or _KEYS.get(vocabulary.words(re.sub("[-_]", " ", name)))


def _read_shared(line: str, where: Location, shared: _Row, draft: Draft) -> None:
    """Any other line that starts with # is a remark."""
    if not (match := _SHARED.match(line)):
        return
    name, unit = split_heading(match[1].strip())
    # A spreadsheet pads the line with separators, and quotes it if it holds one.
    cell = _Cell(match[2].replace('"', "").strip(" \t,;"), unit, where)
    of_species = _OF_SPECIES.fullmatch(match[1].strip())
    if key := _key(name):
        if key in shared.settings and key != "source":
            raise InputError(f"the {key} is given twice", "Give it once.", where)
        shared.settings.setdefault(key, cell)
    elif of_species and _role(of_species)[0] != "initial":
        shared.species[_role(of_species)] = cell._replace(unit="")
    elif meant := likely_meant(name, _LONG_KEYS):
        draft.warn(f"the line {name!r} is taken as a remark; did you mean {meant!r}?", where)


def _role(match: re.Match[str]) -> tuple[str, str]:
    return (match[1] or match[4]).lower().replace("inlet", "initial"), match[2] or match[3]


def _meaning(
    name: str, heading: str, column: Column, draft: Draft
) -> tuple[str | tuple[str, str], str]:
    """A key of `_SPELLINGS`, or a role and a species; and the unit."""
    if name == "x" and column.unit and not any(":" in cell for cell in column.cells):
        # Either x(H2O), or a position.
        if heading[1:2] == "(" and column.unit[0].isupper():
            return ("", column.unit), ""
        draft.warn(f"the column {heading!r} is not used", column.where)
        return "", ""
    if (key := _key(name)) is not None:
        return key, column.unit
    start, unit = max(heading.lower().find(name), 0), column.unit
    label = heading[start : start + len(name)] if name in heading.lower() else name
    if (match := _OF_SPECIES.fullmatch(label)) and _key(_role(match)[1].lower()) in (DELAY, "tau"):
        return _role(match)[0], unit
    if values.share_factor(unit) is None and not _is_concentration(unit):
        # The brackets of CH2(S) look like a unit.
        if not heading.endswith(f"{label}({unit})") or (len(unit) > 1 and units.is_unit(unit)):
            draft.warn(f"the column {heading!r} is not used", column.where)
            return "", ""
        label, unit = f"{label}({unit})", ""
    if not any(re.match(r"[-+.]?\d", cell) for cell in column.cells) or name.startswith("1000"):
        draft.warn(f"the column {heading!r} is not used", column.where)
        return "", ""
    role, species = _role(match) if (match := _OF_SPECIES.fullmatch(label)) else ("", label)
    return (role, re.sub(r"^[Xx][_ ]", "", species)), unit


def _is_concentration(unit: str) -> bool:
    try:
        return bool(units.conversion_factor(unit, units.CONCENTRATION))
    except InputError:
        return False


def _kind(rows: list[_Row], draft: Draft) -> tuple[Apparatus, Measurement]:
    top, kinds = rows[0], set()
    for cell in (row.settings["apparatus"] for row in rows if "apparatus" in row.settings):
        with placed_at(cell.where):
            kinds.add(vocabulary.read_apparatus(cell.text))
        if len(kinds) > 1:
            cause = "the table has more than one apparatus"
            raise InputError(cause, "Give each a file of its own.", cell.where)
    apparatus = kinds.pop() if kinds else None
    # Papers write tau for both a delay and a residence time.
    is_flow = apparatus in (Apparatus.STIRRED_REACTOR, Apparatus.FLOW_REACTOR)
    for row in rows:
        if "tau" in row.settings:
            row.settings.setdefault("residence time" if is_flow else DELAY, row.settings["tau"])
    if top.settings.keys() & {DELAY, FIRST_STAGE}:
        measurement = Measurement.IGNITION
    elif top.settings.keys() & {"time", "residence time"}:
        is_profile = "residence time" not in top.settings
        measurement = Measurement.PROFILE if is_profile else Measurement.OUTLET
    else:
        cause = "the table has no delay, residence time or time"
        raise InputError(cause, _HEADING_EXAMPLE, Location(draft.file))
    is_plain = measurement is Measurement.IGNITION and "volume history" not in top.settings
    if apparatus is None and is_plain:
        draft.assume("The table names no apparatus, and is taken as a shock tube.")
        return Apparatus.SHOCK_TUBE, measurement
    if apparatus is None:
        remedy = (
            "Add a line above it like '# apparatus: jet-stirred reactor', or flow reactor, shock "
            "tube or rapid compression machine."
        )
        raise InputError("the table names no apparatus", remedy, Location(draft.file))
    if apparatus is Apparatus.STIRRED_REACTOR and measurement is not Measurement.OUTLET:
        cause = f"a stirred reactor's {measurement} is not supported"
        raise InputError(cause, "Give its residence time.", Location(draft.file))
    return apparatus, measurement


def _point(row: _Row, measurement: Measurement, draft: Draft) -> Point:
    is_ignition = measurement is Measurement.IGNITION
    time = "time" if measurement is Measurement.PROFILE else "residence time"
    rise, phi = row.settings.get("pressure rise"), row.settings.get("phi")
    return Point(
        row.require("temperature", "1200 K").quantity(units.TEMPERATURE),
        row.require("pressure", "1 atm").quantity(units.PRESSURE),
        _mixture(row, is_ignition, draft),
        row.where,
        time=None if is_ignition else row.settings[time].quantity(units.TIME),
        ignition=_ignition(row.settings.get("ignition"), draft) if is_ignition else None,
        pressure_rise=draft.pressure_rise(rise.quantity(values.RISE), rise.where) if rise else 0.0,
        stated_phi=phi.number() if phi else None,
    )


def _mixture(row: _Row, is_ignition: bool, draft: Draft) -> dict[str, float]:
    cells = {**(row.of_role("") if is_ignition else {}), **row.of_role("initial")}
    if cells and "mixture" in row.settings:
        cause = f"the mixture is given as a whole, and {next(iter(cells))} has a column too"
        remedy = "Give it in one way. Head a column 'note' if it is no species."
        raise InputError(cause, remedy, row.settings["mixture"].where)
    amounts = {name: cell.share() for name, cell in cells.items()}
    has_units = any(cell.own_unit for cell in cells.values())
    if not cells:
        whole = row.require("mixture", "CH4:1, O2:2, Ar:97")
        with placed_at(whole.where):
            amounts, has_units = _whole_mixture(whole)
    for name in amounts.keys() - draft.substances.keys():
        draft.name(substances.identify(name, row.where))
    # Bare numbers that add up to more than fractions can are proportions.
    total = math.fsum(amount for amount in amounts.values() if amount > 0)
    if total > 1.1 and not has_units:
        amounts = {name: amount / total for name, amount in amounts.items()}
    return draft.mixture(amounts, row.where)


def _whole_mixture(whole: _Cell) -> tuple[dict[str, float], bool]:
    """The amounts, and whether they are shares of the whole and no mere proportions."""
    text = re.sub(r"[\t;]+", ",", whole.text)
    if ":" not in text and re.search(r"%|\d ", text):
        remedy = "Write it like 'H2:4%, O2:2%, Ar:balance'."
        raise InputError(f"cannot read the mixture {whole.text!r}", remedy)
    pairs = [(name, _Cell(str(given), "", whole.where)) for name, given in amount_pairs(text)]
    rest = [name for name, cell in pairs if cell.text.lower() in _BALANCE]
    if not (rest or any(cell.own_unit for _, cell in pairs)):
        return read_amounts(text), False
    if len(rest) > 1 or len(dict(pairs)) < len(pairs):
        raise InputError("a species, or the balance, is given twice", "Give each once.")
    amounts = {name: cell.share() for name, cell in pairs if name not in rest}
    left = 1 - math.fsum(amounts.values())
    if rest and not left >= 0:
        cause = f"nothing is left for the balance of {rest[0]}"
        raise InputError(cause, "Give the others as mole fractions, or in % or ppm.")
    return {**amounts, **dict.fromkeys(rest, left)}, True


def _ignition(cell: _Cell | None, draft: Draft) -> Ignition:
    if cell is None:
        draft.assume("The table does not define the ignition; the steepest pressure rise is used.")
        return Ignition(PRESSURE, Feature.STEEPEST_RISE)
    if not (match := _RULE.fullmatch(" ".join(cell.text.split()))):
        remedy = "Give a signal and its feature, such as 'pressure d/dt max' or 'OH* 1/2 max'."
        raise InputError(f"cannot read the ignition {cell.text!r}", remedy, cell.where)
    with placed_at(cell.where):
        return vocabulary.read_ignition(*match.groups(""))


def _time_shift(cell: _Cell) -> TimeShift:
    words = cell.text.split()
    with placed_at(cell.where):
        return vocabulary.read_time_shift(*map(" ".join, (words[:1], words[1:3], words[3:])))


def _delays(row: _Row, draft: Draft) -> dict[tuple[str, ...], Reading]:
    def spread(key: str) -> Spread | None:
        if (cell := row.settings.get(key)) is None:
            return None
        is_relative = values.share_factor(cell.own_unit) is not None
        return draft.delay_spread(cell.number(), cell.own_unit, is_relative, cell.where)

    cells = {key: row.settings[key] for key in (DELAY, FIRST_STAGE) if key in row.settings}
    spreads = (spread("sigma"), spread("uncertainty"))
    return {(key,): Reading(cell.quantity(units.TIME), *spreads) for key, cell in cells.items()}


def _amounts(row: _Row, point: Point, draft: Draft) -> dict[tuple[str, ...], Reading]:
    is_known = point.T > 0 and point.P > 0
    total = point.P / (GAS_CONSTANT_LITRE_PASCAL * point.T) if is_known else math.inf

    def spread(role: str, name: str) -> Spread | None:
        """In percent it is a share of the value, unless the value is in percent too."""
        if (cell := row.species.get((role, name)) or row.settings.get(role)) is None:
            return None
        is_own = (role, name) in row.species and row.species["", name].own_unit == "%"
        unit = row.species["", name].own_unit
        if not cell.own_unit and values.share_factor(unit) != 1 and cell.number() > 0:
            cause = f"the {role} of {name} has no unit, though {name} is in {unit}"
            raise InputError(cause, f"Give it one, as in '{role} {name} ({unit})'.", cell.where)
        stated = Spread(cell.share(total), cell.own_unit == "%" and not is_own)
        return draft.credible(stated, cell.own_unit, cell.where)

    readings = {}
    for name, cell in row.of_role("").items():
        species = tuple(part.strip() for part in re.split(r"\+(?=.)", name))
        for part in {*species} - draft.substances.keys():
            draft.name(substances.identify(part, cell.where))
        if values.share_factor(cell.own_unit) is None:
            draft.concentrations.add("+".join(species))
        if (share := cell.share(total)) > 1:
            cause = f"the mole fraction of {name} is {share:g}"
            raise InputError(cause, f"Give its unit, as in '{name} (ppm)'.", cell.where)
        readings[species] = Reading(share, spread("sigma", name), spread("uncertainty", name))
    return readings


def _history(path: Path, where: Location, draft: Draft) -> VolumeHistory:
    # Unlike Path.is_file, this is False for a name that no file can have.
    if not os.path.isfile(path):  # noqa: PTH113
        remedy = "Give its path from the folder of this table."
        raise InputError(f"the volume history {path.name!r} is not there", remedy, where)
    columns = read_columns(path)
    draft.other_files.append(str(path))
    time = columns.get("time")
    volume = next((columns[name] for name in ("volume", "v", "v/v0") if name in columns), None)
    if time is None or volume is None:
        remedy = "Head its columns like 'time (ms)' and 'volume (cm3)'."
        raise InputError("the history lacks a time or a volume", remedy, Location(str(path)))
    with placed_at(time.where):
        seconds = values.converted(1.0, time.unit, units.TIME)
    return draft.history([seconds * t for t in time.numbers()], volume.numbers(), time.where)
