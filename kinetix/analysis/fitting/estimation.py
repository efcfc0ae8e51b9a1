"""The search for the best rate constants: a rough fit in logarithms, then weighted ones."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, optimize, special

from kinetix.analysis.fitting.noise import Noise, estimate_noise
from kinetix.analysis.fitting.predictions import Predictions
from kinetix.analysis.fitting.uncertainty import START_SPREAD, Uncertainty
from kinetix.errors import SolverError
from kinetix.thermo.model import Array

# The rough fit compares logarithms down to this share of a species' peak, with this scatter.
_ROUGH_FLOOR, _ROUGH_SCATTER = 0.05, 0.05
_COMMON_FACTORS = np.log([1.0, 0.1, 10.0, 0.01, 100.0, 1e-3, 1e3, 1e-5, 1e5])
_FARTHEST = float(np.log(1e12))
_MAX_EVALUATIONS, _MAX_WEIGHTINGS, _RESTARTS = 100, 8, 8
# A fit has converged when a step gains less than this in chi-squared.
_NEGLIGIBLE_GAIN, _ROUGH_GAIN = 0.01, 0.5
# Another start counts if its rough fit costs less than this share of the best so far.
_BETTER = 0.95
# The chance that a sound fit is called poor, by any one test.
_FALSE_ALARM = 1e-3
_LARGE_MISS = 0.2
_FEWEST_FOR_A_BEND, _SMALLEST_BEND, _LARGEST_TEST = 5, 1e-3, 5_000_000
_DISTINCT_BEND = 0.1
# What is held at its start is held to this, in ln k.
_HELD = 0.05
# A flat valley is followed this many strides each way, in ln k; and so many valleys at most.
_STRIDE, _STRIDES, _VALLEYS = 1.25, 6, 6
# One that is level this far out is a plain redundancy, which the slopes describe.
_STRAIGHT = 3.0
_ALLOWED_LOSS = float(special.chdtri(1, 0.05))

# From the predictions to the residuals, and to their slopes by the predictions.
_Misfit = Callable[[Array], tuple[Array, Array]]


@dataclass(frozen=True)
class Estimate:
    """The intervals lie around `best`. `x` is that, with what is undetermined put back."""

    x: Array
    best: Array
    noise: Noise
    uncertainty: Uncertainty
    faults: list[str]


def estimate(model: Predictions, noise: str) -> Estimate:
    """Other starting points are tried while the fit is poor, or if it lies in a valley."""
    found, least, rough_fits = None, np.inf, _rough_fits(model)
    for x, cost in rough_fits:
        if cost < _BETTER * least:
            found, least = _weighted_fit(model, x, noise), cost
            if not found.faults:
                break
    if found is None:
        raise SolverError("no trial run gave finite concentrations", "Check the starting values.")
    if not found.faults and (rivals := list(_valley_ends(model, found))):
        misfit = _weighted(model, found.noise)
        allowed = _cost(model, misfit, found.x) + _ALLOWED_LOSS
        others = (_minimise(model, misfit, x)[0] for x, cost in rough_fits if cost < 2 * least)
        rivals += [x - found.x for x in others if _cost(model, misfit, x) < allowed]
        found = replace(found, uncertainty=found.uncertainty.reaching(rivals))
    return _put_back(model, found)


def _rough_fits(model: Predictions) -> Iterator[tuple[Array, float]]:
    """With their costs: from the mechanism's values, then from others, always the same ones."""
    rough, spread, count = _rough(model), np.random.default_rng(0), len(model.free.scaled)
    for attempt in range(1 + _RESTARTS):
        start = np.zeros(model.size)
        if attempt:
            start[:count] = spread.uniform(-START_SPREAD, START_SPREAD, count)
        if (scaled := _on_the_time_scale(model, rough, start)) is not None:
            x = _minimise(model, rough, scaled, gain=_ROUGH_GAIN)[0]
            yield x, _cost(model, rough, x)


def _rough(model: Predictions) -> _Misfit:
    floor = _ROUGH_FLOOR * model.peak
    target = np.arcsinh(model.observed / floor)
    return lambda c: (
        (np.arcsinh(c / floor) - target) / _ROUGH_SCATTER,
        1 / (np.hypot(c, floor) * _ROUGH_SCATTER),
    )


def _weighted(model: Predictions, noise: Noise) -> _Misfit:
    return lambda c: ((c - model.observed) / noise.sigma, 1 / noise.sigma)


def _cost(model: Predictions, misfit: _Misfit, x: Array) -> float:
    cost = float((misfit(model.values(x))[0] ** 2).sum())
    return cost if np.isfinite(cost) else np.inf


def _on_the_time_scale(model: Predictions, misfit: _Misfit, x: Array) -> Array | None:
    """With one factor on all constants: a run that ends too early or late has no slopes."""
    if _cost(model, misfit, x) < len(model.observed):
        return x
    together = np.arange(model.size) < len(model.free.scaled)
    trials = [x + shift * together for shift in _COMMON_FACTORS]
    costs = [_cost(model, misfit, trial) for trial in trials]
    costs = (costs + (_COMMON_FACTORS / START_SPREAD) ** 2).tolist()
    return trials[int(np.argmin(costs))] if min(costs) < np.inf else None


def _minimise(
    model: Predictions,
    misfit: _Misfit,
    x: Array,
    held: Array | None = None,
    gain: float = _NEGLIGIBLE_GAIN,
) -> tuple[Array, bool]:
    """The least squares from `x`, and whether they converged. `held` rows times x stay put."""
    held = np.zeros((0, model.size)) if held is None else held / _HELD
    pull = np.vstack([np.eye(model.size) / START_SPREAD, held])
    rest = np.concatenate([np.zeros(model.size), held @ x])

    def residuals(x: Array) -> Array:
        return np.concatenate([misfit(model.values(x))[0], pull @ x - rest])

    def slopes(x: Array) -> Array:
        return np.vstack([misfit(model.values(x))[1][:, None] * model.slopes(x), pull])

    lowest = np.concatenate([np.full(len(model.free), -_FARTHEST), model.lowest_starts])
    # SciPy sizes its first step by the size of the start, so it is handed ones.
    offset = 1 - x
    fit = optimize.least_squares(
        lambda z: residuals(x + (z - 1)),
        np.ones(model.size),
        lambda z: slopes(x + (z - 1)),
        bounds=(np.minimum(lowest + offset, 1 - 1e-9), np.maximum(_FARTHEST + offset, 1 + 1e-9)),
        ftol=gain / max(len(model.observed), 100),
        xtol=1e-7,
        gtol=None,
        max_nfev=_MAX_EVALUATIONS,
    )
    return x + (fit.x - 1), bool(fit.success)


def _weighted_fit(model: Predictions, x: Array, kind: str) -> Estimate:
    """The noise and the constants in turn, until neither moves the other."""
    leverage = np.full(len(model.observed), model.size / len(model.observed))
    leverage += (1 - leverage) * model.reading(x).leverage
    has_converged = False
    for turn in range(_MAX_WEIGHTINGS + 1):
        for _ in range(2):
            noise = estimate_noise(model, model.values(x), leverage, kind)
            model.weigh(noise.sigma)
            uncertainty = Uncertainty(model.slopes(x), noise)
            leverage = np.minimum(uncertainty.leverage + model.reading(x).leverage, 1.0)
        descent = model.slopes(x).T @ ((model.observed - model.values(x)) / noise.sigma**2)
        descent -= x / START_SPREAD**2
        if descent @ uncertainty.covariance @ descent < _NEGLIGIBLE_GAIN:
            has_converged = True
            break
        if turn < _MAX_WEIGHTINGS:
            x, has_converged = _minimise(model, _weighted(model, noise), x)
    faults = [*_faults(model, x, noise, leverage)]
    faults += ["the search did not converge"] * (not has_converged)
    return Estimate(x, x, noise, uncertainty, faults)


def chi_squared(model: Predictions, fitted: Array, leverage: Array) -> tuple[float, float]:
    """By the uncertainties that the table states; and its degrees of freedom."""
    is_given = ~np.isnan(model.sigma)
    misses = ((model.observed - fitted) / model.sigma)[is_given]
    return float(misses @ misses), float((1 - leverage[is_given]).sum())


def _is_bent(model: Predictions, x: Array, noise: Noise) -> bool:
    """The F test of a parabola through each curve's residuals, which needs only a few points."""
    kept = model.is_independent
    scaled, series = ((model.observed - model.values(x)) / noise.sigma)[kept], model.series[kept]
    own, bends = (model.slopes(x) / noise.sigma[:, None])[kept], []
    for rows in (series == number for number in np.unique(series)):
        place = rows * (np.cumsum(rows) / rows.sum() - 0.5)
        bends += [rows, place, place**2] * bool(rows.sum() >= _FEWEST_FOR_A_BEND)
    if not 0 < len(bends) * len(scaled) < _LARGEST_TEST:
        return False
    if not kept.all():
        bends = _beyond(own, np.column_stack(bends))
    squares, ranks = [], []
    for columns in (own, np.column_stack([own, *bends])):
        weights, _, rank, _ = np.linalg.lstsq(columns, scaled, rcond=1e-7)
        squares.append(float(((scaled - columns @ weights) ** 2).sum()))
        ranks.append(int(rank))
    gained, left = ranks[1] - ranks[0], len(scaled) - ranks[1]
    # Data without noise leave only rounding, which is smooth too.
    is_visible = (abs(scaled * noise.sigma[kept]) > _SMALLEST_BEND * model.peak[kept]).any()
    if min(gained, left) < 1 or not is_visible:
        return False
    ratio = (squares[0] - squares[1]) * left / (gained * max(squares[1], 1e-300))
    return bool(special.fdtrc(gained, left, ratio) < _FALSE_ALARM)


def _beyond(own: Array, bends: Array) -> list[Array]:
    """The bends that are clearly no change of the variables.

    The slopes of shares carry a trace of the noise, through each row's total. Taking a bend that is
    nearly a slope from that slope would leave the trace, and so explain the noise.
    """
    bends, own = linalg.orth(bends), linalg.orth(own, rcond=1e-7)
    left, sizes, _ = linalg.svd(bends - own @ (own.T @ bends), full_matrices=False)
    return list(left.T[sizes > _DISTINCT_BEND])


def fits_as_well(model: Predictions, found: Estimate, x: Array) -> bool:
    misfit = _weighted(model, found.noise)
    return _cost(model, misfit, x) < _cost(model, misfit, found.x) + _ALLOWED_LOSS


def _faults(model: Predictions, x: Array, noise: Noise, leverage: Array) -> Iterator[str]:
    fitted = model.values(x)
    misses = model.observed - fitted
    scaled, are_neighbours = misses / noise.sigma, np.diff(model.series) == 0
    are_neighbours &= model.is_independent[1:]
    products, of = (scaled[1:] * scaled[:-1])[are_neighbours], model.species[1:][are_neighbours]
    if len(of):
        # In standard deviations: the correlation of neighbours, by species and over all.
        trends = np.bincount(of, products) / np.sqrt(np.maximum(np.bincount(of), 1))
        overall, chance = products.sum() / np.sqrt(len(of)), special.ndtr(-trends.max())
        if min(special.ndtr(-overall), chance * len(trends)) < _FALSE_ALARM or _is_bent(
            model, x, noise
        ):
            name = model.names[int(trends.argmax())]
            yield f"the residuals follow a trend in time, most of all those of {name}"
    if (miss := float(np.sqrt(np.mean((misses / model.peak) ** 2)))) > _LARGE_MISS:
        yield f"the curves miss the points by {100 * miss:.0f} % of the largest values"
    total, freedom = chi_squared(model, fitted, leverage)
    if freedom >= 1 and special.chdtrc(freedom, total) < _FALSE_ALARM:
        yield f"the residuals are {np.sqrt(total / freedom):.2g} times the stated uncertainties"


def _valley_ends(model: Predictions, found: Estimate) -> Iterator[Array]:
    """The farthest changes that fit as well. A valley may bend, which no slope shows."""
    errors, misfit = found.uncertainty, _weighted(model, found.noise)
    least = _cost(model, misfit, found.x)
    flat = errors.directions(errors.undetermined(range(len(model.free))))[1][-_VALLEYS:]
    for heading in (*flat, *-flat):
        if _cost(model, misfit, found.x + _STRAIGHT * heading) < least + 1:
            continue
        x = found.x
        for _ in range(_STRIDES):
            trial = x + _STRIDE * heading
            if least + 1 < _cost(model, misfit, trial) < np.inf:
                trial = _minimise(model, misfit, trial, heading[None])[0]
            if _cost(model, misfit, trial) > least + _ALLOWED_LOSS:
                break
            x, heading = trial, (trial - x) / np.linalg.norm(trial - x)
        yield x - found.x


def _put_back(model: Predictions, found: Estimate) -> Estimate:
    """Noise can draw a constant far along a flat valley. Undo that, if the data do not mind."""
    errors, count = found.uncertainty, len(model.free)
    unknown = errors.undetermined(range(count))
    known, flat = errors.directions(unknown)
    if not len(flat):
        return found
    misfit, start = _weighted(model, found.noise), found.x - flat.T @ (flat @ found.x)
    least = _cost(model, misfit, found.x)
    if (loss := _cost(model, misfit, start) - least) == np.inf:
        return found
    x = start if loss < _ROUGH_GAIN else _minimise(model, misfit, start, flat)[0]
    loss = _cost(model, misfit, x) - least
    fixed = [*known, *np.delete(np.eye(model.size)[:count], unknown, axis=0)]
    stays_inside = all(abs(row @ (x - found.x)) < errors.half_width(row) for row in fixed)
    is_as_good = loss < special.chdtri(len(flat), 0.05)
    return replace(found, x=x) if stays_inside and is_as_good else found
