"""`kinetix pathways`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs
from kinetix.errors import InputError, listed
from kinetix.formats.text import write_text
from kinetix.mechanism.keywords import PathwayKeywords

if TYPE_CHECKING:
    from kinetix.analysis.pathways.fluxes import Pathways


@options.setting_flags(before="top")
def pathways(
    mechanism: options.Mechanism,
    species: Annotated[
        str | None, flag("--species", metavar="NAME", help="What makes and uses this species.")
    ] = None,
    element: Annotated[
        str | None, flag("--element", metavar="SYMBOL", help="Or where this element goes.")
    ] = None,
    threshold: Annotated[
        str,
        flag(
            "--threshold",
            metavar="SHARE",
            help="Diagrams leave out flows below this share of the largest. Default: 0.02.",
        ),
    ] = "0.02",
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    top: Annotated[
        int, typer.Option("--top", metavar="N", min=1, help="How many reactions or flows to list.")
    ] = 20,
    output: Annotated[
        str | None,
        flag("-o", "--output", metavar="FILE", help="Write a .csv, a .json or a Graphviz .dot."),
    ] = None,
    plot: options.Plot = None,
    json: options.Json = False,
    **settings: Unpack[PathwayKeywords],
) -> None:
    """Rank the reactions that make and use a species, or trace the flow of an element."""
    loaded = options.multiplied(kx.load(mechanism, thermo=thermo, phase=phase), multiply)
    graph = output if Path(output or "").suffix.lower() in (".dot", ".gv") else None
    if graph and element is None:
        raise InputError("a diagram shows the flow of an element", "Give --element.")
    outputs = Outputs(None if graph else output, plot, json)
    outputs.check(options.inputs(loaded, settings), also=[graph])
    console.warn_briefly(loaded.warnings)
    with console.time_progress() as progress:
        result = kx.pathways(
            loaded,
            species=species,
            element=element,
            threshold=threshold,
            progress=progress,
            **settings,
        )
    if graph:
        write_text(graph, result.to_dot())
    outputs.deliver(result, result.to_columns, lambda: _print_summary(result, top), also=[graph])


def _print_summary(result: "Pathways", top: int) -> None:
    span = "steady, over one residence time of" if result.is_steady else "0 to"
    console.say(f"{result.mechanism}: {result.reactor} reactor, {span} {result.end_time:.6g} s")
    if result.species:
        made = sum(max(reaction.amount, 0.0) for reaction in result.reactions)
        used = sum(max(-reaction.amount, 0.0) for reaction in result.reactions)
        change = result.changes[result.species]
        console.say(
            f"{result.species}: made {made:.4g}, used {used:.4g}, net {change:+.4g} mol/L\n"
        )
        headings = ["", "reaction", "mol/L", "% of made or used"]
        rows = []
        for each in result.reactions:
            share = each.amount and 100 * each.amount / (made if each.amount > 0 else used)
            rows.append([str(each.number), each.equation, f"{each.amount:+.4g}", f"{share:+.1f}"])
    else:
        used_up = [f"{100 * x:.3g} % of {name}" for name, x in result.conversions.items()][:3]
        conversions = f"; {listed(used_up)} used" if used_up else ""
        console.say(f"net flow of {result.element} atoms{conversions}\n")
        headings = ["from", "to", "mol/L", "% of largest", "main reaction", "% of source"]
        rows = []
        for flow in result.flows:
            share = 100 * flow.amount / result.flows[0].amount
            numbers = [f"{flow.amount:.4g}", f"{share:.1f}", str(flow.reaction)]
            rows.append([flow.source, flow.target, *numbers, f"{100 * flow.share:.1f}"])
    console.print_table([headings, *rows[:top]], left=2)
    if len(rows) > top:
        console.say(f"and {len(rows) - top:,} more: see --top, -o FILE.csv or --json")
