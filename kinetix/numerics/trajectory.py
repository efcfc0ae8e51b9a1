"""Runs the compiled loop in stretches and gathers what it records.

Between stretches Python sees Ctrl-C, and the caller can report progress or change course.
"""

import time

import numpy as np

from kinetix.numerics import problem
from kinetix.numerics.callback import Callback
from kinetix.numerics.jit import Floats, Indices, indices
from kinetix.numerics.problem import Integration
from kinetix.numerics.time_loop import TRACE_WIDTH, Recorder, advance

_STRETCH_SECONDS = 0.2
# A first stretch touches about this many matrix entries, which takes about that long.
_FIRST_STRETCH_ENTRIES = 10_000_000
_MAX_STRETCH_STEPS = 1024


class Trajectory:
    """The rows, traces and extremes of an integration so far."""

    def __init__(
        self,
        run: Integration,
        times: Floats | None = None,
        watched: Indices | None = None,
        thinning: float = 0.0,
    ) -> None:
        size, capacity = len(run.y), _MAX_STRETCH_STEPS
        watched = indices(np.zeros((0, 2))) if watched is None else watched
        self._run = run
        self._steps = int(np.clip(_FIRST_STRETCH_ENTRIES // len(run.jacobian), 10, capacity))
        self._recorder = Recorder(
            row_count=int(times is not None and times[0] == 0),
            at_given_times=times is not None,
            thinning=thinning,
            times=np.empty(capacity) if times is None else times,
            rows=np.empty((capacity if times is None else len(times), size)),
            last_row=run.y.copy(),
            watched=watched,
            traces=np.empty((capacity, len(watched), TRACE_WIDTH)),
            lowest=run.y.copy(),
            highest=run.y.copy(),
        )
        self.lowest, self.highest = self._recorder.lowest, self._recorder.highest
        self.latest = run.y
        self.stored_values = 0
        self._start = run.y.copy()
        self._stretches: list[tuple[Floats, Floats]] = []
        self._traces = [np.empty((0, len(watched), TRACE_WIDTH))]

    @property
    def has_started(self) -> bool:
        return self._run.progress.steps > 0

    def extend(self, method: problem.Method, monitor: Callback) -> int:
        """Run one stretch and return its outcome, one of those in `problem`."""
        started = time.perf_counter()
        try:
            outcome = advance(method, self._run, monitor, self._recorder, self._steps)
        finally:
            self._collect()
        if self._run.progress.t == 0:
            self._start = self._run.y.copy()
        if outcome == problem.RUNNING:
            ratio = min(2.0, _STRETCH_SECONDS / max(time.perf_counter() - started, 1e-6))
            self._steps = int(np.clip(self._steps * ratio, 10, _MAX_STRETCH_STEPS))
        return outcome

    def _collect(self) -> None:
        recorder = self._recorder
        self._traces.append(recorder.traces[: recorder.trace_count].copy())
        self.stored_values += self._traces[-1].size
        recorder.trace_count = 0
        if not recorder.at_given_times:
            times, rows = recorder.times[: recorder.row_count], recorder.rows[: recorder.row_count]
            self._stretches.append((times.copy(), rows.copy()))
            self.stored_values += rows.size
            recorder.row_count = 0

    def history(self) -> tuple[Floats, Floats]:
        """Strictly rising times, and a new array with a row for each variable over them."""
        recorder = self._recorder
        if recorder.at_given_times:
            if recorder.times[0] == 0:
                recorder.rows[0] = self._start
            return recorder.times[: recorder.row_count], recorder.rows[
                : recorder.row_count
            ].T.copy()
        times = np.concatenate([[0.0], *(times for times, _ in self._stretches)])
        values = np.empty((len(self._start), len(times)))
        np.concatenate([self._start[None], *(rows for _, rows in self._stretches)], out=values.T)
        is_last_at_its_time = np.append(times[1:] > times[:-1], True)
        if is_last_at_its_time.all():
            return times, values
        return times[is_last_at_its_time], values[:, is_last_at_its_time]

    def traces(self) -> Floats:
        """Indexed by step, watched range and column (see `time_loop.TRACE_TIME`)."""
        return self._traces[1] if len(self._traces) == 2 else np.concatenate(self._traces)
