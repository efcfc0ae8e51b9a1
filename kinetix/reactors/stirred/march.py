"""The state that a stirred reactor reaches from its start.

Newton's method alone may find a root that the reactor never visits: the unreacted gas, a burning
state that is out of reach, or the centre of an oscillation. So the reactor is followed in time, at
a loose tolerance. A root is taken only once the reactor is next to it and it is stable.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kinetix.errors import Interrupted, Notice, SolverError
from kinetix.mechanism.operation.drive import amounts_and_temperature
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators.time_loop import POLYNOMIAL_ROWS
from kinetix.reactors import diagnostics
from kinetix.reactors.case import MAX_STORED_VALUES, Case
from kinetix.reactors.driven.workspace import DrivenWorkspace
from kinetix.reactors.result import Oscillation, Simulation, SteadyState
from kinetix.reactors.run import NOTHING, POLYNOMIALS, Progress, Run
from kinetix.reactors.stirred.cycles import Cycle, Steps, last_cycle
from kinetix.reactors.stirred.newton import Mode, Newton

# The march, and an oscillation, are followed at these multiples of rtol and atol, up to the limits.
_ROUGH, _FINE = 1e6, 1e2
_LOOSEST_RTOL, _LOOSEST_FINE_RTOL, _LOOSEST_ATOL = 1e-3, 1e-5, 1e-9
# In units of atol: where Newton's method stops caring for digits, and the march for nearness.
_TRACE_ATOLS = 1e3
# If no root is near by this many residence times, the march goes on at the finer tolerance.
_PATIENCE = 100.0
# The first look comes after so many residence times, and each other this much later than the last.
_FIRST_LOOK, _LOOK_RATIO, _LAST_LOOK = 10.0, 2.5, 1e9
# A root is next to the reactor if no amount differs by this share. The history ends at the second.
_NEAR, _SETTLED = 0.02, 1e-6
_NUDGE = 1e-3
_HARMFUL_ROUNDING = 2e-5
# A cycle has closed to within this many of its rtol.
_CLOSED_RTOLS = 100.0
_MAX_STEPS = 100_000

# Burnt gas is made by lighting the inlet at this temperature, and then taking the extra heat out.
_LIGHTING, _COOLING_TIME, _BURNING_TIME = 1800.0, 1.0, 1e3


class Outlet(NamedTuple):
    """What `case` leads to. `root` holds the variables at a steady state."""

    case: Case
    state: SteadyState
    root: Floats | None
    notices: tuple[Notice, ...]


def burnt(case: Case) -> Case:
    """With the reactor full of the inlet's products, at the inlet's enthalpy."""
    assert case.drive is not None
    hot = np.append(case.start[:-1], max(case.start[-1], _LIGHTING))
    closed = replace(
        case.drive,
        supplies=np.zeros_like(case.drive.supplies),
        washout=0.0,
        cooling=1 / _COOLING_TIME,
        wall=0.0,
        contents=hot,
    )
    run = Run(_loosened(case, _FINE).changed(drive=closed), keeps=NOTHING)
    try:
        run.advance_to(_BURNING_TIME)
    except SolverError as error:
        remedy = "Check the mixture, or give --filled-with inlet."
        raise SolverError(
            f"the inlet could not be burnt for the start ({error.cause})", remedy
        ) from None
    contents = np.maximum(amounts_and_temperature(run.state.y), 0.0)
    run.close()
    return case.changed(drive=replace(case.drive, contents=contents))


def _loosened(case: Case, factor: float) -> Case:
    # An oscillation must stand out against the tolerance, whatever was asked for.
    rtol = min(factor * case.rtol, _LOOSEST_RTOL if factor == _ROUGH else _LOOSEST_FINE_RTOL)
    atol = max(min(factor * case.atol, _LOOSEST_ATOL * case.total), case.atol)
    return case.in_full().changed(rtol=rtol, atol=atol, ignition=None, output_times=None)


def newton_for(run: Run, case: Case, is_wide: bool = False) -> Newton:
    """With all that the run has ever held as its unknowns, and the tolerance of the case."""
    workspace, atol = run.workspace, run.tolerance.atol
    assert isinstance(workspace, DrivenWorkspace)
    if (is_wide := is_wide or run.is_wide) not in workspace.newtons:
        workspace.newtons[is_wide] = Newton(workspace, is_wide)
    newton: Newton = workspace.newtons[is_wide]
    is_free = run.trajectory.highest > 0
    is_free[-3:] = False, False, case.kind.is_adiabatic
    is_free[:-3] &= workspace.terms.free > 0
    newton.choose(is_free, _TRACE_ATOLS * min(atol, case.atol), _TRACE_ATOLS * atol)
    return newton


def shown(case: Case, variables: Floats) -> Floats:
    """Along the last axis: the mole fractions, the concentrations and T."""
    count, T = variables.shape[-1] - 3, variables[..., -1:]
    values = np.empty((*variables.shape[:-1], 2 * count + 1))
    fractions, amounts = values[..., :count], values[..., count:-1]
    np.maximum(variables[..., :count], 0.0, out=amounts)
    np.multiply(amounts, 1 / (amounts.sum(axis=-1, keepdims=True) + 1e-300), out=fractions)
    if case.isobar:
        np.multiply(fractions, case.isobar / T, out=amounts)
    values[..., -1:] = T
    return values


def steady_state(case: Case, values: Floats, oscillation: Oscillation | None = None) -> SteadyState:
    """From what `shown` gave."""
    names, numbers = case.mechanism.species_names, values.tolist()
    return SteadyState(
        T=numbers[-1] if case.has_temperature else None,
        mole_fractions=dict(zip(names, numbers, strict=False)),
        concentrations=dict(zip(names, numbers[len(names) :], strict=False)),
        oscillation=oscillation,
    )


class March:
    def __init__(self, case: Case, progress: Progress | None) -> None:
        assert case.drive is not None
        self.case, self._washout = case, case.drive.washout
        self.run = Run(_loosened(case, _ROUGH), progress, POLYNOMIALS, rough=True)
        self._fine, self._fine_from = _loosened(case, _FINE), math.inf
        rows = POLYNOMIAL_ROWS * len(self.run.state.y)
        self._budget = min(_MAX_STEPS, MAX_STORED_VALUES // (4 * rows))
        self._doubts: list[Notice] = []

    def settle(self) -> Outlet:
        try:
            return self._settle()
        except (SolverError, Interrupted) as stop:
            # What was recorded is no trajectory.
            stop.partial = None
            raise

    def _settle(self) -> Outlet:
        run, end = self.run, _FIRST_LOOK / self._washout
        while end * self._washout < _LAST_LOOK and run.advance_to(end, self._budget):
            if (root := self._stable_root()) is not None:
                return self._outlet(steady_state(self.case, shown(self.case, root)), root)
            steps = Steps(run.trajectory, end / (2 * _LOOK_RATIO))
            cycle, end = self._cycle(steps), end * _LOOK_RATIO
            if cycle is None:
                if run.time * self._washout > _PATIENCE:
                    self._refine()
                continue
            if cycle.start >= self._fine_from and self._has_closed(cycle):
                return self._oscillation(steps, cycle.start, cycle.end, is_periodic=True)
            period = cycle.end - cycle.start
            self._refine()
            # To the end of the first whole cycle at the finer tolerance, or on by a fifth.
            turns = math.ceil((max(self._fine_from, cycle.start) - cycle.end) / period + 1.0)
            end = max(cycle.end + (max(turns, 1) + 0.05) * period, 1.2 * run.time)
        return self._unsettled()

    def _stable_root(self) -> Floats | None:
        y, newton = self.run.state.y, newton_for(self.run, self.case)
        root = newton.root(y, self.case.rtol, _NEAR)
        if root is None or (distance := newton.distance(y - root, root, roughly=True)) > _NEAR:
            return None
        if (mode := newton.growing_mode(root, self._washout)) is None:
            return root
        self._refine()
        if distance < _NUDGE / 3:
            self._nudge(root, mode)
        return None

    def _nudge(self, root: Floats, mode: Mode) -> None:
        """Long steps have damped what would grow, or nothing has disturbed the reactor yet."""
        state = self.run.state
        relative = mode.shape / (np.abs(root) + state.atol)
        side = math.copysign(_NUDGE, ((state.y - root) / (np.abs(root) + state.atol)) @ relative)
        state.y[:] = np.maximum(state.y + side * mode.shape, 0.0)
        state.progress.must_restart = True
        if not mode.rate.imag:
            message = "the reactor comes to rest on an unstable state, and a disturbance decides "
            self._doubts = [Notice(f"{message}which way it leaves; this is one of the outcomes")]

    def _refine(self) -> None:
        if self._fine_from > self.run.time:
            self._fine_from = self.run.time
            self.run.sharpen(self._fine)

    def _cycle(self, steps: Steps) -> Cycle | None:
        run, case = self.run, self.case
        sizes = np.full(len(run.state.y), case.total or 1.0)
        sizes[-3:] = np.inf, np.inf, case.start[-1] if case.kind.is_adiabatic else np.inf
        noise = 10 * self._fine.rtol * np.abs(run.state.y) + diagnostics.noise_level(run.case)
        return last_cycle(steps, sizes, noise, _CLOSED_RTOLS * self._fine.rtol)

    def _has_closed(self, cycle: Cycle) -> bool:
        """What is left to go is the sum of all the misses to come."""
        shrinking = min(1 - cycle.miss / max(cycle.previous_miss, 1e-300), 1.0)
        # The flow forgets the start no faster than this, and the chemistry may be much slower.
        forgetting = -math.expm1(-(cycle.end - cycle.start) * self._washout)
        share = min(max(shrinking if cycle.previous_miss < math.inf else 0.0, 0.1), forgetting)
        return cycle.miss <= _CLOSED_RTOLS * self._fine.rtol * share

    def _oscillation(self, steps: Steps, start: float, end: float, is_periodic: bool) -> Outlet:
        case, names = self.case, self.case.mechanism.species_names
        least, mean, greatest = steps.summary(start, end, lambda states: shown(case, states))
        oscillation = Oscillation(
            period=end - start if is_periodic else None,
            lowest=dict(zip(names, least.tolist(), strict=False)),
            highest=dict(zip(names, greatest.tolist(), strict=False)),
            T_range=(float(least[-1]), float(greatest[-1])) if case.kind.is_adiabatic else None,
        )
        leader = int((greatest - least)[: len(names)].argmax())
        how = f"with a period of {end - start:.5g} s"
        how = how if is_periodic else f"with no period found by {end:.3g} s"
        self._doubts.append(
            Notice(
                f"the reactor oscillates {how}, and the outlet is the mean; the mole fraction of "
                f"{names[leader]} swings from {least[leader]:.4g} to {greatest[leader]:.4g}"
            )
        )
        return self._outlet(steady_state(case, mean, oscillation), None)

    def _unsettled(self) -> Outlet:
        run = self.run
        steps = Steps(run.trajectory, run.time / 2)
        if self._cycle(steps) is not None:
            return self._oscillation(steps, run.time / 2, run.time, is_periodic=False)
        y, newton = run.state.y, newton_for(run, self.case)
        if run.steps <= self._budget and newton.distance(steps.states[0] - y, y, True) <= _SETTLED:
            message = "rounding in the fastest reactions keeps Newton's method from the steady "
            self._doubts.append(Notice(f"{message}state, so it is not known to be stable"))
            return self._outlet(steady_state(self.case, shown(self.case, y)), None)
        raise SolverError(
            f"the reactor has not settled after {run.time * self._washout:.3g} residence times "
            f"({run.steps:,} steps)",
            "Give --time to see its history.",
        )

    def _outlet(self, state: SteadyState, root: Floats | None) -> Outlet:
        return Outlet(self.case, state, root, (*self.run.all_notices(), *self._doubts))

    def arrival(self, outlet: Outlet) -> float:
        """When the history has come to the steady state for all purposes."""
        run = self.run
        self._refine()
        while outlet.root is not None and run.time * self._washout < _LAST_LOOK:
            if (
                newton_for(run, self.case).distance(run.state.y - outlet.root, outlet.root, True)
                <= _SETTLED
            ):
                break
            run.advance_to(1.5 * run.time)
        return run.time


def instability(case: Case, history: Simulation) -> list[Notice]:
    """Of a history whose long steps may have come to rest where the reactor would not."""
    assert case.drive is not None
    if case.drive.has_rows:
        return []
    amounts = [c[-1] * history.volume[-1] for c in history.concentrations.values()]
    T = case.start[-1] if history.T is None else history.T[-1]
    drive = replace(case.drive, contents=np.array([*amounts, T]))
    run = Run(case.in_full().changed(drive=drive, ignition=None), keeps=NOTHING)
    newton = newton_for(run, case)
    root = newton.root(run.state.y, _SETTLED, _NUDGE)
    is_unstable = root is not None and newton.growing_mode(root, drive.washout)
    run.close()
    message = "the history ends on a steady state that is unstable; leave out --time to see "
    return [Notice(f"{message}what the reactor does in the end")] if is_unstable else []


def steady_derivatives(march: March, root: Floats, gradient: Floats) -> Floats:
    """Of gradient . root by each reaction's ln k, in the mechanism's order."""
    newton = newton_for(march.run, march.case)
    # A root is found even with factors that are far off, but these need them right.
    if not newton.rounding_error(root) < _HARMFUL_ROUNDING:
        newton = newton_for(march.run, march.case, is_wide=True)
    return newton.derivatives(root, gradient)[np.argsort(march.run.workspace.packed.positions)]
