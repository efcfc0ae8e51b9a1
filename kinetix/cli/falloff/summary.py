"""What `kinetix falloff` prints."""

from collections.abc import Iterable, Sequence

import numpy as np

from kinetix import units
from kinetix.cli import console
from kinetix.constants import ATMOSPHERE
from kinetix.theory.rate_fits import percent
from kinetix.theory.rrkm.results import (
    SHARE,
    Channel,
    FalloffResult,
    Landscape,
    Populations,
    StateCounts,
    spread_over,
)

_CHANNELS_SHOWN = 12
_ENERGIES_SHOWN = 21
_WELLS_NAMED = 4
_BRANCHES_SHOWN, _LEAST_BRANCH = 3, 0.01
_PATTERNS_SHOWN = 8
_ELSEWHERE = "see -o FILE.csv or --json"


def _cells(values: Iterable[float]) -> list[str]:
    return ["-" if np.isnan(value) else f"{value:.4e}" for value in values]


def _state(result: FalloffResult, row: int, column: int) -> str:
    return f"{result.T[row]:.6g} K and {result.P[column]:.4g} {result.pressure_unit}"


def _title(channel: Channel) -> str:
    """Its equation, with the file's own names for the sides if those say more."""
    is_same = channel.name.replace(" -> ", "=>").replace(" ", "") == channel.equation.replace(
        " ", ""
    )
    return channel.equation if is_same else f"{channel.name} ({channel.equation})"


def summarise(result: FalloffResult) -> None:
    model = "master equation" if result.collisions == "master" else "strong collisions"
    masses = " or ".join(f"{mass:g}" for mass in result.bath_masses)
    model += f" in a bath of {masses} amu" if masses else " in the complex's own gas"
    conventions = ", MESS's conventions" if result.conventions == "mess" else ""
    console.say(f"{model}, {result.counting} counting, {result.rotations} rotations{conventions}")
    for network in result.networks:
        _print_network(network)
        _print_species(result, network)
    if result.populations:
        _print_populations(result, result.populations)
    elif len(result.channels) > _CHANNELS_SHOWN and len({c.reactants for c in result.channels}) > 1:
        _print_main_channels(result)
    else:
        _print_channels(result)
    if points := result.measured:
        console.say(
            f"\nThe {len(points.P)} measured points are missed by {points.rms_log10:.3f} in "
            "log10 (rms)."
        )
    _print_fits(result)


def _print_network(network: Landscape) -> None:
    wells = ", ".join(network.wells)
    if len(network.wells) > _WELLS_NAMED:
        wells = f"{len(network.wells)} wells and {len(network.barriers)} steps"
    grains = "-".join(dict.fromkeys(f"{g:.4g}" for g in (network.grain.min(), network.grain.max())))
    text = f"{wells}: grain {grains} cm-1, ceiling {network.ceiling.max():.0f} cm-1"
    ratio = network.separation
    if ratio is not None and ratio.any():
        text += f", eigenvalues' ratio up to {ratio.max():.1e}"
    console.say(text)


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _WELLS_NAMED} more" if names[_WELLS_NAMED:] else ""
    return ", ".join(names[:_WELLS_NAMED]) + more


def _print_species(result: FalloffResult, network: Landscape) -> None:
    """Each way in which the wells are lumped, with its states."""
    patterns: dict[str, dict[int, list[int]]] = {}
    for row, column in np.ndindex(len(result.T), len(result.P)):
        groups = network.groups[row][column]
        fates = [f"{group[0]} includes {', '.join(group[1:])}" for group in groups if group[1:]]
        if gone := [well for well in network.wells if not any(well in g for g in groups)]:
            fates.append(f"{_some(gone) if groups or not gone[1:] else 'every well'} dissolved")
        if fates:
            patterns.setdefault("; ".join(fates), {}).setdefault(row, []).append(column)
    if patterns:
        console.say("\nWhere a well is no species of its own, it has no rate coefficients (-):")
    for pattern, rows in list(patterns.items())[:_PATTERNS_SHOWN]:
        by_pressures: dict[str, list[str]] = {}
        for row, columns in rows.items():
            pressures = f"{', '.join(f'{P:.4g}' for P in result.P[columns])} {result.pressure_unit}"
            pressures = "every P" if len(columns) == len(result.P) > 1 else pressures
            by_pressures.setdefault(pressures, []).append(f"{result.T[row]:.6g}")
        states = "; ".join(f"{', '.join(T)} K at {P}" for P, T in by_pressures.items())
        console.say(f"  {pattern}\n    {states}")
    if len(patterns) > _PATTERNS_SHOWN:
        console.say(f"  and {len(patterns) - _PATTERNS_SHOWN} more ways: see `groups` in --json")


def _shown_states(result: FalloffResult) -> list[tuple[int, int]]:
    """The first and the last temperature, at the pressure nearest to 1 atm."""
    pascals = result.P * units.conversion_factor(result.pressure_unit, units.PRESSURE)
    column = int(np.abs(np.log(pascals / ATMOSPHERE)).argmin())
    return [(row, column) for row in spread_over(result.T, 2)]


def _print_main_channels(result: FalloffResult) -> None:
    by_reactant: dict[str, list[Channel]] = {}
    for channel in result.channels:
        by_reactant.setdefault(channel.name.partition(" -> ")[0], []).append(channel)
    for state in _shown_states(result):
        rows = [["  from", "total k", "main products"]]
        for name, channels in by_reactant.items():
            if not (total := np.nansum([channel.k[state] for channel in channels])):
                continue
            shares = [(c.k[state] / total, c.name.partition(" -> ")[2]) for c in channels]
            main = sorted((pair for pair in shares if pair[0] >= _LEAST_BRANCH), reverse=True)
            branches = ", ".join(f"{end} {100 * x:.0f} %" for x, end in main[:_BRANCHES_SHOWN])
            unit = channels[0].unit
            rows.append([f"  {name}", "-" if unit == SHARE else f"{total:.3e} {unit}", branches])
        console.say(f"\nAt {_state(result, *state)}:")
        console.print_table(rows, left=3)
    console.say(
        f"\nFor one reactant at every state, add --from NAME. For all {len(result.channels)} "
        f"channels, {_ELSEWHERE}"
    )


def _print_channels(result: FalloffResult) -> None:
    channels = list(result.channels)
    if channels[_CHANNELS_SHOWN:]:
        channels.sort(
            key=lambda c: -np.nan_to_num(c.k if c.branching is None else c.branching).max()
        )
    for channel in channels[:_CHANNELS_SHOWN]:
        what = "branching fraction" if channel.unit == SHARE else f"k in {channel.unit}"
        error = (
            ""
            if channel.grain_error is None
            else f" (grain error {100 * channel.grain_error:.2f} %)"
        )
        console.say(f"\n{_title(channel)}, {what}{error}")
        unit = result.pressure_unit
        labelled = [(f"{P:.4g}", k) for P, k in zip(result.P, channel.k.T, strict=True)]
        limits = {
            "k_inf": channel.k_inf,
            f"k0 (times [M] in {result.concentration_unit})": channel.k0,
            f"half pressure ({unit})": channel.half_pressure,
        }
        labelled += [(label, values) for label, values in limits.items() if values is not None]
        rows = [[f"  {label}", *_cells(values)] for label, values in labelled]
        console.print_table([[f"  P ({unit})", *(f"{T:.6g} K" for T in result.T)], *rows])
    if hidden := channels[_CHANNELS_SHOWN:]:
        console.say(f"\nand {len(hidden)} smaller channels: {_ELSEWHERE}")


def _print_populations(result: FalloffResult, populations: Populations) -> None:
    for state in _shown_states(result):
        curves = {name: shares[state] for name, shares in populations.fractions.items()}
        # The rows are spent on the times before everything has settled.
        moving = np.flatnonzero(np.abs(np.diff(list(curves.values()))).sum(axis=0) > 1e-6)
        count = len(populations.time)
        count = count if count <= _ENERGIES_SHOWN else int(moving.max(initial=0)) + 2
        moments = spread_over(populations.time[:count], _ENERGIES_SHOWN)
        names = sorted(curves, key=lambda name: -curves[name].max())[:6]
        console.say(f"\nWhat becomes of {populations.start} at {_state(result, *state)}:")
        rows = [
            [f"  {populations.time[n]:.3g}", *(f"{curves[name][n]:.6f}" for name in names)]
            for n in moments
        ]
        console.print_table([["  time (s)", *names], *rows])
    console.say(f"\nFor every state, side and time, {_ELSEWHERE}")


def _print_fits(result: FalloffResult) -> None:
    if not (
        fits := [(channel.equation, channel.fit) for channel in result.channels if channel.fit]
    ):
        return
    size = units.conversion_factor(result.pressure_unit, units.PRESSURE)
    (cold, hot), (low, high) = fits[0][1]["T"], fits[0][1]["P"]
    console.say(
        f"\nLargest error of the {fits[0][1]['form']} fit, {cold:.5g}-{hot:.5g} K and "
        f"{low / size:.3g}-{high / size:.3g} {result.pressure_unit}:"
    )
    if fits[_CHANNELS_SHOWN:]:
        fits.sort(key=lambda pair: (not pair[1]["is_main"], -pair[1]["error"]))
    rows = [[f"  {n}", percent(fit["error"]), percent(fit["max_error"])] for n, fit in fits]
    if all(row[1] == row[2] for row in rows):
        console.print_table([row[:2] for row in rows[:_CHANNELS_SHOWN]])
    else:
        console.print_table(
            [["", "of its species", "where lumped further"], *rows[:_CHANNELS_SHOWN]]
        )
    if rows[_CHANNELS_SHOWN:]:
        console.say(f"These are the worst main routes of {len(rows)}: see the notes or --json")


def print_counts(counts: StateCounts) -> None:
    console.say(
        f"{counts.counting} counting, {counts.rotations} rotations; E is above each ground level"
    )
    stride = 1 if len(counts.E) <= 2 * _ENERGIES_SHOWN else len(counts.E) // (_ENERGIES_SHOWN - 1)
    tables = {
        name: {"W": sums, "rho (per cm-1)": counts.densities[name]}
        for name, sums in counts.sums.items()
    }
    tables |= {name: {"k (1/s)": rates} for name, rates in counts.rates.items()}
    for name, columns in tables.items():
        console.say(f"\n{name}")
        cells = [
            [heading, *(f"{v:.7g}" for v in values[::stride])]
            for heading, values in {"E (cm-1)": counts.E, **columns}.items()
        ]
        console.print_table([["", *row] for row in zip(*cells, strict=True)])
    if stride > 1:
        console.say(f"\nOne row in {stride} is shown: see -o FILE.csv or --json")
