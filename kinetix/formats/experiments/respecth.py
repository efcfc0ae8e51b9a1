"""ReSpecTh's RKD files: ignition delays, outlet compositions and time profiles in XML."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kinetix import units
from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Location, placed_at
from kinetix.formats.experiments import substances, values, vocabulary
from kinetix.formats.experiments.draft import Draft, Reading
from kinetix.formats.experiments.model import (
    DELAY,
    Apparatus,
    Experiment,
    Ignition,
    Measurement,
    Point,
    TimeShift,
    VolumeHistory,
)
from kinetix.formats.experiments.values import Spread
from kinetix.formats.experiments.xml_tree import Element, parse_xml
from kinetix.formats.text import read_text

_MEASUREMENTS = {
    "ignition delay": Measurement.IGNITION,
    "jet stirred reactor": Measurement.OUTLET,
    "outlet concentration": Measurement.OUTLET,
    "concentration time profile": Measurement.PROFILE,
}
_AMOUNTS = ("composition", "concentration")
_INITIAL, _SIGMA, _UNCERTAINTY = (
    "initial composition",
    "evaluated standard deviation",
    "uncertainty",
)
# What the models use, or have no need of. Any other property gets a warning.
_UNDERSTOOD = (
    *("temperature", "pressure", "time", "residence time", "ignition delay", "pressure rise"),
    *("volume", "equivalence ratio", "distance", "length", "diameter", "flow rate"),
    *(*_AMOUNTS, _INITIAL, _SIGMA, _UNCERTAINTY),
)
# Gas takes longer than this, in s, to mix and to pass through a flow reactor.
_BRIEFEST_FLOW = 5e-3


@dataclass(frozen=True)
class _Property:
    """A value that all points share, or one cell of a column."""

    name: str
    heading: Element
    species: tuple[str, ...]
    unit: str
    cell: Element | None = None

    @property
    def where(self) -> Location:
        return (self.cell or self.heading).where

    def number(self, is_signed: bool = False) -> float:
        try:
            return values.number(self.cell.text, is_signed) if self.cell else math.nan
        except InputError as error:
            raise error.at(self.where) from None

    def quantity(self, kind: units.Kind) -> float:
        number = self.number()
        with placed_at(self.heading.where):
            return values.converted(number, self.unit, kind)

    def share(self, total: float) -> float:
        """As a mole fraction, given the total concentration in mol/L."""
        if "mass" in self.unit.lower():
            cause = f"amounts in {self.unit!r} are not read from ReSpecTh files"
            raise self.heading.error(cause, "Give mole fraction, percent or ppm.")
        if (factor := values.share_factor(self.unit)) is None:
            return self.quantity(units.CONCENTRATION) / total
        return self.number() * factor


def read_respecth(path: Path) -> Experiment:
    root, draft = parse_xml(read_text(path), str(path)), Draft(str(path))
    if root.tag != "experiment":
        cause = f"this is no ReSpecTh experiment, since it starts with <{root.tag}>"
        raise root.error(cause, "Give a file that starts with <experiment>.")
    measurement = _measurement(root.require("experimentType"))
    common = [*_common_properties(root, draft)]
    groups = [(group, _columns(group, draft)) for group in root.all("dataGroup")]
    measured = ("ignition delay",) if measurement is Measurement.IGNITION else _AMOUNTS
    tables = [(g, own) for g, own in groups if any(column.name in measured for column in own)]
    if not tables and groups and any(shared.name in measured for shared in common):
        tables = groups[:1]
    rows = [(row, own) for group, own in tables for row in group.all("dataPoint")]
    used = {id(group) for group, _ in tables}
    others = [(group, own) for group, own in groups if id(group) not in used]
    histories = _histories(others, len(rows), draft) if rows else {}
    ignition = _ignition(root) if measurement is Measurement.IGNITION else None
    for index, (row, columns) in enumerate(rows):
        cells = _cells(row, columns)
        if measurement is Measurement.PROFILE:
            cells = _without_measured_state(cells, common, _cells(*rows[0]), draft)
        point, readings = _read_point(row, [*common, *cells], measurement, draft)
        draft.add(replace(point, ignition=ignition, history=histories.get(index)), readings)
    shift = _time_shift(root) if measurement is Measurement.PROFILE else None
    return draft.finish(_apparatus(root, measurement, draft), measurement, _source(root), shift)


def _measurement(element: Element) -> Measurement:
    kind = vocabulary.words(element.text.replace("-", " ")).removesuffix(" measurement")
    with placed_at(element.where):
        vocabulary.refuse_flames(element.text)
    if kind not in _MEASUREMENTS:
        remedy = f"Give one of these: {', '.join(_MEASUREMENTS)}."
        raise element.error(f"the experiment {element.text!r} is not supported", remedy)
    return _MEASUREMENTS[kind]


def _apparatus(root: Element, measurement: Measurement, draft: Draft) -> Apparatus:
    if "stirred" in root.text_of("experimentType").lower():
        return Apparatus.STIRRED_REACTOR
    element = root.find("apparatus")
    if element is None or not element.text_of("kind"):
        is_ignition = measurement is Measurement.IGNITION
        apparatus = Apparatus.SHOCK_TUBE if is_ignition else Apparatus.FLOW_REACTOR
        # A machine's history starts from cold gas, and its delay from the end of the stroke.
        if is_ignition and any(point.history for point in draft.points):
            remedy = "Add <apparatus> with its <kind>."
            raise root.error("the file has a volume history, but names no apparatus", remedy)
        draft.assume(f"The file names no apparatus, and is taken as a {apparatus}.")
        return apparatus
    with placed_at(element.where):
        apparatus = vocabulary.read_apparatus(element.text_of("kind"))
    if apparatus is Apparatus.STIRRED_REACTOR and measurement is not Measurement.OUTLET:
        raise element.error(
            f"a stirred reactor's {measurement} is not supported", "Check the kind."
        )
    modes = " ".join(mode.text.lower() for mode in element.all("mode"))
    if apparatus is Apparatus.FLOW_REACTOR and (
        re.search("shock|reflected|incident", modes) or draft.longest_time() < _BRIEFEST_FLOW
    ):
        draft.assume("The file says flow reactor, but its mode or its times are a shock tube's.")
        apparatus = Apparatus.SHOCK_TUBE
    if "incident" in modes:
        draft.assume("The times behind the incident shock are taken as those of the moving gas.")
    remarks = " ".join([modes, *(comment.text for comment in root.all("comment"))])
    return draft.as_remarked(apparatus, remarks, element.where)


def _source(root: Element) -> str:
    link = root.find("bibliographyLink")
    return link.text_of("description") or link["preferredKey"] if link else ""


def _species(parent: Element, draft: Draft) -> tuple[str, ...]:
    names = []
    for link in parent.all("speciesLink"):
        if not (name := link["preferredKey"] or link["chemName"]):
            raise link.error("this species has no name", "Give it a preferredKey.")
        identifiers = (link["InChI"], link["SMILES"], None, link["chemName"])
        names.append(draft.name(substances.identify(name, link.where, *identifiers)))
    return tuple(names)


def _heading(element: Element, draft: Draft) -> _Property:
    name = vocabulary.words(element["name"])
    if name not in _UNDERSTOOD:
        draft.warn(f"the property {name!r} is not used", element.where)
    heading = _Property(name, element, _species(element, draft), element["units"])
    if name in _AMOUNTS and not heading.species:
        raise element.error(f"this {name} names no species", "Add a <speciesLink>.")
    return heading


def _common_properties(root: Element, draft: Draft) -> Iterator[_Property]:
    for element in (e for block in root.all("commonProperties") for e in block.all("property")):
        components, listed = element.all("component"), set[tuple[str, ...]]()
        if not components:
            yield replace(_heading(element, draft), cell=element.require("value"))
        for component in components:
            component.require("speciesLink")
            species, amount = _species(component, draft), component.require("amount")
            if species in listed:
                raise component.error(f"{species[0]} is listed twice", "Give it once.")
            listed.add(species)
            yield _Property(_INITIAL, amount, species, amount["units"], amount)


def _columns(group: Element, draft: Draft) -> list[_Property]:
    columns = [_heading(element, draft) for element in group.all("property")]
    tags = [column.heading["id"] for column in columns]
    if not all(tags) or len({*tags}) < len(tags):
        raise group.error("a column has no id, or that of another", "Give each its own.")
    return columns


def _cells(row: Element, columns: Sequence[_Property]) -> list[_Property]:
    cells = {cell.tag: cell for cell in row.children}
    if len(cells) < len(row.children):
        raise row.error("this point has two values for one column", "Check its tags.")
    if strays := cells.keys() - {column.heading["id"] for column in columns}:
        raise row.error(f"<{min(strays)}> is the id of no column", "Check it against the group.")
    return [replace(column, cell=cells.get(column.heading["id"])) for column in columns]


def _without_measured_state(
    cells: list[_Property], common: list[_Property], first: list[_Property], draft: Draft
) -> list[_Property]:
    """Along a time profile, T and P are results. Only those at the start are conditions."""
    state, shared = ("temperature", "pressure"), {own.name for own in common}
    starts = [own for own in first if own.name in state and own.name not in shared]
    for own in starts:
        draft.assume(f"The {own.name} of the first point is taken as that of the start.")
    return [*starts, *(own for own in cells if own.name not in state)]


def _read_point(
    row: Element, properties: list[_Property], measurement: Measurement, draft: Draft
) -> tuple[Point, dict[tuple[str, ...], Reading]]:
    # A column's value comes later than a common one, and replaces it unless it is a gap.
    named: dict[str, _Property] = {}
    for own in properties:
        if own.name in _UNDERSTOOD and (own.name not in named or not math.isnan(own.number())):
            named[own.name] = own

    def condition(kind: units.Kind, *names: str) -> float:
        if (name := next((name for name in names if name in named), None)) is None:
            remedy = "Give it among the common properties, or as a column."
            raise row.error(f"this point has no {names[0]}", remedy)
        return named[name].quantity(kind)

    T, P = condition(units.TEMPERATURE, "temperature"), condition(units.PRESSURE, "pressure")
    total = P / (GAS_CONSTANT_LITRE_PASCAL * T) if T > 0 and P > 0 else math.nan
    is_ignition = measurement is Measurement.IGNITION
    starting = (_INITIAL, *_AMOUNTS) if is_ignition else (_INITIAL,)
    amounts = {own.species: own.share(total) for own in properties if own.name in starting}
    if not amounts or any(len(species) != 1 for species in amounts):
        remedy = "Add the property 'initial composition', with one species for each amount."
        raise row.error("this point has no initial composition", remedy)
    rise, phi = named.get("pressure rise"), named.get("equivalence ratio")
    times = ("time",) if measurement is Measurement.PROFILE else ("residence time", "time")
    point = Point(
        T,
        P,
        draft.mixture({name: amount for (name,), amount in amounts.items()}, row.where),
        row.where,
        time=None if is_ignition else condition(units.TIME, *times),
        pressure_rise=_pressure_rise(rise, P, draft) if rise else 0.0,
        stated_phi=phi.number() if phi else None,
    )
    readings: dict[tuple[str, ...], Reading] = {}
    if is_ignition:
        readings[DELAY,] = Reading(condition(units.TIME, "ignition delay"))
    for own in () if is_ignition else (own for own in properties if own.name in _AMOUNTS):
        if own.species in readings:
            raise own.heading.error(f"two columns hold {'+'.join(own.species)}", "Keep one.")
        readings[own.species] = Reading(own.share(total))
        if values.share_factor(own.unit) is None:
            draft.concentrations.add("+".join(own.species))
    _add_spreads(readings, properties, total, draft)
    return point, readings


def _pressure_rise(rise: _Property, P: float, draft: Draft) -> float:
    if re.search("pa|bar|atm|torr", rise.unit.lower()):
        slope = rise.quantity(units.Kind("pressure rise", "Pa/s", values.RISE.example))
        return draft.pressure_rise(slope / P if P else math.nan, rise.where)
    return draft.pressure_rise(rise.quantity(values.RISE), rise.where)


def _add_spreads(
    readings: dict[tuple[str, ...], Reading],
    properties: list[_Property],
    total: float,
    draft: Draft,
) -> None:
    for own in properties:
        if own.name not in (_SIGMA, _UNCERTAINTY) or math.isnan(own.number()):
            continue
        reference, kind = (vocabulary.words(own.heading[key]) for key in ("reference", "kind"))
        is_relative, keys, spread = kind == "relative", list[tuple[str, ...]](), None
        if reference == "ignition delay" and (DELAY,) in readings:
            keys, spread = (
                [(DELAY,)],
                draft.delay_spread(own.number(), own.unit, is_relative, own.heading.where),
            )
        elif reference in _AMOUNTS and (DELAY,) not in readings:
            keys = [key for key in readings if {*own.species} in ({*key}, set())]
            spread = _amount_spread(own, is_relative, total, draft)
        for reading in (readings[key] for key in keys if spread):
            if own.name == _SIGMA:
                reading.sigma = spread
            elif own.heading["bound"] in ("plus", "minus") and reading.uncertainty and spread:
                reading.uncertainty = max(reading.uncertainty, spread)
            else:
                reading.uncertainty = spread


def _amount_spread(own: _Property, is_relative: bool, total: float, draft: Draft) -> Spread | None:
    try:
        spread = Spread(own.share(math.nan if is_relative else total), is_relative)
        return draft.credible(spread, own.unit, own.heading.where)
    except InputError:
        message = f"the {own.name} of an amount is in {own.unit}, and is not used"
        draft.warn(message, own.heading.where)
        return None


def _histories(
    groups: Sequence[tuple[Element, list[_Property]]], count: int, draft: Draft
) -> dict[int, VolumeHistory]:
    """By the position of the point that each belongs to."""
    histories: dict[int, VolumeHistory] = {}
    for group, columns in groups:
        named = {column.name: position for position, column in enumerate(columns)}
        if not named.keys() >= {"time", "volume"}:
            message = f"the group of {' and '.join(named) or 'no columns'} is not used"
            draft.warn(f"{message}: the points are run at their stated conditions", group.where)
            continue
        rows = [_cells(row, columns) for row in group.all("dataPoint")]
        with placed_at(columns[named["time"]].where):
            seconds = values.converted(1.0, columns[named["time"]].unit, units.TIME)
        times = [seconds * row[named["time"]].number(is_signed=True) for row in rows]
        history = draft.history(times, [row[named["volume"]].number() for row in rows], group.where)
        link = group["dataPointLink"].lower() or "all"
        numbers = re.findall(r"[^\s,;]+", link)
        if link != "all" and not all(
            re.fullmatch("[0-9]{1,9}", n) and 0 < int(n) <= count for n in numbers
        ):
            remedy = f"Give 'all', or numbers from 1 to {count}."
            raise group.error(f"the history is linked to {link!r}, which is no point", remedy)
        for index in range(count) if link == "all" else (int(n) - 1 for n in numbers):
            if histories.setdefault(index, history) is not history:
                cause = f"point {index + 1} has two volume histories"
                raise group.error(cause, "Check the dataPointLink of each.")
    return histories


def _ignition(root: Element) -> Ignition:
    element = root.require("ignitionType")
    with placed_at(element.where):
        return vocabulary.read_ignition(
            *(element[key] for key in ("target", "type", "amount", "units"))
        )


def _time_shift(root: Element) -> TimeShift | None:
    if (element := root.find("timeshift")) is None:
        return None
    with placed_at(element.where):
        return vocabulary.read_time_shift(element["target"], element["type"], element["amount"])
