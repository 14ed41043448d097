"""The run's bookkeeping, against a list of all that the objective was asked."""

from dataclasses import dataclass

import numpy as np
import pytest

import algorithms
import suites
from algorithms.core.door import record_diversity
from algorithms.core.series import MOST_POINTS
from suites.compiled.jit import compiled


def watched(name, budget=3001, **parameters):
    seen = []

    def sphere(x):
        seen.append((x**2).sum())
        return seen[-1]

    problem = suites.Problem.from_function(sphere, [-5] * 3, [5] * 3, optimum=0, threshold=1e-2)
    return algorithms.solve(algorithms.get(name, **parameters), problem, budget), np.array(seen)


@pytest.mark.parametrize("name", ["de", "pso", "icso"])
def test_trace_and_first_success_are_exact(name):
    result, seen = watched(name)
    assert result.first_success == np.flatnonzero(seen <= 1e-2)[0] + 1
    assert result.trace_evaluations[[0, -1]].tolist() == [1, 3001]
    assert np.array_equal(result.trace_f, np.minimum.accumulate(seen)[result.trace_evaluations - 1])


def test_equal_populations_start_from_equal_points():
    first, *others = (watched(name, 20, population=20)[1] for name in ("de", "pso", "cso", "icso"))
    assert all(np.array_equal(first, other) for other in others)


@pytest.mark.parametrize("name", ["cspso", "icso", "pso"])
def test_a_compiled_objective_gives_the_run_that_it_gives_through_python(name):
    compiled = suites.get("qipso/f9", 11)
    wrapped = suites.Problem.from_function(
        lambda x: compiled.evaluate(x).f, compiled.lower, compiled.upper, name=compiled.id
    )
    direct, indirect = (
        algorithms.solve(algorithms.get(name), p, 2003) for p in (compiled, wrapped)
    )
    assert np.array_equal(direct.best_x, indirect.best_x)


def test_an_exception_passes_through_a_compiled_loop():
    calls = iter(range(100))
    problem = suites.Problem.from_function(lambda x: 1 / (99 - next(calls)), [0], [1])
    with pytest.raises(ZeroDivisionError):
        algorithms.solve(algorithms.get("pso"), problem, 1000)


@pytest.mark.parametrize("budget", [1, MOST_POINTS, 5000])
def test_a_series_is_bounded_and_keeps_both_ends(budget):
    @dataclass(frozen=True)
    class Counting(algorithms.Algorithm):
        def search(self, run):
            while True:
                run.evaluate(run.sample(1))
                run.record("spent", run.evaluations)

    problem = suites.get("qipso/f1", 2)
    assert algorithms.solve(Counting(), problem, budget).series == {}
    evaluations, values = algorithms.solve(Counting(), problem, budget, record=True).series["spent"]
    assert min(budget, MOST_POINTS // 2) <= len(values) <= MOST_POINTS
    assert np.array_equal(evaluations, values)
    assert (np.diff(values) > 0).all()
    assert values[[0, -1]].tolist() == [1, budget]


def test_the_trace_is_exact_at_record_points():
    seen, counts = [], [7, 2999, 60.0, 7, 90, 5000]
    problem = suites.Problem.from_function(lambda x: seen.append(x @ x) or seen[-1], -5, [5] * 3)
    result = algorithms.solve(algorithms.get("de"), problem, 3000, record_points=counts)
    assert {7, 60, 90, 2999} < set(result.trace_evaluations)
    assert (np.diff(result.trace_evaluations) > 0).all()
    assert np.array_equal(result.trace_f, np.minimum.accumulate(seen)[result.trace_evaluations - 1])
    with pytest.raises(suites.InputError, match="record point must be a whole number"):
        algorithms.solve(algorithms.get("de"), problem, 3000, record_points=[0.01])


@compiled
def record_twice(door, x):
    for _ in range(2):
        record_diversity(door, x)


def test_diversity_is_recorded_alike_from_python_and_from_compiled_code():
    x = np.array([[3.0, 4.0], [-3.0, -4.0], [0.0, 0.0]])

    class Spread(algorithms.Algorithm):
        def search(self, run):
            run.evaluate(x)
            run.record_diversity(x.tolist())
            record_twice(run.door, x)
            run.record_distance(x + np.array([3, 4]))

    problem = suites.get("qipso/f1", 2)
    assert algorithms.solve(Spread(), problem, 9).series == {}
    series = algorithms.solve(Spread(), problem, 9, record=True).series
    assert series["population_diversity"].values.tolist() == [10 / 3] * 3
    assert series["distance"].values.tolist() == [(10 + 0 + 5) / 3]
