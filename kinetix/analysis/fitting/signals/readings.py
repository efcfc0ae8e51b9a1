"""What the instruments would read, given the concentrations.

Whatever enters linearly is solved for at every trial, by variable projection: the unknown
absorption coefficients, and the total of each row of shares. So these need no starting values, and
the slopes by the rate constants already allow for them. A row of n shares then counts as the n - 1
measurements that it is.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinetix.analysis.fitting.measurements import ABSORBANCE, SHARE, Point
from kinetix.analysis.fitting.signals.detectors import BASELINE, Detectors
from kinetix.thermo.model import Array

# Curves that are alike to within this are one curve, and the rest is the solver's error.
_ALIKE = 1e-6


class Spectrum(NamedTuple):
    """The fitted coefficients at one wavelength, which has these `rows` of the points.

    `inverse` takes the weighted readings to them. `is_open` marks those that can be traded
    for others, and `reach` is the most absorbance that one unit of each makes.
    """

    rows: NDArray[np.intp]
    names: list[str]
    coefficients: Array
    inverse: Array
    is_open: NDArray[np.bool_]
    reach: Array


class Reading(NamedTuple):
    """`leverage` is the share of each point's freedom that the linear unknowns have used."""

    values: Array
    leverage: Array
    spectra: dict[str, Spectrum]


class Instruments:
    """`species` are those that any point depends on; `unknown`, those whose response is fitted."""

    def __init__(
        self, detectors: Detectors, points: Sequence[Point], owner: NDArray[np.intp], zero: float
    ) -> None:
        self.detectors, self._zero = detectors, zero
        self._observed = np.array([point.value for point in points])
        absorbers = [name for band in detectors.absorption.values() for name in band]
        own = [point.species for point in points if point.quantity != ABSORBANCE]
        self.species = [name for name in dict.fromkeys(own + absorbers) if name != BASELINE]
        self.unknown = [name for name, factor in detectors.response.items() if factor is None]
        self._place = {name: n for n, name in enumerate(self.species)}
        self._own = np.array([self._place.get(point.species, 0) for point in points])
        self.shares = np.flatnonzero([point.quantity == SHARE for point in points])
        rows = [(owner[n], points[n].row) for n in self.shares.tolist()]
        numbers = {row: n for n, row in enumerate(dict.fromkeys(rows))}
        self._row = np.array([numbers[row] for row in rows], dtype=np.intp)
        names = np.array([point.name for point in points])
        self._bands = {band: np.flatnonzero(names == band) for band in detectors.absorption}

    def responses(self, log_factors: Array) -> dict[str, float]:
        fitted = dict(zip(self.unknown, np.exp(log_factors).tolist(), strict=True))
        return {name: given or fitted[name] for name, given in self.detectors.response.items()}

    def read(self, amounts: Array, log_factors: Array, weights: Array) -> Reading:
        """`amounts` has a row for each point, and a column for each of `species`."""
        values = amounts[np.arange(len(amounts)), self._own]
        leverage, spectra = np.zeros_like(values), {}
        if not np.isfinite(amounts).all():
            return Reading(values * np.nan, leverage, {})
        if len(rows := self.shares):
            responses = self.responses(log_factors)
            factors = np.array([responses.get(name, 0.0) for name in self.species])
            areas = np.maximum(values[rows], self._zero) * factors[self._own[rows]]
            weighted = areas * weights[rows]
            norm = np.bincount(self._row, weighted**2)[self._row]
            overlap = np.bincount(self._row, weighted * (weights * self._observed)[rows])
            values[rows], leverage[rows] = areas * overlap[self._row] / norm, weighted**2 / norm
        for band, rows in self._bands.items():
            values[rows], leverage[rows], spectra[band] = self._absorb(band, amounts, weights)
        return Reading(values, leverage, spectra)

    def _absorb(self, band: str, amounts: Array, weights: Array) -> tuple[Array, Array, Spectrum]:
        rows, stated = self._bands[band], self.detectors.absorption[band]
        known, weights = np.zeros(len(rows)), weights[rows]
        names = [name for name, value in stated.items() if value is None]
        design = np.zeros((len(rows), len(names)))
        for name, value in stated.items():
            column = np.ones(len(rows))
            if name != BASELINE:
                c = amounts[rows, self._place[name]]
                column = c * self.detectors.path_length * (c.max() > self._zero)
            if value is None:
                design[:, names.index(name)] = column
            else:
                known += value * column
        weighted = design * weights[:, None]
        sizes = np.linalg.norm(weighted, axis=0)
        sizes[sizes == 0] = 1.0
        left, singular, right = np.linalg.svd(weighted / sizes, full_matrices=False)
        kept = singular > _ALIKE
        inverse = (right[kept].T / singular[kept]) @ left[:, kept].T / sizes[:, None]
        found = inverse @ ((self._observed[rows] - known) * weights)
        is_open = (right[kept] ** 2).sum(axis=0) < 1 - _ALIKE
        spectrum = Spectrum(rows, names, found, inverse, is_open, abs(design).max(axis=0))
        return known + design @ found, (left[:, kept] ** 2).sum(axis=1), spectrum

    def curves(
        self,
        points: Sequence[Point],
        amounts: Mapping[str, Array],
        log_factors: Array,
        spectra: Mapping[str, Spectrum],
    ) -> dict[str, Array]:
        """By the points' names, along a run. Shares are of the species that it has shares of."""
        series = {point.name: point for point in points}
        responses, curves = self.responses(log_factors), {}
        peaks = [point.species for point in series.values() if point.quantity == SHARE]
        areas = {name: responses[name] * np.maximum(amounts[name], self._zero) for name in peaks}
        total = sum(areas.values())
        # Before any of the peaks has appeared, there are no shares.
        is_empty = np.all([amounts[name] <= self._zero for name in peaks], axis=0)
        for name, point in series.items():
            if point.quantity == SHARE:
                curves[name] = np.where(is_empty, np.nan, 100 * areas[point.species] / total)
            elif point.quantity == ABSORBANCE:
                fitted = zip(spectra[name].names, spectra[name].coefficients, strict=True)
                every = {**self.detectors.absorption[name], **dict(fitted)}
                baseline = every.pop(BASELINE, 0.0)
                each = [(value or 0.0) * amounts[species] for species, value in every.items()]
                curves[name] = self.detectors.path_length * np.sum(each, axis=0) + baseline
            else:
                curves[name] = amounts[point.species]
        return curves
