"""A sweep's finished cases on disk: a line of JSON that describes the sweep, then one a case."""

import hashlib
import json
import math
import os
import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.job import Job, Outcome
from kinetix.analysis.sweep.outlets import Leaving
from kinetix.errors import InputError, Location
from kinetix.formats.text import PathLike, check_output, unwritable, write_text
from kinetix.mechanism.keywords import SETTINGS
from kinetix.reactors.case import merged

_FORMAT, _VERSION = "kinetix sweep checkpoint", 2
_LONGEST_LINE = 1_000_000
_SECONDS_BETWEEN_SYNCS = 2.0
_START_AGAIN = "Delete it to start again, or name another with --checkpoint."


def _content(value: Any) -> Iterator[str]:
    """The numbers and names in a value, without its remarks or the names of any code.

    Fields at their defaults are left out, so that a new field leaves old checkpoints valid.
    """
    if isinstance(value, bool | str | None):
        yield str(value)
    elif isinstance(value, int | float | np.number):
        yield f"{value:.11g}"
    elif is_dataclass(value):
        for position, field in enumerate(fields(value)):
            part = getattr(value, field.name)
            default = field.default if field.default_factory is MISSING else field.default_factory()
            is_default = not isinstance(part, np.ndarray) and part == default
            if field.compare and field.name != "note" and not is_default:
                yield from (f"{position}=", *_content(part))
    elif isinstance(value, Iterable):
        for part in value.items() if isinstance(value, Mapping) else value:
            yield from ("(", *_content(part), ")")


def _digest(value: Any) -> str:
    digest = hashlib.sha256()
    for word in _content(value):
        digest.update(f"{word} ".encode())
    return digest.hexdigest()[:32]


def _description(job: Job, cases: Cases) -> dict[str, Any]:
    mechanism = job.mechanism
    settings = merged(mechanism.simulation, cases.settings(job.settings, 0)).given()
    shared = {name: settings[name] for name in sorted(settings) if name not in cases.state}
    shared |= {name: _digest(shared[name]) for name in shared if SETTINGS[name].form == "history"}
    shared |= {"residence_time": "extinction"} if job.at_extinction else {}
    columns = sorted({**cases.amounts, **cases.state}.items())
    return {
        "mechanism": _digest([mechanism.species, mechanism.reactions, mechanism.falloff]),
        "cases": _digest(columns),
        "settings": json.loads(json.dumps(shared)),
    }


def _is_delay(value: Any) -> bool:
    return value is None or (isinstance(value, float) and 0 < value < math.inf)


def _are_numbers(values: Any, count: int) -> bool:
    is_list = isinstance(values, list) and len(values) == count
    return is_list and all(type(value) is float and math.isfinite(value) for value in values)


def _is_outlet(value: Any, species: int) -> bool:
    match value:
        case [*state, fractions, []]:
            return _are_numbers(state, 3) and _are_numbers(fractions, species)
        case [*steady, [period, lowest, highest, T_range]]:
            are_ranges = _are_numbers(lowest, species) and _are_numbers(highest, species)
            are_ranges &= T_range is None or _are_numbers(T_range, 2)
            return are_ranges and _is_delay(period) and _is_outlet([*steady, []], species)
    return False


class Checkpoint:
    """Reading and appending. A line that a kill cut short is dropped.

    `without_stages` counts the cases read in the form of version 1, which has no first stage.
    """

    def __init__(self, path: PathLike, job: Job, cases: Cases, inputs: Iterable[PathLike]) -> None:
        check_output(path, inputs)
        self._path, self._count = Path(path), cases.count
        self._species = len(job.mechanism.species)
        self._header = {"format": _FORMAT, "version": _VERSION, **_description(job, cases)}
        self._synced, self.without_stages = time.monotonic(), 0

    def finished(self) -> Iterator[tuple[int, Outcome]]:
        if not self._path.exists() or not self._path.stat().st_size:
            return
        try:
            with self._path.open("r+b") as stream:
                self._check_header(stream.readline(_LONGEST_LINE))
                end = stream.tell()
                for number, line in enumerate(stream, 2):
                    if line.endswith(b"\n"):
                        end += len(line)
                        yield self._entry(line, number)
                stream.truncate(end)
        except OSError as error:
            raise unwritable(self._path, error) from None

    def _check_header(self, line: bytes) -> None:
        where = Location(str(self._path), 1)
        try:
            header = dict(json.loads(line))
            settings = dict(header["settings"])
        except (ValueError, TypeError, KeyError, RecursionError):
            header = {}
        if header.get("format") != _FORMAT or not line.endswith(b"\n"):
            raise InputError("this is not the checkpoint of a sweep", "Name another file.", where)
        if header.get("version") not in range(1, _VERSION + 1):
            raise InputError("a later Kinetix wrote this checkpoint", "Upgrade Kinetix.", where)
        ours: Any = self._header["settings"]
        changes = [
            f"the {key}" for key in ("mechanism", "cases") if header.get(key) != self._header[key]
        ]
        changes += [key for key in {**ours, **settings} if ours.get(key) != settings.get(key)]
        if changes:
            cause = f"the checkpoint is of another sweep: {' and '.join(changes)} changed"
            raise InputError(cause, _START_AGAIN, where)

    def _entry(self, line: bytes, number: int) -> tuple[int, Outcome]:
        try:
            entry = json.loads(line)
        except (ValueError, RecursionError):
            entry = None
        match entry:
            case [int(index), delay, bool(has_failed), str(note), *first_stage] if (
                0 <= index < self._count
                and len(first_stage) <= 1
                and all(map(_is_delay, (delay, *first_stage)))
            ):
                self.without_stages += not first_stage
                return index, Outcome(delay, has_failed, note, *first_stage)
            case [int(index), None, False, str(note), None, outlet] if (
                0 <= index < self._count and _is_outlet(outlet, self._species)
            ):
                return index, Outcome(None, False, note, None, Leaving(*outlet))
        raise InputError(
            "this line of the checkpoint is damaged",
            "Delete the line, and its case is run again.",
            Location(str(self._path), number),
        )

    def append(self, indices: Iterable[int], outcomes: Iterable[Outcome]) -> None:
        if not self._path.exists() or not self._path.stat().st_size:
            write_text(self._path, json.dumps(self._header) + "\n")
        lines = (
            json.dumps([index, *(outcome if outcome.outlet else outcome[:-1])])
            for index, outcome in zip(indices, outcomes, strict=True)
        )
        try:
            with self._path.open("ab") as stream:
                stream.write("".join(f"{line}\n" for line in lines).encode())
                # Closing is enough against a kill. Against a power cut, the disk is waited for.
                if time.monotonic() > self._synced + _SECONDS_BETWEEN_SYNCS:
                    stream.flush()
                    os.fsync(stream.fileno())
                    self._synced = time.monotonic()
        except OSError as error:
            raise unwritable(self._path, error) from None
