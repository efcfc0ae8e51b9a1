"""Net production rates and their derivatives at given concentrations and temperature, compiled."""

import math

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.numerics.jit import Floats, kernel, span, summing_kernel
from kinetix.numerics.struct import Struct
from kinetix.numerics.vector_math import fill
from kinetix.reactors import collisions, rate_constants, species_thermo
from kinetix.reactors.tables import JacobianTable, Kinetics, MassActionTable, Sparse


class Gas(Struct):
    """A mixture, and the rates last computed for it.

    `one_way` is each direction's rate and `bare` each reaction's net rate, both without the
    third-body factor, which `multipliers` holds. `net` is the two multiplied.
    """

    ramp_floor: float
    c: Floats
    thermo: species_thermo.SpeciesThermo
    k: rate_constants.RateConstants
    collisions: collisions.Collisions
    one_way: Floats
    bare: Floats
    multipliers: Floats
    net: Floats
    T: float = 0.0
    P: float = 0.0
    total: float = 0.0


class Derivatives(Struct):
    """Derivatives of production by ln T and by the ln of the total concentration, and scratch."""

    by_temperature: Floats
    by_total: Floats
    per_species: Floats
    per_direction: Floats
    per_reaction: Floats
    partials: Floats


def new_gas(kinetics: Kinetics, reaction_count: int, ramp_floor: float) -> Gas:
    count = len(kinetics.stoichiometry.starts) - 1
    return Gas(
        ramp_floor,
        np.ones(count + 1),
        species_thermo.new_species_thermo(count),
        rate_constants.new_rate_constants(kinetics, reaction_count),
        collisions.new_collisions(kinetics.collisions),
        np.zeros(len(kinetics.mass_action.first)),
        *np.ones((3, reaction_count)),
    )


def new_derivatives(kinetics: Kinetics, gas: Gas) -> Derivatives:
    action, count = kinetics.mass_action, len(gas.c) - 1
    partials = 2 * len(action.first) + len(action.extra_species) + len(gas.collisions.factors)
    sizes = (count, count, count + 1, len(gas.one_way), len(gas.net), partials)
    return Derivatives(*map(np.zeros, sizes))


@summing_kernel
def _multiply(matrix: Sparse, vector: Floats, out: Floats) -> None:
    for i in range(len(matrix.starts) - 1):
        value = 0.0
        for p in span(matrix.starts[i], matrix.starts[i + 1]):
            value += matrix.values[p] * vector[matrix.columns[p]]
        out[i] = value


@kernel
def _extra_factor(action: MassActionTable, e: int, c: Floats, floor: float) -> tuple[float, float]:
    """An extra factor c^order and its derivative by c."""
    value, order = c[action.extra_species[e]], action.extra_orders[e]
    if order == 1.0:
        return value, 1.0
    if action.extra_ramped[e] and value < floor:
        # A parabola that meets c^order at the floor with the same slope, and a line below zero.
        slope, share = floor ** (order - 1.0), max(value / floor, 0.0)
        bend = (order - 1.0) * share
        return slope * value * (2.0 - order + bend), slope * (2.0 - order + 2.0 * bend)
    if value <= 0.0:
        return 0.0, 0.0
    power = value if order == 2.0 else value ** (order - 1.0)
    return power * value, order * power


@kernel
def _pair(first: float, second: float) -> float:
    # Two negative amounts, both within the solver's noise, must not react each other away.
    return 0.0 if first < 0.0 and second < 0.0 else first * second


@kernel
def update_production(kinetics: Kinetics, gas: Gas, T: float, total: float, out: Floats) -> None:
    """Production rates at `gas.c`. Third bodies and pressure count `total` as all the gas."""
    action, c = kinetics.mass_action, gas.c
    P = total * GAS_CONSTANT_LITRE_PASCAL * T
    is_new_T = gas.T != T
    if is_new_T or (gas.P != P and rate_constants.follows_pressure(kinetics)):
        log_T = math.log(T)
        if is_new_T:
            species_thermo.update_species_thermo(kinetics.thermo, gas.thermo, T, log_T)
            collisions.update_falloff_terms(kinetics.collisions, gas.collisions, T, log_T)
        rate_constants.update_rate_constants(kinetics, gas.k, gas.thermo.potentials, T, log_T, P)
    gas.T, gas.P, gas.total = T, P, total

    one_way, count = gas.one_way, len(gas.net)
    for d in range(len(one_way)):
        one_way[d] = gas.k.values[d] * _pair(c[action.first[d]], c[action.second[d]])
    for e in range(len(action.extra_species)):
        one_way[action.extra_directions[e]] *= _extra_factor(action, e, c, gas.ramp_floor)[0]
    collisions.update_collisions(kinetics.collisions, gas.collisions, c, total)
    for j in range(len(kinetics.collisions.reactions)):
        gas.multipliers[kinetics.collisions.reactions[j]] = gas.collisions.factors[j]
    # Netting each reaction first keeps rounding, at equilibrium, from making or losing atoms.
    reverse = one_way[count:]
    for r in range(len(reverse)):
        gas.bare[r] = one_way[r] - reverse[r]
    for r in span(len(reverse), count):
        gas.bare[r] = one_way[r]
    for r in range(count):
        gas.net[r] = gas.bare[r] * gas.multipliers[r]
    _multiply(kinetics.stoichiometry, gas.net, out)
    if not T > 0.0:
        fill(out, math.nan)


@kernel
def _mass_action_partials(action: MassActionTable, gas: Gas, partials: Floats) -> None:
    c, floor, count, directions = gas.c, gas.ramp_floor, len(gas.net), len(gas.one_way)
    by_first, by_second = partials[:directions], partials[directions:]
    for d in range(directions):
        first, second = c[action.first[d]], c[action.second[d]]
        k = gas.k.values[d] * gas.multipliers[d if d < count else d - count]
        k = 0.0 if first < 0.0 and second < 0.0 else k
        by_first[d], by_second[d] = k * second, k * first
    by_extra, owners = partials[2 * directions :], action.extra_directions
    group = 0
    for e in range(len(owners)):
        d = int(owners[e])
        group = group if owners[group] == d else e
        factor, slope = _extra_factor(action, e, c, floor)
        by_first[d] *= factor
        by_second[d] *= factor
        slope *= gas.k.values[d] * gas.multipliers[d if d < count else d - count]
        slope *= _pair(c[action.first[d]], c[action.second[d]])
        other = group
        while other < len(owners) and owners[other] == d:
            if other != e:
                slope *= _extra_factor(action, other, c, floor)[0]
            other += 1
        by_extra[e] = slope


@kernel
def differentiate_production(
    kinetics: Kinetics, table: JacobianTable, gas: Gas, out: Derivatives, jacobian: Floats
) -> None:
    """Derivatives of the rates last computed, each with c, T and the total as independent."""
    T, count = gas.T, len(gas.net)
    by_T, by_total = out.per_direction, out.per_reaction
    for i in range(len(gas.c) - 1):
        out.per_species[i] = 1.0 - gas.thermo.enthalpies[i]
    rate_constants.temperature_slopes(kinetics, gas.k, out.per_species, T, by_T)
    for r in range(count):
        slope = by_T[r] * gas.one_way[r]
        if count + r < len(by_T):
            slope -= by_T[count + r] * gas.one_way[count + r]
        # The pressure is the total times RT, so it follows both.
        by_total[r] = gas.net[r] * gas.k.by_pressure[r]
        by_T[r] = slope * gas.multipliers[r] + by_total[r]

    bodies = kinetics.collisions
    by_third_body = out.partials[len(out.partials) - len(bodies.reactions) :]
    for j in range(len(bodies.reactions)):
        r = int(bodies.reactions[j])
        factor_by_M, log_factor_by_T = collisions.collision_slopes(bodies, gas.collisions, j, T)
        by_third_body[j] = gas.bare[r] * factor_by_M
        by_total[r] += by_third_body[j] * bodies.defaults[j] * gas.total
        by_T[r] += gas.net[r] * log_factor_by_T
    _multiply(kinetics.stoichiometry, by_T, out.by_temperature)
    _multiply(kinetics.stoichiometry, by_total, out.by_total)

    _mass_action_partials(kinetics.mass_action, gas, out.partials)
    fill(jacobian, 0.0)
    for e in range(len(table.targets)):
        jacobian[table.targets[e]] += table.weights[e] * out.partials[table.sources[e]]
