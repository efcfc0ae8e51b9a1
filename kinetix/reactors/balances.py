"""A closed ideal-gas reactor as a system for the integrators.

The variables are each species' amount per initial volume (mol/L), then T. Third bodies, pressure
and volume depend on the total amount, which would fill the Jacobian; so the total is a bordering
unknown with a row and a column of its own, and the Jacobian stays both sparse and exact.
"""

from typing import Any

import numpy as np

from kinetix.kinetics import production
from kinetix.kinetics.packing import Packed
from kinetix.kinetics.species_thermo import heat_capacity_slope
from kinetix.kinetics.tables import JacobianTable, Kinetics
from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.callback import Callback, bind
from kinetix.numerics.compiled.jit import Flags, Floats, inline_kernel, kernel, span
from kinetix.numerics.compiled.kinds import ArrayKind
from kinetix.numerics.compiled.lanes import REAL, Number, where, zeros
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import kind_of, narrow
from kinetix.numerics.integrators.guard import Summands
from kinetix.numerics.vector_math import dot, fill, total
from kinetix.reactors.case import Case


class Reactor(Struct):
    """`isobar` is P/R in mol K/L. `fixed_total` is a fixed [M], or zero.

    `warming` is the rise in T for each mol/L of a species that is made, as last evaluated.
    """

    kinetics: Kinetics
    gas: production.Gas
    isobar: Number
    warming: Floats
    is_adiabatic: bool = False
    is_isobaric: bool = False
    fixed_total: float = 0.0


class Linearisation(Struct):
    """A method that uses `warming` needs no row for the energy.

    Without `needs_borders`, the derivatives by T and by the total are zero if T and V are fixed.
    """

    reactor: Reactor
    table: JacobianTable
    derivatives: production.Derivatives
    column_sums: Floats
    has_energy_row: bool
    needs_borders: bool = True


class Weighing(Struct):
    reactor: Reactor
    sums: Floats


def new_reactor(packed: Packed, strayed: Flags, number: Any = REAL) -> Reactor:
    gas = production.new_gas(packed, strayed, number)
    return Reactor(packed.kinetics, gas, lanes.number(number), zeros(len(gas.c) - 1, number))


def new_linearisation(
    packed: Packed, reactor: Reactor, is_wide: bool = False, has_energy_row: bool = True
) -> Linearisation:
    number = kind_of(reactor.gas.c.dtype, is_wide)
    derivatives = production.new_derivatives(packed.kinetics, reactor.gas, number)
    sums = zeros(len(reactor.gas.c) + 1, number)
    return Linearisation(reactor, packed.jacobian, derivatives, sums, has_energy_row)


def summands(reactor: Reactor) -> Summands:
    changes = reactor.kinetics.stoichiometry
    return Summands(changes.starts, changes.columns, changes.values, reactor.gas.net)


def charge(reactor: Reactor, case: Case) -> None:
    """Make it ready for a new run."""
    reactor.is_adiabatic, reactor.is_isobaric = case.kind.is_adiabatic, case.kind.is_isobaric
    reactor.isobar, reactor.fixed_total = case.isobar, case.third_body or 0.0
    reactor.gas.ramp_floor = case.ramp_floor
    # Rate constants kept from the last run would not be marked as strayed again.
    reactor.gas.T = 0.0


@inline_kernel
def _volume(reactor: Reactor, amount: float, T: float) -> float:
    return where(reactor.is_isobaric, amount * T / reactor.isobar, 1.0)


@kernel
def _work_term(reactor: Reactor) -> float:
    """What turns h/RT into u/RT, and cp/R into cv/R, at constant volume."""
    return 0.0 if reactor.is_isobaric else 1.0


@kernel
def _rates(reactor: Reactor, y: Floats, f: Floats) -> None:
    count, gas = len(y) - 1, reactor.gas
    amounts, changes, T = y[:count], f[:count], y[count]
    amount = total(amounts)
    volume = _volume(reactor, amount, T)
    dilution = 1.0 / volume
    for i in range(count):
        gas.c[i] = amounts[i] * dilution
    third_body = reactor.fixed_total if reactor.fixed_total else amount * dilution
    production.update_production(reactor.kinetics, gas, T, third_body, changes)
    for i in range(count if reactor.is_isobaric else 0):
        changes[i] *= volume
    work, per_energy = _work_term(reactor), 0.0
    if reactor.is_adiabatic:
        per_energy = T / (dot(amounts, gas.thermo.heat_capacities) - work * amount)
    for i in range(count):
        reactor.warming[i] = per_energy * (work - gas.thermo.enthalpies[i])
    f[count] = dot(changes, reactor.warming) if reactor.is_adiabatic else 0.0


@kernel
def _species_borders(linear: Linearisation, y: Floats, f: Floats, jacobian: Floats) -> None:
    """The species' derivatives by T and by the total amount."""
    count, reactor, table, slopes = len(y) - 1, linear.reactor, linear.table, linear.derivatives
    T, amount = y[count], total(y[:count])
    volume, per_amount = _volume(reactor, amount, T), where(amount > 0.0, 1.0 / amount, 0.0)
    # d f/d ln V at constant pressure: a larger volume reacts, at lower concentrations.
    by_volume = linear.column_sums
    fill(by_volume, 0.0)
    if reactor.is_isobaric:
        # A row's entries are neighbours, so its sum stays in a register.
        e = np.uint64(0)
        while e < len(table.distinct):
            row, value = table.rows[e], 0.0
            while e < len(table.distinct) and table.rows[e] == row:
                value -= jacobian[table.distinct[e]] * y[table.columns[e]]
                e += np.uint64(1)
            by_volume[row] = value
    for i in range(count):
        by_total = 0.0 if reactor.fixed_total else volume * slopes.by_total[i]
        by_T, by_amount = volume * slopes.by_temperature[i], by_total
        if reactor.is_isobaric:
            by_amount = f[i] + by_volume[i]
            by_T += by_amount - by_total
        jacobian[table.temperature_column[i]] = by_T * (1.0 / T)
        jacobian[table.total_column[i]] = by_amount * per_amount
        jacobian[table.total_row[i]] = 1.0
    jacobian[table.total_row[count + 1]] = -1.0


@kernel
def _energy_row(linear: Linearisation, y: Floats, f: Floats, jacobian: Floats) -> None:
    count, reactor, table = len(y) - 1, linear.reactor, linear.table
    thermo, sums = reactor.gas.thermo, linear.column_sums
    T, heating, work = y[count], f[count], _work_term(reactor)
    capacity = dot(y[:count], thermo.heat_capacities) - work * total(y[:count])
    # Each column of the species' rows, weighted by the species' energies over RT.
    fill(sums, 0.0)
    for e in range(len(table.distinct)):
        energy = thermo.enthalpies[table.rows[e]] - work
        sums[table.columns[e]] += energy * jacobian[table.distinct[e]]
    by_T, by_amount = heating * heat_capacity_slope(reactor.kinetics.thermo, y, T), 0.0
    for i in range(count):
        energy, own_capacity = thermo.enthalpies[i] - work, thermo.heat_capacities[i] - work
        jacobian[table.temperature_row[i]] = -(T * sums[i] + heating * own_capacity) / capacity
        by_T += T * (energy * jacobian[table.temperature_column[i]]) + own_capacity * f[i]
        by_amount += T * (energy * jacobian[table.total_column[i]])
    jacobian[table.temperature_row[count]] = -by_T / capacity
    jacobian[table.temperature_row[count + 1]] = -by_amount / capacity


def _evaluate(reactor: Reactor, y: Floats, f: Floats) -> None:
    _rates(reactor, y, f)


def _linearise(linear: Linearisation, y: Floats, f: Floats, jacobian: Floats) -> None:
    reactor = linear.reactor
    _rates(reactor, y, f)
    has_borders = linear.needs_borders or reactor.is_adiabatic or reactor.is_isobaric
    linear.derivatives.only_by_species = not has_borders
    production.differentiate_production(
        reactor.kinetics, linear.table, reactor.gas, linear.derivatives, jacobian
    )
    if has_borders:
        _species_borders(linear, y, f, jacobian)
    else:
        jacobian[linear.table.total_row[len(y)]] = -1.0
    if reactor.is_adiabatic and linear.has_energy_row:
        _energy_row(linear, y, f, jacobian)


def _weigh(weighing: Weighing, y: Floats, weights: Floats, out: Floats) -> None:
    """Add weights . df/d ln k to each reaction's entry of `out`, at the y last evaluated."""
    reactor, count, sums = weighing.reactor, len(y) - 1, weighing.sums
    changes, volume = reactor.kinetics.stoichiometry, _volume(reactor, total(y[:count]), y[count])
    fill(sums, 0.0)
    for i in range(count):
        own = volume * (weights[i] + weights[count] * reactor.warming[i])
        for p in span(changes.starts[i], changes.starts[i + 1]):
            sums[changes.columns[p]] += changes.values[p] * own
    for r in range(len(out)):
        out[r] += narrow(sums[r]) * reactor.gas.net[r]


def bind_weighing(linear: Linearisation) -> Callback:
    gas, number = linear.reactor.gas, linear.column_sums.dtype
    weighing, vector = (
        Weighing(linear.reactor, zeros(len(gas.net), number)),
        ArrayKind(gas.c.dtype),
    )
    return bind(_weigh, weighing, vector, ArrayKind(number), vector)


def bind_rates(reactor: Reactor, is_wide: bool = False) -> Callback:
    number = reactor.gas.c.dtype
    return bind(_evaluate, reactor, ArrayKind(number), ArrayKind(kind_of(number, is_wide)))


def bind_jacobian(linear: Linearisation) -> Callback:
    sums = ArrayKind(linear.column_sums.dtype)
    return bind(_linearise, linear, ArrayKind(linear.reactor.gas.c.dtype), sums, sums)
