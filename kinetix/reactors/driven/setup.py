"""From the settings of an open or driven reactor to its `Drive`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism import mixtures
from kinetix.mechanism.grammars.dosing import parse_addition, parse_feed
from kinetix.mechanism.grammars.histories import history_rows
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.operation.drive import (
    HEATING,
    VOLUME_JUMP,
    VOLUME_POWER,
    VOLUME_RATE,
    Drive,
    Tube,
)
from kinetix.mechanism.settings import Settings
from kinetix.numerics.compiled.jit import Floats, floats, indices
from kinetix.reactors.case import Case
from kinetix.reactors.driven import isentrope

_LITRES_PER_CUBIC_METRE = 1e3


class _Rows:
    """Things that hold from given times on, to be laid on one grid of times."""

    def __init__(self) -> None:
        self._columns: list[tuple[int, Floats, Floats]] = []
        self.times = np.zeros(1)

    def mark(self, times: Any) -> None:
        self.times = np.union1d(self.times, times)

    def hold(self, column: int, times: Floats, values: Floats) -> None:
        """A value for each interval between `times`, and zero after the last."""
        values = np.append(values, 0.0)
        is_new = np.diff(values, prepend=np.nan) != 0
        self._columns.append((column, times[is_new], values[is_new]))
        self.mark(times[is_new])

    def segments(self) -> Floats:
        segments = np.zeros((len(self.times), VOLUME_JUMP + 1))
        for column, times, values in self._columns:
            segments[:, column] = values[np.searchsorted(times, self.times, side="right") - 1]
        return segments


def driven(case: Case, settings: Settings) -> Case:
    """The case itself if the closed equations cover it, as they do an isothermal tube."""
    rows, own = _Rows(), dict[str, Any]()
    if settings.volume_history:
        case = _impose_volume(case, settings, rows, own)
    if settings.pressure_rise:
        # By default, until the pressure of the unreacted gas has doubled.
        case = case.changed(end_time=case.end_time or 1 / settings.pressure_rise)
        times, rates, powers = isentrope.compression(case, settings.pressure_rise)
        rows.hold(VOLUME_RATE, times, rates)
        rows.hold(VOLUME_POWER, times, powers)
        own.update(history="pressure rise", history_end=float(times[-1]))
    if settings.temperature_history or settings.temperature_profile:
        case = _impose_temperature(case, settings, rows, own)
    if settings.heat_transfer:
        own["wall"] = settings.heat_transfer / (GAS_CONSTANT * _LITRES_PER_CUBIC_METRE)
        own["wall_temperature"] = settings.wall_temperature or float(case.start[-1])
    if settings.hold:
        own["held"] = _held(case, settings)
    if not (own or settings.feed or settings.add or case.kind.is_stirred):
        return case
    segments, supplies, additions = _dose(case, settings, rows, own.get("held", ()))
    dosed = sorted({*supplies, *additions})
    zero = np.zeros(len(rows.times))
    flows, portions = (
        floats(np.reshape([part.get(i, zero) for i in dosed], (-1, len(zero))).T)
        for part in (supplies, additions)
    )
    case = case.changed(drive=Drive(rows.times, segments, indices(dosed), flows, portions, **own))
    if case.kind.is_stirred:
        assert settings.residence_time is not None
        case = _stirred(case, settings.residence_time, settings.filled_with)
    _check_steady_species(case, settings)
    return case.changed(notices=(*case.notices, *_late_doses(case, settings)))


def _late_doses(case: Case, settings: Settings) -> Iterator[Notice]:
    """A time in the wrong unit would otherwise drop a dose in silence."""
    if case.end_time is None or case.output_times is not None:
        return
    starts = {
        ("feed", "a feed starts"): [parse_feed(text).start for text in settings.feed or ()],
        ("add", "an addition comes"): [parse_addition(text).time for text in settings.add or ()],
    }
    for (name, event), times in starts.items():
        if late := [time for time in times if time >= case.end_time]:
            message = f"{event} at {min(late):g} s, but the run ends at {case.end_time:g} s"
            yield Notice(f"{message}, so it has no effect", settings.where.get(name))


def _impose_volume(case: Case, settings: Settings, rows: _Rows, own: dict[str, Any]) -> Case:
    assert settings.volume_history is not None
    times, volumes = history_rows(settings.volume_history)
    times = times - times[0]
    rows.hold(VOLUME_RATE, times, np.diff(volumes / volumes[0]) / np.diff(times))
    origin = 0.0 if settings.delay_from == "start" else float(times[volumes.argmin()])
    own.update(history="volume history", history_end=float(times[-1]), origin=origin)
    if case.ignition and case.end_time is not None and case.end_time <= origin:
        # The run is sound, and only the delay has no meaning.
        return case.changed(ignition=None) if settings.ignition is None else case
    # A table of the compression alone leaves the volume at its smallest.
    return case.changed(end_time=case.end_time or (times[-1] > origin and float(times[-1])) or None)


def _impose_temperature(case: Case, settings: Settings, rows: _Rows, own: dict[str, Any]) -> Case:
    along, T = history_rows(settings.temperature_history or settings.temperature_profile or "")
    times = (along - along[0]) / (settings.velocity or 1.0)
    rows.hold(HEATING, times, np.diff(T) / np.diff(times))
    end = float(times[-1])
    if settings.velocity is None:
        if end < own.get("history_end", math.inf):
            own.update(history="temperature history", history_end=end)
        return case.changed(end_time=case.end_time or end)
    if case.is_reduced:
        cause = "quasi-steady species are followed in time, not along a temperature profile"
        raise InputError(cause, "Give --qss off and another --method than polak.")
    own["tube"] = Tube(float(along[0]), settings.velocity, float(along[-1] - along[0]))
    if settings.positions is None:
        return case.changed(end_time=end)
    slack = 1e-12 * own["tube"].length
    if settings.positions[0] < along[0] - slack or settings.positions[-1] > along[-1] + slack:
        raise InputError(
            f"the tube runs from {along[0]:g} to {along[-1]:g} m, and a position lies outside it",
            "Leave that one out, or add rows to the profile.",
            settings.where.get("positions"),
        )
    at = np.clip((np.array(settings.positions) - along[0]) / settings.velocity, 0.0, end)
    return case.changed(end_time=end, output_times=at)


def _held(case: Case, settings: Settings) -> tuple[int, ...]:
    with placed_at(settings.where.get("hold")):
        if case.isobar:
            remedy = "Give the mixture with --concentrations, to --reactor isothermal."
            raise InputError("a concentration cannot be held in a gas that expands", remedy)
        return case.mechanism.species_indices(settings.hold or ())


def _solution(mechanism: Mechanism, dose: Any, held: tuple[int, ...]) -> dict[int, float]:
    vector = mixtures.amounts_vector(mechanism, dose.concentrations)
    if fixed := [mechanism.species[index].name for index in held if vector[index]]:
        raise InputError(f"{fixed[0]} is held, so dosing it changes nothing", "Do one of the two.")
    return {index: float(vector[index]) for index in vector.nonzero()[0].tolist()}


def _dose(
    case: Case, settings: Settings, rows: _Rows, held: tuple[int, ...]
) -> tuple[Floats, dict[int, Floats], dict[int, Floats]]:
    """The segments, and by species what flows in from each row on and what is added at it."""
    if not (settings.feed or settings.add):
        return rows.segments(), {}, {}
    feeds, portions = [*map(parse_feed, settings.feed or ())], settings.add or ()
    additions = [*map(parse_addition, portions)]
    if settings.volume is None and any(addition.volume for addition in additions):
        cause = "adding a volume needs the volume at the start"
        raise InputError(cause, "Give --volume.", settings.where.get("add"))
    rows.mark([t for feed in feeds for t in (feed.start, feed.end) if t < math.inf])
    rows.mark([addition.time for addition in additions])
    times, segments, litres = rows.times, rows.segments(), settings.volume or 1.0
    supplied: dict[int, Floats] = {}
    added: dict[int, Floats] = {}

    def gain(amounts: dict[int, Floats], solution: dict[int, float], volumes: Floats) -> None:
        for index, concentration in solution.items():
            amounts[index] = amounts.get(index, 0.0) + concentration * volumes

    for feed in feeds:
        flows = np.where((feed.start <= times) & (times < feed.end), feed.flow / litres, 0.0)
        segments[:, VOLUME_RATE] += flows
        with placed_at(settings.where.get("feed")):
            gain(supplied, _solution(case.mechanism, feed, held), flows)
    for addition in additions:
        segments[:, VOLUME_JUMP] += addition.volume / litres * (times == addition.time)
    inflow = np.append(0.0, segments[:-1, VOLUME_RATE] * np.diff(times))
    volumes = 1 + np.cumsum(inflow + segments[:, VOLUME_JUMP])
    for addition in additions:
        portion = (addition.volume / litres or volumes) * (times == addition.time)
        with placed_at(settings.where.get("add")):
            gain(added, _solution(case.mechanism, addition, held), portion)
    # What is held must make up for its dilution.
    constant = {index: float(case.start[index]) for index in held}
    gain(supplied, constant, segments[:, VOLUME_RATE])
    gain(added, constant, segments[:, VOLUME_JUMP])
    return segments, supplied, added


def _stirred(case: Case, residence_time: float, filled_with: str | None) -> Case:
    assert case.drive is not None
    inlet, T = case.start[:-1], float(case.start[-1])
    fed = [index for index in inlet.nonzero()[0].tolist() if index not in case.drive.held]
    enthalpy = 0.0
    for index in fed if case.kind.is_adiabatic else ():
        thermo = case.mechanism.species[index].polynomial
        assert thermo is not None
        enthalpy += inlet[index] * float(thermo.h(T)) / GAS_CONSTANT
    drive = replace(
        case.drive,
        dosed=indices(fed),
        additions=np.zeros((len(case.drive.times), len(fed))),
        inlet_enthalpy=enthalpy,
        starts_burnt=case.kind.is_adiabatic and filled_with != "inlet",
    )
    return with_residence_time(case.changed(drive=drive), residence_time)


def with_residence_time(case: Case, time: float) -> Case:
    """Of a stirred reactor."""
    assert case.drive is not None
    supplies = np.tile(case.start[case.drive.dosed] / time, (len(case.drive.times), 1))
    drive = replace(case.drive, supplies=supplies, washout=1 / time, cooling=1 / time)
    return case.changed(drive=drive, residence_time=time)


def _check_steady_species(case: Case, settings: Settings) -> None:
    assert case.drive is not None
    if not case.forced:
        return
    drive, names, where = case.drive, case.mechanism.species_names, settings.where.get("qss")
    added = drive.dosed[drive.additions.any(axis=0)].tolist()
    if clashes := sorted({*case.forced.steady} & {*drive.held, *added}):
        cause = f"{names[clashes[0]]} is held or added, so it cannot be steady"
        raise InputError(cause, "Leave it out of --qss.", where)
    keepers = case.forced.keepers
    if keepers and (drive.moves_volume or {*keepers} & {*drive.held, *added}):
        cause = f"{names[keepers[0]]} follows from a total, which dosing or the volume changes"
        raise InputError(cause, "Use --qss auto.", where)
