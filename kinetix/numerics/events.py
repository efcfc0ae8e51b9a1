"""When a variable crosses a level, is steepest, or has its largest share: found on dense output.

The level and the slope are those of the last variable. The share is of the sum of all the others.
"""

import math

import numpy as np

from kinetix.numerics.jit import Floats, kernel
from kinetix.numerics.lanes import lane
from kinetix.numerics.problem import MAX_DEGREE
from kinetix.numerics.struct import Struct
from kinetix.numerics.vector_math import copy, fill, total

NOTHING, CROSSING, STEEPEST, LARGEST_SHARE = range(4)

# A trace is one step's end, length and grid, then the backward differences of the watched
# variable and of the sum.
_TIME, _STEP, _SPACING, _VARIABLE = range(4)
_SUM = _VARIABLE + MAX_DEGREE + 1
_CURRENT, _BEST, _AFTER_BEST = range(3)
# A maximum counts once the signal is down by the first share, and is behind us by the second.
_SMALLEST_FALL = 1e-4
_DECISIVE_FALL = 0.9
_GRID = 16
_HALVINGS = 45


class Watch(Struct):
    """`time` is when the event happened, as far as the run has shown, or zero.

    With `stops`, the run ends at the crossing; or after a maximum, once the last variable is
    above `level`.
    """

    traces: Floats
    event: int = NOTHING
    variable: int = 0
    level: float = 0.0
    stops: bool = False
    time: float = 0.0
    first: float = 0.0
    best: float = -math.inf
    steps_since_best: int = 0
    peak_time: float = 0.0


def new_watch() -> Watch:
    return Watch(np.zeros((3, _SUM + MAX_DEGREE + 1)))


@kernel
def restart(watch: Watch, level: float) -> None:
    watch.level, watch.time, watch.best = level, 0.0, -math.inf


@kernel
def _value_and_slope(trace: Floats, start: int, share: float) -> tuple[float, float]:
    """Newton's backward formula, from the share -1 at the start of the step to 0 at its end."""
    offset = share * trace[_STEP] / trace[_SPACING]
    value, slope = trace[start + MAX_DEGREE], 0.0
    for j in range(MAX_DEGREE, 0, -1):
        slope = (value + slope * (offset + j - 1)) * (1.0 / j)
        value = trace[start + j - 1] + value * ((offset + j - 1) * (1.0 / j))
    return value, slope / trace[_SPACING]


@kernel
def _signal(watch: Watch, trace: Floats, share: float) -> float:
    value, slope = _value_and_slope(trace, _VARIABLE, share)
    if watch.event != LARGEST_SHARE:
        return slope if watch.event == STEEPEST else value
    whole = _value_and_slope(trace, _SUM, share)[0]
    return value / whole if whole > 0.0 else 0.0


@kernel
def _crossing(watch: Watch, trace: Floats) -> float:
    before, width = -1.0, 1.0 / _GRID
    while before + width < 0.0 and _signal(watch, trace, before + width) < watch.level:
        before += width
    for _ in range(_HALVINGS):
        width /= 2
        if _signal(watch, trace, before + width) < watch.level:
            before += width
    return float(trace[_TIME] + (before + width) * trace[_STEP])


@kernel
def _summit(watch: Watch, trace: Floats) -> tuple[float, float]:
    """The signal's largest value within a step, and its time."""
    best, top, width = -math.inf, 0.0, 1.0 / _GRID
    for point in range(_GRID + 1):
        value = _signal(watch, trace, -point * width)
        if value > best:
            best, top = value, -point * width
    for _ in range(_HALVINGS // 2):
        width /= 2
        for share in (max(top - width, -1.0), min(top + width, 0.0)):
            value = _signal(watch, trace, share)
            if value > best:
                best, top = value, share
    return best, trace[_TIME] + top * trace[_STEP]


@kernel
def _follow_maximum(watch: Watch, last: float) -> bool:
    """The maximum lies in the step with the highest end, or in the one after."""
    traces = watch.traces
    signal = _signal(watch, traces[_CURRENT], 0.0)
    if watch.best == -math.inf:
        watch.first = _signal(watch, traces[_CURRENT], -1.0)
    watch.steps_since_best += 1
    if signal > watch.best:
        watch.best, watch.steps_since_best, watch.peak_time = signal, 0, 0.0
    if watch.steps_since_best <= 1:
        copy(traces[_CURRENT], traces[_BEST + watch.steps_since_best])
    watch.time = 0.0
    if watch.best * (1 - _SMALLEST_FALL) > max(watch.first, signal, 0.0):
        if watch.peak_time == 0.0:
            early, late = _summit(watch, traces[_BEST]), _summit(watch, traces[_AFTER_BEST])
            watch.peak_time = early[1] if early[0] >= late[0] else late[1]
        watch.time = watch.peak_time
    is_behind = watch.time > 0.0 and signal < watch.best * (1 - _DECISIVE_FALL)
    return bool(is_behind and last > watch.level)


@kernel
def is_waiting(watch: Watch, value: float) -> bool:
    """Whether a step that has taken the watched variable to this value needs looking at."""
    if watch.event == CROSSING:
        return bool(watch.time == 0.0 and value >= watch.level)
    return watch.event != NOTHING


@kernel
def observe(
    watch: Watch,
    differences: Floats,
    position: int,
    degree: int,
    t: float,
    h: float,
    spacing: float,
) -> bool:
    """Look at a step's dense output, in this lane if it has lanes. True if the event is past."""
    trace, last = watch.traces[_CURRENT], differences.shape[1] - 1
    fill(trace, 0.0)
    trace[_TIME], trace[_STEP], trace[_SPACING] = t, h, spacing
    for j in range(degree + 1):
        trace[_VARIABLE + j] = lane(differences[j, watch.variable], position)
        if watch.event == LARGEST_SHARE:
            trace[_SUM + j] = lane(total(differences[j][:last]), position)
    if watch.event != CROSSING:
        return _follow_maximum(watch, lane(differences[0, last], position))
    watch.time = _crossing(watch, watch.traces[_CURRENT])
    return True
