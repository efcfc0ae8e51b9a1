"""Making the atoms and masses of a MESS file's species add up, which MESS never asks."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from kinetix.formats.mess.fragments import Conformers
from kinetix.formats.mess.molecules import constants_of, moment_of
from kinetix.thermo.description import Description
from kinetix.thermo.geometry import Geometry, atom_masses
from kinetix.thermo.large_amplitude.coupled_rotors import TorsionalSurface

# A `Mass` of 1 for H is within this.
_SAME_MASS = 0.02


def atoms_of(molecule: Description) -> Counter[str]:
    """Empty for a molecule that has only a mass."""
    return Counter(
        molecule.elements or {e: int(n) for e, n in (molecule.composition or {}).items()}
    )


def _weight(atoms: Counter[str]) -> float:
    return sum(atom_masses(list(atoms.elements()), None, "main"))


def mass_of(molecule: Description) -> float:
    return molecule.mass or _weight(atoms_of(molecule))


def completed(side: Sequence[Conformers], whole: Counter[str]) -> tuple[Conformers, ...] | None:
    """The side with the atoms that a bare mass stands for; None if it cannot make up `whole`."""
    if any(atoms_of(one) != atoms_of(member[0]) for member in side for one in member):
        return None
    known = sum((atoms_of(member[0]) for member in side), Counter[str]())
    bare = [member for member in side if not atoms_of(member[0])]
    if not bare:
        return tuple(side) if known == whole else None
    rest = whole - known
    if bare[1:] or known - whole or abs(_weight(rest) / mass_of(bare[0][0]) - 1) > _SAME_MASS:
        return None
    composition = {symbol: float(count) for symbol, count in rest.items()}
    filled = tuple(replace(one, composition=composition) for one in bare[0])
    return tuple(filled if member is bare[0] else member for member in side)


def _with_mass(molecule: Description, mass: float) -> Description:
    if isinstance(molecule.core, TorsionalSurface):
        return replace(molecule, mass=mass, isotopes=None)
    if molecule.coordinates:
        geometry = Geometry(molecule.coordinates, atom_masses(molecule.elements, None, "main"))
        rotors = tuple(
            replace(r, moment=r.moment or moment_of(geometry, r.axis, r.top), axis=(), top=())
            for r in molecule.rotors
        )
        constants = None if molecule.core else constants_of(geometry)
        molecule = replace(
            molecule, rotors=rotors, rotational_constants=molecule.rotational_constants or constants
        )
    return replace(
        molecule, mass=mass, elements=(), coordinates=(), composition=None, isotopes=None
    )


def without_atoms(side: Sequence[Conformers], mass: float) -> tuple[Conformers, ...]:
    """With masses alone, such that as in MESS only a pair's reduced mass enters a rate."""
    masses = [mass_of(member[0]) for member in side]
    factor = math.sqrt(mass / sum(masses)) if side[1:] else mass / masses[0]
    return tuple(
        tuple(_with_mass(one, own * factor) for one in member)
        for member, own in zip(side, masses, strict=True)
    )
