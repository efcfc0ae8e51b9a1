"""`kinetix rate-law`."""

from typing import TYPE_CHECKING, Annotated, Unpack

import typer

import kinetix as kx
from kinetix.analysis.rate_law.keywords import RateLawKeywords
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs
from kinetix.errors import InputError

if TYPE_CHECKING:
    from kinetix.analysis.rate_law.result import SteadyRateLaw


@options.setting_flags(before="latex")
def rate_law(
    mechanism: options.Mechanism,
    steady: Annotated[
        str | None,
        flag("--steady", metavar="LIST", help="The intermediates. Default: those of --qss auto."),
    ] = None,
    of: Annotated[
        str | None, flag("--of", metavar="NAME", help="The species whose rate is wanted.")
    ] = None,
    latex: Annotated[bool, typer.Option("--latex", help="Print the formulas as LaTeX.")] = False,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    output: options.Table = None,
    json: options.Json = False,
    **settings: Unpack[RateLawKeywords],
) -> None:
    """Derive the overall rate law by the steady-state approximation."""
    loaded = kx.load(mechanism, thermo=thermo, phase=phase)
    if of is None:
        raise InputError("a rate law is that of one species", "Name a product with --of.")
    outputs = Outputs(output, None, json)
    outputs.check(loaded.files)
    console.warn_briefly(loaded.warnings)
    law = kx.rate_law(loaded, steady=steady, of=of, **settings)
    outputs.deliver(law, law.to_columns, lambda: _print_summary(law, latex))


def _print_summary(law: "SteadyRateLaw", latex: bool) -> None:
    at = f" at {law.T:g} K" if law.T else ""
    console.say(f"{law.mechanism}{at}, steady: {', '.join(law.steady)}")
    for caption, formulas in law.sections():
        console.say(caption if caption == "with" else f"\n{caption}")
        for formula in formulas:
            console.say(f"  {formula.latex if latex else formula.text}")
    values = [[f"d[{law.of}]/dt", "", _number(law.rate)]]
    values += [[f"[{name}]", "", _number(each.value)] for name, each in law.concentrations.items()]
    if law.text or law.long_chain:
        values += [[each.name, each.meaning, _number(each.value)] for each in law.constants]
    _print_table(["at the start", "", "mol, L, s"], values, left=2)
    rows = [[name, f"{order:g}"] for name, order in law.main_orders.items()]
    _print_table(["apparent order in", "at the start"], rows)
    if len(rows) < len(law.orders):
        console.say("The other orders are zero to four decimals.")
    headings = [f"change in {law.of}", "time (s)", "full (mol/L/s)", "law", "difference"]
    rows = []
    for stage in law.comparison:
        numbers = map(_number, (stage.time, stage.full, stage.law))
        rates = [stage.law, stage.long_chain][: 1 + bool(law.long_chain)]
        misses = (_difference(rate, stage.full) for rate in rates)
        rows.append([f"{100 * stage.progress:g} %", *numbers, *misses])
    _print_table(headings + ["long chain"] * bool(law.long_chain), rows)


def _print_table(headings: list[str], rows: list[list[str]], left: int = 1) -> None:
    if rows:
        console.say()
        console.print_table([headings, *rows], left=left)


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:.4g}"


def _difference(rate: float | None, full: float) -> str:
    if rate is None or not full:
        return "-"
    percent = round(100 * (rate / full - 1), 2) + 0.0
    return f"{percent:+.2f} %" if abs(percent) < 1e4 else f"{percent:+.2g} %"
