"""What a mode of motion is, and the two that need no more: translation and a list of levels.

Levels and frequencies are in cm-1 throughout the molecular models; results are molar.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from kinetix.constants import ATOMIC_MASS, BOLTZMANN, GAS_CONSTANT, PLANCK, SECOND_RADIATION
from kinetix.thermo.model import Array

# Levels more than this many kT up change nothing in double precision.
NEGLIGIBLE_KT = 45.0
_LARGEST_TABLE = 2_000_000
# Energies in cm-1, a fiftieth apart in their logarithm, at which a sum of states is transformed.
_NODES = np.exp(np.arange(-10.0, 18.0, 0.02))


class Terms(NamedTuple):
    """A share of ln q, of the energy above the ground level, of S and of the heat capacity."""

    log_q: Array
    energy: Array
    entropy: Array
    heat_capacity: Array


class Spectrum(NamedTuple):
    """How a mode enters a count of states: as an oscillator, a continuum, listed levels, or not.

    A continuum has q = strength (kT)^power, with kT in cm-1. One of any other shape has `sums`,
    its number of states up to each energy.
    """

    frequency: float = 0.0
    power: float = 0.0
    strength: float = 1.0
    energies: Array | None = None
    degeneracies: Array | float = 1.0
    sums: Callable[[Array], Array] | None = None

    def log_q(self, T: Array) -> Array:
        if self.sums:
            return transform_sums(T, self.sums).log_q
        if self.frequency:
            return np.asarray(-np.log(-np.expm1(-SECOND_RADIATION * self.frequency / T)))
        if self.energies is not None:
            return sum_levels(T, self.energies, self.degeneracies).log_q
        return math.log(self.strength) + self.power * np.log(T / SECOND_RADIATION)


class Mode(Protocol):
    """One factor of a partition function."""

    @property
    def motion(self) -> str:
        """translation, rotation, vibration, internal rotation, electronic or optical isomers."""

    @property
    def label(self) -> str: ...

    @property
    def zero_point(self) -> float:
        """The ground level above the bottom of the well, in cm-1."""

    def terms(self, T: Array) -> Terms:
        """At each of a one-dimensional array of temperatures."""

    def spectrum(self, ceiling: float) -> Spectrum:
        """Its states, up to at least `ceiling` above the ground level."""


def from_moments(T: Array, log_q: Array, mean: Array | float, variance: Array | float) -> Terms:
    """The terms of a partition function, from the mean and the variance of E/kT."""
    energy, capacity = GAS_CONSTANT * T * mean, GAS_CONSTANT * variance * np.ones_like(T)
    return Terms(log_q, energy, GAS_CONSTANT * (log_q + mean), capacity)


def add_terms(parts: list[Terms], T: Array) -> Terms:
    return Terms(*sum((np.array(part) for part in parts), np.zeros((4, len(T)))))


def boltzmann_weights(
    T: Array, energies: Array, degeneracies: Array | float
) -> tuple[Array, Array]:
    """ln q, and each level's population in a row for each temperature."""
    lowest = energies.min()
    weights = degeneracies * np.exp(np.outer(-SECOND_RADIATION / T, energies - lowest))
    total = weights.sum(axis=1)
    weights /= total[:, None]
    return np.log(total) - SECOND_RADIATION * lowest / T, weights


def sum_levels(T: Array, energies: Array, degeneracies: Array | float = 1.0) -> Terms:
    if len(T) > 1 and len(T) * len(energies) > _LARGEST_TABLE:
        halves = (sum_levels(half, energies, degeneracies) for half in np.array_split(T, 2))
        return Terms(*np.hstack([np.array(half) for half in halves]))
    log_q, weights = boltzmann_weights(T, energies, degeneracies)
    lowest, beta = energies.min(), SECOND_RADIATION / T
    mean = weights @ (energies - lowest)
    variance = weights @ (energies - lowest) ** 2 - mean**2
    return from_moments(T, log_q, beta * (mean + lowest), beta**2 * variance)


def transform_sums(T: Array, sums: Callable[[Array], Array]) -> Terms:
    """From a smooth sum of states: q is its Laplace transform over kT."""
    log_q, energy, _, capacity = sum_levels(T, _NODES, 0.02 * _NODES * sums(_NODES))
    mean, variance = energy / (GAS_CONSTANT * T) - 1, capacity / GAS_CONSTANT - 1
    return from_moments(T, log_q - np.log(T / SECOND_RADIATION), mean, variance)


@dataclass(frozen=True)
class Translation:
    """q per molecule in the volume kT/P. Its energy and heat capacity include the gas's PV."""

    mass: float
    pressure: float

    motion = label = "translation"
    zero_point = 0.0

    def terms(self, T: Array) -> Terms:
        thermal = 2 * math.pi * self.mass * ATOMIC_MASS * BOLTZMANN * T / PLANCK**2
        return from_moments(T, np.log(thermal**1.5 * BOLTZMANN * T / self.pressure), 2.5, 2.5)

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum()


@dataclass(frozen=True)
class Levels:
    """Listed levels with their degeneracies. The lowest is the ground level."""

    motion: str
    label: str
    energies: tuple[float, ...]
    degeneracies: tuple[float, ...]

    @property
    def zero_point(self) -> float:
        return min(self.energies)

    def terms(self, T: Array) -> Terms:
        return sum_levels(T, self._above_ground(), np.array(self.degeneracies))

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(energies=self._above_ground(), degeneracies=np.array(self.degeneracies))

    def _above_ground(self) -> Array:
        return np.array([energy - self.zero_point for energy in self.energies])
