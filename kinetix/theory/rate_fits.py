"""Rate laws fitted to a computed ln k(T), each with its largest relative error in k."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from kinetix.constants import ATMOSPHERE, GAS_CONSTANT
from kinetix.errors import SolverError
from kinetix.mechanism.rates import Arrhenius, Chebyshev, Plog
from kinetix.thermo.model import Array

LogRate = Callable[[Array], Array]

_POINTS = 161
_SUM_POWERS = (-2.0, -1.0, 0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0)
_SUM_CANDIDATES = 200
_LARGEST_LOG = 700.0
# The rate does not depend on pressure, so its fit holds at all of these.
_ANY_PRESSURE = (1e-30, 1e30)


def checked_exp(logs: Array, what: str) -> Array:
    if not (logs < _LARGEST_LOG).all():
        raise SolverError(f"{what} is too large to hold", "Check the energies and the temperature.")
    return np.exp(logs)


def lobatto(first: float, last: float, count: int) -> Array:
    """Chebyshev's points, the ends among them: least squares on these levels the error."""
    return np.asarray(first + (last - first) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2)


def _grid(low: float, high: float) -> Array:
    return 1 / lobatto(1 / low, 1 / high, _POINTS)


def largest_error(log_misses: Array) -> float:
    return float(np.abs(np.expm1(log_misses.clip(max=_LARGEST_LOG))).max())


def percent(share: float) -> str:
    digits = ".2g" if share < 0.995 else ".0f" if share < 1e3 else ".1e"
    return f"{100 * share:{digits}} %"


def log_arrhenius(law: Arrhenius, T: Array) -> Array:
    return np.asarray(math.log(law.A) + law.b * np.log(T) - law.Ea / (GAS_CONSTANT * T))


def arrhenius_through(T: Array, logs: Array, has_power: bool = True) -> Arrhenius | None:
    """Least squares in ln k; None where A would be out of range, as in deep tunnelling."""
    terms = _centred_terms(T) * [1, has_power, 1]
    return _centred_law(np.linalg.lstsq(terms, logs, rcond=None)[0], T)


def arrhenius_pair_through(T: Array, logs: Array) -> list[Arrhenius]:
    """The sum of two laws, for a curve that bends both ways; empty if none is in range."""
    from scipy.optimize import least_squares

    matrix, half = _centred_terms(T), len(T) // 2 + 1

    def shares(both: Array) -> Array:
        return np.asarray(both.reshape(2, 3) @ matrix.T - logs)

    def slopes(both: Array) -> Array:
        weights = np.exp(shares(both) - np.logaddexp(*shares(both)))
        return np.hstack([row[:, None] * matrix for row in weights])

    # Each term starts as half of the law through one end of the range.
    ends = (slice(None, half), slice(-half, None))
    start = [np.linalg.lstsq(matrix[end], logs[end] - math.log(2), rcond=None)[0] for end in ends]
    best = least_squares(
        lambda both: np.logaddexp(*shares(both)), np.concatenate(start), slopes, max_nfev=100
    )
    laws = [law for term in best.x.reshape(2, 3) if (law := _centred_law(term, T))]
    return laws if len(laws) == 2 else []


def _centred_terms(T: Array) -> Array:
    middle = math.sqrt(T.min() * T.max())
    return np.column_stack([np.ones_like(T), np.log(T / middle), 1 - middle / T])


def _centred_law(factors: ArrayLike, T: Array) -> Arrhenius | None:
    middle, (at_middle, b, barrier) = math.sqrt(T.min() * T.max()), np.asarray(factors).tolist()
    log_A = at_middle - b * math.log(middle) + barrier
    # Other programs multiply A and T^b out before the exponential.
    if abs(log_A) > _LARGEST_LOG - 100 or abs(b) * math.log(10 * T.max()) > _LARGEST_LOG:
        return None
    return Arrhenius(math.exp(log_A), b, barrier * GAS_CONSTANT * middle)


def fit_arrhenius(log_rate: LogRate, low: float, high: float) -> tuple[Arrhenius, float]:
    """At a single temperature, the parameters that match k and its first two derivatives.

    The error is infinite if there is no such law.
    """
    middle = math.sqrt(low * high)
    T = _grid(min(low, middle / 1.01), max(high, middle * 1.01))
    logs = log_rate(T)
    if (law := arrhenius_through(T, logs)) is None:
        return Arrhenius(0.0), math.inf
    return law, largest_error(log_arrhenius(law, T) - logs)


def fit_arrhenius_sum(
    log_rate: LogRate, low: float, high: float, tolerance: float
) -> tuple[Plog, float]:
    """A sum of positive Arrhenius terms, as a PLOG table of one pressure.

    A thermal rate is such a sum over energies, so unlike a series this extrapolates sensibly.
    """
    from scipy.optimize import nnls

    T = _grid(low, high)
    logs, fits = log_rate(T), []
    for b in _SUM_POWERS:
        # As E/R, from a little under the least slope of the Arrhenius plot to far over the most.
        slopes = -np.gradient(logs - b * np.log(T), 1 / T)
        spread = np.ptp(slopes) + high
        barriers = (
            slopes.min()
            - low
            + spread * np.concatenate([[0], np.geomspace(1e-3, 5, _SUM_CANDIDATES)])
        )
        log_shares = b * np.log(T)[:, None] - barriers / T[:, None] - logs[:, None]
        peaks = log_shares.max(axis=0)
        shares = np.exp(log_shares - peaks)[:, np.abs(peaks) < _LARGEST_LOG / 2]
        barriers, peaks = (values[np.abs(peaks) < _LARGEST_LOG / 2] for values in (barriers, peaks))
        weights = nnls(shares, np.ones_like(T), maxiter=10_000)[0] if len(peaks) else peaks
        terms = [
            Arrhenius(w * math.exp(-p), b, E * GAS_CONSTANT)
            for w, p, E in zip(weights, peaks, barriers, strict=True)
            if w
        ]
        fits.append((float(np.abs(shares @ weights - 1).max()), terms))
    error, terms = min(fits, key=lambda fit: (max(fit[0], tolerance), len(fit[1])))
    return Plog(tuple((ATMOSPHERE, term) for term in terms)), error


def fit_chebyshev(
    log_rate: LogRate, low: float, high: float, tolerance: float
) -> tuple[Chebyshev, float]:
    """The shortest series in 1/T within `tolerance`, checked between its nodes."""
    T = _grid(low, high)
    x, logs = -np.cos(np.linspace(0, np.pi, _POINTS)), log_rate(T)
    for degree in range(2, _POINTS // 2):
        series = np.polynomial.chebyshev.chebfit(x[::2], logs[::2], degree)
        error = largest_error(np.polynomial.chebyshev.chebval(x, series) - logs)
        if error <= tolerance:
            break
    rows = tuple((float(term) / math.log(10),) for term in series)
    return Chebyshev((low, high), _ANY_PRESSURE, rows), error
