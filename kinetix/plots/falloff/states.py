"""Sums and densities of states, and k(E)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.theory.rrkm.results import StateCounts

_MAX_CURVES = 12


def draw_states(figure: Figure, counts: StateCounts) -> None:
    tables: dict[str, Mapping[str, Any]] = {
        "sum of states $W$": counts.sums,
        "density $\\rho$ (per cm$^{-1}$)": counts.densities,
        "$k(E)$ (1/s)": counts.rates,
    }
    tables = {label: table for label, table in tables.items() if table}
    figure.set_size_inches(8.5, 2.7 * len(tables) + 0.4)
    panels, order = figure.subplots(len(tables), sharex=True), np.argsort(counts.E)
    for axes, (label, table) in zip(panels, tables.items(), strict=True):
        names = list(table)[:_MAX_CURVES]
        for number, name in enumerate(names):
            values = np.where(table[name] > 0, table[name], np.nan)
            axes.plot(counts.E[order], values[order], **style(number, len(order)))
        axes.set(ylabel=label, yscale="log")
        side_legend(axes, axes.lines, names)
    faint_grid(*panels)
    panels[-1].set_xlabel("energy above the ground level (cm$^{-1}$)")
