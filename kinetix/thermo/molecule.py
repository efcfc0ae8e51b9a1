"""Thermo from a partition function: a molecule as a list of modes, or an ensemble of them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kinetix.constants import GAS_CONSTANT, ROOM_TEMPERATURE, SECOND_RADIATION, WAVENUMBER
from kinetix.errors import InputError, Location, Notice
from kinetix.thermo.description import Description
from kinetix.thermo.ladder import Ladder
from kinetix.thermo.level import Level
from kinetix.thermo.model import Array, Zero, common_zero, entropy_gain
from kinetix.thermo.modes import Mode, Terms, add_terms
from kinetix.thermo.rotation import ClassicalRotor
from kinetix.thermo.vibration import Harmonic, oscillator

_TOP_LEVEL_KT = 7.0
_LARGEST_TABLE = 100_000


def is_plain_oscillator(mode: Mode) -> bool:
    """Whether it is harmonic, with no recipe and one scale factor for all that is thermal."""
    return (
        isinstance(mode, Harmonic)
        and mode.low_modes == "harmonic"
        and not mode.damps_energy
        and mode.scale.enthalpy == mode.scale.entropy == mode.scale.heat_capacity
    )


class Functions(NamedTuple):
    cp: Array
    h: Array
    s: Array


class Statistical(ABC):
    """A `ThermoModel` whose cp, h and s all follow from its g."""

    @abstractmethod
    def functions(self, T: Array, as_published: bool = False) -> Functions:
        """At a one-dimensional T. See `Harmonic` for what `as_published` changes."""

    def _at(self, T: ArrayLike) -> Functions:
        T = np.asarray(T, dtype=float)
        if not (T > 0).all():
            raise InputError("a temperature is not above zero", "Give it in kelvin.")
        return Functions(*(values.reshape(T.shape) for values in self.functions(T.ravel())))

    def cp(self, T: ArrayLike) -> Array:
        return self._at(T).cp

    def h(self, T: ArrayLike) -> Array:
        return self._at(T).h

    def s(self, T: ArrayLike) -> Array:
        return self._at(T).s

    def g(self, T: ArrayLike) -> Array:
        _, h, s = self._at(T)
        return np.asarray(h - np.asarray(T, dtype=float) * s)


@dataclass(frozen=True)
class Symmetry:
    number: float
    source: str


@dataclass(frozen=True)
class Molecule(Statistical):
    """An ideal gas of one structure. `imaginary_frequencies` are magnitudes, and in no mode."""

    description: Description
    modes: tuple[Mode, ...]
    composition: Mapping[str, float] | None
    mass: float
    rotational_constants: tuple[float, ...]
    symmetry: Symmetry
    imaginary_frequencies: tuple[float, ...]
    ladder: Ladder | None
    notices: tuple[Notice, ...]
    # Warnings too, but ones that a checkpoint's digest leaves out.
    hints: tuple[Notice, ...] = field(default=(), compare=False)

    @property
    def standard_pressure(self) -> float:
        return self.description.standard_pressure

    @property
    def temperature_range(self) -> tuple[float, float]:
        limits = [
            mode.lowest_temperature for mode in self.modes if isinstance(mode, ClassicalRotor)
        ]
        listed = self.description.ladder
        if listed is None or self.ladder is not None:
            return max(limits, default=0.0), math.inf
        # A list of levels that stops short holds while its top is hardly reached.
        span = max(listed.levels.values()) - min(listed.levels.values())
        return max(limits, default=0.0), round(SECOND_RADIATION * span / _TOP_LEVEL_KT)

    @property
    def zero(self) -> Zero:
        given = self.description
        if given.formation_enthalpy is not None:
            return Zero.FORMATION
        if given.energy is not None:
            return Zero.FILE
        return Zero.OWN if given.electronic_energy is None else Zero.NUCLEI

    @property
    def zero_point_energy(self) -> float:
        return WAVENUMBER * sum(mode.zero_point for mode in self.modes)

    @cached_property
    def ground_energy(self) -> float:
        """The ground level on the molecule's `zero`, in J/mol."""
        given = self.description
        if given.formation_enthalpy is not None:
            room = np.array([ROOM_TEMPERATURE])
            warming = add_terms(self.mode_terms(room, as_published=True), room).energy[0]
            return given.formation_enthalpy - float(warming)
        if given.energy is None and given.electronic_energy is not None:
            return given.electronic_energy + self.zero_point_energy
        return given.energy or 0.0

    @property
    def conformers(self) -> tuple["Molecule", ...]:
        return (self,)

    def mode_terms(self, T: Array, as_published: bool = False) -> list[Terms]:
        return [
            mode.published(T) if as_published and isinstance(mode, Harmonic) else mode.terms(T)
            for mode in self.modes
        ]

    @cached_property
    def _oscillators(self) -> tuple[Array, "Molecule"]:
        """The frequencies of the plain harmonic modes, and the molecule without those."""
        plain = [mode.spectrum(0).frequency for mode in self.modes if is_plain_oscillator(mode)]
        others = tuple(mode for mode in self.modes if not is_plain_oscillator(mode))
        return np.array(plain), replace(self, modes=others)

    def total_terms(self, T: Array, as_published: bool = False) -> Terms:
        frequencies, rest = self._oscillators
        parts = rest.mode_terms(T, as_published)
        # All at once is many times faster for a few temperatures, and too large for very many.
        for some in np.array_split(frequencies, 1 + len(frequencies) * len(T) // _LARGEST_TABLE):
            parts.append(Terms(*np.array(oscillator(T, some[:, None])[0]).sum(axis=1)))
        return add_terms(parts, T)

    def functions(self, T: Array, as_published: bool = False) -> Functions:
        total = self.total_terms(T, as_published)
        return Functions(total.heat_capacity, self.ground_energy + total.energy, total.entropy)


@dataclass(frozen=True)
class Ensemble(Statistical):
    """Conformers in equilibrium with each other."""

    conformers: tuple[Molecule, ...]

    def __post_init__(self) -> None:
        first = self.conformers[0]
        for other in self.conformers:
            if other.composition != first.composition:
                raise InputError(
                    f"{first.description.name} and {other.description.name} have different atoms",
                    "An ensemble holds conformers of one molecule.",
                )
        named = {f"conformer {n}": molecule for n, molecule in enumerate(self.conformers, 1)}
        common_zero(named, "an ensemble")

    @property
    def standard_pressure(self) -> float:
        return self.conformers[0].standard_pressure

    @property
    def temperature_range(self) -> tuple[float, float]:
        return (
            max(m.temperature_range[0] for m in self.conformers),
            min(m.temperature_range[1] for m in self.conformers),
        )

    @property
    def zero(self) -> Zero:
        return self.conformers[0].zero

    @property
    def composition(self) -> Mapping[str, float] | None:
        return self.conformers[0].composition

    @property
    def mass(self) -> float:
        return self.conformers[0].mass

    @property
    def ground_energy(self) -> float:
        return min(molecule.ground_energy for molecule in self.conformers)

    def _mixture(self, T: Array, as_published: bool) -> tuple[Array, Array, Array, Array]:
        """Each conformer's ln population, cp, h above the ground level, and s."""
        rows = [molecule.functions(T, as_published) for molecule in self.conformers]
        cp, h, s = np.array(rows).transpose(1, 0, 2)
        s += [[entropy_gain(molecule, self.standard_pressure)] for molecule in self.conformers]
        h -= self.ground_energy
        exponents = (s - h / T) / GAS_CONSTANT
        return exponents - np.logaddexp.reduce(exponents, axis=0), cp, h, s

    def populations(self, T: Array) -> Array:
        return np.asarray(np.exp(self._mixture(T, True)[0]))

    def functions(self, T: Array, as_published: bool = False) -> Functions:
        log_shares, cp, h, s = self._mixture(T, as_published)
        shares = np.exp(log_shares)
        mean = (shares * h).sum(axis=0)
        return Functions(
            (shares * (cp + (h - mean) ** 2 / (GAS_CONSTANT * T**2))).sum(axis=0),
            self.ground_energy + mean,
            (shares * (s - GAS_CONSTANT * log_shares)).sum(axis=0),
        )


Molecular = Molecule | Ensemble


def mixed_levels(
    models: Mapping[str, object], purpose: str, where: Location | None = None
) -> list[Notice]:
    """A warning, if energies that are to be subtracted come from different levels of theory."""
    names: dict[Level, str] = {}
    for name, model in models.items():
        for molecule in model.conformers if isinstance(model, Molecular) else ():
            if molecule.zero is Zero.NUCLEI and molecule.description.level:
                names.setdefault(molecule.description.level, name)
    for one, other in combinations(names, 2):
        if one.differs_from(other):
            message = (
                f"{purpose} mixes levels of theory: {one} for {names[one]}, and {other} for "
                f"{names[other]}; give every energy at one level"
            )
            return [Notice(message, where)]
    return []
