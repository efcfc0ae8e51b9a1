"""An experiment, whatever file it came from: its points, and what was measured at them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from kinetix.errors import Location, Notice
from kinetix.thermo.model import Array

DELAY, FIRST_STAGE = "delay", "first_stage_delay"
# The targets of an ignition that are no species.
PRESSURE, TEMPERATURE = "pressure", "temperature"


class Apparatus(StrEnum):
    SHOCK_TUBE = "shock tube"
    CONSTRAINED_SHOCK_TUBE = "shock tube with a constrained reaction volume"
    COMPRESSION_MACHINE = "rapid compression machine"
    STIRRED_REACTOR = "jet-stirred reactor"
    FLOW_REACTOR = "flow reactor"


class Measurement(StrEnum):
    IGNITION = "ignition delay"
    OUTLET = "outlet composition"
    PROFILE = "time profile"


class Feature(StrEnum):
    """What in a signal marks the ignition."""

    MAX = "max"
    MIN = "min"
    STEEPEST_RISE = "d/dt max"
    STEEPEST_FALL = "d/dt min"
    RISE_ONSET = "d/dt max extrapolated"
    FALL_ONSET = "d/dt min extrapolated"
    SHARE = "relative concentration"
    MOLE_FRACTION = "mole fraction"
    CONCENTRATION = "concentration"


class Ignition(NamedTuple):
    """`target` is PRESSURE, TEMPERATURE or a species. A concentration's `amount` is in mol/L."""

    target: str
    feature: Feature
    amount: float | None = None

    def __str__(self) -> str:
        if self.amount is None:
            return f"{self.target} {self.feature}"
        if (self.feature, self.amount) == (Feature.SHARE, 0.5):
            return f"{self.target} 1/2 max"
        unit = " mol/L" if self.feature is Feature.CONCENTRATION else ""
        return f"{self.target} {self.feature} {self.amount:g}{unit}"


class TimeShift(NamedTuple):
    """The clocks are set by the moment at which this `share` of the target remains."""

    target: str
    share: float


@dataclass(frozen=True)
class Substance:
    """A species as a file names it. `structure` is its InChI, without stereochemistry."""

    name: str
    atoms: Mapping[str, float] | None = None
    structure: str = ""
    other_name: str = ""
    where: Location | None = None


@dataclass(frozen=True, eq=False)
class VolumeHistory:
    """Times that rise from zero, and the volume over its first value."""

    time: Array
    volume: Array

    @property
    def end_of_compression(self) -> float:
        return float(self.time[self.volume.argmin()])


@dataclass(frozen=True)
class Point:
    """In K, Pa and s, with NaN for what the file leaves out. The mixture adds up to 1.

    `time` is the residence time, or that of a sample. `pressure_rise` is a share of P per second.
    """

    T: float
    P: float
    mixture: Mapping[str, float]
    where: Location
    is_by_mass: bool = False
    time: float | None = None
    ignition: Ignition | None = None
    pressure_rise: float = 0.0
    history: VolumeHistory | None = None
    stated_phi: float | None = None


@dataclass(frozen=True, eq=False)
class Series:
    """A delay in s, or the sum of the mole fractions of `species`, with NaN where there is none.

    `sigma` is a standard deviation: of the logarithm if `is_relative`. `uncertainty` is what the
    authors state, in the unit of the values. A series that `was_concentration` has been divided
    by the total concentration at the start.
    """

    values: Array
    sigma: Array
    uncertainty: Array
    is_relative: bool
    species: tuple[str, ...] = ()
    was_concentration: bool = False


@dataclass(frozen=True, eq=False)
class Experiment:
    """`assumptions` say how gaps in the file were filled, and `warnings` what is doubtful in it."""

    file: str
    apparatus: Apparatus
    measurement: Measurement
    points: tuple[Point, ...]
    series: Mapping[str, Series]
    substances: Mapping[str, Substance]
    source: str = ""
    time_shift: TimeShift | None = None
    assumptions: tuple[str, ...] = ()
    warnings: tuple[Notice, ...] = ()
    other_files: tuple[str, ...] = field(default=())
