"""From the solver's rows of amounts and T to the columns that a result reports."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.numerics.compiled.jit import Floats, entry_point, inline_kernel
from kinetix.numerics.compiled.struct import Struct

_STATE_ROWS = 4


class Columns(NamedTuple):
    time: Floats
    T: Floats
    P: Floats
    volume: Floats
    concentrations: Floats
    mole_fractions: Floats
    position: Floats | None = None


class Reading(Struct):
    """Amounts that are negative by less than `noise` plus `share` of their `highest` become zero.

    See `Case` for `isobar`.
    """

    highest: Floats
    noise: float = 0.0
    share: float = 0.0
    isobar: float = 0.0


@inline_kernel
def _amount(reading: Reading, row: Floats, i: int) -> float:
    return 0.0 if -(reading.noise + reading.share * reading.highest[i]) < row[i] < 0.0 else row[i]


@entry_point
def _fill(reading: Reading, times: Floats, rows: Floats, out: Floats, offset: int) -> None:
    count, isobar = rows.shape[1] - 1, reading.isobar
    for k in range(len(times)):
        total, T, at = 0.0, rows[k, count], offset + k
        for i in range(count):
            total += _amount(reading, rows[k], i)
        volume = total * T / isobar if isobar else 1.0
        out[0, at], out[1, at], out[3, at] = times[k], T, volume
        out[2, at] = GAS_CONSTANT_LITRE_PASCAL * (isobar if isobar else total * T)
        per_volume, per_total = 1.0 / volume, 1.0 / total if total > 0.0 else 0.0
        for i in range(count):
            amount = _amount(reading, rows[k], i)
            out[_STATE_ROWS + i, at] = amount * per_volume
            out[_STATE_ROWS + count + i, at] = amount * per_total


def tabulate(stretches: Sequence[tuple[Floats, Floats]], reading: Reading) -> Columns:
    count, offset = stretches[0][1].shape[1] - 1, 0
    out = np.empty((_STATE_ROWS + 2 * count, sum([len(times) for times, _ in stretches])))
    for times, rows in stretches:
        _fill(reading, times, rows, out, offset)
        offset += len(times)
    middle = _STATE_ROWS + count
    return Columns(out[0], out[1], out[2], out[3], out[_STATE_ROWS:middle], out[middle:])
