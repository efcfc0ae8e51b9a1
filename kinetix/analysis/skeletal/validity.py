"""The conditions for which a skeleton is made: the given points, and those between them."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinetix.analysis.sweep.cases import Cases, broadcast, grid
from kinetix.errors import InputError
from kinetix.mechanism.mixtures import AIR
from kinetix.mechanism.settings import Settings
from kinetix.thermo.model import Array

MAX_CASES = 5_000

# Neighbouring cases differ by at most these factors.
_WIDEST_STEP = {"T": 1.08, "P": 3.0, "phi": 1.5}
_UNITS = {"T": " K", "P": " Pa", "phi": ""}


def filled_grid(axes: Mapping[str, Any]) -> tuple[Cases, NDArray[np.bool_]]:
    """Every combination, with values added inside each gap; and which cases were given."""
    given = {
        name: np.unique(broadcast({name: values})[0].state[name])
        for name, values in axes.items()
        if values is not None
    }
    filled = {name: _filled(values, _WIDEST_STEP[name]) for name, values in given.items()}
    if (count := math.prod(map(len, filled.values()))) > MAX_CASES:
        raise InputError(
            f"with the points between those given, each trial would run {count:,} cases",
            f"Give fewer values, for at most {MAX_CASES:,}; the ends of each range are enough.",
        )
    table = grid(filled)
    is_given = np.ones(table.count, dtype=bool)
    for name, values in given.items():
        is_given &= np.isin(table.state[name], values)
    return table, is_given


def _filled(values: Array, widest: float) -> Array:
    inside = [
        np.geomspace(low, high, 1 + max(2, math.ceil(math.log(high / low, widest))))[1:-1]
        for low, high in pairwise(values)
    ]
    return np.unique(np.concatenate([values, *inside]))


def state_text(state: Mapping[str, Array | None]) -> str:
    """The range of each of T, P and phi that is in use."""
    spans = {
        name: " to ".join(dict.fromkeys(f"{end:.7g}" for end in (values.min(), values.max())))
        for name, values in state.items()
        if values is not None
    }
    return ", ".join(f"{name} = {span}{_UNITS[name]}" for name, span in spans.items())


def mixture_text(settings: Settings) -> str:
    parts = {
        "mole fractions": settings.X,
        "mass fractions": settings.Y,
        "mol/L": settings.concentrations,
        "fuel": settings.fuel,
        "oxidizer": settings.fuel and (settings.oxidizer or AIR),
    }
    return "; ".join(
        f"{label} " + ", ".join(f"{name}:{amount:.7g}" for name, amount in amounts.items())
        for label, amounts in parts.items()
        if amounts
    )
