"""One pass of a case through the compiled loop, and the result that it leaves."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from kinetix.errors import Interrupted, Notice, SolverError
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators import INTEGRATORS, events, guard, problem
from kinetix.numerics.integrators.time_loop import POLYNOMIAL_ROWS
from kinetix.reactors import diagnostics, ignition, safeguards
from kinetix.reactors.case import MAX_STORED_VALUES, Case
from kinetix.reactors.qss.steady_set import SteadySet, as_monitor, new_steady_set
from kinetix.reactors.result import Compression, Simulation, SteadyInterval
from kinetix.reactors.safeguards import Hold, Tolerance
from kinetix.reactors.tabulation import Columns
from kinetix.reactors.workspace import NO_MONITOR, Workspace, borrow_workspace, choose_method

if TYPE_CHECKING:
    from kinetix.reactors.signals.follower import Follower

# Called with the time reached, the end time and the number of steps.
Progress = Callable[[float, float, int], None]

ROWS, POLYNOMIALS, NOTHING = range(3)

_NO_TIMES, _NO_HOLD = np.zeros(0), Hold()
_STATS = ("steps", "rejected", "evaluations", "jacobians", "factorisations")
# Explicit steps give way to BDF after this many, or fewer where the Jacobian has more entries.
_MAX_EXPLICIT_STEPS = 2_000_000
_MAX_EXPLICIT_ENTRIES = 300_000_000
# Explicit steps can number millions, so only those that differ by this share are kept.
_EXPLICIT_THINNING = 0.01
# BDF gives up if, at the pace of its last so many steps, the rest would take so many more.
_CRAWL_STEPS = 200_000
_HOPELESS_STEPS = 1e10
_FREE_REJECTIONS, _REJECTIONS_PER_ROW = 100, 3
# Where rounding calls for wide numbers, a run that has touched fewer matrix entries starts again.
_CHEAP_ENTRIES = 100_000
_ROUNDING = 1e-9
# A steady amount may be the ratio of two traces, so those of a forced set get this share of atol.
_FORCED_ATOL = 1e-15


class Run:
    """An integration of `case` that can be advanced to later and later times.

    It `keeps` the case's rows, each step's polynomial or nothing. With `stops`, it ends at the
    ignition. It starts again by itself when the guard finds that atol was too high. A `rough` run
    is at a tolerance so loose that BDF is fastest, until `sharpen`; and its caller sees to an
    instability that long steps might pass over.
    """

    def __init__(
        self,
        case: Case,
        progress: Progress | None = None,
        keeps: int = ROWS,
        stops: bool = False,
        rough: bool = False,
    ) -> None:
        self.case, self._report, self._keeps, self._stops = case, progress, keeps, stops
        workspace = workspace_for(case)
        self.workspace, self._is_rough = workspace, rough
        self.follower = _follower(workspace) if ignition.is_followed(case) else None
        self.state, self.trajectory = workspace.state, workspace.trajectory
        self.tolerance = Tolerance(case.atol)
        self._first_method = choose_method(case, workspace)
        if rough and case.method == "auto":
            self._first_method = "bdf"
        self._checks_traces = self._checks_rounding = True
        self._starts_wide, self._first_hold = False, _NO_HOLD
        workspace.resolution.checks_signs = not case.forced
        self._doubts: list[Notice] = []
        self._abandoned = dict.fromkeys(_STATS, 0)
        self._start()

    def _start(self) -> None:
        case, self.notices = self.case, list(self.case.notices)
        self.is_wide, self._hold = self._starts_wide, self._first_hold
        self._use("radau" if self.is_wide else self._first_method, case.is_reduced)
        self.workspace.restart(case, self.tolerance)
        self._wrap_method()
        self.trajectory.restart(
            {ROWS: case.output_times, POLYNOMIALS: None, NOTHING: _NO_TIMES}[self._keeps],
            _EXPLICIT_THINNING if self._is_explicit else 0.0,
        )
        if self.follower:
            self.follower.restart(case, self.state.y, self._stops)
        else:
            ignition.set_watch(self.trajectory.watch, case, self._stops)
        if self._keeps == POLYNOMIALS:
            self.trajectory.keep_polynomials()
        self._steady: SteadySet | None = None
        if case.is_reduced:
            self._steady = new_steady_set(
                self.state,
                case.qss_tolerance,
                (*case.forced.steady, *case.forced.keepers) if case.forced else (),
                self._is_explicit,
                len(case.start) - 1,
            )
        self._monitor = as_monitor(self._steady, self.state) if self._steady else NO_MONITOR
        self._milestone = (0, 0.0)
        self._entered: dict[int, float] = {}
        self._finished_intervals: list[SteadyInterval] = []

    def _use(self, method: str, is_reduced: bool) -> None:
        integrator = INTEGRATORS[method]
        self._method_name, self._is_explicit = method, integrator.is_explicit
        self._stepper = self.workspace.method(method, is_reduced, self.is_wide)
        patrol = self._stepper.patrol
        patrol.reset()
        patrol.steps_per_look = integrator.steps_per_look
        is_free = self.case.kind.is_adiabatic or (self._is_rough and method == "bdf")
        patrol.e_folds = math.inf if is_free else integrator.e_folds
        patrol.algebraic_share = _FORCED_ATOL if self.case.forced else 1.0
        patrol.drift = safeguards.allowed_drift(self.case, self.is_wide)
        patrol.checks_traces, patrol.checks_rounding = self._checks_traces, self._checks_rounding
        self._hold_steps(self._hold)

    def _wrap_method(self) -> None:
        method = self.workspace.stepping(self.case, self._method_name, self._stepper.method)
        self._method = self.follower.around(method) if self.follower else method

    def _hold_steps(self, hold: Hold) -> None:
        self._hold, patrol = hold, self._stepper.patrol
        patrol.held_from, patrol.held_step = hold.start, hold.step
        is_small = len(self.case.start) <= safeguards.MOST_SPECIES
        patrol.checks_feedback = is_small and not (self._is_rough or self.case.is_reduced)

    def _hand_over(self, method: str, is_reduced: bool = False) -> None:
        self._use(method, is_reduced)
        self.workspace.charge(self.case)
        self._wrap_method()
        self.state.progress.must_restart, self.state.progress.stalled_steps = True, 0

    def sharpen(self, case: Case) -> None:
        """Go on with the tighter tolerances of this case, by the method that suits them."""
        resolution = self.workspace.resolution
        self.case, self._first_method = case, choose_method(case, self.workspace)
        self.tolerance = self.tolerance._replace(atol=min(self.tolerance.atol, case.atol))
        resolution.atol, resolution.ceiling = min(float(resolution.atol), case.atol), case.atol
        # What was noise at the old tolerance would be an alarm at the new.
        for values in (self.state.y, self.trajectory.lowest):
            np.maximum(values, 0.0, out=values)
        self.state.atol.fill(resolution.atol)
        self.state.progress.rtol = case.rtol
        self.state.progress.drift = safeguards.allowed_drift(case, False)
        self._hand_over("radau" if self.is_wide else self._first_method)

    def close(self) -> None:
        """Pass its memory on to the next run of this mechanism."""
        self.workspace.give_back()

    @property
    def ignition_delay(self) -> float | None:
        if self.follower:
            return self.follower.delay
        return ignition.delay(self.case, self.trajectory.watch.time, self.trajectory.highest[-1])

    @property
    def first_stage_delay(self) -> float | None:
        if self.follower:
            return self.follower.first_stage_delay
        return events.first_stage_time(self.trajectory.watch) or None

    @property
    def time(self) -> float:
        return self.state.progress.t

    @property
    def steps(self) -> int:
        return self.state.progress.steps

    def advance_to(self, end_time: float, max_steps: float = np.inf) -> bool:
        """True once there; False if the total of steps passes `max_steps` first."""
        try:
            while self.steps <= max_steps:
                self.state.progress.t_end = end_time
                outcome = self.trajectory.extend(self._method, self._monitor, self._stepper.look)
                if self.follower:
                    self.follower.collect()
                if outcome == problem.FINISHED:
                    return True
                if outcome != problem.FULL:
                    self._respond_to(outcome)
                if self.time >= end_time:
                    return True
                if self._report:
                    self._report(self.time, end_time, self.steps)
        except KeyboardInterrupt:
            stop = Interrupted(f"interrupted at t = {self.time:.6g} s")
            stop.partial = replace(self.result(), failure=str(stop))
            raise stop from None
        return False

    def _respond_to(self, outcome: int) -> None:
        if outcome == problem.CHANGED:
            self._log_steady_set()
        elif outcome == problem.ALARM:
            self._heed_alarm()
        elif self._radau_struggles(outcome):
            self._hand_over("bdf")
        elif outcome != problem.RUNNING or self._is_crawling():
            self._release_steady_set(outcome)
        elif self._hold.step < math.inf and self.time > self._hold.end:
            self._review_hold()
        if self.trajectory.stored_values > MAX_STORED_VALUES:
            raise self.failure(
                f"by t = {self.time:.6g} s the {self.steps:,} steps are too many to keep",
                "Ask for output at chosen times with --at, or for a shorter --time.",
            )
        budget = min(_MAX_EXPLICIT_STEPS, _MAX_EXPLICIT_ENTRIES // len(self.state.jacobian))
        if self._is_explicit and self.steps > budget:
            self.notices.append(diagnostics.handover_notice(self.case, self.state))
            self._hand_over("bdf")

    def _follow_oscillation(self) -> None:
        """The first time, the step that passed over it is taken again."""
        if not (hold := safeguards.hold_for(self.state, self._stepper.patrol.e_folds)):
            return
        if self._first_hold.step < math.inf:
            self._hold_steps(hold)
            return
        self._first_hold = hold
        self._doubts.append(diagnostics.oscillation_notice(hold.end))
        self._start_again()

    def _review_hold(self) -> None:
        is_patient = self.time - self._hold.start < safeguards.MOST_HELD_STEPS * self._hold.step
        if not (is_patient and safeguards.growing_mode(self.state)):
            self._hold_steps(_NO_HOLD)
            self._stepper.patrol.checks_feedback = is_patient

    def _release_steady_set(self, outcome: int) -> None:
        """Its balance can vanish between two reviews. The full equations go on, if they can."""
        case, state = self.case, self.state
        least = -diagnostics.noise_level(case)
        has_run_away = case.forced and not least <= state.y[state.algebraic].sum() <= case.total
        if not self._entered or has_run_away:
            raise self.failure(*diagnostics.explain_failure(case, state, outcome))
        if case.forced:
            self.notices.append(diagnostics.release_notice(self.time))
            self._monitor = NO_MONITOR
        state.algebraic[:] = False
        state.progress.must_restart, state.progress.stalled_steps = True, 0
        self._log_steady_set()

    def _heed_alarm(self) -> None:
        case, resolution = self.case, self.workspace.resolution
        alarm, culprit = int(resolution.alarm), int(resolution.culprit)
        resolution.alarm = guard.NO_ALARM
        if alarm == guard.ROUNDING:
            self._widen()
        elif alarm == guard.FEEDBACK:
            self._follow_oscillation()
        elif alarm == guard.NEGATIVE and self._rate_law_drains(culprit):
            resolution.checks_signs = False
        elif self.tolerance.atol > safeguards.LOWEST_ATOL:
            self.tolerance = self.tolerance.after(
                alarm, float(resolution.wanted), culprit, self.time
            )
            self._start_again()
        else:
            self._checks_traces = self._stepper.patrol.checks_traces = False
            self._doubts.append(diagnostics.lost_trace_notice(case, culprit, self.time))

    def _rate_law_drains(self, species: int) -> bool:
        """Whether it is consumed even when there is none, as by a negative rate constant."""
        state = self.state
        emptied, rates = np.maximum(state.y, 0.0), np.zeros_like(state.y)
        emptied[species] = 0.0
        problem.probe(state.system, emptied, rates, np.zeros_like(state.jacobian))
        return bool(rates[species] < 0)

    def _widen(self) -> None:
        if self.is_wide:
            self._doubts.append(diagnostics.rounding_notice(self.time))
            self._checks_rounding = self._stepper.patrol.checks_rounding = False
            return
        if self.case.method not in ("auto", "radau"):
            self._doubts.append(diagnostics.widening_notice(self.case))
        if (self.steps - 1) * len(self.state.jacobian) < _CHEAP_ENTRIES:
            self._starts_wide = True
            self._start_again()
        else:
            self.is_wide = True
            self._hand_over("radau", self.case.is_reduced)

    def _start_again(self) -> None:
        for name in _STATS:
            self._abandoned[name] += getattr(self.state.progress, name)
        self._start()

    def _radau_struggles(self, outcome: int) -> bool:
        """Where `auto` chose it. Its long steps need smooth rates, which BDF can do without."""
        if (self.case.method, self._method_name) != ("auto", "radau") or self.is_wide:
            return False
        rejected, drive = self.state.progress.rejected, self.case.drive
        free = _FREE_REJECTIONS + (_REJECTIONS_PER_ROW * len(drive.times) if drive else 0)
        return outcome != problem.RUNNING or rejected > free + self.steps / 3

    def _is_crawling(self) -> bool:
        steps, covered = self.steps - self._milestone[0], self.time - self._milestone[1]
        if self._is_explicit or steps < _CRAWL_STEPS:
            return False
        self._milestone = (self.steps, self.time)
        return (self.state.progress.t_end - self.time) * steps > _HOPELESS_STEPS * covered

    def failure(self, cause: str, remedy: str) -> SolverError:
        error = SolverError(cause, remedy)
        error.partial = replace(self.result(), failure=str(error))
        return error

    def _interval(self, index: int, left: float | None) -> SteadyInterval:
        assert self._steady is not None
        name = self.case.mechanism.species[index].name
        return SteadyInterval(name, self._entered[index], left, float(self._steady.worst[index]))

    def _log_steady_set(self) -> None:
        assert self._steady is not None
        keepers = self.case.forced.keepers if self.case.forced else ()
        members = [i for i in np.flatnonzero(self.state.algebraic).tolist() if i not in keepers]
        for index in self._entered.keys() - members:
            self._finished_intervals.append(self._interval(index, self.time))
            self._steady.worst[index] = 0.0
        self._entered = {index: self._entered.get(index, self.time) for index in members}

    def all_notices(self) -> tuple[Notice, ...]:
        case, workspace = self.case, self.workspace
        strayed = [workspace.packed.reactions[r] for r in workspace.strayed.nonzero()[0].tolist()]
        state, notices = self.state, [*self.notices, *self._doubts]
        if self.steps:
            parts = (self.trajectory.lowest, self.trajectory.highest, state.y)
            extremes = diagnostics.Extremes(*[workspace.without_extras(p).tolist() for p in parts])
            notices += diagnostics.run_notices(case, extremes, strayed)
        if case.drive and self.time > case.drive.history_end * (1 + _ROUNDING):
            notices.append(diagnostics.history_notice(case.drive.history, case.drive.history_end))
        if self.follower:
            return (*notices, *self.follower.verdict.notices)
        if not (case.ignition or "").startswith("max") or self.ignition_delay is None:
            return tuple(notices)
        if self.trajectory.watch.is_flat:
            notices.append(diagnostics.FLAT_IGNITION)
        if self.time >= state.progress.t_end:
            pace = state.differences[1, -1] / state.progress.spacing * self.time
            notices += diagnostics.unfinished_ignition(case, state.y[-1], pace)
        return tuple(notices)

    def table(self) -> Columns:
        return self.workspace.table(self.case)

    def result(self) -> Simulation:
        case, names, table = self.case, self.case.mechanism.species_names, self.table()
        compressed = self.follower.compressed if self.follower else None
        progress, intervals = self.state.progress, self._finished_intervals
        if self._steady:
            intervals = [*intervals, *(self._interval(i, None) for i in self._entered)]
            intervals.sort(key=lambda interval: (interval.entered, interval.species))
        # The frozen class's own constructor would take a tenth of a small run.
        vars(result := object.__new__(Simulation)).update(
            mechanism=case.mechanism.name,
            reactor=case.reactor,
            method=self._method_name,
            time=table.time,
            T=table.T if case.has_temperature else None,
            P=table.P if case.has_temperature else None,
            volume=table.volume,
            _concentrations=(names, table.concentrations),
            _mole_fractions=(names, table.mole_fractions),
            third_body=case.third_body,
            ignition=case.ignition,
            ignition_delay=self.ignition_delay,
            first_stage_delay=self.first_stage_delay,
            qss=tuple(intervals),
            qss_deviation=None,
            stats={name: getattr(progress, name) + n for name, n in self._abandoned.items()},
            warnings=self.all_notices(),
            residence_time=case.residence_time,
            position=table.position,
            source=case.mechanism,
            compression=Compression(*compressed) if compressed else None,
            volume_is_imposed=case.drive is not None and case.drive.moves_volume,
        )
        return result


def workspace_for(case: Case) -> Workspace:
    mechanism = (case.forced or case).mechanism
    if case.drive is None:
        return borrow_workspace(mechanism)
    from kinetix.reactors.driven.workspace import DrivenWorkspace

    return borrow_workspace(mechanism, DrivenWorkspace)


def _follower(workspace: Workspace) -> "Follower":
    if workspace.follower is None:
        from kinetix.reactors.signals.follower import Follower

        workspace.follower = Follower(workspace.state)
    follower: Follower = workspace.follower
    return follower


def run_polynomials(
    case: Case, progress: Progress | None, stops: bool
) -> tuple[Run, Floats, Floats]:
    """A finished run, with each step's numbers and differences; see `time_loop.Recorder`.

    With `stops`, it ends at the ignition.
    """
    assert case.end_time is not None
    run = Run(case, progress, POLYNOMIALS, stops)
    try:
        run.advance_to(case.end_time)
    except (SolverError, Interrupted) as stop:
        # What was recorded is no trajectory.
        stop.partial = None
        raise
    numbers, rows = map(np.concatenate, zip(*run.trajectory.history(), strict=True))
    shape = (-1, POLYNOMIAL_ROWS)
    return run, numbers.reshape(shape), rows.reshape(*shape, len(run.state.y))


def run_to_end(case: Case, progress: Progress | None) -> Simulation:
    assert case.end_time is not None
    run = Run(case, progress)
    run.advance_to(case.end_time)
    result = run.result()
    run.close()
    return result
