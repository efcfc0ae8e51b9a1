"""The three vibrations of a nonlinear triatomic as coupled Morse oscillators (Strekalov, 2024)."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from kinetix.constants import SECOND_RADIATION
from kinetix.errors import InputError
from kinetix.thermo.model import Array
from kinetix.thermo.modes import Spectrum, Terms, boltzmann_weights, from_moments, sum_levels

COUPLINGS = ("cumulant", "direct", "none")

_PAIRS = tuple(combinations(range(3), 2))
_MAX_V = 2000
_MAX_STATES = 20_000_000


@dataclass(frozen=True)
class CoupledMorse:
    """E = sum of w_i (v_i + 1/2) + sum over i <= j of x_ij (v_i + 1/2)(v_j + 1/2).

    `diagonal` is x11, x22, x33 and `cross` is x12, x13, x23. The cross terms enter through their
    first cumulant, which needs only three short sums; by the direct sum over every state; or not.
    """

    harmonic: tuple[float, ...]
    diagonal: tuple[float, ...]
    cross: tuple[float, ...]
    coupling: str = "cumulant"

    motion = "vibration"

    def __post_init__(self) -> None:
        if not all(x < 0 for x in self.diagonal) or min(self.fundamentals) <= 0:
            raise InputError(
                "Morse oscillators need negative x11, x22 and x33, and positive fundamentals",
                "Check the signs: x11 is -42.6 cm-1 for water.",
            )

    @property
    def label(self) -> str:
        return f"Morse oscillators, {self.coupling} coupling".replace("none", "no")

    @property
    def zero_point(self) -> float:
        return sum(self.harmonic) / 2 + (sum(self.diagonal) + sum(self.cross)) / 4

    @property
    def fundamentals(self) -> list[float]:
        return [self._energies(mode, np.ones(1))[0] for mode in range(3)]

    def _slope(self, mode: int) -> float:
        shared = sum(x for x, pair in zip(self.cross, _PAIRS, strict=True) if mode in pair)
        return self.harmonic[mode] + self.diagonal[mode] + shared / 2

    def _energies(self, mode: int, v: Array) -> Array:
        return self._slope(mode) * v + self.diagonal[mode] * v**2

    @cached_property
    def ladders(self) -> list[Array]:
        """Each mode's levels. The lowest mode runs to its turning point, and the others as high."""
        turns = [math.floor(self._slope(mode) / (-2 * self.diagonal[mode])) for mode in range(3)]
        whole = [self._energies(m, np.arange(min(turns[m], _MAX_V) + 1.0)) for m in range(3)]
        limit = whole[int(np.argmin(self.harmonic))][-1]
        return [levels[levels <= limit] for levels in whole]

    @cached_property
    def _all_states(self) -> Array:
        shape = [len(levels) for levels in self.ladders]
        if math.prod(shape) > _MAX_STATES:
            raise InputError(
                f"the direct sum would have {math.prod(shape):,} states",
                "Use `coupling: cumulant`.",
            )
        v = np.indices(shape).reshape(3, -1)
        energies = sum(levels[numbers] for levels, numbers in zip(self.ladders, v, strict=True))
        states = energies + sum(
            x * v[i] * v[j] for x, (i, j) in zip(self.cross, _PAIRS, strict=True)
        )
        states = energies if self.coupling == "none" else states
        if np.min(states) < 0:
            raise InputError(
                "the cross terms put a highly excited state below the ground level",
                "Check them, or use `coupling: cumulant`.",
            )
        return np.asarray(states)

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(energies=self._all_states)

    def terms(self, T: Array) -> Terms:
        if self.coupling == "direct":
            return sum_levels(T, self._all_states)
        beta = SECOND_RADIATION / T
        log_q, mean, variance, numbers = np.zeros_like(T), np.zeros_like(T), np.zeros_like(T), []
        for e in self.ladders:
            own_log_q, weights = boltzmann_weights(T, e, 1.0)
            v = np.arange(len(e))
            e1, e2, v0, v1, v2 = (weights @ np.array([e, e * e, v, v * e, v * e * e]).T).T
            log_q, mean, variance = log_q + own_log_q, mean + e1, variance + e2 - e1**2
            # The mean quantum number, and its first two derivatives by beta.
            numbers.append((v0, v0 * e1 - v1, v2 - v0 * e2 - 2 * e1 * (v1 - v0 * e1)))
        for x, (i, j) in zip(self.cross, _PAIRS, strict=True) if self.coupling != "none" else ():
            (a, a1, a2), (b, b1, b2) = numbers[i], numbers[j]
            rho, rho1, rho2 = x * a * b, x * (a1 * b + a * b1), x * (a2 * b + 2 * a1 * b1 + a * b2)
            log_q, mean = log_q - beta * rho, mean + rho + beta * rho1
            variance = variance - 2 * rho1 - beta * rho2
        return from_moments(T, log_q, beta * mean, beta**2 * variance)
