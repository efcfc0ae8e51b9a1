"""Loading a mechanism, and telling which format a file is in."""

import re
import warnings
from pathlib import Path

from kinetix.errors import InputError, KinetixWarning, Location
from kinetix.formats.examples import find_file
from kinetix.formats.remembered import remembered
from kinetix.formats.text import PathLike, read_text
from kinetix.mechanism.model import Mechanism

QUANTUM_CHEMISTRY = "quantum-chemistry"
MESS = "MESS"
_LINES = "reaction-list"

_SECTION_WITHIN = 5_000_000
_OUTPUT_SUFFIXES = (".out", ".log")
_YAML_SUFFIXES = (".yaml", ".yml")
_CHEMKIN_SUFFIXES = (".inp", ".ck", ".dat", ".mech", ".txt")
_WRITTEN = {"yaml": "yaml", "cantera": "yaml", "chemkin": "chemkin", "kinetix": "kinetix"}
_RETIRED_CANTERA_FORMATS = {".cti": "cti2yaml", ".xml": "ctml2yaml"}
_CHEMKIN_SECTION = re.compile(r"^[ \t]*SPEC(IES)?\s", re.MULTILINE | re.IGNORECASE)
# A CHEMKIN section keyword has no colon after it.
_YAML_SECTION = re.compile(r"""^["']?(phases|species|reactions)["']?\s*:|\A\s*\{""", re.MULTILINE)
# After any comments, a line such as `A -> B, k = 2`.
_FIRST_LINE_IS_REACTION = re.compile(r"(?:\s|#.*+)*+[^!\n]{1,500}[,;] ?(?:k[\w-]{0,9}|A) ?=")
_MESS_MARKS = ("TemperatureList", "PressureList", "EnergyStepOverTemperature", "EnergyRelaxation")
_MESS_LINE = re.compile(rf"^[ \t]*({'|'.join(_MESS_MARKS)})\b(?!:)", re.MULTILINE)
_MESMER_ROOT = re.compile(r"<(\w+:)?mesmer[\s>]")
_ROOT_WITHIN = 20_000


def file_kind(file: Path) -> str:
    if file.suffix.lower() in _YAML_SUFFIXES:
        return "YAML"
    text = read_text(file)[:_SECTION_WITHIN]
    if text.lstrip().startswith("<") and _MESMER_ROOT.search(text[:_ROOT_WITHIN]):
        raise InputError(
            "this is a MESMER file, which Kinetix does not read",
            "Write its molecules and reactions as Kinetix YAML; `eckart-depths` gives MESMER's "
            "tunnelling.",
            Location(str(file)),
        )
    if any(mark in text for mark in _MESS_MARKS) and _MESS_LINE.search(text):
        return MESS
    if _YAML_SECTION.search(text):
        return "YAML"
    if _FIRST_LINE_IS_REACTION.match(text):
        return _LINES
    from kinetix.formats.qchem.reader import BANNER_WITHIN, looks_like_output

    # The comments of a CHEMKIN file may name the program behind its numbers.
    is_output = looks_like_output(re.sub(r"(?m)^[ \t]*!.*", "", text[:BANNER_WITHIN]))
    is_named_so = file.suffix.lower() in _OUTPUT_SUFFIXES and not _CHEMKIN_SECTION.search(text)
    return QUANTUM_CHEMISTRY if is_output or is_named_so else "CHEMKIN"


def load(
    path: PathLike,
    thermo: PathLike | None = None,
    phase: str | None = None,
    transport: PathLike | None = None,
) -> Mechanism:
    """Read a YAML, CHEMKIN or MESS file, or the one species of a quantum-chemistry output.

    A built-in example is found by its bare name.

    Args:
        thermo: the thermo file of a CHEMKIN mechanism, if it has one.
        phase: which phase of a YAML file to take; by default the first.
        transport: a file of CHEMKIN's transport data, for `save` to carry along.
    """
    file = find_file(path)
    mechanism = remembered((file, thermo), phase, lambda: _read(file, thermo, phase))
    mechanism = with_transport(mechanism, transport)
    if notices := mechanism.warnings:
        more = f" ({len(notices) - 1} more in its `warnings`)" if len(notices) > 1 else ""
        warnings.warn(f"{notices[0]}{more}", KinetixWarning, stacklevel=2)
    return mechanism


def _read(file: Path, thermo: PathLike | None, phase: str | None) -> Mechanism:
    where, kind = Location(str(file)), file_kind(file)
    if converter := _RETIRED_CANTERA_FORMATS.get(file.suffix.lower()):
        cause = f"Cantera's old {file.suffix} format is not read"
        raise InputError(cause, f"Convert it with Cantera's {converter}.", where)
    if thermo is not None and kind != "CHEMKIN":
        raise InputError(f"a {kind} file holds its own thermo data", "Leave out --thermo.", where)
    if phase is not None and kind != "YAML":
        raise InputError(f"a {kind} file has only one phase", "Leave out --phase.", where)
    if kind == "YAML":
        from kinetix.formats.yaml.reader import read_yaml

        mechanism = read_yaml(file, phase)
    elif kind == _LINES:
        from kinetix.formats.yaml.reader import read_tree
        from kinetix.formats.yaml.typed import tree_of_lines

        mechanism = read_tree(tree_of_lines(read_text(file), str(file)), None, [])
    elif kind == MESS:
        from kinetix.formats.mess.reader import read_mess

        mechanism = read_mess(file)
    elif kind == QUANTUM_CHEMISTRY:
        from kinetix.formats.qchem.descriptions import read_output

        mechanism = read_output(file)
    else:
        from kinetix.formats.chemkin.reader import read_chemkin

        mechanism = read_chemkin(file, thermo)
    return mechanism


def with_transport(mechanism: Mechanism, path: PathLike | None) -> Mechanism:
    if path is None:
        return mechanism
    from kinetix.formats.chemkin.transport import with_transport_file

    return with_transport_file(mechanism, path)


def format_for(mechanism: Mechanism, path: PathLike, format: str | None) -> str:
    """Unless a format is named, YAML of a MESS network is our own: it is there to be edited."""
    chosen, settings = output_format(path, format), mechanism.falloff
    return (
        "kinetix" if (format, chosen) == (None, "yaml") and settings and settings.mess else chosen
    )


def output_format(path: PathLike, format: str | None) -> str:
    if format is not None:
        if format.lower() not in _WRITTEN:
            cause = f"the format {format!r} is not known"
            raise InputError(cause, "Choose cantera, chemkin or kinetix.")
        return _WRITTEN[format.lower()]
    suffix = Path(path).suffix.lower()
    if suffix not in (*_YAML_SUFFIXES, *_CHEMKIN_SUFFIXES):
        raise InputError(
            "the name does not say which format to write",
            "End it in .yaml or .inp; `kinetix convert` also takes --format.",
            Location(str(path)),
        )
    return "yaml" if suffix in _YAML_SUFFIXES else "chemkin"
