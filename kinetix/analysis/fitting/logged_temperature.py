"""One temperature for each experiment, from a thermometer's readings."""

import numpy as np

from kinetix.errors import InputError, Location, Notice
from kinetix.thermo.model import Array

# As shares of T: a thermostat's standard deviation and steady drift, and any one reading's error.
_SCATTER, _LARGEST_ERROR = 0.005, 0.01
_DRIFT_CORRELATION, _FEWEST_FOR_A_DRIFT = 0.9, 4


def logged_runs(T: Array, time: Array) -> list[list[int]]:
    """The rows of each unnamed experiment, or none if T is a set point and tells them apart.

    A logged T takes its small steps as time goes on. A set point takes them where time does not.
    """
    rows = np.flatnonzero(~np.isnan(T) & ~np.isnan(time))
    steps, ticks = abs(np.diff(np.log(T[rows]))), np.diff(time[rows])
    is_small = (steps > 0) & (steps <= 2 * _LARGEST_ERROR)
    if 2 * (is_small & (ticks > 0)).sum() <= is_small.sum():
        return []
    starts = np.flatnonzero((ticks < 0) | (steps > 2 * _LARGEST_ERROR)) + 1
    return [run.tolist() for run in np.split(rows, starts)]


def mean_temperature(T: Array, time: Array, name: str, where: Location) -> tuple[float, Notice]:
    """Of readings that differ. A ramp, or a slip, has no mean that would serve."""
    mean, within = float(T.mean()), f" within {name!r}" * bool(name)
    extent = f"from {T.min():.6g} to {T.max():.6g} K"
    drifts = (
        len(T) >= _FEWEST_FOR_A_DRIFT
        and np.ptp(T) > _SCATTER * mean
        and abs(np.corrcoef(T, time.argsort().argsort())[0, 1]) > _DRIFT_CORRELATION
    )
    if drifts or T.std() > _SCATTER * mean or abs(T - mean).max() > _LARGEST_ERROR * mean:
        raise InputError(
            f"T changes{within}, {extent}, which is more than a thermostat's scatter",
            "Give each experiment one value, and name it in a column 'experiment'; or leave the "
            "column out, and give a ramp with --temperature-history.",
            where,
        )
    return mean, Notice(f"T scatters{within} {extent}; its mean, {mean:.6g} K, is used", where)
