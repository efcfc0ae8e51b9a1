"""`until`: the time at which a run is to stop, from a first pass that keeps nothing."""

from dataclasses import replace

import numpy as np

from kinetix.errors import InputError, Notice, SolverError
from kinetix.reactors.case import Case
from kinetix.reactors.run import NOTHING, Progress, Run
from kinetix.reactors.settling import settling_time

# With no other end, the condition is waited for this long, in s, and for so many steps.
LONGEST_WAIT, _MAX_STEPS = 1e14, 200_000


def awaiting(case: Case) -> Case:
    """With the condition as its ignition, counted from the start."""
    drive = case.drive and replace(case.drive, origin=0.0)
    return replace(case.in_full(), ignition=case.until, drive=drive, output_times=None)


def stop_time(case: Case, progress: Progress | None) -> float | None:
    run = Run(awaiting(case), progress, NOTHING, stops=True)
    try:
        run.advance_to(case.end_time or LONGEST_WAIT, np.inf if case.end_time else _MAX_STEPS)
    except SolverError:
        # If that was before the end, the run itself fails there, and has the rows to show.
        return None
    time = run.ignition_delay
    run.close()
    return time


def stopped(case: Case, progress: Progress | None) -> tuple[Case, float | None]:
    """The case with its end, and that time if the condition is what ends it."""
    if (time := stop_time(case, progress)) is not None:
        at = case.output_times
        at = None if at is None else np.append(at[at < time], time)
        return replace(case, end_time=time, output_times=at), time
    if case.end_time is None and case.kind.is_stirred:
        raise InputError("the reactor never meets the condition of --until", "Give --time too.")
    end = case.end_time or settling_time(case, progress)
    notice = Notice(f"the condition of --until is not met by the end, at {end:g} s")
    return replace(case, end_time=end, notices=(*case.notices, notice)), None
