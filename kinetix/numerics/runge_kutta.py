"""Explicit Runge-Kutta on the differential rows, with the algebraic rows solved at every stage.

Choose it only where the algebraic rows take the stiffness away. The pair is that of Dormand and
Prince, J. Comput. Appl. Math. 6 (1980) 19, with the coefficients that SciPy holds.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import RK45

from kinetix.numerics import problem
from kinetix.numerics.algebraic import factor_algebraic_block, refine
from kinetix.numerics.jit import Floats, Record, floats, implements, kernel, record
from kinetix.numerics.problem import Integration, evaluate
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

_MEMORY = np.dtype(
    [("next_h", np.float64), ("last_error", np.float64), ("has_algebraic_rows", np.bool_)],
    align=True,
)


class RungeKutta(NamedTuple):
    """`start` is y before the last step. On algebraic rows `slopes` holds secants, as guesses."""

    memory: Record
    start: Floats
    stage: Floats
    slopes: Floats


def new_runge_kutta(size: int) -> RungeKutta:
    return RungeKutta(record(_MEMORY), np.zeros(size), np.zeros(size), np.zeros((_STAGES, size)))


@implements(problem.restart, RungeKutta)
def _restart(method: RungeKutta, system: Any, run: Integration) -> None:
    problem.update_weights(run)
    slope = method.slopes[_STAGES - 1]
    evaluate(system, run.y, slope)
    run.progress.evaluations += 1
    method.memory.has_algebraic_rows = False
    for i in range(len(slope)):
        if run.algebraic[i]:
            method.memory.has_algebraic_rows = True
            slope[i] = 0.0
    method.memory.next_h = problem.first_step(run.progress, weighted_norm(slope, run.weights))
    method.memory.last_error = 1.0


@kernel
def _combine(method: RungeKutta, h: float, weights: Floats, out: Floats) -> None:
    copy(method.start, out)
    for j in range(len(weights)):
        add_scaled(h * weights[j], method.slopes[j], out)


@kernel
def _take_stages(method: RungeKutta, system: Any, run: Integration, h: float) -> bool:
    for s in range(1, _STAGES):
        slope, stage = method.slopes[s], method.stage
        _combine(method, h, _STAGE_WEIGHTS[s, :s], stage)
        if not method.memory.has_algebraic_rows:
            evaluate(system, stage, slope)
            run.progress.evaluations += 1
            continue
        elapsed = h * _STAGE_TIMES[s]
        for i in range(len(stage)):
            if run.algebraic[i]:
                stage[i] = method.start[i] + elapsed * method.slopes[s - 1, i]
        if not refine(system, run, stage):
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


@implements(problem.step, RungeKutta)
def _step(method: RungeKutta, system: Any, run: Integration) -> int:
    progress, memory = run.progress, method.memory
    problem.update_weights(run)
    copy(run.y, method.start)
    copy(method.slopes[_STAGES - 1], method.slopes[0])
    if memory.has_algebraic_rows and not factor_algebraic_block(system, run, run.y, 0.0):
        return problem.SINGULAR
    h = min(memory.next_h, progress.t_end - progress.t)
    outcome = problem.RUNNING
    for rejections in range(problem.MAX_REJECTIONS):
        outcome, ratio = problem.NO_CONVERGENCE, 0.3
        if _take_stages(method, system, run, h):
            error = max(_estimate_error(method, run, h), 1e-10)
            outcome, ratio = problem.NOT_FINITE, 0.1
            if math.isfinite(error):
                outcome = problem.ERROR_TOO_LARGE
                ratio = max(0.1, _SAFETY * error**-_ERROR_EXPONENT)
            if error <= 1.0:
                ratio *= memory.last_error**_MEMORY_EXPONENT
                memory.next_h = h * min(ratio, 1.0 if rejections else _MAX_GROWTH)
                memory.last_error = max(error, 1e-4)
                copy(method.stage, run.y)
                problem.complete_step(progress, h)
                return problem.RUNNING
        progress.rejected += 1
        h *= ratio
    return outcome


@implements(problem.prepare_dense_output, RungeKutta)
def _prepare_dense_output(method: RungeKutta, system: Any, run: Integration) -> None:
    progress, nodes = run.progress, run.differences
    copy(run.y, nodes[0])
    copy(method.start, nodes[_DEGREE])
    for m in range(1, _DEGREE):
        _combine(method, progress.h, _DENSE_WEIGHTS[m], nodes[m])
        if method.memory.has_algebraic_rows:
            for i in range(len(run.y)):
                if run.algebraic[i]:
                    nodes[m, i] = method.start[i] + _DENSE_TIMES[m] * (run.y[i] - method.start[i])
            refine(system, run, nodes[m])
    for level in range(1, _DEGREE + 1):
        for m in range(_DEGREE, level - 1, -1):
            for i in range(len(run.y)):
                nodes[m, i] = nodes[m - 1, i] - nodes[m, i]
    progress.degree = _DEGREE
    progress.spacing = progress.h / _DEGREE
