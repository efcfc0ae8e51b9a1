"""What the atoms and the energy do along a scan, and what is wrong with that."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from kinetix.errors import InputError, Notice
from kinetix.thermo.geometry import bonds
from kinetix.thermo.model import Array
from kinetix.thermo.scans.bonding import (
    Torsion,
    connected_graph,
    cylindrical,
    dihedrals,
    distances,
    torsion_about,
)
from kinetix.thermo.scans.potential import Potential, usual_step
from kinetix.thermo.scans.scan import Scan, in_kilojoules

# In degrees.
_LEAST_TURN, _EVEN_STEPS = 20.0, 0.2
# In angstrom.
_OFF_AXIS, _RIGID, _SUDDEN_MOVE = 0.2, 0.02, 0.6
_BROKEN_BOND = 1.35
# In cm-1: 0.5 and 1 kJ/mol.
_NOTABLE, _LEAST_JUMP = 42.0, 84.0
_RESCAN = "scan again from the lowest conformer, in smaller steps or with the other torsions frozen"


def scanned_dihedral(scan: Scan) -> tuple[int, ...]:
    """The one that the log names, or else the one that goes furthest in even steps."""
    if scan.dihedral:
        return scan.dihedral
    start = scan.geometries[0]
    graph, turns = connected_graph(scan.elements, start), {}
    for one, two in np.argwhere(np.triu(graph)).tolist():
        is_off = cylindrical(start, one, two)[1] > _OFF_AXIS
        ends = (np.flatnonzero(graph[atom] & is_off).tolist() for atom in (one, two))
        for first, last in product(*ends):
            steps = np.diff(dihedrals(scan.geometries, (first, one, two, last)))
            step = np.median(steps)
            if abs(steps.sum()) > _LEAST_TURN and np.median(np.abs(steps - step)) < _EVEN_STEPS:
                # Rounded, so that of the angles that turn together the most even one wins.
                turns[first, one, two, last] = (round(abs(step) / 2), -np.abs(steps - step).mean())
    if not turns:
        raise scan.error("no dihedral angle turns in this scan", "Give the scan of a torsion.")
    return max(turns, key=lambda atoms: turns[atoms])


def refuse_other_motions(scan: Scan, axis: tuple[int, ...], start: int) -> Torsion:
    """The torsion in the scan's own atoms, if turning it is all that happens."""
    first = scan.geometries[start]
    graph, lengths = connected_graph(scan.elements, first), distances(first)
    try:
        torsion = torsion_about(graph, first, *axis)
    except InputError as error:
        raise error.at(scan.where) from None
    for point, geometry in enumerate(scan.geometries):
        now = distances(geometry)
        changed = graph & (now > _BROKEN_BOND * lengths)
        if not scan.is_rigid:
            changed |= bonds(scan.elements, geometry.tolist()) & (lengths > _BROKEN_BOND * now)
        if changed.any():
            one, two = np.argwhere(changed)[0]
            raise scan.error(
                f"the molecule reacts during the scan: atoms {one + 1} and {two + 1} go from "
                f"{lengths[one, two]:.2f} to {now[one, two]:.2f} angstrom apart",
                "Scan again with that distance frozen, or leave this torsion harmonic.",
                point,
            )
        if scan.is_rigid and _inner_change(now - lengths, torsion) > _RIGID:
            raise scan.error(
                f"this rigid scan does not turn the whole group about {torsion}",
                "Run a relaxed scan, or define the group's other atoms from the one that turns.",
                point,
            )
    return torsion


def _inner_change(change: Array, torsion: Torsion) -> float:
    """The largest within either side, where turning alone changes no distance."""
    sides = ([*side, *torsion.axis] for side in (torsion.top, torsion.frame))
    return max(float(np.abs(change[np.ix_(side, side)]).max()) for side in sides)


def jumps(scan: Scan, angles: Array, torsion: Torsion, symmetry: int) -> Iterator[Notice]:
    """A warning for the worst sudden change, and one if a whole turn does not close."""
    steps, rises = np.diff(angles), np.diff(scan.energies)
    # Each rise, less what the slopes on either side lead one to expect.
    slopes, middles = rises / steps, angles[:-1] + steps / 2
    share = (middles[1:-1] - middles[:-2]) / (middles[2:] - middles[:-2])
    excess = np.pad(np.abs(slopes[1:-1] - slopes[:-2] - share * (slopes[2:] - slopes[:-2])), 1)
    excess *= np.abs(steps)
    # Twice what a smooth cosine of the same height would show.
    widest = np.max([np.abs(np.roll(steps, shift)) for shift in (-1, 0, 1)], axis=0)
    phase = np.radians(widest) * max(symmetry, 3)
    allowed = np.maximum(_LEAST_JUMP, np.ptp(scan.energies) * phase**3 / 2)
    lengths = [distances(geometry) for geometry in scan.geometries]
    moves = np.array([_inner_change(change, torsion) for change in np.diff(lengths, axis=0)])
    sudden = moves / (_SUDDEN_MOVE * np.maximum(1, np.abs(steps) / 20))
    if (excess > allowed).any() or sudden.max() > 1:
        by_energy = (excess > allowed).any()
        at = int((excess / allowed if by_energy else sudden).argmax())
        size = (
            f"its energy is {in_kilojoules(excess[at])} off the trend"
            if by_energy
            else f"other atoms move by {moves[at]:.1f} angstrom"
        )
        between = f"between {angles[at]:.0f} and {angles[at + 1]:.0f} degrees"
        yield scan.notice(f"the scan jumps {between}, where {size}; {_RESCAN}", at + 1)
    for point in np.flatnonzero(np.abs(np.abs(angles - angles[0]) - 360) < 0.5):
        if abs(gap := scan.energies[point] - scan.energies[0]) > _NOTABLE:
            way = "above" if gap > 0 else "below"
            message = f"after a whole turn the scan jumps: it ends {in_kilojoules(abs(gap))} {way}"
            yield scan.notice(f"{message} its start; {_RESCAN}", int(point))


def misses(scan: Scan, angles: Array, potential: Potential, symmetry: int) -> Iterator[Notice]:
    errors = np.abs(potential(angles) - scan.energies[: len(angles)])
    if errors.max() > max(_NOTABLE, 0.1 * np.ptp(scan.energies)):
        worst = int(errors.argmax())
        yield scan.notice(
            f"the potential, with the rotor's symmetry of {symmetry}, misses the point at "
            f"{angles[worst]:.0f} degrees by {in_kilojoules(errors[worst])}; look at the scan",
            worst,
        )


def lower_minimum(scan: Scan, angles: Array, own: int, name: str) -> Iterator[Notice]:
    """`own` is the point nearest to the molecule, whose well another level may shift a little."""
    is_near = np.abs(angles - angles[own]) < max(usual_step(angles), 10) + 1
    lowest = int(scan.energies.argmin())
    if (depth := scan.energies[is_near].min() - scan.energies[lowest]) > _NOTABLE:
        yield scan.notice(
            f"the scan finds a lower minimum, {in_kilojoules(depth)} below {name}, at "
            f"{angles[lowest]:.0f} degrees, so its H and G are too high by about that much; "
            "optimise from there, and run the frequencies again",
            lowest,
        )
