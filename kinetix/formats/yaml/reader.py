"""Reading a YAML file, in Cantera's full form or the short form."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace

from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.formats.text import PathLike
from kinetix.formats.yaml.blackboard import with_lines_expanded
from kinetix.formats.yaml.falloff import read_falloff, unusual_values
from kinetix.formats.yaml.node import BOOLEANS, Node, likely_meant
from kinetix.formats.yaml.parser import parse_file
from kinetix.formats.yaml.phases import named_sections, read_phase
from kinetix.formats.yaml.short_form import read_short_form
from kinetix.formats.yaml.solution import read_solution
from kinetix.formats.yaml.species.reader import atomic_weights
from kinetix.mechanism.mixtures import third_body_apart
from kinetix.mechanism.model import Mechanism, Species
from kinetix.mechanism.settings import Settings, read_settings
from kinetix.mechanism.validation import LUMPED_YAML, validated

_SHORT_FORM_KEYS = ("thermo", "solution")
_KEYS = (
    "description",
    "units",
    "phases",
    "elements",
    "species",
    "reactions",
    "inert",
    "simulation",
    "falloff",
)
_REMARK_KEYS = ("name", "note", "generator", "input-files", "cantera-version", "git-commit", "date")
_SETTING_KEYS = {field.name.replace("_", "-") for field in fields(Settings)} - {"where"}
_THIRD_BODY_HINT = (
    "Name the bath gas under `inert`, fix [M] with `third-body`, or declare `species: [M]`."
)


def read_yaml(path: PathLike, phase: str | None = None) -> Mechanism:
    """The mechanism in a YAML file: the phase of this name, or else the first."""
    notices: list[Notice] = []
    return read_tree(parse_file(path, notices), phase, notices)


def read_tree(
    root: Node, phase: str | None, notices: list[Notice], lent: tuple[Species, ...] = ()
) -> Mechanism:
    """`lent` are species that count as declared in the short form."""
    if lent and (full := root.get("phases") or root.get("solution")):
        raise full.error(
            f"with `{full.key}`, a mechanism has its own species", "Leave out `species=`."
        )
    if section := root.get("reactions"):
        root.fields()["reactions"] = with_lines_expanded(section)
    notices += _check_top_level(root)
    if root.get("solution") and not root.get("phases"):
        mechanism = read_solution(root)
    elif root.get("phases"):
        mechanism = read_phase(root, phase)
    else:
        mechanism = read_short_form(root, lent)
    if not root.get("phases"):
        mechanism = replace(mechanism, atomic_weights=atomic_weights(root.get("elements")))
    if phase not in (None, mechanism.name):
        cause = f"there is no phase {phase!r}, since the file has no `phases`"
        raise InputError(cause, "Leave out --phase.", Location(root.file))
    block = root.get("falloff")
    falloff = read_falloff(block) if block else None
    unusual = unusual_values(block, falloff) if block and falloff else ()
    mechanism = replace(
        mechanism,
        description=root.remark("description"),
        simulation=third_body_apart(mechanism, _read_simulation(root.get("simulation"))),
        falloff=falloff,
        warnings=(*notices, *mechanism.warnings, *unusual),
        files=(*mechanism.files, *([falloff.measured] if falloff and falloff.measured else [])),
    )
    notices = [*mechanism.warnings, *mechanism.simulation.notices, *_unknown_in_mixtures(mechanism)]
    return validated(replace(mechanism, warnings=tuple(notices)), LUMPED_YAML)


def _unknown_in_mixtures(mechanism: Mechanism) -> Iterator[Notice]:
    """A run refuses these. Here they are warnings, since a flag may replace the mixture."""
    known = {name.lower() for name in mechanism.species_names}
    for key, place in mechanism.simulation.where.items():
        if isinstance(amounts := getattr(mechanism.simulation, key), Mapping):
            allowed = known | {"air"} if key == "oxidizer" else known
            if name := next((name for name in amounts if name.lower() not in allowed), None):
                hint = suggest(name, mechanism.species_names, "Declare it, or correct the name.")
                hint = _THIRD_BODY_HINT if name == "M" else hint
                yield Notice(f"`{key}` has {name!r}, which is not a species. {hint}", place)


def _check_top_level(root: Node) -> Iterator[Notice]:
    """Refuse what is probably a slip. Cantera lets a file have sections of any name."""
    full_form = root.get("phases") is not None
    in_use = named_sections(root) if full_form else set()
    for key, node in root.fields().items():
        if key == "inert" and full_form:
            raise node.error("`inert` is for files without `phases`", "List them in the phase.")
        if key in _SHORT_FORM_KEYS:
            if full_form and key not in in_use:
                yield node.notice(f"`{key}` is not used in a file with `phases`")
            continue
        if key in (*_KEYS, *_REMARK_KEYS) or key in in_use:
            continue
        meant = likely_meant(key, _KEYS if full_form else (*_KEYS, *_SHORT_FORM_KEYS))
        if meant and not (full_form and root.get(meant)):
            raise node.error(f"unknown key {key!r}", f"Did you mean {meant!r}?")
        if key in _SETTING_KEYS and not full_form:
            raise node.error(f"`{key}` is at the top level", "Indent it under `simulation:`.")
        if meant or key in (*_SETTING_KEYS, "rate-multipliers") or not full_form:
            yield node.notice(f"the section {key!r} is not used")


def _read_simulation(block: Node | None) -> Settings:
    if block is None or block.value is None:
        return Settings()
    values: dict[str, object] = {}
    for key, node in block.fields().items():
        if any(key.replace("_", "-") == seen.replace("_", "-") for seen in values):
            raise node.error(f"the setting {key!r} is given twice", "Give it once.")
        if isinstance(node.value, list):
            values[key] = [item.text() for item in node.value]
        elif isinstance(node.value, dict):
            values[key] = {name: item.text() for name, item in node.value.items()}
        else:
            values[key] = node.value and BOOLEANS.get(node.value.lower(), node.value)
    return read_settings(values, {key: node.where for key, node in block.fields().items()})
