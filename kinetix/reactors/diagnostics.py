"""What to tell the user about a run: why it failed, and what to doubt if it did not."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kinetix.errors import Notice, listed
from kinetix.mechanism.model import Reaction
from kinetix.numerics.integrators import guard, problem
from kinetix.reactors.case import Case

# Thermo ranges matter for species above this share of the mixture. Fits that start at 300 K are
# used at 298.15 K as a matter of course, hence the slack.
SIGNIFICANT_SHARE = 1e-4
RANGE_SLACK = 0.01
_RUNAWAY_FACTOR = 1e6
_NAMES_LISTED = 4
# Of the rise so far, what as long again at the last pace would add. After a cool flame, a
# mixture may be all but still for many times its delay.
_STILL_HEATING, _STILL_SMOULDERING = 0.1, 0.003
_HOTTEST_COOL_FLAME = 1100.0

_TOLERANCES = "Try other tolerances (--rtol, --atol), and check the rates that involve it."
_MAGNITUDES = "Check the size and units of its rate constants, and the range of the thermo data."
_FAILURES = {
    problem.RUNNING: ("the steps are too short ever to reach the end", _TOLERANCES),
    problem.ERROR_TOO_LARGE: ("no step was short enough to meet the tolerance", _TOLERANCES),
    problem.NO_CONVERGENCE: ("Newton's iteration did not converge", _TOLERANCES),
    problem.STALLED: ("the steps shrank to nothing", _TOLERANCES),
    problem.SINGULAR: ("the Newton matrix was singular or not finite", _MAGNITUDES),
    problem.NOT_FINITE: ("a rate was not a finite number", _MAGNITUDES),
}

FLAT_IGNITION = Notice(
    "the heating has no marked peak, so the time of its maximum is ill defined; "
    "--ignition rise:KELVIN or max:SPECIES may say more"
)


class Extremes(NamedTuple):
    """Of every variable over a run. Lists, since NumPy's fixed costs would outweigh a small run."""

    lowest: list[float]
    highest: list[float]
    latest: list[float]


def noise_level(case: Case) -> float:
    return guard.noise_in(len(case.start), case.atol)


def undershoot(case: Case) -> tuple[float, float]:
    """How far below zero the tolerances let a species be: so much, and this share of its peak."""
    return noise_level(case), guard.CORNER_RTOLS * case.rtol


def _limiter(case: Case, state: problem.Integration) -> str:
    names, limiter = case.mechanism.species_names, state.progress.limiter
    return names[limiter] if limiter < len(names) else "the temperature"


def _first_few(names: Sequence[str]) -> str:
    more = len(names) - _NAMES_LISTED
    return listed([*names[:_NAMES_LISTED], *[f"{more} more"] * (more > 0)])


def explain_failure(case: Case, state: problem.Integration, outcome: int) -> tuple[str, str]:
    """The cause and the remedy."""
    reason, remedy = _FAILURES[outcome]
    signed = state.y[: len(case.start) - 1]
    limiter, amounts, T = _limiter(case, state), np.abs(signed), state.y[-1]
    if case.kind.is_adiabatic:
        reason += f" at {T:.6g} K"
    if signed.min() < -1e3 * noise_level(case) and not case.forced:
        reason += f", after {case.mechanism.species[int(signed.argmin())].name} went below zero"
        remedy = "Lower --atol so that traces are followed, and check for a negative rate."
    elif amounts.max() > _RUNAWAY_FACTOR * (case.total or 1.0):
        limiter = case.mechanism.species[int(amounts.argmax())].name
        reason = f"the solution grows without bound (to {amounts.max():.3g} mol/L)"
        remedy = "Look for a step that makes it without using anything up, or end the run earlier."
    elif case.method == "polak":
        remedy = "Try --method bdf."
    if case.forced:
        remedy = "The forced steady state may not exist there; try --qss auto."
    where = f"the integration stopped at t = {state.progress.t:.6g} s"
    return f"{where}: {reason}; the step was limited by {limiter}", remedy


def handover_notice(case: Case, state: problem.Integration) -> Notice:
    progress = state.progress
    return Notice(
        f"after {progress.steps:,} explicit steps {_limiter(case, state)}, which is not steady, "
        f"still held them to {progress.h:.2g} s; BDF took over at t = {progress.t:.4g} s"
    )


def release_notice(time: float) -> Notice:
    return Notice(
        f"at t = {time:.4g} s production = loss could not be solved any further for the forced "
        "set, as when its source has run out; the full equations went on from there"
    )


def lost_trace_notice(case: Case, culprit: int, time: float) -> Notice:
    name = "a trace" if culprit == guard.NO_GUIDE else case.mechanism.species[culprit].name
    return Notice(
        f"{name} has fallen too low for any tolerance to follow, and from about {time:.3g} s it "
        "could matter again; whether and when it comes back is not reliable"
    )


def oscillation_notice(time: float) -> Notice:
    return Notice(
        f"by {time:.3g} s the state is unstable, and oscillates once a disturbance below the "
        "tolerance has grown; when that is, and the phase, are not reliable"
    )


def widening_notice(case: Case) -> Notice:
    return Notice(
        f"rounding in the fastest reactions would have spoilt {case.method}, so Radau took over, "
        "which can work in 32 digits"
    )


def rounding_notice(time: float) -> Notice:
    return Notice(
        f"from about {time:.3g} s the fastest reactions are over 1e25 times quicker than the run, "
        "and rounding may hide slow ones; slow them down, which changes no equilibrium"
    )


def unfinished_ignition(case: Case, T: float, pace: float) -> Iterator[Notice]:
    """A maximum so far may be only a cool flame. `pace` is dT/dt at the end, times the time."""
    if (case.ignition or "").startswith("max"):
        yield from still_heating(T, T - case.start[-1], pace)


def still_heating(T: float, rise: float, pace: float) -> Iterator[Notice]:
    share = _STILL_HEATING if T > _HOTTEST_COOL_FLAME else _STILL_SMOULDERING
    if pace > share * rise > 0:
        yield Notice(
            f"the mixture is still heating at the end, at {T:.0f} K, so the delay may be "
            "that of a first stage; raise --time to be sure"
        )


def history_notice(history: str, end: float) -> Notice:
    return Notice(f"the {history} ends at {end:.6g} s; its last value was held from there on")


def run_notices(case: Case, extremes: Extremes, strayed: list[Reaction]) -> Iterator[Notice]:
    species, lowest, highest = case.mechanism.species, extremes.lowest, extremes.highest
    total = case.total
    if case.third_body and total > 1.01 * case.third_body:
        yield Notice(
            f"[M] is fixed at {case.third_body:g} mol/L, below the mixture's own {total:.4g}; "
            "--third-body off lets it follow the mixture"
        )
    if lowest == highest:
        absent = [entry.name for entry, most in zip(species, highest, strict=False) if not most]
        yield Notice(
            f"nothing reacted; the mixture has no {_first_few(absent)}"
            if absent
            else "nothing reacted"
        )
    noise, share = undershoot(case)
    if min(lowest) < -noise and (
        negative := [
            species[i].name for i in np.flatnonzero(noise + share * np.array(highest) + lowest < 0)
        ]
    ):
        yield Notice(
            f"{_first_few(negative)} went below zero (to {min(lowest):.3g} mol/L); check for a "
            "negative rate, or tighten --rtol and --atol"
        )
    if case.kind.is_adiabatic or case.mechanism.rates_use_thermo:
        yield from _thermo_range_notices(case, extremes)
    for event in sorted({reaction.rate.when_strayed for reaction in strayed}) if strayed else ():
        affected = [reaction for reaction in strayed if reaction.rate.when_strayed == event]
        equations = _first_few([reaction.equation for reaction in affected])
        yield Notice(f"the run {event} {equations}", affected[0].where)


def _thermo_range_notices(case: Case, extremes: Extremes) -> Iterator[Notice]:
    coldest, hottest = extremes.lowest[-1], extremes.highest[-1]
    start, threshold, outside = case.start.tolist(), SIGNIFICANT_SHARE * case.total, []
    for species, first, last in zip(case.mechanism.species, start, extremes.latest, strict=False):
        if first <= threshold >= last or not species.thermo:
            continue
        low, high = species.thermo.temperature_range
        # Only what is there at the end counts as hot: a fuel is gone long before the flame's peak.
        reached = hottest if last > threshold else start[-1]
        if coldest < low * (1 - RANGE_SLACK) or reached > high * (1 + RANGE_SLACK):
            outside.append(f"{species.name} ({low:g}-{high:g} K)")
    if outside:
        span = f"{coldest:.0f}" if coldest == hottest else f"{coldest:.0f}-{hottest:.0f}"
        yield Notice(f"at {span} K the thermo data were extrapolated for {_first_few(outside)}")
