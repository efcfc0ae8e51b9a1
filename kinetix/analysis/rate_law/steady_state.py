"""The steady state as numbers, and how its rate answers to each step and total.

The arithmetic is decimal, with many digits: in a long chain or a fast equilibrium, the terms that
decide the answer are lost in the rounding of doubles.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext
from typing import Any

import numpy as np

from kinetix.analysis.rate_law.balances import Balances, Total

_ARITHMETIC = Context(prec=100)
_FIRST_STEP, _LAST_STEP, _GROWTH = Decimal("1e-15"), Decimal("1e60"), 8
_AGES = 10**15
_SEED, _NOTHING, _TOLERANCE = Decimal("1e-70"), Decimal("1e-150"), Decimal("1e-13")
_MAX_ITERATIONS, _MAX_RETREATS = 500, 3
# Larger matrices are factored in doubles; the residuals keep their digits.
_MAX_DECIMAL_MATRIX = 60


@dataclass(frozen=True)
class SteadyState:
    """`by_step` is d ln rate/d ln k of each step, and `by_total` the order in each total."""

    concentrations: Mapping[str, float]
    rate: float
    by_step: Mapping[int, float]
    by_total: Mapping[str, float]


def steady_state(
    balances: Balances, k: Sequence[float], c: Mapping[str, float]
) -> SteadyState | None:
    """The state that the steady species relax to from `c`, while the others are held there.

    `k` includes any [M]. None if they never settle.
    """
    with localcontext(_ARITHMETIC):
        try:
            system = _System(balances, k, c)
            x = system.relax()
            return None if x is None else system.described(x)
        except (ArithmeticError, np.linalg.LinAlgError):
            return None


class _System:
    def __init__(self, balances: Balances, k: Sequence[float], c: Mapping[str, float]) -> None:
        self.balances, self.names = balances, list(balances.equations)
        place = {name: i for i, name in enumerate(self.names)}
        self.start = np.array([max(Decimal(c[name]), _SEED) for name in self.names])
        self.factors = {j: Decimal(k[j]) for j in balances.used}
        self.orders: dict[int, list[tuple[int, Decimal]]] = {j: [] for j in self.factors}
        self.changes: dict[int, list[tuple[int, Decimal]]] = {j: [] for j in self.factors}
        self.totals: dict[int, tuple[Any, Decimal]] = {}
        for j in self.factors:
            for name, order in balances.steps[j].orders.items():
                if name in place:
                    self.orders[j].append((place[name], _decimal(order)))
                else:
                    self.factors[j] *= (+Decimal(c[name])) ** _decimal(order)
        for i, equation in enumerate(balances.equations.values()):
            if isinstance(equation, Total):
                weights = np.array([_decimal(equation.weights.get(n, 0.0)) for n in self.names])
                self.totals[i] = weights, weights @ self.start
            else:
                for j, count in equation.items():
                    self.changes[j].append((i, _decimal(count)))

    def rates(self, x: Any) -> dict[int, Decimal]:
        rates = dict(self.factors)
        for j, orders in self.orders.items():
            for i, order in orders:
                rates[j] *= x[i] ** order
        return rates

    def linearised(self, x: Any) -> tuple[Any, Any]:
        """The residuals, and their derivatives by the logarithms of the concentrations."""
        residuals, slopes = np.full(len(x), Decimal(0)), np.full((len(x), len(x)), Decimal(0))
        for j, rate in self.rates(x).items():
            for row, count in self.changes[j]:
                residuals[row] += (term := count * rate)
                for column, order in self.orders[j]:
                    slopes[row, column] += order * term
        for row, (weights, amount) in self.totals.items():
            residuals[row], slopes[row] = weights @ x - amount, weights * x
        return residuals, slopes

    def relax(self) -> Any:
        """Implicit Euler steps that lengthen into Newton's, and so find the physical root."""
        x, step, retreats = self.start, _FIRST_STEP, 0
        moving = [i for i in range(len(x)) if i not in self.totals]
        for _ in range(_MAX_ITERATIONS):
            residuals, slopes = self.linearised(x)
            slopes[moving, moving] -= x[moving] / step
            shares = _solve(slopes, -residuals)
            felt = shares[(x > _NOTHING) | (shares > 0)]
            if min(felt, default=0) < -1 - _TOLERANCE and retreats < _MAX_RETREATS:
                step, retreats = step / 4, retreats + 1
                continue
            moved = x * [1 + share if share > -1 else Decimal("0.01") for share in shares]
            x = np.array([max(amount, _NOTHING) for amount in moved])
            if step == _LAST_STEP and max(abs(felt), default=0) < _TOLERANCE**2:
                return x
            step, retreats = min(step * (_GROWTH if step < _AGES else _AGES), _LAST_STEP), 0
        return None

    def described(self, x: Any) -> SteadyState:
        rates = self.rates(x)
        direct = {j: _decimal(count) * rates[j] for j, count in self.balances.rate.items()}
        rate = sum(direct.values(), Decimal(0))
        found = {n: float(c) if c > _NOTHING else 0.0 for n, c in zip(self.names, x, strict=True)}
        largest = max(abs(term) for term in direct.values())
        if abs(rate) <= max(_TOLERANCE**3 * largest, _NOTHING * 10**30):
            return SteadyState(found, 0.0, {}, {})
        by_steady = np.full(len(x), Decimal(0))
        for j, term in direct.items():
            for i, order in self.orders[j]:
                by_steady[i] += order * term
        # One solve with the transpose gives the answer to every step at once.
        adjoint = _solve(self.linearised(x)[1].T, by_steady)
        by_step = {
            j: float((direct.get(j, 0) - rates[j] * sum(adjoint[i] * n for i, n in row)) / rate)
            for j, row in self.changes.items()
        }
        by_total = {
            self.names[i]: float(adjoint[i] * amount / rate)
            for i, (_, amount) in self.totals.items()
        }
        return SteadyState(found, float(rate), by_step, by_total)


def _decimal(number: float) -> Decimal:
    """As it was typed, so that 0.3 and 0.7 add to one."""
    return Decimal(f"{number:.12g}")


def _solve(matrix: Any, right: Any) -> Any:
    if (size := len(right)) > _MAX_DECIMAL_MATRIX:
        return _solve_in_doubles(matrix, right)
    table = np.column_stack([matrix, right]) / abs(matrix).max(axis=1)[:, None]
    for i in range(size):
        pivot = i + int(abs(table[i:, i]).argmax())
        table[[i, pivot]] = table[[pivot, i]]
        table[i, i:] /= table[i, i]
        below = i + 1 + np.flatnonzero(table[i + 1 :, i])
        table[below, i:] -= np.outer(table[below, i], table[i, i:])
    for i in reversed(range(size)):
        table[:i, -1] -= table[:i, i] * table[i, -1]
    return table[:, -1]


def _solve_in_doubles(matrix: Any, right: Any) -> Any:
    doubles = np.zeros((len(right), len(right) + 1))
    for i, row in enumerate(matrix):
        columns = np.flatnonzero(row)
        scale = max(abs(row[columns]), default=Decimal(0))
        doubles[i, columns], doubles[i, -1] = row[columns] / scale, right[i] / scale
    return np.array([*map(Decimal, np.linalg.solve(doubles[:, :-1], doubles[:, -1]).tolist())])
