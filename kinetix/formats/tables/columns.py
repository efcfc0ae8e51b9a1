"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kinetix import units
from kinetix.errors import InputError, Location, Notice, listed
from kinetix.formats.tables.layout import split_heading, split_table
from kinetix.formats.text import PathLike, atomic_path, read_bytes, text_of
from kinetix.thermo.model import Array

Table = PathLike | Mapping[str, ArrayLike]

TEMPERATURE_HEADINGS = ("t", "temp", "temperature")

# A spreadsheet would run a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_ZIP_MARK = b"PK\x03\x04"
# What an analyst writes where there was too little to measure, or too much.
_UNQUANTIFIED = re.compile(
    r"(?:[<>]=?|[≤≥]|below |under |above |over ) ?(?:[\d.,]+(?:e[+-]?\d+)?|[a-z. ]{2,24})"
    r"|n[./]? ?[dq]\.?|not (?:detected|determined|quantified)|undetected|traces?|tr\.?"
    r"|b\.?d\.?l\.?|bl[dq]|bql|[bl]?lo[dq]",
    re.I,
)
_WAVELENGTH = re.compile(r"\d+\.?\d* ?nm")
_MARKS_NAMED = 4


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
    """The cells under a heading such as `P (Torr)`, with points for their decimal marks.

    `notices` are of the column or its file. Among them, `doubt` is of a mark between thousands.
    """

    unit: str
    cells: tuple[str, ...]
    where: Location
    rows: tuple[Location, ...]
    notices: tuple[Notice, ...] = ()
    doubt: Notice | None = None

    def only(self, rows: Sequence[int]) -> "Column":
        cells, places = tuple(self.cells[n] for n in rows), tuple(self.rows[n] for n in rows)
        return replace(self, cells=cells, rows=places)

    def unquantified(self) -> list[int]:
        """The rows with a cell like `n.d.`, `<LOQ` or `<0.1`."""
        return [n for n, cell in enumerate(self.cells) if _UNQUANTIFIED.fullmatch(cell)]

    def left_out(self, name: str) -> list[Notice]:
        """The warning that goes with passing over the `unquantified` rows."""
        if not (gaps := self.only(self.unquantified())).cells:
            return []
        marks = listed([*map(repr, dict.fromkeys(gaps.cells))][:_MARKS_NAMED])
        count = f"{len(gaps.cells):,} values of {name} are"
        subject = count if gaps.cells[1:] else f"a value of {name} is"
        return [Notice(f"{subject} not quantified ({marks}), and left out", gaps.rows[0])]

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
        if self.doubt and kind is units.TEMPERATURE and self.unit in ("", "K"):
            remedy = "Take the marks between thousands out."
            raise InputError(self.doubt.message, remedy, self.doubt.where)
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
    raw, notices = read_bytes(path), list[Notice]()
    if raw.startswith(_ZIP_MARK):
        from kinetix.formats.tables.workbook import read_sheet

        text, notices = read_sheet(raw, str(path))
    else:
        text = text_of(raw, path, "Save the table as CSV, or as .xlsx with no password.")
    top, headings, rows, doubts, remarks = split_table(text, str(path))
    filled = zip_longest(headings, *(cells for _, cells in rows), fillvalue="")
    return _by_heading(filled, top, tuple(where for where, _ in rows), doubts, notices + remarks)


def table_columns(table: Table) -> dict[str, Column]:
    if isinstance(table, str | os.PathLike):
        return read_columns(table)
    # A pandas DataFrame has `items` but is no Mapping.
    if not hasattr(table, "items"):
        raise InputError(
            f"a {type(table).__name__} is not a table",
            "Give the path of a CSV or .xlsx file, or a mapping of headings to arrays.",
        )
    return columns_of(table)


def species_heading(heading: str, column: Column, known: set[str]) -> tuple[str, Column] | None:
    """The brackets of a name such as CH2(S) look like a unit."""
    if (whole := f"{heading}({column.unit})".lower()) in known:
        return whole, replace(column, unit="")
    return (heading, column) if heading in known else None


def quantified_rows(columns: dict[str, Column], key: str, name: str) -> list[Notice]:
    """Drop from `columns` the rows in which the one at `key` has `n.d.` or the like."""
    column = columns[key]
    kept = sorted({*range(len(column.cells))} - {*column.unquantified()})
    if column.cells and not kept:
        raise InputError(f"no value of {name} is a number", "Add some that are.", column.where)
    columns.update({heading: other.only(kept) for heading, other in columns.items()})
    return column.left_out(name)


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
    notices: Sequence[Notice] = (),
) -> dict[str, Column]:
    columns = {}
    for index, (heading, *values) in enumerate(headed):
        name, unit = split_heading(heading)
        if _WAVELENGTH.fullmatch(unit):
            name, unit = f"{name} {unit}", ""
        if not heading and not any(values):
            continue
        if name in columns:
            raise InputError(f"two columns are headed {name!r}", "Keep one.", top)
        filled = [value for value in values if value[:1].isdigit()]
        if "%" in unit or (not unit and filled and all(v.endswith("%") for v in filled)):
            unit, values = unit or "%", [value.removesuffix("%").rstrip() for value in values]
        doubt = doubts.get(index)
        own = (*notices, *filter(None, [doubt]))
        columns[name] = Column(unit, tuple(values), top, places, own, doubt)
    return columns


def json_text(document: Mapping[str, Any]) -> str:
    return json.dumps(document, allow_nan=False) + "\n"
