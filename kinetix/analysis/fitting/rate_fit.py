"""What `fit_rates` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kinetix.analysis.fitting.measurements import CONCENTRATION, Point
from kinetix.errors import Notice
from kinetix.mechanism.grammars.shown_units import ShownUnits
from kinetix.mechanism.model import Mechanism
from kinetix.reactors.result import Simulation
from kinetix.results import Result, with_gaps
from kinetix.thermo.model import Array


@dataclass(frozen=True, slots=True)
class Parameter:
    """A fitted k, A or Ea of reaction `number`. `low` to `high` is its 95 % interval, if any."""

    name: str
    number: int
    equation: str
    unit: str
    start: float
    value: float
    low: float | None
    high: float | None
    determined: bool


@dataclass(frozen=True, slots=True)
class Combination:
    """What is known of undetermined parameters: a product of powers of k, or a sum of Ea."""

    name: str
    terms: Mapping[str, float]
    value: float
    low: float
    high: float
    statement: str


@dataclass(frozen=True, slots=True)
class Coefficient:
    """A fitted response factor, absorption coefficient or baseline, and its 95 % interval."""

    name: str
    species: str | None
    unit: str
    value: float
    low: float | None
    high: float | None
    determined: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class FittedExperiment:
    """An experiment's start, and an entry for each of its points. `curves` is the fitted run.

    A point's `quantity` is "concentration" in mol/L, "share" in per cent, or "absorbance".
    `readings` are what each column of the table would hold along `curves`.
    """

    name: str
    T: float | None
    initial: Mapping[str, float]
    species: tuple[str, ...]
    time: Array
    observed: Array
    fitted: Array
    sigma: Array
    quantity: tuple[str, ...] = ()
    curves: Simulation = field(repr=False)
    readings: Mapping[str, Array] = field(default_factory=dict, repr=False)
    points: tuple[Point, ...] = field(default=(), repr=False)
    table_units: ShownUnits = field(default_factory=ShownUnits, repr=False)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RateFit(Result):
    """Rate constants from measurements. `mechanism` holds them, ready to run or save.

    Each k is that at `T`. `parameters` is by name, such as "k3", "A3" or "Ea3".
    """

    mechanism: Mechanism = field(repr=False)
    reactor: str
    T: float | None
    parameters: Mapping[str, Parameter]
    undetermined: tuple[str, ...]
    combinations: tuple[Combination, ...]
    noise: Mapping[str, str]
    reduced_chi_squared: float | None
    is_poor: bool
    experiments: tuple[FittedExperiment, ...]
    warnings: tuple[Notice, ...]
    coefficients: Mapping[str, Coefficient] = field(default_factory=dict)

    def to_columns(self) -> dict[str, list[Any]]:
        """A row for each point: in s and mol/L where it can be, then as its table has it."""
        rows = [(run, point) for run in self.experiments for point in run.points]
        values = {
            key: np.concatenate([getattr(run, key) for run in self.experiments])
            for key in ("observed", "fitted", "sigma")
        }
        sizes = np.array([point.size for _, point in rows])
        is_molar = np.array([point.quantity == CONCENTRATION for _, point in rows])
        return {
            "experiment": [run.name for run, _ in rows],
            "species": [point.species for _, point in rows],
            "time (s)": [point.time for _, point in rows],
            **{f"{k} (mol/L)": with_gaps(np.where(is_molar, v, np.nan)) for k, v in values.items()},
            "time as given": [_typed(run.table_units.value(p.time, "s")) for run, p in rows],
            "time unit": [run.table_units.name("s") for run, _ in rows],
            **{f"{key} as given": [*map(_typed, v / sizes)] for key, v in values.items()},
            "unit": [point.unit or point.quantity for _, point in rows],
        }

    def _amended(self) -> dict[str, Any]:
        return {"mechanism": self.mechanism.name}


def _typed(value: float) -> float:
    """Without the rounding of a conversion there and back."""
    return float(f"{value:.14g}")
