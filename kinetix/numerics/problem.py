"""What every method shares: the system's interface, the state of an integration, its outcomes.

A system is autonomous: y' = f(y), with 0 = f(y) instead on the rows marked algebraic.
"""

from typing import Any, NamedTuple

import numpy as np

from kinetix.numerics.jit import Flags, Floats, Record, kernel, record
from kinetix.numerics.sparse_lu import Factors, new_factors
from kinetix.numerics.sparsity import Pattern

MAX_DEGREE = 5

# Outcomes of a step or of a stretch of steps.
RUNNING = 0
FINISHED = 1
CHANGED = 2
ERROR_TOO_LARGE = 3
NO_CONVERGENCE = 4
SINGULAR = 5
NOT_FINITE = 6
STALLED = 7

MAX_REJECTIONS = 100

_PROGRESS = np.dtype(
    [
        *((name, np.float64) for name in ("t", "t_end", "h", "rtol", "spacing")),
        *((name, np.int64) for name in ("degree", "limiter", "stalled_steps")),
        *((name, np.int64) for name in ("steps", "rejected", "evaluations")),
        *((name, np.int64) for name in ("jacobians", "factorisations")),
        *((name, np.bool_) for name in ("must_restart", "jacobian_is_volatile")),
    ],
    align=True,
)


class Integration(NamedTuple):
    """The state of one integration, whichever method advances it.

    `differences[: degree + 1]` are the backward differences of y at `t` on a grid of `spacing`:
    the polynomial that is the dense output of the last step, whose length was `h`.
    `progress.limiter` is the variable most to blame for the last rejected step.
    """

    progress: Record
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


def new_integration(
    pattern: Pattern,
    y: Floats,
    rtol: float,
    atol: Floats,
    jacobian_is_volatile: bool = False,
) -> Integration:
    """Start at t = 0; the caller sets `progress.t_end`.

    A volatile Jacobian changes too abruptly to be reused from one iteration to the next.
    """
    size = len(y)
    return Integration(
        progress=record(
            _PROGRESS,
            rtol=rtol,
            must_restart=True,
            jacobian_is_volatile=jacobian_is_volatile,
        ),
        y=y.copy(),
        algebraic=np.zeros(size, dtype=bool),
        atol=atol,
        weights=np.zeros(size),
        differences=np.zeros((MAX_DEGREE + 3, size)),
        f=np.zeros(size),
        correction=np.zeros(size),
        shift=np.zeros(size),
        jacobian=np.zeros(len(pattern.columns)),
        factors=new_factors(pattern),
    )


# The interfaces below exist only in compiled code, where `jit.implements` supplies their bodies.


def evaluate(system: Any, y: Floats, f: Floats) -> None:
    """A system writes f(y)."""
    raise NotImplementedError


def linearise(system: Any, y: Floats, f: Floats, jacobian: Floats) -> None:
    """A system writes f(y) and its Jacobian, on the pattern of the integration."""
    raise NotImplementedError


def restart(method: Any, system: Any, run: Integration) -> None:
    """A method forgets its history and prepares to step from `run.y`."""
    raise NotImplementedError


def step(method: Any, system: Any, run: Integration) -> int:
    """A method takes one accepted step and returns `RUNNING`, or says why it could not."""
    raise NotImplementedError


def prepare_dense_output(method: Any, system: Any, run: Integration) -> None:
    """A method makes `run.differences` describe its last step."""
    raise NotImplementedError


def review(monitor: Any, system: Any, run: Integration) -> bool:
    """A monitor looks at the state between steps; True if it changed which rows are algebraic."""
    raise NotImplementedError


@kernel
def update_weights(run: Integration) -> None:
    rtol = run.progress.rtol
    for i in range(len(run.y)):
        run.weights[i] = 1.0 / (run.atol[i] + rtol * abs(run.y[i]))


@kernel
def first_step(progress: Record, speed: float) -> float:
    """A step that moves y by about its tolerance, given the weighted norm of y'."""
    longest = 1e-3 * (progress.t_end - progress.t)
    return float(1.0 / speed if speed * longest > 1.0 else longest)


@kernel
def complete_step(progress: Record, h: float) -> None:
    """Count an accepted step of length h, and land exactly on the end when it is reached."""
    progress.h = h
    progress.steps += 1
    remaining = progress.t_end - progress.t
    progress.t = progress.t_end if h >= remaining * (1 - 1e-14) else progress.t + h


@kernel
def interpolate(run: Integration, t: float, out: Floats) -> None:
    """Evaluate the dense output of the last step by Newton's backward formula."""
    offset = (t - run.progress.t) / run.progress.spacing
    for i in range(len(out)):
        out[i] = run.differences[0, i]
    weight = 1.0
    for j in range(1, run.progress.degree + 1):
        weight *= (offset + j - 1) / j
        for i in range(len(out)):
            out[i] += weight * run.differences[j, i]
