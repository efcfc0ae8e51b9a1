"""Ignition delays against 1000/T."""

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from kinetix.analysis.sweep import Sweep
from kinetix.constants import ATMOSPHERE
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend, style, temperature_axis

_BAR = 1e5


def draw_delays(figure: Figure, result: Sweep) -> None:
    """A curve for each pressure and mixture; where those are too many, points."""
    figure.set_size_inches(7.5, 4.8)
    axes, has_delay = figure.subplots(), ~np.isnan(result.ignition_delay)
    P = np.ones_like(result.T) if result.P is None else result.P
    unit, size = ("bar", _BAR) if np.allclose(P, np.round(P, -3), 1e-9) else ("atm", ATMOSPHERE)
    conditions = [(f"{{:.3g}} {unit}", P / size)] if result.P is not None else []
    conditions += [("\N{GREEK SMALL LETTER PHI} = {:.3g}", result.phi)] * (result.phi is not None)  # type: ignore[list-item]
    conditions += [
        (name.replace("{", "{{").replace("}", "}}") + " {:.3g}", x) for name, x in result.X.items()
    ]
    varying = [(label, values) for label, values in conditions if np.ptp(values) > 0]
    keys = np.column_stack([np.zeros_like(P), *(values for _, values in varying)])
    _, firsts, groups = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    if len(firsts) <= LEGEND_ROWS:
        labels = []
        for number, first in enumerate(firsts):
            rows = np.flatnonzero(groups.ravel() == number)
            rows = rows[np.argsort(result.T[rows])]
            line = style(number, int(has_delay[rows].sum()))
            axes.plot(1000 / result.T[rows], result.ignition_delay[rows], **line)
            shown = varying or conditions[:2]
            labels.append(", ".join(label.format(values[first]) for label, values in shown))
        if conditions:
            side_legend(axes, axes.lines, labels)
    else:
        label, values = varying[0]
        points = axes.scatter(
            1000 / result.T,
            result.ignition_delay,
            c=values,
            s=12 if len(values) < 2000 else 2,
            norm=LogNorm() if values.max() > 10 * values.min() > 0 else None,
            rasterized=True,
        )
        title = f"P ({unit})" if np.ptp(P) > 0 else label.removesuffix("{:.3g}").rstrip(" =")
        figure.colorbar(points).set_label(title, parse_math=False)
    if has_delay.any():
        axes.set_yscale("log")
    axes.set_xlabel("1000 K / T")
    axes.set_ylabel(f"ignition delay (s), by {result.ignition}", parse_math=False)
    missing = f"; {(~has_delay).sum():,} cases have no delay" if not has_delay.all() else ""
    axes.set_title(f"{result.mechanism}, {result.reactor}{missing}", parse_math=False, fontsize=10)
    temperature_axis(axes)
    faint_grid(axes)
