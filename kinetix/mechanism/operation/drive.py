"""What acts on a reactor from outside, as plain numbers.

A driven reactor has two more variables, between the amounts and T. The first is the volume,
relative to the start; in a tube it counts the time instead. The second is what flow, work, the
wall or a history have added to T, so that T less this is the heating by the reactions alone.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kinetix.numerics.compiled.jit import Floats, Indices

EXTRA_VARIABLES = 2
VOLUME, OUTSIDE = -3, -2
# The second starts from here, so that it never passes for a trace or goes below zero.
OUTSIDE_OFFSET = 1e6

# The columns of `Drive.segments`. dV/dt is the first times V to the power of the second.
VOLUME_RATE, VOLUME_POWER, HEATING, VOLUME_JUMP = range(4)


class Tube(NamedTuple):
    """A run along it takes the distance from `inlet`, over the inlet's `velocity`, as its time."""

    inlet: float
    velocity: float
    length: float


@dataclass(frozen=True, eq=False)
class Drive:
    """From each of `times` on, a row of `segments` and of `supplies` holds.

    `supplies` (per second) and `additions` (at the row's time) are amounts of the `dosed` species
    for each litre at the start. `washout` is one over the residence time, and `cooling` the rate at
    which the enthalpy over R returns to `inlet_enthalpy`. `wall` is U A/V over R, in mol/L/s.
    `contents` are the amounts and T at the start, if they are not the inlet's.

    `history` names the table that ends at `history_end`. Delays count from `origin`.
    """

    times: Floats
    segments: Floats
    dosed: Indices
    supplies: Floats
    additions: Floats
    held: tuple[int, ...] = ()
    washout: float = 0.0
    cooling: float = 0.0
    inlet_enthalpy: float = 0.0
    wall: float = 0.0
    wall_temperature: float = 0.0
    starts_burnt: bool = False
    contents: Floats | None = None
    tube: Tube | None = None
    history: str = ""
    history_end: float = math.inf
    origin: float = 0.0

    @property
    def moves_volume(self) -> bool:
        return bool(self.segments[:, [VOLUME_RATE, VOLUME_JUMP]].any())

    @property
    def imposes_temperature(self) -> bool:
        return bool(self.segments[:, HEATING].any())

    @property
    def has_rows(self) -> bool:
        """Whether anything changes after the start, or is added then."""
        return bool(len(self.times) > 1 or self.additions.any() or self.segments[0, VOLUME_JUMP])

    def variables(self, start: Floats) -> Floats:
        """From the amounts and T of a case."""
        contents = start if self.contents is None else self.contents
        return np.concatenate([contents[:-1], (1.0, OUTSIDE_OFFSET, contents[-1])])


def amounts_and_temperature(variables: Floats) -> Floats:
    """Of one state, or of a state in each row."""
    return np.concatenate([variables[..., :VOLUME], variables[..., -1:]], axis=-1)
