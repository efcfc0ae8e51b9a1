"""The choice between linear and logarithmic axes for a run, and their limits."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from kinetix.thermo.model import Array

# An axis is logarithmic when what matters on it spans more than this factor.
_AMOUNT_SPAN = 100.0
# For time: from when the first curve, or the last, has made half its change, to the end.
_FIRST_CHANGE_SPAN = 300.0
_LAST_CHANGE_SPAN = 30.0
_MAX_DECADES = 14
# A curve is lost on a linear axis if it is below this share of the top for that share of the width.
_FLAT, _MOSTLY = 0.02, 0.8


class Curve(NamedTuple):
    time: Array
    values: Array


def _oscillates(values: Array) -> bool:
    is_high = values > (values.min() + values.max()) / 2
    return bool(np.count_nonzero(np.diff(is_high)) >= 4)


def scale_time(axes: Axes, curves: Sequence[Curve], is_log: bool | None) -> None:
    times = np.concatenate([curve.time for curve in curves])
    first, last = times.min(), times.max()
    changes = [(time, np.abs(values - values[0])) for time, values in curves]
    halfway = [t[np.argmax(change >= change.max() / 2)] for t, change in changes if change.any()]
    halfway = halfway or [last]
    if is_log is None:
        is_early = last > min(_FIRST_CHANGE_SPAN * min(halfway), _LAST_CHANGE_SPAN * max(halfway))
        is_log = is_early and not any(_oscillates(values) for _, values in curves)
    if is_log and len(later := np.unique(times[times > 0])) > 1:
        axes.set_xscale("log", nonpositive="clip")
        axes.set_xlim(max(min(halfway) / 30, later[0]), last)
    elif last > first:
        axes.set_xlim(first, last)
        axes.ticklabel_format(axis="x", scilimits=(-1, 4), useMathText=True)


def _is_lost(axes: Axes, curve: Curve, top: float) -> bool:
    """Of one that comes and goes. A reactant that is used up does belong at zero."""
    time, values = curve
    if max(values[0], values[-1]) > values.max() / 2 and not _oscillates(values):
        return False
    spaced = np.geomspace if axes.get_xscale() == "log" else np.linspace
    across = np.interp(spaced(*axes.get_xlim(), 200), time, values)
    return bool(np.mean(across < _FLAT * top) > _MOSTLY)


def _trough(values: Array) -> float:
    """The least value between its first peak and its last."""
    first, last = np.flatnonzero(values >= values.max() / 10)[[0, -1]]
    return float(values[first : last + 1].min())


def scale_amounts(axes: Axes, curves: Sequence[Curve], is_log: bool | None) -> None:
    """After `scale_time`, since what can be seen depends on it."""
    if not (curves := [curve for curve in curves if curve.values.max() > 0]):
        return
    peaks = [values.max() for _, values in curves]
    if is_log is None:
        is_log = bool(max(peaks) > _AMOUNT_SPAN * min(peaks))
        is_log = is_log or any(_is_lost(axes, curve, max(peaks)) for curve in curves)
    if is_log:
        smallest = min(values[values > 0].min() for _, values in curves)
        troughs = [trough / 2 for _, values in curves if (trough := _trough(values)) > 0]
        wanted = min([min(peaks) / 1e3, *troughs])
        axes.set_yscale("log", nonpositive="mask")
        axes.set_ylim(max(wanted, smallest / 2, max(peaks) * 10.0**-_MAX_DECADES), 3 * max(peaks))
