"""Names with amounts, as in `CH4:1,O2:2`."""

import math
import re
from collections.abc import Mapping

from kinetix import units
from kinetix.errors import InputError

# A name runs up to a colon and may hold commas; an amount ends at a comma or before the next name.
_AMOUNT = re.compile(r"[ ,;]*([^ ,;:][^:]*?) ?: ?([^,;:]+?) ?(?:[,;]|$| (?=[^ ,;:]+ ?:))")
_WITH_EQUALS = re.compile(r"=\s*[0-9.]+\s*(,|$)")


def amount_pairs(text: str) -> list[tuple[str, object]]:
    if ":" not in text and text.strip() and not _WITH_EQUALS.search(text):
        return [(text.strip(), 1.0)]
    pairs: list[tuple[str, object]] = []
    text = " ".join(text.split())
    position, end = 0, len(text.rstrip(" ,;"))
    while position < end:
        match = _AMOUNT.match(text, position)
        if match is None:
            raise InputError(
                f"cannot read {text[position:].strip()!r} in {text!r}",
                "Write name:amount pairs with decimal points, such as 'CH4:1,O2:2,N2:7.52'.",
            )
        pairs.append((match[1], match[2]))
        position = match.end()
    return pairs


def typed_amounts(value: str | Mapping[str, object] | None) -> list[object]:
    """The amounts of a mixture as they were given, without their names."""
    return [*dict(amount_pairs(value) if isinstance(value, str) else value or {}).values()]


def read_amounts(value: object, kind: units.Kind = units.NUMBER) -> dict[str, float]:
    if not isinstance(value, str | Mapping):
        raise InputError(f"{value!r} is not a mixture", "Give names with amounts: {A: 1, B: 2}.")
    if kind is units.CONCENTRATION and isinstance(value, str) and ":" not in value:
        raise InputError(f"{value!r} has no amount", "Write name:amount pairs, such as 'A:0.1'.")
    amounts: dict[str, float] = {}
    for key, given in amount_pairs(value) if isinstance(value, str) else value.items():
        if (name := str(key)) in amounts:
            raise InputError(f"{name} is given twice", "Give each species once.")
        amounts[name] = units.quantity(given, kind)
        if amounts[name] < 0:
            raise InputError(f"the amount of {name} is negative", "Give zero or more.")
    if kind is units.NUMBER and not 0 < sum(amounts.values()) < math.inf:
        raise InputError("the mixture is empty", "Give at least one species an amount above zero.")
    return amounts
