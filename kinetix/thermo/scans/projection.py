"""Normal modes, and the vibrations that are left when torsions are projected out of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kinetix.constants import ATOMIC_MASS, BOHR, HARTREE, LIGHT_SPEED
from kinetix.errors import InputError
from kinetix.thermo.model import Array

# From the root of hartree/bohr2/amu to cm-1.
_TO_WAVENUMBER = (HARTREE / ATOMIC_MASS) ** 0.5 / BOHR / (200 * np.pi * LIGHT_SPEED)
# Two printed decimals leave overlaps of a few hundredths; another orientation gives far more.
_MAX_OVERLAP = 0.15
# In cm-2: 2 cm-1 at 50 cm-1.
_SAME_CURVATURE = 200.0
_INDEPENDENT = 0.05

# The two atoms of an axis, and those that turn about it, from 0.
Turn = tuple[Sequence[int], Sequence[int]]


@dataclass(frozen=True, eq=False)
class NormalModes:
    """`vectors` has an orthonormal, mass-weighted column for each frequency."""

    positions: Array
    masses: Array
    frequencies: Array
    vectors: Array


def _rigid_and_internal(positions: Array, masses: Array) -> tuple[Array, Array]:
    """Orthonormal bases of the translations and rotations, and of all other motions."""
    motions = [np.tile(axis, (len(masses), 1)) for axis in np.eye(3)]
    motions += [np.cross(axis, positions - positions.mean(axis=0)) for axis in np.eye(3)]
    weighted = np.array([(motion * np.sqrt(masses)[:, None]).ravel() for motion in motions])
    basis = np.linalg.svd(weighted.T)[0]
    return basis[:, :6], basis[:, 6:]


def modes_of_hessian(
    positions: Array, masses: Array, frequencies: Array, hessian: Array
) -> NormalModes | None:
    """None unless the Hessian, in atomic units, gives these frequencies in this orientation."""
    internal = _rigid_and_internal(positions, masses)[1]
    scaled = internal / np.repeat(np.sqrt(masses), 3)[:, None]
    curvatures, vectors = np.linalg.eigh(scaled.T @ hessian @ scaled * _TO_WAVENUMBER**2)
    frequencies = np.sort(frequencies)
    if not np.allclose(curvatures, frequencies * np.abs(frequencies), 1e-3, _SAME_CURVATURE):
        return None
    return NormalModes(positions, masses, frequencies, internal @ vectors)


def modes_of_displacements(
    orientations: Sequence[Array], masses: Array, frequencies: Array, displacements: Array
) -> NormalModes | None:
    """From printed columns of Cartesian displacements, in whichever orientation they fit."""
    vectors = displacements * np.repeat(np.sqrt(masses), 3)[:, None]
    if (norms := np.linalg.norm(vectors, axis=0)).min() == 0:
        return None
    vectors = vectors / norms

    def overlap(positions: Array) -> float:
        return float(np.abs(_rigid_and_internal(positions, masses)[0].T @ vectors).max())

    positions = min(orientations, key=overlap)
    internal = _rigid_and_internal(positions, masses)[1]
    # The nearest orthonormal set (Lowdin's), so that the printed frequencies stay exact.
    left, sizes, right = np.linalg.svd(internal.T @ vectors)
    if overlap(positions) > _MAX_OVERLAP or np.abs(sizes - 1).max() > 2 * _MAX_OVERLAP:
        return None
    return NormalModes(positions, masses, frequencies, internal @ left @ right)


def _torsions(modes: NormalModes, turns: Sequence[Turn]) -> Array:
    """A unit column for each, in the basis of the modes, which leaves out the whole's rotation."""
    columns = []
    for (one, two), top in turns:
        r, motion = modes.positions - modes.positions[one], np.zeros_like(modes.positions)
        motion[list(top)] = np.cross(r[two], r[list(top)])
        columns.append(modes.vectors.T @ (motion * np.sqrt(modes.masses)[:, None]).ravel())
    return np.asarray(np.transpose(columns) / np.maximum(np.linalg.norm(columns, axis=1), 1e-12))


def projected_frequencies(
    modes: NormalModes, turns: Sequence[Turn], removed: Sequence[int] = ()
) -> tuple[float, ...]:
    """The frequencies with the torsions held still, and without the modes `removed`.

    An imaginary mode is the reaction coordinate, and stays as it is, unless it is itself a torsion.
    """
    torsions, frequencies = _torsions(modes, turns), modes.frequencies
    shares = (np.linalg.svd(torsions, full_matrices=False)[0] ** 2).sum(axis=1)
    is_reaction = (frequencies < 0) & (shares < 0.5)
    is_free = ~is_reaction
    is_free[list(removed)] = False
    basis, sizes, _ = np.linalg.svd(torsions[is_free])
    if len(sizes) < len(turns) or sizes.min() < _INDEPENDENT:
        raise InputError(
            "two rotors are the same motion, as about two bonds in one line",
            "Give only one of them.",
        )
    rest = basis[:, len(turns) :]
    curvatures = np.linalg.eigvalsh((rest.T * (frequencies * np.abs(frequencies))[is_free]) @ rest)
    projected = np.sign(curvatures) * np.sqrt(np.abs(curvatures))
    return (*frequencies[is_reaction].tolist(), *projected.tolist())
