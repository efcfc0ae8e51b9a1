"""Ignition delays against 1000/T."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.analysis.sweep.delays import Sweep
from kinetix.mechanism.grammars.shown_units import ShownUnits
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend, temperature_axis
from kinetix.plots.runs.families import Family, conditions_of, joined
from kinetix.plots.runs.outlets import draw_outlets

_FIRST_STAGE: dict[str, Any] = {"ls": ":", "lw": 1, "marker": "o", "ms": 4, "mfc": "none"}
_NOTED: dict[str, Any] = {"ls": "", "marker": "s", "ms": 9, "mfc": "none", "color": "0.3"}


def label_delay_axes(
    axes: Axes, ignition: str, timed: str = "ignition delay", shown: ShownUnits | None = None
) -> None:
    axes.set_xlabel("1000 K / T")
    axes.set_ylabel(
        f"{timed} ({shown.name('s') if shown else 's'}), by {ignition}", parse_math=False
    )
    temperature_axis(axes, shown)


def draw_delays(
    figure: Figure,
    results: Sequence[Sweep],
    names: Sequence[str],
    shown: ShownUnits,
    species: Sequence[str] | None,
    mole_fractions: bool | None,
    log_amounts: bool | None,
) -> None:
    """A curve for each pressure and mixture; where those are too many, points."""
    if results[0].mole_fractions is not None:
        draw_outlets(figure, results, names, shown, species, mole_fractions, log_amounts)
        return
    result, owner = joined(results)
    x, times = 1000 / result.T, shown.value(result.times, "s")
    first_stages = shown.value(result.first_stage_delay, "s")
    conditions = conditions_of(result.P, result.phi, result.X, shown)
    family = Family(result.T, conditions, owner, names)
    figure.set_size_inches(7.5, 4.8)
    axes, has_delay = figure.subplots(), ~np.isnan(times)
    has_stages = not np.isnan(first_stages).all()
    if family.count <= LEGEND_ROWS:
        handles, labels = family.legend(result.timed.removesuffix(" delay"))
        for rows, looks in family.curves():
            # A delay between two gaps has no line to show it.
            marker = looks["marker"] or ("" if has_delay[rows].all() else ".")
            axes.plot(x[rows], times[rows], **{**looks, "marker": marker})
            if has_stages:
                first = {**_FIRST_STAGE, "color": looks["color"], "marker": looks["marker"] or "o"}
                axes.plot(x[rows], first_stages[rows], **first)
        if has_stages:
            handles.append(Line2D([], [], color="0.3", **_FIRST_STAGE))
            labels.append("first stage")
        if (noted := has_delay & np.array([*map(bool, result.notes)])).any():
            handles += axes.plot(x[noted], times[noted], **_NOTED)
            labels.append("see its note")
        if conditions or has_stages or noted.any() or results[1:]:
            side_legend(axes, handles, labels)
    else:
        _, title, values = conditions[0]
        scale = LogNorm() if values.max() > 10 * values.min() > 0 else Normalize()
        points = axes.scatter(
            x,
            times,
            c=values,
            s=12 if len(values) < 2000 else 2,
            norm=scale,
            rasterized=True,
        )
        figure.colorbar(points).set_label(title, parse_math=False)
        if has_stages:
            stages = axes.scatter(
                x, first_stages, 14, values, marker="+", norm=scale, rasterized=True
            )
            axes.legend([stages], ["first stage"], frameon=False)
    if has_delay.any() or has_stages:
        axes.set_yscale("log")
    missing = f"; {(~has_delay).sum():,} cases have no delay" if not has_delay.all() else ""
    axes.set_title(f"{result.mechanism}, {result.reactor}{missing}", parse_math=False, fontsize=10)
    label_delay_axes(axes, result.ignition, result.timed, shown)
    faint_grid(axes)
