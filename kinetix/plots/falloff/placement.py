"""Where the levels of an energy diagram go, and lines between them that cross no level.

Heights are fixed, so levels move only sideways. Each is a box that holds its label, in units of
the panel's width and height.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kinetix.thermo.model import Array

_TRIES_PER_LEVEL = 160
_CLEARANCE = 0.006
_OVERLAP_COST, _CROSSED_LEVEL_COST, _FOLD_COST, _CROSSED_LINE_COST = 30.0, 1.5, 1.0, 0.08


@dataclass(frozen=True)
class Boxes:
    """Each level's height, half of its width, and how far its box reaches down and up."""

    y: Array
    half_width: Array
    bottom: Array
    top: Array
    is_barrier: NDArray[np.bool_]

    def edges(self, x: Array, margin: float = 0.0) -> Array:
        """Rows of left, right, bottom and top."""
        reach = self.half_width + margin
        return np.array([x - reach, x + reach, self.bottom - margin, self.top + margin])

    def ends(self, x: Array, links: NDArray[np.intp]) -> tuple[Array, Array]:
        """Each line leaves a level by the side that faces the other, a little clear of it."""
        one, other = links.T
        side = np.where(x[other] >= x[one], 1.0, -1.0)
        reach = self.half_width + _CLEARANCE
        start = np.array([x[one] + side * reach[one], self.y[one]])
        return start, np.array([x[other] - side * reach[other], self.y[other]])


def crosses(start: Array, end: Array, edges: Array) -> NDArray[np.bool_]:
    """By line and box, whether the one passes through the other."""
    steps = end - start
    steps = np.where(steps == 0, 1e-12, steps)[:, :, None]
    left, right = (edges[:2, None] - start[0, :, None]) / steps[0]
    bottom, top = (edges[2:, None] - start[1, :, None]) / steps[1]
    enters = np.maximum(np.minimum(left, right), np.minimum(bottom, top)).clip(0)
    leaves = np.minimum(np.maximum(left, right), np.maximum(bottom, top)).clip(max=1)
    return np.asarray(enters < leaves)


def _cost(boxes: Boxes, x: Array, links: NDArray[np.intp], level: int) -> float:
    """The part of the clutter that depends on where this level is."""
    (start, end), edges = boxes.ends(x, links), boxes.edges(x, _CLEARANCE / 2)
    is_own = (links == level).any(axis=1)
    a, b = start[:, is_own], end[:, is_own]
    crossed = crosses(a, b, edges).sum()
    crossed += crosses(start[:, ~is_own], end[:, ~is_own], edges[:, [level]]).sum()
    left, right, bottom, top = boxes.edges(x, _CLEARANCE)
    is_near = (left < right[level]) & (right > left[level])
    overlaps = (is_near & (bottom < top[level]) & (top > bottom[level])).sum() - 1

    def turn(p: Array, q: Array, r: Array) -> Array:
        return np.asarray((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]))

    p, q = a[:, :, None], b[:, :, None]
    meet = (turn(p, q, start) * turn(p, q, end) < 0) & (
        turn(start, end, p) * turn(start, end, q) < 0
    )
    spans = np.abs(b[0] - a[0])
    # A barrier reads best between its two sides.
    entering = np.flatnonzero(links[:-1, 1] == links[1:, 0])
    entering = entering[boxes.is_barrier[links[entering, 1]]]
    left_of, right_of = (x[links[entering + n, 1]] - x[links[entering + n, 0]] for n in (0, 1))
    return float(
        _FOLD_COST * (left_of * right_of < 0).sum()
        + _OVERLAP_COST * overlaps
        + _CROSSED_LEVEL_COST * crossed
        + _CROSSED_LINE_COST * meet.sum()
        + (1.5 * spans + 12 * (0.02 - spans).clip(0)).sum()
    )


def arranged(boxes: Boxes, x: Array, links: NDArray[np.intp]) -> Array:
    """These places if nothing is in the way, or else better ones, by seeded annealing."""
    x, (left, right, bottom, top) = x.copy(), boxes.edges(x, _CLEARANCE)
    is_before = (left[:, None] < right) & (bottom[:, None] < top)
    if (is_before & is_before.T).sum() == len(x) and not crosses(
        *boxes.ends(x, links), boxes.edges(x)
    ).any():
        return x
    random = np.random.default_rng(0)
    for heat in np.geomspace(0.5, 0.01, min(_TRIES_PER_LEVEL * len(x), 20_000)):
        level = int(random.integers(len(x)))
        before, old, reach = _cost(boxes, x, links, level), x[level], boxes.half_width[level]
        step = random.normal() * random.choice([0.02, 0.08, 0.3])
        x[level] = np.clip(old + step, reach + 0.01, 0.99 - reach)
        if _cost(boxes, x, links, level) - before > -heat * np.log(random.random()):
            x[level] = old
    return x


def routes(boxes: Boxes, x: Array, links: NDArray[np.intp]) -> list[Array]:
    """Each link's points: straight if that is clear, or else the shortest way round the boxes."""
    from scipy.sparse.csgraph import dijkstra

    (start, end), edges = boxes.ends(x, links), boxes.edges(x)
    lines = [np.array(pair) for pair in zip(start.T, end.T, strict=True)]
    if not len(blocked := np.flatnonzero(crosses(start, end, edges).any(axis=1))):
        return lines
    around = boxes.edges(x, _CLEARANCE)
    corners = [around[[side, height]] for side in (0, 1) for height in (2, 3)]
    points = np.hstack([start[:, blocked], end[:, blocked], *corners])
    lengths = np.linalg.norm(points[:, :, None] - points[:, None], axis=0) + 1e-3
    for row, point in zip(lengths, points.T, strict=True):
        # Where levels overlap there may be no clear way, and then the least bad one is taken.
        row += 100 * crosses(np.broadcast_to(point[:, None], points.shape), points, edges).sum(
            axis=1
        )
    _, previous = dijkstra(lengths, indices=np.arange(len(blocked)), return_predecessors=True)
    for number, link in enumerate(blocked):
        path = [len(blocked) + number]
        while path[-1] != number:
            path.append(previous[number, path[-1]])
        lines[link] = points.T[path[::-1]]
    return lines
