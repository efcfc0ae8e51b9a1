"""Equilibrium compositions: bars for one state, and curves along a scan."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kinetix.equilibrium.aqueous import Speciation
from kinetix.equilibrium.composition import Equilibrium
from kinetix.equilibrium.display import chosen_species
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend, style
from kinetix.thermo.model import Array

_MAX_CURVES = 16
_MAX_DECADES = 12
_SMALLEST_SHOWN = 1e-20
# An axis is logarithmic when its values span more than this factor.
_SPAN = 100.0
_PER_FEED = "mol per mol of feed"


def draw_equilibrium(
    figure: Figure, result: Equilibrium, species: Sequence[str] | None, log_amounts: bool | None
) -> None:
    names = chosen_species(result.amounts, species, _MAX_CURVES)
    if species is None:
        least = _SMALLEST_SHOWN * max(result.amounts[name].max() for name in names)
        names = [name for name in names if result.amounts[name].max() > least]
    gases = {name: result.mole_fractions[name] for name in names if name not in result.condensed}
    phases = {name: result.amounts[name] for name in names if name in result.condensed}
    T, P = ("T", "P") if result.fix == "TP" else ("feed T", "feed P")
    settings = {f"{T} (K)": result.feed_T, f"{P} (Pa)": result.feed_P}
    settings |= {} if result.phi is None else {"equivalence ratio": result.phi}
    counts = {label: len(np.unique(values)) for label, values in settings.items()}
    title = [f"{result.name}, fixed {result.fix}"]
    title += [f"{label} = {settings[label][0]:.6g}" for label in settings if counts[label] == 1]
    along = max(counts, key=counts.__getitem__)
    if counts[along] == 1:
        label = f"mole fraction; {_PER_FEED} if condensed" if phases else "mole fraction"
        axes = _draw_bars(figure, {**gases, **phases}, label, log_amounts)
        title += [] if result.fix == "TP" else [f"T (K) = {result.T[0]:.6g}"]
        _set_title(axes, title)
        return

    # Each combination of the other settings is a line of its own.
    others = [label for label in settings if label != along]
    order = np.lexsort([settings[label] for label in (along, *others)])
    breaks = np.flatnonzero(np.diff([settings[label][order] for label in others]).any(axis=0)) + 1
    title += [f"a line for each {label}" for label in others if counts[label] > 1]

    def lines(values: Array) -> Array:
        return np.insert(values[order], breaks, np.nan)

    x = lines(settings[along])
    heights = {
        "T": 1.5 * (result.fix != "TP"),
        "gas": 4.2 * bool(gases),
        "pure": 1.8 * bool(phases),
    }
    heights = {panel: height for panel, height in heights.items() if height}
    if has_one_panel(figure):
        heights = {"gas" if gases else "pure": 1.0}
    figure.set_size_inches(8.0 + 1.2 * (len(names) // LEGEND_ROWS), sum(heights.values()) + 0.8)
    column = figure.subplots(
        len(heights), sharex=True, squeeze=False, height_ratios=list(heights.values())
    )[:, 0]
    panels: dict[str, Axes] = dict(zip(heights, column, strict=True))
    if "T" in panels:
        panels["T"].plot(x, lines(result.T), **{**style(0, len(x)), "color": "black"})
        panels["T"].set_ylabel("T (K)")
    if "gas" in panels:
        curves = {name: lines(values) for name, values in gases.items()}
        _draw_curves(panels["gas"], x, curves, "mole fraction in the gas", log_amounts)
    if "pure" in panels:
        curves = {name: lines(values) for name, values in phases.items()}
        _draw_curves(panels["pure"], x, curves, _PER_FEED, False)
    if settings[along].max() >= _SPAN * settings[along].min() > 0:
        column[-1].set_xscale("log")
    column[-1].set_xlabel(along)
    faint_grid(*column)
    _set_title(column[0], title)


def draw_speciation(
    figure: Figure, result: Speciation, species: Sequence[str] | None, log_amounts: bool | None
) -> None:
    names, order = chosen_species(result.concentrations, species, _MAX_CURVES), result.pH.argsort()
    curves = {name: result.concentrations[name][order] for name in names}
    label = "concentration (mol/L)"
    if len(order) == 1:
        axes = _draw_bars(figure, curves, label, log_amounts)
        _set_title(axes, [result.name, f"pH {result.pH[0]:.2f}"])
        return
    figure.set_size_inches(8.0, 5.0)
    axes = figure.subplots()
    _draw_curves(axes, result.pH[order], curves, label, log_amounts is not False)
    axes.set_xlabel("pH")
    faint_grid(axes)
    _set_title(axes, [result.name])


def _set_title(axes: Axes, parts: Sequence[str]) -> None:
    title = "\n".join(filter(None, [parts[0], ", ".join(parts[1:])]))
    axes.set_title(title, parse_math=False, fontsize=10)


def _log_limits(curves: Mapping[str, Array], is_log: bool | None) -> tuple[float, float] | None:
    peaks = [peak for values in curves.values() if (peak := np.nanmax(values)) > 0]
    if not peaks or not (max(peaks) > _SPAN * min(peaks) if is_log is None else is_log):
        return None
    smallest = min(values[values > 0].min(initial=np.inf) for values in curves.values())
    floor = max(smallest, min(peaks) / 1e3, max(peaks) * 10.0**-_MAX_DECADES)
    return min(floor, *peaks) / 3, 3 * max(peaks)


def _draw_curves(
    axes: Axes, x: Array, curves: Mapping[str, Array], label: str, is_log: bool | None
) -> None:
    handles = [axes.plot(x, y, **style(i, len(x)))[0] for i, y in enumerate(curves.values())]
    side_legend(axes, handles, list(curves))
    axes.set_ylabel(label)
    if limits := _log_limits(curves, is_log):
        axes.set_yscale("log", nonpositive="mask")
        axes.set_ylim(limits)


def _draw_bars(
    figure: Figure, values: Mapping[str, Array], label: str, is_log: bool | None
) -> Axes:
    figure.set_size_inches(7.0, 1.6 + 0.25 * len(values))
    axes: Axes = figure.subplots()
    axes.barh(range(len(values)), [amounts[0] for amounts in values.values()])
    axes.set_yticks(range(len(values)), list(values), parse_math=False, fontsize=9)
    axes.invert_yaxis()
    axes.set_xlabel(label)
    if limits := _log_limits(values, is_log):
        axes.set_xscale("log")
        axes.set_xlim(limits)
    faint_grid(axes)
    return axes
