"""Explicit Runge-Kutta on the differential rows, with the algebraic rows solved at every stage.

Choose it only where the algebraic rows take the stiffness away. The pair is that of Dormand and
Prince, J. Comput. Appl. Math. 6 (1980) 19, with the coefficients that SciPy holds.
"""

import math

import numpy as np
from scipy.integrate import RK45

from kinetix.numerics.compiled.callback import bind
from kinetix.numerics.compiled.jit import Floats, floats, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import problem
from kinetix.numerics.integrators.algebraic import factor_algebraic_block, refine
from kinetix.numerics.integrators.problem import Integration, evaluate
from kinetix.numerics.vector_math import add_scaled, copy, fill, largest_weighted, weighted_norm

# The seventh stage is the new point itself, and the first stage of the next step.
_STAGES = 7
_STAGE_WEIGHTS = floats(np.vstack([np.pad(RK45.A, ((0, 0), (0, 1))), RK45.B]))
_STAGE_TIMES = floats([*RK45.C, 1.0])
_ERROR_WEIGHTS = floats(RK45.E)
# The dense output is a quartic; these weights give it at five equally spaced times, latest first.
_DEGREE = 4
_DENSE_TIMES = floats(1 - np.arange(_DEGREE + 1) / _DEGREE)
_DENSE_WEIGHTS = floats(_DENSE_TIMES[:, None] ** np.arange(1, _DEGREE + 1) @ RK45.P.T)

# A proportional-integral controller, which keeps the step steady at the edge of stability.
_SAFETY = 0.8
_ERROR_EXPONENT = 0.17
_MEMORY_EXPONENT = 0.04
_MAX_GROWTH = 5.0


class RungeKutta(Struct):
    """`start` is y before the last step. On algebraic rows `slopes` holds secants, as guesses."""

    start: Floats
    stage: Floats
    slopes: Floats
    next_h: float = 0.0
    last_error: float = 1.0
    has_algebraic_rows: bool = False


def new_method(run: Integration, longest_share: float, _: problem.Equations) -> problem.Method:
    """Its steps are short enough without a limit."""
    size, kind = len(run.y), type_of(run)
    method = RungeKutta(np.zeros(size), np.zeros(size), np.zeros((_STAGES, size)))
    return problem.Method(bind(_step, method, kind), bind(_dense_output, method, kind), np.zeros(0))


@kernel
def _restart(method: RungeKutta, run: Integration) -> None:
    slope = method.slopes[_STAGES - 1]
    evaluate(run, run.y, slope)
    method.has_algebraic_rows = False
    for i in range(len(slope)):
        method.has_algebraic_rows |= run.algebraic[i]
    method.next_h = problem.first_step(run, slope)
    method.last_error = 1.0


@kernel
def _combine(method: RungeKutta, h: float, weights: Floats, out: Floats) -> None:
    copy(method.start, out)
    for j in range(len(weights)):
        add_scaled(h * weights[j], method.slopes[j], out)


@kernel
def _take_stages(method: RungeKutta, run: Integration, h: float) -> bool:
    for s in range(1, _STAGES):
        slope, stage = method.slopes[s], method.stage
        _combine(method, h, _STAGE_WEIGHTS[s, :s], stage)
        if not method.has_algebraic_rows:
            evaluate(run, stage, slope)
            continue
        elapsed = h * _STAGE_TIMES[s]
        for i in range(len(stage)):
            if run.algebraic[i]:
                stage[i] = method.start[i] + elapsed * method.slopes[s - 1, i]
        if not refine(run, stage):
            return False
        for i in range(len(stage)):
            slope[i] = (stage[i] - method.start[i]) / elapsed if run.algebraic[i] else run.f[i]
    return True


@kernel
def _estimate_error(method: RungeKutta, run: Integration, h: float) -> float:
    error = run.correction
    fill(error, 0.0)
    for j in range(_STAGES):
        add_scaled(h * _ERROR_WEIGHTS[j], method.slopes[j], error)
    for i in range(len(error)):
        if run.algebraic[i]:
            error[i] = 0.0
    run.progress.limiter = largest_weighted(error, run.weights)
    return weighted_norm(error, run.weights)


@kernel
def _try_steps(method: RungeKutta, run: Integration) -> int:
    progress = run.progress
    problem.update_weights(run)
    copy(run.y, method.start)
    copy(method.slopes[_STAGES - 1], method.slopes[0])
    if method.has_algebraic_rows and not factor_algebraic_block(run, run.y, 0.0):
        return problem.SINGULAR
    h = min(method.next_h, problem.longest_step(progress))
    outcome = problem.RUNNING
    for rejections in range(problem.MAX_REJECTIONS):
        outcome, ratio = problem.NO_CONVERGENCE, 0.3
        if _take_stages(method, run, h):
            error = max(_estimate_error(method, run, h), 1e-10)
            outcome, ratio = problem.NOT_FINITE, 0.1
            if math.isfinite(error):
                outcome = problem.ERROR_TOO_LARGE
                ratio = max(0.1, _SAFETY * error**-_ERROR_EXPONENT)
            if error <= 1.0:
                ratio *= method.last_error**_MEMORY_EXPONENT
                method.next_h = h * min(ratio, 1.0 if rejections else _MAX_GROWTH)
                method.last_error = max(error, 1e-4)
                copy(method.stage, run.y)
                problem.complete_step(progress, h)
                return problem.RUNNING
        progress.rejected += 1
        h *= ratio
    return outcome


def _step(method: RungeKutta, run: Integration) -> None:
    if run.progress.must_restart:
        _restart(method, run)
    run.progress.outcome = _try_steps(method, run)


def _dense_output(method: RungeKutta, run: Integration) -> None:
    progress, nodes = run.progress, run.differences
    copy(run.y, nodes[0])
    copy(method.start, nodes[_DEGREE])
    for m in range(1, _DEGREE):
        _combine(method, progress.h, _DENSE_WEIGHTS[m], nodes[m])
        if method.has_algebraic_rows:
            for i in range(len(run.y)):
                if run.algebraic[i]:
                    nodes[m, i] = method.start[i] + _DENSE_TIMES[m] * (run.y[i] - method.start[i])
            refine(run, nodes[m])
    problem.take_differences(run, _DEGREE)
