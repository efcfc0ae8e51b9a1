"""From a `Description` to a `Molecule`: every default, and every check that the parts fit."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from kinetix.errors import InputError, Notice
from kinetix.thermo.assembly.plausibility import remarks_on
from kinetix.thermo.description import Description, LadderDescription, RotorDescription
from kinetix.thermo.geometry import ELECTRON_MASS, ROTATION_FACTOR, Geometry, atom_masses
from kinetix.thermo.internal_rotation import InternalRotor, cosine_barrier
from kinetix.thermo.ladder import Ladder, extend_ladder
from kinetix.thermo.modes import Levels, Mode, Translation
from kinetix.thermo.molecule import Molecule, Symmetry
from kinetix.thermo.rotation import ClassicalRotor, QuantumLinearRotor, QuantumTop, WatsonRotor
from kinetix.thermo.vibration import Harmonic

_MAX_ATOMS = 5000
# A rotor's `frequency` names a listed one if they agree this well, in cm-1.
_SAME_FREQUENCY = 1.0
_SUSPECT_LEVEL = 2.0
# The share of a fitted potential that may be noise in harmonics which its symmetry forbids.
_ASYMMETRY = 0.1
_SMALLEST_MOMENT = 1e-3
_SHAPES = {0: "an atom", 1: "a linear molecule", 3: "a nonlinear molecule"}


def assemble(given: Description) -> Molecule:
    remarks: list[str] = []
    composition = _composition(given)
    elements = given.elements or _listed_atoms(composition)
    masses = _masses(given, elements, remarks)
    geometry = Geometry(given.coordinates, masses) if given.coordinates else None
    mass = _mass(given, masses, composition)
    constants = () if given.core else _rotational_constants(given, geometry, len(elements))
    symmetry = _symmetry(given, elements, masses, constants, remarks)
    imaginary = _imaginary_frequencies(given, remarks)
    frequencies = _harmonic_frequencies(given, len(elements), len(constants), remarks)
    ladder = _extended_ladder(given.ladder, remarks) if given.ladder else None

    modes: list[Mode] = [Translation(mass, given.standard_pressure)]
    modes += _rotation(given, constants, symmetry.number)
    modes += _core(given, geometry)
    if not constants and symmetry.number != 1:
        modes.append(Levels("rotation", "symmetry", (0.0,), (1 / symmetry.number,)))
    recipe = (given.scale, given.low_modes, given.cutoff, given.damped_energy)
    modes += [Harmonic(frequency, *recipe) for frequency in frequencies]
    if given.ladder:
        levels = ladder.levels if ladder else tuple(given.ladder.levels.values())
        modes.append(Levels("vibration", f"{len(levels)} levels", levels, (1.0,) * len(levels)))
    modes += [given.morse] if given.morse else []
    modes += [_internal_rotor(rotor, geometry) for rotor in given.rotors]
    energies, degeneracies = zip(*given.electronic_levels, strict=True)
    modes.append(Levels("electronic", "electronic levels", energies, degeneracies))
    if given.optical_isomers > 1:
        modes.append(Levels("optical isomers", "optical isomers", (0.0,), (given.optical_isomers,)))
    if given.checked:
        remarks += remarks_on(given, elements, composition, constants, bool(frequencies))
    notices = (*given.notices, *(Notice(f"{given.name}: {remark}") for remark in remarks))
    hints: list[Notice] = []
    if not (given.symmetry or given.symmetry_factor) and given.coordinates and constants:
        from kinetix.thermo.assembly.near_symmetry import near_miss

        hints = [Notice(f"{given.name}: {hint}") for hint in near_miss(given, masses, symmetry)]
    parts = (composition, mass, constants, symmetry, imaginary, ladder, notices, tuple(hints))
    return Molecule(given, tuple(modes), *parts)


def formula(composition: Mapping[str, float]) -> str:
    return "".join(f"{e}{n:g}" if n != 1 else e for e, n in sorted(composition.items()))


def _composition(given: Description) -> Mapping[str, float] | None:
    if not given.elements:
        return given.composition
    counted = {symbol: float(count) for symbol, count in Counter(given.elements).items()}
    if electrons := -given.charge or (given.composition or {}).get("E"):
        counted["E"] = electrons
    if given.composition and counted != given.composition:
        raise InputError(
            f"{given.name} should be {formula(given.composition)}, but its geometry is "
            f"{formula(counted)}",
            "Check that it is the right geometry or file.",
        )
    return counted


def _listed_atoms(composition: Mapping[str, float] | None) -> tuple[str, ...]:
    atoms = {symbol: count for symbol, count in (composition or {}).items() if symbol != "E"}
    if any(count % 1 for count in atoms.values()) or sum(atoms.values()) > _MAX_ATOMS:
        raise InputError(
            f"a molecule has whole atoms, and at most {_MAX_ATOMS:,}", "Check its composition."
        )
    return tuple(symbol for symbol, count in atoms.items() for _ in range(int(count)))


def _masses(given: Description, elements: tuple[str, ...], remarks: list[str]) -> tuple[float, ...]:
    if given.isotopes is not None and (given.mass is not None or not elements):
        raise InputError(
            f"isotopes cannot change {given.name}, which is given by its total mass",
            "Give its composition or geometry, and leave out `mass`.",
        )
    if given.mass is not None and not given.coordinates:
        return ()
    masses = atom_masses(elements, given.atom_masses, given.isotopes)
    if isinstance(given.isotopes, Mapping) and len(elements) > 1:
        if not given.coordinates and any(key.isdigit() for key in given.isotopes):
            raise InputError("atoms have numbers only in a geometry", "Name the element instead.")
        if given.files:
            remarks.append("the isotopes change the mass and the moments, but not the frequencies")
    return masses


def _mass(
    given: Description, masses: tuple[float, ...], composition: Mapping[str, float] | None
) -> float:
    mass = given.mass or sum(masses) + ELECTRON_MASS * (composition or {}).get("E", 0.0)
    if mass <= 0:
        raise InputError(
            f"the mass of {given.name} is unknown, as its name is not a formula",
            "Give its `composition`, `geometry` or `mass`.",
        )
    return mass


def _rotational_constants(
    given: Description, geometry: Geometry | None, atoms: int
) -> tuple[float, ...]:
    constants = given.rotational_constants
    if constants is None:
        if geometry is None and (atoms > 1 or given.frequencies or given.ladder or given.morse):
            raise InputError(
                f"{given.name} has no rotation",
                "Give its `moments`, `rotational-constants` or `geometry`.",
            )
        constants = (
            tuple(ROTATION_FACTOR / moment for moment in geometry.moments()) if geometry else ()
        )
    if len(constants) not in {0: (0, 1, 3), 1: (0,), 2: (1,)}.get(atoms, (1, 3)):
        counted = f", for {atoms} atoms" if atoms else ""
        raise InputError(
            f"{given.name} has {len(constants)} moments or rotational constants{counted}",
            "Give one for a linear molecule, three for any other, and none for an atom.",
        )
    return tuple(sorted(constants, reverse=True))


def _symmetry(
    given: Description,
    elements: tuple[str, ...],
    masses: tuple[float, ...],
    constants: tuple[float, ...],
    remarks: list[str],
) -> Symmetry:
    if given.symmetry is None and given.symmetry_factor:
        factor = given.symmetry_factor
        return Symmetry(factor if factor % 1 else int(factor), "symmetry factor")
    if given.core:
        return Symmetry(given.symmetry or 1, "given" if given.symmetry else "assumed")
    if given.symmetry is not None:
        if len(constants) < 3 and given.symmetry > len(constants) + 1:
            raise InputError(
                f"{_SHAPES[len(constants)]} cannot have the symmetry number {given.symmetry}",
                "An atom has 1, and a linear molecule 1 or 2.",
            )
        if given.rotors and given.coordinates and given.symmetry > 1:
            from kinetix.thermo.assembly.near_symmetry import counted_twice

            remarks += counted_twice(given, masses)
        return Symmetry(given.symmetry, "given")
    if not constants:
        return Symmetry(1, "an atom")
    if given.coordinates:
        # Imported here because it brings in scipy.spatial.
        from kinetix.thermo.point_group import find_point_group

        group = find_point_group(elements, given.coordinates, masses)
        if given.printed_symmetry not in (None, group.symmetry_number):
            remarks.append(
                f"the program printed the symmetry number {given.printed_symmetry}, but the "
                f"geometry is {group.name}, so {group.symmetry_number} is used"
            )
        return Symmetry(group.symmetry_number, f"point group {group.name}")
    if len(elements) == 2:
        alike = elements[0] == elements[1]
        return Symmetry(1 + alike, "two like atoms" if alike else "two unlike atoms")
    remarks.append("no `symmetry` is given, so the symmetry number is taken as 1")
    return Symmetry(1, "assumed")


def _imaginary_frequencies(given: Description, remarks: list[str]) -> tuple[float, ...]:
    if 0 in given.frequencies:
        raise InputError(
            f"{given.name} has a frequency of zero", "List vibrations only, with no rotations."
        )
    found = tuple(sorted((-f for f in given.frequencies if f < 0), reverse=True))
    listed = ", ".join(f"{f:.1f}i" for f in found) + " cm-1"
    if given.imaginary_modes is None and found:
        kind = "a transition state" if len(found) == 1 else "a higher saddle point"
        remarks.append(f"this is {kind}, not a minimum; the imaginary {listed} is left out")
    elif given.imaginary_modes == 0 and found:
        raise InputError(
            f"{given.name} should be a minimum, but has the imaginary frequency {listed}",
            "Optimise it further or, if that is noise, list its `frequencies` with that one real.",
        )
    elif given.imaginary_modes == 1 and len(found) > 1:
        raise InputError(
            f"{given.name} has {len(found)} imaginary frequencies: {listed}",
            "A transition state has one. Optimise it further.",
        )
    elif given.imaginary_modes == 1 and not found and given.files:
        raise InputError(
            f"{given.name} has no imaginary frequency, so it is a minimum",
            "Check that it is the right file.",
        )
    return found


def _harmonic_frequencies(
    given: Description, atoms: int, rotations: int, remarks: list[str]
) -> list[float]:
    """The real frequencies that no rotor replaces, if with the other modes they are all there."""
    real = [frequency for frequency in given.frequencies if frequency > 0]
    if coupled := len(getattr(given.core, "torsions", ())):
        rotations = 3
    elif given.core:
        # How many modes the fragments keep depends on their shapes, which a table does not give.
        return real
    if given.ladder and (real or rotations != 1 or atoms not in (0, 2)):
        raise InputError("`levels` are the one vibration of a diatomic", "Use `frequencies`.")
    if given.morse and (real or rotations != 3 or atoms not in (0, 3)):
        raise InputError(
            "`morse` is all three vibrations of a bent triatomic", "Use `frequencies`."
        )
    # A transition state may leave out its imaginary frequency, which only tunnelling needs.
    others = max(len(given.frequencies) - len(real), given.imaginary_modes or 0)
    others += coupled + len(given.rotors) + bool(given.ladder) + 3 * bool(given.morse)
    rigid = 3 + {0: 0, 1: 2, 3: 3}[rotations]

    def is_complete() -> bool:
        total = len(real) + others + rigid
        return total == 3 * atoms if atoms else total % 3 == 0 and (rotations > 0 or total == 3)

    if not is_complete() or not atoms:
        for rotor in given.rotors:
            misses = [abs(frequency - (rotor.frequency or 0)) for frequency in real]
            if rotor.frequency and min(misses, default=_SAME_FREQUENCY) < _SAME_FREQUENCY:
                del real[misses.index(min(misses))]
    if is_complete():
        return real
    needed = f"{3 * atoms - rigid} for its {atoms} atoms" if atoms else f"3N - {rigid}"
    remedy = "List a degenerate mode once for each component."
    if given.imaginary_modes == 1 and min(given.frequencies, default=1) > 0:
        remedy += " Write the imaginary frequency as a negative number."
    if given.coordinates:
        remedy += (
            f" A geometry within 0.015 angstrom of a line is linear; this is {_SHAPES[rotations]}."
        )
    if given.rotors:
        remedy += " A rotor replaces a torsion: give the rotor that `frequency`, or leave it out."
    counting = " (rotors and the reaction coordinate included)" if others else ""
    fault = (
        f"has {len(real) + others} vibrations{counting}, but as {_SHAPES[rotations]} it needs "
        f"{needed}"
    )
    if given.checked:
        raise InputError(f"{given.name} {fault}", remedy)
    remarks.append(f"it {fault}; they are used as given")
    return real


def _extended_ladder(given: LadderDescription, remarks: list[str]) -> Ladder | None:
    levels = [given.levels[v] for v in sorted(given.levels)]
    if any(upper <= lower for lower, upper in pairwise(levels)):
        raise InputError("the vibrational levels do not rise", "List them from v = 0 up.")
    if given.dissociation is None:
        if list(given.levels) != list(range(max(len(levels), 1))):
            raise InputError("a level is missing", "List them all, or give `dissociation-energy`.")
        return None
    ladder = extend_ladder(
        given.levels, given.dissociation, given.fitted, given.varied, given.max_shift
    )
    for v, miss in ladder.misses(given.levels).items():
        if abs(miss) > _SUSPECT_LEVEL:
            remarks.append(
                f"the level v = {v} is given as {given.levels[v]:g} cm-1, but the ladder has "
                f"{ladder.levels[v]:.1f}; is it a misprint?"
            )
    return ladder


def _rotation(given: Description, constants: tuple[float, ...], symmetry: float) -> list[Mode]:
    has_spin_isomers = len(constants) == 1 and symmetry == 2 and given.rotation == "quantum"
    if has_spin_isomers != (given.nuclear_spin is not None):
        raise InputError(
            "`nuclear-spin` goes with `rotation: quantum` in a linear molecule of symmetry 2",
            "Give both, with the spin of the two like nuclei: 0.5 for H, 1 for D, 0 for O.",
        )
    if given.spin_isomer != "equilibrium" and not given.nuclear_spin:
        raise InputError("spin isomers need a nuclear spin above zero", "Give `nuclear-spin`.")
    if not constants:
        return []
    if given.rotation == "classical":
        return [ClassicalRotor(constants, symmetry)]
    if len(constants) == 3:
        return [(WatsonRotor if given.rotation == "watson" else QuantumTop)(constants, symmetry)]
    if given.rotation == "watson":
        raise InputError("Watson's series is for nonlinear molecules", "Use `rotation: quantum`.")
    return [QuantumLinearRotor(constants, symmetry, given.nuclear_spin, given.spin_isomer)]


def _core(given: Description, geometry: Geometry | None) -> list[Mode]:
    if given.core is None:
        return []
    from kinetix.thermo.large_amplitude.coupled_rotors import CoupledRotors, TorsionalSurface

    if not isinstance(given.core, TorsionalSurface):
        if given.imaginary_modes == 0:
            raise InputError(
                f"{given.name} is a minimum, but a {given.core.label} is for a transition state",
                "Give it a geometry or moments instead.",
            )
        return [given.core]
    if geometry is None:
        raise InputError("coupled rotors need the molecule's geometry", "Give it.")
    return [CoupledRotors(given.core, geometry)]


def _internal_rotor(given: RotorDescription, geometry: Geometry | None) -> InternalRotor:
    moment = given.moment
    if moment is None:
        atoms = range(1, len(geometry.masses) + 1) if geometry else ()
        ends_differ = len(given.axis) == len(set(given.axis)) == 2
        if not (geometry and ends_differ and given.top and {*given.axis, *given.top} <= {*atoms}):
            raise InputError(
                "the size of an internal rotor is unknown",
                "Give its `moment`, or with a geometry its `axis` (two atoms) and `top` (the "
                "atoms that turn), numbered from 1.",
            )
        moment = geometry.reduced_moment([n - 1 for n in given.axis], [n - 1 for n in given.top])
    if moment < _SMALLEST_MOMENT:
        raise InputError(
            "an internal rotor has no moment of inertia",
            "Its top must leave atoms off the axis on both sides.",
        )
    constant, barrier = ROTATION_FACTOR / moment, given.barrier
    if given.potential:
        from kinetix.thermo.large_amplitude.tabulated_rotor import TabulatedRotor

        return TabulatedRotor(constant, given.symmetry, *given.potential.series(given.symmetry))
    if given.cosines or given.sines:
        terms = [
            (k, abs(a)) for series in (given.cosines, given.sines) for k, a in enumerate(series, 1)
        ]
        if sum(a for k, a in terms if k % given.symmetry) > _ASYMMETRY * sum(a for _, a in terms):
            raise InputError(
                f"the rotor's Fourier series does not have its symmetry of {given.symmetry}",
                f"The terms count from k = 1, so a {given.symmetry}-fold one is number "
                f"{given.symmetry}.",
            )
        return InternalRotor(constant, given.symmetry, given.cosines, given.sines)
    if barrier is None and given.frequency is None:
        raise InputError(
            "an internal rotor has no potential",
            "Give its `frequency`, `barrier` or `fourier`; a free rotor has `barrier: 0`.",
        )
    if barrier is None:
        barrier = cosine_barrier(given.frequency or 0.0, constant, given.symmetry)
    return InternalRotor(constant, given.symmetry, (*[0.0] * (given.symmetry - 1), -barrier / 2))
