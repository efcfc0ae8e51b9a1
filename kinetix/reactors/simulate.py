"""The public functions of the reactors: `simulate` and `production_rates`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Unpack

import numpy as np

from kinetix.errors import InputError, Notice, SolverError, announce
from kinetix.mechanism.keywords import SimulateKeywords, StateKeywords
from kinetix.mechanism.mixtures import kept_third_body
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings, read_settings
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.numerics.integrators.problem import probe
from kinetix.reactors.case import Case, is_operated, resolve
from kinetix.reactors.reduced_run import run_reduced
from kinetix.reactors.result import Simulation
from kinetix.reactors.run import Progress, Run, run_to_end
from kinetix.reactors.settling import round_up, with_end
from kinetix.reactors.workspace import borrow_workspace
from kinetix.thermo.model import Array

# Single evaluations need no ramp to carry a solver past zero, only a finite value there.
_NEGLIGIBLE_CONCENTRATION = 1e-63
_SCOUT_TIME, _SCOUT_TIME_FACTOR, _SCOUT_STEPS, _SCOUT_MARGIN = 1e10, 100.0, 50_000, 1.08


def check_mechanism(mechanism: object) -> None:
    if not isinstance(mechanism, Mechanism):
        raise InputError(f"{mechanism!r} is not a mechanism", "Read it with kinetix.load first.")


def read_case(mechanism: Mechanism, arguments: Mapping[str, object]) -> Case:
    check_mechanism(mechanism)
    return resolve_case(mechanism, read_settings(arguments))


def read_full_case(mechanism: Mechanism, arguments: Mapping[str, object], results: str) -> Case:
    """For `results` that are never those of a reduced system, whatever was asked for."""
    case = read_case(mechanism, {**arguments, "qss": "off"})
    notices = list(case.notices)
    if str(arguments["qss"] or "off").lower() != "off" or arguments["method"] == "polak":
        notices.append(Notice(f"the {results} are those of the full equations"))
    return case.changed(method=case.method.replace("polak", "auto"), notices=tuple(notices))


def resolve_case(mechanism: Mechanism, settings: Settings) -> Case:
    reach = None
    if mechanism.falloff:
        limit = _completed(resolve(replace(mechanism, falloff=None), settings))
        if limit.kind.is_adiabatic or (limit.drive and limit.drive.imposes_temperature):
            reach = _temperatures_reached(limit)
    return _completed(resolve(mechanism, settings, reach))


def _completed(case: Case) -> Case:
    """With its drive and its criteria. Only a run that has any waits for their imports."""
    if (settings := case.pending) is None:
        return case
    from kinetix.reactors.signals.criterion import with_criteria

    case = case.changed(pending=None)
    if case.kind.has_flow or is_operated(settings):
        from kinetix.reactors.driven.setup import driven

        case = driven(case, settings)
    case = with_criteria(case, settings)
    if case.drive and case.drive.starts_burnt:
        from kinetix.reactors.stirred.march import burnt

        return burnt(case)
    return case


def is_steady(case: Case) -> bool:
    """Whether it asks for the state that a stirred reactor reaches."""
    return case.kind.is_stirred and case.end_time is None and case.until is None


def _temperatures_reached(high_pressure_limit: Case) -> tuple[float, float]:
    """What a run with falloff should stay within. Well skipping can outrun the limit."""
    scout = Run(replace(high_pressure_limit.in_full(), output_times=None, ignition=None))
    with suppress(SolverError):
        scout.advance_to(
            _SCOUT_TIME_FACTOR * (high_pressure_limit.end_time or _SCOUT_TIME), _SCOUT_STEPS
        )
    return scout.trajectory.lowest[-1] / _SCOUT_MARGIN, scout.trajectory.highest[-1] * _SCOUT_MARGIN


@takes_settings(before="progress")
def simulate(
    mechanism: Mechanism, *, progress: Progress | None = None, **settings: Unpack[SimulateKeywords]
) -> Simulation:
    """Integrate a reactor. What is left out comes from the file's `simulation` block.

    Quantities are numbers in K, Pa, s and mol/L, or texts with a unit such as "20 atm". T, P and X
    are the initial temperature, pressure and mole fractions, which are normalised. With neither
    `time` nor `at`, the run goes on until it settles. In a flow reactor they are the inlet's.
    A history is a table file, or rows of a time and a value.

    Args:
        progress: called a few times a second with the time reached, the end and the steps taken.

    Raises:
        InputError: if the settings do not fit each other or the mechanism.
        SolverError: if the integration fails; its `partial` holds the trajectory so far.
    """
    checked_keywords(simulate, settings)
    case = read_case(mechanism, settings)
    if is_steady(case):
        result = _to_steady_state(case, progress)
    else:
        case, stop_time = with_end(case, progress)
        result = (run_reduced if case.is_reduced else run_to_end)(case, progress)
        if stop_time:
            result = replace(result, stop_time=stop_time)
        elif case.kind.is_stirred:
            from kinetix.reactors.stirred.branch import doubts_about

            result = replace(result, warnings=(*result.warnings, *doubts_about(case, result)))
    announce(result.warnings)
    return result


def _to_steady_state(case: Case, progress: Progress | None) -> Simulation:
    from kinetix.reactors.stirred.branch import reach

    march, outlet = reach(case, progress)
    case = outlet.case.changed(end_time=round_up(march.arrival(outlet)))
    march.run.close()
    result = (run_reduced if case.is_reduced else run_to_end)(case, progress)
    warnings = tuple(dict.fromkeys((*result.warnings, *outlet.notices)))
    return replace(result, steady_state=outlet.state, warnings=warnings)


@takes_settings()
def production_rates(mechanism: Mechanism, **settings: Unpack[StateKeywords]) -> Array:
    """Net production rates in mol/L/s, in species order, at a state given as for `simulate`."""
    state = checked_keywords(production_rates, settings)
    check_mechanism(mechanism)
    given = read_settings({**state, "reactor": "isothermal", "qss": "off"})
    case = resolve(mechanism, given)
    announce((*given.notices, *kept_third_body(mechanism, given)))
    workspace, rates = borrow_workspace(case.mechanism), np.zeros_like(case.start)
    workspace.restart(case.changed(atol=_NEGLIGIBLE_CONCENTRATION))
    probe(workspace.state.system, case.start, rates, workspace.state.jacobian)
    workspace.give_back()
    if not np.isfinite(rates).all():
        name = mechanism.species[int(np.isfinite(rates).argmin())].name
        raise SolverError(
            f"the production rate of {name} is not a finite number at {case.start[-1]:g} K",
            "Check the size and units of its rate constants.",
        )
    return rates[:-1]
