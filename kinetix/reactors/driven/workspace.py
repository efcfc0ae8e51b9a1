"""The workspace of an open or driven reactor."""

from typing import Any

import numpy as np

from kinetix.mechanism.operation.drive import OUTSIDE, VOLUME, amounts_and_temperature
from kinetix.numerics.compiled.callback import Callback, redirect
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators import problem
from kinetix.numerics.integrators.guard import Summands
from kinetix.numerics.sparsity import Pattern
from kinetix.reactors import balances as closed
from kinetix.reactors.case import Case
from kinetix.reactors.driven import balances, schedule
from kinetix.reactors.safeguards import Tolerance
from kinetix.reactors.tabulation import Columns
from kinetix.reactors.workspace import Workspace

# These carry no slope from one step to the next, so a kink needs no restart.
_ONE_STEP_METHODS = ("radau", "rodas")


class DrivenWorkspace(Workspace):
    """`newtons`, narrow and wide, are kept here for the stirred reactors that need them."""

    def _lay_out(self) -> Pattern:
        pattern, self.places = balances.structure(self.packed)
        self.terms = balances.new_terms(len(self.reactor.warming))
        self._schedule: schedule.Schedule | None = None
        self.newtons: dict[bool, Any] = {}
        return pattern

    def _rates(self, reactor: closed.Reactor, is_wide: bool = False) -> tuple[Callback, Floats]:
        vessel = balances.new_vessel(self.terms, reactor, is_wide)
        return balances.bind_rates(vessel), vessel.ties

    def _jacobian(self, linear: closed.Linearisation) -> tuple[Callback, Floats]:
        whole = balances.new_linearisation(self.packed, self.places, self.terms, linear)
        return balances.bind_jacobian(whole), whole.vessel.ties

    def adjoint_parts(self, linear: closed.Linearisation) -> tuple[Callback, Callback]:
        whole = balances.new_linearisation(self.packed, self.places, self.terms, linear)
        return balances.bind_jacobian(whole), balances.bind_weighing(whole)

    def linearisation(self, is_wide: bool) -> balances.Linearisation:
        inner = closed.new_linearisation(self.packed, self.reactor, is_wide)
        return balances.new_linearisation(self.packed, self.places, self.terms, inner)

    def _summands(self) -> Summands:
        return balances.summands(self.reactor)

    def charge_reactor(self, reactor: closed.Reactor, case: Case) -> None:
        closed.charge(reactor, case)
        reactor.is_adiabatic = reactor.is_isobaric = False

    def enter_row(self, case: Case, row: int) -> None:
        schedule.charge(self.terms, case, row)

    def restart(self, case: Case, tolerance: Tolerance | None = None) -> None:
        assert case.drive is not None
        super().restart(case, tolerance)
        schedule.charge(self.terms, case)
        has_rows = case.drive.has_rows
        self._schedule = schedule.new_schedule(self.terms, case.drive) if has_rows else None

    def stepping(self, case: Case, name: str, method: problem.Method) -> problem.Method:
        if (rows := self._schedule) is None:
            return method
        redirect(rows.step, method.step)
        rows.restarts, rows.releases = name not in _ONE_STEP_METHODS, not case.forced
        step = schedule.as_step(rows, self.state)
        return problem.Method(step, method.dense_output, method.inner_points)

    def without_extras(self, variables: Floats) -> Floats:
        return amounts_and_temperature(variables)

    def table(self, case: Case) -> Columns:
        assert case.drive is not None
        stretches, tube = self.trajectory.history(), case.drive.tube
        closed_rows = [(times, amounts_and_temperature(rows)) for times, rows in stretches]
        table = self._tabulate(case, closed_rows)
        extra = np.concatenate([rows[:, VOLUME:OUTSIDE] for _, rows in stretches]).ravel()
        if not case.isobar:
            table.volume[:] = extra
            table.P[:] /= extra
            table.concentrations[:] /= extra
        if tube is None:
            return table
        time = (extra - 1) * (tube.length / tube.velocity) if case.isobar else table.time
        return table._replace(time=time, position=tube.inlet + tube.velocity * table.time)
