"""`kinetix fit rates`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix import units
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs, table_or_mechanism
from kinetix.errors import InputError
from kinetix.mechanism.keywords import FitKeywords

if TYPE_CHECKING:
    from kinetix.analysis.fitting.rate_fit import Coefficient, Parameter, RateFit

# The number of runs is not known beforehand; the bar is half full after this many.
_TYPICAL_RUNS = 300
_NOISES_SHOWN, _COEFFICIENTS_SHOWN = 12, 24


@options.setting_flags(before="output")
def rates(
    mechanism: options.Mechanism,
    data: Annotated[
        list[str],
        typer.Argument(
            metavar="TABLE...",
            help="Tables with 'time (s)' and species like 'HBr (mM)'; if needed, 'experiment', "
            "'T (K)', 'initial H2 (mM)' and 'sigma HBr'. Or shares like 'SM (area %)', or "
            "absorbances like 'A 420 nm'.",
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
    response: Annotated[
        str | None,
        flag(
            "--response",
            metavar="LIST",
            help='For shares, the area per mole: "B:1.3,C:fit". Default: 1.',
        ),
    ] = None,
    absorption: Annotated[
        str | None,
        flag(
            "--absorption",
            metavar="LIST",
            help='For absorbances, coefficients in L/mol/cm: "A@420:1200,B:fit,baseline:fit".',
        ),
    ] = None,
    path_length: Annotated[
        str | None, flag("--path-length", metavar="LENGTH", help="Of the cell. Default: 1 cm.")
    ] = None,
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
    """Fit rate constants, or A and Ea, to concentrations, shares or absorbances over time."""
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
            response=response,
            absorption=absorption,
            path_length=path_length,
            progress=lambda runs: show(runs / (runs + _TYPICAL_RUNS), f"{runs:,} runs"),
            **settings,
        )
    if saved is not None:
        with console.relayed_warnings():
            kx.save(result.mechanism, saved)
    outputs.deliver(result, result.to_columns, lambda: _print_summary(result), also=[saved])


def _fitted(found: "Parameter | Coefficient", factor: float = 1.0) -> list[str]:
    interval = "not determined"
    if found.low is not None and found.high is not None:
        interval = f"{factor * found.low:.4g} to {factor * found.high:.4g}"
    return [f"{factor * found.value:.4g}", interval]


def _row(parameter: "Parameter") -> list[str]:
    start = f"{parameter.start:.4g}"
    return [parameter.name, parameter.equation, parameter.unit, start, *_fitted(parameter)]


def _in_table_units(result: "RateFit") -> list[list[str]]:
    """The rate constants again, if the first table is not in s and mol/L."""
    shown, rows = result.experiments[0].table_units, []
    amount, time = shown.name("mol/L"), shown.name("s")
    amount = amount if amount.isalpha() else f"({amount})"
    for name, each in result.parameters.items():
        if name.startswith("k") and each.determined:
            power = units.parse_unit(each.unit).powers[-1]
            factor = shown.value(1.0, "mol/L") ** power / shown.value(1.0, "s")
            size = amount + f"^{abs(power):g}" * (abs(power) != 1)
            unit = f"{size}/{time}" if power > 0 else f"1/{size}/{time}" if power else f"1/{time}"
            if shown.value(1.0, "mol/L") == 1:
                unit = each.unit.removesuffix("s") + time
            rows += [[name, unit, *_fitted(each, factor)]] * (unit != each.unit)
    return rows


def _noise(result: "RateFit", name: str) -> str:
    """Its kind, and the residuals' root mean square over that of the values."""
    points = [
        (observed - fitted, fitted)
        for each in result.experiments
        for point, observed, fitted in zip(each.points, each.observed, each.fitted, strict=True)
        if point.name == name
    ]
    miss, size = (math.hypot(*values) for values in zip(*points, strict=True))
    return f"{name} {result.noise[name]}" + (f" ({100 * miss / size:.2g} %)" if size else "")


def _print_summary(result: "RateFit") -> None:
    points, count = sum(len(each.time) for each in result.experiments), len(result.experiments)
    console.say(
        f"{result.mechanism.name}: {result.reactor} reactor, {points:,} points in {count} "
        f"experiment{'s' * (count > 1)}" + (f"; k at {result.T:.6g} K" if result.T else "")
    )
    noises = [_noise(result, name) for name in list(result.noise)[:_NOISES_SHOWN]]
    console.say(f"noise: {', '.join(noises + ['...'] * (len(result.noise) > len(noises)))}")
    for each in result.experiments:
        for point, start in zip(each.points, each.fitted, strict=True):
            if not point.time and point.quantity == "concentration":
                place, amount = f" in {each.name}" * (count > 1), start / point.size
                console.say(f"fitted start of {point.species}{place}: {amount:.4g} {point.unit}")
    if result.reduced_chi_squared is not None:
        console.say(f"reduced chi-squared: {result.reduced_chi_squared:.3g}")
    console.say()
    headings = ["", "reaction", "unit", "start", "fitted", "95 % interval"]
    console.print_table([headings, *map(_row, result.parameters.values())], left=3)
    if result.combinations:
        console.say("\n" + "\n".join(each.statement for each in result.combinations))
    if rows := _in_table_units(result):
        console.say()
        console.print_table([["", "as in the data", *headings[-2:]], *rows], left=2)
    if rows := [[name, each.unit, *_fitted(each)] for name, each in result.coefficients.items()]:
        console.say()
        console.print_table([["", "unit", *headings[-2:]], *rows[:_COEFFICIENTS_SHOWN]], left=2)
        if len(rows) > _COEFFICIENTS_SHOWN:
            console.say(f"and {len(rows) - _COEFFICIENTS_SHOWN:,} more: see --json")
