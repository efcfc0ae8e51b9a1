"""Solving the balances in symbols, and testing each solution with numbers."""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import sympy as sp
from sympy.polys.matrices import DomainMatrix

from kinetix.analysis.rate_law.balances import Balances, Row, Total

Expression = Any
Solution = dict[Expression, Expression]
_DIGITS, _RESIDUAL, _RANDOM_STATES = 150, 1e-40, 3
# Factoring longer expressions takes seconds, and seldom finds anything.
_MAX_FACTORED = 250


@dataclass(frozen=True)
class ClosedForm:
    rate: Expression
    concentrations: Mapping[str, Expression]


def symbol(name: str) -> Expression:
    return sp.Symbol(name, positive=True)


def is_concentration(factor: Expression) -> bool:
    return any(each.name.startswith("[") for each in factor.free_symbols)


def value_of(expression: Expression, values: Mapping[str, float]) -> float:
    """NaN where it has no real value."""
    number = expression.xreplace(_point(values)).evalf(_DIGITS)
    return float(number) if number.is_real else math.nan


def _point(values: Mapping[str, float]) -> Solution:
    return {symbol(name): sp.Float(value, _DIGITS) for name, value in values.items()}


def _rational(number: float) -> Expression:
    return sp.Rational(number).limit_denominator(10**6)


def closed_form(balances: Balances, values: Mapping[str, float]) -> ClosedForm | None:
    """The solution that has no negative concentration where the symbols have these `values`."""
    unknowns = {name: symbol(f"[{name}]") for name in balances.equations}
    equations = [_terms(balances, each) for each in balances.equations.values()]
    rate = _terms(balances, balances.rate)
    sums = [sp.Add(*terms) for terms in (*equations, rate)]
    (*polynomials, target), roots, hidden = _without_fractional_powers(sums, [*unknowns.values()])
    generator = random.Random(0)
    states = [{n: generator.uniform(0.5, 2) for n in values} for _ in range(_RANDOM_STATES)]
    for solution, law in _solutions(polynomials, [*roots], target):
        found = {x**power: (solution[x] ** power) for x, power in roots.items()}
        named = dict(zip(unknowns, (e.xreplace(hidden) for e in found.values()), strict=True))
        if not all(value_of(each.xreplace(hidden), values) >= 0 for each in solution.values()):
            continue
        form = ClosedForm(_tidy(law.xreplace(hidden)), {n: _tidy(e) for n, e in named.items()})
        # At the true constants a wrong term could be too small to see; near one, none is.
        if all(_holds(form, equations, rate, state) for state in (values, *states)):
            return form
    return None


def _terms(balances: Balances, equation: Row | Total) -> list[Expression]:
    if isinstance(equation, Total):
        members = (_rational(w) * symbol(f"[{name}]") for name, w in equation.weights.items())
        return [*members, -symbol(equation.symbol)]
    terms = []
    for position, count in equation.items():
        step = balances.steps[position]
        constants = map(symbol, filter(None, (step.constant, step.third_body)))
        powers = (symbol(f"[{name}]") ** _rational(n) for name, n in step.orders.items())
        terms.append(sp.Mul(_rational(count), *constants, *powers))
    return terms


def _holds(
    form: ClosedForm, equations: list[Expression], rate: Expression, values: Mapping[str, float]
) -> bool:
    point = _point(values)
    point |= {symbol(f"[{n}]"): e.xreplace(point) for n, e in form.concentrations.items()}
    for terms in (*equations, [*rate, -form.rate]):
        sizes = [term.xreplace(point).evalf(_DIGITS) for term in terms]
        if not all(size.is_finite for size in sizes):
            return False
        if abs(sp.Add(*sizes).evalf(_DIGITS)) > _RESIDUAL * max(map(abs, sizes), default=0):
            return False
    return True


def _without_fractional_powers(
    sums: list[Expression], unknowns: list[Expression]
) -> tuple[list[Expression], dict[Expression, int], Solution]:
    """In roots of the unknowns, each with its degree, and with stand-ins for the other powers."""
    powers = sorted(set().union(*(each.atoms(sp.Pow) for each in sums)), key=str)
    roots = {x: math.lcm(*(p.exp.q for p in powers if p.base == x)) for x in unknowns}
    odd = (p for p in powers if p.base not in roots and (p.exp.q > 1 or p.exp < 0))
    stand_ins = {power: symbol(f"power {n}") for n, power in enumerate(odd)}
    raised = {x: x**degree for x, degree in roots.items()}
    plain = [each.xreplace(stand_ins).xreplace(raised) for each in sums]
    return plain, roots, {name: power for power, name in stand_ins.items()}


def _solutions(
    equations: list[Expression], unknowns: list[Expression], rate: Expression
) -> Iterator[tuple[Solution, Expression]]:
    """Each with the rate that it gives. One unknown goes at a time, the easiest first."""
    if not unknowns:
        yield {}, rate
        return
    equations = [sp.expand(sp.numer(sp.together(each))) for each in equations]
    if any(each == 0 for each in equations):
        return
    if all(sp.Poly(each, *unknowns).total_degree() == 1 for each in equations) and (
        linear := _linear(equations, unknowns, rate)
    ):
        yield linear
        return
    factors = [_vanishing_factors(each, unknowns) for each in equations]
    if not all(factors):
        return
    if split := [i for i, each in enumerate(factors) if len(each) > 1]:
        i = split[0]
        for factor in factors[i]:
            yield from _solutions([*equations[:i], factor, *equations[i + 1 :]], unknowns, rate)
        return
    options = []
    for i, (equation,) in enumerate(factors):
        present = [x for x in unknowns if equation.has(x)]
        for x in present:
            powers = [power for (power,) in sp.Poly(equation, x).monoms()]
            if powers[0] == 1:
                divides = equation.coeff(x).has(*unknowns)
                options.append(((0, divides, rate.has(x), len(equation.args)), i, x))
            elif len(present) == 1 and (len(powers) == 2 or powers[0] == 2 * powers[1]):
                options.append(((1, False, False, len(powers)), i, x))
    if not options:
        return
    _, i, x = min(options, key=lambda option: option[0])
    others = [each for j, (each,) in enumerate(factors) if j != i]
    left = [y for y in unknowns if y != x]
    for root in _roots(factors[i][0], x):
        # A radical goes in last, so that the other equations stay polynomials.
        put = {} if any(p.exp.q > 1 for p in root.atoms(sp.Pow)) else {x: root}
        reduced = [each.xreplace(put) for each in others]
        for solution, law in _solutions(reduced, left, _factored(rate.xreplace(put))):
            solved = {y: value.xreplace({x: root}) for y, value in solution.items()}
            yield {**solved, x: _factored(root.xreplace(solved))}, law.xreplace({x: root})


def _linear(
    equations: list[Expression], unknowns: list[Expression], rate: Expression
) -> tuple[Solution, Expression] | None:
    """By determinants, which gives King and Altman's sums without any division."""
    matrix, right = sp.linear_eq_to_matrix(equations, unknowns)
    table = DomainMatrix.from_Matrix(matrix.row_join(right))
    square = table[:, :-1]
    adjugate, determinant = square.adj_det()
    if not determinant:
        return None
    ring = table.domain
    # Parts of the scheme that do not feed each other leave their determinants as common factors.
    blocks = [square.extract(block, block).charpoly()[-1] for block in square.scc()]

    def quotient(top: Expression) -> Expression:
        kept: list[Expression] = []
        for block in blocks:
            whole, rest = ring.div(top, block)
            top, kept = (top, [*kept, block]) if rest else (whole, kept)
        return (-1) ** len(unknowns) * ring.to_sympy(top) / sp.Mul(*map(ring.to_sympy, kept))

    tops = (adjugate * table[:, -1:]).to_list_flat()
    solution = {x: quotient(top) for x, top in zip(unknowns, tops, strict=True)}
    return solution, rate.xreplace(solution)


def _vanishing_factors(equation: Expression, unknowns: list[Expression]) -> list[Expression]:
    """Those that can be zero. An unknown that is itself zero counts only if nothing else can."""
    factors = [factor for factor, _ in sp.factor_list(equation)[1] if factor.has(*unknowns)]
    mixed = [factor for factor in factors if not (factor.is_positive or factor.is_negative)]
    return mixed or [factor for factor in factors if factor.is_Symbol]


def _roots(equation: Expression, x: Expression) -> list[Expression]:
    polynomial = sp.Poly(equation, x)
    degree, (a, *rest) = polynomial.degree(), polynomial.coeffs()
    if not rest:
        return [sp.S.Zero]
    if len(rest) == 1:
        return [_factored(-rest[0] / a) ** sp.Rational(1, degree)]
    if len(rest) > 2:
        return []
    a, b, c = (_factored(-each if a.is_negative else each) for each in (a, *rest))
    plain = b**2 - 4 * a * c
    radical = sp.sqrt(min(sp.factor_terms(plain), _factored(plain), key=sp.count_ops))
    return [((sign * radical - b) / (2 * a)) ** sp.Rational(2, degree) for sign in (1, -1)]


def _factored(expression: Expression) -> Expression:
    if sp.count_ops(expression) > _MAX_FACTORED:
        return sp.factor_terms(expression)
    sums = [p for p in expression.atoms(sp.Pow) if p.exp.q > 1 and p.base.is_Add]
    bases = {p.base: sp.Dummy(positive=True) for p in sums if p.exp.q == 2}
    hidden = {p: bases[p.base] ** p.exp.p for p in sums if p.exp.q == 2}
    shown = {name: sp.sqrt(base) for base, name in bases.items()}
    return sp.factor(expression.xreplace(hidden)).xreplace(shown)


def _tidy(expression: Expression) -> Expression:
    """The shortest of a few forms, with the constants gathered before each concentration."""
    factored = _factored(expression)
    forms = [_gathered(factored), _gathered(sp.factor_terms(expression))]
    if sp.count_ops(factored) < _MAX_FACTORED // 4:
        spread = sp.expand(factored)
        forms += [_gathered(_factored(spread)), _gathered(spread)]
    return min(forms, key=sp.count_ops)


def _gathered(expression: Expression) -> Expression:
    if expression.is_Mul or expression.is_Pow:
        return expression.func(*map(_gathered, expression.args))
    if not expression.is_Add or not is_concentration(expression):
        return expression
    groups: Solution = {}
    for term in expression.args:
        varying = sp.Mul(*filter(is_concentration, sp.Mul.make_args(term)))
        groups[varying] = groups.get(varying, 0) + term / varying
    return sp.Add(*(sp.factor_terms(constant) * varying for varying, constant in groups.items()))
