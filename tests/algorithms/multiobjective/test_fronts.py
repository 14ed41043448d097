"""Sorting into fronts, and the front that a run stores."""

from dataclasses import dataclass

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import algorithms
import suites
from algorithms.core.front import DEFAULT_SIZE, spread
from algorithms.multiobjective.operators.pool import Pool
from tests.algorithms.equations.replay import new_run


def pool_of(scores):
    pool = Pool(new_run(objectives=scores.shape[1] - 1), len(scores))
    pool.scores[:] = scores
    return pool


@given(st.integers(1, 60), st.integers(2, 4), st.data())
def test_fronts_are_those_of_peeling_by_the_definition(count, objectives, data):
    f = data.draw(arrays(float, (count, objectives), elements=st.integers(0, 4), fill=st.nothing()))
    violation = data.draw(arrays(float, count, elements=st.sampled_from([0, 0, 0.5, 2])))
    pareto = (f[:, None] <= f).all(axis=2) & (f[:, None] < f).any(axis=2)
    beats = np.where(violation[:, None] == violation, pareto, violation[:, None] < violation)
    expected, left = np.zeros(count), np.ones(count, bool)
    while left.any():
        left &= beats[left].any(axis=0)
        expected += left
    pool = pool_of(np.column_stack([violation, f]))
    order = pool.fronts(count)
    assert pool.standing[:, 0].tolist() == expected.tolist()
    assert order.tolist() == np.lexsort([*f.T[::-1], expected]).tolist()


def test_crowding_distances_are_as_worked_by_hand():
    pool = pool_of(np.array([[0, 4, 2], [0, 0, 10], [0, 9, 9], [0, 1, 6], [0, 8, 0.0]]))
    assert pool.ranking(5, 5).tolist() == [1, 4, 0, 3, 2]
    distances = [7 / 8 + 6 / 10, np.inf, np.inf, 4 / 8 + 8 / 10, np.inf]
    assert -pool.standing[:, 1] == pytest.approx(distances)


def test_a_thinned_front_keeps_its_ends_and_spreads_evenly():
    line = np.linspace(0, 1, 9)
    assert spread(np.column_stack([line, 100 - 100 * line]), 5).tolist() == [0, 2, 4, 6, 8]


@dataclass(frozen=True)
class Sampler(algorithms.Algorithm):
    """Hands over the first `kept` points of each generation, moved by `error`."""

    multi_objective = True
    kept: int = 0
    error: float = 0.0

    def search(self, run):
        while True:
            x = run.rng.uniform(run.lower - 0.1, run.upper + 0.1, (20, run.dim))
            run.evaluate(x)
            if self.kept:
                run.keep_front(x[: self.kept] + self.error)


def bowls(x):
    return np.column_stack([(x**2).sum(axis=1), ((x - 1) ** 2).sum(axis=1)])


def watched(algorithm, budget, **options):
    seen = []
    problem = suites.Problem.from_function(
        lambda x: seen.append(x) or bowls(x),
        [-1] * 2,
        [2] * 2,
        objectives=2,
        vectorised=True,
        **options,
    )
    return algorithms.solve(algorithm, problem, budget), np.vstack(seen)


def front_of(x, **options):
    return np.unique(moocore.filter_dominated(bowls(x), **options), axis=0)


def test_without_a_hand_over_the_front_is_drawn_from_all_points():
    result, x = watched(Sampler(), 207)
    assert np.array_equal(result.front_f, front_of(x))
    result, x = watched(Sampler(), 20_007)
    whole = front_of(x)
    assert len(whole) > len(result.front_f) == DEFAULT_SIZE
    assert set(map(tuple, result.front_f)) < set(map(tuple, whole))
    assert np.array_equal(result.front_f[[0, -1]], whole[[0, -1]])


def test_the_front_is_the_last_hand_over_and_what_came_since():
    result, x = watched(Sampler(kept=15), 200)
    assert np.array_equal(result.front_f, front_of(x[180:195]))
    result, x = watched(Sampler(kept=15), 213)
    assert np.array_equal(result.front_f, front_of(np.vstack([x[180:195], x[200:]])))
    assert len(watched(Sampler(kept=2), 219)[0].front_f) == 2


def test_a_point_that_was_never_evaluated_is_refused():
    with pytest.raises(ValueError, match="never evaluated"):
        watched(Sampler(kept=15, error=1e-9), 200)


@pytest.mark.parametrize("algorithm", [Sampler(), Sampler(kept=20), algorithms.get("nsga-ii")])
class TestWhatIsStored:
    def test_no_point_is_called_the_best(self, algorithm):
        result, _ = watched(algorithm, 500, optimum=100)
        assert np.isnan([result.best_f, *result.best_x, *result.trace_f]).all()
        assert (result.error, result.first_success, result.feasible) == (None, None, True)

    def test_a_maximised_problem_keeps_its_sign_and_its_whole_numbers(self, algorithm):
        result, _ = watched(algorithm, 500, maximise=True, integers=[0])
        assert np.array_equal(result.front_f, bowls(result.front_x))
        assert np.array_equal(result.front_x[:, 0], result.front_x[:, 0].round())
        assert result.front_f.max() > 5  # Minimising would give at most 2.
        assert moocore.is_nondominated(result.front_f, maximise=True).all()

    def test_feasible_points_come_first(self, algorithm):
        result, _ = watched(algorithm, 500, inequalities=lambda x: 1.2 - x[:, 0])
        assert result.feasible
        assert result.front_x[:, 0].min() >= 1.2

    def test_an_infeasible_front_holds_no_penalty(self, algorithm):
        result, _ = watched(algorithm, 500, inequalities=lambda x: 3 - x[:, 0])
        assert not result.feasible
        assert (3 - result.front_x[:, 0] == result.violation).all()
        assert np.array_equal(result.front_f, bowls(result.front_x))


def test_a_static_penalty_falls_on_every_objective():
    run = new_run(
        bowls,
        vectorised=True,
        objectives=2,
        inequalities=lambda x: x[:, 0],
        rules=Sampler().rules(),
    )
    assert run.evaluate([[0.5, 0], [0, 0]]).f.tolist() == [[500_000.25, 500_001.25], [0, 2]]


@pytest.mark.parametrize("name", ["moicso", "nsga-ii"])
def test_a_compiled_objective_gives_the_front_that_it_gives_through_python(name):
    compiled = suites.get("zdt/zdt1")
    wrapped = suites.Problem.from_function(
        lambda x: compiled.evaluate(x).f,
        compiled.lower,
        compiled.upper,
        name=compiled.id,
        objectives=2,
    )
    direct, indirect = (
        algorithms.solve(algorithms.get(name), p, 1003) for p in (compiled, wrapped)
    )
    assert np.array_equal(direct.front_x, indirect.front_x)


def test_nsga_ii_reaches_the_front_of_zdt1():
    f1, f2 = algorithms.solve(algorithms.get("nsga-ii"), suites.get("zdt/zdt1"), 25_000).front_f.T
    # Deb et al. (2002) report a mean distance of 0.033.
    assert (f2 - (1 - np.sqrt(f1))).mean() < 0.033
    assert np.diff([0, *f1, 1]).max() < 0.05
