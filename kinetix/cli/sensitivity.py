"""`kinetix sensitivity`."""

from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs
from kinetix.mechanism.keywords import SensitivityKeywords

if TYPE_CHECKING:
    from kinetix.analysis.sensitivity.sensitivities import Sensitivities


@options.setting_flags(before="mole_fractions")
def sensitivity(
    mechanism: options.Mechanism,
    of: Annotated[
        str | None,
        flag(
            "--of",
            "--species",
            metavar="NAME",
            help="A species, or T, at --time or at the outlet. Default: the ignition delay.",
        ),
    ] = None,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    mole_fractions: Annotated[
        bool, typer.Option("--mole-fractions", help="Take the mole fraction of --of.")
    ] = False,
    top: options.Top = 20,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
    **settings: Unpack[SensitivityKeywords],
) -> None:
    """Rank the reactions by d ln(result)/d ln k, for the ignition delay or a species."""
    loaded = options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply)
    outputs = Outputs(output, plot, json)
    outputs.check(options.inputs(loaded, settings))
    console.warn_briefly(loaded.warnings)
    with console.time_progress() as progress:
        result = kx.sensitivities(
            loaded, of=of, mole_fractions=mole_fractions, progress=progress, **settings
        )
    outputs.deliver(result, result.to_columns, lambda: _print_summary(result, top), top=top)


def _print_summary(result: "Sensitivities", top: int) -> None:
    when = f"({result.ignition})" if result.ignition else f"at {result.time:.6g} s"
    when = "at the steady outlet" if result.is_steady else when
    console.say(f"{result.mechanism}: {result.reactor} reactor")
    console.say(f"{result.of}: {result.value:.6g} {result.unit} {when}\n")
    rows = [[str(r.number), r.equation, f"{r.sensitivity:+.4g}"] for r in result.ranked(top)]
    console.print_table([["", "reaction", f"d ln({result.of})/d ln k"], *rows], left=2)
    if hidden := len(result.reactions) - len(rows):
        console.say(f"and {hidden:,} more reactions: see --top, -o FILE.csv or --json")
