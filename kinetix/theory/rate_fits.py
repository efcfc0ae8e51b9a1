"""Rate laws fitted to a computed ln k(T), each with its largest relative error in k."""

import math
from collections.abc import Callable

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.errors import SolverError
from kinetix.mechanism.rates import Arrhenius, Chebyshev
from kinetix.thermo.model import Array

LogRate = Callable[[Array], Array]

_POINTS = 161
_LARGEST_LOG = 700.0
# The rate does not depend on pressure, so its fit holds at all of these.
_ANY_PRESSURE = (1e-30, 1e30)


def checked_exp(logs: Array, what: str) -> Array:
    if not (logs < _LARGEST_LOG).all():
        raise SolverError(f"{what} is too large to hold", "Check the energies and the temperature.")
    return np.exp(logs)


def _grid(low: float, high: float) -> Array:
    """Chebyshev's points in 1/T, the ends among them: least squares then levels the error."""
    shares = (1 - np.cos(np.linspace(0, np.pi, _POINTS))) / 2
    return np.asarray(1 / (1 / low + (1 / high - 1 / low) * shares))


def _largest_error(log_misses: Array) -> float:
    return float(np.abs(np.expm1(log_misses.clip(max=_LARGEST_LOG))).max())


def fit_arrhenius(log_rate: LogRate, low: float, high: float) -> tuple[Arrhenius, float]:
    """At a single temperature, the parameters that match k and its first two derivatives.

    The error is infinite where A would be out of range, as in deep tunnelling.
    """
    middle = math.sqrt(low * high)
    T = _grid(min(low, middle / 1.01), max(high, middle * 1.01))
    logs = log_rate(T)
    matrix = np.column_stack([np.ones_like(T), np.log(T / middle), 1 - middle / T])
    solution = np.linalg.lstsq(matrix, logs, rcond=None)[0]
    at_middle, b, barrier = solution.tolist()
    log_A = at_middle - b * math.log(middle) + barrier
    if abs(log_A) > _LARGEST_LOG:
        return Arrhenius(0.0), math.inf
    law = Arrhenius(math.exp(log_A), b, barrier * GAS_CONSTANT * middle)
    return law, _largest_error(matrix @ solution - logs)


def fit_chebyshev(
    log_rate: LogRate, low: float, high: float, tolerance: float
) -> tuple[Chebyshev, float]:
    """The shortest series in 1/T within `tolerance`, checked between its nodes."""
    T = _grid(low, high)
    x, logs = -np.cos(np.linspace(0, np.pi, _POINTS)), log_rate(T)
    for degree in range(2, _POINTS // 2):
        series = np.polynomial.chebyshev.chebfit(x[::2], logs[::2], degree)
        error = _largest_error(np.polynomial.chebyshev.chebval(x, series) - logs)
        if error <= tolerance:
            break
    rows = tuple((float(term) / math.log(10),) for term in series)
    return Chebyshev((low, high), _ANY_PRESSURE, rows), error
