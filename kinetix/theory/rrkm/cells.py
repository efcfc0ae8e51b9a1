"""States or flux on cells of 1 cm-1, from a network's lowest well up."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kinetix.theory import counting
from kinetix.thermo.model import Array


@dataclass(frozen=True)
class Cells:
    """The values are `counts`, folded with any `tunnelling`, and zero below `threshold`.

    `log_factor` gives what is not counted. `spread` fills the gaps of a discrete count.
    """

    counts: Array
    log_factor: counting.LogFactor
    spread: Array | None = None
    tunnelling: Array | None = None
    threshold: float = 0.0

    @cached_property
    def values(self) -> Array:
        if self.tunnelling is None:
            values = self.counts.copy()
        else:
            values = counting.convolve(self.counts, self.tunnelling)
        values[: max(math.floor(self.threshold), 0)] = 0.0
        return values

    def at(self, E: Array) -> Array:
        """Smooth values at these energies. The tunnelling is folded in there alone."""
        counts = self.counts if self.spread is None else self.spread
        lower = np.floor(E).clip(0, len(counts) - 2).astype(int)
        if self.tunnelling is None:
            below, above = counts[lower], counts[lower + 1]
        else:
            below, above = (
                counting.convolve_at(counts, self.tunnelling, lower + n) for n in (0, 1)
            )
        return np.where(self.threshold < E, below + (E - lower) * (above - below), 0.0)
