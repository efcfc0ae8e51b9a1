"""Weighted linear least squares with a covariance, by the SVD of the column-scaled matrix."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

_Array = NDArray[np.float64]

# Beyond this, fewer than four digits of a coefficient are left.
_WORST_CONDITION = 1e12


@dataclass(frozen=True, eq=False)
class LinearFit:
    """`variance` is the weighted sum of squared residuals for each degree of freedom.

    It and the `covariance`, which it scales, are None if there are only as many rows as columns.
    """

    coefficients: _Array
    variance: float | None
    covariance: _Array | None


def fit_linear(matrix: _Array, values: _Array, weights: _Array) -> LinearFit | None:
    """Minimise sum weights (values - matrix x)^2. None if the rows do not determine x."""
    roots = np.sqrt(weights)
    weighted, targets = matrix * roots[:, None], values * roots
    sizes = np.linalg.norm(weighted, axis=0)
    freedom = len(values) - len(sizes)
    if freedom < 0 or not sizes.all():
        return None
    left, singular, right = np.linalg.svd(weighted / sizes, full_matrices=False)
    if singular[-1] * _WORST_CONDITION < singular[0]:
        return None
    inverse = right.T / singular / sizes[:, None]
    coefficients = inverse @ (left.T @ targets)
    if not freedom:
        return LinearFit(coefficients, None, None)
    variance = float(((targets - weighted @ coefficients) ** 2).sum() / freedom)
    return LinearFit(coefficients, variance, variance * inverse @ inverse.T)
