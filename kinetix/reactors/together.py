"""The ignition delays of several cases of one mechanism, eight at a time in lanes."""

from collections.abc import Callable, Iterator, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.errors import Notice
from kinetix.mechanism.model import Mechanism
from kinetix.numerics import ensemble, events, problem
from kinetix.numerics.callback import Callback
from kinetix.numerics.lanes import LANES, WIDTH
from kinetix.reactors import diagnostics, ignition, reactor
from kinetix.reactors.case import Case
from kinetix.reactors.packing import Packed, pack
from kinetix.reactors.rate_constants import follows_pressure

# Python gets control back after about this many matrix entries have been touched.
_STRETCH_ENTRIES = 2_000_000
# Below this, differences of high order are rounding error, and Radau is the faster anyway.
_TIGHTEST_RTOL = 1e-10

Delay = tuple[float | None, list[Notice]]


class _Reactors:
    def __init__(self, packed: Packed) -> None:
        self.reactor = reactor.new_reactor(packed, np.zeros(len(packed.reactions), bool), LANES)
        system = problem.System(
            evaluate=reactor.bind_rates(self.reactor),
            evaluate_lanes=Callback(),
            linearise=reactor.bind_jacobian(reactor.new_linearisation(packed, self.reactor)),
            pattern=packed.pattern,
        )
        gas, self.watches = self.reactor.gas, [events.new_watch() for _ in range(WIDTH)]
        self.ensemble = ensemble.new_ensemble(
            system, len(gas.c), self.reactor.isobar, gas.k.strayed_lanes, self.watches
        )


_idle: WeakKeyDictionary[Mechanism, list[_Reactors]] = WeakKeyDictionary()


def suits(mechanism: Mechanism, case: Case) -> bool:
    """Molecules are fitted for each case, and orders below one need a Jacobian at every turn."""
    if mechanism.needs_fitting or pack(mechanism).kinetics.mass_action.extra_ramped.any():
        return False
    # At a fixed temperature, rate constants may outlive their case, and its warnings with them.
    if case.reactor == "isothermal" and follows_pressure(pack(mechanism).kinetics):
        return False
    return case.method == "auto" and case.rtol >= _TIGHTEST_RTOL


def delays(cases: Sequence[Case], check: Callable[[], None]) -> Iterator[Delay | None]:
    """Of cases that differ only in their start. None for one that needs a run of its own."""
    first = cases[0]
    assert first.end_time is not None
    idle = _idle.setdefault(first.mechanism, [])
    try:
        reactors = idle.pop()
    except IndexError:
        reactors = _Reactors(pack(first.mechanism))
    reactor.charge(reactors.reactor, first.reactor, 0.0, first.third_body or 0.0, 0.0)
    for watch in reactors.watches:
        ignition.set_watch(watch, first, stops=True)
    table = ensemble.new_cases(
        np.array([case.start for case in cases]),
        np.array([(case.atol, case.isobar, ignition.level(case)) for case in cases]),
        first.rtol,
        first.end_time,
    )
    rounds = 1 + _STRETCH_ENTRIES // len(reactors.ensemble.jacobian)
    while not ensemble.advance(reactors.ensemble, table, rounds):
        check()
    idle.append(reactors)
    for case, results, rows in zip(cases, table.results.tolist(), table.extremes, strict=True):
        extremes = diagnostics.Extremes(*rows.tolist())
        delay = ignition.delay(case, results[ensemble.EVENT_TIME], extremes.highest[-1])
        notices = list(diagnostics.run_notices(case, extremes, []))
        if delay is not None and results[ensemble.END_TIME] >= first.end_time:
            pace = results[ensemble.LAST_SLOPE] * first.end_time
            notices += diagnostics.unfinished_ignition(case, extremes.latest[-1], pace)
        yield (delay, [*case.notices, *notices]) if results[ensemble.IS_SOLVED] else None
