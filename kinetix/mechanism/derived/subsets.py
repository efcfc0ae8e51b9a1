"""What is left of a mechanism when only some of its species stay."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any

from kinetix.mechanism.model import Mechanism, Reaction, split_names
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.validation import duplicate_partners, validated

_MIXTURES = ("X", "Y", "concentrations", "fuel", "oxidizer")


def participants(reaction: Reaction) -> set[str]:
    """The species without which it cannot be written. Colliders that only add to [M] are not."""
    return {*reaction.reactants, *reaction.products, *reaction.orders, *reaction.reverse_orders}


def mixture_species(mechanism: Mechanism, settings: Settings) -> set[str]:
    """Those that the settings name, even with no amount."""
    named = {name.lower() for key in _MIXTURES for name in getattr(settings, key) or ()}
    return {name for name in mechanism.species_names if name.lower() in named}


def restricted(parent: Mechanism, names: Collection[str]) -> Mechanism:
    """Enough to run: these species and the reactions among them, in the parent's order."""
    return Mechanism(
        species=tuple(species for species in parent.species if species.name in names),
        reactions=tuple(reactions_among(parent.reactions, set(names))),
        name=parent.name,
    )


def standalone(parent: Mechanism, names: Collection[str]) -> Mechanism:
    """Fit to be saved: with true duplicate marks, and no setting that names a lost species."""
    bare = restricted(parent, names)
    return validated(
        replace(
            bare,
            reactions=marked_duplicates(bare.reactions),
            simulation=settings_among(parent, set(names)),
            files=parent.files,
            atomic_weights=replace(parent, species=bare.species).weights_in_use,
            phase=parent.phase,
        )
    )


def marked_duplicates(reactions: tuple[Reaction, ...]) -> tuple[Reaction, ...]:
    twins = duplicate_partners(reactions)
    return tuple(replace(step, duplicate=index in twins) for index, step in enumerate(reactions))


def reactions_among(reactions: Iterable[Reaction], names: set[str]) -> Iterator[Reaction]:
    for reaction in reactions:
        if not participants(reaction) <= names:
            continue
        left = reaction.with_colliders_among(names)
        # Without its only collider, as in (+AR), a reaction has no rate.
        body = left.third_body
        if body is None or body.default_efficiency or any(body.efficiencies.values()):
            yield left


def settings_among(parent: Mechanism, names: set[str]) -> Settings:
    settings, changes = parent.simulation, dict[str, Any]()
    if not mixture_species(parent, settings) <= names:
        changes = dict.fromkeys((*_MIXTURES, "phi"))
    kept = {name.lower() for name in names}
    lost = {name.lower() for name in parent.species_names} - kept
    for key in ("ignition", "until"):
        if lost.intersection((getattr(settings, key) or "").lower().split(":")):
            changes[key] = None
    if (steady := settings.qss) and steady not in ("auto", "off"):
        listed = split_names(steady, parent.species_names) if isinstance(steady, str) else steady
        changes["qss"] = tuple(name for name in listed if name.lower() in kept) or None
    return replace(settings, **changes)
