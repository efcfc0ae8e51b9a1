"""The law beside the full solution, at a few stages of one run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from kinetix.analysis.rate_law.balances import Balances
from kinetix.analysis.rate_law.elimination import ClosedForm, value_of
from kinetix.analysis.rate_law.orders import with_traces
from kinetix.analysis.rate_law.scheme import Scheme
from kinetix.analysis.rate_law.steady_state import steady_state
from kinetix.reactors.simulate import simulate

STAGES = (0.01, 0.1, 0.25, 0.5, 0.75, 0.9)
_RTOL, _NUDGE = 1e-10, 1e-4


@dataclass(frozen=True, slots=True)
class Stage:
    """The rates in mol/L/s when the species has made the share `progress` of its change.

    `law` and `long_chain` are taken at the concentrations of the full solution, and are None
    where there is no such rate.
    """

    progress: float
    time: float
    full: float
    law: float | None
    long_chain: float | None


def symbol_values(scheme: Scheme, balances: Balances, c: Mapping[str, float]) -> dict[str, float]:
    return {
        **{f"[{name}]": amount for name, amount in c.items() if name not in balances.equations},
        **{total.symbol: total.amount(c) for total in balances.totals},
        **{each.name: each.value for each in scheme.constants(c, balances.used)},
    }


def stages(
    scheme: Scheme,
    balances: Balances,
    of: str,
    forms: tuple[ClosedForm | None, ClosedForm | None],
    settings: Mapping[str, Any],
) -> Iterator[Stage]:
    """`forms` are the exact and the long-chain one. A run that hardly changes has no stages."""
    full: dict[str, Any] = {**settings, "qss": "off", "rtol": _RTOL}
    run = simulate(scheme.mechanism, **full)
    amounts = run.concentrations[of]
    change = amounts - amounts[0]
    peak = int(np.abs(change).argmax())
    if abs(change[peak]) <= 1e3 * _RTOL * amounts.max():
        return
    progress, times = change / change[peak], []
    for stage in STAGES:
        after = int((progress >= stage).argmax())
        times.append(np.interp(stage, progress[after - 1 : after + 1], run.time[after - 1 :][:2]))
    # The slope of the curve, because a sum of rates loses its digits in a fast equilibrium.
    around = np.outer(times, [1 - _NUDGE, 1, 1 + _NUDGE])
    at, rows = np.unique(around, return_inverse=True)
    full.update(time=None, at=at)
    run = simulate(scheme.mechanism, **full)
    rows = rows.reshape(around.shape) + len(run.time) - len(at)
    for stage, time, (before, now, later) in zip(STAGES, times, rows, strict=True):
        slope = (run.concentrations[of][later] - run.concentrations[of][before]) / (
            2 * _NUDGE * time
        )
        c = with_traces(balances, {n: float(x[now]) for n, x in run.concentrations.items()})
        values = symbol_values(scheme, balances, c)
        law, short = (_rate(form, values) for form in forms)
        if not forms[0] and (state := steady_state(balances, scheme.k(c), c)):
            law = state.rate
        yield Stage(stage, float(time), float(slope), law, short)


def _rate(form: ClosedForm | None, values: Mapping[str, float]) -> float | None:
    if form and all(value_of(each, values) >= 0 for each in form.concentrations.values()):
        return value_of(form.rate, values)
    return None
