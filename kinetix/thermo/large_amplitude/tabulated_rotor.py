"""A hindered rotor whose potential is given at points, over one period of its symmetry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kinetix.constants import CALORIE, SECOND_RADIATION, WAVENUMBER
from kinetix.errors import InputError
from kinetix.thermo.internal_rotation import InternalRotor
from kinetix.thermo.model import Array
from kinetix.thermo.modes import NEGLIGIBLE_KT, Spectrum, Terms, sum_levels

DEFAULT_SAMPLES = 999
MAX_POINTS = 2000

# A spline that overshoots is lifted to this, in cm-1.
_LOWEST_SAMPLE = -100 * CALORIE / WAVENUMBER
# Levels this many times higher than the potential follow from its moments, to 1e-4 of it.
_PERTURBED_ABOVE = 4.0
_NEGLIGIBLE_HARMONIC = 1e-2
_MAX_BASIS = 1500


def _akima(x: Array, y: Array, period: float, at: Array) -> Array:
    """The periodic spline of Akima (1970), which follows a step without ringing."""
    widths = np.diff(x, append=x[0] + period)
    chords = (np.roll(y, -1) - y) / widths
    before = np.roll(chords, 1)
    ahead, behind = np.abs(np.roll(chords, -1) - chords), np.abs(before - np.roll(chords, 2))
    is_bent = ahead + behind > 0
    blend = (ahead * before + behind * chords) / np.where(is_bent, ahead + behind, 1.0)
    left = np.where(is_bent, blend, chords)
    right = np.where(np.roll(is_bent, -1) & is_bent, np.roll(blend, -1), chords)
    at = (at - x[0]) % period + x[0]
    i = np.searchsorted(x, at, side="right") - 1
    t = (at - x[i]) / widths[i]
    bend = (1 - t) * (left[i] - chords[i]) - t * (right[i] - chords[i])
    return np.asarray(y[i] + widths[i] * t * (chords[i] + (1 - t) * bend))


@dataclass(frozen=True)
class Potential:
    """Energies in cm-1, evenly spaced from 0 and without the end point, or else at `angles`.

    With `angles` (degrees), a spline through them is first sampled at `samples` even steps.
    """

    energies: tuple[float, ...]
    angles: tuple[float, ...] = ()
    samples: int = DEFAULT_SAMPLES

    def within_period(self, period: float) -> tuple[Array, Array]:
        """The angles in order, without one that closes the period, and their energies."""
        x, y = np.array(self.angles), np.array(self.energies)
        if len(x) != len(y):
            raise InputError(
                f"a rotor has {len(x)} angles and {len(y)} energies", "Give one energy an angle."
            )
        x, y = np.sort(x), y[np.argsort(x)]
        if abs(x[-1] - x[0] - period) < 1e-6:
            x, y = x[:-1], y[:-1]
        if len(x) < 2 or x[-1] - x[0] > period or np.diff(x).min() < 1e-6:
            raise InputError(
                f"the angles of a rotor repeat, or do not lie within its period of {period:g}",
                "Give two or more different angles in degrees, over 360 divided by its symmetry.",
            )
        return x, y

    def _even(self, period: float) -> Array:
        if not self.angles:
            return np.array(self.energies)
        x, y = self.within_period(period)
        steps = self.samples | 1
        return _akima(x, y, period, np.arange(steps) * period / steps).clip(_LOWEST_SAMPLE)

    def series(self, symmetry: int) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The cosines and sines, in the angle times the symmetry, that pass through every point."""
        values = self._even(360 / symmetry)
        terms = 2 * np.fft.rfft(values)[1:] / len(values)
        if len(values) % 2 == 0:
            terms[-1] = terms[-1].real / 2
        terms = terms[: 1 + max(np.flatnonzero(np.abs(terms) > _NEGLIGIBLE_HARMONIC), default=-1)]
        return tuple(terms.real.tolist()), tuple((-terms.imag).tolist())


def values_of_series(coefficients: Sequence[float]) -> tuple[float, ...]:
    """Even points that hold exactly the series of 1, cos x, sin x, cos 2x and so on."""
    count = len(coefficients) | 1
    x = 2 * np.pi * np.arange(count) / count
    waves = ((np.sin if n and n % 2 == 0 else np.cos)((n + 1) // 2 * x) for n in range(count))
    return tuple(np.sum([c * w for c, w in zip(coefficients, waves, strict=False)], 0).tolist())


@dataclass(frozen=True)
class TabulatedRotor(InternalRotor):
    """The series is in the angle times the symmetry, and only states of that period are counted.

    They stand for the others, so nothing is divided by the symmetry.
    """

    @property
    def _spacing(self) -> float:
        return self.constant * self.symmetry**2

    @cached_property
    def _low_levels(self) -> Array:
        from scipy.linalg import eigvals_banded

        harmonics = self._harmonics
        reach = math.sqrt(self.barrier / self._spacing)
        M = math.ceil(math.sqrt(_PERTURBED_ABOVE) * reach) + min(len(harmonics), 8)
        if M > _MAX_BASIS:
            raise InputError(
                f"a barrier of {self.barrier:.4g} cm-1 is too high for a rotor this heavy",
                "Check their units, or leave the torsion harmonic.",
            )
        edge = M + math.ceil(reach / 4) + 2 * min(len(harmonics), 12)
        m = np.arange(-edge, edge + 1)
        bands = np.repeat(harmonics[: len(m), None], len(m), axis=1)
        bands[0] += self._spacing * m**2
        return np.asarray(eigvals_banded(bands, lower=True)[: 2 * M + 1])

    @cached_property
    def _moments(self) -> tuple[float, float]:
        """The second and third central moments of the potential."""
        points = 4 * len(self._harmonics)
        spread = np.fft.irfft(self._harmonics, points, norm="forward") - self._harmonics[0].real
        return float(np.mean(spread**2)), float(np.mean(spread**3))

    def levels(self, ceiling: float) -> Array:
        low, (second, third) = self._low_levels, self._moments
        m = np.arange(len(low) // 2 + 1, math.sqrt((ceiling + low[0]) / self._spacing) + 1)
        free = self._spacing * m**2
        high = free + self._harmonics[0].real + second / (4 * free) + third / (8 * free**2)
        return np.asarray(np.concatenate([low, np.repeat(high, 2)]) - low[0])

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(energies=self.levels(ceiling))

    def terms(self, T: Array) -> Terms:
        return sum_levels(T, self.levels(NEGLIGIBLE_KT * T.max() / SECOND_RADIATION))
