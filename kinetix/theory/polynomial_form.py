"""A mechanism with molecules, rewritten in the polynomials and rate laws that reactors run."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism.model import Mechanism, Species
from kinetix.mechanism.rates import Arrhenius, RateLaw, TransitionState
from kinetix.theory.polynomial_fits import fit_polynomial
from kinetix.theory.rate_fits import fit_chebyshev, percent
from kinetix.theory.tst.transition_state import Step
from kinetix.thermo.atomisation import knows_enthalpy, knows_heat_capacity
from kinetix.thermo.model import common_zero
from kinetix.thermo.polynomials import ConstantCp, Nasa9, Polynomial

# An adiabatic run gets fits over this range, or as much of it as a series in 1/T can span.
_COLDEST, _HOTTEST = 150.0, 6000.0
_WIDEST_RATIO = 80.0
# Of each piece of a thermo fit.
_RANGE_RATIO = 1.5
_RATE_TOLERANCE = 1e-7
# Networks are fitted from this factor below the starting pressure to this factor above.
_PRESSURE_REACHES = (20.0, 2.0)
_ROUGH_FIT = 0.02


@dataclass(frozen=True)
class _ReactorFit(Nasa9):
    """A fit that holds only where its model does, so that a run beyond gets its warning."""

    model_range: tuple[float, float] = (0.0, math.inf)

    @property
    def temperature_range(self) -> tuple[float, float]:
        low, high = self.model_range
        return max(low, self.temperatures[0]), min(high, self.temperatures[-1])


def unfitted(mechanism: Mechanism) -> list[Species]:
    """The species whose thermo is not yet a polynomial."""
    return [s for s in mechanism.species if not isinstance(s.thermo, Polynomial | None)]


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
        names = [name for name in reaction.net_change if mechanism.species_named(name).thermo]
        if names and (needs_heats or reaction.needs_thermo):
            what = "the reverse rate" if reaction.needs_thermo else "the heat"
            with placed_at(reaction.where):
                common_zero(mechanism.thermo_of(names, what), f"{what} of {reaction.equation}")
        is_computed = isinstance(reaction.rate, TransitionState)
        reactions.append(
            replace(reaction, rate=rate_law(Step(mechanism, reaction))) if is_computed else reaction
        )
    species = []
    for entry in mechanism.species:
        with placed_at(entry.where):
            species.append(replace(entry, thermo=polynomial(entry)))
    return replace(mechanism, species=tuple(species), reactions=tuple(reactions))


def for_reactor(
    mechanism: Mechanism, T: float, P: float, is_isothermal: bool, reach: tuple[float, float] | None
) -> tuple[Mechanism, list[Notice]]:
    """The mechanism for a run that starts at T and P, and what there is to say about it.

    Networks are fitted about P, over the temperatures `reach` that an adiabatic run should cover.
    """
    notices: list[Notice] = []
    if not mechanism.needs_fitting:
        return mechanism, notices
    if mechanism.falloff and mechanism.molecules:
        span = (T, T) if is_isothermal or reach is None else reach
        mechanism, notices = _with_falloff(mechanism, span, P)
    if is_isothermal:
        return _at_temperature(mechanism, T), notices
    low = max(min(_COLDEST, T / 2), 2 * T / _WIDEST_RATIO)
    return _fitted(mechanism, low, min(max(_HOTTEST, 2 * T), _WIDEST_RATIO * low)), notices


@lru_cache(maxsize=4)
def _with_falloff(
    mechanism: Mechanism, T: tuple[float, float], P: float
) -> tuple[Mechanism, list[Notice]]:
    # Imported here because mechanisms without networks should not wait for it.
    from kinetix.theory.rrkm.fits.fitted_reactions import fit_networks
    from kinetix.theory.rrkm.fits.pressure_fits import Region

    assert mechanism.falloff is not None
    if P <= 0:
        raise InputError("pressure-dependent rates need a pressure", "Give the mixture some gas.")
    for reach in _PRESSURE_REACHES:
        region = Region(T, (P / reach, P * reach))
        fitted = fit_networks(mechanism, "chebyshev", region, _RATE_TOLERANCE, keeps_species=True)
        # No series follows a jump, and at one temperature a narrow range may well avoid it.
        if not fitted.has_steps or T[0] < T[1]:
            break
    notices = list(fitted.notices)
    worst = max(
        (route for route in fitted.routes if route.is_main), key=lambda r: r.error, default=None
    )
    if worst and worst.error > _ROUGH_FIT:
        reaction = worst.reaction
        message = f"the falloff of {reaction.equation} is followed only to {percent(worst.error)}"
        notices.append(Notice(message, reaction.where))
    return fitted.mechanism, notices


@lru_cache(maxsize=4)
def _at_temperature(mechanism: Mechanism, T: float) -> Mechanism:
    """Exact at T, and meant for no other temperature."""

    def polynomial(species: Species) -> Polynomial | None:
        if isinstance(model := species.thermo, Polynomial | None):
            return model
        if knows_enthalpy(model) and knows_heat_capacity(model):
            h, s, cp = (float(function(T)) for function in (model.h, model.s, model.cp))
        else:
            # At a fixed temperature the rates need G alone.
            h, s, cp = float(model.g(T)), 0.0, 0.0
        return ConstantCp(T, h, s, cp, *model.temperature_range, model.standard_pressure)

    def rate_law(step: Step) -> RateLaw:
        # All of ln k goes in the exponent, where it cannot underflow before the reverse is taken.
        return Arrhenius(1.0, 0.0, -GAS_CONSTANT * T * float(step.log_rate(np.array([T]))[0]))

    return rewritten(mechanism, polynomial, rate_law, needs_heats=False)


@lru_cache(maxsize=4)
def _fitted(mechanism: Mechanism, low: float, high: float) -> Mechanism:
    bounds = np.geomspace(low, high, 1 + math.ceil(math.log(high / low, _RANGE_RATIO))).tolist()

    def polynomial(species: Species) -> Polynomial | None:
        if isinstance(model := species.thermo, Polynomial | None):
            return model
        fitted = fit_polynomial(model, Nasa9, bounds).polynomial
        return _ReactorFit(
            fitted.temperatures,
            fitted.coefficients,
            model.standard_pressure,
            model.temperature_range,
        )

    def rate_law(step: Step) -> RateLaw:
        return fit_chebyshev(step.log_rate, low, high, _RATE_TOLERANCE)[0]

    return rewritten(mechanism, polynomial, rate_law, needs_heats=True)
