"""Running a set of species over the cases of a reduction, and comparing it with its parent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kinetix.analysis.cases import Cases
from kinetix.analysis.delays import Job
from kinetix.analysis.drgep import watched_species
from kinetix.analysis.submechanism import restricted
from kinetix.errors import SolverError
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.lanes import WIDTH
from kinetix.reactors.case import Case
from kinetix.reactors.run import Run, run_to_end
from kinetix.reactors.simulate import resolve_case
from kinetix.thermo.model import Array

# A run is over after this many of the parent's delays. By then a mixture has burnt, but one that
# only creeps towards the right equilibrium has not got there.
END_IN_DELAYS = 10.0
# However loose the bound on the delay, the heat released must be right to this share.
LARGEST_RISE_ERROR = 0.03

_MAX_STEPS = 200_000
_STEADY_TOLERANCE = 0.01
# Not all of the delay: even the fastest radical lags at the start and at the ignition.
_STEADY_SHARE = 0.75

Names = frozenset[str]


@dataclass(frozen=True)
class Trial:
    """A set of species that passed in every case. `yields` are those of `Trials.yield_of`."""

    names: Names
    delays: Array
    errors: Array
    yields: Array


class Trials:
    """`job` holds the parent, and settings that need nothing from its `simulation` block."""

    def __init__(self, job: Job, table: Cases, delays: Array, max_error: float) -> None:
        self.job, self.table, self.max_error, self._delays = job, table, max_error, delays
        yields = np.array([self.yield_of(job.mechanism, index) for index in range(table.count)])
        self.parent = Trial(frozenset(job.mechanism.species_names), delays, 0 * delays, yields)
        is_isothermal = job.settings.reactor == "isothermal"
        self._yield_bound = max_error if is_isothermal else min(max_error, LARGEST_RISE_ERROR)

    def case(self, mechanism: Mechanism, index: int) -> Case:
        """A whole run, past the ignition."""
        case = resolve_case(mechanism, self.table.settings(self.job.settings, index))
        return replace(case, end_time=END_IN_DELAYS * float(self._delays[index]))

    def yield_of(self, mechanism: Mechanism, index: int) -> float:
        """What the delay does not tell: the final rise in T, or at fixed T the peak's height."""
        case = self.case(mechanism, index)
        assert case.end_time is not None
        # BDF's steps are short enough for one of them to fall on the peak.
        run = Run(replace(case, ignition=None, method="bdf"), for_delay_only=True)
        if not run.advance_to(case.end_time, _MAX_STEPS):
            raise SolverError(f"a run is not over after {_MAX_STEPS:,} steps", "It may oscillate.")
        if case.reactor == "isothermal":
            value = run.trajectory.highest[mechanism.species_index(watched_species(case))]
        else:
            value = run.state.y[-1] - case.start[-1]
        run.close()
        return float(value)

    def screen(self, names: Names, current: Trial) -> float | None:
        """How far the delays move from `current` in its first batch; None if that fails already."""
        batch = self._batches(current)[0]
        delays = self._delays_within_bound(restricted(self.job.mechanism, names), batch)
        return None if delays is None else float(np.abs(delays / current.delays[batch] - 1).max())

    def run(self, names: Names, current: Trial) -> Trial | None:
        """None as soon as one case is out of bounds, does not ignite or cannot be solved."""
        mechanism = restricted(self.job.mechanism, names)
        delays, yields = np.empty((2, self.table.count))
        for batch in self._batches(current):
            if (found := self._delays_within_bound(mechanism, batch)) is None:
                return None
            delays[batch] = found
        for index, wanted in enumerate(self.parent.yields):
            try:
                yields[index] = self.yield_of(mechanism, index)
            except SolverError:
                return None
            if not abs(yields[index] - wanted) <= self._yield_bound * abs(wanted):
                return None
        return Trial(names, delays, delays / self._delays - 1, yields)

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

    def _batches(self, current: Trial) -> list[list[int]]:
        """First, one set of lanes: the cases nearest to failing, and a spread of the others."""
        count = self.table.count
        spread = np.linspace(0, count - 1, WIDTH - 2).round().astype(int).tolist()
        worst = np.argsort(-np.abs(current.errors), kind="stable").tolist()
        order = list(dict.fromkeys([*spread, *worst]))
        return [batch for batch in (order[:WIDTH], order[WIDTH:]) if batch]

    def _delays_within_bound(self, mechanism: Mechanism, batch: Sequence[int]) -> Array | None:
        if not mechanism.reactions:
            return None
        outcomes, _ = replace(self.job, mechanism=mechanism).run(self.table.take(batch))
        delays = np.array([outcome.delay or np.inf for outcome in outcomes])
        errors = np.abs(delays / self._delays[batch] - 1)
        return delays if (errors <= self.max_error).all() else None
