"""Which reactions of a mechanism form networks of wells, and what lies outside each."""

from collections.abc import Container, Mapping
from dataclasses import dataclass

from kinetix.errors import InputError, Notice, suggest
from kinetix.mechanism.model import Mechanism, Reaction
from kinetix.mechanism.rates import Arrhenius, TransitionState
from kinetix.thermo.molecule import Molecular

MAX_WELLS = 60
_LARGE = 5

# The names on one side of an equation, each as often as it occurs.
Side = tuple[str, ...]


@dataclass(frozen=True)
class Network:
    """`nodes` are the wells, then the sources (reactants that enter), then the sinks.

    Each of `links` is a reaction with the nodes of its two sides. `names` are the nodes' own, where
    the file gives them any.
    """

    nodes: tuple[Side, ...]
    wells: int
    sources: int
    links: tuple[tuple[Reaction, int, int], ...]
    names: tuple[str, ...]

    @property
    def is_large(self) -> bool:
        """Whether enough of its work is in compiled code for threads to pay."""
        return self.wells >= _LARGE

    def routes(self) -> list[tuple[int, int]]:
        """Every way from one node to another: as written, then reversed, then skipping wells."""
        written = [(left, right) for _, left, right in self.links]
        starts = range(self.wells + self.sources)
        others = [(a, b) for a in starts for b in range(len(self.nodes)) if a != b]
        reverses = [(b, a) for a, b in written if b in starts]
        return list(dict.fromkeys([*written, *reverses, *others]))

    def is_joined(self, start: int, end: int) -> bool:
        """Whether steps lead from one node to the other through wells alone."""
        steps = [pair for _, a, b in self.links for pair in ((a, b), (b, a))]
        reached, newest = {start}, {start}
        while newest:
            ahead = {b for a, b in steps if a in newest} - reached
            reached |= ahead
            newest = {node for node in ahead if node < self.wells}
        return end in reached

    def label(self, node: int) -> str:
        return " + ".join(self.nodes[node])

    def route_name(self, start: int, end: int) -> str:
        return f"{self.names[start]} -> {self.names[end]}"

    def route_label(self, start: int, end: int) -> str:
        return f"{self.label(start)} => {self.label(end)}"


def side_of(counts: Mapping[str, float]) -> Side:
    return tuple(name for name, count in counts.items() for _ in range(int(count)))


def is_plain_loss(reaction: Reaction) -> bool:
    """A first-order loss with no threshold, as to a wall or a scavenger, has no falloff."""
    return (
        isinstance(reaction.rate, Arrhenius)
        and reaction.rate.Ea <= 0
        and sum(reaction.reactants.values()) == 1
        and not reaction.reversible
    )


def _lone_molecule(mechanism: Mechanism, counts: Mapping[str, float]) -> str | None:
    if list(counts.values()) != [1]:
        return None
    (name,) = counts
    thermo = mechanism.species_named(name).thermo
    return name if isinstance(thermo, Molecular) else None


def _warning(mechanism: Mechanism, reaction: Reaction, wells: Container[str]) -> str | None:
    """Why a step that looks as if it should depend on pressure does so only in part, or not."""
    if not isinstance(reaction.rate, Arrhenius | TransitionState) or reaction.third_body:
        return None
    source, product = (
        _lone_molecule(mechanism, side) for side in (reaction.reactants, reaction.products)
    )
    if (source or product) and (reaction.orders or reaction.reverse_rate):
        return "has its own orders or reverse rate, so it does not depend on pressure"
    if reaction.reversible or not product or is_plain_loss(reaction):
        return None
    if sum(reaction.reactants.values()) > 1:
        return f"does not depend on pressure, since {product} cannot fall apart again; write `<=>`"
    if product in wells:
        return f"makes {product} as a sink, cold and with no way back; write `<=>` to form it hot"
    return None


def _wells_of(mechanism: Mechanism, reaction: Reaction) -> list[str]:
    """The wells of a step that belongs to a network; none for any other step."""
    is_saddle = isinstance(reaction.rate, TransitionState)
    is_limit = isinstance(reaction.rate, Arrhenius) and not (
        reaction.third_body or reaction.orders or reaction.reverse_rate
    )
    counts = (*reaction.reactants.values(), *reaction.products.values())
    if not (is_saddle or is_limit) or any(count % 1 for count in counts):
        return []
    if not (reaction.reactants and reaction.products):
        return []
    if is_plain_loss(reaction):
        (name,) = reaction.reactants
        if not (mechanism.falloff and mechanism.falloff.of_well(name).escape):
            return []
    wells = []
    for side in (reaction.reactants, reaction.products)[: 1 + reaction.reversible]:
        if sum(side.values()) == 1:
            (name,) = side
            thermo = mechanism.species_named(name).thermo
            if isinstance(thermo, Molecular):
                wells.append(name)
            elif is_saddle:
                raise InputError(
                    f"{name} is a well of {reaction.equation}, so its states must be counted",
                    "Describe it as one molecule, or make it a sink with `=>`.",
                    reaction.where,
                )
    return wells


def _check_names(mechanism: Mechanism) -> None:
    if (settings := mechanism.falloff) is None:
        return
    sides = (*settings.lumping.groups, *(side for _, side in settings.sides))
    for name in (*(well.name for well in settings.wells), *(n for side in sides for n in side)):
        if name not in mechanism.species_names:
            remedy = suggest(name, mechanism.species_names, "Correct it.")
            raise InputError(
                f"`falloff` names {name!r}, which is no species", remedy, settings.where
            )


def find_networks(mechanism: Mechanism) -> tuple[list[Network], list[Notice]]:
    _check_names(mechanism)
    wells = {index: _wells_of(mechanism, r) for index, r in enumerate(mechanism.reactions)}
    group_of = {name: {name} for names in wells.values() for name in names}
    # On MESS's grid, all the wells of a file are one network.
    is_one = mechanism.falloff and mechanism.falloff.mess
    for names in [list(group_of)] if is_one else wells.values():
        joined = set[str]().union(*(group_of[name] for name in names))
        group_of.update(dict.fromkeys(joined, joined))
    members: dict[str, list[Reaction]] = {}
    notices = []
    for index, reaction in enumerate(mechanism.reactions):
        if wells[index]:
            members.setdefault(min(group_of[wells[index][0]]), []).append(reaction)
        if warning := _warning(mechanism, reaction, group_of):
            notices.append(Notice(f"{reaction.equation} {warning}", reaction.where))
    if mechanism.falloff and not members:
        message = "the `falloff` block applies to none of the reactions"
        notices.append(Notice(message, mechanism.falloff.where))
    named = mechanism.falloff.sides if mechanism.falloff else ()
    titles = {tuple(sorted(side)): name for name, side in named}
    return [_network(steps, group_of[name], titles) for name, steps in members.items()], notices


def _network(reactions: list[Reaction], wells: set[str], titles: Mapping[Side, str]) -> Network:
    if len(wells) > MAX_WELLS:
        raise InputError(f"a network has {len(wells)} wells", f"Kinetix takes up to {MAX_WELLS}.")
    # Each side, in any order of its names, as first written and with its kind: well, source, sink.
    sides: dict[Side, tuple[Side, int]] = {}
    ends = []
    for reaction in reactions:
        left, right = side_of(reaction.reactants), side_of(reaction.products)
        keys = tuple(sorted(left)), tuple(sorted(right))
        for side, key, is_sink in (
            (left, keys[0], False),
            (right, keys[1], not reaction.reversible),
        ):
            kind = 2 if is_sink else 0 if len(side) == 1 and side[0] in wells else 1
            if sides.setdefault(key, (side, kind))[1] != kind or keys[0] == keys[1]:
                raise InputError(
                    f"{' + '.join(side)} is both a sink and a reactant of one network",
                    "Write every step that joins it to these wells with `<=>`, between "
                    "different sides.",
                    reaction.where,
                )
        ends.append(keys)
    ordered = sorted(sides, key=lambda key: sides[key][1])
    kinds = [kind for _, kind in sides.values()]
    return Network(
        nodes=tuple(sides[key][0] for key in ordered),
        wells=kinds.count(0),
        sources=kinds.count(1),
        links=tuple(
            (reaction, ordered.index(left), ordered.index(right))
            for reaction, (left, right) in zip(reactions, ends, strict=True)
        ),
        names=tuple(titles.get(key, " + ".join(sides[key][0])) for key in ordered),
    )
