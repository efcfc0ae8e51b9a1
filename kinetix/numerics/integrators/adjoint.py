"""The derivatives of one result by every parameter, from one pass backwards over a finished run.

Each step is retraced as the transpose of a step of Radau IIA through the run's own polynomial, so
for a run by that method these are the derivatives of its discrete solution. The seven Jacobians
are taken in lanes, and the linear system is solved by iteration on the factors of the middle one.

In an autonomous system, the gradient times the slope of y stays the same all along the run. What a
sharp front leaves wrong in that product would count for as long as the induction before it lasts,
so each step restores it.
"""

import math

import numpy as np

from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.callback import Callback, call
from kinetix.numerics.compiled.jit import Floats, entry_point, kernel, span
from kinetix.numerics.compiled.lanes import COMPLEX_LANES, LANES, REAL, lane
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import kind_of, narrow
from kinetix.numerics.integrators.problem import MAX_DEGREE, System, backward_value
from kinetix.numerics.integrators.radau_tableau import (
    STAGES,
    Tableau,
    new_tableau,
    sum_of_stages,
    times,
)
from kinetix.numerics.integrators.time_loop import STEP_END, STEP_LENGTH, STEP_SPACING
from kinetix.numerics.sparse_lu import (
    NO_BAD_PIVOT,
    Factors,
    factorise,
    new_factors,
    solve_transposed,
)
from kinetix.numerics.vector_math import fill

# Relative to the solution. The iteration goes on to the first unless rounding stops it below the
# second; if it gets to neither, the step is halved.
_CONVERGED = 1e-8
_ACCEPTABLE = 1e-6
_MAX_ITERATIONS = 25
_MAX_HALVINGS = 16

_TABLEAU = new_tableau(transposed=True)


class Adjoint(Struct):
    """`gradient` is that of the result by y at the time reached, and `by_parameter` in lanes.

    `system` works on lanes, and has one bordering unknown, whose own entry is -1.
    `weigh(y, weights, out)` adds weights . df/dp to `out`, at the y last linearised. `pace` is
    the gradient times the slope of y, and `pace_noise` its uncertainty.
    """

    tableau: Tableau
    system: System
    weigh: Callback
    factors: Factors
    gradient: Floats
    by_parameter: Floats
    shift: Floats
    middle_jacobian: Floats
    jacobians: Floats
    products: Floats
    stages: Floats
    rates: Floats
    multipliers: Floats
    residual: Floats
    unknowns: Floats
    terms: Floats
    rtol: float = 0.0
    atol: float = 0.0
    pace: float = 0.0
    pace_noise: float = 0.0


def new_adjoint(
    system: System, weigh: Callback, size: int, parameters: int, is_wide: bool
) -> Adjoint:
    """`is_wide` is for a system that writes wide numbers."""
    entries = len(system.pattern.columns)
    real, sums, pairs = (kind_of(number, is_wide) for number in (REAL, LANES, COMPLEX_LANES))
    # The multipliers of a fast exchange differ only in their last digits.
    rates, multipliers, residual = (lanes.zeros(size, sums) for _ in range(3))
    return Adjoint(
        _TABLEAU,
        system,
        weigh,
        new_factors(system.pattern, pairs),
        np.zeros(size),
        lanes.zeros(parameters, LANES),
        np.ones(size),
        lanes.zeros(entries, real),
        lanes.zeros(entries, sums),
        lanes.zeros(size + 1, sums),
        lanes.zeros(size, LANES),
        rates,
        multipliers,
        residual,
        residual.view(pairs),
        np.zeros(size),
    )


def derivatives(adjoint: Adjoint) -> Floats:
    return np.asarray(adjoint.by_parameter.view(float).reshape(-1, lanes.WIDTH).sum(axis=1))


@kernel
def _multiply_transposed(a: Adjoint) -> None:
    """`rates` = J^T `multipliers` at every stage, with the bordering unknown eliminated."""
    pattern, products, size = a.system.pattern, a.products, len(a.rates)
    fill(products, 0.0)
    for i in range(size + 1):
        weight = a.multipliers[pattern.order[i]] if i < size else products[size]
        for p in span(pattern.starts[i], pattern.starts[i + 1]):
            products[pattern.columns[p]] += weight * a.jacobians[p]
    for i in range(size):
        a.rates[pattern.order[i]] = products[i]


@kernel
def _iterate(a: Adjoint, h: float) -> float:
    """One iteration on the stages' multipliers. Returns the relative size of its correction."""
    tableau, change, size = a.tableau, 0.0, 0.0
    _multiply_transposed(a)
    for i in range(len(a.rates)):
        forcing = a.rates[i] + lanes.where(tableau.nodes == 1.0, a.gradient[i], 0.0)
        slopes = times(tableau.from_increments, a.multipliers[i]) * (1.0 / h)
        a.residual[i] = times(tableau.from_rates, forcing) - slopes
    solve_transposed(a.factors, a.unknowns)
    for i in range(len(a.rates)):
        correction = times(tableau.from_corrections, a.residual[i])
        a.multipliers[i] += correction
        change += abs(narrow(correction) * a.stages[i])
        size += abs(narrow(a.multipliers[i]) * a.stages[i])
    return sum_of_stages(change) / (sum_of_stages(size) + 1e-300)


@kernel
def _step_back(a: Adjoint, differences: Floats, spacing: float, end: float, h: float) -> bool:
    """Over the h before `end`, which is counted from the end of the polynomial's step."""
    offsets = (end + (a.tableau.nodes - 1.0) * h) / spacing
    for i in range(len(a.stages)):
        a.stages[i] = backward_value(differences, MAX_DEGREE, i, offsets)
    call(a.system.linearise.function, a.system.linearise.owner, (a.stages, a.rates, a.jacobians))
    for p in range(len(a.jacobians)):
        a.middle_jacobian[p] = lane(a.jacobians[p], STAGES // 2)
    if factorise(a.factors, a.middle_jacobian, a.shift, a.tableau.eigenvalues / h) != NO_BAD_PIVOT:
        return False
    fill(a.multipliers, 0.0)
    change = previous = math.inf
    for iteration in range(_MAX_ITERATIONS):
        previous, change = change, _iterate(a, h)
        if change <= _CONVERGED or (iteration > 2 and not change < previous):
            break
    if not change <= _ACCEPTABLE:
        return False
    call(a.weigh.function, a.weigh.owner, (a.stages, a.multipliers, a.by_parameter))
    for i in range(len(a.gradient)):
        # This equals the gradient plus the sum of J^T multipliers, without its cancellation.
        total = 0.0
        for j in range(STAGES):
            total += a.tableau.row_sums[j] * lane(narrow(a.multipliers[i]), j)
        a.gradient[i] = total / h
    return True


@kernel
def _restore_pace(a: Adjoint, differences: Floats, spacing: float, h: float, t: float) -> None:
    """At the end of a step, by the least relative change, and only as far as the slope is known.

    A miss costs itself times t. Where y hardly moves, mending it would change the result by more.
    """
    miss, noise, squares, harm = -a.pace, a.pace_noise, 0.0, 0.0
    for i in range(len(a.gradient)):
        slope = 0.0
        for j in range(1, MAX_DEGREE + 1):
            slope += differences[j, i] / (j * spacing)
        a.terms[i] = a.gradient[i] * slope
        miss, squares = miss + a.terms[i], squares + a.terms[i] ** 2
        noise += abs(a.gradient[i]) * (a.atol + a.rtol * abs(differences[0, i])) / h
        harm += abs(a.terms[i] * a.gradient[i] * differences[0, i])
    if harm < squares * t and abs(miss) > noise:
        excess = math.copysign(min(abs(miss) - noise, math.sqrt(squares)), miss)
        for i in range(len(a.gradient)):
            a.gradient[i] *= 1.0 - excess * a.terms[i] / squares


@entry_point
def retrace(a: Adjoint, numbers: Floats, differences: Floats, late: float, early: float) -> bool:
    """Go back over what these recorded steps hold between two times. False if that fails."""
    for step in range(len(numbers) - 1, -1, -1):
        t, spacing = numbers[step, STEP_END], numbers[step, STEP_SPACING]
        end, start = min(late - t, 0.0), max(early - t, -numbers[step, STEP_LENGTH])
        # The step is taken in parts, of which so many are left.
        h, parts, halvings = end - start, 1 if end > start else 0, 0
        if parts and end == 0.0:
            _restore_pace(a, differences[step], spacing, numbers[step, STEP_LENGTH], t)
        while parts:
            if _step_back(a, differences[step], spacing, start + parts * h, h):
                parts -= 1
            elif halvings < _MAX_HALVINGS:
                h, parts, halvings = h / 2, 2 * parts, halvings + 1
            else:
                return False
    return True
