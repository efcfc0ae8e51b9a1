"""`kinetix fit rates`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs, table_or_mechanism
from kinetix.errors import InputError
from kinetix.mechanism.keywords import FitKeywords

if TYPE_CHECKING:
    from kinetix.analysis.fitting.rate_fit import Parameter, RateFit

# The number of runs is not known beforehand; the bar is half full after this many.
_TYPICAL_RUNS = 300


@options.setting_flags(before="output")
def rates(
    mechanism: options.Mechanism,
    data: Annotated[
        list[str],
        typer.Argument(
            metavar="TABLE...",
            help="Tables with 'time (s)' and species like 'HBr (mM)'; if needed, 'experiment', "
            "'T (K)', 'initial H2 (mM)' and 'sigma HBr'.",
            show_default=False,
        ),
    ],
    free: Annotated[
        str | None, flag("--free", metavar="LIST", help="Fit k of these reactions: 1,3-5 or all.")
    ] = None,
    free_ea: Annotated[
        str | None, flag("--free-ea", metavar="LIST", help="Fit both A and Ea of these.")
    ] = None,
    noise: Annotated[
        str, flag("--noise", metavar="KIND", help="relative, constant or auto. Default: auto.")
    ] = "auto",
    thermo: options.Thermo = None,
    transport: options.Transport = None,
    phase: options.Phase = None,
    output: Annotated[
        str | None,
        flag(
            "-o",
            "--output",
            metavar="FILE",
            help="Write the fitted mechanism (.yaml, .inp), the points (.csv) or a .json.",
        ),
    ] = None,
    plot: options.Plot = None,
    json: options.Json = False,
    **settings: Unpack[FitKeywords],
) -> None:
    """Fit rate constants, or A and Ea, to concentrations measured over time."""
    if Path(mechanism).suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f"{mechanism} is a table", "Name the mechanism first, then the tables.")
    loaded = kx.load(mechanism, thermo=thermo, phase=phase, transport=transport)
    table, saved = table_or_mechanism(output, (".csv", ".tsv", ".json"))
    outputs = Outputs(table, plot, json)
    outputs.check([*options.inputs(loaded, settings), *data], also=[saved])
    console.warn_briefly(loaded.warnings)
    with console.progress_bar() as show:
        result = kx.fit_rates(
            loaded,
            data,
            free=free,
            free_ea=free_ea,
            noise=noise,
            progress=lambda runs: show(runs / (runs + _TYPICAL_RUNS), f"{runs:,} runs"),
            **settings,
        )
    if saved is not None:
        with console.relayed_warnings():
            kx.save(result.mechanism, saved)
    outputs.deliver(result, result.to_columns, lambda: _print_summary(result), also=[saved])


def _row(parameter: "Parameter") -> list[str]:
    interval = "not determined"
    if parameter.determined:
        interval = f"{parameter.low:.4g} to {parameter.high:.4g}"
    numbers = [f"{parameter.start:.4g}", f"{parameter.value:.4g}", interval]
    return [parameter.name, parameter.equation, parameter.unit, *numbers]


def _noise(result: "RateFit", name: str) -> str:
    """Its kind, and the residuals' root mean square over that of the values."""
    points = [
        (observed - fitted, fitted)
        for each in result.experiments
        for species, observed, fitted in zip(each.species, each.observed, each.fitted, strict=True)
        if species == name
    ]
    miss, size = (math.hypot(*values) for values in zip(*points, strict=True))
    return f"{name} {result.noise[name]}" + (f" ({100 * miss / size:.2g} %)" if size else "")


def _print_summary(result: "RateFit") -> None:
    points, count = sum(len(each.time) for each in result.experiments), len(result.experiments)
    console.say(
        f"{result.mechanism.name}: {result.reactor} reactor, {points:,} points in {count} "
        f"experiment{'s' * (count > 1)}" + (f"; k at {result.T:.6g} K" if result.T else "")
    )
    console.say(f"noise: {', '.join(_noise(result, name) for name in result.noise)}")
    for each in result.experiments:
        for name, time, start in zip(each.species, each.time, each.fitted, strict=True):
            if not time:
                place = f" in {each.name}" * (count > 1)
                console.say(f"fitted start of {name}{place}: {start:.4g} mol/L")
    if result.reduced_chi_squared is not None:
        console.say(f"reduced chi-squared: {result.reduced_chi_squared:.3g}")
    console.say()
    headings = ["", "reaction", "unit", "start", "fitted", "95 % interval"]
    console.print_table([headings, *map(_row, result.parameters.values())], left=3)
    if result.combinations:
        console.say("\n" + "\n".join(each.statement for each in result.combinations))
