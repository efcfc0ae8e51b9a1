"""What every method shares: the system's interface, the state of an integration, its outcomes.

A system is autonomous: y' = f(y), with 0 = f(y) instead on the rows marked algebraic.
"""

import math

import numpy as np

from kinetix.numerics.compiled.callback import Callback, call
from kinetix.numerics.compiled.jit import Flags, Floats, entry_point, inline_kernel, kernel
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.sparse_lu import NO_BAD_PIVOT, Factors, factorise, new_factors
from kinetix.numerics.sparsity import Pattern
from kinetix.numerics.vector_math import largest_weighted, weighted_norm

MAX_DEGREE = 7

# Outcomes of a step or of a stretch of steps.
RUNNING = 0
FINISHED = 1
CHANGED = 2
ERROR_TOO_LARGE = 3
NO_CONVERGENCE = 4
SINGULAR = 5
NOT_FINITE = 6
STALLED = 7
ALARM = 8
# No step was taken, because Python has yet to collect what the last ones left.
FULL = 9

MAX_REJECTIONS = 100


class System(Struct):
    """`evaluate(y, f)` writes f(y); `linearise(y, f, jacobian)` also its Jacobian on `pattern`.

    Only what a method calls need be set. A volatile Jacobian changes too abruptly to be reused
    from one iteration to the next.
    """

    evaluate: Callback
    linearise: Callback
    pattern: Pattern
    jacobian_is_volatile: bool = False


class Equations(Struct):
    """The system with its ties: the weights of the other slopes in that of the last variable.

    `evaluate` and `linearise` each set their own. For a method in lanes the first works on lanes,
    and what both write may be wide.
    """

    evaluate: Callback
    stage_ties: Floats
    linearise: Callback
    ties: Floats
    f: Floats
    jacobian: Floats


class Method(Struct):
    """`step(run)` takes one accepted step, or says in `progress.outcome` why it could not.

    It starts afresh from `run.y` if `progress.must_restart`. `dense_output(run)` makes
    `run.differences` describe that step, and is empty where they do already. A method with long
    steps has more rows recorded within each, at the `inner_points` from -1 (its start) to 0.
    """

    step: Callback
    dense_output: Callback
    inner_points: Floats


class Progress(Struct):
    """`h` is the last step, and `limiter` the variable most to blame for the last rejection.

    `longest_step` is a limit from outside the method. `drift` is the share of an amount by which
    a step may move it against the conservation laws.
    """

    rtol: float = 0.0
    drift: float = 0.0
    outcome: int = RUNNING
    t: float = 0.0
    t_end: float = 0.0
    h: float = 0.0
    longest_step: float = math.inf
    spacing: float = 0.0
    degree: int = 0
    must_restart: bool = True
    limiter: int = 0
    stalled_steps: int = 0
    steps: int = 0
    rejected: int = 0
    evaluations: int = 0
    jacobians: int = 0
    factorisations: int = 0


class Integration(Struct):
    """The state of one integration, whichever method advances it.

    `differences[: degree + 1]` are the backward differences of y at `t` on a grid of `spacing`:
    the polynomial that is the dense output of the last step.
    """

    system: System
    progress: Progress
    y: Floats
    algebraic: Flags
    atol: Floats
    weights: Floats
    differences: Floats
    f: Floats
    correction: Floats
    shift: Floats
    jacobian: Floats
    factors: Factors


def new_integration(system: System, size: int) -> Integration:
    """The caller sets `y`, `atol`, `progress.rtol` and `progress.t_end`."""
    pattern = system.pattern
    return Integration(
        system=system,
        progress=Progress(),
        y=np.zeros(size),
        algebraic=np.zeros(size, dtype=bool),
        atol=np.zeros(size),
        weights=np.zeros(size),
        differences=np.zeros((MAX_DEGREE + 1, size)),
        f=np.zeros(size),
        correction=np.zeros(size),
        shift=np.zeros(size),
        jacobian=np.zeros(len(pattern.columns)),
        factors=new_factors(pattern),
    )


@kernel
def evaluate(run: Integration, y: Floats, f: Floats) -> None:
    call(run.system.evaluate.function, run.system.evaluate.owner, (y, f))
    run.progress.evaluations += 1


@kernel
def linearise(run: Integration, y: Floats, f: Floats, jacobian: Floats) -> None:
    call(run.system.linearise.function, run.system.linearise.owner, (y, f, jacobian))
    run.progress.evaluations += 1
    run.progress.jacobians += 1


@kernel
def mark_differential_rows(run: Integration) -> None:
    for i in range(len(run.y)):
        run.shift[i] = 0.0 if run.algebraic[i] else 1.0


@inline_kernel
def tie_last_row(pattern: Pattern, shift: Floats, ties: Floats, jacobian: Floats) -> None:
    """Make the last row of the Newton matrix say that the last variable moves by the ties.

    Its own row has the fast terms of all the others, in which an old Jacobian makes energy.
    """
    last = len(shift) - 1
    shift[last] = 0.0
    row = jacobian[pattern.starts[last] : pattern.starts[last + 1]]
    for j in range(last):
        row[j] = ties[pattern.order[j]] * shift[pattern.order[j]]
    row[last], row[last + 1] = -1.0, 0.0


@kernel
def factor_newton_matrix(run: Integration, scale: float) -> bool:
    """Factor scale I - J, with no identity on the algebraic rows. False if that is singular."""
    mark_differential_rows(run)
    return note_pivot(run, factorise(run.factors, run.jacobian, run.shift, scale))


@kernel
def note_pivot(run: Integration, bad_pivot: int) -> bool:
    """Count a factorisation that returned this. False if it failed."""
    run.progress.factorisations += 1
    if bad_pivot != NO_BAD_PIVOT:
        run.progress.limiter = bad_pivot
    return bad_pivot == NO_BAD_PIVOT


@entry_point
def probe(system: System, y: Floats, f: Floats, jacobian: Floats) -> None:
    """f and the Jacobian at y, for Python."""
    call(system.linearise.function, system.linearise.owner, (y, f, jacobian))


@kernel
def update_weights(run: Integration) -> None:
    rtol = run.progress.rtol
    for i in range(len(run.y)):
        run.weights[i] = 1.0 / (run.atol[i] + rtol * abs(run.y[i]))


@kernel
def weight(run: Integration, i: int, new: float) -> float:
    """One over the tolerance of variable i, in a step that takes it to `new`."""
    return float(1.0 / (run.atol[i] + run.progress.rtol * max(abs(run.y[i]), abs(new))))


@kernel
def first_step(run: Integration, slope: Floats) -> float:
    """A step that moves y by about its tolerance, given f. Its algebraic rows are set to zero."""
    update_weights(run)
    for i in range(len(slope)):
        if run.algebraic[i]:
            slope[i] = 0.0
    progress, speed = run.progress, weighted_norm(slope, run.weights)
    if speed == math.inf:
        # With a very low atol, the squares overflow.
        fastest = largest_weighted(slope, run.weights)
        speed = min(abs(slope[fastest]) * run.weights[fastest], 1e290)
    longest = 1e-3 * (progress.t_end - progress.t)
    return float(1.0 / speed if speed * longest > 1.0 else longest)


@kernel
def longest_step(progress: Progress) -> float:
    return min(progress.t_end - progress.t, progress.longest_step)


@kernel
def complete_step(progress: Progress, h: float) -> None:
    """Count an accepted step of length h, and land exactly on the end when it is reached."""
    progress.h = h
    progress.steps += 1
    remaining = progress.t_end - progress.t
    progress.t = progress.t_end if h >= remaining * (1 - 1e-14) else progress.t + h


@kernel
def take_differences(run: Integration, degree: int) -> None:
    """Make the dense output from rows of `differences` that hold y over the step, latest first."""
    nodes = run.differences
    for level in range(1, degree + 1):
        for m in range(degree, level - 1, -1):
            for i in range(len(run.y)):
                nodes[m, i] = nodes[m - 1, i] - nodes[m, i]
    run.progress.degree = degree
    run.progress.spacing = run.progress.h / degree


@inline_kernel
def backward_value(differences: Floats, degree: int, i: int, offset: float) -> float:
    """Variable i by Newton's backward formula, this many spacings after the end of the step."""
    value: float = 0.0
    for j in range(MAX_DEGREE, 0, -1):
        term = differences[j, i] if j <= degree else 0.0
        value = (value + term) * ((offset + j - 1) * (1.0 / j))
    last: float = differences[0, i]
    return last + value


@kernel
def interpolate(run: Integration, t: float, out: Floats) -> None:
    """The dense output of the last step."""
    offset, degree = (t - run.progress.t) / run.progress.spacing, run.progress.degree
    for i in range(len(out)):
        out[i] = backward_value(run.differences, degree, i, offset)
