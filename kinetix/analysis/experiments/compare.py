"""`compare`: read the files, run their points for each mechanism, and score the outcome."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

import numpy as np

from kinetix.analysis.experiments.conditions import read_reactor, set_up
from kinetix.analysis.experiments.matching import Matcher, NameMap, read_map
from kinetix.analysis.experiments.result import Comparison
from kinetix.analysis.experiments.runs import Outcomes, Task, tasks
from kinetix.analysis.experiments.tally import Entry, tally
from kinetix.analysis.sweep.workers import MAX_WORKERS
from kinetix.errors import InputError, Location, announce
from kinetix.formats.experiments.files import find_files, read_experiment
from kinetix.formats.experiments.model import Experiment
from kinetix.formats.text import PathLike
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings, read_settings
from kinetix.numerics.compiled.processes import available_cores
from kinetix.reactors.simulate import check_mechanism
from kinetix.units import Quantity

# Called with the number of points finished and the number in all.
PointProgress = Callable[[int, int], None]
# A file as it was read, or its name and why it could not be.
Reading = Experiment | tuple[str, InputError]

_SECONDS_BETWEEN_LOOKS = 0.5
_REFUSALS_NAMED = 20


class _Abandoned(Exception):
    """Ends a thread's run once nobody waits for it."""


def compare(
    mechanism: Mechanism,
    files: PathLike | Iterable[PathLike],
    *,
    map: NameMap | None = None,
    against: Mechanism | Sequence[Mechanism] = (),
    reactor: str | None = None,
    rtol: Quantity | None = None,
    atol: Quantity | None = None,
    workers: int | None = None,
    progress: PointProgress | None = None,
) -> Comparison:
    """Simulate the experiments in ChemKED, ReSpecTh or CSV files, and score the mechanism on them.

    A point that fails, or a file that cannot be used, is counted and does not stop the rest.

    Args:
        files: paths of files, or of folders to search.
        map: names in the files with their names in the mechanism, as {"n-butanol": "nc4h9oh"}.
        against: other mechanisms to run on the same points.
        reactor: constant-volume, constant-pressure or isothermal-constant-pressure, in place of
            the model that goes with a shock tube or a flow reactor.
        rtol, atol: the tolerances of `simulate`.
        workers: the number of threads; by default one for each core.
        progress: called as points finish, with their number and the number in all.

    Raises:
        InputError: if no file can be used with any of the mechanisms.
    """
    others = [*against] if isinstance(against, list | tuple) else [against]
    options = {"map": map, "reactor": reactor, "rtol": rtol, "atol": atol, "workers": workers}
    result = compare_readings([mechanism, *others], read_files(files), progress, **options)  # type: ignore[list-item]
    announce(result.warnings)
    return result


def read_files(files: PathLike | Iterable[PathLike]) -> list[Reading]:
    readings: list[Reading] = []
    for path in find_files(files):
        try:
            readings.append(read_experiment(path))
        except InputError as error:
            readings.append((str(path), error))
    return readings


def files_read(readings: Iterable[Reading]) -> Iterator[str]:
    for own in readings:
        yield from (own.file, *own.other_files) if isinstance(own, Experiment) else own[:1]


def compare_readings(
    mechanisms: Sequence[Mechanism],
    readings: Sequence[Reading],
    progress: PointProgress | None,
    **options: Any,
) -> Comparison:
    """`options` are the keywords of `compare`."""
    for mechanism in mechanisms:
        _check_is_gas_mechanism(mechanism)
    workers = _count_workers(options["workers"])
    shared = read_settings({name: options[name] for name in ("rtol", "atol")}).given()
    pairs, reactor = read_map(options["map"], mechanisms), read_reactor(options["reactor"])
    experiments = [reading for reading in readings if isinstance(reading, Experiment)]
    table = []
    for mechanism in mechanisms:
        # Its own block of settings is for another run.
        if mechanism.simulation != Settings():
            mechanism = replace(mechanism, simulation=Settings())
        matcher = Matcher(mechanism, pairs, experiments)
        table.append([_entry(own, mechanism, matcher, reactor, shared) for own in readings])
    entries = [entry for row in table for entry in row]
    if all(entry.refusal for entry in entries):
        raise _nothing_usable(entries)
    _run_all([task for entry in entries for task in entry.tasks], workers, progress)
    return tally(mechanisms, table, experiments, pairs)


def _check_is_gas_mechanism(mechanism: Mechanism) -> None:
    check_mechanism(mechanism)
    if bare := mechanism.without_thermo:
        raise InputError(
            f"these experiments need thermo data for every species, and {bare[0]} has none",
            "Add them, or fit the scheme to concentrations with `kinetix fit rates`.",
            Location(mechanism.files[0]) if mechanism.files else None,
        )


def _count_workers(workers: object) -> int:
    if workers is None:
        return available_cores()
    if not (isinstance(workers, int | np.integer) and 1 <= workers <= MAX_WORKERS):
        raise InputError(f"workers: {workers!r} is out of range", f"Give 1 to {MAX_WORKERS}.")
    return int(workers)


def _entry(
    reading: Reading,
    mechanism: Mechanism,
    matcher: Matcher,
    reactor: str | None,
    shared: Mapping[str, Any],
) -> Entry:
    if not isinstance(reading, Experiment):
        return Entry(reading[0], refusal=reading[1])
    try:
        matches = matcher.match(reading)
        setup = set_up(mechanism, reading, matches, reactor, shared)
        outcomes = Outcomes.for_points_of(setup)
        work = tasks(setup, outcomes)
    except InputError as error:
        return Entry(reading.file, reading, error.at(Location(reading.file)))
    said = (matches.assumptions, matches.warnings)
    return Entry(reading.file, reading, None, setup, outcomes, work, *said)


def _nothing_usable(entries: Sequence[Entry]) -> InputError:
    refusals = {str(entry.refusal): entry.refusal for entry in entries if entry.refusal}
    if len(refusals) == 1:
        return refusals.popitem()[1]
    lines = [*refusals][:_REFUSALS_NAMED]
    if more := len(refusals) - len(lines):
        lines.append(f"and {more:,} more")
    return InputError("no file can be used", "\n  ".join(["The causes are these:", *lines]))


def _run_all(work: Sequence[Task], workers: int, progress: PointProgress | None) -> None:
    """Compiled code releases the interpreter, so threads use every core and share the tables."""
    is_over, done, total = threading.Event(), 0, sum(task.points for task in work)

    def check(*_: float) -> None:
        if is_over.is_set():
            raise _Abandoned

    def finished() -> Iterator[Task]:
        if workers == 1:
            for task in work:
                task.run(check)
                yield task
            return
        running = {threads.submit(task.run, check): task for task in work}
        while running:
            for future in wait(running, _SECONDS_BETWEEN_LOOKS, FIRST_COMPLETED).done:
                future.result()
                yield running.pop(future)

    threads = ThreadPoolExecutor(workers)
    try:
        for task in finished():
            done += task.points
            if progress:
                progress(done, total)
    finally:
        is_over.set()
        threads.shutdown(cancel_futures=True)
