"""Which flows a diagram shows, so that all of it hangs from what the mixture started with."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence

from kinetix.analysis.pathways.element_flow import Flow

# A species is a reactant if it lost this share of what the main one lost.
_MINOR_REACTANT = 0.02


def reactants(changes: Mapping[str, float]) -> list[str]:
    """The species that the element left in the end, the main one first."""
    ranked = sorted(changes, key=changes.__getitem__)
    return [name for name in ranked if changes[name] < min(_MINOR_REACTANT * changes[ranked[0]], 0)]


def _widest_routes(flows: Sequence[Flow], starts: Sequence[str]) -> dict[str, Flow]:
    """For each species, the last step of the route to it whose least flow is the largest."""
    leaving = defaultdict(list)
    for rank, flow in enumerate(flows):
        leaving[flow.source].append(rank)
    reached, feeds = set(starts), {}
    heapq.heapify(waiting := [rank for name in starts for rank in leaving[name]])
    while waiting:
        if (flow := flows[heapq.heappop(waiting)]).target not in reached:
            reached.add(flow.target)
            feeds[flow.target] = flow
            for rank in leaving[flow.target]:
                heapq.heappush(waiting, rank)
    return feeds


def connected(
    chosen: Sequence[Flow], flows: Sequence[Flow], changes: Mapping[str, float]
) -> list[Flow]:
    """The chosen flows, each after those of all the ranked `flows` that lead to it.

    Many small flows can add up to a large one, which would otherwise float. A closed cycle, such
    as a catalyst's, has no route to it and stands alone.
    """
    starts = reactants(changes)
    feeds, present, shown = _widest_routes(flows, starts), set(starts), dict[Flow, None]()
    for flow in chosen:
        route = [flow]
        while route[-1].source not in present and route[-1].source in feeds:
            route.append(feeds[route[-1].source])
        shown |= dict.fromkeys(reversed(route))
        present.update(name for step in route for name in (step.source, step.target))
    return list(shown)


def per_cent(share: float) -> str:
    """A whole number, but for what would round to all or to nothing."""
    value = 100 * share
    return (
        f"{value:.1g}"
        if value < 0.95
        else f"{value:.1f}"
        if 99.5 <= value < 99.95
        else f"{value:.0f}"
    )
