"""A case of a sweep that is a flow reactor: what leaves it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kinetix.errors import InputError, Notice, SolverError
from kinetix.mechanism.model import Mechanism
from kinetix.reactors.case import MAX_STORED_VALUES, Case
from kinetix.reactors.result import Oscillation
from kinetix.reactors.run import Run

_MAX_STEPS = 200_000


class Leaving(NamedTuple):
    """Plain lists, as a checkpoint holds them. `swing` is empty unless the reactor oscillates.

    It is then the period, the lowest and the highest mole fractions, and the range of T.
    """

    residence_time: float
    T: float
    total: float
    mole_fractions: list[float]
    swing: list[Any]


class Outlets:
    """Gathers those of a sweep, for its result."""

    def __init__(self, mechanism: Mechanism, count: int, residence_times: Any) -> None:
        self._names = mechanism.species_names
        if count * len(self._names) > MAX_STORED_VALUES:
            cause = f"{count:,} outlets would hold over {MAX_STORED_VALUES:,} numbers"
            raise InputError(cause, "Ask for fewer cases.")
        self._state = np.full((3, count), np.nan)
        self._state[0] = residence_times
        self._fractions = np.full((len(self._names), count), np.nan)
        self._oscillations: list[Oscillation | None] = [None] * count

    def store(self, index: int, outlet: Leaving) -> None:
        self._state[:, index], self._fractions[:, index] = outlet[:3], outlet.mole_fractions
        if outlet.swing:
            period, *extremes, T_range = outlet.swing
            lowest, highest = (dict(zip(self._names, each, strict=True)) for each in extremes)
            self._oscillations[index] = Oscillation(
                period, lowest, highest, T_range and (*T_range,)
            )

    def fields(self) -> dict[str, Any]:
        times, T, totals = self._state
        return {
            "residence_time": times,
            "outlet_T": T,
            "mole_fractions": dict(zip(self._names, self._fractions, strict=True)),
            "concentrations": dict(zip(self._names, self._fractions * totals, strict=True)),
            "oscillations": self._oscillations,
        }


def leaving(
    case: Case, check: Callable[..., None], at_extinction: bool
) -> tuple[Leaving | None, tuple[Notice, ...]]:
    if not case.kind.is_stirred:
        return _of_tube(case, check)
    from kinetix.reactors.stirred import branch

    outlet = (branch.extinction if at_extinction else branch.outlet)(case, check)
    state, notices, time = outlet.state, outlet.notices, outlet.case.residence_time
    assert time is not None
    own = state.oscillation
    swing = (
        [own.period, [*own.lowest.values()], [*own.highest.values()], own.T_range] if own else []
    )
    total, fractions = sum(state.concentrations.values()), [*state.mole_fractions.values()]
    return Leaving(time, state.T or 0.0, total, fractions, swing), notices


def _of_tube(case: Case, check: Callable[..., None]) -> tuple[Leaving, tuple[Notice, ...]]:
    assert case.end_time is not None
    run = Run(replace(case, output_times=np.array([case.end_time])), check)
    if not run.advance_to(case.end_time, _MAX_STEPS):
        raise SolverError(f"not finished after {_MAX_STEPS:,} steps")
    table, notices = run.table(), run.all_notices()
    run.close()
    time, T, total = table.time[0], table.T[0], table.concentrations.sum()
    return Leaving(
        float(time), float(T), float(total), table.mole_fractions[:, 0].tolist(), []
    ), notices
