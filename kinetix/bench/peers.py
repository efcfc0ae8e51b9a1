"""SciPy's and SUNDIALS' integrators, and a user's own, on Kinetix's compiled rates and Jacobian."""

import io
from collections.abc import Callable
from contextlib import redirect_stdout
from copy import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate

from kinetix.analysis.states.equations import Equations
from kinetix.bench.problems import Attempt, Problem, Runner, Unfit
from kinetix.errors import SolverError
from kinetix.numerics.compiled.jit import Floats

# Above this many species a peer that can gets a sparse Jacobian.
_LARGEST_DENSE = 200
_MAX_STEPS = 10**9

# Given the equations, the output times, rtol and atol, it returns a row of y for each time.
OwnSolver = Callable[[Equations, Floats, float, float], ArrayLike]


class _System:
    """The public equations, with what a timed peer needs beside them."""

    def __init__(self, problem: Problem) -> None:
        self.ode = ode = Equations(problem.case)
        self._T, self.start = problem.case.start[-1], ode.y0
        self.is_sparse = len(ode.y0) > _LARGEST_DENSE
        # Compiled now, untimed.
        ode.rhs(0.0, ode.y0)
        ode.sparse_jacobian(0.0, ode.y0)

    def rates(self, check: Callable[[], None]) -> Callable[[float, Floats], Floats]:
        rhs = self.ode.rhs

        def function(t: float, y: Floats) -> Floats:
            check()
            return rhs(t, y)

        return function

    def concentrations(self, rows: Any) -> Floats:
        """And T."""
        y = np.transpose(rows)
        amounts = [*self.ode.concentrations(y).values()]
        return np.column_stack([*amounts, y[-1] if len(y) > len(amounts) else 0 * y[0] + self._T])


def own_solver(solve: OwnSolver, problem: Problem) -> Runner:
    system = _System(problem)
    shape = (len(problem.times), len(system.start))

    def run(rtol: float, check: Callable[[], None]) -> Attempt:
        ode = copy(system.ode)
        vars(ode).update(rhs=system.rates(check), y0=system.start.copy())
        rows = np.asarray(solve(ode, problem.times.copy(), rtol, problem.atol(rtol)), dtype=float)
        if rows.shape != shape:
            raise SolverError(f"it gave the shape {rows.shape}, not a row for each time: {shape}")
        return Attempt(lambda: system.concentrations(rows), dict)

    return run


def _counts(*numbers: Any) -> dict[str, int | None]:
    names = ("steps", "evaluations", "jacobians", "factorisations")
    return {name: None if n is None else int(n) for name, n in zip(names, numbers, strict=True)}


def scipy_method(name: str, problem: Problem) -> Runner:
    equations, times = _System(problem), problem.times
    jacobian = equations.ode.sparse_jacobian if equations.is_sparse else equations.ode.jacobian

    def run(rtol: float, check: Callable[[], None]) -> Attempt:
        options = {"rtol": rtol, "atol": problem.atol(rtol), "jac": jacobian}
        start = (equations.rates(check), 0.0, equations.start, times[-1])
        solver, steps = getattr(integrate, name)(*start, **options), 0
        rows: list[Floats] = []
        while solver.status == "running":
            message, steps = solver.step(), steps + 1
            if solver.status == "failed":
                raise SolverError(message)
            while len(rows) < len(times) and times[len(rows)] <= solver.t:
                rows.append(solver.dense_output()(times[len(rows)]))
        counts = _counts(steps, solver.nfev, solver.njev, solver.nlu)
        return Attempt(lambda: equations.concentrations(rows), lambda: counts)

    return run


def lsoda(problem: Problem) -> Runner:
    """Through `odeint`, which unlike `solve_ivp` does not return to Python between steps."""
    equations, times = _System(problem), np.append(0.0, problem.times)

    def run(rtol: float, check: Callable[[], None]) -> Attempt:
        rows, report = integrate.odeint(
            equations.rates(check),
            equations.start,
            times,
            Dfun=equations.ode.jacobian,
            rtol=rtol,
            atol=problem.atol(rtol),
            mxstep=_MAX_STEPS,
            tfirst=True,
            full_output=True,
        )
        if "success" not in report["message"]:
            raise SolverError(report["message"])
        counts = _counts(*(report[key][-1] for key in ("nst", "nfe", "nje", "nje")))
        return Attempt(lambda: equations.concentrations(rows[1:]), lambda: counts)

    return run


def cvode(problem: Problem) -> Runner:
    try:
        from sksundae.cvode import CVODE
    except ImportError:
        raise Unfit("scikit-sundae is not installed") from None
    equations, times = _System(problem), np.append(0.0, problem.times)
    ode, options = equations.ode, {"max_num_steps": _MAX_STEPS}
    if equations.is_sparse:
        pattern = ode.sparse_jacobian(0.0, ode.y0)
        pattern.data[:] = 1.0
        options |= {"linsolver": "sparse", "sparsity": pattern}  # type: ignore[dict-item]

    def jacobian(t: float, y: Floats, f: Floats, out: Floats) -> None:
        out[:] = ode.sparse_jacobian(t, y).data if equations.is_sparse else ode.jacobian(t, y)

    def run(rtol: float, check: Callable[[], None]) -> Attempt:
        def rates(t: float, y: Floats, f: Floats) -> None:
            check()
            f[:] = ode.rhs(t, y)

        def solve(rates: Callable[..., None], times: Floats) -> Any:
            solver = CVODE(rates, rtol=rtol, atol=problem.atol(rtol), jacfn=jacobian, **options)
            # It prints its complaints as well as returning them.
            with redirect_stdout(io.StringIO()):
                return solver.solve(times, equations.start)

        def counts() -> dict[str, int | None]:
            # Its steps show only in a run without output times, and its factorisations not at all.
            steps = len(solve(lambda t, y, f: np.copyto(f, ode.rhs(t, y)), times[[0, -1]]).t) - 1
            return _counts(steps, solution.nfev, solution.njev, None)

        if not (solution := solve(rates, times)).success:
            raise SolverError(solution.message)
        return Attempt(lambda: equations.concentrations(solution.y[1:]), counts)

    return run
