"""A species' rates of production by reaction, or the diagram of an element's flow."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path

from kinetix.analysis.pathways.fluxes import Pathways
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.plots.layers import Place, layered_routes

_CURVES, _MOST_ARROWS = 10, 80
# The curves are drawn over the time in which all but this share of the reaction happens.
_QUIET_SHARE = 0.005
# A burst is the time above this share of the peak rate, if that is short beside the wait for it.
_BURST_LEVEL, _BURST_LENGTH = 0.05, 0.1
_WIDE_SPAN = 30.0
_LAYER_INCHES, _LETTER_INCHES = 0.72, 0.085
# Arrows stop this far, in layers, from the middle of a name.
_CLEARANCE = 0.19
_WIDEST_LINE = 7.0


def draw_pathways(figure: Figure, result: Pathways) -> None:
    span = "steady, residence time" if result.is_steady else "0 to"
    title = (
        f"{result.mechanism}: {result.species or result.element}, {span} {result.end_time:.4g} s"
    )
    if result.species and result.is_steady:
        _draw_steady_rates(figure, result)
    elif result.species:
        _draw_rates(figure, result)
    else:
        title += _draw_flows(figure, figure.subplots(), result)
    figure.suptitle(title, parse_math=False, fontsize=10)


def _draw_steady_rates(figure: Figure, result: Pathways) -> None:
    shown = result.reactions[:_CURVES]
    figure.set_size_inches(7.5, 1.5 + 0.25 * len(shown))
    axes, rates = figure.subplots(), [reaction.rate[0] for reaction in shown]
    axes.barh(range(len(shown)), rates, color=["C3" if rate > 0 else "C0" for rate in rates])
    labels = [f"{reaction.equation}  ({reaction.number})" for reaction in shown]
    axes.set_yticks(range(len(shown)), labels, parse_math=False, fontsize=8.5)
    axes.set(ylim=(len(shown) - 0.4, -0.6), xlabel="rate of production (mol/L/s)", axisbelow=True)
    axes.ticklabel_format(axis="x", scilimits=(-2, 4), useMathText=True)
    axes.axvline(0, color="black", linewidth=0.7)
    faint_grid(axes)


def _draw_rates(figure: Figure, result: Pathways) -> None:
    """A burst, such as an ignition, gets a panel of its own."""
    shown, time = result.reactions[:_CURVES], result.time
    activity = np.sum([abs(reaction.rate) for reaction in shown], axis=0)
    done = np.cumsum([0, *(np.diff(time) * (activity[1:] + activity[:-1]))])
    first, middle, last = np.interp(
        [_QUIET_SHARE, 0.5, 1 - _QUIET_SHARE], done / (done[-1] or 1), time
    )
    begin, end = time[activity >= _BURST_LEVEL * activity.max()][[0, -1]]
    has_burst = 0 < end - begin < _BURST_LENGTH * begin
    figure.set_size_inches(9.5, 7.0 if has_burst else 4.8)
    panels = figure.subplots(1 + has_burst, squeeze=False)[:, 0]
    for axes in panels:
        lines = [axes.plot(time, r.rate, **style(n, len(time)))[0] for n, r in enumerate(shown)]
        net = np.sum([reaction.rate for reaction in result.reactions], axis=0)
        lines += axes.plot(time, net, color="black", linewidth=0.9)
        axes.set(xlabel="time (s)", ylabel="rate of production (mol/L/s)")
    side_legend(panels[0], lines, [*(f"{r.equation}  ({r.number})" for r in shown), "net"])
    faint_grid(*panels)
    if last > first > 0 and last > _WIDE_SPAN * middle:
        panels[0].set(xscale="log", xlim=(first / 2, min(2 * last, time[-1])))
    elif margin := (last - first) / 10:
        panels[0].set_xlim(max(first - margin, time[0]), min(last + margin, time[-1]))
    if has_burst:
        panels[0].set_yscale("symlog", linthresh=10 ** np.floor(np.log10(activity.max()) - 4))
        panels[1].set_xlim(2 * begin - end, min(2 * end - begin, time[-1]))


def _draw_flows(figure: Figure, axes: Axes, result: Pathways) -> str:
    """Returns the rest of the title."""
    axes.set_axis_off()
    if not (flows := result.main_flows[:_MOST_ARROWS]):
        return "\nnothing flows"
    routes = layered_routes([(flow.source, flow.target) for flow in flows])
    places: dict[str, Place] = {}
    for flow, route in zip(flows, routes, strict=True):
        places |= {flow.source: route[0], flow.target: route[-1]}
        _draw_arrow(axes, route, flow.amount / flows[0].amount)
    box = {"boxstyle": "round,pad=0.3", "facecolor": "white", "edgecolor": "0.3"}
    for name, (x, y) in places.items():
        axes.text(x, y, name, ha="center", va="center", fontsize=9, bbox=box, parse_math=False)
    xs, ys = np.concatenate(routes).T
    node_inches = max(1.0, 0.3 + _LETTER_INCHES * max(map(len, places)))
    width = max(np.ptp(xs) + 1.2, 5.5 / node_inches)
    figure.set_size_inches(node_inches * width, 0.6 + _LAYER_INCHES * (ys.max() + 0.8))
    middle = (xs.min() + xs.max()) / 2
    axes.set(xlim=(middle - width / 2, middle + width / 2), ylim=(ys.max() + 0.4, -0.4))
    least = 100 * flows[-1].amount / flows[0].amount
    return f"\nnet flows in % of {flows[0].amount:.3g} mol/L, down to {least:.2g}"


def _draw_arrow(axes: Axes, route: list[Place], share: float) -> None:
    points = np.array(route)
    down = np.sign(points[-1, 1] - points[0, 1])
    # Arrows fan out from a name, so that their heads do not hide each other.
    for end, beside, way in ((0, 1, down), (-1, -2, -down)):
        points[end] += (0.22 * np.tanh(points[beside, 0] - points[end, 0]), way * _CLEARANCE)
    vertices, last = [points[0]], len(points) - 2
    for n, (start, end) in enumerate(pairwise(points)):
        upright, straight = np.array([0, (end[1] - start[1]) / 2]), (end - start) / 3
        vertices += [start + (upright if n else straight)]
        vertices += [end - (upright if n < last else straight), end]
    path = Path(np.array(vertices), [Path.MOVETO, *[Path.CURVE4] * (len(vertices) - 1)])
    colour, width = "C0" if down > 0 else "C1", 0.6 + _WIDEST_LINE * share
    looks: dict[str, Any] = {
        "color": colour,
        "linewidth": width,
        "joinstyle": "miter",
        "capstyle": "butt",
    }
    axes.add_patch(FancyArrowPatch(path=path, arrowstyle="-|>", mutation_scale=9, **looks))
    x, y = points[len(points) // 2] if len(points) > 2 else 0.6 * points[0] + 0.4 * points[1]
    box = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}
    label = f"{100 * share:.0f}" if share >= 0.01 else f"{100 * share:.1g}"
    axes.text(x, y, label, ha="center", va="center", fontsize=7, bbox=box)
