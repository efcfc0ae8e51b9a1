"""Net production rates and their derivatives at given concentrations and temperature, compiled."""

import math
from typing import Any

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.kinetics import falloff, rate_constants, species_thermo
from kinetix.kinetics.packing import Packed
from kinetix.kinetics.sparse import Sparse
from kinetix.kinetics.tables import JacobianTable, Kinetics, MassActionTable
from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.jit import Flags, Floats, inline_kernel, kernel, span
from kinetix.numerics.compiled.lanes import REAL, Number, all_lanes, where, zeros
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import as_element
from kinetix.numerics.vector_math import exp, fill, log


class Gas(Struct):
    """A mixture, and the rates last computed for it.

    `net` is each reaction's rate, and `bare` that of a third-body reaction without its factor.
    """

    T: Number
    P: Number
    total: Number
    c: Floats
    thermo: species_thermo.SpeciesThermo
    k: rate_constants.RateConstants
    collisions: falloff.Collisions
    bare: Floats
    net: Floats
    ramp_floor: float = 0.0


class Derivatives(Struct):
    """Derivatives of production by ln T and by the ln of the total concentration, and scratch.

    With `only_by_species` those two are left as they are.
    """

    by_temperature: Floats
    by_total: Floats
    per_species: Floats
    per_direction: Floats
    one_way: Floats
    per_reaction: Floats
    multipliers: Floats
    partials: Floats
    only_by_species: bool = False


def new_gas(packed: Packed, strayed: Flags, number: Any) -> Gas:
    """`strayed` has a flag for each reaction; see `RateConstants`."""
    kinetics, count = packed.kinetics, len(packed.kinetics.stoichiometry.starts) - 1
    c = zeros(count + 1, number)
    c.view(REAL)[:] = 1.0
    thermo = species_thermo.new_species_thermo(count, number)
    return Gas(
        lanes.number(number),
        lanes.number(number),
        lanes.number(number),
        c,
        thermo,
        rate_constants.new_rate_constants(
            kinetics, packed.amplitudes, packed.kernels, strayed, c, thermo
        ),
        falloff.new_collisions(kinetics.collisions, number),
        zeros(len(kinetics.collisions.reactions), number),
        zeros(len(strayed), number),
    )


def new_derivatives(kinetics: Kinetics, gas: Gas, sums: Any) -> Derivatives:
    """`sums` is the kind of number in which the terms of reactions are added up."""
    action, count = kinetics.mass_action, len(gas.c) - 1
    partials = 2 * len(action.first) + len(action.extra_species)
    partials += len(gas.k.by_collider) + len(gas.collisions.factors)
    per_direction = (len(action.first),) * 2
    sizes = (count + 1, *per_direction, len(gas.net), len(gas.net), partials)
    scratch: list[Any] = [zeros(size, gas.c.dtype) for size in sizes]
    derivatives = Derivatives(zeros(count, sums), zeros(count, sums), *scratch)
    derivatives.multipliers.view(REAL)[:] = 1.0
    return derivatives


@inline_kernel
def _term(matrix: Sparse, p: Any, vector: Floats, out: Floats) -> float:
    term: float = matrix.values[p] * as_element(out, vector[matrix.columns[p]])
    return term


@kernel
def _multiply(matrix: Sparse, vector: Floats, out: Floats) -> None:
    """Each row in two sums, since one would wait for every addition."""
    one, two = np.uint64(1), np.uint64(2)
    for i in range(len(matrix.starts) - 1):
        p, stop, even, odd = np.uint64(matrix.starts[i]), matrix.starts[i + 1], 0.0, 0.0
        while p + one < stop:
            even += _term(matrix, p, vector, out)
            odd += _term(matrix, p + one, vector, out)
            p += two
        if p < stop:
            even += _term(matrix, p, vector, out)
        out[i] = even + odd


@inline_kernel
def _extra_factor(action: MassActionTable, e: int, c: Floats, floor: float) -> tuple[float, float]:
    """An extra factor c^order and its derivative by c."""
    value, order = c[action.extra_species[e]], action.extra_orders[e]
    if order == 1.0:
        factor, slope = value, 1.0
    else:
        factor, slope = _power(value, order, floor if action.extra_ramped[e] else 0.0)
    return factor, slope


@kernel
def _power(value: float, order: float, floor: float) -> tuple[float, float]:
    base = max(value, max(floor, 1e-300))
    power = base if order == 2.0 else exp((order - 1.0) * log(base))
    if floor == 0.0:
        power = where(value <= 0.0, 0.0, power)
        return power * value, order * power
    # Below the floor, a parabola that meets c^order with the same slope; below zero, a line.
    bend = (order - 1.0) * min(max(value / floor, 0.0), 1.0)
    return power * value * (2.0 - order + bend), power * (2.0 - order + 2.0 * bend)


@inline_kernel
def _slot_rate(action: MassActionTable, gas: Gas, d: int) -> float:
    """The rate of a direction without its extra factors and its third body."""
    first, second = gas.c[action.first[d]], gas.c[action.second[d]]
    # Two negative amounts, both within the solver's noise, must not react each other away.
    return where(max(first, second) < 0.0, 0.0, gas.k.values[d] * (first * second))


@inline_kernel
def one_way(action: MassActionTable, gas: Gas, d: int) -> float:
    rate = _slot_rate(action, gas, d)
    for e in span(action.extra_starts[d], action.extra_starts[d + 1]):
        rate *= _extra_factor(action, e, gas.c, gas.ramp_floor)[0]
    return rate


@kernel
def update_production(kinetics: Kinetics, gas: Gas, T: float, total: float, out: Floats) -> None:
    """Production rates at `gas.c`. Third bodies and pressure count `total` as all the gas."""
    action, net = kinetics.mass_action, gas.net
    P = total * GAS_CONSTANT_LITRE_PASCAL * T
    is_new_T = not all_lanes(gas.T == T)
    is_new_P = kinetics.follows_pressure and not all_lanes(gas.P == P)
    if is_new_T or is_new_P or len(gas.k.by_collider) > 0:
        log_T = log(T)
        if is_new_T:
            species_thermo.update_species_thermo(kinetics.thermo, gas.thermo, T, log_T)
            falloff.update_falloff_terms(kinetics.collisions, gas.collisions, T, log_T)
        rate_constants.update_rate_constants(kinetics, gas.k, T, log_T, P, total)
    gas.T, gas.P, gas.total = T, P, total
    falloff.update_collisions(kinetics.collisions, gas.collisions, gas.c, total)

    # Netting each reaction first keeps rounding, at equilibrium, from making or losing atoms.
    count: Any = np.uint64(len(net))
    reversible = len(action.first) - len(net)
    for r in span(0, reversible):
        net[r] = _slot_rate(action, gas, r) - _slot_rate(action, gas, count + r)
    for r in span(reversible, count):
        net[r] = _slot_rate(action, gas, r)
    for r in action.extra_reactions:
        net[r] = one_way(action, gas, r)
        if r < reversible:
            net[r] -= one_way(action, gas, count + r)
    for j in span(len(gas.collisions.shares), len(gas.bare)):
        r = kinetics.collisions.reactions[j]
        gas.bare[j] = net[r]
        net[r] *= gas.collisions.factors[j]
    _multiply(kinetics.stoichiometry, net, out)
    if not all_lanes(T > 0.0):
        for i in range(len(out)):
            out[i] = where(T > 0.0, out[i], math.nan)


@kernel
def _mass_action_partials(action: MassActionTable, gas: Gas, out: Derivatives) -> None:
    """Also each direction's rate, in `one_way`."""
    c, floor, count, directions = gas.c, gas.ramp_floor, len(gas.net), len(out.one_way)
    partials, multipliers = out.partials, out.multipliers
    by_first, by_second = partials[:directions], partials[directions:]
    for d in range(directions):
        first, second = c[action.first[d]], c[action.second[d]]
        k = gas.k.values[d] * multipliers[d if d < count else d - count]
        k = where(max(first, second) < 0.0, 0.0, k)
        by_first[d], by_second[d], out.one_way[d] = k * second, k * first, k * first * second
    by_extra = partials[2 * directions :]
    for e in range(len(action.extra_directions)):
        d = int(action.extra_directions[e])
        factor, slope = _extra_factor(action, e, c, floor)
        by_first[d] *= factor
        by_second[d] *= factor
        out.one_way[d] *= factor
        slope *= _slot_rate(action, gas, d) * multipliers[d if d < count else d - count]
        for other in range(action.extra_starts[d], action.extra_starts[d + 1]):
            if other != e:
                slope *= _extra_factor(action, other, c, floor)[0]
        by_extra[e] = slope


@kernel
def differentiate_production(
    kinetics: Kinetics, table: JacobianTable, gas: Gas, out: Derivatives, jacobian: Floats
) -> None:
    """Derivatives of the rates last computed, each with c, T and the total as independent."""
    bodies = kinetics.collisions
    for j in range(len(gas.collisions.shares), len(bodies.reactions)):
        out.multipliers[bodies.reactions[j]] = gas.collisions.factors[j]
    _mass_action_partials(kinetics.mass_action, gas, out)
    if not out.only_by_species:
        _differentiate_constants(kinetics, gas, out)
    fill(jacobian, 0.0)
    for e in range(len(table.targets)):
        partial = as_element(jacobian, out.partials[table.sources[e]])
        jacobian[table.targets[e]] += table.weights[e] * partial


@inline_kernel
def _differentiate_constants(kinetics: Kinetics, gas: Gas, out: Derivatives) -> None:
    """What comes through rate constants and third bodies."""
    T, count, bodies = gas.T, len(gas.net), kinetics.collisions
    by_T, by_total = out.per_direction, out.per_reaction
    for i in range(len(gas.c) - 1):
        out.per_species[i] = 1.0 - gas.thermo.enthalpies[i]
    rate_constants.temperature_slopes(kinetics, gas.k, out.per_species, T, by_T)
    for r in range(count):
        slope = by_T[r] * out.one_way[r]
        if count + r < len(by_T):
            slope -= by_T[count + r] * out.one_way[count + r]
        # The pressure is the total times RT, so it follows both.
        by_total[r] = gas.net[r] * gas.k.by_pressure[kinetics.arrhenius.laws[r]]
        by_T[r] = slope + by_total[r]

    first_body, by_collider = len(out.partials) - len(bodies.reactions), gas.k.by_collider
    for p in range(len(by_collider)):
        rate = gas.net[kinetics.colliders.reactions[p]]
        out.partials[first_body - len(by_collider) + p] = rate * by_collider[p]

    by_third_body = out.partials[first_body:]
    for j in range(len(gas.collisions.shares), len(bodies.reactions)):
        r = int(bodies.reactions[j])
        factor_by_M, log_factor_by_T = falloff.collision_slopes(bodies, gas.collisions, j, T)
        by_third_body[j] = gas.bare[j] * factor_by_M
        by_total[r] += by_third_body[j] * bodies.defaults[j] * gas.total
        by_T[r] += gas.net[r] * log_factor_by_T
    for m in range(len(bodies.mixtures)):
        row = bodies.mixtures[m]
        more_by_T, more_by_total = falloff.mixture_slopes(
            bodies, gas.collisions, m, T, gas.total, gas.bare[row], by_third_body
        )
        by_T[bodies.reactions[row]] += more_by_T
        by_total[bodies.reactions[row]] += more_by_total
    _multiply(kinetics.stoichiometry, by_T, out.by_temperature)
    _multiply(kinetics.stoichiometry, by_total, out.by_total)
