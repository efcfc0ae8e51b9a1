"""A mechanism with some reactions made faster."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kinetix import units
from kinetix.errors import InputError, placed_at
from kinetix.mechanism.derived.origins import ORIGINS, Origin
from kinetix.mechanism.derived.selection import ReactionName, positions_of
from kinetix.mechanism.model import Mechanism

Factors = Mapping[Any, units.Quantity] | str

# An equation may hold commas, so a pair ends at the comma after its factor.
_PAIR = re.compile(r"\s*([^:]+?)\s*:\s*([^,;:]+?)\s*(?:[,;]|$)")


def multiplied(mechanism: Mechanism, factors: Factors) -> Mechanism:
    by_position: dict[int, float] = {}
    for name, given in _pairs(factors):
        if (factor := units.quantity(given, units.NUMBER)) < 0:
            raise InputError(f"the factor of reaction {name} is negative", "Give zero or more.")
        for position in positions_of(mechanism, name):
            if position in by_position:
                raise InputError(f"reaction {position + 1} has two factors", "Name it once.")
            by_position[position] = factor
    reactions = list(mechanism.reactions)
    base, earlier = ORIGINS.get(mechanism) or (mechanism, {})
    for position, factor in by_position.items():
        with placed_at(reactions[position].where):
            reactions[position] = reactions[position].multiplied(factor)
        by_position[position] *= earlier.get(position, 1.0)
    new = replace(mechanism, reactions=tuple(reactions))
    if all(map(math.isfinite, by_position.values())):
        ORIGINS[new] = Origin(base, {**earlier, **by_position})
    return new


def _pairs(factors: Factors) -> list[tuple[ReactionName, object]]:
    if isinstance(factors, Mapping):
        return list(factors.items())
    if isinstance(factors, str) and factors.strip() and not _PAIR.sub("", factors).strip():
        pairs: list[tuple[ReactionName, object]] = _PAIR.findall(factors)
        # In "38:1,5,40:2" the second name would be "5,40".
        if not any(re.match(r"[0-9]+,\s*[0-9]+$", str(name)) for name, _ in pairs):
            return pairs
    raise InputError(
        f"{factors!r} is not a list of reactions with factors",
        "Write it like '38:2' or '38:2,H + O2 <=> O + OH:0.5', with decimal points.",
    )
