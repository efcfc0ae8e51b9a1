"""One network's rate coefficients over any grid, with what the user should know of them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np

from kinetix.constants import BOLTZMANN, GAS_CONSTANT_LITRE_PASCAL, PLANCK
from kinetix.errors import InputError, Notice
from kinetix.mechanism.falloff import FalloffSettings
from kinetix.mechanism.model import Mechanism
from kinetix.theory.rrkm import grid_checks
from kinetix.theory.rrkm.grids import Grid, PointGrid
from kinetix.theory.rrkm.isotherm import Isotherm, Solution
from kinetix.theory.rrkm.network import Network
from kinetix.theory.rrkm.surface import Surface
from kinetix.theory.rrkm.threads import map_on_cores
from kinetix.thermo.model import Array

LOWEST_PRESSURE, HIGHEST_PRESSURE = 1e-12, 1e20

# Called with the share of the work that is done, and a text.
Progress = Callable[[float, str], object]

_WORST_SEPARATION = 0.5
_UNNORMALISED_SHARE = 0.01
# Steps beyond this many alpha are 2 % of the mean square step, which sets the falloff.
_SHORTEST_CUTOFF = 7.5
# Collisions this many times rarer than the slowest reaction are the low-pressure limit.
_RARE = 1e-5
_SMALLEST_RATE = 1e-290
# Isotherms are held for about this many states at a time.
_STATES_AT_ONCE = 48


def check_pressure(P: float) -> None:
    if not LOWEST_PRESSURE <= P <= HIGHEST_PRESSURE:
        raise InputError(
            f"{P:g} Pa is out of range", f"Give {LOWEST_PRESSURE:g} to {HIGHEST_PRESSURE:g} Pa."
        )


class Solver:
    def __init__(
        self,
        mechanism: Mechanism,
        network: Network,
        settings: FalloffSettings,
        hottest: float,
        progress: Progress | None = None,
    ) -> None:
        self.progress = progress or (lambda share, text: None)
        self.progress(0.0, "counting states")
        self.network, self.surface = network, Surface(mechanism, network, settings, hottest)
        self._unseparated: list[tuple[float, float, float]] = []
        self._estimated: dict[tuple[int, int], tuple[float, float]] = {}
        self._vanishing: dict[tuple[int, int], tuple[float, float]] = {}
        self._unnormalised: list[float] = []
        # Of MESS's grid, by temperature.
        self._grains: dict[float, float] = {}
        self._limits: dict[float, Array] = {}

    def isotherm(self, T: float, coarseness: int = 1, is_whole: bool = False) -> Isotherm:
        """`coarseness` is for our own grains, and `is_whole` for MESS's."""
        surface = self.surface
        grid = (
            PointGrid(surface, T, is_whole)
            if surface.settings.mess
            else Grid(surface, T, coarseness)
        )
        isotherm = Isotherm(surface, grid)
        if coarseness == 1 and isotherm.unnormalised_share() > _UNNORMALISED_SHARE:
            self._unnormalised.append(T)
        if surface.settings.mess:
            self._grains[T], self._limits[T] = isotherm.grain, isotherm.high_pressure()
        return isotherm

    def solve(self, isotherm: Isotherm, P: float) -> Solution:
        check_pressure(P)
        return self._noted(isotherm.at(P), isotherm, P)

    def _noted(self, solution: Solution, isotherm: Isotherm, P: float) -> Solution:
        T = isotherm.T
        if solution.separation > _WORST_SEPARATION:
            self._unseparated.append((solution.separation, T, P))
        for a, b in np.argwhere(solution.is_estimate).tolist():
            self._estimated.setdefault((min(a, b), max(a, b)), (T, P))
        for a, b in np.argwhere(solution.k <= _SMALLEST_RATE).tolist():
            if a != b and b not in isotherm.escapes:
                self._vanishing.setdefault((a, b), (T, P))
        return solution

    def sweep(
        self,
        temperatures: Sequence[float] | Array,
        pressures: Sequence[float] | Array,
        solve: Callable[[Isotherm, float], Solution] = Isotherm.at,
    ) -> Iterator[tuple[Isotherm, list[Solution]]]:
        """Each temperature's isotherm, and its solution at every pressure."""
        for P in pressures:
            check_pressure(P)
        is_large, total = self.network.is_large, len(temperatures) * len(pressures)
        counts, stride = iter(range(1, total + 1)), math.ceil(_STATES_AT_ONCE / len(pressures))

        def report() -> None:
            self.progress((done := next(counts)) / total, f"{done:,} of {total:,} states")

        stride = min(stride, 8) if is_large else 1
        for first in range(0, len(temperatures), stride):
            isotherms = map_on_cores(self.isotherm, temperatures[first : first + stride], is_large)
            states = product(isotherms, pressures)
            solutions = iter(map_on_cores(lambda s: solve(*s), states, is_large, report))
            for one in isotherms:
                yield one, [self._noted(next(solutions), one, P) for P in pressures]

    def canonical(self, T: Array) -> Array:
        """Transition-state theory by T, start and end; zero where none joins them."""
        network, surface = self.network, self.surface
        weights = [surface.log_weight(node, T) for node in range(network.wells + network.sources)]
        k = np.zeros((len(T), len(weights), len(network.nodes)))
        for (_, left, right), step in zip(network.links, surface.steps, strict=True):
            if step:
                flux = step.log_flux(T, surface.floor) + np.log(BOLTZMANN * T / PLANCK)
                for a, b in ((left, right), (right, left))[: 1 + (right < len(weights))]:
                    k[:, a, b] += np.exp(flux - weights[a])
        return k

    def notices(self) -> Iterator[Notice]:
        yield from self.surface.notices
        settings, where = self.surface.settings, self.network.links[0][0].where
        if settings.efficiency != 1 and not settings.is_strong:
            yield Notice("`efficiency` is for strong collisions, and is not used", settings.where)
        steps = (well.energy_down for well in self.surface.well_settings if well.energy_down)
        cutoff = min((step.cutoff or math.inf for step in steps), default=math.inf)
        if cutoff < _SHORTEST_CUTOFF and settings.mess:
            yield Notice(
                f"steps beyond the cutoff of {cutoff:g} alpha are kept, so at low pressure the "
                "rates lie some per cent above MESS's",
                settings.where,
            )
        if self._limits:
            yield from grid_checks.lost_flux(self.surface, self._limits, self.canonical)
        if self._grains and not settings.is_strong:
            yield from grid_checks.coarse_grains(self.surface, self._grains)
        if self._unseparated:
            worst, T, P = max(self._unseparated)
            yield Notice(
                f"at {len(self._unseparated)} of the states a species reacts over half as fast as "
                f"another relaxes (the eigenvalues' ratio reaches {worst:.2g} at {T:.5g} K and "
                f"{P:.3g} Pa); --populations follows such a state in time",
                where,
            )
        if self._unnormalised:
            yield Notice(
                f"at {min(self._unnormalised):g} K the collisions of reacting grains could not be "
                "normalised; the model needs active rotations or a smaller alpha there",
                where,
            )
        if self._estimated:
            routes, state = self._first(self._estimated)
            yield Notice(
                f"the eigenvectors give no positive rate for {routes}, first at {state}; the "
                "steady-state estimate is used there",
                where,
            )
        # Between nodes that no wells join, zero is exact.
        if vanishing := {r: s for r, s in self._vanishing.items() if self.network.is_joined(*r)}:
            routes, state = self._first(vanishing)
            yield Notice(f"{routes} is too slow at {state} to be told from zero", where)

    def _first(self, states: dict[tuple[int, int], tuple[float, float]]) -> tuple[str, str]:
        route, (T, P) = next(iter(states.items()))
        others = f" and {len(states) - 1} more" if len(states) > 1 else ""
        return f"{self.network.route_label(*route)}{others}", f"{T:.5g} K and {P:.3g} Pa"


def limits(isotherm: Isotherm, routes: Sequence[tuple[int, int]]) -> tuple[Array, Array]:
    """Each route's k0, which multiplies [M] in mol/L, and its half pressure; else NaN."""
    from scipy.optimize import brentq

    # The well is taken as a species at every pressure, as the limits assume.
    like = Solution(np.empty(0), isotherm.singles, _WORST_SEPARATION, np.empty(0))

    @cache
    def rates(log_P: float) -> Array:
        return isotherm.at(math.exp(log_P), like).k

    high = isotherm.high_pressure()
    rare = math.log(max(_RARE * isotherm.slowest_reaction() / isotherm.frequencies[0], 1e-100))
    k0, half = np.full((2, len(routes)), np.nan)
    for number, route in enumerate(routes):
        if not (high[route] and rates(rare)[route] > 0):
            continue
        # The higher of two competing thresholds can be starved faster than in proportion.
        if abs(math.log(rates(rare + 1)[route] / rates(rare)[route]) - 1) < 1e-3:
            k0[number] = (
                rates(rare)[route] * GAS_CONSTANT_LITRE_PASCAL * isotherm.T / math.exp(rare)
            )

        def excess(log_P: float, route: tuple[int, int] = route) -> float:
            return math.log(2 * max(rates(log_P)[route], 1e-300) / high[route])

        if excess(rare) < 0 < excess(math.log(HIGHEST_PRESSURE)):
            half[number] = math.exp(brentq(excess, rare, math.log(HIGHEST_PRESSURE), xtol=1e-5))
    return k0, half
