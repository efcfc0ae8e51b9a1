"""The equilibrium that keeps the feed's enthalpy and pressure, or its energy and volume."""

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.equilibrium.potentials import Positions
from kinetix.equilibrium.roots import bracket_roots
from kinetix.equilibrium.states import States, solve_states
from kinetix.equilibrium.system import System
from kinetix.errors import InputError, SolverError
from kinetix.thermo.model import Array

_COLDEST, _HOTTEST = 20.0, 30_000.0
# In ln T. Short steps keep the search away from where polynomials turn over.
_LONGEST_STEP = 0.4
_TOLERANCE = 1e-11


def solve_adiabatic(
    system: System, feed: Array, T0: Array, P0: Array, fixed_volume: bool
) -> States:
    fed_gas = feed @ [not species.is_condensed for species in system.feeds]
    if fixed_volume and not fed_gas.all():
        raise InputError("a feed with no gas has no volume to keep", "Add a gas, or use --fix HP.")
    target = system.feed_enthalpy(feed, T0) - fixed_volume * fed_gas * GAS_CONSTANT * T0
    colder, hotter = (States.empty(len(T0), system) for _ in range(2))

    def energy(states: States) -> Array:
        return states.U if fixed_volume else states.H

    def surplus(rows: Positions, log_T: Array) -> tuple[Array, Array]:
        T = np.exp(log_T)
        P = P0[rows] * T / (T0 * fed_gas)[rows] if fixed_volume else P0[rows]
        states = solve_states(system, feed[rows], T, P, fixed_volume)
        excess = energy(states) - target[rows]
        for side, is_on_it in ((colder, excess <= 0), (hotter, excess >= 0)):
            side.put(rows[is_on_it], States(*(v[is_on_it] for v in vars(states).values())))
        capacity = states.cv if fixed_volume else states.cp
        capacity = np.where(np.isfinite(capacity), capacity, states.frozen_cp)
        return excess / (GAS_CONSTANT * T), capacity / GAS_CONSTANT

    limits = np.log(np.minimum(T0, _COLDEST)), np.log(np.maximum(T0, _HOTTEST))
    below, above = bracket_roots(surplus, np.log(T0), limits, _LONGEST_STEP, _TOLERANCE)
    if not np.isfinite(above - below).all():
        raise SolverError(
            f"no temperature from {_COLDEST:g} to {_HOTTEST:g} K gives the products the energy "
            "of the feed",
            "Check the list of products, and the range of their thermo data.",
        )
    # Where the energy jumps, as on melting or boiling, the lever rule mixes the two sides.
    is_jump = below < above
    # A root itself was stored on one side or the other.
    share = 1.0 * (np.exp(below) != colder.T)
    gap = energy(hotter) - energy(colder)
    np.divide(target - energy(colder), gap, out=share, where=is_jump)
    ends = zip(vars(colder).values(), vars(hotter).values(), strict=True)
    states = States(*((a.T * (1 - share) + b.T * share).T for a, b in ends))
    has_two_phases = is_jump & ((colder.amounts > 0) != (hotter.amounts > 0)).any(axis=1)
    states.cv[has_two_phases] = np.inf
    if not fixed_volume:
        states.P = P0
    return states
