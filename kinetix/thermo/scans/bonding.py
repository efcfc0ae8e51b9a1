"""Which atoms are bonded, and which of them turn about an axis. Atoms count from 0."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kinetix.errors import InputError
from kinetix.thermo.geometry import bonds
from kinetix.thermo.model import Array

Graph = NDArray[np.bool_]

# In angstrom: how far from an axis an atom may lie between its ends, as in C...H...O.
_BESIDE_AXIS = 0.5


@dataclass(frozen=True)
class Torsion:
    """`top` has the atoms on the side of `axis[0]`, which is the side with fewer."""

    axis: tuple[int, int]
    top: tuple[int, ...]
    # The other side, without any atoms between the ends of the axis.
    frame: tuple[int, ...]

    def __str__(self) -> str:
        return "-".join(str(atom + 1) for atom in sorted(self.axis))


def distances(positions: Array) -> Array:
    return np.asarray(np.linalg.norm(positions[:, None] - positions, axis=2))


def reached(graph: Graph, start: Sequence[int]) -> list[int]:
    """The atoms that bonds lead to, nearest first."""
    order, seen = list(start), set(start)
    for atom in order:
        new = [other for other in np.flatnonzero(graph[atom]).tolist() if other not in seen]
        order += new
        seen.update(new)
    return order


def connected_graph(elements: Sequence[str], positions: Array) -> Graph:
    """The bonds, with the parts of a transition state or a complex joined at their nearest."""
    graph, lengths = bonds(elements, positions.tolist()), distances(positions)
    while len(part := reached(graph, [0])) < len(graph):
        rest = np.setdiff1d(np.arange(len(graph)), part)
        one, two = divmod(int(lengths[np.ix_(part, rest)].argmin()), len(rest))
        graph[part[one], rest[two]] = graph[rest[two], part[one]] = True
    return graph


def cylindrical(positions: Array, origin: int, towards: int) -> tuple[Array, Array, Array]:
    """Each atom's height along an axis, distance from it, and azimuth in degrees."""
    along = positions[towards] - positions[origin]
    along = along / np.linalg.norm(along)
    across = np.cross(along, np.eye(3)[np.abs(along).argmin()])
    across /= np.linalg.norm(across)
    x, y, z = np.array([across, np.cross(along, across), along]) @ (positions - positions[origin]).T
    return z, np.hypot(x, y), np.degrees(np.arctan2(y, x))


def wrapped(angles: Array) -> Array:
    return np.asarray((angles + 180) % 360 - 180)


def dihedrals(geometries: Array, atoms: Sequence[int]) -> Array:
    """In degrees, without the steps of 360 between one geometry and the next."""
    first, axis, last = np.diff(geometries[:, list(atoms)], axis=1).transpose(1, 0, 2)
    one, two = np.cross(first, axis), np.cross(axis, last)
    sines = np.linalg.norm(axis, axis=1) * (first * two).sum(axis=1)
    return np.asarray(np.degrees(np.unwrap(np.arctan2(sines, (one * two).sum(axis=1)))))


def torsion_about(graph: Graph, positions: Array, one: int, two: int) -> Torsion:
    name, cut = f"{one + 1}-{two + 1}", graph.copy()
    between: list[int] = []
    if not graph[one, two]:
        height, radius, _ = cylindrical(positions, one, two)
        inside = np.flatnonzero((radius < _BESIDE_AXIS) & (height > 0) & (height < height[two]))
        between = [int(atom) for atom in inside[np.argsort(height[inside])] if atom != two]
        if not graph[[one, *between], [*between, two]].all():
            raise InputError(
                f"the scanned angle turns about {name}, which is not a bond",
                "Scan a dihedral A-B-C-D whose middle atoms are bonded.",
            )
    cut[one, two] = cut[two, one] = False
    cut[between] = cut[:, between] = False
    sides = {atom: tuple(sorted(reached(cut, [atom]))) for atom in (one, two)}
    if two in sides[one]:
        raise InputError(
            f"the bond {name} is in a ring, so nothing can turn about it",
            "Leave this scan out; the ring's motion stays harmonic.",
        )
    one, two = sorted(sides, key=lambda atom: (len(sides[atom]), atom))
    if len(sides[one]) == 1:
        raise InputError(
            f"no atom lies beyond the end of the axis {name}",
            "Scan a dihedral A-B-C-D along three bonds; an out-of-plane angle is no torsion.",
        )
    return Torsion((one, two), sides[one], sides[two])
