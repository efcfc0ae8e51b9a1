"""The rate constant of every direction at one temperature and pressure, compiled.

A reverse rate constant is the forward one times a product of the species' exp(g/RT), which spares
an exponential. In the cold those overflow and the forward one underflows; then everything is summed
in the exponent and exponentiated once.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from kinetix.kinetics.species_thermo import SpeciesThermo
from kinetix.kinetics.tables import BalanceTable, Kinetics, LawSpecies
from kinetix.numerics.compiled import jit, lanes, routines
from kinetix.numerics.compiled.callback import bind, call
from kinetix.numerics.compiled.jit import Flags, Floats, Indices, inline_kernel, kernel, span
from kinetix.numerics.compiled.lanes import REAL, Number, any_lane, where, zeros
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.vector_math import exp, log

# A law's `update`, and its table.
Kernel = tuple[Callable[..., None], Struct]
# From a law's kernel: k as exponent and sign, d ln k/d ln T, d ln k/d ln P, and 1 if it strayed.
Value = tuple[float, float, float, float, float]
# Two factors with exponents up to this size can be multiplied safely.
_SAFE_EXPONENT = 300.0


class RateConstants(Struct):
    """k for each direction is its amplitude times its law's factor, sign exp(exponent).

    A law's kernel, whose address and table are in `kernels`, reads the state from here. It sets
    `by_temperature` and `by_pressure`, and d ln k/dc of its colliders in `by_collider`; they are
    zero for the built-in laws. `weights` holds each species' exp(g/RT).
    `strayed` marks the reactions that were floored or extrapolated at some time, and
    `strayed_lanes` the lanes in which any was.
    """

    kernels: Any
    amplitudes: Floats
    laws: Indices
    colliders: LawSpecies
    changes: LawSpecies
    c: Floats
    thermo: SpeciesThermo
    strayed: Flags
    strayed_lanes: Number
    inverse_T: Number
    log_T: Number
    log_P: Number
    total: Number
    values: Floats
    weights: Floats
    inverse_weights: Floats
    exponents: Floats
    factors: Floats
    by_temperature: Floats
    by_pressure: Floats
    signs: Floats
    by_collider: Floats


def new_rate_constants(
    kinetics: Kinetics,
    amplitudes: Floats,
    own: list[Kernel],
    strayed: Flags,
    c: Floats,
    thermo: SpeciesThermo,
) -> RateConstants:
    laws = kinetics.arrhenius.laws
    per_law = [len(kinetics.arrhenius.powers)] * 5
    sizes = (len(laws), len(c), len(c), *per_law, len(kinetics.colliders.species))
    parts: list[Any] = [lanes.number(c.dtype) for _ in range(5)]
    parts += (zeros(size, c.dtype) for size in sizes)
    kernels = np.zeros((len(own), 2), np.int64)
    colliders, changes = kinetics.colliders, kinetics.changes
    k = RateConstants(
        kernels, amplitudes.copy(), laws, colliders, changes, c, thermo, strayed, *parts
    )
    k.signs.view(REAL)[:] = 1.0
    callbacks = vars(k)["_keeps_alive"] = [bind(*law, type_of(k)) for law in own]
    if not all(each.function for each in callbacks):
        routines.compile_waiting()
    k.kernels.flat = [word for each in callbacks for word in (each.function, each.owner)]
    return k


@inline_kernel
def set_rate(k: RateConstants, reaction: int, value: Value) -> None:
    law, has_strayed = k.laws[reaction], value[4] > 0.0
    k.exponents[law], k.signs[law], k.by_temperature[law], k.by_pressure[law], _ = value
    if any_lane(has_strayed):
        k.strayed[reaction] = True
        k.strayed_lanes = where(has_strayed, 1.0, k.strayed_lanes)


@inline_kernel
def _change(table: BalanceTable, r: int, per_species: Floats) -> float:
    """Products minus reactants, over the four slots of a reaction that thermo reverses."""
    slots = table.slots
    made: float = per_species[slots[0, r]] + per_species[slots[1, r]]
    taken: float = per_species[slots[2, r]] + per_species[slots[3, r]]
    return made - taken


@kernel
def _reverse_by_products(table: BalanceTable, k: RateConstants, potentials: Floats) -> None:
    slots, weights, inverses = table.slots, k.weights, k.inverse_weights
    reverse = k.values[len(k.strayed) :]
    for i in range(len(potentials)):
        weights[i] = exp(potentials[i])
    for i in range(len(potentials)):
        inverses[i] = 1.0 / weights[i]
    for r in range(slots.shape[1]):
        made = weights[slots[0, r]] * weights[slots[1, r]]
        reverse[r] = k.values[r] * (made * (inverses[slots[2, r]] * inverses[slots[3, r]]))
    for e in range(len(table.other_reactions)):
        change = table.other_counts[e] * potentials[table.other_species[e]]
        reverse[table.other_reactions[e]] *= exp(change)


@kernel
def _reverse_by_sums(kinetics: Kinetics, k: RateConstants, potentials: Floats, cold: bool) -> None:
    table, arrhenius, reverse = kinetics.balance, kinetics.arrhenius, k.values[len(k.strayed) :]
    e = 0
    for r in range(table.slots.shape[1]):
        law = arrhenius.laws[r]
        exponent = k.exponents[law] + _change(table, r, potentials)
        while e < len(table.other_reactions) and table.other_reactions[e] == r:
            exponent += table.other_counts[e] * potentials[table.other_species[e]]
            e += 1
        reverse[r] = where(cold, k.amplitudes[r] * k.signs[law] * exp(exponent), reverse[r])


@jit.summing_kernel
def _count_unsafe(values: Floats) -> float:
    count = 0.0
    for i in range(len(values)):
        count += where(abs(values[i]) > _SAFE_EXPONENT, 1.0, 0.0)
    return count


@kernel
def update_rate_constants(
    kinetics: Kinetics, k: RateConstants, T: float, log_T: float, P: float, total: float
) -> None:
    arrhenius, count, u = kinetics.arrhenius, len(k.strayed), 1.0 / T
    potentials = k.thermo.potentials
    for law in range(len(k.exponents)):
        k.exponents[law] = arrhenius.powers[law] * log_T - arrhenius.temperatures[law] * u
    if len(k.kernels):
        k.inverse_T, k.log_T, k.log_P, k.total = u, log_T, log(max(P, 1e-300)), total
    for j in range(len(k.kernels)):
        call(k.kernels[j, 0], k.kernels[j, 1], (k,))
    for law in range(len(k.exponents)):
        k.factors[law] = exp(k.exponents[law])
    for law in arrhenius.own_laws:
        k.factors[law] *= k.signs[law]
    for start, stop in ((0, count), (count + kinetics.balance.slots.shape[1], len(k.values))):
        for d in span(start, stop):
            k.values[d] = k.amplitudes[d] * k.factors[arrhenius.laws[d]]
    _reverse_by_products(kinetics.balance, k, potentials)
    is_cold = _count_unsafe(potentials) + _count_unsafe(k.exponents) > 0.0
    if any_lane(is_cold):
        _reverse_by_sums(kinetics, k, potentials, is_cold)


@kernel
def temperature_slopes(
    kinetics: Kinetics, k: RateConstants, potential_slopes: Floats, T: float, out: Floats
) -> None:
    """d ln k/d ln T of every direction, given d(g/RT)/d ln T of every species."""
    arrhenius, table, u = kinetics.arrhenius, kinetics.balance, 1 / T
    reverse = out[len(k.strayed) :]
    for d in range(len(out)):
        law = arrhenius.laws[d]
        out[d] = k.by_temperature[law] + arrhenius.powers[law] + arrhenius.temperatures[law] * u
    for r in range(table.slots.shape[1]):
        reverse[r] += _change(table, r, potential_slopes)
    for e in range(len(table.other_reactions)):
        change = table.other_counts[e] * potential_slopes[table.other_species[e]]
        reverse[table.other_reactions[e]] += change
