"""A diatomic's whole vibrational ladder from a few measured levels.

This is the variational algebraic method of Jian and others (2020): a polynomial in v + 1/2 through
some of the levels, one of them shifted a little so that the ladder ends at the dissociation energy.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from kinetix.errors import InputError
from kinetix.thermo.model import Array

DEFAULT_MAX_SHIFT = 0.5

_HIGHEST_V = 400
_SUBSET_SIZES = range(4, 8)
# The search picks its subsets from at most this many levels, spread over those measured.
_SEARCHED_LEVELS = 10


@dataclass(frozen=True)
class Ladder:
    """Levels above the bottom of the well, and the polynomial in v + 1/2 that gives them."""

    levels: tuple[float, ...]
    coefficients: tuple[float, ...]
    fitted: tuple[int, ...]
    varied: int
    shift: float

    def misses(self, measured: Mapping[int, float]) -> dict[int, float]:
        top = len(self.levels) - 1
        return {v: self.levels[min(v, top)] - level for v, level in measured.items()}


def dissociation_estimate(levels: Sequence[float]) -> float:
    first, second, third = levels[-3:]
    return third + (third - second) ** 2 / (second - first)


def _lagrange_basis(fitted: Sequence[int]) -> Array:
    """Row j: the polynomial that is 1 at `fitted[j]` and 0 at the others, at every v."""
    v = np.arange(_HIGHEST_V + 2.0)
    return np.array(
        [np.prod([(v - k) / (j - k) for k in fitted if k != j], axis=0) for j in fitted]
    )


def _closing_shifts(base: Array, response: Array, De: float) -> Iterator[tuple[float, int]]:
    """Each shift, with its top level, at which the ladder base + shift * response ends at De.

    For a given top level the condition is a quadratic in the shift, so no root can be missed.
    """
    gap, gap_rate = np.diff(base), np.diff(response)
    top = np.arange(3, _HIGHEST_V + 1)
    excess, excess_rate = base[top] - De, response[top]
    a = excess_rate * gap_rate[top - 2] + gap_rate[top - 1] ** 2
    b = excess * gap_rate[top - 2] + excess_rate * gap[top - 2]
    b += 2 * gap[top - 1] * gap_rate[top - 1]
    c = excess * gap[top - 2] + gap[top - 1] ** 2
    with np.errstate(all="ignore"):
        half = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        for shifts in (half / a, c / half):
            turns = (gap[top - 1] + shifts * gap_rate[top - 1] > 0) & (
                gap[top] + shifts * gap_rate[top] <= 0
            )
            for shift, v in zip(shifts[turns], top[turns], strict=True):
                if (gap[:v] + shift * gap_rate[:v] > 0).all():
                    yield float(shift), int(v)


def _ladders(
    measured: Mapping[int, float],
    De: float,
    fitted: Sequence[int],
    varied: int | None,
    limit: float,
) -> Iterator[Ladder]:
    """For each level that may be varied, the ladder with the smallest shift."""
    basis, values = _lagrange_basis(fitted), np.array([measured[v] for v in fitted])
    base = values @ basis
    for row, v in enumerate(fitted):
        shifts = _closing_shifts(base, basis[row], De) if varied in (None, v) else ()
        shift, top = min(shifts, key=lambda found: abs(found[0]), default=(math.inf, 0))
        if abs(shift) <= limit and top >= max(measured):
            levels = (base + shift * basis[row])[: top + 1]
            nodes = np.vander(np.array(fitted) + 0.5, increasing=True)
            coefficients = np.linalg.solve(nodes, levels[list(fitted)])
            yield Ladder(
                tuple(levels.tolist()), tuple(coefficients.tolist()), tuple(fitted), v, shift
            )


def extend_ladder(
    measured: Mapping[int, float],
    De: float,
    fitted: Sequence[int] | None = None,
    varied: int | None = None,
    max_shift: float = DEFAULT_MAX_SHIFT,
) -> Ladder:
    """The ladder closest to the measured levels, of those that end at `De`.

    Closest is by the sum of absolute misses, which one misprinted level does not sway.
    """
    chosen = list(measured) if fitted is None else fitted
    if len(set(chosen)) < max(len(chosen), _SUBSET_SIZES[0]) or {*chosen} - measured.keys():
        raise InputError(
            "the ladder needs at least four different levels to pass through, all of them measured",
            "Check `levels` and `fitted`.",
        )
    if max(measured.values()) >= De or max(measured) >= _HIGHEST_V:
        raise InputError(
            f"the measured levels reach the dissociation energy of {De:g} cm-1",
            "Count both from the bottom of the well.",
        )
    spread = np.unique(np.linspace(0, len(chosen) - 1, _SEARCHED_LEVELS).round()).astype(int)
    pool = [sorted(measured)[index] for index in spread]
    subsets = [fitted] if fitted else (s for n in _SUBSET_SIZES for s in combinations(pool, n))
    found = [ladder for s in subsets for ladder in _ladders(measured, De, s, varied, max_shift)]
    if not found:
        raise InputError(
            f"no ladder through these levels ends at {De:g} cm-1 with a shift within "
            f"{max_shift:g} cm-1",
            "Check the levels, raise `max-shift`, or leave out `fitted` and `varied`.",
        )
    return min(found, key=lambda ladder: sum(map(abs, ladder.misses(measured).values())))
