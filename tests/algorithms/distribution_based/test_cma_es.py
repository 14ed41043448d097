"""What `cma-es` adds to the package that it runs on."""

import cma
import numpy as np
import pytest

import algorithms
import suites
from algorithms.core.door import WORST
from algorithms.distribution_based.cma_es import fold, ranked_values
from tests.algorithms.equations.replay import new_run


def test_the_fold_is_hansens():
    y = np.linspace(-9, 9, 401)
    hansens = cma.transformations.BoxConstraintsLinQuadTransformation([[-1, 1]])
    assert fold(y) == pytest.approx([hansens([one])[0] for one in y], abs=1e-12)


def test_values_follow_the_constraint_rule():
    run, scores = new_run(), np.array([2 - 9j, 5j, WORST, 1 + 7j, -3j])
    assert ranked_values(run.door, scores).tolist() == [7, 5, 15, 6, -3]


def test_it_learns_a_rotated_ellipsoid_and_leaves_no_trace(desk, capfd):
    rotation = np.linalg.qr(np.random.default_rng(1).normal(size=(5, 5)))[0]
    problem = suites.Problem.from_function(
        lambda x: ((x - 1) @ rotation) ** 2 @ np.logspace(0, 6, 5), [-5] * 5, [5] * 5
    )
    state = np.random.get_state()[1:3]
    assert algorithms.solve(algorithms.get("cma-es"), problem, 3000).best_f < 1e-10
    np.testing.assert_equal(np.random.get_state()[1:3], state)
    assert not list(desk.folder.iterdir())
    assert capfd.readouterr() == ("", "")


def test_it_needs_about_as_many_evaluations_as_hansens_code():
    problem = suites.get("cec2005/f3", 10)
    ours = [algorithms.solve(algorithms.get("cma-es"), problem, 10_000, seed) for seed in range(3)]
    target = {"ftarget": problem.optimum + problem.threshold, "verbose": -9, "seed": 1}
    hansens = cma.CMAEvolutionStrategy(np.zeros(10), 60, target)
    hansens.optimize(lambda x: problem.evaluate(x).f[0])
    assert "ftarget" in hansens.stop()
    assert 2 / 3 < np.median([one.first_success for one in ours]) / hansens.countevals < 3 / 2


def test_each_restart_doubles_the_population():
    sizes = []
    problem = suites.Problem.from_function(
        lambda x: sizes.append(len(x)) or np.zeros(len(x)), [0] * 10, [1] * 10, vectorised=True
    )
    algorithms.solve(algorithms.get("cma-es"), problem, 1000)
    assert list(dict.fromkeys(sizes))[:4] == [10, 20, 40, 80]
