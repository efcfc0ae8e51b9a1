"""Equations, split by matching the declared names, which may hold `+`, `=` or leading digits."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from kinetix.errors import InputError, suggest
from kinetix.formats.chemkin.fortran import number_or_none
from kinetix.mechanism.formula import is_light

MAX_EQUATION_LENGTH = 2000
THIRD_BODY = "M"
PHOTON = "HV"

# Each plus in a name multiplies the ways to split an equation.
_MAX_PLUSES = 30
_ARROW = re.compile("<=>|=>|=")
_FALLOFF = re.compile(r"(.*)\(\s*\+\s*(\S+?)\s*\)\s*")
_FALLOFF_INSIDE = re.compile(r"\(\s*\+\s*(\S+?)\s*\)(?=\s*\+)")
_WITH_EXPONENT = re.compile(r"(?:\d+\.?\d*|\.\d+)([EeDd])([+-]?)(\d{1,3})", re.ASCII)
_PLUS_IN_EXPONENT = re.compile(r"[\d.][EeDd]\+\d")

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
        # Most terms of a large file have been met before.
        self.terms: dict[str, _Term | None] = {}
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
    if word.upper() in (THIRD_BODY, PHOTON):
        return word.upper()
    return names.find(word) or (PHOTON if is_light(word) else None)


def _exponent_cuts(word: str, names: Names) -> range:
    """Where a leading coefficient like 5.0E-2 may end."""
    if (match := _WITH_EXPONENT.match(word)) is None:
        return range(0)
    letter, sign, digits = match.groups()
    # 2E+2H may be electrons and atoms, and 2D2O is heavy water.
    is_sum = sign == "+" and names.alike(letter) and digits[0] != "0"
    if is_sum or not (sign or ("." in match[0] and letter in "Ee")):
        return range(0)
    return range(match.start(3) + 1, match.end() + 1)


def _term(text: str, names: Names) -> _Term | None:
    if text not in names.terms:
        names.terms[text] = _new_term(text, names)
    return names.terms[text]


def _new_term(text: str, names: Names) -> _Term | None:
    match text.split():
        case [word]:
            if name := _name(word, names):
                return name, 1.0
            # The shortest coefficient leaves the longest name: 21-C4H8 is two of 1-C4H8.
            digits = len(word) - len(word.lstrip("0123456789."))
            cuts = (*range(1, digits + 1), *_exponent_cuts(word, names))
            # 0H is a slip for OH.
            is_slip = word[0] == "0" and names.alike(f"O{word[1:]}")
            splits = [] if is_slip else [(word[:cut], word[cut:]) for cut in cuts]
        case [coefficient, word] if "+" not in coefficient or _exponent_cuts(coefficient, names):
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
    most_pieces = 1 + names.most_pluses + bool(_PLUS_IN_EXPONENT.search(text))
    for start in reversed(range(len(pieces))):
        for stop in range(min(start + most_pieces, len(pieces)), start, -1):
            if stop in tails and (term := _term("+".join(pieces[start:stop]), names)):
                tails[start] = [term, *tails[stop]]
                break
    return tails.get(0)


def _without_falloff(text: str, names: Names) -> tuple[str, str | None]:
    if "(" in text and (match := _FALLOFF.fullmatch(text)):
        collider = _name(match[2], names)
        if collider not in (None, PHOTON):
            return match[1], collider
    for match in _FALLOFF_INSIDE.finditer(text) if "(" in text else ():
        # Unless it is the end of a declared name.
        if (collider := _name(match[1], names)) not in (None, PHOTON) and not _terms(text, names):
            return text[: match.start()] + text[match.end() :], collider
    return text, None


def _side(text: str, names: Names) -> Side | None:
    text, falloff = _without_falloff(text, names)
    if (terms := _terms(text, names)) is None:
        return None
    species: dict[str, float] = {}
    for name, count in terms:
        if count < 0:
            raise InputError(f"{name} has a coefficient of {count:g}", "Give zero or more.")
        species[name] = species.get(name, 0.0) + count
    if species.get(THIRD_BODY, 1) != 1:
        raise InputError("a side has M other than once", "Write +M once on each side.")
    third_body = species.pop(THIRD_BODY, None) is not None
    photon = species.pop(PHOTON, None) is not None
    return Side({name: n for name, n in species.items() if n}, third_body, falloff, photon)


def _fault(text: str, names: Names) -> InputError:
    """The likeliest reason why an equation cannot be read."""
    sides = [side for side in _ARROW.split(text) if _side(side, names) is None]
    for side in sides:
        side, _ = _without_falloff(side, names)
        if match := _FALLOFF.fullmatch(side):
            return names.unknown(match[2])
        for piece in side.split("+"):
            word = re.sub(r"^(?!0[^.\s])[0-9.]+(?:[Ee]-\d+)?\s*(?=[^\W\d])", "", piece.strip())
            is_known = _term(piece, names) or _term(f"{piece.strip()}+", names)
            if len(word.split()) == 1 and not is_known:
                return names.unknown(word)
    return InputError(
        f"cannot read the equation {text!r}",
        "Write declared species joined by +, one arrow, then exactly three numbers: A, b and Ea.",
    )
