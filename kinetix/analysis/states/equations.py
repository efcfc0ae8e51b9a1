"""`equations`: a reactor's compiled right-hand side and Jacobian, for anyone's solver."""

import threading
from dataclasses import replace
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from kinetix.errors import InputError, announce
from kinetix.mechanism.keywords import SimulateKeywords
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.numerics.compiled.callback import call
from kinetix.numerics.compiled.jit import Floats, Indices, entry_point, indices, kernel
from kinetix.numerics.compiled.struct import Struct
from kinetix.numerics.integrators.problem import Integration
from kinetix.numerics.sparsity import entry_variables
from kinetix.numerics.vector_math import fill
from kinetix.reactors.case import Case
from kinetix.reactors.run import workspace_for
from kinetix.reactors.simulate import read_full_case


class Bridge(Struct):
    """The caller's variables are those of the run at `places`. The run's others stay as they are.

    Jacobian entry `entries[e]` goes to `targets[e]` of `bordered`, which is the caller's matrix
    with a last row and column for the total amount.
    """

    run: Integration
    places: Indices
    entries: Indices
    targets: Indices


@kernel
def _take(bridge: Bridge, y: Floats) -> None:
    for i in range(len(bridge.places)):
        bridge.run.y[bridge.places[i]] = y[i]


@entry_point
def _rates(bridge: Bridge, y: Floats, f: Floats) -> None:
    run, evaluate = bridge.run, bridge.run.system.evaluate
    _take(bridge, y)
    call(evaluate.function, evaluate.owner, (run.y, run.f))
    for i in range(len(f)):
        f[i] = run.f[bridge.places[i]]


@entry_point
def _derivatives(bridge: Bridge, y: Floats, bordered: Floats, dense: Floats) -> None:
    """Leaves the run's Jacobian at y. Unless `dense` is empty, it gets that in full."""
    run, linearise, size = bridge.run, bridge.run.system.linearise, len(dense)
    _take(bridge, y)
    call(linearise.function, linearise.owner, (run.y, run.f, run.jacobian))
    fill(bordered, 0.0)
    for e in range(len(bridge.entries) if size else 0):
        bordered[bridge.targets[e]] = run.jacobian[bridge.entries[e]]
    last_row = bordered[size * (size + 1) :]
    for i in range(size):
        row = bordered[i * (size + 1) :]
        for j in range(size):
            dense[i, j] = row[j] + row[size] * last_row[j]


class Equations:
    """dy/dt = rhs(t, y), from `y0`. The variables are `names`.

    They are each species' amount per litre of the starting volume, in mol/L, and last T in K if
    the reactor is adiabatic. `atol` is the absolute tolerance that `simulate` would start with.
    """

    def __init__(self, case: Case) -> None:
        if (drive := case.drive) and (drive.has_rows or drive.segments.any() or drive.tube):
            raise InputError(
                "the equations of a reactor with a history, a feed or additions change with time",
                "Run it with `simulate`, or take one stretch without them.",
            )
        self._case, self._lock, self._workspace = case, threading.Lock(), workspace_for(case)
        self._workspace.method("bdf")
        self._workspace.restart(case)
        run, count = self._workspace.state, len(case.start) - 1
        places = np.append(np.arange(count), np.full(int(case.kind.is_adiabatic), len(run.y) - 1))
        self.names = [*case.mechanism.species_names, "T"][: len(places)]
        self.y0, self.atol, self.warnings = run.y[places], case.atol, case.notices
        own = np.full(len(run.y) + 1, -1)
        own[[*places, -1]] = np.arange(len(places) + 1)
        rows, columns = (own[part] for part in entry_variables(run.system.pattern))
        entries = np.flatnonzero((rows >= 0) & (columns >= 0))
        targets = rows[entries] * (len(places) + 1) + columns[entries]
        self._bridge = Bridge(run, indices(places), indices(entries), indices(targets))
        self._bordered, self._sparse = np.zeros(0), self._sparse_layout(rows, columns)

    def _sparse_layout(self, rows: Any, columns: Any) -> tuple[Any, Any, Any]:
        """The entries by columns, their rows, and where each column starts. Without LU's fill."""
        table, size, count = (
            self._workspace.packed.jacobian,
            len(self.y0),
            len(self._case.start) - 1,
        )
        is_coupled = np.isin(rows * size + columns, table.rows.astype(int) * size + table.columns)
        is_entry = is_coupled | (rows == columns) | (np.maximum(rows, columns) == count)
        is_inside = (np.minimum(rows, columns) >= 0) & (np.maximum(rows, columns) < size)
        entries = np.flatnonzero(is_entry & is_inside)
        entries = entries[np.lexsort((rows[entries], columns[entries]))]
        return entries, rows[entries], np.searchsorted(columns[entries], np.arange(size + 1))

    def __repr__(self) -> str:
        what = f"{self._case.reactor} reactor, {len(self.names)} variables"
        return f"<Equations of {self._case.mechanism.name}: {what}>"

    def _checked(self, y: ArrayLike) -> Floats:
        values = np.asarray(y)
        if values.shape != self.y0.shape or values.dtype.kind == "c":
            raise InputError(
                f"y has the shape {values.shape} and the type {values.dtype}",
                f"Give one state: {len(self.y0)} real numbers, in the order of `names`.",
            )
        return np.ascontiguousarray(values, dtype=float)

    def rhs(self, t: float, y: ArrayLike) -> Floats:
        """Amounts may be slightly negative, as a solver's trial states are."""
        y, f = self._checked(y), np.empty(len(self.names))
        with self._lock:
            _rates(self._bridge, y, f)
        return f

    def jacobian(self, t: float, y: ArrayLike) -> Floats:
        """Exact and dense: entry (i, j) is d rhs[i]/d y[j]."""
        y, size = self._checked(y), len(self.names)
        dense = np.empty((size, size))
        with self._lock:
            if not len(self._bordered):
                self._bordered = np.zeros((size + 1) ** 2)
            _derivatives(self._bridge, y, self._bordered, dense)
        return dense

    def sparse_jacobian(self, t: float, y: ArrayLike) -> Any:
        """A SciPy CSC matrix, for large mechanisms.

        It lacks the term by which third bodies, pressure and volume follow the total amount. That
        would fill it, and a Newton iteration does well without it.
        """
        from scipy.sparse import csc_matrix

        y, (entries, rows, starts) = self._checked(y), self._sparse
        with self._lock:
            _derivatives(self._bridge, y, np.zeros(0), np.zeros((0, 0)))
            values = self._bridge.run.jacobian[entries]
        return csc_matrix((values, rows.copy(), starts.copy()), (len(y), len(y)))

    def concentrations(self, y: ArrayLike) -> dict[str, Floats]:
        """In mol/L, from one state or from a column for each time, as `solve_ivp` gives them."""
        values, case = np.array(y, dtype=float), self._case
        if values.shape[:1] != self.y0.shape:
            raise InputError(f"y has the shape {values.shape}", "Give a row for each variable.")
        amounts = values[: len(case.start) - 1]
        if case.isobar:
            T = values[-1] if case.kind.is_adiabatic else case.start[-1]
            amounts *= case.isobar / (amounts.sum(axis=0) * T)
        return dict(zip(self.names, amounts, strict=False))


@takes_settings()
def equations(mechanism: Mechanism, **settings: Unpack[SimulateKeywords]) -> Equations:
    """The equations that `simulate` would solve with these settings, for another solver.

    For SciPy: `solve_ivp(ode.rhs, (0, 1), ode.y0, "BDF", jac=ode.jacobian, atol=ode.atol)`.
    """
    case = read_full_case(mechanism, checked_keywords(equations, settings), "rates")
    announce(case.notices)
    return Equations(replace(case, ignition=None))
