"""What every figure of named curves shares: their styles, and a legend that shows names as text."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from kinetix.mechanism.grammars.shown_units import ShownUnits

LEGEND_ROWS = 26
# With no more points than this, each gets a marker.
_FEW_POINTS = 30
# For results that are laid over each other: the line of each, and its marker if it has one.
_LINES = (
    "-",
    "--",
    ":",
    "-.",
    (0, (7, 2)),
    (0, (3, 1, 1, 1, 1, 1)),
    (0, (1, 3)),
    (0, (7, 2, 1, 2)),
)
_MARKERS = "os^vDPX*"
MOST_OVERLAID, COLOURS = len(_LINES), 20


def style(number: int, points: int) -> dict[str, Any]:
    return {
        "color": colormaps["tab10"](number % 10),
        "linestyle": ("-", "--", "-.", ":")[number // 10 % 4],
        "linewidth": 1.4,
        "marker": "o" if points <= _FEW_POINTS else "",
        "markersize": 3,
    }


def overlay_style(number: int, result: int, points: int) -> dict[str, Any]:
    """The colour tells the curve, and the line the result. A later line shows on an earlier."""
    return {
        **style(number, points),
        "color": colormaps["tab20"](2 * (number % 10) + number // 10 % 2),
        "linestyle": _LINES[result],
        "linewidth": 1.9 if result else 1.1,
        "marker": _MARKERS[result] if points <= _FEW_POINTS else "",
        "markersize": 4,
    }


def overlay_keys(points: Sequence[int]) -> list[Line2D]:
    """A grey line for each result, which has so many points."""
    looks = (overlay_style(0, result, count) for result, count in enumerate(points))
    return [Line2D([], [], **{**each, "color": "0.25"}) for each in looks]


def side_legend(
    axes: Axes, handles: Sequence[Artist], labels: Sequence[str], title: str | None = None
) -> None:
    legend = axes.legend(
        handles,
        [" "] * len(handles),
        title=title,
        loc="upper left",
        bbox_to_anchor=(1.01, 1.0),
        ncols=1 + len(handles) // (LEGEND_ROWS + 1),
        frameon=False,
        fontsize=8.5,
        title_fontsize=8.5,
        labelspacing=0.35,
        handlelength=2.6,
    )
    # Set afterwards, so that neither a leading underscore nor a dollar sign means anything.
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)


def faint_grid(*panels: Axes) -> None:
    for axes in panels:
        axes.grid(alpha=0.25, linewidth=0.5)


def temperature_axis(axes: Axes, shown: ShownUnits | None = None) -> None:
    """T along the top of a plot against 1000/T."""
    shown = shown or ShownUnits()
    ends = sorted(1000 / max(limit, 1e-2) for limit in axes.get_xlim())
    low, high = shown.value(np.array(ends), "K")
    ticks = [T for T in MaxNLocator(7, steps=[1, 2, 5]).tick_values(low, high) if low <= T <= high]
    top, kelvins = axes.secondary_xaxis("top"), np.interp(ticks, (low, high), ends)
    top.set_xticks(1000 / kelvins, [f"{T:g}" for T in ticks], fontsize=8.5)
    top.set_xlabel(f"T ({shown.name('K')})", fontsize=8.5)
