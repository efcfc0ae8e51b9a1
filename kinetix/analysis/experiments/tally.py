"""From the outcomes of the runs to a `Comparison`: the scores, the counts and the warnings."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from kinetix.analysis.experiments import scans, scores
from kinetix.analysis.experiments.conditions import Setup, compressed_state
from kinetix.analysis.experiments.result import Comparison, FileComparison
from kinetix.analysis.experiments.runs import Outcomes, Task
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.experiments.model import Experiment
from kinetix.mechanism.model import Mechanism


@dataclass
class Entry:
    """One file for one mechanism, on its way."""

    file: str
    experiment: Experiment | None = None
    refusal: InputError | None = None
    setup: Setup | None = None
    outcomes: Outcomes | None = None
    tasks: list[Task] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


def tally(
    mechanisms: Sequence[Mechanism],
    table: Sequence[Sequence[Entry]],
    experiments: Sequence[Experiment],
    pairs: Iterable[tuple[str, str]],
) -> Comparison:
    """`table` has a row for each mechanism. `pairs` are those of the map."""
    repeats, labels = _repeats(experiments), _labels(mechanisms)
    results = [
        _summed(label, [_scored(entry, repeats.get(entry.file)) for entry in row])
        for label, row in zip(labels, table, strict=True)
    ]
    warnings = [*_warnings_on_files(experiments, pairs, repeats)]
    for label, row, result in zip(labels, table, results, strict=True):
        warnings += _warnings_on_runs(row, result.files, f"with {label}, " * (len(labels) > 1))
    results = _with_common_errors(results) if len(results) > 1 else results
    return replace(results[0], against=tuple(results[1:]), warnings=(*dict.fromkeys(warnings),))


def _labels(mechanisms: Sequence[Mechanism]) -> list[str]:
    """Many mechanisms are named `gas` or `chem`, so their files may have to tell them apart."""
    paths = [
        Path(mechanism.files[0] if mechanism.files else mechanism.name) for mechanism in mechanisms
    ]
    for labels in (
        [mechanism.name for mechanism in mechanisms],
        [path.stem for path in paths],
        [f"{path.parent.name}/{path.name}" for path in paths],
    ):
        if len({*labels}) == len(labels):
            return labels
    return [f"{mechanism.name} {number}" for number, mechanism in enumerate(mechanisms, 1)]


def _repeats(experiments: Iterable[Experiment]) -> dict[str, str]:
    """For each file whose points are those of an earlier one, the name of that."""
    first: dict[object, str] = {}
    repeats = {}
    for experiment in experiments:
        rows = (
            f"{name} {value:.5g} {point.T:.5g} {point.P:.4g} {point.time} {point.ignition} "
            + " ".join(f"{share:.2g}" for share in sorted(point.mixture.values()))
            for name, series in experiment.series.items()
            for point, value in zip(experiment.points, series.values.tolist(), strict=True)
        )
        earlier = first.setdefault(frozenset(Counter(rows).items()), experiment.file)
        if earlier != experiment.file:
            repeats[experiment.file] = earlier
    return repeats


def _scored(entry: Entry, repeats: str | None) -> FileComparison:
    if (experiment := entry.experiment) is None:
        return FileComparison(file=entry.file, refused=str(entry.refusal))
    points, series = experiment.points, experiment.series
    T, P, time = np.array([(point.T, point.P, point.time) for point in points], dtype=float).T
    along = scans.scanned(experiment, T, P).values
    sigma = {name: scores.standard_deviations(experiment, s, along) for name, s in series.items()}
    values = sum(int(np.count_nonzero(~np.isnan(own.values))) for own in series.values())
    rules = dict.fromkeys(str(point.ignition) for point in points if point.ignition)
    read = FileComparison(
        file=entry.file,
        source=experiment.source,
        apparatus=experiment.apparatus.value,
        measurement=experiment.measurement.value,
        ignition="; ".join(rules) or None,
        T=T,
        P=P,
        time=None if rules else time,
        measured={name: own.values for name, own in series.items()},
        simulated={name: np.full(len(points), np.nan) for name in series},
        sigma=sigma,
        logarithmic=tuple(name for name, own in series.items() if own.is_relative),
        values=values,
        missing=values,
        repeats=repeats,
        experiment=experiment,
    )
    if (setup := entry.setup) is None or (outcomes := entry.outcomes) is None:
        return replace(read, refused=str(entry.refusal))
    found = {n: scores.residuals(own, outcomes.values[n], sigma[n]) for n, own in series.items()}
    T_compressed, P_compressed = compressed_state(setup) or (None, None)
    assumptions = (*experiment.assumptions, *entry.assumptions, *outcomes.assumptions)
    return replace(
        read,
        reactor=setup.reactor,
        species=setup.names,
        T_compressed=T_compressed,
        P_compressed=P_compressed,
        time_shift=outcomes.time_shift,
        simulated=outcomes.values,
        residuals=found,
        **scores.score(found.values())._asdict(),
        errors={name: scores.score([own]).error for name, own in found.items()},
        missing=values - sum(int(np.count_nonzero(~np.isnan(own))) for own in found.values()),
        failed=tuple(outcomes.failed),
        notes=tuple(outcomes.notes),
        assumptions=(*dict.fromkeys([*assumptions, *_assumed_in_scoring(experiment)]),),
        settings=tuple(outcomes.settings),
        profile=outcomes.profile,
    )


def _assumed_in_scoring(experiment: Experiment) -> Iterator[str]:
    for name, own in experiment.series.items():
        if np.isnan(own.sigma[own.values > 0]).any():
            yield "Sigma is estimated, since the file does not give it."
        if own.was_concentration:
            yield "Concentrations are divided by the total at the start."
        if own.is_relative and (count := np.count_nonzero(own.values <= 0)):
            yield f"The sigma of {name} is relative, and {count} of its values have no logarithm."


def _counted(files: Sequence[FileComparison]) -> list[FileComparison]:
    """A repeat counts only where the file that it repeats was refused."""
    used = {file.file for file in files if not file.refused}
    return [file for file in files if not file.refused and file.repeats not in used]


def _summed(label: str, files: Sequence[FileComparison]) -> Comparison:
    counted = _counted(files)
    return Comparison(
        mechanism=label,
        **scores.score(own for file in counted for own in file.residuals.values())._asdict(),
        values=sum(file.values for file in counted),
        missing=sum(file.missing for file in counted),
        refused=sum(bool(file.refused) for file in files),
        files=tuple(files),
    )


def _with_common_errors(results: Sequence[Comparison]) -> list[Comparison]:
    """A mechanism must not gain by the points at which it fails."""
    counted = [{file.file: file for file in _counted(result.files)} for result in results]
    gaps = {
        (file, name): 0 * sum(own[file].residuals[name] for own in counted)
        for file, first in counted[0].items()
        if all(file in own for own in counted)
        for name in first.residuals
    }
    sets = (
        (own[file].residuals[name] + gap for (file, name), gap in gaps.items()) for own in counted
    )
    return [
        replace(result, common_error=scores.score(own).error)
        for result, own in zip(results, sets, strict=True)
    ]


def _warnings_on_files(
    experiments: Sequence[Experiment], pairs: Iterable[tuple[str, str]], repeats: Mapping[str, str]
) -> Iterator[Notice]:
    names = {name.lower() for experiment in experiments for name in experiment.substances}
    for name in (name for name, _ in pairs if name.lower() not in names):
        yield Notice(f"map: no file has a species named {name!r}")
    for experiment in experiments:
        yield from experiment.warnings
    for file, earlier in repeats.items():
        yield Notice(f"the points are those of {earlier}, and count once in all", Location(file))


def _warnings_on_runs(
    entries: Sequence[Entry], files: Sequence[FileComparison], prefix: str
) -> Iterator[Notice]:
    for entry, file in zip(entries, files, strict=True):
        if refusal := entry.refusal:
            yield Notice(f"not used: {refusal.cause}. {refusal.remedy}", refusal.where)
        yield from entry.warnings
        kinds: dict[str, list[int]] = {}
        for index, note in enumerate(file.notes):
            if note:
                kinds.setdefault(re.sub(r"\d[\d.,e+-]*", "", note), []).append(index)
        for first, *others in kinds.values():
            assert entry.experiment
            more = f" and {len(others):,} more of {len(file.notes):,}" if others else ""
            verb = " failed" if file.failed[first] else ""
            message = f"{prefix}point {first + 1}{more}{verb}: {file.notes[first]}"
            yield Notice(message, entry.experiment.points[first].where)
