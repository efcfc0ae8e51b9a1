"""Runs the compiled loop in stretches and gathers what it records.

Between stretches Python sees Ctrl-C, and the caller can report progress or change course.
"""

import time

import numpy as np

from kinetix.numerics.compiled.callback import Callback
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators import events, problem
from kinetix.numerics.integrators.problem import Integration
from kinetix.numerics.integrators.time_loop import Recorder, advance

_STRETCH_SECONDS = 0.2
# A first stretch touches about this many matrix entries, which takes about that long.
_FIRST_STRETCH_ENTRIES = 10_000_000
_STRETCH_ROWS = 1024


class Trajectory:
    """The rows, event and extremes of an integration so far. `restart` begins another."""

    def __init__(self, run: Integration) -> None:
        self._run, self.latest = run, run.y
        self._marks = np.zeros((3, len(run.y)))
        self.lowest, self.highest, self._last_row = self._marks
        self.watch = events.new_watch()
        self._step_recorder = self._new_recorder(np.empty(_STRETCH_ROWS))
        self._idle_recorder = self._short_recorder = self._new_recorder(np.empty(0))
        self._watched = self.watch, self.watch.share, self.watch.stages, self.watch.stages.peak
        self._first_steps = _within_stretch(_FIRST_STRETCH_ENTRIES / len(run.jacobian))

    def _new_recorder(self, times: Floats) -> Recorder:
        rows = np.empty((len(times), len(self.latest)))
        return Recorder(times, rows, self._last_row, self.lowest, self.highest)

    def _recorder_at(self, times: Floats) -> Recorder:
        """A loop of small runs asks for as many times again and again."""
        if not 0 < len(times) <= _STRETCH_ROWS:
            return self._new_recorder(times) if len(times) else self._idle_recorder
        if len(times) != len(self._short_recorder.times):
            self._short_recorder = self._new_recorder(np.empty(len(times)))
        self._short_recorder.times[:] = times
        return self._short_recorder

    def restart(self, times: Floats | None, thinning: float = 0.0) -> None:
        """From the run's y, with rows at these times, which may be none, or at every step."""
        self._marks[:] = self.latest
        recorder = self._step_recorder if times is None else self._recorder_at(times)
        recorder.reset()
        recorder.at_given_times, recorder.thinning = times is not None, thinning
        if times is None:
            recorder.times[0] = 0.0
        if len(recorder.times) and recorder.times[0] == 0:
            recorder.row_count, recorder.rows[0] = 1, self.latest
        for part in self._watched:
            part.reset()
        self._recorder, self._steps = recorder, self._first_steps
        self.stored_values = 0
        self._stretches: list[tuple[Floats, Floats]] = []

    def keep_polynomials(self) -> None:
        """In place of rows at every step, from the start."""
        self._recorder.keeps_polynomials, self._recorder.row_count = True, 0

    def extend(self, method: problem.Method, monitor: Callback, guard: Callback) -> int:
        """Run one stretch and return its outcome, one of those in `problem`."""
        started, recorder = time.perf_counter(), self._recorder
        if recorder is self._step_recorder and recorder.row_count > _STRETCH_ROWS // 2:
            # The last row stays, for a step that may replace it.
            times, rows = self._recorded()
            self._stretches.append((times[:-1].copy(), rows[:-1].copy()))
            self.stored_values += rows.size
            recorder.row_count, times[0], rows[0] = 1, times[-1], rows[-1]
        outcome = advance(method, self._run, monitor, guard, self.watch, recorder, self._steps)
        if outcome == problem.RUNNING:
            ratio = min(2.0, _STRETCH_SECONDS / max(time.perf_counter() - started, 1e-6))
            self._steps = _within_stretch(self._steps * ratio)
        elif outcome == problem.CHANGED and self._run.progress.t == 0 and recorder.row_count:
            recorder.rows[0] = self.latest
        return outcome

    def _recorded(self) -> tuple[Floats, Floats]:
        count = self._recorder.row_count
        return self._recorder.times[:count], self._recorder.rows[:count]

    def history(self) -> list[tuple[Floats, Floats]]:
        """Stretches of strictly rising times, with a row for each. The last is not a copy."""
        return [*self._stretches, self._recorded()]

    def forget(self) -> None:
        """Free the rows."""
        self._recorder, self._stretches = self._idle_recorder, []


def _within_stretch(steps: float) -> int:
    return int(min(max(steps, 10), _STRETCH_ROWS))
