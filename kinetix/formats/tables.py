"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from kinetix.errors import Notice
from kinetix.formats.text import PathLike, atomic_path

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
