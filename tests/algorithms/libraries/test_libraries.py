"""The optimisers of other libraries, under the run's budget and seed."""

import math
import random
import sys
from importlib import metadata

import numpy as np
import pytest
from numpy.random import default_rng as numpy_default_rng

import algorithms
import suites
from algorithms.core import registry

ONE_EACH = [
    "scipy:differential_evolution",
    "pymoo:GA",
    "pygmo:sade",
    "mealpy:OriginalGWO",
    "minionpy:IMODE",
]


def get(name, **parameters):
    pytest.importorskip(name.partition(":")[0])
    return algorithms.get(name, **parameters)


def watched(algorithm, budget, function=lambda x: (x**2).sum(), **options):
    seen = []
    problem = suites.Problem.from_function(
        lambda x: seen.append(x) or function(x), [-5] * 3, [4] * 3, **options
    )
    return algorithms.solve(algorithm, problem, budget), np.array(seen)


@pytest.mark.parametrize(
    "name",
    [
        *ONE_EACH,
        pytest.param("pygmo:nsga2", marks=pytest.mark.slow),
        pytest.param("pymoo:NSGA2", marks=pytest.mark.slow),
    ],
)
def test_contract(name):
    # pymoo stops when it can breed nothing new, as from a population at one point.
    algorithms.check_contract(get(name), stops_early=name.startswith("pymoo"))


@pytest.mark.parametrize("name", ONE_EACH)
def test_it_starts_from_the_points_of_the_built_in_algorithms(name):
    ours = watched(algorithms.get("de", population=12), 12)[1]
    assert watched(get(name, population=12), 12)[1] == pytest.approx(ours, abs=1e-12)


@pytest.mark.parametrize("name", ONE_EACH)
def test_no_default_tolerance_ends_a_run(name):
    result, seen = watched(get(name, population=10), 1503, lambda x: 1e3 + 1e-9 * (x**2).sum())
    assert result.evaluations == len(seen) == 1503


@pytest.mark.parametrize("name", ONE_EACH)
def test_an_exception_of_the_objective_passes_unchanged(name):
    calls = iter(range(100))
    with pytest.raises(ValueError, match=r"^math domain error$|expected a positive input"):
        watched(get(name, population=10), 200, lambda x: math.log(5 - next(calls)))


@pytest.mark.parametrize("name", ONE_EACH)
def test_constraints_steer_the_search(name):
    result, _ = watched(get(name, population=20), 2000, inequalities=lambda x: 2 - x[0])
    assert result.feasible
    assert result.best_f == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize(
    ("name", "parameters"),
    [("scipy:differential_evolution", {"tol": 10, "polish": False}), ("pygmo:de", {"gen": 2})],
)
def test_a_run_that_stops_early_records_what_it_used(name, parameters):
    result, seen = watched(get(name, **parameters), 5000)
    assert result.evaluations == result.trace_evaluations[-1] == len(seen) < 500


@pytest.mark.parametrize("name", ["mealpy:OriginalGWO", "pygmo:gwo"])
def test_a_schedule_ends_with_the_budget(name):
    # The wolves' steps shrink to nothing in the last generation, so the pack ends near one point.
    _, seen = watched(get(name, population=10), 300, lambda x: np.sin(50 * x).sum())
    assert np.ptp(seen[-10:], axis=0).max() < 0.2 * np.ptp(seen[-160:-150], axis=0).max()


@pytest.mark.parametrize("name", ["mealpy:JADE", "mealpy:OriginalPSS", "pymoo:PatternSearch"])
def test_global_and_unseeded_generators_are_seeded_and_given_back(name):
    algorithm, runs = get(name), []
    for seed in (1, 2):
        np.random.seed(seed)
        runs.append(watched(algorithm, 250)[1])
        assert np.random.random() == np.random.RandomState(seed).random()
    assert np.array_equal(*runs)
    assert np.random.default_rng is numpy_default_rng


def test_an_optimiser_that_ignores_its_seed_is_refused(monkeypatch):
    def stray(function, bounds, **options):
        function([random.random() for _ in bounds])

    kind = registry.find("scipy:direct")
    monkeypatch.setattr("scipy.optimize.direct", stray)
    with pytest.raises(suites.InputError, match="ignores its seed"):
        kind()


@pytest.mark.parametrize("name", ["pygmo:nsga2", "pymoo:NSGA2", "pymoo:NSGA3"])
@pytest.mark.parametrize("budget", [600, 607])
def test_the_front_is_drawn_from_the_last_population(name, budget):
    def line(x):
        return [x[0], -x[0]]

    result, _ = watched(get(name, population=12), budget, line, objectives=2)
    assert result.evaluations == budget
    assert 6 <= len(result.front_f) <= 12


def test_the_release_is_part_of_the_identity():
    assert metadata.version("scipy") in get("scipy:direct").revision


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("scipi:direct", {}, "did you mean 'scipy'"),
        ("pymoo:NSGA-II", {}, "did you mean 'pymoo:NSGA"),
        ("mealpy:GWO", {}, "did you mean 'mealpy:.*GWO"),
        ("pymoo:GA", {"pop_size": 10}, "did you mean 'population'"),
        ("pygmo:sade", {"varient": 1}, "did you mean 'variant'"),
        ("pygmo:de", {"f": 7}, r"F and CR parameters must be in the \[0,1\] range"),
        ("pygmo:nsga2", {"population": 3}, "refuses its parameters: it fails with population = 3"),
        ("mealpy:BaseGA", {"population": 8, "pc": 0.9}, r"it fails with population = 8 \("),
        ("pygmo:de", {"f": 7, "cr": 7}, "it fails with F = 7 and CR = 7"),
        ("pymoo:GA", {"population": 10**9}, "population must be at most 100,000"),
        ("minionpy:j2020", {"population": 20}, "population must be at least 32"),
        ("minionpy:jSO", {"memory_size": 2.5}, "memory_size must be a whole number"),
        ("minionpy:jSO", {"bound_strategy": "clipp"}, "did you mean 'clip'"),
        ("minionpy:jSO", {"population": 8, "minimum_population_size": 9}, "at least 9, not 8"),
        ("scipy:differential_evolution", {"strategy": "best"}, "valid mutation strategy"),
        ("scipy:differential_evolution", {"recombination": "x"}, "must be a number"),
    ],
)
def test_bad_input_is_refused(name, parameters, message):
    pytest.importorskip(name.partition(":")[0].replace("scipi", "scipy"))
    with pytest.raises(suites.InputError, match=message):
        algorithms.get(name, **parameters)


def test_a_library_may_refuse_a_problem():
    with pytest.raises(suites.InputError, match=r"pygmo:moead cannot solve dtlz/dtlz2: .*105"):
        get("pygmo:moead").check(suites.get("dtlz/dtlz2"))


@pytest.mark.parametrize(
    ("name", "lower", "cause"),
    [
        ("pymoo:PSO", [-5, 5], r"the fixed variable x\[1\], whose bounds are both 5"),
        ("minionpy:AGSK", [5, -5, 5], r"the fixed variable x\[0\]"),
        ("pymoo:CMAES", [-5], "the dimension 1"),
        ("minionpy:IMODE", [-5] * 1000, "the dimension 1000 .*give a smaller `population`"),
    ],
)
def test_a_refusal_names_what_the_library_trips_over(name, lower, cause):
    problem = suites.Problem.from_function(lambda x: x @ x, lower, [5] * len(lower))
    with pytest.raises(suites.InputError, match=f"cannot solve .*: it fails with {cause}"):
        get(name).check(problem)


def test_pymoos_cma_es_is_steered_by_a_penalty():
    result = algorithms.solve(get("pymoo:CMAES"), suites.get("cec2006/g06"), 1500)
    assert result.feasible
    assert result.best_f == pytest.approx(-6961.81, rel=0.01)


def test_the_objective_gets_numpys_own_generators():
    found = []
    watched(get("scipy:direct"), 20, lambda x: found.append(np.random.default_rng) or 0.0)
    assert set(found) == {numpy_default_rng}


@pytest.mark.parametrize(
    ("written", "name"), [("nl-shade-rsp", "NLSHADE_RSP"), ("RDEx", "RDEX"), ("J2020", "j2020")]
)
def test_minions_methods_answer_to_the_names_in_their_papers(written, name):
    assert type(get(f"minionpy:{written}")).__name__ == f"minionpy:{name}"


def test_minion_heeds_a_whole_number_given_for_a_real_one():
    runs = [watched(get("minionpy:DE", mutation_rate=f), 60)[1] for f in (1, 1.0, None)]
    assert np.array_equal(runs[0], runs[1])
    assert not np.array_equal(runs[0], runs[2])


@pytest.mark.parametrize("dim", [2, 12])
def test_minions_first_populations_lie_in_the_start_range(dim):
    pytest.importorskip("minionpy")
    for name in registry.library("minionpy").names():
        batches = []
        problem = suites.Problem.from_function(
            lambda x, batches=batches: batches.append(x.copy()) or x[:, 0],
            *([-5] * dim, [5] * dim),
            vectorised=True,
            start=(3, 4),
        )
        algorithms.solve(get(f"minionpy:{name}"), problem, 1000)
        # CMA-ES samples about its one first point.
        assert (abs(batches[0] - 3.5) <= 0.5).all() or "CMAES" in name, name


def test_a_missing_library_is_refused_with_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymoo", None)
    with pytest.raises(suites.InputError, match="pip install pymoo"):
        algorithms.get("pymoo:GA")


@pytest.mark.slow
@pytest.mark.parametrize("library", ["scipy", "pygmo", "pymoo", "minionpy"])
def test_every_optimiser_spends_its_budget_and_repeats(library):
    pytest.importorskip(library)
    for name in registry.library(library).names():
        algorithm = algorithms.get(f"{library}:{name}")
        count = 1 if algorithm.single_objective else 2

        def bowls(x, count=count):
            return [((x - k) ** 2).sum() for k in range(count)]

        first, again = (watched(algorithm, 403, bowls, objectives=count)[1] for _ in range(2))
        assert np.array_equal(first, again), name
        # A compass search ends once its step is small.
        assert len(first) == 403 or name == "compass_search", name
