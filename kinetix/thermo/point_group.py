"""The point group and rotational symmetry number of a geometry.

pymsym alone is not enough: its thresholds are too tight for real geometries, and it throws both
where there is no symmetry and where it loses its way. So the operations are found here, on a
tolerance in angstrom; pymsym names the geometry that they make exact, and must agree with them.
Where it is not installed, as on Windows, the operations alone give the name.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kinetix.errors import InputError
from kinetix.thermo.model import Array

# In angstrom: how far from its partner an operation may leave an atom.
TOLERANCE = 0.02
# The same for a product of such operations, whose errors add.
PRODUCT_TOLERANCE = 2 * TOLERANCE
# In angstrom: how far from its axis an atom of a linear molecule may be.
LINEAR_TOLERANCE = 0.015

# In amu. Isotopes differ by more than this, and two tables of one mass by less.
_SAME_MASS = 0.1
# In angstrom. No two atoms of a molecule are this close, or this far from the origin.
_MIN_DISTANCE = 0.2
_MAX_COORDINATE = 1e6
_POLYHEDRA = {(12, 3): "T", (24, 4): "O", (60, 5): "I"}

Kinds = NDArray[np.intp]


@dataclass(frozen=True, slots=True)
class PointGroup:
    """A Schoenflies name, the number of proper rotations, and whether there are no others."""

    name: str
    symmetry_number: int
    is_chiral: bool


class _Operation(NamedTuple):
    """Where each atom goes, and the determinant: together they fix a nonlinear molecule's map."""

    images: tuple[int, ...]
    sign: int

    def after(self, other: "_Operation") -> "_Operation":
        return _Operation(tuple(self.images[i] for i in other.images), self.sign * other.sign)

    def order(self) -> int:
        power, order = self, 1
        while (power := self.after(power)) != self:
            order += 1
        return order


def find_point_group(
    elements: Sequence[str], coordinates: ArrayLike, masses: ArrayLike | None
) -> PointGroup:
    """The group of a geometry in angstrom. Atoms are alike if their elements and masses are."""
    positions = _centred(coordinates)
    kinds = _kinds(elements, masses, len(positions))
    if len(positions) == 1:
        return PointGroup("Kh", 1, False)
    if _tree(positions).query_pairs(_MIN_DISTANCE):
        raise InputError("two atoms are in the same place", "Check the geometry and its unit.")
    if is_linear(positions):
        return _linear_group(positions, kinds)
    group = _generate_group(_near_operations(positions, kinds))
    rotations = sum(operation.sign > 0 for operation in group)
    name = _ask_pymsym(positions, kinds, group) or _name_from_operations(positions, group)
    return PointGroup(name, rotations, rotations == len(group))


def is_linear(coordinates: ArrayLike) -> bool:
    """Whether there are two or more atoms, all on one line."""
    positions = _centred(coordinates)
    off_axis = np.linalg.norm(np.cross(positions, _long_axis(positions)), axis=1)
    return len(positions) > 1 and bool(off_axis.max() <= LINEAR_TOLERANCE)


def _centred(coordinates: ArrayLike) -> Array:
    positions = _as_floats(coordinates)
    shaped = positions.ndim == 2 and positions.shape[1] == 3 and len(positions) > 0
    if not (shaped and (np.abs(positions) < _MAX_COORDINATE).all()):
        raise InputError("the geometry is not valid", "Give x, y and z in angstrom for each atom.")
    return np.asarray(positions - positions.mean(axis=0))


def _as_floats(values: ArrayLike) -> Array:
    """An array of the values; an empty one, which every caller refuses, if there is none."""
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        return np.empty(0)


def _tree(points: Array) -> Any:
    # Imported here because telling a CHEMKIN file from an output should not wait for SciPy.
    from scipy.spatial import KDTree

    return KDTree(points)


def _kinds(elements: Sequence[str], masses: ArrayLike | None, atoms: int) -> Kinds:
    """A number for each atom, the same for atoms that an operation may exchange."""
    weights = np.ones(atoms) if masses is None else _as_floats(masses)
    if len(elements) != atoms or weights.shape != (atoms,):
        cause = f"the elements and masses do not match the {atoms} positions"
        raise InputError(cause, "Give one of each for every atom.")
    if not (np.isfinite(weights) & (weights > 0)).all():
        raise InputError("a mass is not a positive number", "Give each mass in amu.")
    symbols = np.array(list(elements))
    alike = (symbols[:, None] == symbols) & (np.abs(weights[:, None] - weights) < _SAME_MASS)
    return np.unique(alike.argmax(axis=1), return_inverse=True)[1]


def _long_axis(positions: Array) -> Array:
    return np.asarray(np.linalg.eigh(positions.T @ positions)[1][:, -1])


def _linear_group(positions: Array, kinds: Kinds) -> PointGroup:
    heights = positions @ _long_axis(positions)
    up = np.argsort(heights)
    down = up[::-1]
    if (kinds[up] == kinds[down]).all() and np.abs(heights[up] + heights[down]).max() <= TOLERANCE:
        return PointGroup("Dinfh", 2, False)
    return PointGroup("Cinfv", 1, False)


def _near_operations(positions: Array, kinds: Kinds) -> dict[_Operation, float]:
    """Every operation that nearly maps the molecule onto itself, with its worst miss."""
    # A fourth coordinate keeps atoms of different kinds far apart.
    label = kinds * _MAX_COORDINATE
    atoms = _tree(np.column_stack([positions, label]))
    misses: dict[_Operation, float] = {}
    for matrix, sign in _trial_matrices(positions, kinds):
        images = atoms.query(np.column_stack([positions @ matrix, label]))[1].tolist()
        if len(set(images)) == len(images):
            operation = _Operation(tuple(images), sign)
            moved = positions @ _best_matrix(positions, operation)
            misses[operation] = float(np.linalg.norm(moved - positions[images], axis=1).max())
    return {operation: miss for operation, miss in misses.items() if miss <= PRODUCT_TOLERANCE}


def _trial_matrices(positions: Array, kinds: Kinds) -> Iterator[tuple[Array, int]]:
    """An operation is fixed by its sign and by where it takes two atoms: try every such pair."""
    radii = np.linalg.norm(positions, axis=1)
    # Far from the centre and from each other's line, so that noise turns their frame least.
    first = int(radii.argmax())
    second = int(np.linalg.norm(np.cross(positions, positions[first]), axis=1).argmax())
    separation = np.linalg.norm(positions[first] - positions[second])
    frame = _frame(positions[first], positions[second])

    def partners(atom: int) -> Array:
        same_radius = np.abs(radii - radii[atom]) <= PRODUCT_TOLERANCE
        return np.asarray(positions[(kinds == kinds[atom]) & same_radius])

    for one in partners(first):
        for other in partners(second):
            fits = abs(np.linalg.norm(one - other) - separation) <= 2 * PRODUCT_TOLERANCE
            if fits and np.cross(one, other).any():
                image = _frame(one, other)
                for sign in (1, -1):
                    yield frame.T @ np.diag([1, 1, sign]) @ image, sign


def _frame(one: Array, other: Array) -> Array:
    normal = np.cross(one, other)
    axes = np.array([one, np.cross(normal, one), normal])
    return np.asarray(axes / np.linalg.norm(axes, axis=1, keepdims=True))


def _best_matrix(positions: Array, operation: _Operation) -> Array:
    """The orthogonal matrix of the operation's sign that fits it best (Kabsch's method)."""
    left, _, right = np.linalg.svd(positions.T @ positions[list(operation.images)])
    left[:, -1] *= operation.sign * np.sign(np.linalg.det(left @ right))
    return np.asarray(left @ right)


def _generate_group(misses: dict[_Operation, float]) -> list[_Operation]:
    """The operations within the tolerance, and all their products."""
    generators = [operation for operation, miss in misses.items() if miss <= TOLERANCE]
    group, known = list(generators), set(generators)
    for member in group:
        for generator in generators:
            product = generator.after(member)
            if product not in misses:
                raise InputError(
                    "the geometry lies between two point groups",
                    "Give the symmetry number, or optimise the geometry more tightly.",
                )
            if product not in known:
                known.add(product)
                group.append(product)
    return group


def _symmetrised(positions: Array, group: list[_Operation]) -> Array:
    """The nearest exactly symmetric geometry, in its principal axes."""
    # Dot products do not depend on the axes, so they can be averaged by permutation alone.
    products = positions @ positions.T
    mean = sum(products[np.ix_(member.images, member.images)] for member in group) / len(group)
    values, vectors = np.linalg.eigh(mean)
    exact = vectors[:, -3:] * np.sqrt(values[-3:].clip(0))
    if _Operation(tuple(range(len(positions))), -1) in group:
        exact[:, 0] = 0.0  # planar
    return np.asarray(exact)


def _ask_pymsym(positions: Array, kinds: Kinds, group: list[_Operation]) -> str | None:
    """pymsym's name for the group; None if it is absent, throws or finds other operations."""
    if len(group) == 1:
        return None
    try:
        import pymsym
    except (ImportError, OSError):  # The second if its C library does not load.
        return None
    # Its own `get_point_group` knows no isotopes and turns every failure into C1.
    atoms = [
        pymsym.Element(name="X", mass=kind + 1.0, charge=kind + 1, coordinates=position)
        for kind, position in zip(
            kinds.tolist(), _symmetrised(positions, group).tolist(), strict=True
        )
    ]
    try:
        with pymsym.Context(elements=atoms) as context:
            name = str(context.find_symmetry())
            return name if len(context.symmetry_operations) == len(group) else None
    except pymsym.Error:
        return None


def _name_from_operations(positions: Array, group: list[_Operation]) -> str:
    rotations = [operation for operation in group if operation.sign > 0]
    n = max(rotation.order() for rotation in rotations)
    # An improper operation that undoes itself is a mirror (trace 1) or the inversion (-3).
    traces = [
        np.trace(_best_matrix(positions, operation))
        for operation in group
        if operation.sign < 0 and operation.order() == 2
    ]
    mirrors = sum(trace > -1 for trace in traces)
    dihedral = len(rotations) > n
    polyhedron = _POLYHEDRA.get((len(rotations), n))
    if len(rotations) == len(group):
        return polyhedron or (f"D{n}" if dihedral else f"C{n}")
    if polyhedron:
        return f"{polyhedron}h" if mirrors < len(traces) else "Td"
    if dihedral:
        return f"D{n}h" if mirrors > n else f"D{n}d"
    if n == 1:
        return "Cs" if mirrors else "Ci"
    return {0: f"S{2 * n}", 1: f"C{n}h"}.get(mirrors, f"C{n}v")
