"""A reactor's history: amounts, temperature, and when species were quasi-steady."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.constants import BAR
from kinetix.errors import InputError, suggest
from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend, style
from kinetix.reactors.result import Simulation, SteadyInterval
from kinetix.thermo.model import Array

_MAX_CURVES = 16
_MAX_STEADY_ROWS = 10
# An axis is logarithmic when what matters on it spans more than this factor.
_AMOUNT_SPAN = 100.0
# For time: from when the first curve, or the last, has made half its change, to the end.
_FIRST_CHANGE_SPAN = 300.0
_LAST_CHANGE_SPAN = 30.0
_MAX_DECADES = 14
_BAND: dict[str, Any] = {"linewidth": 6, "alpha": 0.25, "solid_capstyle": "butt"}


def draw_trajectory(
    figure: Figure,
    run: Simulation,
    species: Sequence[str] | None,
    mole_fractions: bool | None,
    log_time: bool | None,
    log_amounts: bool | None,
) -> None:
    if not len(run.time):
        raise InputError("the run reached none of its output times", "There is nothing to plot.")
    kind = REACTOR_KINDS[run.reactor]
    shows_T = kind.is_adiabatic or (run.T is not None and np.ptp(run.T) > 0)
    is_gas = kind.is_adiabatic or (kind.is_isobaric and np.ptp(run.volume) > 0)
    as_fractions = is_gas if mole_fractions is None else mole_fractions
    amounts = run.mole_fractions if as_fractions else run.concentrations
    names = [species] if isinstance(species, str) else species or run.main_species(_MAX_CURVES)
    for name in names:
        if name not in amounts:
            raise InputError(f"the run has no species {name!r}", suggest(name, amounts))
    curves = {name: amounts[name] for name in names}
    steady = list(dict.fromkeys(interval.species for interval in run.qss))

    heights = {
        "T": 1.5 * shows_T,
        "imposed": 1.2 * run.volume_is_imposed,
        "amounts": 4.2,
        "steady": _steady_height(len(steady)),
    }
    if run.position is not None:
        run = replace(run, time=run.position)
    heights = {panel: height for panel, height in heights.items() if height}
    figure.set_size_inches(8.0 + 1.2 * (len(curves) // LEGEND_ROWS), sum(heights.values()) + 0.7)
    column = figure.subplots(
        len(heights), sharex=True, squeeze=False, height_ratios=list(heights.values())
    )[:, 0]
    panels: dict[str, Axes] = dict(zip(heights, column, strict=True))

    colours = _draw_amounts(panels["amounts"], run, curves)
    _scale_amounts(panels["amounts"], curves, log_amounts)
    panels["amounts"].set_ylabel("mole fraction" if as_fractions else "concentration (mol/L)")
    if shows_T:
        _draw_temperature(panels["T"], run)
    if run.volume_is_imposed:
        is_pressed = kind.is_adiabatic and run.P is not None
        imposed = run.P / BAR if is_pressed and run.P is not None else run.volume
        panels["imposed"].plot(run.time, imposed, color="black", linewidth=1.4)
        panels["imposed"].set_ylabel("P (bar)" if is_pressed else "V/V0")
    if steady:
        _draw_steady_set(panels["steady"], run, steady, colours)
    faint_grid(*column)
    origin = run.compression.time if run.compression else 0.0
    delays = filter(None, (run.first_stage_delay, run.ignition_delay))
    for moment in filter(None, (origin, *(origin + delay for delay in delays))):
        for axes in column:
            axes.axvline(moment, color="0.4", linewidth=0.8, linestyle=":")
    has_schedule = run.volume_is_imposed or run.position is not None or shows_T > kind.is_adiabatic
    _scale_time(column[-1], run.time, curves, bool(log_time) if has_schedule else log_time)
    if run.position is not None:
        column[-1].set_xlabel("position (m)")
    column[0].set_title(_title(run), parse_math=False, fontsize=11)


def _steady_height(count: int) -> float:
    return 0.0 if not count else 0.25 + 0.17 * count if count <= _MAX_STEADY_ROWS else 1.0


def _title(run: Simulation) -> str:
    title, kind = f"{run.mechanism}: {run.reactor}", REACTOR_KINDS[run.reactor]
    if run.T is not None and not kind.is_adiabatic and not np.ptp(run.T):
        title += f", {run.T[0]:g} K"
    elif run.P is not None and kind.is_isobaric:
        title += f", {run.P[0] / BAR:.4g} bar"
    if run.residence_time is not None:
        title += f", residence time {run.residence_time:.4g} s"
    word = "after" if run.compression else "at"
    if run.first_stage_delay is not None:
        title += f", first stage {word} {run.first_stage_delay:.4g} s"
    if run.ignition_delay is not None:
        title += f", ignition {word} {run.ignition_delay:.4g} s"
    return title + (" (stopped early)" if run.failure else "")


def _end(run: Simulation, interval: SteadyInterval) -> float:
    return max(run.time[-1], interval.entered) if interval.left is None else interval.left


def _draw_amounts(axes: Axes, run: Simulation, curves: Mapping[str, Array]) -> dict[str, Any]:
    lines = {
        name: axes.plot(run.time, values, **style(number, len(values)))[0]
        for number, (name, values) in enumerate(curves.items())
    }
    handles: list[Artist] = list(lines.values())
    labels = list(lines)
    if marked := [interval for interval in run.qss if interval.species in lines]:
        handles.append(Line2D([], [], color="0.2", **_BAND))
        labels.append("quasi-steady")
    for interval in marked:
        inside = (run.time >= interval.entered) & (run.time <= _end(run, interval))
        colour = lines[interval.species].get_color()
        axes.plot(run.time[inside], curves[interval.species][inside], color=colour, **_BAND)
    others = len(run.concentrations) - len(curves)
    title = f"{len(curves)} of {len(run.concentrations)} species" if others else None
    side_legend(axes, handles, labels, title)
    return {name: line.get_color() for name, line in lines.items()}


def _scale_amounts(axes: Axes, curves: Mapping[str, Array], is_log: bool | None) -> None:
    peaks = [peak for values in curves.values() if (peak := values.max()) > 0]
    if not peaks or not (max(peaks) > _AMOUNT_SPAN * min(peaks) if is_log is None else is_log):
        return
    smallest = min(values[values > 0].min() for values in curves.values() if values.max() > 0)
    axes.set_yscale("log", nonpositive="mask")
    bottom = max(min(peaks) / 1e3, smallest / 2, max(peaks) * 10.0**-_MAX_DECADES)
    axes.set_ylim(bottom, 3 * max(peaks))


def _oscillates(values: Array) -> bool:
    is_high = values > (values.min() + values.max()) / 2
    return bool(np.count_nonzero(np.diff(is_high)) >= 4)


def _scale_time(axes: Axes, time: Array, curves: Mapping[str, Array], is_log: bool | None) -> None:
    axes.set_xlabel("time (s)")
    changes = [np.abs(values - values[0]) for values in curves.values()]
    halfway = [time[np.argmax(change >= change.max() / 2)] for change in changes if change.any()]
    halfway = halfway or [time[-1]]
    if is_log is None:
        is_early = time[-1] > min(
            _FIRST_CHANGE_SPAN * min(halfway), _LAST_CHANGE_SPAN * max(halfway)
        )
        is_log = is_early and not any(map(_oscillates, curves.values()))
    if is_log and np.count_nonzero(time) > 1:
        axes.set_xscale("log", nonpositive="clip")
        axes.set_xlim(max(min(halfway) / 30, time[time > 0][0]), time[-1])
    elif time[-1] > time[0]:
        axes.set_xlim(time[0], time[-1])
        axes.ticklabel_format(axis="x", scilimits=(-1, 4), useMathText=True)


def _draw_temperature(axes: Axes, run: Simulation) -> None:
    assert run.T is not None
    axes.plot(run.time, run.T, color="black", linewidth=1.4)
    axes.set_ylabel("T (K)")
    axes.ticklabel_format(axis="y", useOffset=False)


def _draw_steady_set(
    axes: Axes, run: Simulation, steady: Sequence[str], colours: Mapping[str, Any]
) -> None:
    if len(steady) > _MAX_STEADY_ROWS:
        entered = np.sort([interval.entered for interval in run.qss])
        left = np.sort([interval.left for interval in run.qss if interval.left is not None])
        times = np.unique([0.0, *entered, *left, run.time[-1]])
        count = np.searchsorted(entered, times, "right") - np.searchsorted(left, times, "right")
        axes.fill_between(times, count, step="post", color="0.6", linewidth=0)
        axes.set_ylabel("steady\nspecies")
        axes.set_ylim(bottom=0)
        return
    for interval in run.qss:
        row, colour = steady.index(interval.species), colours.get(interval.species, "0.4")
        span = [interval.entered, _end(run, interval)]
        axes.plot(span, [row, row], color=colour, **{**_BAND, "alpha": 0.7})
    axes.set_yticks(range(len(steady)), steady, parse_math=False, fontsize=8.5)
    axes.set_ylim(len(steady) - 0.4, -0.6)
    axes.annotate("quasi-steady", (1.025, 0.5), xycoords="axes fraction", va="center", fontsize=8.5)
