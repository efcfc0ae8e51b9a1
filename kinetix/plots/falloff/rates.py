"""Rate coefficients or branching fractions against pressure or, at one pressure, temperature."""

import textwrap
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix import units
from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.plots.falloff.panels import MAX_PANELS, panels
from kinetix.plots.falloff.populations import draw_populations
from kinetix.theory.rrkm.results import SHARE, Channel, FalloffResult, spread_over
from kinetix.thermo.model import Array

_MAX_TEMPERATURES = 10
_WIDEST_SPREAD = 1e12
_CURVE_POINTS = 120
# With no more computed points than this, each gets a marker.
_FEW_POINTS = 9


def _main_channels(result: FalloffResult) -> list[Channel]:
    """The largest branches, with each further one of a reactant counting for less."""
    if len(result.channels) <= MAX_PANELS:
        return list(result.channels)
    means = [
        0.0 if c.branching is None else np.nan_to_num(c.branching).mean() for c in result.channels
    ]
    seen: list[tuple[str, ...]] = []
    scores = {}
    for number in np.argsort(means, kind="stable")[::-1].tolist():
        seen.append(result.channels[number].reactants)
        scores[number] = means[number] / seen.count(seen[-1])
    # Measured points go with the first.
    scores[0] += result.measured is not None
    best = sorted(scores, key=lambda number: -scores[number])[:MAX_PANELS]
    return [
        result.channels[number]
        for number in sorted(best)
        if scores[number] > 0 or number == best[0]
    ]


def draw_falloff(figure: Figure, result: FalloffResult) -> None:
    if result.populations:
        draw_populations(figure, result, result.populations)
        return
    if len(result.P) == len(result.T) == 1:
        raise InputError("one pressure makes no curve", "Give a range, such as -P 1:1e7:15:log.")
    channels = _main_channels(result)
    grid, corner = panels(figure, len(channels))
    shown = spread_over(result.T, _MAX_TEMPERATURES)
    for axes, channel in zip(grid, channels, strict=True):
        has_points = channel is channels[0] and result.measured is not None
        if len(result.P) == 1:
            _draw_arrhenius(axes, result, channel)
        else:
            _draw_channel(axes, result, channel if has_points else _readable(channel), shown)
        title = channel.name.replace(" -> ", " => ") or channel.equation
        axes.set_title(
            textwrap.fill(title, 36, break_on_hyphens=False), parse_math=False, fontsize=10
        )
        faint_grid(axes)
    labels = [f"{T:g} K" for T in result.T[shown]]
    limits: dict[str, tuple[Any, str]] = {"high-pressure limit": ("--", "k_inf")}
    if len(result.P) == 1:
        labels = [f"{result.P[0]:.4g} {result.pressure_unit}"]
    else:
        limits["low-pressure limit"] = (":", "k0")
    handles: list[Artist] = [Line2D([], [], color=style(n, 0)["color"]) for n in range(len(labels))]
    for label, (line, key) in limits.items():
        if any(getattr(channel, key) is not None for channel in channels):
            handles.append(Line2D([], [], color="0.3", linewidth=1, linestyle=line))
            labels.append(label)
    if (points := result.measured) is not None and len(result.P) > 1:
        is_shown = np.isclose(points.T[:, None], result.T[shown], rtol=1e-3).any(axis=1)
        if is_shown.any():
            marks: dict[str, Any] = {"color": "black", "markersize": 4, "fillstyle": "none"}
            handles += grid[0].plot(points.P[is_shown], points.k[is_shown], "o", **marks)
            labels.append("measured")
    more = len(result.channels) > len(channels)
    title = f"{len(channels)} main channels\nof {len(result.channels)}"
    side_legend(corner, handles, labels, title if more else None)


def _readable(channel: Channel) -> Channel:
    """Relative to its limit, where temperature spreads the curves too far for falloff to show."""
    high = channel.k_inf
    if high is None or not high.max() / _WIDEST_SPREAD > high.min() > 0:
        return channel
    low = None if channel.k0 is None else channel.k0 / high
    return replace(channel, unit="", k=channel.k / high[:, None], k_inf=high / high, k0=low)


def _curve(axes: Axes, x: Array, k: Array, colour: Any, is_logarithmic: bool) -> None:
    """A monotone cubic in ln k through each run of points, with gaps where there is no k."""
    from scipy.interpolate import PchipInterpolator

    x, first = np.unique(x, return_index=True)
    k, scaled = k[first], np.log(x) if is_logarithmic else x
    given = np.flatnonzero(k > 0)
    for run in np.split(given, np.flatnonzero(np.diff(given) > 1) + 1):
        if len(run) > 1:
            fine = np.union1d(
                np.linspace(scaled[run[0]], scaled[run[-1]], _CURVE_POINTS), scaled[run]
            )
            smooth = np.exp(PchipInterpolator(scaled[run], np.log(k[run]))(fine))
            axes.plot(np.exp(fine) if is_logarithmic else fine, smooth, color=colour, linewidth=1.5)
        if len(x) <= _FEW_POINTS or len(run) == 1:
            axes.plot(x[run], k[run], "o", color=colour, markersize=3)


def _label(channel: Channel) -> str:
    return {"": r"$k/k_\infty$", SHARE: "branching fraction"}.get(
        channel.unit, f"k ({channel.unit})"
    )


def _draw_arrhenius(axes: Axes, result: FalloffResult, channel: Channel) -> None:
    axes.set(yscale="log", xlabel="1000 K / T", ylabel=_label(channel))
    _curve(axes, 1000 / result.T, channel.k[:, 0], "C0", is_logarithmic=False)
    if channel.k_inf is not None:
        order = np.argsort(result.T)
        axes.plot(1000 / result.T[order], channel.k_inf[order], "--", color="0.3", linewidth=0.9)


def _draw_channel(axes: Axes, result: FalloffResult, channel: Channel, shown: list[int]) -> None:
    P, unit = np.sort(result.P), result.pressure_unit
    axes.set(xscale="log", yscale="log", xlabel=f"P ({unit})", ylabel=_label(channel))
    axes.update_datalim([(P[0], 1.0), (P[-1], 1.0)], updatey=False)
    for number, row in enumerate(shown):
        colour = style(number, len(P))["color"]
        _curve(axes, result.P, channel.k[row], colour, is_logarithmic=True)
        if channel.k_inf is not None:
            axes.plot(P, np.full_like(P, channel.k_inf[row]), "--", color=colour, linewidth=0.9)
    # The low-pressure limit rises without end, so it must not set the scale.
    axes.set_ylim(*axes.get_ylim())
    if channel.k0 is not None:
        size = units.conversion_factor(unit, units.PRESSURE)
        size /= units.conversion_factor(result.concentration_unit, units.CONCENTRATION)
        for number, row in enumerate(shown):
            low = channel.k0[row] * size * P / (GAS_CONSTANT_LITRE_PASCAL * result.T[row])
            axes.plot(P, low, ":", color=style(number, len(P))["color"], linewidth=1.1)
