"""Free and hindered internal rotors, from their exact levels."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kinetix.constants import SECOND_RADIATION
from kinetix.errors import InputError
from kinetix.thermo.model import Array
from kinetix.thermo.modes import NEGLIGIBLE_KT, Spectrum, Terms, sum_levels

# Levels this many times higher than the potential are those of a free rotor, to 1e-5.
_FREE_ABOVE = 60.0
_MAX_BASIS = 6000
_GRID_POINTS = 7200


def cosine_barrier(frequency: float, constant: float, symmetry: int) -> float:
    """V0 of V0 (1 - cos n phi)/2, if its wells have this harmonic frequency."""
    return frequency**2 / (constant * symmetry**2)


@dataclass(frozen=True)
class InternalRotor:
    """V = sum of cosines[k - 1] cos k phi + sines[k - 1] sin k phi, counted from its minimum.

    The Hamiltonian is diagonalised in the basis exp(i m phi). All its levels are summed, and the
    sum is divided by the symmetry number.
    """

    constant: float
    symmetry: int
    cosines: tuple[float, ...] = ()
    sines: tuple[float, ...] = ()

    motion = "internal rotation"

    @property
    def label(self) -> str:
        return "hindered rotor" if self.barrier else "free rotor"

    @cached_property
    def _harmonics(self) -> NDArray[np.complex128]:
        """The coefficient of exp(i k phi), from k = 0."""
        harmonics = np.zeros(1 + max(len(self.cosines), len(self.sines)), dtype=complex)
        harmonics[1 : 1 + len(self.cosines)] += np.array(self.cosines) / 2
        harmonics[1 : 1 + len(self.sines)] -= 0.5j * np.array(self.sines)
        harmonics[0] = -np.fft.irfft(harmonics, _GRID_POINTS, norm="forward").min()
        return harmonics

    @cached_property
    def barrier(self) -> float:
        return float(np.fft.irfft(self._harmonics, _GRID_POINTS, norm="forward").max())

    @cached_property
    def _low_levels(self) -> Array:
        """The lowest 2 M + 1 levels, where those of |m| above M are free."""
        from scipy.linalg import eigvals_banded

        harmonics = self._harmonics
        M = math.ceil(math.sqrt(_FREE_ABOVE * self.barrier / self.constant)) + len(harmonics)
        if M > _MAX_BASIS:
            raise InputError(
                f"a barrier of {self.barrier:.4g} cm-1 is too high for a rotor this heavy",
                "Check their units, or leave the torsion harmonic.",
            )
        m = np.arange(-M - 4 * len(harmonics), M + 4 * len(harmonics) + 1)
        bands = np.repeat(harmonics[:, None], len(m), axis=1)
        bands[0] += self.constant * m**2
        return np.asarray(eigvals_banded(bands, lower=True)[: 2 * M + 1])

    @property
    def zero_point(self) -> float:
        return float(self._low_levels[0])

    def levels(self, ceiling: float) -> Array:
        """Every level to at least `ceiling` above the lowest, counted from the lowest."""
        low = self._low_levels
        m = np.arange(len(low) // 2 + 1, math.sqrt(ceiling / self.constant) + 1)
        free = self.constant * m**2 + self._harmonics[0].real
        return np.asarray(np.concatenate([low, np.repeat(free, 2)]) - low[0])

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(energies=self.levels(ceiling), degeneracies=1 / self.symmetry)

    def terms(self, T: Array) -> Terms:
        levels = self.levels(NEGLIGIBLE_KT * T.max() / SECOND_RADIATION)
        return sum_levels(T, levels, 1 / self.symmetry)
