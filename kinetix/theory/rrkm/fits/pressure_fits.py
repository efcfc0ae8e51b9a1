"""PLOG, Chebyshev and Troe laws fitted to a network. Each is judged between its nodes as well."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError
from kinetix.mechanism.rates import Arrhenius, Chebyshev, Falloff, Plog, RateLaw, Troe
from kinetix.theory.rate_fits import (
    arrhenius_pair_through,
    arrhenius_through,
    largest_error,
    lobatto,
    log_arrhenius,
)
from kinetix.theory.rrkm.master_equation import Solver, limits
from kinetix.thermo.model import Array

Route = tuple[int, int]
Fits = dict[Route, tuple[RateLaw, float]]

_TEMPERATURES = 17
_PLOG_LEVELS_PER_DECADE = 4
# A level gets a second term where one is out by more than this.
_ONE_TERM_TOLERANCE = 0.02
_CHEBYSHEV_PRESSURES = 33
_FLOOR = 1e-300


@dataclass(frozen=True)
class Region:
    """Where a fit must hold. With equal temperatures it is for that one alone."""

    T: tuple[float, float]
    P: tuple[float, float]

    def temperatures(self) -> Array:
        low, high = self.T
        return np.asarray(1 / lobatto(1 / low, 1 / high, _TEMPERATURES if high > low else 1))

    def even_pressures(self) -> Array:
        """Fit on every other one."""
        levels = math.ceil(_PLOG_LEVELS_PER_DECADE * math.log10(self.P[1] / self.P[0]) - 1e-6)
        return np.geomspace(*self.P, 2 * levels + 1)


def _logs(solver: Solver, T: Array, P: Array) -> Array:
    return np.log(np.maximum(solver.grid(T, P), _FLOOR))


def _through(T: Array, logs: Array, solver: Solver, route: Route) -> Arrhenius:
    if (law := arrhenius_through(T, logs)) is None:
        cause = f"no Arrhenius law describes {solver.network.route_label(*route)} over this range"
        if merging := next(solver.merging_wells(), None):
            raise InputError(f"{cause}: {merging.message}", "Fit at lower T.", merging.where)
        raise InputError(cause, "Narrow the temperatures, or use --fit chebyshev.")
    return law


def _log_sum(laws: list[Arrhenius], T: Array) -> Array:
    return np.asarray(np.logaddexp.reduce([log_arrhenius(law, T) for law in laws]))


def _level(T: Array, logs: Array, solver: Solver, route: Route) -> list[Arrhenius]:
    one = [_through(T, logs, solver, route)]
    if (error := largest_error(_log_sum(one, T) - logs)) <= _ONE_TERM_TOLERANCE:
        return one
    two = arrhenius_pair_through(T, logs)
    return two if two and largest_error(_log_sum(two, T) - logs) < error else one


def fit_plog(solver: Solver, routes: list[Route], region: Region, tolerance: float) -> Fits:
    T, P = region.temperatures(), region.even_pressures()
    logs, fits = _logs(solver, T, P), Fits()
    for route in routes:
        levels = [_level(T, column, solver, route) for column in logs[route].T[::2]]
        fitted = np.empty_like(logs[route])
        fitted[:, ::2] = np.column_stack([_log_sum(laws, T) for laws in levels])
        fitted[:, 1::2] = (fitted[:, :-2:2] + fitted[:, 2::2]) / 2
        rows = zip(P[::2].tolist(), levels, strict=True)
        table = Plog(tuple((pressure, law) for pressure, laws in rows for law in laws))
        fits[route] = table, largest_error(fitted - logs[route])
    return fits


def fit_chebyshev(solver: Solver, routes: list[Route], region: Region, tolerance: float) -> Fits:
    """The fewest terms within `tolerance`, or failing that the best."""
    T, P = (
        region.temperatures(),
        np.exp(lobatto(math.log(region.P[0]), math.log(region.P[1]), _CHEBYSHEV_PRESSURES)),
    )
    x, y = lobatto(-1, 1, len(T)), lobatto(-1, 1, len(P))
    logs, fits = _logs(solver, T, P), Fits()
    rows, columns = (len(T) + 1) // 2, (len(P) + 1) // 2
    by_T, by_P = chebyshev.chebvander(x, rows - 1), chebyshev.chebvander(y, columns - 1)
    shapes = sorted(
        ((m, n) for m in range(1, rows + 1) for n in range(1, columns + 1)), key=math.prod
    )
    # A law for one temperature has a single row, and needs only some range about it.
    span = region.T if len(T) > 1 else (0.99 * T[0], 1.01 * T[0])
    for route in routes:
        series = np.linalg.solve(by_P[::2], np.linalg.solve(by_T[::2], logs[route][::2, ::2]).T).T
        errors = {}
        for m, n in shapes:
            errors[m, n] = largest_error(by_T[:, :m] @ series[:m, :n] @ by_P[:, :n].T - logs[route])
            if errors[m, n] <= tolerance:
                break
        m, n = min(errors, key=errors.__getitem__)
        terms = tuple(map(tuple, (series[:m, :n] / math.log(10)).tolist()))
        fits[route] = Chebyshev(span, region.P, terms), errors[m, n]
    return fits


def _log_troe(parameters: Array, T: Array, log_Pr: Array) -> Array:
    """ln of k/k_high. The parameters are Troe's A and the logarithms of T3, T1 and T2."""
    A, (T3, T1, T2) = parameters[0], np.exp(parameters[1:])
    centre = np.log10(
        np.maximum((1 - A) * np.exp(-T / T3) + A * np.exp(-T / T1) + np.exp(-T2 / T), _FLOOR)
    )
    shifted = log_Pr / math.log(10) - 0.4 - 0.67 * centre
    distance = shifted / (0.75 - 1.27 * centre - 0.14 * shifted)
    return np.asarray(math.log(10) * centre / (1 + distance**2) - np.logaddexp(0, -log_Pr))


def fit_troe(solver: Solver, routes: list[Route], region: Region, tolerance: float) -> Fits:
    """The true limits, with the broadening that makes the largest error least."""
    from scipy.optimize import least_squares

    T, P = region.temperatures(), region.even_pressures()
    isotherms = [solver.isotherm(temperature) for temperature in T]
    lows = np.array([limits(isotherm, routes)[0] for isotherm in isotherms]).T
    logs, fits, column = _logs(solver, T, P), Fits(), T[:, None]
    for route, k0 in zip(routes, lows, strict=True):
        if solver.network.wells > 1 or np.isnan(k0).any():
            raise InputError(
                f"{solver.network.route_label(*route)} is not the simple falloff of a lone "
                "well that Troe's form describes",
                "Use --fit plog or --fit chebyshev.",
            )
        low = _through(T, np.log(k0), solver, route)
        high = _through(
            T, np.log([isotherm.high_pressure()[route] for isotherm in isotherms]), solver, route
        )
        log_high = log_arrhenius(high, column)
        log_Pr = (
            log_arrhenius(low, column) - log_high + np.log(P / (GAS_CONSTANT_LITRE_PASCAL * column))
        )

        def misses(
            parameters: Array, log_Pr: Array = log_Pr, wanted: Array = logs[route] - log_high
        ) -> Array:
            return (_log_troe(parameters, column, log_Pr) - wanted).ravel()

        middle, bounds = math.log(T.mean()), ([0, 0, 0, 0], [1, 25, 25, 25])
        # Squares of cubes weigh the worst points most.
        tries = [
            least_squares(
                lambda p, f=misses: (10 * f(p)) ** 3,
                [A, middle - 1, middle + 2, middle + 2],
                bounds=bounds,
            ).x
            for A in (0.1, 0.5, 0.9)
        ]
        best = min(tries, key=lambda parameters: largest_error(misses(parameters)))
        broadening = Troe(float(best[0]), *np.exp(best[1:]).tolist())
        fits[route] = Falloff(low, high, broadening), largest_error(misses(best))
    return fits


FITS: dict[str, Callable[[Solver, list[Route], Region, float], Fits]] = {
    "plog": fit_plog,
    "chebyshev": fit_chebyshev,
    "troe": fit_troe,
}
