import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kinetix.numerics import sparsity
from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.jit import entry_point
from kinetix.numerics.compiled.lanes import COMPLEX_LANES
from kinetix.numerics.pruned_lu import factorise, new_factors, solve
from kinetix.numerics.sparse_lu import NO_BAD_PIVOT

SCALES = np.array([1 + 2j, 3 - 1j, 0.5 + 4j, 2])


@entry_point
def factor_and_solve(factors, jacobian, shift, scales, vector):
    bad_pivot = factorise(factors, jacobian, shift, scales[0])
    if bad_pivot == NO_BAD_PIVOT:
        solve(factors, vector)
    return bad_pivot


def in_lanes(rows):
    return lanes.from_rows(np.ascontiguousarray(rows, complex).view(float)).view(COMPLEX_LANES)


def from_lanes(numbers):
    return numbers.view(complex).reshape(-1, len(SCALES))


def solved(matrix, shift, vector, sizes=1.0, floors=0.0):
    pattern = sparsity.analyse(len(matrix), *np.nonzero(matrix), len(matrix) - len(shift))
    factors, solution = new_factors(pattern, COMPLEX_LANES), in_lanes(vector)
    factors.sizes[:], factors.floors[:] = sizes, floors
    values = matrix[sparsity.entry_variables(pattern)]
    outcome = factor_and_solve(factors, values, shift, in_lanes([SCALES]), solution)
    return outcome, factors, from_lanes(solution)


def random_system(rng, count, density, border, decades=0):
    size = count + border
    matrix = rng.normal(size=(size, size)) * (rng.random((size, size)) < density)
    matrix *= 10 ** (-decades * rng.random((size, size)))
    matrix -= np.diag(np.abs(matrix).sum(axis=1) + 1)
    return matrix, rng.random(count), rng.normal(size=(count, 8)).view(complex)


def dense(triangle):
    size, kept = len(triangle.starts) - 1, triangle.starts[-1]
    matrices = np.zeros((size, size, len(SCALES)), complex)
    rows = np.repeat(np.arange(size), np.diff(triangle.starts))
    matrices[rows, triangle.columns[:kept]] = from_lanes(triangle.values)[:kept]
    return matrices


@given(st.integers(0, 10**6), st.integers(1, 70), st.floats(0.01, 0.4), st.integers(0, 2))
def test_with_no_floors_the_solutions_match_dense_lapack(seed, count, density, border):
    matrix, shift, vector = random_system(np.random.default_rng(seed), count, density, border)
    outcome, _, solution = solved(matrix, shift, vector)
    assert outcome == NO_BAD_PIVOT
    for j, scale in enumerate(SCALES):
        whole = scale * np.diag(np.pad(shift, (0, border))) - matrix
        exact = np.linalg.solve(whole, np.pad(vector[:, j], (0, border)))[:count]
        assert solution[:, j] == pytest.approx(exact, rel=1e-10)


@given(st.integers(0, 10**6))
def test_the_factors_are_those_of_a_matrix_that_differs_by_no_more_than_the_floors(seed):
    rng, count = np.random.default_rng(seed), 50
    matrix, shift, vector = random_system(rng, count, 0.15, 0, decades=8)
    sizes, floors = 10 ** rng.uniform(-2, 2, count), 10 ** rng.uniform(-6, -3, count)
    _, factors, solution = solved(matrix, shift, vector, sizes, floors)
    lower, upper, order = dense(factors.lower), dense(factors.upper), factors.pattern.order
    assert factors.lower.starts[-1] + factors.upper.starts[-1] < len(factors.pattern.columns) / 2
    for j, scale in enumerate(SCALES):
        pivots = np.diag(1 / from_lanes(factors.per_pivots)[:, j])
        product = (lower[..., j] + pivots) @ (upper[..., j] + np.eye(count))
        misses = product - (scale * np.diag(shift) - matrix)[np.ix_(order, order)]
        assert (np.abs(misses) * sizes <= floors[:, None] + 1e-12).all()
        assert product @ solution[order, j] == pytest.approx(vector[order, j], rel=1e-10)


@pytest.mark.parametrize("corner", [-1.0, np.nan])
def test_a_vanishing_pivot_is_reported(corner):
    matrix = np.array([[-1.0, 1.0], [1.0, corner]])
    assert solved(matrix, np.zeros(2), np.ones((2, 4)))[0] == 1


def test_an_entry_that_is_no_number_is_never_left_out():
    matrix = np.array([[-1.0, np.nan], [0.0, -1.0]])
    outcome, _, solution = solved(matrix, np.ones(2), np.ones((2, 4)), floors=1e300)
    assert outcome != NO_BAD_PIVOT or np.isnan(solution[0]).all()
