"""`kinetix convert`."""

from typing import Annotated

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import argument
from kinetix.errors import InputError


def convert(
    mechanism: options.Mechanism,
    target: Annotated[str | None, argument(metavar="[FILE]", help="The same as -o FILE.")] = None,
    output: Annotated[
        str | None,
        options.flag("-o", "--output", metavar="FILE", help="Write .yaml or CHEMKIN .inp here."),
    ] = None,
    thermo: options.Thermo = None,
    transport: options.Transport = None,
    phase: options.Phase = None,
    multiply: options.Multiply = None,
    format: Annotated[
        str | None,
        options.flag(
            "--format", metavar="NAME", help="cantera, chemkin, or kinetix: nothing fitted."
        ),
    ] = None,
    conventions: Annotated[
        str | None,
        options.flag("--conventions", metavar="NAME", help="For networks: kinetix or mess."),
    ] = None,
) -> None:
    """Write a mechanism as Cantera YAML, as one CHEMKIN file, or as Kinetix's own YAML."""
    from kinetix.formats.files import format_for
    from kinetix.theory.conventions import with_conventions

    path = output or target
    if not path or (output and target):
        raise InputError("convert needs one file to write", "Give -o NAME.yaml or -o NAME.inp.")
    loaded = options.multiplied(
        kx.load(mechanism, thermo=thermo, phase=phase, transport=transport), multiply
    )
    format = format_for(loaded, path, format)
    with console.relayed_warnings():
        with console.progress_bar() as show:
            kx.save(with_conventions(loaded, conventions), path, format, progress=show)
        console.warn_briefly(loaded.warnings)
    counts = f"{len(loaded.species)} species, {len(loaded.reactions)} reactions"
    if format == "kinetix":
        counts += ", as Kinetix YAML; --format cantera writes fits for Cantera"
    elif loaded.falloff:
        counts = f"fits of {counts}"
    console.say(f"Wrote {path}: {counts}")
