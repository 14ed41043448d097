"""The rotation that skips zeros, against the plain product."""

import numpy as np
import pytest

from suites import Problem
from suites.functions import sparse, unimodal
from suites.functions.rotation import product, solve
from suites.objective import CompiledObjective


def values(kernel, x):
    box = np.ones(x.shape[1])
    return Problem(objective=CompiledObjective(kernel), lower=-box, upper=box).evaluate(x).f


@pytest.mark.parametrize("shape", [(1, 1), (3, 20), (9, 9), (17, 5), (40, 33)])
@pytest.mark.parametrize("density", [0.0, 0.2, 1.0])
def test_it_gives_the_bits_of_the_plain_product(shape, density):
    rng = np.random.default_rng(0)
    matrix = rng.normal(size=shape) * (rng.random(shape) < density)
    x, origin = rng.normal(size=(5, shape[0])), rng.normal(size=shape[0])
    anchor, factors = rng.normal(size=(2, shape[1]))
    inner = unimodal.sumsquares.bind()

    found = values(sparse.rotated(inner, matrix, origin, anchor, 0.3, factors), x)
    expected = values(inner, product((x - origin) * 0.3, matrix) * factors + anchor)
    assert found.tolist() == expected.tolist()


def test_solve_agrees_with_lapack():
    rng = np.random.default_rng(0)
    matrix, z = rng.normal(size=(12, 12)), rng.normal(size=12)
    matrix[0, 0] = 0
    np.testing.assert_allclose(solve(matrix, z), np.linalg.solve(matrix.T, z), 1e-10)
