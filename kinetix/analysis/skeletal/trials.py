"""Running a set of species over the cases of a reduction, and comparing it with its parent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kinetix.analysis.skeletal.drgep import watched_species
from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.job import MAX_STEPS, Job
from kinetix.errors import SolverError
from kinetix.mechanism.derived.subsets import restricted
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.numerics.compiled.lanes import WIDTH
from kinetix.reactors.case import Case
from kinetix.reactors.run import NOTHING, Run, run_to_end
from kinetix.reactors.simulate import resolve_case
from kinetix.thermo.model import Array

# A run is over after this many of the parent's delays. By then a mixture has burnt, but one that
# only creeps towards the right equilibrium has not got there.
END_IN_DELAYS = 10.0
# However loose the bound on the delay, the heat released must be right to this share.
_LARGEST_RISE_ERROR = 0.03
# A criterion can be met by a cool flame, or by a first stage after which the mixture smoulders.
# So the time to this share of the parent's rise is held too, within this many times the bound.
BURNT_SHARE = 0.75
_BURN_ALLOWANCE = 2.0

# An end state is far less sensitive than a delay.
_YIELD_RTOL = 1e-4
_STEADY_TOLERANCE = 0.01
# Not all of the delay: even the fastest radical lags at the start and at the ignition.
_STEADY_SHARE = 0.75

Names = frozenset[str]


@dataclass(frozen=True)
class Trial:
    """A set of species that passed in every case.

    `yields` are the final rises in T, or at fixed T the heights of the peak. `errors` and
    `burn_errors` are relative: of the delay, and of the time to `BURNT_SHARE` of the rise.
    """

    names: Names
    delays: Array
    errors: Array
    yields: Array
    burn_errors: Array


class Trials:
    """`job` holds the parent, and settings that need nothing from its `simulation` block."""

    def __init__(self, job: Job, table: Cases, delays: Array, max_error: float) -> None:
        self.job, self.table, self.max_error, self._delays = job, table, max_error, delays
        parent, cases = job.mechanism, range(table.count)
        is_isothermal = not REACTOR_KINDS[job.settings.reactor or ""].is_adiabatic
        yields = np.array([self._finish(parent, index, 0.0)[0] for index in cases])
        self._burnt_rises = np.zeros(table.count) if is_isothermal else BURNT_SHARE * yields
        self._burn_times = [
            self._finish(parent, index, rise)[1] for index, rise in enumerate(self._burnt_rises)
        ]
        exact = np.zeros(table.count)
        self.parent = Trial(frozenset(parent.species_names), delays, exact, yields, exact)
        self._yield_bound = max_error if is_isothermal else min(max_error, _LARGEST_RISE_ERROR)

    def spread(self, most: int) -> list[int]:
        """An even choice of the cases, with the first and the last."""
        return sorted({round(index) for index in np.linspace(0, self.table.count - 1, most)})

    def case(self, mechanism: Mechanism, index: int) -> Case:
        """A whole run, past the ignition."""
        case = resolve_case(mechanism, self.table.settings(self.job.settings, index))
        return replace(case, end_time=END_IN_DELAYS * float(self._delays[index]))

    def screen(self, names: Names, current: Trial) -> float | None:
        """How far the delays move from `current` in its first batch; None if that fails already."""
        batch = self._batches(current)[0]
        delays = self._delays_within_bound(restricted(self.job.mechanism, names), batch)
        return None if delays is None else float(np.abs(delays / current.delays[batch] - 1).max())

    def run(self, names: Names, current: Trial) -> Trial | None:
        """None as soon as one case is out of bounds, does not ignite or cannot be solved."""
        mechanism = restricted(self.job.mechanism, names)
        delays, yields, burn_errors = np.empty((3, self.table.count))
        for batch in self._batches(current):
            if (found := self._delays_within_bound(mechanism, batch)) is None:
                return None
            delays[batch] = found
        for index, wanted in enumerate(self.parent.yields):
            try:
                yields[index], time = self._finish(mechanism, index, self._burnt_rises[index])
            except SolverError:
                return None
            burn_errors[index] = abs(time / self._burn_times[index] - 1)
            is_on_time = burn_errors[index] <= _BURN_ALLOWANCE * self.max_error
            if not (is_on_time and abs(yields[index] - wanted) <= self._yield_bound * abs(wanted)):
                return None
        return Trial(names, delays, delays / self._delays - 1, yields, burn_errors)

    def steady_candidates(self, names: Names, cases: Sequence[int]) -> set[str]:
        """The species that are quasi-steady for most of the delay, in each of these cases."""
        skeleton, candidates = restricted(self.job.mechanism, names), set(names)
        for index in cases:
            delay = float(self.parent.delays[index])
            case = replace(self.case(skeleton, index), end_time=delay, method="bdf")
            run = run_to_end(replace(case, is_reduced=True, qss_tolerance=_STEADY_TOLERANCE), None)
            steady_for = dict.fromkeys(names, 0.0)
            for stay in run.qss:
                steady_for[stay.species] += (
                    delay if stay.left is None else stay.left
                ) - stay.entered
            candidates = {name for name in candidates if steady_for[name] >= _STEADY_SHARE * delay}
        return candidates

    def _finish(self, mechanism: Mechanism, index: int, rise: float) -> tuple[float, float]:
        """The yield, and the time at which T has risen so far: infinite if never, 1 if no rise."""
        case = self.case(mechanism, index)
        assert case.end_time is not None
        rtol = max(case.rtol, min(_YIELD_RTOL, self.max_error / 100))
        crossing = f"rise:{rise:.15g}" if rise > 0 else None
        # BDF's steps are short enough for one of them to fall on the peak.
        run = Run(replace(case, ignition=crossing, method="bdf", rtol=rtol), keeps=NOTHING)
        if not run.advance_to(case.end_time, MAX_STEPS):
            raise SolverError(f"a run is not over after {MAX_STEPS:,} steps", "It may oscillate.")
        if not case.kind.is_adiabatic:
            value = run.trajectory.highest[mechanism.species_index(watched_species(case))]
        else:
            value = run.state.y[-1] - case.start[-1]
        time = (run.ignition_delay or np.inf) if crossing else 1.0
        run.close()
        return float(value), time

    def _batches(self, current: Trial) -> list[list[int]]:
        """First, one set of lanes: the cases nearest to failing, and a spread of the others."""
        worst = np.argsort(-np.abs(current.errors), kind="stable").tolist()
        order = list(dict.fromkeys([*self.spread(WIDTH - 2), *worst]))
        return [batch for batch in (order[:WIDTH], order[WIDTH:]) if batch]

    def _delays_within_bound(self, mechanism: Mechanism, batch: Sequence[int]) -> Array | None:
        if not mechanism.reactions:
            return None
        outcomes, _ = replace(self.job, mechanism=mechanism).run(self.table.take(batch))
        delays = np.array([outcome.delay or np.inf for outcome in outcomes])
        errors = np.abs(delays / self._delays[batch] - 1)
        return delays if (errors <= self.max_error).all() else None
