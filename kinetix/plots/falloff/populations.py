"""Populations against time, with a panel for each state."""

import numpy as np
from matplotlib.figure import Figure

from kinetix.errors import InputError
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.plots.falloff.panels import panels
from kinetix.theory.rrkm.results import FalloffResult, Populations, spread_over

_MAX_CURVES = 12
_LOWEST_SHARE = 1e-4


def draw_populations(figure: Figure, result: FalloffResult, populations: Populations) -> None:
    order = [n for n in np.argsort(populations.time) if populations.time[n] > 0]
    if len(order) < 2:
        raise InputError("one time makes no curve", "Give a range, such as 1e-10:1:41:log.")
    states = [(i, j) for i in spread_over(result.T, 4) for j in spread_over(result.P, 3)]
    peaks = {name: max(x[s].max() for s in states) for name, x in populations.fractions.items()}
    names = sorted((n for n in peaks if peaks[n] > _LOWEST_SHARE), key=lambda n: -peaks[n])
    grid, corner = panels(figure, len(states))
    for axes, (i, j) in zip(grid, states, strict=True):
        for number, name in enumerate(names[:_MAX_CURVES]):
            shares = populations.fractions[name][i, j, order].clip(_LOWEST_SHARE / 1e3)
            axes.plot(populations.time[order], shares, **style(number, len(order)))
        axes.set(xscale="log", yscale="log", xlabel="time (s)", ylim=(_LOWEST_SHARE, 1.5))
        axes.set(
            ylabel="share", title=f"{result.T[i]:g} K, {result.P[j]:.4g} {result.pressure_unit}"
        )
        faint_grid(axes)
    title = f"the largest {_MAX_CURVES}" if names[_MAX_CURVES:] else None
    side_legend(corner, corner.lines, names[:_MAX_CURVES], title)
