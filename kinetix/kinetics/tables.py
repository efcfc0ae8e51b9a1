"""The flat arrays that compiled code reads a mechanism from. `packing` fills them.

Reactions are sorted so that those reversed by thermo come first, then those with an explicit
reverse rate, then the irreversible ones. A *direction* is the forward step of reaction r, numbered
r, or its reverse step, numbered r plus the number of reactions. Species number n, one past the
last, is a blank with concentration 1 that fills unused slots.
"""

from kinetix.kinetics.falloff import CollisionTable
from kinetix.kinetics.sparse import Sparse
from kinetix.numerics.compiled.jit import Flags, Floats, Indices
from kinetix.numerics.compiled.struct import Struct


class ThermoTable(Struct):
    """Nine coefficients for each temperature range; a species' ranges start at `first_range`."""

    first_range: Indices
    upper_limits: Floats
    coefficients: Floats


class ArrheniusTable(Struct):
    """The number of its law for each direction; b and Ea/R for each law.

    Directions with the same b and Ea share a law. Each rate with a kernel has one of `own_laws`.
    """

    laws: Indices
    powers: Floats
    temperatures: Floats
    own_laws: Indices


class MassActionTable(Struct):
    """Each direction's concentration product: two first-order slots, and any extra factors.

    Extra factors are sorted by direction, and `extra_reactions` are those that have any. One that
    is `ramped` falls linearly to zero below a floor, where its own slope would be infinite or it
    would not stop at all.
    """

    first: Indices
    second: Indices
    extra_reactions: Indices
    extra_starts: Indices
    extra_directions: Indices
    extra_species: Indices
    extra_orders: Floats
    extra_ramped: Flags


class BalanceTable(Struct):
    """Products minus reactants for the reactions that thermo reverses: four slots, and the rest."""

    slots: Indices
    other_reactions: Indices
    other_species: Indices
    other_counts: Floats


class LawSpecies(Struct):
    """The species that each reaction's kernel reads, from `starts[r]` on, with a count for each."""

    starts: Indices
    reactions: Indices
    species: Indices
    counts: Floats


class Kinetics(Struct):
    """Everything that production rates need. `stoichiometry` has a row for each species.

    `colliders` is for the laws that follow the mixture, and `changes` for those that follow thermo.
    """

    thermo: ThermoTable
    arrhenius: ArrheniusTable
    balance: BalanceTable
    collisions: CollisionTable
    mass_action: MassActionTable
    stoichiometry: Sparse
    colliders: LawSpecies
    changes: LawSpecies
    follows_pressure: bool


class JacobianTable(Struct):
    """Where derivatives go in the pattern, whose variables are the species, T and the total.

    Entry `targets[e]` gains `weights[e]` times partial derivative `sources[e]`. The partials are
    those by the first slots, the second slots, the extra factors, the laws' colliders and the
    third bodies, in turn.
    """

    targets: Indices
    sources: Indices
    weights: Floats
    rows: Indices
    columns: Indices
    distinct: Indices
    temperature_row: Indices
    temperature_column: Indices
    total_row: Indices
    total_column: Indices
