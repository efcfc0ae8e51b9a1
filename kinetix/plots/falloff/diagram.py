"""The energy diagram of a network."""

import math
import re
from dataclasses import dataclass
from itertools import count

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kinetix.plots.falloff.panels import MAX_PANELS
from kinetix.plots.falloff.placement import Boxes, arranged, routes
from kinetix.theory.rrkm.results import FalloffResult, Landscape

# Beyond these many sides the type is smaller, and long names give way to tags and a key.
_FEW_SIDES, _LONGEST_NAME = 8, 7
_KEY_COLUMNS = 3
_LINE_COLOURS = ("C1", "C2", "C4", "C5", "C6", "C8", "C9")
# In inches; and the width of a character and the height of a line, in sizes of the font.
_MARGINS, _KEY_ROW = (0.8, 0.2), 0.16
_CHARACTER, _LINE = 0.62, 1.25


@dataclass(frozen=True)
class _Level:
    energy: float
    label: str
    colour: str
    is_barrier: bool = False


def _left_to_right(network: Landscape) -> list[str]:
    """By the slowest mode of diffusion along the steps, which puts a chain in its order."""
    sides = list(network.energies)
    # A faint link between all keeps the order defined if the network has separate parts.
    joined = np.full((len(sides),) * 2, 1e-6)
    ends = [(sides.index(b["reactants"]), sides.index(b["products"])) for b in network.barriers]
    for one, other in ends:
        joined[one, other] = joined[other, one] = 1.0
    mode = np.linalg.eigh(np.diag(joined.sum(axis=1)) - joined)[1][:, 1].round(9)
    direction = -1 if sum(mode[other] - mode[one] for one, other in ends) < 0 else 1
    return [sides[n] for n in np.argsort(direction * mode, kind="stable")]


def _tags(network: Landscape) -> dict[str, str]:
    """Short labels for the sides, if their names would not fit."""
    names = [network.names.get(side, side) for side in network.energies]
    if len(names) <= _FEW_SIDES or max(map(len, names)) <= _LONGEST_NAME:
        return {}
    others = [side for side in network.energies if side not in network.wells]
    tags = {}
    for kind, sides in (("W", network.wells), ("P", others)):
        # A file's own W2 must stay W2, and no other side may be called so.
        free = (tag for n in count(1) if (tag := f"{kind}{n}") not in names)
        for side in sides:
            name = network.names.get(side, side)
            tags[side] = name if re.fullmatch(r"[WP]\d{1,3}", name) else next(free)
    return tags


def _panel_size(network: Landscape) -> tuple[float, float]:
    sides = len(network.energies)
    if sides <= _FEW_SIDES:
        return max(6.0, 1.5 * sides), 4.4
    stretch = max(1.0, math.sqrt((sides + len(network.barriers)) / 80))
    return 10.0 * stretch, min(3.5 + 0.15 * sides, 8.0) * stretch


def draw_diagram(figure: Figure, result: FalloffResult) -> None:
    networks = result.networks[:MAX_PANELS]
    width = max(_panel_size(network)[0] for network in networks)
    keys = [_KEY_ROW * math.ceil(len(_tags(network)) / _KEY_COLUMNS) for network in networks]
    heights = [_panel_size(network)[1] for network in networks]
    whole = width + sum(_MARGINS), sum(heights) + sum(keys) + 2 * _MARGINS[1] * len(networks)
    # Boxes are measured in inches, so the panels must keep the sizes that they are given.
    figure.set_layout_engine("none")
    figure.set_size_inches(*whole)
    top = whole[1]
    for network, height, key in zip(networks, heights, keys, strict=True):
        top -= _MARGINS[1] + height
        place = _MARGINS[0] / whole[0], top / whole[1], width / whole[0], height / whole[1]
        _draw_network(figure.add_axes(place), network, width, height)
        top -= _MARGINS[1] + key


def _levels(network: Landscape) -> tuple[list[_Level], list[float], list[tuple[int, int]]]:
    """The sides and the barriers, a first place for each, and which are joined."""
    order, tags = _left_to_right(network), _tags(network)
    known = {name: energy / 1e3 for name, energy in network.energies.items() if energy is not None}
    levels, places, links = [], [(n + 0.5) / len(order) for n in range(len(order))], []
    for side in order:
        name, colour = tags.get(side) or network.names.get(side, side), "C0"
        if side not in network.wells:
            colour = "0.25" if side in known else "0.7"
        energy = f"{known[side]:.1f}" if side in known else "not given"
        levels.append(_Level(known.get(side, min(known.values())), f"{name}\n{energy}", colour))
    for barrier in network.barriers:
        left, right = sorted(order.index(barrier[end]) for end in ("reactants", "products"))
        energy = barrier["energy"] / 1e3
        # A loose transition state at the level of its fragments is no barrier to draw.
        is_loose = any(
            abs(known.get(order[end], math.inf) - energy) < 0.05 for end in (left, right)
        )
        if barrier["has_transition_state"] and not is_loose:
            links += [(left, len(levels)), (len(levels), right)]
            levels.append(_Level(energy, f"{energy:.1f}", "C3", is_barrier=True))
            places.append((places[left] + places[right]) / 2)
        else:
            links.append((left, right))
    return levels, places, links


def _draw_network(axes: Axes, network: Landscape, width: float, height: float) -> None:
    levels, places, pairs = _levels(network)
    size = 9.0 if len(network.energies) <= _FEW_SIDES else 7.5
    energies = np.array([level.energy for level in levels])
    span = max(float(np.ptp(energies)), 1.0)
    low, high = energies.min() - 0.11 * span, energies.max() + 0.07 * span
    rows = [level.label.split("\n") for level in levels]
    letters = np.array([max(5, *map(len, lines)) for lines in rows])
    depth = np.array([len(lines) * _LINE * size + 3 for lines in rows]) / (72 * height)
    is_barrier, bar = np.array([level.is_barrier for level in levels]), 2 / (72 * height)
    y = (energies - low) / (high - low)
    boxes = Boxes(
        y,
        (letters * _CHARACTER * size / (2 * 72 * width)).clip(max=0.2),
        y - np.where(is_barrier, bar, depth),
        y + np.where(is_barrier, depth, bar),
        is_barrier,
    )
    links = np.array(pairs)
    x = arranged(boxes, np.clip(places, boxes.half_width, 1 - boxes.half_width), links)
    for level, middle, half in zip(levels, x, boxes.half_width, strict=True):
        ends, heights = [middle - half, middle + half], [level.energy] * 2
        axes.plot(ends, heights, color=level.colour, lw=2.5, solid_capstyle="butt", gid="level")
        axes.annotate(
            level.label,
            (middle, level.energy),
            (0, 2 if level.is_barrier else -3),
            textcoords="offset points",
            ha="center",
            va="bottom" if level.is_barrier else "top",
            fontsize=size,
            parse_math=False,
        )
    for link, points in zip(links, routes(boxes, x, links), strict=True):
        # Lines that end on a level touch it; where they are many, each barrier's have a colour.
        sides = np.sign(points[[0, -1], 0] - x[link])
        tips = np.column_stack([x[link] + sides * boxes.half_width[link], y[link]])
        along, up = np.vstack([tips[0], points, tips[1]]).T
        is_coloured = len(network.energies) > _FEW_SIDES and is_barrier[link.max()]
        colour = _LINE_COLOURS[link.max() % len(_LINE_COLOURS)] if is_coloured else "0.55"
        axes.plot(along, low + (high - low) * up, color=colour, lw=0.8, zorder=0, gid="step")
    axes.set(xlim=(0, 1), ylim=(low, high), xticks=[], ylabel="energy, with zero point (kJ/mol)")
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    tags = _tags(network)
    for number, (side, tag) in enumerate(tags.items()):
        column, row = divmod(number, math.ceil(len(tags) / _KEY_COLUMNS))
        place = column / _KEY_COLUMNS, -(row + 1) * _KEY_ROW / height
        text = f"{tag}  {network.names.get(side, side)}"
        axes.text(*place, text, transform=axes.transAxes, fontsize=8, parse_math=False)
