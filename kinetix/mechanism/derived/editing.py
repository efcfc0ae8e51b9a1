"""A mechanism with one rate replaced, without some of its parts, or joined to another."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

from kinetix import units
from kinetix.errors import InputError, Notice, announce
from kinetix.mechanism.derived.selection import ReactionName, positions_of
from kinetix.mechanism.derived.subsets import (
    marked_duplicates,
    reactions_among,
    settings_among,
)
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius
from kinetix.mechanism.validation import duplicate_partners, validated
from kinetix.units import Quantity

_LEAST_BARE_BARRIER = 500.0


def with_rate(
    mechanism: Mechanism,
    name: ReactionName,
    k: Quantity | None,
    arrhenius: tuple[Quantity | None, Quantity | None, Quantity | None],
    kr: Quantity | None,
) -> Mechanism:
    position, *others = positions_of(mechanism, name, may_turn=False)
    if others:
        numbers = ", ".join(str(n + 1) for n in (position, *others))
        raise InputError(f"{name!r} has several entries", f"Name one by its number: {numbers}.")
    reaction, is_partial = mechanism.reactions[position], any(v is not None for v in arrhenius)
    if (k is not None and is_partial) or (k is None and kr is None and not is_partial):
        raise InputError("the new rate is not clear", "Give k, or some of A, b and Ea; or kr.")
    if not isinstance(old := reaction.rate, Arrhenius):
        raise InputError(
            f"{reaction.equation} has a {old.label} rate, which one constant cannot replace",
            "Scale it with `multiplied`, or take it out with `without` and join a new one.",
            reaction.where,
        )
    A, b, Ea = arrhenius if k is None else (k, 0.0, 0.0)
    if A is None and is_partial and not (old.b or old.Ea):
        cause = f"{reaction.equation} has a plain constant, which is no pre-exponential factor"
        raise InputError(cause, "Give A as well.")
    if isinstance(Ea, Real) and 0 < abs(Ea) < _LEAST_BARE_BARRIER:
        cause = f"a bare Ea is in J/mol, and {Ea} J/mol is next to nothing"
        raise InputError(cause, f"Write it with its unit, such as '{Ea} kJ/mol'.")
    rate = Arrhenius(
        old.A if A is None else _rate_constant(A, reaction.order),
        old.b if b is None else units.quantity(b, units.NUMBER),
        old.Ea if Ea is None else units.quantity(Ea, units.MOLAR_ENERGY),
    )
    reaction = replace(reaction, rate=rate)
    if kr is not None:
        order = sum({**reaction.products, **reaction.reverse_orders}.values())
        reverse = Arrhenius(_rate_constant(kr, order + reaction.has_plain_M))
        reaction = replace(reaction, reversible=True, reverse_rate=reverse)
    before, after = mechanism.reactions[:position], mechanism.reactions[position + 1 :]
    return replace(mechanism, reactions=(*before, reaction, *after))


def _rate_constant(given: Quantity, order: float) -> float:
    unit = units.rate_unit(order)
    kind = units.Kind(f"rate constant of order {order:g}", unit, f"'2.5e3 {unit}'")
    if (value := units.quantity(given, kind)) < 0:
        raise InputError("the rate constant is negative", "Give zero or more.")
    return value


def without(
    mechanism: Mechanism,
    species: str | Iterable[str] | None,
    reactions: ReactionName | Iterable[ReactionName] | None,
) -> Mechanism:
    gone = {n for name in _as_list(reactions) for n in positions_of(mechanism, name)}
    listed = species if isinstance(species, str) else _as_list(species)
    if not all(isinstance(name, str) for name in listed):
        raise InputError("a species is named by a text", "For a reaction, write `reactions=...`.")
    lost = set(mechanism.species_indices(listed) if listed else ())
    left = tuple(entry for n, entry in enumerate(mechanism.species) if n not in lost)
    kept = {entry.name for entry in left}
    steps = (step for n, step in enumerate(mechanism.reactions) if n not in gone)
    remaining, settings = tuple(reactions_among(steps, kept)), settings_among(mechanism, kept)
    notices = []
    if mechanism.simulation.has_mixture() and not settings.has_mixture():
        notices.append(
            Notice("the file's starting mixture names a removed species, and is dropped")
        )
    announce(notices, depth=2)
    return _revalidated(
        replace(
            mechanism, species=left, reactions=marked_duplicates(remaining), simulation=settings
        ),
        notices,
    )


def _as_list(given: Any) -> list[Any]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def joined(mechanism: Mechanism, other: Mechanism) -> Mechanism:
    if not isinstance(other, Mechanism):
        raise InputError(f"{other!r} is not a mechanism", "Make one with kinetix.parse or load.")
    if mechanism.falloff and other.falloff not in (None, mechanism.falloff):
        raise InputError("the two have different `falloff` blocks", "Leave the block in one only.")
    species = {entry.name: entry for entry in mechanism.species}
    by_lower_case, notices = {name.lower(): name for name in species}, list[Notice]()
    for entry in other.species:
        if known := species.get(entry.name):
            species[entry.name] = _merged(known, entry, notices)
            continue
        species[entry.name] = entry
        if alike := by_lower_case.get(entry.name.lower()):
            if not entry.thermo:
                cause = f"{entry.name} differs only in case from {alike} of {mechanism.name}"
                raise InputError(cause, f"Write {alike}, or give it another name.", entry.where)
            notices.append(Notice(f"{entry.name} and {alike} are taken as two species"))
    bare = [name for name, entry in species.items() if not entry.thermo]
    if bare and not mechanism.without_thermo:
        notices.append(Notice(f"{bare[0]} has no thermo data, so runs are now isothermal"))
    reactions = (*mechanism.reactions, *other.reactions)
    _refuse_repeats(reactions, len(mechanism.reactions))
    announce(notices, depth=2)
    return _revalidated(
        replace(
            mechanism,
            species=tuple(species.values()),
            reactions=reactions,
            simulation=mechanism.simulation if mechanism.simulation.is_set else other.simulation,
            falloff=mechanism.falloff or other.falloff,
            files=(*mechanism.files, *other.files),
            atomic_weights={**other.atomic_weights, **mechanism.atomic_weights},
        ),
        notices,
    )


def _merged(first: Species, second: Species, notices: list[Notice]) -> Species:
    """The first's data, completed by the second's."""
    # Without thermo, the atoms may only have been guessed from the name.
    if first.thermo and second.thermo and first.composition != second.composition:
        cause = f"{first.name} has other atoms in each of the two mechanisms"
        raise InputError(cause, "Rename it in one of them.", second.where)
    if first.thermo and second.thermo not in (None, first.thermo):
        notices.append(Notice(f"{first.name} keeps the thermo of the first mechanism"))
    fuller = second if second.thermo and not first.thermo else first
    return replace(
        fuller, composition=fuller.composition or first.composition or second.composition
    )


def _refuse_repeats(reactions: tuple[Reaction, ...], first_count: int) -> None:
    """Two files that share a step would otherwise run it twice as fast."""
    for position, partners in duplicate_partners(reactions).items():
        if position >= first_count > min(partners) and not reactions[position].duplicate:
            raise InputError(
                f"{reactions[position].equation} is in both mechanisms",
                "Take it out of one with `without`, or mark the second `duplicate` to add them.",
                reactions[position].where,
            )


def _revalidated(mechanism: Mechanism, notices: Sequence[Notice] = ()) -> Mechanism:
    """The warnings of the old one may be about what is gone, so they are found anew."""
    return validated(replace(mechanism, warnings=tuple(notices)))
