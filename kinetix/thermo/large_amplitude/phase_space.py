"""Phase-space theory: two freely turning fragments at the top of a centrifugal barrier."""

import math
from dataclasses import dataclass

from kinetix.constants import AVOGADRO, HARTREE, WAVENUMBER
from kinetix.errors import InputError
from kinetix.thermo.geometry import ELECTRON_MASS
from kinetix.thermo.model import Array
from kinetix.thermo.modes import Spectrum, Terms, from_moments

_HARTREE = HARTREE * AVOGADRO / WAVENUMBER


@dataclass(frozen=True)
class PhaseSpace:
    """The transitional modes and overall rotation under V = -prefactor/R^exponent (atomic units).

    Each fragment has a mass in amu, and none, one or three rotational constants in cm-1.
    The flux is minimised at each energy and angular momentum.
    """

    masses: tuple[float, ...]
    constants: tuple[tuple[float, ...], ...]
    prefactor: float
    exponent: float

    motion = "transitional modes"
    label = "phase-space theory"
    zero_point = 0.0

    def __post_init__(self) -> None:
        if len(self.masses) != 2 or any(len(own) not in (0, 1, 3) for own in self.constants):
            raise InputError(
                "phase-space theory needs two fragments",
                "Give each its mass, and none, one or three rotational constants.",
            )
        if not (2.01 <= self.exponent <= 100 and 1e-30 < self.prefactor < 1e30):
            raise InputError(
                "this potential has no centrifugal barrier",
                "Give a prefactor above 0 and an exponent above 2; dispersion has 6.",
            )

    def spectrum(self, ceiling: float) -> Spectrum:
        n, reduced_mass = self.exponent, 1 / sum(ELECTRON_MASS / mass for mass in self.masses)
        orbit = 2 * reduced_mass * (self.prefactor * (n - 2) / 2) ** (2 / n) * math.gamma(1 - 2 / n)
        power = 1 - 2 / n
        strength = orbit / _HARTREE**power
        for own in filter(None, self.constants):
            power += 1.0 if len(own) == 1 else 1.5
            strength *= 1 / own[0] if len(own) == 1 else math.sqrt(math.pi / math.prod(own))
        return Spectrum(power=power, strength=strength)

    def terms(self, T: Array) -> Terms:
        classical = self.spectrum(math.inf)
        return from_moments(T, classical.log_q(T), classical.power, classical.power)
