"""The species and counts of many reactions' sides, as flat arrays."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinetix.numerics.compiled.jit import Flags, Floats, Indices, indices

Whole = NDArray[np.int64]


class Terms(NamedTuple):
    """Each term's side, species and count, sorted by side."""

    sides: Whole
    species: Whole
    counts: Floats

    def among(self, chosen: Flags | Whole) -> "Terms":
        return Terms(self.sides[chosen], self.species[chosen], self.counts[chosen])


def terms_of(sides: Sequence[Mapping[str, float]], index: Mapping[str, int]) -> Terms:
    return Terms(
        np.repeat(np.arange(len(sides)), [*map(len, sides)]),
        np.fromiter(map(index.__getitem__, chain.from_iterable(sides)), np.int64),
        np.fromiter(chain.from_iterable([side.values() for side in sides]), float),
    )


def net_changes(taken: Terms, made: Terms, species_count: int) -> Terms:
    """Products minus reactants, without the species that come out unchanged."""
    keys = np.concatenate([each.sides * species_count + each.species for each in (made, taken)])
    order = np.argsort(keys, kind="stable")
    firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    sums = np.add.reduceat(np.concatenate([made.counts, -taken.counts])[order], firsts)
    return Terms(*np.divmod(keys[order][firsts], species_count), sums).among(sums != 0)


def fill_slots(terms: Terms, side_count: int, blank: int) -> tuple[Indices, Terms]:
    """For each side, two species to be taken once each; and the terms that did not fit."""
    slots, is_left = np.full((2, side_count), blank), np.ones(len(terms.sides), dtype=bool)
    for slot in (0, 1):
        is_free = slots[slot, terms.sides] == blank
        fits = np.flatnonzero(
            is_left & is_free & ((terms.counts == 1) | (terms.counts == 2 - slot))
        )
        firsts = fits[np.diff(terms.sides[fits], prepend=-1) > 0]
        is_left[firsts], chosen = False, terms.among(firsts)
        slots[slot, chosen.sides] = chosen.species
        slots[1, chosen.sides[chosen.counts == 2]] = chosen.species[chosen.counts == 2]
    return indices(slots), terms.among(is_left)
