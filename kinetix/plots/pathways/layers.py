"""A layered layout of a directed graph, after Sugiyama: most arrows point down."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise

import numpy as np

_SWEEPS = 12

Edge = tuple[str, str]
Place = tuple[float, float]
# A name; or, where an edge passes through a layer, the number of each.
_Node = str | tuple[int, int]


def layered_routes(
    edges: Sequence[Edge],
    widths: Mapping[str, float] | None = None,
    bend: float = 0.4,
    room: float = np.inf,
) -> list[list[Place]]:
    """For each edge, its (x, layer) from source to target. Give the most important first.

    A node is 1 wide unless `widths` has it, and an edge takes `bend` in a layer that it passes.
    Every layer that can stays within one width of `room`.
    """
    depth, chains = _depths(edges), []
    for number, (source, target) in enumerate(edges):
        step = 1 if depth[target] > depth[source] else -1
        bends = [(number, layer) for layer in range(depth[source] + step, depth[target], step)]
        chain: list[_Node] = [source, *bends, target]
        chains.append(chain)
    level = {n: depth[n] if isinstance(n, str) else n[1] for chain in chains for n in chain}
    neighbours = defaultdict(list)
    for first, second in (pair for chain in chains for pair in pairwise(chain)):
        neighbours[first].append(second)
        neighbours[second].append(first)
    layers = [[n for n in level if level[n] == k] for k in range(max(depth.values()) + 1)]
    x = {node: place - len(layer) / 2 for layer in layers for place, node in enumerate(layer)}
    sizes = {n: (widths or {}).get(n, 1.0) if isinstance(n, str) else bend for n in level}
    for sweep in range(_SWEEPS):
        step = -1 if sweep % 2 else 1
        for layer in layers[::step]:
            wanted = {}
            for node in layer:
                # The early sweeps look one way, which untangles; the last ones straighten.
                behind = [n for n in neighbours[node] if level[n] == level[node] - step]
                pulls = behind if behind and sweep < _SWEEPS / 2 else neighbours[node]
                wanted[node] = sum(x[n] for n in pulls) / len(pulls)
            x.update(_spread(wanted, sizes, room))
    return [[(x[node], float(level[node])) for node in chain] for chain in chains]


def _depths(edges: Sequence[Edge]) -> dict[str, int]:
    """An edge that would close a cycle is turned round."""
    above: dict[str, list[str]] = {name: [] for edge in edges for name in edge}
    ancestors = {name: {name} for name in above}
    for edge in edges:
        upper, lower = edge[::-1] if edge[1] in ancestors[edge[0]] else edge
        above[lower].append(upper)
        for family in ancestors.values():
            if lower in family:
                family |= ancestors[upper]
    depth: dict[str, int] = {}
    for name in TopologicalSorter(above).static_order():
        depth[name] = max((depth[upper] + 1 for upper in above[name]), default=0)
    # What nothing feeds goes just above what it feeds.
    for name in (name for name in above if not above[name]):
        depth[name] = min(depth[lower] for lower in above if name in above[lower]) - 1
    return depth


def _spread(
    wanted: dict[_Node, float], sizes: Mapping[_Node, float], room: float
) -> dict[_Node, float]:
    """Places near those wanted, at which the nodes of a layer do not overlap."""
    order = sorted(wanted, key=wanted.__getitem__)
    widths = np.array([sizes[node] for node in order])
    packed = np.cumsum(widths) - widths / 2
    gaps = np.array([wanted[node] for node in order]) - packed
    # The mean of pushing all to the right and all to the left.
    slack = (np.maximum.accumulate(gaps) + np.minimum.accumulate(gaps[::-1])[::-1]) / 2
    slack = np.clip(slack, -room / 2, max(room / 2 - widths.sum(), -room / 2))
    return dict(zip(order, (packed + slack).tolist(), strict=True))
