"""What `compare` returns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kinetix.errors import Notice
from kinetix.formats.experiments.model import Experiment
from kinetix.results import Result, plain, with_gaps
from kinetix.thermo.model import Array

_HEADINGS = (
    *("mechanism", "file", "point", "quantity", "measured", "simulated", "sigma", "residual"),
    *("unit", "scale", "T (K)", "P (Pa)", "time (s)", "note"),
)


def _no_points() -> Array:
    return np.zeros(0)


@dataclass(frozen=True, eq=False, kw_only=True)
class FileComparison:
    """One file against one mechanism, with arrays over its points in K, Pa, s and mole fractions.

    `measured`, `simulated`, `sigma` and `residuals` are keyed by `delay` or the file's names of
    species, and have NaN where there is no value. Those in `logarithmic` are compared by their
    logarithms, of which their sigma is. `missing` counts the measured values with no residual.
    `settings` has, for each point, the keywords of its run for `simulate` or `sensitivities`;
    they are empty where no one run gives the value.
    `refused` says why the file could not be used.
    """

    file: str
    refused: str | None = None
    source: str = ""
    apparatus: str | None = None
    measurement: str | None = None
    reactor: str | None = None
    ignition: str | None = None
    species: Mapping[str, str | None] = field(default_factory=dict)
    T: Array = field(default_factory=_no_points)
    P: Array = field(default_factory=_no_points)
    time: Array | None = None
    T_compressed: Array | None = None
    P_compressed: Array | None = None
    time_shift: float | None = None
    measured: Mapping[str, Array] = field(default_factory=dict)
    simulated: Mapping[str, Array] = field(default_factory=dict)
    sigma: Mapping[str, Array] = field(default_factory=dict)
    logarithmic: tuple[str, ...] = ()
    residuals: Mapping[str, Array] = field(default_factory=dict)
    error: float | None = None
    bias: float | None = None
    errors: Mapping[str, float | None] = field(default_factory=dict)
    values: int = 0
    missing: int = 0
    failed: Sequence[bool] = ()
    notes: Sequence[str] = ()
    assumptions: tuple[str, ...] = ()
    repeats: str | None = None
    settings: Sequence[Mapping[str, Any]] = field(default=(), repr=False)
    # For the plot: the file as it was read, and a time profile between the measured points.
    experiment: Experiment | None = field(default=None, repr=False)
    profile: tuple[Array, Mapping[str, Array]] | None = field(default=None, repr=False)

    def largest_miss(self) -> tuple[str, int] | None:
        """The quantity with the largest residual, and its point, counted from 0."""
        sizes = {name: np.nan_to_num(np.abs(own), nan=-1.0) for name, own in self.residuals.items()}
        name = max(sizes, key=lambda name: sizes[name].max(), default=None)
        return None if name is None or sizes[name].max() < 0 else (name, int(sizes[name].argmax()))

    def _rows(self) -> Iterator[tuple[object, ...]]:
        if self.refused:
            yield (self.file, *[None] * (len(_HEADINGS) - 3), self.refused)
            return
        times = self.T * np.nan if self.time is None else self.time
        state = [*zip(*map(with_gaps, (self.T, self.P, times)), strict=True)]
        assert self.experiment
        for name, series in self.experiment.series.items():
            unit = "mol/mol" if series.species else "s"
            scale = "logarithmic" if name in self.logarithmic else "linear"
            tables = (self.measured, self.simulated, self.sigma, self.residuals)
            rows = zip(*(with_gaps(table[name]) for table in tables), strict=True)
            for index, cells in enumerate(rows):
                details = (unit, scale, *state[index], self.notes[index])
                yield (self.file, index + 1, name, *cells, *details)


def _without_nan(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nan(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_without_nan(item) for item in value]
    return None if value != value else value


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Comparison(Result):
    """A mechanism against measurements, with an entry in `files` for each file in order.

    `error` is the mean square of the residuals in standard deviations, with each quantity of each
    file counting alike, and `bias` is their mean. Of the measured `values`, so many are `missing`
    from both, and `refused` files give none. `against` holds the same for the other mechanisms;
    `common_error` is then the error over only the values that all of them give.
    """

    mechanism: str
    error: float | None
    bias: float | None
    values: int
    missing: int
    refused: int
    files: tuple[FileComparison, ...]
    against: "tuple[Comparison, ...]" = ()
    common_error: float | None = None
    warnings: tuple[Notice, ...] = ()

    def to_columns(self) -> dict[str, list[Any]]:
        """A row for each mechanism and value, and one for each refused file."""
        rows = [
            (one.mechanism, *row)
            for one in (self, *self.against)
            for file in one.files
            for row in file._rows()
        ]
        return {heading: [row[n] for row in rows] for n, heading in enumerate(_HEADINGS)}

    def _amended(self) -> dict[str, Any]:
        return {name: _without_nan(plain(getattr(self, name))) for name in ("files", "against")}
