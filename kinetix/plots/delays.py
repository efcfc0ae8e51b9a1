"""Ignition delays against 1000/T, and the outlets of flow reactors against T."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from kinetix.analysis.sweep.delays import Sweep
from kinetix.constants import ATMOSPHERE, BAR
from kinetix.errors import InputError, suggest
from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend, style, temperature_axis
from kinetix.thermo.model import Array

# A format for the legend, the title of a colour bar, and the value in each case.
Condition = tuple[str, str, Array]

_FIRST_STAGE: dict[str, Any] = {"ls": ":", "lw": 1, "marker": "o", "ms": 4, "mfc": "none"}
_NOTED: dict[str, Any] = {"ls": "", "marker": "s", "ms": 9, "mfc": "none", "color": "0.3"}
_OUTLET_SPECIES, _PANEL_COLUMNS = 8, 3
# An axis is logarithmic if its values span more than this factor.
_WIDE_SPAN = 100.0


def conditions_of(P: Array | None, phi: Array | None, X: Mapping[str, Array]) -> list[Condition]:
    """Those that vary; if none does, the first two."""
    conditions = []
    if P is not None:
        ends = np.array([P.min(), P.max()])
        is_bar = np.allclose(ends, np.round(ends, -3), 1e-9)
        unit, size = ("bar", BAR) if is_bar else ("atm", ATMOSPHERE)
        conditions.append((f"{{:.3g}} {unit}", f"P ({unit})", P / size))
    if phi is not None:
        letter = "\N{GREEK SMALL LETTER PHI}"
        conditions.append((f"{letter} = {{:.3g}}", letter, phi))
    for name, shares in X.items():
        conditions.append((name.replace("{", "{{").replace("}", "}}") + " {:.3g}", name, shares))
    return [each for each in conditions if np.ptp(each[2]) > 0] or conditions[:2]


def curve_numbers(T: Array, conditions: list[Condition]) -> NDArray[np.intp]:
    """For each case, its curve: one for each pressure and mixture, counted from 0."""
    keys = np.column_stack([np.zeros_like(T), *(values for *_, values in conditions)])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel()


def curve_cases(
    T: Array, conditions: list[Condition], is_on_curve: NDArray[np.bool_]
) -> tuple[str, NDArray[np.intp]]:
    """A curve's label, and its cases by rising temperature."""
    rows = np.flatnonzero(is_on_curve)
    label = ", ".join(form.format(values[rows[0]]) for form, _, values in conditions)
    return label, rows[np.argsort(T[rows])]


def label_delay_axes(axes: Axes, ignition: str, timed: str = "ignition delay") -> None:
    axes.set_xlabel("1000 K / T")
    axes.set_ylabel(f"{timed} (s), by {ignition}", parse_math=False)
    temperature_axis(axes)


def draw_delays(
    figure: Figure,
    result: Sweep,
    species: Sequence[str] | None = None,
    mole_fractions: bool | None = None,
    log_amounts: bool | None = None,
) -> None:
    """A curve for each pressure and mixture; where those are too many, points."""
    if result.mole_fractions is not None:
        _draw_outlets(figure, result, species, mole_fractions, log_amounts)
        return
    figure.set_size_inches(7.5, 4.8)
    axes, has_delay = figure.subplots(), ~np.isnan(result.times)
    conditions = conditions_of(result.P, result.phi, result.X)
    curves = curve_numbers(result.T, conditions)
    has_stages = not np.isnan(result.first_stage_delay).all()
    if curves.max() < LEGEND_ROWS:
        handles, labels = [], []
        for number in range(curves.max() + 1):
            label, rows = curve_cases(result.T, conditions, curves == number)
            line = style(number, int(has_delay[rows].sum()))
            handles += axes.plot(1000 / result.T[rows], result.times[rows], **line)
            labels.append(label or result.timed.removesuffix(" delay"))
            if has_stages:
                first = {**_FIRST_STAGE, "color": handles[-1].get_color()}
                axes.plot(1000 / result.T[rows], result.first_stage_delay[rows], **first)
        if has_stages:
            handles.append(Line2D([], [], color="0.3", **_FIRST_STAGE))
            labels.append("first stage")
        if (noted := has_delay & np.array([*map(bool, result.notes)])).any():
            handles += axes.plot(1000 / result.T[noted], result.times[noted], **_NOTED)
            labels.append("see its note")
        if conditions or has_stages or noted.any():
            side_legend(axes, handles, labels)
    else:
        _, title, values = conditions[0]
        scale = LogNorm() if values.max() > 10 * values.min() > 0 else Normalize()
        points = axes.scatter(
            1000 / result.T,
            result.times,
            c=values,
            s=12 if len(values) < 2000 else 2,
            norm=scale,
            rasterized=True,
        )
        figure.colorbar(points).set_label(title, parse_math=False)
        if has_stages:
            x, y = 1000 / result.T, result.first_stage_delay
            stages = axes.scatter(x, y, 14, values, marker="+", norm=scale, rasterized=True)
            axes.legend([stages], ["first stage"], frameon=False)
    if has_delay.any() or has_stages:
        axes.set_yscale("log")
    missing = f"; {(~has_delay).sum():,} cases have no delay" if not has_delay.all() else ""
    axes.set_title(f"{result.mechanism}, {result.reactor}{missing}", parse_math=False, fontsize=10)
    label_delay_axes(axes, result.ignition, result.timed)
    faint_grid(axes)


def _outlet_axis(result: Sweep) -> tuple[str, Array, list[Condition]]:
    """The title and values of the first condition that varies, and the others that do."""
    conditions = conditions_of(result.P, result.phi, result.X)
    conditions.insert(0, ("{:g} K", "T (K)", result.T))
    times = result.residence_time
    # At extinction, or along a profile, the residence time is a result: one for each state.
    if times is not None and curve_numbers(result.T, conditions).max() + 1 < len(times):
        conditions.insert(1, ("{:.3g} s", "residence time (s)", times))
    varied = [each for each in conditions if len(np.unique(each[2])) > 1] or conditions[:1]
    return varied[0][1], varied[0][2], varied[1:]


def _draw_outlets(
    figure: Figure,
    result: Sweep,
    species: Sequence[str] | None,
    mole_fractions: bool | None,
    log_amounts: bool | None,
) -> None:
    """A panel for each species, as papers show them. A bar is the range of an oscillation."""
    as_fractions = result.P is not None if mole_fractions is None else mole_fractions
    amounts = (result.mole_fractions if as_fractions else result.concentrations) or {}
    chosen = [species] if isinstance(species, str) else species
    if not chosen:
        is_few = len(amounts) <= _OUTLET_SPECIES + 1
        chosen = list(amounts) if is_few else result.main_species(_OUTLET_SPECIES)
    for name in chosen:
        if name not in amounts:
            raise InputError(f"the sweep has no species {name!r}", suggest(name, amounts))
    title, x, conditions = _outlet_axis(result)
    panels: list[tuple[str, Any]] = [(name, amounts[name]) for name in chosen]
    if REACTOR_KINDS[result.reactor].is_adiabatic:
        panels.insert(0, ("outlet T (K)", result.outlet_T))
    times = result.residence_time
    is_shown = any("residence" in label for label in (title, *(each[1] for each in conditions)))
    if times is not None and not is_shown and len(np.unique(times[~result.failed])) > 1:
        panels.insert(0, ("residence time (s)", times))
    columns = min(len(panels), _PANEL_COLUMNS) or 1
    rows = -(-len(panels) // columns) or 1
    figure.set_size_inches(2.0 + 2.7 * columns, 1.2 + 2.1 * rows)
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    curves, first_species = curve_numbers(x, conditions), len(panels) - len(chosen)
    legend: list[tuple[Line2D, str]] = []
    for place, (axes, (name, values)) in enumerate(zip(grid, panels, strict=False)):
        if curves.max() >= LEGEND_ROWS:
            points = axes.scatter(x, values, 8, conditions[0][2], rasterized=True)
        for number in range(curves.max() + 1 if curves.max() < LEGEND_ROWS else 0):
            label, cases = curve_cases(x, conditions, curves == number)
            line = axes.plot(x[cases], values[cases], **style(number, len(cases)))[0]
            legend += [(line, label)] * (place == 0)
        is_species = place >= first_species
        if is_species and as_fractions:
            _draw_swings(axes, result, x, name)
        unit = "mole fraction" if as_fractions else "mol/L"
        axes.set_title(name if is_species else "", parse_math=False, fontsize=9.5)
        axes.set_ylabel(unit if is_species else name, fontsize=8.5)
        axes.ticklabel_format(axis="y", scilimits=(-2, 4), useMathText=True, useOffset=False)
        if is_species and log_amounts and (values > 0).any():
            axes.set_yscale("log", nonpositive="mask")
        if np.nanmax(x, initial=0) > _WIDE_SPAN * np.nanmin(x, initial=np.inf) > 0:
            axes.set_xscale("log")
        axes.tick_params(labelsize=8.5)
    for axes in grid[len(panels) :]:
        axes.set_axis_off()
    faint_grid(*grid[: len(panels)])
    if panels and curves.max() >= LEGEND_ROWS:
        figure.colorbar(points, ax=grid).set_label(conditions[0][1], parse_math=False)
    elif conditions:
        side_legend(grid[columns - 1], [line for line, _ in legend], [text for _, text in legend])
    remarks = ["bars show the range of an oscillation"] * any(result.oscillations or ())
    remarks += [f"{result.failed.sum():,} cases failed"] * bool(result.failed.any())
    heading = "; ".join([f"{result.mechanism}, {result.reactor}", *remarks])
    figure.suptitle(heading, parse_math=False, fontsize=10)
    figure.supxlabel(title, parse_math=False, fontsize=10)


def _draw_swings(axes: Axes, result: Sweep, x: Array, name: str) -> None:
    for at, swing in zip(x, result.oscillations or (), strict=True):
        if swing:
            extremes = [swing.lowest[name], swing.highest[name]]
            axes.plot([at, at], extremes, color="0.45", marker="_", linewidth=1, zorder=1)
