"""Which wells are species, alone or together (Georgievskii, Miller, Burke and Klippenstein, 2013).

A group's score is the share of its thermal distribution that lies in the chemical eigenvectors.
"""

from itertools import combinations

import numpy as np

from kinetix.theory.rrkm.solver.spectrum import Spectrum
from kinetix.thermo.model import Array

# Wells by number. The first of a group gives it its name.
Groups = tuple[tuple[int, ...], ...]

# By default a mode is chemical if it is this much slower than the next, or this nearly thermal.
CLEAR_SEPARATION = 0.1
_RELAXATION_SHARE = 0.2


def _leading(holds: np.ndarray) -> int:
    return int(np.argmin([*holds, False]))


def count_species(spectrum: Spectrum, threshold: float | None) -> int:
    """`threshold` is MESS's: a share below 1, else a ratio of eigenvalues."""
    values, wells = spectrum.eigenvalues, len(spectrum.eigenvalues) - 1
    relaxing = 1 - (spectrum.overlaps[:wells] ** 2).sum(axis=1)

    def below_last_gap(ratio: float) -> int:
        return int(max(np.flatnonzero(values[1:] > ratio * values[:-1]), default=-1)) + 1

    if threshold is None:
        return max(_leading(relaxing <= _RELAXATION_SHARE), below_last_gap(1 / CLEAR_SEPARATION))
    if threshold < 0:
        return below_last_gap(-threshold)
    return _leading(relaxing <= threshold if threshold < 1 else threshold * values <= values[-1])


def cores(overlaps: Array, totals: Array, least_score: float) -> list[list[int]]:
    """The wells that score well alone, joined into one group for each row of `overlaps`."""
    alone, count = (overlaps**2).sum(axis=0), len(overlaps)
    ranked = np.argsort(-alone, kind="stable").tolist()
    groups = [
        [w] for rank, w in enumerate(ranked) if count and (rank < count or alone[w] >= least_score)
    ]

    def score(group: list[int]) -> float:
        direction = np.sqrt(totals[group] / totals[group].sum())
        return float(((overlaps[:, group] @ direction) ** 2).sum())

    while len(groups) > count:
        one, other = max(
            combinations(groups, 2),
            key=lambda pair: score(pair[0] + pair[1]) - score(pair[0]) - score(pair[1]),
        )
        groups.remove(other)
        one += other
    return groups


def with_other_wells(
    groups: list[list[int]], moments: Array, totals: Array, least_gain: float
) -> list[list[int]]:
    """Each further well joins a group while that raises its score; those left have dissolved.

    `moments` are by mode and well: the overlaps times the root of the well's weight.
    """
    groups = [list(group) for group in groups]
    left = [well for well in range(len(totals)) if not any(well in group for group in groups)]
    while left:
        sums = np.array([moments[:, group].sum(axis=1) for group in groups])
        weights = np.array([[totals[group].sum()] for group in groups])
        own, added = moments[:, left], totals[left]
        # Written out, since a small well would vanish in the difference of two scores.
        gains = 2 * sums @ own + (own**2).sum(axis=0)
        gains -= added * ((sums**2).sum(axis=1, keepdims=True) / weights)
        gains /= weights + added
        group, well = np.unravel_index(gains.argmax(), gains.shape)
        if not gains[group, well] > least_gain:
            break
        groups[group].append(left.pop(well))
    return groups
