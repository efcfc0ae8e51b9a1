"""The short form: no `phases`; the equations bring in the species, and names give compositions."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from kinetix.errors import InputError, Notice, placed_at
from kinetix.formats.builtin import builtin_species, builtin_warning
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.reactions.reader import ReactionReader
from kinetix.formats.yaml.species.reader import (
    declares_no_elements,
    defined_symbols,
    read_composition,
    read_species,
)
from kinetix.formats.yaml.unit_system import SHORT_FORM_UNITS, UnitSystem
from kinetix.formats.yaml.values import as_list
from kinetix.mechanism.equations import ARROWS, Names
from kinetix.mechanism.formula import is_light, parse_formula, without_dots
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.thermo.polynomials import Polynomial

_ARROW = re.compile("|".join(sorted(ARROWS, key=len, reverse=True)))


def read_short_form(root: Node, lent: tuple[Species, ...] = ()) -> Mechanism:
    units = SHORT_FORM_UNITS.within(root)
    notices: list[Notice] = []
    declared = [*lent, *_declared_species(root, units, notices)]
    takes_builtin = _takes_builtin(root)
    listed = root.get("inert")
    inert = [Species(item.text(), where=item.where) for item in listed.items()] if listed else []
    reader = ReactionReader(
        Names([*(s.name for s in (*declared, *inert)), *_not_light(root)], short_form=True),
        species={s.name: s for s in declared},
        has_thermo=takes_builtin or any(species.thermo for species in declared),
    )
    section = root.get("reactions")
    reactions = tuple(entry.reaction for entry in reader.read(section, units)) if section else ()
    if not reactions and not any(species.thermo or takes_builtin for species in declared):
        raise root.error(
            "the file has no reactions, and no species with thermo data",
            "Add a list like `reactions: [{equation: A => B, rate-constant: 0.5}]`.",
        )
    reacting = _reacting_species(reactions)
    known = {species.name for species in declared}
    others: dict[str, Species] = {}
    for species in (*reacting, *inert):
        if species.name not in known:
            others.setdefault(species.name, species)
    notices += [*reader.notices, *_inert_notices(inert, reactions)]
    # Beside molecules, a bare product is usual: a rate needs only reactants and a saddle point.
    if not takes_builtin and any(isinstance(species.thermo, Polynomial) for species in declared):
        notices += [
            Notice(f"{name} is not under `species`, so it has no thermo data", species.where)
            for name, species in others.items()
        ]
    everything = [*declared, *others.values()]
    lettered = all(len(without_dots(species.name)) == 1 for species in reacting or everything)
    if takes_builtin:
        bare = [entry for entry in everything if not entry.thermo]
        everything = [entry if entry.thermo else _with_builtin(entry) for entry in everything]
        notices += [Notice(text, s.where) for s in bare if (text := builtin_warning(s.name))]
    if takes_builtin or not (lettered or declares_no_elements(root)):
        everything = _with_formulas(everything)
        notices += _name_notices(everything)
    return Mechanism(
        tuple(everything),
        reactions,
        name=root.remark("name") or Path(root.file).stem,
        warnings=tuple(notices),
        files=(root.file,),
    )


def _not_light(root: Node) -> set[str]:
    """Names like `hv` that the file treats as species: given an amount, or alone on a side."""
    texts = (node.value for node in _under(root, "reactions", "equation"))
    sides = (side for text in texts if isinstance(text, str) for side in _ARROW.split(text))
    names = {side.strip() for side in sides if not side.islower()}
    for key in ("concentrations", "X", "Y"):
        for node in _under(root, "simulation", key):
            names.update(
                re.findall(r"[^\s,;:]+", node.value) if isinstance(node.value, str) else ()
            )
            names.update(node.value if isinstance(node.value, dict) else ())
    return set(filter(is_light, names))


def _under(root: Node, section: str, key: str) -> Iterator[Node]:
    """The values of `key` in a section or its entries. Other shapes are refused elsewhere."""
    node = root.get(section)
    for entry in as_list(node) if node else ():
        if isinstance(entry.value, dict) and key in entry.value:
            yield entry.value[key]


def _takes_builtin(root: Node) -> bool:
    if root.get("thermo") is None:
        return False
    root.choice("thermo", ("built-in",))
    if declares_no_elements(root):
        cause = "built-in thermo is for real species, but the file says `elements: none`"
        raise root.require("thermo").error(cause, "Remove one of the two.")
    return True


def _with_builtin(species: Species) -> Species:
    with placed_at(species.where):
        found = builtin_species(species.name)
    says_otherwise = species.composition not in (None, found.composition)
    if says_otherwise or (species.is_condensed and not found.is_condensed):
        raise InputError(
            f"{species.name} has other atoms or another phase in the built-in data",
            "Correct it, or give it its own `thermo`.",
            species.where,
        )
    own = replace(species, note=species.note or found.note, thermo_note=found.note)
    return replace(
        own, composition=found.composition, thermo=found.thermo, is_condensed=found.is_condensed
    )


def _declared_species(root: Node, units: UnitSystem, notices: list[Notice]) -> Iterator[Species]:
    lumped = declares_no_elements(root)
    defined = [] if lumped else defined_symbols(root.get("elements"))
    if (section := root.get("species")) is None:
        return
    for entry, system in units.entries(section):
        if isinstance(entry.value, str):
            yield Species(entry.text(), where=entry.where)
            continue
        # With no phase to say that it is an ideal gas, the species' own word counts.
        state = entry.get("equation-of-state")
        if state and not (isinstance(state.value, dict) and state.remark("model") == "ideal-gas"):
            raise state.error(
                f"{entry.remark('name')} has an `equation-of-state`, but Kinetix supports only "
                "ideal gases",
                "Remove it, or add a phase with `thermo: ideal-gas`.",
            )
        composition = None if lumped else read_composition(entry, defined)
        yield read_species(entry, system, composition, notices)


def _reacting_species(reactions: tuple[Reaction, ...]) -> list[Species]:
    """Each name in an equation, placed where it first appears."""
    found: dict[str, Species] = {}
    for reaction in reactions:
        body = reaction.third_body
        named = body.efficiencies if body and not body.default_efficiency else {}
        colliders = named if len(named) == 1 else {}
        for name in (*reaction.reactants, *reaction.products, *colliders):
            if name not in found:
                found[name] = Species(name, where=reaction.where)
    return list(found.values())


def _inert_notices(inert: list[Species], reactions: tuple[Reaction, ...]) -> Iterator[Notice]:
    changing = {name for reaction in reactions for name in reaction.net_change} if inert else ()
    for species in inert:
        if species.name in changing:
            yield Notice(f"{species.name} is listed as inert, but it reacts", species.where)


def _name_notices(species: list[Species]) -> Iterator[Notice]:
    """One mistyped name makes a new species, and switches the balance check off unnoticed."""
    spellings: dict[str, Species] = {}
    for entry in species:
        if (first := spellings.setdefault(without_dots(entry.name).lower(), entry)) is not entry:
            yield Notice(f"{first.name} and {entry.name} are two species", entry.where)
    unknown = [entry for entry in species if not (entry.composition or parse_formula(entry.name))]
    formulas = [entry for entry in species if len(entry.name) > 1 and parse_formula(entry.name)]
    if 0 < len(unknown) <= len(formulas):
        message = (
            f"{unknown[0].name} is not a formula, so the balance is not checked; "
            "add `elements: none` if that is meant"
        )
        yield Notice(message, unknown[0].where)


def _with_formulas(species: list[Species]) -> list[Species]:
    """The species with compositions from their names, if all that lack one are formulas."""
    compositions = [entry.composition or parse_formula(entry.name) for entry in species]
    if not all(compositions):
        return species
    return [replace(s, composition=atoms) for s, atoms in zip(species, compositions, strict=True)]
