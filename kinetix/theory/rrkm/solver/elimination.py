"""The master equation's linear algebra, with no subtraction anywhere. Compiled.

Grains exchange symmetric fluxes. They are eliminated from the top level down as Grassmann, Taksar
and Heyman (1985) do it: a grain's pivot is the sum of the fluxes that it still has, so no digit is
lost however far the rates are apart.

Under an exponential kernel, the flux from a grain to a lower one is its own strength times
ratio^(levels between them), and elimination keeps that form. All the lower grains of a well
therefore act as one *port*, and the work grows only linearly with the number of levels. A sum of
exponentials has a port for each, and port p belongs to well p modulo the number of wells.

The nodes of one level are its grains, the ports, and the nodes that are kept, in that order. The
first kept nodes are one *anchor* grain of each well.
"""

from kinetix.numerics.compiled.jit import Flags, Floats, Indices, entry_point, kernel
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.vector_math import add_scaled, dot, fill


class Grains(Struct):
    """Arrays by level and well, or port. A well whose anchor level is past the top has no anchor.

    `down` is the strength of a grain's collisions with lower ones; `between` and `outward` are its
    fluxes to other wells and to the kept nodes. `eliminate` fills the rest, and leaves the fluxes
    among the kept nodes in the upper triangle of the last block of `work`.
    """

    ratios: Floats
    is_live: Flags
    anchors: Indices
    down: Floats
    between: Floats
    outward: Floats
    shares: Floats
    inverse_pivots: Floats
    below: Floats
    work: Floats


@entry_point
def normalise(
    weights: Floats, ratios: Floats, fractions: Floats, sums: Floats, out: Floats
) -> None:
    """The A of each grain such that its steps down, up and to itself have probability 1.

    Solved from the top down. Where the steps up alone exceed 1, A is zero. `sums` is scratch.
    """
    fill(sums, 0.0)
    for level in range(len(weights)):
        for term in range(len(ratios)):
            sums[term] = ratios[term] * sums[term] + (1.0 if weights[level] > 0.0 else 0.0)
        out[level] = dot(fractions, sums)
    fill(sums, 0.0)
    for level in range(len(weights) - 1, -1, -1):
        is_live, arriving = weights[level] > 0.0, dot(fractions, sums)
        out[level] = max(1.0 - arriving / weights[level], 0.0) / out[level] if is_live else 0.0
        for term in range(len(ratios)):
            sums[term] = ratios[term] * (sums[term] + out[level] * weights[level])


@kernel
def _open_level(grains: Grains, level: int) -> None:
    """Give each grain its own fluxes, and what its well's ports have gathered from above."""
    work, wells = grains.work, len(grains.anchors)
    kept = wells + len(grains.ratios)
    for w in range(wells):
        row = work[w]
        fill(row, 0.0)
        if not grains.is_live[level, w]:
            continue
        for port in range(wells + w, kept, wells):
            for earlier in range(wells, port):
                row[earlier] += work[earlier, port]
            add_scaled(1.0, work[port, port:], row[port:])
        for other in range(w + 1, wells):
            if grains.is_live[level, other]:
                row[other] = grains.between[level, w, other]
                for port in range(wells + other, kept, wells):
                    row[other] += row[port]
        for port in range(wells + w, kept, wells):
            row[port] += grains.down[level, port - wells]
        add_scaled(1.0, grains.outward[level, w], row[kept:])


@kernel
def _remove_grain(grains: Grains, level: int, w: int) -> None:
    work, wells, shares = grains.work, len(grains.anchors), grains.shares[level, w]
    kept = wells + len(grains.ratios)
    fill(shares, 0.0)
    grains.inverse_pivots[level, w] = 0.0
    if level == grains.anchors[w]:
        anchor = kept + w
        shares[anchor] = 1.0
        for node in range(w + 1, len(work)):
            work[min(node, anchor), max(node, anchor)] += work[w, node]
        return
    pivot = 0.0
    for node in range(w + 1, len(work)):
        is_port = wells <= node < kept
        pivot += work[w, node] * (grains.below[level, node - wells] if is_port else 1.0)
    if pivot > 0.0:
        grains.inverse_pivots[level, w] = 1.0 / pivot
        for node in range(w + 1, len(work)):
            if work[w, node] > 0.0:
                shares[node] = work[w, node] / pivot
                add_scaled(shares[node], work[w, node:], work[node, node:])


@entry_point
def eliminate(grains: Grains) -> None:
    levels, wells = grains.is_live.shape
    work, ratios = grains.work, grains.ratios
    kept = wells + len(ratios)
    for node in range(len(work)):
        fill(work[node], 0.0)
    for port in range(len(ratios)):
        reach = 0.0
        for level in range(levels):
            grains.below[level, port] = reach
            reach = ratios[port] * (reach + grains.is_live[level, port % wells])
    for level in range(levels - 1, -1, -1):
        _open_level(grains, level)
        for w in range(wells):
            _remove_grain(grains, level, w)
        for port in range(wells, kept):
            ratio = 0.0 if grains.below[level, port - wells] == 0.0 else ratios[port - wells]
            for node in range(port, len(work)):
                work[port, node] *= ratio * ratios[node - wells] if node < kept else ratio


@entry_point
def solve(grains: Grains, sources: Floats, nodes: Floats) -> None:
    """Replace `sources` (case, level, well) by the steady potentials that they raise.

    The kept nodes are held at the potentials in the last columns of `nodes` (case, node), or at
    zero where those columns are left off.
    """
    levels, wells = grains.is_live.shape
    ratios = grains.ratios
    kept = wells + len(ratios)
    # Each level's shares serve every case while they are in the cache.
    for case in range(len(sources)):
        fill(nodes[case, :kept], 0.0)
    for level in range(levels - 1, -1, -1):
        for case in range(len(sources)):
            values, node = sources[case, level], nodes[case]
            for w in range(wells):
                node[w] = values[w]
                for port in range(wells + w, kept, wells):
                    node[w] += node[port]
            for w in range(wells):
                values[w] = node[w] * grains.inverse_pivots[level, w]
                if grains.is_live[level, w]:
                    add_scaled(node[w], grains.shares[level, w, :kept], node[:kept])
            for port in range(wells, kept):
                node[port] *= ratios[port - wells]
    for case in range(len(sources)):
        fill(nodes[case, :kept], 0.0)
    for level in range(levels):
        for case in range(len(sources)):
            values, node = sources[case, level], nodes[case]
            for w in range(wells - 1, -1, -1):
                if grains.is_live[level, w]:
                    values[w] += dot(node, grains.shares[level, w])
                node[w] = values[w]
            for w in range(wells):
                for port in range(wells + w, kept, wells):
                    node[port] = ratios[port - wells] * (node[port] + node[w])
