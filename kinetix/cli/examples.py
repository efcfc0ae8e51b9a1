"""`kinetix examples`."""

from pathlib import Path
from typing import Annotated

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.outputs import print_json
from kinetix.errors import InputError, Location, suggest
from kinetix.formats.examples import example_files, example_measurements, find_example
from kinetix.formats.text import read_text, write_text


def examples(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Examples to copy.", show_default=False),
    ] = None,
    output: Annotated[
        str | None,
        options.flag(
            "-o",
            "--output",
            metavar="PATH",
            help="The folder to copy into, or a file name for one example. With no NAME, copy all.",
        ),
    ] = None,
    json: options.Json = False,
) -> None:
    """List the built-in mechanisms and data, or copy some to edit."""
    if names or output:
        _copy(names or [*example_files(), *example_measurements()], Path(output or "."))
        return
    titles = {
        name: kx.load(path).description.partition("\n")[0] for name, path in example_files().items()
    }
    if json:
        listed = [{"name": name, "description": title} for name, title in titles.items()]
        print_json({"examples": listed, "measurements": [*example_measurements()]})
        return
    console.print_table(list(titles.items()), left=2)
    console.say(f"\nSimulated data for kinetix compare: {', '.join(example_measurements())}")
    console.say("\nRun one by its name from any folder, or copy it: kinetix examples NAME")


def _copy(names: list[str], destination: Path) -> None:
    copies = {}
    for name in names:
        if (source := find_example(name) or example_measurements().get(name)) is None:
            known = [*example_files(), *example_measurements()]
            remedy = suggest(name, known, "`kinetix examples` lists them.")
            raise InputError(f"there is no example {name!r}", remedy)
        is_file_name = len(names) == 1 and destination.suffix and not destination.is_dir()
        target = destination if is_file_name else destination / source.name
        if target.exists():
            remedy = "Move it away, or choose another place with -o."
            raise InputError("this file exists already", remedy, Location(str(target)))
        copies[target] = source
        data = source.with_suffix(".csv")
        if data != source and data.exists() and not (target.parent / data.name).exists():
            copies[target.parent / data.name] = data
    for target, source in copies.items():
        write_text(target, read_text(source))
        console.say(f"Wrote {target}")
