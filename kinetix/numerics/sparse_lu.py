"""LU factors of scale diag(shift) - J on a fixed pattern, without pivoting.

With complex lanes for the scale, the factors and the vectors, that is four matrices at once.

J may have more rows than the system has variables. The extra, bordering rows define auxiliary
unknowns, which turn a dense low-rank term into one row and one column. They come last, have no
shift and no right-hand side, and their solution is dropped.
"""

import math
from typing import Any

from kinetix.numerics.compiled.jit import Floats, Indices, kernel, span
from kinetix.numerics.compiled.lanes import REAL, all_lanes, where, zeros
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import narrow, rounding_of
from kinetix.numerics.sparsity import Pattern
from kinetix.numerics.vector_math import add_scaled, dot

# A shift that holds its variable fixed: the row becomes a row of the identity.
FROZEN = math.inf
NO_BAD_PIVOT = -1
# A pivot within this many roundings of the diagonal it came from is noise.
_PIVOT_ROUNDINGS = 3.6


class Factors(Struct):
    """L and U on `pattern`. The diagonal holds the reciprocal pivots.

    Each row of U is zero from its entry in `ends` on.
    """

    pattern: Pattern
    values: Floats
    row: Floats
    ends: Indices
    smallest_pivot: float


def smallest_pivot(number: Any) -> float:
    """As a share of the diagonal that it came from."""
    return _PIVOT_ROUNDINGS * rounding_of(number)


def new_factors(pattern: Pattern, number: Any = REAL) -> Factors:
    values, row = zeros(len(pattern.columns), number), zeros(len(pattern.order), number)
    ends = pattern.starts[1:].copy()
    return Factors(pattern, values, row, ends, smallest_pivot(number))


@kernel
def _eliminate_dense(factors: Factors, i: int) -> None:
    """Clear row i's entries in the dense block, four at a time to spare loads and stores."""
    pattern, values, row = factors.pattern, factors.values, factors.row
    diagonals, size = pattern.diagonals, len(row)
    for k in range(pattern.dense_from, i - 3, 4):
        for j in span(k, k + 4):
            row[j] *= values[diagonals[j]]
            for m in span(j + 1, k + 4):
                row[m] -= row[j] * values[diagonals[j] + m - j]
        a, b, c, d, rest = row[k], row[k + 1], row[k + 2], row[k + 3], row[k + 4 :]
        first, second = values[diagonals[k] + 4 :], values[diagonals[k + 1] + 3 :]
        third, fourth = values[diagonals[k + 2] + 2 :], values[diagonals[k + 3] + 1 :]
        for m in range(len(rest)):
            rest[m] = rest[m] - a * first[m] - b * second[m] - c * third[m] - d * fourth[m]
    for k in range(i - (i - pattern.dense_from) % 4, i):
        row[k] *= values[diagonals[k]]
        add_scaled(-row[k], values[diagonals[k] + 1 : diagonals[k] + size - k], row[k + 1 :])


@kernel
def factorise(factors: Factors, jacobian: Floats, shift: Floats, scale: float) -> int:
    """Factor row by row. Returns `NO_BAD_PIVOT`, or the first variable whose pivot vanished.

    That leaves NaN in the factors, but only in the lanes where it happened. `jacobian` may be
    the factors' own values.
    """
    pattern = factors.pattern
    order, starts, diagonals = pattern.order, pattern.starts, pattern.diagonals
    columns, dense_from = pattern.columns, pattern.dense_from
    values, row, ends, bad_pivot = factors.values, factors.row, factors.ends, NO_BAD_PIVOT
    for i in range(len(order)):
        start, diagonal, stop = starts[i], diagonals[i], starts[i + 1]
        row_shift = shift[order[i]] if i < len(shift) else 0.0
        if row_shift == FROZEN:
            for p in span(start, stop):
                values[p] = 0.0
            values[diagonal], ends[i] = 1.0, diagonal
            continue
        ends[i] = stop
        for p in span(start, stop):
            row[columns[p]] = -jacobian[p]
        row[i] += row_shift * scale
        unreduced = abs(narrow(row[i]))
        for p in span(start, diagonal - max(i - dense_from, 0)):
            k = columns[p]
            # Whole rows are often zero: that of a fixed T, and those of an element that is absent.
            if all_lanes(narrow(row[k]) == 0.0):
                continue
            multiplier = row[k] = row[k] * values[diagonals[k]]
            for q in span(diagonals[k] + 1, ends[k]):
                row[columns[q]] -= multiplier * values[q]
        if i > dense_from:
            _eliminate_dense(factors, i)
        pivot = abs(narrow(row[i]))
        is_sound = (pivot > factors.smallest_pivot * unreduced) & (pivot < math.inf)
        if bad_pivot == NO_BAD_PIVOT and not all_lanes(is_sound):
            bad_pivot = int(order[min(i, len(shift) - 1)])
        for p in span(start, stop):
            values[p] = row[columns[p]]
        values[diagonal] = where(is_sound, 1.0 / row[i], math.nan)
    return bad_pivot


@kernel
def solve(factors: Factors, vector: Floats) -> None:
    """Replace the right-hand side `vector` by the solution."""
    pattern = factors.pattern
    order, starts, diagonals = pattern.order, pattern.starts, pattern.diagonals
    columns, dense_from = pattern.columns, pattern.dense_from
    values, x = factors.values, factors.row
    size = len(order)
    for i in range(size):
        value = vector[order[i]] if i < len(vector) else 0.0
        sparse_stop = diagonals[i] - max(i - dense_from, 0)
        for p in span(starts[i], sparse_stop):
            value -= values[p] * x[columns[p]]
        if i > dense_from:
            value -= dot(values[sparse_stop : diagonals[i]], x[dense_from:])
        x[i] = value
    for i in range(size - 1, -1, -1):
        value = x[i]
        if i >= dense_from:
            value -= dot(values[diagonals[i] + 1 : starts[i + 1]], x[i + 1 :])
        else:
            for p in span(diagonals[i] + 1, starts[i + 1]):
                value -= values[p] * x[columns[p]]
        x[i] = value * values[diagonals[i]]
    for i in range(len(vector)):
        vector[order[i]] = x[i]


@kernel
def solve_transposed(factors: Factors, vector: Floats) -> None:
    """As `solve`, for the transpose of the matrix, without conjugation."""
    pattern = factors.pattern
    order, starts, diagonals = pattern.order, pattern.starts, pattern.diagonals
    columns, values, x = pattern.columns, factors.values, factors.row
    for i in range(len(order)):
        x[i] = vector[order[i]] if i < len(vector) else 0.0
    for i in range(len(order)):
        value = x[i] = x[i] * values[diagonals[i]]
        for p in span(diagonals[i] + 1, starts[i + 1]):
            x[columns[p]] -= value * values[p]
    for i in range(len(order) - 1, -1, -1):
        value = x[i]
        for p in span(starts[i], diagonals[i]):
            x[columns[p]] -= value * values[p]
    for i in range(len(vector)):
        vector[order[i]] = x[i]


@kernel
def pivots_are_positive(factors: Factors, size: int) -> bool:
    """False if some leading block of the first `size` rows has a real mode that grows."""
    for i in range(size):  # noqa: SIM110
        if factors.values[factors.pattern.diagonals[i]] <= 0.0:
            return False
    return True
