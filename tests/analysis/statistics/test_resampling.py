"""The known answers are binomial; 2,000 resamples come within 0.035 of them."""

import math

import numpy as np
import pytest

from analysis.statistics.resampling import feasible_means, resample

pytestmark = pytest.mark.filterwarnings("error")


def test_problems_are_drawn_again():
    found = resample(np.array([[1.0, 2.0]] * 3 + [[2.0, 1.0]]), {})
    # Of four draws the first wins all with chance 81/256, three with 108/256 and two with 54/256.
    assert found.first == pytest.approx([216 / 256, 40 / 256], abs=0.035)
    # It wins one at most with chance 13/256, and none with 1/256.
    assert (found.low, found.high) == ([1, 1.25], [1.75, 2])


def test_runs_are_drawn_again():
    found = resample(np.array([[5.0, 6.0]]), {0: {0: np.array([0.0, 10.0])}})
    assert found.first == pytest.approx([0.75, 0.25], abs=0.035)


def test_a_problem_that_is_drawn_twice_has_its_runs_drawn_twice():
    # The first wins a drawn problem with chance 3/4 or 1, so 7/8; it leads or ties by Binomial(2).
    scores = np.array([[5.0, 6.0], [1.0, 2.0]])
    found = resample(scores, {0: {0: np.array([0.0, 10.0])}})
    assert found.first[0] == pytest.approx(7 / 8, abs=0.02)
    # Both are lost with chance 1/64, below 2.5%. With one draw of the runs it would be 1/16.
    assert found.high[0] == 1.5


def test_a_draw_of_infeasible_runs_alone_ranks_last():
    found = resample(np.array([[1.0, 6.0]]), {0: {0: np.array([1.0, math.nan])}})
    assert found.first[1] == pytest.approx(0.25, abs=0.035)


def test_ties_divide_the_first_place_and_the_seed_is_fixed():
    assert resample(np.array([[0.1, 0.1, 3]] * 2), {}).first == [0.5, 0.5, 0]
    scores = np.random.default_rng(0).random((9, 4))
    assert resample(scores, {}) == resample(scores, {})


def test_means_of_equal_and_of_huge_values():
    nan = math.nan
    values = np.array([[0.1, 0.1, 0.1], [1.7e308, -1.7e308, nan], [nan] * 3, [1, 2, nan]])
    assert feasible_means(values).tolist() == [0.1, 0, math.inf, 1.5]
