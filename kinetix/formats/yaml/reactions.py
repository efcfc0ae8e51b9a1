"""Reading one entry of a `reactions` list."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from kinetix.errors import InputError, Notice
from kinetix.formats.yaml.colliders import Entry, implied_collider, spectators, without_one
from kinetix.formats.yaml.equations import Equation, Names, parse_equation
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.rates import RATE_KEYS, RateForm, rate_form, read_arrhenius
from kinetix.formats.yaml.transition_states import read_transition_state
from kinetix.formats.yaml.unit_system import UnitSystem
from kinetix.mechanism.model import Reaction, Species, ThirdBody
from kinetix.mechanism.rates import Arrhenius, Falloff, RateLaw

_KEYS = (
    *("equation", "type", *RATE_KEYS, "efficiencies", "default-efficiency", "orders"),
    *("reverse-orders", "duplicate", "negative-A", "negative-orders", "nonreactant-orders"),
    *("units", "note", "id"),
)
_UNSUPPORTED_KEYS = {
    **dict.fromkeys(("sticking-coefficient", "coverage-dependencies"), "surface reactions"),
    **dict.fromkeys(("beta", "exchange-current-density-formulation"), "electrochemistry"),
    **dict.fromkeys(("cross-sections", "energy-levels"), "plasma reactions"),
    "colliders": "linear-Burke reactions",
}
_LOOSE_PARAMETERS = ("A", "b", "Ea", "k", "rate")
_FALLOFF_FORMS = ("falloff", "chemically-activated")


@dataclass
class ReactionReader:
    """Reads the reactions of one phase or short-form file, and collects the warnings."""

    names: Names
    skip_undeclared_third_bodies: bool = False
    species: Mapping[str, Species] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def read(self, section: Node, units: UnitSystem, declared_only: bool = False) -> list[Entry]:
        entries = []
        for node, system in units.entries(section):
            try:
                entry = self._entry(node, system.within(node), declared_only)
            except InputError as error:
                raise error.at(node.where) from None
            if entry:
                entries.append(entry)
        return entries

    def _entry(self, node: Node, units: UnitSystem, declared_only: bool) -> Entry | None:
        if node.get("equation") is None:
            node.refuse_mistyped_keys(_KEYS)
        equation = parse_equation(node.require("equation").text(), self.names)
        orders = self._by_species(node, "orders")
        used = (*equation.reactants, *equation.products, *orders)
        if declared_only and not all(name in self.names for name in used):
            return None
        form = rate_form(node)
        self._check_keys(node, form)
        equation = _fit_to_form(node, equation, form)
        efficiencies = self._by_species(node, "efficiencies")
        collider = _collider(node, equation, form, efficiencies)
        if self.skip_undeclared_third_bodies:
            if collider and collider not in self.names:
                return None
            efficiencies = {name: x for name, x in efficiencies.items() if name in self.names}
        body = _third_body(node, equation, collider, efficiencies)
        reactants, products = equation.reactants, equation.products
        if collider and not equation.falloff:
            if body:
                reactants = without_one(reactants, collider)
                products = without_one(products, collider)
            elif collider in orders:
                orders[collider] += self._order_as_third_body(node, equation, collider)
        extra_order = 1 if body and not equation.falloff else 0
        reverse_orders = self._by_species(node, "reverse-orders")
        reverse_rate = None
        if reverse := node.get("reverse-rate-constant"):
            order = sum((products | reverse_orders).values()) + extra_order
            reverse_rate = read_arrhenius(reverse, units, order)
        rate: RateLaw
        if form.read is None:
            rate = read_transition_state(node, equation, self.species)
        else:
            rate = form.read(node, units, sum((reactants | orders).values()) + extra_order)
        reaction = Reaction(
            reactants,
            products,
            rate,
            reversible=equation.reversible,
            third_body=body,
            reverse_rate=reverse_rate,
            orders=orders,
            reverse_orders=reverse_orders,
            duplicate=node.flag("duplicate"),
            note=node.remark("note"),
            where=node.where,
        )
        self._check_unusual(node, reaction)
        return Entry(reaction, collider)

    def _by_species(self, node: Node, key: str) -> dict[str, float]:
        if (given := node.get(key)) is None:
            return {}
        values = {self.names.spelling(name): x.number() for name, x in given.fields().items()}
        if len(values) < len(given.fields()):
            raise given.error(f"`{key}` names a species twice", "Give each once.")
        return values

    def _check_keys(self, node: Node, form: RateForm) -> None:
        for key, value in node.fields().items():
            if key in _UNSUPPORTED_KEYS:
                raise value.error(
                    f"`{key}` belongs to {_UNSUPPORTED_KEYS[key]}, which Kinetix does not support",
                    "Give this reaction a gas-phase rate constant, or remove it.",
                )
            if key in _LOOSE_PARAMETERS:
                raise value.error(
                    f"unknown key {key!r}",
                    "Write `rate-constant: 1.5e8`, or `rate-constant: {A: ..., b: ..., Ea: ...}`.",
                )
            if key in RATE_KEYS and key not in form.keys:
                kind = node.remark("type") or form.name
                cause = f"`{key}` has no meaning in a reaction of type {kind}"
                raise value.error(cause, "Remove it, or correct `type`.")
        if self.names.short_form:
            node.refuse_unknown_keys(_KEYS)
        else:
            node.refuse_mistyped_keys(_KEYS)

    def _order_as_third_body(self, node: Node, equation: Equation, collider: str) -> float:
        """1 where Cantera would load this entry and count the collider on top of its order."""
        loads = equation.reactants[collider] > 1 or node.flag("nonreactant-orders")
        if self.names.short_form or equation.reversible or not loads:
            return 0.0
        message = (
            f"as in Cantera, {collider} is also the third body here, which adds 1 to its order; "
            "`type: elementary` prevents that"
        )
        self.notices.append(node.notice(message))
        return 1.0

    def _check_unusual(self, node: Node, reaction: Reaction) -> None:
        if reaction.needs_thermo and (reaction.orders or reaction.reverse_orders):
            raise node.error(
                f"{reaction.equation} has its own orders, so thermo cannot give its reverse rate",
                "Write it with `=>`, or add `reverse-rate-constant`.",
            )
        for flag in needed_flags(reaction):
            if not node.flag(flag):
                message = (
                    f"{reaction.equation} needs `{flag}: true` if that is meant; used as given"
                )
                self.notices.append(node.notice(message))


def needed_flags(reaction: Reaction) -> list[str]:
    """The flags by which a file confirms what is usually a mistake."""
    rate = reaction.rate
    terms = [rate.low, rate.high] if isinstance(rate, Falloff) else [rate, reaction.reverse_rate]
    orders = (*reaction.orders.values(), *reaction.reverse_orders.values())
    needed = {
        "negative-A": any(isinstance(term, Arrhenius) and term.A < 0 for term in terms),
        "negative-orders": any(order < 0 for order in orders),
        "nonreactant-orders": reaction.orders.keys() - reaction.reactants.keys()
        or reaction.reverse_orders.keys() - reaction.products.keys(),
    }
    return [flag for flag, is_needed in needed.items() if is_needed]


def _fit_to_form(node: Node, equation: Equation, form: RateForm) -> Equation:
    text = node.require("equation").text()
    if form.name in _FALLOFF_FORMS:
        if not equation.falloff:
            raise node.error(f"{text} has a falloff rate but no (+M)", "Put (+M) on both sides.")
    elif form.name == "Chebyshev" and equation.falloff and equation.collider == "M":
        # Decoration: the fit holds all of the pressure dependence.
        return replace(equation, collider=None, falloff=False)
    elif equation.collider and form.read is None:
        cause = f"{text} has a third body, but a transition state gives the high-pressure limit"
        raise node.error(cause, "Remove the third body from the equation.")
    elif equation.collider and "rate-constant" not in form.keys:
        cause = f"{text} has a third body, but its {form.name} rate already depends on pressure"
        raise node.error(cause, "Remove the third body from the equation.")
    elif equation.falloff:
        raise node.error(
            f"{text} is written as a falloff reaction but has no falloff rate",
            "Give `low-P-rate-constant` and `high-P-rate-constant`, or write `+ M`.",
        )
    return equation


def _collider(
    node: Node, equation: Equation, form: RateForm, efficiencies: dict[str, float]
) -> str | None:
    """The one species that acts as the third body, if there is one."""
    if equation.collider:
        return None if equation.collider == "M" else equation.collider
    if node.remark("type") == "elementary":
        return None
    if form.name != "three-body" and not efficiencies:
        return implied_collider(equation.reactants, equation.products)
    candidates = spectators(equation.reactants, equation.products)
    if len(candidates) > 1:
        candidates = [name for name in efficiencies if name in candidates]
    if (
        len(candidates) != 1
        or min(equation.reactants[candidates[0]], equation.products[candidates[0]]) < 1
    ):
        raise node.error(
            f"{node.require('equation').text()} has no clear third body",
            "Put `+ M` on both sides, or name the one collider under `efficiencies`.",
        )
    return candidates[0]


def _third_body(
    node: Node, equation: Equation, collider: str | None, efficiencies: dict[str, float]
) -> ThirdBody | None:
    given = node.get("default-efficiency")
    if equation.collider == "M":
        return ThirdBody(efficiencies, given.number() if given else 1.0)
    if efficiencies.keys() - {collider} or (given and (given.number() or not collider)):
        raise node.error(
            f"{node.require('equation').text()} has efficiencies for colliders it does not have",
            "Write the third body as M, or remove them.",
        )
    if collider is None:
        return None
    efficiency = efficiencies.get(collider, 1.0)
    # With an efficiency of 1, a collider on both sides is simply a reactant.
    return ThirdBody({collider: efficiency}, 0.0) if equation.falloff or efficiency != 1 else None
