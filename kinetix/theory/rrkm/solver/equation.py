"""The master equation at one temperature and pressure, and its eliminations.

A *potential* is a grain's population over its thermal weight. Vectors run over levels, and within
a level over wells.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from kinetix.numerics.compiled.jit import floats, indices
from kinetix.theory.rrkm.solver import elimination
from kinetix.thermo.model import Array


class Factors:
    """An elimination. `steady` holds the symmetric fluxes that are left among the kept nodes."""

    def __init__(self, grains: elimination.Grains) -> None:
        elimination.eliminate(grains)
        self._grains, self._kept = grains, len(grains.anchors) + len(grains.ratios)
        upper = np.triu(grains.work[self._kept :, self._kept :], 1)
        self.steady: Array = upper + upper.T

    def _solved(self, sources: Array, nodes: Array) -> Array:
        values = np.array(sources, order="C").reshape(len(sources), *self._grains.is_live.shape)
        elimination.solve(self._grains, values, nodes)
        return values.reshape(sources.shape)

    def potentials(self, sources: Array) -> Array:
        """What each row of sources raises, with every kept node at zero."""
        return self._solved(sources, np.empty((len(sources), self._kept)))

    def arrivals(self, wells: list[int]) -> Array:
        """For each of these wells, every grain's chance to reach its anchor before another node."""
        nodes = np.eye(self._kept + len(self._grains.anchors))[self._kept + np.array(wells)]
        return self._solved(np.zeros((len(wells), self._grains.is_live.size)), nodes)


@dataclass(frozen=True, eq=False)
class Equation:
    """Arrays by level, as in `Grains`. `outward` has a column for every node, wells included."""

    weights: Array
    down: Array
    ratios: Array
    between: Array
    outward: Array
    collision_frequency: float

    @property
    def wells(self) -> int:
        return int(self.weights.shape[1])

    @property
    def exits(self) -> Array:
        """For each node outside the wells, a row of its fluxes with the grains."""
        return self.outward[:, :, self.wells :].reshape(self.weights.size, -1).T

    def _factors(self, anchors: Mapping[int, int], outward: Array) -> Factors:
        levels, wells = self.weights.shape
        size = wells + len(self.ratios) + outward.shape[2]
        grains = elimination.Grains(
            ratios=self.ratios,
            is_live=self.weights > 0,
            anchors=indices([anchors.get(well, levels) for well in range(wells)]),
            down=floats(self.down),
            between=self.between,
            outward=floats(outward),
            shares=np.empty((levels, wells, size)),
            inverse_pivots=np.empty((levels, wells)),
            below=np.empty((levels, len(self.ratios))),
            work=np.empty((size, size)),
        )
        return Factors(grains)

    def anchored(self, wells: list[int]) -> Factors:
        """With the fullest grain of each of these wells kept, and every node outside."""
        return self._factors({w: int(self.weights[:, w].argmax()) for w in wells}, self.outward)

    def shifted(self, rate: float) -> Factors:
        """With every grain also decaying at this rate, and all the losses in one node."""
        return self._factors({}, (self.outward.sum(axis=2) + rate * self.weights)[:, :, None])
