"""Populations against time, straight from the master equation.

Over each window of time, the exponential is taken in a Krylov space of the shifted inverse (van den
Eshof and Hochbruck, 2006), which the elimination applies to full precision at any stiffness. The
space is built on populations, where a hot start is no larger than a thermal one.
"""

import numpy as np

from kinetix.errors import SolverError
from kinetix.theory.rrkm.solver.equation import Equation
from kinetix.thermo.model import Array

# A window ends within this many times its start, and the shift is this many over its length.
_WINDOW, _SHIFT = 10.0, 12.0
_TOLERANCE = 1e-10
_CHECK_EVERY, _MAX_VECTORS = 6, 90
_MAX_HALVINGS = 30


def _window(equation: Equation, start: Array, delays: Array) -> Array | None:
    """The state after each delay: grains, then the nodes outside. None if it does not converge."""
    from scipy.linalg import expm

    shift, f, exits = _SHIFT / delays[-1], equation.weights.ravel(), equation.exits
    factors, size = equation.shifted(shift), float(np.linalg.norm(start))
    basis, small = np.zeros((_MAX_VECTORS + 1, len(start))), np.zeros((_MAX_VECTORS + 1,) * 2)
    basis[0], previous = start / size, np.inf
    for count in range(1, _MAX_VECTORS + 1):
        last = basis[count - 1]
        potentials = factors.potentials(last[None, : len(f)])[0]
        image = np.concatenate([shift * f * potentials, last[len(f) :] + exits @ potentials])
        for _ in range(2):
            parts = basis[:count] @ image
            image -= parts @ basis[:count]
            small[:count, count - 1] += parts
        small[count, count - 1] = rest = np.linalg.norm(image)
        if rest < 1e-14 or count % _CHECK_EVERY == 0:
            generator = shift * (np.eye(count) - np.linalg.inv(small[:count, :count]))
            with np.errstate(all="ignore"):
                states = size * expm(delays[:, None, None] * generator)[:, :, 0] @ basis[:count]
                change = np.abs(states - previous).sum(axis=1).max()
            if rest < 1e-14 or change < _TOLERANCE:
                return np.asarray(states)
            previous = states
        basis[count] = image / rest
    return None


def propagate(equation: Equation, start: Array, times: Array) -> Array:
    """By time and node, from these populations of the grains. `times` rise, from above zero."""
    grains = len(start)
    state = np.concatenate([start, np.zeros(len(equation.exits))])
    now, rows = 0.0, list[Array]()
    while len(rows) < len(times):
        ahead = times[len(rows) :]
        ends = ahead[: max(np.searchsorted(ahead, _WINDOW * now, side="right"), 1)][:20]
        for halvings in range(_MAX_HALVINGS):
            delays = ends - now if not halvings else (ends[:1] - now) / 2 ** (halvings - 1)
            if (states := _window(equation, state, delays)) is not None:
                break
        else:
            raise SolverError(
                f"the populations cannot be followed beyond {now:.3g} s", "Ask for earlier times."
            )
        if halvings < 2:
            in_wells = states[:, :grains].reshape(len(states), -1, equation.wells).sum(axis=1)
            rows += list(np.hstack([in_wells, states[:, grains:]]))
        now, state = now + delays[-1], states[-1]
    return np.array(rows).clip(0, 1)
