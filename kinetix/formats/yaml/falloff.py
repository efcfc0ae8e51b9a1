"""Reading the `falloff` block."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from kinetix import units
from kinetix.errors import Notice, suggest
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.values import (
    as_list,
    path_beside,
    read_energy,
    read_fields,
    read_positive,
    read_quantity,
)
from kinetix.mechanism.falloff import (
    BATH_GASES,
    COLLISIONS,
    COUNTINGS,
    KERNELS,
    MAX_EXPONENTIALS,
    ROTATIONS,
    Collider,
    EnergyDown,
    FalloffSettings,
    Lumping,
    MessGrid,
    WellSettings,
)
from kinetix.mechanism.settings import read_choice
from kinetix.mechanism.warnings import bare_numbers

_DIAMETER = units.Kind("diameter", "angstrom", "'4.5 angstrom'")
_KELVIN = units.quantity("1 K", units.MOLAR_ENERGY)
# Outside these, a value is most likely in the wrong unit.
_USUAL = {
    "sigma": (2.0, 15.0, "angstrom"),
    "epsilon": (5.0, 2000.0, "K"),
    "mass": (1.0, 5000.0, "amu"),
    "alpha": (10.0, 5000.0, "cm^-1"),
}
_Readers = dict[str, Callable[[Node], Any]]


def _mapping(node: Node, readers: _Readers, *required: str) -> dict[str, Any]:
    node.refuse_unknown_keys(readers)
    for key in required:
        node.require(key)
    return read_fields(node, readers)


def _diameter(node: Node) -> float:
    number, unit = units.split_quantity(node.text(), _DIAMETER)
    if not unit:
        raise node.error("`sigma` has no unit", "Write it like '4.5 angstrom' or '0.45 nm'.")
    if not 0.5 <= (sigma := number if unit == "A" else read_positive(node, _DIAMETER)) <= 100:
        raise node.error(f"`sigma` comes to {sigma:g} angstrom", "Check its unit.")
    return sigma


def _depth(node: Node) -> float:
    """In K, as a bare number is."""
    has_unit = units.split_quantity(node.text(), units.TEMPERATURE)[1]
    return read_positive(node, units.MOLAR_ENERGY) / (_KELVIN if has_unit else 1.0)


def _collider(node: Node, *required: str) -> Collider:
    readers: _Readers = {
        "sigma": _diameter,
        "epsilon": _depth,
        "mass": partial(read_positive, kind=units.MASS),
    }
    return Collider(**_mapping(node, readers, "sigma", *required))


def _bath(node: Node) -> Collider:
    if not isinstance(node.value, str):
        return _collider(node, "mass")
    gases = {name.lower(): gas for name, gas in BATH_GASES.items()}
    if node.text().lower() not in gases:
        otherwise = f"Choose from {', '.join(BATH_GASES)}, or give its mass, sigma and epsilon."
        raise node.error(
            f"the bath gas {node.text()!r} is not known",
            suggest(node.text(), BATH_GASES, otherwise),
        )
    return gases[node.text().lower()]


def _step(node: Node) -> float:
    if not units.split_quantity(node.text(), units.WAVENUMBER)[1]:
        raise node.error("`alpha` has no unit", f"Write it like '{node.text()} cm^-1'.")
    return read_positive(node)


def _exponential(node: Node) -> EnergyDown:
    readers: _Readers = {
        "alpha": _step,
        "T0": partial(read_positive, kind=units.TEMPERATURE),
        "n": partial(read_quantity, kind=units.NUMBER),
        "cutoff": partial(read_positive, kind=units.NUMBER),
        "fraction": partial(read_positive, kind=units.NUMBER),
    }
    step = EnergyDown(**_mapping(node, readers, "alpha"))
    if not 1 <= step.alpha <= 1e5 or abs(step.n) > 5:
        raise node.error(
            "`alpha` or `n` is out of range", "Usual are 50 to 1000 cm^-1, and 0 to 1."
        )
    return step


def _energy_down(node: Node) -> EnergyDown:
    """One exponential, or a list of them with their fractions."""
    if not 0 < len(terms := as_list(node)) <= MAX_EXPONENTIALS:
        cause = f"`energy-down` has {len(terms)} exponentials"
        raise node.error(cause, f"Give 1 to {MAX_EXPONENTIALS}.")
    for term in terms if terms[1:] else ():
        term.require("fraction")
    first, *others = map(_exponential, terms)
    return replace(first, others=tuple(others))


_COLLISIONS: _Readers = {"complex": _collider, "bath": _bath, "energy-down": _energy_down}


def _wells(node: Node) -> tuple[WellSettings, ...]:
    wells: dict[str, WellSettings] = {}
    for entry in node.items():
        readers: _Readers = {"name": Node.text, **_COLLISIONS, "extension-cap": read_energy}
        entry.refuse_unknown_keys((*readers, "escape", "extended"))
        if (name := entry.require("name").text()) in wells:
            raise entry.error(f"`wells` has {name} twice", "Give it one entry.")
        flags = {key: entry.flag(key) for key in ("escape", "extended") if entry.get(key)}
        values: dict[str, Any] = {**read_fields(entry, readers), **flags}
        wells[name] = WellSettings(**values)
    return tuple(wells.values())


def _mess(node: Node) -> MessGrid:
    keys = ("energy-step", "excess-energy", "well-cutoff", "well-extension", "extension-correction")
    readers: _Readers = dict.fromkeys(keys, Node.number)
    readers["kernel"] = lambda kernel: read_choice(KERNELS, kernel.text())
    return MessGrid(**_mapping(node, readers))


def _names(node: Node) -> tuple[str, ...]:
    return tuple(item.text() for item in node.items())


def _lumping(node: Node) -> Lumping:
    readers: _Readers = {"threshold": Node.number, "projection": Node.number}
    readers["groups"] = lambda groups: tuple(map(_names, groups.items()))
    return Lumping(**_mapping(node, readers))


def _side(node: Node) -> tuple[str, tuple[str, ...]]:
    node.refuse_unknown_keys(("name", "species"))
    return node.require("name").text(), _names(node.require("species"))


def _values(node: Node, kind: units.Kind) -> tuple[float, ...]:
    texts = [item.text() for item in as_list(node)]
    return units.positive_list(",".join(texts), kind) if texts else ()


def read_falloff(block: Node) -> FalloffSettings:
    readers: _Readers = {
        "T": partial(_values, kind=units.TEMPERATURE),
        "P": partial(_values, kind=units.PRESSURE),
        "collisions": lambda node: read_choice(COLLISIONS, node.text()),
        "efficiency": lambda node: units.fraction(node.text()),
        "counting": lambda node: read_choice(COUNTINGS, node.text()),
        "rotations": lambda node: read_choice(ROTATIONS, node.text()),
        **_COLLISIONS,
        "grain": lambda node: max(1, round(read_positive(node))),
        "measured": lambda node: str(path_beside(node)),
        "wells": _wells,
        "lumping": _lumping,
        "mess": _mess,
        "sides": lambda node: tuple(map(_side, node.items())),
    }
    return replace(FalloffSettings(**_mapping(block, readers)), where=block.where)


def unusual_values(block: Node, settings: FalloffSettings) -> Iterator[Notice]:
    for key in ("T", "P"):
        if node := block.get(key):
            yield from bare_numbers(node.where, **{key: [item.text() for item in as_list(node)]})
    yield from _unusual_collisions(block, settings)
    for entry, well in zip(
        as_list(block.require("wells")) if settings.wells else (), settings.wells, strict=True
    ):
        yield from _unusual_collisions(entry, well)


def _unusual_collisions(block: Node, settings: FalloffSettings | WellSettings) -> Iterator[Notice]:
    parts = {
        "complex": settings.complex,
        "bath": settings.bath,
        "energy-down": settings.energy_down,
    }
    for part, values in parts.items():
        for key, (low, high, unit) in _USUAL.items():
            if (value := getattr(values, key, None)) and not low <= value <= high:
                message = (
                    f"`{key}` of `{part}` comes to {value:.4g} {unit}, outside the usual "
                    f"{low:g} to {high:g}; check its unit"
                )
                yield Notice(message, as_list(block.require(part))[0].require(key).where)
