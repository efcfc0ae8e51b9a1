"""How long to run when no end time is given.

A plateau or an induction period looks settled for a while, so a trial run goes on, a decade at a
time, until several decades have changed nothing. The end is then put where the change stopped.
"""

import math
from dataclasses import replace

import numpy as np

from kinetix.errors import SolverError
from kinetix.numerics.jit import Floats
from kinetix.reactors.case import Case
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.run import Progress, Run

_DECADES = [10.0**power for power in range(-12, 21)]
# As shares of each variable's own largest value.
_QUIET_CHANGE = 1e-6
_SETTLED_DISTANCE = 1e-5
_QUIET_DECADES = 8
# An oscillator passes the first. At equilibrium, rounding holds back very long steps: the second.
_MAX_STEPS = 100_000
_MAX_QUIET_STEPS = 300


def settling_time(case: Case, progress: Progress | None) -> float:
    """A round time by which every variable is at its final value."""
    trial = Run(replace(case, method="bdf", is_reduced=False, forced=(), ignition=None), progress)
    quiet_decades, has_changed = 0, False
    for end in _DECADES:
        before = trial.state.y.copy()
        try:
            budget = trial.steps + _MAX_QUIET_STEPS if quiet_decades else _MAX_STEPS
            arrived = trial.advance_to(end, budget)
        except SolverError:
            if not quiet_decades:
                raise
            break
        if _differs(trial, before, _QUIET_CHANGE).any():
            quiet_decades, has_changed = 0, True
        elif has_changed and arrived:
            quiet_decades += 1
        if quiet_decades == _QUIET_DECADES or (
            not arrived and (quiet_decades or trial.steps > _MAX_STEPS)
        ):
            break
    if not has_changed:
        raise trial.failure(
            f"nothing reacts within {trial.time:.0e} s",
            "Check the initial state, or give --time to run all the same.",
        )
    if not quiet_decades:
        raise trial.failure(
            f"the state has not settled by t = {trial.time:.3g} s ({trial.steps:,} steps); "
            "it may oscillate or keep growing",
            "Give --time.",
        )
    times, rows = trial.trajectory.rows()
    moving = np.flatnonzero(_differs(trial, rows, _SETTLED_DISTANCE).any(axis=1))
    last = moving[-1] if len(moving) else _differs(trial, rows, _QUIET_CHANGE).any(axis=1).argmin()
    return _round_up(times[min(last + 1, len(times) - 1)])


def _differs(trial: Run, earlier: Floats, share: float) -> np.typing.NDArray[np.bool_]:
    share = max(share, 10 * trial.case.rtol)
    allowed = share * trial.trajectory.highest + noise_level(trial.case)
    return np.asarray(np.abs(earlier - trial.state.y) > allowed)


def _round_up(time: float) -> float:
    power = math.floor(math.log10(time))
    return next(end for digit in (1, 2, 5, 10) if (end := float(f"{digit}e{power}")) >= time)
