"""What a worker does: run a few cases of a sweep to their ignition, or to their outlet."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import NamedTuple

from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.outlets import Leaving, leaving
from kinetix.errors import KinetixError, Notice
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings
from kinetix.reactors import batch
from kinetix.reactors.case import Case
from kinetix.reactors.ignition import DEFAULT_WAIT
from kinetix.reactors.run import NOTHING, Run
from kinetix.reactors.settling import LONGEST_WAIT, awaiting
from kinetix.reactors.simulate import resolve_case

# An ignition takes a few hundred steps, or thousands by BDF. An oscillator would take for ever.
MAX_STEPS = 200_000
_ANY_T, _ANY_P = 1000.0, 1e5


class Outcome(NamedTuple):
    """`note` says why there is no delay, or what to doubt about it."""

    delay: float | None
    has_failed: bool
    note: str
    first_stage: float | None = None
    outlet: Leaving | None = None


def _go_on(*_: float) -> None:
    """Nobody can call off the work."""


@dataclass(frozen=True)
class Job:
    """What all the cases share, and whether they run eight at a time."""

    mechanism: Mechanism
    settings: Settings
    in_lanes: bool = False
    at_extinction: bool = False

    def run(self, table: Cases, check: Callable[..., None] = _go_on) -> tuple[list[Outcome], float]:
        """The outcomes, and the seconds that they took. `check` may raise to end the work."""
        started = time.perf_counter()
        outcomes: dict[int, Outcome] = {}
        cases: dict[int, Case] = {}
        mixtures: dict[tuple[float, ...], Case] = {}
        for index in range(table.count):
            try:
                cases[index] = self._case(table, index, mixtures)
            except KinetixError as error:
                outcomes[index] = Outcome(None, True, str(error))
        found = batch.delays([*cases.values()], check) if self.in_lanes and cases else []
        for (index, case), delays in zip_longest(cases.items(), found):
            if case.kind.has_flow:
                outcomes[index] = _flow_outcome(case, check, self.at_extinction)
            else:
                outcomes[index] = _outcome(case, *delays) if delays else _run_alone(case, check)
        return [outcomes[index] for index in range(table.count)], time.perf_counter() - started

    def _case(self, table: Cases, index: int, mixtures: dict[tuple[float, ...], Case]) -> Case:
        """Setting a case up takes longer than hydrogen's ignition, so each mixture is done once."""
        if self.in_lanes and "T" in table.state and "P" in table.state:
            own = (*table.amounts.values(), table.state.get("phi"))
            key = tuple(column[index] for column in own if column is not None)
            if key not in mixtures:
                settings = replace(table.settings(self.settings, index), T=_ANY_T, P=_ANY_P)
                mixtures[key] = resolve_case(self.mechanism, settings)
            if not mixtures[key].notices:
                return mixtures[key].moved_to(table.state["T"][index], table.state["P"][index])
        case = resolve_case(self.mechanism, table.settings(self.settings, index))
        return awaiting(case) if self.settings.until else case


def _outcome(
    case: Case,
    delay: float | None,
    first_stage: float | None,
    notices: Sequence[Notice],
    missed: str = "no ignition",
) -> Outcome:
    missed = "the condition is not met" if case.ignition == case.until else missed
    reason = [f"{missed} within {case.end_time:g} s"] if delay is None else []
    return Outcome(delay, False, "; ".join([*reason, *map(str, notices)]), first_stage)


def _flow_outcome(case: Case, check: Callable[..., None], at_extinction: bool) -> Outcome:
    try:
        outlet, notices = leaving(case, check, at_extinction)
    except KinetixError as error:
        return Outcome(None, True, str(error))
    return Outcome(None, False, "; ".join(map(str, notices)), None, outlet)


def _run_alone(case: Case, check: Callable[..., None]) -> Outcome:
    if case.end_time is None:
        case = replace(case, end_time=LONGEST_WAIT if case.ignition == case.until else DEFAULT_WAIT)
    assert case.end_time is not None
    run = Run(case, check, NOTHING, stops=True)
    try:
        if not run.advance_to(case.end_time, MAX_STEPS):
            return Outcome(None, True, f"not finished after {MAX_STEPS:,} steps")
    except KinetixError as error:
        return Outcome(None, True, str(error))
    # A signal that says why it gives no delay may be that of a gas that has burnt.
    missed = "no delay" if run.follower and run.follower.verdict.notices else "no ignition"
    outcome = _outcome(case, run.ignition_delay, run.first_stage_delay, run.all_notices(), missed)
    run.close()
    return outcome
