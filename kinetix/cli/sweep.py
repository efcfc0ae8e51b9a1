"""`kinetix sweep`."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs, Units, in_units, names_concentration
from kinetix.errors import InputError, SolverError
from kinetix.mechanism.keywords import SweepKeywords

if TYPE_CHECKING:
    from kinetix.analysis.sweep.delays import Sweep
    from kinetix.mechanism.model import Mechanism

_ROWS_SHOWN = 40
_DELAYS = ("ignition delay", "first stage delay", "stop time")
_MISSING = {_DELAYS[0]: "no ignition", _DELAYS[2]: "not met"}
_SPECIES_SHOWN = 4


@options.setting_flags(before="workers")
def sweep(
    mechanism: options.Mechanism,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    T: options.Temperatures = None,
    P: options.Pressures = None,
    phi: options.Phis = None,
    residence_time: Annotated[
        str | None,
        flag(
            "--residence-time",
            metavar="LIST",
            help="Of a flow reactor; or extinction, for the shortest at which it burns.",
        ),
    ] = None,
    cases: Annotated[
        str | None,
        flag(
            "--cases", metavar="FILE", help="A CSV of T, P, phi, residence time or mole fractions."
        ),
    ] = None,
    workers: options.Workers = None,
    scheduler: Annotated[
        str | None, flag("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    checkpoint: Annotated[
        str | None,
        flag(
            "--checkpoint",
            metavar="FILE",
            help="Keep finished cases here, and resume from it. Default: the output's name and "
            "'.checkpoint', until the output is written.",
        ),
    ] = None,
    species: Annotated[
        str | None,
        flag(
            "--species",
            metavar="LIST",
            help="Only these of an outlet in the summary, CSV and plot.",
        ),
    ] = None,
    units: Units = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
    **settings: Unpack[SweepKeywords],
) -> None:
    """Ignition delays or outlets over a grid of T, P and phi, or for a table of cases."""
    loaded = options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply)
    names = [loaded.species[i].name for i in loaded.species_indices(species)] if species else None
    if names and not _has_outlets(loaded, settings):
        raise InputError("--species chooses among those of an outlet", "Give a flow --reactor.")
    in_units(units)
    outputs = Outputs(output, plot, json)
    kept = checkpoint or (f"{output or plot}.checkpoint" if output or plot else None)
    outputs.check([*options.inputs(loaded, settings), *filter(None, [cases])], also=[kept])
    console.warn_briefly(loaded.warnings)
    try:
        with console.progress_bar() as show:
            result = kx.sweep(
                loaded,
                T=T,
                P=P,
                phi=phi,
                residence_time=residence_time,
                cases=cases,
                checkpoint=kept,
                workers=workers,
                scheduler=scheduler,
                progress=lambda done, total: show(done / total, f"{done:,} of {total:,} cases"),
                **settings,
            )
    except (SolverError, KeyboardInterrupt) as stop:
        if kept and Path(kept).exists():
            console.tell(f"The finished cases are in {kept}; the same command resumes.")
        if isinstance(stop, SolverError):
            raise
        console.tell("interrupted" + ("" if kept else "; with -o, a sweep can resume"))
        raise typer.Exit(console.INTERRUPTED) from None
    outputs.deliver(
        result,
        lambda: _cells(result, names, units),
        lambda: _summary(result, names, units),
        also=[checkpoint],
        species=names,
        units=units,
    )
    if kept and not checkpoint:
        Path(kept).unlink(missing_ok=True)
    if result.failed.all():
        raise SolverError("every case failed", "Try one of them with `kinetix simulate`.")


def _has_outlets(loaded: "Mechanism", settings: Mapping[str, Any]) -> bool:
    from kinetix.analysis.sweep.delays import has_outlets
    from kinetix.mechanism.settings import read_settings

    return has_outlets(loaded, read_settings(settings))


def _columns(result: "Sweep", species: list[str] | None, units: str | None) -> dict[str, Any]:
    """To name a unit of concentration is to ask for concentrations."""
    is_molar = result.P is None or names_concentration(units)
    return result.to_columns(concentrations=is_molar, species=species, units=units)


def _cells(result: "Sweep", species: list[str] | None, units: str | None) -> dict[str, Any]:
    return {
        heading: values if heading == "note" else ("" if math.isnan(v) else v for v in values)
        for heading, values in _columns(result, species, units).items()
    }


def _summary(result: "Sweep", species: list[str] | None, units: str | None) -> None:
    count = len(result.T)
    resumed = f", {result.resumed:,} of them from the checkpoint" if result.resumed else ""
    timing = "ignition by" if result.stop_time is None else "until"
    console.say(
        f"{result.mechanism}: {result.reactor} reactor, "
        f"{f'{timing} {result.ignition}' if result.ignition else 'outlet'}, "
        f"{count:,} case{'s' * (count > 1)}{resumed}\n"
    )
    columns = _columns(result, species or result.main_species(_SPECIES_SHOWN), units)
    del columns["note"]
    molar = f"({in_units(units)(1.0, 'mol/L')[1]})"
    shown = range(count) if count <= _ROWS_SHOWN else [*range(10), *range(count - 10, count)]

    def cell(heading: str, row: int) -> str:
        value, name = columns[heading][row], heading.partition(" (")[0]
        if not math.isnan(value):
            is_result = name in _DELAYS or (
                heading.endswith(("(mol/mol)", molar)) and not result.ignition
            )
            return f"{value:.5e}" if is_result else f"{value:.7g}"
        if name in (_DELAYS[1], "period"):
            return "-"
        return "failed" if result.failed[row] else _MISSING.get(name, "-")

    rows = [[cell(heading, row) for heading in columns] for row in shown]
    if is_noted := any(result.notes[row] for row in shown):
        rows = [[*cells, "*" * bool(result.notes[n])] for cells, n in zip(rows, shown, strict=True)]
    headings = [*columns, *["note"] * is_noted]
    if len(rows) < count:
        rows.insert(10, ["..."] * len(headings))
    console.print_table([headings, *rows], left=0)
    if hidden := len(result.mole_fractions or ()) - len(
        species or result.main_species(_SPECIES_SHOWN)
    ):
        console.say(f"and {hidden:,} more species: see --species, -o FILE.csv or --json")
    if len(shown) < count or is_noted:
        console.say("For every case and its note, see -o FILE.csv or --json")
