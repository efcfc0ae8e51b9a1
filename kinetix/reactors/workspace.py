"""The memory and the compiled parts that a mechanism's runs take turns with, and their methods.

Building these costs more than a whole run of a small mechanism, so a finished run hands them on.
"""

import math
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary, ref

import numpy as np

from kinetix.kinetics.packing import Packed, pack
from kinetix.mechanism.derived.origins import ORIGINS
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.compiled.callback import Callback, redirect
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.compiled.lanes import LANES, REAL, zeros
from kinetix.numerics.compiled.wide import kind_of
from kinetix.numerics.integrators import INTEGRATORS, guard, problem
from kinetix.numerics.integrators.trajectory import Trajectory
from kinetix.numerics.sparse_lu import new_factors
from kinetix.numerics.sparsity import Pattern
from kinetix.reactors import balances, diagnostics, safeguards
from kinetix.reactors.case import Case
from kinetix.reactors.safeguards import Tolerance
from kinetix.reactors.tabulation import Columns, Reading, tabulate

NO_MONITOR = Callback()

# The steady set is reviewed between steps, so those of a one-step method are held to this share of
# the time.
_LONGEST_REDUCED_STEP = 0.05
# At equal accuracy Radau is the fastest method up to the largest mechanism tried, with 200,000
# entries in its factors.
_MOST_RADAU_ENTRIES = 500_000


class Stepper(NamedTuple):
    """A method, and the patrol that looks at its steps through `look`."""

    method: problem.Method
    patrol: safeguards.Patrol
    look: Callback


class Workspace:
    """That of a closed reactor. Each part is compiled when a method first asks for it.

    `follower` is kept here for the runs whose criterion needs one.
    """

    follower: Any = None

    def __init__(self, mechanism: Mechanism) -> None:
        # A strong reference would keep the mechanism, and with it every idle workspace, for ever.
        self._mechanism = ref(mechanism)
        self.packed = packed = pack(mechanism)
        self.strayed = np.zeros(len(packed.reactions), dtype=bool)
        self.reactor = balances.new_reactor(packed, self.strayed)
        self._stages: balances.Reactor | None = None
        self.pattern = self._lay_out()
        linearise, self._ties = self._jacobian(balances.new_linearisation(packed, self.reactor))
        self._rate_ties: Floats | None = None
        system = problem.System(
            evaluate=Callback(),
            linearise=linearise,
            pattern=self.pattern,
            jacobian_is_volatile=bool(packed.kinetics.mass_action.extra_ramped.any()),
        )
        self.state = problem.new_integration(system, len(self.pattern.order) - 1)
        self.trajectory = Trajectory(self.state)
        self._reading = Reading(self.trajectory.highest)
        self.resolution = guard.new_resolution(REAL)
        self._methods: dict[tuple[str, bool, bool], Stepper] = {}

    def _lay_out(self) -> Pattern:
        return self.packed.pattern

    def _rates(self, reactor: balances.Reactor, is_wide: bool = False) -> tuple[Callback, Floats]:
        """With the ties that it sets; see `problem.Equations`."""
        return balances.bind_rates(reactor, is_wide), reactor.warming

    def _jacobian(self, linear: balances.Linearisation) -> tuple[Callback, Floats]:
        follows_total = len(self.packed.kinetics.collisions.reactions) or self.packed.kernels
        linear.needs_borders = bool(linear.has_energy_row or follows_total)
        return balances.bind_jacobian(linear), linear.reactor.warming

    def adjoint_parts(self, linear: balances.Linearisation) -> tuple[Callback, Callback]:
        return balances.bind_jacobian(linear), balances.bind_weighing(linear)

    def _summands(self) -> guard.Summands:
        return balances.summands(self.reactor)

    def stepping(self, case: Case, name: str, method: problem.Method) -> problem.Method:
        """The method as this case's run takes it, after `restart`."""
        return method

    def without_extras(self, variables: Floats) -> Floats:
        """The amounts and T."""
        return variables

    def table(self, case: Case) -> Columns:
        return self._tabulate(case, self.trajectory.history())

    def _tabulate(self, case: Case, stretches: list[tuple[Floats, Floats]]) -> Columns:
        reading = self._reading
        reading.isobar, (reading.noise, reading.share) = case.isobar, diagnostics.undershoot(case)
        return tabulate(stretches, reading)

    def method(self, name: str, is_reduced: bool = False, is_wide: bool = False) -> Stepper:
        """`charge` must follow, since a method may bring a reactor of its own."""
        if (key := (name, is_reduced, is_wide)) not in self._methods:
            share = _LONGEST_REDUCED_STEP if is_reduced else math.inf
            state, integrator = self.state, INTEGRATORS[name]
            equations = self._in_lanes(is_wide) if integrator.in_lanes else self._in_floats()
            method = integrator.build(state, share, equations)
            linearise, f, jacobian = equations.linearise, equations.f, equations.jacobian
            factors = new_factors(self.pattern, jacobian.dtype)
            sums, marks = self._summands(), self.trajectory
            own = guard.new_guard(self.resolution, sums, jacobian, factors)
            patrol = safeguards.Patrol(own, linearise, f, marks.lowest, marks.highest)
            self._methods[key] = Stepper(method, patrol, safeguards.as_callback(patrol, state))
        return self._methods[key]

    def _in_floats(self) -> problem.Equations:
        system, f = self.state.system, np.zeros_like(self.state.f)
        if self._rate_ties is None:
            evaluate, self._rate_ties = self._rates(self.reactor)
            redirect(system.evaluate, evaluate)
        return problem.Equations(
            system.evaluate, self._rate_ties, system.linearise, self._ties, f, self.state.jacobian
        )

    def _in_lanes(self, is_wide: bool) -> problem.Equations:
        state, number = self.state, kind_of(REAL, is_wide)
        self._stages = self._stages or balances.new_reactor(self.packed, self.strayed, LANES)
        linear = balances.new_linearisation(
            self.packed, self.reactor, is_wide, has_energy_row=False
        )
        return problem.Equations(
            *self._rates(self._stages, is_wide),
            *self._jacobian(linear),
            zeros(len(state.f), number),
            zeros(len(state.jacobian), number) if is_wide else state.jacobian,
        )

    def adopt(self, packed: Packed) -> None:
        """The tables of its own mechanism, or of one that is multiplied from it."""
        if packed is not self.packed:
            self.packed = packed
            for each in filter(None, (self.reactor, self._stages)):
                each.gas.k.amplitudes[:] = packed.amplitudes

    def charge(self, case: Case) -> None:
        self.charge_reactor(self.reactor, case)
        if self._stages:
            self.charge_reactor(self._stages, case)

    def charge_reactor(self, reactor: balances.Reactor, case: Case) -> None:
        balances.charge(reactor, case)

    def enter_row(self, case: Case, row: int) -> None:
        """Put in force the terms of the case's drive from this row on."""

    def restart(self, case: Case, tolerance: Tolerance | None = None) -> None:
        state, resolution = self.state, self.resolution
        self.charge(case)
        self.strayed.fill(False)
        state.progress.reset()
        state.progress.rtol, state.progress.drift = case.rtol, safeguards.allowed_drift(case, False)
        state.y[:] = case.drive.variables(case.start) if case.drive else case.start
        atol, resolution.guide, resolution.guide_from, _ = tolerance or Tolerance(case.atol)
        resolution.atol, resolution.ceiling, resolution.alarm = atol, case.atol, guard.NO_ALARM
        state.atol.fill(atol)
        state.algebraic.fill(False)

    def give_back(self) -> None:
        self.trajectory.forget()
        if (mechanism := self._mechanism()) is not None:
            _idle[mechanism][type(self)].append(self)


_idle: WeakKeyDictionary[Mechanism, dict[type, list[Workspace]]] = WeakKeyDictionary()


def borrow_workspace(mechanism: Mechanism, kind: type[Workspace] = Workspace) -> Workspace:
    """One that no other run or thread is using."""
    base = origin.base if ORIGINS and (origin := ORIGINS.get(mechanism)) else mechanism
    try:
        workspace = _idle[base][kind].pop()
    except LookupError:
        _idle.setdefault(base, {}).setdefault(kind, [])
        workspace = kind(base)
    workspace.adopt(pack(mechanism))
    return workspace


def choose_method(case: Case, workspace: Workspace) -> str:
    if case.method != "auto":
        return case.method
    if case.is_reduced or workspace.state.system.jacobian_is_volatile:
        return "bdf"
    return "bdf" if len(workspace.packed.pattern.columns) > _MOST_RADAU_ENTRIES else "radau"
