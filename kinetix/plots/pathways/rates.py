"""A species' rates of production by reaction."""

import numpy as np
from matplotlib.figure import Figure

from kinetix.analysis.pathways.fluxes import Pathways
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import faint_grid, side_legend, style

_CURVES = 10
# The curves are drawn over the time in which all but this share of the reaction happens.
_QUIET_SHARE = 0.005
# A burst is the time above this share of the peak rate, if that is short beside the wait for it.
_BURST_LEVEL, _BURST_LENGTH = 0.05, 0.1
_WIDE_SPAN = 30.0


def draw_steady_rates(figure: Figure, result: Pathways) -> None:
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


def draw_rates(figure: Figure, result: Pathways) -> None:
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
    panels = figure.subplots(1 + (has_burst and not has_one_panel(figure)), squeeze=False)[:, 0]
    for axes in panels:
        lines = [axes.plot(time, r.rate, **style(n, len(time)))[0] for n, r in enumerate(shown)]
        net = np.sum([reaction.rate for reaction in result.reactions], axis=0)
        lines += axes.plot(time, net, color="black", linewidth=0.9)
        axes.set(xlabel="time (s)", ylabel="rate of production (mol/L/s)")
        axes.ticklabel_format(axis="x", scilimits=(-2, 4), useMathText=True)
    side_legend(panels[0], lines, [*(f"{r.equation}  ({r.number})" for r in shown), "net"])
    faint_grid(*panels)
    if last > first > 0 and last > _WIDE_SPAN * middle:
        panels[0].set(xscale="log", xlim=(first / 2, min(2 * last, time[-1])))
    elif margin := (last - first) / 10:
        panels[0].set_xlim(max(first - margin, time[0]), min(last + margin, time[-1]))
    if has_burst:
        panels[0].set_yscale("symlog", linthresh=10 ** np.floor(np.log10(activity.max()) - 4))
    for axes in panels[1:]:
        axes.set_xlim(2 * begin - end, min(2 * end - begin, time[-1]))
