"""ChemKED files: ignition delays in YAML."""

import math
from collections.abc import Mapping
from pathlib import Path

from kinetix import units
from kinetix.errors import InputError, placed_at
from kinetix.formats.experiments import substances, values, vocabulary
from kinetix.formats.experiments.draft import COLDEST_IGNITION, Draft, Reading
from kinetix.formats.experiments.model import (
    DELAY,
    FIRST_STAGE,
    Apparatus,
    Experiment,
    Ignition,
    Measurement,
    Point,
    VolumeHistory,
)
from kinetix.formats.experiments.values import Spread
from kinetix.formats.yaml.node import Node, likely_meant
from kinetix.formats.yaml.parser import parse_file

_DELAYS = {"ignition-delay": DELAY, "first-stage-ignition-delay": FIRST_STAGE}
_HISTORIES = ("time-histories", "time-history", "volume-history")
_POINT_KEYS = (
    *("temperature", "pressure", "composition", "ignition-type", "pressure-rise", "rcm-data"),
    *("equivalence-ratio", "compression-time", "compressed-temperature", "compressed-pressure"),
    *("compression-ratio", *_DELAYS, *_HISTORIES),
)
_COMPOSITIONS = {"mole fraction": 1.0, "mole percent": 1e-2, "mass fraction": 1.0}
_UNCERTAINTIES = ("uncertainty", "upper-uncertainty", "lower-uncertainty")
# A stated compression time may differ from the history's by this much, in s, without a word.
_TIMING_SLACK = 5e-4


def read_chemked(path: Path) -> Experiment:
    draft = Draft(str(path))
    root = _parse(path)
    kind = root.require("experiment-type")
    with placed_at(kind.where):
        vocabulary.refuse_flames(kind.text())
    if not vocabulary.words(kind.text()).startswith("ignition delay"):
        cause = f"of ChemKED's experiments only ignition delays are read, not {kind.text()!r}"
        raise kind.error(cause, "Give these data as a ReSpecTh file or a table.")
    apparatus = _apparatus(root, draft)
    common = root.get("common-properties")
    shared = common.fields() if common and common.value is not None else {}
    for entry in root.require("datapoints").items():
        entry.refuse_mistyped_keys(_POINT_KEYS)
        own = {key: node for key, node in entry.fields().items() if node.value is not None}
        _check_shared(shared, own)
        _read_point(Node({**shared, **own}, entry.key, entry.file, entry.line), apparatus, draft)
    return draft.finish(apparatus, Measurement.IGNITION, _source(root))


def _check_shared(shared: Mapping[str, Node], own: Mapping[str, Node]) -> None:
    """A key there may be only the name of an anchor, so a typo is one whose meaning is unmet."""
    for key, node in shared.items():
        meant = likely_meant(key, _POINT_KEYS)
        if meant and meant not in {**shared, **own} and not key.startswith(meant):
            raise node.error(f"unknown key {key!r}", f"Did you mean {meant!r}?")


def _parse(path: Path) -> Node:
    remedy = "Give a file of measurements, with `experiment-type` and `datapoints`."
    try:
        root = parse_file(path)
    except InputError as error:
        # The parser's advice on an empty file is for a mechanism.
        if "`reactions" not in error.remedy:
            raise
        raise InputError(
            f"this is not a ChemKED file: {error.cause}", remedy, error.where
        ) from None
    if root.get("datapoints") is None and root.get("experiment-type") is None:
        raise root.error("this is not a ChemKED file", remedy)
    root.key = "ChemKED"
    return root


def _source(root: Node) -> str:
    reference = root.get("reference")
    if reference is None or not isinstance(reference.value, dict):
        return root.remark("reference")
    listed = reference.get("authors")
    entries = listed.value if listed and isinstance(listed.value, list) else []
    names = [entry.remark("name") for entry in entries if isinstance(entry.value, dict)]
    authors = f"{names[0]} et al." if len(names) > 2 else " and ".join(names)
    parts = (authors, *map(reference.remark, ("journal", "year", "doi")))
    return ", ".join(filter(None, parts)) or reference.remark("detail")


def _apparatus(root: Node, draft: Draft) -> Apparatus:
    kind = root.require("apparatus").require("kind")
    with placed_at(kind.where):
        apparatus = vocabulary.read_apparatus(kind.text())
    if apparatus is Apparatus.STIRRED_REACTOR:
        raise kind.error("a stirred reactor has no ignition delay", "Check the apparatus.")
    reference = root.get("reference")
    detail = reference.remark("detail") if reference and isinstance(reference.value, dict) else ""
    remarks = (detail, root.require("apparatus").remark("facility"), Path(draft.file).name)
    return draft.as_remarked(apparatus, " ".join(remarks), kind.where)


def _value(node: Node) -> Node:
    """A quantity is a list of its value and perhaps its uncertainty."""
    if not isinstance(node.value, list):
        return node
    if not node.value:
        raise node.expected("a value", "Give one, such as '- 1.2 atm'.")
    return node.value[0]


def _quantity(node: Node, kind: units.Kind) -> float:
    with placed_at(_value(node).where):
        return values.quantity(_value(node).text(), kind)


def _number(node: Node, is_signed: bool = False) -> float:
    try:
        return values.number(_value(node).text(), is_signed)
    except InputError as error:
        raise error.at(_value(node).where) from None


def _read_point(entry: Node, apparatus: Apparatus, draft: Draft) -> None:
    T = _quantity(entry.require("temperature"), units.TEMPERATURE)
    P = _quantity(entry.require("pressure"), units.PRESSURE)
    machine = {**entry.fields(), **(data.fields() if (data := entry.get("rcm-data")) else {})}
    history = _history(entry, draft)
    if history is None and machine.keys() >= {"compressed-temperature", "compressed-pressure"}:
        if T < COLDEST_IGNITION:
            draft.assume("The run starts from the compressed temperature and pressure.")
        T = _quantity(machine["compressed-temperature"], units.TEMPERATURE)
        P = _quantity(machine["compressed-pressure"], units.PRESSURE)
    if history and apparatus is Apparatus.COMPRESSION_MACHINE and "compression-time" in machine:
        stated = _quantity(machine["compression-time"], units.TIME)
        if abs(stated - history.end_of_compression) > _TIMING_SLACK:
            draft.assume(
                f"The delay runs from the smallest volume, at {1e3 * history.end_of_compression:g} "
                f"ms, and not from the stated compression time of {1e3 * stated:g} ms."
            )
    rise, phi = entry.get("pressure-rise"), entry.get("equivalence-ratio")
    mixture, is_by_mass = _composition(entry.require("composition"), draft)
    point = Point(
        T,
        P,
        mixture,
        entry.where,
        is_by_mass,
        ignition=_ignition(entry.require("ignition-type")),
        pressure_rise=draft.pressure_rise(_quantity(rise, values.RISE), rise.where) if rise else 0,
        history=history,
        stated_phi=_number(phi) if phi else None,
    )
    entry.require("ignition-delay")
    delays = ((name, entry.get(key)) for key, name in _DELAYS.items())
    draft.add(point, {(name,): _delay(node, draft) for name, node in delays if node})


def _delay(node: Node, draft: Draft) -> Reading:
    reading = Reading(_quantity(node, units.TIME))
    for extra in node.value[1:2] if isinstance(node.value, list) else ():
        stated = [_spread(extra, key, "uncertainty-type", draft) for key in _UNCERTAINTIES]
        reading.uncertainty = max(filter(None, stated), default=None)
        key = "evaluated-standard-deviation"
        reading.sigma = _spread(extra, key, f"{key}-type", draft)
    return reading


def _spread(extra: Node, key: str, kind_key: str, draft: Draft) -> Spread | None:
    if (node := extra.get(key)) is None:
        return None
    digits, unit = values.split(node.text())
    kind = extra.remark(kind_key) or ("absolute" if values.share_factor(unit) is None else "")
    with placed_at(node.where):
        return draft.delay_spread(values.number(digits), unit, kind != "absolute", node.where)


def _composition(node: Node, draft: Draft) -> tuple[dict[str, float], bool]:
    kind = node.require("kind")
    if (name := vocabulary.words(kind.text())) not in _COMPOSITIONS:
        raise kind.expected("a kind of composition", f"Choose from {', '.join(_COMPOSITIONS)}.")
    amounts: dict[str, float] = {}
    for entry in node.require("species").items():
        listed = entry.get("atomic-composition") or entry.get("elemental-composition")
        atoms = {
            atom.require("element").text().capitalize(): atom.require("amount").number()
            for atom in (listed.items() if listed else ())
        }
        identifiers = (entry.remark("InChI"), entry.remark("SMILES"), atoms)
        species = entry.require("species-name").text()
        draft.name(substances.identify(species, entry.where, *identifiers))
        if species in amounts:
            raise entry.error(f"{species} is listed twice in this mixture", "Give it once.")
        if math.isnan(amount := _number(entry.require("amount"))):
            raise entry.error(f"the amount of {species} is missing", "Give it.")
        amounts[species] = _COMPOSITIONS[name] * amount
    return draft.mixture(amounts, node.where), name == "mass fraction"


def _ignition(node: Node) -> Ignition:
    target, kind = node.require("target").text(), node.require("type").text()
    with placed_at(node.where):
        return vocabulary.read_ignition(target, kind, node.remark("amount"), node.remark("units"))


def _history(entry: Node, draft: Draft) -> VolumeHistory | None:
    """Any of the three layouts in use."""
    for node in filter(None, map(entry.get, _HISTORIES)):
        for history in node.value if isinstance(node.value, list) else [node]:
            inner = history.get("quantity")
            columns = {**history.fields(), **(inner.fields() if inner else {})}
            kind = vocabulary.words(history.remark("type"))
            if volume := columns.get("volume") or (inner if kind in ("volume", "") else None):
                time = columns.get("time") or history.require("time")
                rows = columns.get("values") or history.require("values")
                return _volumes(rows, time, volume, draft)
            draft.assume(f"The history of the {kind or 'unnamed quantity'} is not used.")
    return None


def _volumes(rows: Node, time: Node, volume: Node, draft: Draft) -> VolumeHistory:
    if isinstance(rows.value, dict):
        raise rows.error("a history in another file is not read", "List its rows under `values`.")
    positions = [column.require("column").number() for column in (time, volume)]
    width = min((len(row.items()) for row in rows.items()), default=2)
    if positions[0] == positions[1] or not {*positions} <= {*range(width)}:
        cause = "the rows of the history lack the columns of its time and volume"
        raise time.error(cause, "Check the rows, and count the columns from 0.")
    if ragged := next((row for row in rows.items() if len(row.items()) != width), None):
        ragged.items(width)
    with placed_at(time.where):
        seconds = values.converted(1.0, time.require("units").text(), units.TIME)
    times = [seconds * _number(row.items()[int(positions[0])], True) for row in rows.items()]
    volumes = [_number(row.items()[int(positions[1])]) for row in rows.items()]
    return draft.history(times, volumes, rows.where)
