"""Tunnelling factors, as logarithms. Energies and the imaginary frequency are in cm-1."""

import math
from dataclasses import dataclass

import numpy as np

from kinetix.constants import SECOND_RADIATION
from kinetix.thermo.model import Array
from kinetix.thermo.modes import NEGLIGIBLE_KT, sum_levels

_TRANSMITTED = 1 - 1e-12
# MESS's form is zero where its action is below this, and 1 this many frequencies above the top.
_LEAST_ACTION, _OPEN_ABOVE = -100.0, 2.0
_MAX_CELLS = 2_000_000
_PANELS = 40
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)


def log_wigner(T: Array, frequency: float) -> Array:
    return np.asarray(np.log1p((SECOND_RADIATION * frequency / T) ** 2 / 24))


def _log_sinh(x: Array) -> Array:
    return np.asarray(x + np.log(-np.expm1(-2 * x) / 2))


def log_eckart_transmission(E: Array, frequency: float, forward: float, reverse: float) -> Array:
    """ln P through an asymmetric Eckart barrier, with E above the higher of its two sides.

    P = sinh a sinh b/(sinh^2((a + b)/2) + cosh^2 c), in logarithms. Nothing is subtracted, so the
    deep tail keeps its digits.
    """
    steepness = 4 * math.pi / (frequency * (forward**-0.5 + reverse**-0.5))
    a, b = steepness * np.sqrt(E), steepness * np.sqrt(E + abs(forward - reverse))
    square = forward * reverse / frequency**2 - 1 / 16
    c = 2 * math.pi * math.sqrt(abs(square))
    log_cosh = np.logaddexp(c, -c) - math.log(2) if square > 0 else math.log(abs(math.cos(c)))
    return _log_sinh(a) + _log_sinh(b) - np.logaddexp(2 * _log_sinh((a + b) / 2), 2 * log_cosh)


def log_eckart(
    T: Array, frequency: float, forward: float, reverse: float, cutoff: float = math.inf
) -> Array:
    """The thermal average of P, over its classical value, from `cutoff` below the top."""
    top, result = min(forward, reverse), np.empty(len(T))
    for index, kT in enumerate(T / SECOND_RADIATION):
        tail = NEGLIGIBLE_KT * kT
        # Panels crowd wherever the integrand can peak or bend: the threshold, and the top.
        stretches = [
            (0, tail),
            (0, top),
            (top, top + tail),
            (top - 3 * frequency, top + 3 * frequency),
        ]
        edges = np.sqrt(np.clip([np.linspace(*ends, _PANELS) for ends in stretches], 0, top + tail))
        # In the square root of E, P is smooth at the threshold.
        edges = np.unique([*edges.ravel(), *np.linspace(0, edges.max(), _PANELS)])
        edges = np.unique(edges.clip(math.sqrt(max(top - cutoff, 0.0))))
        halves = np.diff(edges)[:, None] / 2
        u = edges[:-1, None] + halves * (1 + _NODES)
        logs = log_eckart_transmission(u**2, frequency, forward, reverse) + (top - u**2) / kT
        result[index] = np.logaddexp.reduce(
            logs + np.log(2 * u * halves * _WEIGHTS / kT), axis=None
        )
    return result


@dataclass(frozen=True)
class Eckart:
    """A barrier `depths` above its two sides, through which nothing passes `cutoff` below its top.

    MESS's form is the semiclassical P = 1/(1 + exp(-S)), with S the action of this potential.
    """

    frequency: float
    depths: tuple[float, float]
    cutoff: float
    is_mess_form: bool

    def _transmission(self, E: Array) -> Array:
        """With E from the top, and above both sides."""
        if not self.is_mess_form:
            logs = log_eckart_transmission(E + min(self.depths), self.frequency, *self.depths)
            return np.asarray(np.minimum(np.exp(logs), _TRANSMITTED))
        V = np.array(self.depths)[:, None] / self.frequency
        action = (np.sqrt(E / self.frequency + V) - np.sqrt(V)).sum(axis=0)
        action *= 4 * math.pi / (V**-0.5).sum()
        P = np.where(action > _LEAST_ACTION, 1 / (1 + np.exp(-action.clip(_LEAST_ACTION))), 0.0)
        return np.where(_OPEN_ABOVE * self.frequency < E, 1.0, P)

    def increments(self, size: int) -> Array:
        """What P gains in each cell of 1 cm-1, from the cutoff up."""
        if self.is_mess_form:
            size = min(size, math.ceil(self.cutoff + _OPEN_ABOVE * self.frequency) + 2)
        gains = np.diff(self._transmission(np.arange(size) + 0.5 - self.cutoff), prepend=0).clip(0)
        return gains[: 1 + np.flatnonzero(gains).max(initial=0)]

    def log_factor(self, T: Array) -> Array:
        if not self.is_mess_form:
            return log_eckart(T, self.frequency, *self.depths, self.cutoff)
        gains = self.increments(_MAX_CELLS)
        cells = np.flatnonzero(gains)
        return sum_levels(T, cells.astype(float) - self.cutoff, gains[cells]).log_q
