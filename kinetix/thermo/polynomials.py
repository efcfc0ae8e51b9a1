"""Polynomial thermo: NASA7, NASA9, Shomate and constant cp.

Each is a special case of the nine-coefficient form, which alone is evaluated:

    cp/R = a0/T^2 + a1/T + a2 + a3 T + a4 T^2 + a5 T^3 + a6 T^4

with a7 and a8 the constants of integration of h/R and s/R.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from kinetix.constants import ATMOSPHERE, GAS_CONSTANT
from kinetix.errors import InputError
from kinetix.thermo.model import Array, Zero

Coefficients = tuple[float, ...]

# Written for a model with no upper limit. A limit changes no value: fits are extrapolated.
HOTTEST_WRITTEN = 99999.0


class Polynomial(ABC):
    """A `ThermoModel` that is a nine-coefficient polynomial on each of its ranges."""

    standard_pressure: float

    @property
    def zero(self) -> Zero:
        return Zero.FORMATION

    @property
    @abstractmethod
    def temperature_range(self) -> tuple[float, float]: ...

    @abstractmethod
    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        """The coefficients of each range, coldest first."""

    def joins(self) -> tuple[float, ...]:
        """The highest temperature at which each range but the last is used."""
        return ()

    def _select(self, T: ArrayLike) -> tuple[Array, Array]:
        T = np.asarray(T, dtype=float)
        rows = np.array(self.nine_coefficients())[np.searchsorted(self.joins(), T)]
        return T, np.moveaxis(rows, -1, 0)

    def cp(self, T: ArrayLike) -> Array:
        T, a = self._select(T)
        powers = a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6])))
        return np.asarray(GAS_CONSTANT * (a[0] / T**2 + a[1] / T + powers))

    def h(self, T: ArrayLike) -> Array:
        T, a = self._select(T)
        powers = T * (a[2] + T * (a[3] / 2 + T * (a[4] / 3 + T * (a[5] / 4 + T * a[6] / 5))))
        return np.asarray(GAS_CONSTANT * (-a[0] / T + a[1] * np.log(T) + powers + a[7]))

    def s(self, T: ArrayLike) -> Array:
        T, a = self._select(T)
        powers = T * (a[3] + T * (a[4] / 2 + T * (a[5] / 3 + T * a[6] / 4)))
        inverse = -a[0] / (2 * T**2) - a[1] / T
        return np.asarray(GAS_CONSTANT * (inverse + a[2] * np.log(T) + powers + a[8]))

    def g(self, T: ArrayLike) -> Array:
        return np.asarray(self.h(T) - np.asarray(T, dtype=float) * self.s(T))


@dataclass(frozen=True)
class Piecewise(Polynomial):
    """Rows of coefficients, coldest first, and the temperatures that bound them."""

    temperatures: tuple[float, ...]
    coefficients: tuple[Coefficients, ...]
    standard_pressure: float = ATMOSPHERE

    row_length: ClassVar[int] = 7

    def __post_init__(self) -> None:
        name, rows = type(self).__name__, self.coefficients
        if not rows or len(self.temperatures) != len(rows) + 1:
            raise InputError(
                f"{name} thermo has {len(rows)} rows of coefficients and "
                f"{len(self.temperatures)} temperatures",
                "Give one more temperature than rows.",
            )
        if any(len(row) != self.row_length or not all(map(math.isfinite, row)) for row in rows):
            raise InputError(
                f"a row of {name} thermo is not {self.row_length} finite numbers",
                "Check it for a missing or extra coefficient.",
            )
        if not all(0 <= low < high for low, high in pairwise(self.temperatures)):
            raise InputError(
                f"the temperatures {list(self.temperatures)} of {name} thermo do not rise",
                "List them in kelvin from low to high.",
            )

    @property
    def temperature_range(self) -> tuple[float, float]:
        return self.temperatures[0], self.temperatures[-1]

    def joins(self) -> tuple[float, ...]:
        return self.temperatures[1:-1]


@dataclass(frozen=True)
class Nasa7(Piecewise):
    """cp/R = a0 + a1 T + a2 T^2 + a3 T^3 + a4 T^4; a5 and a6 set h and s."""

    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        return tuple((0.0, 0.0, *row) for row in self.coefficients)


@dataclass(frozen=True)
class Nasa9(Piecewise):
    """The nine-coefficient form itself."""

    row_length: ClassVar[int] = 9

    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        return self.coefficients

    def joins(self) -> tuple[float, ...]:
        # As in Cantera, a NASA9 join belongs to the range above it.
        return tuple(math.nextafter(join, 0.0) for join in super().joins())


@dataclass(frozen=True)
class Shomate(Piecewise):
    """NIST's A to G: cp = A + B t + C t^2 + D t^3 + E/t^2 in J/mol/K, with t = T/1000."""

    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        rows = (
            (E * 1e6, 0, A, B / 1e3, C / 1e6, D / 1e9, 0, F * 1e3, G - A * math.log(1e3))
            for A, B, C, D, E, F, G in self.coefficients
        )
        return tuple(tuple(value / GAS_CONSTANT for value in row) for row in rows)


@dataclass(frozen=True)
class ConstantCp(Polynomial):
    """A fixed heat capacity `cp0`, with the enthalpy `h0` and entropy `s0` at `T0`."""

    T0: float = 298.15
    h0: float = 0.0
    s0: float = 0.0
    cp0: float = 0.0
    T_min: float = 0.0
    T_max: float = math.inf
    standard_pressure: float = ATMOSPHERE

    def __post_init__(self) -> None:
        if not self.T0 > 0:
            raise InputError(f"constant-cp thermo has T0 = {self.T0}", "Give T0 above 0 K.")

    @property
    def temperature_range(self) -> tuple[float, float]:
        return self.T_min, self.T_max

    def nine_coefficients(self) -> tuple[Coefficients, ...]:
        h_constant = self.h0 - self.cp0 * self.T0
        s_constant = self.s0 - self.cp0 * math.log(self.T0)
        row = (0, 0, self.cp0, 0, 0, 0, 0, h_constant, s_constant)
        return (tuple(value / GAS_CONSTANT for value in row),)
