"""`kinetix simulate`."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.errors import InputError, Location, SolverError
from kinetix.formats.text import check_output, write_text

if TYPE_CHECKING:
    from kinetix.reactors.result import Simulation

_INTERRUPTED = 130
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".json")
_SPECIES_SHOWN = 20
_TIMES_SHOWN = 8
_INTERVALS_SHOWN = 12


def simulate(
    mechanism: options.Mechanism,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    reactor: options.Reactor = None,
    T: options.Temperature = None,
    P: options.Pressure = None,
    X: options.MoleFractions = None,
    concentrations: options.Concentrations = None,
    fuel: options.Fuel = None,
    oxidizer: options.Oxidizer = None,
    phi: options.Phi = None,
    third_body: options.ThirdBody = None,
    time: options.Time = None,
    at: options.At = None,
    method: options.Method = None,
    rtol: options.Rtol = None,
    atol: options.Atol = None,
    qss: options.Qss = None,
    qss_tolerance: options.QssTolerance = None,
    ignition: options.Ignition = None,
    output: Annotated[
        str | None, options.flag("-o", "--output", metavar="FILE", help="Write a .csv or .json.")
    ] = None,
    plot: options.Plot = None,
    species: Annotated[
        str | None,
        options.flag("--species", metavar="LIST", help="Only these in the summary, CSV and plot."),
    ] = None,
    mole_fractions: Annotated[
        bool, typer.Option("--mole-fractions", help="Mole fractions in the summary, CSV and plot.")
    ] = False,
    json: options.Json = False,
) -> None:
    """Integrate a closed reactor. Flags override the file's `simulation` block."""
    loaded = kx.load(mechanism, thermo=thermo, phase=phase)
    names = [loaded.species[i].name for i in loaded.species_indices(species)] if species else None
    outputs = _Outputs(output, plot, names, mole_fractions, json)
    outputs.check(loaded.files)
    console.warn_briefly(loaded.warnings)
    try:
        with console.time_progress() as progress:
            run = kx.simulate(
                loaded,
                reactor=reactor,
                T=T,
                P=P,
                X=X,
                concentrations=concentrations,
                fuel=fuel,
                oxidizer=oxidizer,
                phi=phi,
                third_body=third_body,
                time=time,
                at=at,
                method=method,
                rtol=rtol,
                atol=atol,
                qss=qss,
                qss_tolerance=qss_tolerance,
                ignition=ignition,
                progress=progress,
            )
    except (SolverError, KeyboardInterrupt) as stop:
        if (partial := getattr(stop, "partial", None)) is not None:
            outputs.deliver(partial)
        if isinstance(stop, SolverError):
            raise
        console.tell(str(stop) or "interrupted")
        raise typer.Exit(_INTERRUPTED) from None
    outputs.deliver(run)


@dataclass(frozen=True)
class _Outputs:
    table: str | None
    plot: str | None
    species: list[str] | None
    mole_fractions: bool
    json: bool

    def check(self, inputs: tuple[str, ...]) -> None:
        """Find what would stop the outputs before the run, not after it."""
        paths = [path for path in (self.table, self.plot) if path is not None]
        for path in paths:
            check_output(path, inputs)
        if len({os.path.realpath(path) for path in paths}) < len(paths):
            raise InputError("-o and --plot name the same file", "Give each its own.")
        if self.table is not None and Path(self.table).suffix.lower() not in _TABLE_SUFFIXES:
            raise InputError(
                "the name does not say which kind of table to write",
                "End it in .csv, .tsv or .json; pictures go to --plot.",
                Location(self.table),
            )
        if self.plot is not None:
            from kinetix.plots.figures import figure_format

            figure_format(self.plot)

    def deliver(self, run: "Simulation") -> None:
        from kinetix.formats.tables import json_text, write_csv

        console.warn(run.warnings)
        written = []
        if self.table:
            if Path(self.table).suffix.lower() == ".json":
                write_text(self.table, json_text(run.to_dict()))
            else:
                columns = run.to_columns(mole_fractions=self.mole_fractions, species=self.species)
                write_csv(self.table, columns)
            written.append(self.table)
        if self.plot and len(run.time):
            kx.plot(
                run, self.plot, species=self.species, mole_fractions=self.mole_fractions or None
            )
            written.append(self.plot)
        if self.json:
            sys.stdout.write(json_text(run.to_dict()))
            return
        _print_summary(run, self.species, self.mole_fractions)
        if written:
            extent = " (up to where the run stopped)" if run.failure else ""
            console.say(f"\nWrote {' and '.join(written)}{extent}")


def _print_summary(run: "Simulation", species: list[str] | None, mole_fractions: bool) -> None:
    fixed = f", [M] fixed at {run.third_body:g} mol/L" if run.third_body else ""
    console.say(
        f"{run.mechanism}: {run.reactor} reactor{fixed}, {run.stats['steps']:,} {run.method} steps"
    )
    if run.ignition_delay is not None:
        console.say(f"Ignition delay: {run.ignition_delay:.6g} s ({run.ignition})")
    elif run.ignition:
        console.say(f"No ignition ({run.ignition}) in this time")
    if len(run.time):
        console.say()
        _print_amounts(run, species or run.main_species(_SPECIES_SHOWN), mole_fractions)
    if run.qss or run.qss_deviation is not None:
        console.say()
        _print_steady_states(run)


def _print_amounts(run: "Simulation", species: list[str], mole_fractions: bool) -> None:
    columns = run.to_columns(mole_fractions=mole_fractions, species=species)
    times = columns.pop("time (s)")
    shows_all = len(times) <= _TIMES_SHOWN
    shown = list(range(len(times))) if shows_all else [0, -1]
    rows = [["time (s)", *(f"{times[i]:.6g}" for i in shown), "" if shows_all else "largest"]]
    for heading, values in columns.items():
        style = ".6g" if heading in ("T (K)", "P (Pa)") else ".5e"
        largest = "" if shows_all else f"{values.max():{style}}"
        rows.append([heading, *(f"{values[i]:{style}}" for i in shown), largest])
    console.print_table(rows)
    if species and (hidden := len(run.concentrations) - len(species)):
        console.say(f"and {hidden:,} more species: see --species, -o FILE.csv or --json")


def _print_steady_states(run: "Simulation") -> None:
    if not run.qss:
        console.say("No species was quasi-steady.")
        return
    rows = [
        [i.species, f"{i.entered:.3g}", f"{i.left:.3g}" if i.left else "-", f"{i.max_error:.1e}"]
        for i in run.qss[:_INTERVALS_SHOWN]
    ]
    console.print_table([["quasi-steady", "entered (s)", "left (s)", "largest error"], *rows])
    if hidden := len(run.qss) - len(rows):
        count = len({interval.species for interval in run.qss})
        console.say(f"and {hidden:,} more intervals, of {count:,} species in all: see --json")
    if run.qss_deviation is not None:
        console.say(f"Largest difference from the full equations: {run.qss_deviation:.1e}")
