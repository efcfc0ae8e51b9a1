"""What every reader shares: gathering an experiment, and checking it for common slips."""

import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.experiments import substances, values
from kinetix.formats.experiments.model import (
    DELAY,
    FIRST_STAGE,
    PRESSURE,
    TEMPERATURE,
    Apparatus,
    Experiment,
    Measurement,
    Point,
    Series,
    Substance,
    TimeShift,
    VolumeHistory,
)
from kinetix.formats.experiments.values import Spread
from kinetix.formats.experiments.vocabulary import mentions_constrained_volume

MAX_FILE_BYTES = 50_000_000
MAX_POINTS = 100_000
MAX_SPECIES = 1_000
MAX_VALUES = 2_000_000
MAX_HISTORY_ROWS = 1_000_000

# How far a mixture may be from 100 %: without a word, without a warning, and at all.
_ROUNDING, _SLACK, _MOST_MISSING = 1e-3, 0.02, 0.1
# Shock tubes gain a few percent per ms. This, in 1/s, is fifty.
_ABSURD_RISE = 500.0
# No mixture ignites from below this temperature unless it is compressed.
COLDEST_IGNITION = 450.0
_TEMPERATURES, _PRESSURES = (100.0, 20_000.0), (1e-2, 1e10)
_MOST_ROWS_OUT_OF_ORDER = 0.25
_MOST_COMPRESSION = 1e4
_PHI_SLACK = 0.1
# A bare relative spread of this size is a percentage, a factor or a time, but no share.
_ABSURD_SPREAD = 2.0


@dataclass
class Reading:
    """One measured value."""

    value: float
    sigma: Spread | None = None
    uncertainty: Spread | None = None


@dataclass
class Draft:
    """An experiment while it is being read."""

    file: str
    points: list[Point] = field(default_factory=list)
    substances: dict[str, Substance] = field(default_factory=dict)
    concentrations: set[str] = field(default_factory=set)
    other_files: list[str] = field(default_factory=list)
    _readings: dict[tuple[str, ...], dict[int, Reading]] = field(default_factory=dict)
    _assumptions: dict[str, None] = field(default_factory=dict)
    _warnings: dict[str, Notice] = field(default_factory=dict)

    def assume(self, text: str) -> None:
        self._assumptions[text] = None

    def warn(self, message: str, where: Location | None, topic: str = "") -> None:
        """Only the first warning on a `topic` is kept."""
        self._warnings.setdefault(topic or message, Notice(message, where or Location(self.file)))

    def name(self, substance: Substance) -> str:
        first = self.substances.setdefault(substance.name, substance)
        if first.structure and substance.structure not in ("", first.structure):
            message = f"{first.name} is given two different InChIs, and the first is used"
            self.warn(message, substance.where)
        _check_count(len(self.substances), MAX_SPECIES, "species", substance.where)
        return substance.name

    def add(self, point: Point, readings: Mapping[tuple[str, ...], Reading]) -> None:
        """The key of a reading is `(DELAY,)`, `(FIRST_STAGE,)`, or the species that it sums."""
        for key, reading in readings.items():
            self._readings.setdefault(key, {})[len(self.points)] = reading
        self.points.append(point)
        _check_count(len(self.points), MAX_POINTS, "points", point.where)
        columns = len(self._readings) + len(point.mixture)
        _check_count(len(self.points) * columns, MAX_VALUES, "values", point.where)

    def mixture(self, amounts: Mapping[str, float], where: Location) -> dict[str, float]:
        """Shares that add up to 1. A gap among the amounts counts as none."""
        amounts = {name: amount for name, amount in amounts.items() if not math.isnan(amount)}
        if negative := [name for name, amount in amounts.items() if amount < 0]:
            raise InputError(f"the amount of {negative[0]} is negative", "Give 0 or more.", where)
        total = math.fsum(amounts.values())
        message = f"the mixture adds up to {100 * total:.4g} %"
        if abs(total - 1) > _MOST_MISSING:
            raise InputError(message, "Check the units, and that the bath gas is listed.", where)
        if abs(total - 1) > _SLACK:
            self.warn(f"{message}, and is scaled to 100 %", where, "sum")
        elif abs(total - 1) > _ROUNDING:
            self.assume("A mixture that does not quite add up is scaled to 100 %.")
        return {name: amount / total for name, amount in amounts.items() if amount}

    def pressure_rise(self, rise: float, where: Location) -> float:
        if abs(rise) > _ABSURD_RISE:
            message = f"a pressure rise of {rise / 10:g} % per ms is absurd, and is read as "
            self.warn(f"{message}{rise / 1000:g} % per ms; so are the like", where, "rise")
            rise /= 100
        if abs(rise) > _ABSURD_RISE:
            raise InputError("the pressure rise is far too steep", "Check its unit.", where)
        return 0.0 if math.isnan(rise) else rise

    def longest_time(self) -> float:
        """Of the delays, residence times and samples so far."""
        delays = (reading.value for reading in self._readings.get((DELAY,), {}).values())
        times = (*delays, *(point.time or 0.0 for point in self.points))
        return max((time for time in times if time > 0), default=math.inf)

    def as_remarked(self, apparatus: Apparatus, remarks: str, where: Location) -> Apparatus:
        """No format has a field for shots whose gas is free to expand."""
        if apparatus is not Apparatus.SHOCK_TUBE or not mentions_constrained_volume(remarks):
            return apparatus
        message = (
            "the file mentions a constrained reaction volume (CRV), so the pressure is held; "
            "--reactor constant-volume treats it as an ordinary shock tube"
        )
        self.warn(message, where)
        return Apparatus.CONSTRAINED_SHOCK_TUBE

    def credible(self, spread: Spread, unit: str, where: Location) -> Spread | None:
        """A spread that has lost its unit would make any mechanism look perfect."""
        most = _ABSURD_SPREAD if spread.is_relative else 1.0
        if values.share_factor(unit) != 1 or not spread.size >= most:
            return spread
        reading = "times the value" if spread.is_relative else "in mole fraction"
        message = f"an uncertainty of {spread.size:g} {reading} is absurd, and is not used"
        self.warn(f"{message}; give its unit, such as %", where, "spread")
        return None

    def delay_spread(
        self, size: float, unit: str, is_relative: bool, where: Location
    ) -> Spread | None:
        with suppress(InputError):
            if not is_relative:
                return Spread(values.converted(size, unit, units.TIME), False)
            if factor := values.share_factor(unit):
                return self.credible(Spread(size * factor, True), unit, where)
        stated = f"is in {unit}" if unit else "has no unit"
        self.warn(f"the uncertainty of the delay {stated}, and is not used", where)
        return None

    def history(
        self, times: Sequence[float], volumes: Sequence[float], where: Location
    ) -> VolumeHistory:
        """Rows at one time are averaged, and the fewest are dropped that make the time rise."""
        _check_count(len(times), MAX_HISTORY_ROWS, "rows in a history", where)
        time, volume = np.array(times, dtype=float), np.array(volumes, dtype=float)
        is_whole = ~np.isnan(time + volume)
        time, volume = time[is_whole], volume[is_whole]
        if len(time) and not 0 < volume.max() / _MOST_COMPRESSION < volume.min():
            cause = "the volume history reaches zero, or nearly"
            raise InputError(cause, "Check which column holds the volume.", where)
        if not (np.diff(time) > 0).all():
            starts = np.flatnonzero(np.diff(time, prepend=np.inf))
            volume = np.add.reduceat(volume, starts) / np.diff(starts, append=len(time))
            kept = _longest_rise(time[starts].tolist())
            if len(kept) < (1 - _MOST_ROWS_OUT_OF_ORDER) * len(starts):
                cause = "the times of the volume history are out of order"
                raise InputError(cause, "Sort the rows, and check which column is the time.", where)
            message = "rows of the volume history do not follow the one before in time"
            self.warn(f"{len(time) - len(kept):,} {message}, and are merged or dropped", where)
            time, volume = time[starts][kept], volume[kept]
        if len(time) < 2:
            raise InputError("the volume history has fewer than two rows", "Add them.", where)
        return VolumeHistory(time - time[0], volume / volume[0])

    def finish(
        self,
        apparatus: Apparatus,
        measurement: Measurement,
        source: str,
        time_shift: TimeShift | None = None,
    ) -> Experiment:
        series = {"+".join(key): self._series(key) for key in self._readings}
        series = {name: own for name, own in series.items() if not np.isnan(own.values).all()}
        if not series:
            remedy = "Give points with ignition delays, or with the amounts of species."
            raise InputError("the file holds no measured values", remedy, Location(self.file))
        self.points = [self._checked(point, apparatus) for point in self.points]
        targets = [point.ignition.target for point in self.points if point.ignition]
        for target in dict.fromkeys([*targets, *(time_shift or ())[:1]]):
            if target not in (PRESSURE, TEMPERATURE, *self.substances):
                self.name(substances.identify(str(target), Location(self.file)))
        for substance in self.substances.values():
            self._check_isomer(substance)
        return Experiment(
            file=self.file,
            apparatus=apparatus,
            measurement=measurement,
            points=tuple(self.points),
            series=series,
            substances=self.substances,
            source=" ".join(source.split()),
            time_shift=time_shift,
            assumptions=tuple(self._assumptions),
            warnings=tuple(self._warnings.values()),
            other_files=tuple(dict.fromkeys(self.other_files)),
        )

    def _series(self, key: tuple[str, ...]) -> Series:
        readings = [self._readings[key].get(n, Reading(math.nan)) for n in range(len(self.points))]
        measured = np.array([reading.value for reading in readings])
        sigmas = [reading.sigma for reading in readings]
        is_delay = key in ((DELAY,), (FIRST_STAGE,))
        if is_delay and (is_void := measured <= 0).any():
            where = self.points[is_void.argmax()].where
            self.warn("a delay that is not above zero is taken as not measured", where)
            measured[is_void] = np.nan
        is_relative = is_delay or (any(sigmas) and all(s.is_relative for s in sigmas if s))
        return Series(
            values=measured,
            sigma=values.in_scale(sigmas, measured, is_relative),
            uncertainty=values.in_scale([r.uncertainty for r in readings], measured, False),
            is_relative=is_relative,
            species=() if is_delay else key,
            was_concentration="+".join(key) in self.concentrations,
        )

    def _checked(self, point: Point, apparatus: Apparatus) -> Point:
        limits = (
            ("temperature", point.T, "K", _TEMPERATURES),
            ("pressure", point.P, "Pa", _PRESSURES),
        )
        for name, value, unit, (lowest, highest) in limits:
            if value < lowest or value > highest:
                cause = f"the {name} of {value:g} {unit} is not that of such an experiment"
                raise InputError(cause, "Check the value and its unit.", point.where)
        is_machine = apparatus is Apparatus.COMPRESSION_MACHINE
        if point.ignition and point.T < COLDEST_IGNITION and not (is_machine and point.history):
            cause = f"the gas is at {point.T:g} K, and there is no volume history to compress it"
            remedy = "Give the state after compression, or the history."
            if not is_machine:
                cause = f"the gas is at {point.T:g} K, too cold to ignite in a {apparatus}"
                remedy = "Check the apparatus, and give the state behind the shock."
            raise InputError(cause, remedy, point.where)
        if is_machine and not point.history:
            self.assume("With no volume history, the gas stays at its compressed volume.")
        if point.history and point.pressure_rise:
            self.assume("The volume history is used, and not the pressure rise as well.")
            point = replace(point, pressure_rise=0.0)
        is_open = apparatus is Apparatus.STIRRED_REACTOR or (
            apparatus is Apparatus.FLOW_REACTOR and not point.ignition
        )
        if is_open and (point.pressure_rise or point.history):
            message = f"a {apparatus} has no pressure rise or volume history, so that is not used"
            self.warn(message, point.where)
            point = replace(point, pressure_rise=0.0, history=None)
        if point.pressure_rise < 0:
            cause = f"the pressure falls, by {-point.pressure_rise / 10:g} % per ms"
            raise InputError(cause, "Give the expansion as a volume history.", point.where)
        self._check_phi(point)
        return point

    def _check_phi(self, point: Point) -> None:
        if not point.stated_phi or point.is_by_mass:
            return
        demands = []
        for name, share in point.mixture.items():
            if (atoms := self.substances[name].atoms) is None:
                return
            demands.append(share * substances.oxygen_demand(atoms))
        fuel, oxygen = sum(d for d in demands if d > 0), -sum(d for d in demands if d < 0)
        if oxygen and abs(fuel / oxygen / point.stated_phi - 1) > _PHI_SLACK:
            message = (
                f"the equivalence ratio is given as {point.stated_phi:g}, but the mixture has "
                f"{fuel / oxygen:.3g}; the mixture is used"
            )
            self.warn(message, point.where, "phi")

    def _check_isomer(self, substance: Substance) -> None:
        """Files are copied from one isomer to the next, and not every mention is changed."""
        if (named := substances.known_by_name(substance.name)) is None:
            return
        if named.atoms != substance.atoms:
            message = f"{substance.name} is given the formula of another substance; check it"
            self.warn(message, substance.where)
            return
        path = Path(self.file)
        titles = (word for part in (path.parent.name, path.stem) for word in part.split("_"))
        titled = [k for k in map(substances.known_by_name, titles) if k and k.atoms == named.atoms]
        if (drawn := substances.known_by_structure(substance)) not in (None, named):
            assert drawn
            message = f"{substance.name} has the InChI of {drawn.names[0]}; check which is meant"
            self.warn(message, substance.where)
        elif titled and not {k.names for k in titled} & self._known_names():
            message = f"the file is named for {titled[0].names[0]}, but holds {substance.name}"
            self.warn(f"{message}; check which is meant", substance.where)

    def _known_names(self) -> set[tuple[str, ...]]:
        return {k.names for k in map(substances.known_as, self.substances.values()) if k}


def _check_count(count: int, limit: int, what: str, where: Location | None) -> None:
    if count > limit:
        raise InputError(f"the file has more than {limit:,} {what}", "Split it, or thin it.", where)


def _longest_rise(times: list[float]) -> list[int]:
    """The positions of the longest strictly rising subsequence, by patience sorting."""
    ends: list[int] = []
    before: list[int] = []
    for index, time in enumerate(times):
        length = bisect_left(ends, time, key=times.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    kept = [ends[-1]]
    while before[kept[-1]] >= 0:
        kept.append(before[kept[-1]])
    return kept[::-1]
