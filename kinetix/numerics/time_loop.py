"""The compiled time loop: step, record, review. It returns to Python only between stretches."""

from kinetix.numerics import problem
from kinetix.numerics.callback import Callback, call
from kinetix.numerics.jit import Floats, Indices, entry_point, kernel
from kinetix.numerics.problem import Integration
from kinetix.numerics.struct import Struct
from kinetix.numerics.vector_math import copy, total

# Steps far below the resolution of t are sound in an autonomous system, and get it round a sharp
# corner. This many in a row mean that it is going nowhere.
_SMALLEST_RELATIVE_STEP = 1e-14
_MAX_STALLED_STEPS = 3000

# The columns of a row of `Recorder.traces`; the backward differences follow.
TRACE_TIME, TRACE_STEP, TRACE_SPACING, TRACE_DIFFERENCES = range(4)
TRACE_WIDTH = TRACE_DIFFERENCES + problem.MAX_DEGREE + 1


class Recorder(Struct):
    """Where a stretch of steps leaves its output.

    With `at_given_times`, `times` is an input and `rows` is filled by dense output. Otherwise
    each step gives a row, unless time and every variable are within `thinning` of the last one.
    For each range of variables in `watched`, `traces` gets the dense output of their sum.
    """

    at_given_times: bool
    thinning: float
    times: Floats
    rows: Floats
    last_row: Floats
    watched: Indices
    traces: Floats
    lowest: Floats
    highest: Floats
    row_count: int = 0
    trace_count: int = 0
    last_time: float = 0.0


@kernel
def has_moved(run: Integration, earlier: Floats, share: float) -> bool:
    """Whether some variable is further than `share` of itself, and than noise, from `earlier`."""
    for i in range(len(earlier)):
        if abs(run.y[i] - earlier[i]) > share * abs(run.y[i]) + 100.0 * run.atol[i]:
            return True
    return False


@kernel
def _record_step(recorder: Recorder, run: Integration) -> None:
    t = run.progress.t
    if recorder.thinning > 0.0:
        soon = t < run.progress.t_end and t < recorder.last_time * (1.0 + recorder.thinning)
        if soon and not has_moved(run, recorder.last_row, recorder.thinning):
            return
        copy(run.y, recorder.last_row)
        recorder.last_time = t
    recorder.times[recorder.row_count] = t
    copy(run.y, recorder.rows[recorder.row_count])
    recorder.row_count += 1


@kernel
def _time_is_due(recorder: Recorder, t: float) -> bool:
    row = recorder.row_count
    return bool(recorder.at_given_times and row < len(recorder.times) and recorder.times[row] <= t)


@kernel
def _record_traces(recorder: Recorder, run: Integration) -> None:
    progress = run.progress
    for w in range(len(recorder.watched)):
        trace = recorder.traces[recorder.trace_count, w]
        trace[TRACE_TIME] = progress.t
        trace[TRACE_STEP] = progress.h
        trace[TRACE_SPACING] = progress.spacing
        for j in range(problem.MAX_DEGREE + 1):
            terms = run.differences[j][recorder.watched[w, 0] : recorder.watched[w, 1]]
            trace[TRACE_DIFFERENCES + j] = total(terms) if j <= progress.degree else 0.0
    recorder.trace_count += 1


@kernel
def _record(recorder: Recorder, run: Integration) -> None:
    for i in range(len(run.y)):
        recorder.lowest[i] = min(recorder.lowest[i], run.y[i])
        recorder.highest[i] = max(recorder.highest[i], run.y[i])
    if not recorder.at_given_times:
        _record_step(recorder, run)
    while _time_is_due(recorder, run.progress.t):
        row = recorder.row_count
        problem.interpolate(run, recorder.times[row], recorder.rows[row])
        recorder.row_count += 1
    if len(recorder.watched):
        _record_traces(recorder, run)


@entry_point
def advance(
    method: problem.Method, run: Integration, monitor: Callback, recorder: Recorder, max_steps: int
) -> int:
    """Take up to `max_steps` steps; the recorder must have room for that many.

    `monitor(run)`, if there is one, looks at the state before each step. It sets the outcome to
    `CHANGED` if it changed which rows are algebraic.
    """
    progress = run.progress
    for _ in range(max_steps):
        progress.outcome = problem.RUNNING
        if monitor.function:
            call(monitor.function, monitor.owner, (run,))
        if progress.outcome == problem.RUNNING:
            call(method.step.function, method.step.owner, (run,))
        progress.must_restart = progress.outcome != problem.RUNNING
        if progress.must_restart:
            return progress.outcome
        dense_output = method.dense_output
        if dense_output.function and (len(recorder.watched) or _time_is_due(recorder, progress.t)):
            call(dense_output.function, dense_output.owner, (run,))
        _record(recorder, run)
        if progress.t >= progress.t_end:
            return problem.FINISHED
        stalled = progress.h <= _SMALLEST_RELATIVE_STEP * progress.t
        progress.stalled_steps = progress.stalled_steps + 1 if stalled else 0
        if progress.stalled_steps > _MAX_STALLED_STEPS:
            return problem.STALLED
    return problem.RUNNING
