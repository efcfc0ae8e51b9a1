"""Harmonic vibrations, with scale factors and the recipes for low frequencies."""

import math
from dataclasses import dataclass

import numpy as np

from kinetix.constants import (
    BOLTZMANN,
    GAS_CONSTANT,
    LIGHT_SPEED,
    PLANCK,
    SECOND_RADIATION,
    WAVENUMBER,
)
from kinetix.errors import InputError, suggest
from kinetix.thermo.model import Array
from kinetix.thermo.modes import Spectrum, Terms, from_moments

LOW_MODES = ("harmonic", "grimme", "truhlar")
SCALED_QUANTITIES = ("zpe", "enthalpy", "entropy", "heat-capacity")

# Grimme's average moment of inertia, in kg m2.
_AVERAGE_MOMENT = 1e-44


@dataclass(frozen=True)
class Scale:
    """What the frequencies are multiplied by, for each quantity."""

    zpe: float = 1.0
    enthalpy: float = 1.0
    entropy: float = 1.0
    heat_capacity: float = 1.0

    @classmethod
    def of(cls, factors: float | dict[str, float]) -> "Scale":
        """One factor for all, or some by name. The heat capacity's defaults to the enthalpy's."""
        named = factors if isinstance(factors, dict) else dict.fromkeys(SCALED_QUANTITIES, factors)
        for name, factor in named.items():
            if name not in SCALED_QUANTITIES:
                otherwise = f"Choose from {', '.join(SCALED_QUANTITIES)}."
                raise InputError(
                    f"there is no scale factor {name!r}",
                    suggest(name, SCALED_QUANTITIES, otherwise),
                )
            if not 0.5 <= factor <= 1.5:
                raise InputError(f"{factor:g} is no scale factor", "Give one near 1, such as 0.98.")
        named = {"heat-capacity": named.get("enthalpy", 1.0), **named}
        return cls(**{name.replace("-", "_"): factor for name, factor in named.items()})


def oscillator(T: Array, frequency: float | Array) -> tuple[Terms, Array]:
    """The harmonic terms, and T times the derivative of the heat capacity."""
    x = SECOND_RADIATION * frequency / T
    unexcited = -np.expm1(-x)
    mean = x * np.exp(-x) / unexcited
    terms = from_moments(T, -np.log(unexcited), mean, mean * x / unexcited)
    return terms, terms.heat_capacity * (x + 2 * mean - 2)


@dataclass(frozen=True)
class Harmonic:
    """One normal mode.

    Separate scale factors and the low-mode recipes give a U and an S that belong to no one
    partition function. `published` returns them as they are; `terms` keeps their G = U - TS and
    takes everything else from its derivatives.
    """

    frequency: float
    scale: Scale
    low_modes: str
    cutoff: float
    damps_energy: bool

    motion = "vibration"

    @property
    def label(self) -> str:
        return f"{self.frequency:.2f} cm-1"

    @property
    def zero_point(self) -> float:
        return self.scale.zpe * self.frequency / 2

    def _harmonic_share(self, frequency: float) -> float:
        return 1 / (1 + (self.cutoff / frequency) ** 4)

    def _energy(self, T: Array) -> tuple[Array, Array, Array]:
        """U, C = dU/dT, and T dC/dT."""
        frequency = self.scale.enthalpy * self.frequency
        terms, bend = oscillator(T, frequency)
        share = self._harmonic_share(frequency) if self.damps_energy else 1.0
        # Damping trades the whole energy, zero point included, for a rotor's RT/2.
        traded = (1 - share) * (GAS_CONSTANT * T / 2 - WAVENUMBER * self.zero_point)
        capacity = share * terms.heat_capacity + (1 - share) * GAS_CONSTANT / 2
        return share * terms.energy + traded, capacity, share * bend

    def _entropy(self, T: Array) -> tuple[Array, Array, Array]:
        """S, C = T dS/dT, and T dC/dT."""
        frequency = self.scale.entropy * self.frequency
        raised = max(frequency, self.cutoff) if self.low_modes == "truhlar" else frequency
        terms, bend = oscillator(T, raised)
        if self.low_modes != "grimme":
            return terms.entropy, terms.heat_capacity, bend
        moment = 1 / (800 * math.pi**2 * LIGHT_SPEED * frequency / PLANCK + 1 / _AVERAGE_MOMENT)
        rotor = GAS_CONSTANT / 2 * (1 + np.log(8 * math.pi**3 * moment * BOLTZMANN * T / PLANCK**2))
        share = self._harmonic_share(frequency)
        capacity = share * terms.heat_capacity + (1 - share) * GAS_CONSTANT / 2
        return share * terms.entropy + (1 - share) * rotor, capacity, share * bend

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(frequency=self.scale.entropy * self.frequency)

    def published(self, T: Array) -> Terms:
        return Terms(
            oscillator(T, self.scale.entropy * self.frequency)[0].log_q,
            self._energy(T)[0],
            self._entropy(T)[0],
            oscillator(T, self.scale.heat_capacity * self.frequency)[0].heat_capacity,
        )

    def terms(self, T: Array) -> Terms:
        (U, C_of_U, bend_of_U), (S, C_of_S, bend_of_S) = self._energy(T), self._entropy(T)
        excess = C_of_S - C_of_U
        log_q = (S - U / T) / GAS_CONSTANT
        return Terms(log_q, U + T * excess, S + excess, C_of_S + bend_of_S - bend_of_U)
