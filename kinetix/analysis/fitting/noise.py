"""The scatter of measurements, estimated from the residuals of a fit.

A species' standard deviation is s sqrt(c^2 + (f peak)^2), with c the fitted concentration. A small
f makes the noise proportional to the value, and a large one makes it constant.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kinetix.analysis.fitting.predictions import Predictions
from kinetix.thermo.model import Array

_RELATIVE, _CONSTANT = 1e-6, 1e3
FLOORS = {
    "auto": np.array([*np.geomspace(_RELATIVE, 1.0, 19), _CONSTANT]),
    "relative": np.array([_RELATIVE]),
    "constant": np.array([_CONSTANT]),
}
# No measurement is trusted further than this, so that exact data do not fit the solver's error.
_LEAST_SCATTER = 1e-5
# A species gets its own f if that raises its log-likelihood by this much.
_OWN_FLOOR_GAIN = 4.0
# Likewise for an f between the two plain kinds of noise.
_MIXED_GAIN = 2.0
# With fewer degrees of freedom than this, a species takes the scatter of all.
_LEAST_FREEDOM = 2.0


@dataclass(frozen=True)
class Noise:
    """For each point its `sigma`, and the `group` whose residuals gave the size of it.

    `freedom` is by group. `kinds` says for each species what its noise was taken to be.
    """

    sigma: Array
    group: NDArray[np.intp]
    freedom: Array
    kinds: dict[str, str]


def estimate_noise(model: Predictions, fitted: Array, leverage: Array, kind: str) -> Noise:
    """`leverage` is the share of each point's freedom that the fit has used up."""
    residuals, is_given = model.observed - fitted, ~np.isnan(model.sigma)
    floors, left = FLOORS[kind], np.maximum(1 - leverage, 1e-9)
    shapes = np.hypot(fitted, floors[:, None] * model.full_scale)
    shapes /= np.hypot(1, floors)[:, None]
    members = [(model.detector == n) & ~is_given for n in range(len(model.names))]
    scores = np.array([_log_likelihoods(residuals[m], shapes[:, m], left[m]) for m in members])
    common = _best_floor(scores.sum(axis=0))
    shape, kinds = model.sigma.copy(), {}
    for name, member, score in zip(model.names, members, scores, strict=True):
        best = _best_floor(score) if score.max() - score[common] > _OWN_FLOOR_GAIN else common
        shape[member] = shapes[best, member]
        plain = {_RELATIVE: "relative", _CONSTANT: "constant"}.get(float(floors[best]), "mixed")
        kinds[name] = plain if member.any() else "given"
    pooled = dict(kinds)
    for number, name in enumerate(model.names):
        detectors = model.detector[(model.species == number) & ~is_given]
        kinds[name] = pooled[model.names[detectors[0]]] if len(detectors) else "given"
    group = np.where(is_given, len(members), model.detector)
    squares, freedom = np.bincount(group, (residuals / shape) ** 2), np.bincount(group, left)
    is_scant = freedom < _LEAST_FREEDOM
    if is_scant[group[~is_given]].any():
        is_scant[len(members) :] = False
        squares[is_scant] = squares[: len(members)].sum()
        freedom[is_scant] = freedom[: len(members)].sum()
    scatter = np.sqrt(squares / np.maximum(freedom, 1e-9))[group]
    # Too few residuals cannot correct the uncertainties that the table states.
    scatter[is_given & (freedom[group] < _LEAST_FREEDOM)] = 1.0
    least = _LEAST_SCATTER * np.where(is_given, abs(fitted), shape) + model.resolution
    return Noise(np.maximum(scatter * shape, least), group, np.maximum(freedom, 1.0), kinds)


def _log_likelihoods(residuals: Array, shapes: Array, left: Array) -> Array:
    """Of each row of `shapes`, at its best s."""
    if left.sum() < _LEAST_FREEDOM:
        return np.zeros(len(shapes))
    variance = ((residuals / shapes) ** 2).sum(axis=1) / left.sum()
    variance = np.maximum(variance, _LEAST_SCATTER**2)
    return np.asarray(-np.log(shapes) @ left - left.sum() * np.log(variance) / 2)


def _best_floor(scores: Array) -> int:
    plain = 0 if scores[0] > scores[-1] else len(scores) - 1
    return int(scores.argmax()) if scores.max() - scores[plain] > _MIXED_GAIN else plain
