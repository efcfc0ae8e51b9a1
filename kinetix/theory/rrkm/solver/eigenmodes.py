"""Rate coefficients from the chemically significant eigenvectors (Bartis and Widom, 1974).

The slow subspace is found by inverse iteration, in the basis in which each vector is 1 at one
species' anchor and 0 at the others'. It starts from the probabilities of reaching each anchor, and
every iteration adds a correction of the size of the separation. Nothing is diagonalised, so a
coefficient keeps its digits even forty decades below the others.
"""

import math
from collections.abc import Sequence

import numpy as np

from kinetix.theory.rrkm.solver.equation import Equation
from kinetix.thermo.model import Array

_TOLERANCE = 1e-7
# Once the error has shrunk by this, what still moves is the rounding of a sum that cancels.
_EXHAUSTED = 1e-14
# A sum this far below its terms is zero, as from one species to another's escape.
_CANCELLED = 1e-11
_MAX_ITERATIONS = 400
# Above this separation the iteration is given momentum, after a few plain steps.
_SLOW, _PLAIN_STEPS = 0.3, 6


class ChemicalModes:
    """One mode for each of the wells in `anchors`. Vectors are rows of potentials.

    `separation` is an estimate of the fastest of their eigenvalues over the next. With fewer
    `iterations` than usual, only full convergence counts.
    """

    def __init__(
        self,
        equation: Equation,
        anchors: list[int],
        separation: float,
        iterations: int = _MAX_ITERATIONS,
    ) -> None:
        self._wells, self._f, self._exits = equation.wells, equation.weights.ravel(), equation.exits
        self._well_weights, self.anchors = equation.weights.sum(axis=0), anchors
        self._totals = self._well_weights[anchors, None]
        self._factors = equation.anchored(anchors)
        self.steady = self._factors.steady
        losses = (np.diag(self.steady.sum(axis=1)) - self.steady)[np.ix_(anchors, anchors)]
        self._arrivals = self._basis = self._factors.arrivals(anchors)
        self._rates = np.zeros_like(losses)
        with np.errstate(all="ignore"):
            self.is_converged = self._iterate(losses, separation, iterations)

    def _iterate(self, losses: Array, separation: float, most: int) -> bool:
        # Polyak's heavy ball turns a rate of convergence r into (1 - s)/(1 + s), s^2 = 1 - r.
        separation = min(max(separation, 0.01), 0.998)
        s = math.sqrt(1 - separation)
        is_slow, rate = separation > _SLOW, (1 - s) / (1 + s)
        enough = 2 * _PLAIN_STEPS + math.log(_EXHAUSTED) / math.log(rate if is_slow else separation)
        weighted, earlier = self._arrivals * self._f, self._basis
        for iteration in range(min(math.ceil(enough), most)):
            previous, self._rates = self._rates, self._divide(weighted, self._basis, losses)
            change = np.abs(self._rates - previous)
            if (change <= _TOLERANCE * np.abs(self._rates)).all():
                return True
            basis = self._arrivals + self._rates.T @ self._factors.potentials(self._basis * self._f)
            if is_slow and iteration >= _PLAIN_STEPS:
                basis = self._basis + 4 / (1 + s) ** 2 * (basis - self._basis)
                basis += rate**2 * (self._basis - earlier)
            earlier, self._basis = self._basis, basis
        return most >= _MAX_ITERATIONS and bool(
            (change <= _TOLERANCE * np.abs(self._rates).max(axis=0)).all()
        )

    def _divide(self, weighted: Array, right: Array, values: Array) -> Array:
        """By the overlap of two bases. Scaled by the wells' weights, that is near the identity."""
        try:
            overlap = weighted @ right.T / self._totals
            return np.asarray(np.linalg.solve(overlap, values / self._totals))
        except np.linalg.LinAlgError:
            return np.full(values.shape, np.nan)

    def _populations(self) -> Array:
        """By mode and well."""
        by_grain = (self._basis * self._f).reshape(len(self._basis), -1, self._wells)
        return np.asarray(by_grain.sum(axis=1))

    def moments(self) -> Array:
        """The wells' populations in orthonormal modes."""
        scaled = self._basis / np.sqrt(self._totals)
        root = np.linalg.cholesky((scaled * self._f) @ scaled.T)
        return np.asarray(np.linalg.solve(root, self._populations() / np.sqrt(self._totals)))

    def fastest(self) -> float:
        return float(np.abs(np.linalg.eigvals(self._rates)).max())

    def fluxes(self, groups: Sequence[Sequence[int]]) -> Array:
        """From each species to each, and then the nodes outside. The diagonal is minus the loss.

        `groups` are the wells of each anchor's species.
        """
        count, basis, weighted = len(groups), self._basis, self._basis * self._f
        members = np.array([[well in group for well in range(self._wells)] for group in groups])
        totals = (members @ self._well_weights)[:, None]
        means = members @ self._populations().T / totals
        per_species = np.linalg.inv(means)
        leaving = basis @ self._exits.T
        entering = self._divide(weighted, basis, leaving)
        fluxes = np.zeros((count + len(self._exits),) * 2)
        fluxes[:count, :count] = -(totals * (means @ self._rates @ per_species)).T
        outward, terms = per_species.T @ leaving, np.abs(per_species.T) @ np.abs(leaving)
        fluxes[:count, count:] = np.where(np.abs(outward) > _CANCELLED * terms, outward, 0.0)
        fluxes[count:, :count] = (totals * (means @ entering)).T
        if len(self._exits) > 1:
            # What passes through the relaxation modes alone.
            held = self._factors.potentials(self._exits - entering.T @ weighted)
            held -= self._divide(weighted, self._arrivals, weighted @ held.T).T @ self._arrivals
            fluxes[count:, count:] = held @ self._exits.T
        return fluxes
