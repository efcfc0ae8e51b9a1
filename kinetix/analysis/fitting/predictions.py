"""What a mechanism predicts for the measured points, as a function of the fit's variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from kinetix.analysis.fitting.free_constants import FreeConstants
from kinetix.analysis.fitting.measurements import ABSORBANCE, CONCENTRATION, Experiment, Point
from kinetix.analysis.fitting.signals.detectors import Detectors
from kinetix.analysis.fitting.signals.readings import Instruments, Reading
from kinetix.errors import InputError, SolverError, placed_at
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.operation.drive import HEATING
from kinetix.mechanism.settings import Settings
from kinetix.reactors.case import Case, is_operated, merged
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.result import Simulation
from kinetix.reactors.run import Run
from kinetix.reactors.simulate import resolve_case
from kinetix.thermo.model import Array

_DIFFERENCE_STEP = 1e-4
# A trial is given up after this many steps, or so many times those with the starting values.
_TRIAL_STEPS, _TRIAL_STEP_FACTOR = 5_000, 20
# A value at time 0 that agrees this well with the known start is a copy of it, not a measurement.
_SAME_START = 1e-6
# A share or an absorbance is computed to this share of its largest value.
_SIGNAL_RESOLUTION = 1e-7
# A fitted response factor stays above this, in its logarithm.
_LEAST_RESPONSE = -25.0


@dataclass(frozen=True)
class Setup:
    """An experiment, ready to run. `unsure` are the species whose start is only measured."""

    name: str
    settings: Settings
    case: Case
    points: list[Point]
    unsure: list[str]


def set_up(mechanism: Mechanism, given: Settings, experiment: Experiment) -> Setup:
    times = tuple(sorted({point.time for point in experiment.points}))
    given = replace(given, T=experiment.T or given.T, at=times, qss="off")
    shared = merged(mechanism.simulation, given)
    if shared.temperature_profile or (shared.residence_time and shared.reactor == "plug-flow"):
        cause = "the times of the tables are those that the mixture has spent in the tube"
        raise InputError(cause, "Leave out --residence-time and any temperature profile.")
    given = replace(given, method=(shared.method or "auto").replace("polak", "auto"))
    at_zero = [p for p in experiment.points if not p.time and p.quantity == CONCENTRATION]
    has_mixture = shared.has_mixture()
    start: dict[str, float] = {}
    if not (has_mixture or at_zero or experiment.initial):
        remedy = "Add a row at time 0 or a column like 'initial A', or give --concentrations."
        if all(point.quantity != CONCENTRATION for point in experiment.points):
            remedy = "Add a column like 'initial A (mM)', or give --concentrations."
        raise InputError("nothing says how the experiment starts", remedy, experiment.where)
    if has_mixture:
        with placed_at(experiment.where if is_operated(shared) else None):
            first = resolve_case(mechanism, given)
        start = dict(zip(mechanism.species_names, first.start.tolist(), strict=False))
        # From here on the mixture is given by concentrations, which would imply other defaults.
        given = given.changed(reactor=first.reactor, is_gas=shared.concentrations is None)
    start |= experiment.initial
    unsure = []
    for point in at_zero:
        name = point.species
        if name in experiment.initial or name in unsure:
            continue
        if abs(point.value - start.get(name, 0.0)) > _SAME_START * abs(point.value):
            start[name] = max(point.value, 0.0)
            unsure += [name] * (point.value > 0 and point.sigma != 0)
    mixture = dict.fromkeys(("P", "X", "Y", "fuel", "oxidizer", "phi"))
    settings = replace(given, concentrations=start, **mixture)  # type: ignore[arg-type]
    try:
        case = resolve_case(mechanism, settings)
    except InputError as error:
        raise error.at(experiment.where) from None
    points = [
        p for p in experiment.points if p.time or p.name in unsure or p.quantity == ABSORBANCE
    ]
    return Setup(experiment.name, settings, case, points, unsure)


def temperatures_of(setup: Setup) -> list[float]:
    """That of the start, and the extremes of an imposed history up to the last measurement."""
    case, T = setup.case, float(setup.case.start[-1])
    if not (case.drive and case.drive.imposes_temperature):
        return [T]
    spans = np.diff(np.minimum(np.append(case.drive.times, np.inf), case.end_time or 0.0))
    reached = T + np.cumsum(spans * case.drive.segments[:, HEATING])
    return [T, float(reached.min()), float(reached.max())]


def _fixed_T(case: Case) -> float | None:
    is_free = case.kind.is_adiabatic or (case.drive and case.drive.imposes_temperature)
    return None if is_free else float(case.start[-1])


class Predictions:
    """The variables are those of `free`, the change in each start that is only measured, and the
    logarithm of each response factor that is fitted.

    The arrays have an entry for each point. `peak` is the largest measurement of its species,
    `resolution` what the solver cannot tell from zero, and `series` numbers its curve.
    `detector` numbers the points that have one kind of noise: a species, or all the shares.
    `is_independent` leaves out one curve of shares, whose residuals mirror those of the others.
    """

    def __init__(
        self,
        free: FreeConstants,
        setups: Sequence[Setup],
        detectors: Detectors,
        report: Callable[[int], None] | None,
    ) -> None:
        self.free, self.setups, self._report, self.runs = free, setups, report, 0
        points = [point for setup in setups for point in setup.points]
        self.observed = np.array([point.value for point in points])
        self.sigma = np.array([point.sigma for point in points])
        names, self.species = np.unique([point.name for point in points], return_inverse=True)
        self.names: list[str] = names.tolist()
        owner = np.repeat(np.arange(len(setups)), [len(setup.points) for setup in setups])
        self.series = owner * len(names) + self.species
        self.resolution = np.array([noise_level(setup.case) for setup in setups])[owner]
        sizes = np.maximum(abs(self.observed), self.resolution)
        self.peak = np.array([sizes[self.species == n].max() for n in range(len(names))])
        self.peak = self.peak[self.species]
        self.instruments = Instruments(detectors, points, owner, self.resolution.min())
        is_signal = np.array([point.quantity != CONCENTRATION for point in points])
        self.resolution[is_signal] = _SIGNAL_RESOLUTION * self.peak[is_signal]
        self.detector, self.is_independent = self.species.copy(), np.full(len(points), True)
        if len(shares := self.instruments.shares):
            largest = self.species[shares[self.observed[shares].argmax()]]
            self.detector[shares], self.is_independent = largest, self.species != largest
            self.resolution[shares] = self.resolution[shares].max()
        self.full_scale = self.peak[np.unique(self.species, return_index=True)[1]][self.detector]
        self._weights = 1 / self.full_scale
        # For each unsure start: its experiment, species, measured value, and the unit of change.
        self._starts = [
            (number, name, (setup.settings.concentrations or {})[name], self._size(setup, name))
            for number, setup in enumerate(setups)
            for name in setup.unsure
        ]
        lowest = [-value / size for _, _, value, size in self._starts]
        self.lowest_starts = np.array(lowest + [_LEAST_RESPONSE] * len(self.instruments.unknown))
        self.size = len(free) + len(self.lowest_starts)
        self._responses = slice(len(free) + len(self._starts), None)
        self._max_steps = np.inf
        self._amounts: tuple[bytes, Array] = (b"", self.observed)
        self._nearby: tuple[bytes, list[tuple[Array, Array]]] = (b"", [])
        steps = (run.stats["steps"] for run in self.simulations(np.zeros(self.size)))
        self._max_steps = max(_TRIAL_STEPS, _TRIAL_STEP_FACTOR * max(steps))

    @staticmethod
    def _size(setup: Setup, species: str) -> float:
        return max(abs(point.value) for point in setup.points if point.name == species)

    def simulations(self, x: Array, times: Sequence[Array] | None = None) -> list[Simulation]:
        applied = cache(partial(self.free.applied, x[: len(self.free)]))
        return [
            self._run(applied(_fixed_T(setup.case)), x, n, None if times is None else times[n])
            for n, setup in enumerate(self.setups)
        ]

    def _run(self, mechanism: Mechanism, x: Array, number: int, times: Array | None) -> Simulation:
        settings = self.setups[number].settings
        start = dict(settings.concentrations or {})
        for (owner, name, value, size), change in zip(
            self._starts, x[len(self.free) : self._responses.start].tolist(), strict=True
        ):
            if owner == number:
                start[name] = max(value + size * change, 0.0)
        at = settings.at if times is None else tuple(times.tolist())
        case = resolve_case(mechanism, replace(settings, concentrations=start, at=at))
        assert case.end_time is not None
        self.runs += 1
        if self._report:
            self._report(self.runs)
        run = Run(replace(case, ignition=None, atol=self.setups[number].case.atol))
        try:
            if not run.advance_to(case.end_time, self._max_steps):
                raise SolverError("the run takes too many steps", "Check the starting values.")
        except SolverError as error:
            cause = f"in {self.setups[number].name}, {error.cause}"
            raise SolverError(cause, error.remedy) from None
        result = run.result()
        run.close()
        return result

    def _predict(self, x: Array) -> Array:
        """For each point, the concentrations that the instruments see."""
        species = self.instruments.species
        try:
            runs = self.simulations(x)
        except (SolverError, InputError, OverflowError):
            return np.full((len(self.observed), len(species)), np.nan)
        amounts = []
        for setup, run in zip(self.setups, runs, strict=True):
            rows = np.searchsorted(setup.settings.at or (), [point.time for point in setup.points])
            amounts.append(np.column_stack([run.concentrations[name][rows] for name in species]))
        return np.vstack(amounts)

    def weigh(self, sigma: Array) -> None:
        """The weights by which the instruments' linear unknowns are solved for."""
        self._weights = 1 / sigma

    def reading(self, x: Array) -> Reading:
        if self._amounts[0] != x.tobytes():
            self._amounts = (x.tobytes(), self._predict(x))
        return self.instruments.read(self._amounts[1], x[self._responses], self._weights)

    def values(self, x: Array) -> Array:
        """NaN if a run fails, from which the optimiser steps back."""
        return self.reading(x).values

    def curves(self, x: Array, setup: Setup, run: Simulation) -> dict[str, Array]:
        spectra = self.reading(x).spectra
        return self.instruments.curves(
            setup.points, run.concentrations, x[self._responses], spectra
        )

    def _neighbours(self, x: Array) -> list[tuple[float, Reading]]:
        """A step along each variable. The runs are kept, since new weights start from them."""
        if self._nearby[0] != x.tobytes():
            nearby = []
            for direction in np.eye(self.size):
                for step in (_DIFFERENCE_STEP, -_DIFFERENCE_STEP):
                    if np.isfinite(amounts := self._predict(x + step * direction)).all():
                        break
                nearby.append((step * direction, amounts))
            self._nearby = (x.tobytes(), nearby)
        return [
            (step.sum(), self.instruments.read(amounts, (x + step)[self._responses], self._weights))
            for step, amounts in self._nearby[1]
        ]

    def slopes(self, x: Array) -> Array:
        here = self.values(x)
        columns = [(there.values - here) / step for step, there in self._neighbours(x)]
        return np.nan_to_num(np.column_stack(columns), posinf=0.0, neginf=0.0)

    def spectral_slopes(self, x: Array) -> dict[str, Array]:
        """Of the fitted absorption coefficients, by wavelength."""
        spectra = self.reading(x).spectra
        nearby = self._neighbours(x) if spectra else []
        return {
            band: np.column_stack(
                [(r.spectra.get(band, own).coefficients - own.coefficients) / h for h, r in nearby]
            )
            for band, own in spectra.items()
        }
