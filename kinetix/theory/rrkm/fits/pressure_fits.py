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
from kinetix.theory.rrkm.fits.table import Route, Table
from kinetix.theory.rrkm.master_equation import limits
from kinetix.thermo.model import Array

# A law, and its ln k at the table's states.
Fit = tuple[RateLaw, Array]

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

    def pressures(self, form: str) -> Array:
        """A law is fitted on every other one."""
        if form == "chebyshev":
            return np.exp(lobatto(math.log(self.P[0]), math.log(self.P[1]), _CHEBYSHEV_PRESSURES))
        levels = math.ceil(_PLOG_LEVELS_PER_DECADE * math.log10(self.P[1] / self.P[0]) - 1e-6)
        return np.geomspace(*self.P, 2 * levels + 1)


def _through(logs: Array, table: Table, route: Route) -> Arrhenius:
    if (law := arrhenius_through(table.T, logs) or arrhenius_through(table.T, logs, False)) is None:
        raise InputError(
            f"no Arrhenius law describes {table.solver.network.route_label(*route)} in this range",
            "Narrow the temperatures, or use --fit chebyshev.",
        )
    return law


def _log_sum(laws: list[Arrhenius], T: Array) -> Array:
    return np.asarray(np.logaddexp.reduce([log_arrhenius(law, T) for law in laws]))


def _level(logs: Array, table: Table, route: Route) -> list[Arrhenius]:
    one, T = [_through(logs, table, route)], table.T
    if (error := largest_error(_log_sum(one, T) - logs)) <= _ONE_TERM_TOLERANCE:
        return one
    two = arrhenius_pair_through(T, logs)
    return two if two and largest_error(_log_sum(two, T) - logs) < error else one


def fit_plog(table: Table, route: Route, region: Region, tolerance: float) -> Fit:
    logs = table.logs(route)
    levels = [_level(column, table, route) for column in logs.T[::2]]
    fitted = np.empty_like(logs)
    fitted[:, ::2] = np.column_stack([_log_sum(laws, table.T) for laws in levels])
    fitted[:, 1::2] = (fitted[:, :-2:2] + fitted[:, 2::2]) / 2
    rows = zip(table.P[::2].tolist(), levels, strict=True)
    return Plog(tuple((pressure, law) for pressure, laws in rows for law in laws)), fitted


def fit_chebyshev(table: Table, route: Route, region: Region, tolerance: float) -> Fit:
    """The fewest terms within `tolerance`, or failing that the best."""
    T, P, logs = table.T, table.P, table.logs(route)
    rows, columns = (len(T) + 1) // 2, (len(P) + 1) // 2
    by_T = chebyshev.chebvander(lobatto(-1, 1, len(T)), rows - 1)
    by_P = chebyshev.chebvander(lobatto(-1, 1, len(P)), columns - 1)
    shapes = sorted(
        ((m, n) for m in range(1, rows + 1) for n in range(1, columns + 1)), key=math.prod
    )
    series = np.linalg.solve(by_P[::2], np.linalg.solve(by_T[::2], logs[::2, ::2]).T).T
    errors, fitted = {}, {}
    for m, n in shapes:
        fitted[m, n] = by_T[:, :m] @ series[:m, :n] @ by_P[:, :n].T
        errors[m, n] = largest_error(fitted[m, n] - logs)
        if errors[m, n] <= tolerance:
            break
    m, n = min(errors, key=errors.__getitem__)
    terms = tuple(map(tuple, (series[:m, :n] / math.log(10)).tolist()))
    # A law for one temperature has a single row, and needs only some range about it.
    span = region.T if len(T) > 1 else (0.99 * T[0], 1.01 * T[0])
    return Chebyshev(span, region.P, terms), fitted[m, n]


def _log_troe(parameters: Array, T: Array, log_Pr: Array) -> Array:
    """ln of k/k_high. The parameters are Troe's A and the logarithms of T3, T1 and T2."""
    A, (T3, T1, T2) = parameters[0], np.exp(parameters[1:])
    centre = np.log10(
        np.maximum((1 - A) * np.exp(-T / T3) + A * np.exp(-T / T1) + np.exp(-T2 / T), _FLOOR)
    )
    shifted = log_Pr / math.log(10) - 0.4 - 0.67 * centre
    distance = shifted / (0.75 - 1.27 * centre - 0.14 * shifted)
    return np.asarray(math.log(10) * centre / (1 + distance**2) - np.logaddexp(0, -log_Pr))


def fit_troe(table: Table, route: Route, region: Region, tolerance: float) -> Fit:
    """The true limits, with the broadening that makes the largest error least."""
    from scipy.optimize import least_squares

    T, network, column = table.T, table.solver.network, table.T[:, None]
    is_lone = network.wells == 1 and not table.lost
    k0 = [limits(one, [route])[0][0] for one in table.isotherms] if is_lone else [np.nan]
    if np.isnan(k0).any():
        raise InputError(
            f"{network.route_label(*route)} is not the simple falloff of a lone well that Troe's "
            "form describes",
            "Use --fit plog or --fit chebyshev.",
        )
    low = _through(np.log(k0), table, route)
    high = _through(np.log([one.high_pressure()[route] for one in table.isotherms]), table, route)
    log_high = log_arrhenius(high, column)
    log_Pr = log_arrhenius(low, column) - log_high
    log_Pr = log_Pr + np.log(table.P / (GAS_CONSTANT_LITRE_PASCAL * column))
    wanted = table.logs(route) - log_high

    def misses(parameters: Array) -> Array:
        return (_log_troe(parameters, column, log_Pr) - wanted).ravel()

    middle, bounds = math.log(T.mean()), ([0, 0, 0, 0], [1, 25, 25, 25])
    # Squares of cubes weigh the worst points most.
    starts = ([A, middle - 1, middle + 2, middle + 2] for A in (0.1, 0.5, 0.9))
    tries = [least_squares(lambda p: (10 * misses(p)) ** 3, x, bounds=bounds).x for x in starts]
    best = min(tries, key=lambda parameters: largest_error(misses(parameters)))
    broadening = Troe(float(best[0]), *np.exp(best[1:]).tolist())
    return Falloff(low, high, broadening), log_high + _log_troe(best, column, log_Pr)


FITS: dict[str, Callable[[Table, Route, Region, float], Fit]] = {
    "plog": fit_plog,
    "chebyshev": fit_chebyshev,
    "troe": fit_troe,
}
