"""The outlets of flow reactors against the condition that was swept."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kinetix.analysis.sweep.delays import Sweep
from kinetix.errors import InputError, suggest
from kinetix.mechanism.grammars.shown_units import ShownUnits
from kinetix.mechanism.settings import REACTOR_KINDS
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import LEGEND_ROWS, faint_grid, side_legend
from kinetix.plots.runs.families import Condition, Family, conditions_of, curve_numbers, joined
from kinetix.thermo.model import Array

_OUTLET_SPECIES, _PANEL_COLUMNS = 8, 3
# An axis is logarithmic if its values span more than this factor.
_WIDE_SPAN = 100.0


def _outlet_axis(
    result: Sweep, owner: Array, shown: ShownUnits
) -> tuple[str, Array, list[Condition]]:
    """The title and values of the first condition that varies, and the others that do."""
    conditions = conditions_of(result.P, result.phi, result.X, shown)
    degree, second = shown.name("K"), shown.name("s")
    conditions.insert(0, (f"{{:g}} {degree}", f"T ({degree})", shown.value(result.T, "K")))
    times, states = result.residence_time, curve_numbers(result.T, [*conditions, ("", "", owner)])
    # At extinction, or along a profile, the residence time is a result: one for each state.
    if times is not None and states.max() + 1 < len(times):
        conditions.insert(
            1, (f"{{:.3g}} {second}", f"residence time ({second})", shown.value(times, "s"))
        )
    varied = [
        each
        for each in conditions
        if any(len(np.unique(each[2][owner == n])) > 1 for n in np.unique(owner))
    ] or conditions[:1]
    return varied[0][1], varied[0][2], varied[1:]


def _chosen(result: Sweep, species: Sequence[str] | None) -> Sequence[str]:
    known = result.mole_fractions or {}
    if not species:
        is_few = len(known) <= _OUTLET_SPECIES + 1
        return list(known) if is_few else result.main_species(_OUTLET_SPECIES)
    for name in (names := [species] if isinstance(species, str) else species):
        if name not in known:
            raise InputError(f"the sweep has no species {name!r}", suggest(name, known))
    return names


def draw_outlets(
    figure: Figure,
    results: Sequence[Sweep],
    labels: Sequence[str],
    shown: ShownUnits,
    species: Sequence[str] | None,
    mole_fractions: bool | None,
    log_amounts: bool | None,
) -> None:
    """A panel for each species, as papers show them. A bar is the range of an oscillation."""
    result, owner = joined(results)
    is_gas = result.P is not None and "mol/L" not in shown.chosen
    as_fractions = is_gas if mole_fractions is None else mole_fractions
    amounts = (result.mole_fractions if as_fractions else result.concentrations) or {}
    chosen, own = _chosen(result, species), "mole fraction" if as_fractions else "mol/L"
    title, x, conditions = _outlet_axis(result, owner, shown)
    panels: list[tuple[str, Any]] = [(name, shown.value(amounts[name], own)) for name in chosen]
    if has_one_panel(figure) and panels[1:]:
        cause = f"each species of an outlet has a panel, and there are {len(panels)}"
        raise InputError(cause, "Name one with species=, or leave ax out.")
    if not has_one_panel(figure):
        if any(REACTOR_KINDS[each.reactor].is_adiabatic for each in results):
            panels.insert(0, (f"outlet T ({shown.name('K')})", shown.value(result.outlet_T, "K")))
        times = result.residence_time
        is_shown = any("residence" in label for label in (title, *(c[1] for c in conditions)))
        if (
            times is not None
            and not is_shown
            and any(
                len(np.unique(times[~result.failed & (owner == n)])) > 1
                for n in range(len(results))
            )
        ):
            panels.insert(0, (f"residence time ({shown.name('s')})", shown.value(times, "s")))
    columns = 2 if len(panels) == 4 else min(len(panels), _PANEL_COLUMNS) or 1
    rows = -(-len(panels) // columns) or 1
    figure.set_size_inches(2.0 + 2.7 * columns, 1.2 + 2.1 * rows)
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    family, first_species = Family(x, conditions, owner, labels), len(panels) - len(chosen)
    for place, (axes, (name, values)) in enumerate(zip(grid, panels, strict=False)):
        if family.count > LEGEND_ROWS:
            points = axes.scatter(x, values, 8, conditions[0][2], rasterized=True)
        else:
            for cases, looks in family.curves():
                axes.plot(x[cases], values[cases], **looks)
        is_species = place >= first_species
        if is_species and as_fractions:
            _draw_swings(axes, result, x, name)
        axes.set_title(name if is_species else "", parse_math=False, fontsize=9.5)
        axes.set_ylabel(shown.name(own) if is_species else name, fontsize=8.5)
        axes.ticklabel_format(axis="y", scilimits=(-2, 4), useMathText=True, useOffset=False)
        if is_species and log_amounts and (values > 0).any():
            axes.set_yscale("log", nonpositive="mask")
        is_wide = np.nanmax(x, initial=0) > _WIDE_SPAN * np.nanmin(x, initial=np.inf) > 0
        if is_wide and not title.startswith("T ("):
            axes.set_xscale("log")
        axes.tick_params(labelsize=8.5)
    for axes in grid[len(panels) :]:
        axes.set_axis_off()
    faint_grid(*grid[: len(panels)])
    if panels and family.count > LEGEND_ROWS:
        figure.colorbar(points, ax=grid).set_label(conditions[0][1], parse_math=False)
    elif conditions or results[1:]:
        side_legend(grid[columns - 1], *family.legend())
    remarks = ["bars show the range of an oscillation"] * any(result.oscillations or ())
    remarks += [f"{result.failed.sum():,} cases failed"] * bool(result.failed.any())
    heading = "; ".join([f"{result.mechanism}, {result.reactor}", *remarks])
    figure.suptitle(heading, parse_math=False, fontsize=10)
    figure.supxlabel(title, parse_math=False, fontsize=10)


def _draw_swings(axes: Axes, result: Sweep, x: Array, name: str) -> None:
    for at, swing in zip(x, result.oscillations or (), strict=True):
        if swing and name in swing.lowest:
            extremes = [swing.lowest[name], swing.highest[name]]
            axes.plot([at, at], extremes, color="0.45", marker="_", linewidth=1, zorder=1)
