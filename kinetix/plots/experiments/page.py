"""The figure of a comparison: a panel for each file, or the worst files and a summary of all."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.analysis.experiments.result import Comparison, FileComparison
from kinetix.plots.curves import faint_grid
from kinetix.plots.experiments.panels import (
    MISSING,
    draw_delays,
    draw_species,
    line_style,
    plain_legend,
    species_groups,
)
from kinetix.plots.experiments.shots import with_single_shots_joined

_MOST_PANELS = 12
_PANEL_INCHES, _LONE_INCHES = (4.3, 3.6), (6.0, 4.6)

Panel = Callable[[Axes], None]


def draw_comparison(figure: Figure, result: Comparison) -> None:
    everyone = (result, *result.against)
    rows = zip(*(one.files for one in everyone), strict=True)
    usable = [row for row in rows if not all(file.refused for file in row)]
    used = with_single_shots_joined(usable)
    panels, remarks = [panel for row in used for panel in _panels(row)], []
    if len(panels) > _MOST_PANELS:
        summaries = [*_summaries(everyone)]
        worst = (
            panel for row in sorted(used, key=_badness, reverse=True) for panel in _panels(row)
        )
        panels = [*summaries, *worst][:_MOST_PANELS]
        remarks.append("the files with the largest errors are shown")
    if unused := len(result.files) - len(usable):
        remarks.append(f"{unused:,} of {len(result.files):,} files could not be used")
    columns = len(panels) if len(panels) <= 2 else 2 if len(panels) <= 6 else 3
    lines = -(-len(panels) // columns)
    width, height = _PANEL_INCHES if panels[1:] else _LONE_INCHES
    figure.set_size_inches(width * columns, height * lines + 0.4)
    for number, panel in enumerate(panels, 1):
        panel(axes := figure.add_subplot(lines, columns, number))
        faint_grid(axes)
    handles = [Line2D([], [], color="0.15", marker="o", mfc="white", ls="")]
    handles += (Line2D([], [], color="0.15", **line_style(n)) for n in range(len(everyone)))
    labels = ["measured", *(one.mechanism for one in everyone)]
    if short := [one.mechanism for one in everyone if any(map(_has_gaps, one.files))]:
        handles.append(Line2D([], [], **MISSING))
        labels.append("no result" + f" from {' or '.join(short)}" * bool(result.against))
    key = {"loc": "outside lower center", "ncols": min(len(labels), 2 * columns + 2), "fontsize": 9}
    plain_legend(figure, handles, labels, handlelength=3, **key)
    if remarks:
        figure.suptitle("; ".join(remarks).capitalize(), fontsize=10)


def _has_gaps(file: FileComparison) -> bool:
    pairs = ((file.simulated[name], own) for name, own in file.measured.items())
    return not file.refused and any((np.isnan(ours) & ~np.isnan(own)).any() for ours, own in pairs)


def _badness(row: Sequence[FileComparison]) -> float:
    return np.inf if row[0].error is None else row[0].error


def _panels(row: Sequence[FileComparison]) -> list[Panel]:
    if row[0].ignition:
        return [partial(draw_delays, files=row)]
    return [partial(draw_species, files=row, names=names) for names in species_groups(row[0])]


def _summaries(everyone: Sequence[Comparison]) -> Iterator[Panel]:
    for is_delay, label in ((True, "delay (s)"), (False, "mole fraction")):
        if any(file.measured and bool(file.ignition) == is_delay for file in everyone[0].files):
            yield partial(_draw_parity, everyone=everyone, is_delay=is_delay, label=label)


def _draw_parity(axes: Axes, everyone: Sequence[Comparison], is_delay: bool, label: str) -> None:
    handles, ends = [], []
    for number, one in enumerate(everyone):
        files = [file for file in one.files if bool(file.ignition) == is_delay]
        pairs = [(f.measured[name], f.simulated[name]) for f in files for name in f.measured]
        x, y = np.concatenate(pairs, axis=1)
        dots: dict[str, Any] = {
            "marker": "o^sv"[number % 4],
            "ms": 2.5,
            "ls": "",
            "alpha": 0.7,
            "mew": 0,
        }
        is_shown = (x > 0) & (y > 0)
        handles += axes.plot(x[is_shown], y[is_shown], color=f"C{number}", **dots)
        ends += x[x > 0].tolist()
    if ends:
        limits = (min(ends) / 5, max(ends) * 5)
        axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits)
        axes.plot(limits, limits, color="0.15", lw=0.8)
    axes.set(xlabel=f"measured {label}", ylabel=f"simulated {label}")
    axes.set_title("All files", fontsize=9)
    if everyone[1:]:
        plain_legend(axes, handles, [one.mechanism for one in everyone], markerscale=2)
