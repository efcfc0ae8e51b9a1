"""Species, reactions and the mechanism that holds them."""

import re
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from importlib import import_module
from typing import Any

from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.mechanism.falloff import FalloffSettings
from kinetix.mechanism.pickles import accept_older_pickles
from kinetix.mechanism.rates import Arrhenius, BathGas, Falloff, RateLaw, TransitionState
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.solution import Solution
from kinetix.mechanism.transport import Transport
from kinetix.thermo.atomisation import Classical
from kinetix.thermo.molecule import Molecular, Molecule
from kinetix.thermo.polynomials import Polynomial
from kinetix.units import Quantity

Thermo = Polynomial | Molecular | Classical


@dataclass(frozen=True, slots=True)
class Species:
    """A species. `composition` counts atoms by symbol (`Ar`; `E` for electrons), where known.

    A condensed species is a pure solid or liquid, of activity 1; any other is an ideal gas.
    `note` is the species' own or, if it has none, `thermo_note`.
    """

    name: str
    composition: Mapping[str, float] | None = None
    thermo: Thermo | None = None
    note: str = ""
    where: Location | None = field(default=None, compare=False)
    is_condensed: bool = False
    # What changes no result is not compared, which keeps it out of a checkpoint's digest.
    transport: Transport | None = field(default=None, compare=False)
    thermo_note: str = field(default="", compare=False)

    @property
    def polynomial(self) -> Polynomial | None:
        """The thermo, for code that runs only after other models have been fitted."""
        assert self.thermo is None or isinstance(self.thermo, Polynomial)
        return self.thermo


@dataclass(frozen=True, slots=True)
class ThirdBody:
    """[M]: the sum of all concentrations, each times its efficiency."""

    efficiencies: Mapping[str, float] = field(default_factory=dict)
    default_efficiency: float = 1.0

    @property
    def name(self) -> str:
        """The one species that collides, as in `(+AR)`, or else `M`."""
        if self.default_efficiency == 0 and list(self.efficiencies.values()) == [1.0]:
            return next(iter(self.efficiencies))
        return "M"


@dataclass(frozen=True, slots=True)
class Reaction:
    """One entry of a mechanism.

    `third_body` multiplies an Arrhenius rate by [M], or is the [M] of a falloff rate. A species
    that is named on both sides is an ordinary reactant and product. A reversible reaction takes
    its reverse rate from `reverse_rate` if that is given, and otherwise from the species' thermo.
    `orders` and `reverse_orders` hold only the orders that the file sets.
    """

    reactants: Mapping[str, float]
    products: Mapping[str, float]
    rate: RateLaw
    reversible: bool = False
    third_body: ThirdBody | None = None
    reverse_rate: Arrhenius | None = None
    orders: Mapping[str, float] = field(default_factory=dict)
    reverse_orders: Mapping[str, float] = field(default_factory=dict)
    duplicate: bool = False
    note: str = ""
    where: Location | None = field(default=None, compare=False)
    id: str = field(default="", compare=False)

    @property
    def equation(self) -> str:
        return self.spelled("{:.15g}".format)

    def spelled(self, number: Callable[[float], str], ending: str = "") -> str:
        """The equation, with the coefficients as `number` writes them."""
        if collider := self.enclosed_collider:
            ending = f" (+{collider})"
        sides = []
        for side in (self.reactants, self.products):
            terms = [name if n == 1 else f"{number(n)} {name}" for name, n in side.items()]
            sides.append(" + ".join(terms + ["M"] * self.has_plain_M) + ending)
        return (" <=> " if self.reversible else " => ").join(sides).strip()

    @property
    def needs_thermo(self) -> bool:
        return self.reversible and self.reverse_rate is None

    @property
    def has_plain_M(self) -> bool:
        """Whether [M] multiplies the rate, as `+ M` says."""
        return self.third_body is not None and not isinstance(self.rate, Falloff)

    @property
    def enclosed_collider(self) -> str | None:
        """The name that the equation has in parentheses, as in `(+M)`."""
        if self.third_body is None:
            return "M" if self.rate.follows_mixture else None
        return None if self.has_plain_M else self.third_body.name

    @property
    def order(self) -> float:
        """The sum of the forward orders, which sets the unit of A."""
        return sum({**self.reactants, **self.orders}.values()) + self.has_plain_M

    @property
    def net_change(self) -> dict[str, float]:
        """Products minus reactants, without the species that come out unchanged."""
        change = dict(self.products)
        for name, count in self.reactants.items():
            change[name] = change.get(name, 0.0) - count
        return {name: count for name, count in change.items() if count}

    @property
    def bath_gases(self) -> tuple[BathGas, ...]:
        return self.rate.bath_gases if isinstance(self.rate, Falloff) else ()

    def with_colliders_among(self, names: Container[str]) -> "Reaction":
        """Without the efficiencies and falloff curves of other species."""
        rate = self.rate.with_colliders({n: n for n in self.rate.colliders if n in names})
        if body := self.third_body:
            left = {name: value for name, value in body.efficiencies.items() if name in names}
            return replace(self, rate=rate, third_body=replace(body, efficiencies=left))
        return self if rate is self.rate else replace(self, rate=rate)

    def one_way_pair(self) -> "tuple[Reaction, Reaction]":
        """A reaction with an explicit reverse rate as two irreversible ones."""
        assert self.reverse_rate
        forward = replace(self, reversible=False, reverse_rate=None, reverse_orders={})
        turned = replace(forward, reactants=self.products, products=self.reactants)
        return forward, replace(turned, rate=self.reverse_rate, orders=self.reverse_orders)

    def multiplied(self, factor: float) -> "Reaction":
        """The same reaction with both directions `factor` times as fast."""
        reverse = self.reverse_rate and self.reverse_rate.times(factor)
        return replace(self, rate=self.rate.times(factor), reverse_rate=reverse)


accept_older_pickles(Species, Reaction)


@dataclass(frozen=True, slots=True)
class Phase:
    """What a YAML phase says that Kinetix only writes back.

    `transport` is Cantera's model, or None to choose one. `state` may hold T, P, and X or Y.
    """

    transport: str | None = None
    state: Mapping[str, float | Mapping[str, float]] = field(default_factory=dict)
    note: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Mechanism:
    """Species and reactions in file order, as `kinetix.load` returns them.

    `warnings` lists what was accepted with a remark, and `files` every file that was read.
    `atomic_weights` holds only those that the file defines.
    """

    species: tuple[Species, ...]
    reactions: tuple[Reaction, ...]
    name: str = "gas"
    description: str = ""
    simulation: Settings = field(default_factory=Settings)
    falloff: FalloffSettings | None = None
    warnings: tuple[Notice, ...] = ()
    files: tuple[str, ...] = ()
    atomic_weights: Mapping[str, float] = field(default_factory=dict)
    solution: Solution | None = None
    # A plain default is a class attribute, which serves older pickles too.
    phase: Phase = Phase()
    # Set where networks were fitted. Their names are often labels that CHEMKIN cannot hold.
    may_be_renamed: bool = False

    def __repr__(self) -> str:
        counts = f"{len(self.species)} species, {len(self.reactions)} reactions"
        return f"<Mechanism {self.name}: {counts}>"

    def multiplied(self, factors: Mapping[Any, Quantity] | str) -> "Mechanism":
        """With both directions of some reactions faster by a factor: `{38: 5}`, or `"38:5"`.

        A reaction is named by its number from 1, its `id` or its equation.
        """
        return _derived("multipliers", "multiplied", self, factors)

    def with_rate(
        self,
        reaction: int | str,
        k: Quantity | None = None,
        *,
        A: Quantity | None = None,
        b: Quantity | None = None,
        Ea: Quantity | None = None,
        kr: Quantity | None = None,
    ) -> "Mechanism":
        """With a constant `k` for this reaction, or other Arrhenius parameters.

        `kr` is a constant for its reverse. Numbers are in mol, L, s and J/mol. The rest stays.
        """
        return _derived("editing", "with_rate", self, reaction, k, (A, b, Ea), kr)

    def without(
        self,
        species: str | Iterable[str] | None = None,
        reactions: int | str | Iterable[int | str] | None = None,
    ) -> "Mechanism":
        """Without these reactions, and without these species and all that they take part in."""
        return _derived("editing", "without", self, species, reactions)

    def joined(self, other: "Mechanism") -> "Mechanism":
        """With the other's species and reactions after its own. A shared species keeps its data."""
        return _derived("editing", "joined", self, other)

    @property
    def species_names(self) -> list[str]:
        return list(self._positions)

    @property
    def elements(self) -> list[str]:
        """The element symbols, in order of first appearance."""
        return list(dict.fromkeys(e for species in self.species for e in species.composition or ()))

    @property
    def weights_in_use(self) -> dict[str, float]:
        """Those of `atomic_weights` whose elements are in some species."""
        return {e: self.atomic_weights[e] for e in self.elements if e in self.atomic_weights}

    @cached_property
    def molecules(self) -> list[tuple[Molecule, Location | None]]:
        """Every conformer and transition state, with where it is described."""
        molecular = ((s.thermo, s.where) for s in self.species if isinstance(s.thermo, Molecular))
        saddles = ((r.rate, r.where) for r in self.reactions if isinstance(r.rate, TransitionState))
        return [
            *((molecule, where) for thermo, where in molecular for molecule in thermo.conformers),
            *((molecule, where) for rate, where in saddles for molecule in rate.surfaces),
        ]

    @cached_property
    def needs_fitting(self) -> bool:
        """Whether it has molecules or thermo models that reactors cannot run as they are."""
        is_plain = (isinstance(species.thermo, Polynomial | None) for species in self.species)
        return bool(self.molecules) or not all(is_plain)

    @cached_property
    def condensed(self) -> list[Species]:
        return [species for species in self.species if species.is_condensed]

    @cached_property
    def rates_use_thermo(self) -> bool:
        return any(step.needs_thermo or step.rate.follows_thermo for step in self.reactions)

    @cached_property
    def needs_temperature(self) -> bool:
        rates = (rate for step in self.reactions for rate in (step.rate, step.reverse_rate) if rate)
        return self.rates_use_thermo or any(
            not isinstance(rate, Arrhenius) or rate.b or rate.Ea for rate in rates
        )

    @cached_property
    def without_thermo(self) -> list[str]:
        return [species.name for species in self.species if species.thermo is None]

    @cached_property
    def equations(self) -> list[str]:
        return [reaction.equation for reaction in self.reactions]

    def thermo_of(self, names: Iterable[str], purpose: str) -> dict[str, Thermo]:
        models = {name: self.species[self._positions[name]].thermo for name in names}
        if bare := [name for name, model in models.items() if model is None]:
            raise InputError(f"{purpose} needs the thermo of {bare[0]}", "Add it under `species`.")
        return {name: model for name, model in models.items() if model}

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {species.name: index for index, species in enumerate(self.species)}

    def species_index(self, name: str) -> int:
        """The position of the species with this name, ignoring case if that is unambiguous."""
        if name in self._positions:
            return self._positions[name]
        matches = [known for known in self._positions if known.lower() == name.lower()]
        if len(matches) == 1:
            return self._positions[matches[0]]
        if matches:
            raise InputError(f"{name!r} could be {' or '.join(matches)}", "Match the letter case.")
        raise InputError(
            f"{self.name} has no species {name!r}",
            suggest(name, self._positions, "`kinetix check --species` lists the names."),
        )

    def species_named(self, name: str) -> Species:
        return self.species[self.species_index(name)]

    def species_indices(self, names: str | Iterable[str]) -> tuple[int, ...]:
        """The positions of listed species. In one text, commas may separate names or be in them."""
        if isinstance(names, str):
            names = split_names(names, self._positions)
        if not (positions := tuple(dict.fromkeys(map(self.species_index, names)))):
            raise InputError("the list of species is empty", "Name at least one.")
        return positions


def _derived(module: str, function: str, *arguments: object) -> Mechanism:
    """By name, since the functions of `derived/` import this module."""
    new: Mechanism = getattr(import_module(f"{__package__}.derived.{module}"), function)(*arguments)
    return new


def split_names(text: str, known: Iterable[str]) -> list[str]:
    """The names in a list. A comma separates them unless it is part of a known one."""
    spellings = {name.lower() for name in known}
    pieces, names = re.findall(r"[^,\s]+", text), []
    while pieces:
        runs = (n for n in range(len(pieces), 1, -1) if ",".join(pieces[:n]).lower() in spellings)
        length = next(runs, 1)
        names.append(",".join(pieces[:length]))
        del pieces[:length]
    return names
