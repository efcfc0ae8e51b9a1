"""Ignition delays or outlets of many cases: `sweep`, `ignition_delays` and their result."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kinetix.analysis.sweep import cases as case_tables
from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.checkpoint import Checkpoint
from kinetix.analysis.sweep.job import Job, Outcome
from kinetix.analysis.sweep.outlets import Outlets
from kinetix.analysis.sweep.workers import open_pool, share_out
from kinetix.errors import InputError, Notice, announce
from kinetix.formats.text import PathLike
from kinetix.mechanism.keywords import DelayKeywords, SweepKeywords
from kinetix.mechanism.mixtures import third_body_apart
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import REACTOR_KINDS, Settings, read_settings
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.numerics.compiled.lanes import WIDTH
from kinetix.reactors.batch import suits
from kinetix.reactors.case import DEFAULT_PHI, Case, merged
from kinetix.reactors.ignition import DEFAULT_WAIT
from kinetix.reactors.result import Oscillation
from kinetix.reactors.settling import awaiting
from kinetix.reactors.simulate import check_mechanism, resolve_case
from kinetix.results import Result, with_gaps
from kinetix.thermo.model import Array

_HEADINGS = {"T": "T (K)", "P": "P (Pa)", "phi": "phi"}
_EXTINCTION, _ANY_TIME = "extinction", 1.0
_REMARKS_SHOWN = 3
_FEWEST_FOR_LANES = 4

# Called with the number of cases finished and the number in all.
CaseProgress = Callable[[int, int], None]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sweep(Result):
    """A row for each case, in K, Pa and s. `P` and `phi` are None where they were not used.

    Where `ignition_delay` is NaN, `notes` says why, and `failed` whether the solver is to blame.
    `first_stage_delay` is that of an earlier stage, such as a cool flame, or NaN.
    `X` has the columns of species from a table. `resumed` counts the cases from the checkpoint.
    With `until`, `stop_time` takes the place of the delay, and `ignition` names the condition.

    Flow reactors have no delay, but an outlet: `mole_fractions`, `concentrations` and `outlet_T`,
    which are NaN where a case failed. For a stirred reactor that oscillates they are means over
    time, and its entry in `oscillations` is not None.
    """

    mechanism: str
    reactor: str
    ignition: str
    T: Array
    P: Array | None
    phi: Array | None
    X: Mapping[str, Array]
    ignition_delay: Array
    failed: NDArray[np.bool_]
    notes: Sequence[str]
    resumed: int
    warnings: tuple[Notice, ...]
    first_stage_delay: Array = field(default_factory=lambda: np.zeros(0))
    stop_time: Array | None = None
    residence_time: Array | None = None
    outlet_T: Array | None = None
    mole_fractions: Mapping[str, Array] | None = None
    concentrations: Mapping[str, Array] | None = None
    oscillations: Sequence[Oscillation | None] | None = None

    @property
    def timed(self) -> str:
        """What `times` are."""
        return "ignition delay" if self.stop_time is None else "stop time"

    @property
    def times(self) -> Array:
        return self.ignition_delay if self.stop_time is None else self.stop_time

    def to_columns(
        self,
        *,
        concentrations: bool = False,
        species: Sequence[str] | None = None,
        units: str | Sequence[str] | None = None,
    ) -> dict[str, Any]:
        """The conditions, the delay or the outlet, and the note, under headings with the unit.

        The first stage's delay, or the period, follows if any case has one. The options are for
        an outlet, which by default is every mole fraction. `units` are like "ms,C,atm".
        """
        if units is not None:
            from kinetix.mechanism.grammars.shown_units import read_units

            return read_units(units).columns(
                self.to_columns(concentrations=concentrations, species=species)
            )
        state = {heading: getattr(self, name) for name, heading in _HEADINGS.items()}
        state = {heading: values for heading, values in state.items() if values is not None}
        if self.mole_fractions is None:
            has_stages = not np.isnan(self.first_stage_delay).all()
            return {
                **state,
                **{f"{name} (mol/mol)": values for name, values in self.X.items()},
                f"{self.timed} (s)": self.times,
                "note": self.notes,
                **({"first stage delay (s)": self.first_stage_delay} if has_stages else {}),
            }
        amounts = (self.concentrations if concentrations else self.mole_fractions) or {}
        unit = "mol/L" if concentrations else "mol/mol"
        periods = np.array([(own and own.period) or np.nan for own in self.oscillations or ()])
        is_adiabatic = REACTOR_KINDS[self.reactor].is_adiabatic
        return {
            **state,
            **{f"inlet {name} (mol/mol)": values for name, values in self.X.items()},
            "residence time (s)": self.residence_time,
            **({"outlet T (K)": self.outlet_T} if is_adiabatic else {}),
            **{f"{name} ({unit})": amounts[name] for name in species or amounts},
            "note": self.notes,
            **({} if np.isnan(periods).all() else {"period (s)": periods}),
        }

    def main_species(self, count: int) -> list[str]:
        """Of the outlet: the `count` that are most made or used, in the mechanism's order."""
        amounts = {n: x[~np.isnan(x)] for n, x in (self.mole_fractions or {}).items()}
        sizes = {name: np.ptp(x) if len(x) > 1 else x.sum() for name, x in amounts.items()}
        largest = set(sorted(sizes, key=sizes.__getitem__, reverse=True)[:count])
        return [name for name in sizes if name in largest and amounts[name].any()]

    def _amended(self) -> dict[str, Any]:
        lists = ("ignition_delay", "first_stage_delay", "stop_time", "residence_time", "outlet_T")
        own = {name: getattr(self, name) for name in (*lists, "mole_fractions", "concentrations")}
        return {
            name: with_gaps(part) if name in lists else {n: with_gaps(x) for n, x in part.items()}
            for name, part in own.items()
            if part is not None
        }


@takes_settings(before="checkpoint")
def sweep(
    mechanism: Mechanism,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    phi: ArrayLike | None = None,
    residence_time: ArrayLike | None = None,
    cases: PathLike | Mapping[str, ArrayLike] | None = None,
    checkpoint: PathLike | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    scheduler: str | None = None,
    progress: CaseProgress | None = None,
    **settings: Unpack[SweepKeywords],
) -> Sweep:
    """The ignition delay at every combination of T, P and phi, or for each row of `cases`.

    For a stirred or plug-flow reactor it is the outlet instead. The other settings are those of
    `simulate`. A case that fails does not stop the rest.

    Args:
        residence_time: a further axis; or "extinction" for the shortest at which it still burns.
        cases: a CSV file or named columns: T, P, phi, residence time, or species' shares.
        checkpoint: a file that keeps finished cases, and from which the same sweep resumes.
        workers: the number of threads; by default one for each core.
        executor: a `concurrent.futures` executor or a Dask client to run the cases instead.
        scheduler: the address of a Dask scheduler to do so.
        progress: called as cases finish, with their number and the number in all.
    """
    job = new_job(mechanism, checked_keywords(sweep, settings))
    if isinstance(residence_time, str) and residence_time.strip().lower() == _EXTINCTION:
        job, residence_time = _at_extinction(job), None
    axes = {"T": T, "P": P, "phi": phi, "residence_time": residence_time}
    notices: list[Notice] = []
    if cases is None:
        table = case_tables.grid(axes)
    else:
        table, notices = case_tables.table(cases, mechanism, axes)
    inputs = [*mechanism.files, *([cases] if isinstance(cases, str | os.PathLike) else [])]
    first = first_case(job, table)
    kept = None if checkpoint is None else Checkpoint(checkpoint, job, table, inputs)
    result = run_cases(job, table, first, kept, (workers, executor, scheduler), progress)
    result = replace(result, warnings=(*notices, *result.warnings))
    announce(result.warnings)
    return result


@takes_settings(before="workers")
def ignition_delays(
    mechanism: Mechanism,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    phi: ArrayLike | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    progress: CaseProgress | None = None,
    **settings: Unpack[DelayKeywords],
) -> Array:
    """The delays in s, in the shape to which T, P and phi broadcast. See `sweep` for the rest.

    A case that fails or does not ignite gives NaN, and a warning says why.
    """
    job = new_job(mechanism, checked_keywords(ignition_delays, settings))
    table, shape = case_tables.broadcast({"T": T, "P": P, "phi": phi})
    if (first := first_case(job, table)).kind.has_flow:
        raise InputError("a flow reactor has an outlet, not a delay", "Use kinetix.sweep.")
    result = run_cases(job, table, first, None, (workers, executor, None), progress)
    announce(result.warnings)
    return result.ignition_delay.reshape(shape)


def has_outlets(mechanism: Mechanism, settings: Settings) -> bool:
    shared = merged(mechanism.simulation, settings)
    return bool(
        shared.temperature_profile or REACTOR_KINDS[shared.reactor or "isothermal"].has_flow
    )


def new_job(mechanism: Mechanism, arguments: Mapping[str, Any]) -> Job:
    check_mechanism(mechanism)
    settings = third_body_apart(mechanism, read_settings(arguments))
    method = settings.method or mechanism.simulation.method
    if settings.method == "polak":
        raise InputError(
            "ignition delays are those of the full equations", "Choose auto, bdf, radau or rodas."
        )
    shared = merged(mechanism.simulation, settings)
    is_flow = has_outlets(mechanism, settings)
    has_end = any((shared.volume_history, shared.pressure_rise, shared.temperature_history))
    if is_flow and (settings.time or settings.ignition or settings.until):
        raise InputError(
            "a sweep of flow reactors gives outlets, with no --time, --ignition or --until",
            "Leave it out, or use `kinetix simulate` for a history.",
        )
    if settings.until and settings.ignition:
        raise InputError("--until and --ignition each name a result", "Give one of them.")
    if has_end := bool(is_flow or has_end or settings.until):
        # These have an end of their own, which the file's must not replace.
        own = mechanism.simulation.changed(time=None, at=None, until=None)
        is_changed = own != mechanism.simulation
        mechanism = replace(mechanism, simulation=own) if is_changed else mechanism
    return Job(
        mechanism,
        settings.changed(
            time=settings.time or (None if has_end else DEFAULT_WAIT),
            method=None if method is None else method.replace("polak", "auto"),
            qss="off",
        ),
    )


def _at_extinction(job: Job) -> Job:
    shared = merged(job.mechanism.simulation, job.settings)
    if shared.reactor != "stirred-adiabatic" or shared.filled_with == "inlet":
        remedy = "Give --reactor stirred-adiabatic, and leave out --filled-with."
        raise InputError("only a burning stirred reactor has an extinction", remedy)
    return replace(job, settings=job.settings.changed(residence_time=_ANY_TIME), at_extinction=True)


def first_case(job: Job, table: Cases) -> Case:
    """Settings that suit no case are a mistake in the input, not so many failures."""
    shared = job.settings
    if table.amounts and shared.has_mixture():
        raise InputError("the table sets the mixture already", "Give it once.")
    if job.at_extinction and "residence_time" in table.state:
        raise InputError("the table sets the residence time already", "Give it once.")
    case = resolve_case(job.mechanism, table.settings(shared, 0))
    if case.kind.is_stirred and case.end_time:
        cause = "a stirred reactor with a temperature history has no steady state"
        raise InputError(cause, "Sweep -T instead, or use `kinetix simulate`.")
    case = awaiting(case) if shared.until else case
    if case.ignition is None and not case.kind.has_flow:
        raise InputError(
            "an isothermal reactor has no rise in temperature to time",
            "Give --ignition max:SPECIES, or thermo data for an adiabatic reactor.",
        )
    if not case.has_temperature:
        raise InputError("the temperature is not set", "Give -T.")
    return case


def run_cases(
    job: Job,
    table: Cases,
    first: Case,
    checkpoint: Checkpoint | None,
    workers: tuple[int | None, Executor | None, str | None],
    progress: CaseProgress | None,
) -> Sweep:
    (delays, first_stages), notes = np.full((2, table.count), np.nan), [""] * table.count
    failed, is_done = np.zeros((2, table.count), dtype=bool)
    outlets = None
    if first.kind.has_flow:
        times = table.state.get("residence_time", first.residence_time or np.nan)
        outlets = Outlets(job.mechanism, table.count, np.nan if job.at_extinction else times)

    def store(index: int, outcome: Outcome) -> None:
        delays[index], failed[index] = outcome.delay or np.nan, outcome.has_failed
        first_stages[index] = outcome.first_stage or np.nan
        notes[index], is_done[index] = sys.intern(outcome.note), True
        if outlets and outcome.outlet:
            outlets.store(index, outcome.outlet)

    job = replace(job, in_lanes=table.count >= _FEWEST_FOR_LANES and suits(job.mechanism, first))
    opened = open_pool(job, *workers)
    for index, outcome in checkpoint.finished() if checkpoint else ():
        store(index, outcome)
    resumed = done = int(is_done.sum())
    with opened as pool:
        for batch, outcomes in share_out(
            pool, table, np.flatnonzero(~is_done), WIDTH if job.in_lanes else 1
        ):
            if checkpoint:
                checkpoint.append(batch.tolist(), outcomes)
            for index, outcome in zip(batch.tolist(), outcomes, strict=True):
                store(index, outcome)
            done += len(batch)
            if progress:
                progress(done, table.count)

    settings = merged(job.mechanism.simulation, table.settings(job.settings, 0))
    shared = {name: getattr(settings, name) for name in _HEADINGS}
    shared["T"] = settings.T or float(first.start[-1])
    shared["phi"] = DEFAULT_PHI if settings.fuel and settings.phi is None else settings.phi
    state: dict[str, Any] = {
        name: None if value is None else np.array(table.state.get(name, [value] * table.count))
        for name, value in shared.items()
    }
    totals = sum(table.amounts.values())
    result = Sweep(
        mechanism=job.mechanism.name,
        reactor=first.reactor,
        ignition=first.ignition or "",
        **state,
        X={name: amounts / totals for name, amounts in table.amounts.items()},
        ignition_delay=np.full_like(delays, np.nan) if job.settings.until else delays,
        first_stage_delay=np.full_like(delays, np.nan) if job.settings.until else first_stages,
        stop_time=delays if job.settings.until else None,
        failed=failed,
        notes=notes,
        resumed=resumed,
        warnings=(),
        **(outlets.fields() if outlets else {}),
    )
    remarks = [*table.notices, *settings.notices, *_remarks(result)]
    if checkpoint and checkpoint.without_stages:
        remarks.append(
            Notice(
                f"{checkpoint.without_stages:,} cases are from a checkpoint of version 1, with "
                "no first stage, and a delay that may be a cool flame's; delete it to start again"
            )
        )
    return replace(result, warnings=tuple(remarks))


def _remarks(result: Sweep) -> Iterator[Notice]:
    """One for each kind of note, failures first, with the first case that has it."""
    kinds: dict[str, list[int]] = {}
    for index, note in enumerate(result.notes):
        if note:
            kind = re.sub(r"[\d.,+-]", "", note)[:20]
            kinds.setdefault(kind, [index, 0])[1] += 1
    is_missing = np.isnan(result.times if result.outlet_T is None else result.outlet_T)
    ranked = sorted(kinds.values(), key=lambda k: (not result.failed[k[0]], not is_missing[k[0]]))
    for index, count in ranked[:_REMARKS_SHOWN]:
        pressure = "" if result.P is None else f" and {result.P[index]:g} Pa"
        verb = " failed" if result.failed[index] else ""
        yield Notice(
            f"{count:,} of {len(result.notes):,} cases{verb}, the first at {result.T[index]:g} K"
            f"{pressure}: {result.notes[index]}"
        )
    if others := sum(count for _, count in ranked[_REMARKS_SHOWN:]):
        yield Notice(f"{others:,} more cases have other notes; see the table")
