"""How long to run when no end time is given.

A plateau or an induction period looks settled for a while, so a trial run goes on, a decade at a
time, until it is both late and quiet. The end is then put where the change stopped.
"""

import math
from dataclasses import replace

import numpy as np

from kinetix.errors import SolverError
from kinetix.numerics.jit import Flags, Floats
from kinetix.reactors.case import Case
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.run import Progress, Run

_DECADES = [10.0**power for power in range(-12, 15)]
_QUIET_CHANGE = 1e-6
_SETTLED_DISTANCE = 1e-5
_QUIET_DECADES = 2
_LATE = 1e6
_MAX_STEPS_PER_DECADE = 30_000


def settling_time(case: Case, progress: Progress | None) -> float:
    """A round time by which every variable is at its final value."""
    trial = Run(replace(case.in_full(), ignition=None), progress)
    quiet_decades, has_changed, peaks = 0, False, trial.trajectory.highest
    for end in _DECADES:
        before = trial.state.y.copy()
        try:
            budget = trial.steps + _MAX_STEPS_PER_DECADE
            arrived = trial.advance_to(end, budget)
        except SolverError:
            if not quiet_decades:
                raise
            break
        if _differs(trial, before, _QUIET_CHANGE * peaks).any():
            quiet_decades, has_changed = 0, True
        elif has_changed and arrived:
            quiet_decades += 1
        if not arrived or (quiet_decades >= _QUIET_DECADES and end >= _LATE):
            break
    if not has_changed:
        raise trial.failure(
            f"nothing reacts within {trial.time:.0e} s",
            "Check the initial state, or give --time to run all the same.",
        )
    if not quiet_decades:
        raise trial.failure(
            f"the state has not settled by t = {trial.time:.3g} s ({trial.steps:,} steps); "
            "it may oscillate, keep growing or be too slow",
            "Give --time.",
        )
    times, rows = map(np.concatenate, zip(*trial.trajectory.history(), strict=True))
    # What has reached a value of its own is measured by that; what still dwindles, by its peak.
    final = trial.state.y
    scale = np.where(_differs(trial, before, _QUIET_CHANGE * final), peaks, final)
    is_away = _differs(trial, rows, _SETTLED_DISTANCE * scale).any(axis=1)
    if not is_away.any():
        is_away = _differs(trial, rows, _QUIET_CHANGE * peaks).any(axis=1)
    return _round_up(times[np.flatnonzero(is_away).max(initial=0) + 1])


def _differs(trial: Run, earlier: Floats, allowed: Floats) -> Flags:
    allowed = allowed + 10 * trial.case.rtol * trial.trajectory.highest + noise_level(trial.case)
    return np.asarray(np.abs(earlier - trial.state.y) > allowed)


def _round_up(time: float) -> float:
    power = math.floor(math.log10(time))
    return next(end for digit in (1, 2, 5, 10) if (end := float(f"{digit}e{power}")) >= time)
