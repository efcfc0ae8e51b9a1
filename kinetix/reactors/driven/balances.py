"""The balance equations of every open or driven reactor, as a system for the integrators.

With n the amounts for each litre at the start, V the relative volume, w the production rates at
n/V and T, and e each species' enthalpy (or energy, where the pressure is free):

    dn/dt = V w + supply - washout n
    C dT/dt = -sum(e dn/dt) + cooling (H_in - H) + wall V (T_wall - T) - P dV/dt

Or T is imposed. Along a tube, dn/dt lacks the factor V. The rates and their derivatives come from
the closed isothermal reactor's routine, so the one here is small, and no closed run needs it.
"""

from typing import Any, NamedTuple

import numpy as np

from kinetix.kinetics.packing import Packed
from kinetix.kinetics.species_thermo import heat_capacity_slope
from kinetix.mechanism.operation.drive import EXTRA_VARIABLES
from kinetix.numerics import sparsity
from kinetix.numerics.compiled.callback import Callback, bind, call
from kinetix.numerics.compiled.jit import Floats, Indices, indices, inline_kernel, kernel, span
from kinetix.numerics.compiled.kinds import ArrayKind
from kinetix.numerics.compiled.lanes import where, zeros
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import kind_of, narrow
from kinetix.numerics.integrators.guard import Summands
from kinetix.numerics.vector_math import dot, exp, fill, log, total
from kinetix.reactors import balances


class Terms(Struct):
    """Those of the segment in force; see `Drive`. `free` is 0 for a held species, and else 1.

    `isobar` is P/R, or zero where the volume is imposed. `clock` is zero but in a tube.
    """

    supply: Floats
    free: Floats
    is_adiabatic: bool = False
    isobar: float = 0.0
    clock: float = 0.0
    washout: float = 0.0
    cooling: float = 0.0
    inlet_enthalpy: float = 0.0
    wall: float = 0.0
    wall_temperature: float = 0.0
    volume_rate: float = 0.0
    volume_power: float = 0.0
    heating: float = 0.0


class Places(Struct):
    """Where the Jacobian's entries are stored. Those of `closed` go to `entries`, by `starts`.

    Each border has an entry for every variable, and then for the total amount.
    """

    starts: Indices
    closed: Indices
    entries: Indices
    columns: Indices
    diagonals: Indices
    volume_row: Indices
    outside_row: Indices
    temperature_row: Indices
    total_row: Indices
    volume_column: Indices
    temperature_column: Indices
    total_column: Indices


class Vessel(Struct):
    """`closed` gives the production rates `w` at the concentrations and T in `state`.

    `ties` are the weights of the other slopes in that of T, as last evaluated.
    """

    terms: Terms
    reactor: balances.Reactor
    closed: Callback
    state: Floats
    w: Floats
    ties: Floats


class Linearisation(Struct):
    vessel: Vessel
    inner: balances.Linearisation
    places: Places
    jacobian: Floats
    sums: Floats


class Weighing(Struct):
    vessel: Vessel
    sums: Floats


class Structure(NamedTuple):
    pattern: sparsity.Pattern
    places: Places


def structure(packed: Packed) -> Structure:
    table, count = packed.jacobian, len(packed.pattern.order) - 2
    size, by_row = count + EXTRA_VARIABLES + 2, np.argsort(table.rows, kind="stable")
    rows, columns, every = table.rows[by_row], table.columns[by_row], np.arange(size)
    volume, outside, temperature, whole = (np.full_like(every, n) for n in range(count, size))
    borders = [(border, every) for border in (volume, outside, temperature, whole)]
    borders += [(every, border) for border in (volume, temperature, whole)]
    pattern = sparsity.analyse(
        size,
        np.concatenate([rows, *(border[0] for border in borders)]),
        np.concatenate([columns, *(border[1] for border in borders)]),
        keep_last=EXTRA_VARIABLES + 2,
    )
    places = Places(
        indices(np.searchsorted(rows, np.arange(count + 1))),
        indices(table.distinct[by_row]),
        sparsity.locate(pattern, rows, columns),
        indices(columns),
        sparsity.locate(pattern, every, every),
        *(sparsity.locate(pattern, *border) for border in borders),
    )
    return Structure(pattern, places)


def new_terms(count: int) -> Terms:
    return Terms(np.zeros(count), np.ones(count))


def _new_vessel(terms: Terms, reactor: balances.Reactor, closed: Callback, sums: Any) -> Vessel:
    size, number = len(reactor.gas.c), reactor.gas.c.dtype
    ties = zeros(size + EXTRA_VARIABLES - 1, number)
    return Vessel(terms, reactor, closed, zeros(size, number), zeros(size, sums), ties)


def new_vessel(terms: Terms, reactor: balances.Reactor, is_wide: bool = False) -> Vessel:
    sums = kind_of(reactor.gas.c.dtype, is_wide)
    return _new_vessel(terms, reactor, balances.bind_rates(reactor, is_wide), sums)


def new_linearisation(
    packed: Packed, places: Places, terms: Terms, inner: balances.Linearisation
) -> Linearisation:
    sums, entries = inner.column_sums.dtype, len(packed.pattern.columns)
    vessel = _new_vessel(terms, inner.reactor, balances.bind_jacobian(inner), sums)
    size = len(places.diagonals)
    return Linearisation(vessel, inner, places, zeros(entries, sums), zeros(size, sums))


def summands(reactor: balances.Reactor) -> Summands:
    own = balances.summands(reactor)
    starts = indices(np.pad(own.starts, (0, EXTRA_VARIABLES), mode="edge"))
    return Summands(starts, own.columns, own.values, own.terms)


@inline_kernel
def _volume(terms: Terms, y: Floats, amount: float) -> float:
    count = len(terms.free)
    return where(terms.isobar > 0.0, amount * y[count + 2] / terms.isobar, y[count])


@inline_kernel
def _reacting_volume(terms: Terms, volume: float) -> float:
    return where(terms.clock > 0.0, 1.0, volume)


@inline_kernel
def _work_term(terms: Terms) -> float:
    return 0.0 if terms.isobar > 0.0 else 1.0


@kernel
def _set_state(vessel: Vessel, y: Floats) -> None:
    count = len(vessel.terms.free)
    dilution = 1.0 / _volume(vessel.terms, y, total(y[:count]))
    for i in range(count):
        vessel.state[i] = y[i] * dilution
    vessel.state[count] = y[count + 2]


@kernel
def _slopes(vessel: Vessel, y: Floats, f: Floats) -> None:
    """From the production rates in `vessel.w`."""
    terms, thermo, ties = vessel.terms, vessel.reactor.gas.thermo, vessel.ties
    count = len(terms.free)
    amounts, T = y[:count], y[count + 2]
    amount = total(amounts)
    volume = _volume(terms, y, amount)
    reacting = _reacting_volume(terms, volume)
    for i in range(count):
        flow = terms.supply[i] - (terms.free[i] * terms.washout) * y[i]
        f[i] = vessel.w[i] * (terms.free[i] * reacting) + flow
    swelling = terms.volume_rate + 0.0 * T
    if terms.volume_power:
        swelling *= exp(terms.volume_power * log(volume))
    f[count] = terms.clock / volume if terms.clock else swelling
    outside, work, per_energy = terms.heating + 0.0 * T, _work_term(terms), 0.0 * T
    if terms.is_adiabatic:
        capacity = dot(amounts, thermo.heat_capacities) - work * amount
        energy = T * (dot(amounts, thermo.enthalpies) - work * amount)
        heat = terms.cooling * (terms.inlet_enthalpy - energy)
        heat += terms.wall * volume * (terms.wall_temperature - T)
        outside, per_energy = (
            (heat - work * amount * T * swelling / volume) / capacity,
            T / capacity,
        )
    for i in range(count):
        ties[i] = per_energy * (work - thermo.enthalpies[i])
    f[count + 1], ties[count + 1] = outside, 1.0
    f[count + 2] = dot(f[:count], ties) + outside


@kernel
def _species_rows(linear: Linearisation, y: Floats, jacobian: Floats) -> None:
    vessel, places, table, closed = (
        linear.vessel,
        linear.places,
        linear.inner.table,
        linear.jacobian,
    )
    terms, c = vessel.terms, vessel.state
    count = len(terms.free)
    amount, T = total(y[:count]), y[count + 2]
    volume = _volume(terms, y, amount)
    reacting, dilution = _reacting_volume(terms, volume), 1.0 / volume
    per_amount, per_T = where(amount > 0.0, 1.0 / amount, 0.0), 1.0 / T
    for i in range(count):
        scale = terms.free[i] * reacting
        by_total, share = closed[table.total_column[i]], scale * dilution
        # d f/d ln V: a larger volume reacts, at lower concentrations.
        by_volume = vessel.w[i] * (0.0 if terms.clock else 1.0) - by_total * (amount * dilution)
        for e in span(places.starts[i], places.starts[i + 1]):
            entry = closed[places.closed[e]]
            jacobian[places.entries[e]] = entry * share
            by_volume -= entry * c[places.columns[e]]
        by_volume, by_total = by_volume * scale, by_total * share
        by_T = closed[table.temperature_column[i]] * scale
        if terms.isobar > 0.0:
            by_total, by_T = by_total + by_volume * per_amount, by_T + by_volume * per_T
        else:
            jacobian[places.volume_column[i]] = by_volume * dilution
        jacobian[places.temperature_column[i]], jacobian[places.total_column[i]] = by_T, by_total
        jacobian[places.diagonals[i]] -= terms.free[i] * terms.washout
        jacobian[places.total_row[i]] = 1.0
    jacobian[places.total_row[count + 3]] = -1.0


@kernel
def _volume_row(linear: Linearisation, y: Floats, f: Floats, jacobian: Floats) -> None:
    terms, row = linear.vessel.terms, linear.places.volume_row
    count = len(terms.free)
    slope = narrow(f[count])
    if terms.clock:
        jacobian[row[count + 2]] = -slope / y[count + 2]
        jacobian[row[count + 3]] = -slope / total(y[:count])
    else:
        jacobian[row[count]] = terms.volume_power * slope / y[count]


@kernel
def _outside_row(
    linear: Linearisation, y: Floats, f: Floats, jacobian: Floats, capacity_slope: float
) -> None:
    terms, thermo = linear.vessel.terms, linear.vessel.reactor.gas.thermo
    count, row, work = len(terms.free), linear.places.outside_row, _work_term(terms)
    amount, T, outside = total(y[:count]), y[count + 2], narrow(f[count + 1])
    volume = _volume(terms, y, amount)
    capacity = dot(y[:count], thermo.heat_capacities) - work * amount
    per_capacity = 1.0 / capacity
    for i in range(count):
        flow = terms.cooling * T * (thermo.enthalpies[i] - work)
        jacobian[row[i]] = -(flow + outside * (thermo.heat_capacities[i] - work)) * per_capacity
    wall = terms.wall * volume * (terms.wall_temperature - T)
    piston = -work * amount * T * narrow(f[count]) / volume
    # At constant pressure the wall's term follows the volume, and so the total amount and T.
    by_logs = piston + (1.0 - work) * wall
    by_T = by_logs / T - terms.cooling * capacity - terms.wall * volume - outside * capacity_slope
    by_volume = work * wall + (terms.volume_power - 1.0) * piston
    jacobian[row[count]] = by_volume / volume * per_capacity
    jacobian[row[count + 2]] = by_T * per_capacity
    jacobian[row[count + 3]] = by_logs / amount * per_capacity


@kernel
def _energy_row(
    linear: Linearisation, y: Floats, f: Floats, jacobian: Floats, capacity_slope: float
) -> None:
    """The other rows weighted by the ties, and the change in the ties themselves."""
    vessel, places, sums = linear.vessel, linear.places, linear.sums
    capacities, ties = vessel.reactor.gas.thermo.heat_capacities, vessel.ties
    count, work = len(vessel.terms.free), _work_term(vessel.terms)
    per_capacity = 1.0 / (dot(y[:count], capacities) - work * total(y[:count]))
    relative = dot(f[:count], ties) * per_capacity
    for j in range(len(sums)):
        sums[j] = jacobian[places.outside_row[j]]
    sums[count + 2] -= relative * capacity_slope
    for i in range(count):
        for e in span(places.starts[i], places.starts[i + 1]):
            if places.columns[e] != i:
                sums[places.columns[e]] += jacobian[places.entries[e]] * ties[i]
        own_capacity = capacities[i] - work
        sums[i] += jacobian[places.diagonals[i]] * ties[i] - relative * own_capacity
        sums[count] += jacobian[places.volume_column[i]] * ties[i]
        sums[count + 2] += jacobian[places.temperature_column[i]] * ties[i]
        sums[count + 2] -= f[i] * (own_capacity * per_capacity)
        sums[count + 3] += jacobian[places.total_column[i]] * ties[i]
    for j in range(len(sums)):
        jacobian[places.temperature_row[j]] = sums[j]


def _evaluate(vessel: Vessel, y: Floats, f: Floats) -> None:
    _set_state(vessel, y)
    call(vessel.closed.function, vessel.closed.owner, (vessel.state, vessel.w))
    _slopes(vessel, y, f)


def _linearise(linear: Linearisation, y: Floats, f: Floats, jacobian: Floats) -> None:
    vessel = linear.vessel
    _set_state(vessel, y)
    call(vessel.closed.function, vessel.closed.owner, (vessel.state, vessel.w, linear.jacobian))
    _slopes(vessel, y, f)
    fill(jacobian, 0.0)
    _species_rows(linear, y, jacobian)
    _volume_row(linear, y, f, jacobian)
    if vessel.terms.is_adiabatic:
        slope = heat_capacity_slope(vessel.reactor.kinetics.thermo, y, y[len(y) - 1])
        _outside_row(linear, y, f, jacobian, slope)
        if linear.inner.has_energy_row:
            _energy_row(linear, y, f, jacobian, slope)


def _weigh(weighing: Weighing, y: Floats, weights: Floats, out: Floats) -> None:
    """Add weights . df/d ln k to each reaction's entry of `out`, at the y last evaluated."""
    vessel, sums = weighing.vessel, weighing.sums
    terms, changes = vessel.terms, vessel.reactor.kinetics.stoichiometry
    count = len(terms.free)
    reacting = _reacting_volume(terms, _volume(terms, y, total(y[:count])))
    fill(sums, 0.0)
    for i in range(count):
        own = (weights[i] + weights[count + 2] * vessel.ties[i]) * (reacting * terms.free[i])
        for p in span(changes.starts[i], changes.starts[i + 1]):
            sums[changes.columns[p]] += changes.values[p] * own
    for r in range(len(out)):
        out[r] += narrow(sums[r]) * vessel.reactor.gas.net[r]


def bind_rates(vessel: Vessel) -> Callback:
    return bind(_evaluate, vessel, ArrayKind(vessel.state.dtype), ArrayKind(vessel.w.dtype))


def bind_jacobian(linear: Linearisation) -> Callback:
    sums = ArrayKind(linear.sums.dtype)
    return bind(_linearise, linear, ArrayKind(linear.vessel.state.dtype), sums, sums)


def bind_weighing(linear: Linearisation) -> Callback:
    vessel, number = linear.vessel, linear.sums.dtype
    weighing = Weighing(vessel, zeros(len(vessel.reactor.gas.net), number))
    vector = ArrayKind(vessel.state.dtype)
    return bind(_weigh, weighing, vector, ArrayKind(number), vector)
