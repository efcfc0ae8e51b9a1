"""The cases of one sweep or several, sorted into curves by their conditions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, product
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from kinetix.analysis.sweep.delays import Sweep
from kinetix.constants import ATMOSPHERE, BAR
from kinetix.errors import InputError
from kinetix.mechanism.grammars.shown_units import ShownUnits
from kinetix.plots.curves import COLOURS, overlay_keys, overlay_style, style
from kinetix.thermo.model import Array

# A format for the legend, the title of a colour bar, and the value in each case.
Condition = tuple[str, str, Array]


def conditions_of(
    P: Array | None, phi: Array | None, X: Mapping[str, Array], shown: ShownUnits | None = None
) -> list[Condition]:
    """Those that vary; if none does, the first two."""
    conditions = []
    if P is not None:
        ends = np.array([P.min(), P.max()])
        is_bar = np.allclose(ends, np.round(ends, -3), 1e-9)
        unit, size = ("bar", BAR) if is_bar else ("atm", ATMOSPHERE)
        unit, size, _ = (shown.chosen if shown else {}).get("Pa", (unit, size, 0.0))
        conditions.append(
            (f"{{:.{3 if P.max() < 1e3 * size else 6}g}} {unit}", f"P ({unit})", P / size)
        )
    if phi is not None:
        letter = "\N{GREEK SMALL LETTER PHI}"
        conditions.append((f"{letter} = {{:.3g}}", letter, phi))
    for name, shares in X.items():
        conditions.append((name.replace("{", "{{").replace("}", "}}") + " {:.3g}", name, shares))
    return [each for each in conditions if np.ptp(each[2]) > 0] or conditions[:2]


def curve_numbers(T: Array, conditions: list[Condition]) -> NDArray[np.intp]:
    """For each case, its curve: one for each pressure and mixture, counted from 0."""
    keys = np.column_stack([np.zeros_like(T), *(values for *_, values in conditions)])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel()


def curve_cases(
    T: Array, conditions: list[Condition], is_on_curve: NDArray[np.bool_]
) -> tuple[str, NDArray[np.intp]]:
    """A curve's label, and its cases by rising temperature."""
    rows = np.flatnonzero(is_on_curve)
    label = ", ".join(form.format(values[rows[0]]) for form, _, values in conditions)
    return label, rows[np.argsort(T[rows])]


def joined(results: Sequence[Sweep]) -> tuple[Sweep, Array]:
    """The cases of all as one sweep, and for each case the number of its own.

    It has the conditions that all of them have, and NaN for a species that one lacks.
    """
    owner = np.repeat(np.arange(len(results), dtype=float), [len(each.T) for each in results])
    if not results[1:]:
        return results[0], owner
    if len({(each.mole_fractions is None, each.timed) for each in results}) > 1:
        cause = "these sweeps are not all of ignition delays, of stop times or of outlets"
        raise InputError(cause, "Plot each kind apart.")
    fields: dict[str, Any] = {}
    arrays = ["T", "P", "phi", "ignition_delay", "first_stage_delay", "stop_time", "failed"]
    arrays += ["residence_time", "outlet_T"]
    for name in [*arrays, "notes", "oscillations"]:
        parts = [getattr(each, name) for each in results]
        if any(part is None for part in parts):
            fields[name] = None
        else:
            fields[name] = np.concatenate(parts) if name in arrays else [*chain(*parts)]
    for name, absent in (("X", 0.0), ("mole_fractions", np.nan), ("concentrations", np.nan)):
        tables = [(getattr(each, name), np.full(len(each.T), absent)) for each in results]
        if tables[0][0] is not None:
            keys = dict.fromkeys(key for table, _ in tables for key in table)
            fields[name] = {k: np.concatenate([t.get(k, gap) for t, gap in tables]) for k in keys}
    for name in ("mechanism", "reactor", "ignition"):
        fields[name] = " and ".join(dict.fromkeys(getattr(each, name) for each in results))
    return replace(results[0], **fields), owner


class Family:
    """Of several sweeps, a set of conditions keeps its colour and a sweep its line."""

    def __init__(
        self, x: Array, conditions: list[Condition], owner: Array, labels: Sequence[str]
    ) -> None:
        self._x, self._conditions, self._owner, self._labels = x, conditions, owner, labels
        self._numbers = curve_numbers(x, conditions)
        self.count, self._is_overlay = int(self._numbers.max()) + 1, bool(owner.any())
        if self._is_overlay and self.count > COLOURS:
            cause = f"there are colours for {COLOURS} sets of conditions, not {self.count:,}"
            raise InputError(cause, "Plot them apart, or sweep fewer pressures and mixtures.")

    def _looks(self, number: int, result: int, points: int) -> dict[str, Any]:
        return overlay_style(number, result, points) if self._is_overlay else style(number, points)

    def curves(self) -> Iterator[tuple[NDArray[np.intp], dict[str, Any]]]:
        """The cases of each, in order, and its looks."""
        for result, number in product(range(int(self._owner.max()) + 1), range(self.count)):
            if (is_on := (self._numbers == number) & (self._owner == result)).any():
                cases = curve_cases(self._x, [], is_on)[1]
                yield cases, self._looks(number, result, len(cases))

    def legend(self, unnamed: str = "") -> tuple[list[Line2D], list[str]]:
        handles, labels = [], []
        for number in range(self.count):
            label, cases = curve_cases(self._x, self._conditions, self._numbers == number)
            looks = self._looks(number, 0, len(cases))
            if self._is_overlay:
                looks = {"color": looks["color"], "linewidth": 3}
            if label or not self._is_overlay:
                handles.append(Line2D([], [], **looks))
                labels.append(label or unnamed)
        if self._is_overlay:
            sizes = [
                int(np.bincount(self._numbers[self._owner == n]).max())
                for n in np.unique(self._owner)
            ]
            handles, labels = handles + overlay_keys(sizes), [*labels, *self._labels]
        return handles, labels
