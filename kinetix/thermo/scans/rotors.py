"""A molecule with a rotor for each of its scans, in place of its torsions."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kinetix.errors import InputError, Notice, placed_at
from kinetix.thermo.description import Description
from kinetix.thermo.geometry import Geometry, atom_masses
from kinetix.thermo.model import Array
from kinetix.thermo.scans import path
from kinetix.thermo.scans.bonding import Torsion, connected_graph, dihedrals, torsion_about
from kinetix.thermo.scans.matching import Nearest, atom_map, nearest_point
from kinetix.thermo.scans.potential import (
    Potential,
    fit_potential,
    shown_symmetry,
    usual_step,
    widest_gap,
)
from kinetix.thermo.scans.projection import NormalModes, Turn, projected_frequencies
from kinetix.thermo.scans.scan import Request, Scan, ScannedRotor, ScanRecord
from kinetix.thermo.scans.symmetry import atom_classes, has_mirror, symmetry_numbers

# In degrees, between neighbouring points: beyond these a scan is coarse, and of no use.
_COARSE_GAP, _MAX_GAP = 35.0, 60.0
_LEAST_STEP = 0.05
# In angstrom.
_SAME_CONFORMER = 0.3
# In cm-1, as for a rotor's `frequency` without scans.
_SAME_FREQUENCY = 1.0


def with_rotors(
    molecule: Description, modes: NormalModes, requests: Sequence[Request]
) -> Description:
    """The scans must be of this molecule. Rotors that it has already are kept."""
    turns, removed = _own_rotors(molecule, modes)
    taken = {frozenset(axis): "another of its rotors" for axis, _ in turns}
    rotors, notices = list(molecule.rotors), list(molecule.notices)
    places = []
    for request in requests:
        places.append(_placed(molecule, request, taken))
        taken[frozenset(places[-1].torsion.axis)] = request.scan.file
    for placed in places:
        rotor, remarks = _rotor(molecule, placed, taken)
        turns.append((placed.torsion.axis, placed.torsion.top))
        rotors.append(rotor)
        notices += remarks
    last = requests[-1].scan
    with placed_at(last.where):
        frequencies = projected_frequencies(modes, turns, removed)
    if sum(f < 0 for f in frequencies) < (modes.frequencies < 0).sum():
        if molecule.imaginary_modes == 1 and min(frequencies) > 0:
            raise last.error(
                "a scanned torsion is the reaction coordinate of the transition state",
                "Leave that scan out.",
            )
        message = (
            f"an imaginary mode of {molecule.name} is a scanned torsion; its rotor replaces it"
        )
        notices.append(Notice(message))
    if molecule.optical_isomers > 1:
        message = (
            f"{molecule.name} has both optical isomers and scans; leave `optical-isomers` out if "
            "a scan passes through the mirror image"
        )
        notices.append(Notice(message))
    return replace(
        molecule,
        frequencies=frequencies,
        rotors=tuple(rotors),
        files=(*molecule.files, *(request.scan.file for request in requests)),
        notices=tuple(dict.fromkeys(notices)),
    )


def _own_rotors(molecule: Description, modes: NormalModes) -> tuple[list[Turn], list[int]]:
    """The motions of the rotors that have atoms, and the modes that the others replace."""
    turns: list[Turn] = []
    removed: list[int] = []
    for rotor in molecule.rotors:
        misses = np.abs(modes.frequencies - (rotor.frequency or np.inf))
        misses[removed] = np.inf
        atoms = (*rotor.axis, *rotor.top)
        if len(set(rotor.axis)) == 2 and rotor.top and max(atoms) <= len(modes.masses):
            turns.append(([n - 1 for n in rotor.axis], [n - 1 for n in rotor.top]))
        elif misses.min() < _SAME_FREQUENCY:
            removed.append(int(misses.argmin()))
        else:
            raise InputError(
                f"it is not known which motion of {molecule.name} a rotor without a scan replaces",
                "Give that rotor its `axis` and `top`, or one of the output's as its `frequency`.",
            )
    return turns, removed


def _axis_in(
    molecule: Description, request: Request, axis: Sequence[int], taken: dict[frozenset[int], str]
) -> list[int]:
    """Where the scan's axis is in the molecule."""
    scan, wanted = request.scan, {n - 1 for n in request.axis}
    images = atom_map(scan, molecule, axis, lambda found: not wanted or found == wanted)
    if images is None:
        raise scan.error(
            f"the scanned bond is not like the axis {list(request.axis)} of {molecule.name}",
            "Correct the `axis`, or leave it out.",
        )
    found = [images[atom] for atom in axis]
    if (other := taken.get(frozenset(found))) is None:
        return found
    # With atoms in another order, either of two equivalent bonds may be meant.
    is_open = not wanted and images != sorted(images) and scan.file not in taken.values()
    if is_open and (images := atom_map(scan, molecule, axis, lambda a: frozenset(a) not in taken)):
        return [images[atom] for atom in axis]
    raise scan.error(
        f"the axis {min(found) + 1}-{max(found) + 1} of {molecule.name} is also that of {other}",
        "Give one scan for each bond. In a file, a rotor's `axis` moves a scan to a like bond.",
    )


class _Placed(NamedTuple):
    """A scan's angles, and its torsion in its own atoms and in those of the molecule."""

    request: Request
    angles: Array
    nearest: Nearest
    scanned: Torsion
    torsion: Torsion


def _placed(molecule: Description, request: Request, taken: dict[frozenset[int], str]) -> _Placed:
    scan, positions = request.scan, np.array(molecule.coordinates)
    dihedral, nearest = path.scanned_dihedral(scan), nearest_point(scan, molecule)
    scanned = path.refuse_other_motions(scan, dihedral[1:3], nearest.point)
    angles = dihedrals(scan.geometries, dihedral)
    if (steps := np.diff(angles) * np.sign(angles[-1] - angles[0])).min() < _LEAST_STEP:
        cause = "the scanned angle does not go steadily one way"
        raise scan.error(cause, "Give one scan, in steps of about 10 degrees.", int(steps.argmin()))
    graph = connected_graph(molecule.elements, positions)
    with placed_at(scan.where):
        torsion = torsion_about(graph, positions, *_axis_in(molecule, request, scanned.axis, taken))
    return _Placed(request, angles, nearest, scanned, torsion)


def _rotor(
    molecule: Description, placed: _Placed, axes: Collection[frozenset[int]]
) -> tuple[ScannedRotor, list[Notice]]:
    request, angles, nearest, scanned, torsion = placed
    scan, positions = request.scan, np.array(molecule.coordinates)
    graph = connected_graph(molecule.elements, positions)
    masses = atom_masses(molecule.elements, molecule.atom_masses, molecule.isotopes)

    def symmetry_with(weights: Sequence[float]) -> tuple[int, int | None]:
        classes = atom_classes(graph, molecule.elements, weights)
        possible = symmetry_numbers(graph, positions, classes, torsion, axes)
        return shown_symmetry(angles, scan.energies, possible)

    symmetry, doubt = (request.symmetry, None) if request.symmetry else symmetry_with(masses)
    # Isotopes lower the symmetry number, but leave the potential its period.
    period = symmetry_with([1.0] * len(masses))[0]
    period = symmetry if period % symmetry else period
    # A point that repeats an earlier one after a whole turn would count twice.
    turn = angles[np.abs(angles - angles[0]) < 360 - usual_step(angles) / 4]
    potential, coarse = _potential(scan, turn, scanned, period)
    notices = [
        *scan.notices,
        *coarse,
        *path.jumps(scan, angles, scanned, period),
        *path.misses(scan, turn, potential, period),
        *path.lower_minimum(scan, angles, nearest.point, molecule.name),
    ]
    if doubt:
        message = (
            f"the symmetry number is taken as {symmetry}, but the scan nearly has one of {doubt}; "
            "if that is meant, give the rotor its `symmetry` in a file"
        )
        notices.append(scan.notice(message))
    if nearest.worst > _SAME_CONFORMER * max(1, usual_step(angles) / 15):
        message = (
            f"no point of the scan has the geometry of {molecule.name}: distances differ by "
            f"{nearest.worst:.1f} angstrom or more; check that it is of the same conformer"
        )
        notices.append(scan.notice(message))
    axis, top = (tuple(atom + 1 for atom in atoms) for atoms in (torsion.axis, torsion.top))
    energies = scan.energies - potential.mean
    record = ScanRecord(scan.file, axis, top, tuple(angles.tolist()), tuple(energies.tolist()))
    rotor = ScannedRotor(symmetry, cosines=potential.cosines, sines=potential.sines, scan=record)
    if graph[torsion.axis]:
        return replace(rotor, axis=axis, top=top), notices
    # An `axis` stands for one bond, and this one passes through other atoms.
    moment = Geometry(molecule.coordinates, masses).reduced_moment(torsion.axis, torsion.top)
    return replace(rotor, moment=moment), notices


def _potential(
    scan: Scan, angles: Array, torsion: Torsion, period: int
) -> tuple[Potential, list[Notice]]:
    energies, span = scan.energies[: len(angles)], np.ptp(angles)
    coarse, too_wide = min(_COARSE_GAP, 90 / period) + 0.5, min(_MAX_GAP, 180 / period) + 0.5
    if widest_gap(angles, period) > max(coarse, 1.1 * usual_step(angles)):
        for angle, geometry in zip(angles, scan.geometries, strict=False):
            if has_mirror(scan.elements, geometry, torsion.axis):
                angles, energies = np.append(angles, 2 * angle - angles), np.tile(energies, 2)
                break
    if (gap := widest_gap(angles, period)) > too_wide:
        stops = "" if scan.is_finished else "is cut short: it "
        raise scan.error(
            f"the scan {stops}spans {span:.0f} degrees and leaves a gap of {gap:.0f}, in a "
            f"potential that repeats every {360 / period:.0f}",
            "Scan a whole turn in steps of about 10 degrees.",
            None if scan.is_finished else -1,
        )
    message = f"the potential is uncertain across a gap of {gap:.0f} degrees; scan in steps of 10"
    return fit_potential(angles, energies, period), [scan.notice(message)] * (gap > coarse)
