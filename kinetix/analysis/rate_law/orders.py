"""The rate, the steady concentrations and the apparent orders at the starting state."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from kinetix.analysis.rate_law.balances import Balances
from kinetix.analysis.rate_law.scheme import Scheme
from kinetix.analysis.rate_law.steady_state import SteadyState, steady_state
from kinetix.errors import InputError, listed

# A law may be 0/0 without its products. So absent species get this share of the scarcest one.
_TRACE = 1e-25
_DECIMALS = 7


@dataclass(frozen=True)
class Start:
    """`state` is that at `traced`; `rate` and `concentrations` are its limits without the traces,
    and None where they have no bound.
    """

    traced: Mapping[str, float]
    state: SteadyState
    rate: float | None
    concentrations: Mapping[str, float | None]


def with_traces(
    balances: Balances, c: Mapping[str, float], share: float = _TRACE
) -> dict[str, float]:
    trace = share * min((amount for amount in c.values() if amount > 0), default=1.0)
    traced = {n: x if x > 0 else 0.0 if n in balances.equations else trace for n, x in c.items()}
    for total in balances.totals:
        if not total.amount(traced) and min(total.weights.values()) > 0:
            traced[total.keeper] = trace
    return traced


def at_start(scheme: Scheme, balances: Balances) -> Start:
    traced, fainter = (with_traces(balances, scheme.start, s) for s in (_TRACE, _TRACE / 1e4))
    state = steady_state(balances, scheme.k(traced), traced)
    other = state and steady_state(balances, scheme.k(fainter), fainter)
    if state is None or other is None:
        names = list(balances.equations)
        who = listed(names) if len(names) < 9 else f"these {len(names)} species"
        raise InputError(
            f"no steady state was found for {who} in the starting mixture",
            "A chain needs a termination that outruns its branching, and each steady species a "
            "step that removes it as fast as it forms. Change --steady, or the mixture.",
        )
    limits = {n: _limit(c, other.concentrations[n]) for n, c in state.concentrations.items()}
    return Start(traced, state, _limit(state.rate, other.rate), limits)


def _limit(value: float, fainter: float) -> float | None:
    if math.isclose(value, fainter, rel_tol=1e-3):
        return fainter
    return 0.0 if abs(fainter) < abs(value) else None


def apparent_orders(scheme: Scheme, balances: Balances, start: Start) -> dict[str, float]:
    """d ln rate/d ln c, with what a species does as a third body. `M` is the whole bath."""
    by_step, orders = start.state.by_step, dict(start.state.by_total)
    for j, share in by_step.items():
        for name, order in scheme.steps[j].orders.items():
            if name not in balances.equations:
                orders[name] = orders.get(name, 0.0) + share * order
    present = [n for n, c in scheme.start.items() if c and n not in balances.equations]
    for collider in (*present, *([] if "M" in scheme.start else [None])):
        slopes = scheme.bath_orders(start.traced, collider)
        if any(slopes[j] for j in by_step):
            gain = sum(share * float(slopes[j]) for j, share in by_step.items())
            orders[collider or "M"] = orders.get(collider or "M", 0.0) + gain
    names = [name for name in (*scheme.start, "M") if name in orders]
    return {name: round(orders[name], _DECIMALS) + 0.0 for name in names}
