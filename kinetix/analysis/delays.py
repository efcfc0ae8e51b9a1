"""What a worker does: run a few cases of a sweep to their ignition."""

import time
from dataclasses import dataclass
from typing import NamedTuple

from kinetix.analysis.cases import Cases
from kinetix.errors import KinetixError
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings
from kinetix.reactors.run import Progress, Run
from kinetix.reactors.simulate import resolve_case

# An ignition takes a few hundred steps, or thousands by BDF. An oscillator would take for ever.
_MAX_STEPS = 200_000


class Outcome(NamedTuple):
    """`note` says why there is no delay, or what to doubt about it."""

    delay: float | None
    has_failed: bool
    note: str


@dataclass(frozen=True)
class Job:
    """What all the cases share."""

    mechanism: Mechanism
    settings: Settings

    def run(self, cases: Cases, progress: Progress | None = None) -> tuple[list[Outcome], float]:
        """The outcomes, and the seconds that they took."""
        started = time.perf_counter()
        outcomes = [self._outcome(cases, index, progress) for index in range(cases.count)]
        return outcomes, time.perf_counter() - started

    def _outcome(self, cases: Cases, index: int, progress: Progress | None) -> Outcome:
        try:
            case = resolve_case(self.mechanism, cases.settings(self.settings, index))
            assert case.end_time is not None
            run = Run(case, progress, for_delay_only=True)
            if not run.advance_to(case.end_time, _MAX_STEPS):
                return Outcome(None, True, f"not finished after {_MAX_STEPS:,} steps")
        except KinetixError as error:
            return Outcome(None, True, str(error))
        delay, notes = run.ignition_delay, [str(notice) for notice in run.all_notices()]
        run.close()
        if delay is None:
            notes.insert(0, f"no ignition within {case.end_time:g} s")
        return Outcome(delay, False, "; ".join(notes))
