"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from itertools import chain, dropwhile, zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.text import PathLike, atomic_path, read_text
from kinetix.thermo.model import Array

TEMPERATURE_HEADINGS = ("t", "temp", "temperature")

_HEADING = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")
# A spreadsheet's #N/A, #DIV/0! or #### is a cell, not a remark.
_REMARK = re.compile(r'[ "]*(sep=|#(?!N/A|[A-Z/0]+[!?]|#+[\t,;]))')
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_Rows = list[tuple[Location, list[str]]]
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

    def numbers(self) -> list[float]:
        numbers = []
        for cell, where in zip(self.cells, self.rows, strict=True):
            try:
                numbers.append(units.quantity(cell, units.NUMBER))
            except InputError as error:
                raise error.at(where) from None
        return numbers

    def quantities(self, kind: units.Kind) -> Array:
        """The values, all above zero, in the unit of `kind`."""
        try:
            units.quantity(f"1 {self.unit}", kind)
        except InputError:
            raise InputError(
                f"{self.unit!r} is not a unit of this {kind.name}",
                f"Head the column with a plain unit like {kind.unit}, with no factor.",
                self.where,
            ) from None
        values = [units.quantity(f"{value!r} {self.unit}", kind) for value in self.numbers()]
        for value, where in zip(values, self.rows, strict=True):
            if value <= 0:
                raise InputError(f"the {kind.name} must be above zero", "Leave the row out.", where)
        return np.array(values)


def read_columns(path: PathLike) -> dict[str, Column]:
    """A table by its headings, in lower case. Lines that start with # are remarks."""
    lines = [
        (Location(str(path), number), line)
        for number, line in enumerate(read_text(path).split("\n"), 1)
        if line.strip(' \t,;"') and not _REMARK.match(line)
    ]
    # A title above the headings fills one cell.
    lines = list(dropwhile(lambda row: not re.search(r"[\t,;][^\t,;]", row[1]), lines))
    if len(lines) < 2:
        remedy = "Give a row of headings, then rows of numbers, as CSV."
        raise InputError("the file holds no table", remedy, Location(str(path)))
    delimiter = next((mark for mark in "\t;" if mark in lines[0][1]), ",")
    (top, headings), *rows = [(where, _cells(line, delimiter, where)) for where, line in lines]
    for where, cells in rows:
        if len(cells) > len(headings):
            cause = f"the row has {len(cells)} values under {len(headings)} headings"
            raise InputError(cause, "Check for a decimal comma.", where)
    if delimiter != ",":
        rows = _with_decimal_points(rows)
    filled = zip_longest(headings, *(cells for _, cells in rows), fillvalue="")
    return _by_heading(filled, top, tuple(where for where, _ in rows))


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
    return _by_heading(cells, Location("the table"), tuple(places))


def _by_heading(
    headed: Iterable[Sequence[str]], top: Location, places: tuple[Location, ...]
) -> dict[str, Column]:
    columns = {}
    for heading, *values in headed:
        match = _HEADING.fullmatch(heading)
        name = " ".join((match[1] if match else heading).lower().split())
        if name in columns:
            raise InputError(f"two columns are headed {name!r}", "Keep one.", top)
        columns[name] = Column(match[2].strip() if match else "", tuple(values), top, places)
    return columns


def _cells(line: str, delimiter: str, where: Location) -> list[str]:
    try:
        cells = next(csv.reader([line.rstrip(delimiter + " ")], delimiter=delimiter))
    except csv.Error as error:
        raise InputError(f"cannot read the row ({error})", "Save it as CSV.", where) from None
    return [cell.strip() for cell in cells]


def _with_decimal_points(rows: _Rows) -> _Rows:
    """Where commas do not separate the columns, they are decimal marks."""
    marks = {mark for _, cells in rows for c in cells for mark in re.findall(r"\d([.,])\d", c)}
    for where, cells in rows:
        if len(marks) > 1 and (odd := next(filter(_MAYBE_THOUSANDS.fullmatch, cells), None)):
            raise InputError(
                f"{odd} is ambiguous, since the numbers have both points and commas",
                "Use one decimal mark, and none between thousands.",
                where,
            )
    return [(where, [cell.replace(",", ".") for cell in cells]) for where, cells in rows]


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
