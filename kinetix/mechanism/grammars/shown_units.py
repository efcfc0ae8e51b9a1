"""The units that a user asks for in tables and plots, as in `min,mM,C,atm`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kinetix import units
from kinetix.errors import InputError

_KINDS = (units.TIME, units.CONCENTRATION, units.TEMPERATURE, units.PRESSURE)
_REMEDY = "Give units of time, concentration, temperature or pressure, such as min,mM,C,atm."


@dataclass(frozen=True)
class ShownUnits:
    """By Kinetix's own unit: the name of the one shown, its size, and where its zero lies."""

    chosen: Mapping[str, tuple[str, float, float]] = field(default_factory=dict)

    def name(self, own: str) -> str:
        return self.chosen[own][0] if own in self.chosen else own

    def value(self, values: Any, own: str) -> Any:
        if own not in self.chosen:
            return values
        _, size, zero = self.chosen[own]
        # Rounding turns 40.00000000000003 C back into the 40 that was typed.
        return np.round((values - zero) / size, 10) if zero else values / size

    def text(self, value: float, own: str, style: str = ".4g") -> str:
        return f"{self.value(value, own):{style}} {self.name(own)}"

    def columns(self, columns: Mapping[str, Any]) -> dict[str, Any]:
        """Each is converted by the unit that ends its heading."""
        converted = {}
        for heading, values in columns.items():
            name, _, own = heading.removesuffix(")").rpartition(" (")
            if own in self.chosen:
                heading, values = f"{name} ({self.name(own)})", self.value(values, own)
            converted[heading] = values
        return converted


def _scale(unit: str) -> tuple[units.Kind, float, float]:
    for kind in _KINDS:
        try:
            zero, one = (units.quantity(f"{number} {unit}", kind) for number in (0, 1))
        except InputError:
            continue
        if unit:
            return kind, 1.0 if zero else one, zero
    raise InputError(
        f"{unit!r} is no unit of time, concentration, temperature or pressure", _REMEDY
    )


def read_units(given: str | Sequence[str] | None) -> ShownUnits:
    if given is None:
        return ShownUnits()
    if not isinstance(given, Sequence):
        raise InputError(f"{given!r} is not a list of units", _REMEDY)
    chosen: dict[str, tuple[str, float, float]] = {}
    for text in re.split("[,;]", given) if isinstance(given, str) else given:
        unit = units.in_usual_case(str(text).strip())
        kind, size, zero = _scale(unit)
        if kind.unit in chosen:
            cause = f"{chosen[kind.unit][0]} and {unit} are both units of {kind.name}"
            raise InputError(cause, "Give one of them.")
        chosen[kind.unit] = (unit, size, zero)
    return ShownUnits(chosen)
