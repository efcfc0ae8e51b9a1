"""The memory and the compiled parts that a mechanism's runs take turns with, and their methods.

Building these costs more than a whole run of a small mechanism, so a finished run hands them on.
"""

import math
from weakref import WeakKeyDictionary, ref

import numpy as np

from kinetix.mechanism.model import Mechanism
from kinetix.numerics import problem
from kinetix.numerics.callback import Callback, redirect
from kinetix.numerics.lanes import LANES
from kinetix.numerics.trajectory import Trajectory
from kinetix.reactors import reactor
from kinetix.reactors.case import Case
from kinetix.reactors.packing import Packed, pack

NO_MONITOR = Callback()

# The steady set is reviewed between steps, so those of a one-step method are held to this share of
# the time.
_LONGEST_REDUCED_STEP = 0.05
# At equal accuracy Radau is the fastest method up to the largest mechanism tried, with 200,000
# entries in its factors. At loose tolerances, noise in trace species holds its iteration up, the
# more so the more there are. So above each rtol it is chosen up to these many entries.
_RADAU_ENTRIES = ((1e-3, 2_000), (1e-4, 30_000), (0.0, 500_000))


class Solver:
    """Each part is compiled when a method first asks for it."""

    def __init__(self, mechanism: Mechanism) -> None:
        # A strong reference would keep the mechanism, and with it every idle solver, for ever.
        self._mechanism = ref(mechanism)
        self.packed = packed = pack(mechanism)
        self.strayed = np.zeros(len(packed.reactions), dtype=bool)
        self.reactor = reactor.new_reactor(packed, self.strayed)
        self._reactors = [self.reactor]
        system = problem.System(
            evaluate=Callback(),
            evaluate_lanes=Callback(),
            linearise=reactor.bind_jacobian(reactor.new_linearisation(packed, self.reactor)),
            pattern=packed.pattern,
            jacobian_is_volatile=bool(packed.kinetics.mass_action.extra_ramped.any()),
        )
        self.state = problem.new_integration(system, len(self.reactor.gas.c))
        self.trajectory = Trajectory(self.state)
        self._methods: dict[tuple[str, bool], problem.Method] = {}

    def method(self, name: str, is_reduced: bool = False) -> problem.Method:
        """Radau must be asked for before `restart`, which charges its reactor too."""
        if (name, is_reduced) not in self._methods:
            system = self.state.system
            if name != "radau":
                redirect(system.evaluate, reactor.bind_rates(self.reactor))
            elif not system.evaluate_lanes.function:
                self._reactors.append(reactor.new_reactor(self.packed, self.strayed, LANES))
                redirect(system.evaluate_lanes, reactor.bind_rates(self._reactors[-1]))
            longest_share = _LONGEST_REDUCED_STEP if is_reduced else math.inf
            self._methods[name, is_reduced] = _new_method(name, self.state, longest_share)
        return self._methods[name, is_reduced]

    def restart(self, case: Case) -> None:
        state = self.state
        for each in self._reactors:
            reactor.charge(each, case.reactor, case.isobar, case.third_body or 0.0, case.ramp_floor)
        self.strayed.fill(False)
        state.progress.reset()
        state.progress.rtol = case.rtol
        state.y[:] = case.start
        state.atol.fill(case.atol)
        state.algebraic.fill(False)

    def give_back(self) -> None:
        self.trajectory.forget()
        if (mechanism := self._mechanism()) is not None:
            _idle[mechanism].append(self)


_idle: WeakKeyDictionary[Mechanism, list[Solver]] = WeakKeyDictionary()


def borrow_solver(mechanism: Mechanism) -> Solver:
    """One that no other run or thread is using."""
    idle = _idle.setdefault(mechanism, [])
    try:
        return idle.pop()
    except IndexError:
        return Solver(mechanism)


def choose_method(case: Case, packed: Packed) -> str:
    if case.method != "auto":
        return case.method
    if case.is_reduced or packed.kinetics.mass_action.extra_ramped.any():
        return "bdf"
    most = next(entries for rtol, entries in _RADAU_ENTRIES if case.rtol > rtol)
    return "radau" if len(packed.pattern.columns) <= most else "bdf"


def _new_method(name: str, state: problem.Integration, longest_share: float) -> problem.Method:
    # Imported here so that a run waits only for its own method's tables.
    if name == "radau":
        from kinetix.numerics.radau import new_radau

        return new_radau(state, longest_share)
    if name == "rodas":
        from kinetix.numerics.rodas import new_rodas

        return new_rodas(state, longest_share)
    if name == "polak":
        from kinetix.numerics.runge_kutta import new_runge_kutta

        return new_runge_kutta(state)
    from kinetix.numerics.bdf import new_bdf

    return new_bdf(state)
