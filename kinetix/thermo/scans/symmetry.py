"""The symmetry of a torsion, as far as the atoms show it."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from kinetix.thermo.model import Array
from kinetix.thermo.scans.bonding import Graph, Torsion, cylindrical, wrapped

# In angstrom and degrees. Methyl groups lean, and a radical's CH2 is not quite flat.
_SAME_PLACE, _SAME_AZIMUTH = 0.3, 25.0
_MIRROR_TOLERANCE = 0.05
_SAME_MASS = 0.1
_STRAIGHT = math.tan(math.radians(25))


def atom_classes(graph: Graph, elements: Sequence[str], masses: Sequence[float]) -> list[int]:
    """A number for each atom, the same for atoms that their bonds do not tell apart."""
    labels: list[object] = [
        (element, next(m for m in masses if abs(m - mass) < _SAME_MASS))
        for element, mass in zip(elements, masses, strict=True)
    ]
    classes: list[int] = []
    while (finer := [labels.index(label) for label in labels]) != classes:
        classes = finer
        labels = [
            (own, sorted(classes[other] for other in np.flatnonzero(row)))
            for own, row in zip(classes, graph, strict=True)
        ]
    return classes


def symmetry_numbers(
    graph: Graph,
    positions: Array,
    classes: Sequence[int],
    torsion: Torsion,
    axes: Collection[frozenset[int]] = (),
) -> list[int]:
    """The possible numbers, highest first. The last is certain, and the scan decides on the rest.

    A threefold top on a twofold frame gives six. `axes` are those of all the molecule's rotors.
    """
    ends = [
        _orders(graph, positions, np.array(classes), side, pivot, axes)
        for side, pivot in zip((torsion.top, torsion.frame), torsion.axis, strict=True)
    ]
    return sorted({math.lcm(one, two) for one in ends[0] for two in ends[1]}, reverse=True)


def _orders(
    graph: Graph,
    positions: Array,
    classes: Array,
    side: Sequence[int],
    pivot: int,
    axes: Collection[frozenset[int]],
) -> set[int]:
    before = next(int(atom) for atom in np.flatnonzero(graph[pivot]) if atom not in side)
    rest = list(side)
    while True:
        rest.remove(pivot)
        height, radius, azimuth = cylindrical(positions, before, pivot)
        branches = [atom for atom in rest if graph[pivot, atom]]
        # Along a straight chain, as in C-C#C-CH3 or O...H...CH3, the first atom with branches
        # counts, unless a rotor further on has counted it already.
        if len(branches) != 1 or frozenset((pivot, *branches)) in axes:
            break
        if radius[branches[0]] > _STRAIGHT * (height[branches[0]] - height[pivot]):
            break
        before, pivot = pivot, branches[0]
    branches = [atom for atom in branches if radius[atom] > _SAME_PLACE]
    order = len(branches)
    if order < 2 or len(set(classes[branches])) > 1:
        return {1}
    turned = np.abs(wrapped(azimuth[rest, None] + 360 / order - azimuth[rest]))
    lands_on = (
        (classes[rest, None] == classes[rest])
        & (np.abs(height[rest, None] - height[rest]) < _SAME_PLACE)
        & (np.abs(radius[rest, None] - radius[rest]) < _SAME_PLACE)
        & ((turned < _SAME_AZIMUTH) | (radius[rest] < _SAME_PLACE))
    )
    return {order} if lands_on.any(axis=1).all() else {1, order}


def has_mirror(elements: Sequence[str], positions: Array, axis: Sequence[int]) -> bool:
    """Whether a plane through the axis is a mirror, so that the potential is even about here."""
    height, radius, azimuth = cylindrical(positions, *axis)
    across = radius * np.exp(1j * np.radians(azimuth))
    alike = np.equal.outer(np.array(elements), np.array(elements))
    alike &= np.abs(height[:, None] - height) < _MIRROR_TOLERANCE
    # The mirror must take the outermost atom to one like it, which fixes the plane.
    outer = int(radius.argmax())
    for image in np.flatnonzero(alike[outer]):
        reflected = across.conj() * np.exp(1j * np.radians(azimuth[outer] + azimuth[image]))
        if (alike & (np.abs(reflected[:, None] - across) < _MIRROR_TOLERANCE)).any(axis=1).all():
            return True
    return False
