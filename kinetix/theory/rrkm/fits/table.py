"""A network's coefficients over a grid, for one set of species that serves at every state.

A mechanism cannot change its species with T and P. So it has every well that is a species at some
state, and where the eigenvectors do not tell those apart, it takes steady-state coefficients.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from kinetix.theory.rate_fits import largest_error
from kinetix.theory.rrkm.isotherm import Isotherm, Solution
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.solver.lumping import Groups
from kinetix.theory.rrkm.threads import map_on_cores
from kinetix.thermo.model import Array

Route = tuple[int, int]

_FLOOR = 1e-300
# Beyond so many routes, one that skips wells is left out if it never carries this share.
_FEW_ROUTES, NEGLIGIBLE_SHARE = 30, 1e-5


def _common_groups(states: list[Groups]) -> Groups:
    """A well that never heads a species joins the one that it is most often in."""
    heads = sorted({group[0] for groups in states for group in groups})
    pairs = Counter((w, g[0]) for groups in states for g in groups for w in g if w not in heads)
    homes = dict(pair for pair, _ in reversed(pairs.most_common()))
    return tuple((head, *sorted(w for w in homes if homes[w] == head)) for head in heads)


def _drains(isotherm: Isotherm, P: float, lost: list[int]) -> Array:
    """From each of these wells, the rate at which it reaches every other kind of node."""
    factors = isotherm.equation(P).anchored(list(range(len(isotherm.singles))))
    # A molecule that starts in the fullest grain spends its time on those that lead back there.
    steady, visited = factors.steady, factors.arrivals(lost) @ isotherm.weights.ravel()
    visited *= isotherm.node_weights[lost] / isotherm.weights.sum(axis=0)[lost]
    k = np.zeros((len(lost), len(steady)))
    for row, well in enumerate(lost):
        fluxes = steady.copy()
        for other in (w for w in lost if w != well):
            links, fluxes[other], fluxes[:, other] = fluxes[other].copy(), 0.0, 0.0
            links[other] = 0.0
            fluxes += np.outer(links, links / max(links.sum(), _FLOOR))
        k[row] = fluxes[well] / visited[row]
    k[:, lost] = 0.0
    return k


class Table:
    """`lost` are the wells that head no species. Those among `wanted` get routes that empty them.

    `regrouped` counts the states whose own species differ, and `estimated` has the T of each with
    steady-state coefficients.
    """

    def __init__(self, solver: Solver, T: Array, P: Array, wanted: Collection[str]) -> None:
        self.solver, self.T, self.P, network = solver, T, P, solver.network
        rows = list(solver.sweep(T, P, Isotherm.quickly))
        self.isotherms = [isotherm for isotherm, _ in rows]
        states = [(one, *state) for one, row in rows for state in zip(P, row, strict=True)]
        self.groups = _common_groups([solution.groups for _, _, solution in states])
        if network.wells == 1 and solver.surface.settings.lumping.threshold is None:
            # The slowest mode of a lone well is its own, however near the next.
            self.groups = self.isotherms[0].singles
        heads = [group[0] for group in self.groups]
        self.lost = [well for well in range(network.wells) if well not in heads]
        self.drained = [well for well in self.lost if network.label(well) in wanted]
        self.regrouped = sum(sorted(g[0] for g in s.groups) != heads for _, _, s in states)
        counts = iter(range(1, len(states) + 1))

        def report() -> None:
            solver.progress(next(counts) / len(states), "giving every state the same species")

        answers = map_on_cores(lambda s: self._common(*s), states, network.is_large, report)
        self.estimated = [
            s[0].T for s, (_, is_estimate) in zip(states, answers, strict=True) if is_estimate
        ]

        def by_route(tables: list[Array]) -> Array:
            return np.reshape(tables, (len(T), len(P), *tables[0].shape)).transpose(2, 3, 0, 1)

        self._k = by_route([k for k, _ in answers])
        self._own = by_route([solution.k for _, _, solution in states])
        self._shares = self._k / np.nansum(self._k, axis=1, keepdims=True).clip(_FLOOR)
        weights = np.array([isotherm.node_weights for isotherm in self.isotherms]).T
        for group in self.groups:
            weights[group[0]] = weights[list(group)].sum(axis=0)
        self._log_weights = np.log(weights.clip(_FLOOR))[:, :, None]

    def _common(self, isotherm: Isotherm, P: float, own: Solution) -> tuple[Array, bool]:
        solution: Solution | None = own
        if sorted(group[0] for group in own.groups) != [group[0] for group in self.groups]:
            solution = isotherm.held(P, self.groups)
        elif set(map(frozenset, own.groups)) != set(map(frozenset, self.groups)):
            solution = isotherm.at(P, replace(own, groups=self.groups))
        k = (solution or isotherm.stand_in(P, self.groups)).k.copy()
        if self.drained:
            k[self.lost] = _drains(isotherm, P, self.lost)
        return k, solution is None

    def is_reversible(self, route: Route) -> bool:
        return route[1] < len(self._k) and route[0] not in self.lost

    def share(self, route: Route) -> float:
        """The most that it carries of what either side forms."""
        ways = [route, route[::-1]][: 1 + self.is_reversible(route)]
        return max(float(self._shares[way].max()) for way in ways)

    def routes(self) -> tuple[list[Route], int]:
        """One direction of each that matters, and how many are left out."""
        network, routes = self.solver.network, dict[frozenset[int], Route]()
        for a, b in network.routes():
            if b not in self.lost and (a not in self.lost or a in self.drained):
                routes.setdefault(frozenset((a, b)), (a, b))
        direct = {(a, b) for _, a, b in network.links if a not in self.lost}
        is_small = len(routes) <= _FEW_ROUTES and not self.lost
        kept = [
            route
            for route in routes.values()
            if self._k[route].max() > _FLOOR
            and (is_small or route in direct or self.share(route) >= NEGLIGIBLE_SHARE)
        ]
        return kept, len(routes) - len(kept)

    def _directions(self, k: Array, route: Route) -> Array:
        """ln k by T and P, and what the reverse rate and the thermo make of it."""
        logs, (a, b) = [np.log(k[route].clip(_FLOOR))], route
        if self.is_reversible(route):
            logs.append(np.log(k[b, a].clip(_FLOOR)) + self._log_weights[b] - self._log_weights[a])
        return np.array(logs)

    def logs(self, route: Route) -> Array:
        """What to fit. MESS's two directions are not quite in balance, so this is between them."""
        return np.asarray(self._directions(self._k, route).mean(axis=0))

    def errors(self, route: Route, fitted: Array) -> tuple[float, float]:
        """In either direction: from this table, and from it or any state's own coefficient."""
        common, own = (
            largest_error(np.nan_to_num(fitted - self._directions(k, route)))
            for k in (self._k, self._own)
        )
        return common, max(common, own)
