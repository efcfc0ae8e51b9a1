"""Falloff curves, the energy diagram of a network, and counts of states."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError
from kinetix.plots.curves import faint_grid, side_legend, style
from kinetix.theory.rrkm.results import Channel, FalloffResult, Landscape, StateCounts

_MAX_PANELS = 12
_MAX_TEMPERATURES = 10
_WIDEST_SPREAD = 1e12
_LEVEL_WIDTH = 0.3


def draw_falloff(figure: Figure, result: FalloffResult) -> None:
    if len(result.P) == 1:
        raise InputError("one pressure makes no curve", "Give a range, such as -P 1:1e7:15:log.")
    channels = result.channels[:_MAX_PANELS]
    columns = min(len(channels), 3 if len(channels) != 4 else 2)
    rows = math.ceil(len(channels) / columns)
    figure.set_size_inches(
        *((8.0, 5.2) if len(channels) == 1 else (3.4 * columns + 1.3, 2.7 * rows + 0.5))
    )
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    shown = np.unique(np.linspace(0, len(result.T) - 1, _MAX_TEMPERATURES).round().astype(int))
    for axes, channel in zip(grid, channels, strict=False):
        has_points = channel is channels[0] and result.measured is not None
        _draw_channel(axes, result, channel if has_points else _readable(channel), shown.tolist())
    for unused in grid[len(channels) :]:
        unused.remove()
    handles: list[Artist] = [Line2D([], [], color=style(n, 0)["color"]) for n in range(len(shown))]
    labels = [f"{T:g} K" for T in result.T[shown]]
    limits: dict[str, tuple[Any, str]] = {
        "high-pressure limit": ("--", "k_inf"),
        "low-pressure limit": (":", "k0"),
    }
    for label, (line, key) in limits.items():
        if any(getattr(channel, key) is not None for channel in channels):
            handles.append(Line2D([], [], color="0.3", linewidth=1, linestyle=line))
            labels.append(label)
    if (points := result.measured) is not None:
        is_shown = np.isclose(points.T[:, None], result.T[shown], rtol=1e-3).any(axis=1)
        if is_shown.any():
            handles += grid[0].plot(
                points.P[is_shown],
                points.k[is_shown],
                "o",
                color="black",
                markersize=4,
                fillstyle="none",
            )
            labels.append("measured")
    more = len(result.channels) > len(channels)
    side_legend(
        grid[columns - 1], handles, labels, f"first {len(channels)} channels" if more else None
    )


def _readable(channel: Channel) -> Channel:
    """Relative to its limit, where temperature spreads the curves too far for falloff to show."""
    high = channel.k_inf
    if high is None or not high.max() / _WIDEST_SPREAD > high.min() > 0:
        return channel
    low = None if channel.k0 is None else channel.k0 / high
    return replace(channel, unit="", k=channel.k / high[:, None], k_inf=high / high, k0=low)


def _draw_channel(axes: Axes, result: FalloffResult, channel: Channel, shown: list[int]) -> None:
    order = np.argsort(result.P)
    P = result.P[order]
    label = f"k ({channel.unit})" if channel.unit else r"$k/k_\infty$"
    axes.set(xscale="log", yscale="log", xlabel="P (Pa)", ylabel=label)
    for number, row in enumerate(shown):
        colour = style(number, len(P))["color"]
        axes.plot(
            P,
            np.where(channel.k[row] > 0, channel.k[row], np.nan)[order],
            color=colour,
            linewidth=1.5,
        )
        if channel.k_inf is not None:
            axes.plot(P, np.full_like(P, channel.k_inf[row]), "--", color=colour, linewidth=0.9)
    # The low-pressure limit rises without end, so it must not set the scale.
    axes.set_ylim(*axes.get_ylim())
    if channel.k0 is not None:
        for number, row in enumerate(shown):
            low = channel.k0[row] * P / (GAS_CONSTANT_LITRE_PASCAL * result.T[row])
            axes.plot(P, low, ":", color=style(number, len(P))["color"], linewidth=1.1)
    axes.set_title(channel.equation, parse_math=False, fontsize=10)
    faint_grid(axes)


def _left_to_right(network: Landscape) -> list[str]:
    """A walk along the steps as they are written, so that a chain comes out in order."""
    order: list[str] = []

    def visit(name: str) -> None:
        if name not in order:
            order.append(name)
            for ends in ((b["reactants"], b["products"]) for b in network.barriers):
                if name in ends:
                    visit(ends[ends[0] == name])

    visit(network.barriers[0]["reactants"])
    return order


def draw_diagram(figure: Figure, result: FalloffResult) -> None:
    networks = result.networks[:_MAX_PANELS]
    widest = max(len(network.energies) for network in networks)
    figure.set_size_inches(max(6.0, 1.7 * widest + 1), 4.6 * len(networks))
    for axes, network in zip(
        figure.subplots(len(networks), squeeze=False)[:, 0], networks, strict=True
    ):
        _draw_network(axes, network)


def _draw_network(axes: Axes, network: Landscape) -> None:
    places = {name: 2.0 * number for number, name in enumerate(_left_to_right(network))}
    known = {name: energy / 1e3 for name, energy in network.energies.items() if energy is not None}
    heights = dict.fromkeys(places, min(known.values())) | known

    def level(x: float, y: float, text: str, is_above: bool, **line: Any) -> None:
        axes.plot([x - _LEVEL_WIDTH, x + _LEVEL_WIDTH], [y, y], linewidth=2.5, **line)
        offset, anchor = ((0, 4), "bottom") if is_above else ((0, -5), "top")
        axes.annotate(
            text,
            (x, y),
            offset,
            textcoords="offset points",
            ha="center",
            va=anchor,
            fontsize=9,
            parse_math=False,
        )

    for name, x in places.items():
        energy = f"{heights[name]:.1f}" if name in known else "not given"
        colour = "C0" if name in network.wells else "0.25"
        level(
            x,
            heights[name],
            f"{name}\n{energy}",
            False,
            color=colour,
            alpha=1 if name in known else 0.3,
        )
    for barrier in network.barriers:
        left, right = sorted((barrier["reactants"], barrier["products"]), key=places.__getitem__)
        path = [
            (places[left] + _LEVEL_WIDTH, heights[left]),
            (places[right] - _LEVEL_WIDTH, heights[right]),
        ]
        if barrier["has_transition_state"]:
            # Always over a gap, never over a level that the step passes.
            x, y = places[right] - 1, barrier["energy"] / 1e3
            level(x, y, f"{y:.1f}", True, color="C3")
            path[1:1] = [(x - _LEVEL_WIDTH, y), (x + _LEVEL_WIDTH, y)]
        axes.plot(*zip(*path, strict=True), ":", color="0.4", linewidth=1, zorder=0)
    axes.set(xticks=[], ylabel="energy, with zero point (kJ/mol)")
    axes.margins(x=0.08, y=0.14)
    axes.spines[["top", "right", "bottom"]].set_visible(False)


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
        names = list(table)[:_MAX_PANELS]
        for number, name in enumerate(names):
            values = np.where(table[name] > 0, table[name], np.nan)
            axes.plot(counts.E[order], values[order], **style(number, len(order)))
        axes.set(ylabel=label, yscale="log")
        side_legend(axes, axes.lines, names)
    faint_grid(*panels)
    panels[-1].set_xlabel("energy above the ground level (cm$^{-1}$)")
