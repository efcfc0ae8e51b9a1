"""A signal's dense output, kept step by step, and the search of it for extremes and crossings.

A *trace* is one step's end, length and grid, and then the backward differences of five parts: a
species' amount, the total amount, T, the imposed volume, and T as the reactions alone would leave
it. A signal is a product of the first four, each to the power 1, 0 or -1.
"""

import math

import numpy as np

from kinetix.numerics.compiled.callback import Callback, bind, call
from kinetix.numerics.compiled.jit import Floats, entry_point, inline_kernel, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import events, problem
from kinetix.numerics.integrators.problem import MAX_DEGREE, Integration
from kinetix.numerics.vector_math import total

END, LENGTH, SPACING = range(3)
AMOUNT, TOTAL, TEMPERATURE, VOLUME, CHEMICAL = range(5)
_FIRST, _TERMS = 3, MAX_DEGREE + 1
WIDTH = _FIRST + 5 * _TERMS

# The rows of what `survey` finds, each with a time, the value there and the slope there.
HIGHEST, LOWEST, STEEPEST_RISE, STEEPEST_FALL = range(4)

_ROOM = 1024
_SAMPLES = 8
_HALVINGS = 45
# The burning is over once as long again, at the present slope, would add this share of its heat.
_SPENT = 0.01


class Signal(Struct):
    """`scale` times each part to its power. `species` is the variable that is the first part."""

    powers: Floats
    scale: float = 1.0
    species: int = 0


class Tracer(Struct):
    """Keeps a trace of each step of `method`, for Python to collect between stretches.

    The run ends once the signal, times `side`, has reached `level` times it; or once the reactions
    have heated the gas by `burnt_rise` to above `burnt`, and all but stopped. Both only after
    `origin`.
    """

    step: Callback
    dense_output: Callback
    signal: Signal
    traces: Floats
    count: int = 0
    has_extras: bool = False
    used: int = 0
    origin: float = 0.0
    side: float = 0.0
    level: float = 0.0
    burnt: float = math.inf
    burnt_rise: float = 0.0
    unreacted: float = 0.0


def new_tracer() -> Tracer:
    return Tracer(Callback(), Callback(), Signal(np.zeros(CHEMICAL + 1)), np.zeros((_ROOM, WIDTH)))


def shares_at_ends(traces: Floats) -> Floats:
    """The species' mole fraction at the end of each step."""
    return traces[:, _FIRST + AMOUNT * _TERMS] / traces[:, _FIRST + TOTAL * _TERMS]


@inline_kernel
def _part(trace: Floats, part: int, share: float) -> tuple[float, float]:
    """Its value and slope, from the share -1 at the start of the step to 0 at its end."""
    start = _FIRST + part * _TERMS
    return events.backward_formula(trace, start, share * trace[LENGTH], trace[SPACING])


@kernel
def sample(signal: Signal, trace: Floats, share: float) -> tuple[float, float]:
    value, slope = signal.scale, 0.0
    for part in range(len(signal.powers)):
        if signal.powers[part]:
            own, own_slope = _part(trace, part, share)
            if signal.powers[part] < 0.0:
                own = 1.0 / own if own > 0.0 else 0.0
                own_slope *= -own * own
            value, slope = value * own, slope * own + value * own_slope
    return value, slope


@kernel
def _keep(tracer: Tracer, run: Integration, trace: Floats) -> None:
    progress, count, last = run.progress, tracer.count, len(run.y) - 1
    trace[END], trace[LENGTH], trace[SPACING] = progress.t, progress.h, progress.spacing
    for j in range(_TERMS):
        row, column = run.differences[j], trace[_FIRST + j :]
        for part in range(CHEMICAL + 1):
            column[part * _TERMS] = 0.0
        if j <= progress.degree:
            column[AMOUNT * _TERMS] = row[tracer.signal.species]
            column[TOTAL * _TERMS] = total(row[:count])
            column[TEMPERATURE * _TERMS] = column[CHEMICAL * _TERMS] = row[last]
            column[VOLUME * _TERMS] = row[count] if tracer.has_extras else (0.0 if j else 1.0)
            column[CHEMICAL * _TERMS] -= row[count + 1] if tracer.has_extras else 0.0
    trace[_FIRST + CHEMICAL * _TERMS] -= tracer.unreacted


def _step(tracer: Tracer, run: Integration) -> None:
    progress = run.progress
    if tracer.used == len(tracer.traces):
        progress.outcome = problem.FULL
        return
    call(tracer.step.function, tracer.step.owner, (run,))
    if progress.outcome != problem.RUNNING:
        return
    if tracer.dense_output.function:
        call(tracer.dense_output.function, tracer.dense_output.owner, (run,))
    trace = tracer.traces[tracer.used]
    tracer.used += 1
    _keep(tracer, run, trace)
    rise, heating = _part(trace, CHEMICAL, 0.0)
    is_burnt = run.y[len(run.y) - 1] > tracer.burnt and rise > tracer.burnt_rise
    is_over = is_burnt and heating * (progress.t - tracer.origin) < _SPENT * rise
    if tracer.side:
        is_over = tracer.side * (sample(tracer.signal, trace, 0.0)[0] - tracer.level) >= 0.0
    if is_over and progress.t > tracer.origin:
        progress.t_end = progress.t


def as_step(tracer: Tracer, run: Integration) -> Callback:
    return bind(_step, tracer, type_of(run))


@inline_kernel
def _score(kind: int, value: float, slope: float) -> float:
    chosen = value if kind < STEEPEST_RISE else slope
    return -chosen if kind % 2 else chosen


@kernel
def _climb(signal: Signal, trace: Floats, kind: int, top: float, found: Floats) -> None:
    """From the share `top` to the summit nearby. `found` takes it if it is higher than its own."""
    best, width = _score(kind, *sample(signal, trace, top)), 1.0 / _SAMPLES
    for _ in range(_HALVINGS // 2):
        width /= 2
        for share in (max(top - width, -1.0), min(top + width, 0.0)):
            score = _score(kind, *sample(signal, trace, share))
            if score > best:
                best, top = score, share
    if best >= _score(kind, found[1], found[2]):
        found[0] = trace[END] + top * trace[LENGTH]
        found[1], found[2] = sample(signal, trace, top)


@entry_point
def survey(signal: Signal, traces: Floats, found: Floats) -> None:
    """Fill the rows named above. Two further columns are scratch: the step and its sample."""
    for step in range(len(traces)):
        for point in range(_SAMPLES + 1):
            value, slope = sample(signal, traces[step], point / _SAMPLES - 1.0)
            for kind in range(len(found)):
                row = found[kind]
                if step + point == 0 or _score(kind, value, slope) > _score(kind, row[1], row[2]):
                    row[1], row[2], row[3], row[4] = value, slope, step, point
    for kind in range(len(found)):
        row = found[kind]
        step, point = int(row[3]), int(row[4])
        _climb(signal, traces[step], kind, point / _SAMPLES - 1.0, row)
        if point == 0 and step > 0:
            _climb(signal, traces[step - 1], kind, 0.0, row)
        if point == _SAMPLES and step + 1 < len(traces):
            _climb(signal, traces[step + 1], kind, -1.0, row)


@entry_point
def cross(signal: Signal, traces: Floats, level: float, side: float, time: Floats) -> bool:
    """Put in `time` when the signal, times `side`, first reaches `level` times it, if it does."""
    for trace in traces:
        for point in range(_SAMPLES + 1):
            after, width = point / _SAMPLES - 1.0, 1.0 / _SAMPLES
            if side * (sample(signal, trace, after)[0] - level) >= 0.0:
                for _ in range(_HALVINGS if point else 0):
                    width /= 2
                    if side * (sample(signal, trace, after - width)[0] - level) >= 0.0:
                        after -= width
                time[0] = trace[END] + after * trace[LENGTH]
                return True
    return False


@entry_point
def find_stages(watch: events.Watch, traces: Floats, origin: float, differences: Floats) -> None:
    """Show the watch the heating by the reactions, with the time counted from `origin`."""
    for trace in traces:
        for j in range(_TERMS):
            differences[j, 0] = trace[_FIRST + CHEMICAL * _TERMS + j]
        time = trace[END] - origin
        events.observe(watch, differences, 0, MAX_DEGREE, time, trace[LENGTH], trace[SPACING])
