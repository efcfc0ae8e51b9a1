"""The equations of a steady set: production = loss for each species, and the conserved totals."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kinetix.errors import InputError

# A sum over steps: the position of each, and the multiple of its rate.
Row = Mapping[int, float]
_ROUNDING = 1e-8


@dataclass(frozen=True)
class Step:
    """One direction of a reaction. Its rate is `constant`, times any `third_body`, times the
    concentrations to their `orders`. Both are the names of symbols.
    """

    constant: str
    third_body: str | None
    orders: Mapping[str, float]
    change: Mapping[str, float]


@dataclass(frozen=True)
class Total:
    """A conserved sum of concentrations, which is named after the species `keeper`."""

    keeper: str
    weights: Mapping[str, float]

    @property
    def symbol(self) -> str:
        return f"[{self.keeper}]0"

    def amount(self, concentrations: Mapping[str, float]) -> float:
        return sum(weight * concentrations[name] for name, weight in self.weights.items())


@dataclass(frozen=True)
class Balances:
    """Each steady species has one equation: a row that is zero, or a total. `rate` is the law."""

    steps: tuple[Step, ...]
    equations: Mapping[str, Row | Total]
    rate: Row

    @property
    def totals(self) -> list[Total]:
        return [each for each in self.equations.values() if isinstance(each, Total)]

    @property
    def used(self) -> list[int]:
        """The steps that bear on the law."""
        rows = (row for row in self.equations.values() if not isinstance(row, Total))
        return sorted({*self.rate}.union(*rows))


def row_of(steps: Sequence[Step], names: Sequence[str]) -> dict[int, float]:
    """The net production of these species together."""
    sums = (sum(step.change.get(name, 0.0) for name in names) for step in steps)
    return {position: count for position, count in enumerate(sums) if count}


def balances_of(
    steps: Sequence[Step], steady: Sequence[str], of: str, start: Mapping[str, float]
) -> tuple[Balances, list[Total]]:
    """Also the totals that are neglected, as a textbook neglects the inhibitor that is bound."""
    equations: dict[str, Row | Total] = {name: row_of(steps, [name]) for name in steady}
    free: list[str] = []
    basis = np.zeros((0, len(steps)))
    # The most abundant member of a total comes last, and so gives it its name.
    for name in sorted(steady, key=start.__getitem__):
        rest = row = _changes(steps, name)
        for _ in range(2):
            rest = rest - (basis @ rest) @ basis
        if np.abs(rest).max() > _ROUNDING:
            free.append(name)
            basis = np.vstack([basis, rest / np.linalg.norm(rest)])
        else:
            rows = np.array([_changes(steps, other) for other in free])
            equations[name] = _total(name, free, -row @ np.linalg.pinv(rows))
    held = {n for each in equations.values() if isinstance(each, Total) for n in each.weights}
    neglected = []
    shared = list(_shared_totals(steps, free, set(steady)))
    if any(total.keeper == of for total in shared):
        cause = f"{of} shares a conserved total with the steady species, so its rate is zero"
        raise InputError(cause, "Give --of a reactant or product.")
    for total in sorted(shared, key=lambda each: (-len(each.weights), each.amount(start))):
        # Each complex holds a whole catalyst, while an atom holds only a part of its source.
        is_catalyst = all(weight >= 1 for weight in total.weights.values())
        returns = max(row_of(steps, [total.keeper]).values()) > 0
        if is_catalyst and returns and held.isdisjoint(total.weights):
            equations[total.keeper] = total
            held.update(total.weights)
        else:
            neglected.append(total)
    return Balances(tuple(steps), equations, row_of(steps, [of])), neglected


def _changes(steps: Sequence[Step], name: str) -> np.ndarray:
    return np.array([step.change.get(name, 0.0) for step in steps])


def _total(keeper: str, names: Sequence[str], weights: np.ndarray) -> Total:
    pairs = zip(names, np.round(weights, 10).tolist(), strict=True)
    return Total(keeper, {keeper: 1.0, **{name: weight for name, weight in pairs if weight}})


def _shared_totals(steps: Sequence[Step], free: list[str], skipped: set[str]) -> Iterator[Total]:
    """Those whose members are all steady but one."""
    rows = np.array([_changes(steps, name) for name in free])
    inverse = np.linalg.pinv(rows)
    for name in sorted({name for step in steps for name in step.change} - skipped):
        row = _changes(steps, name)
        weights = -row @ inverse
        if np.abs(row + weights @ rows).max() < _ROUNDING:
            yield _total(name, free, weights)


def long_chain(exact: Balances) -> Balances | None:
    """The balances where propagation far outruns initiation and termination, if there is a chain.

    The propagation steps balance among themselves, and the other steps balance over the chain.
    """
    if exact.totals:
        return None
    links = {}
    for position, step in enumerate(exact.steps):
        taken = {n: order for n, order in step.orders.items() if n in exact.equations and order}
        after = {n: taken.get(n, 0.0) + step.change.get(n, 0.0) for n in exact.equations}
        made = {name: count for name, count in after.items() if count}
        if [*taken.values()] == [*made.values()] == [1.0]:
            links[position] = (*taken, *made)
    reach = {name: {b for a, b in links.values() if a == name} for name in exact.equations}
    for middle in reach:
        for reached in reach.values():
            if middle in reached:
                reached |= reach[middle]
    propagation = {position for position, (a, b) in links.items() if a in reach[b]}
    equations = dict(exact.equations)
    for name in (name for name in reach if name in reach[name]):
        chain = [other for other in reach if other in reach[name] and name in reach[other]]
        own = {j: count for j, count in row_of(exact.steps, [name]).items() if j in propagation}
        equations[name] = row_of(exact.steps, chain) if name == chain[0] else own
    rate = {j: count for j, count in exact.rate.items() if j in propagation} or exact.rate
    chained = replace(exact, equations=equations, rate=rate)
    return None if chained == exact else chained
