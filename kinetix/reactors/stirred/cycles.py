"""The period, range and mean of an oscillation, from the polynomials of a run's steps."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinetix.numerics.compiled.jit import Floats
from kinetix.numerics.integrators.problem import MAX_DEGREE
from kinetix.numerics.integrators.time_loop import (
    POLYNOMIAL_ROWS,
    STEP_END,
    STEP_LENGTH,
    STEP_SPACING,
)
from kinetix.numerics.integrators.trajectory import Trajectory

# A period may hold this many rises of the leading variable, large and small.
_MOST_RISES = 12
_GRID = np.linspace(-1.0, 0.0, 33)
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)
_STEPS_AT_ONCE = 16
_END_FROM_LAST = POLYNOMIAL_ROWS - 1 - STEP_END


class Cycle(NamedTuple):
    """`miss` is how far it is from closing, as a share of each variable's swing."""

    start: float
    end: float
    miss: float
    previous_miss: float


class Steps:
    """Those that end after `since`."""

    def __init__(self, trajectory: Trajectory, since: float) -> None:
        stretches: list[tuple[Floats, Floats]] = []
        # A stretch may begin within a step's rows, so they are counted from the end.
        for times, rows in trajectory.history()[::-1]:
            stretches.insert(0, (times, rows))
            ends = np.concatenate([times for times, _ in stretches])[::-1][
                _END_FROM_LAST::POLYNOMIAL_ROWS
            ]
            if len(ends) and ends[-1] <= since:
                break
        count = max(int((ends > since).sum()), 1)
        times, rows = (
            np.concatenate(part)[-count * POLYNOMIAL_ROWS :]
            for part in zip(*stretches, strict=True)
        )
        self._numbers = times.reshape(count, POLYNOMIAL_ROWS)
        self._differences = rows.reshape(count, POLYNOMIAL_ROWS, -1)
        self.ends, self.states = self._numbers[:, STEP_END], self._differences[:, 0]

    def _basis(self, steps: NDArray[np.intp], shares: Floats) -> Floats:
        """Newton's backward polynomials at these shares, from -1 to 0, of each of these steps."""
        numbers = self._numbers[steps]
        offsets = shares * (numbers[:, STEP_LENGTH] / numbers[:, STEP_SPACING])[:, None]
        orders = np.arange(MAX_DEGREE)
        basis = np.ones((*offsets.shape, POLYNOMIAL_ROWS))
        basis[..., 1:] = np.cumprod((offsets[..., None] + orders) / (orders + 1), axis=-1)
        return basis

    def rises(self, variable: int, level: float) -> tuple[Floats, Floats]:
        """The times at which it passes the level upwards, and the states then."""
        values = self.states[:, variable]
        steps = (np.flatnonzero((values[:-1] < level) & (values[1:] >= level)) + 1)[
            -2 * _MOST_RISES - 1 :
        ]
        own, every = self._differences[steps, :, variable, None], np.arange(len(steps))
        late, width = np.zeros(len(steps)), 1.0
        for _ in range(5):
            shares = late[:, None] + width * _GRID
            is_above = (self._basis(steps, shares) @ own)[..., 0] >= level
            is_above[:, -1] = True
            late, width = shares[every, is_above.argmax(axis=1)], width / (len(_GRID) - 1)
        states = self._basis(steps, late[:, None]) @ self._differences[steps]
        return self.ends[steps] + late * self._numbers[steps, STEP_LENGTH], states[:, 0]

    def summary(self, start: float, end: float, shown: Callable[[Floats], Floats]) -> Floats:
        """The least, mean and greatest between two times, of what `shown` makes of states."""
        lengths = self._numbers[:, STEP_LENGTH]
        inside = np.flatnonzero((self.ends > start) & (self.ends - lengths < end))
        grid, parts = np.concatenate([(_GAUSS_POINTS - 1) / 2, _GRID[::2]]), []
        for steps in np.array_split(inside, len(inside) // _STEPS_AT_ONCE + 1):
            first = np.maximum((start - self.ends[steps]) / lengths[steps], -1.0)
            last = np.minimum((end - self.ends[steps]) / lengths[steps], 0.0)
            shares = last[:, None] + (last - first)[:, None] * grid
            values = shown(self._basis(steps, shares) @ self._differences[steps])
            integral = ((last - first) * lengths[steps]) @ (
                _GAUSS_WEIGHTS / 2 @ values[:, : len(_GAUSS_POINTS)]
            )
            parts.append((values.min(axis=(0, 1)), integral, values.max(axis=(0, 1))))
        least, integrals, greatest = np.transpose(parts, (1, 0, 2))
        return np.array([least.min(0), integrals.sum(0) / (end - start), greatest.max(0)])


def last_cycle(steps: Steps, sizes: Floats, noise: Floats, closed: float) -> Cycle | None:
    """The shortest that closes to within `closed`, or else that which comes nearest.

    `sizes` make the variables' swings comparable, and are infinite for those that do not count.
    """
    if len(steps.ends) < 2:
        return None
    lowest, highest = steps.states.min(axis=0), steps.states.max(axis=0)
    swings = highest - lowest
    leader = int((swings / sizes).argmax())
    if swings[leader] * closed < noise[leader] / 100:
        return None
    times, states = steps.rises(leader, (lowest[leader] + highest[leader]) / 2)
    allowed = np.where(sizes < np.inf, swings + noise / closed, np.inf)

    def miss(late: int, lag: int) -> float:
        if late - lag < -len(times):
            return np.inf
        return float((np.abs(states[late] - states[late - lag]) / allowed).max())

    cycles = [
        Cycle(float(times[-1 - lag]), float(times[-1]), miss(-1, lag), miss(-1 - lag, lag))
        for lag in range(1, min(len(times), _MOST_RISES + 1))
    ]
    nearest = min(cycles, key=lambda cycle: cycle.miss, default=None)
    # A cycle that is approached by turns closes first when taken twice.
    return next((cycle for cycle in cycles if cycle.miss <= 10 * closed), nearest)
