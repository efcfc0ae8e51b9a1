"""Rigid rotation of the whole molecule: classical, by Watson's series, or by direct sum."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from kinetix.constants import SECOND_RADIATION
from kinetix.errors import InputError
from kinetix.thermo.model import Array
from kinetix.thermo.modes import NEGLIGIBLE_KT, Spectrum, Terms, from_moments, sum_levels

SPIN_ISOMERS = ("equilibrium", "normal", "ortho", "para")

# Below this hcA/kT the series agree with the sums to about 1e-10, and stand in for them.
_SERIES_IS_EXACT = 0.02
_MAX_J = 1500


@dataclass(frozen=True)
class ClassicalRotor:
    """One rotational constant for a linear molecule, or three."""

    constants: tuple[float, ...]
    symmetry: float

    motion = "rotation"
    label = "classical rotor"
    zero_point = 0.0

    @property
    def lowest_temperature(self) -> float:
        """Below this the levels' spacing shows: Cv is off by 5 % or more."""
        return SECOND_RADIATION * max(self.constants)

    def terms(self, T: Array) -> Terms:
        classical = self.spectrum(math.inf)
        return from_moments(T, classical.log_q(T), classical.power, classical.power)

    def spectrum(self, ceiling: float) -> Spectrum:
        """Rotation is always counted as classical."""
        if len(self.constants) == 1:
            return Spectrum(power=1.0, strength=1 / (self.symmetry * self.constants[0]))
        strength = math.sqrt(math.pi / math.prod(self.constants)) / self.symmetry
        return Spectrum(power=1.5, strength=strength)


@dataclass(frozen=True)
class WatsonRotor(ClassicalRotor):
    """The asymmetric top with three quantum corrections (Watson, Mol. Phys. 65, 1988)."""

    label = "Watson's asymmetric top"

    @property
    def lowest_temperature(self) -> float:
        """Below this, the series is off by more than about 1e-4."""
        return 1.25 * SECOND_RADIATION * max(self.constants)

    def terms(self, T: Array) -> Terms:
        A, B, C = (np.roll(self.constants, shift) for shift in range(3))
        y, skew = SECOND_RADIATION / T, (C - A) * (C - B)
        cubic = (A - B) ** 2 * C**2 + 4 * (A + B) * A * B * C - 8 * A**2 * B**2
        f1 = y / 12 * np.sum(2 * A - A * B / C)
        f2 = y**2 / 90 * np.sum(A * B * skew / C**2)
        f3 = y**3 / 2835 * np.sum(skew * cubic / C**3)
        F = 1 + f2 + f3
        if (F <= 0).any():
            raise InputError(
                f"Watson's series has no value at {T[F <= 0].max():g} K", "Use `rotation: quantum`."
            )
        u = (2 * f2 + 3 * f3) / F
        log_q = super().terms(T).log_q + f1 + np.log(F)
        return from_moments(T, log_q, 1.5 - f1 - u, 1.5 + (2 * f2 + 6 * f3) / F - u**2)


def _joined(T: Array, is_cold: NDArray[np.bool_], cold: Terms, warm: Terms) -> Terms:
    terms = np.empty((4, len(T)))
    terms[:, is_cold], terms[:, ~is_cold] = cold, warm
    return Terms(*terms)


@dataclass(frozen=True)
class QuantumTop(ClassicalRotor):
    """Every level of the asymmetric top, over the symmetry number: no nuclear-spin weights."""

    label = "asymmetric top by direct sum"
    lowest_temperature = 0.0

    def terms(self, T: Array) -> Terms:
        is_cold = SECOND_RADIATION * max(self.constants) / T > _SERIES_IS_EXACT
        reach = NEGLIGIBLE_KT * T[is_cold].max(initial=0) / SECOND_RADIATION
        highest_J = math.ceil(math.sqrt(reach / min(self.constants))) + 1
        if highest_J > _MAX_J:
            raise InputError(
                f"the direct sum would need J up to {highest_J:,}", "Use `rotation: watson`."
            )
        energies, degeneracies = _top_levels(self.constants, highest_J)
        cold = sum_levels(T[is_cold], energies, degeneracies / self.symmetry)
        warm = WatsonRotor(self.constants, self.symmetry).terms(T[~is_cold])
        return _joined(T, is_cold, cold, warm)


@lru_cache(maxsize=8)
def _top_levels(constants: tuple[float, ...], highest_J: int) -> tuple[Array, Array]:
    from scipy.linalg import eigvalsh_tridiagonal

    A, B, C = constants
    energies, degeneracies = [np.zeros(1)], [np.ones(1)]
    for J in range(1, highest_J + 1):
        # In the symmetric-top basis, K mixes only with K + 2 and K - 2.
        for K in (np.arange(-J, J + 1, 2.0), np.arange(1 - J, J + 1, 2.0)):
            square = J * (J + 1)
            diagonal = (B + C) / 2 * (square - K**2) + A * K**2
            mixing = (
                (B - C) / 4 * np.sqrt((square - K * (K + 1)) * (square - (K + 1) * (K + 2)).clip(0))
            )
            energies.append(eigvalsh_tridiagonal(diagonal, mixing[:-1]))
            degeneracies.append(np.full(len(K), 2.0 * J + 1))
    return np.concatenate(energies), np.concatenate(degeneracies)


@dataclass(frozen=True)
class QuantumLinearRotor(ClassicalRotor):
    """The sum over J. Two like nuclei of `nuclear_spin` give even and odd J their own weights.

    The weights add up to 1, so the entropy leaves nuclear spin out, as tables do. Levels are
    counted from J = 0 even for an isomer that lacks it, so that the isomers can be compared.
    """

    nuclear_spin: float | None = None
    isomer: str = "equilibrium"

    label = "linear rotor by direct sum"
    lowest_temperature = 0.0

    def _weights(self) -> tuple[float, float]:
        """Of even and of odd J."""
        if self.nuclear_spin is None:
            return 1.0, 1.0
        ortho = (self.nuclear_spin + 1) / (2 * self.nuclear_spin + 1)
        return (ortho, 1 - ortho) if self._ortho_parity == 0 else (1 - ortho, ortho)

    @property
    def _ortho_parity(self) -> int:
        return round(2 * (self.nuclear_spin or 0)) % 2

    def _sum(self, T: Array, even: float, odd: float) -> Terms:
        y = SECOND_RADIATION * self.constants[0] / T
        is_cold = y > _SERIES_IS_EXACT / 4
        J = np.arange(math.sqrt(4 * NEGLIGIBLE_KT / _SERIES_IS_EXACT))
        weights = (2 * J + 1) * np.where(J % 2, odd, even)
        J, weights = J[weights > 0], weights[weights > 0]
        cold = sum_levels(T[is_cold], self.constants[0] * J * (J + 1), weights)
        # ln(y q) to the same order as Mulholland's 1 + y/3 + y^2/15 + 4 y^3/315.
        y = y[~is_cold]
        log_q = math.log((even + odd) / 2) - np.log(y) + y / 3 + y**2 / 90 + 8 * y**3 / 2835
        mean, variance = 1 - y / 3 - y**2 / 45 - 8 * y**3 / 945, 1 + y**2 / 45 + 16 * y**3 / 945
        return _joined(T, is_cold, cold, from_moments(T[~is_cold], log_q, mean, variance))

    def _isomer_terms(self, T: Array, parity: int, weight: float) -> Terms:
        return self._sum(T, weight * (1 - parity), weight * parity)

    def terms(self, T: Array) -> Terms:
        weights = self._weights()
        if self.isomer == "equilibrium":
            return self._sum(T, *weights)
        if self.isomer == "normal":
            # A frozen mixture in the proportions of high temperature.
            even, odd = (weights[p] * np.array(self._isomer_terms(T, p, 1.0)) for p in (0, 1))
            return Terms(*(even + odd))
        parity = self._ortho_parity if self.isomer == "ortho" else 1 - self._ortho_parity
        return self._isomer_terms(T, parity, weights[parity])

    def log_ortho_para_ratio(self, T: Array) -> Array:
        """At equilibrium."""
        weights, ortho = self._weights(), self._ortho_parity
        above, below = (self._isomer_terms(T, p, weights[p]).log_q for p in (ortho, 1 - ortho))
        return np.asarray(above - below)

    def temperature_of_ratio(self, ratio: float) -> float:
        from scipy.optimize import brentq

        def miss(T: float) -> float:
            return float(self.log_ortho_para_ratio(np.array([T]))[0]) - math.log(ratio)

        theta = SECOND_RADIATION * self.constants[0]
        coldest, hottest = theta / 500, theta * 10
        if miss(coldest) * miss(hottest) >= 0 or abs(miss(hottest)) < 1e-8:
            limit = ratio * math.exp(miss(hottest))
            side = "below" if self._ortho_parity else "above"
            raise InputError(
                f"no temperature gives an ortho/para ratio of {ratio:g}",
                f"Give one {side} {limit:.4g}, the limit when hot.",
            )
        return float(brentq(miss, coldest, hottest, rtol=1e-13))
