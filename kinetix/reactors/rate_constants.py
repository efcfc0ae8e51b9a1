"""The rate constant of every direction at one temperature and pressure, compiled.

Everything is summed in the exponent and exponentiated once, so a reverse rate stays right when
the forward rate or the equilibrium constant alone would overflow or underflow.
"""

import math
from typing import Any

from kinetix.numerics.jit import Flags, Floats, inline_kernel, kernel, span
from kinetix.numerics.lanes import all_lanes, any_lane, where, zeros
from kinetix.numerics.struct import Struct
from kinetix.numerics.vector_math import LOWEST_EXPONENT, exp, log
from kinetix.reactors.tables import BalanceTable, ChebyshevTable, Kinetics, PlogTable

# ln k of a PLOG level whose terms sum to zero or less.
_FLOOR = LOWEST_EXPONENT - 1.0


class RateConstants(Struct):
    """k for each direction, and the sign that each PLOG reaction gives it.

    `by_temperature` and `by_pressure` are d ln k/d ln T and d ln k/d ln P of the PLOG and
    Chebyshev reactions, and zero for the rest.
    `strayed` marks the reactions that were floored or extrapolated at some time.
    """

    strayed: Flags
    values: Floats
    signs: Floats
    by_temperature: Floats
    by_pressure: Floats


def new_rate_constants(kinetics: Kinetics, strayed: Flags, number: Any) -> RateConstants:
    directions = len(kinetics.arrhenius.amplitudes)
    sizes = (directions, len(kinetics.plog.reactions), directions, len(strayed))
    return RateConstants(strayed, *(zeros(size, number) for size in sizes))


@inline_kernel
def _plog_term(terms: Floats, p: int, log_T: float, u: float) -> tuple[float, float]:
    return terms[p, 1] + terms[p, 2] * log_T - terms[p, 3] * u, terms[p, 2] + terms[p, 3] * u


@inline_kernel
def _plog_level(table: PlogTable, level: int, log_T: float, u: float) -> tuple[float, float]:
    """ln |k| at one pressure level, and its derivative by ln T."""
    start, stop = table.first_term[level], table.first_term[level + 1]
    if stop == start + 1:
        return _plog_term(table.terms, start, log_T, u)
    return _plog_sum(table.terms, start, stop, log_T, u)


@kernel
def _plog_sum(terms: Floats, start: int, stop: int, log_T: float, u: float) -> tuple[float, float]:
    largest, total, slope = -math.inf, 0.0, 0.0
    for p in span(start, stop):
        largest = max(largest, _plog_term(terms, p, log_T, u)[0])
    for p in span(start, stop):
        exponent, term_slope = _plog_term(terms, p, log_T, u)
        term = terms[p, 0] * exp(exponent - largest)
        total += term
        slope += term * term_slope
    return where(total > 0.0, largest + log(total), _FLOOR), where(total > 0.0, slope / total, 0.0)


@inline_kernel
def _plog_interval(
    table: PlogTable, level: int, is_last: bool, log_T: float, u: float, log_P: float
) -> tuple[float, float, float, float, float]:
    """From this level up to the next: ln |k|, its sign, two derivatives, and the lowest ln k."""
    log_k, slope = _plog_level(table, level, log_T, u)
    sign, by_pressure, lowest = table.level_signs[level], 0.0, log_k
    if not is_last and any_lane(log_P > table.log_pressures[level]):
        per_width = 1.0 / (table.log_pressures[level + 1] - table.log_pressures[level])
        share = max(log_P - table.log_pressures[level], 0.0) * per_width
        next_log_k, next_slope = _plog_level(table, level + 1, log_T, u)
        lowest = min(log_k, next_log_k)
        if table.level_signs[level + 1] == table.level_signs[level]:
            by_pressure = (next_log_k - log_k) * per_width
            log_k += share * (next_log_k - log_k)
            slope += share * (next_slope - slope)
        else:
            # No logarithm spans a change of sign, so k itself is interpolated.
            largest = max(log_k, next_log_k)
            lower, upper = sign * exp(log_k - largest), -sign * exp(next_log_k - largest)
            log_k, sign = largest, (1 - share) * lower + share * upper
            per_k = where(sign == 0.0, 0.0, 1.0 / sign)
            by_pressure = (upper - lower) * per_width * per_k
            slope = ((1 - share) * lower * slope + share * upper * next_slope) * per_k
    return log_k, sign, slope, by_pressure, lowest


@kernel
def _update_plog(table: PlogTable, k: RateConstants, log_T: float, u: float, log_P: float) -> None:
    for j in range(len(table.reactions)):
        r, level, last = table.reactions[j], int(table.first_level[j]), table.first_level[j + 1] - 1
        while level < last and all_lanes(table.log_pressures[level + 1] <= log_P):
            level += 1
        # Lanes may lie in several intervals. Each takes the last that it has reached.
        start = -math.inf
        while level <= last and any_lane(start <= log_P):
            log_k, sign, slope, by_pressure, lowest = _plog_interval(
                table, level, level == last, log_T, u, log_P
            )
            k.values[r] = where(start <= log_P, log_k, k.values[r])
            k.signs[j] = where(start <= log_P, sign, k.signs[j])
            k.by_temperature[r], k.by_pressure[r] = slope, by_pressure
            k.strayed[r] |= any_lane(lowest == _FLOOR)
            level += 1
            start = table.log_pressures[min(level, last)]


@kernel
def _chebyshev_series(coefficients: Floats, x: float, y: float) -> tuple[float, float, float]:
    """A double Chebyshev series, and its derivatives by x (rows) and y (columns)."""
    value = by_x = by_y = 0.0
    # Each recurrence starts from T(-1) = x, with slope 1, and T(0) = 1.
    tx, tx_before, dx, dx_before = 1.0, x, 0.0, 1.0
    for i in range(coefficients.shape[0]):
        row = row_by_y = 0.0
        ty, ty_before, dy, dy_before = 1.0, y, 0.0, 1.0
        for j in range(coefficients.shape[1]):
            row += coefficients[i, j] * ty
            row_by_y += coefficients[i, j] * dy
            dy, dy_before = 2 * ty + 2 * y * dy - dy_before, dy
            ty, ty_before = 2 * y * ty - ty_before, ty
        value += tx * row
        by_x += dx * row
        by_y += tx * row_by_y
        dx, dx_before = 2 * tx + 2 * x * dx - dx_before, dx
        tx, tx_before = 2 * x * tx - tx_before, tx
    return value, by_x, by_y


@kernel
def _update_chebyshev(table: ChebyshevTable, k: RateConstants, u: float, log_P: float) -> None:
    for j in range(len(table.reactions)):
        r, limits = table.reactions[j], table.limits[j]
        x_scale, y_scale = 2 / (limits[1] - limits[0]), 2 / (limits[3] - limits[2])
        x, y = (u - limits[0]) * x_scale - 1, (log_P - limits[2]) * y_scale - 1
        k.values[r], by_x, by_y = _chebyshev_series(table.coefficients[j], x, y)
        k.by_temperature[r], k.by_pressure[r] = -by_x * x_scale * u, by_y * y_scale
        k.strayed[r] |= any_lane(max(abs(x), abs(y)) > 1 + 1e-6)


@kernel
def _add_reaction_change(
    table: BalanceTable, per_species: Floats, forward: Floats, reverse: Floats
) -> None:
    """reverse = forward + the change of `per_species` over each reaction that thermo reverses."""
    slots = table.slots
    for r in range(slots.shape[1]):
        made = per_species[slots[0, r]] + per_species[slots[1, r]]
        reverse[r] = forward[r] + (made - (per_species[slots[2, r]] + per_species[slots[3, r]]))
    for e in range(len(table.other_reactions)):
        change = table.other_counts[e] * per_species[table.other_species[e]]
        reverse[table.other_reactions[e]] += change


@kernel
def follows_pressure(kinetics: Kinetics) -> bool:
    return len(kinetics.plog.reactions) + len(kinetics.chebyshev.reactions) > 0


@kernel
def update_rate_constants(
    kinetics: Kinetics, k: RateConstants, potentials: Floats, T: float, log_T: float, P: float
) -> None:
    arrhenius, count = kinetics.arrhenius, len(k.by_pressure)
    u = 1.0 / T
    for d in range(len(k.values)):
        k.values[d] = arrhenius.powers[d] * log_T - arrhenius.temperatures[d] * u
    if follows_pressure(kinetics):
        log_P = log(max(P, 1e-300))
        _update_plog(kinetics.plog, k, log_T, u, log_P)
        _update_chebyshev(kinetics.chebyshev, k, u, log_P)
    _add_reaction_change(kinetics.balance, potentials, k.values, k.values[count:])
    for d in range(len(k.values)):
        k.values[d] = arrhenius.amplitudes[d] * exp(k.values[d])
    for j in range(len(k.signs)):
        r = kinetics.plog.reactions[j]
        k.values[r] *= k.signs[j]
        if r < kinetics.balance.slots.shape[1]:
            k.values[count + r] *= k.signs[j]


@kernel
def temperature_slopes(
    kinetics: Kinetics, k: RateConstants, potential_slopes: Floats, T: float, out: Floats
) -> None:
    """d ln k/d ln T of every direction, given d(g/RT)/d ln T of every species."""
    arrhenius, u = kinetics.arrhenius, 1.0 / T
    for d in range(len(out)):
        out[d] = k.by_temperature[d] + arrhenius.powers[d] + arrhenius.temperatures[d] * u
    _add_reaction_change(kinetics.balance, potential_slopes, out, out[len(k.by_pressure) :])
