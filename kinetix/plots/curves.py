"""What every figure of named curves shares: their styles, and a legend that shows names as text."""

from collections.abc import Sequence
from typing import Any

from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

LEGEND_ROWS = 26
# With no more points than this, each gets a marker.
_FEW_POINTS = 30


def style(number: int, points: int) -> dict[str, Any]:
    return {
        "color": colormaps["tab10"](number % 10),
        "linestyle": ("-", "--", "-.", ":")[number // 10 % 4],
        "linewidth": 1.4,
        "marker": "o" if points <= _FEW_POINTS else "",
        "markersize": 3,
    }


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
    )
    # Set afterwards, so that neither a leading underscore nor a dollar sign means anything.
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)


def faint_grid(*panels: Axes) -> None:
    for axes in panels:
        axes.grid(alpha=0.25, linewidth=0.5)


def temperature_axis(axes: Axes) -> None:
    """T along the top of a plot against 1000/T."""
    low, high = sorted(1000 / max(limit, 1e-2) for limit in axes.get_xlim())
    ticks = [T for T in MaxNLocator(7, steps=[1, 2, 5]).tick_values(low, high) if low <= T <= high]
    top = axes.secondary_xaxis("top")
    top.set_xticks([1000 / T for T in ticks], [f"{T:g}" for T in ticks], fontsize=8.5)
    top.set_xlabel("T (K)", fontsize=8.5)
