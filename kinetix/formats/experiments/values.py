"""Numbers as files of measurements write them, with their units and their marks for a gap."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinetix import units
from kinetix.errors import InputError
from kinetix.thermo.model import Array

RISE = units.Kind("pressure rise", "1/s", "'0.02 1/ms' or '2 %/ms'")

_SHARES = {
    **dict.fromkeys(("", "-", "1", "unitless", "dimensionless", "molefraction", "mol/mol"), 1.0),
    **dict.fromkeys(("%", "percent", "molepercent", "mol%", "vol%"), 1e-2),
    **{"ppm": 1e-6, "ppmv": 1e-6, "ppb": 1e-9, "ppbv": 1e-9},
}
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?", re.ASCII)
_NOTHING = ("", "-", "nan", "n/a", "na")
# Databases write -1, or something like -99999E+99, where there is no value.
_GAP, _FAR_BELOW = -1.0, -1e30
_LARGEST = 1e30
_SHOWN_CHARACTERS = 60


class Spread(NamedTuple):
    """An uncertainty or a standard deviation: a share of the value, or in the value's unit."""

    size: float
    is_relative: bool


def share_factor(unit: str) -> float | None:
    return _SHARES.get("".join(unit.lower().split()))


def number(text: str, is_signed: bool = False) -> float:
    """NaN where the text marks a gap. For a quantity that `is_signed`, -1 is a value."""
    text = units.plain_minus(text.strip())
    if text.lower() in _NOTHING:
        return math.nan
    if _NUMBER.fullmatch(text):
        value = float(text.lower().replace("d", "e"))
        if (value == _GAP and not is_signed) or value < _FAR_BELOW:
            return math.nan
        if value < _LARGEST:
            return value
    raise InputError(
        f"{text[:_SHOWN_CHARACTERS]!r} is not a measured number",
        "Write it with a decimal point, like 1.5e3.",
    )


def converted(value: float, unit: str, kind: units.Kind) -> float:
    """In Kinetix's unit. A bare number is refused, since these files use every unit there is."""
    if not (unit := unit.strip()):
        raise InputError(f"the {kind.name} has no unit", f"Write it like {kind.example}.")
    if kind is RISE and (percent := re.fullmatch(r"(?:%|percent) *(/.+| .+)", unit)):
        value, unit = value / 100, f"1{percent[1]}"
    unit = units.in_usual_case(unit)
    if kind is units.TEMPERATURE:
        offset = units.quantity(f"0 {unit}", kind)
        return value + offset if offset else value * units.quantity(f"1 {unit}", kind)
    return value * units.conversion_factor(unit, kind)


def quantity(text: str, kind: units.Kind) -> float:
    """From a text such as `1.2 atm`."""
    digits, unit = split(text)
    return converted(number(digits), unit, kind)


def split(text: str) -> tuple[str, str]:
    """The number and the unit, both as text."""
    text = units.plain_minus(text.strip())
    match = _NUMBER.match(text)
    if match and text[match.end() : match.end() + 1] not in (",", "."):
        return match[0], text[match.end() :].strip()
    digits, _, unit = text.partition(" ")
    return digits, unit


def in_scale(spreads: Sequence[Spread | None], values: Array, is_relative: bool) -> Array:
    """The spreads as shares of the values, or else in their unit. NaN where there is none."""
    sizes = np.full(len(values), np.nan)
    for index, (spread, value) in enumerate(zip(spreads, np.abs(values).tolist(), strict=True)):
        if spread and spread.is_relative == is_relative:
            sizes[index] = spread.size
        elif spread and value > 0:
            sizes[index] = spread.size / value if is_relative else spread.size * value
    return np.where((sizes > 0) & (sizes < _LARGEST), sizes, np.nan)
