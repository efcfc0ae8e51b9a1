"""What becomes of one well, or of a pulse of freshly formed complexes, over time."""

import math
from itertools import product

import numpy as np

from kinetix.errors import InputError, Notice, suggest
from kinetix.theory.rrkm.isotherm import Isotherm
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import Network
from kinetix.theory.rrkm.results import Channel, Populations
from kinetix.theory.rrkm.solver.propagation import propagate
from kinetix.theory.rrkm.threads import map_on_cores
from kinetix.thermo.model import Array

MAX_STATES, MAX_TIMES = 400, 2000

_TIMES_PER_DECADE = 6
_MOST_DECADES = 30


def find_reactant(networks: list[Network], name: str) -> tuple[int, int]:
    """The network and the node of a well or an entrance, by its name or by its species."""
    typed, known = sorted(part.strip() for part in name.split(" + ")), []
    for number, network in enumerate(networks):
        for node in range(network.wells + network.sources):
            side = network.nodes[node]
            known.append(network.names[node])
            if name in (known[-1], "+".join(side)) or typed == sorted(side):
                return number, node
    raise InputError(
        f"{name!r} is no well or entrance of a network",
        suggest(name, known, f"Choose from {', '.join(known[:20])}."),
    )


def _usual_times(
    network: Network, isotherms: list[Isotherm], P: Array, channels: list[Channel]
) -> Array:
    """From before the first collision until the slowest chemistry is over."""
    frequencies = np.outer([one.frequencies.max() for one in isotherms], P)
    losses = np.zeros((*frequencies.shape, len(network.nodes), network.wells))
    for (start, end), channel in zip(network.routes(), channels, strict=True):
        if start < network.wells:
            losses[:, :, [start, end], start] += np.nan_to_num(channel.k)[:, :, None] * [1, -1]
    chemical = np.abs(np.linalg.eigvals(losses[:, :, : network.wells]))
    # What is left of equilibrium's zero is no rate.
    is_rate = chemical > 1e-14 * chemical.max(axis=2, keepdims=True)
    slowest = chemical[is_rate].min(initial=1e-3 * frequencies.min())
    first = math.floor(math.log10(min(1e-2 / frequencies.max(), 1e-12)))
    last = min(math.ceil(math.log10(10 / slowest)), first + _MOST_DECADES)
    return np.logspace(first, last, (last - first) * _TIMES_PER_DECADE + 1)


def follow(
    solver: Solver, node: int, T: Array, P: Array, times: Array | None, channels: list[Channel]
) -> tuple[Populations, list[Notice]]:
    """`channels` are the network's, and set the times if none are given."""
    network, settings = solver.network, solver.surface.settings
    if settings.is_strong:
        raise InputError(
            "populations need the master equation",
            "Add `energy-down: {alpha: 200 cm^-1}` under `falloff`, and leave out --collisions.",
            settings.where,
        )
    isotherms = [solver.isotherm(temperature, is_whole=True) for temperature in T]
    if times is None:
        times = _usual_times(network, isotherms, P, channels)
    later, counts = np.unique(times[times > 0]), iter(range(1, len(T) * len(P) + 1))

    def solve(state: tuple[Isotherm, float]) -> Array:
        isotherm, pressure = state
        start = isotherm.outward[:, :, node]
        if node < network.wells:
            start = isotherm.weights * (np.arange(network.wells) == node)
        start = start / start.sum()
        first = np.pad(start.sum(axis=0), (0, len(network.nodes) - network.wells))
        rows = np.vstack([first, *propagate(isotherm.equation(pressure), start.ravel(), later)])
        return np.asarray(rows[np.searchsorted(later, times, side="right")])

    def report() -> None:
        solver.progress(next(counts) / (len(T) * len(P)), "following the populations")

    states = map_on_cores(solve, product(isotherms, P), network.is_large, report)
    table = np.reshape(states, (len(T), len(P), len(times), -1)).transpose(3, 0, 1, 2)
    notices = []
    if settings.mess and settings.mess.well_extension is not None:
        message = (
            "populations are those of the true wells; MESS's extension changes the rate "
            "coefficients of shallow ones"
        )
        notices.append(Notice(message, settings.where))
    return Populations(
        network.names[node], times, dict(zip(network.names, table, strict=True))
    ), notices
