"""A skeleton beside its parent: the delays, and how the error grew as species went."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from kinetix.analysis.skeletal.reduce import SkeletalMechanism
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.plots.delays import label_delay_axes
from kinetix.plots.runs.families import conditions_of, curve_cases, curve_numbers

_MOST_CURVES = 10
_STAGES = {"drgep": "threshold of importance", "pruning": "pruning by trial"}


def draw_skeletal(figure: Figure, result: SkeletalMechanism) -> None:
    figure.set_size_inches(11.5, 4.6)
    count = 1 if has_one_panel(figure) else 2
    panels = figure.subplots(1, count, squeeze=False, width_ratios=(5, 4)[:count])[0]
    for axes, draw in zip(panels, (_draw_delays, _draw_history), strict=False):
        draw(axes, result)
    counts = f"{len(result.species)} of {result.parent_species} species"
    figure.suptitle(f"{result.parent}, {result.reactor}: {counts}", parse_math=False, fontsize=10)
    faint_grid(*panels)


def _draw_delays(axes: Axes, result: SkeletalMechanism) -> None:
    conditions = conditions_of(result.P, result.phi, {})
    curves = curve_numbers(result.T, conditions)
    # Of too many, an even choice.
    chosen = np.unique(np.linspace(0, curves.max(), _MOST_CURVES).round().astype(int))
    handles, labels = [], []
    for number, curve in enumerate(chosen):
        label, rows = curve_cases(result.T, conditions, curves == curve)
        colour = style(number, len(rows))["color"]
        marker = "_" if len(rows) == 1 else ""
        x, delays, is_given = (
            1000 / result.T[rows],
            result.ignition_delay[rows],
            result.is_given[rows],
        )
        (line,) = axes.plot(
            x, result.parent_delay[rows], color=colour, marker=marker, markersize=16
        )
        for shown, face in ((is_given, colour), (~is_given, "none")):
            axes.plot(x[shown], delays[shown], "o", color=colour, mfc=face, markersize=4.5)
        if label:
            handles.append(line)
            labels.append(label)
    handles += [
        Line2D([], [], color="0.3"),
        *(Line2D([], [], color="0.3", ls="", marker="o", mfc=face) for face in ("0.3", "none")),
    ]
    side_legend(axes, handles, [*labels, "parent", "skeleton, given", "skeleton, between"])
    axes.set_yscale("log")
    label_delay_axes(axes, result.ignition)


def _draw_history(axes: Axes, result: SkeletalMechanism) -> None:
    def curve(*stages: str) -> tuple[list[int], list[float]]:
        steps = [step for step in result.history if step["stage"] in stages]
        return [step["species"] for step in steps], [100 * step["error"] for step in steps]

    axes.plot(*curve("parent", *_STAGES), color="0.7", linewidth=1)
    for marker, (stage, label) in zip("so", _STAGES.items(), strict=True):
        axes.plot(*curve(stage), marker, markersize=4, label=label)
    axes.axhline(100 * result.max_error, color="0.3", linestyle="--", linewidth=1, label="allowed")
    axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5], integer=True))
    axes.set_xlabel("species")
    axes.set_ylabel("largest error in the delay (%)")
    axes.legend(frameon=False, fontsize=8.5, loc="upper right", bbox_to_anchor=(1.0, 0.93))
