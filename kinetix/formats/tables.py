"""Tables of named columns as CSV, and results as JSON."""

import csv
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinetix.formats.text import PathLike, atomic_path

# A spreadsheet would run a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_csv(path: PathLike, columns: Mapping[str, NDArray[np.float64]]) -> None:
    """One row of headings, then numbers that read back exactly. A `.tsv` gets tabs."""
    headings = [f"'{name}" if name.startswith(_FORMULA_STARTS) else name for name in columns]
    delimiter = "\t" if Path(path).suffix.lower() == ".tsv" else ","
    with atomic_path(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
        writer.writerow(headings)
        writer.writerows(row.tolist() for row in np.column_stack(list(columns.values())))


def json_text(document: Mapping[str, Any]) -> str:
    return json.dumps(document, allow_nan=False) + "\n"
