"""ZDT and DTLZ against pymoo, and their fronts against pymoo's and against the functions."""

import moocore
import numpy as np
import pytest
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions
from scipy.spatial import KDTree

import suites
from suites import registry

IDS = [entry.id for suite in ("zdt", "dtlz") for entry in registry.entries(suite)]


def peer_of(problem):
    return get_problem(problem.id.partition("/")[2], n_var=problem.dim)


def distances(points, front):
    return KDTree(front).query(points)[0]


def best_values(problem):
    """The values that nothing dominates, among a fine grid of places at the best distance."""
    places = problem.objectives - 1
    axis = np.linspace(0, 1, 300 if places == 2 else 200_000)
    if problem.id == "dtlz/dtlz4":
        axis **= 0.01
    centred = problem.id.startswith("dtlz") and problem.id[-1] <= "5"
    x = np.full((len(axis) ** places, problem.dim), 0.5 if centred else 0.0)
    x[:, :places] = np.stack(np.meshgrid(*[axis] * places), -1).reshape(-1, places)
    return moocore.filter_dominated(problem.evaluate(x).f)


@pytest.mark.parametrize("dim", [None, 3, 19])
@pytest.mark.parametrize("name", IDS)
def test_values_agree_with_pymoo(name, dim):
    problem = suites.get(name, dim)
    peer, rng = peer_of(problem), np.random.default_rng(1)
    x = rng.uniform(problem.lower, problem.upper, (200, problem.dim))
    x = np.vstack([x, np.where(rng.random(x.shape) < 0.5, problem.lower, problem.upper)])

    np.testing.assert_array_equal([problem.lower, problem.upper], peer.bounds())
    np.testing.assert_allclose(problem.evaluate(x).f, peer.evaluate(x), 1e-11, 1e-12)


# pymoo would download its fronts for the last three.
@pytest.mark.parametrize("name", IDS[:-3])
def test_front_agrees_with_pymoos(name):
    problem = suites.get(name)
    if problem.objectives == 2:
        theirs, gap = peer_of(problem).pareto_front(20_000), 0.004
    else:
        directions = get_reference_directions("das-dennis", 3, n_partitions=150)
        theirs, gap = peer_of(problem).pareto_front(directions), 0.014
    ours = problem.reference_front()
    assert distances(ours, theirs).max() < gap
    assert distances(theirs, ours).max() < gap


@pytest.mark.parametrize("name", IDS)
def test_front_is_what_the_function_can_reach(name):
    problem = suites.get(name, 3)
    front, reached = problem.reference_front(), best_values(problem)
    gap = 0.003 if problem.objectives == 2 else 0.035

    assert moocore.is_nondominated(front).all()
    assert distances(front, reached).max() < gap
    assert distances(reached, front).max() < gap
    # No value that the function takes is better than a point of the front.
    assert moocore.is_nondominated(np.vstack([front, reached + 1e-9]))[: len(front)].all()


@pytest.mark.parametrize("name", IDS)
def test_front_is_dense_and_even(name):
    front = suites.get(name).reference_front()
    # The radius that holds 20 points measures density; it is larger along the edges, where a
    # quarter of DTLZ7's points lie.
    radius = KDTree(front).query(front, [20])[0]
    assert 4500 < len(front) < 5500
    assert np.quantile(radius, 0.7) < 1.2 * np.quantile(radius, 0.01)
