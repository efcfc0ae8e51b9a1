"""From the solver's rows of amounts and T to the columns that a result reports."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.numerics.compiled.jit import Floats, entry_point

_STATE_ROWS = 4


class Columns(NamedTuple):
    time: Floats
    T: Floats
    P: Floats
    volume: Floats
    concentrations: Floats
    mole_fractions: Floats
    position: Floats | None = None


@entry_point
def _fill(
    times: Floats, rows: Floats, isobar: float, noise: Floats, out: Floats, offset: int
) -> None:
    count = rows.shape[1] - 1
    for k in range(len(times)):
        total, T, at = 0.0, rows[k, count], offset + k
        for i in range(count):
            total += 0.0 if -noise[i] < rows[k, i] < 0.0 else rows[k, i]
        volume = total * T / isobar if isobar else 1.0
        out[0, at], out[1, at], out[3, at] = times[k], T, volume
        out[2, at] = GAS_CONSTANT_LITRE_PASCAL * (isobar if isobar else total * T)
        per_volume, per_total = 1.0 / volume, 1.0 / total if total > 0.0 else 0.0
        for i in range(count):
            amount = 0.0 if -noise[i] < rows[k, i] < 0.0 else rows[k, i]
            out[_STATE_ROWS + i, at] = amount * per_volume
            out[_STATE_ROWS + count + i, at] = amount * per_total


def tabulate(stretches: Sequence[tuple[Floats, Floats]], isobar: float, noise: Floats) -> Columns:
    """Amounts that are negative by less than their `noise` become zero. See `Case` for `isobar`."""
    count, offset = stretches[0][1].shape[1] - 1, 0
    out = np.empty((_STATE_ROWS + 2 * count, sum([len(times) for times, _ in stretches])))
    for times, rows in stretches:
        _fill(times, rows, isobar, noise, out, offset)
        offset += len(times)
    middle = _STATE_ROWS + count
    return Columns(out[0], out[1], out[2], out[3], out[_STATE_ROWS:middle], out[middle:])
