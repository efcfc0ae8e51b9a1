"""The diagram of an element's flow, cut to fit a page."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.path import Path

from kinetix.analysis.pathways.element_flow import Flow
from kinetix.analysis.pathways.fluxes import Pathways
from kinetix.analysis.pathways.routes import connected, per_cent
from kinetix.plots.pathways.layers import layered_routes
from kinetix.thermo.model import Array

_MOST_ARROWS = 60
# A narrow diagram is spread out by up to this factor, which clears its labels.
_MOST_STRETCH = 2.0
# All lengths are in inches. The page is what the margins leave of A4 or of Letter.
_PAGE_WIDTH, _PAGE_HEIGHT, _TITLE, _LEAST_WIDTH = 7.0, 9.0, 0.75, 6.2
_ROOM = _PAGE_HEIGHT - _TITLE
_LAYER, _THINNEST_LAYER = 0.8, 0.58
# The width of a name's letter, of its box and the gap to the next, and of an arrow that passes.
_LETTER, _BOX, _BEND = 0.073, 0.24, 0.2
_NAME_POINTS, _SHARE_POINTS, _WIDEST_LINE = 8, 7, 5.0
# Arrows stop this far from the middle of a name.
_CLEARANCE = 0.125
_LABEL_SIZE = np.array([0.2, 0.13])
_SAMPLES = np.linspace(0, 1, 21)[:, None]


class _Layout(NamedTuple):
    """Each route is rows of x and depth, from the top left corner."""

    flows: Sequence[Flow]
    routes: list[Array]
    width: float
    height: float


def _width(name: str) -> float:
    return _BOX + _LETTER * len(name)


def _layout(flows: Sequence[Flow]) -> _Layout:
    widths = {name: _width(name) for flow in flows for name in (flow.source, flow.target)}
    edges = [(flow.source, flow.target) for flow in flows]
    routes = [np.array(r) for r in layered_routes(edges, widths, _BEND, _PAGE_WIDTH)]
    points = np.concatenate(routes)
    ends = [
        (r[n, 0], widths[e[n]] / 2) for r, e in zip(routes, edges, strict=True) for n in (0, -1)
    ]
    left = min(points[:, 0].min() - _BEND / 2, *(x - half for x, half in ends))
    right = max(points[:, 0].max() + _BEND / 2, *(x + half for x, half in ends))
    layers = points[:, 1].max()
    step = float(np.clip((_ROOM - 4 * _CLEARANCE) / layers, _THINNEST_LAYER, _LAYER))
    routes = [route * (1, step) + (-left, 2 * _CLEARANCE) for route in routes]
    return _Layout(flows, routes, right - left, layers * step + 4 * _CLEARANCE)


def _fits(layout: _Layout) -> bool:
    is_within = layout.width <= _PAGE_WIDTH + 1e-6 and layout.height <= _ROOM + 1e-6
    return is_within and len(layout.flows) <= _MOST_ARROWS


def _fitted(result: Pathways) -> _Layout:
    """The most of the largest flows that fit, each with the route that leads to it.

    One full row does not end the diagram: smaller flows carry its branches on, where there is room.
    """
    main = result.main_flows
    for count in range(min(len(main), _MOST_ARROWS), 0, -1):
        if _fits(layout := _layout(connected(main[:count], result.flows, result.changes))):
            break
    # The route to the largest flow may itself be too long.
    while layout.flows[1:] and not _fits(layout):
        layout = _layout(layout.flows[:-1])
    for flow in main[count : count + _MOST_ARROWS]:
        if flow not in layout.flows and any(flow.source == own.target for own in layout.flows):
            layout = longer if _fits(longer := _layout([*layout.flows, flow])) else layout
    return layout


def draw_flows(figure: Figure, result: Pathways) -> str:
    """Returns the rest of the title."""
    axes = figure.subplots()
    axes.set_axis_off()
    if not result.main_flows:
        return "\nnothing flows"
    flows, routes, width, height = _fitted(result)
    stretch = float(np.clip(_LEAST_WIDTH / width, 1.0, _MOST_STRETCH))
    routes, width = [route * (stretch, 1) for route in routes], width * stretch
    places: dict[str, Array] = {}
    for flow, route in zip(flows, routes, strict=True):
        places |= {flow.source: route[0], flow.target: route[-1]}
    _fan_out(flows, routes := [route.copy() for route in routes])
    largest, labelled = result.flows[0].amount, np.empty((0, 2))
    courses = [_draw_arrow(axes, r, f.amount / largest) for f, r in zip(flows, routes, strict=True)]
    for number, flow in enumerate(flows):
        others = np.concatenate([labelled, *courses[:number], *courses[number + 1 :]])
        place = _label_place(courses[number], labelled, others)
        labelled = np.vstack([labelled, place])
        patch = {"boxstyle": "round,pad=0.12", "facecolor": "white", "edgecolor": "none"}
        _write(axes, place, per_cent(flow.share), _SHARE_POINTS, patch)
    for name, place in places.items():
        fill = "0.88" if name in result.conversions else "white"
        patch = {"boxstyle": "round,pad=0.3", "facecolor": fill, "edgecolor": "0.3"}
        _write(axes, place, name, _NAME_POINTS, patch)
    spare = max(_LEAST_WIDTH - width, 0.0) / 2
    figure.set_size_inches(width + 2 * spare, height + _TITLE)
    axes.set(xlim=(-spare, width + spare), ylim=(height, 0))
    used = [f"{per_cent(x)} % of {n}" for n, x in result.conversions.items() if n in places][:2]
    hidden = len({*result.main_flows} - {*flows})
    return (
        (f", {' and '.join(used)} used" if used else "")
        + "\nnumbers: % of the atoms that leave a species; "
        + f"widest arrow: {largest:.3g} mol/L"
        + f"\nno room for {hidden:,} more above the threshold" * (hidden > 0)
    )


def _write(axes: Axes, place: Array, text: str, size: float, box: dict[str, Any]) -> None:
    looks: dict[str, Any] = {"ha": "center", "va": "center", "parse_math": False}
    axes.text(place[0], place[1], text, fontsize=size, bbox=box, in_layout=False, **looks)


def _fan_out(flows: Sequence[Flow], routes: list[Array]) -> None:
    """Spread the arrows along the edge of each name, so that their heads do not hide each other."""
    edges: dict[tuple[str, float], list[tuple[float, int, int]]] = {}
    for number, (flow, route) in enumerate(zip(flows, routes, strict=True)):
        for name, end, beside in ((flow.source, 0, 1), (flow.target, -1, -2)):
            across, down = route[beside] - route[end]
            edges.setdefault((name, np.sign(down)), []).append((across, number, end))
    for (name, side), ends in edges.items():
        gap = min(0.16, (_width(name) - _BOX / 2) / len(ends))
        for rank, (_, number, end) in enumerate(sorted(ends)):
            routes[number][end] += (gap * (rank - (len(ends) - 1) / 2), side * _CLEARANCE)


def _draw_arrow(axes: Axes, points: Array, share: float) -> Array:
    """Returns points along it."""
    vertices, course, last = [points[0]], [], len(points) - 2
    for n, (start, end) in enumerate(pairwise(points)):
        upright, straight = np.array([0, (end[1] - start[1]) / 2]), (end - start) / 3
        a = start + (upright if n else straight)
        b = end - (upright if n < last else straight)
        vertices += [a, b, end]
        t, u = _SAMPLES, 1 - _SAMPLES
        course.append(u**3 * start + 3 * u * t * (u * a + t * b) + t**3 * end)
    path = Path(np.array(vertices), [Path.MOVETO, *[Path.CURVE4] * (len(vertices) - 1)])
    looks: dict[str, Any] = {
        "color": "C0" if points[-1, 1] > points[0, 1] else "C1",
        "linewidth": 0.5 + _WIDEST_LINE * share,
        "joinstyle": "miter",
        "capstyle": "butt",
        "shrinkA": 0,
        "shrinkB": 0,
    }
    axes.add_patch(FancyArrowPatch(path=path, arrowstyle="-|>", mutation_scale=7, **looks))
    return np.concatenate(course)


def _label_place(course: Array, labels: Array, others: Array) -> Array:
    """Early on its arrow, off the other labels, and where it can, off the other arrows."""
    candidates = course[6:-7]

    def crowding(points: Array) -> Array:
        apart = (abs(candidates[:, None] - points) / _LABEL_SIZE).max(axis=2)
        return np.asarray(np.maximum(1 - apart.min(axis=1, initial=1.0), 0))

    lateness = abs(np.arange(len(candidates)) - 2) / len(_SAMPLES)
    return np.asarray(
        candidates[np.argmin(10 * crowding(labels) + crowding(others) + lateness / 2)]
    )
