"""One ignition: how long to wait for it, and whether what the signal showed was one.

A signal has a steepest rise or a maximum even if the gas only smoulders, or stops after a cool
flame. So a delay counts only once the mixture has burnt.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.analysis.sweep.job import MAX_STEPS
from kinetix.errors import SolverError
from kinetix.formats.experiments.substances import oxygen_demand
from kinetix.mechanism.model import Mechanism
from kinetix.reactors import diagnostics
from kinetix.reactors.case import Case
from kinetix.reactors.run import NOTHING, Run, run_to_end
from kinetix.reactors.simulate import read_case
from kinetix.thermo.model import Array

# Called now and then during a run. It may raise to end the work.
Check = Callable[..., None]

# The run is looked at after these multiples of the measured delay.
_WAITS = (10.0, 30.0, 100.0, 300.0, 1000.0)
# A pressure rise is not carried on to more than this many times the first pressure.
_MOST_RISE = 5.0
# So much of the scarcer of fuel and oxygen must be gone. Above the temperature, which no cool
# flame reaches and at which the products dissociate, the second share will do.
_BURNT, _HOT, _BURNT_IF_HOT = 0.6, 1400.0, 0.2
_LEVELS, _RISING = ("reaches:", "conversion:"), ("max", "steepest", "intercept", "relative")
# Earlier looks, as shares of the first wait. They end a run only once so much has burnt.
_GLANCES, _SPENT = (1 / 64, 1 / 8, 1 / 4, 1 / 2), 0.85
# A signal that never reaches this many times atol is followed again, with atol so much lower.
_FAINT = 1e5
# A signal is a flash if the gas takes this many times as long to start burning.
_FLASH_LEAD = 8.0

_demands: WeakKeyDictionary[Mechanism, Array] = WeakKeyDictionary()


class Ignited(NamedTuple):
    """With `changes` to its settings, `simulate` gives the same delay. None if it cannot."""

    delay: float | None
    first_stage: float | None
    changes: dict[str, float] | None
    notes: list[str]
    is_faint: bool = False


def ignite(
    mechanism: Mechanism, settings: Mapping[str, Any], expected: float, check: Check
) -> Ignited:
    """`expected` is the measured delay."""
    case = read_case(mechanism, settings)
    waits = _waits(expected, settings.get("pressure_rise", 0.0))
    found = _wait_for(case, waits, check)
    rule, _, target = (case.ignition or "").partition(":")
    if rule not in _RISING or target.partition(":")[0] not in mechanism.species_names:
        return found
    if found.is_faint:
        atol = case.atol / case.total / _FAINT
        case = read_case(mechanism, settings := {**settings, "atol": atol})
        found = _wait_for(case, waits, check)
        found = found._replace(changes=found.changes and {**found.changes, "atol": atol})
    if found.delay and _FLASH_LEAD * found.delay < expected:
        return _after_any_flash(case, settings, found, waits, check)
    return found


def _waits(expected: float, rise: float) -> list[float]:
    longest = math.inf if not rise else _MOST_RISE / rise if rise > 0 else -0.9 / rise
    first = _WAITS[0] * expected if rise >= 0 else min(_WAITS[0] * expected, longest)
    return sorted({first, *(max(min(factor * expected, longest), first) for factor in _WAITS)})


def _origin(case: Case) -> float:
    return case.drive.origin if case.drive else 0.0


def _wait_for(case: Case, waits: Sequence[float], check: Check) -> Ignited:
    assert case.ignition
    origin, is_level = _origin(case), case.ignition.startswith(_LEVELS)
    # A pressure rise goes on heating the burnt gas, whose OH may then pass that of the ignition.
    # So a driven run is looked at early, which also spares it the rows after the ignition.
    is_glanced = case.drive is not None and not case.ignition.startswith("relative:")
    glances = [share * waits[0] for share in _GLANCES] if is_glanced else []
    run = Run(replace(case, end_time=origin + waits[-1]), check, NOTHING, stops=True)
    peak = None
    for wait in (*glances, *waits):
        finish(run, origin + wait)
        has_stopped = run.time < (origin + wait) * (1 - 1e-9)
        has_burnt = is_level or has_stopped or _has_burnt(run)
        delay = run.ignition_delay if has_burnt else None
        if delay and not peak and case.ignition.startswith("max:"):
            peak = _found(run, wait, True)
        is_spent = is_glanced and delay and _burnt_share(run) > _SPENT and 1.1 * delay < wait
        is_sure = (delay and (is_level or 2 * delay < wait)) or (peak and not delay)
        if has_stopped or is_spent or (is_sure and wait >= waits[0]):
            break
    found = peak if peak and not delay else _found(run, wait, has_burnt)
    run.close()
    return found


def _found(run: Run, wait: float, has_burnt: bool) -> Ignited:
    case, delay, first_stage = run.case, run.ignition_delay, run.first_stage_delay
    end = {"time": _origin(case) + wait}
    if not has_burnt:
        stage = f", only a first stage at {first_stage:.3g} s" if first_stage else ""
        return Ignited(None, first_stage, end, [f"no ignition within {wait:.3g} s{stage}"])
    # That the gas has burnt settles the run's doubt of a first stage, and there is no --time here.
    notes = [
        str(notice).replace("on --time", "on the length of the run").partition("; --delay-from")[0]
        for notice in run.all_notices()
        if "may be that of a first stage" not in notice.message
    ]
    if (drive := case.drive) and drive.origin + (delay or 0.0) <= drive.history_end:
        held = str(diagnostics.history_notice(drive.history, drive.history_end))
        notes = [note for note in notes if note != held]
    if delay is None:
        notes.insert(0, f"no delay by {case.ignition} in a run of {wait:.3g} s")
    return Ignited(delay, first_stage, end, notes, delay is None and _is_faint(run))


def _is_faint(run: Run) -> bool:
    """An emitter such as OH* may stay below the solver's notice."""
    names, target = run.case.mechanism.species_names, f"{run.case.ignition}:".split(":")[1]
    return target in names and run.trajectory.highest[names.index(target)] < _FAINT * run.case.atol


def _after_any_flash(
    case: Case, settings: Mapping[str, Any], found: Ignited, waits: Sequence[float], check: Check
) -> Ignited:
    """A hot fuel falls apart in a microsecond, with a burst of CH or OH that is no ignition."""
    assert found.delay
    origin, burning = _origin(case), found.delay
    run = Run(replace(case, ignition=None), check, NOTHING)
    while burning < waits[-1] and _burnt_share(finish(run, origin + burning)) < _BURNT_IF_HOT:
        burning *= 2
    run.close()
    if burning <= _FLASH_LEAD * found.delay:
        return found
    flash = f"the signal flashes at {found.delay:.3g} s, long before the gas burns"
    skipped = math.sqrt(found.delay * burning)
    if case.drive:
        later = replace(case, drive=replace(case.drive, origin=origin + skipped))
    else:
        then = run_to_end(read_case(case.mechanism, {**settings, "at": [skipped]}), check)
        assert then.T is not None and then.P is not None
        X = {name: max(float(shares[0]), 0.0) for name, shares in then.mole_fractions.items()}
        state = {"T": float(then.T[0]), "P": float(then.P[0]), "X": X}
        # Its traces are not those of a seed, for which atol would be lowered.
        later = replace(
            read_case(case.mechanism, {**settings, **state}), atol=case.atol, notices=()
        )
    delay, _, _, notes, _ = _wait_for(later, waits, check)
    notes = [f"{flash}, and is read from {skipped:.3g} s on", *notes]
    return Ignited(delay and delay + skipped, found.first_stage, None, notes)


def finish(run: Run, end: float) -> Run:
    if not run.advance_to(end, MAX_STEPS):
        raise SolverError(f"not finished after {MAX_STEPS:,} steps")
    return run


def _has_burnt(run: Run) -> bool:
    return _burnt_share(run) > (_BURNT_IF_HOT if run.trajectory.highest[-1] > _HOT else _BURNT)


def _burnt_share(run: Run) -> float:
    """All, of a mixture with nothing to burn, such as that of a pyrolysis."""
    mechanism = run.case.mechanism
    if (demands := _demands.get(mechanism)) is None:
        each = [oxygen_demand(species.composition or {}) for species in mechanism.species]
        demands = _demands[mechanism] = np.array(each)
    first, left = (
        min(own[own > 0].sum(), -own[own < 0].sum())
        for own in (demands * y[: len(demands)] for y in (run.case.start, run.state.y))
    )
    return float(1 - left / first) if first > 0 else 1.0
