"""The compiled time loop: step, record, review. It returns to Python only between stretches."""

from typing import Any, NamedTuple

import numpy as np

from kinetix.numerics import problem
from kinetix.numerics.jit import Floats, Indices, Record, entry_point, implements, kernel
from kinetix.numerics.problem import Integration
from kinetix.numerics.vector_math import copy, total

# Steps far below the resolution of t are sound in an autonomous system, and get it round a sharp
# corner. This many in a row mean that it is going nowhere.
_SMALLEST_RELATIVE_STEP = 1e-14
_MAX_STALLED_STEPS = 3000

# The columns of a row of `Recorder.traces`; the backward differences follow.
TRACE_TIME, TRACE_STEP, TRACE_SPACING, TRACE_DIFFERENCES = range(4)
TRACE_WIDTH = TRACE_DIFFERENCES + problem.MAX_DEGREE + 1

COUNTERS = np.dtype([("rows", np.int64), ("traces", np.int64), ("last_time", np.float64)])


class Recorder(NamedTuple):
    """Where a stretch of steps leaves its output.

    With `at_given_times`, `times` is an input and `rows` is filled by dense output. Otherwise
    each step gives a row, unless time and every variable are within `thinning` of the last one.
    For each range of variables in `watched`, `traces` gets the dense output of their sum.
    """

    counters: Record
    at_given_times: bool
    thinning: float
    times: Floats
    rows: Floats
    last_row: Floats
    watched: Indices
    traces: Floats
    lowest: Floats
    highest: Floats


class NoMonitor(NamedTuple):
    """Leaves every row as it is."""

    unused: int = 0


@implements(problem.review, NoMonitor)
def _review(monitor: NoMonitor, system: Any, run: Integration) -> bool:
    return False


@kernel
def has_moved(run: Integration, earlier: Floats, share: float) -> bool:
    """Whether some variable is further than `share` of itself, and than noise, from `earlier`."""
    for i in range(len(earlier)):  # noqa: SIM110
        if abs(run.y[i] - earlier[i]) > share * abs(run.y[i]) + 100.0 * run.atol[i]:
            return True
    return False


@kernel
def _record_step(recorder: Recorder, run: Integration) -> None:
    counters, t = recorder.counters, run.progress.t
    if recorder.thinning > 0.0:
        soon = t < run.progress.t_end and t < counters.last_time * (1.0 + recorder.thinning)
        if soon and not has_moved(run, recorder.last_row, recorder.thinning):
            return
        copy(run.y, recorder.last_row)
        counters.last_time = t
    recorder.times[counters.rows] = t
    copy(run.y, recorder.rows[counters.rows])
    counters.rows += 1


@kernel
def _time_is_due(recorder: Recorder, t: float) -> bool:
    row = recorder.counters.rows
    return bool(recorder.at_given_times and row < len(recorder.times) and recorder.times[row] <= t)


@kernel
def _record_traces(recorder: Recorder, run: Integration) -> None:
    progress = run.progress
    for w in range(len(recorder.watched)):
        trace = recorder.traces[recorder.counters.traces, w]
        trace[TRACE_TIME] = progress.t
        trace[TRACE_STEP] = progress.h
        trace[TRACE_SPACING] = progress.spacing
        for j in range(problem.MAX_DEGREE + 1):
            terms = run.differences[j][recorder.watched[w, 0] : recorder.watched[w, 1]]
            trace[TRACE_DIFFERENCES + j] = total(terms) if j <= progress.degree else 0.0
    recorder.counters.traces += 1


@kernel
def _record(recorder: Recorder, run: Integration) -> None:
    for i in range(len(run.y)):
        recorder.lowest[i] = min(recorder.lowest[i], run.y[i])
        recorder.highest[i] = max(recorder.highest[i], run.y[i])
    if not recorder.at_given_times:
        _record_step(recorder, run)
    while _time_is_due(recorder, run.progress.t):
        row = recorder.counters.rows
        problem.interpolate(run, recorder.times[row], recorder.rows[row])
        recorder.counters.rows += 1
    if len(recorder.watched):
        _record_traces(recorder, run)


@entry_point
def advance(
    method: Any, system: Any, run: Integration, monitor: Any, recorder: Recorder, max_steps: int
) -> int:
    """Take up to `max_steps` steps; the recorder must have room for that many."""
    progress = run.progress
    for _ in range(max_steps):
        if problem.review(monitor, system, run):
            progress.must_restart = True
            return problem.CHANGED
        if progress.must_restart:
            problem.restart(method, system, run)
            progress.must_restart = False
        outcome = problem.step(method, system, run)
        if outcome != problem.RUNNING:
            return outcome
        if len(recorder.watched) or _time_is_due(recorder, progress.t):
            problem.prepare_dense_output(method, system, run)
        _record(recorder, run)
        if progress.t >= progress.t_end:
            return problem.FINISHED
        stalled = progress.h <= _SMALLEST_RELATIVE_STEP * progress.t
        progress.stalled_steps = progress.stalled_steps + 1 if stalled else 0
        if progress.stalled_steps > _MAX_STALLED_STEPS:
            return problem.STALLED
    return problem.RUNNING
