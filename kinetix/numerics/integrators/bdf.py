"""Variable-order BDF (orders 1 to 5) in backward differences, for stiff and algebraic rows.

Choose it for reduced runs, or if rates are not smooth. The formulas are the numerical
differentiation variant of Shampine and Reichelt, SIAM J. Sci. Comput. 18 (1997) 1. The Jacobian and
its factors are reused over many steps, and the known rate of convergence lets most steps stop after
one iteration. The last variable is solved for through its ties, as in `radau`.
"""

import math

import numpy as np

from kinetix.numerics.compiled.callback import Callback, bind
from kinetix.numerics.compiled.jit import Floats, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import problem
from kinetix.numerics.integrators.problem import Equations, Integration, evaluate, linearise
from kinetix.numerics.sparse_lu import factorise, solve
from kinetix.numerics.vector_math import (
    add_scaled,
    copy,
    dot,
    exp,
    fill,
    largest_weighted,
    log,
    weighted_norm,
)

MAX_ORDER = 5
_KAPPA = np.array([0, -0.1850, -1 / 9, -0.0823, -0.0415, 0])
GAMMA = np.concatenate(([0], np.cumsum(1 / np.arange(1, MAX_ORDER + 1))))
ALPHA = (1 - _KAPPA) * GAMMA
ERROR_CONSTANT = _KAPPA * GAMMA + 1 / np.arange(1, MAX_ORDER + 2)

# Steps aim at this share of the tolerance; above the second, the next step shrinks at once.
_TARGET_ERROR = 0.3
WORRYING_ERROR = 0.65
_MAX_GROWTH = 10.0
_SMALLEST_USEFUL_GROWTH = 1.2

MAX_ITERATIONS = 4
NEWTON_TOLERANCE = 0.03
# A measured rate of convergence is believed only down to this share of the one before.
RATE_MEMORY = 0.15
# The factors serve until h/alpha has moved by this much, or for this many steps.
_MAX_MISMATCH = 0.2
_MAX_FACTOR_AGE = 25
# A Jacobian younger than this many steps is factored again as it is.
_YOUNG_JACOBIAN = 8
_EXPIRED = 10**6


class Bdf(Struct):
    """The iterate, its distance from the prediction, and what the past adds to the formula."""

    equations: Equations
    iterate: Floats
    distance: Floats
    history: Floats
    rescaling: Floats
    next_order: int = 1
    next_ratio: float = 1.0
    equal_steps: int = 0
    factored_c: float = 0.0
    convergence_rate: float = 1.0
    jacobian_age: int = 0
    factor_age: int = 0


def new_method(run: Integration, longest_share: float, equations: Equations) -> problem.Method:
    """Its steps are short enough without a limit."""
    size, square = len(run.y), np.zeros((MAX_ORDER + 1, MAX_ORDER + 1))
    bdf = Bdf(equations, np.zeros(size), np.zeros(size), np.zeros(size), square)
    return problem.Method(bind(_step, bdf, type_of(run)), Callback(), np.zeros(0))


@kernel
def _restart(bdf: Bdf, run: Integration) -> None:
    progress = run.progress
    evaluate(run, run.y, run.f)
    progress.spacing = problem.first_step(run, run.f)
    for j in range(len(run.differences)):
        fill(run.differences[j], 0.0)
    copy(run.y, run.differences[0])
    add_scaled(progress.spacing, run.f, run.differences[1])
    progress.degree = bdf.next_order = 1
    bdf.next_ratio = 1.0
    bdf.equal_steps = 0
    bdf.jacobian_age = bdf.factor_age = _EXPIRED


@kernel
def fill_rescaling(table: Floats, order: int, ratio: float) -> None:
    """table[m, j]: Newton's basis polynomial j at the new node m, then differenced over m."""
    for m in range(order + 1):
        table[m, 0] = 1.0
        for j in range(1, order + 1):
            table[m, j] = table[m, j - 1] * ((j - 1 - m * ratio) * (1.0 / j))
    for level in range(1, order + 1):
        for m in range(order, level - 1, -1):
            for j in range(1, order + 1):
                table[m, j] = table[m - 1, j] - table[m, j]


@kernel
def _rescale(bdf: Bdf, run: Integration, ratio: float) -> None:
    """Re-express the differences on a grid `ratio` times as wide."""
    order, table = run.progress.degree, bdf.rescaling
    fill_rescaling(table, order, ratio)
    for m in range(1, order + 1):
        target, own_weight = run.differences[m], table[m, m]
        for i in range(len(target)):
            target[i] *= own_weight
        for j in range(m + 1, order + 1):
            add_scaled(table[m, j], run.differences[j], target)
    run.progress.spacing *= ratio
    bdf.equal_steps = 0


@kernel
def _predict(bdf: Bdf, run: Integration) -> None:
    order, iterate, history = run.progress.degree, bdf.iterate, bdf.history
    copy(run.differences[0], iterate)
    fill(history, 0.0)
    fill(bdf.distance, 0.0)
    for j in range(1, order + 1):
        difference, weight = run.differences[j], GAMMA[j] / ALPHA[order]
        for i in range(len(iterate)):
            iterate[i] += difference[i]
            history[i] += weight * difference[i]


@kernel
def _refactor(bdf: Bdf, run: Integration, c: float, ties: Floats) -> bool:
    bdf.factored_c = c
    bdf.factor_age = 0
    bdf.convergence_rate = 1.0
    problem.mark_differential_rows(run)
    problem.tie_last_row(run.system.pattern, run.shift, ties, run.jacobian)
    return problem.note_pivot(run, factorise(run.factors, run.jacobian, run.shift, 1.0 / c))


@kernel
def _correct(bdf: Bdf, run: Integration) -> int:
    """Solve (history + distance)/c = f(prediction + distance) by modified Newton iteration."""
    progress, correction = run.progress, run.correction
    c = progress.spacing / ALPHA[progress.degree]
    volatile = run.system.jacobian_is_volatile
    stale = bdf.factor_age >= _MAX_FACTOR_AGE or abs(c / bdf.factored_c - 1) > _MAX_MISMATCH
    previous = 0.0
    for iteration in range(MAX_ITERATIONS):
        first = iteration == 0
        if volatile or (first and stale and bdf.jacobian_age >= _YOUNG_JACOBIAN):
            linearise(run, bdf.iterate, run.f, run.jacobian)
            bdf.jacobian_age, ties = 0, bdf.equations.ties
        else:
            evaluate(run, bdf.iterate, run.f)
            ties = bdf.equations.stage_ties
        if (volatile or (first and stale)) and not _refactor(bdf, run, c, ties):
            return problem.SINGULAR
        # Factors of another c are exact for stiff modes and off by c/factored_c for slow ones.
        compromise = 2.0 * c / (c + bdf.factored_c)
        last, per_c = len(correction) - 1, 1.0 / c
        for i in range(last):
            correction[i] = 0.0 if run.algebraic[i] else bdf.history[i] + bdf.distance[i]
        correction[last] = dot(correction[:last], ties) - (bdf.history[last] + bdf.distance[last])
        for i in range(last):
            correction[i] = compromise * (run.f[i] - correction[i] * per_c)
        solve(run.factors, correction)
        size = weighted_norm(correction, run.weights)
        if not math.isfinite(size):
            progress.limiter = largest_weighted(run.f, run.weights)
            return problem.NOT_FINITE
        add_scaled(1.0, correction, bdf.iterate)
        add_scaled(1.0, correction, bdf.distance)
        if not first:
            bdf.convergence_rate = max(RATE_MEMORY * bdf.convergence_rate, size / previous)
        rate = min(1.0, max(bdf.convergence_rate, abs(compromise - 1.0)))
        converged = size * rate * ERROR_CONSTANT[progress.degree] <= NEWTON_TOLERANCE
        if converged:
            return problem.RUNNING
        if not first and size > 2.0 * previous:
            break
        previous = size
    progress.limiter = largest_weighted(correction, run.weights)
    return problem.NO_CONVERGENCE


@kernel
def ideal_ratio(error: float, order: float) -> float:
    return exp(log(_TARGET_ERROR / min(max(error, 1e-30), 1e30)) / (order + 1))


@kernel
def _accept(bdf: Bdf, run: Integration) -> None:
    order, differences = run.progress.degree, run.differences
    for i in range(len(run.y)):
        differences[order + 2, i] = bdf.distance[i] - differences[order + 1, i]
    copy(bdf.distance, differences[order + 1])
    for j in range(order, -1, -1):
        add_scaled(1.0, differences[j + 1], differences[j])
    copy(differences[0], run.y)
    problem.complete_step(run.progress, run.progress.spacing)
    bdf.equal_steps += 1
    bdf.jacobian_age += 1
    bdf.factor_age += 1


@kernel
def _plan_next_step(bdf: Bdf, run: Integration, error: float) -> None:
    """Choose the next order and step. They apply later, so the dense output stays valid."""
    order = run.progress.degree
    bdf.next_order, bdf.next_ratio = order, 1.0
    if bdf.equal_steps <= order:
        if error > WORRYING_ERROR:
            bdf.next_ratio = ideal_ratio(error, order)
        return
    best_order, best = order, ideal_ratio(error, order)
    for other in (order - 1, order + 1):
        if 1 <= other <= MAX_ORDER:
            estimate = weighted_norm(run.differences[other + 1], run.weights)
            ratio = ideal_ratio(ERROR_CONSTANT[other] * estimate, other)
            if ratio > 1.05 * best:
                best_order, best = other, ratio
    if best >= _SMALLEST_USEFUL_GROWTH or error > WORRYING_ERROR:
        bdf.next_order, bdf.next_ratio = best_order, min(best, _MAX_GROWTH)


@kernel
def _try_steps(bdf: Bdf, run: Integration) -> int:
    progress = run.progress
    problem.update_weights(run)
    progress.degree = bdf.next_order
    ratio = min(bdf.next_ratio, problem.longest_step(progress) / progress.spacing)
    outcome = problem.RUNNING
    for rejections in range(problem.MAX_REJECTIONS):
        if ratio != 1.0:
            _rescale(bdf, run, ratio)
        _predict(bdf, run)
        outcome = _correct(bdf, run)
        if outcome == problem.RUNNING:
            error = ERROR_CONSTANT[progress.degree] * weighted_norm(bdf.distance, run.weights)
            if error <= 1.0:
                _accept(bdf, run)
                _plan_next_step(bdf, run, error)
                return problem.RUNNING
            outcome = problem.ERROR_TOO_LARGE
            progress.limiter = largest_weighted(bdf.distance, run.weights)
            ratio = max(0.1, ideal_ratio(error, progress.degree))
        else:
            # An old Jacobian is the cheaper suspect; only with a new one is the step to blame.
            ratio = 1.0 if bdf.jacobian_age > 0 else 0.25
            bdf.jacobian_age = bdf.factor_age = _EXPIRED
        progress.rejected += 1
        if rejections >= 2:
            progress.degree = max(1, progress.degree - 1)
    return outcome


def _step(bdf: Bdf, run: Integration) -> None:
    if run.progress.must_restart:
        _restart(bdf, run)
    run.progress.outcome = _try_steps(bdf, run)
