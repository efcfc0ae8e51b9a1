"""When a variable crosses a level, is steepest, or has its largest share: found on dense output.

The level and the slope are those of the last variable. The share is of the sum of all the others.

The last variable may rise in *stages*, each with one peak in its slope. Two peaks belong to
different stages if between them the slope falls well below both. The main stage is the one that
rises most, and the steepest point is that of the main stage. A stage that runs straight on into a
steeper one counts towards that. A peak that only begins a long plateau is a tail, not a stage; it
is taken only if there is no other.
"""

import math

import numpy as np

from kinetix.numerics.compiled.jit import Floats, inline_kernel, kernel
from kinetix.numerics.compiled.lanes import lane
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.integrators.problem import MAX_DEGREE
from kinetix.numerics.vector_math import copy, fill, total

NOTHING, CROSSING, STEEPEST, LARGEST_SHARE = range(4)

# A stage that rises by less than this is none.
SMALLEST_RISE = 1.0
# A valley parts two stages if it is below this share of both peaks.
_VALLEY = 0.8
# A stage runs straight on unless its slope falls below this share of its peak.
_PAUSE = 0.25
# A peak is flat if the slope has not fallen that far by this many times its time.
_PLATEAU = 3.0
# The rise is over once as long again, at the present slope, would add this share of the main stage.
_SPENT = 0.01

# A trace is one step's end, length and grid, the shares between which it is looked at, and then the
# backward differences of the last variable, of the watched one and of the sum.
_TIME, _STEP, _SPACING, _FROM, _TO, _LAST = range(6)
_VARIABLE, _SUM, _TRACE_LENGTH = (_LAST + n * (MAX_DEGREE + 1) for n in (1, 2, 3))
# A maximum counts once the signal is down by the first share, and is behind us by the second.
_SMALLEST_FALL = 1e-4
_DECISIVE_FALL = 0.9
# A step of the highest degree may hold a peak and a valley, so it is looked at in parts.
_PARTS = 4
_GRID = 16
_HALVINGS = 45


class Peak(Struct):
    """The highest value of a signal where it was looked at, with that trace and the next."""

    traces: Floats
    first: float = 0.0
    best: float = -math.inf
    best_time: float = 0.0
    steps_since_best: int = 0
    time: float = 0.0


class Stages(Struct):
    """The stage under way, the lowest slope since its peak, and the `count` stages that are over.

    `rise` counts only the steps upwards. A time of zero says that there is no such peak.
    `lead_rise` and `lead_slope` are those of a stage that ran straight on into this one.
    """

    peak: Peak
    count: int = 0
    value: float = 0.0
    rise: float = 0.0
    is_flat: bool = False
    valley: float = 0.0
    valley_time: float = 0.0
    rise_to_valley: float = 0.0
    lead_rise: float = 0.0
    lead_slope: float = 0.0
    main_rise: float = 0.0
    main_time: float = 0.0
    first_time: float = 0.0
    first_end: float = 0.0
    flat_time: float = 0.0


class Watch(Struct):
    """`time` is when the event happened, as far as the run has shown, or zero.

    With `stops`, the run ends at the crossing; or after a maximum, once the last variable is
    above `level`. `is_flat` says that the steepest point is only that of a plateau.
    """

    trace: Floats
    stages: Stages
    share: Peak
    event: int = NOTHING
    variable: int = 0
    level: float = 0.0
    stops: bool = False
    is_flat: bool = False
    time: float = 0.0


def new_watch() -> Watch:
    slope, share = (Peak(np.zeros((2, _TRACE_LENGTH))) for _ in range(2))
    return Watch(np.zeros(_TRACE_LENGTH), Stages(slope), share)


@kernel
def restart(watch: Watch, level: float) -> None:
    stages = watch.stages
    watch.level, watch.time = level, 0.0
    watch.share.best = stages.peak.best = -math.inf
    stages.count, stages.lead_rise = 0, 0.0
    stages.rise = stages.main_rise = stages.main_time = stages.first_time = stages.flat_time = 0.0


@kernel
def first_stage_time(watch: Watch) -> float:
    """The peak of the first of several stages, if it was over before the event. Otherwise zero."""
    stages = watch.stages
    is_earlier = watch.time == 0.0 or stages.first_end < watch.time
    are_several = stages.count > 1 or (stages.rise >= SMALLEST_RISE and not stages.is_flat)
    return stages.first_time if is_earlier and are_several else 0.0


@inline_kernel
def backward_formula(
    trace: Floats, start: int, elapsed: float, spacing: float
) -> tuple[float, float]:
    """Newton's value and slope, at the time `elapsed` from the end of the step."""
    offset = elapsed / spacing
    value, slope = trace[start + MAX_DEGREE], 0.0
    for j in range(MAX_DEGREE, 0, -1):
        slope = (value + slope * (offset + j - 1)) * (1.0 / j)
        value = trace[start + j - 1] + value * ((offset + j - 1) * (1.0 / j))
    return value, slope / spacing


@kernel
def _value_and_slope(trace: Floats, start: int, share: float) -> tuple[float, float]:
    """From the share -1 at the start of the step to 0 at its end."""
    return backward_formula(trace, start, share * trace[_STEP], trace[_SPACING])


@kernel
def _signal(event: int, trace: Floats, share: float) -> float:
    value, slope = _value_and_slope(trace, _VARIABLE if event == LARGEST_SHARE else _LAST, share)
    if event != LARGEST_SHARE:
        return slope if event == STEEPEST else value
    whole = _value_and_slope(trace, _SUM, share)[0]
    return value / whole if whole > 0.0 else 0.0


@kernel
def _crossing(watch: Watch, trace: Floats) -> float:
    before, width = -1.0, 1.0 / _GRID
    while before + width < 0.0 and _signal(CROSSING, trace, before + width) < watch.level:
        before += width
    for _ in range(_HALVINGS):
        width /= 2
        if _signal(CROSSING, trace, before + width) < watch.level:
            before += width
    return float(trace[_TIME] + (before + width) * trace[_STEP])


@kernel
def _summit(event: int, trace: Floats) -> tuple[float, float]:
    """The signal's largest value within a part of a step, and its time."""
    start, end = trace[_FROM], trace[_TO]
    best, top, width = -math.inf, 0.0, (end - start) / _GRID
    for point in range(_GRID + 1):
        value = _signal(event, trace, end - point * width)
        if value > best:
            best, top = value, end - point * width
    for _ in range(_HALVINGS // 2):
        width /= 2
        for share in (max(top - width, start), min(top + width, end)):
            value = _signal(event, trace, share)
            if value > best:
                best, top = value, share
    return best, trace[_TIME] + top * trace[_STEP]


@kernel
def _now(trace: Floats) -> float:
    return float(trace[_TIME] + trace[_TO] * trace[_STEP])


@kernel
def _follow(peak: Peak, event: int, trace: Floats, signal: float) -> None:
    if peak.best == -math.inf:
        peak.first = _signal(event, trace, trace[_FROM])
    peak.steps_since_best += 1
    if signal > peak.best:
        peak.best, peak.steps_since_best, peak.time = signal, 0, 0.0
        peak.best_time = _now(trace)
    if peak.steps_since_best <= 1:
        copy(trace, peak.traces[peak.steps_since_best])


@kernel
def _peak_time(peak: Peak, event: int, signal: float) -> float:
    """The maximum lies in the step with the highest end, or in the one after. Zero for none."""
    if peak.best * (1 - _SMALLEST_FALL) <= max(peak.first, signal, 0.0):
        return 0.0
    if peak.time == 0.0:
        early, late = _summit(event, peak.traces[0]), _summit(event, peak.traces[1])
        peak.time = early[1] if early[0] >= late[0] else late[1]
    return peak.time


@kernel
def _with_lead(stages: Stages, rise: float) -> float:
    return rise + stages.lead_rise if stages.peak.best > stages.lead_slope else rise


@kernel
def _close_stage(stages: Stages) -> None:
    rise, best = stages.rise_to_valley, stages.peak.best
    whole = _with_lead(stages, rise)
    time = _peak_time(stages.peak, STEEPEST, stages.valley) if rise >= SMALLEST_RISE else 0.0
    if time and stages.is_flat:
        stages.flat_time = stages.flat_time or time
    elif time:
        stages.count += 1
        if stages.first_time == 0.0:
            stages.first_time, stages.first_end = time, stages.valley_time
        if whole > stages.main_rise:
            stages.main_rise, stages.main_time = whole, time
    stages.lead_rise = whole if time and stages.valley > _PAUSE * best else 0.0
    stages.lead_slope = best
    stages.rise -= rise
    stages.peak.best, stages.peak.first = 0.0, stages.valley


@kernel
def _follow_stages(stages: Stages, trace: Floats) -> float:
    """Returns the slope at the end of the part."""
    peak, (value, slope) = stages.peak, _value_and_slope(trace, _LAST, trace[_TO])
    stages.rise += max(value - stages.value, 0.0) if peak.best > -math.inf else 0.0
    stages.value = value
    if slope > 0.0 and stages.valley < _VALLEY * min(slope, peak.best):
        _close_stage(stages)
    _follow(peak, STEEPEST, trace, slope)
    share = (_PLATEAU * peak.best_time - trace[_TIME]) / trace[_STEP]
    if peak.steps_since_best == 0:
        stages.is_flat = False
    elif trace[_FROM] < share <= trace[_TO]:
        stages.is_flat = min(stages.valley, _signal(STEEPEST, trace, share)) > _VALLEY * peak.best
    if peak.steps_since_best == 0 or slope < stages.valley:
        stages.valley, stages.valley_time, stages.rise_to_valley = slope, _now(trace), stages.rise
    return slope


@kernel
def _is_past_main_stage(watch: Watch, slope: float) -> bool:
    stages = watch.stages
    watch.time, watch.is_flat = stages.main_time or stages.flat_time, stages.main_time == 0.0
    is_tail = stages.is_flat and watch.time > 0.0
    if _with_lead(stages, stages.rise) > max(stages.main_rise, SMALLEST_RISE) and not is_tail:
        watch.time, watch.is_flat = _peak_time(stages.peak, STEEPEST, slope), stages.is_flat
    is_spent = slope * watch.trace[_TIME] < _SPENT * max(stages.rise, stages.main_rise)
    return watch.time > 0.0 and is_spent


@kernel
def _is_past_largest_share(watch: Watch) -> bool:
    watch.trace[_FROM] = -1.0
    share = _signal(LARGEST_SHARE, watch.trace, 0.0)
    _follow(watch.share, LARGEST_SHARE, watch.trace, share)
    watch.time = _peak_time(watch.share, LARGEST_SHARE, share)
    return watch.time > 0.0 and share < watch.share.best * (1 - _DECISIVE_FALL)


@kernel
def is_watching(watch: Watch) -> bool:
    return watch.event != NOTHING and not (watch.event == CROSSING and watch.time > 0.0)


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
    trace, last = watch.trace, differences.shape[1] - 1
    fill(trace, 0.0)
    trace[_TIME], trace[_STEP], trace[_SPACING] = t, h, spacing
    for j in range(degree + 1):
        trace[_LAST + j] = lane(differences[j, last], position)
        if watch.event == LARGEST_SHARE:
            trace[_VARIABLE + j] = lane(differences[j, watch.variable], position)
            trace[_SUM + j] = lane(total(differences[j][:last]), position)
    slope, is_high, parts = 0.0, trace[_LAST] >= watch.level, _PARTS if degree == MAX_DEGREE else 1
    for part in range(parts):
        trace[_FROM], trace[_TO] = part / parts - 1.0, (part + 1) / parts - 1.0
        slope = _follow_stages(watch.stages, trace)
    if watch.event == STEEPEST:
        return _is_past_main_stage(watch, slope) and is_high
    if watch.event == LARGEST_SHARE:
        return _is_past_largest_share(watch) and is_high
    if is_high:
        watch.time = _crossing(watch, trace)
    return bool(is_high)
