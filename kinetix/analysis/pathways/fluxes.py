"""`pathways`: which reactions make and use a species, and where an element goes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Unpack

import numpy as np
from scipy import interpolate

from kinetix import units
from kinetix.analysis.pathways.element_flow import Flow, element_flows, element_named
from kinetix.analysis.pathways.routes import connected, per_cent, reactants
from kinetix.errors import InputError, Notice, SolverError, announce
from kinetix.mechanism.keywords import PathwayKeywords
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.operation.drive import amounts_and_temperature
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.numerics.integrators.radau_tableau import NODES
from kinetix.reactors.case import Case
from kinetix.reactors.diagnostics import noise_level
from kinetix.reactors.reaction_rates import rates_at, reaction_rates
from kinetix.reactors.result import Simulation
from kinetix.reactors.run import Progress, run_to_end
from kinetix.reactors.settling import with_end
from kinetix.reactors.simulate import is_steady, read_full_case
from kinetix.results import Result
from kinetix.thermo.model import Array
from kinetix.units import Quantity

# Rates are held for this many times at once, which bounds the memory of a large mechanism.
_TIMES_AT_ONCE = 500
_TOLERATED_IMBALANCE = 1e-3
_WIDEST_PEN = 8.0


class _Course(NamedTuple):
    """Each reaction's extent and each species' change; and the rates, in stretches, over `time`."""

    end_time: float
    extents: Array
    changes: Array
    time: Array
    rates: Iterable[Array]
    notices: tuple[Notice, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Contribution:
    """What reaction `number` made of a species, or used if negative, and its `rate` over time."""

    number: int
    equation: str
    amount: float
    rate: Array


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Pathways(Result):
    """The `reactions` of a `species`, or the `flows` of an `element`, from the largest down.

    Amounts are in mol for each litre of the starting volume, and rates in mol/L/s over `time`.
    `imbalance` is the most by which the amounts fail to add up, as a share of the largest.
    `changes` are those by the reactions, without what flowed or was dosed. With `is_steady`, all is
    of a stirred reactor's steady state, over one residence time and for each litre of the inlet.
    `conversions` has, for the reactants that hold the element, the share of each that was used.
    """

    mechanism: str
    reactor: str
    species: str | None
    element: str | None
    end_time: float
    time: Array
    reactions: tuple[Contribution, ...]
    flows: tuple[Flow, ...]
    changes: Mapping[str, float]
    threshold: float
    imbalance: float
    warnings: tuple[Notice, ...]
    is_steady: bool = False
    conversions: Mapping[str, float] = field(default_factory=dict)

    @property
    def main_flows(self) -> list[Flow]:
        """Those that reach `threshold` times the largest."""
        return [flow for flow in self.flows if flow.amount >= self.threshold * self.flows[0].amount]

    def to_columns(self) -> dict[str, list[Any]]:
        """A row for each reaction or flow, ranked."""
        rows = self.reactions if self.species else self.flows
        names = ("number", "equation") if self.species else ("source", "target", "reaction")
        columns = {name: [getattr(row, name) for row in rows] for name in names}
        columns["amount (mol/L)"] = [row.amount for row in rows]
        if self.element:
            columns["share"] = [flow.share for flow in self.flows]
        return columns

    def to_dot(self) -> str:
        """The main flows as Graphviz text, with the routes to them, and their branching shares."""
        if self.element is None:
            raise InputError("a diagram shows the flow of an element", "Give --element.")
        lines = [f"digraph {_quoted(self.element)} {{", "  node [shape=box, style=rounded];"]
        for flow in connected(self.main_flows, self.flows, self.changes):
            width = 0.5 + _WIDEST_PEN * flow.amount / self.flows[0].amount
            looks = f'label=" {per_cent(flow.share)} %", penwidth={width:.2f}'
            lines.append(f"  {_quoted(flow.source)} -> {_quoted(flow.target)} [{looks}];")
        return "\n".join([*lines, "}", ""])


def _quoted(name: str) -> str:
    escaped = name.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'


@takes_settings(before="progress")
def pathways(
    mechanism: Mechanism,
    *,
    species: str | None = None,
    element: str | None = None,
    threshold: Quantity = 0.02,
    progress: Progress | None = None,
    **settings: Unpack[PathwayKeywords],
) -> Pathways:
    """The production of one species by reaction, or the flow of one element between species.

    The run is set up as by `simulate`, and is always of the full equations.

    Args:
        threshold: diagrams leave out the flows below this share of the largest.
    """
    arguments = checked_keywords(pathways, settings)
    if (species is None) == (element is None):
        raise InputError(
            "pathways follow one species or one element", "Give --species or --element."
        )
    if not 0 <= (least := units.quantity(threshold, units.NUMBER)) <= 1:
        raise InputError(f"the threshold {least:g} is not a share", "Give a value from 0 to 1.")
    case = read_full_case(mechanism, arguments, "pathways")
    if species is not None:
        species = mechanism.species_named(str(species)).name
        if not any(species in reaction.net_change for reaction in mechanism.reactions):
            raise InputError(f"no reaction makes or uses {species}", "Name another species.")
    else:
        element = element_named(mechanism, str(element))
    course = _at_outlet(case, progress) if is_steady(case) else _along_run(case, species, progress)
    extents, changes = (
        course.extents,
        dict(zip(mechanism.species_names, course.changes.tolist(), strict=True)),
    )
    reactions: list[Contribution] = []
    flows: list[Flow] = []
    if species is not None:
        reactions, changes = (
            _contributions(case, course.rates, species, extents),
            {species: changes[species]},
        )
        steps = [("", species, reaction.amount) for reaction in reactions]
    else:
        assert element is not None
        flows = element_flows(case.mechanism, element, extents.tolist())
        atoms = {s.name: (s.composition or {}).get(element, 0) for s in mechanism.species}
        changes = {name: atoms[name] * change for name, change in changes.items() if atoms[name]}
        steps = [(flow.source, flow.target, flow.amount) for flow in flows]
    imbalance, doubts = _balance(case, changes, steps)
    result = Pathways(
        mechanism=mechanism.name,
        reactor=case.reactor,
        species=species,
        element=element,
        end_time=course.end_time,
        time=course.time if species else np.zeros(0),
        reactions=tuple(reactions),
        flows=tuple(flows),
        changes=changes,
        threshold=least,
        imbalance=imbalance,
        warnings=(*course.notices, *doubts),
        is_steady=is_steady(case),
        conversions=_conversions(case, course, reactants(changes) if element else []),
    )
    announce(result.warnings)
    return result


def _conversions(case: Case, course: _Course, names: Sequence[str]) -> dict[str, float]:
    """Of what was there at the start, or at the inlet. One that is supplied later has none."""
    drive, every = case.drive, case.mechanism.species_names
    if drive and drive.washout and not is_steady(case):
        return {}
    supplied = {*drive.dosed, *drive.held} if drive else set()
    places = [n for n in map(every.index, names) if n not in supplied and case.start[n] > 0]
    return {every[n]: min(float(-course.changes[n] / case.start[n]), 1.0) for n in places}


def _at_outlet(case: Case, progress: Progress | None) -> _Course:
    from kinetix.reactors.stirred.branch import outlet, steady_root

    assert case.residence_time is not None
    found, time = outlet(case, progress), case.residence_time
    amounts, T = np.split(amounts_and_temperature(steady_root(found, "pathways")), [-1])
    volume = amounts.sum() * T[0] / case.isobar if case.isobar else 1.0
    rates = rates_at(case, np.append(amounts / volume, T)[None])
    extents = rates[0] * volume * time
    changes = _with_held(case, amounts - case.start[:-1], extents)
    return _Course(time, extents, changes, np.array([time]), [rates], found.notices)


def _along_run(case: Case, species: str | None, progress: Progress | None) -> _Course:
    # No delay is reported, so none is looked for or warned of.
    case = replace(with_end(case, progress)[0], ignition=None)
    run = run_to_end(replace(case, output_times=None), progress)
    extents, washed_out = _integrals(case, run, progress)
    amounts = np.array([c[[0, -1]] for c in run.concentrations.values()]) * run.volume[[0, -1]]
    changes = amounts[:, 1] - amounts[:, 0] + washed_out
    if drive := case.drive:
        spans = np.diff(np.minimum(np.append(drive.times, np.inf), case.end_time or 0.0))
        changes[drive.dosed] -= spans @ drive.supplies + (spans > 0) @ drive.additions
    shown = run if case.output_times is None or not species else run_to_end(case, progress)
    rates = (rates for _, rates in _rates_by_stretch(case, shown))
    changes = _with_held(case, changes, extents)
    return _Course(float(run.time[-1]), extents, changes, shown.time, rates, run.warnings)


def _with_held(case: Case, changes: Array, extents: Array) -> Array:
    """Whatever the reactions do to a held species is made up for, unseen."""
    for index in case.drive.held if case.drive else ():
        changes[index] = _counts(case, case.mechanism.species[index].name) @ extents
    return changes


def _counts(case: Case, species: str) -> Array:
    return np.array([r.net_change.get(species, 0.0) for r in case.mechanism.reactions])


def _rates_by_stretch(case: Case, run: Simulation) -> Iterator[tuple[slice, Array]]:
    for first in range(0, len(run.time), _TIMES_AT_ONCE):
        rows = slice(first, first + _TIMES_AT_ONCE)
        stretch = replace(
            run,
            time=run.time[rows],
            T=None if run.T is None else run.T[rows],
            volume=run.volume[rows],
            concentrations={name: values[rows] for name, values in run.concentrations.items()},
        )
        if not np.isfinite(rates := reaction_rates(case, stretch)).all():
            raise SolverError("a rate is not a finite number", "Check the rate constants.")
        yield rows, rates


def _integrals(case: Case, whole: Simulation, progress: Progress | None) -> tuple[Array, Array]:
    """How far each reaction ran, from its rate times the volume; and what left of each species.

    A fast reaction's net rate magnifies any error in the state. So the rule is that of Radau's own
    stages, the points at which the solver made the rates agree with the change.
    """
    tube, steps = case.drive and case.drive.tube, whole.time
    if tube and whole.position is not None:
        steps = np.minimum((whole.position - tube.inlet) / tube.velocity, case.end_time or 0.0)
    basis = interpolate.BarycentricInterpolator(NODES, np.eye(len(NODES)))
    points, shares = np.polynomial.legendre.leggauss(len(NODES))
    weights, lengths = shares / 2 @ basis((points + 1) / 2), np.diff(steps)[:, None]
    nodes = np.minimum(steps[:-1, None] + lengths * NODES, steps[1:, None])
    times, slots = np.unique(nodes.ravel(), return_inverse=True)
    run = run_to_end(replace(case, output_times=times), progress)
    # Along a tube, a parcel that has grown passes sooner by as much.
    spans = np.bincount(slots, (lengths * weights).ravel()) * (1.0 if tube else run.volume)
    extents = sum(spans[rows] @ rates for rows, rates in _rates_by_stretch(case, run))
    washout = case.drive.washout if case.drive else 0.0
    return np.asarray(extents), washout * np.array([spans @ c for c in run.concentrations.values()])


def _contributions(
    case: Case, stretches: Iterable[Array], species: str, extents: Array
) -> list[Contribution]:
    counts = _counts(case, species)
    involved = np.flatnonzero(counts)
    rates = np.vstack([rates[:, involved] for rates in stretches])
    contributions = [
        Contribution(
            n + 1,
            case.mechanism.equations[n],
            float(counts[n] * extents[n]) + 0.0,
            counts[n] * rate,
        )
        for n, rate in zip(involved.tolist(), rates.T, strict=True)
    ]
    return sorted(contributions, key=lambda contribution: -abs(contribution.amount))


def _balance(
    case: Case, changes: Mapping[str, float], steps: Sequence[tuple[str, str, float]]
) -> tuple[float, list[Notice]]:
    left = dict(changes)
    for source, target, amount in steps:
        left[target] -= amount
        if source:
            left[source] += amount
    largest = max((abs(amount) for _, _, amount in steps), default=0.0)
    if largest <= noise_level(case):
        return 0.0, [Notice("next to nothing of it reacts in this time: any amounts are noise")]
    if (imbalance := max(map(abs, left.values())) / largest) <= _TOLERATED_IMBALANCE:
        return imbalance, []
    message = (
        f"the amounts add up only to within {100 * imbalance:.2g} % of the largest; "
        "lower --rtol, or stop with --time before the mixture is at equilibrium"
    )
    return imbalance, [Notice(message)]
