"""The error measure of Turanyi, Olm and co-workers, and the standard deviations that it needs."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from kinetix.formats.experiments.model import Experiment, Series
from kinetix.thermo.model import Array

# The least sigma that is assumed: of a logarithm; as a share of a species' largest value; and as a
# mole fraction, for a species that was never found.
LOG_FLOOR, SHARE_FLOOR, _TRACE = 0.1, 0.05, 1e-6
# Authors state about two standard deviations.
COVERAGE = 2.0
_HIGHEST_DEGREE, _FEWEST_SPARE = 3, 2
# With fewer points, a bend in the curve cannot be told from scatter.
_FEWEST_POINTS = 6
# The median of |x| for a normal distribution.
_NORMAL_MEDIAN = 0.6745
# Below the solver's atol a mole fraction is noise, and may be zero.
_RESOLVED = 1e-15


class Score(NamedTuple):
    """The mean square of the residuals, and their mean. Both are None if there are none."""

    error: float | None
    bias: float | None


def residuals(series: Series, simulated: Array, sigma: Array) -> Array:
    """In units of sigma. NaN where a value is missing, or has no logarithm."""
    if not series.is_relative:
        return (simulated - series.values) / sigma
    measured = np.where(series.values > 0, series.values, np.nan)
    return np.asarray((np.log(np.maximum(simulated, _RESOLVED)) - np.log(measured)) / sigma)


def score(sets: Iterable[Array]) -> Score:
    """Each set of residuals counts alike, however many it has."""
    filled = [own for own in (own[~np.isnan(own)] for own in sets) if len(own)]
    if not filled:
        return Score(None, None)
    errors, biases = zip(*((np.mean(own**2), np.mean(own)) for own in filled), strict=True)
    return Score(float(np.mean(errors)), float(np.mean(biases)))


def standard_deviations(experiment: Experiment, series: Series, along: Array) -> Array:
    """The file's own; or else the largest of the scatter, the stated uncertainty and a floor.

    `along` is the condition that the points scan.
    """
    is_valid = series.values > 0 if series.is_relative else ~np.isnan(series.values)
    if not np.isnan(series.sigma[is_valid]).any():
        return np.where(is_valid, series.sigma, np.nan)
    y, stated = series.values[is_valid], series.uncertainty[is_valid] / COVERAGE
    floor = max(SHARE_FLOOR * np.abs(y).max(), _TRACE)
    if series.is_relative:
        y, stated, floor = np.log(y), stated / y, LOG_FLOOR
    if series.species:
        scatter = _scatter_about_neighbours(along[is_valid], y)
    else:
        scatter = _scatter_about_correlation(_predictors(experiment)[is_valid], y)
    sigma = np.full(len(is_valid), np.nan)
    sigma[is_valid] = np.fmax(max(floor, scatter), stated)
    return np.where(is_valid & ~np.isnan(series.sigma), series.sigma, sigma)


def _predictors(experiment: Experiment) -> Array:
    """Those of the usual correlation of delays: 1/T, ln P, and the logarithm of each amount."""
    points = experiment.points
    everywhere: Sequence[str] = [
        n for n in points[0].mixture if all(n in p.mixture for p in points)
    ]
    rows = [(p.T, p.P, *(p.mixture[name] for name in everywhere)) for p in points]
    logarithms = np.log(rows)
    return np.column_stack([1000 / np.array(rows)[:, 0], logarithms[:, 1:]])


def _scatter_about_correlation(predictors: Array, y: Array) -> float:
    """The least among fits of up to a cubic in 1/T, with and without the other predictors."""
    is_whole = ~np.isnan(predictors).any(axis=1)
    predictors, y, least = predictors[is_whole], y[is_whole], math.inf
    if len(y) < _FEWEST_POINTS:
        return 0.0
    predictors = predictors - predictors.mean(axis=0)
    for degree in range(1, _HIGHEST_DEGREE + 1):
        powers = np.vander(predictors[:, 0] / (np.ptp(predictors[:, 0]) or 1.0), degree + 1)
        for end in (1, 2, None):
            design = np.column_stack([powers, predictors[:, 1:end]])
            solution, _, rank, _ = np.linalg.lstsq(design, y, rcond=1e-8)
            if len(y) - rank >= _FEWEST_SPARE:
                least = min(least, float(np.sum((design @ solution - y) ** 2) / (len(y) - rank)))
    return math.sqrt(least) if least < math.inf else 0.0


def _scatter_about_neighbours(x: Array, y: Array) -> float:
    """From each point's distance to the line through its neighbours.

    A polynomial would take a sudden onset for scatter. The median passes over it.
    """
    order = np.argsort(x)[: np.count_nonzero(~np.isnan(x))]
    x, y = x[order], y[order]
    if len(x) < _FEWEST_POINTS:
        return 0.0
    span = x[2:] - x[:-2]
    after = np.divide(x[1:-1] - x[:-2], span, out=np.full(len(span), 0.5), where=span > 0)
    distance = (1 - after) * y[:-2] + after * y[2:] - y[1:-1]
    return (
        float(np.median(np.abs(distance) / np.sqrt(1 + after**2 + (1 - after) ** 2)))
        / _NORMAL_MEDIAN
    )
