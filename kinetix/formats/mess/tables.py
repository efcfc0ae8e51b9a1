"""The files that a MESS input names: flux tables, and the potentials of coupled rotors."""

import math
import os
from pathlib import Path

import numpy as np

from kinetix.errors import InputError, Location, Notice, placed_at
from kinetix.formats.mess.entries import WAVENUMBER, Entry
from kinetix.formats.mess.parser import number_in, rows_of
from kinetix.formats.text import read_text
from kinetix.thermo.large_amplitude.flux_table import FluxTable

MAX_ROWS = 100_000


def path_of(entry: Entry) -> str:
    path = Path(entry.where.file).parent / entry.word()
    # Unlike Path.is_file, this is False for a name that no file can have.
    if not os.path.isfile(path):  # noqa: PTH113
        raise entry.error(
            f"there is no file {str(path)!r}",
            "Put it beside the input; it is often published apart, or not at all.",
        )
    return str(path)


def _table(rows: list[tuple[int, list[str]]], columns: int, file: str) -> list[list[float]]:
    if len(rows) > MAX_ROWS:
        raise InputError(f"the table has over {MAX_ROWS:,} rows", "Thin it out.", Location(file))
    table = []
    for line, words in rows:
        numbers = [n for n in map(number_in, words[:columns]) if n is not None and abs(n) < 1e200]
        if len(numbers) < columns:
            cause = f"this row does not start with {columns} numbers"
            raise InputError(cause, "Correct it, or put ! before it.", Location(file, line))
        table.append(numbers)
    return table


def read_flux(core: Entry, notices: list[Notice]) -> FluxTable:
    file = path_of(core.require("File"))
    rows = sorted(_table(rows_of(read_text(file)), 2, file))
    zero = core.number("ZeroEnergy", WAVENUMBER)
    if zero is None:
        zero = max((E for E, count in rows if count <= 1), default=None)
    if zero is None:
        zero = min(rows[0][0], 0.0) if rows else 0.0
        message = f"the flux starts above N = 1; its zero is taken to be at {zero:g} cm-1"
        notices.append(Notice(message, Location(file)))
    kept = [(E - zero, count) for E, count in rows if zero < E and count > 0]
    with placed_at(Location(file)):
        return FluxTable(tuple(E for E, _ in kept), tuple(count for _, count in kept))


def read_surface(entry: Entry, torsions: int) -> tuple[list[int], tuple[float, ...]]:
    """The size of the grid along each torsion, and its energies in cm-1."""
    file = path_of(entry)
    lines = read_text(file).split("\n")
    first = next((n for n, line in enumerate(lines) if line.strip()), 0)
    header = [line.split() for line in (*lines[first : first + 2], "")]
    sizes = _table([(first + 1, header[0])], torsions, file)[0]
    if any(n % 1 or n < 1 for n in sizes) or math.prod(sizes) > MAX_ROWS or max(sizes) > 360:
        raise InputError(
            "the grid's sizes are not whole numbers, or are too large",
            f"Give up to 360 points a torsion, and {MAX_ROWS:,} in all.",
            Location(file, first + 1),
        )
    if header[1] and number_in(header[1][0]):
        raise InputError(
            "Kinetix does not model frequencies that vary with the angles of a MultiRotor",
            "Write `no freq` here, and list their values at the minimum under Frequencies.",
            Location(file, first + 2),
        )
    shape = [int(size) for size in sizes]
    rows = [row for row in rows_of("\n".join(lines)) if row[0] > first + 3]
    energies = np.full(shape, np.nan)
    for (line, _), (*indices, energy) in zip(rows, _table(rows, torsions + 1, file), strict=True):
        if any(n % 1 or not 1 <= n <= size for n, size in zip(indices, shape, strict=True)):
            raise InputError("this point is off the grid", "Count from 1.", Location(file, line))
        energies[tuple(int(n) - 1 for n in indices)] = energy * entry.size_of_unit(WAVENUMBER)
    if len(missing := np.argwhere(~(np.abs(energies) < 1e7))):
        point = " ".join(str(n + 1) for n in missing[0])
        raise InputError(
            f"the point {point} has no usable energy",
            "Give every point; the third line of the file is not read.",
            Location(file),
        )
    return shape, tuple(energies.ravel().tolist())
