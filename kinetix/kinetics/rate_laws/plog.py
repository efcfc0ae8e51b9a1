"""Arrhenius sums at several pressures, with ln k linear in ln P between them."""

import math
from collections.abc import Mapping

from kinetix.constants import GAS_CONSTANT
from kinetix.kinetics.rate_constants import RateConstants, Value, set_rate
from kinetix.kinetics.sparse import starts_of
from kinetix.mechanism.rates import Plog, PlogLevel
from kinetix.numerics.compiled import jit
from kinetix.numerics.compiled.jit import Floats, Indices, floats, indices, kernel, span
from kinetix.numerics.compiled.lanes import all_lanes, any_lane, where
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.vector_math import LOWEST_EXPONENT, exp, log

# ln k of a level whose terms sum to zero or less.
_FLOOR = LOWEST_EXPONENT - 1.0


class PlogTable(Struct):
    """Each reaction's pressure levels, and each level's terms as (sign, ln |A|, b, Ea/R).

    A term's sign is relative to the usual sign of its level's sum, which is in `level_signs`.
    """

    reactions: Indices
    first_level: Indices
    log_pressures: Floats
    level_signs: Floats
    first_term: Indices
    terms: Floats


def _is_negative(level: PlogLevel) -> bool:
    return level.terms[0].A < 0 if len(level.terms) == 1 else level.signs() == {-1}


def new_table(rates: Mapping[int, Plog]) -> PlogTable:
    groups = [rate.levels() for rate in rates.values()]
    levels = [level for group in groups for level in group]
    signs = [-1.0 if _is_negative(level) else 1.0 for level in levels]
    terms = [
        [
            (math.copysign(1, sign * term.A), math.log(abs(term.A)), term.b, term.Ea / GAS_CONSTANT)
            for term in level.terms
            if term.A
        ]
        for level, sign in zip(levels, signs, strict=True)
    ]
    return PlogTable(
        reactions=indices(list(rates)),
        first_level=starts_of(groups),
        log_pressures=floats([math.log(level.pressure) for level in levels]),
        level_signs=floats(signs),
        first_term=starts_of(terms),
        terms=floats([term for group in terms for term in group]).reshape(-1, 4),
    )


@jit.unfused_kernel
def _term(terms: Floats, p: int, log_T: float, u: float) -> tuple[float, float]:
    return terms[p, 1] + terms[p, 2] * log_T - terms[p, 3] * u, terms[p, 2] + terms[p, 3] * u


@jit.inline_kernel
def _level(table: PlogTable, level: int, log_T: float, u: float) -> tuple[float, float]:
    """ln |k| at one pressure level, and its derivative by ln T."""
    start, stop = table.first_term[level], table.first_term[level + 1]
    if stop == start + 1:
        return _term(table.terms, start, log_T, u)
    return _sum(table.terms, start, stop, log_T, u)


@kernel
def _sum(terms: Floats, start: int, stop: int, log_T: float, u: float) -> tuple[float, float]:
    largest, total, slope = -math.inf, 0.0, 0.0
    for p in span(start, stop):
        largest = max(largest, _term(terms, p, log_T, u)[0])
    for p in span(start, stop):
        exponent, term_slope = _term(terms, p, log_T, u)
        term = terms[p, 0] * exp(exponent - largest)
        total += term
        slope += term * term_slope
    return where(total > 0.0, largest + log(total), _FLOOR), where(total > 0.0, slope / total, 0.0)


@jit.unfused_kernel
def _interval(
    table: PlogTable, level: int, is_last: bool, log_T: float, u: float, log_P: float
) -> Value:
    """From this level up to the next: ln |k|, its sign, two derivatives, and the lowest ln k."""
    log_k, slope = _level(table, level, log_T, u)
    sign, by_pressure, lowest = table.level_signs[level], 0.0, log_k
    if not is_last and any_lane(log_P > table.log_pressures[level]):
        per_width = 1.0 / (table.log_pressures[level + 1] - table.log_pressures[level])
        share = max(log_P - table.log_pressures[level], 0.0) * per_width
        next_log_k, next_slope = _level(table, level + 1, log_T, u)
        lowest = min(log_k, where(share > 0.0, next_log_k, log_k))
        per_width = where(share > 0.0, per_width, 0.0)
        if table.level_signs[level + 1] == table.level_signs[level]:
            by_pressure = (next_log_k - log_k) * per_width
            log_k += share * (next_log_k - log_k)
            slope += share * (next_slope - slope)
        else:
            # No logarithm spans a change of sign, so k itself is interpolated.
            largest = max(log_k, where(share > 0.0, next_log_k, log_k))
            lower, upper = sign * exp(log_k - largest), -sign * exp(next_log_k - largest)
            log_k, sign = largest, (1 - share) * lower + share * upper
            per_k = where(sign == 0.0, 0.0, 1.0 / sign)
            by_pressure = (upper - lower) * per_width * per_k
            slope = ((1 - share) * lower * slope + share * upper * next_slope) * per_k
    return log_k, sign, slope, by_pressure, lowest


@jit.inline_kernel
def evaluate(table: PlogTable, j: int, log_T: float, u: float, log_P: float) -> Value:
    level, last = int(table.first_level[j]), table.first_level[j + 1] - 1
    while level < last and all_lanes(table.log_pressures[level + 1] <= log_P):
        level += 1
    # Lanes may lie in several intervals. Each takes the last that it has reached.
    start, log_k, sign, by_T, by_P, strayed = -math.inf, 0.0, 1.0, 0.0, 0.0, 0.0
    while level <= last and any_lane(start <= log_P):
        own, is_in = _interval(table, level, level == last, log_T, u, log_P), start <= log_P
        log_k, sign = where(is_in, own[0], log_k), where(is_in, own[1], sign)
        by_T, by_P = where(is_in, own[2], by_T), where(is_in, own[3], by_P)
        strayed = where(where(is_in, own[4], 0.0) == _FLOOR, 1.0, strayed)
        level += 1
        start = table.log_pressures[min(level, last)]
    return log_k, sign, by_T, by_P, strayed


def update(table: PlogTable, k: RateConstants) -> None:
    for j in range(len(table.reactions)):
        set_rate(k, table.reactions[j], evaluate(table, j, k.log_T, k.inverse_T, k.log_P))
