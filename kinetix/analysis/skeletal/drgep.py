"""How much each species matters to a run, by a directed relation graph with error propagation.

Pepiot-Desjardins and Pitsch, Combust. Flame 154 (2008) 67.
"""

from collections.abc import Iterable, Mapping

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from kinetix.mechanism.derived.subsets import participants
from kinetix.mechanism.model import Mechanism, Reaction
from kinetix.reactors.case import Case
from kinetix.reactors.reaction_rates import reaction_rates
from kinetix.reactors.result import Simulation
from kinetix.reactors.signals.criterion import criterion
from kinetix.thermo.model import Array

_SAMPLES = 60
# A reactant is a target if it loses this share of itself, and a product if it gains this share of
# the largest gain. That leaves out a diluent, whose own slow chemistry would otherwise rank first.
_TARGET_CHANGE = 0.1
# Below this share of its peak, what happens to a target no longer counts.
_TARGET_PRESENCE = 0.01
# Sampling ends at this share of the whole change. Near equilibrium the net rates are tiny, and
# whatever is slowest, such as the making of NO, would seem to control them.
_SAMPLED_CHANGE = 0.9


class RelationGraph:
    def __init__(self, mechanism: Mechanism) -> None:
        reactions = mechanism.reactions
        self._changes = _by_reaction(mechanism, (step.net_change for step in reactions)).T.tocsr()
        self._needs = _by_reaction(mechanism, map(_needed, reactions))

    def importance(self, case: Case, run: Simulation) -> Array:
        """For each species, from 0 to 1: its strongest path from a target, at any sampled time."""
        amounts = np.column_stack([c * run.volume for c in run.concentrations.values()])
        is_present = _targets(case, amounts) & (amounts > _TARGET_PRESENCE * amounts.max(axis=0))
        rates, strongest = reaction_rates(case, run), np.zeros(amounts.shape[1])
        # Evenly among the steps, which crowd where the state changes.
        for row in np.unique(np.linspace(0, _last_row(run, amounts), _SAMPLES).astype(int)):
            if is_present[row].any():
                paths = self.strongest_paths(rates[row], np.flatnonzero(is_present[row]).tolist())
                strongest = np.maximum(strongest, paths)
        return strongest

    def strongest_paths(self, rates: Array, targets: list[int]) -> Array:
        """The largest product of direct interaction coefficients from any target."""
        flows = csr_array(self._changes.multiply(rates))
        turnover = (abs(flows).sum(axis=1) + np.abs(flows.sum(axis=1))) / 2
        graph = abs(flows @ self._needs)
        graph.eliminate_zeros()
        shares = graph.data / np.repeat(turnover, np.diff(graph.indptr))
        # The largest product is the shortest path in -ln r.
        graph.data = -np.log(np.clip(shares, np.finfo(float).tiny, 1.0))
        return np.asarray(np.exp(-dijkstra(graph, indices=targets, min_only=True)))


def watched_species(case: Case) -> str:
    """That of its criterion, if it has one."""
    own = criterion(case, case.ignition) if case.ignition else None
    return own.target if own and own.species is not None else ""


def _needed(reaction: Reaction) -> dict[str, float]:
    body = reaction.third_body
    sole_colliders = body.efficiencies if body and not body.default_efficiency else ()
    return dict.fromkeys((*participants(reaction), *sole_colliders), 1.0)


def _by_reaction(mechanism: Mechanism, rows: Iterable[Mapping[str, float]]) -> csr_array:
    entries = [
        (row, mechanism.species_index(name), value)
        for row, values in enumerate(rows)
        for name, value in values.items()
    ]
    reactions, species, numbers = zip(*entries, strict=True)
    shape = (len(mechanism.reactions), len(mechanism.species))
    return csr_array((np.array(numbers, dtype=float), (reactions, species)), shape=shape)


def _targets(case: Case, amounts: Array) -> np.ndarray:
    gain = amounts[-1] - amounts[0]
    is_target = (gain > _TARGET_CHANGE * gain.max()) | (-gain > _TARGET_CHANGE * amounts[0])
    if watched := watched_species(case):
        is_target[case.mechanism.species_index(watched)] = True
    return np.asarray(is_target)


def _last_row(run: Simulation, amounts: Array) -> int:
    change = np.abs(amounts - amounts[0]).sum(axis=1)
    is_late = (change >= _SAMPLED_CHANGE * change[-1]) & (run.time >= (run.ignition_delay or 0.0))
    return int(is_late.argmax())
