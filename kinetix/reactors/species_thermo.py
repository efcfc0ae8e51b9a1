"""Every species' cp, h and chemical potential at one temperature, compiled."""

import math

import numpy as np

from kinetix.numerics.jit import Floats, kernel
from kinetix.numerics.struct import Struct
from kinetix.reactors.tables import ThermoTable


class SpeciesThermo(Struct):
    """cp/R, h/RT and g/RT at 1 mol/L, each with a zero for the blank species.

    `active` holds the coefficients in use, right for T above `coldest` and up to `hottest`.
    """

    active: Floats
    heat_capacities: Floats
    enthalpies: Floats
    potentials: Floats
    coldest: float = 0.0
    hottest: float = 0.0


def new_species_thermo(count: int) -> SpeciesThermo:
    return SpeciesThermo(np.zeros((9, count)), *np.zeros((3, count + 1)))


@kernel
def _select_ranges(table: ThermoTable, thermo: SpeciesThermo, T: float) -> None:
    low, high = 0.0, math.inf
    for i in range(thermo.active.shape[1]):
        row = int(table.first_range[i])
        while table.upper_limits[row] < T:
            low = max(low, table.upper_limits[row])
            row += 1
        high = min(high, table.upper_limits[row])
        for j in range(9):
            thermo.active[j, i] = table.coefficients[row, j]
    thermo.coldest, thermo.hottest = low, high


@kernel
def update_species_thermo(
    table: ThermoTable, thermo: SpeciesThermo, T: float, log_T: float
) -> None:
    if not thermo.coldest < T <= thermo.hottest:
        _select_ranges(table, thermo, T)
    a, u = thermo.active, 1.0 / T
    T2, T3, T4 = T * T, T * T * T, T * T * T * T
    # One output a loop: with more, the compiler's overlap checks stop it vectorising.
    for i in range(a.shape[1]):
        low = a[0, i] * (u * u) + a[1, i] * u + a[2, i]
        thermo.heat_capacities[i] = low + a[3, i] * T + a[4, i] * T2 + a[5, i] * T3 + a[6, i] * T4
    for i in range(a.shape[1]):
        low = a[7, i] * u - a[0, i] * (u * u) + a[1, i] * (log_T * u) + a[2, i]
        high = a[3, i] * (T / 2) + a[4, i] * (T2 / 3) + a[5, i] * (T3 / 4) + a[6, i] * (T4 / 5)
        thermo.enthalpies[i] = low + high
    for i in range(a.shape[1]):
        low = a[7, i] * u - a[0, i] * (u * u / 2) + a[1, i] * ((log_T + 1) * u) - a[8, i]
        high = a[3, i] * (T / 2) + a[4, i] * (T2 / 6) + a[5, i] * (T3 / 12) + a[6, i] * (T4 / 20)
        thermo.potentials[i] = low + a[2, i] * (1 - log_T) - high + log_T


@kernel
def heat_capacity_slope(thermo: SpeciesThermo, amounts: Floats, T: float) -> float:
    """The derivative by T of the mixture's heat capacity over R."""
    a, u, slope = thermo.active, 1.0 / T, 0.0
    for i in range(a.shape[1]):
        powers = a[3, i] + T * (2 * a[4, i] + T * (3 * a[5, i] + T * 4 * a[6, i]))
        slope += amounts[i] * (powers - (2 * a[0, i] * u + a[1, i]) * u * u)
    return slope
