"""One ignition: how long to wait for it, and whether what the signal showed was one.

A signal has a steepest rise or a maximum even if the gas only smoulders, or stops after a cool
flame. So a delay counts only once the mixture has burnt.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.analysis.sweep.job import MAX_STEPS
from kinetix.errors import SolverError
from kinetix.formats.experiments.substances import oxygen_demand
from kinetix.mechanism.model import Mechanism
from kinetix.reactors import diagnostics
from kinetix.reactors.case import Case
from kinetix.reactors.run import NOTHING, Run
from kinetix.thermo.model import Array

# The run is looked at after these multiples of the measured delay.
_WAITS = (10.0, 30.0, 100.0, 300.0, 1000.0)
# A pressure rise is not carried on to more than this many times the first pressure.
_MOST_RISE = 5.0
# So much of the scarcer of fuel and oxygen must be gone. Above the temperature, which no cool
# flame reaches and at which the products dissociate, the second share will do.
_BURNT, _HOT, _BURNT_IF_HOT = 0.6, 1400.0, 0.2
_LEVELS = ("reaches:", "conversion:")

_demands: WeakKeyDictionary[Mechanism, Array] = WeakKeyDictionary()


class Ignited(NamedTuple):
    """`waited` is the time from the start to which the run was allowed to go."""

    delay: float | None
    first_stage: float | None
    waited: float
    notes: list[str]


def ignite(case: Case, expected: float, rise: float, check: Callable[..., None]) -> Ignited:
    """`expected` is the measured delay, and `rise` the pressure rise that the case has."""
    assert case.ignition
    drive, is_level = case.drive, case.ignition.startswith(_LEVELS)
    origin, waits = drive.origin if drive else 0.0, _waits(expected, rise)
    run = Run(replace(case, end_time=origin + waits[-1]), check, NOTHING, stops=True)
    for wait in waits:
        if not run.advance_to(origin + wait, MAX_STEPS):
            raise SolverError(f"not finished after {MAX_STEPS:,} steps")
        delay, has_burnt = run.ignition_delay, is_level or _has_burnt(run)
        has_stopped = run.time < (origin + wait) * (1 - 1e-9)
        if has_stopped or (has_burnt and delay and (is_level or 2 * delay < wait)):
            break
    first_stage, notices = run.first_stage_delay, run.all_notices()
    run.close()
    # That the gas has burnt settles the run's doubt of a first stage, and there is no --time here.
    notes = [
        str(notice).replace("on --time", "on the length of the run").partition("; --delay-from")[0]
        for notice in notices
        if "may be that of a first stage" not in notice.message
    ]
    if drive and not (delay and has_burnt and origin + delay > drive.history_end):
        held = str(diagnostics.history_notice(drive.history, drive.history_end))
        notes = [note for note in notes if note != held]
    if not (has_burnt or has_stopped):
        stage = f", only a first stage at {delay:.3g} s" if delay else ""
        return Ignited(
            None, first_stage, origin + wait, [f"no ignition within {wait:.3g} s{stage}"]
        )
    if delay is None:
        reason = "no ignition" if is_level else f"the gas burns, but {case.ignition} is not met"
        notes.insert(0, f"{reason} within {wait:.3g} s")
    return Ignited(delay, first_stage, origin + wait, notes)


def _waits(expected: float, rise: float) -> list[float]:
    longest = math.inf if not rise else _MOST_RISE / rise if rise > 0 else -0.9 / rise
    first = _WAITS[0] * expected if rise >= 0 else min(_WAITS[0] * expected, longest)
    return sorted({first, *(max(min(factor * expected, longest), first) for factor in _WAITS)})


def _has_burnt(run: Run) -> bool:
    """True too of a mixture with nothing to burn, such as that of a pyrolysis."""
    mechanism = run.case.mechanism
    if (demands := _demands.get(mechanism)) is None:
        each = [oxygen_demand(species.composition or {}) for species in mechanism.species]
        demands = _demands[mechanism] = np.array(each)
    first, left = (
        min(own[own > 0].sum(), -own[own < 0].sum())
        for own in (demands * y[: len(demands)] for y in (run.case.start, run.state.y))
    )
    burnt = 1 - left / first if first > 0 else 1.0
    return bool(burnt > (_BURNT_IF_HOT if run.trajectory.highest[-1] > _HOT else _BURNT))
