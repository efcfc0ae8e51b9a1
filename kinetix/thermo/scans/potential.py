"""A Fourier series through the points of a scan. Angles are in degrees, and energies in cm-1."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kinetix.thermo.model import Array

_MAX_HARMONIC = 72
# It damps the wave of two steps by a tenth, and that of six steps by 1e-4.
_STIFFNESS = 1e-4
_NEGLIGIBLE_TERM = 1e-3
# Terms of 1e-16 are rounding noise, which no file could give back.
_DECIMALS = 8
_PERIODIC, _NEARLY_PERIODIC = 0.08, 0.2


@dataclass(frozen=True)
class Potential:
    """The terms in cos k phi and sin k phi, from k = 1."""

    cosines: tuple[float, ...]
    sines: tuple[float, ...]
    mean: float = 0.0

    def __call__(self, angles: Array) -> Array:
        phases = np.outer(np.radians(angles), np.arange(1, len(self.cosines) + 1))
        return np.asarray(self.mean + np.cos(phases) @ self.cosines + np.sin(phases) @ self.sines)


def usual_step(angles: Array) -> float:
    return float(np.median(np.abs(np.diff(angles))))


def widest_gap(angles: Array, symmetry: int) -> float:
    """Between neighbouring points, once all are moved into one period."""
    folded = np.sort(angles % (360 / symmetry))
    return float(np.diff(folded, append=folded[0] + 360 / symmetry).max())


def fit_potential(angles: Array, energies: Array, symmetry: int) -> Potential:
    """The smoothest series with this symmetry through the points.

    A penalty on the third derivative makes it a periodic quintic spline, so it does not ring in a
    gap or at a jump as a plain series does. Points that symmetry makes alike are averaged.
    """
    step = usual_step(angles)
    highest = max(min(round(360 / step), _MAX_HARMONIC), 2 * symmetry)
    k = np.arange(symmetry, highest + 1, symmetry)
    phases = np.outer(np.radians(angles), k)
    basis = np.column_stack([np.ones(len(angles)), np.cos(phases), np.sin(phases)])
    roughness = np.sqrt(_STIFFNESS * len(angles) / 2) * (k * np.radians(min(step, 15))) ** 3
    rows = np.vstack([basis, np.diag([0, *roughness, *roughness])])
    terms = np.linalg.lstsq(rows, np.pad(energies, (0, basis.shape[1])), rcond=None)[0]
    series = np.zeros((2, highest))
    series[:, k - 1] = terms[1:].reshape(2, -1).round(_DECIMALS)
    needed = np.flatnonzero(np.abs(series).max(axis=0) > _NEGLIGIBLE_TERM)
    cosines, sines = series[:, : max(needed.max(initial=0) + 1, symmetry)].tolist()
    return Potential(tuple(cosines), tuple(sines), float(terms[0]))


def _aperiodic_share(angles: Array, energies: Array, symmetry: int) -> float:
    """The root mean square of what does not repeat, over the range. A wrong cosine gives 0.35."""
    # Only a scan that goes well into a second period can show that it repeats.
    if np.ptp(angles) + usual_step(angles) < 1.4 * 360 / symmetry:
        return np.inf
    misses = fit_potential(angles, energies, symmetry)(angles) - energies
    return float(np.sqrt(np.mean(misses**2)) / np.ptp(energies)) if np.ptp(energies) else np.inf


def shown_symmetry(
    angles: Array, energies: Array, possible: Sequence[int]
) -> tuple[int, int | None]:
    """The highest possible number that the scan bears out, and a higher one that it nearly does."""
    doubt = None
    for symmetry in possible[:-1]:
        if (share := _aperiodic_share(angles, energies, symmetry)) < _PERIODIC:
            return symmetry, doubt
        doubt = symmetry if share < _NEARLY_PERIODIC else doubt
    return possible[-1], doubt
