"""`compare_solvers`: each solver at tighter and tighter tolerances, timed and checked."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any, Unpack

import numpy as np

from kinetix import units
from kinetix.bench import peers, problems
from kinetix.bench.cantera_peer import cantera_reactor
from kinetix.bench.problems import CONFIRMED, TRACE_SHARE, Attempt, Problem, Runner, TimedOut, Unfit
from kinetix.bench.result import ACCURACIES, Reference, SolverComparison, SolverRun
from kinetix.errors import InputError, Notice, SolverError, announce, suggest
from kinetix.formats.examples import example_files
from kinetix.formats.files import load
from kinetix.mechanism.keywords import BenchKeywords
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import read_settings
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.numerics.integrators import INTEGRATORS
from kinetix.reactors.run import Run
from kinetix.reactors.simulate import simulate
from kinetix.thermo.model import Array
from kinetix.units import Quantity

_TOLERANCES = [10.0**-power for power in range(2, 13)]
# A solver is tightened no further once it is this accurate, or once it has stopped gaining.
_ACCURATE_ENOUGH = 3e-8
_FRUITLESS_RUNS = 3
# A run is repeated, for its best time, until either of these is reached.
_REPEAT_SECONDS = 0.05
_MAX_REPEATS = 20
_DEFAULT_TIMEOUT = 10.0
_TIGHTEST_QSS = 1e-8


def _kinetix(method: str, qss: str, problem: Problem) -> Runner:
    """The whole of `simulate`, which for a reduced run includes its check against a full one."""
    # Compiled now, untimed. Polak's method is checked by BDF, and may hand over to it.
    for name in {method, "bdf" if method == "polak" else method}:
        Run(replace(problem.case, method=name, is_reduced=qss != "off")).close()

    def run(rtol: float, check: Callable[..., None]) -> Attempt:
        own = {"method": method, "qss": qss, "qss_tolerance": max(rtol, _TIGHTEST_QSS)}
        settings: Any = {**problem.settings, **own, "rtol": rtol, "atol": TRACE_SHARE * rtol}
        result = simulate(problem.mechanism, **settings, progress=check)
        counts = {name: count for name, count in result.stats.items() if name != "rejected"}
        return Attempt(lambda: problems.values_of(result, problem.case), lambda: counts)

    return run


_STIFF_METHODS = [name for name, method in INTEGRATORS.items() if not method.is_explicit]
SOLVERS: dict[str, Callable[[Problem], Runner]] = {
    **{name: partial(_kinetix, name, "off") for name in _STIFF_METHODS},
    **{f"{name}+qss": partial(_kinetix, name, "auto") for name in _STIFF_METHODS},
    "polak": partial(_kinetix, "polak", "auto"),
    "scipy-bdf": partial(peers.scipy_method, "BDF"),
    "scipy-radau": partial(peers.scipy_method, "Radau"),
    "scipy-lsoda": peers.lsoda,
    "cvode": peers.cvode,
    "cantera": partial(cantera_reactor, False),
    "cantera-sparse": partial(cantera_reactor, True),
}


@takes_settings(before="progress")
def compare_solvers(
    mechanism: Mechanism | None = None,
    *,
    problems: str | Sequence[str] | None = None,
    solvers: str | Sequence[str | peers.OwnSolver] | None = None,
    timeout: Quantity | None = None,
    progress: Callable[[float, str], None] | None = None,
    **settings: Unpack[BenchKeywords],
) -> SolverComparison:
    """Time and error of each solver, on a mechanism or else on the built-in set.

    The state is given as for `simulate`.

    Args:
        problems: which of the built-in set; by default all.
        solvers: which to run; by default all. One that is not installed gets a row that says so.
            A list may hold functions of your own, `solve(ode, times, rtol, atol)`, which get what
            `equations` returns and give a row of y for each time. Each is listed by its name.
        timeout: the seconds that one run may take; 10 by default.
        progress: called with the share of the work that is done, and what is running.
    """
    arguments = checked_keywords(compare_solvers, settings)
    names = _solvers(solvers)
    limit = _DEFAULT_TIMEOUT if timeout is None else units.positive_quantity(timeout, units.TIME)
    chosen = _problems(mechanism, problems, arguments)
    references: list[Reference] = []
    runs: list[SolverRun] = []
    # Peers warn of what their rows say anyway, and loose tolerances upset our own checks.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        for problem in chosen:
            exact, reference = _reference(problem)
            references.append(reference)
            for position, name in enumerate(names):
                if progress:
                    share = (len(references) - 1 + position / len(names)) / len(chosen)
                    progress(share, f"{problem.name}: {name}")
                runs += _series(problem, name, names[name], exact, limit)
    doubts = tuple(
        Notice(
            f"on {r.problem}, {r.method} and {r.confirmed_by} agree only to {r.difference:.1e}, "
            "so smaller errors are not to be trusted"
        )
        for r in references
        if r.difference > CONFIRMED
    )
    doubts = (*read_settings(arguments).notices, *doubts)
    announce(doubts)
    return SolverComparison(tuple(references), tuple(runs), doubts)


def _solvers(given: Any) -> dict[str, Callable[[Problem], Runner]]:
    if given is None or isinstance(given, str):
        return {name: SOLVERS[name] for name in _chosen(given, SOLVERS, "solver")}
    solvers: dict[str, Callable[[Problem], Runner]] = {}
    for solver in [given] if callable(given) else given or [""]:
        if not callable(solver):
            solvers |= _solvers(str(solver))
            continue
        name = getattr(solver, "__name__", "own")
        if name in solvers or name in SOLVERS:
            name = f"{name} ({len(solvers) + 1})"
        solvers[name] = partial(peers.own_solver, solver)
    return solvers


def _chosen(given: str | Sequence[str] | None, known: Iterable[str], what: str) -> list[str]:
    if given is None:
        return list(known)
    names = [
        name.strip().lower() for name in (given.split(",") if isinstance(given, str) else given)
    ]
    for name in names or [""]:
        if name not in known:
            remedy = f"{suggest(name, known)} The {what}s are {', '.join(known)}.".lstrip()
            raise InputError(f"there is no {what} {name!r}", remedy)
    return list(dict.fromkeys(names))


def _problems(
    mechanism: Mechanism | None, names: str | Sequence[str] | None, settings: dict[str, Any]
) -> list[Problem]:
    if mechanism is not None:
        if names is not None:
            raise InputError("both a mechanism and built-in problems are given", "Give one.")
        return [problems.new_problem(getattr(mechanism, "name", ""), mechanism, settings)]
    if given := [name for name, value in settings.items() if value is not None]:
        raise InputError(f"{given[0]} is for a mechanism of your own", "Name the file too.")
    return [
        problems.new_problem(name, load(example_files()[f"{name}.yaml"]), problems.BUILT_IN[name])
        for name in _chosen(names, problems.BUILT_IN, "problem")
    ]


def _reference(problem: Problem) -> tuple[Array, Reference]:
    exact, difference, methods = problems.converged(problem)
    size = len(problem.mechanism.species)
    return exact, Reference(problem.name, size, float(problem.times[-1]), *methods, difference)


def _deadline(seconds: float) -> Callable[..., None]:
    end = perf_counter() + seconds

    def check(*_: float) -> None:
        if perf_counter() > end:
            raise TimedOut

    return check


def _series(
    problem: Problem, name: str, prepare: Callable[[Problem], Runner], exact: Array, timeout: float
) -> Iterator[SolverRun]:
    row = SolverRun(problem=problem.name, solver=name)
    try:
        runner = prepare(problem)
    except Unfit as reason:
        yield replace(row, status="not run", note=str(reason))
        return
    # A peer may load or compile something on its first call.
    with suppress(TimedOut, SolverError, ValueError):
        runner(_TOLERANCES[0], _deadline(_REPEAT_SECONDS))
    best, fruitless = math.inf, 0
    for rtol in _TOLERANCES:
        try:
            attempt, seconds = _timed(runner, rtol, timeout)
        except TimedOut:
            yield replace(row, rtol=rtol, status="timed out", note=f"over {timeout:g} s")
            return
        except (SolverError, ValueError) as failure:
            # SciPy meets a NaN with a ValueError. A tighter tolerance may yet succeed.
            yield replace(row, rtol=rtol, status="failed", note=str(failure))
            continue
        error = problem.error(attempt.values(), exact)
        if not math.isfinite(error):
            yield replace(row, rtol=rtol, status="failed", note="its result is not finite")
            continue
        counts: Any = attempt.counts()
        yield replace(row, rtol=rtol, error=error, seconds=seconds, **counts)
        fruitless = 0 if error < best / 2 or error > max(ACCURACIES) else fruitless + 1
        best = min(best, error)
        if error <= _ACCURATE_ENOUGH or fruitless == _FRUITLESS_RUNS:
            return


def _timed(runner: Runner, rtol: float, timeout: float) -> tuple[Attempt, float]:
    times: list[float] = []
    while len(times) < _MAX_REPEATS and sum(times) < _REPEAT_SECONDS:
        check, started = _deadline(timeout), perf_counter()
        attempt = runner(rtol, check)
        times.append(perf_counter() - started)
    return attempt, min(times)
