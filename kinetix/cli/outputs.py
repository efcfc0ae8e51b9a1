"""`-o`, `--plot` and `--json`, alike for every command."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import kinetix as kx
from kinetix.cli import console
from kinetix.cli.options import flag
from kinetix.errors import InputError, Location
from kinetix.formats.text import check_output, write_text

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".json")

Units = Annotated[
    str | None,
    flag("--units", metavar="LIST", help="Of the summary, CSV and plot, such as min,mM,C,atm."),
]


def in_units(units: str | None) -> Callable[[float, str], tuple[float, str]]:
    """What gives a value and its unit as they are shown. A bad list is refused here."""
    if units is None:
        return lambda value, own: (value, own)
    from kinetix.mechanism.grammars.shown_units import read_units

    shown = read_units(units)
    return lambda value, own: (shown.value(value, own), shown.name(own))


def names_concentration(units: str | None) -> bool:
    if units is None:
        return False
    from kinetix.mechanism.grammars.shown_units import read_units

    return "mol/L" in read_units(units).chosen


def print_json(document: Mapping[str, Any]) -> None:
    from kinetix.formats.tables.columns import json_text

    sys.stdout.write(json_text(document))


def table_or_mechanism(
    output: str | None, suffixes: tuple[str, ...]
) -> tuple[str | None, str | None]:
    """`-o` as a table if it has one of these suffixes, and else as the mechanism to save."""
    from kinetix.formats.files import output_format

    if output is None or Path(output).suffix.lower() in suffixes:
        return output, None
    output_format(output, None)
    return None, output


@dataclass(frozen=True)
class Outputs:
    table: str | None
    plot: str | None
    json: bool

    def check(self, inputs: Iterable[str], also: Iterable[str | None] = ()) -> None:
        """Find what would stop these outputs, and the command's own, before any work is done."""
        paths = [path for path in (self.table, self.plot, *also) if path is not None]
        for path in paths:
            check_output(path, inputs)
        if len({os.path.realpath(path) for path in paths}) < len(paths):
            raise InputError("two outputs name the same file", "Give each its own.")
        if self.table is not None and Path(self.table).suffix.lower() not in _TABLE_SUFFIXES:
            raise InputError(
                "the name does not say which kind of table to write",
                "End it in .csv, .tsv or .json; pictures go to --plot.",
                Location(self.table),
            )
        if self.plot is not None:
            from kinetix.plots.figures import figure_format

            figure_format(self.plot)

    def deliver(
        self,
        result: Any,
        columns: Callable[[], Mapping[str, Iterable[Any]]],
        summarise: Callable[[], None],
        remark: str = "",
        also: Iterable[str | None] = (),
        drawn: Any = None,
        **plot_options: Any,
    ) -> None:
        """`result` has `warnings` and `to_dict`, and is something that `kinetix.plot` draws.

        `also` names the files that the command wrote itself. `drawn` is plotted in its place.
        """
        console.warn(result.warnings)
        if self.table:
            from kinetix.formats.tables.columns import json_text, write_csv

            if Path(self.table).suffix.lower() == ".json":
                write_text(self.table, json_text(result.to_dict()))
            else:
                write_csv(self.table, columns())
        if self.plot:
            kx.plot(drawn or result, self.plot, **plot_options)
        if self.json:
            print_json(result.to_dict())
            return
        summarise()
        if written := [path for path in (self.table, self.plot, *also) if path]:
            console.say(f"\nWrote {' and '.join(written)}{remark}")
