"""Formulas as a textbook prints them: numbers, constants, their root, then concentrations."""

import math
import re
from dataclasses import dataclass
from typing import Any

import sympy as sp

from kinetix.analysis.rate_law.elimination import Expression, is_concentration

_ESCAPES = {
    **{mark: "\\" + mark for mark in "#$%&_{} "},
    **{"\\": r"\backslash{}", "^": r"\hat{}", "~": r"\sim{}", "<": r"\lt{}", ">": r"\gt{}"},
    **{"*": "{*}", "-": "{-}", "+": "{+}"},
}


def _escaped(name: str) -> str:
    return "".join(_ESCAPES.get(letter, letter) for letter in name)


def _latex_name(name: str) -> str:
    if not name.startswith("["):
        return rf"k_{{\mathrm{{{_escaped(name[1:].removeprefix('_'))}}}}}"
    species, _, index = name[1:].rpartition("]")
    pieces = re.split(r"(?<=[A-Za-z)])(\d+)", species)
    inside = "".join(f"_{{{p}}}" if n % 2 else _escaped(p) for n, p in enumerate(pieces))
    return rf"[\mathrm{{{inside}}}]" + (f"_{{{index}}}" if index else "")


def _rank(expression: Expression) -> list[tuple[bool, float, bool, str]]:
    """k1, k-1, k2 and so on, the named constants, the concentrations, and last [M]."""
    ranks = []
    for name in (each.name for each in expression.free_symbols):
        number = re.match(r"k-?(\d{1,9})", name)
        place = int(number[1]) if number else math.inf if name[0] == "k" else name[:3] == "[M]"
        ranks.append((name[0] == "[", place, name[1] == "-", name))
    return sorted(ranks)


def _place_in_sum(term: Expression) -> tuple[bool, int, list[tuple[bool, float, bool, str]]]:
    """What is added before what is taken away, and then by the number of concentrations."""
    ranks = _rank(term)
    return _is_taken(term), sum(rank[0] for rank in ranks), ranks


def _without_minus(term: Expression) -> Expression:
    """-a (b - c) as a (c - b)."""
    factors = sp.Mul.make_args(term)
    for n, factor in enumerate(factors if _is_taken(term) else ()):
        if factor.is_Add and any(map(_is_taken, factor.args)):
            return sp.Mul(-factors[0], *factors[1:n], -factor, *factors[n + 1 :])
    return term


@dataclass(frozen=True)
class Notation:
    is_latex: bool

    def law(self, of: str, rate: Expression) -> str:
        name = self.name(f"[{of}]")
        left = rf"\frac{{\mathrm{{d}}{name}}}{{\mathrm{{d}}t}}" if self.is_latex else f"d{name}/dt"
        return f"{left} = {self.formula(rate)}"

    def concentration(self, species: str, value: Expression) -> str:
        return f"{self.name(f'[{species}]')} = {self.formula(value)}"

    def name(self, name: str) -> str:
        return _latex_name(name) if self.is_latex else name

    def formula(self, expression: Expression) -> str:
        terms = sorted(sp.Add.make_args(_without_minus(expression)), key=_place_in_sum)
        signed = (f"- {self._term(-t)}" if _is_taken(t) else f"+ {self._term(t)}" for t in terms)
        text = " ".join(signed)
        return text[2:] if text[0] == "+" else "-" + text[2:]

    def _term(self, term: Expression) -> str:
        number, rest = term.as_coeff_Mul()
        powers = [factor.as_base_exp() for factor in sp.Mul.make_args(rest) if factor != 1]
        # Square roots of constants go under one sign, as in (k1/(2 k4))^(1/2).
        rooted = [(b, n) for b, n in powers if n.q == 2 and not is_concentration(b)]
        powers = [power for power in powers if power not in rooted]
        inside = []
        for base, exponent in rooted:
            if base.is_Integer and number.q % base == 0:
                number, exponent = number * base, exponent - 1
            half = sp.sign(exponent)
            inside.append((base, half))
            powers += [(base, exponent - half / 2)] * (abs(exponent.p) > 2)
        above, below = self._sides(powers)
        if inside:
            is_below = all(half < 0 for _, half in inside)
            place = sum(b.is_Symbol and not is_concentration(b) for b, n in powers if n > 0)
            if is_below:
                below.append(self._root([(base, -half) for base, half in inside]))
            else:
                above.insert(place, self._root(inside))
        above = [str(number.p)] * (number.p != 1) + above
        return self._fraction(above, [str(number.q)] * (number.q != 1) + below, " / ")

    def _root(self, powers: list[Expression]) -> str:
        if len(powers) == 1:
            return self._power(powers[0][0], sp.S.Half)
        return self._raised(self._bracketed(self._fraction(*self._sides(powers), "/")), sp.S.Half)

    def _sides(self, powers: list[Expression]) -> tuple[list[str], list[str]]:
        def place(power: Expression) -> tuple[Any, ...]:
            base = power[0]
            return is_concentration(base), base.is_Add, _rank(base)

        ordered = sorted(powers, key=place)
        above = [self._power(base, n) for base, n in ordered if n > 0]
        return above, [self._power(base, -n) for base, n in ordered if n < 0]

    def _fraction(self, above: list[str], below: list[str], bar: str) -> str:
        top, bottom = self._product(above or ["1"]), self._product(below)
        if not below:
            return top
        if self.is_latex:
            return rf"\frac{{{_bare(above, top)}}}{{{_bare(below, bottom)}}}"
        return top + bar + (bottom if len(below) == 1 else f"({bottom})")

    def _product(self, factors: list[str]) -> str:
        return (r"\," if self.is_latex else " ").join(factors)

    def _power(self, base: Expression, exponent: Expression) -> str:
        if base.is_Symbol or base.is_Integer:
            return self._raised(self.name(base.name) if base.is_Symbol else str(base), exponent)
        return self._raised(self._bracketed(self.formula(base)), exponent)

    def _raised(self, text: str, exponent: Expression) -> str:
        if exponent == 1:
            return text
        power = str(exponent) if exponent.q <= 4 or 10**6 % exponent.q else str(float(exponent))
        if self.is_latex:
            return f"{text}^{{{power}}}"
        return f"{text}^({power})" if "/" in power else f"{text}^{power}"

    def _bracketed(self, text: str) -> str:
        return rf"\left({text}\right)" if self.is_latex else f"({text})"


def _bare(factors: list[str], product: str) -> str:
    """A sum that stands alone above or below the bar needs no brackets."""
    is_sum = len(factors) == 1 and product.endswith(r"\right)")
    return product.removeprefix(r"\left(").removesuffix(r"\right)") if is_sum else product


def _is_taken(term: Expression) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


TEXT, LATEX = Notation(is_latex=False), Notation(is_latex=True)
