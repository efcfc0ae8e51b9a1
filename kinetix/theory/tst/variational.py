"""The flux through a barrier of several dividing surfaces, on cells of 1 cm-1."""

import math
from functools import cached_property

import numpy as np

from kinetix.constants import WAVENUMBER
from kinetix.errors import InputError
from kinetix.mechanism.rates import TransitionState
from kinetix.theory import counting
from kinetix.thermo.model import Array
from kinetix.thermo.molecule import Molecule

_PROBE_TEMPERATURES = np.array([300.0, 1500.0])


class Surfaces:
    """Sums of states from the top of the path up, which share what `rate.molecule` leaves out."""

    def __init__(
        self,
        rate: TransitionState,
        size: int,
        is_rounded: bool,
        is_direct: bool = True,
        is_active: bool = True,
    ) -> None:
        self.rate, self.size, self._is_direct, self._is_active = rate, size, is_direct, is_active
        self.uncounted = counting.uncounted(rate.molecule, is_active, size)
        self._is_rounded = is_rounded
        self.least = self._sums(rate.molecule, is_rounded)
        for surface in rate.variational:
            self.least = np.minimum(self.least, self._sums(surface, is_rounded))

    @cached_property
    def own(self) -> Array:
        """Those of `rate.molecule` alone, which add up to its partition function."""
        return self._sums(self.rate.molecule, False)

    def _sums(self, surface: Molecule, is_rounded: bool, depth: float = 0.0) -> Array:
        """From `depth` below the top."""
        height = round((surface.ground_energy - self.rate.top) / WAVENUMBER + depth, 6)
        size = self.size + math.ceil(max(-height, 0.0))
        spectra = counting.spectra_of(surface, size, self._is_active, is_rounded)
        sums = counting.count(spectra, size, self._is_direct, 1.0)
        if surface is not self.rate.molecule:
            at = _PROBE_TEMPERATURES
            cold, hot = counting.uncounted(surface, self._is_active, size)(at) - self.uncounted(at)
            if abs(hot - cold) > 1e-3:
                raise InputError(
                    "the surfaces of this barrier differ by a factor that is not in their states",
                    "Use active, classical rotations, one scale factor, and no low-mode recipe.",
                )
            sums *= math.exp(cold)
        return counting.raised(sums, height)[: self.size]

    def joined(self, inner: Array, depth: float = 0.0) -> Array:
        """With the outer transition state in series. `inner` starts `depth` below the top."""
        if self.rate.outer is None:
            return inner
        outer = self._sums(self.rate.outer, self._is_rounded, depth)
        if self.rate.joining == "least":
            return np.asarray(np.minimum(inner, outer))
        return np.asarray(inner * (outer / np.maximum(inner + outer, 1e-300)))
