"""Reading tabulated potentials, coupled rotors, and the cores of loose transition states."""

from collections.abc import Callable
from dataclasses import replace

from kinetix import units
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.values import (
    as_list,
    read_count,
    read_in_wavenumbers,
    read_positive,
    read_quantity,
)
from kinetix.thermo.large_amplitude.coupled_rotors import Torsion, TorsionalSurface
from kinetix.thermo.large_amplitude.flux_table import FluxTable
from kinetix.thermo.large_amplitude.phase_space import PhaseSpace
from kinetix.thermo.large_amplitude.tabulated_rotor import DEFAULT_SAMPLES, MAX_POINTS, Potential

_MAX_VALUES = 100_000
# In cm-1; far above any potential, and well inside what the arithmetic can hold.
_HIGHEST_ENERGY = 1e9


def _numbers(node: Node, most: int = _MAX_VALUES) -> tuple[float, ...]:
    if not 0 < len(items := node.items()) <= most:
        raise node.error(f"`{node.key}` has {len(items):,} values", f"Give 1 to {most:,}.")
    return tuple(item.number() for item in items)


def _energies(node: Node, most: int = _MAX_VALUES) -> tuple[float, ...]:
    """The `energies` of a mapping, in its `unit`, as cm-1."""
    unit, given = node.require("unit"), node.require("energies")
    size = read_in_wavenumbers(replace(unit, value=f"1 {unit.text()}"))
    energies = tuple(size * value for value in _numbers(given, most))
    if max(map(abs, energies)) > _HIGHEST_ENERGY:
        raise given.error("an energy is out of range", "Check it and the `unit`.")
    return energies


def read_potential(node: Node) -> Potential:
    node.refuse_unknown_keys(("unit", "energies", "angles", "samples"))
    angles, samples = node.get("angles"), node.get("samples")
    if samples and not angles:
        raise samples.error("`samples` is for a spline", "Give its `angles`, or leave this out.")
    count = samples.number() if samples else DEFAULT_SAMPLES
    if samples and (count % 1 or not 1 <= count <= MAX_POINTS):
        raise samples.expected(f"a whole number up to {MAX_POINTS:,}", "Correct it.")
    return Potential(
        _energies(node, MAX_POINTS), _numbers(angles, MAX_POINTS) if angles else (), int(count)
    )


def _torsion(node: Node) -> Torsion:
    node.refuse_unknown_keys(("axis", "top", "symmetry", "points"))
    return Torsion(
        tuple(map(read_count, node.require("axis").items(2))),
        tuple(map(read_count, node.require("top").items())),
        read_count(node.require("symmetry")),
        read_count(node.require("points")),
    )


def read_coupled_rotors(node: Node) -> TorsionalSurface:
    node.refuse_unknown_keys(("torsions", "unit", "energies", "classical"))
    return TorsionalSurface(
        tuple(map(_torsion, node.require("torsions").items())),
        _energies(node),
        not node.flag("classical"),
    )


def read_flux_table(node: Node) -> FluxTable:
    node.refuse_unknown_keys(("unit", "energies", "states"))
    return FluxTable(_energies(node), _numbers(node.require("states")))


def read_phase_space(node: Node) -> PhaseSpace:
    node.refuse_unknown_keys(("fragments", "prefactor", "exponent"))
    masses, constants = [], []
    for fragment in node.require("fragments").items(2):
        fragment.refuse_unknown_keys(("mass", "rotational-constants"))
        masses.append(read_positive(fragment.require("mass"), units.MASS))
        constants.append(
            tuple(map(read_positive, as_list(fragment.require("rotational-constants"))))
        )
    exponent = read_quantity(node.require("exponent"), units.NUMBER)
    return PhaseSpace(tuple(masses), tuple(constants), node.require("prefactor").number(), exponent)


READERS: dict[str, Callable[[Node], object]] = {
    "potential": read_potential,
    "phase-space": read_phase_space,
    "flux-table": read_flux_table,
    "coupled-rotors": read_coupled_rotors,
}
