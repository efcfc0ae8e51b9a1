"""`save`: a mechanism as a file for other programs."""

from collections.abc import Callable

from kinetix.errors import InputError, announce
from kinetix.formats.files import format_for
from kinetix.formats.text import PathLike, check_output, write_text
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.validation import require_gases
from kinetix.theory.export import exportable


def save(
    mechanism: Mechanism,
    path: PathLike,
    format: str | None = None,
    *,
    progress: Callable[[float, str], object] | None = None,
) -> None:
    """Write a mechanism as YAML or as one CHEMKIN file, never over a file it came from.

    For Cantera and CHEMKIN, molecules and transition states are written as fits, with a warning
    that gives their errors. Kinetix's own YAML keeps them as they are.

    Args:
        format: "cantera" (or "yaml"), "chemkin" or "kinetix". By default .inp is CHEMKIN's, and
            .yaml is Cantera's, but Kinetix's for a network with MESS's conventions.
        progress: called while a network is fitted, with the share done and a text.
    """
    if not isinstance(mechanism, Mechanism):
        raise InputError(f"{mechanism!r} is not a mechanism", "Call save(mechanism, path).")
    require_gases(mechanism)
    check_output(path, mechanism.files)
    if (format := format_for(mechanism, path, format)) == "kinetix":
        from kinetix.formats.yaml.own.writer import own_text

        write_text(path, own_text(mechanism))
        return
    mechanism, remarks = exportable(mechanism, progress)
    if format == "yaml":
        from kinetix.formats.yaml.writer import yaml_text

        write_text(path, yaml_text(mechanism))
    else:
        from kinetix.formats.chemkin.writer import chemkin_text

        write_text(path, chemkin_text(mechanism))
    announce(remarks)
