"""The ignition delays of several cases of one mechanism, eight at a time in lanes."""

from collections.abc import Callable, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.errors import Notice
from kinetix.kinetics.packing import Packed, pack
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.compiled.lanes import LANES, WIDTH
from kinetix.numerics.integrators import ensemble, events, guard, problem
from kinetix.reactors import balances, diagnostics, ignition
from kinetix.reactors.case import Case
from kinetix.reactors.safeguards import Tolerance

# Python gets control back after about this many matrix entries have been touched.
_STRETCH_ENTRIES = 2_000_000
# Below this, differences of high order are rounding error, and Radau is the faster anyway.
_TIGHTEST_RTOL = 1e-10
# With more entries in the factors, Radau on each case is faster, since it leaves most of them out.
_MOST_ENTRIES = 40_000
_MAX_ALARMS = 3

# That of the ignition, that of a first stage, and what to doubt.
Delays = tuple[float | None, float | None, Sequence[Notice]]


class _Reactors:
    def __init__(self, packed: Packed) -> None:
        self.reactor = balances.new_reactor(packed, np.zeros(len(packed.reactions), bool), LANES)
        linear = balances.new_linearisation(packed, self.reactor, has_energy_row=False)
        system = problem.System(
            evaluate=balances.bind_rates(self.reactor),
            linearise=balances.bind_jacobian(linear),
            pattern=packed.pattern,
        )
        self.watches = [events.new_watch() for _ in range(WIDTH)]
        isobar, doubt = self.reactor.isobar, self.reactor.gas.k.strayed_lanes
        self._ensemble = ensemble.new_ensemble(
            system,
            self.reactor.warming,
            balances.summands(self.reactor),
            isobar,
            doubt,
            self.watches,
        )

    def run(self, cases: list[tuple[Case, Tolerance]], check: Callable[[], None]) -> ensemble.Cases:
        first = cases[0][0]
        assert first.end_time is not None
        starts = np.array([case.start for case, _ in cases])
        settings = [
            (own.atol, case.atol, own.guide, own.guide_from, case.isobar, ignition.level(case))
            for case, own in cases
        ]
        table = ensemble.new_cases(starts, np.array(settings), first.rtol, first.end_time)
        rounds = 1 + _STRETCH_ENTRIES // len(self._ensemble.jacobian)
        while not ensemble.advance(self._ensemble, table, rounds):
            check()
        return table


_idle: WeakKeyDictionary[Mechanism, list[_Reactors]] = WeakKeyDictionary()


def suits(mechanism: Mechanism, case: Case) -> bool:
    """Molecules are fitted for each case, and orders below one need a Jacobian at every turn."""
    if mechanism.needs_fitting or pack(mechanism).kinetics.mass_action.extra_ramped.any():
        return False
    if case.drive or case.kind.has_flow or case.until or ignition.is_followed(case):
        return False
    # At a fixed temperature, rate constants may outlive their case, and its warnings with them.
    if not case.kind.is_adiabatic and pack(mechanism).kinetics.follows_pressure:
        return False
    is_large = len(pack(mechanism).pattern.columns) > _MOST_ENTRIES
    return case.method == "auto" and case.rtol >= _TIGHTEST_RTOL and not is_large


def delays(cases: Sequence[Case], check: Callable[[], None]) -> list[Delays | None]:
    """Of cases that differ only in their start. None for one that needs a run of its own."""
    first = cases[0]
    idle = _idle.setdefault(first.mechanism, [])
    try:
        reactors = idle.pop()
    except IndexError:
        reactors = _Reactors(pack(first.mechanism))
    balances.charge(reactors.reactor, first)
    for watch in reactors.watches:
        ignition.set_watch(watch, first, stops=True)
    found: list[Delays | None] = [None] * len(cases)
    waiting = {index: Tolerance(case.atol) for index, case in enumerate(cases)}
    while waiting:
        table = reactors.run([(cases[index], own) for index, own in waiting.items()], check)
        tried, waiting = waiting.items(), {}
        for (index, own), results, rows in zip(
            tried, table.results.tolist(), table.extremes, strict=True
        ):
            alarm, wanted, culprit = results[ensemble.ALARM :]
            if alarm in (guard.GROWTH, guard.DRIVING) and own.alarms < _MAX_ALARMS:
                waiting[index] = own.after(alarm, wanted, culprit, results[ensemble.END_TIME])
            elif results[ensemble.IS_SOLVED] and not alarm:
                found[index] = _delays(cases[index], results, diagnostics.Extremes(*rows.tolist()))
    idle.append(reactors)
    return found


def _delays(case: Case, results: list[float], extremes: diagnostics.Extremes) -> Delays:
    assert case.end_time is not None
    delay = ignition.delay(case, results[ensemble.EVENT_TIME], extremes.highest[-1])
    notices = [*case.notices, *diagnostics.run_notices(case, extremes, [])]
    if delay is not None and results[ensemble.IS_FLAT]:
        notices.append(diagnostics.FLAT_IGNITION)
    if delay is not None and results[ensemble.END_TIME] >= case.end_time:
        pace = results[ensemble.LAST_SLOPE] * case.end_time
        notices += diagnostics.unfinished_ignition(case, extremes.latest[-1], pace)
    return delay, results[ensemble.FIRST_STAGE_TIME] or None, notices
