"""Thermo, rates and Jacobians of many states, eight at a time in lanes."""

import threading
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.kinetics import production
from kinetix.kinetics.packing import pack
from kinetix.kinetics.tables import JacobianTable, Kinetics
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.jit import Flags, Floats, Indices, entry_point, indices, kernel
from kinetix.numerics.compiled.lanes import LANES, WIDTH, lane, with_lane
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.vector_math import copy, fill

# By species: production, cp/R, h/RT and g/RT at 1 mol/L. Then by reaction.
PRODUCTION, HEAT_CAPACITY, ENTHALPY, POTENTIAL, KF, KR, FORWARD, REVERSE, NET = range(9)

# An order below one needs no ramp to carry a solver past zero here, only a finite value.
_NEGLIGIBLE_CONCENTRATION = 1e-60


class Table(Struct):
    """A row for each state. `totals` are what counts as all the gas."""

    T: Floats
    totals: Floats
    concentrations: Floats

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self.T, self.totals, self.concentrations)


class Block(Struct):
    """`ranks` are the reactions' places in the tables, in the order of the file."""

    kinetics: Kinetics
    gas: production.Gas
    ranks: Indices
    made: Floats
    values: Floats


@kernel
def _take(block: Block, table: Table, first: int) -> None:
    """Lanes beyond the last state repeat it."""
    gas, last = block.gas, len(table.T) - 1
    T, total = gas.T, gas.total
    for position in range(WIDTH):
        row = min(first + position, last)
        T, total = (
            with_lane(T, position, table.T[row]),
            with_lane(total, position, table.totals[row]),
        )
    for i in range(len(block.made)):
        c = gas.c[i]
        for position in range(WIDTH):
            c = with_lane(c, position, table.concentrations[min(first + position, last), i])
        gas.c[i] = c
    production.update_production(block.kinetics, gas, T, total, block.made)


@kernel
def _by_reaction(block: Block, wanted: int) -> None:
    gas, values, bodies = block.gas, block.values, block.kinetics.collisions
    if wanted == NET:
        copy(gas.net, values)
        return
    fill(values, 0.0)
    count, is_rate = len(gas.net), wanted in (FORWARD, REVERSE)
    first = count if wanted in (KR, REVERSE) else 0
    for r in range(min(count, len(gas.k.values) - first)):
        values[r] = gas.k.values[first + r]
        if is_rate:
            values[r] = production.one_way(block.kinetics.mass_action, gas, first + r)
    # A falloff factor is part of k. A plain [M] is part of the rate alone.
    for j in range(len(gas.collisions.shares), len(gas.bare) if is_rate else len(bodies.is_sri)):
        values[bodies.reactions[j]] *= gas.collisions.factors[j]


@entry_point
def _evaluate(block: Block, table: Table, wanted: int, out: Floats) -> None:
    thermo = block.gas.thermo
    for first in range(0, len(out), WIDTH):
        _take(block, table, first)
        values = block.made
        if wanted >= KF:
            _by_reaction(block, wanted)
            values = block.values
        elif wanted == HEAT_CAPACITY:
            values = thermo.heat_capacities
        elif wanted != PRODUCTION:
            values = thermo.enthalpies if wanted == ENTHALPY else thermo.potentials
        for position in range(min(WIDTH, len(out) - first)):
            row = out[first + position]
            for i in range(len(row)):
                row[i] = lane(values[block.ranks[i] if wanted >= KF else i], position)


class Slopes(Struct):
    table: JacobianTable
    derivatives: production.Derivatives
    entries: Floats
    follows_total: bool


@entry_point
def _differentiate(block: Block, table: Table, slopes: Slopes, out: Floats) -> None:
    places, by_total = slopes.table, slopes.derivatives.by_total
    for first in range(0, len(out), WIDTH):
        _take(block, table, first)
        production.differentiate_production(
            block.kinetics, places, block.gas, slopes.derivatives, slopes.entries
        )
        for position in range(min(WIDTH, len(out) - first)):
            matrix, total = out[first + position], table.totals[first + position]
            per_total = 1.0 / total if slopes.follows_total and total > 0.0 else 0.0
            for i in range(len(matrix)):
                fill(matrix[i], lane(by_total[i], position) * per_total)
            for e in range(len(places.distinct)):
                entry = lane(slopes.entries[places.distinct[e]], position)
                matrix[places.rows[e], places.columns[e]] += entry


class Evaluator:
    """The memory for one mechanism. Threads take turns with it."""

    def __init__(self, mechanism: Mechanism) -> None:
        self._packed = packed = pack(mechanism)
        self._strayed, self._lock = np.zeros(len(packed.reactions), bool), threading.Lock()
        gas = production.new_gas(packed, self._strayed, LANES)
        gas.ramp_floor = _NEGLIGIBLE_CONCENTRATION
        made, values = (lanes.zeros(n, LANES) for n in (len(gas.c) - 1, len(gas.net)))
        ranks = indices(np.argsort(packed.positions))
        self._block = Block(packed.kinetics, gas, ranks, made, values)

    def values(self, table: Table, wanted: int) -> tuple[Floats, Flags]:
        """A row for each state; and for each reaction, whether its law strayed."""
        block = self._block
        out = np.empty((len(table.T), len(block.values if wanted >= KF else block.made)))
        return self._run(_evaluate, table, wanted, out)

    def jacobians(self, table: Table, follows_total: bool) -> tuple[Floats, Flags]:
        packed, count = self._packed, len(self._block.made)
        derivatives = production.new_derivatives(packed.kinetics, self._block.gas, LANES)
        entries = lanes.zeros(len(packed.pattern.columns), LANES)
        slopes = Slopes(packed.jacobian, derivatives, entries, follows_total)
        return self._run(_differentiate, table, slopes, np.empty((len(table.T), count, count)))

    def _run(self, entry: Any, table: Table, what: object, out: Floats) -> tuple[Floats, Flags]:
        with self._lock:
            self._strayed.fill(False)
            self._block.gas.T = 0.0
            entry(self._block, table, what, out)
            return out, self._strayed[self._block.ranks]


_evaluators: WeakKeyDictionary[Mechanism, Evaluator] = WeakKeyDictionary()


def evaluator(mechanism: Mechanism) -> Evaluator:
    return _evaluators.get(mechanism) or _evaluators.setdefault(mechanism, Evaluator(mechanism))
