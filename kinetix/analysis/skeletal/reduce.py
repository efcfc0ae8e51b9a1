"""A smaller mechanism with the same ignition delays: `reduce` and its result."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kinetix import units
from kinetix.analysis.skeletal import pruning, validity
from kinetix.analysis.skeletal.drgep import watched_species
from kinetix.analysis.skeletal.trials import BURNT_SHARE, END_IN_DELAYS, Names, Trial, Trials
from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.delays import Sweep, first_case, new_job, run_cases
from kinetix.analysis.sweep.job import Job
from kinetix.errors import InputError, Notice, SolverError, announce
from kinetix.mechanism.derived.subsets import mixture_species, participants, standalone
from kinetix.mechanism.keywords import ReduceKeywords
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.mechanism.warnings import bare_numbers
from kinetix.numerics.compiled.processes import available_cores
from kinetix.reactors.batch import suits
from kinetix.reactors.case import Case, merged
from kinetix.reactors.ignition import is_followed
from kinetix.results import Result
from kinetix.thermo.model import Array
from kinetix.units import Quantity

_DEFAULT_MAX_ERROR = 0.05
_SMALLEST_MAX_ERROR = 1e-4
# The solver's error in a delay must be small beside the bound, and no smaller: every trial pays.
_RTOL_SHARE, _LOOSEST_RTOL = 2e-4, 1e-5


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class SkeletalMechanism(Result):
    """`mechanism` is the skeleton, ready for `save`. Arrays run over the cases, T fastest.

    `error` is the largest relative error of the delay where `is_given`, and `error_between` that
    of the cases added between those. `temperature_error` is the largest of the final temperature
    in K, and `burn_error` the relative one of the time to three quarters of the rise. An isothermal
    reactor has `peak_error` instead, the relative one of the peak's height.
    `history` has the `stage`, number of `species` and `error` of each set that passed.
    """

    parent: str
    parent_species: int
    parent_reactions: int
    species: tuple[str, ...]
    reactions: int
    reactor: str
    ignition: str
    max_error: float
    error: float
    error_between: float | None
    temperature_error: float | None
    burn_error: float | None
    peak_error: float | None
    qss_candidates: tuple[str, ...]
    T: Array
    P: Array | None
    phi: Array | None
    is_given: NDArray[np.bool_]
    parent_delay: Array
    ignition_delay: Array
    history: tuple[Mapping[str, Any], ...]
    warnings: tuple[Notice, ...]
    mechanism: Mechanism = field(repr=False)

    def to_columns(self) -> dict[str, Any]:
        """A row for each case, with the delays of the parent and of the skeleton."""
        columns = {"T (K)": self.T, "P (Pa)": self.P, "phi": self.phi, "given": self.is_given}
        columns |= {"parent delay (s)": self.parent_delay, "delay (s)": self.ignition_delay}
        return {heading: values for heading, values in columns.items() if values is not None}


@takes_settings(before="workers")
def reduce(
    mechanism: Mechanism,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    phi: ArrayLike | None = None,
    max_error: Quantity | None = None,
    keep: str | Sequence[str] | None = None,
    workers: int | None = None,
    progress: pruning.Report | None = None,
    **settings: Unpack[ReduceKeywords],
) -> SkeletalMechanism:
    """Remove species while the ignition delay holds, at and between all combinations of T, P, phi.

    The other settings are those of `sweep`.

    Args:
        max_error: the relative error allowed to the delay; 0.05 by default.
        keep: species that must stay, besides those of the mixture and the ignition criterion.
        progress: called with the share of the present stage that is done, and a line of text.

    Raises:
        InputError: also if the mechanism itself does not ignite in one of the cases.
    """
    job, bound = new_job(mechanism, checked_keywords(reduce, settings)), _read_bound(max_error)
    _check_reducible(mechanism)
    asked = _kept_species(mechanism, keep)
    table, is_given = validity.filled_grid({"T": T, "P": P, "phi": phi})
    job, first = _self_contained(job, table, bound)
    report = progress or (lambda *_: None)
    reference = _parent_delays(job, table, first, workers)
    trials = Trials(job, table, reference.ignition_delay, bound)
    fixed = asked | _starting_species(job, first)
    threads = ThreadPoolExecutor(workers or available_cores())
    try:
        ranked = [name for name in pruning.ranking(trials, threads, report) if name not in fixed]
        stages = [("parent", trials.parent)]
        stages += (("drgep", each) for each in pruning.by_threshold(trials, fixed, ranked, report))
        pruned = pruning.by_trial(trials, stages[-1][1], ranked, threads, report)
        stages += (("pruning", each) for each in pruned)
    finally:
        threads.shutdown(cancel_futures=True)
    result = _result(mechanism, trials, stages, reference, is_given)
    notices = (*bare_numbers(T=T, P=P), *job.settings.notices, *result.warnings)
    result = replace(result, warnings=(*dict.fromkeys(notices), *_remarks(result, asked)))
    announce(result.warnings)
    return result


def _read_bound(max_error: Quantity | None) -> float:
    remedy = f"Give a share from {_SMALLEST_MAX_ERROR:g} to below 1, such as 0.05 for 5 %."
    given = _DEFAULT_MAX_ERROR if max_error is None else max_error
    try:
        if isinstance(given, str) and given.strip().endswith("%"):
            given = units.quantity(given.strip()[:-1], units.NUMBER) / 100
        bound = units.quantity(given, units.NUMBER)
    except InputError as error:
        raise InputError(f"max-error: {error.cause}", remedy) from None
    if not _SMALLEST_MAX_ERROR <= bound < 1:
        raise InputError(f"max-error: {bound:g} is out of range", remedy)
    return bound


def _check_reducible(mechanism: Mechanism) -> None:
    if not mechanism.reactions:
        raise InputError(f"{mechanism.name} has no reactions", "Give a mechanism that has.")
    if mechanism.needs_fitting:
        raise InputError(
            f"{mechanism.name} has molecules or other models that are fitted anew for each run",
            "Write it as plain rate laws with `kinetix convert`, and reduce that file.",
        )


def _kept_species(mechanism: Mechanism, keep: str | Sequence[str] | None) -> Names:
    indices = mechanism.species_indices(keep) if keep is not None and len(keep) else ()
    return frozenset(mechanism.species[index].name for index in indices)


def _self_contained(job: Job, table: Cases, bound: float) -> tuple[Job, Case]:
    """With every default spelt out, since a subset of the species might imply others."""
    first = first_case(job, table)
    if first.drive or first.kind.has_flow:
        cause = "a mechanism is reduced for closed reactors with nothing imposed"
        remedy = "Choose a closed --reactor, and take any history out of the `simulation` block."
        raise InputError(cause, remedy)
    if not first.kind.is_adiabatic and is_followed(first):
        cause = "at a fixed temperature, a reduction keeps the peak of a species"
        raise InputError(cause, "Give --ignition max:SPECIES.")
    settings = merged(job.mechanism.simulation, table.settings(job.settings, 0))
    rtol = settings.rtol or min(_RTOL_SHARE * bound, _LOOSEST_RTOL)
    if rtol > bound / 100:
        raise InputError(
            f"an rtol of {rtol:g} is too loose to measure an error of {bound:g}",
            f"Give --rtol {bound / 100:g} or less.",
        )
    settings = replace(settings, reactor=first.reactor, ignition=first.ignition, rtol=rtol)
    parent = replace(job.mechanism, simulation=Settings())
    return Job(parent, settings, in_lanes=suits(parent, first)), first


def _parent_delays(job: Job, table: Cases, first: Case, workers: int | None) -> Sweep:
    result = run_cases(job, table, first, None, (workers, None, None), None)
    if missing := np.flatnonzero(np.isnan(result.ignition_delay)).tolist():
        index = missing[0]
        state = {name: column for name, column in _state(result).items() if column is not None}
        place = validity.state_text({name: column[[index]] for name, column in state.items()})
        cause = f"{result.mechanism} itself has no delay at {place}: {result.notes[index]}"
        if result.failed[index]:
            raise SolverError(cause.rstrip("."), "Try that case with `kinetix simulate`.")
        raise InputError(cause, "Narrow the range, raise --time, or choose another --ignition.")
    return result


def _state(result: Sweep | SkeletalMechanism) -> dict[str, Array | None]:
    return {"T": result.T, "P": result.P, "phi": result.phi}


def _starting_species(job: Job, first: Case) -> set[str]:
    names = job.mechanism.species_names
    present = {names[index] for index in np.flatnonzero(first.start[:-1])}
    watched = {watched_species(first)} - {""}
    return present | watched | mixture_species(job.mechanism, job.settings)


def _result(
    parent: Mechanism,
    trials: Trials,
    stages: Sequence[tuple[str, Trial]],
    reference: Sweep,
    is_given: NDArray[np.bool_],
) -> SkeletalMechanism:
    best, notices = stages[-1][1], list(reference.warnings)
    skeleton, errors = standalone(parent, best.names), np.abs(best.errors)
    misses = np.abs(best.yields - trials.parent.yields)
    is_isothermal = reference.reactor == "isothermal"
    try:
        steady = trials.steady_candidates(best.names, np.flatnonzero(is_given).tolist())
    except SolverError as error:
        steady = set()
        notices.append(Notice(f"the search for quasi-steady candidates failed: {error.cause}"))
    result = SkeletalMechanism(
        parent=parent.name,
        parent_species=len(parent.species),
        parent_reactions=len(parent.reactions),
        species=tuple(skeleton.species_names),
        reactions=len(skeleton.reactions),
        reactor=reference.reactor,
        ignition=reference.ignition,
        max_error=trials.max_error,
        error=float(errors[is_given].max()),
        error_between=None if is_given.all() else float(errors[~is_given].max()),
        temperature_error=None if is_isothermal else float(misses.max()),
        burn_error=None if is_isothermal else float(best.burn_errors.max()),
        peak_error=float((misses / trials.parent.yields).max()) if is_isothermal else None,
        qss_candidates=tuple(name for name in skeleton.species_names if name in steady),
        T=reference.T,
        P=reference.P,
        phi=reference.phi,
        is_given=is_given,
        parent_delay=reference.ignition_delay,
        ignition_delay=best.delays,
        history=tuple(
            {"stage": stage, "species": len(each.names), "error": float(np.abs(each.errors).max())}
            for stage, each in stages
        ),
        warnings=tuple(notices),
        mechanism=skeleton,
    )
    lines = [*_statement(result, parent, trials.job.settings)]
    if parent.description:
        lines += ["", "The parent's description:", parent.description.rstrip()]
    return replace(result, mechanism=replace(skeleton, description="\n".join(lines)))


def _statement(result: SkeletalMechanism, parent: Mechanism, settings: Settings) -> Iterator[str]:
    source = f" ({Path(parent.files[0]).name})" if parent.files else ""
    yield f"Skeletal mechanism of {len(result.species)} species and {result.reactions} reactions"
    yield (
        f"Parent: {parent.name}{source}, {result.parent_species} species and "
        f"{result.parent_reactions} reactions"
    )
    yield f"Valid for: {validity.state_text(_state(result))}"
    yield f"Mixture: {validity.mixture_text(settings)}"
    yield (
        f"Criterion: ignition delay by {result.ignition} within {100 * result.max_error:g} %, "
        f"{result.reactor} reactor"
    )
    given = int(result.is_given.sum())
    measured = (
        f"Largest error: {100 * result.error:.2f} % at {given} given point{'s' * (given > 1)}"
    )
    if result.error_between is not None:
        measured += f", {100 * result.error_between:.2f} % at {len(result.T) - given} between them"
    yield measured
    if result.temperature_error is not None:
        when = f"after {END_IN_DELAYS:g} delays"
        yield f"Final temperature, {when}: within {result.temperature_error:.1f} K"
    if result.burn_error is not None:
        yield f"Time to {100 * BURNT_SHARE:g} % of the rise: within {100 * result.burn_error:.2f} %"
    if result.peak_error is not None:
        yield f"Height of the peak: within {100 * result.peak_error:.2f} %"
    yield f"Quasi-steady candidates: {', '.join(result.qss_candidates) or 'none'}"


def _remarks(result: SkeletalMechanism, asked: Names) -> Iterator[Notice]:
    if len(result.species) == result.parent_species:
        yield Notice("no species could be removed")
    reacting = set().union(*map(participants, result.mechanism.reactions))
    if idle := sorted(asked - reacting):
        yield Notice(f"kept, but in no reaction of the skeleton: {', '.join(idle)}")
