"""A reactor's history: amounts, temperature, and when species were quasi-steady."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.constants import BAR
from kinetix.errors import InputError, suggest
from kinetix.mechanism.grammars.shown_units import ShownUnits
from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import (
    COLOURS,
    LEGEND_ROWS,
    faint_grid,
    overlay_keys,
    overlay_style,
    side_legend,
    style,
)
from kinetix.plots.runs.scales import Curve, scale_amounts, scale_time
from kinetix.reactors.result import Simulation, SteadyInterval
from kinetix.thermo.model import Array

_MAX_CURVES, _MAX_OVERLAID_CURVES = 16, 10
_MAX_STEADY_ROWS = 10
_BAND: dict[str, Any] = {"linewidth": 6, "alpha": 0.25, "solid_capstyle": "butt"}


def draw_trajectory(
    figure: Figure,
    runs: Sequence[Simulation],
    labels: Sequence[str],
    shown: ShownUnits,
    species: Sequence[str] | None,
    mole_fractions: bool | None,
    mass_fractions: bool,
    log_time: bool | None,
    log_amounts: bool | None,
) -> None:
    """With several runs, a species keeps its colour and a run its line."""
    xs = _abscissae(runs, shown)
    quantity, amounts = _amounts(runs, shown, mole_fractions, mass_fractions)
    names = _names(runs, species)
    # Of several reduced runs, one strip could not say which is meant.
    reduced = [run for run in runs if run.qss]
    intervals = reduced[0].qss if len(reduced) == 1 else ()
    steady = list(dict.fromkeys(interval.species for interval in intervals))
    heights = {
        "T": 1.5 * any(map(_changes_temperature, runs)),
        "imposed": 1.2 * any(run.volume_is_imposed for run in runs),
        "amounts": 4.2,
        "steady": _steady_height(len(steady)),
    }
    heights = {panel: height for panel, height in heights.items() if height}
    if has_one_panel(figure):
        heights = {"amounts": 1.0}
    figure.set_size_inches(8.0 + 1.2 * (len(names) // LEGEND_ROWS), sum(heights.values()) + 0.7)
    column = figure.subplots(
        len(heights), sharex=True, squeeze=False, height_ratios=list(heights.values())
    )[:, 0]
    panels: dict[str, Axes] = dict(zip(heights, column, strict=True))

    curves = [
        {name: Curve(x, own[name]) for name in names if name in own}
        for x, own in zip(xs, amounts, strict=True)
    ]
    colours = _draw_amounts(panels["amounts"], runs, labels, names, curves)
    panels["amounts"].set_ylabel(quantity)
    _draw_conditions(panels, runs, xs, shown)
    if "steady" in panels:
        _draw_steady_set(panels["steady"], reduced[0], steady, colours, shown)
    faint_grid(*column)
    for moment in _moments(runs[0]) if len(runs) == 1 else ():
        for axes in column:
            axes.axvline(shown.value(moment, "s"), color="0.4", linewidth=0.8, linestyle=":")
    every = [curve for own in curves for curve in own.values()] or [Curve(xs[0], 0 * xs[0])]
    scale_time(column[-1], every, bool(log_time) if any(map(_has_schedule, runs)) else log_time)
    scale_amounts(panels["amounts"], every, log_amounts)
    is_tube = runs[0].position is not None
    column[-1].set_xlabel("position (m)" if is_tube else f"time ({shown.name('s')})")
    titles = [_title(run, shown) for run in runs]
    shared = [part for part in titles[0] if all(part in title for title in titles)]
    column[0].set_title(", ".join(shared), parse_math=False, fontsize=11, wrap=True)


def _abscissae(runs: Sequence[Simulation], shown: ShownUnits) -> list[Array]:
    if not all(len(run.time) for run in runs):
        raise InputError("the run reached none of its output times", "There is nothing to plot.")
    if len({run.position is None for run in runs}) > 1:
        raise InputError("some runs are along a tube, and others over time", "Plot them apart.")
    return [shown.value(run.time, "s") if run.position is None else run.position for run in runs]


def _amounts(
    runs: Sequence[Simulation], shown: ShownUnits, by_moles: bool | None, by_mass: bool
) -> tuple[str, list[Mapping[str, Array]]]:
    """What is drawn, and that of each run."""
    if by_mass and by_moles:
        raise InputError("both mole and mass fractions are asked for", "Give one of the two.")
    if by_mass:
        return "mass fraction", [run.mass_fractions for run in runs]
    if by_moles is None:
        by_moles = "mol/L" not in shown.chosen and all(map(_is_gas, runs))
    if by_moles:
        return "mole fraction", [run.mole_fractions for run in runs]
    return f"concentration ({shown.name('mol/L')})", [
        {name: shown.value(c, "mol/L") for name, c in run.concentrations.items()} for run in runs
    ]


def _names(runs: Sequence[Simulation], species: Sequence[str] | None) -> list[str]:
    """A species that one of the runs lacks is drawn for the others."""
    known = dict.fromkeys(name for run in runs for name in run.concentrations)
    if not species:
        most = _MAX_OVERLAID_CURVES if runs[1:] else _MAX_CURVES
        return list(dict.fromkeys(name for run in runs for name in run.main_species(most)))[
            :COLOURS
        ]
    names = [species] if isinstance(species, str) else list(dict.fromkeys(species))
    for name in names:
        if name not in known:
            raise InputError(f"the run has no species {name!r}", suggest(name, known))
    if runs[1:] and len(names) > COLOURS:
        cause = f"there are colours for {COLOURS} species of several runs, not {len(names)}"
        raise InputError(cause, "Name fewer.")
    return names


def _is_gas(run: Simulation) -> bool:
    kind = REACTOR_KINDS[run.reactor]
    return bool(kind.is_adiabatic or (kind.is_isobaric and np.ptp(run.volume) > 0))


def _changes_temperature(run: Simulation) -> bool:
    return bool(REACTOR_KINDS[run.reactor].is_adiabatic or (run.T is not None and np.ptp(run.T)))


def _has_schedule(run: Simulation) -> bool:
    is_heated = _changes_temperature(run) and not REACTOR_KINDS[run.reactor].is_adiabatic
    return run.volume_is_imposed or run.position is not None or is_heated


def _moments(run: Simulation) -> list[float]:
    origin = run.compression.time if run.compression else 0.0
    delays = filter(None, (run.first_stage_delay, run.ignition_delay))
    return list(filter(None, (origin, *(origin + delay for delay in delays))))


def _steady_height(count: int) -> float:
    return 0.0 if not count else 0.25 + 0.17 * count if count <= _MAX_STEADY_ROWS else 1.0


def _title(run: Simulation, shown: ShownUnits) -> list[str]:
    parts, kind = [f"{run.mechanism}: {run.reactor}"], REACTOR_KINDS[run.reactor]
    if run.T is not None and not _changes_temperature(run):
        parts.append(shown.text(run.T[0], "K", "g"))
    elif run.P is not None and kind.is_isobaric:
        parts.append("{1:.4g} {0}".format(*_pressure(run.P[0], shown)))
    word = "after" if run.compression else "at"
    times = {
        "residence time": run.residence_time,
        f"first stage {word}": run.first_stage_delay,
        f"ignition {word}": run.ignition_delay,
    }
    parts += [f"{what} {shown.text(t, 's')}" for what, t in times.items() if t is not None]
    return parts + ["stopped early"] * bool(run.failure)


def _pressure(P: Any, shown: ShownUnits) -> tuple[str, Any]:
    return (shown.name("Pa"), shown.value(P, "Pa")) if "Pa" in shown.chosen else ("bar", P / BAR)


def _end(run: Simulation, interval: SteadyInterval) -> float:
    return max(run.time[-1], interval.entered) if interval.left is None else interval.left


def _draw_amounts(
    axes: Axes,
    runs: Sequence[Simulation],
    labels: Sequence[str],
    names: Sequence[str],
    curves: Sequence[Mapping[str, Curve]],
) -> dict[str, Any]:
    """Returns the colour of each species."""
    keys: dict[str, Line2D] = {}
    for result, own in enumerate(curves):
        for name, curve in own.items():
            number, points = names.index(name), len(curve.time)
            looks = overlay_style(number, result, points) if runs[1:] else style(number, points)
            (line,) = axes.plot(*curve, **looks)
            keys[name] = Line2D([], [], color=looks["color"], linewidth=3) if runs[1:] else line
    handles: list[Artist] = [keys[name] for name in names]
    texts, run = list(names), runs[0]
    if runs[1:]:
        handles += overlay_keys([len(each.time) for each in runs])
        texts += labels
    elif marked := [interval for interval in run.qss if interval.species in keys]:
        handles.append(Line2D([], [], color="0.2", **_BAND))
        texts.append("quasi-steady")
        for interval in marked:
            inside = (run.time >= interval.entered) & (run.time <= _end(run, interval))
            x, y = curves[0][interval.species]
            axes.plot(x[inside], y[inside], color=keys[interval.species].get_color(), **_BAND)
    count = len({name for each in runs for name in each.concentrations})
    side_legend(
        axes, handles, texts, f"{len(names)} of {count} species" if count > len(names) else None
    )
    return {name: line.get_color() for name, line in keys.items()}


def _draw_conditions(
    panels: Mapping[str, Axes], runs: Sequence[Simulation], xs: Sequence[Array], shown: ShownUnits
) -> None:
    is_pressed = all(REACTOR_KINDS[r.reactor].is_adiabatic and r.P is not None for r in runs)
    for result, (run, x) in enumerate(zip(runs, xs, strict=True)):
        looks: dict[str, Any] = overlay_style(0, result, len(x)) if runs[1:] else {"lw": 1.4}
        looks["color"] = "black"
        if "T" in panels and run.T is not None:
            panels["T"].plot(x, shown.value(run.T, "K"), **looks)
            panels["T"].set_ylabel(f"T ({shown.name('K')})")
            panels["T"].ticklabel_format(axis="y", useOffset=False)
        if "imposed" in panels:
            unit, values = _pressure(run.P, shown) if is_pressed else ("", run.volume)
            panels["imposed"].plot(x, values, **looks)
            panels["imposed"].set_ylabel(f"P ({unit})" if is_pressed else "V/V0")


def _draw_steady_set(
    axes: Axes,
    run: Simulation,
    steady: Sequence[str],
    colours: Mapping[str, Any],
    shown: ShownUnits,
) -> None:
    def placed(times: Any) -> Any:
        if run.position is not None:
            return np.interp(times, run.time, run.position)
        return shown.value(np.array(times), "s")

    if len(steady) > _MAX_STEADY_ROWS:
        entered = np.sort([interval.entered for interval in run.qss])
        left = np.sort([interval.left for interval in run.qss if interval.left is not None])
        times = np.unique([0.0, *entered, *left, run.time[-1]])
        count = np.searchsorted(entered, times, "right") - np.searchsorted(left, times, "right")
        axes.fill_between(placed(times), count, step="post", color="0.6", linewidth=0)
        axes.set_ylabel("steady\nspecies")
        axes.set_ylim(bottom=0)
        return
    for interval in run.qss:
        row, colour = steady.index(interval.species), colours.get(interval.species, "0.4")
        span = [interval.entered, _end(run, interval)]
        axes.plot(placed(span), [row, row], color=colour, **{**_BAND, "alpha": 0.7})
    axes.set_yticks(range(len(steady)), steady, parse_math=False, fontsize=8.5)
    axes.set_ylim(len(steady) - 0.4, -0.6)
    axes.annotate("quasi-steady", (1.025, 0.5), xycoords="axes fraction", va="center", fontsize=8.5)
