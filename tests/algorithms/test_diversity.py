"""Every built-in algorithm records its population's diversity, by one definition."""

import numpy as np
import pytest

import algorithms
import suites
from algorithms.core import registry


@pytest.mark.parametrize("name", registry.names())
def test_diversity(name):
    algorithm, seen = algorithms.get(name), []
    count = 1 if algorithm.single_objective else 2

    def bowls(x):
        seen.extend(x.tolist())
        return np.stack([((x - k) ** 2).sum(axis=1) for k in range(count)], axis=1)

    problem = suites.Problem.from_function(
        bowls, [-3] * 5, [6] * 5, vectorised=True, objectives=count
    )
    series = algorithms.solve(algorithm, problem, 2000, record=True).series
    evaluations, diversity = series["population_diversity"]
    first = np.array(seen[: evaluations[0]])
    assert diversity[0] == pytest.approx(np.linalg.norm(first - first.mean(axis=0), axis=1).mean())
    assert np.isfinite(diversity).all()
    assert len(set(diversity)) >= 4
    assert evaluations[-1] > 1200

    assert not algorithms.solve(algorithm, problem, 2000).series
    assert seen[2000:] == seen[:2000]
