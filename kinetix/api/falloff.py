"""`falloff` and `count_states`: RRKM theory on the networks of a mechanism."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from kinetix import units
from kinetix.api.measured_rates import Measurements
from kinetix.api.sources import Source, Treatment, open_treated, read_arguments
from kinetix.errors import InputError, Notice, announce
from kinetix.formats.text import PathLike
from kinetix.mechanism.falloff import COLLISIONS, COUNTINGS, ROTATIONS, FalloffSettings
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import read_choice
from kinetix.mechanism.warnings import bare_numbers
from kinetix.theory import conditions
from kinetix.theory.conventions import with_conventions
from kinetix.theory.export import FALLOFF_FORMS, with_fits
from kinetix.theory.falloff_units import in_units, read_units
from kinetix.theory.rrkm import populations as following
from kinetix.theory.rrkm.falloff import require_networks, solve_networks
from kinetix.theory.rrkm.network import Network
from kinetix.theory.rrkm.results import FalloffResult, StateCounts
from kinetix.theory.rrkm.states import tabulate_states
from kinetix.thermo.model import Array
from kinetix.units import Quantity

DEFAULT_ENERGIES = "0:40000:401"
DEFAULT_PRESSURES = "1:1e8:17:log"
MAX_STATES = 100_000


def falloff(
    source: Source,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    collisions: str | None = None,
    efficiency: Quantity | None = None,
    counting: str | None = None,
    rotations: str | None = None,
    grain: Quantity | None = None,
    measured: PathLike | None = None,
    fit: str | None = None,
    phase: str | None = None,
    conventions: str | None = None,
    reactant: str | None = None,
    populations: str | None = None,
    times: ArrayLike | None = None,
    units: str | Sequence[str] | None = None,
    progress: Callable[[float, str], object] | None = None,
    **treatment: Unpack[Treatment],
) -> FalloffResult:
    """Rate coefficients over T and P. What is left out comes from the file's `falloff` block.

    Args:
        T, P: numbers, lists or ranges.
        collisions: "master" for exponential-down steps, or "strong", which takes an `efficiency`.
        counting: "direct", "whitten-rabinovitch", or "mixed": direct for transition states only.
        rotations: "active" or "adiabatic".
        grain: in cm-1; by default it is chosen for each temperature.
        measured: a table of measured values of the first channel, to compare.
        fit: "plog", "chebyshev" or "troe", over the ranges of T and P.
        conventions: "kinetix" or "mess", for the grid, the kernel and Eckart's tunnelling.
        reactant: a well or an entrance; only its channels are returned.
        populations: a well or an entrance to follow in time, at each state.
        times: for that, in s; by default from before the first collision to the end.
        units: such as "cm3/molecule/s, atm", for the rate coefficients and pressures returned.
        progress: called with the share of the present stage that is done, and a text.
        treatment: as for `thermo_table`.
    """
    mechanism = with_conventions(open_treated(source, treatment, phase), conventions)
    settings = _overridden(
        mechanism,
        T=T,
        P=P,
        collisions=collisions,
        efficiency=efficiency,
        counting=counting,
        rotations=rotations,
        grain=grain,
        measured=measured,
    )
    form = fit and read_choice(FALLOFF_FORMS, fit)
    shown = None if units is None else read_units(units)
    settings = settings if settings.P else replace(settings, P=_pressures(DEFAULT_PRESSURES))
    networks, remarks = require_networks(mechanism)
    _check(settings, efficiency is not None)
    start, moments = _start(networks, settings, populations, times)
    chosen = None if reactant is None else following.find_reactant(networks, reactant)
    points = Measurements(settings.measured, np.array(settings.T)) if settings.measured else None
    files = (*mechanism.files, *([settings.measured] if settings.measured else []))
    mechanism = replace(mechanism, falloff=settings, files=files)
    result = solve_networks(mechanism, networks, points, progress, start, moments)
    if form:
        result = with_fits(result, form, progress)
    if shown:
        result = in_units(result, shown)
    if chosen:
        result = _from(result, networks[chosen[0]].nodes[chosen[1]])
    remarks += points.notices if points else ()
    found = (*mechanism.warnings, *bare_numbers(T=T, P=P), *remarks, *result.warnings)
    announce(notices := tuple(dict.fromkeys(found)))
    return replace(result, warnings=notices)


def count_states(
    source: Source,
    *,
    E: ArrayLike | None = None,
    counting: str | None = None,
    rotations: str | None = None,
    phase: str | None = None,
    **treatment: Unpack[Treatment],
) -> StateCounts:
    """W(E) and rho(E) of every molecule and transition state, and k(E) out of every well.

    Args:
        E: energies in cm-1 or with a unit, as a number, list or range; 0 to 40,000 by default.
        counting, rotations: as for `falloff`. Adiabatic rotations are left out of the counts.
        treatment: as for `thermo_table`.
    """
    mechanism = open_treated(source, treatment, phase)
    settings = _overridden(mechanism, counting=counting, rotations=rotations)
    energies = np.array(units.quantity_list(DEFAULT_ENERGIES if E is None else E, units.WAVENUMBER))
    if not len(energies) or energies.min() < 0:
        raise InputError("the energies must be zero or more", "Give them like -E 0:20000:21.")
    counts = tabulate_states(mechanism, settings, energies)
    announce(notices := (*mechanism.warnings, *bare_numbers(E=E), *counts.warnings))
    return replace(counts, warnings=notices)


def _pressures(value: object) -> tuple[float, ...]:
    return units.positive_list(value, units.PRESSURE)


def _start(
    networks: list[Network], settings: FalloffSettings, name: str | None, times: ArrayLike | None
) -> tuple[tuple[int, int] | None, Array | None]:
    """Which node of which network to follow, and at what times."""
    if name is None:
        if times is not None:
            raise InputError("times are for populations", "Add --populations NAME.")
        return None, None
    if len(settings.T) * len(settings.P) > following.MAX_STATES:
        cause = f"populations are followed at up to {following.MAX_STATES} states"
        raise InputError(cause, "Shorten -T or -P.")
    moments = None if times is None else np.array(units.quantity_list(times, units.TIME))
    if moments is not None and not (
        0 < len(moments) <= following.MAX_TIMES
        and ((moments == 0) | ((moments >= 1e-20) & (moments <= 1e30))).all()
    ):
        raise InputError(
            f"populations need 1 to {following.MAX_TIMES:,} times, each 0 or from 1e-20 to 1e30 s",
            "Give them like --times 1e-10:1:41:log.",
        )
    return following.find_reactant(networks, name), moments


def _from(result: FalloffResult, side: tuple[str, ...]) -> FalloffResult:
    """Measured points belong to the first channel, and go with it."""
    channels = tuple(c for c in result.channels if sorted(c.reactants) == sorted(side))
    points = result.measured if channels[0] is result.channels[0] else None
    notices = result.warnings
    if any(c.fit and sorted(c.products) == sorted(side) for c in result.channels):
        message = (
            f"routes that are fitted towards {' + '.join(side)} are not among its channels; "
            "leave out --from to see those fits and their errors"
        )
        notices += (Notice(message),)
    return replace(result, channels=channels, measured=points, warnings=notices)


def _overridden(mechanism: Mechanism, **given: Any) -> FalloffSettings:
    """The file's settings, with those of the caller that are not None."""
    readers: dict[str, Any] = {
        "T": lambda value: tuple(conditions.temperatures(value)),
        "P": _pressures,
        "collisions": partial(read_choice, COLLISIONS),
        "counting": partial(read_choice, COUNTINGS),
        "rotations": partial(read_choice, ROTATIONS),
        "efficiency": units.fraction,
        "grain": lambda value: max(1, round(units.positive_quantity(value, units.WAVENUMBER))),
        "measured": str,
    }
    changes = read_arguments(readers, given)
    return replace(mechanism.falloff or FalloffSettings(), **changes)


def _check(settings: FalloffSettings, has_efficiency: bool) -> None:
    if not settings.T:
        raise InputError(
            "no temperature is set", "Give -T, or `T` under `falloff`.", settings.where
        )
    if len(settings.T) * len(settings.P) > MAX_STATES:
        raise InputError(f"over {MAX_STATES:,} states are asked for", "Shorten -T or -P.")
    if has_efficiency and not settings.is_strong:
        raise InputError("an efficiency is for strong collisions", "Add --collisions strong.")
