"""From a `Mechanism` to the tables of compiled code, once for each mechanism."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from kinetix.constants import GAS_CONSTANT, GAS_CONSTANT_LITRE_PASCAL
from kinetix.kinetics import falloff, rate_laws, tables
from kinetix.kinetics.rate_constants import Kernel
from kinetix.kinetics.sides import Terms, fill_slots, net_changes, terms_of
from kinetix.kinetics.sparse import Sparse, columns_of, starts_of
from kinetix.mechanism.derived.origins import ORIGINS
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius, Falloff
from kinetix.numerics import sparsity
from kinetix.numerics.compiled.jit import Floats, Indices, floats, indices

_UNIT_RATE = Arrhenius(1.0)
_BUILT_IN = (Arrhenius, Falloff)


@dataclass(frozen=True)
class Packed:
    """A mechanism's tables. `reactions` is in their order; `positions` are those in the file.

    A multiplied mechanism has all of its base's but `amplitudes`, the A of each direction.
    """

    reactions: tuple[Reaction, ...]
    positions: Indices
    amplitudes: Floats
    kinetics: tables.Kinetics
    kernels: list[Kernel]
    pattern: sparsity.Pattern
    jacobian: tables.JacobianTable


_packed: WeakKeyDictionary[Mechanism, Packed] = WeakKeyDictionary()


def pack(mechanism: Mechanism) -> Packed:
    if (packed := _packed.get(mechanism)) is None:
        origin = ORIGINS.get(mechanism)
        packed = _multiplied(pack(origin.base), origin.factors) if origin else _new(mechanism)
        _packed[mechanism] = packed
    return packed


def _multiplied(base: Packed, factors: Mapping[int, float]) -> Packed:
    by_position = np.ones(len(base.reactions))
    by_position[list(factors)] = list(factors.values())
    by_direction = np.resize(by_position[base.positions], len(base.amplitudes))
    return replace(base, amplitudes=base.amplitudes * by_direction)


def _new(mechanism: Mechanism) -> Packed:
    kinds = [2 - r.needs_thermo - r.reversible for r in mechanism.reactions]
    positions = indices(np.argsort(kinds, kind="stable"))
    reactions = [mechanism.reactions[position] for position in positions.tolist()]
    index = {name: position for position, name in enumerate(mechanism.species_names)}
    own = {n: r.rate for n, r in enumerate(reactions) if not isinstance(r.rate, _BUILT_IN)}
    mixed = {n: dict.fromkeys(r.colliders, 1.0) for n, r in own.items() if r.follows_mixture}
    changes = {n: reactions[n].net_change for n, rate in own.items() if rate.follows_thermo}
    taken = terms_of([r.reactants for r in reactions], index)
    net = net_changes(taken, terms_of([r.products for r in reactions], index), len(index))
    amplitudes, arrhenius = _arrhenius_table(reactions)
    kinetics = tables.Kinetics(
        _thermo_table(mechanism.species),
        arrhenius,
        _balance_table(net, kinds.count(0), len(index)),
        falloff.new_table(reactions, index),
        _mass_action_table(reactions, index),
        _stoichiometry(net, len(index)),
        _law_species(mixed, len(reactions), index),
        _law_species(changes, len(reactions), index),
        any(rate.follows_pressure for rate in own.values()),
    )
    kernels, jacobian = [*rate_laws.kernels(own)], _jacobian_table(kinetics, len(reactions))
    return Packed(tuple(reactions), positions, amplitudes, kinetics, kernels, *jacobian)


def _thermo_table(species: Sequence[Species]) -> tables.ThermoTable:
    limits = []
    rows: list[tuple[float, ...]] = []
    for entry in species:
        if (thermo := entry.polynomial) is None:
            limits.append([math.inf])
            rows.append((0.0,) * 9)
            continue
        limits.append([*thermo.joins(), math.inf])
        # With this in s/R, what remains of the move from P0 to 1 mol/L is the same for all.
        offset = math.log(thermo.standard_pressure / GAS_CONSTANT_LITRE_PASCAL)
        rows += [(*row[:8], row[8] + offset) for row in thermo.nine_coefficients()]
    return tables.ThermoTable(
        starts_of(limits), floats([*chain.from_iterable(limits)]), floats(rows)
    )


def _leading_rate(reaction: Reaction) -> Arrhenius:
    """The Arrhenius factor of a rate; the kernels supply the rest."""
    if isinstance(rate := reaction.rate, Falloff):
        return falloff.leading_rate(rate)
    return rate if isinstance(rate, Arrhenius) else _UNIT_RATE


def _arrhenius_table(reactions: Sequence[Reaction]) -> tuple[Floats, tables.ArrheniusTable]:
    rates = [(_leading_rate(r), n) for n, r in enumerate(reactions)]
    rates += [(r.reverse_rate or rates[n][0], n) for n, r in enumerate(reactions) if r.reversible]
    known: dict[tuple[float, float, int], int] = {}
    laws = [
        known.setdefault((rate.b, rate.Ea, n if rate is _UNIT_RATE else -1), len(known))
        for rate, n in rates
    ]
    powers, energies, owners = columns_of(list(known), 3)
    amplitudes = floats([rate.A for rate, _ in rates])
    temperatures, own = floats(energies / GAS_CONSTANT), indices(np.flatnonzero(owners >= 0))
    return amplitudes, tables.ArrheniusTable(indices(laws), floats(powers), temperatures, own)


def _balance_table(changes: Terms, count: int, blank: int) -> tables.BalanceTable:
    """Of the first `count` reactions."""
    changes = changes.among(changes.sides < count)
    made, made_rest = fill_slots(changes.among(changes.counts > 0), count, blank)
    turned = changes._replace(counts=-changes.counts).among(changes.counts < 0)
    taken, taken_rest = fill_slots(turned, count, blank)
    rest = Terms(
        np.append(made_rest.sides, taken_rest.sides),
        np.append(made_rest.species, taken_rest.species),
        np.append(made_rest.counts, -taken_rest.counts),
    )
    numbers, species, counts = rest.among(np.argsort(rest.sides, kind="stable"))
    return tables.BalanceTable(np.vstack([made, taken]), indices(numbers), indices(species), counts)


def _mass_action_table(
    reactions: Sequence[Reaction], index: Mapping[str, int]
) -> tables.MassActionTable:
    directions = [(r.reactants, r.orders, r.products) for r in reactions]
    directions += [(r.products, r.reverse_orders, r.reactants) for r in reactions if r.reversible]
    orders = [_orders(*each) if each[1] else each[0] for each in directions]
    (first, second), extras = fill_slots(terms_of(orders, index), len(directions), len(index))
    return tables.MassActionTable(
        first,
        second,
        indices(sparsity.distinct(extras.sides % max(len(reactions), 1))),
        indices(np.searchsorted(extras.sides, np.arange(len(directions) + 1))),
        indices(extras.sides),
        indices(extras.species),
        extras.counts,
        extras.counts < 1,
    )


def _orders(
    taken: Mapping[str, float], stated: Mapping[str, float], made: Mapping[str, float]
) -> dict[str, float]:
    """An order of zero stays only where it must stop the reaction as its species runs out."""
    orders = {**taken, **stated}.items()
    return {name: n for name, n in orders if n != 0 or taken.get(name, 0) > made.get(name, 0)}


def _stoichiometry(changes: Terms, species_count: int) -> Sparse:
    numbers, species, counts = changes.among(np.argsort(changes.species, kind="stable"))
    starts = np.searchsorted(species, np.arange(species_count + 1))
    return Sparse(indices(starts), indices(numbers), counts)


def _law_species(
    rows: Mapping[int, Mapping[str, float]], reaction_count: int, index: Mapping[str, int]
) -> tables.LawSpecies:
    entries = [(n, index[name], count) for n, row in rows.items() for name, count in row.items()]
    numbers, species, counts = columns_of(entries, 3)
    starts = np.searchsorted(numbers, np.arange(reaction_count + 1))
    return tables.LawSpecies(indices(starts), indices(numbers), indices(species), floats(counts))


def _partial_derivatives(kinetics: tables.Kinetics, reaction_count: int) -> Any:
    """For each derivative of a rate by a concentration: source, reaction, species and weight."""
    action, colliders, collisions = kinetics.mass_action, kinetics.colliders, kinetics.collisions
    every, excess = np.arange(len(action.first)), collisions.excess
    directions = np.concatenate([every, every, action.extra_directions, colliders.reactions])
    is_reverse = directions >= reaction_count
    bodies = np.repeat(np.arange(len(collisions.reactions)), np.diff(excess.starts))
    species = [action.first, action.second, action.extra_species, colliders.species, excess.columns]
    return (
        np.concatenate([np.arange(len(directions)), len(directions) + bodies]),
        np.concatenate([directions - reaction_count * is_reverse, collisions.reactions[bodies]]),
        np.concatenate(species),
        np.concatenate([np.where(is_reverse, -1.0, 1.0), excess.values]),
    )


def _jacobian_table(
    kinetics: tables.Kinetics, reaction_count: int
) -> tuple[sparsity.Pattern, tables.JacobianTable]:
    changes = kinetics.stoichiometry
    count = len(changes.starts) - 1
    partials = _partial_derivatives(kinetics, reaction_count)
    sources, reactions, columns, weights = (part[partials[2] < count] for part in partials)

    # Pair each partial derivative with every species that its reaction changes.
    by_reaction = np.argsort(changes.columns, kind="stable")
    sizes = np.bincount(changes.columns, minlength=reaction_count)
    repeats = sizes[reactions]
    partial = np.repeat(np.arange(len(sources)), repeats)
    within = np.arange(len(partial)) - np.repeat(np.cumsum(repeats) - repeats, repeats)
    change = by_reaction[(np.cumsum(sizes) - sizes)[reactions[partial]] + within]
    rows, columns = np.repeat(np.arange(count), np.diff(changes.starts))[change], columns[partial]

    every = np.arange(count + 2)
    temperature, total = np.full_like(every, count), np.full_like(every, count + 1)
    borders = [(temperature, every), (every, temperature), (total, every), (every, total)]
    pattern = sparsity.analyse(
        count + 2,
        np.concatenate([rows, *(border[0] for border in borders)]),
        np.concatenate([columns, *(border[1] for border in borders)]),
        keep_last=2,
    )
    targets = sparsity.locate(pattern, rows, columns)
    distinct = indices(sparsity.distinct(targets))
    entry_rows, entry_columns = sparsity.entry_variables(pattern)
    return pattern, tables.JacobianTable(
        targets,
        indices(sources[partial]),
        floats(weights[partial] * changes.values[change]),
        entry_rows[distinct],
        entry_columns[distinct],
        distinct,
        *(sparsity.locate(pattern, *border) for border in borders),
    )
