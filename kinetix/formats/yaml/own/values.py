"""Numbers as a chemist would have typed them."""

from collections.abc import Iterable

from kinetix.constants import CALORIE, WAVENUMBER
from kinetix.formats.yaml.layout import Verbatim, with_unit

ENERGY_UNIT = "kcal/mol"

_JOULES = 1e3 * CALORIE
# The reader takes anything smaller, but zero, for a slip.
_SMALLEST = 1e-9


def short(value: float) -> float:
    """Without the last digits, which a change of units leaves."""
    return float(f"{value:.14g}") if abs(value) > _SMALLEST else 0.0


def shorts(values: Iterable[float]) -> list[float]:
    return [short(value) for value in values]


def energy(joules: float) -> Verbatim:
    return with_unit(short(joules / _JOULES), ENERGY_UNIT)


def energies(wavenumbers: Iterable[float]) -> list[float]:
    """In `ENERGY_UNIT`."""
    return shorts(value * WAVENUMBER / _JOULES for value in wavenumbers)
