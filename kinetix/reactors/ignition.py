"""The ignition delay, located on the solver's own interpolating polynomials."""

import math
from collections.abc import Callable

import numpy as np

from kinetix.numerics.jit import Floats, Indices, indices
from kinetix.numerics.problem import MAX_DEGREE
from kinetix.numerics.time_loop import TRACE_DIFFERENCES, TRACE_SPACING, TRACE_STEP, TRACE_TIME
from kinetix.reactors.case import Case

# A mixture that warms by less than this many kelvin has not ignited.
_SMALLEST_RISE = 1.0
# A maximum counts only if the run has come down from it by this share.
_SMALLEST_FALL = 1e-4
# A step is searched at this many points, and a line or a parabola goes between them.
_GRID = 65
_SHARES = np.linspace(-1.0, 0.0, _GRID)

# Row j: the power series of s (s + 1) ... (s + j - 1)/j!, Newton's backward basis, and its slope.
_POWERS = np.arange(MAX_DEGREE + 1)
_BASIS = np.array(
    [
        np.pad(np.atleast_1d(np.poly(-_POWERS[:j]))[::-1], (0, MAX_DEGREE - j)) / math.factorial(j)
        for j in range(MAX_DEGREE + 1)
    ]
)
_BASIS_SLOPE = np.roll(_BASIS * _POWERS, -1, axis=1)

_Signal = Callable[[Floats, Floats], Floats]


def watched_ranges(case: Case) -> Indices | None:
    """The ranges of variables whose sums the criterion needs."""
    count = len(case.start) - 1
    if case.ignition is None:
        return None
    if case.ignition.startswith("max:"):
        index = case.mechanism.species_index(case.ignition[4:])
        return indices([[index, index + 1], [0, count]])
    return indices([[count, count + 1]])


def _series(trace: Floats, shares: Floats, basis: Floats) -> Floats:
    """Indexed by step and share: 0 is the end of a step and -1 its start."""
    coefficients = trace[:, TRACE_DIFFERENCES:] @ basis
    offsets = (trace[:, TRACE_STEP] / trace[:, TRACE_SPACING])[:, None] * shares
    values = np.zeros_like(offsets)
    for power in _POWERS[::-1]:
        values = values * offsets + coefficients[:, power, None]
    return values


def _heating_rate(traces: Floats, shares: Floats) -> Floats:
    return _series(traces[:, 0], shares, _BASIS_SLOPE) / traces[:, 0, TRACE_SPACING, None]


def _mole_fraction(traces: Floats, shares: Floats) -> Floats:
    total = _series(traces[:, 1], shares, _BASIS)
    return _series(traces[:, 0], shares, _BASIS) / np.where(total > 0, total, np.inf)


def _time(trace: Floats, share: float) -> float:
    return float(trace[TRACE_TIME] + share * trace[TRACE_STEP])


def _crossing(trace: Floats, level: float) -> float | None:
    reached = np.flatnonzero(trace[:, TRACE_DIFFERENCES] >= level)
    if not len(reached):
        return None
    step = trace[reached[0], None]
    rising = np.maximum.accumulate(_series(step, _SHARES, _BASIS)[0])
    return _time(step[0], float(np.interp(level, rising, _SHARES)))


def _peak(traces: Floats, signal: _Signal) -> float | None:
    at_ends = signal(traces, _SHARES[-1:])[:, 0]
    best = int(at_ends.argmax())
    at_start = signal(traces[:1], _SHARES[:1])[0, 0]
    if at_ends[best] * (1 - _SMALLEST_FALL) <= max(at_start, at_ends[-1], 0.0):
        return None
    steps = traces[best : best + 2]
    values = signal(steps, _SHARES)
    step, point = divmod(int(values.argmax()), _GRID)
    share = _SHARES[point]
    if 0 < point < _GRID - 1:
        before, top, after = values[step, point - 1 : point + 2]
        share += (after - before) / (2 * (2 * top - before - after) * (_GRID - 1))
    return _time(steps[step, 0], share)


def ignition_delay(case: Case, traces: Floats) -> float | None:
    """The time at which the case's criterion is met, or None if the run never meets it."""
    if case.ignition is None or not len(traces):
        return None
    if case.ignition.startswith("max:"):
        return _peak(traces, _mole_fraction)
    if case.ignition.startswith("rise:"):
        return _crossing(traces[:, 0], case.start[-1] + float(case.ignition[5:]))
    if traces[:, 0, TRACE_DIFFERENCES].max() < case.start[-1] + _SMALLEST_RISE:
        return None
    return _peak(traces, _heating_rate)
