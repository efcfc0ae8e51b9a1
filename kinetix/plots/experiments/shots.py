"""Databases give each shot of a compression machine a file, but a paper draws them together."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from kinetix.analysis.experiments.result import FileComparison
from kinetix.analysis.experiments.scores import score
from kinetix.formats.experiments.model import DELAY
from kinetix.plots.experiments.panels import plotted_state

# One file against each of the mechanisms.
Row = Sequence[FileComparison]


def with_single_shots_joined(rows: Iterable[Row]) -> list[Row]:
    """Those of one source, apparatus and mixture's species, if each mechanism could use them."""
    groups = defaultdict[object, list[Row]](list)
    for row in rows:
        file = row[0]
        is_shot = len(file.T) == 1 and [*file.measured] == [DELAY]
        is_used = not any(own.refused for own in row)
        kind = (file.source, file.apparatus, file.ignition, frozenset(file.species))
        groups[kind if is_shot and is_used else file.file].append(row)
    return [
        [_joined(files) for files in zip(*group, strict=True)] if group[1:] else group[0]
        for group in groups.values()
    ]


def _joined(files: Sequence[FileComparison]) -> FileComparison:
    first, experiments = files[0], [file.experiment for file in files if file.experiment]
    tables: dict[str, Any] = {
        key: {DELAY: np.concatenate([getattr(file, key)[DELAY] for file in files])}
        for key in ("measured", "simulated", "sigma", "residuals")
    }
    T, P = np.concatenate([plotted_state(file) for file in files], axis=1)
    stated = np.concatenate([own.series[DELAY].uncertainty for own in experiments])
    series = replace(experiments[0].series[DELAY], uncertainty=stated)
    points = tuple(own.points[0] for own in experiments)
    error = score(tables["residuals"].values()).error
    return replace(
        first,
        file=f"{Path(first.file).name[:24]} and {len(files) - 1} more",
        error=error,
        errors={DELAY: error},
        experiment=replace(experiments[0], points=points, series={DELAY: series}),
        T=T,
        P=P,
        T_compressed=None if first.T_compressed is None else T,
        P_compressed=None if first.P_compressed is None else P,
        **tables,
    )
