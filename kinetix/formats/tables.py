"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.table_layout import split_heading, split_table
from kinetix.formats.text import PathLike, atomic_path, read_text
from kinetix.thermo.model import Array

TEMPERATURE_HEADINGS = ("t", "temp", "temperature")

# A spreadsheet would run a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _inert(text: str) -> str:
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def write_csv(path: PathLike, columns: Mapping[str, Iterable[Any]]) -> None:
    """One row of headings, then texts and numbers that read back exactly. A `.tsv` gets tabs."""
    delimiter = "\t" if Path(path).suffix.lower() == ".tsv" else ","
    with atomic_path(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
        for row in chain([columns], zip(*columns.values(), strict=True)):
            writer.writerow([_inert(cell) if isinstance(cell, str) else cell for cell in row])


@dataclass(frozen=True)
class Column:
    """The cells under a heading such as `P (Torr)`, with points for their decimal marks."""

    unit: str
    cells: tuple[str, ...]
    where: Location
    rows: tuple[Location, ...]
    notices: tuple[Notice, ...] = ()

    def numbers(self) -> list[float]:
        numbers = []
        for cell, where in zip(self.cells, self.rows, strict=True):
            try:
                numbers.append(units.quantity(cell, units.NUMBER))
            except InputError:
                remedy = "Write it like -1500.5 or 1.5e3" if cell else "Fill the empty cell"
                cause = f"{cell!r} is not a number"
                raise InputError(cause, f"{remedy}, or leave the row out.", where) from None
        return numbers

    def quantities(self, kind: units.Kind) -> Array:
        """The values, all above zero, in the unit of `kind`."""
        try:
            units.quantity(f"1 {self.unit}", kind)
        except InputError:
            raise InputError(
                f"{self.unit!r} is not a unit of this {kind.name}",
                f"Head the column with a plain unit like {kind.unit}, in its usual letter case "
                "and with no factor.",
                self.where,
            ) from None
        # A few kelvin, given to three decimals, are no temperature of a gas.
        if self.notices and kind is units.TEMPERATURE and self.unit in ("", "K"):
            remedy = "Take the marks between thousands out."
            raise InputError(self.notices[0].message, remedy, self.notices[0].where)
        values = []
        for value, where in zip(self.numbers(), self.rows, strict=True):
            try:
                values.append(units.quantity(f"{value!r} {self.unit}", kind))
            except InputError as error:
                raise error.at(where) from None
            if values[-1] <= 0:
                raise InputError(f"the {kind.name} must be above zero", "Leave the row out.", where)
        return np.array(values)


def read_columns(path: PathLike) -> dict[str, Column]:
    """A table by its headings, in lower case. Lines that start with # are remarks."""
    top, headings, rows, doubts = split_table(read_text(path), str(path))
    filled = zip_longest(headings, *(cells for _, cells in rows), fillvalue="")
    return _by_heading(filled, top, tuple(where for where, _ in rows), doubts)


def columns_of(arrays: Mapping[str, Any]) -> dict[str, Column]:
    """What `read_columns` gives, from headings and sequences of numbers."""
    cells: list[list[str]] = []
    for heading, values in arrays.items():
        array = np.asarray(values, dtype=object)
        if array.ndim != 1 or (cells and len(array) != len(cells[0]) - 1):
            raise InputError(
                f"{heading!r} is not a list as long as the others", "Give one value for each row."
            )
        cells.append([str(heading), *map(str, array)])
    places = (Location(f"row {number}") for number in range(1, len(cells[0]) if cells else 0))
    return _by_heading(cells, Location("the table"), tuple(places), {})


def _by_heading(
    headed: Iterable[Sequence[str]],
    top: Location,
    places: tuple[Location, ...],
    doubts: Mapping[int, Notice],
) -> dict[str, Column]:
    columns = {}
    for index, (heading, *values) in enumerate(headed):
        name, unit = split_heading(heading)
        if not heading and not any(values):
            continue
        if name in columns:
            raise InputError(f"two columns are headed {name!r}", "Keep one.", top)
        notices = (doubts[index],) if index in doubts else ()
        columns[name] = Column(unit, tuple(values), top, places, notices)
    return columns


def plain(value: Any) -> Any:
    """A result as the lists, dictionaries and numbers of its JSON document."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Notice):
        return str(value)
    if is_dataclass(value):
        shown = (field.name for field in fields(value) if field.repr)
        return {name: plain(getattr(value, name)) for name in shown}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def with_gaps(values: Array) -> list[float | None]:
    """None in place of NaN, for a null in JSON or an empty cell in CSV."""
    return [None if math.isnan(value) else value for value in values.tolist()]


def data_frame(columns: Mapping[str, Any]) -> Any:
    try:
        import pandas
    except ImportError:
        raise InputError("to_dataframe needs pandas", "Run `pip install pandas`.") from None
    return pandas.DataFrame(columns)


def json_text(document: Mapping[str, Any]) -> str:
    return json.dumps(document, allow_nan=False) + "\n"
