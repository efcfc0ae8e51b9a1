"""A molecule as the keys that describe it."""

from dataclasses import asdict
from typing import Any

from kinetix.constants import WAVENUMBER
from kinetix.errors import InputError
from kinetix.formats.yaml.layout import Block, Rows
from kinetix.formats.yaml.own.values import ENERGY_UNIT, energies, energy, short, shorts
from kinetix.thermo.description import Description, RotorDescription
from kinetix.thermo.geometry import atom_masses
from kinetix.thermo.large_amplitude.flux_table import FluxTable
from kinetix.thermo.large_amplitude.phase_space import PhaseSpace
from kinetix.thermo.molecule import Molecule

# Fields that are written as they are, under their own names, unless they have the default.
_PLAIN = (
    *("mass", "rotational_constants", "symmetry", "symmetry_factor", "rotation", "nuclear_spin"),
    *("spin_isomer", "low_modes", "cutoff", "damped_energy", "optical_isomers", "checked"),
)


def _rotor(rotor: RotorDescription) -> Block:
    entry = Block(symmetry=rotor.symmetry)
    entry |= {"moment": rotor.moment} if rotor.moment else {"axis": rotor.axis, "top": rotor.top}
    if rotor.frequency:
        entry["frequency"] = rotor.frequency
    if points := rotor.potential:
        entry["potential"] = Block(unit=ENERGY_UNIT, energies=energies(points.energies))
        if points.angles:
            entry["potential"] |= {"angles": points.angles, "samples": points.samples}
    elif rotor.cosines or rotor.sines:
        series = {"cosines": shorts(rotor.cosines), "sines": shorts(rotor.sines)}
        entry["fourier"] = Block(unit="cm^-1", **series)
    elif rotor.barrier is not None:
        entry["barrier"] = energy(rotor.barrier * WAVENUMBER)
    return entry


def _core(given: Description) -> dict[str, Block]:
    if isinstance(core := given.core, PhaseSpace):
        fragments = Rows(
            Block({"mass": mass, "rotational-constants": constants})
            for mass, constants in zip(core.masses, core.constants, strict=True)
        )
        potential = {"prefactor": core.prefactor, "exponent": core.exponent}
        return {"phase-space": Block(fragments=fragments, **potential)}
    if isinstance(core, FluxTable):
        return {"flux-table": Block(unit="cm^-1", energies=core.energies, states=core.counts)}
    if core is None:
        return {}
    torsions = Rows(Block(asdict(torsion)) for torsion in core.torsions)
    grid = Block(torsions=torsions, unit=ENERGY_UNIT, energies=energies(core.energies))
    grid |= {} if core.is_quantum else {"classical": True}
    return {"coupled-rotors": grid}


def _isotopes(given: Description) -> Any:
    if isinstance(given.isotopes, str):
        return given.isotopes
    if given.atom_masses is None:
        named = (given.isotopes or {}).items()
        mixed = {k: {f"{m:g}": x for m, x in v.items()} for k, v in named if isinstance(v, dict)}
        return Block({**dict(named), **mixed})
    # Those of a quantum-chemistry output. A whole number would be read as a mass number.
    masses = atom_masses(given.elements, given.atom_masses, given.isotopes)
    return {str(number): mass for number, mass in enumerate(masses, 1)}


def molecule_entry(molecule: Molecule) -> Block:
    given, entry = molecule.description, Block()
    if given.ladder or given.morse:
        raise InputError(
            f"the `levels` or `morse` of {given.name} cannot be written as Kinetix YAML",
            "Keep its file, or write fits with --format cantera.",
        )
    for name in ("formation_enthalpy", "energy", "electronic_energy"):
        if (value := getattr(given, name)) is not None:
            entry[name.replace("_", "-")] = energy(value)
            break
    for name in _PLAIN:
        if (value := getattr(given, name)) != getattr(Description, name):
            entry[name.replace("_", "-")] = value
    if "symmetry-factor" in entry and "symmetry" in entry:
        del entry["symmetry-factor"]
    if given.standard_pressure != Description.standard_pressure:
        entry["reference-pressure"] = given.standard_pressure
    if isotopes := _isotopes(given):
        entry["isotopes"] = isotopes
    if given.coordinates:
        atoms = zip(given.elements, given.coordinates, strict=True)
        entry["geometry"] = Rows([symbol, *shorts(position)] for symbol, position in atoms)
    if given.frequencies:
        entry["frequencies"] = shorts(given.frequencies)
    if any(factor != 1 for factor in asdict(given.scale).values()):
        entry["scale"] = {name.replace("_", "-"): x for name, x in asdict(given.scale).items()}
    if len(levels := given.electronic_levels) > 1:
        entry["electronic-levels"] = Rows([short(level), int(count)] for level, count in levels)
    elif levels[0][1] != 1:
        entry["multiplicity"] = int(levels[0][1])
    if given.rotors:
        entry["rotors"] = Rows(map(_rotor, given.rotors))
    entry |= _core(given)
    return entry
