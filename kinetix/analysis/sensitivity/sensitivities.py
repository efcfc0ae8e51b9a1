"""`sensitivities`: how a delay, an amount at a time or an outlet follows every rate constant."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Unpack

import numpy as np

from kinetix.errors import InputError, Notice, announce
from kinetix.mechanism.keywords import SensitivityKeywords
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.operation.drive import VOLUME
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.reactors.adjoint import KeptRun
from kinetix.reactors.case import Case
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.ignition import DEFAULT_WAIT, is_followed
from kinetix.reactors.run import Progress
from kinetix.reactors.settling import LONGEST_WAIT, awaiting
from kinetix.reactors.signals.criterion import (
    HEATING,
    LEVELS,
    OF_TEMPERATURE,
    Criterion,
    criterion,
    of_species,
)
from kinetix.reactors.simulate import is_steady, read_full_case
from kinetix.results import Result
from kinetix.thermo.model import Array

DELAY, STOP_TIME = "ignition delay", "stop time"

# A maximum is where a derivative vanishes, and that is taken over five points, as these sums.
_SLOPE, _CURVATURE = (1, -8, 0, 8, -1), (-1, 16, -30, 16, -1)
# The points span a quarter of the time in which the signal falls by this share.
_PEAK_FALL = 1e-3
_LOOSEST_RTOL = 1e-5
# A driven run whose delay is at a peak gets this share of rtol, down to the limit.
_PEAK_RTOL, _TIGHTEST_RTOL = 1e-2, 1e-12
# Sensitivities whose sizes add up to more cancel too far for their sum to mend anything.
_MOST_CANCELLED = 100.0
# An amount counts as followed if it is this many times the solver's noise.
_FOLLOWED = 100.0
# A row of a history may squeeze those points together by this factor at most.
_TIGHTEST_SQUEEZE = 10.0

# Times, each with the change in the delay for each unit of change in the signal then.
_Weights = list[tuple[float, float]]


class _Signal(NamedTuple):
    value: float
    slope: float
    gradient: Array


class _Found(NamedTuple):
    time: float
    value: float
    derivatives: Array
    notices: tuple[Notice, ...]


@dataclass(frozen=True, slots=True)
class ReactionSensitivity:
    """`number` counts the file's reactions from 1."""

    number: int
    equation: str
    sensitivity: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sensitivities(Result):
    """d ln(`value`)/d ln k of every reaction, in the file's order.

    `of` is "ignition delay", "stop time", "T" or a species; `time` is when `value` is taken, or the
    delay. With `is_steady` it is the residence time, and `value` is that of the steady outlet.
    """

    mechanism: str
    reactor: str
    of: str
    ignition: str | None
    time: float
    value: float
    unit: str
    reactions: tuple[ReactionSensitivity, ...]
    warnings: tuple[Notice, ...]
    is_steady: bool = False

    @property
    def values(self) -> Array:
        return np.array([reaction.sensitivity for reaction in self.reactions])

    def ranked(self, count: int | None = None) -> list[ReactionSensitivity]:
        """The reactions from the largest effect down."""
        return sorted(self.reactions, key=lambda reaction: -abs(reaction.sensitivity))[:count]

    def to_columns(self) -> dict[str, list[Any]]:
        """A row for each reaction, ranked."""
        names, ranked = ("number", "equation", "sensitivity"), self.ranked()
        return {name: [getattr(reaction, name) for reaction in ranked] for name in names}


@takes_settings(before="progress")
def sensitivities(
    mechanism: Mechanism,
    *,
    of: str | None = None,
    mole_fractions: bool = False,
    progress: Progress | None = None,
    **settings: Unpack[SensitivityKeywords],
) -> Sensitivities:
    """d ln(result)/d ln k for every reaction, with both of its directions scaled together.

    The run is set up as by `simulate`, and is always of the full equations.

    Args:
        of: a species, for its concentration at the end of the run, or "T" for the temperature.
            For a stirred reactor with no `time`, that is its steady outlet. By default the result
            is the ignition delay, or the time at which the condition of `until` is met.
        mole_fractions: take the species' mole fraction instead.
    """
    arguments = checked_keywords(sensitivities, settings)
    case = _case(mechanism, arguments, of)
    if of is None:
        name, unit = STOP_TIME if case.until else DELAY, "s"
        wait = LONGEST_WAIT if case.until else DEFAULT_WAIT
        case = replace(awaiting(case) if case.until else case, end_time=case.end_time or wait)
        found = _of_delay(case, progress)
    else:
        name, unit, observed = _observable(case, of, mole_fractions)
        case = replace(case, ignition=None)
        found = (_of_outlet if is_steady(case) else _at_end)(case, observed, progress)
    result = Sensitivities(
        mechanism=case.mechanism.name,
        reactor=case.reactor,
        of=name,
        ignition=case.ignition,
        time=found.time,
        value=found.value,
        unit=unit,
        reactions=tuple(
            ReactionSensitivity(number, equation, derivative + 0.0)
            for number, (equation, derivative) in enumerate(
                zip(case.mechanism.equations, found.derivatives.tolist(), strict=True), 1
            )
        ),
        warnings=found.notices,
        is_steady=of is not None and is_steady(case),
    )
    announce(result.warnings)
    return result


def _case(mechanism: Mechanism, arguments: dict[str, Any], of: str | None) -> Case:
    case = read_full_case(mechanism, arguments, "sensitivities")
    if not case.mechanism.reactions:
        raise InputError(f"{mechanism.name} has no reactions", "Check the file and --phase.")
    if arguments["positions"] is not None:
        cause = "a sensitivity is that at the outlet of the tube"
        raise InputError(cause, "Leave out --positions, and end the profile where it is wanted.")
    if of is not None and case.until:
        if arguments["until"]:
            raise InputError("--until makes the time of stopping the result", "Leave out --of.")
        case = replace(case, until=None)
    if of is None and arguments["ignition"] and case.until:
        if arguments["until"]:
            raise InputError("--until and --ignition each name a result", "Give one of them.")
        case = replace(case, until=None)
    if of is None and case.kind.has_flow and not (case.ignition or case.until):
        raise InputError("a flow reactor has an outlet, not a delay", "Name a species with --of.")
    if of is None and not (case.ignition or case.until):
        raise InputError(
            "an isothermal reactor has no ignition delay",
            "Name a species with --of, or time its maximum with --ignition max:SPECIES.",
        )
    if of is not None and case.end_time is None and not is_steady(case):
        raise InputError(f"the sensitivity of {of} is that at one time", "Give --time.")
    if arguments["at"] is not None and case.output_times is not None:
        if of is None or len(case.output_times) > 1:
            raise InputError("--at is the one time at which --of is taken", "Give one of each.")
        case = replace(case, end_time=float(case.output_times[0]) or None)
        if case.end_time is None:
            raise InputError("nothing depends on the rates at the start", "Give a later time.")
    if case.rtol > _LOOSEST_RTOL:
        doubt = Notice(f"above rtol {_LOOSEST_RTOL:g}, small sensitivities may be noise")
        return replace(case, notices=(*case.notices, doubt))
    return case


def _observable(case: Case, of: str, as_fraction: bool) -> tuple[str, str, Criterion]:
    if of == "T" and "T" not in case.mechanism.species_names:
        if not case.kind.is_adiabatic:
            raise InputError("the temperature of an isothermal reactor is fixed", "Name a species.")
        return "T", "K", OF_TEMPERATURE
    observed = of_species(case, case.mechanism.species_index(str(of)), as_fraction)
    return observed.target, "mol/mol" if as_fraction else "mol/L", observed


def _relative_gradient(case: Case, observed: Criterion, y: Array, when: str) -> tuple[float, Array]:
    if observed.species is not None and y[observed.species] < _FOLLOWED * noise_level(case):
        amount = f"{observed.target} ({y[observed.species]:.2g} mol/L)"
        raise InputError(
            f"{when} there is too little {amount} to be followed",
            "Choose another time, or lower --atol.",
        )
    value, gradient = observed.observe(y, len(case.start) - 1)
    return value, gradient / value


def _at_end(case: Case, observed: Criterion, progress: Progress | None) -> _Found:
    run = KeptRun(case, progress, stops=False)
    y, time = run.state(run.end)[0], run.end
    if case.drive and case.drive.tube and case.isobar:
        time *= float(y[VOLUME]) - 1
    value, gradient = _relative_gradient(case, observed, y, f"at {time:g} s")
    return _Found(time, value, run.derivatives({run.end: gradient}), run.notices)


def _of_outlet(case: Case, observed: Criterion, progress: Progress | None) -> _Found:
    from kinetix.reactors.stirred.branch import reach, steady_root
    from kinetix.reactors.stirred.march import steady_derivatives

    assert case.residence_time is not None
    march, outlet = reach(case, progress)
    root = steady_root(outlet, "sensitivities")
    value, gradient = _relative_gradient(case, observed, root, "at the outlet")
    derivatives = steady_derivatives(march, root, gradient)
    march.run.close()
    return _Found(case.residence_time, value, derivatives, outlet.notices)


def _of_delay(case: Case, progress: Progress | None) -> _Found:
    """At a peak all share one factor, a high derivative, which a step's polynomial gives poorly."""
    assert case.ignition is not None
    own, origin = criterion(case, case.ignition), case.drive.origin if case.drive else 0.0
    is_at_peak = own.rule not in (*LEVELS, "relative")
    if is_at_peak and case.drive:
        case = replace(case, rtol=min(case.rtol, max(_PEAK_RTOL * case.rtol, _TIGHTEST_RTOL)))
    run = KeptRun(case, progress, stops=True)
    if (delay := run.ignition_delay) is None:
        what = "the condition of --until is not met" if case.until else "there is no ignition"
        reasons = "".join(f"; {notice}" for notice in run.notices[-1:] if is_followed(case))
        cause = f"{what} ({case.ignition}) within {run.end:g} s{reasons}"
        raise InputError(cause, "Raise --time or -T, or name a species with --of.")
    weights = (_of_intercept if "intercept" in own.rule else _of_event)(run, own, origin, delay)
    gradients: dict[float, Array] = {}
    for time, weight in weights:
        # Nothing at the very start depends on the rates.
        if time > 0:
            gradient = weight / delay * _signal(run, own, time).gradient
            gradients[time] = gradients.get(time, 0.0) + gradient
    derivatives = run.derivatives(gradients)
    is_scaled = is_at_peak and not case.drive and "intercept" not in own.rule
    if is_scaled and np.abs(derivatives).sum() < _MOST_CANCELLED:
        # With every rate twice as fast, a closed reactor takes half as long.
        derivatives /= -derivatives.sum()
    return _Found(delay, delay, derivatives, run.notices)


def _signal(run: KeptRun, own: Criterion, time: float) -> _Signal:
    y, slopes = run.state(time)
    value, gradient = own.observe(y, len(run.case.start) - 1)
    return _Signal(value, float(gradient @ slopes), gradient)


def _of_event(run: KeptRun, own: Criterion, origin: float, delay: float) -> _Weights:
    """The criterion is a sum over times that stays fixed; the delay moves to keep it so."""
    time = origin + delay
    moving, fixed = [(time, 1.0)], [(origin, -1.0)] if own.rule == "rise" else []
    if own.rule == "relative":
        assert run.basis is not None
        fixed = [(run.basis, -own.amount)]
    elif own.rule not in LEVELS:
        is_extreme = own.rule in ("max", "min")
        spacing = _peak_width(run, own, time, of_slope=not is_extreme) / 8
        stencil = _SLOPE if is_extreme else _CURVATURE
        moving = [(time + (j - 2) * spacing, weight) for j, weight in enumerate(stencil)]
    pace = sum(weight * _signal(run, own, at).slope for at, weight in moving)
    return [(at, -weight / pace) for at, weight in (*moving, *fixed)]


def _of_intercept(run: KeptRun, own: Criterion, origin: float, delay: float) -> _Weights:
    """A shift of the steepest point along the curve leaves its tangent where it is."""
    peak = run.basis
    assert peak is not None
    slope, spacing = _signal(run, own, peak).slope, _peak_width(run, own, peak, of_slope=True) / 8
    lever = (peak - origin - delay) / (slope * 12 * spacing)
    turning = [(peak + (j - 2) * spacing, lever * weight) for j, weight in enumerate(_SLOPE)]
    return [*turning, (peak, -1 / slope), (origin, 1 / slope)]


def _peak_width(run: KeptRun, own: Criterion, peak: float, of_slope: bool) -> float:
    def height(time: float) -> float:
        signal = _signal(run, own, time)
        return signal.slope if of_slope else signal.value

    top, width = height(peak), min(peak / 8, run.end - peak)
    while max(abs(height(peak + side) - top) for side in (-width, width)) > _PEAK_FALL * abs(top):
        width /= 2
    drive = run.case.drive
    # At a row, the slopes of P and T jump; those of the amounts do only where something is dosed.
    if drive and own.rule != HEATING and (own.species is None or len(drive.dosed)):
        room = 4 * float(np.abs(drive.times - peak).min())
        if room < width / _TIGHTEST_SQUEEZE:
            raise InputError(
                f"the peak at {peak:.6g} s lies on a row of the history, where it sticks",
                "Choose another --ignition, such as max-dTdt.",
            )
        width = min(width, room)
    return width
