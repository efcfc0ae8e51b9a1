"""Where the atoms of an element go in a reaction, judged from the formulas alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from kinetix.errors import InputError, suggest
from kinetix.mechanism.model import Mechanism, Reaction

# Hydrogen and electrons move far more readily than the skeleton of a molecule changes.
_MOBILITY_COST = {"H": 0.1, "D": 0.1, "E": 0.01}

_Formula = Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Flow:
    """The net `amount` of atoms that went from one species to another.

    `reaction` is the number of the one that carried most of it. `share` is its branching
    share: its part of all the net flows that leave the source.
    """

    source: str
    target: str
    amount: float
    reaction: int
    share: float = 1.0


def element_named(mechanism: Mechanism, text: str) -> str:
    for reaction in mechanism.reactions:
        for name in reaction.net_change:
            if (species := mechanism.species_named(name)).composition is None:
                remedy = "Give the species their compositions, or use --species."
                raise InputError(f"the atoms of {name} are not known", remedy, species.where)
    elements = mechanism.elements
    if found := [element for element in elements if element.lower() == text.strip().lower()]:
        return found[0]
    remedy = suggest(text, elements, f"Its elements are {', '.join(elements)}.")
    raise InputError(f"{mechanism.name} has no element {text!r}", remedy)


def _difference(first: _Formula, second: _Formula) -> float:
    """The share of their atoms that two formulas do not have in common."""
    apart = whole = 0.0
    for element in sorted({*first, *second}):
        counts, cost = (first.get(element, 0), second.get(element, 0)), _MOBILITY_COST.get(element)
        apart += (cost or 1.0) * abs(counts[0] - counts[1])
        whole += (cost or 1.0) * max(map(abs, counts))
    return apart / whole


def transfers(
    mechanism: Mechanism, reaction: Reaction, element: str
) -> Iterator[tuple[str, str, float]]:
    """The most alike reactant and product share all the atoms they can; then the next pair."""
    change = reaction.net_change
    formulas = {name: mechanism.species_named(name).composition or {} for name in change}
    gains = {name: count * formulas[name].get(element, 0) for name, count in change.items()}
    pairs = [(a, b) for a in gains if gains[a] < 0 for b in gains if gains[b] > 0]
    # Names settle ties, so that a reaction and its reverse give the same arrows.
    pairs.sort(key=lambda pair: (_difference(*(formulas[name] for name in pair)), sorted(pair)))
    for source, target in pairs:
        if (atoms := min(-gains[source], gains[target])) > 0:
            gains[source] += atoms
            gains[target] -= atoms
            yield source, target, atoms


def element_flows(mechanism: Mechanism, element: str, extents: Iterable[float]) -> list[Flow]:
    """The net flows, from the largest down, given how far each reaction ran."""
    carried: dict[tuple[str, str], dict[int, float]] = defaultdict(dict)
    for number, (reaction, extent) in enumerate(zip(mechanism.reactions, extents, strict=True), 1):
        for source, target, atoms in transfers(mechanism, reaction, element):
            carried[source, target][number] = atoms * extent
            carried[target, source][number] = -atoms * extent
    flows = [
        Flow(source, target, amount, max(shares, key=shares.__getitem__))
        for (source, target), shares in carried.items()
        if (amount := sum(shares.values())) > 0
    ]
    leaving: dict[str, float] = defaultdict(float)
    for flow in flows:
        leaving[flow.source] += flow.amount
    flows = [replace(flow, share=flow.amount / leaving[flow.source]) for flow in flows]
    return sorted(flows, key=lambda flow: -flow.amount)
