"""Canonical transition-state theory for one reaction, in mol/L and s."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from kinetix.constants import BOLTZMANN, GAS_CONSTANT, GAS_CONSTANT_LITRE_PASCAL, PLANCK, WAVENUMBER
from kinetix.errors import InputError, placed_at
from kinetix.mechanism.model import Mechanism, Reaction, Thermo
from kinetix.mechanism.rates import TransitionState
from kinetix.theory.tst import tunnelling
from kinetix.thermo.model import Array, Zero, common_zero, entropy_gain
from kinetix.thermo.modes import Terms, sum_levels
from kinetix.thermo.molecule import Molecular

if TYPE_CHECKING:
    from kinetix.theory.tst.variational import Surfaces

_SADDLE = "the transition state"


def gibbs_at_unit_concentration(model: Thermo, T: Array) -> Array:
    return model.g(T) - T * entropy_gain(model, GAS_CONSTANT_LITRE_PASCAL * T)


def _transform(T: Array, sums: Array, depth: float = 0.0) -> Terms:
    """Of values on cells that start `depth` below zero."""
    cells = np.flatnonzero(sums)
    return sum_levels(T, cells.astype(float) - depth, sums[cells])


class Step:
    """A reaction with a transition state, and the thermo of everything in it."""

    def __init__(self, mechanism: Mechanism, reaction: Reaction) -> None:
        assert isinstance(reaction.rate, TransitionState)
        self.reaction, self.rate = reaction, reaction.rate
        self.molecularity = sum(reaction.reactants.values())
        self._surfaces: Surfaces | None = None
        self._is_rounded = bool(mechanism.falloff and mechanism.falloff.mess)
        self._purpose = f"the rate of {reaction.equation}"
        with placed_at(reaction.where):
            self.models = mechanism.thermo_of(reaction.reactants, self._purpose)
            self.models[_SADDLE] = self.rate.molecule
            zero = common_zero(self.models, self._purpose)
            if reaction.reversible:
                products = mechanism.thermo_of(reaction.products, self._purpose)
                common_zero({**self.models, **products}, f"the reverse of {reaction.equation}")
        for name in reaction.products:
            model = mechanism.species_named(name).thermo
            if model and model.zero is zero and zero is not Zero.OWN:
                self.models[name] = model
        self.has_products = (
            bool(reaction.products) and reaction.products.keys() <= self.models.keys()
        )

    def _above(self, side: Mapping[str, float], value: Callable[[Thermo], Array]) -> Array:
        """A property of the transition state less that of one side."""
        below = sum(count * value(self.models[name]) for name, count in side.items())
        return np.asarray(value(self.rate.molecule) - below)

    def _barrier(self, side: Mapping[str, float]) -> float | None:
        models = [(self.models.get(name), count) for name, count in side.items()]
        levels = [n * model.ground_energy for model, n in models if isinstance(model, Molecular)]
        return self.rate.top - sum(levels) if 0 < len(levels) == len(side) else None

    @property
    def forward_barrier(self) -> float | None:
        """Between ground levels, in J/mol; None where a side is not made of molecules."""
        return self._barrier(self.reaction.reactants)

    @property
    def reverse_barrier(self) -> float | None:
        if self.rate.product_energy is None:
            return self._barrier(self.reaction.products)
        return self.rate.top - self.rate.product_energy

    @property
    def has_one_surface(self) -> bool:
        return len(self.rate.surfaces) == 1

    def surfaces(self, T: float, size: int = 0) -> "Surfaces":
        """Counted directly, on at least `size` cells and as far as T needs."""
        # Imported here because a plain transition state needs no compiled code.
        from kinetix.theory.counting import reach
        from kinetix.theory.tst.variational import Surfaces

        if not self.has_one_surface:
            rate, depth = self.rate, self.eckart.cutoff if self.eckart else 0.0
            above = max(surface.ground_energy - rate.top for surface in rate.surfaces) / WAVENUMBER
            size = max(size, math.ceil(depth + above + reach([rate.molecule], T, 1.0)))
        if (counted := self._surfaces) is None or counted.size < size:
            with placed_at(self.reaction.where):
                counted = self._surfaces = Surfaces(self.rate, size, self._is_rounded)
        return counted

    def _narrowing(self, T: Array) -> Terms:
        """The terms of the flux through all the surfaces, less those of `rate.molecule` alone."""
        if self.has_one_surface:
            return Terms(*np.zeros((4, len(T))))
        surfaces = self.surfaces(T.max())
        flux, own = (_transform(T, n) for n in (surfaces.joined(surfaces.least), surfaces.own))
        return Terms(*np.subtract(flux, own))

    def activation(self, T: Array, standard_pressure: float) -> tuple[Array, Array, Array]:
        """The enthalpy, entropy and heat capacity of activation."""
        side, (_, H, S, Cp) = self.reaction.reactants, self._narrowing(T)
        return (
            H + self._above(side, lambda model: model.h(T)),
            S + self._above(side, lambda m: m.s(T) + entropy_gain(m, standard_pressure)),
            Cp + self._above(side, lambda model: model.cp(T)),
        )

    def log_classical_rate(self, T: Array, reverse: bool = False) -> Array:
        side = self.reaction.products if reverse else self.reaction.reactants
        gibbs = self._above(side, lambda model: gibbs_at_unit_concentration(model, T))
        own = np.log(BOLTZMANN * T / PLANCK) - gibbs / (GAS_CONSTANT * T)
        return np.asarray(own + self._narrowing(T).log_q)

    def log_flux(self, T: Array, zero: float) -> Array:
        """ln of the barrier's partition function, with its tunnelling, at 1 mol/L from `zero`."""
        own = (zero - gibbs_at_unit_concentration(self.rate.molecule, T)) / (GAS_CONSTANT * T)
        return np.asarray(own + self._narrowing(T).log_q + self.log_tunnelling(T))

    def log_tunnelling(self, T: Array) -> Array:
        if self.rate.tunnelling == "wigner":
            return tunnelling.log_wigner(T, self.rate.molecule.imaginary_frequencies[0])
        if self.eckart is None:
            return np.zeros_like(T)
        if self.rate.outer is None:
            return self.eckart.log_factor(T)
        from kinetix.theory.counting import convolve

        # Tunnelling widens only the inner bottleneck, so the two do not factor.
        surfaces, depth = self.surfaces(T.max()), self.eckart.cutoff
        inner = convolve(surfaces.least, self.eckart.increments(surfaces.size))
        quantum = _transform(T, surfaces.joined(inner, depth), depth)
        return np.asarray(quantum.log_q - _transform(T, surfaces.joined(surfaces.least)).log_q)

    @cached_property
    def eckart(self) -> tunnelling.Eckart | None:
        rate, reaction = self.rate, self.reaction
        if not rate.tunnelling.endswith("eckart"):
            return None
        is_mess_form = rate.tunnelling != "eckart"
        sides = [
            (self.forward_barrier, reaction.reactants),
            (self.reverse_barrier, reaction.products),
        ]
        first, second = (depth / WAVENUMBER for depth in rate.depths or self._depths())
        # MESS stops at the ground of a well, but not at that of two fragments.
        limits = [h for h, side in sides if not is_mess_form or sum(side.values()) == 1]
        floors = [limit / WAVENUMBER for limit in (rate.cutoff, *limits) if limit is not None]
        frequency = rate.molecule.imaginary_frequencies[0]
        cutoff = max(min(first, second, *floors), 0.0)
        return tunnelling.Eckart(frequency, (first, second), cutoff, is_mess_form)

    def _depths(self) -> tuple[float, float]:
        forward, reverse = self.forward_barrier, self.reverse_barrier
        if forward is None or reverse is None:
            raise InputError(
                f"Eckart tunnelling in {self.reaction.equation} needs both sides' ground levels",
                "Describe them as molecules with energies on one zero; for the products, "
                "`product-energy` will do.",
                self.reaction.where,
            )
        if min(forward, reverse) <= 0:
            raise InputError(
                f"the transition state of {self.reaction.equation} lies below the "
                f"{'reactants' if forward <= 0 else 'products'}, so there is no Eckart barrier",
                "Check the energies, or use `tunnelling: none`.",
                self.reaction.where,
            )
        return forward, reverse

    def log_rate(self, T: Array, reverse: bool = False) -> Array:
        return self.log_classical_rate(T, reverse) + self.log_tunnelling(T)
