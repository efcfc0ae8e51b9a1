"""A problem that every solver is given alike, its converged solution, and the built-in set."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from kinetix.errors import InputError, SolverError
from kinetix.mechanism.model import Mechanism
from kinetix.reactors.case import Case
from kinetix.reactors.result import Simulation
from kinetix.reactors.run import run_to_end
from kinetix.reactors.settling import settling_time
from kinetix.reactors.simulate import read_case
from kinetix.thermo.model import Array

# Example files, and what their own `simulation` blocks leave to be said.
BUILT_IN: dict[str, dict[str, Any]] = {
    "ethylene_chlorination": {},
    "methane_oxidation": {},
    "hydrogen_bromide": {},
    "rober": {},
    "hires": {},
    "orego": {},
    "pollu": {},
    "h2o2": {"T": 1000, "P": 101325, "X": "H2:2,O2:1,N2:3.76", "time": 1e-3},
    "gri30": {"T": 1400, "P": 101325, "X": "CH4:1,O2:2,N2:7.52", "time": 1e-2},
}

# atol is this share of rtol, so errors in amounts below this share of the whole count as absolute.
TRACE_SHARE = 1e-7
# Two methods that agree to this confirm each other.
CONFIRMED = 3e-7
_CONVERGED_RTOL = 1e-13
_EVEN_TIMES = 20
_EARLY_SHARES = np.geomspace(1e-6, 10**-1.5, 10)


class TimedOut(Exception):
    """A run has passed its deadline."""


class Unfit(Exception):
    """A solver cannot take this problem at all. The message says why."""


@dataclass(frozen=True)
class Attempt:
    """Concentrations and T, a row for each output time. `counts` is asked after the timing."""

    values: Callable[[], Array]
    counts: Callable[[], Mapping[str, int | None]]


# Runs at this rtol; calls the function now and then, which raises `TimedOut` when time is up.
Runner = Callable[[float, Callable[..., None]], Attempt]


@dataclass(frozen=True)
class Problem:
    """`settings` are the arguments of `simulate` that give `case`."""

    name: str
    mechanism: Mechanism
    settings: Mapping[str, Any]
    case: Case
    times: Array

    def atol(self, rtol: float) -> float:
        """In mol/L."""
        return TRACE_SHARE * rtol * (self.case.total or 1.0)

    def error(self, values: Array, exact: Array) -> float:
        return float(np.max(np.abs(values - exact) / (np.abs(exact) + self.atol(1.0))))


def new_problem(name: str, mechanism: Mechanism, settings: Mapping[str, Any]) -> Problem:
    settings = {**settings, "qss": "off", "method": "auto"}
    case = read_case(mechanism, settings)
    if case.drive or case.kind.has_flow:
        cause = f"solvers are compared on closed reactors, and that of {name} is open or driven"
        raise InputError(cause, "Choose a closed --reactor, with no history or dosing in the file.")
    end = case.end_time or settling_time(case, None)
    times = end * np.append(_EARLY_SHARES, np.arange(1, _EVEN_TIMES + 1) / _EVEN_TIMES)
    settings = {**settings, "time": end, "at": times.tolist()}
    return Problem(name, mechanism, settings, read_case(mechanism, settings), times)


def values_of(run: Simulation, case: Case) -> Array:
    T = np.full_like(run.time, case.start[-1]) if run.T is None else run.T
    return np.column_stack([*run.concentrations.values(), T])


def converged(problem: Problem) -> tuple[Array, float, tuple[str, str]]:
    """The solution by one method at the tightest tolerance, and how far a second is from it.

    If the first two differ, a third decides between them.
    """
    case = replace(problem.case, rtol=_CONVERGED_RTOL, atol=problem.atol(_CONVERGED_RTOL))
    solutions: dict[str, Array] = {}
    closest = None
    for method in ("radau", "bdf", "rodas"):
        try:
            solutions[method] = values_of(run_to_end(replace(case, method=method), None), case)
        except SolverError as error:
            failure = error
        pairs = combinations(solutions, 2)
        gaps = [(problem.error(solutions[b], solutions[a]), (a, b)) for a, b in pairs]
        if (closest := min(gaps, default=None)) and closest[0] <= CONFIRMED:
            break
    if closest is None:
        cause = f"no two methods solve {problem.name} to measure errors by: {failure.cause}"
        raise SolverError(cause, failure.remedy)
    exact = solutions[closest[1][0]]
    if (exact == case.start).all():
        raise InputError(f"nothing reacts in {problem.name}", "Check the initial state.")
    return exact, *closest
