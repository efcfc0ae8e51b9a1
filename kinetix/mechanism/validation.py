"""The checks that every mechanism passes, whatever format it came from."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius, Falloff, TransitionState
from kinetix.thermo.model import Zero, common_zero
from kinetix.thermo.molecule import Molecular, mixed_levels
from kinetix.thermo.polynomials import Polynomial

MAX_SPECIES = 50_000
MAX_REACTIONS = 500_000

# Lumped steps print their fractional coefficients to a few digits.
_ROUNDED_BALANCE = 1e-3
_EXACT_BALANCE = 1e-9
# Jumps at a join, in cp/R, h/RT or s/R, below this are the rounding of the printed fit.
_THERMO_JUMP = 0.05
# Far above any real fit, and low enough that evaluating one cannot overflow.
_MAX_FIT_SIZE = 1e40
_SAME_ENERGY = 10.0
_SAME_MASS = 0.01

Compositions = Mapping[str, Mapping[str, float] | None]
LUMPED_YAML = "For a lumped scheme whose names are not formulas, add `elements: none` to the file."


def validated(mechanism: Mechanism, balance_hint: str = "") -> Mechanism:
    """The mechanism with its warnings added, in file order; `InputError` if it cannot be used."""
    file = Location(mechanism.files[0]) if mechanism.files else None
    check_species_count(len(mechanism.species), file)
    check_reaction_count(len(mechanism.reactions), file)
    species = _species_by_name(mechanism)
    notices, atoms = list(mechanism.warnings), {n: s.composition for n, s in species.items()}
    if mechanism.reactions:
        require_gases(mechanism)
    for reaction in mechanism.reactions:
        _check_species(reaction, species)
        _check_rate(reaction)
        if reaction.rate.follows_thermo:
            _check_thermo(reaction, species)
        notices += _check_balance(reaction, atoms, balance_hint)
        for doubt in reaction.rate.doubts():
            notices.append(Notice(doubt.format(reaction.equation), reaction.where))
        notices += _saddle_notices(reaction, species)
    notices += _duplicate_notices(mechanism.reactions)
    for entry in mechanism.species:
        notices += _thermo_notices(entry)
    if mechanism.molecules:
        notices += _level_notices(mechanism, species)
    files = list(mechanism.files)
    for molecule, where in mechanism.molecules:
        own = (*molecule.notices, *molecule.hints)
        notices += (replace(notice, where=notice.where or where) for notice in own)
        files += molecule.description.files
    notices.sort(key=lambda n: (n.where.file, n.where.line or 0) if n.where else ("", 0))
    return replace(
        mechanism, warnings=tuple(dict.fromkeys(notices)), files=tuple(dict.fromkeys(files))
    )


def check_species_count(count: int, where: Location | None) -> None:
    if not 0 < count <= MAX_SPECIES:
        cause = f"the mechanism has {count:,} species"
        raise InputError(cause, f"Kinetix takes 1 to {MAX_SPECIES:,}.", where)


def check_reaction_count(count: int, where: Location | None) -> None:
    if count > MAX_REACTIONS:
        cause = f"the mechanism has {count:,} reactions"
        raise InputError(cause, f"Kinetix takes up to {MAX_REACTIONS:,}.", where)


def check_polynomial(thermo: Polynomial, where: Location) -> None:
    sizes = [abs(value) for row in thermo.nine_coefficients() for value in row]
    sizes += [max(join, 1 / join) for join in thermo.joins()]
    if not all(size < _MAX_FIT_SIZE for size in sizes):
        cause = "a number in this thermo entry is out of range"
        raise InputError(cause, "Check the exponents.", where)


def _species_by_name(mechanism: Mechanism) -> dict[str, Species]:
    by_name: dict[str, Species] = {}
    for species in mechanism.species:
        if by_name.setdefault(species.name, species) is not species:
            raise InputError(f"{species.name} is defined twice", "Remove one.", species.where)
    return by_name


def require_gases(mechanism: Mechanism) -> None:
    """Rates, reactors and exported files would take a solid or a solute for a gas."""
    if mechanism.solution:
        cause = f"{mechanism.name} is an aqueous solution, not a gas"
        raise InputError(cause, "Use `kinetix equilibrium`, or `kinetix.speciate` in Python.")
    if pure := mechanism.condensed:
        raise InputError(
            f"{pure[0].name} is condensed, but rates, reactors and written mechanisms are for "
            "gases only",
            "Leave it out; `kinetix equilibrium --condensed` can add it to an equilibrium, and "
            "`kinetix fit nasa` without -o prints its polynomial.",
            pure[0].where,
        )


def _check_species(reaction: Reaction, species: Mapping[str, Species]) -> None:
    body, sides = reaction.third_body, (*reaction.reactants, *reaction.products)
    colliders = (*(body.efficiencies if body else ()), *reaction.rate.colliders)
    for name in (*sides, *reaction.orders, *reaction.reverse_orders, *colliders):
        if name not in species:
            raise InputError(
                f"{reaction.equation} uses {name!r}, which is not a declared species",
                suggest(name, species, "Declare it, or correct the name."),
                reaction.where,
            )
    if reaction.needs_thermo and (bare := [n for n in sides if species[n].thermo is None]):
        raise InputError(
            f"{reaction.equation} is reversible, but {bare[0]} has no thermo data",
            "Write it with `=>`, or add thermo data."
            if isinstance(reaction.rate, TransitionState)
            else "Write the two directions with `=>`, give `reverse-rate-constant` or `kr`, or add "
            "thermo data: `thermo: built-in` has that of common species.",
            reaction.where,
        )


def _check_thermo(reaction: Reaction, species: Mapping[str, Species]) -> None:
    purpose, models = f"the {reaction.rate.label} rate of {reaction.equation}", {}
    for name in reaction.net_change:
        if (model := species[name].thermo) is None:
            remedy = "Add them under `species`; `thermo: built-in` has those of common species."
            raise InputError(f"{purpose} needs thermo data for {name}", remedy, reaction.where)
        models[name] = model
    try:
        if models:
            common_zero(models, purpose)
    except InputError as error:
        raise error.at(reaction.where) from None


def _check_rate(reaction: Reaction) -> None:
    def refuse(cause: str, remedy: str) -> InputError:
        return InputError(f"{reaction.equation} {cause}", remedy, reaction.where)

    counts = (*reaction.reactants.values(), *reaction.products.values())
    if not counts or not all(0 < count < math.inf for count in counts):
        raise refuse("has no species, or a coefficient that is not above zero", "Correct it.")
    if body := reaction.third_body:
        if min([body.default_efficiency, *body.efficiencies.values()]) < 0:
            raise refuse("has a negative third-body efficiency", "Give zero or more.")
        if not reaction.rate.takes_third_body:
            raise refuse("has a third body, but its rate already depends on pressure", "Drop M.")
    elif isinstance(reaction.rate, Falloff):
        raise refuse("has a falloff rate but no third body", "Add (+M) to both sides.")
    if isinstance(reaction.rate, TransitionState) and (
        reaction.orders or not reaction.reactants or any(n % 1 for n in reaction.reactants.values())
    ):
        cause = "has a transition state, so it must be one step"
        raise refuse(cause, "Give it whole reactants, and no `orders`.")
    if reaction.reverse_rate and not isinstance(reaction.rate, Arrhenius):
        cause = "has an explicit reverse rate, which says nothing of its pressure dependence"
        raise refuse(cause, "Write the two directions as two reactions.")
    if not reaction.reversible and (reaction.reverse_rate or reaction.reverse_orders):
        raise refuse("is irreversible but has a reverse rate or order", "Write it with `<=>`.")
    if reaction.needs_thermo and not (reaction.reactants and reaction.products):
        raise refuse("is reversible but has an empty side", "Write it with `=>`.")


def atoms_by_side(reaction: Reaction, compositions: Compositions) -> dict[str, list[float]]:
    """Each element's count on the left and on the right. Empty if a composition is unknown."""
    atoms: dict[str, list[float]] = {}
    for index, side in enumerate((reaction.reactants, reaction.products)):
        for name, count in side.items():
            if (composition := compositions[name]) is None:
                return {}
            for element, number in composition.items():
                atoms.setdefault(element, [0.0, 0.0])[index] += count * number
    return atoms


def _check_balance(reaction: Reaction, atoms: Compositions, hint: str) -> Iterator[Notice]:
    # A source or a sink exchanges matter with the outside on purpose.
    if not (reaction.reactants and reaction.products):
        return
    for element, (left, right) in atoms_by_side(reaction, atoms).items():
        if left == right:
            continue
        miss = abs(left - right) / max(abs(left), abs(right), 1.0)
        tally = f"{left:.10g} {element} on the left, {right:.10g} on the right"
        if miss > _ROUNDED_BALANCE:
            raise InputError(
                f"{reaction.equation} does not balance: {tally}",
                f"Correct the equation. {hint}".strip(),
                reaction.where,
            )
        if miss > _EXACT_BALANCE:
            yield Notice(f"{reaction.equation} balances only roughly: {tally}", reaction.where)
            return


def _saddle_notices(reaction: Reaction, species: Mapping[str, Species]) -> Iterator[Notice]:
    if not isinstance(rate := reaction.rate, TransitionState):
        return
    saddle, doubts = rate.molecule, []
    for name, side in (("reactants", reaction.reactants), ("products", reaction.products)):
        models = [(species[member].thermo, count) for member, count in side.items()]
        molecules = [(model, count) for model, count in models if isinstance(model, Molecular)]
        if any(
            model and (model.zero is not saddle.zero or model.zero is Zero.OWN)
            for model, _ in models
        ):
            doubts.append(f"its {name} and its transition state share no zero of energy")
        elif molecules and len(molecules) == len(side):
            level = sum(count * model.ground_energy for model, count in molecules)
            if (depth := level - saddle.ground_energy) > _SAME_ENERGY:
                doubts.append(
                    f"its transition state lies {depth / 1e3:.4g} kJ/mol below its {name}"
                )
            if (
                side is reaction.products
                and abs((level if rate.product_energy is None else rate.product_energy) - level)
                > _SAME_ENERGY
            ):
                doubts.append(
                    "`product-energy` is not the energy of the products as they are described"
                )
        if len(molecules) == len(side) and side is reaction.reactants:
            mass = sum(count * model.mass for model, count in molecules)
            if abs(saddle.mass / mass - 1) > _SAME_MASS:
                doubts.append(
                    f"its transition state weighs {saddle.mass:.5g} amu, and its reactants "
                    f"{mass:.5g}"
                )
    yield from (Notice(f"{reaction.equation}: {doubt}", reaction.where) for doubt in doubts)


def _level_notices(mechanism: Mechanism, species: Mapping[str, Species]) -> Iterator[Notice]:
    for name, entry in species.items():
        yield from mixed_levels({"a conformer": entry.thermo}, name, entry.where)
    for step in mechanism.reactions:
        models = {name: species[name].thermo for name in (*step.reactants, *step.products)}
        if isinstance(step.rate, TransitionState):
            models["the transition state"] = step.rate.molecule
        yield from mixed_levels(models, step.equation, step.where)


def _direction_key(reaction: Reaction) -> tuple[Hashable, Hashable, Hashable]:
    left, right = reaction.reactants, reaction.products
    counts = {*left.values(), *right.values()}
    # `2 A = 2 B` is the same step as `A = B`.
    if (scale := min(counts)) != 1 or not counts <= {1, 2}:
        left, right = ({k: round(n / scale, 9) for k, n in side.items()} for side in (left, right))
    body = reaction.third_body
    collider = reaction.enclosed_collider or (body and ("+", body.name))
    return frozenset(left.items()), frozenset(right.items()), collider


def duplicate_partners(reactions: tuple[Reaction, ...]) -> dict[int, set[int]]:
    """For each reaction that shares a direction with others, positions of some of them.

    The first of a group has all the rest, and they have the first, so the size stays linear.
    """
    by_direction: dict[Hashable, set[int]] = defaultdict(set)
    for index, reaction in enumerate(reactions):
        left, right, collider = _direction_key(reaction)
        by_direction[left, right, collider].add(index)
        if reaction.reversible:
            by_direction[right, left, collider].add(index)
    partners: dict[int, set[int]] = defaultdict(set)
    for group in (group for group in by_direction.values() if len(group) > 1):
        first, *others = sorted(group)
        for index in others:
            partners[first].add(index)
            partners[index].add(first)
    return dict(partners)


def _duplicate_notices(reactions: tuple[Reaction, ...]) -> Iterator[Notice]:
    partners = duplicate_partners(reactions)
    for index, reaction in enumerate(reactions):
        if index not in partners:
            if reaction.duplicate:
                message = f"{reaction.equation} is marked as a duplicate but stands alone"
                yield Notice(message, reaction.where)
            continue
        first = reactions[min(partners[index])]
        if min(partners[index]) < index and not (reaction.duplicate and first.duplicate):
            place = str(first.where or first.equation)
            if first.where and reaction.where and first.where.file == reaction.where.file:
                place = f"line {first.where.line}"
            message = f"{reaction.equation} repeats {place} without a duplicate mark; the rates add"
            yield Notice(message, reaction.where)


def _reduced_thermo(a: list[float], T: float) -> tuple[float, float, float]:
    """cp/R, h/RT and s/R from nine coefficients. NumPy takes twenty times as long over one T."""
    u, log_T = 1 / T, math.log(T)
    cp = (a[0] * u + a[1]) * u + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6])))
    h = a[2] + T * (a[3] / 2 + T * (a[4] / 3 + T * (a[5] / 4 + T * a[6] / 5)))
    s = a[8] + a[2] * log_T + T * (a[3] + T * (a[4] / 2 + T * (a[5] / 3 + T * a[6] / 4)))
    return cp, h + (a[7] + a[1] * log_T - a[0] * u) * u, s - (a[0] * u / 2 + a[1]) * u


def _thermo_notices(species: Species) -> Iterator[Notice]:
    if not isinstance(thermo := species.thermo, Polynomial):
        return
    for join, (cold, hot) in zip(thermo.joins(), pairwise(thermo.nine_coefficients()), strict=True):
        jumps = _reduced_thermo([b - a for a, b in zip(cold, hot, strict=True)], join)
        jump, name = max(zip(map(abs, jumps), ("cp/R", "h/RT", "s/R"), strict=True))
        if jump > _THERMO_JUMP:
            yield Notice(
                f"the thermo fit of {species.name} jumps by {jump:.2g} in {name} at {join:g} K; "
                "it is used as given",
                species.where,
            )
