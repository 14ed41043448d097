"""The 23 classical functions, in both forms. Their check values are in `reference/`."""

import numpy as np
import pytest
from scipy import optimize

import suites
from suites import registry
from suites.objective import new_context

HALF_WIDTHS = [100, 10, 100, 100, 30, 100, 1.28, 500, 5.12, 32, 600, 50, 50]
PRINTED_MINIMA = [0.998, 0.0003075, -1.0316, 0.398, 3, -3.86, -3.32, -10.1532, -10.4029, -10.5364]


def values(problem):
    x = np.random.default_rng(0).uniform(-1, 1, (20, problem.dim))
    return problem.objective(x, new_context(np.random.SeedSequence(0))).f.tolist()


def test_the_scalable_functions_are_those_of_other_suites_on_their_own_ranges():
    twins = [*(f"qipso/f{number}" for number in range(1, 13)), "olpso/f10"]
    for number, (twin, half_width) in enumerate(zip(twins, HALF_WIDTHS, strict=True), 1):
        problem = suites.get(f"classic/f{number}")
        assert values(problem) == values(suites.get(twin, 30))
        assert {*-problem.lower, *problem.upper} == {half_width}


def test_the_matlab_file_departs_in_f6_and_f20_alone():
    pairs = zip(registry.entries("classic"), registry.entries("Classic-GWO"), strict=True)
    for number, (paper, file) in enumerate(pairs, 1):
        assert (paper.id, file.id) == (f"classic/f{number}", f"classic-gwo/f{number}")
        one, other = paper.problem(), file.problem()
        assert (values(one) != values(other)) == (number in (6, 20))
        np.testing.assert_array_equal([one.lower, one.upper], [other.lower, other.upper])


@pytest.mark.parametrize(("number", "printed"), list(enumerate(PRINTED_MINIMA, 14)))
def test_a_minimum_is_the_printed_one_and_scipy_finds_nothing_lower(number, printed):
    problem = suites.get(f"classic/f{number}")
    box = optimize.Bounds(problem.lower, problem.upper)
    starts = np.random.default_rng(0).uniform(problem.lower, problem.upper, (5, problem.dim))
    found = [
        optimize.minimize(lambda x: problem.evaluate(x).f[0], start, bounds=box).fun
        for start in [problem.optimum_x, *starts]
    ]
    assert problem.optimum == pytest.approx(printed, 1e-3)
    assert min(found) == pytest.approx(problem.optimum, 1e-12)
