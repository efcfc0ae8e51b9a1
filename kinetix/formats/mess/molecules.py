"""An RRHO or Atom block as the description of a molecule."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from kinetix.errors import Notice, placed_at
from kinetix.formats.mess import tables
from kinetix.formats.mess.entries import ENERGY, LENGTH, MASS, WAVENUMBER, Entry
from kinetix.formats.mess.parser import MAX_COUNT, number_in
from kinetix.thermo.assembly.molecules import assemble
from kinetix.thermo.description import Description, RotorDescription
from kinetix.thermo.geometry import ROTATION_FACTOR, Geometry, atom_masses
from kinetix.thermo.large_amplitude.coupled_rotors import Torsion, TorsionalSurface
from kinetix.thermo.large_amplitude.phase_space import PhaseSpace
from kinetix.thermo.large_amplitude.tabulated_rotor import (
    DEFAULT_SAMPLES,
    Potential,
    values_of_series,
)

_MAX_ATOMS = 1000
# MESS calls a molecule linear if its moments are in this ratio. Kinetix is laxer, so for any
# molecule that is nearly linear the constants are stated.
_LINEAR = 1e-5
_NEARLY_LINEAR = 1e-2
_FORMULA = re.compile(r"([A-Z][a-z]?)([0-9]{0,3})")


def _geometry(entry: Entry) -> tuple[tuple[str, ...], Geometry]:
    if not 0 < len(entry.words) <= _MAX_ATOMS:
        raise entry.error(f"a geometry has {len(entry.words)} atoms", f"Give 1 to {_MAX_ATOMS:,}.")
    elements = tuple(symbol.capitalize() for symbol in entry.words)
    rows = np.reshape(entry.values(LENGTH), (-1, 3)).tolist()
    with placed_at(entry.where):
        return elements, Geometry(tuple(map(tuple, rows)), atom_masses(elements, None, "main"))


def constants_of(geometry: Geometry) -> tuple[float, ...]:
    if len(geometry.masses) == 1:
        return ()
    moments = geometry.principal_moments()
    turning = moments[1:2] if moments[0] < _LINEAR * moments[1] else moments
    return tuple(ROTATION_FACTOR / moment for moment in turning)


def _potential(rotor: Entry) -> Potential:
    given = rotor.require("Potential", "PotentialSpline", "FourierExpansion")
    if not (values := tuple(given.values(WAVENUMBER))):
        raise given.error(f"{given.keyword} has no values", "Give some, or write Rotor Free.")
    if given.keyword == "Potential":
        return Potential(values)
    if given.keyword == "FourierExpansion":
        return Potential(values_of_series(values[1::2]))
    samples = number_in(given.words[0]) if given.words else None
    if samples is not None and (samples % 1 or not 1 <= samples <= MAX_COUNT):
        raise given.error(f"a spline cannot have {samples:g} samples", f"Give 1 to {MAX_COUNT:,}.")
    half = len(values) // 2
    return Potential(values[half:], tuple(given.numbers[:half]), int(samples or DEFAULT_SAMPLES))


def _turning(rotor: Entry, geometry: Geometry | None) -> dict[str, Any]:
    if geometry is None:
        raise rotor.error("this rotor has no geometry", "Give one in the rotor, or in its RRHO.")
    axis, top = rotor.require("Axis").wholes(2), rotor.require("Group").wholes()
    if axis[0] == axis[1] or max(*axis, *top) > len(geometry.masses):
        raise rotor.error(
            "the Axis or Group of this rotor does not fit the geometry",
            f"Give two atoms for the Axis, and number all from 1 to {len(geometry.masses)}.",
        )
    return {"axis": axis, "top": tuple(dict.fromkeys(top))}


def _symmetry(rotor: Entry) -> int:
    return given.wholes(1)[0] if (given := rotor.get("Symmetry")) else 1


def moment_of(geometry: Geometry, axis: tuple[int, ...], top: tuple[int, ...]) -> float:
    return geometry.reduced_moment([n - 1 for n in axis], [n - 1 for n in top])


def _rotor(rotor: Entry, geometry: Geometry | None) -> RotorDescription:
    own = _geometry(given)[1] if (given := rotor.get("Geometry")) else geometry
    if constant := rotor.positive("RotationalConstant", WAVENUMBER):
        size: dict[str, Any] = {"moment": ROTATION_FACTOR / constant}
    else:
        size = _turning(rotor, own)
        size = {"moment": moment_of(own, **size)} if own and own != geometry else size
    potential = Potential((0.0,)) if rotor.kind == "Free" else _potential(rotor)
    if potential.angles:
        # Here a refusal has the rotor's line.
        with placed_at(rotor.where):
            potential.within_period(360 / _symmetry(rotor))
    return RotorDescription(_symmetry(rotor), potential=potential, **size)


def _phase_space(core: Entry) -> PhaseSpace:
    if (level := core.get("TSTLevel")) and level.word() != "EJ":
        raise level.error(f"Kinetix does not model TSTLevel {level.word()}", "Use EJ.")
    fragments = [_geometry(entry)[1] for entry in core.all("FragmentGeometry")]
    return PhaseSpace(
        tuple(sum(fragment.masses) for fragment in fragments),
        tuple(map(constants_of, fragments)),
        core.require("PotentialPrefactor").values({"au": 1.0}, 1)[0],
        core.require("PotentialPowerExponent").values(count=1)[0],
    )


def _coupled(core: Entry, geometry: Geometry | None, notices: list[Notice]) -> TorsionalSurface:
    if not (rotors := core.all("InternalRotation")):
        raise core.error("the MultiRotor has no InternalRotation", "Add one for each torsion.")
    sizes, energies = tables.read_surface(core.require("PotentialEnergySurface"), len(rotors))
    torsions = []
    for rotor, size in zip(rotors, sizes, strict=True):
        if own := rotor.get("Geometry", "RotationalConstant"):
            raise own.error(
                f"Kinetix does not model a {own.keyword} inside an InternalRotation",
                "Remove it; the inertia of a MultiRotor comes from the geometry of its RRHO.",
            )
        if (rotor.number("PotentialExpansionSize") or size) < size:
            message = "the potential passes through every point, whatever PotentialExpansionSize"
            notices.append(rotor.notice(message))
        torsions.append(
            Torsion(**_turning(rotor, geometry), symmetry=_symmetry(rotor), points=size)
        )
    return TorsionalSurface(
        tuple(torsions), energies, bool(core.number("QuantumLevelEnergyMax", ENERGY))
    )


def _core(core: Entry, geometry: Geometry | None, notices: list[Notice]) -> dict[str, Any]:
    if core.kind == "PhaseSpaceTheory":
        return {"core": _phase_space(core)}
    if core.kind == "Rotd":
        return {"core": tables.read_flux(core, notices)}
    if core.kind == "MultiRotor":
        return {"core": _coupled(core, geometry, notices)}
    if given := core.get("RotationalConstants", "RotationalConstant"):
        return {"rotational_constants": tuple(given.positives(WAVENUMBER))}
    if geometry is None:
        raise core.error("a RigidRotor needs a geometry", "Give Geometry or RotationalConstants.")
    constants = constants_of(geometry)
    is_plain = len(geometry.masses) < 3 or (
        len(constants) == 3 and constants[1] > _NEARLY_LINEAR * constants[0]
    )
    return {} if is_plain else {"rotational_constants": constants}


def _atoms(given: Entry) -> dict[str, Any]:
    if given.keyword == "Mass":
        return {"mass": given.positives(MASS, 1)[0]}
    formula, atoms = "".join(given.words), Counter[str]()
    for symbol, count in _FORMULA.findall(formula):
        atoms[symbol] += int(count or 1)
    if _FORMULA.sub("", formula) or not 0 < atoms.total() <= _MAX_ATOMS:
        raise given.error(f"{formula!r} is not a formula", "Write it like C2H5O2.")
    return {"composition": {e: float(n) for e, n in atoms.items() if n}, "isotopes": "main"}


def _electronic_levels(block: Entry) -> tuple[tuple[float, float], ...]:
    if not (given := block.get("ElectronicLevels")) or not given.numbers:
        return ((0.0, 1),)
    degeneracies = replace(given, unit="", numbers=given.numbers[1::2]).wholes()
    levels = tuple(sorted(zip(given.values(WAVENUMBER)[::2], degeneracies, strict=True)))
    if levels[0][0]:
        raise given.error("the electronic levels do not start at 0", "Count from the lowest.")
    return levels


def named_files(block: Entry) -> list[str]:
    if block.keyword in ("File", "PotentialEnergySurface"):
        return [tables.path_of(block)]
    return [file for entry in block.entries for file in named_files(entry)]


def describe(block: Entry, name: str, is_barrier: bool, notices: list[Notice]) -> Description:
    """With `energy` on the file's scale, or zero if the block gives none."""
    values: dict[str, Any] = {"name": name, "checked": False, "imaginary_modes": int(is_barrier)}
    values["electronic_levels"] = _electronic_levels(block)
    values["energy"] = block.number("ZeroEnergy", ENERGY) or 0.0
    if block.kind == "Atom":
        return Description(**values, **_atoms(block.require("Name", "Mass")))
    geometry = None
    if given := block.get("Geometry"):
        values["elements"], geometry = _geometry(given)
        values |= {"coordinates": geometry.coordinates, "isotopes": "main"}
    else:
        values |= _atoms(block.require("Geometry", "Stoichiometry", "Mass"))
    core = block.require("Core")
    with placed_at(core.where):
        values |= _core(core, geometry, notices)
    factors = [part.positive("SymmetryFactor") or 1.0 for part in (block, core)]
    values["symmetry_factor"] = factors[0] * factors[1]
    scale = block.positive("FrequencyScalingFactor") or 1.0
    listed = [entry for part in (block, core) for entry in part.all("Frequencies") if entry.numbers]
    values["frequencies"] = tuple(scale * f for one in listed for f in one.positives(WAVENUMBER))
    values["rotors"] = tuple(_rotor(rotor, geometry) for rotor in block.all("Rotor"))
    if given := block.get("InfraredIntensities"):
        message = "InfraredIntensities are not used: radiation matters only at very low pressure"
        notices.append(given.notice(message))
    molecule = Description(**values)
    if (given := block.get("ZeroEnergy", "ElectronicEnergy")) and given.keyword != "ZeroEnergy":
        with placed_at(block.where):
            energy = given.values(ENERGY, 1)[0] + assemble(molecule).zero_point_energy
        return replace(molecule, energy=energy)
    return molecule
