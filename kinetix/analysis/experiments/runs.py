"""The runs of a file's points, as tasks that any thread may take up."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from kinetix.analysis.experiments.conditions import HELD, Setup
from kinetix.analysis.experiments.ignitions import Check, finish, ignite
from kinetix.analysis.sweep.outlets import leaving
from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, KinetixError
from kinetix.formats.experiments.model import DELAY, FIRST_STAGE, Measurement
from kinetix.reactors.case import Case
from kinetix.reactors.ignition import DEFAULT_WAIT
from kinetix.reactors.run import NOTHING, ROWS, Run
from kinetix.reactors.simulate import read_case
from kinetix.thermo.model import Array

_CURVE_POINTS = 200
# A run waits for the level of a time shift at least this many times the last measured time.
_SHIFT_WAIT = 1000.0


class Task(NamedTuple):
    points: int
    run: Callable[[Check], None]


@dataclass
class Outcomes:
    """What the tasks of one file fill in. No two of them write to the same point."""

    values: dict[str, Array]
    notes: list[str]
    failed: list[bool]
    settings: list[dict[str, Any]]
    assumptions: list[str] = field(default_factory=list)
    time_shift: float | None = None
    profile: tuple[Array, Mapping[str, Array]] | None = None

    @classmethod
    def for_points_of(cls, setup: Setup) -> "Outcomes":
        return cls(
            {name: np.full(len(setup.settings), np.nan) for name in setup.experiment.series},
            ["" if own else "the file lacks one of its conditions" for own in setup.settings],
            [not own for own in setup.settings],
            [dict(own) for own in setup.settings],
        )


def tasks(setup: Setup, outcomes: Outcomes) -> list[Task]:
    """Points with the same settings share a run. Raises if the settings suit no point."""
    alike = defaultdict[object, list[int]](list)
    for index, (point, own) in enumerate(zip(setup.experiment.points, setup.settings, strict=True)):
        if own:
            plain = {name: value for name, value in own.items() if name != "volume_history"}
            history = point.history and (
                point.history.time.tobytes(),
                point.history.volume.tobytes(),
            )
            alike[repr(plain), history].append(index)
    if not alike:
        raise InputError("no point has all of its conditions", "Fill in the missing values.")
    read_case(setup.mechanism, next(filter(None, setup.settings)))
    work = {
        Measurement.IGNITION: _delay,
        Measurement.OUTLET: _outlet,
        Measurement.PROFILE: _profile,
    }[setup.experiment.measurement]

    def run(rows: list[int], check: Check) -> None:
        try:
            note = "; ".join(map(str, work(setup, rows, outcomes, check)))
        except KinetixError as error:
            note = str(error)
            for row in rows:
                outcomes.failed[row] = True
        for row in rows:
            outcomes.notes[row] = outcomes.notes[row] or note

    return [Task(len(rows), partial(run, rows)) for rows in alike.values()]


def _delay(setup: Setup, rows: list[int], outcomes: Outcomes, check: Check) -> Iterable[object]:
    series = setup.experiment.series
    measured = series[DELAY if DELAY in series else FIRST_STAGE].values
    expected = np.nanmax(measured if np.isnan(measured[rows]).all() else measured[rows])
    found = ignite(setup.mechanism, setup.settings[rows[0]], float(expected), check)
    for name, value in ((DELAY, found.delay), (FIRST_STAGE, found.first_stage)):
        if name in series and value is not None:
            outcomes.values[name][rows] = value
    for row in rows:
        outcomes.settings[row] = {**setup.settings[row], **found.changes} if found.changes else {}
    has_stages = FIRST_STAGE in series and not np.isnan(series[FIRST_STAGE].values[rows]).all()
    is_single = has_stages and found.delay is not None and found.first_stage is None
    return [*found.notes, *["the simulation has no first stage"] * is_single]


def _amounts(
    setup: Setup, case: Case, mole_fractions: Mapping[str, Any], concentrations: Mapping[str, Any]
) -> dict[str, Any]:
    """Of each series that the mechanism has the species for."""
    amounts = {}
    for name, series in setup.experiment.series.items():
        if species := setup.species_of(series):
            table = concentrations if series.was_concentration else mole_fractions
            total = case.total if series.was_concentration else 1.0
            amounts[name] = sum(table[one] for one in species) / total
    return amounts


def _at_times(
    setup: Setup, settings: Mapping[str, Any], times: Array, check: Check
) -> tuple[dict[str, Array], Sequence[object]]:
    """The times may come in any order. Before zero the mixture is as it started."""
    grid, places = np.unique(np.maximum(times, 0.0), return_inverse=True)
    # A run needs a time after zero.
    grid = grid if grid[-1] else np.append(grid, np.finfo(float).eps)
    case = replace(read_case(setup.mechanism, {**settings, "at": grid}), ignition=None)
    run = finish(Run(case, check, ROWS), float(grid[-1]))
    result = run.result()
    run.close()
    amounts = _amounts(setup, case, result.mole_fractions, result.concentrations)
    return {name: values[places] for name, values in amounts.items()}, result.warnings


def _outlet(setup: Setup, rows: list[int], outcomes: Outcomes, check: Check) -> Iterable[object]:
    settings = setup.settings[rows[0]]
    notices: Sequence[object]
    if setup.reactor == "stirred":
        case = read_case(setup.mechanism, settings)
        outlet, notices = leaving(case, check, False)
        assert outlet
        shares = dict(zip(case.mechanism.species_names, outlet.mole_fractions, strict=True))
        amounts = _amounts(setup, case, shares, {n: x * outlet.total for n, x in shares.items()})
    else:
        closed = {name: value for name, value in settings.items() if "time" not in name}
        closed["reactor"] = HELD if setup.reactor == "plug-flow" else setup.reactor
        time = np.array([setup.experiment.points[rows[0]].time])
        amounts, notices = _at_times(setup, closed, time, check)
    for name, value in amounts.items():
        outcomes.values[name][rows] = value
    return notices


def _profile(setup: Setup, rows: list[int], outcomes: Outcomes, check: Check) -> Iterable[object]:
    times = np.array([setup.experiment.points[row].time for row in rows], dtype=float)
    shift = _time_shift(setup, rows, times, outcomes, check) if setup.experiment.time_shift else 0.0
    if shift is None:
        return ["the time cannot be shifted, since the simulation never reaches the measured level"]
    curve = np.linspace(times.min(), times.max(), _CURVE_POINTS)
    amounts, notices = _at_times(
        setup, setup.settings[rows[0]], np.append(times, curve) + shift, check
    )
    for name, values in amounts.items():
        outcomes.values[name][rows] = values[: len(rows)]
    for row, time in zip(rows, (times + shift).tolist(), strict=True):
        outcomes.settings[row]["time"] = max(time, 0.0)
    if len(rows) == sum(map(bool, setup.settings)):
        outcomes.profile = curve, {name: values[len(rows) :] for name, values in amounts.items()}
        outcomes.time_shift = shift if setup.experiment.time_shift else None
    return notices


def _time_shift(
    setup: Setup, rows: list[int], times: Array, outcomes: Outcomes, check: Check
) -> float | None:
    """What is added to the measured times, for the target to pass one level at one moment."""
    assert setup.experiment.time_shift
    (target, share), settings = setup.experiment.time_shift, setup.settings[rows[0]]
    name = setup.names[target] or ""
    series = next(
        (s for s in setup.experiment.series.values() if setup.species_of(s) == [name]), None
    )
    if series is None or name not in settings["X"] or np.isnan(series.values[rows]).all():
        raise InputError(
            f"the time shift needs {target} both in the mixture and measured", "Add it."
        )
    order = [n for n in np.argsort(times) if not np.isnan(series.values[rows[n]])]
    t, y, level = times[order], series.values[rows][order], share * settings["X"][name]
    if not y[0] >= level > y.min():
        level = (min(y[0], settings["X"][name]) + y.min()) / 2
        outcomes.assumptions.append(
            f"The measured {target} does not pass {100 * share:g} % of its inlet value, so the "
            "times are matched halfway through its measured fall."
        )
    if not y[0] >= level > y.min():
        raise InputError(f"the measured {target} does not fall", "Take the time shift out.")
    below = int(np.argmax(y < level))
    moment = np.interp(level, y[below - 1 : below + 1][::-1], t[below - 1 : below + 1][::-1])
    total = settings["P"] / (GAS_CONSTANT_LITRE_PASCAL * settings["T"])
    amount = (
        f"{float(level * total)!r}" if series.was_concentration else f"{float(level)!r} mol/mol"
    )
    case = read_case(setup.mechanism, {**settings, "ignition": f"reaches:{name}:{amount}"})
    run = finish(Run(case, check, NOTHING, stops=True), max(DEFAULT_WAIT, _SHIFT_WAIT * t[-1]))
    reached = run.ignition_delay
    run.close()
    return None if reached is None else reached - float(moment)
