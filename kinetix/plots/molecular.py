"""Thermodynamic functions, Arrhenius plots, and the residuals of polynomial fits."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D
from matplotlib.ticker import MultipleLocator

from kinetix.constants import WAVENUMBER
from kinetix.errors import InputError
from kinetix.mechanism.rates import Arrhenius
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.theory.export import NasaFit
from kinetix.theory.rate_fits import log_arrhenius
from kinetix.theory.thermo_table import ThermoTable
from kinetix.theory.tst.rate_table import RateTable
from kinetix.thermo.scans.potential import Potential

_MAX_CURVES = 16
_MAX_SCANS = 12


def _shown(count: int) -> str | None:
    return f"first {_MAX_CURVES} of {count}" if count > _MAX_CURVES else None


def draw_thermo(figure: Figure, table: ThermoTable) -> None:
    """The functions, if there is more than one state, and below them any scans with their fits."""
    scans = [
        (entry.name, rotor)
        for entry in table.species
        for rotor in (entry.structure.rotors if entry.structure else ())
        if "scan" in rotor
    ][:_MAX_SCANS]
    has_curves = len(table.species[0].T) > 1
    if not (scans or has_curves):
        raise InputError("one state makes no curve", "Give a range, such as -T 200:2000:37.")
    heights = [6.0 * has_curves, 3.3 * math.ceil(len(scans) / 3)]
    figure.set_size_inches(9.5 if has_curves or len(scans) > 1 else 6.0, sum(heights))
    upper, lower = (
        figure.subfigures(2, squeeze=False, height_ratios=heights)[:, 0]
        if all(heights)
        else (figure, figure)
    )
    if has_curves:
        _draw_functions(upper, table)
    for number, (name, rotor) in enumerate(scans, 1):
        axes = lower.add_subplot(math.ceil(len(scans) / 3), min(len(scans), 3), number)
        _draw_scan(axes, name, rotor)


def _draw_scan(axes: Axes, name: str, rotor: Mapping[str, Any]) -> None:
    scan = rotor["scan"]
    angles = min(scan["angles"]) + np.linspace(0, 360, 721)
    fit = Potential(scan["cosines"], scan["sines"])(angles)
    points = np.array(scan["energies"]) - fit.min()
    axes.plot(angles, (fit - fit.min()) * WAVENUMBER / 1e3, linewidth=1.2, label="fit")
    axes.plot(scan["angles"], points * WAVENUMBER / 1e3, "o", markersize=3.5, label="scan")
    axis = "-".join(map(str, scan["axis"]))
    axes.set_title(f"{name}\naxis {axis}, symmetry {rotor['symmetry']}", fontsize=10)
    axes.set(xlabel="dihedral angle (degrees)", ylabel="energy (kJ/mol)")
    axes.set_ylim(top=1.2 * axes.get_ylim()[1])
    axes.xaxis.set_major_locator(MultipleLocator(90))
    axes.legend(loc="upper right", ncols=2, frameon=False, fontsize=9)
    faint_grid(axes)


def _draw_functions(figure: Figure | SubFigure, table: ThermoTable) -> None:
    """Against T, with a curve for each pressure; or against P, if there is one temperature."""
    T, P = table.species[0].T, table.species[0].P
    by_pressure = np.ptp(T) == 0
    x = P if by_pressure else T
    is_grid = not by_pressure and len(np.unique(T)) < len(T)
    groups = (
        {f", {p:g} Pa": p == P for p in np.unique(P)} if is_grid else {"": np.full(len(T), True)}
    )
    curves = [(entry, suffix, rows) for entry in table.species for suffix, rows in groups.items()]
    panels = figure.subplots(2, 2, sharex=True).ravel()
    for number, (entry, _, rows) in enumerate(curves[:_MAX_CURVES]):
        order = np.flatnonzero(rows)[np.argsort(x[rows])]
        columns = (entry.Cp, entry.S, (entry.H - entry.H_298) / 1e3, (entry.G - entry.H_298) / 1e3)
        for axes, values in zip(panels, columns, strict=True):
            axes.plot(x[order], values[order], **style(number, len(order)))
    labels = (
        "$C_p$ (J/mol/K)",
        "$S$ (J/mol/K)",
        "$H - H_{298}$ (kJ/mol)",
        "$G - H_{298}$ (kJ/mol)",
    )
    for axes, label in zip(panels, labels, strict=True):
        axes.set(ylabel=label, xscale="log" if x.max() > 90 * x.min() else "linear")
        axes.ticklabel_format(axis="y", useOffset=False)
    for axes in panels[2:]:
        axes.set_xlabel("P (Pa)" if by_pressure else "T (K)")
    faint_grid(*panels)
    names = [entry.name + suffix for entry, suffix, _ in curves[:_MAX_CURVES]]
    side_legend(panels[1], panels[1].lines, names, _shown(len(curves)))
    if by_pressure or np.ptp(P) == 0:
        figure.suptitle(f"At {T[0]:g} K" if by_pressure else f"At {P[0]:g} Pa", fontsize=11)


def draw_rates(figure: Figure, table: RateTable) -> None:
    if len(table.T) == 1:
        raise InputError("one temperature makes no curve", "Give a range, such as -T 300:2000:18.")
    figure.set_size_inches(9.0, 5.0)
    axes, order = figure.subplots(), np.argsort(table.T)
    x, smooth = 1000 / table.T[order], 1 / np.linspace(1 / table.T.max(), 1 / table.T.min(), 200)
    handles: list[Artist] = []
    labels = []
    for entry in table.reactions[: _MAX_CURVES // 2]:
        arrow = entry.equation.replace("<=>", "=>")
        ways = [(f"{arrow} ({entry.unit})", entry.k, entry.arrhenius)]
        if entry.k_reverse is not None:
            ways.append(
                (f"its reverse ({entry.reverse_unit})", entry.k_reverse, entry.reverse_arrhenius)
            )
        for label, k, fit in ways:
            colour = style(len(handles), len(x))["color"]
            handles += axes.plot(x, k[order], "o", color=colour, markersize=4)
            labels.append(label)
            if fit:
                logs = log_arrhenius(Arrhenius(fit["A"], fit["b"], fit["Ea"]), smooth)
                axes.plot(1000 / smooth, np.exp(logs), color=colour, linewidth=1.2)
            if k is entry.k and entry.tunnelling != "none":
                axes.plot(x, entry.k_tst[order], ":", color=colour, linewidth=1.2)
    keys: dict[Any, str] = {"-": "modified Arrhenius fit"}
    if any(entry.tunnelling != "none" for entry in table.reactions):
        keys[":"] = "forward, without tunnelling"
    handles += [Line2D([], [], color="0.3", linestyle=line, linewidth=1.2) for line in keys]
    axes.set(xlabel="1000 K / T", ylabel="rate constant", yscale="log")
    faint_grid(axes)
    more = len(table.reactions) > _MAX_CURVES // 2
    title = f"first {_MAX_CURVES // 2} of {len(table.reactions)} reactions" if more else None
    side_legend(axes, handles, [*labels, *keys.values()], title)


def draw_residuals(figure: Figure, result: NasaFit) -> None:
    figure.set_size_inches(8.0, 6.0)
    panels = figure.subplots(3, sharex=True)
    fits = list(result.fits.items())[:_MAX_CURVES]
    for number, (_, fit) in enumerate(fits):
        for axes, errors in zip(panels, (fit.cp_errors, fit.s_errors, fit.h_errors), strict=True):
            axes.plot(fit.T, errors, **style(number, len(fit.T)))
    side_legend(panels[0], panels[0].lines, [name for name, _ in fits], _shown(len(result.fits)))
    for axes, label in zip(
        panels, ("$C_p$ (J/mol/K)", "$S$ (J/mol/K)", "$H$ (J/mol)"), strict=True
    ):
        axes.set_ylabel(label)
        for join in result.temperature_ranges[1:-1]:
            axes.axvline(join, color="0.4", linewidth=0.8, linestyle=":")
    faint_grid(*panels)
    panels[-1].set_xlabel("T (K)")
    panels[0].set_title(f"{result.model} fit less the model", fontsize=11)
