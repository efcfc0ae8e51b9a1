"""Which condition the points of a file scan, and which of them lie on one curve."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kinetix.constants import BAR
from kinetix.formats.experiments.model import Experiment, Measurement
from kinetix.thermo.model import Array

TEMPERATURE, TIME, RESIDENCE_TIME = "T (K)", "time (s)", "residence time (s)"
PRESSURE = "P (bar)"

# A temperature that varies by less than this share is only not quite constant.
_STEADY_T = 0.01
# Pressures or amounts belong to different curves if there is a gap of this factor between them.
_GAP = 1.4


class Scan(NamedTuple):
    label: str
    values: Array


def _amounts(experiment: Experiment) -> list[Scan]:
    names = dict.fromkeys(name for point in experiment.points for name in point.mixture)
    return [
        Scan(f"initial {name}", np.array([p.mixture.get(name, 0.0) for p in experiment.points]))
        for name in names
    ]


def _spread(values: Array) -> float:
    known = values[~np.isnan(values)]
    return float(np.ptp(known) / np.abs(known).max()) if known.any() else 0.0


def scanned(experiment: Experiment, T: Array, P: Array) -> Scan:
    """Time for a profile; else T if it varies; else whatever varies most."""
    times = np.array([point.time for point in experiment.points], dtype=float)
    if experiment.measurement is Measurement.PROFILE:
        return Scan(TIME, times)
    others = [Scan(RESIDENCE_TIME, times), Scan(PRESSURE, P / BAR), *_amounts(experiment)]
    widest = max(others, key=lambda scan: _spread(scan.values))
    is_by_T = _spread(T) > _STEADY_T or _spread(widest.values) < 10 * _spread(T) + _STEADY_T
    return Scan(TEMPERATURE, T) if is_by_T else widest


def curves(experiment: Experiment, scan: Scan, P: Array) -> list[tuple[str, NDArray[np.intp]]]:
    """For each pressure and mixture: a label, and its points in the order of the scan."""
    amounts = [] if scan.label.startswith("initial") else _amounts(experiment)
    pressures = [] if scan.label == PRESSURE else [Scan(PRESSURE, P / BAR)]
    known = np.flatnonzero(~np.isnan(scan.values + P))
    groups = [("", known[np.argsort(scan.values[known], kind="stable")])]
    for label, values in (*pressures, *amounts):
        levels = np.unique(values[known])
        edges = levels[1:][levels[1:] > _GAP * levels[:-1]]
        bands, parts = np.searchsorted(edges, values, side="right"), []
        for title, rows in groups:
            present = np.unique(bands[rows])
            for own in (rows[bands[rows] == band] for band in present):
                mean = values[own].mean()
                text = f"{mean:.3g} bar" if label == PRESSURE else f"{100 * mean:.3g} % {label[8:]}"
                parts.append((", ".join(filter(None, [title, text * (len(present) > 1)])), own))
        groups = parts
    return groups
