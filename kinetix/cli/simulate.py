"""`kinetix simulate`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.outputs import Outputs
from kinetix.errors import InputError, SolverError
from kinetix.mechanism.keywords import SimulateKeywords

if TYPE_CHECKING:
    from kinetix.reactors.result import Simulation, SteadyState

_SPECIES_SHOWN = 20
_TIMES_SHOWN = 8
_INTERVALS_SHOWN = 12


@options.setting_flags(before="output")
def simulate(
    mechanism: options.Mechanism,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    output: options.Table = None,
    plot: options.Plot = None,
    species: Annotated[
        str | None,
        options.flag("--species", metavar="LIST", help="Only these in the summary, CSV and plot."),
    ] = None,
    mole_fractions: Annotated[
        bool, typer.Option("--mole-fractions", help="Mole fractions in the summary, CSV and plot.")
    ] = False,
    mass_fractions: Annotated[
        bool, typer.Option("--mass-fractions", help="Mass fractions in the summary and CSV.")
    ] = False,
    log_time: Annotated[
        bool | None,
        options.flag("--log-time/--linear-time", metavar="", help="The plot's time axis."),
    ] = None,
    log_amounts: Annotated[
        bool | None,
        options.flag("--log-amounts/--linear-amounts", metavar="", help="The plot's other axis."),
    ] = None,
    json: options.Json = False,
    **settings: Unpack[SimulateKeywords],
) -> None:
    """Integrate a reactor: closed, stirred or a tube. Flags override the file's settings."""
    from kinetix.mechanism.mixtures import is_solution

    loaded = options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply)
    names = [loaded.species[i].name for i in loaded.species_indices(species)] if species else None
    outputs = Outputs(output, plot, json)
    outputs.check(options.inputs(loaded, settings))
    console.warn_briefly(loaded.warnings)
    has_pressure = not is_solution(loaded, settings)

    if mole_fractions and mass_fractions:
        raise InputError("both mole and mass fractions are asked for", "Give one of the two flags.")
    shares = {"mole_fractions": mole_fractions, "mass_fractions": mass_fractions}

    def deliver(run: "Simulation", outputs: Outputs) -> None:
        outputs.deliver(
            run,
            lambda: run.to_columns(**shares, species=names),
            lambda: _print_summary(run if has_pressure else replace(run, P=None), names, shares),
            " (up to where the run stopped)" if run.failure else "",
            species=names,
            mole_fractions=mole_fractions or None,
            log_time=log_time,
            log_amounts=log_amounts,
        )

    try:
        with console.time_progress() as progress:
            run = kx.simulate(loaded, progress=progress, **settings)
    except (SolverError, KeyboardInterrupt) as stop:
        if isinstance(stop, KeyboardInterrupt):
            saving = "; writing what there is (Ctrl-C again to skip)" if output or plot else ""
            console.tell(f"{str(stop) or 'interrupted'}{saving}")
        # A run that never started must not replace the outputs of an earlier one.
        if (partial := getattr(stop, "partial", None)) is not None:
            has_started = partial.stats["steps"] > 0 and len(partial.time) > 0
            deliver(partial, outputs if has_started else replace(outputs, table=None, plot=None))
        if isinstance(stop, SolverError):
            raise
        raise typer.Exit(console.INTERRUPTED) from None
    deliver(run, outputs)


def _print_summary(run: "Simulation", species: list[str] | None, shares: dict[str, bool]) -> None:
    fixed = f", [M] fixed at {run.third_body:g} mol/L" if run.third_body else ""
    effort = f"method {run.method}, {run.stats['steps']:,} steps"
    console.say(f"{run.mechanism}: {run.reactor} reactor{fixed}, {effort}")
    if run.residence_time:
        console.say(f"Residence time: {run.residence_time:.6g} s")
    if (end := run.compression) is not None:
        console.say(
            f"Compressed at {end.time:.6g} s to {end.T:.6g} K and {end.P:.6g} Pa; "
            "delays count from there"
        )
    if run.stop_time is not None:
        console.say(f"Stopped on the condition at {run.stop_time:.6g} s")
    if run.ignition_delay is not None:
        console.say(f"Ignition delay: {run.ignition_delay:.6g} s ({run.ignition})")
    elif run.ignition:
        console.say(f"No ignition ({run.ignition}) in this time")
    if run.first_stage_delay is not None:
        console.say(f"First stage: {run.first_stage_delay:.6g} s (max-dTdt)")
    is_small = len(run.concentrations) <= _SPECIES_SHOWN
    species = species or (
        list(run.concentrations) if is_small else run.main_species(_SPECIES_SHOWN)
    )
    if run.steady_state:
        _print_outlet(run, run.steady_state, species, shares["mole_fractions"] or run.P is not None)
    elif len(run.time):
        console.say()
        _print_amounts(run, species, shares)
    if run.qss or run.qss_deviation is not None:
        console.say()
        _print_steady_states(run)


def _print_outlet(
    run: "Simulation", state: "SteadyState", species: list[str], mole_fractions: bool
) -> None:
    swing, period = state.oscillation, state.oscillation and state.oscillation.period
    how = f"with a period of {period:.6g} s" if period else "irregularly"
    console.say(f"It oscillates {how}.\n" if swing else "It reaches a stable steady state.\n")
    rows = [["", *(["mean", "lowest", "highest"] if swing else ["outlet"])]]
    if state.T is not None:
        extremes = (swing.T_range or (state.T, state.T)) if swing else ()
        rows.append(["T (K)", *(f"{T:.6g}" for T in (state.T, *extremes))])
    is_share = mole_fractions or swing is not None
    for name in species:
        values = [(state.mole_fractions if is_share else state.concentrations)[name]]
        values += [swing.lowest[name], swing.highest[name]] if swing else []
        rows.append(
            [f"{name} ({'mol/mol' if is_share else 'mol/L'})", *map("{:.5e}".format, values)]
        )
    console.print_table(rows)
    _mention_others(run, species)


def _mention_others(run: "Simulation", species: list[str]) -> None:
    if species and (hidden := len(run.concentrations) - len(species)):
        console.say(f"and {hidden:,} more species: see --species, -o FILE.csv or --json")


def _print_amounts(run: "Simulation", species: list[str], shares: dict[str, bool]) -> None:
    columns = run.to_columns(**shares, species=species)
    times = columns.pop("time (s)")
    shows_all = len(times) <= _TIMES_SHOWN
    shown = list(range(len(times))) if shows_all else [0, -1]
    rows = [["time (s)", *(f"{times[i]:.6g}" for i in shown), "" if shows_all else "largest"]]
    for heading, values in columns.items():
        style = ".5e" if heading.endswith(("(mol/L)", "(mol/mol)", "(kg/kg)")) else ".6g"
        largest = "" if shows_all else f"{values.max():{style}}"
        rows.append([heading, *(f"{values[i]:{style}}" for i in shown), largest])
    console.print_table(rows)
    _mention_others(run, species)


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
