"""The units of rate parameters: CHEMKIN's keywords, and the factors to mol, L, s and J/mol."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from kinetix import constants
from kinetix.errors import InputError

_LITRES_IN_CM3 = 1e-3
_PER_MOLE = "(?:/(?:MOLE?S?)?)?"
# Each keyword may be cut to four letters, and is often spelled as in print.
_KEYWORDS = (
    (re.compile(f"CAL(?:S|ORIES?)?{_PER_MOLE}"), "energy", constants.CALORIE),
    (re.compile(f"KCAL(?:S|ORIES?)?{_PER_MOLE}"), "energy", 1e3 * constants.CALORIE),
    (re.compile(f"J(?:OUL(?:ES?)?)?{_PER_MOLE}"), "energy", 1.0),
    (re.compile(f"KJ(?:OU(?:L(?:ES?)?)?)?{_PER_MOLE}"), "energy", 1e3),
    (re.compile("K|KELV(?:INS?)?"), "energy", constants.GAS_CONSTANT),
    (re.compile("EV(?:OL(?:TS?)?)?"), "energy", constants.ELECTRON_VOLT * constants.AVOGADRO),
    (re.compile("MOL(?:ES?)?"), "volume", _LITRES_IN_CM3),
    (re.compile("MOLEC(?:ULES?)?"), "volume", _LITRES_IN_CM3 * constants.AVOGADRO),
)
_LOOKS_LIKE_UNIT = re.compile(r"K?(?:CAL|JOU|MOL)|KJ|KEL|EVO|SI$|.*/")

UNIT_CHOICES = "CAL/MOLE, KCAL/MOLE, JOULES/MOLE, KJOULES/MOLE, KELVINS, EVOLTS, MOLES, MOLECULES"


@dataclass(frozen=True, slots=True)
class RateUnits:
    """The file's unit of activation energy in J/mol, and of volume per amount in L/mol."""

    energy: float = constants.CALORIE
    volume: float = _LITRES_IN_CM3

    def factor(self, order: float) -> float:
        """What the file's A is multiplied by, for a rate of this total order."""
        if not abs((order - 1) * math.log10(self.volume)) < 300:
            raise InputError(
                f"a total order of {order:g} is out of range", "Check the coefficients and orders."
            )
        return math.pow(self.volume, order - 1)

    def changed_by(self, words: Iterable[str]) -> "RateUnits":
        """These units with those that the keywords name put in their place."""
        changes: dict[str, float] = {}
        for word in words:
            if (meaning := _meaning(word)) is None:
                raise InputError(f"unknown unit {word!r}", f"Choose from {UNIT_CHOICES}.")
            kind, size = meaning
            if changes.setdefault(kind, size) != size:
                raise InputError(f"the unit {word!r} contradicts an earlier one", "Keep only one.")
        return replace(self, **changes)


def _meaning(word: str) -> tuple[str, float] | None:
    for pattern, kind, size in _KEYWORDS:
        if pattern.fullmatch(word.upper()):
            return kind, size
    return None


def looks_like_unit(word: str) -> bool:
    """Whether a word is a unit or a misspelled one, which it would be wrong to pass over."""
    return bool(_meaning(word) or _LOOKS_LIKE_UNIT.match(word.upper()))


def total_order(side: Mapping[str, float], orders: Mapping[str, float]) -> float:
    """The sum of a side's orders, which sets the units of A. [M] is not counted."""
    return sum({**side, **orders}.values())
