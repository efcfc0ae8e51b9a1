"""The slowest eigenvalues of the master equation, well enough to tell how many species it has.

They come from a block Krylov space of the shifted inverse, which starts at the wells' thermal
distributions. Eigenvalues far below the shift are told from zero only roughly.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kinetix.theory.rrkm.solver.equation import Equation
from kinetix.thermo.model import Array

# The shift over the collision frequency: a little below the slowest relaxation.
_SHIFT = 3e-3
_RESOLVED = 1e-7
# Of the last mode only the eigenvalue is used, whose error is the square of the vector's.
_TOLERANCE, _LAST_TOLERANCE = 1e-4, 5e-3
_MAX_ROUNDS = 30


@dataclass(frozen=True)
class Spectrum:
    """Rising eigenvalues, one more than the wells, and by mode and well the overlaps.

    An overlap is between an eigenvector and a well's thermal distribution, both of unit length.
    """

    eigenvalues: Array
    overlaps: Array


def _orthonormal(rows: Array, basis: Array) -> Array:
    """What these rows of unit length add to the basis."""
    for _ in range(2):
        rows = rows - (rows @ basis.T) @ basis
        sizes, mixtures = np.linalg.eigh(rows @ rows.T)
        is_new = sizes > 1e-10
        rows = (mixtures[:, is_new] / np.sqrt(sizes[is_new])).T @ rows
    return rows


def slowest_modes(equation: Equation, needed: Callable[[Spectrum], int]) -> Spectrum:
    """`needed` says how many modes of an estimate must be converged."""
    weights, wells = equation.weights, equation.wells
    shift = _SHIFT * equation.collision_frequency
    factors, roots = equation.shifted(shift), np.sqrt(weights.ravel())
    shares = weights / weights.sum(axis=0)
    thermal = (np.sqrt(shares) * np.eye(wells)[:, None, :]).reshape(wells, -1)
    # Relaxation moves the mean energy, so the level's number is a fair start in every well.
    ramps = thermal * np.arange(len(weights)).repeat(wells)
    ramps /= np.linalg.norm(ramps, axis=1, keepdims=True).clip(1e-300)
    fresh = np.vstack([thermal, _orthonormal(ramps, thermal)])
    basis, images, small = fresh[:0], fresh[:0], np.zeros((0, 0))
    for _ in range(_MAX_ROUNDS):
        image = shift * roots * factors.potentials(fresh * roots)
        basis, images = np.vstack([basis, fresh]), np.vstack([images, image])
        small = np.pad(small, (0, len(fresh)))
        small[-len(fresh) :] = image @ basis.T
        values, vectors = np.linalg.eigh(small)
        values, vectors = values[::-1][: wells + 1].clip(1e-300), vectors.T[::-1][: wells + 1]
        spectrum = Spectrum(shift * (1 / values - 1).clip(_RESOLVED), vectors[:, :wells])
        count = needed(spectrum)
        residuals = vectors[:count] @ images - (values[:count, None] * vectors[:count]) @ basis
        sizes = np.linalg.norm(residuals, axis=1)
        is_open = sizes > (np.append(np.full(wells, _TOLERANCE), _LAST_TOLERANCE) * values)[:count]
        if not is_open.any():
            break
        if not len(fresh := _orthonormal(residuals[is_open] / sizes[is_open, None], basis)):
            break
    return spectrum
