"""Steady states by Newton's method, and whether a disturbance of one grows.

The growing modes are found by Arnoldi's method on (s I - J)^-1 for a few rates s. Each brings out
the eigenvalues of about its own size, and leaves the fast chemistry in a cluster at zero.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinetix.numerics.compiled.callback import Callback, call
from kinetix.numerics.compiled.jit import Flags, Floats, entry_point, kernel
from kinetix.numerics.compiled.lanes import REAL, zeros
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.compiled.wide import kind_of, narrow
from kinetix.numerics.sparse_lu import (
    FROZEN,
    Factors,
    factorise,
    new_factors,
    solve,
    solve_transposed,
)
from kinetix.numerics.vector_math import add_scaled, dot, fill
from kinetix.reactors.driven import balances
from kinetix.reactors.driven.workspace import DrivenWorkspace

_MAX_ITERATIONS = 12
# Rounding may stop the iteration short of its aim, which will do below this.
_ACCEPTABLE = 1e-7
_KRYLOV_SIZE = 18
# In units of the washout. A mode within a factor of ten of one of these converges well.
_SHIFTS = (10.0, 1e3, 1e5)
_REACH = 30.0
# Residuals, as shares of the eigenvalue.
_SUSPECTED, _CONFIRMED = 1e-2, 1e-9
_EXHAUSTED = 1e-12
_PROBE = 1e-6


class Linear(Struct):
    """`shift` is `FROZEN` for the variables that stay as they are. `scales` are their sizes.

    The factors, `f`, the Jacobian and `vector` may be wide.
    """

    linearise: Callback
    factors: Factors
    vector: Floats
    f: Floats
    jacobian: Floats
    shift: Floats
    scales: Floats
    basis: Floats
    hessenberg: Floats


class Mode(NamedTuple):
    rate: complex
    shape: Floats


@kernel
def _load(linear: Linear, values: Floats) -> None:
    for i in range(len(values)):
        linear.vector[i] = values[i]
        if linear.shift[i] == FROZEN:
            linear.vector[i] = 0.0


@kernel
def _solve_into(linear: Linear, out: Floats) -> None:
    solve(linear.factors, linear.vector)
    for i in range(len(out)):
        out[i] = narrow(linear.vector[i])


@entry_point
def _correct(linear: Linear, y: Floats, out: Floats) -> None:
    """Factor -J at y, and put Newton's correction in `out`."""
    call(linear.linearise.function, linear.linearise.owner, (y, linear.f, linear.jacobian))
    factorise(linear.factors, linear.jacobian, linear.shift, 0.0)
    _load(linear, linear.f)
    _solve_into(linear, out)


@entry_point
def _respond(linear: Linear, forcing: Floats) -> None:
    _load(linear, forcing)
    _solve_into(linear, forcing)


@entry_point
def _weigh(linear: Linear, weigh: Callback, y: Floats, gradient: Floats, out: Floats) -> None:
    _load(linear, gradient)
    solve_transposed(linear.factors, linear.vector)
    _load(linear, linear.vector)
    call(weigh.function, weigh.owner, (y, linear.vector, out))


@entry_point
def _arnoldi(linear: Linear, rate: float) -> int:
    """On `rate` (`rate` I - J)^-1, from the first row of the basis. Returns the size reached."""
    basis, hessenberg, scales = linear.basis, linear.hessenberg, linear.scales
    factorise(linear.factors, linear.jacobian, linear.shift, rate)
    for k in range(len(basis) - 1):
        new = basis[k + 1]
        for i in range(len(new)):
            new[i] = rate * basis[k, i] * scales[i]
        _load(linear, new)
        _solve_into(linear, new)
        for i in range(len(new)):
            new[i] /= scales[i]
        fill(hessenberg[k], 0.0)
        # Twice, since the vectors are nearly dependent.
        for _ in range(2):
            for j in range(k + 1):
                overlap = dot(basis[j], new)
                hessenberg[k, j] += overlap
                add_scaled(-overlap, basis[j], new)
        length = hessenberg[k, k + 1] = math.sqrt(dot(new, new))
        if not length > _EXHAUSTED:
            return k + 1
        for i in range(len(new)):
            new[i] *= 1.0 / length
    return len(basis) - 1


class Newton:
    """With the terms that are in force in a workspace; in 32 digits if it `is_wide`."""

    def __init__(self, workspace: DrivenWorkspace, is_wide: bool) -> None:
        self._equations, pattern = workspace.linearisation(is_wide), workspace.pattern
        size, number = len(pattern.order) - 1, kind_of(REAL, is_wide)
        self._linear = Linear(
            balances.bind_jacobian(self._equations),
            new_factors(pattern, number),
            zeros(size, number),
            zeros(size, number),
            zeros(len(pattern.columns), number),
            np.zeros(size),
            np.zeros(size),
            np.zeros((_KRYLOV_SIZE + 1, size)),
            np.zeros((_KRYLOV_SIZE, _KRYLOV_SIZE + 1)),
        )
        # Uneven, so that it has a part in every mode.
        self._seed = np.sqrt(np.arange(size) + 2.5) * 7 % 1 - 0.4

    def choose(self, is_free: Flags, floor: float, rough_floor: float) -> None:
        """The unknowns, and the amounts below which differences count as absolute."""
        self._linear.shift[:] = np.where(is_free, 1.0, FROZEN)
        self.is_free, self._floors = is_free, (floor, rough_floor)

    def distance(self, change: Floats, y: Floats, roughly: bool = False) -> float:
        """The largest relative change of an unknown, or NaN."""
        return float((self.is_free * np.abs(change) / (np.abs(y) + self._floors[roughly])).max())

    def correction(self, y: Floats) -> Floats:
        """Newton's step from y."""
        step = np.empty_like(y)
        _correct(self._linear, y, step)
        return step

    def response(self, forcing: Floats) -> Floats:
        """How the root moves with this change in f, at the y of the last `correction`."""
        _respond(self._linear, change := forcing.copy())
        return change

    def root(self, start: Floats, aim: float, reach: float = math.inf) -> Floats | None:
        """None unless the iteration closes in on one, with no step longer than `reach`."""
        y, previous = start, math.inf
        for _ in range(_MAX_ITERATIONS):
            step = self.correction(y)
            size = self.distance(step, y)
            if not (size < reach or self.distance(step, y, roughly=True) < reach):
                return None
            if size > previous / 2 and size <= max(_ACCEPTABLE, aim):
                return y
            y, previous = moved(y, step), size
            if size <= aim:
                return y
        return None

    def derivatives(self, root: Floats, gradient: Floats) -> Floats:
        """Of gradient . root by each reaction's ln k, in the order of the packed tables."""
        out = np.zeros(len(self._equations.vessel.reactor.gas.net))
        self.correction(root)
        _weigh(self._linear, balances.bind_weighing(self._equations), root, gradient, out)
        return out

    def rounding_error(self, root: Floats) -> float:
        """That of the factors, from how nearly one step undoes a small disturbance."""
        disturbance = _PROBE * self._seed * self.is_free * root
        step = self.correction(root + disturbance) - self.correction(root)
        return self.distance(step + disturbance, root) / _PROBE

    def growing_mode(self, root: Floats, washout: float) -> Mode | None:
        """At the y of the last `correction`. Its shape is of the size of the root at most."""
        self._linear.scales[:] = scales = np.abs(root) + self._floors[0]
        seed = self._seed * self.is_free
        for shift in _SHIFTS:
            # Much slower modes crowd at 1, and an earlier shift has told them apart.
            gap = 0.0 if shift == _SHIFTS[0] else 1 / _REACH
            for suspect in self._suspects(seed, shift * washout, gap, _SUSPECTED):
                # J is far from normal, so a small residual can mislead. A true mode gets sharper.
                near = max(2 * abs(suspect.rate), washout / _REACH)
                for mode in self._suspects(suspect.shape, near, 0.0, _CONFIRMED):
                    return Mode(mode.rate, mode.shape * scales)
        return None

    def _suspects(self, start: Floats, rate: float, gap: float, residual: float) -> list[Mode]:
        """The Ritz pairs that grow, with their shapes in units of the scales."""
        linear = self._linear
        linear.basis[0] = start / (np.linalg.norm(start) or 1.0)
        size = _arnoldi(linear, rate)
        square = linear.hessenberg[:size, :size].T
        if not np.isfinite(square).all() or not _may_grow(np.linalg.eigvals(square), gap).any():
            return []
        values, vectors = np.linalg.eig(square)
        is_sharp = linear.hessenberg[size - 1, size] * abs(vectors[-1]) < residual * abs(values)
        chosen = np.flatnonzero(_may_grow(values, gap) & is_sharp & (values.imag >= 0))
        shapes = vectors[:, chosen].T @ linear.basis[:size]
        return [
            Mode(complex(rate * (1 - 1 / value)), (shape / shape[abs(shape).argmax()]).real)
            for value, shape in zip(values[chosen], shapes, strict=True)
        ]


def _may_grow(values: NDArray[Any], gap: float) -> Flags:
    """The left half plane is mapped to the disc from 0 to 1."""
    return np.asarray(
        (abs(values - 0.5) > 0.5) & (abs(values) > 1 / _REACH) & (abs(values - 1) > gap)
    )


def moved(y: Floats, step: Floats) -> Floats:
    """No amount falls below a tenth of itself."""
    return np.maximum(y + step, 0.1 * np.abs(y))
