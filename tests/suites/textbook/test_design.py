"""The design problems' optima. Their check values are in `reference/`."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

import algorithms
import suites
from suites import registry
from suites.functions import wrappers

# From Kumar et al. (2020) where it has the problem, and else as papers print them.
PUBLISHED = {
    "welded-beam": "1.7248523",
    "pressure-vessel": "5885.3327736",
    "pressure-vessel-discrete": "6059.714335",
    "spring": "0.012665232788",
    "speed-reducer": "2994.471066",
    "three-bar-truss": "263.89584338",
    "gear-train": "0.00000000000270085715",
    "cantilever": "1.339956",
    "clutch-brake": "0.2352424579",
    "tubular-column": "26.499497",
    "welded-beam-b": "1.695247",
    "welded-beam-rc19": "1.6702177263",
    "welded-beam-older": "2.38095658",
    "pressure-vessel-240": "5804.3762",
    "pressure-vessel-discrete-240": "5850.38306",
    "speed-reducer-7.8": "2996.348165",
    "speed-reducer-rc15": "2994.4244658",
    "gear-train-rc31": "0.0",
    "clutch-brake-discrete": "0.313656611",
    "tubular-column-9.82": "26.5313",
}


def test_the_suites_name_gives_ten_problems_and_the_variants_are_marked():
    entries = registry.entries("design")
    assert [entry.id for entry in entries] == [f"design/{name}" for name in PUBLISHED]
    assert [entry.in_suite() for entry in entries] == [True] * 10 + [False] * 10
    assert all(entry.in_suite() != ("variant" in entry.tags) for entry in entries)


@pytest.mark.parametrize("name", PUBLISHED)
def test_l_shade_finds_the_published_optimum_and_nothing_below(name):
    problem, digits = suites.get(f"design/{name}"), len(PUBLISHED[name].partition(".")[2])
    results = [algorithms.solve(algorithms.get("l-shade"), problem, 50_000, s) for s in range(5)]
    errors = [result.best_f - problem.optimum for result in results if result.feasible]

    assert f"{problem.optimum:.{digits}f}" == PUBLISHED[name]
    assert problem.evaluate(problem.optimum_x).violation[0] == 0
    assert len(errors) == len(results)
    assert 0 <= min(errors) <= problem.threshold


def test_no_discrete_clutch_brake_is_lighter_than_the_optimum():
    problem = suites.get("design/clutch-brake-discrete")
    steps = map(np.arange, problem.lower, problem.upper + 1)
    found = problem.evaluate(np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, problem.dim))
    assert found.f[found.violation == 0].min() == pytest.approx(problem.optimum, 1e-12)


def test_the_gear_trains_floor_hides_none_of_its_values():
    problem = suites.get("design/gear-train")
    pairs = np.array(list(itertools.combinations_with_replacement(range(12, 61), 2)))
    x = np.hstack([np.repeat(pairs, len(pairs), axis=0), np.tile(pairs, (len(pairs), 1))])
    best, second = np.unique(problem.evaluate(x).f)[:2] - problem.optimum
    assert 0 <= best < problem.floor == problem.threshold < second


@pytest.mark.parametrize("name", ["pressure-vessel-discrete", "speed-reducer", "gear-train"])
def test_compiled_rounding_is_that_of_the_problem(name):
    problem = suites.get(f"design/{name}")
    kernel = wrappers.rounded(
        problem.objective.kernel, problem.integers, problem.lower, problem.upper
    )
    x = np.random.default_rng(0).uniform(*problem.search_box(), (500, problem.dim))
    halves = np.clip(np.round(2 * x) / 2, *problem.search_box())
    compiled = replace(problem, objective=replace(problem.objective, kernel=kernel), integers=())
    for points in (x, halves):
        np.testing.assert_equal(tuple(compiled.evaluate(points)), tuple(problem.evaluate(points)))
