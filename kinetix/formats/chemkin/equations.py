"""Equations, split by matching the declared names, which may hold `+`, `=` or leading digits."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from kinetix.errors import InputError, suggest
from kinetix.formats.chemkin.fortran import number_or_none

MAX_EQUATION_LENGTH = 2000
THIRD_BODY = "M"
PHOTON = "HV"

# Each plus in a name multiplies the ways to split an equation.
_MAX_PLUSES = 30
_ARROW = re.compile("<=>|=>|=")
_FALLOFF = re.compile(r"(.*)\(\s*\+\s*(\S+?)\s*\)\s*")

_Term = tuple[str, float]


@dataclass(frozen=True, slots=True)
class Side:
    """`third_body` is for `+M`; `falloff` is the name in `(+M)` or `(+AR)`."""

    species: dict[str, float]
    third_body: bool = False
    falloff: str | None = None
    photon: bool = False


@dataclass(frozen=True, slots=True)
class Equation:
    left: Side
    right: Side
    reversible: bool


class Names:
    """The declared species. `respelled` records those that were found in another letter case."""

    def __init__(self, names: Iterable[str]) -> None:
        self.declared = dict.fromkeys(names)
        self.respelled: dict[str, str] = {}
        self.most_pluses = max((name.count("+") for name in self.declared), default=0)
        if self.most_pluses > _MAX_PLUSES:
            name = max(self.declared, key=lambda name: name.count("+"))
            cause = f"the name {name[:40]!r} has more than {_MAX_PLUSES} plus signs"
            raise InputError(cause, "Rename the species.")
        self._by_upper_case: dict[str, list[str]] = defaultdict(list)
        for name in self.declared:
            self._by_upper_case[name.upper()].append(name)

    def alike(self, word: str) -> list[str]:
        """The names that differ from the word at most in letter case."""
        return self._by_upper_case.get(word.upper(), [])

    def find(self, word: str) -> str | None:
        if word in self.declared:
            return word
        matches = self.alike(word)
        if len(matches) > 1:
            raise InputError(f"{word!r} could be {' or '.join(matches)}", "Match the letter case.")
        return self.respelled.setdefault(word, matches[0]) if matches else None

    def unknown(self, word: str) -> InputError:
        remedy = suggest(word, self.declared, "Add it to SPECIES, or correct the name.")
        return InputError(f"{word!r} is not a declared species", remedy)


def parse_equation(text: str, names: Names) -> Equation:
    if len(text) > MAX_EQUATION_LENGTH:
        cause = f"the equation is longer than {MAX_EQUATION_LENGTH} characters"
        raise InputError(cause, "Put each reaction on a line of its own.")
    readings = []
    for arrow in _ARROW.finditer(text):
        left = _side(text[: arrow.start()], names)
        if left and (right := _side(text[arrow.end() :], names)):
            readings.append(Equation(left, right, reversible=arrow[0] != "=>"))
    if len(readings) > 1:
        raise InputError(f"{text} can be split in two ways", "Put blanks around the arrow.")
    if not readings:
        raise _fault(text, names)
    left, right = readings[0].left, readings[0].right
    if (left.third_body, left.falloff) != (right.third_body, right.falloff):
        raise InputError(f"the third body of {text} differs between its sides", "Make them alike.")
    if left.third_body and left.falloff:
        raise InputError(f"{text} has both +M and (+{left.falloff})", "Keep one of them.")
    if not (left.species and right.species):
        raise InputError(f"a side of {text} has no species", "Name at least one on each side.")
    return readings[0]


def _name(word: str, names: Names) -> str | None:
    return word.upper() if word.upper() in (THIRD_BODY, PHOTON) else names.find(word)


def _term(text: str, names: Names) -> _Term | None:
    match text.split():
        case [word]:
            if name := _name(word, names):
                return name, 1.0
            # The shortest coefficient leaves the longest name: 21-C4H8 is two of 1-C4H8.
            digits = len(word) - len(word.lstrip("0123456789."))
            splits = [(word[:cut], word[cut:]) for cut in range(1, digits + 1)]
        case [coefficient, word]:
            splits = [(coefficient, word)]
        case _:
            return None
    for coefficient, word in splits:
        if (count := number_or_none(coefficient)) is not None and (name := _name(word, names)):
            return name, count
    return None


def _terms(text: str, names: Names) -> list[_Term] | None:
    """The terms of a sum, taking at each point the longest name that lets the rest be read."""
    pieces = text.split("+")
    tails: dict[int, list[_Term]] = {len(pieces): []}
    for start in reversed(range(len(pieces))):
        for stop in range(min(start + 1 + names.most_pluses, len(pieces)), start, -1):
            if stop in tails and (term := _term("+".join(pieces[start:stop]), names)):
                tails[start] = [term, *tails[stop]]
                break
    return tails.get(0)


def _without_falloff(text: str, names: Names) -> tuple[str, str | None]:
    if "(" in text and (match := _FALLOFF.fullmatch(text)):
        collider = _name(match[2], names)
        if collider not in (None, PHOTON):
            return match[1], collider
    return text, None


def _side(text: str, names: Names) -> Side | None:
    text, falloff = _without_falloff(text, names)
    if (terms := _terms(text, names)) is None:
        return None
    species: dict[str, float] = {}
    for name, count in terms:
        if count <= 0:
            raise InputError(f"{name} has a coefficient of {count:g}", "Give one above zero.")
        species[name] = species.get(name, 0.0) + count
    if species.get(THIRD_BODY, 1) != 1:
        raise InputError("a side has M other than once", "Write +M once on each side.")
    third_body, photon = (species.pop(word, None) is not None for word in (THIRD_BODY, PHOTON))
    return Side(species, third_body, falloff, photon)


def _fault(text: str, names: Names) -> InputError:
    """The likeliest reason why an equation cannot be read."""
    sides = [side for side in _ARROW.split(text) if _side(side, names) is None]
    for side in sides:
        side, _ = _without_falloff(side, names)
        if match := _FALLOFF.fullmatch(side):
            return names.unknown(match[2])
        for piece in side.split("+"):
            word = re.sub(r"^[0-9.]+\s*(?=[^\W\d])", "", piece.strip())
            is_known = _term(piece, names) or _term(f"{piece.strip()}+", names)
            if len(word.split()) == 1 and not is_known:
                return names.unknown(word)
    return InputError(
        f"cannot read the equation {text!r}",
        "Write declared species joined by +, one arrow, then exactly three numbers: A, b and Ea.",
    )
