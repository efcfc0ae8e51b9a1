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
_TOLERANCE = 1e-9
_CHECK_EVERY, _MAX_VECTORS = 6, 90
# Checks take turns with these, so that agreement vouches for the quadrature too.
_CONTOUR_POINTS = (28, 34)
_MAX_HALVINGS = 30


def _exponential(small: Array, lengths: Array, points: int) -> Array:
    """The first column of exp(length (1 - 1/small)), for each length.

    This is Cauchy's integral on Talbot's contour (Trefethen, Weideman and Schmelzer, 2006). It
    never inverts `small`, whose least eigenvalues are rounding noise.
    """
    angles = np.pi * (2 * np.arange(points // 2) + 1) / points
    cot = 1 / np.tan(0.6407 * angles)
    z = points * (0.5017 * angles * cot - 0.6122 + 0.2645j * angles)
    slopes = 0.5017 * (cot - 0.6407 * angles * (1 + cot**2)) + 0.2645j
    weights, columns = 2 * np.exp(z) * slopes, []
    for length in lengths:
        matrices = (z - length)[:, None, None] * small + length * np.eye(len(small))
        columns.append((weights @ np.linalg.solve(matrices, small[None, :, :1])[:, :, 0]).imag)
    return np.array(columns)


def _window(equation: Equation, start: Array, delays: Array) -> Array | None:
    """The state after each delay: grains, then the nodes outside. None if it does not converge."""
    shift, f, exits = _SHIFT / delays[-1], equation.weights.ravel(), equation.exits
    factors, size = equation.shifted(shift), float(np.linalg.norm(start))
    basis, small = np.zeros((_MAX_VECTORS + 1, len(start))), np.zeros((_MAX_VECTORS + 1,) * 2)
    basis[0], previous = start / size, np.array(np.inf)
    for count in range(1, _MAX_VECTORS + 1):
        last = basis[count - 1]
        potentials = factors.potentials(last[None, : len(f)])[0]
        image = np.concatenate([shift * f * potentials, last[len(f) :] + exits @ potentials])
        for _ in range(2):
            parts = basis[:count] @ image
            image -= parts @ basis[:count]
            small[:count, count - 1] += parts
        small[count, count - 1] = rest = np.linalg.norm(image)
        if (is_closed := rest < 1e-14) or count % _CHECK_EVERY == 0:
            turn = count // _CHECK_EVERY
            for points in (_CONTOUR_POINTS * 2)[turn % 2 :][: 1 + is_closed]:
                states = size * _exponential(small[:count, :count], shift * delays, points)
                states = states @ basis[:count]
                if np.abs(states - previous).sum(axis=1).max() < _TOLERANCE:
                    return np.asarray(states)
                previous = states
            if is_closed:
                return None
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
