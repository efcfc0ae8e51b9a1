"""Molecules for other programs: the polynomials and rate laws that stand in for them."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kinetix.constants import GAS_CONSTANT, ROOM_TEMPERATURE
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius, RateLaw
from kinetix.results import Result, plain
from kinetix.theory.conditions import range_notices
from kinetix.theory.polynomial_fits import FORMS, PolynomialFit, fit_polynomial
from kinetix.theory.polynomial_form import rewritten, unfitted
from kinetix.theory.rate_fits import fit_arrhenius, fit_arrhenius_sum, percent
from kinetix.theory.rrkm.network import side_of
from kinetix.theory.rrkm.results import FalloffResult
from kinetix.theory.species_report import room_enthalpy
from kinetix.theory.tst.transition_state import Step
from kinetix.thermo.model import Zero
from kinetix.thermo.polynomials import Polynomial

FALLOFF_FORMS = ("plog", "chebyshev", "troe")
DEFAULT_BOUNDS = {"NASA7": (200.0, 1000.0, 3000.0), "NASA9": (200.0, 1000.0, 6000.0)}

_SAME_ENTHALPY = 10.0
# An exported rate is a modified Arrhenius law if that is this good, and otherwise a sum of them.
_ARRHENIUS_TOLERANCE = 0.02
_SUM_TOLERANCE = 2e-3
_NETWORK_TOLERANCE = 2e-3
_POOR_FIT = 0.1
_ROUTES_LISTED = 12
# A network is fitted over at least these ratios of temperature and of pressure.
_NARROWEST_T, _NARROWEST_P = 1.1, 10.0


@dataclass(frozen=True, eq=False, repr=False)
class NasaFit(Result):
    """`mechanism` holds the polynomials, ready for `save`; `fits` has each species' residuals."""

    model: str
    temperature_ranges: tuple[float, ...]
    species: tuple[Mapping[str, Any], ...]
    warnings: tuple[Notice, ...]
    mechanism: Mechanism = field(repr=False)
    fits: Mapping[str, PolynomialFit] = field(repr=False)

    def to_columns(self) -> dict[str, list[Any]]:
        """Each species' largest errors."""
        errors = [fit.largest_errors() for fit in self.fits.values()]
        columns = {
            f"error in {key}": [row[key] for row in errors] for key in next(iter(errors), ())
        }
        return {"species": list(self.fits), **columns}


def fit_species(
    pool: Mechanism, chosen: list[Species], form: str, bounds: tuple[float, ...]
) -> NasaFit:
    mechanism, fits, remarks = _fitted(replace(pool, falloff=None), chosen, form, bounds)
    if pool.falloff:
        limits = "the rates are high-pressure limits; `kinetix falloff --export` fits the falloff"
        remarks.insert(0, Notice(limits))
    entries = tuple(
        {
            "name": entry.name,
            "zero": str(entry.thermo.zero),
            "standard_pressure": entry.thermo.standard_pressure,
            "data": fits[entry.name].polynomial.coefficients,
            "max_error": fits[entry.name].largest_errors(),
        }
        for entry in chosen
        if entry.thermo
    )
    return NasaFit(form, bounds, entries, tuple(remarks), mechanism, fits)


def exportable(
    mechanism: Mechanism, progress: Callable[[float, str], object] | None = None
) -> tuple[Mechanism, list[Notice]]:
    """With fits for whatever other programs do not know, and warnings that give their errors."""
    if mechanism.falloff:
        mechanism, routes, remarks = _export_networks(mechanism, FALLOFF_FORMS[0], progress)
        if len(routes) > _ROUTES_LISTED:
            worst = max(routes, key=lambda route: (route["is_main"], route["error"]))
            remarks.append(Notice(f"each of {len(routes)} routes has its error in a note"))
            routes = [worst]
        return mechanism, remarks + [Notice(f"{r['equation']} is a {r['note']}") for r in routes]
    if (chosen := unfitted(mechanism)) or mechanism.molecules:
        mechanism, fits, remarks = _fitted(mechanism, chosen, "NASA7", DEFAULT_BOUNDS["NASA7"])
        return mechanism, [Notice(f"{n} is {_summary(fit)}") for n, fit in fits.items()] + remarks
    return mechanism, []


def with_fits(
    result: FalloffResult, form: str, progress: Callable[[float, str], object] | None = None
) -> FalloffResult:
    """With a fit for each channel, and those fits in place of its mechanism's networks."""
    mechanism, fits, remarks = _export_networks(result.mechanism, form, progress)
    by_route = {(tuple(one["reactants"]), tuple(one["products"])): one for one in fits}
    channels = (replace(c, fit=by_route.get((c.reactants, c.products))) for c in result.channels)
    notices = (*result.warnings, *remarks)
    return replace(result, channels=tuple(channels), warnings=notices, mechanism=mechanism)


def _widened(values: Sequence[float], ratio: float) -> tuple[float, float]:
    middle = math.sqrt(min(values) * max(values))
    return min(*values, middle / math.sqrt(ratio)), max(*values, middle * math.sqrt(ratio))


def _export_networks(
    mechanism: Mechanism, form: str, progress: Callable[[float, str], object] | None = None
) -> tuple[Mechanism, list[dict[str, Any]], list[Notice]]:
    """The mechanism with no molecules left, a description of each route's fit, and the warnings.

    The fits span the T and P of its `falloff` settings. A route's error covers both directions.
    """
    # Imported here because it brings in numba.
    from kinetix.theory.rrkm.fits.fitted_reactions import fit_networks
    from kinetix.theory.rrkm.fits.pressure_fits import Region

    settings = mechanism.falloff
    assert settings is not None
    if not (settings.T and settings.P):
        raise InputError(
            "a fit of the falloff needs its ranges",
            "Give `T` and `P` under `falloff`.",
            settings.where,
        )
    region = Region(_widened(settings.T, _NARROWEST_T), _widened(settings.P, _NARROWEST_P))
    networks = fit_networks(mechanism, form, region, _NETWORK_TOLERANCE, False, progress)
    low, high = min(region.T[0], ROOM_TEMPERATURE), max(region.T[1], 1.5 * ROOM_TEMPERATURE)
    bounds = (low, math.sqrt(low * high), high)
    result, fits, remarks = _fitted(
        networks.mechanism, unfitted(networks.mechanism), "NASA7", bounds
    )
    slips = {
        name: float(np.abs(fit.g_errors / (GAS_CONSTANT * fit.T)).max())
        for name, fit in fits.items()
    }
    extent = (
        f"from {region.T[0]:.5g} to {region.T[1]:.5g} K and {region.P[0]:.3g} to "
        f"{region.P[1]:.3g} Pa"
    )
    routes, noted = [], {}
    sources = {_sides(reaction): reaction for reaction in reversed(mechanism.reactions)}
    for route in networks.routes:
        reaction = route.reaction
        slip = reaction.reversible * sum(
            abs(n) * slips.get(name, 0.0) for name, n in reaction.net_change.items()
        )
        error, max_error = (one + slip * (1 + one) for one in (route.error, route.max_error))
        note = f"{form} fit {extent}, within {percent(error)}"
        if max_error > error:
            note += f", or {percent(max_error)} where wells are lumped further"
        source = sources.get(_sides(reaction), reaction)
        noted[id(reaction)] = replace(reaction, note=f"{source.note}\n{note}".strip(), id=source.id)
        routes.append(
            {
                "reactants": list(side_of(reaction.reactants)),
                "products": list(side_of(reaction.products)),
                "equation": reaction.equation,
                "form": form,
                "T": region.T,
                "P": region.P,
                "max_error": max_error,
                "note": note,
                "parameters": plain(reaction.rate),
                "error": error,
                "is_main": route.is_main,
            }
        )
    if poor := [route for route in routes if route["error"] > _POOR_FIT]:
        worst = max(poor, key=lambda route: (route["is_main"], route["error"]))
        other = "" if form == "chebyshev" or networks.has_steps else ", or use --fit chebyshev"
        remarks.append(
            Notice(
                f"the fit of {worst['equation']} is out by up to {percent(worst['error'])}; "
                f"narrow T and P{other}"
            )
        )
    if form == "chebyshev":
        remarks.append(Notice(f"a Chebyshev fit is meaningless outside its range, {extent}"))
    if settings.counting != "direct" and any(
        route.reaction.reversible for route in networks.routes
    ):
        remarks.append(
            Notice(
                "reverse rates follow the thermo, and so miss those of a Whitten-Rabinovitch count"
            )
        )
    result = replace(result, reactions=tuple(noted.get(id(old), old) for old in result.reactions))
    return result, routes, [*networks.notices, *remarks]


def _sides(reaction: Reaction) -> Hashable:
    """The same for a step and its reverse."""
    return frozenset(frozenset(side.items()) for side in (reaction.reactants, reaction.products))


def _summary(fit: PolynomialFit) -> str:
    errors, (low, high) = fit.largest_errors(), fit.polynomial.temperature_range
    return (
        f"fitted from {low:g} to {high:g} K, within {errors['Cp']:.2g} J/mol/K in Cp and "
        f"{errors['G']:.2g} J/mol in G"
    )


def _fitted(
    mechanism: Mechanism, chosen: list[Species], form: str, bounds: tuple[float, ...]
) -> tuple[Mechanism, dict[str, PolynomialFit], list[Notice]]:
    low, high = bounds[0], bounds[-1]
    fits, notes, remarks = {}, {}, []
    foreign: dict[Zero, list[str]] = {}
    for entry in chosen:
        assert entry.thermo is not None
        remarks += range_notices(entry.name, entry.thermo, np.array(bounds))
        with placed_at(entry.where):
            fits[entry.name] = fit_polynomial(entry.thermo, FORMS[form], bounds)
        notes[entry.name] = f"{_summary(fits[entry.name])}; counted from {entry.thermo.zero}"
        if (
            abs(shift := float(entry.thermo.h(ROOM_TEMPERATURE)) - room_enthalpy(entry.thermo))
            > _SAME_ENTHALPY
        ):
            remarks.append(
                Notice(
                    f"the fit of {entry.name} keeps the G of its recipe for the frequencies, "
                    "so at 298.15 K its H is "
                    f"{shift:+.0f} J/mol, and its S {shift / ROOM_TEMPERATURE:+.2g} J/mol/K, "
                    "from `kinetix thermo`'s"
                )
            )
        foreign.setdefault(entry.thermo.zero, []).append(entry.name)
    remarks += [
        Notice(
            f"the enthalpy of {', '.join(names)} is counted from {zero}, not from the elements"
            f"{' at 298.15 K' * (zero is Zero.COLD_ELEMENTS)}: "
            "do not mix the polynomials with tabulated data"
        )
        for zero, names in foreign.items()
        if zero is not Zero.FORMATION
    ]

    def polynomial(entry: Species) -> Polynomial | None:
        return fits[entry.name].polynomial if entry.name in fits else entry.polynomial

    def rate_law(step: Step) -> RateLaw:
        law: RateLaw
        law, error = fit_arrhenius(step.log_rate, low, high)
        if error > _ARRHENIUS_TOLERANCE:
            law, error = fit_arrhenius_sum(step.log_rate, low, high, _SUM_TOLERANCE)
        kind = (
            "a modified Arrhenius law" if isinstance(law, Arrhenius) else "a sum of Arrhenius terms"
        )
        extent = f"within {100 * error:.2g} % from {low:.5g} to {high:.5g} K"
        remarks.append(
            Notice(f"the rate of {step.reaction.equation} is written as {kind}, {extent}")
        )
        return law

    result = rewritten(mechanism, polynomial, rate_law, needs_heats=True)
    species = tuple(
        replace(entry, note=f"{entry.note}\n{notes[entry.name]}".strip())
        if entry.name in notes
        else entry
        for entry in result.species
    )
    return replace(result, species=species), fits, remarks
