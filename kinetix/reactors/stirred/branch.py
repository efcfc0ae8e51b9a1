"""The burning branch of an adiabatic stirred reactor, followed down to its extinction.

The residence time is shortened in steps, each from the tangent at the last. Towards the turning
point T takes its place as the parameter, since the curve goes on smoothly in T.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kinetix.errors import InputError, Notice, SolverError
from kinetix.mechanism.operation.drive import amounts_and_temperature
from kinetix.numerics.compiled.jit import Floats
from kinetix.reactors.case import Case
from kinetix.reactors.driven import schedule
from kinetix.reactors.driven.setup import with_residence_time
from kinetix.reactors.driven.workspace import DrivenWorkspace
from kinetix.reactors.result import Simulation
from kinetix.reactors.run import Progress
from kinetix.reactors.stirred.march import (
    March,
    Outlet,
    instability,
    newton_for,
    shown,
    steady_state,
)
from kinetix.reactors.stirred.newton import moved

# Residence times, in s, at which to look for a flame to start from. With a wall, a long one may
# cool it too much.
_LIGHTING_TIMES = (1.0, 1e2, 1e-2, 1e-3)
# The reactor is out if it keeps less than this share of the burnt gas's rise in T, or these K.
_OUT, _SMALLEST_RISE = 0.02, 1.0
# A step changes ln(residence time) by at most the first, and T by the second share of that rise.
_LONGEST_STRIDE, _T_STRIDE = 1.0, 0.02
_SMALLEST_SHARE, _MAX_ITERATIONS, _MAX_POINTS = 1e-6, 12, 2000
_AIM, _T_RESOLUTION = 1e-9, 1e-4


class Point(NamedTuple):
    """`tangent` is the change in `y` for each unit of `log_time`, ln(residence time)."""

    log_time: float
    y: Floats
    tangent: Floats


def _rise(case: Case) -> float:
    assert case.drive is not None
    return 0.0 if case.drive.contents is None else float(case.drive.contents[-1] - case.start[-1])


def _is_out(case: Case, T: float | None) -> bool:
    return T is not None and T - case.start[-1] < max(_OUT * _rise(case), _SMALLEST_RISE)


class _Branch:
    """From a march that has settled on a flame."""

    def __init__(self, march: March, outlet: Outlet) -> None:
        assert outlet.root is not None and outlet.case.residence_time is not None
        assert isinstance(march.run.workspace, DrivenWorkspace)
        self.march, self.case, self._terms = march, outlet.case, march.run.workspace.terms
        self._newton, self._T_stride = (
            newton_for(march.run, self.case),
            _T_STRIDE * _rise(self.case),
        )
        self.has_turned, self.unstable_below = False, 0.0
        self._first = self._corrected(math.log(outlet.case.residence_time), outlet.root, False)

    def _corrected(self, log_time: float, y: Floats, holds_T: bool) -> Point | None:
        """By Newton's method, at this residence time or else at this T."""
        case, newton, previous = self.case, self._newton, math.inf
        for _ in range(_MAX_ITERATIONS):
            schedule.charge(self._terms, with_residence_time(case, math.exp(log_time)))
            # The flow's terms fall as one over the residence time.
            step, tangent = (
                newton.correction(y),
                newton.response(-self._flow(y, math.exp(-log_time))),
            )
            stride = -step[-1] / tangent[-1] if holds_T else 0.0
            step = step + stride * tangent
            size = max(newton.distance(step, y), abs(stride))
            if not (size < math.inf and abs(stride) < 1 and abs(step[-1]) < self._T_stride):
                return None
            y, log_time = moved(y, step), log_time + stride
            if size <= _AIM or previous / 2 < size <= 1e3 * _AIM:
                return Point(log_time, y, tangent)
            previous = size
        return None

    def _flow(self, y: Floats, washout: float) -> Floats:
        """What the flow adds to f, where it was last evaluated. The inlet's gas must be heated."""
        workspace, inlet = self.march.run.workspace, self.case.start[:-1]
        count, flow = len(inlet), np.zeros(len(y))
        thermo = workspace.reactor.gas.thermo
        heating = y[-1] * (inlet @ thermo.enthalpies[:count]) - self._terms.inlet_enthalpy
        flow[:count], flow[-1] = (
            inlet - y[:count],
            -heating / (y[:count] @ thermo.heat_capacities[:count]),
        )
        return washout * flow

    def _next(self, point: Point, share: float, last: float) -> Point | None:
        slope = float(point.tangent[-1])
        holds_T = abs(slope) * _LONGEST_STRIDE > 4 * self._T_stride
        stride = -share * min(_LONGEST_STRIDE, self._T_stride / max(abs(slope), 1e-300))
        log_time = max(point.log_time + stride, last)
        guess = moved(point.y, (log_time - point.log_time) * point.tangent)
        return self._corrected(log_time, guess, holds_T and log_time > last)

    def points(self, last: float = -math.inf) -> Iterator[Point]:
        """Down to this ln(residence time), the turning point, or the end of the burning."""
        point, share = self._first, 1.0
        for _ in range(_MAX_POINTS):
            if point is None or share < _SMALLEST_SHARE:
                break
            if (following := self._next(point, share, last)) is None:
                share /= 2
                continue
            is_steep = abs(point.tangent[-1]) * _LONGEST_STRIDE > self._T_stride
            if is_steep and point.tangent[-1] > 0 > following.tangent[-1]:
                following, self.has_turned = self._turning_point(point, following), True
            if following.log_time < last:
                # Passed at a given T; so a shorter step from the last point will reach it.
                share, self.has_turned = share / 2, False
                continue
            point, share = following, min(2 * share, 1.0)
            washout = math.exp(-point.log_time)
            if not (self.has_turned or self.unstable_below):
                is_unstable = self._newton.growing_mode(point.y, washout) is not None
                self.unstable_below = is_unstable / washout
            yield point
            if self.has_turned or point.log_time <= last or _is_out(self.case, point.y[-1]):
                return
        where = f" below {math.exp(point.log_time):.4g} s" if point else ""
        raise SolverError(
            f"the burning branch could not be followed{where}",
            "Sweep the residence time with --filled-with inlet, or follow a history with --time.",
        )

    def _turning_point(self, upper: Point, lower: Point) -> Point:
        """Where d ln(residence time)/dT is zero, by halving the interval in T."""
        while upper.y[-1] - lower.y[-1] > _T_RESOLUTION * self._T_stride:
            middle = self._corrected(
                min(upper.log_time, lower.log_time), (upper.y + lower.y) / 2, True
            )
            if middle is None:
                break
            upper, lower = (middle, lower) if middle.tangent[-1] > 0 else (upper, middle)
        return min(upper, lower, key=lambda point: point.log_time)


def _lit(case: Case, progress: Progress | None, shortest: float = 0.0) -> _Branch | None:
    for time in _LIGHTING_TIMES:
        if time > shortest:
            march = March(with_residence_time(case, time), progress)
            outlet = march.settle()
            if outlet.root is not None and not _is_out(case, outlet.state.T):
                return _Branch(march, outlet)
            march.run.close()
    return None


def reach(case: Case, progress: Progress | None) -> tuple[March, Outlet]:
    """Where the reactor ends up, with the march that is still open.

    Burnt gas has few radicals, and a fast flow may blow it out although a flame could stand there.
    The flow is then turned up gradually instead, as an operator would.
    """
    assert case.drive is not None and case.residence_time is not None
    march = March(case, progress)
    found = march.settle()
    if _rise(case) < _SMALLEST_RISE / _OUT or not _is_out(case, found.state.T):
        return march, found
    message, last = "the flame goes out at this residence time", math.log(case.residence_time)
    if branch := _lit(case, progress, case.residence_time):
        *_, point = branch.points(last)
        branch.march.run.close()
        if branch.has_turned:
            message += f"; the shortest at which it burns is {math.exp(point.log_time):.6g} s"
        elif point.log_time <= last:
            march.run.close()
            drive = replace(case.drive, contents=amounts_and_temperature(point.y))
            march = March(case.changed(drive=drive), progress)
            if not _is_out(case, (found := march.settle()).state.T):
                return march, found
    return march, found._replace(notices=(*found.notices, Notice(message)))


def outlet(case: Case, progress: Progress | None) -> Outlet:
    march, found = reach(case, progress)
    march.run.close()
    return found


def doubts_about(case: Case, history: Simulation) -> list[Notice]:
    """Where a history that was given an end may not show what the reactor does in the long run."""
    T = None if history.T is None else float(history.T[-1])
    if _rise(case) >= _SMALLEST_RISE / _OUT and _is_out(case, T):
        message = "the burnt gas is blown out; without --time, the flow is turned up gradually"
        return [Notice(f"{message}, and a flame may stand")]
    return instability(case, history)


def steady_root(found: Outlet, results: str) -> Floats:
    """For `results` that need the reactor to come to rest."""
    if found.root is None:
        cause = f"there is no steady state to take the {results} of: {found.notices[-1]}"
        raise InputError(cause, "Give --time for those of its history.")
    return found.root


def extinction(case: Case, progress: Progress | None) -> Outlet:
    """The state at the turning point, with a case of that residence time."""
    if _rise(case) < _SMALLEST_RISE or (branch := _lit(case, progress)) is None:
        times = f"from {min(_LIGHTING_TIMES):g} to {max(_LIGHTING_TIMES):g} s"
        cause = f"the mixture does not burn steadily at any residence time {times}"
        raise SolverError(cause, "Check the inlet.")
    *_, point = branch.points()
    notices = branch.march.run.all_notices()
    branch.march.run.close()
    if not branch.has_turned:
        raise SolverError(
            "the burning fades with the residence time, and has no point of extinction",
            "That is usual for a hot or dilute inlet; sweep the residence time to see it.",
        )
    if branch.unstable_below:
        message = f"the flame is unstable already at {branch.unstable_below:.4g} s"
        notices += (Notice(f"{message}, and may oscillate or go out before the turning point"),)
    at_limit = with_residence_time(case, math.exp(point.log_time))
    return Outlet(at_limit, steady_state(case, shown(case, point.y)), point.y, notices)
