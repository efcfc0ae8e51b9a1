"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from itertools import chain, dropwhile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinetix import units
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.text import PathLike, atomic_path, read_text

_HEADING = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")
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
    """The numbers under a heading such as `P (Torr)`."""

    unit: str
    values: NDArray[np.float64]
    where: Location
    rows: tuple[Location, ...]


def read_columns(path: PathLike) -> dict[str, Column]:
    """A table of numbers by its headings, in lower case. Lines that start with # are remarks."""
    numbered = [
        (number, line)
        for number, line in enumerate(read_text(path).split("\n"), 1)
        if line.strip(' \t,;"') and not line.lstrip(' "').startswith(("#", "sep="))
    ]
    # A title above the headings fills one cell.
    numbered = list(dropwhile(lambda row: not re.search(r"[\t,;]+[^\t,;]", row[1]), numbered))
    if len(numbered) < 2:
        raise InputError(
            "the file holds no table",
            "Give a row of headings, then rows of numbers, as CSV.",
            Location(str(path)),
        )
    delimiter = next((mark for mark in "\t;" if mark in numbered[0][1]), ",")
    table = []
    for number, line in numbered:
        where = Location(str(path), number)
        try:
            cells = [
                cell.strip()
                for cell in next(csv.reader([line.rstrip(delimiter + " ")], delimiter=delimiter))
            ]
        except csv.Error as error:
            raise InputError(
                f"cannot read the row ({error})", "Save the table as CSV.", where
            ) from None
        table.append((where, cells))
    (top, headings), *rows = table
    marks = [(where, mark) for where, cells in rows for mark in ".," if mark in "".join(cells)]
    if delimiter != "," and (odd := [where for where, mark in marks if mark != marks[0][1]]):
        remedy = "Use one decimal mark, and none between thousands."
        raise InputError("the numbers have both points and commas", remedy, odd[0])
    numbers = np.array([_numbers(cells, len(headings), delimiter, where) for where, cells in rows])
    columns, places = {}, tuple(where for where, _ in rows)
    for heading, values in zip(headings, numbers.T, strict=True):
        match = _HEADING.fullmatch(heading)
        name = " ".join((match[1] if match else heading).lower().split())
        if name in columns:
            raise InputError(f"two columns are headed {name!r}", "Keep one.", top)
        columns[name] = Column(match[2].strip() if match else "", values, top, places)
    return columns


def _numbers(cells: list[str], count: int, delimiter: str, where: Location) -> list[float]:
    if len(cells) != count:
        remedy = "Check for a missing value or a decimal comma."
        raise InputError(f"the row has {len(cells)} values under {count} headings", remedy, where)
    try:
        # Where commas do not separate the columns, they are decimal marks.
        return [
            units.quantity(c if delimiter == "," else c.replace(",", "."), units.NUMBER)
            for c in cells
        ]
    except InputError as error:
        raise error.at(where) from None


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


def json_text(document: Mapping[str, Any]) -> str:
    return json.dumps(document, allow_nan=False) + "\n"
