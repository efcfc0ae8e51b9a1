"""Rodas5P: a stiffly accurate Rosenbrock method of order 5, for stiff and algebraic rows.

It does not iterate: each step takes the exact Jacobian, one factorisation and eight linear solves.
Choose it for small systems at loose tolerances. The coefficients are those of Steinebach,
BIT Numer. Math. 63 (2023) 27, as tabulated in OrdinaryDiffEq.jl.
"""

import math

import numpy as np

from kinetix.numerics.compiled.callback import bind
from kinetix.numerics.compiled.jit import Floats, floats, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import problem, step_control
from kinetix.numerics.integrators.problem import Integration, evaluate, linearise
from kinetix.numerics.integrators.step_control import Controller
from kinetix.numerics.sparse_lu import solve
from kinetix.numerics.vector_math import add_scaled, copy, fill, largest_weighted, weighted_norm

_STAGES = 8


def _table(text: str) -> Floats:
    """Rows end with semicolons, and are filled up with zeros."""
    rows = [floats(row.split()) for row in text.split(";")]
    return floats([np.pad(row, (0, _STAGES - len(row))) for row in rows])


# Stage s solves (I/(h gamma) - J) k_s = f(y + sum A_sj k_j) + sum C_sj k_j/h.
_GAMMA = 0.21193756319429014
_SIXTH_STAGE = """
    -7.502846399306121 2.561846144803919 -11.627539656261098 -0.18268767659942256
        0.030198172008377946"""
_A = _table(f""";
    3.0;
    2.849394379747939 0.45842242204463923;
    -6.954028509809101 2.489845061869568 -10.358996098473584;
    2.8029986275628964 0.5072464736228206 -0.3988312541770524 -0.04721187230404641;
    {_SIXTH_STAGE}; {_SIXTH_STAGE} 1; {_SIXTH_STAGE} 1 1""")
_C = _table(""";
    -14.155112264123755;
    -17.97296035885952 -2.859693295451294;
    147.12150275711716 -1.41221402718213 71.68940251302358;
    165.43517024871676 -0.4592823456491126 42.90938336958603 -5.961986721573306;
    24.854864614690072 -3.0009227002832186 47.4931110020768 5.5814197821558125
        -0.6610691825249471;
    30.91273214028599 -3.1208243349937974 77.79954646070892 34.28646028294783
        -19.097331116725623 -28.087943162872662;
    37.80277123390563 -3.2571969029072276 112.26918849496327 66.9347231244047
        -40.06618937091002 -54.66780262877968 -9.48861652309627""")
# At the share x of a step, y is the chord plus x (1 - x) sum_m x^m sum_j H_mj k_j.
_H = _table("""
    25.948786856663858 -2.5579724845846235 10.433815404888879 -2.3679251022685204
        0.524948541321073 1.1241088310450404 0.4272876194431874 -0.17202221070155493;
    -9.91568850695171 -0.9689944594115154 3.0438037242978453 -24.495224566215796
        20.176138334709044 15.98066361424651 -6.789040303419874 -6.710236069923372;
    11.419903575922262 2.8879645146136994 72.92137995996029 80.12511834622643
        -52.072871366152654 -59.78993625266729 -0.15582684282751913 4.883087185713722""")
_SOLUTION_WEIGHTS = _A[-1] + np.eye(_STAGES)[-1]
# These give y less its final value at five equally spaced times, latest first.
_DEGREE = 4
_SHARES = np.linspace(1, 0, _DEGREE + 1)[:, None]
_DENSE_WEIGHTS = floats((1 - _SHARES) * (_SHARES ** np.arange(1, 4) @ _H - _SOLUTION_WEIGHTS))

_ERROR_ORDER = 5
_SAFETY = 0.9
_MAX_GROWTH = 6.0


class Rodas(Struct):
    """`slope` is f at the start of the step, and `increments` holds each stage's k."""

    controller: Controller
    slope: Floats
    stage: Floats
    increments: Floats


def new_method(run: Integration, longest_share: float, _: problem.Equations) -> problem.Method:
    size, kind = len(run.y), type_of(run)
    controller = Controller(_ERROR_ORDER, _MAX_GROWTH, longest_share)
    rodas = Rodas(controller, np.zeros(size), np.zeros(size), np.zeros((_STAGES, size)))
    return problem.Method(bind(_step, rodas, kind), bind(_dense_output, rodas, kind), np.zeros(0))


@kernel
def _add_increments(rodas: Rodas, scale: float, weights: Floats, out: Floats) -> None:
    for j in range(len(weights)):
        add_scaled(scale * weights[j], rodas.increments[j], out)


@kernel
def _take_stages(rodas: Rodas, run: Integration, h: float) -> float:
    """Leave the new y in `stage`, and return the size of its error: the last increment."""
    stage, k = rodas.stage, rodas.increments[0]
    copy(rodas.slope, k)
    solve(run.factors, k)
    for s in range(1, _STAGES):
        k = rodas.increments[s]
        copy(run.y, stage)
        _add_increments(rodas, 1.0, _A[s, :s], stage)
        evaluate(run, stage, run.f)
        fill(k, 0.0)
        _add_increments(rodas, 1.0 / h, _C[s, :s], k)
        for i in range(len(k)):
            k[i] = run.f[i] + (0.0 if run.algebraic[i] else k[i])
        solve(run.factors, k)
    add_scaled(1.0, k, stage)
    for i in range(len(k)):
        run.weights[i] = problem.weight(run, i, stage[i])
    return weighted_norm(k, run.weights)


@kernel
def _try_steps(rodas: Rodas, run: Integration) -> int:
    progress, controller = run.progress, rodas.controller
    h = step_control.next_step(controller, run)
    outcome = problem.RUNNING
    for rejections in range(problem.MAX_REJECTIONS):
        outcome, ratio = problem.SINGULAR, 0.25
        if problem.factor_newton_matrix(run, 1.0 / (h * _GAMMA)):
            error = _take_stages(rodas, run, h)
            if error <= 1.0:
                step_control.plan(controller, h, error, _SAFETY, 1.0 if rejections else math.inf)
                copy(rodas.stage, run.y)
                problem.complete_step(progress, h)
                return problem.RUNNING
            progress.limiter = largest_weighted(rodas.increments[_STAGES - 1], run.weights)
            outcome = problem.NOT_FINITE
            if math.isfinite(error):
                outcome = problem.ERROR_TOO_LARGE
                ratio = step_control.ideal_ratio(controller, error, _SAFETY)
        progress.rejected += 1
        h *= ratio
    return outcome


def _step(rodas: Rodas, run: Integration) -> None:
    linearise(run, run.y, rodas.slope, run.jacobian)
    if run.progress.must_restart:
        copy(rodas.slope, run.f)
        step_control.restart(rodas.controller, problem.first_step(run, run.f))
    run.progress.outcome = _try_steps(rodas, run)


def _dense_output(rodas: Rodas, run: Integration) -> None:
    for m in range(_DEGREE + 1):
        copy(run.y, run.differences[m])
        _add_increments(rodas, 1.0, _DENSE_WEIGHTS[m], run.differences[m])
    problem.take_differences(run, _DEGREE)
