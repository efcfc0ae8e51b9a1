"""How long to run: until a condition is met, or when no end time is given.

A plateau or an induction period looks settled for a while, so a trial run goes on, a decade at a
time, until it is both late and quiet. The end is then put where the change stopped. Burnt gas may
never be quiet, as its NO or soot creeps on for years, so a run that ignites ends soon after.
"""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from kinetix.errors import InputError, Interrupted, Notice, SolverError
from kinetix.numerics.compiled.jit import Flags, Floats
from kinetix.reactors.case import Case
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.ignition import burnt_temperature
from kinetix.reactors.run import NOTHING, Progress, Run

_DECADES = [10.0**power for power in range(-12, 15)]
_QUIET_CHANGE = 1e-6
_SETTLED_DISTANCE = 1e-5
_QUIET_DECADES = 2
_LATE = 1e6
_MAX_STEPS_PER_DECADE = 30_000
# Burning takes until this share of the rise in T. If the gas has not settled by so many times that,
# nor by so many seconds, the run ends at the last of these multiples of it.
_BURNT_SHARE = 0.99
_SOON_FACTOR, _SOON, _AFTER_BURNING = 20.0, 1.0, 3.0
# A decade must follow the settling to show it.
_QUIET_MARGIN = 10.0
# A trace that grows by the first factor in a decade may yet move the second share of the mixture.
_STILL_GROWING, _AWAKE = 3.0, 1e-3
# With no other end, the condition of `until` is waited for this long, and for so many steps.
LONGEST_WAIT, _MAX_WAITING_STEPS = _DECADES[-1], 200_000


def with_end(case: Case, progress: Progress | None) -> tuple[Case, float | None]:
    """The case with an end, and that time again if the condition of `until` is what sets it."""
    if case.until and (time := _stop_time(case, progress)) is not None:
        at = case.output_times
        at = None if at is None else np.append(at[at < time], time)
        return replace(case, end_time=time, output_times=at), time
    if case.end_time is None:
        if case.kind.is_stirred:
            raise InputError("the reactor never meets the condition of --until", "Give --time too.")
        case = replace(case, end_time=settling_time(case, progress))
    if case.until:
        notice = Notice(f"the condition of --until is not met by the end, at {case.end_time:g} s")
        case = replace(case, notices=(*case.notices, notice))
    return case, None


def awaiting(case: Case) -> Case:
    """With the condition of `until` as its ignition, counted from the start."""
    drive = case.drive and replace(case.drive, origin=0.0)
    return replace(case.in_full(), ignition=case.until, drive=drive, output_times=None)


def _stop_time(case: Case, progress: Progress | None) -> float | None:
    run = Run(awaiting(case), progress, NOTHING, stops=True)
    try:
        is_over = run.advance_to(
            case.end_time or LONGEST_WAIT, np.inf if case.end_time else _MAX_WAITING_STEPS
        )
    except SolverError:
        # If that was before the end, the run itself fails there, and has the rows to show.
        return None
    except Interrupted as stop:
        stop.partial = None
        raise
    if not is_over:
        cause = f"the condition of --until is not met by {run.time:.3g} s ({run.steps:,} steps)"
        raise SolverError(cause, "The mixture may oscillate; give --time too.")
    time = run.ignition_delay
    run.close()
    return time


def settling_time(case: Case, progress: Progress | None) -> float:
    """A round time by which every variable is at its final value, or soon after burning."""
    criterion = "max-dTdt" if case.kind.is_adiabatic else None
    trial = Run(replace(case.in_full(), ignition=criterion), progress)
    quiet_decades, has_changed, peaks = 0, False, trial.trajectory.highest
    last_row = case.drive.times[-1] if case.drive else 0.0
    for end in _DECADES:
        before = trial.state.y.copy()
        try:
            budget = (
                trial.steps + _MAX_STEPS_PER_DECADE + (len(case.drive.times) if case.drive else 0)
            )
            arrived = trial.advance_to(end, budget)
        except SolverError:
            if not quiet_decades:
                raise
            break
        if end <= last_row or _differs(trial, before, _QUIET_CHANGE * peaks).any():
            quiet_decades, has_changed = 0, True
        elif has_changed and arrived:
            quiet_decades += 1
        is_quiet = quiet_decades >= _QUIET_DECADES and end >= _LATE
        if not arrived or (is_quiet and not _wakes_later(trial, before)):
            break
        is_late = peaks[-1] >= burnt_temperature(case) or end >= _LATE
        if is_late and _has_burnt(trial, before) and end >= _QUIET_MARGIN * _soon(trial):
            break
    if not has_changed:
        raise trial.failure(
            f"nothing reacts within {trial.time:.0e} s",
            "Check the initial state, or give --time to run all the same.",
        )
    settled = _settled(trial, before) if quiet_decades else math.inf
    if _has_burnt(trial, before) and settled > _soon(trial):
        settled = max(_AFTER_BURNING * _burning_time(trial), last_row)
    if settled == math.inf:
        raise trial.failure(
            f"the state has not settled by t = {trial.time:.3g} s ({trial.steps:,} steps); "
            "it may oscillate, keep growing or be too slow",
            "Give --time.",
        )
    trial.close()
    return round_up(settled)


def _wakes_later(trial: Run, before: Floats) -> bool:
    """A trace that gathers unseen may be the seed of an autocatalysis."""
    amounts = slice(len(trial.case.start) - 1)
    now = trial.state.y[amounts]
    if trial.ignition_delay or not (now > _STILL_GROWING * np.abs(before[amounts])).any():
        return False
    scout = Run(replace(trial.case, ignition=None), keeps=NOTHING)
    with suppress(SolverError):
        scout.advance_to(_DECADES[-1], trial.steps + _MAX_STEPS_PER_DECADE)
    is_awake = np.abs(scout.state.y[amounts] - now).max() > _AWAKE * now.sum()
    return bool(is_awake and scout.time > trial.time)


def _history(trial: Run) -> tuple[Floats, Floats]:
    times, rows = map(np.concatenate, zip(*trial.trajectory.history(), strict=True))
    return times, rows


def _settled(trial: Run, before: Floats) -> float:
    # What has reached a value of its own is measured by that; what still dwindles, by its peak.
    (times, rows), final, peaks = _history(trial), trial.state.y, trial.trajectory.highest
    scale = np.where(_differs(trial, before, _QUIET_CHANGE * final), peaks, final)
    is_away = _differs(trial, rows, _SETTLED_DISTANCE * scale).any(axis=1)
    if not is_away.any():
        is_away = _differs(trial, rows, _QUIET_CHANGE * peaks).any(axis=1)
    return float(times[np.flatnonzero(is_away).max(initial=0) + 1])


def _has_burnt(trial: Run, before: Floats) -> bool:
    """Whether it has ignited, and the last decade has added next to no heat."""
    rise = trial.trajectory.highest[-1] - trial.case.start[-1]
    is_cooling_off = trial.state.y[-1] - before[-1] < (1 - _BURNT_SHARE) * rise
    return trial.ignition_delay is not None and bool(is_cooling_off)


def _burning_time(trial: Run) -> float:
    times, rows = _history(trial)
    rises = rows[:, -1] - trial.case.start[-1]
    return max(
        float(times[np.argmax(rises >= _BURNT_SHARE * rises.max())]), trial.ignition_delay or 0
    )


def _soon(trial: Run) -> float:
    """How long a burnt mixture is given to settle."""
    return max(_SOON_FACTOR * _burning_time(trial), _SOON)


def _differs(trial: Run, earlier: Floats, allowed: Floats) -> Flags:
    allowed = allowed + 10 * trial.case.rtol * trial.trajectory.highest + noise_level(trial.case)
    return np.asarray(np.abs(earlier - trial.state.y) > allowed)


def round_up(time: float) -> float:
    power = math.floor(math.log10(time))
    return next(end for digit in (1, 2, 5, 10) if (end := float(f"{digit}e{power}")) >= time)
