"""CEC 2005 against optproblems, and its noisy functions against the organisers' C version."""

import random

import numpy as np
import pytest
from optproblems import cec2005
from scipy import stats

import suites
from suites.objective import new_context

# At x = (1, ..., 1), with the normal number held at 0 and at 1.
NOISY = {
    (4, 10): (76465.77379384, 107232.0833114),
    (4, 30): (1372716.603547, 1921983.244965),
    (4, 50): (6804281.445692, 9526174.023969),
    (17, 10): (1407.300033184, 1664.760039821),
    (17, 30): (1865.372271803, 2214.446726163),
    (17, 50): (1851.335207823, 2197.602249387),
    (24, 10): (2011.213610822, 2017.723111483),
    (24, 30): (1828.005413635, 1833.803801518),
    (24, 50): (1888.367132063, 1894.951569398),
}
NOISY |= {(25, dim): NOISY[24, dim] for dim in (10, 30, 50)}


def with_sizes_of_noise(problem, x):
    """The values, and |N| in each. F4 draws one normal number a point, as all the others do."""
    one, other = (new_context(np.random.SeedSequence(1)) for _ in range(2))
    gauged = suites.get("cec2005/f4", 10).objective(np.ones((len(x), 10)), one).f
    quiet, loud = NOISY[4, 10]
    return problem.objective(x, other).f, (gauged - quiet) / (loud - quiet)


@pytest.mark.parametrize("dim", [10, 30, 50])
@pytest.mark.parametrize("number", range(1, 26))
def test_agrees_with_optproblems(number, dim, monkeypatch):
    # optproblems would scale the noisy sphere of F24 by a noisy value.
    monkeypatch.setattr(random, "gauss", lambda *_: 0.0)
    ours, theirs = suites.get(f"cec2005/f{number}", dim), getattr(cec2005, f"F{number}")(dim)
    rng = np.random.default_rng([number, dim])
    x = rng.uniform(ours.lower, ours.upper, (4, dim))
    x[2:] = ours.optimum_x + (x[2:] - ours.optimum_x) * [[0.1], [0.001]]
    found, sizes = with_sizes_of_noise(ours, x)
    for point, value, size in zip(x, found, sizes, strict=True):
        monkeypatch.setattr(random, "gauss", lambda *_, size=size: size)
        expected = theirs.objective_function(list(point))
        assert value == pytest.approx(expected, rel=1e-8 if number == 22 else 1e-9)
    assert ours.optimum == theirs.bias
    np.testing.assert_array_equal(ours.optimum_x, theirs.get_optimal_solutions()[0].phenome)
    if number not in (7, 25):
        np.testing.assert_array_equal(ours.lower, theirs.min_bounds)
        np.testing.assert_array_equal(ours.upper, theirs.max_bounds)


@pytest.mark.parametrize(("number", "dim"), NOISY)
def test_noise_is_the_size_of_one_normal_number(number, dim):
    quiet, loud = NOISY[number, dim]
    found, sizes = with_sizes_of_noise(suites.get(f"cec2005/f{number}", dim), np.ones((2000, dim)))
    np.testing.assert_allclose(found, quiet + sizes * (loud - quiet), rtol=1e-9)
    assert stats.kstest(sizes, stats.halfnorm.cdf).pvalue > 1e-3


@pytest.mark.parametrize(("number", "start"), [(7, (0, 600)), (25, (2, 5))])
def test_optimum_lies_outside_the_start_range(number, start):
    problem = suites.get(f"cec2005/f{number}")
    np.testing.assert_array_equal(np.transpose(problem.start), [start] * 30)
    assert (problem.optimum_x < start[0]).any()


def test_composition_far_from_every_centre_weighs_them_alike():
    x, theirs = np.full(10, 300.0), cec2005.F16(10)
    # optproblems would divide by zero; endless widths give it equal weights.
    theirs.hybrid_composition_function.sigmas = [1e100] * 10
    expected = theirs.objective_function(list(x))
    assert suites.get("cec2005/f16", 10).evaluate(x).f[0] == pytest.approx(expected, rel=1e-9)
