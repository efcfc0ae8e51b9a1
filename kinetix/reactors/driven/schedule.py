"""Taking a method through the rows of a drive: each step ends at the next row, or before it.

A one-step method just goes on from there with its step size, so a row costs at most one step.
"""

import numpy as np

from kinetix.mechanism.operation.drive import HEATING, VOLUME_JUMP, VOLUME_POWER, VOLUME_RATE, Drive
from kinetix.numerics.compiled.callback import Callback, bind, call
from kinetix.numerics.compiled.jit import Floats, Indices, kernel
from kinetix.numerics.compiled.struct import Struct, type_of
from kinetix.numerics.integrators import problem
from kinetix.numerics.integrators.problem import Integration
from kinetix.reactors.case import Case
from kinetix.reactors.driven.balances import Terms


class Schedule(Struct):
    """The rows of a `Drive`, of which `entered` are behind the run."""

    terms: Terms
    step: Callback
    times: Floats
    segments: Floats
    dosed: Indices
    supplies: Floats
    additions: Floats
    entered: int = 0
    restarts: bool = False
    releases: bool = False


def new_schedule(terms: Terms, drive: Drive) -> Schedule:
    rows = (drive.times, drive.segments, drive.dosed, drive.supplies, drive.additions)
    return Schedule(terms, Callback(), *rows)


def charge(terms: Terms, case: Case, row: int = 0) -> None:
    """Set them as they are from this row of the case's drive on."""
    drive = case.drive
    assert drive is not None
    terms.is_adiabatic, terms.isobar = case.kind.is_adiabatic, case.isobar
    terms.clock = drive.tube.velocity / drive.tube.length if drive.tube and case.isobar else 0.0
    terms.washout, terms.cooling = drive.washout, drive.cooling
    terms.inlet_enthalpy = drive.inlet_enthalpy
    terms.wall, terms.wall_temperature = drive.wall, drive.wall_temperature
    terms.volume_rate, terms.volume_power, terms.heating, _ = drive.segments[row].tolist()
    terms.supply.fill(0.0)
    terms.supply[drive.dosed] = drive.supplies[row]
    terms.free.fill(1.0)
    if drive.held:
        terms.free[np.array(drive.held)] = 0.0


@kernel
def _enter(schedule: Schedule, y: Floats) -> bool:
    """The next row. True if something is added there."""
    terms, row = schedule.terms, schedule.entered
    segment = schedule.segments[row]
    terms.volume_rate, terms.volume_power = segment[VOLUME_RATE], segment[VOLUME_POWER]
    terms.heating = segment[HEATING]
    y[len(terms.free)] += segment[VOLUME_JUMP]
    has_jumped = segment[VOLUME_JUMP] != 0.0
    for j in range(len(schedule.dosed)):
        terms.supply[schedule.dosed[j]] = schedule.supplies[row, j]
        y[schedule.dosed[j]] += schedule.additions[row, j]
        has_jumped |= schedule.additions[row, j] != 0.0
    schedule.entered += 1
    return bool(has_jumped)


def _step(schedule: Schedule, run: Integration) -> None:
    progress, times = run.progress, schedule.times
    while schedule.entered < len(times) and times[schedule.entered] <= progress.t:
        has_jumped = _enter(schedule, run.y)
        progress.must_restart |= has_jumped or schedule.restarts
        for i in range(len(run.y) if has_jumped and schedule.releases else 0):
            if run.algebraic[i]:
                run.algebraic[i], progress.outcome = False, problem.CHANGED
    if progress.outcome == problem.RUNNING:
        end = progress.t_end
        if schedule.entered < len(times):
            progress.t_end = min(end, times[schedule.entered])
        call(schedule.step.function, schedule.step.owner, (run,))
        progress.t_end = end


def as_step(schedule: Schedule, run: Integration) -> Callback:
    return bind(_step, schedule, type_of(run))
