"""The fragments of bimoleculars as species.

MESS gives a pair one energy, and lets a fragment's name mean anything. Here a name is one
species, whose energy is chosen so that every pair which holds it adds up.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace

from kinetix.errors import Location, Notice
from kinetix.thermo.description import Description

# In J/mol.
_SAME_ENERGY = 1e-3

# One description, or the several of a union.
Conformers = tuple[Description, ...]


@dataclass(frozen=True)
class Pair:
    """Each fragment's lowest conformer is at zero, and `energy` is that of the two together."""

    name: str
    fragments: tuple[Conformers, ...]
    energy: float
    where: Location


def shifted(conformers: Conformers, energy: float) -> Conformers:
    return tuple(replace(one, energy=(one.energy or 0.0) + energy) for one in conformers)


class Fragments:
    """`species` are by name, with where each was first given; `sides` name those of each pair."""

    def __init__(self, pairs: list[Pair], taken: Collection[str]) -> None:
        self.species: dict[str, tuple[Conformers, Location]] = {}
        self.sides: dict[str, tuple[str, ...]] = {}
        self.notices: list[Notice] = []
        self._taken, self._levels = taken, dict[str, float]()
        self._shapes: dict[str, Conformers] = {}
        waiting = list(pairs)
        while waiting:
            # A pair with a fragment already placed goes first, so that none is placed twice.
            pair = next((p for p in waiting if any(map(self._is_placed, p.fragments))), waiting[0])
            waiting.remove(pair)
            self._place(pair)

    def _is_placed(self, fragment: Conformers) -> bool:
        return self._shapes.get(fragment[0].name) == fragment

    def _add(self, fragment: Conformers, level: float, pair: Pair) -> str:
        name = given = fragment[0].name
        number = 1
        while name in self._taken or name in self.species:
            name = f"{given}_{(number := number + 1)}"
        if name != given:
            fault = "differs from another of that name"
            if self._shapes.get(given) == fragment:
                fault = "needs another energy than it has elsewhere, or repeats a whole pair"
            message = f"the fragment {given} of {pair.name} {fault}, and is called {name}"
            self.notices.append(Notice(message, pair.where))
        self._shapes[name], self._levels[name] = fragment, level
        renamed = tuple(replace(one, name=name) for one in shifted(fragment, level))
        self.species[name] = renamed, pair.where
        return name

    def _place(self, pair: Pair) -> None:
        first, second = pair.fragments
        # The anchor keeps its energy, or gets none: a placed fragment, or else the smaller.
        anchor, other = sorted(
            pair.fragments, key=lambda one: (not self._is_placed(one), len(one[0].frequencies))
        )
        kept = anchor[0].name
        if not self._is_placed(anchor):
            kept = self._add(anchor, pair.energy / 2 if first == second else 0.0, pair)
        level, added = pair.energy - self._levels[kept], other[0].name
        if first == second:
            added = kept
        fits = self._shapes.get(added) == other and abs(self._levels[added] - level) < _SAME_ENERGY
        is_repeat = any(Counter(side) == Counter((kept, added)) for side in self.sides.values())
        if not fits or is_repeat:
            added = self._add(other, level, pair)
        self.sides[pair.name] = (kept, added) if anchor is first else (added, kept)
