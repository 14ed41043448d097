"""Comparing and ranking, against NumPy's order of complex numbers and against hand-made cases."""

import numpy as np
import pytest

from algorithms.operators.selection import best_of, compete, keep_best, succeed, worst_of
from tests.algorithms.equations.replay import new_run


@pytest.mark.parametrize("count", [1, 2, 3, 8, 33, 200])
def test_ranking_is_by_violation_then_objective_and_keeps_the_order_of_ties(count):
    run = new_run()
    scores = run.rng.integers(0, 3, count) + 1j * run.rng.integers(-4, 4, count)
    x, expected = run.sample(count), np.argsort(scores, kind="stable")
    order, half = np.zeros(count, int), count // 2
    kept, kept_scores = np.empty((half, 2)), np.empty(half, complex)
    keep_best(run.door, x, scores, order, kept, kept_scores)
    assert np.array_equal(order, expected)
    assert np.array_equal(kept, x[expected[:half]])
    assert np.array_equal(kept_scores, scores[expected[:half]])
    assert best_of(run.door, scores) == scores.argmin()
    assert worst_of(run.door, scores) == scores.argmax()


def test_a_tie_goes_to_the_parent_in_a_contest_and_to_the_child_in_a_succession():
    run, results = new_run(lambda x: x[0]), np.empty(3, complex)
    children = np.array([[-1.0, 1.0], [0.0, 1.0], [1.0, 1.0]])
    x, scores = np.zeros((3, 2)), np.zeros(3, complex)
    compete(run.door, x, scores, np.array([2, 1, 0]), children, results)
    assert (x.tolist(), scores.tolist()) == ([[0, 0], [0, 0], [-1, 1]], [0, 0, -1j])
    x, scores = np.zeros((3, 2)), np.zeros(3, complex)
    succeed(run.door, x, scores, children, results)
    assert (x.tolist(), scores.tolist()) == ([[-1, 1], [0, 1], [0, 0]], [-1j, 0, 0])
