"""The number of states of a barrier's transitional modes, from a table."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kinetix.errors import InputError
from kinetix.thermo.model import Array
from kinetix.thermo.modes import Spectrum, Terms, transform_sums

_STEEPEST_POWER = 50.0


@dataclass(frozen=True)
class FluxTable:
    """N(E), overall rotation included, at energies in cm-1 above the ground level.

    ln N is a natural cubic spline in ln E, and beyond each end a power law through two rows.
    """

    energies: tuple[float, ...]
    counts: tuple[float, ...]

    motion = "transitional modes"
    label = "flux table"
    zero_point = 0.0

    def __post_init__(self) -> None:
        if (
            len(self.energies) != len(self.counts)
            or len(self.counts) < 3
            or min(*self.energies, *self.counts) <= 0
            or np.diff(np.log(self.energies)).min() <= 0
        ):
            raise InputError(
                "a flux table needs three or more rows of rising energies and counts above zero",
                "Correct it.",
            )
        if not all(0 <= power < _STEEPEST_POWER for power in self._end_powers):
            raise InputError(
                "a flux table falls or leaps at one end, so it cannot be extended",
                "Remove the rows at that end until the count rises smoothly.",
            )

    @cached_property
    def _end_powers(self) -> tuple[float, float]:
        slopes = np.diff(np.log(self.counts)) / np.diff(np.log(self.energies))
        return float(slopes[0]), float(slopes[-1])

    def _spline(self) -> Any:
        from scipy.interpolate import CubicSpline

        return CubicSpline(np.log(self.energies), np.log(self.counts), bc_type="natural")

    def sums(self, E: Array) -> Array:
        x = np.log(E.clip(1e-300))
        inside = x.clip(*np.log([self.energies[0], self.energies[-1]]))
        beyond = (x - inside) * np.where(x < inside, *self._end_powers)
        return np.where(E > 0, np.exp(self._spline()(inside) + beyond), 0.0)

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(sums=self.sums)

    def terms(self, T: Array) -> Terms:
        return transform_sums(T, self.sums)
