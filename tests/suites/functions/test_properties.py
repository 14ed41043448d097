"""The functions that have no check values, and the corners of some that have."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import suites
from suites.functions.rotation import salomon_rotation


def test_noise_is_one_uniform_number_an_evaluation():
    x = np.tile([0.5, -1.0, 0.25], (4000, 1))
    noise = suites.get("qipso/f7", 3).evaluate(x).f - (0.5**4 + 2 + 3 * 0.25**4)
    assert noise.min() >= 0
    assert noise.max() < 1
    assert stats.kstest(noise, "uniform").pvalue > 1e-9


@pytest.mark.parametrize("dim", [1, 2, 9, 50])
def test_rotation_is_orthogonal(dim):
    q = salomon_rotation(dim)
    np.testing.assert_allclose(q @ q.T, np.eye(dim), atol=1e-14)
    assert dim == 1 or not np.allclose(q, np.eye(dim))


@pytest.mark.parametrize("number", range(20, 25))
def test_rotated_function_is_the_plain_one_at_the_rotated_point(number):
    rotated, plain = suites.get(f"icso/f{number}"), suites.get(f"icso/f{number - 5}")
    x = np.random.default_rng(1).uniform(plain.lower, plain.upper, (5, 50))
    expected = plain.evaluate(x @ salomon_rotation(50).T).f
    np.testing.assert_allclose(rotated.evaluate(x).f, expected, rtol=1e-7)


def values(name, x):
    return suites.get(name, x.shape[1]).evaluate(x).f


def points(name):
    problem = suites.get(name)
    return np.random.default_rng(2).uniform(problem.lower, problem.upper, (6, problem.dim))


@pytest.mark.parametrize(
    ("name", "checked", "bias"),
    [
        *((f"cso/f{i}", f"cspso/f{j}", 0) for i, j in enumerate((1, 2, 4, 5, 7, 8), start=1)),
        ("cso/f7", "cec2005/f6", 390),
        ("cso/f8", "cec2005/f2", -450),
        ("cso/f9", "cspso/f14", 0),
        ("cso/f11", "cspso/f11", -330),
        ("cso/f12", "cspso/f15", 0),
        *((f"olpso/f{i}", f"cspso/f{i}", 0) for i in (1, 2, 3, 7, 8)),
        ("olpso/f5", "icso/f15", 0),
        ("olpso/f6", "cspso/f5", 0),
        ("olpso/f9", "qipso/f12", 0),
        ("olpso/f15", "cec2005/f6", 0),
        ("olpso/f16", "cec2005/f9", 0),
    ],
)
def test_function_is_one_that_has_check_values(name, checked, bias):
    x = points(name)
    np.testing.assert_allclose(values(name, x) + bias, values(checked, x), rtol=1e-13)


def test_rotated_elliptic_is_that_of_cec2005_without_its_shift():
    x = points("cso/f10")
    expected = values("cec2005/f3", x + suites.get("cec2005/f3").optimum_x) + 450
    np.testing.assert_allclose(values("cso/f10", x), expected, rtol=1e-12)


@pytest.mark.parametrize("number", [12, 13, 14])
def test_olpso_rotates_its_plain_functions(number):
    x = points(f"olpso/f{number}")
    expected = values(f"olpso/f{number - 6}", x @ salomon_rotation(30).T)
    np.testing.assert_allclose(values(f"olpso/f{number}", x), expected, rtol=1e-12)


def test_rotated_schwefel_skips_what_leaves_the_box():
    x = points("olpso/f11")
    y = (x - 420.96) @ salomon_rotation(30).T + 420.96
    assert (abs(y) > 500).any()
    expected = 418.9829 * 30 - np.sum(y * np.sin(np.sqrt(abs(y))), axis=1, where=abs(y) <= 500)
    np.testing.assert_allclose(values("olpso/f11", x), expected, rtol=1e-12)
    assert suites.get("olpso/f11").optimum == pytest.approx(3.81826988e-4, rel=1e-7)


def test_second_penalized_function():
    x = points("olpso/f10") * [[1], [1], [0.1], [0.1], [0.01], [0.01]]
    waves = np.sin(3 * np.pi * x) ** 2
    chain = waves[:, 0] + ((x[:, :-1] - 1) ** 2 * (1 + waves[:, 1:])).sum(axis=1)
    end = (x[:, -1] - 1) ** 2 * (1 + np.sin(2 * np.pi * x[:, -1]) ** 2)
    wall = 100 * (np.maximum(abs(x) - 5, 0) ** 4).sum(axis=1)
    np.testing.assert_allclose(values("olpso/f10", x), 0.1 * (chain + end) + wall, rtol=1e-12)


@pytest.mark.parametrize(("name", "floor"), [("olpso/f9", 1.57e-32), ("olpso/f10", 1.35e-32)])
def test_floor_is_the_one_that_the_paper_prints(name, floor):
    problem = suites.get(name)
    assert problem.evaluate(problem.optimum_x).f[0] == pytest.approx(floor, rel=1e-3, abs=0)


def test_non_continuous_rastrigin_rounds_ties_away_from_zero():
    x = np.array([[0.49, 0.5, 0.75, -0.75, 1.25, -1.25, 1.24]])
    snapped = np.array([[0.49, 0.5, 1, -1, 1.5, -1.5, 1]])
    assert values("cspso/f6", x) == values("cspso/f5", snapped)


def test_weierstrass_stays_accurate_where_tripling_the_angle_magnifies_errors():
    near = np.logspace(-12, -2, 41)
    x = np.concatenate([place - near for place in (0, 0.5, 1 / 6, 1 / 3, 0.5 / 3**7)])
    turns = np.array([[Fraction(one) * 3**k % 1 for k in range(21)] for one in x], dtype=float)
    expected = (2 * np.sin(np.pi * turns) ** 2 * 0.5 ** np.arange(21)).sum(axis=1)
    np.testing.assert_allclose(values("icso/f16", x[:, None]), expected, rtol=1e-10)
