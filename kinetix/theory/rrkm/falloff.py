"""The pressure-dependent rate coefficients of a mechanism's networks."""

from collections.abc import Iterator, Mapping
from typing import Any, Protocol

import numpy as np

from kinetix import units
from kinetix.constants import WAVENUMBER
from kinetix.errors import InputError, Notice, listed
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.rates import Arrhenius, TransitionState
from kinetix.theory.rate_fits import log_arrhenius
from kinetix.theory.rrkm.isotherm import Isotherm, Solution
from kinetix.theory.rrkm.master_equation import Progress, Solver, limits
from kinetix.theory.rrkm.network import Network, find_networks
from kinetix.theory.rrkm.populations import follow
from kinetix.theory.rrkm.results import Channel, Comparison, FalloffResult, Landscape
from kinetix.theory.rrkm.solver.lumping import Groups
from kinetix.theory.rrkm.threads import map_on_cores
from kinetix.thermo.model import Array

_LARGE_GRAIN_ERROR = 0.02
_NAMES_SHOWN = 4


class Measured(Protocol):
    """Points of the first channel."""

    T: Array
    P: Array

    def rate_constants(self, unit: str, k_inf: Array) -> Array: ...


def require_networks(mechanism: Mechanism) -> tuple[list[Network], list[Notice]]:
    networks, notices = find_networks(mechanism)
    if networks:
        return networks, notices
    raise InputError(
        f"{mechanism.name} has no well" + (f": {notices[0].message}" if notices else ""),
        "A well is one `molecule` that reacts, by a `transition-state` or a plain Arrhenius rate.",
        notices[0].where if notices else None,
    )


def solve_networks(
    mechanism: Mechanism,
    networks: list[Network],
    points: Measured | None,
    progress: Progress | None = None,
    start: tuple[int, int] | None = None,
    times: Array | None = None,
) -> FalloffResult:
    """At every T and P of the `falloff` settings. `start` is a network and a node to follow."""
    settings = mechanism.falloff
    assert settings is not None
    T, P = np.array(settings.T), np.array(settings.P)
    hottest = max(*settings.T, points.T.max() if points else 0.0)
    solvers = [Solver(mechanism, network, settings, hottest, progress) for network in networks]
    solved = [_solve(solver, T, P) for solver in solvers]
    channels = _in_file_order(mechanism, solvers, [found for found, _ in solved])
    comparison = _compare(points, solvers[0], channels[0].unit) if points else None
    populations, notices = None, list[Notice]()
    if start:
        populations, notices = follow(solvers[start[0]], start[1], T, P, times, solved[start[0]][0])
    notices += [notice for solver in solvers for notice in solver.notices()]
    notices += [notice for _, landscape in solved for notice in _lumping_notices(landscape)]
    worst = max(channels, key=lambda channel: channel.grain_error or 0.0)
    if worst.grain_error and worst.grain_error > _LARGE_GRAIN_ERROR:
        cost = f"the grain may cost {worst.equation} {100 * worst.grain_error:.0f} %"
        notices.append(Notice(f"{cost}; lower --grain"))
    baths = (well.bath for solver in solvers for well in solver.surface.well_settings)
    return FalloffResult(
        T=T,
        P=P,
        collisions="strong" if settings.is_strong else "master",
        counting=settings.counting,
        rotations=settings.rotations,
        channels=tuple(channels),
        networks=tuple(landscape for _, landscape in solved),
        measured=comparison,
        warnings=tuple(notices),
        mechanism=mechanism,
        bath_masses=tuple(sorted({bath.mass for bath in baths if bath and bath.mass})),
        populations=populations,
        conventions="mess" if settings.mess else "kinetix",
    )


def _compare(points: Measured, solver: Solver, unit: str) -> Comparison:
    route = solver.network.routes()[0]
    model, high = np.empty((2, len(points.T)))
    for T in np.unique(points.T):
        isotherm, rows = solver.isotherm(T), points.T == T
        model[rows] = [solver.solve(isotherm, P).k[route] for P in points.P[rows]]
        limit = isotherm.high_pressure()
        if solver.surface.settings.mess:
            limit = _canonical(solver, np.array([T]), limit[None])[0]
        high[rows] = limit[route]
    if np.isnan(model).any():
        first = int(np.isnan(model).argmax())
        raise InputError(
            f"{solver.network.route_label(*route)} has no rate coefficient at the measured "
            f"{points.T[first]:g} K and {points.P[first]:g} Pa, where a well is no species",
            "Leave that point out.",
        )
    k = points.rate_constants(unit, high)
    misses = np.log10(np.maximum(model, 1e-300)) - np.log10(np.maximum(k, 1e-300))
    return Comparison(points.T, points.P, k, float(np.sqrt(np.mean(misses**2))))


def _in_file_order(
    mechanism: Mechanism, solvers: list[Solver], groups: list[list[Channel]]
) -> list[Channel]:
    """The reactions as written come first, whichever network they are in."""
    position = {id(reaction): number for number, reaction in enumerate(mechanism.reactions)}
    ranked: list[tuple[int, Channel]] = []
    for solver, channels in zip(solvers, groups, strict=True):
        written = {
            (a, b): position[id(reaction)] for reaction, a, b in reversed(solver.network.links)
        }
        ranks = (written.get(route, len(position)) for route in solver.network.routes())
        ranked += zip(ranks, channels, strict=True)
    return [channel for _, channel in sorted(ranked, key=lambda pair: pair[0])]


def _complete(values: Array) -> Array | None:
    return values if (values > 0).all() else None


def _solve(solver: Solver, T: Array, P: Array) -> tuple[list[Channel], Landscape]:
    network, routes, settings = solver.network, solver.network.routes(), solver.surface.settings
    states, coarse, high, lone, details = [], [], [], [], []
    for isotherm, solutions in solver.sweep(T, P):
        states.append(solutions)
        # MESS's grid is there to be reproduced, and its error follows no power of the grain.
        if not settings.mess:
            coarse.append(_with_doubled_grain(solver, isotherm.T, P, solutions))
        high.append(isotherm.high_pressure())
        lone.append(limits(isotherm, routes) if network.wells == 1 else np.zeros((2, len(routes))))
        details.append(_details(isotherm))
    fine, limit = np.array([[one.k for one in row] for row in states]), np.array(high)
    if settings.mess:
        limit = _canonical(solver, T, limit)
    # The error goes with the square of the grain, so it is a third of the change on doubling.
    changes = np.abs(np.array(coarse or fine) - fine) / np.maximum(fine, 1e-300)
    errors = np.nan_to_num(changes).clip(max=3).max(axis=(0, 1)) / 3
    totals = np.nansum(fine, axis=3).clip(1e-300)
    direct = {route for _, a, b in network.links for route in ((a, b), (b, a))}
    k0, half = np.array(lone).transpose(1, 2, 0)
    channels = [
        Channel(
            reactants=network.nodes[a],
            products=network.nodes[b],
            unit=units.rate_unit(len(network.nodes[a])),
            k=fine[:, :, a, b],
            k_inf=limit[:, a, b] if (a, b) in direct else None,
            k0=_complete(k0[number]),
            half_pressure=_complete(half[number]),
            grain_error=None if settings.mess else float(errors[a, b]),
            name=network.route_name(a, b),
            branching=fine[:, :, a, b] / totals[:, :, a],
        )
        for number, (a, b) in enumerate(routes)
    ]
    by_T: dict[str, Any] = {key: np.array([entry[key] for entry in details]) for key in details[0]}
    separation = np.array([[one.separation for one in row] for row in states])
    groups = tuple(tuple(_named(network, one.groups) for one in row) for row in states)
    return channels, Landscape(
        **_energies(solver),
        **by_T,
        separation=None if settings.is_strong else separation,
        groups=groups,
        names={network.label(node): name for node, name in enumerate(network.names)},
    )


def _with_doubled_grain(solver: Solver, T: float, P: Array, fine: list[Solution]) -> list[Array]:
    doubled, states = solver.isotherm(T, coarseness=2), zip(P, fine, strict=True)
    return map_on_cores(lambda state: doubled.at(*state).k, states, solver.network.is_large)


def _canonical(solver: Solver, T: Array, of_grains: Array) -> Array:
    """The high-pressure limits, where the grains of cut-off wells do not add up to them."""
    k, network = solver.canonical(T), solver.network
    for reaction, a, b in network.links:
        if isinstance(law := reaction.rate, Arrhenius):
            forward = np.exp(log_arrhenius(law, T))
            k[:, a, b] += forward
            if b < k.shape[1]:
                k[:, b, a] += forward * of_grains[:, b, a] / of_grains[:, a, b]
    return k


def _named(network: Network, groups: Groups) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(map(network.label, group)) for group in groups)


def _lumping_notices(landscape: Landscape) -> Iterator[Notice]:
    merged, dissolved = landscape.merged(), landscape.dissolved()
    fates = [
        f"{_some(list(wells))} {verb}"
        for wells, verb in ((merged, "merged into another"), (dissolved, "dissolved into products"))
        if wells
    ]
    if fates:
        yield Notice(
            f"at some states a well is no species of its own, and has no rate coefficients: "
            f"{'; '.join(fates)}"
        )


def _some(names: list[str]) -> str:
    if len(names) <= _NAMES_SHOWN + 1:
        return listed(names)
    return listed([*names[:_NAMES_SHOWN], f"{len(names) - _NAMES_SHOWN} more"])


def _details(isotherm: Isotherm) -> dict[str, float]:
    return {
        "grain": isotherm.grain,
        "ceiling": isotherm.ceiling,
        "collision_frequency": float(isotherm.frequencies[0]),
    }


def _energies(solver: Solver) -> Mapping[str, Any]:
    network, surface = solver.network, solver.surface
    grounds = (None if ground is None else ground * WAVENUMBER for ground in surface.grounds)
    return {
        "wells": tuple(map(network.label, range(network.wells))),
        "energies": {network.label(node): ground for node, ground in enumerate(grounds)},
        "barriers": tuple(
            {
                "reactants": network.label(a),
                "products": network.label(b),
                "energy": height * WAVENUMBER,
                "has_transition_state": isinstance(reaction.rate, TransitionState),
            }
            for (reaction, a, b), height in zip(network.links, surface.barriers, strict=True)
        ),
    }
