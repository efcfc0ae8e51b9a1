"""What `falloff` and `count_states` return."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kinetix.errors import Notice
from kinetix.mechanism.model import Mechanism
from kinetix.results import Result, plain, with_gaps
from kinetix.thermo.model import Array

# The unit of a channel whose `k` is its branching fraction.
SHARE = "share"


def spread_over(values: Array, most: int) -> list[int]:
    """The positions of up to so many of them, evenly from the first to the last."""
    return [*np.unique(np.linspace(0, len(values) - 1, most).round().astype(int)).tolist()]


@dataclass(frozen=True, eq=False, kw_only=True)
class Channel:
    """One route from reactants to products. `k` is by T, then P, in mol, L and s.

    `k_inf` is None for a route that skips a well. `k0`, which multiplies [M], and the pressure of
    k = k_inf/2 are given for a lone well, where they exist. `grain_error` is relative, and
    None on MESS's grid. `branching` is this channel's share of all that its reactants form. It and
    `k` are NaN, or null in JSON, at a state where a well of the channel is no species of its own.
    """

    reactants: tuple[str, ...]
    products: tuple[str, ...]
    unit: str
    k: Array
    k_inf: Array | None
    k0: Array | None
    half_pressure: Array | None
    grain_error: float | None
    fit: Mapping[str, Any] | None = None
    name: str = ""
    branching: Array | None = None

    @property
    def equation(self) -> str:
        return f"{' + '.join(self.reactants)} => {' + '.join(self.products)}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Landscape:
    """One network. Energies are ground levels in J/mol above its lowest well, or None if unknown.

    Each of `barriers` has `reactants`, `products` and `energy`. `grain` and `ceiling` are in cm-1
    and `collision_frequency` in 1/s/Pa, by T; `separation` is by T and P. So are `groups`, the
    wells of each species, of which the first gives its name; a well in no group has dissolved.
    `names` maps each side to what the file calls it.
    """

    wells: tuple[str, ...]
    energies: Mapping[str, float | None]
    barriers: tuple[Mapping[str, Any], ...]
    grain: Array
    ceiling: Array
    collision_frequency: Array
    separation: Array | None
    groups: tuple[tuple[tuple[tuple[str, ...], ...], ...], ...] = ()
    names: Mapping[str, str] = field(default_factory=dict)

    def merged(self) -> list[str]:
        """The wells that are part of another's species at some state."""
        members = {name for row in self.groups for state in row for g in state for name in g[1:]}
        return [well for well in self.wells if well in members]

    def dissolved(self) -> list[str]:
        """The wells that are part of no species at some state."""
        kept = [{name for g in state for name in g} for row in self.groups for state in row]
        return [well for well in self.wells if not all(well in state for state in kept)]


@dataclass(frozen=True, eq=False)
class Comparison:
    """Measured values of the first channel, and the model's root-mean-square miss in log10."""

    T: Array
    P: Array
    k: Array
    rms_log10: float


@dataclass(frozen=True, eq=False)
class Populations:
    """Each side's share of what began as `start`, by T, P and time.

    A well starts thermal, and an entrance as the hot complexes that it forms. No product returns.
    """

    start: str
    time: Array
    fractions: Mapping[str, Array]


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FalloffResult(Result):
    """With a fit, `mechanism` has it in place of the networks, ready for `save`.

    `P`, half pressures and measured pressures are in `pressure_unit`, and a `k0` multiplies [M] in
    `concentration_unit`. `bath_masses` is empty where the wells collide with their own kind.
    """

    T: Array
    P: Array
    collisions: str
    counting: str
    rotations: str
    channels: tuple[Channel, ...]
    networks: tuple[Landscape, ...]
    measured: Comparison | None
    warnings: tuple[Notice, ...]
    mechanism: Mechanism = field(repr=False)
    conventions: str = "kinetix"
    bath_masses: tuple[float, ...] = ()
    pressure_unit: str = "Pa"
    concentration_unit: str = "mol/L"
    populations: Populations | None = None

    def _amended(self) -> Mapping[str, Any]:
        def gapped(channel: Channel) -> dict[str, Any]:
            tables = {"k": channel.k, "branching": channel.branching}
            return {
                key: [*map(with_gaps, rows)] for key, rows in tables.items() if rows is not None
            }

        return {"channels": [plain(channel) | gapped(channel) for channel in self.channels]}

    def as_branching(self) -> "FalloffResult":
        """With each channel's branching fraction in place of its k, for a table or a plot."""
        limits: dict[str, Any] = dict.fromkeys(("k_inf", "k0", "half_pressure"))
        shares = (
            replace(c, k=c.branching, unit=SHARE, **limits)
            for c in self.channels
            if c.branching is not None
        )
        return replace(self, channels=tuple(shares), measured=None)

    def to_columns(self) -> dict[str, list[float | None]]:
        """A row for each state, and a column for each channel.

        With `populations`, a row for each state and time, and a column for each side.
        """
        states = {
            "T (K)": self.T.repeat(len(self.P)),
            f"P ({self.pressure_unit})": np.tile(self.P, len(self.T)),
        }
        if self.populations:
            time = self.populations.time
            states = {heading: values.repeat(len(time)) for heading, values in states.items()}
            states["time (s)"] = np.tile(time, len(self.T) * len(self.P))
            states |= {f"share of {n}": x.ravel() for n, x in self.populations.fractions.items()}
        for channel in () if self.populations else self.channels:
            heading = f"{channel.equation} ({channel.unit})"
            # Two networks can join the same two sides, and their rates add.
            states[heading] = channel.k.ravel() + states.get(heading, 0.0)
        return {heading: with_gaps(values) for heading, values in states.items()}


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class StateCounts(Result):
    """By name, at energies `E` in cm-1 above each one's own ground level.

    `sums` is W(E) and `densities` its slope per cm-1. `rates` is k(E) in 1/s for each way out of a
    well, with E above the well.
    """

    E: Array
    counting: str
    rotations: str
    sums: Mapping[str, Array]
    densities: Mapping[str, Array]
    rates: Mapping[str, Array]
    warnings: tuple[Notice, ...]
    files: tuple[str, ...] = field(repr=False)

    def to_columns(self) -> dict[str, Array]:
        return {
            "E (cm-1)": self.E,
            **{f"W of {name}": values for name, values in self.sums.items()},
            **{f"rho of {name} (1/cm-1)": values for name, values in self.densities.items()},
            **{f"k of {name} (1/s)": values for name, values in self.rates.items()},
        }
