"""A mechanism with molecules, rewritten in the polynomials and rate laws that reactors run."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.mechanism.model import Mechanism, Species
from kinetix.mechanism.rates import Arrhenius, RateLaw, TransitionState
from kinetix.theory.rate_fits import fit_chebyshev
from kinetix.theory.transition_state import Step, placed_at
from kinetix.thermo.fitting import fit_polynomial
from kinetix.thermo.model import common_zero
from kinetix.thermo.molecule import Molecular
from kinetix.thermo.polynomials import ConstantCp, Nasa9, Polynomial

# An adiabatic run gets fits over this range, or as much of it as a series in 1/T can span.
_COLDEST, _HOTTEST = 150.0, 6000.0
_WIDEST_RATIO = 80.0
# Of each piece of a thermo fit.
_RANGE_RATIO = 1.5
_RATE_TOLERANCE = 1e-7


def rewritten(
    mechanism: Mechanism,
    polynomial: Callable[[Species], Polynomial | None],
    rate_law: Callable[[Step], RateLaw],
    needs_heats: bool,
) -> Mechanism:
    """Polynomials do not know their zero of energy, so this is the last place to compare zeros.

    With `needs_heats`, every reaction must have a meaningful heat, not just the reversible ones.
    """
    reactions = []
    for reaction in mechanism.reactions:
        names = [
            name
            for name in reaction.net_change
            if mechanism.species[mechanism.species_index(name)].thermo
        ]
        if names and (needs_heats or reaction.needs_thermo):
            what = (
                "the reverse rate"
                if reaction.needs_thermo
                else "outside an isothermal reactor, the heat"
            )
            with placed_at(reaction):
                common_zero(mechanism.thermo_of(names, what), f"{what} of {reaction.equation}")
        is_computed = isinstance(reaction.rate, TransitionState)
        reactions.append(
            replace(reaction, rate=rate_law(Step(mechanism, reaction))) if is_computed else reaction
        )
    species = tuple(replace(entry, thermo=polynomial(entry)) for entry in mechanism.species)
    return replace(mechanism, species=species, reactions=tuple(reactions))


def at_temperature(mechanism: Mechanism, T: float) -> Mechanism:
    """Exact at T, and meant for no other temperature."""
    return _at_temperature(mechanism, T) if mechanism.molecules else mechanism


@lru_cache(maxsize=4)
def _at_temperature(mechanism: Mechanism, T: float) -> Mechanism:
    def polynomial(species: Species) -> Polynomial | None:
        if not isinstance(model := species.thermo, Molecular):
            return model
        h, s, cp = (float(function(T)) for function in (model.h, model.s, model.cp))
        return ConstantCp(T, h, s, cp, *model.temperature_range, model.standard_pressure)

    def rate_law(step: Step) -> RateLaw:
        # All of ln k goes in the exponent, where it cannot underflow before the reverse is taken.
        return Arrhenius(1.0, 0.0, -GAS_CONSTANT * T * float(step.log_rate(np.array([T]))[0]))

    return rewritten(mechanism, polynomial, rate_law, needs_heats=False)


def around(mechanism: Mechanism, T: float) -> Mechanism:
    """Fitted closely enough for an adiabatic run that starts at T."""
    if not mechanism.molecules:
        return mechanism
    low = max(min(_COLDEST, T / 2), 2 * T / _WIDEST_RATIO)
    return _fitted(mechanism, low, min(max(_HOTTEST, 2 * T), _WIDEST_RATIO * low))


@lru_cache(maxsize=4)
def _fitted(mechanism: Mechanism, low: float, high: float) -> Mechanism:
    bounds = np.geomspace(low, high, 1 + math.ceil(math.log(high / low, _RANGE_RATIO))).tolist()

    def polynomial(species: Species) -> Polynomial | None:
        if not isinstance(model := species.thermo, Molecular):
            return model
        return fit_polynomial(model, Nasa9, bounds).polynomial

    def rate_law(step: Step) -> RateLaw:
        return fit_chebyshev(step.log_rate, low, high, _RATE_TOLERANCE)[0]

    return rewritten(mechanism, polynomial, rate_law, needs_heats=True)
