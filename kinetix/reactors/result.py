"""What `simulate` returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from kinetix.errors import Notice
from kinetix.mechanism.mixtures import molar_masses
from kinetix.mechanism.model import Mechanism
from kinetix.results import Result
from kinetix.thermo.model import Array

# Rounding leaves up to this mole fraction of species that cannot form at all.
_NEVER_PRESENT = 1e-25


@dataclass(frozen=True, slots=True)
class SteadyInterval:
    """A time for which a species was quasi-steady, and its largest estimated relative error.

    `left` is None if it stayed to the end.
    """

    species: str
    entered: float
    left: float | None
    max_error: float


@dataclass(frozen=True, slots=True)
class Oscillation:
    """The extremes of each mole fraction, and of T if it is free. `period` is None if irregular."""

    period: float | None
    lowest: Mapping[str, float]
    highest: Mapping[str, float]
    T_range: tuple[float, float] | None


@dataclass(frozen=True, slots=True)
class SteadyState:
    """What leaves a stirred reactor in the end: with an `oscillation`, the means over time."""

    T: float | None
    mole_fractions: Mapping[str, float]
    concentrations: Mapping[str, float]
    oscillation: Oscillation | None


@dataclass(frozen=True, slots=True)
class Compression:
    """The state at the smallest volume, from which the delays are counted."""

    time: float
    T: float
    P: float


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Simulation(Result):
    """A reactor's history: arrays over `time`, in s, K, Pa and mol/L.

    `T` and `P` are None for a scheme that was run without a temperature. `volume` is relative to
    the start. `first_stage_delay` is that of a stage before the ignition, such as a cool flame.
    `qss_deviation` is the largest relative difference between this reduced result and
    the full equations. `failure` is set only on the partial result that an error hands back.

    `position` is in m, along a tube with a temperature profile. `steady_state` is that of a stirred
    reactor that was given no end. `stop_time` is when the condition of `until` was met.
    """

    mechanism: str
    reactor: str
    method: str
    time: Array
    T: Array | None
    P: Array | None
    volume: Array
    concentrations: Mapping[str, Array]
    mole_fractions: Mapping[str, Array]
    third_body: float | None
    ignition: str | None
    ignition_delay: float | None
    first_stage_delay: float | None = None
    qss: tuple[SteadyInterval, ...]
    qss_deviation: float | None
    stats: Mapping[str, int]
    warnings: tuple[Notice, ...]
    failure: str | None = None
    residence_time: float | None = None
    position: Array | None = None
    steady_state: SteadyState | None = None
    compression: Compression | None = None
    stop_time: float | None = None
    volume_is_imposed: bool = field(default=False, repr=False)
    source: Mechanism | None = field(default=None, repr=False)

    @cached_property
    def mass_fractions(self) -> dict[str, Array]:
        assert self.source is not None
        moles = np.array([*self.mole_fractions.values()])
        masses = moles * molar_masses(self.source, moles.any(axis=1))[:, None]
        totals = masses.sum(axis=0)
        return dict(zip(self.mole_fractions, masses / np.where(totals, totals, 1.0), strict=True))

    def main_species(self, count: int) -> list[str]:
        """The `count` species that reach the largest mole fractions, in the mechanism's order."""
        peaks = {name: values.max(initial=0.0) for name, values in self.mole_fractions.items()}
        largest = set(sorted(peaks, key=peaks.__getitem__, reverse=True)[:count])
        return [name for name in peaks if name in largest and peaks[name] > _NEVER_PRESENT]

    def to_columns(
        self,
        *,
        mole_fractions: bool = False,
        species: Sequence[str] | None = None,
        mass_fractions: bool = False,
        units: str | Sequence[str] | None = None,
    ) -> dict[str, Array]:
        """Time, T, P and each species, under headings that carry the unit.

        Then come the position in a tube, or the volume if it is imposed. `units` are like "min,mM".
        """
        if units is not None:
            from kinetix.mechanism.grammars.shown_units import read_units

            return read_units(units).columns(
                self.to_columns(
                    mole_fractions=mole_fractions, species=species, mass_fractions=mass_fractions
                )
            )
        state = {"time (s)": self.time, "T (K)": self.T, "P (Pa)": self.P}
        amounts = self.mole_fractions if mole_fractions else self.concentrations
        unit = "mol/mol" if mole_fractions else "mol/L"
        if mass_fractions:
            amounts, unit = self.mass_fractions, "kg/kg"
        return {
            **{heading: values for heading, values in state.items() if values is not None},
            **{f"{name} ({unit})": amounts[name] for name in species or amounts},
            **({} if self.position is None else {"position (m)": self.position}),
            **({"volume (V/V0)": self.volume} if self.volume_is_imposed else {}),
        }


class _ByName:
    """A run leaves this field as names and a matrix, which its first use turns into a dictionary.

    An array for each species costs as much as a step, and few callers want both fields.
    """

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, result: Simulation | None, owner: type) -> object:
        if result is None:
            return self
        own = vars(result)
        # In this order, so that another thread finds one or the other.
        if unnamed := own.get(f"_{self._name}"):
            own.setdefault(self._name, dict(zip(*unnamed, strict=False)))
            own.pop(f"_{self._name}", None)
        return own[self._name]


for _field in ("concentrations", "mole_fractions"):
    setattr(Simulation, _field, _ByName(_field))
