"""A quantity imposed along time or along a tube: rows, with straight lines between them.

A history is held as the text `0.0:300.0,10.0:400.0`, which every file and checkpoint can carry.
"""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location
from kinetix.thermo.model import Array

LENGTH = units.Kind("length", "m", "'25 cm'")
VOLUME = units.Kind("volume", "L", "'100 mL'")

# Beside degrees Celsius, a bare temperature below this is hardly in kelvin.
_COLDEST_BARE = 200.0
_STARTS_WITH_A_ROW = re.compile(r"\s*[+-]?\.?\d[^:/\\]*:")


class Form(NamedTuple):
    """What the two columns of a history hold."""

    along: units.Kind
    quantity: units.Kind
    example: str


FORMS = {
    "volume_history": Form(units.TIME, VOLUME, "0:10,30ms:1,100ms:1.1"),
    "temperature_history": Form(units.TIME, units.TEMPERATURE, "0:300,10min:400"),
    "temperature_profile": Form(LENGTH, units.TEMPERATURE, "0:300,20cm:1300,60cm:400"),
}


def is_path(value: object) -> bool:
    if isinstance(value, str):
        return not _STARTS_WITH_A_ROW.match(value)
    return isinstance(value, os.PathLike)


def read_history(name: str, value: Any) -> str:
    form, places = FORMS[name], None
    has_headings = hasattr(value, "items") and all(
        isinstance(cells, Iterable) and not isinstance(cells, str) for _, cells in value.items()
    )
    if is_path(value) or has_headings:
        # Files are read by a higher layer, which only a run that names one waits for.
        rows, places = import_module("kinetix.formats.tables.histories").read_rows(value, form)
    else:
        rows = _listed_rows(value, form)
    _check(rows, form, places)
    return ",".join([f"{at!r}:{level!r}" for at, level in rows.tolist()])


def _listed_rows(value: Any, form: Form) -> Array:
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.shape[1:] == (2,):
        return value.astype(float)
    remedy = f'Give a table file, or rows like "{form.example}".'
    if isinstance(value, str):
        value = value.split(",")
    if not isinstance(value, Iterable):
        raise InputError(f"{value!r} is not a history", remedy)
    rows, typed = [], []
    for row in value.items() if isinstance(value, Mapping) else value:
        pair = row.split(":") if isinstance(row, str) else row
        if not isinstance(pair, Sequence | np.ndarray) or len(pair) != 2:
            cause = f"{row!r} is not one {form.along.name} with its {form.quantity.name}"
            raise InputError(cause, remedy)
        rows.append((units.quantity(pair[0], form.along), units.quantity(pair[1], form.quantity)))
        typed.append(pair)
    for column, kind in enumerate((form.along, form.quantity)):
        _check_units([pair[column] for pair in typed], kind)
    return np.array(rows).reshape(-1, 2)


def _check_units(cells: Sequence[Any], kind: units.Kind) -> None:
    """In `0:20,10:50,30min:80C`, nobody means 20 K or 10 s. In `0,20ms,0.1` there is no doubt."""
    if kind is VOLUME or not any(isinstance(cell, str) for cell in cells):
        return
    parts = [units.split_quantity(cell, kind) for cell in cells]
    read = np.array([units.quantity(cell, kind) for cell in cells])
    for other in dict.fromkeys(unit for _, unit in parts if unit):
        meant = np.array([units.quantity(f"{n!r} {unit or other}", kind) for n, unit in parts])
        doubted = read[meant != read]
        if kind is units.TEMPERATURE:
            doubted = doubted[doubted < _COLDEST_BARE]
        elif (np.diff(meant) <= 0).any():
            continue
        if len(doubted):
            cause = f"one {kind.name} is in {other}, and {doubted[0]:g} has no unit"
            raise InputError(cause, f"Give every {kind.name} its unit.")


def _check(rows: Array, form: Form, places: Sequence[Location] | None) -> None:
    def refuse(faults: Any, cause: Callable[[int], str], remedy: str) -> None:
        if faults.any():
            row = int(faults.argmax()) + len(rows) - len(faults)
            named = cause(row) if places else f"in row {row + 1}, {cause(row)}"
            raise InputError(named, remedy, places[row] if places else None)

    if len(rows) < 2:
        raise InputError("a history needs two rows or more", f'Write it like "{form.example}".')
    along, name = rows[:, 0], form.quantity.name
    refuse(~np.isfinite(rows).all(axis=1), lambda _: "a value is not finite", "Leave the row out.")
    refuse(rows[:, 1] <= 0, lambda _: f"the {name} is not above zero", "Leave the row out.")
    refuse(
        np.diff(along) <= 0,
        lambda row: (
            f"the {form.along.name} goes from {along[row - 1]:.9g} to {along[row]:.9g} "
            f"{form.along.unit}, and must rise"
        ),
        "Sort the rows, and give a sudden change a short ramp.",
    )


@lru_cache(maxsize=16)
def history_rows(history: str) -> tuple[Array, Array]:
    """The two columns of what `read_history` gave."""
    numbers = np.array(history.replace(":", ",").split(","), dtype=float)
    numbers.flags.writeable = False
    return numbers[::2], numbers[1::2]
