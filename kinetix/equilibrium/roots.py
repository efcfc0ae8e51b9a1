"""Many roots at once, of rising functions that may jump or be flat.

SciPy's solvers for arrays need a bracket or give up at a jump, and here both ends of one matter.
"""

from collections.abc import Callable

import numpy as np

from kinetix.equilibrium.potentials import Positions
from kinetix.errors import SolverError
from kinetix.thermo.model import Array

_MAX_ITERATIONS = 300


def bracket_roots(
    function: Callable[[Positions, Array], tuple[Array, Array]],
    start: Array,
    limits: tuple[Array | float, Array | float],
    longest_step: float,
    tolerance: float,
) -> tuple[Array, Array]:
    """Newton's method, with bisection where it stalls. `function` gives values and slopes.

    Returns the points below and above each root. They are equal where the value, or else the
    step, is within `tolerance`, and one is infinite where the root lies beyond the `limits`.
    """
    x = start.copy()
    lowest, highest = (np.broadcast_to(limit, x.shape) for limit in limits)
    below, above = np.full_like(x, -np.inf), np.full_like(x, np.inf)
    last_size = np.full_like(x, np.inf)
    rows = np.arange(len(x))
    for _ in range(_MAX_ITERATIONS):
        here = x[rows]
        value, slope = function(rows, here)
        is_root = abs(value) <= tolerance * np.maximum(slope, 1.0)
        low = below[rows] = np.where(is_root | (value < 0), here, below[rows])
        high = above[rows] = np.where(is_root | (value > 0), here, above[rows])
        step = -value / np.maximum(slope, abs(value) / longest_step + 1e-300)
        new = np.clip(here + step, lowest[rows], highest[rows])
        is_stalled = (new <= low) | (new >= high) | (abs(value) > last_size[rows] / 2)
        halves = is_stalled & np.isfinite(high - low)
        new[halves] = (low[halves] + high[halves]) / 2
        x[rows], last_size[rows] = new, abs(value)
        rows = rows[(high - low > tolerance) & (new != here)]
        if not len(rows):
            return below, above
    raise SolverError("the equilibrium did not converge", "Check the thermo data.")
