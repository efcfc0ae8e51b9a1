"""The three classical routes to an equilibrium constant: Nernst, Temkin-Schwarzman and phi*."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import numpy as np

from kinetix.constants import ATMOSPHERE, GAS_CONSTANT, ROOM_TEMPERATURE, SECOND_RADIATION
from kinetix.errors import InputError
from kinetix.thermo.model import Array, Zero
from kinetix.thermo.molecule import Functions, Statistical
from kinetix.thermo.polynomials import Coefficients, Nasa9, Polynomial
from kinetix.thermo.vibration import oscillator

# The terms of a heat-capacity series, with their powers of T.
SERIES_POWERS = {"a": 0, "b": 1, "c": 2, "d": 3, "c-prime": -2}

# The wavenumbers between which the one mode of a phi* fit is looked for.
_SOFTEST, _STIFFEST, _TRIALS = 10.0, 20_000.0, 80
# The rounding of a table with three decimals in cal/mol/K, in J/mol/K.
_PHI_ROUNDING = 0.004


@dataclass(frozen=True)
class EinsteinGas(Statistical):
    """-(G - ground_energy)/T = constant + cold_cp ln T - R sum n ln(1 - exp(-theta/T)).

    `modes` holds the pairs (theta, n).
    """

    cold_cp: float
    modes: tuple[tuple[float, float], ...] = ()
    constant: float = 0.0
    ground_energy: float = 0.0
    standard_pressure: float = ATMOSPHERE
    temperature_range: tuple[float, float] = (0.0, math.inf)

    @classmethod
    def rigid(cls, rotations: int, vibrational_temperatures: Sequence[float]) -> Self:
        modes = tuple((theta, 1.0) for theta in vibrational_temperatures)
        return cls(GAS_CONSTANT * (5 + rotations) / 2, modes)

    def functions(self, T: Array, as_published: bool = False) -> Functions:
        cp, h = np.full_like(T, self.cold_cp), self.ground_energy + self.cold_cp * T
        s = self.constant + self.cold_cp * (1 + np.log(T))
        for theta, count in self.modes:
            terms, _ = oscillator(T, theta / SECOND_RADIATION)
            cp += count * terms.heat_capacity
            h += count * terms.energy
            s += count * terms.entropy
        return Functions(cp, h, s)


@dataclass(frozen=True)
class Nernst(EinsteinGas):
    """A rigid, harmonic gas whose entropy is set by its chemical constant."""

    @property
    def zero(self) -> Zero:
        return Zero.FORMATION

    def anchored(self, formation_enthalpy: float, chemical_constant: float) -> Self:
        warming = float(self.h(ROOM_TEMPERATURE)) - self.ground_energy
        constant = GAS_CONSTANT * math.log(10) * chemical_constant
        return replace(self, constant=constant, ground_energy=formation_enthalpy - warming)


@dataclass(frozen=True)
class PhiStar(EinsteinGas):
    """One mode of free weight and frequency, through four values of phi* = -(G - H(0))/T."""

    @property
    def zero(self) -> Zero:
        return Zero.COLD_ELEMENTS

    @classmethod
    def through(cls, temperatures: Sequence[float], values: Sequence[float]) -> Self:
        if not all(a < b for row in (temperatures, values) for a, b in pairwise(row)):
            raise InputError(
                "the temperatures and the values of phi* must both rise",
                "List them from cold to hot; phi* is -(G - H(0))/T, which is positive.",
            )
        T, phi = np.array(temperatures), np.array(values)
        span = (temperatures[0], temperatures[-1])
        line = np.polynomial.polynomial.polyfit(np.log(T), phi, 1)
        # An atom has no mode, and one fitted to the rounding would spoil any extrapolation.
        if np.abs(line[0] + line[1] * np.log(T) - phi).max() < _PHI_ROUNDING:
            return cls(float(line[1]), (), float(line[0]), temperature_range=span)
        frequency = _fitted_frequency(T, phi)
        columns = [np.ones_like(T), np.log(T), GAS_CONSTANT * oscillator(T, frequency)[0].log_q]
        constant, cold_cp, count = np.linalg.lstsq(np.array(columns).T, phi, rcond=0)[0].tolist()
        modes = ((SECOND_RADIATION * frequency, count),)
        return cls(cold_cp, modes, constant, temperature_range=span)


def _fitted_frequency(T: Array, phi: Array) -> float:
    """Where the mode's ln q is a combination of 1, ln T and phi*."""
    from scipy.optimize import brentq

    def determinant(frequency: float) -> float:
        # Unlike expm1, log1p keeps the digits of a mode that is hardly excited.
        log_q = -np.log1p(-np.exp(-SECOND_RADIATION * frequency / T))
        return float(np.linalg.det([np.ones_like(T), np.log(T), phi, log_q]))

    for low, high in pairwise(np.geomspace(_SOFTEST, _STIFFEST, _TRIALS)):
        if determinant(low) * determinant(high) < 0:
            return float(brentq(determinant, low, high))
    raise InputError(
        "no vibration carries phi* through these four values",
        "Check them for a misprint, or take four other temperatures.",
    )


@dataclass(frozen=True)
class TemkinSchwarzman(Polynomial):
    """Cp = a + b T + c T^2 + d T^3 + c_prime/T^2, with H and S at 298.15 K. Any phase."""

    formation_enthalpy: float
    entropy: float
    a: float = 0.0
    b: float = 0.0
    c: float = 0.0
    d: float = 0.0
    c_prime: float = 0.0
    T_min: float = 0.0
    T_max: float = math.inf
    standard_pressure: float = ATMOSPHERE

    @property
    def temperature_range(self) -> tuple[float, float]:
        return self.T_min, self.T_max

    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        series = [x / GAS_CONSTANT for x in (self.c_prime, 0, self.a, self.b, self.c, self.d, 0)]
        unanchored = Nasa9((0.0, math.inf), ((*series, 0.0, 0.0),))
        h_constant = self.formation_enthalpy - float(unanchored.h(ROOM_TEMPERATURE))
        s_constant = self.entropy - float(unanchored.s(ROOM_TEMPERATURE))
        return ((*series, h_constant / GAS_CONSTANT, s_constant / GAS_CONSTANT),)
