"""Follows a run's signal, and says when its criterion was met."""

import math
from typing import NamedTuple

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import Notice
from kinetix.mechanism.operation.drive import OUTSIDE_OFFSET
from kinetix.numerics.compiled.callback import Callback, redirect
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators import events, problem
from kinetix.reactors import diagnostics, ignition
from kinetix.reactors.case import Case
from kinetix.reactors.signals import traces
from kinetix.reactors.signals.criterion import HEATING, LEVELS, RISES, Criterion, criterion
from kinetix.reactors.signals.traces import END, LENGTH, Signal

# An extreme counts if the signal is back from it by this share at both ends of the run.
_SMALLEST_FALL = 1e-4
# A change counts if it is this many times the solver's error.
_RESOLVED = 100.0
# A species that never exceeds its start by this share is a reactant.
_REACTANT_SLACK = 0.01
# Of the rise so far, what as long again at the last pace would add.
_STILL_RISING = 0.1
# The reactions must cause this share of a peak in the slope of P or T, or a table's noise did.
_OWN_SHARE = 0.5
_FEEBLE_HEATING = 20.0
# The stroke is all but over within this share of the smallest volume. To rest there for so many
# seconds, and for this share of the delay, puts the origin in doubt.
_AT_REST, _LONG_REST, _REST_SHARE = 1e-3, 1e-3, 0.2
# The gas has burnt once the reactions have given this share of their heat.
_BURNT_SHARE = 0.9
# A signal may be a flash if half of the heating takes this many times as long. A later rise
# counts if, kept up from the start, it would give this share of the signal's maximum.
_FLASH_LEAD, _SECOND_RISE = 2.0, 0.01
# A flash may also be a shoulder: so much earlier than the peak, and below this share of it.
_SHOULDER_LEAD, _SHOULDER_SHARE = 4.0, 1 / 3
# Whatever its shape, a signal so many times sooner than the heating is hardly the ignition's.
_FAR_LEAD = 8.0


class Point(NamedTuple):
    time: float
    value: float
    slope: float


class Verdict(NamedTuple):
    """Times from the start of the run. `basis` is the extreme on which `time` rests."""

    time: float | None = None
    notices: tuple[Notice, ...] = ()
    basis: Point | None = None


def _signal(*powers: int, scale: float = 1.0) -> Signal:
    return Signal(np.array(powers, dtype=float), scale)


_HEATING, _TOTAL = _signal(0, 0, 0, 0, 1), _signal(0, 1, 0, 0, 0)
_TEMPERATURE, _VOLUME = _signal(0, 0, 1, 0, 0), _signal(0, 0, 0, 1, 0)


class Follower:
    """One for each workspace. `restart` begins a run, and `collect` must follow every stretch."""

    def __init__(self, state: problem.Integration) -> None:
        self._tracer, self._watch = traces.new_tracer(), events.new_watch()
        self._step = traces.as_step(self._tracer, state)
        self._differences = np.zeros((problem.MAX_DEGREE + 1, 1))

    def restart(self, case: Case, start: Floats, stops: bool) -> None:
        assert case.ignition is not None
        self.case, self.criterion = case, criterion(case, case.ignition)
        tracer, signal, own = self._tracer, self._tracer.signal, self.criterion
        tracer.reset()
        signal.powers[:], signal.scale, signal.species = own.powers, own.scale, own.species or 0
        tracer.count, tracer.has_extras = len(case.start) - 1, case.drive is not None
        tracer.unreacted = start[-1] - (OUTSIDE_OFFSET if case.drive else 0.0)
        tracer.origin = self.origin = case.drive.origin if case.drive else 0.0
        if stops and own.rule in LEVELS and not self.origin:
            first = own.observe(start, tracer.count)[0]
            tracer.level = _level(own, first)
            tracer.side = math.copysign(1.0, tracer.level - first)
        elif stops and own.species is None and own.rule in (HEATING, "rise", *RISES):
            tracer.burnt, tracer.burnt_rise = ignition.BURNT_TEMPERATURE, ignition.BURNT_RISE
            tracer.burnt_rise = max(tracer.burnt_rise, own.amount)
        self._kept: list[Floats] = []
        self._judged: tuple[int, Verdict] = (-1, Verdict())
        self._count = self._staged = 0

    def around(self, method: problem.Method) -> problem.Method:
        redirect(self._tracer.step, method.step)
        if hasattr(method.dense_output, "_routine"):
            redirect(self._tracer.dense_output, method.dense_output)
        else:
            self._tracer.dense_output.reset()
        return problem.Method(self._step, Callback(), method.inner_points)

    def collect(self) -> None:
        if used := self._tracer.used:
            self._kept.append(self._tracer.traces[:used].copy())
            self._count, self._tracer.used = self._count + used, 0

    def _traces(self) -> tuple[Floats, Floats]:
        """All of them, and those after the origin."""
        self.collect()
        if len(self._kept) != 1:
            self._kept = [np.concatenate([np.zeros((0, traces.WIDTH)), *self._kept])]
        every = self._kept[0]
        return every, every[np.searchsorted(every[:, END], self.origin, side="right") :]

    def at(self, time: float, signal: Signal | None = None) -> Point:
        """At the origin, that of the step which starts there."""
        every, later = self._traces()
        rows = later if time >= self.origin and len(later) else every
        trace = rows[min(int(np.searchsorted(rows[:, END], time)), len(rows) - 1)].tolist()
        share = max((time - trace[END]) / trace[LENGTH], -1.0)
        return Point(time, *map(float, traces.sample(signal or self._tracer.signal, trace, share)))

    def _survey(self, rows: Floats, signal: Signal | None = None) -> list[Point]:
        found = np.zeros((4, 5))
        traces.survey(signal or self._tracer.signal, rows, found)
        return [Point(*row[:3]) for row in found.tolist()]

    def _crossing(
        self, rows: Floats, level: float, first: float, signal: Signal | None = None
    ) -> float | None:
        time, side = np.zeros(1), math.copysign(1.0, level - first)
        is_found = traces.cross(signal or self._tracer.signal, rows, float(level), side, time)
        return float(time[0]) if is_found and time[0] > self.origin else None

    def _stages(self) -> events.Watch:
        later, watch = self._traces()[1], self._watch
        if self._staged != self._count:
            for part in (watch, watch.share, watch.stages, watch.stages.peak):
                part.reset()
            watch.event, self._staged = events.STEEPEST, self._count
            traces.find_stages(watch, later, self.origin, self._differences)
        return watch

    @property
    def delay(self) -> float | None:
        time = self.verdict.time
        return None if time is None else time - self.origin

    @property
    def first_stage_delay(self) -> float | None:
        if not (self.case.kind.is_adiabatic and len(self._traces()[1])):
            return None
        watch = self._stages()
        first = events.first_stage_time(watch)
        return first if first > 0 and watch.stages.first_end < (self.delay or math.inf) else None

    @property
    def compressed(self) -> tuple[float, float, float] | None:
        """The time, T and P at the smallest volume."""
        every = self._traces()[0]
        if not (self.origin and len(every) and every[-1, END] >= self.origin):
            return None
        T, amount, volume = (self.at(self.origin, s).value for s in (_TEMPERATURE, _TOTAL, _VOLUME))
        return self.origin, T, GAS_CONSTANT_LITRE_PASCAL * amount * T / volume

    @property
    def verdict(self) -> Verdict:
        every, later = self._traces()
        if self._judged[0] != self._count:
            self._judged = (self._count, self._judge(every, later) if len(later) else Verdict())
        return self._judged[1]

    def _judge(self, every: Floats, later: Floats) -> Verdict:
        case, own, doubts = self.case, self.criterion, list[Notice]()
        first, last = self.at(self.origin), self.at(float(later[-1, END]))
        is_thermal = own.species is None and own.rule not in LEVELS
        if case.kind.is_adiabatic and (is_thermal or self.origin):
            hottest, _, fastest, _ = self._survey(every, _HEATING)
            if hottest.value < events.SMALLEST_RISE and own.rule not in LEVELS:
                return Verdict()
            if self.origin and hottest.value < _FEEBLE_HEATING:
                message = f"the reactions heat the gas by only {hottest.value:.2g} K"
                doubts.append(Notice(f"{message}, which is hardly an ignition"))
            elif fastest.time < self.origin:
                return Verdict(None, (_too_early(fastest.time, self.origin),))
        if own.rule in LEVELS:
            verdict = Verdict(self._crossing(later, _level(own, first.value), first.value))
        elif own.rule == HEATING:
            watch = self._stages()
            flat = (diagnostics.FLAT_IGNITION,) * watch.is_flat
            verdict = Verdict(self.origin + watch.time, flat) if watch.time else Verdict()
        else:
            verdict = self._of_signal(later, first, last)
        if verdict.time is None:
            return verdict
        if case.kind.is_adiabatic and own.rule not in LEVELS:
            heating, T = self.at(last.time, _HEATING), self.at(last.time, _TEMPERATURE).value
            pace = heating.slope * (last.time - self.origin)
            doubts += diagnostics.still_heating(T, heating.value, pace)
            stages, delay = self._stages(), verdict.time - self.origin
            if stages.time > _FAR_LEAD * delay and not (stages.is_flat or verdict.notices):
                doubts.append(_flash_notice(own, f"at {stages.time:.3g} s"))
        if self.origin and case.drive and self.origin in case.drive.times:
            doubts += self._flat_bottom(every, verdict.time - self.origin)
        return verdict._replace(notices=(*verdict.notices, *doubts))

    def _flat_bottom(self, every: Floats, delay: float) -> tuple[Notice, ...]:
        """With little heat loss, a table's noise decides which row is the smallest."""
        arrival, level = np.zeros(1), (1 + _AT_REST) * self.at(self.origin, _VOLUME).value
        traces.cross(_VOLUME, every, level, -1.0, arrival)
        if (rest := self.origin - float(arrival[0])) < max(_LONG_REST, _REST_SHARE * delay):
            return ()
        message = (
            f"the volume is within {100 * _AT_REST:g} % of its smallest {rest:.3g} s before it "
            "gets there, so the delay may be too short by that much; smooth the history"
        )
        return (Notice(message),)

    def _noise(self, first: Point) -> float:
        case, own = self.case, self.criterion
        noise = 0.0 if own.species is None else diagnostics.noise_level(case) / (case.total or 1.0)
        return _RESOLVED * (noise + min(case.rtol, 1e-6) * abs(first.value))

    def _of_signal(self, later: Floats, first: Point, last: Point) -> Verdict:
        """By a rule on its extremes. If the gas burns and the signal misses that, it says why."""
        own, extremes = self.criterion, self._survey(later)
        hottest = self._survey(later, _HEATING)[traces.HIGHEST]
        has_burnt = self.case.kind.is_adiabatic and hottest.value >= events.SMALLEST_RISE
        is_emitter = has_burnt and own.species is not None and first.value < extremes[0].value / 2
        if is_emitter and self.case.drive and own.rule in ("max", "relative"):
            rows = self._before_compression(later, extremes[0], hottest)
            if len(rows) < len(later):
                later, extremes, last = rows, self._survey(rows), self.at(float(rows[-1, END]))
        verdict = self._of_extremes(later, first, last, extremes)
        if verdict.time is None and not verdict.notices and has_burnt:
            return Verdict(None, self._why_none(first, last, extremes[0], hottest))
        if verdict.time and is_emitter and own.rule in ("max", "relative", *RISES):
            flash = self._flash(later, verdict.time, extremes[0], hottest)
            return verdict._replace(notices=(*verdict.notices, *flash))
        return verdict

    def _before_compression(self, later: Floats, highest: Point, hottest: Point) -> Floats:
        """Without the steps in which compressing the burnt gas lifts the signal above its peak."""
        burnt = self._crossing(later, _BURNT_SHARE * hottest.value, 0.0, _HEATING)
        if burnt is None or highest.time <= burnt:
            return later
        if self.at(highest.time, _VOLUME).value >= self.at(burnt, _VOLUME).value:
            return later
        ends = later[later[:, END] < highest.time, END]
        values = traces.shares_at_ends(later[: len(ends)])
        is_down = values < (1 - _SMALLEST_FALL) * np.maximum.accumulate(values)
        if len(down := np.flatnonzero(is_down & (ends >= burnt))):
            return later[: down[0] + 1]
        if self.criterion.rule == "relative" and hottest.time < highest.time >= later[-1, END]:
            return later[: np.searchsorted(later[:, END], hottest.time) + 1]
        return later

    def _why_none(
        self, first: Point, last: Point, highest: Point, hottest: Point
    ) -> tuple[Notice, ...]:
        own, name = self.criterion, _name(self.criterion)
        if own.species is not None and highest.value <= 0:
            return (Notice(f"no {name} is formed, so it cannot mark the ignition"),)
        is_over = self.at(last.time, _HEATING).slope * last.time < _STILL_RISING * hottest.value
        if own.rule == "max" and is_over and last.value > first.value:
            remedy = f"steepest:{own.target} times its rise"
            return (Notice(f"{name} rises and does not fall back, so it has no peak; {remedy}"),)
        return ()

    def _flash(
        self, later: Floats, time: float, highest: Point, hottest: Point
    ) -> tuple[Notice, ...]:
        """A hot fuel falls apart at once, with a burst of CH or OH that is no ignition."""
        burning = self._crossing(later, hottest.value / 2, 0.0, _HEATING) or time
        delay, wait = time - self.origin, burning - self.origin
        if wait < _FLASH_LEAD * delay:
            return ()
        starts = later[:, END] - later[:, LENGTH] - self.origin
        rows = later[(math.sqrt(delay * wait) < starts) & (starts < _FLASH_LEAD * wait)]
        if len(rows) > 2:
            again = self._survey(rows)[traces.STEEPEST_RISE]
            since = again.time - self.origin
            is_marked = again.slope * since > _SECOND_RISE * highest.value
            if is_marked and rows[0, END] < again.time < rows[-1, END]:
                return (_flash_notice(self.criterion, f"and rises again at {since:.3g} s"),)
        peak = highest.time - self.origin
        is_early = _SHOULDER_LEAD * delay < peak < _FLASH_LEAD * wait
        is_low = self.at(time).value < _SHOULDER_SHARE * highest.value
        is_steepest = self.criterion.rule in RISES
        if is_steepest and is_early and is_low and self.at(time, _HEATING).value < 0:
            return (_flash_notice(self.criterion, f"and peaks only at {peak:.3g} s"),)
        return ()

    def _of_extremes(
        self, later: Floats, first: Point, last: Point, extremes: list[Point]
    ) -> Verdict:
        own, noise = self.criterion, self._noise(first)
        highest, lowest, rise, fall = extremes
        if highest.value - lowest.value <= noise:
            is_faint = own.species is not None and 0 < highest.value <= noise
            message = f"{own.target} stays too low to be followed at this absolute tolerance"
            return Verdict(None, (Notice(f"{message}; lower --atol"),) * is_faint)
        if own.rule == "relative":
            return self._relative(later, first, last, highest, rise)
        if own.rule in ("max", "min"):
            sign, top = (1, highest) if own.rule == "max" else (-1, lowest)
            margin = min(sign * (top.value - end.value) for end in (first, last))
            is_marked = margin > max(_SMALLEST_FALL * abs(top.value), noise / _RESOLVED)
            return Verdict(top.time, (), top) if is_marked else Verdict()
        sign, top = (1, rise) if own.rule in RISES else (-1, fall)
        change = highest.value - lowest.value
        # A slope that could not have moved the signal in the whole run is noise.
        is_real = sign * top.slope * (last.time - first.time) > max(noise, _SMALLEST_FALL * change)
        if not is_real or sign * top.slope * (1 - _SMALLEST_FALL) <= sign * last.slope:
            return Verdict()
        if top.time <= first.time or sign * top.slope * (1 - _SMALLEST_FALL) <= sign * first.slope:
            return Verdict(None, (Notice(f"{_name(own)} is at its steepest from the start"),))
        if own.species is None and not self._is_chemical(top):
            cause = f"the steepest change of {_name(own)} is that of the imposed history"
            return Verdict(None, (Notice(f"{cause}, not of the reactions; try max-dTdt"),))
        if "intercept" not in own.rule:
            return Verdict(top.time, (), top)
        time = top.time - (top.value - first.value) / top.slope
        if first.time < time <= top.time:
            return Verdict(time, (), top)
        return Verdict(
            None, (Notice(f"the tangent does not lead back to where {_name(own)} began"),)
        )

    def _is_chemical(self, top: Point) -> bool:
        if not (self.case.drive and self.case.drive.history.endswith("history")):
            return True
        T, amount = (self.at(top.time, signal) for signal in (_TEMPERATURE, _TOTAL))
        own = self.at(top.time, _HEATING).slope / T.value
        own += amount.slope / amount.value if self.criterion.powers[traces.TOTAL] else 0.0
        return own / (top.slope / top.value) >= _OWN_SHARE

    def _relative(
        self, later: Floats, first: Point, last: Point, highest: Point, rise: Point
    ) -> Verdict:
        own = self.criterion
        if own.species is not None and highest.value <= first.value * (1 + _REACTANT_SLACK):
            return Verdict(self._crossing(later, own.amount * first.value, first.value), (), first)
        if first.value >= own.amount * highest.value:
            message = f"{_name(own)} starts above {own.amount:g} of its maximum"
            return Verdict(None, (Notice(message),))
        doubts: tuple[Notice, ...] = ()
        if last.value >= highest.value * (1 - _SMALLEST_FALL):
            if last.slope >= rise.slope / 2:
                return Verdict()
            if last.slope * (last.time - first.time) > _STILL_RISING * (last.value - first.value):
                message = f"{_name(own)} is still rising at the end, so the delay depends on --time"
                doubts = (Notice(message),)
        time = self._crossing(later, own.amount * highest.value, first.value)
        return Verdict(time, doubts, highest)


def _level(own: Criterion, first: float) -> float:
    return first + own.amount if own.rule == "rise" else own.amount


def _name(own: Criterion) -> str:
    return f"the {own.target}" if own.species is None else own.target


def _flash_notice(own: Criterion, detail: str) -> Notice:
    return Notice(
        f"{_name(own)} meets the rule long before the gas burns, {detail}; "
        "it may be a flash of the fuel's pyrolysis, or a first stage"
    )


def _too_early(time: float, origin: float) -> Notice:
    return Notice(
        f"the gas ignites at {time:.6g} s, before the smallest volume at {origin:.6g} s; "
        "--delay-from start counts from the first row"
    )
