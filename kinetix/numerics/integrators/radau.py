"""Radau IIA with seven stages, of order 13, for stiff and algebraic rows.

Choose it wherever the rates are smooth. The scheme is that of Hairer and Wanner,
Solving Ordinary Differential Equations II, section IV.8. The seven stages and the start of the
step fill eight lanes, and the Newton matrix falls into one real and three complex systems, which
fill them too. So an iteration costs one pass over the system's tables and one over the factors.

The slope of the last variable is a weighted sum of the others' slopes, and is solved for as that.
The stages come out the same as from its own f, but its row of the Newton matrix has no fast terms.
"""

import math

import numpy as np

from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.callback import Callback, bind, call
from kinetix.numerics.compiled.jit import Floats, inline_kernel, kernel
from kinetix.numerics.compiled.lanes import COMPLEX_LANES, LANES, lane
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.compiled.wide import WIDE, kind_of, narrow
from kinetix.numerics.integrators import problem, step_control
from kinetix.numerics.integrators.problem import Equations, Integration
from kinetix.numerics.integrators.radau_tableau import (
    NODES,
    REAL_LANE,
    STAGES,
    Tableau,
    new_tableau,
    sum_of_stages,
    times,
)
from kinetix.numerics.integrators.step_control import Controller
from kinetix.numerics.pruned_lu import PrunedFactors, factorise, new_factors, solve
from kinetix.numerics.vector_math import copy, fill, largest_weighted, weighted_norm

_LAST, _START = STAGES - 1, STAGES

_MAX_ITERATIONS = 14
_NEWTON_TOLERANCE = 0.01
# Steps are kept short enough for Newton's iteration to converge in about so many turns, but at a
# rate between these.
_GOOD_ITERATIONS, _FAST_RATE, _SLOW_RATE = 4, 0.1, 0.3
# The first correction may be nearly all linear, so the first rate is believed only down to this.
_BEST_FIRST_RATE = 0.01
_SAFETY = 0.9
# From the seventh difference to a third of the last term of the Chebyshev series.
_LAST_TERM = STAGES**STAGES / (3 * math.factorial(STAGES) * 2 ** (2 * STAGES - 1))
_MAX_GROWTH = 10.0
# An error that a shorter step leaves above this share was left in a fast mode by the last step. It
# goes only once the step is as short as that mode, so the step is cut hard.
_STUBBORN_SHARE, _STUBBORN_RATIO = 0.9, 0.1
# The next stages are guessed from these and the start: a polynomial through all swings too wide.
_GUESS_STAGES = (2, 3, 4, 5, 6)
# The guess is worst late in the step, so the Jacobian is taken there, at 0.77 of it.
_JACOBIAN_STAGE = 4
# The first step moves y by this many tolerances, which a method of this order still gets right.
_FIRST_STEP_TOLERANCES = 1000.0
# The secant is followed no further than suits an iteration that converges at the rate 3/4.
_FURTHEST_SECANT = 3.0
# An entry of the Newton matrix is left out if, for a correction of one tolerance, it would move its
# row's variable by less than this share of a tolerance in a step, and the second of what may drift.
_NEGLIGIBLE, _NEGLIGIBLE_DRIFT = 1e-4, 1e-3
# Fewer variables than this have too few such entries to repay any drift at all.
_FEWEST_PRUNED = 40

_TABLEAU = new_tableau()


class Radau(Struct):
    """`increments` are the stages less y, and `accepted` those of the last step.

    `residual` and `unknowns` are the same memory, as real and as complex lanes. `corrections` are
    those of this iteration; `earlier_corrections` led to `earlier_increments` in the one before.
    """

    equations: Equations
    tableau: Tableau
    controller: Controller
    factors: PrunedFactors
    increments: Floats
    accepted: Floats
    stages: Floats
    rates: Floats
    residual: Floats
    unknowns: Floats
    corrections: Floats
    earlier_corrections: Floats
    earlier_increments: Floats
    extrapolation: Floats
    linearised_at: Floats
    negligible: float
    newton_tolerance: float = _NEWTON_TOLERANCE
    iterations: int = 0
    first_correction: float = 0.0
    convergence_rate: float = 0.0


def new_method(run: Integration, longest_share: float, equations: Equations) -> problem.Method:
    size, is_wide = len(run.y), equations.f.dtype in WIDE.values()
    increments, accepted, stages = (lanes.zeros(size, LANES) for _ in range(3))
    rates, residual = (lanes.zeros(size, kind_of(LANES, is_wide)) for _ in range(2))
    radau = Radau(
        equations,
        _TABLEAU,
        Controller(STAGES + 1, _MAX_GROWTH, longest_share),
        new_factors(run.system.pattern, kind_of(COMPLEX_LANES, is_wide)),
        increments,
        accepted,
        stages,
        rates,
        residual,
        residual.view(kind_of(COMPLEX_LANES, is_wide)),
        lanes.zeros(size, LANES),
        lanes.zeros(size, LANES),
        lanes.zeros(size, LANES),
        lanes.zeros(STAGES, LANES),
        np.zeros(size),
        0.0 if is_wide or size < _FEWEST_PRUNED else _NEGLIGIBLE,
    )
    return problem.Method(bind(_step, radau, type_of(run)), Callback(), NODES[:_LAST] - 1)


@kernel
def _guess(radau: Radau, run: Integration, h: float) -> None:
    """Carry the last step's polynomial on to the stages of this one."""
    if radau.controller.last_h == 0.0:
        fill(radau.increments, 0.0)
        return
    nodes, columns = radau.tableau.nodes, radau.extrapolation
    ahead = 1.0 + nodes * (h / radau.controller.last_h)
    for j in _GUESS_STAGES:
        column, at_node = ahead, lane(nodes, j)
        for m in _GUESS_STAGES:
            if m != j:
                column *= ahead - lane(nodes, m)
                at_node *= lane(nodes, j) - lane(nodes, m)
        columns[j] = lanes.where(nodes > 0.0, column / at_node - (1.0 if j == _LAST else 0.0), 0.0)
    for i in range(len(radau.increments)):
        # A change within the tolerance may be noise, which this would magnify a thousandfold.
        last = radau.accepted[i]
        is_moving = abs(lane(last, _LAST)) * run.weights[i] > 1.0
        radau.increments[i] = lanes.where(is_moving, times(columns, last), 0.0)


@kernel
def _linearise(radau: Radau, run: Integration, y: Floats) -> None:
    """With the ties in place of the last variable's row."""
    equations = radau.equations
    linearise, jacobian = equations.linearise, equations.jacobian
    call(linearise.function, linearise.owner, (y, equations.f, jacobian))
    run.progress.evaluations += 1
    run.progress.jacobians += 1
    for i in range(len(y)):
        run.f[i] = narrow(equations.f[i])
    problem.mark_differential_rows(run)
    problem.tie_last_row(run.system.pattern, run.shift, equations.ties, jacobian)


@kernel
def _factor(radau: Radau, run: Integration, h: float) -> bool:
    factors, progress, size, whole = radau.factors, run.progress, len(run.y), 0.0
    share = min(radau.negligible * progress.rtol, _NEGLIGIBLE_DRIFT * progress.drift)
    for row in range(size):
        i = factors.pattern.order[row]
        amount, atol = abs(run.y[i]), run.atol[i]
        factors.sizes[row] = atol + progress.rtol * max(amount, abs(radau.linearised_at[i]))
        factors.floors[row] = (radau.negligible * atol + share * amount) * (run.shift[i] / h)
        whole += factors.sizes[row] if row < size - 1 else 0.0
    factors.sizes[size] = whole
    scale = radau.tableau.eigenvalues / h
    return problem.note_pivot(run, factorise(factors, radau.equations.jacobian, run.shift, scale))


@kernel
def _find_misses(radau: Radau, run: Integration, h: float) -> None:
    """Put f less the polynomial's slope, at the stages and the start, in `residual`."""
    slopes, last, per_h, tied = radau.tableau.slopes, len(run.y) - 1, 1.0 / h, 0.0
    for i in range(last):
        slope = times(slopes, radau.increments[i]) * (run.shift[i] * per_h)
        tied += radau.equations.stage_ties[i] * slope
        radau.residual[i] = radau.rates[i] - slope
    radau.residual[last] = tied - times(slopes, radau.increments[last]) * per_h


@kernel
def _solve(radau: Radau, h: float) -> None:
    # The row of ties is that of the Newton matrix over its shift.
    radau.unknowns[len(radau.unknowns) - 1] *= h / radau.tableau.eigenvalues
    solve(radau.factors, radau.unknowns)


@kernel
def _iterate(radau: Radau, run: Integration, h: float) -> float:
    """One Newton iteration. Returns the size of its correction."""
    tableau, increments, evaluate = radau.tableau, radau.increments, radau.equations.evaluate
    size = len(run.y)
    for i in range(size):
        radau.stages[i] = run.y[i] + increments[i]
    call(evaluate.function, evaluate.owner, (radau.stages, radau.rates))
    run.progress.evaluations += lanes.WIDTH
    _find_misses(radau, run, h)
    for i in range(size):
        radau.residual[i] = times(tableau.from_rates, radau.residual[i])
    _solve(radau, h)
    squares = 0.0
    for i in range(size):
        correction = times(tableau.from_corrections, narrow(radau.residual[i]))
        radau.corrections[i] = correction
        increments[i] += correction
        run.correction[i] = lane(correction, _LAST)
        run.weights[i] = problem.weight(run, i, run.y[i] + lane(increments[i], _LAST))
        weighted = correction * run.weights[i]
        squares += weighted * weighted
    return math.sqrt(sum_of_stages(squares) / (STAGES * size))


@kernel
def _accelerate(radau: Radau, run: Integration, is_first: bool) -> None:
    """Anderson's secant step, for each stage on its own.

    One Jacobian is too large for some stages and too small for others, so each converges at a rate
    of its own. A blend of two iterates conserves whatever they do.
    """
    along, squares = 0.0, 1e-300
    for i in range(0 if is_first else len(run.y)):
        latest = radau.corrections[i] * run.weights[i]
        change = latest - radau.earlier_corrections[i] * run.weights[i]
        along += change * latest
        squares += change * change
    back = min(max(along / squares, -_FURTHEST_SECANT), 1.0)
    for i in range(len(run.y)):
        reached = radau.increments[i]
        if not is_first:
            radau.increments[i] = reached - back * (reached - radau.earlier_increments[i])
        radau.earlier_increments[i], radau.earlier_corrections[i] = reached, radau.corrections[i]


@kernel
def _collocate(radau: Radau, run: Integration, h: float) -> int:
    """Solve for the stages."""
    _guess(radau, run, h)
    for i in range(len(run.y)):
        radau.linearised_at[i] = run.y[i] + lane(radau.increments[i], _JACOBIAN_STAGE)
    _linearise(radau, run, radau.linearised_at)
    if not _factor(radau, run, h):
        return problem.SINGULAR
    previous, plain_rate, tolerance = math.inf, 0.0, radau.newton_tolerance
    for iteration in range(_MAX_ITERATIONS):
        size = _iterate(radau, run, h)
        if not math.isfinite(size):
            run.progress.limiter = largest_weighted(run.f, run.weights)
            return problem.NOT_FINITE
        rate = size / previous
        radau.first_correction = radau.first_correction if iteration else size
        radau.iterations, radau.convergence_rate = iteration + 1, rate
        # The last correction is not accelerated, so what it leaves goes by the first rate too.
        plain_rate = rate if iteration == 1 else plain_rate
        slowest = max(rate, _BEST_FIRST_RATE if iteration == 1 else plain_rate)
        if size <= tolerance or (iteration > 0 and size * slowest <= tolerance * (1.0 - slowest)):
            return problem.RUNNING
        left = _MAX_ITERATIONS - iteration
        if iteration > 1 and (rate >= 1.0 or size * rate**left > tolerance * (1.0 - rate)):
            break
        previous = size
        _accelerate(radau, run, iteration == 0)
    run.progress.limiter = largest_weighted(run.correction, run.weights)
    return problem.NO_CONVERGENCE


@kernel
def _estimate_error(radau: Radau, run: Integration, h: float) -> float:
    """How far the polynomial misses f at the start, filtered by the real system.

    That filter hides a corner where the system turns stiff, as when a reactant runs out. The end
    of the step is still right then, but not the polynomial, whose last term gives it away.
    """
    tableau, error = radau.tableau, run.correction
    _find_misses(radau, run, h)
    for i in range(len(error)):
        radau.residual[i] = lane(radau.residual[i], _START) * tableau.real_lane
    _solve(radau, h)
    for i in range(len(error)):
        error[i] = lane(narrow(radau.residual[i]), REAL_LANE)
    size = weighted_norm(error, run.weights)
    for i in range(len(error)):
        run.f[i] = _LAST_TERM * lane(times(tableau.differences, radau.increments[i]), STAGES)
    roughness = weighted_norm(run.f, run.weights)
    if roughness > size:
        copy(run.f, error)
    return roughness if roughness > size else size


@kernel
def _accept(radau: Radau, run: Integration, h: float) -> None:
    for i in range(len(run.y)):
        increments = radau.accepted[i] = radau.increments[i]
        differences = times(radau.tableau.differences, increments)
        for j in range(1, STAGES + 1):
            run.differences[j, i] = lane(differences, j)
        run.y[i] = run.differences[0, i] = run.y[i] + lane(increments, _LAST)
    problem.complete_step(run.progress, h)
    run.progress.degree, run.progress.spacing = STAGES, h / STAGES


@inline_kernel
def _newton_ratio(radau: Radau) -> float:
    """By how much the step may grow for the iteration's sake."""
    if radau.iterations == 1:
        return math.inf
    needed = (radau.newton_tolerance / radau.first_correction) ** (1 / _GOOD_ITERATIONS)
    good = min(max(needed, _FAST_RATE), _SLOW_RATE)
    return float(max(0.7, (good / radau.convergence_rate) ** 0.3))


@kernel
def _try_steps(radau: Radau, run: Integration) -> int:
    progress, controller = run.progress, radau.controller
    h = step_control.next_step(controller, run)
    outcome, last_error = problem.RUNNING, math.inf
    for rejections in range(problem.MAX_REJECTIONS):
        outcome, ratio = _collocate(radau, run, h), 0.5
        if outcome == problem.RUNNING:
            error = _estimate_error(radau, run, h)
            # The more iterations it took, the more warily the step grows.
            safety = _SAFETY * (2 * _MAX_ITERATIONS + 1) / (2 * _MAX_ITERATIONS + radau.iterations)
            if error <= 1.0:
                limit = min(_newton_ratio(radau), 1.0 if rejections else math.inf)
                step_control.plan(controller, h, error, safety, limit)
                _accept(radau, run, h)
                return problem.RUNNING
            outcome = problem.ERROR_TOO_LARGE
            progress.limiter = largest_weighted(run.correction, run.weights)
            if math.isfinite(error):
                ratio = step_control.ideal_ratio(controller, error, safety)
            if error > _STUBBORN_SHARE * last_error:
                ratio = _STUBBORN_RATIO
            last_error = error
        elif radau.convergence_rate >= 1.0:
            # The guess may be to blame, so the next try makes none.
            controller.last_h = 0.0
        progress.rejected += 1
        h *= ratio
    return outcome


def _step(radau: Radau, run: Integration) -> None:
    if run.progress.must_restart:
        _linearise(radau, run, run.y)
        for i in range(len(run.f)):
            run.f[i] *= 1.0 / _FIRST_STEP_TOLERANCES
        step_control.restart(radau.controller, problem.first_step(run, run.f))
    run.progress.outcome = _try_steps(radau, run)
