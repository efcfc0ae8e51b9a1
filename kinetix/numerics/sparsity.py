"""The elimination order and fill of a sparse matrix, worked out once for each structure."""

from itertools import chain

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kinetix.numerics.compiled.jit import Indices, indices
from kinetix.numerics.compiled.struct import Struct

# The trailing block is stored whole once it is this full: vector loops then beat indexed ones.
_DENSE_FILL = 0.9
_SMALLEST_DENSE_BLOCK = 30


class Pattern(Struct):
    """The entries of L and U by rows, in elimination order, with sorted columns.

    Row and column i belong to variable `order[i]`. From `dense_from` on, the matrix is full.
    """

    order: Indices
    starts: Indices
    diagonals: Indices
    columns: Indices
    dense_from: int


def _members(bits: int) -> list[int]:
    members = []
    while bits:
        members.append(highest := bits.bit_length() - 1)
        bits ^= 1 << highest
    return members


def _bit_sets(size: int, keys: Indices, members: Indices) -> list[int]:
    sets = [1 << index for index in range(size)]
    for key, member in zip(keys.tolist(), members.tolist(), strict=True):
        sets[key] |= 1 << member
    return sets


def distinct(values: ArrayLike) -> NDArray[np.int64]:
    """Sorted. `np.unique` would import the masked arrays, which takes longer than a small run."""
    ordered = np.sort(np.asarray(values, np.int64))
    return ordered[np.diff(ordered, prepend=-1) > 0]


def analyse(size: int, rows: ArrayLike, columns: ArrayLike, keep_last: int = 0) -> Pattern:
    """Order the diagonal pivots by Markowitz's rule; the last `keep_last` stay where they are."""
    keys = distinct(np.asarray(rows, np.int64) * size + np.asarray(columns, np.int64))
    rows, columns = indices(keys // size), indices(keys % size)
    in_row, in_column = _bit_sets(size, rows, columns), _bit_sets(size, columns, rows)
    # Off the diagonal, among the variables that are left.
    row_counts = [bits.bit_count() - 1 for bits in in_row]
    column_counts = [bits.bit_count() - 1 for bits in in_column]
    costs, entries = np.multiply(row_counts, column_counts, dtype=float), sum(row_counts)
    free, remaining = size - keep_last, (1 << size) - 1
    order: list[int] = []
    rights, belows = [], []
    while left := size - len(order):
        if left >= _SMALLEST_DENSE_BLOCK and entries + left > _DENSE_FILL * left**2:
            break
        pivot = int(costs[:free].argmin()) if len(order) < free else len(order)
        order.append(pivot)
        remaining ^= 1 << pivot
        costs[pivot], entries = np.inf, entries - row_counts[pivot]
        right, below = in_row[pivot] & remaining, in_column[pivot] & remaining
        rights.append(_members(right))
        belows.append(_members(below))
        for row in belows[-1]:
            bits = in_row[row] = (in_row[row] | right) & remaining
            entries -= row_counts[row] - (count := bits.bit_count() - 1)
            row_counts[row], costs[row] = count, count * column_counts[row]
        for column in rights[-1]:
            bits = in_column[column] = (in_column[column] | below) & remaining
            column_counts[column] = count = bits.bit_count() - 1
            costs[column] = count * row_counts[column]
    return _pattern([*order, *_members(remaining)[::-1]], rights, belows)


def _pattern(order: list[int], rights: list[list[int]], belows: list[list[int]]) -> Pattern:
    """From the variables to the right of each sparse pivot, and below it."""
    size, dense_from, rank = len(order), len(rights), np.argsort(order)
    sparse, dense = np.arange(dense_from), np.arange(dense_from, size)
    keys = [sparse * (size + 1), (dense[:, None] * size + dense).ravel()]
    for lists, own, other in ((rights, size, 1), (belows, 1, size)):
        others = rank[np.fromiter(chain.from_iterable(lists), np.int64)]
        keys.append(np.repeat(sparse, [*map(len, lists)]) * own + others * other)
    stored, every = np.sort(np.concatenate(keys)), np.arange(size + 1)
    starts, diagonals = (np.searchsorted(stored, at) for at in (every * size, every * (size + 1)))
    return Pattern(
        indices(order), indices(starts), indices(diagonals[:-1]), indices(stored % size), dense_from
    )


def entry_variables(pattern: Pattern) -> tuple[Indices, Indices]:
    """The row and the column of each stored entry, as variables."""
    return np.repeat(pattern.order, np.diff(pattern.starts)), pattern.order[pattern.columns]


def locate(pattern: Pattern, rows: ArrayLike, columns: ArrayLike) -> Indices:
    """Where the entries at these variables' rows and columns are stored."""
    size, rank = len(pattern.order), np.argsort(pattern.order)
    stored = np.repeat(np.arange(size), np.diff(pattern.starts)) * size + pattern.columns
    wanted = rank[np.asarray(rows, np.int64)] * size + rank[np.asarray(columns, np.int64)]
    return indices(np.searchsorted(stored, wanted))
