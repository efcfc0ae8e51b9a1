"""What a fitted network needs before CHEMKIN takes it: thermo for its sinks, and plain names."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from kinetix.formats.refusals import first_and_others
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.thermo.polynomials import Nasa7

# That of an atom with no enthalpy, since readers refuse a heat capacity of zero.
_PLACEHOLDER = Nasa7((200.0, 6000.0), ((2.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0),))


def _missing_atoms(name: str, reaction: Reaction, mechanism: Mechanism) -> dict[str, float] | None:
    """What this product must hold for the reaction to balance."""
    atoms: dict[str, float] = {}
    for other, count in reaction.net_change.items():
        if other != name:
            if (composition := mechanism.species_named(other).composition) is None:
                return None
            for symbol, number in composition.items():
                atoms[symbol] = atoms.get(symbol, 0.0) - count * number / reaction.products[name]
    return {symbol: number for symbol, number in atoms.items() if number}


def with_sink_thermo(mechanism: Mechanism) -> tuple[Mechanism, list[str]]:
    """A species that never reacts gets a placeholder, if all that do react have thermo."""
    bare, reactions = set(mechanism.without_thermo), mechanism.reactions
    if not bare:
        return mechanism, []
    reacting = {
        n for r in reactions for side in (r.reactants, r.products)[: 1 + r.reversible] for n in side
    }
    sources = {name: reaction for reaction in reactions for name in reaction.products}
    if bare & reacting or not (sinks := [n for n in mechanism.without_thermo if n in sources]):
        return mechanism, []

    def filled(entry: Species) -> Species:
        if entry.name not in sinks:
            return entry
        atoms = entry.composition or _missing_atoms(entry.name, sources[entry.name], mechanism)
        return replace(entry, composition=atoms, thermo=_PLACEHOLDER, note="placeholder, not data")

    caveat = (
        f"there is no thermo data for {first_and_others(sinks)}, so the file has placeholders: "
        "run it only at a fixed temperature, or put in the real data"
    )
    return replace(mechanism, species=tuple(map(filled, mechanism.species))), [caveat]


def with_plain_names(
    mechanism: Mechanism, is_plain: Callable[[str], bool], longest: int
) -> tuple[Mechanism, list[str]]:
    """The description lists the changes."""
    taken, names = {name.upper() for name in mechanism.species_names}, dict[str, str]()
    for old in (name for name in mechanism.species_names if not is_plain(name)):
        stem = re.sub(r"[^\w()#*-]", "_", old, flags=re.ASCII)
        # Cutting a name short must not leave a bracket open.
        bare = re.sub(r"[()]", "", stem)
        tries = (stem, bare, *(f"{bare[: longest - 1 - len(str(n))]}_{n}" for n in range(1, 100)))
        numbered = (f"S{n}" for n in range(1, len(taken) + 2))
        names[old] = next(n for n in (*tries, *numbered) if is_plain(n) and n.upper() not in taken)
        taken.add(names[old].upper())
    if not names:
        return mechanism, []

    def keyed(values: Mapping[str, float]) -> dict[str, float]:
        return {names.get(name, name): value for name, value in values.items()}

    def renamed(reaction: Reaction) -> Reaction:
        body, rate = reaction.third_body, reaction.rate
        return replace(
            reaction,
            reactants=keyed(reaction.reactants),
            products=keyed(reaction.products),
            orders=keyed(reaction.orders),
            reverse_orders=keyed(reaction.reverse_orders),
            third_body=body and replace(body, efficiencies=keyed(body.efficiencies)),
            rate=rate.with_colliders({name: names.get(name, name) for name in rate.colliders}),
        )

    changes = [f"{old} is written as {new}" for old, new in names.items()]
    result = replace(
        mechanism,
        species=tuple(replace(s, name=names.get(s.name, s.name)) for s in mechanism.species),
        reactions=tuple(map(renamed, mechanism.reactions)),
        description="\n".join([*filter(None, [mechanism.description]), *changes]),
    )
    more = f"; the top of the file lists {len(changes) - 1} more" if changes[1:] else ""
    return result, [f"CHEMKIN cannot hold every name, so {changes[0]}{more}"]
