"""From a file's points to the settings of their runs."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from kinetix.analysis.experiments.matching import Matches
from kinetix.constants import GAS_CONSTANT, ROOM_TEMPERATURE
from kinetix.errors import InputError, suggest
from kinetix.formats.experiments.model import (
    PRESSURE,
    TEMPERATURE,
    Apparatus,
    Experiment,
    Feature,
    Ignition,
    Measurement,
    Point,
    Series,
)
from kinetix.mechanism.model import Mechanism
from kinetix.thermo.geometry import atom_masses
from kinetix.thermo.model import Array

HELD = "isothermal-constant-pressure"
CLOSED_REACTORS = ("constant-volume", "constant-pressure", HELD)

_RULES = {
    Feature.MAX: "max",
    Feature.MIN: "min",
    Feature.STEEPEST_RISE: "steepest",
    Feature.STEEPEST_FALL: "steepest-fall",
    Feature.RISE_ONSET: "intercept",
    Feature.FALL_ONSET: "fall-intercept",
}
# These may be in the mixture from the start, and still rise on ignition.
_PRODUCTS = ({"C": 1, "O": 2}, {"H": 2, "O": 1}, {"N": 2})
_CONVERGED, _NEWTON_STEPS = 1e-10, 50


@dataclass(frozen=True, eq=False)
class Setup:
    """One file, made ready for one mechanism. A point that lacks a condition has no `settings`."""

    mechanism: Mechanism
    experiment: Experiment
    reactor: str
    names: Mapping[str, str | None]
    settings: tuple[dict[str, Any], ...]

    def species_of(self, series: Series) -> list[str] | None:
        """The mechanism's names of what is summed, or None if it lacks one."""
        names = [self.names[name] for name in series.species]
        return list(dict.fromkeys(filter(None, names))) if all(names) else None


def read_reactor(reactor: object) -> str | None:
    if reactor is None or reactor in CLOSED_REACTORS:
        return reactor
    remedy = suggest(str(reactor), CLOSED_REACTORS, f"Choose from {', '.join(CLOSED_REACTORS)}.")
    raise InputError(f"reactor: {reactor!r} cannot take the place of a file's own", remedy)


def set_up(
    mechanism: Mechanism,
    experiment: Experiment,
    matches: Matches,
    reactor: str | None,
    shared: Mapping[str, Any],
) -> Setup:
    """What is assumed on the way is added to `matches`."""
    reactor = _reactor(experiment, reactor, matches.assumptions)
    settings = []
    for point in experiment.points:
        earliest = 0.0 if experiment.measurement is Measurement.OUTLET else -math.inf
        is_timed = point.time is None or point.time > earliest
        is_whole = is_timed and not math.isnan(point.T + point.P)
        if point.ignition and point.ignition.target == PRESSURE and reactor != "constant-volume":
            matches.assumptions.append("The pressure is held, so the temperature is followed.")
            point = replace(point, ignition=point.ignition._replace(target=TEMPERATURE))
        own = _settings(point, mechanism, experiment, matches) if is_whole else {}
        if own and experiment.measurement is Measurement.OUTLET:
            own["residence_time" if reactor in ("stirred", "plug-flow") else "time"] = point.time
        settings.append(own and {"reactor": reactor, **own, **shared})
    return Setup(mechanism, experiment, reactor, matches.names, tuple(settings))


def _reactor(experiment: Experiment, chosen: str | None, assumptions: list[str]) -> str:
    apparatus = experiment.apparatus
    if apparatus is Apparatus.STIRRED_REACTOR:
        return "stirred"
    if any(point.history or point.pressure_rise for point in experiment.points):
        if chosen not in (None, "constant-volume") or apparatus is Apparatus.CONSTRAINED_SHOCK_TUBE:
            assumptions.append("The file imposes the volume, so the pressure is not held.")
        return "constant-volume"
    if chosen:
        return chosen
    if apparatus is Apparatus.FLOW_REACTOR and experiment.measurement is Measurement.OUTLET:
        return "plug-flow"
    if apparatus is Apparatus.FLOW_REACTOR:
        assumptions.append("The flow reactor is taken as adiabatic.")
    is_open = apparatus in (Apparatus.FLOW_REACTOR, Apparatus.CONSTRAINED_SHOCK_TUBE)
    return "constant-pressure" if is_open else "constant-volume"


def _settings(
    point: Point, mechanism: Mechanism, experiment: Experiment, matches: Matches
) -> dict[str, Any]:
    X = defaultdict[str, float](float)
    for name, share in point.mixture.items():
        if own := matches.names[name]:
            atoms = experiment.substances[name].atoms or mechanism.species_named(own).composition
            X[own] += share / _molar_mass(name, atoms) if point.is_by_mass else share
    total = math.fsum(X.values())
    settings: dict[str, Any] = {
        "T": point.T,
        "P": point.P,
        "X": {n: x / total for n, x in X.items()},
    }
    if point.pressure_rise:
        settings["pressure_rise"] = point.pressure_rise
    if point.history:
        settings["volume_history"] = np.column_stack([point.history.time, point.history.volume])
    if point.ignition:
        settings["ignition"] = _rule(point.ignition, X, mechanism, matches)
        if point.history and experiment.apparatus is not Apparatus.COMPRESSION_MACHINE:
            settings["delay_from"] = "start"
    return settings


def _molar_mass(name: str, atoms: Mapping[str, float] | None) -> float:
    if not atoms:
        raise InputError(f"the mass fraction of {name} needs its formula", "Give its InChI.")
    return float(np.dot(atom_masses([*atoms], None, None), [*atoms.values()]))


def _rule(
    ignition: Ignition, X: Mapping[str, float], mechanism: Mechanism, matches: Matches
) -> str:
    """As the setting `ignition` spells it."""
    signal, feature, amount = ignition
    target = signal if signal in (PRESSURE, TEMPERATURE) else matches.names[signal]
    if (signal, feature) == (TEMPERATURE, Feature.STEEPEST_RISE):
        return "max-dTdt"
    if amount is None:
        return f"{_RULES[feature]}:{target}"
    if feature is not Feature.SHARE:
        return f"reaches:{target}:{amount!r}{' mol/mol' * (feature is Feature.MOLE_FRACTION)}"
    if target in X and mechanism.species_named(target or "").composition not in _PRODUCTS:
        text = f"{signal} is a reactant, so the delay ends when {100 * amount:g} % of it is left."
        matches.assumptions.append(text)
        return f"conversion:{target}:{1 - amount:.15g}"
    return f"max:{target}" if amount == 1 else f"relative:{target}:{amount!r}"


def compressed_state(setup: Setup) -> tuple[Array, Array] | None:
    """T and P of the unreacted gas at the smallest volume, against which a machine is plotted."""
    points = setup.experiment.points
    is_machine = setup.experiment.apparatus is Apparatus.COMPRESSION_MACHINE
    if not (is_machine and any(point.history for point in points)):
        return None
    ratios = np.array([point.history.volume.min() if point.history else 1.0 for point in points])
    first, P = np.array([(point.T, point.P) for point in points]).T
    names = [*dict.fromkeys(name for own in setup.settings for name in own.get("X", ()))]
    models = setup.mechanism.thermo_of(names, "a compression")
    X = {
        name: np.array([own.get("X", {}).get(name, 0.0) for own in setup.settings])
        for name in names
    }
    is_run = np.array([*map(bool, setup.settings)])
    start = np.where(is_run, first, ROOM_TEMPERATURE)
    # Newton's method in ln T on s(T) - R ln T + R ln V = constant.
    T = start
    for _ in range(_NEWTON_STEPS):
        gain = sum(X[name] * (model.s(T) - model.s(start)) for name, model in models.items())
        cv = sum(X[name] * model.cp(T) for name, model in models.items()) / GAS_CONSTANT - 1
        step = np.where(is_run, (gain / GAS_CONSTANT - np.log(T / start / ratios)) / cv, 0.0)
        T = T * np.exp(-np.clip(step, -0.5, 0.5))
        if np.abs(step).max() < _CONVERGED:
            break
    T = np.where(is_run, T, np.nan)
    return T, P * T / first / ratios
