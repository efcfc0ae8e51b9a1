"""`kinetix simulate`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.outputs import Outputs, Units, in_units, names_concentration
from kinetix.errors import InputError, SolverError
from kinetix.mechanism.keywords import SimulateKeywords

if TYPE_CHECKING:
    from kinetix.mechanism.model import Mechanism
    from kinetix.reactors.result import Simulation, SteadyState

_SPECIES_SHOWN = 20
_TIMES_SHOWN = 8
_BURNT_RISE = 500.0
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
        bool, typer.Option("--mass-fractions", help="Mass fractions in the summary, CSV and plot.")
    ] = False,
    units: Units = None,
    with_full: Annotated[
        bool, typer.Option("--with-full", help="With --qss, plot the full solution too.")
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

    if settings.get("residence_time") == "extinction":
        raise InputError("a run needs one residence time", "`kinetix sweep` finds the extinction.")
    loaded = options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply)
    names = [loaded.species[i].name for i in loaded.species_indices(species)] if species else None
    outputs = Outputs(output, plot, json)
    outputs.check(options.inputs(loaded, settings))
    console.warn_briefly(loaded.warnings)
    has_pressure = not is_solution(loaded, settings)

    if mole_fractions and mass_fractions:
        raise InputError("both mole and mass fractions are asked for", "Give one of the two flags.")
    shares = {"mole_fractions": mole_fractions, "mass_fractions": mass_fractions}

    in_units(units)
    if with_full:
        _check_comparison(loaded, settings, plot)

    def deliver(run: "Simulation", outputs: Outputs, full: "Simulation | None" = None) -> None:
        summarised = run if has_pressure else replace(run, P=None)
        outputs.deliver(
            run,
            lambda: run.to_columns(**shares, species=names, units=units),
            lambda: _print_summary(summarised, names, shares, units),
            " (up to where the run stopped)" if run.failure else "",
            drawn=full and [full, run],
            labels=full and ["full", "quasi-steady"],
            units=units,
            mass_fractions=mass_fractions,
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
    deliver(run, outputs, _full_run(loaded, settings, run) if with_full else None)


def _check_comparison(loaded: "Mechanism", settings: Mapping[str, Any], plot: str | None) -> None:
    from kinetix.reactors.simulate import read_case

    if plot is None:
        raise InputError("--with-full adds to a plot", "Give --plot with a file's name.")
    if not read_case(loaded, settings).is_reduced:
        raise InputError("--with-full needs a reduced run to compare", "Give --qss.")


def _full_run(
    loaded: "Mechanism", settings: Mapping[str, Any], reduced: "Simulation"
) -> "Simulation | None":
    method = "auto" if reduced.method == "polak" else reduced.method
    try:
        with console.time_progress() as progress:
            full: Any = {**settings, "qss": "off", "method": method}
            return kx.simulate(loaded, progress=progress, **full)
    except SolverError as error:
        console.warn([f"the plot lacks the full solution, since {error.cause}"])
        return None


def _print_summary(
    run: "Simulation", species: list[str] | None, shares: dict[str, bool], units: str | None
) -> None:
    def text(value: float, own: str) -> str:
        return "{:.6g} {}".format(*in_units(units)(value, own))

    fixed = f", [M] fixed at {text(run.third_body, 'mol/L')}" if run.third_body else ""
    effort = f"method {run.method}, {run.stats['steps']:,} steps"
    console.say(f"{run.mechanism}: {run.reactor} reactor{fixed}, {effort}")
    if run.residence_time:
        console.say(f"Residence time: {text(run.residence_time, 's')}")
    if (end := run.compression) is not None:
        console.say(
            f"Compressed at {text(end.time, 's')} to {text(end.T, 'K')} and {text(end.P, 'Pa')}; "
            "delays count from there"
        )
    if run.stop_time is not None:
        console.say(f"Stopped on the condition at {text(run.stop_time, 's')}")
    if run.ignition_delay is not None:
        console.say(f"Ignition delay: {text(run.ignition_delay, 's')} ({run.ignition})")
    elif run.ignition and _has_burnt(run):
        console.say(f"The gas has burnt, but there is no delay by {run.ignition}")
    elif run.ignition:
        console.say(f"No ignition ({run.ignition}) in this time")
    if run.first_stage_delay is not None:
        console.say(f"First stage: {text(run.first_stage_delay, 's')} (max-dTdt)")
    is_small = len(run.concentrations) <= _SPECIES_SHOWN
    species = species or (
        list(run.concentrations) if is_small else run.main_species(_SPECIES_SHOWN)
    )
    if run.steady_state:
        _print_outlet(run, run.steady_state, species, shares, units)
    elif len(run.time):
        console.say()
        _print_amounts(run, species, shares, units)
    if run.qss or run.qss_deviation is not None:
        console.say()
        _print_steady_states(run, units)


def _has_burnt(run: "Simulation") -> bool:
    """Compression heats a gas too."""
    if run.T is None or not len(run.T) or run.volume_is_imposed:
        return False
    return bool(run.T.max() > run.T[0] + _BURNT_RISE)


def _print_outlet(
    run: "Simulation",
    state: "SteadyState",
    species: list[str],
    shares: dict[str, bool],
    units: str | None,
) -> None:
    shown = in_units(units)
    swing, period = state.oscillation, state.oscillation and state.oscillation.period
    how = "with a period of {:.6g} {}".format(*shown(period, "s")) if period else "irregularly"
    console.say(f"It oscillates {how}.\n" if swing else "It reaches a stable steady state.\n")
    rows = [["", *(["mean", "lowest", "highest"] if swing else ["outlet"])]]
    if state.T is not None:
        extremes = (swing.T_range or (state.T, state.T)) if swing else ()
        cells = (f"{shown(T, 'K')[0]:.6g}" for T in (state.T, *extremes))
        rows.append([f"T ({shown(0.0, 'K')[1]})", *cells])
    is_gas = run.P is not None and not names_concentration(units)
    amounts, own = state.concentrations, "mol/L"
    if shares["mass_fractions"] and not swing:
        import numpy as np

        outlet = {name: np.array([x]) for name, x in state.mole_fractions.items()}
        masses = replace(run, mole_fractions=outlet).mass_fractions
        amounts, own = {name: float(y[0]) for name, y in masses.items()}, "kg/kg"
    elif shares["mole_fractions"] or is_gas or swing:
        amounts, own = state.mole_fractions, "mol/mol"
    for name in species:
        value, unit = shown(amounts[name], own)
        values = [value, swing.lowest[name], swing.highest[name]] if swing else [value]
        rows.append([f"{name} ({unit})", *map("{:.5e}".format, values)])
    console.print_table(rows)
    _mention_others(run, species)


def _mention_others(run: "Simulation", species: list[str]) -> None:
    if species and (hidden := len(run.concentrations) - len(species)):
        console.say(f"and {hidden:,} more species: see --species, -o FILE.csv or --json")


def _print_amounts(
    run: "Simulation", species: list[str], shares: dict[str, bool], units: str | None
) -> None:
    columns = run.to_columns(**shares, species=species, units=units)
    times = columns.pop(clock := next(iter(columns)))
    molar = in_units(units)(1.0, "mol/L")[1]
    shows_all = len(times) <= _TIMES_SHOWN
    shown = list(range(len(times))) if shows_all else [0, -1]
    rows = [[clock, *(f"{times[i]:.6g}" for i in shown), "" if shows_all else "largest"]]
    for heading, values in columns.items():
        style = ".5e" if heading.endswith((f"({molar})", "(mol/mol)", "(kg/kg)")) else ".6g"
        largest = "" if shows_all else f"{values.max():{style}}"
        rows.append([heading, *(f"{values[i]:{style}}" for i in shown), largest])
    console.print_table(rows)
    _mention_others(run, species)


def _print_steady_states(run: "Simulation", units: str | None) -> None:
    if not run.qss:
        console.say("No species was quasi-steady.")
        return
    per_second, unit = in_units(units)(1.0, "s")
    rows = [
        [
            i.species,
            f"{i.entered * per_second:.3g}",
            f"{i.left * per_second:.3g}" if i.left else "-",
            f"{i.max_error:.1e}",
        ]
        for i in run.qss[:_INTERVALS_SHOWN]
    ]
    console.print_table(
        [["quasi-steady", f"entered ({unit})", f"left ({unit})", "largest error"], *rows]
    )
    if hidden := len(run.qss) - len(rows):
        count = len({interval.species for interval in run.qss})
        console.say(f"and {hidden:,} more intervals, of {count:,} species in all: see --json")
    if run.qss_deviation is not None:
        console.say(f"Largest difference from the full equations: {run.qss_deviation:.1e}")
