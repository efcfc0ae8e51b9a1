"""A mechanism at one temperature, as one-way steps with named constants."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from kinetix.analysis.rate_law.balances import Step
from kinetix.constants import GAS_CONSTANT, GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import SolverError
from kinetix.mechanism.model import Mechanism, Reaction, Species, ThirdBody
from kinetix.mechanism.rates import Arrhenius
from kinetix.reactors.case import Case
from kinetix.reactors.simulate import production_rates
from kinetix.thermo.model import Array

_NUDGE = 1e-4


@dataclass(frozen=True, slots=True)
class Constant:
    """A symbol of the law, with its value at the start in mol, L and s."""

    name: str
    value: float
    meaning: str


class Scheme:
    """The k of a step is a number times the *factor* of its reaction: [M], or the whole of a
    rate constant that follows the pressure, or one. The reactor itself supplies the factors.
    """

    def __init__(self, case: Case) -> None:
        self.mechanism, self.T = case.mechanism, float(case.start[-1])
        self.fixed_M, self.total = case.third_body, case.total
        self.start = dict(zip(self.mechanism.species_names, case.start[:-1].tolist(), strict=True))
        reactions = self.mechanism.reactions
        self._varying = [n for n, r in enumerate(reactions) if r.third_body or _follows_bath(r)]
        self._probe = _probe(self.mechanism, self._varying)
        self._names = _constant_names(reactions)
        self.steps: list[Step] = []
        owners, numbers = [], []
        for index, names in enumerate(self._names):
            for step, number in self._directions(index, names):
                self.steps.append(step)
                owners.append(index)
                numbers.append(number)
        self._owners, self._numbers = np.array(owners, dtype=int), np.array(numbers)

    def _directions(self, index: int, names: tuple[str, str]) -> Iterator[tuple[Step, float]]:
        reaction = self.mechanism.reactions[index]
        try:
            forward = 1.0 if _follows_bath(reaction) else self._forward(reaction)
            reverse = self._reverse(reaction, forward)
        except OverflowError:
            forward = reverse = math.inf
        if not math.isfinite(forward + reverse):
            cause = f"a rate constant of {reaction.equation} is not finite at {self.T:g} K"
            raise SolverError(cause, "Check its size and units, and the temperature.")
        body = self._body_name(reaction.third_body, index) if reaction.has_plain_M else None
        for name, k, sign, orders in (
            (names[0], forward, 1, {**reaction.reactants, **reaction.orders}),
            (names[1], reverse, -1, {**reaction.products, **reaction.reverse_orders}),
        ):
            if k:
                change = {s: math.copysign(1, k) * sign * n for s, n in reaction.net_change.items()}
                yield Step(name, body, {s: n for s, n in orders.items() if n}, change), abs(k)

    def _body_name(self, body: ThirdBody | None, index: int) -> str:
        """Steps with the same efficiencies share a symbol, numbered after the first of them."""
        if body == ThirdBody() and "M" not in self.start:
            return "[M]"
        reactions = self.mechanism.reactions[: index + 1]
        first = next(n for n, r in enumerate(reactions) if r.has_plain_M and r.third_body == body)
        return f"[M]{first + 1}"

    def _forward(self, reaction: Reaction) -> float:
        if isinstance(reaction.rate, Arrhenius):
            return self._arrhenius(reaction.rate)
        if not reaction.net_change:
            return 0.0
        alone = (replace(reaction, reversible=False, third_body=None, duplicate=False),)
        ones = dict.fromkeys(self.start, 1.0)
        rates = self.production(ones, Mechanism(self.mechanism.species, alone))
        name, count = next(iter(reaction.net_change.items()))
        return float(rates[self.mechanism.species_index(name)] / count)

    def _arrhenius(self, rate: Arrhenius) -> float:
        return rate.A * math.exp(rate.b * math.log(self.T) - rate.Ea / (GAS_CONSTANT * self.T))

    def _reverse(self, reaction: Reaction, forward: float) -> float:
        if not reaction.needs_thermo:
            return self._arrhenius(reaction.reverse_rate) if reaction.reverse_rate else 0.0
        exponent = 0.0
        for name, count in reaction.net_change.items():
            thermo = self.mechanism.species_named(name).polynomial
            assert thermo is not None
            standard = thermo.standard_pressure / (GAS_CONSTANT_LITRE_PASCAL * self.T)
            potential = float(thermo.g(self.T)) / (GAS_CONSTANT * self.T) - math.log(standard)
            exponent += count * potential
        return forward * math.exp(exponent)

    def production(self, c: Mapping[str, float], of: Mechanism, M_factor: float = 1.0) -> Array:
        M = self.fixed_M and self.fixed_M * M_factor
        return production_rates(of, T=self.T, concentrations=c, third_body=M or "off")

    def factors(self, c: Mapping[str, float], M_factor: float = 1.0) -> Array:
        """Of each step. `M_factor` scales the whole bath."""
        factors = np.ones(len(self.mechanism.reactions))
        if self._varying:
            bath = {name: amount * M_factor for name, amount in c.items()}
            factors[self._varying] = self.production(bath, self._probe, M_factor)[len(c) :]
        return np.take(factors, self._owners)

    def k(self, c: Mapping[str, float]) -> list[float]:
        """Of each step, with any [M] in it."""
        return list((self._numbers * self.factors(c)).tolist())

    def bath_orders(self, c: Mapping[str, float], species: str | None) -> Array:
        """d ln k/d ln c of each step for one species, or with None for the whole bath."""
        up, down = (
            self.factors({**c, species: c[species] * f}) if species else self.factors(c, f)
            for f in (math.exp(_NUDGE), math.exp(-_NUDGE))
        )
        ratios = np.divide(up, down, out=np.ones_like(up), where=up * down > 0)
        return np.asarray(np.log(ratios) / (2 * _NUDGE))

    def constants(self, c: Mapping[str, float], used: list[int]) -> list[Constant]:
        factors, constants, bodies = self.factors(c).tolist(), [], {}
        for j in used:
            step, reaction = self.steps[j], self.mechanism.reactions[self._owners[j]]
            value, meaning = float(self._numbers[j]), replace(reaction, reversible=False)
            if step.constant != self._names[self._owners[j]][0]:
                meaning = replace(meaning, reactants=reaction.products, products=reaction.reactants)
            remark = ""
            if step.third_body and reaction.third_body:
                bodies[step.third_body] = factors[j], self._body_meaning(reaction.third_body)
            else:
                value *= factors[j]
                remark = f" ({reaction.rate.label}, at this pressure)" * _follows_bath(reaction)
            constants.append(Constant(step.constant, value, meaning.equation + remark))
        return constants + [Constant(name, *rest) for name, rest in bodies.items()]

    def _body_meaning(self, body: ThirdBody) -> str:
        total = "the fixed total" if self.fixed_M else "the total concentration"
        if body == ThirdBody():
            return total
        weights = [f"{name} {value:g}" for name, value in body.efficiencies.items()]
        return f"{total}, weighted: {', '.join([*weights, f'others {body.default_efficiency:g}'])}"

    def check(self) -> None:
        """The steps must add up to the reactor's own rates, in a mixture where all of them run."""
        c = {name: amount + 0.01 * (self.total or 1.0) for name, amount in self.start.items()}
        misses = dict(zip(c, self.production(c, self.mechanism).tolist(), strict=True))
        sizes = dict.fromkeys(c, 0.0)
        for step, k in zip(self.steps, self.k(c), strict=True):
            rate = k * math.prod(c[name] ** order for name, order in step.orders.items())
            for name, count in step.change.items():
                misses[name] -= count * rate
                sizes[name] += abs(count * rate)
        if wrong := [name for name in c if not abs(misses[name]) <= 1e-7 * sizes[name] + 1e-250]:
            raise SolverError(
                f"the rates that make and use {wrong[0]} cannot be written as mass action",
                "Give those reactions Arrhenius rates.",
            )


def _follows_bath(reaction: Reaction) -> bool:
    return reaction.rate.follows_pressure or bool(reaction.enclosed_collider)


def _probe(mechanism: Mechanism, varying: list[int]) -> Mechanism:
    """Each of these reactions makes a marker out of nothing, at a rate that is its factor."""
    markers, sources = [], []
    for index in varying:
        reaction = mechanism.reactions[index]
        rate = reaction.rate if _follows_bath(reaction) else Arrhenius(1.0)
        markers.append(Species(f"factor {index}"))
        sources.append(Reaction({}, {markers[-1].name: 1.0}, rate, third_body=reaction.third_body))
    return Mechanism((*(Species(each.name) for each in mechanism.species), *markers), (*sources,))


def _constant_names(reactions: tuple[Reaction, ...]) -> list[tuple[str, str]]:
    """Forward and reverse. A constant keeps its id if it can, and never takes another's."""
    labels = [re.sub(r"^k_?(?=.)", "", "_".join(r.id.split())) for r in reactions]
    taken = [*labels, *(f"-{x}" for x, r in zip(labels, reactions, strict=True) if r.reversible)]
    chosen = []
    for number, label in enumerate(labels, 1):
        if not label or taken.count(label) > 1:
            label = str(number)
            while label in taken or f"-{label}" in taken:
                label = f"step{label}"
        chosen.append(label)
    return [(f"k{x}" if re.match(r"-|\d|.$", x) else f"k_{x}", f"k-{x}") for x in chosen]
