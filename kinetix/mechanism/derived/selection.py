"""Reactions named by their number, their `id` or their equation."""

import re
from numbers import Integral

from kinetix.errors import InputError, suggest
from kinetix.mechanism.equations import Equation, Names, parse_equation
from kinetix.mechanism.model import Mechanism, Reaction

ReactionName = int | str


def positions_of(mechanism: Mechanism, name: ReactionName, may_turn: bool = True) -> list[int]:
    """An equation names all its duplicates. With `may_turn`, it may be written backward."""
    count, text = len(mechanism.reactions), str(name).strip()
    if isinstance(name, bool) or not isinstance(name, Integral | str):
        raise InputError(f"{name!r} does not name a reaction", "Give its number, or its equation.")
    if isinstance(name, Integral) or (text.isascii() and text.isdigit() and len(text) < 10):
        if not 1 <= int(text) <= count:
            raise InputError(
                f"{mechanism.name} has no reaction {text}",
                f"Its reactions are numbered 1 to {count}, in the order of the file.",
            )
        return [int(text) - 1]
    if re.fullmatch(r"[0-9]+ ?- ?[0-9]+", text):
        raise InputError(f"{text!r} is not one reaction", "List each, as `range(1, 6)` does.")
    if found := [
        n for n, reaction in enumerate(mechanism.reactions) if text and reaction.id == text
    ]:
        return found
    equation = parse_equation(text, Names(mechanism.species_names, short_form=False))
    directions = [_direction(reaction, equation) for reaction in mechanism.reactions]
    if found := [n for n, sign in enumerate(directions) if sign > 0 or (sign and may_turn)]:
        return found
    remedy = suggest(text, mechanism.equations, "`mechanism.equations` lists them.")
    sides = [equation.reactants, equation.products]
    for reaction in mechanism.reactions:
        if [reaction.reactants, reaction.products] in (sides, sides[::-1]):
            remedy = f"Write it as the mechanism does: {reaction.equation}."
    raise InputError(f"{mechanism.name} has no reaction {text!r}", remedy)


def _direction(reaction: Reaction, equation: Equation) -> int:
    """1 if it is that equation, -1 if its reverse step is, and otherwise 0."""
    collider = "M" if reaction.has_plain_M else reaction.enclosed_collider
    if (collider, reaction.enclosed_collider is not None) != (equation.collider, equation.falloff):
        return 0
    sides = (equation.reactants, equation.products)
    if (reaction.reactants, reaction.products) == sides:
        return 1
    return -1 if reaction.reversible and (reaction.products, reaction.reactants) == sides else 0
