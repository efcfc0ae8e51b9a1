"""A run kept as polynomials, and the derivatives of its values by every ln k."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from kinetix.errors import SolverError
from kinetix.mechanism.operation.drive import VOLUME, VOLUME_JUMP
from kinetix.numerics.compiled.callback import Callback
from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.compiled.lanes import LANES
from kinetix.numerics.integrators import adjoint, problem
from kinetix.numerics.integrators.time_loop import STEP_END, STEP_SPACING
from kinetix.reactors import balances
from kinetix.reactors.case import Case
from kinetix.reactors.run import Progress, run_polynomials, workspace_for
from kinetix.reactors.workspace import Workspace

# Python gets control back, and sees Ctrl-C, after about this many matrix entries.
_STRETCH_ENTRIES = 2_000_000
# That of the slope of a step's polynomial, times the step, in units of rtol.
_SLOPE_ERROR = 0.1


class KeptRun:
    """With `stops`, the run ends at its ignition. `basis` is when the extreme behind it was."""

    def __init__(self, case: Case, progress: Progress | None, stops: bool) -> None:
        run, self._numbers, self._differences = run_polynomials(case, progress, stops)
        self.case, self.end = case, run.time
        self.ignition_delay, self.notices = run.ignition_delay, run.all_notices()
        self._is_wide, self._atol = run.is_wide, run.tolerance.atol
        basis = run.follower.verdict.basis if run.follower else None
        self.basis = basis.time if basis else self.ignition_delay
        run.close()

    def state(self, time: float) -> tuple[Floats, Floats]:
        """The variables and their slopes."""
        step = min(int(np.searchsorted(self._numbers[:, STEP_END], time)), len(self._numbers) - 1)
        end, spacing = self._numbers[step, [STEP_END, STEP_SPACING]].tolist()
        offset, weights, slopes = (time - end) / spacing, [1.0], [0.0]
        for j in range(1, problem.MAX_DEGREE + 1):
            slopes.append((slopes[-1] * (offset + j - 1) + weights[-1] / spacing) / j)
            weights.append(weights[-1] * (offset + j - 1) / j)
        return weights @ self._differences[step], slopes @ self._differences[step]

    def derivatives(self, gradients: Mapping[float, Floats]) -> Floats:
        """Of the sum of gradient . y(time), by each reaction's ln k, in the mechanism's order."""
        case, workspace = self.case, workspace_for(self.case)
        workspace.restart(case)
        packed, size = workspace.packed, len(workspace.state.y)
        vessel = balances.new_reactor(packed, np.zeros(len(packed.reactions), dtype=bool), LANES)
        workspace.charge_reactor(vessel, case)
        linear = balances.new_linearisation(packed, vessel, self._is_wide)
        linearise, weigh = workspace.adjoint_parts(linear)
        system = problem.System(Callback(), linearise, workspace.pattern)
        back = adjoint.new_adjoint(system, weigh, size, len(packed.reactions), self._is_wide)
        back.rtol, back.atol = _SLOPE_ERROR * case.rtol, self._atol
        rows = case.drive.times.tolist() if case.drive else [0.0]
        row = bisect_left(rows, max(gradients))
        times = sorted({*gradients, *rows[:row]}, reverse=True)
        for late, early in pairwise(times):
            if late == rows[row - 1]:
                row -= 1
                back.pace += self._change_of_pace(workspace, row, back.gradient)
            workspace.enter_row(case, row - 1)
            if late in gradients:
                y, slopes = self.state(late)
                back.gradient[:] += gradients[late]
                back.pace += float(gradients[late] @ slopes)
                back.pace_noise += back.rtol * float(np.abs(gradients[late] * y).sum()) / late
            self._retrace(back, late, early)
        workspace.give_back()
        in_file_order = np.empty(len(packed.reactions))
        in_file_order[packed.positions] = adjoint.derivatives(back)
        return in_file_order

    def _retrace(self, back: adjoint.Adjoint, late: float, early: float) -> None:
        ends, stride = self._numbers[:, STEP_END], 1 + _STRETCH_ENTRIES // len(back.jacobians)
        first, last = np.searchsorted(ends, early, "right"), np.searchsorted(ends, late, "right")
        for start in range(first, last + 1, stride)[::-1]:
            steps = slice(start, min(start + stride, last + 1))
            if not adjoint.retrace(
                back, self._numbers[steps], self._differences[steps], late, early
            ):
                raise SolverError(
                    "the sensitivities could not be followed back through the run",
                    "Try a lower --rtol, or an earlier time.",
                )

    def _change_of_pace(self, workspace: Workspace, row: int, gradient: Floats) -> float:
        """Going back over a row of the drive, where the slopes jump and the gradient does not."""
        drive, state = self.case.drive, workspace.state
        assert drive is not None
        before = self.state(float(drive.times[row]))[0]
        after, slopes = before.copy(), np.zeros((2, len(before)))
        after[drive.dosed] += drive.additions[row]
        after[VOLUME] += drive.segments[row, VOLUME_JUMP]
        for side, y in enumerate((before, after)):
            workspace.enter_row(self.case, row - 1 + side)
            problem.probe(state.system, y, slopes[side], state.jacobian)
        return float(gradient @ (slopes[0] - slopes[1]))
