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
# A signal that peaks this many times sooner than the heating is hardly that of the ignition.
_FLASH_LEAD = 8.0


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

    def _crossing(self, rows: Floats, level: float, first: float) -> float | None:
        time, side = np.zeros(1), math.copysign(1.0, level - first)
        is_found = traces.cross(self._tracer.signal, rows, float(level), side, time)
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
            verdict = self._of_extremes(later, first, last)
        if verdict.time is None:
            return verdict
        if case.kind.is_adiabatic and own.rule not in LEVELS:
            heating, T = self.at(last.time, _HEATING), self.at(last.time, _TEMPERATURE).value
            pace = heating.slope * (last.time - self.origin)
            doubts += diagnostics.still_heating(T, heating.value, pace)
            burning, delay = self._stages().time, verdict.time - self.origin
            if burning > _FLASH_LEAD * delay and not self._stages().is_flat:
                message = (
                    f"{_name(own)} meets the rule long before the gas burns, at {burning:.3g} s"
                )
                doubts.append(Notice(f"{message}; it may be a flash of the fuel's decomposition"))
        return verdict._replace(notices=(*verdict.notices, *doubts))

    def _of_extremes(self, later: Floats, first: Point, last: Point) -> Verdict:
        case, own = self.case, self.criterion
        highest, lowest, rise, fall = self._survey(later)
        noise = 0.0 if own.species is None else diagnostics.noise_level(case) / (case.total or 1.0)
        noise = _RESOLVED * (noise + min(case.rtol, 1e-6) * abs(first.value))
        if highest.value - lowest.value <= noise:
            is_faint = own.species is not None and 0 < highest.value <= noise
            message = f"{own.target} stays too low to be followed at this absolute tolerance"
            return Verdict(None, (Notice(message),) * is_faint)
        if own.rule == "relative":
            return self._relative(later, first, last, highest, rise)
        if own.rule in ("max", "min"):
            sign, top = (1, highest) if own.rule == "max" else (-1, lowest)
            margin = min(sign * (top.value - end.value) for end in (first, last))
            is_marked = margin > max(_SMALLEST_FALL * abs(top.value), noise / _RESOLVED)
            if is_marked:
                return Verdict(top.time, (), top)
            is_late = sign * (top.value - last.value) <= margin and bool(case.drive)
            message = f"{_name(own)} has its extreme at the end; a shorter run may show a peak"
            return Verdict(None, (Notice(message),) * is_late)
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


def _too_early(time: float, origin: float) -> Notice:
    return Notice(
        f"the gas ignites at {time:.6g} s, before the smallest volume at {origin:.6g} s; "
        "--delay-from start counts from the first row"
    )
