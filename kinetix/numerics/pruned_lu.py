"""LU factors of four complex Newton matrices, without the entries that are too small to matter.

The matrices are those of `sparse_lu`. In a large mechanism most of their entries join species that
hardly touch each other in the state at hand. Leaving those out changes how fast Newton's iteration
converges, by about the share that is allowed, but not what it converges to.
"""

import math
from typing import Any

import numpy as np

from kinetix.numerics.compiled.jit import Floats, Indices, inline_kernel, kernel, span
from kinetix.numerics.compiled.lanes import all_lanes, zeros
from kinetix.numerics.compiled.products import less_product, less_terms, sum_of_terms
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import as_element, narrow
from kinetix.numerics.sparse_lu import NO_BAD_PIVOT, smallest_pivot
from kinetix.numerics.sparsity import Pattern


class Triangle(Struct):
    """The entries that were kept, by rows, with room for all."""

    starts: Indices
    columns: Indices
    values: Floats


class PrunedFactors(Struct):
    """L has the pivots, whose reciprocals are in `per_pivots`, and U has ones on its diagonal.

    An entry is left out if its product with `sizes` of its column is within `floors` of its row.
    The caller sets both, in the order of elimination.
    """

    pattern: Pattern
    lower: Triangle
    upper: Triangle
    per_pivots: Floats
    row: Floats
    sizes: Floats
    floors: Floats
    smallest_pivot: float


def new_factors(pattern: Pattern, number: Any) -> PrunedFactors:
    size, below = len(pattern.order), int((pattern.diagonals - pattern.starts[:-1]).sum())
    lower, upper = (
        Triangle(np.zeros(size + 1, np.uint32), np.zeros(count, np.uint32), zeros(count, number))
        for count in (below, len(pattern.columns) - size - below)
    )
    vectors = zeros(size, number), zeros(size, number), np.ones(size), np.zeros(size)
    return PrunedFactors(pattern, lower, upper, *vectors, smallest_pivot(number))


@inline_kernel
def _matters(factors: PrunedFactors, k: Any, floor: float) -> bool:
    return not all_lanes(abs(narrow(factors.row[k])) * factors.sizes[k] <= floor)


@kernel
def factorise(factors: PrunedFactors, jacobian: Floats, shift: Floats, scale: float) -> int:
    """Returns `NO_BAD_PIVOT`, or the first variable whose pivot vanished."""
    pattern, lower, upper, row = factors.pattern, factors.lower, factors.upper, factors.row
    order, starts, columns = pattern.order, pattern.starts, pattern.columns
    below = above = np.uint64(0)
    for i in range(len(order)):
        floor, diagonal = factors.floors[i], pattern.diagonals[i]
        for p in span(starts[i], starts[i + 1]):
            row[columns[p]] = -jacobian[p]
        row[i] += (shift[order[i]] if i < len(shift) else 0.0) * scale
        unreduced = abs(narrow(row[i]))
        for p in span(starts[i], diagonal):
            k = columns[p]
            if _matters(factors, k, floor):
                multiplier = lower.values[below] = row[k]
                lower.columns[below] = k
                below += np.uint64(1)
                for q in span(upper.starts[k], upper.starts[k + 1]):
                    j = upper.columns[q]
                    row[j] = less_product(row[j], multiplier, upper.values[q])
        pivot = abs(narrow(row[i]))
        if not all_lanes((pivot > factors.smallest_pivot * unreduced) & (pivot < math.inf)):
            return int(order[min(i, len(shift) - 1)])
        per_pivot = factors.per_pivots[i] = 1.0 / row[i]
        for p in span(diagonal + 1, starts[i + 1]):
            # Written in any case, since a branch would be guessed wrong half the time.
            k = upper.columns[above] = columns[p]
            upper.values[above] = per_pivot * row[k]
            above += np.uint64(_matters(factors, k, floor))
        lower.starts[i + 1], upper.starts[i + 1] = below, above
    return NO_BAD_PIVOT


@kernel
def solve(factors: PrunedFactors, vector: Floats) -> None:
    """Replace the right-hand side `vector` by the solution."""
    order, lower, upper, x = factors.pattern.order, factors.lower, factors.upper, factors.row
    zero, one = as_element(x, 0.0), np.uint64(1)
    for i in span(0, len(order)):
        terms = (vector[order[i]] if i < len(vector) else zero), zero
        for p in span(lower.starts[i], lower.starts[i + one]):
            terms = less_terms(terms, lower.values[p], x[lower.columns[p]])
        x[i] = sum_of_terms(terms) * factors.per_pivots[i]
    q, row = np.uint64(upper.starts[len(order)]), np.uint64(len(order))
    while row:
        row -= one
        terms = x[row], zero
        # From the right, so that a row needs the one before it only for its last term.
        while q > upper.starts[row]:
            q -= one
            terms = less_terms(terms, upper.values[q], x[upper.columns[q]])
        x[row] = sum_of_terms(terms)
    for i in span(0, len(vector)):
        vector[order[i]] = x[i]
