"""A falloff result in the units that a user asks for."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from kinetix import units
from kinetix.errors import InputError
from kinetix.theory.rrkm.results import Channel, FalloffResult
from kinetix.thermo.model import Array

_BIMOLECULAR = units.Kind("bimolecular rate constant", "L/mol/s", "cm3/molecule/s")
# Each unit of a bimolecular rate constant, with the concentration that goes with it.
_CONCENTRATIONS = {
    "L/mol/s": "mol/L",
    "cm3/mol/s": "mol/cm3",
    "cm3/molecule/s": "molecule/cm3",
    "m3/mol/s": "mol/m3",
    "m3/molecule/s": "molecule/m3",
}


@dataclass(frozen=True)
class ShownUnits:
    rate: str = "L/mol/s"
    pressure: str = "Pa"


def _rate_unit(text: str) -> str | None:
    """The usual spelling of a bimolecular unit."""
    with suppress(InputError):
        size = units.conversion_factor(text, _BIMOLECULAR)
        sizes = {unit: units.conversion_factor(unit, _BIMOLECULAR) for unit in _CONCENTRATIONS}
        return next((unit for unit in sizes if abs(sizes[unit] / size - 1) < 1e-9), None)
    return None


def read_units(given: str | Sequence[str]) -> ShownUnits:
    shown = ShownUnits()
    for text in (
        str(one).strip() for one in (re.split("[,;]", given) if isinstance(given, str) else given)
    ):
        if rate := _rate_unit(text):
            shown = replace(shown, rate=rate)
            continue
        try:
            units.conversion_factor(text or "?", units.PRESSURE)
        except InputError:
            raise InputError(
                f"{text!r} is no unit of pressure, or of a bimolecular rate constant",
                f"Give a pressure such as atm or Torr, or one of {', '.join(_CONCENTRATIONS)}.",
            ) from None
        shown = replace(shown, pressure=units.in_usual_case(text))
    return shown


def in_units(result: FalloffResult, shown: ShownUnits) -> FalloffResult:
    """Fits and collision frequencies stay in Kinetix's own units."""
    volume = units.conversion_factor(shown.rate, _BIMOLECULAR)
    pascals = units.conversion_factor(shown.pressure, units.PRESSURE)

    def over(values: Array | None, size: float) -> Array | None:
        return None if values is None else values / size

    def converted(channel: Channel) -> Channel:
        extra = len(channel.reactants) - 1
        unit = channel.unit
        if extra and volume != 1:
            unit = shown.rate if extra == 1 else f"({shown.rate.removesuffix('/s')})^{extra}/s"
        return replace(
            channel,
            unit=unit,
            k=channel.k / volume**extra,
            k_inf=over(channel.k_inf, volume**extra),
            k0=over(channel.k0, volume ** (extra + 1)),
            half_pressure=over(channel.half_pressure, pascals),
        )

    if points := result.measured:
        size = volume ** (len(result.channels[0].reactants) - 1)
        points = replace(points, P=points.P / pascals, k=points.k / size)
    return replace(
        result,
        P=result.P / pascals,
        channels=tuple(map(converted, result.channels)),
        measured=points,
        pressure_unit=shown.pressure,
        concentration_unit=_CONCENTRATIONS[shown.rate],
    )
