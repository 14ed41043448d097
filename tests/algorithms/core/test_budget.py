"""The budget is exact however an algorithm spends it, and bounds what a run allocates."""

import contextlib
import itertools
import multiprocessing
import pickle
import threading
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import algorithms
import suites


def solved(search, problem, budget):
    kind = type("Mine", (algorithms.Algorithm,), {"search": lambda self, run: search(run)})
    return algorithms.solve(kind(), problem, budget)


def slow(seen):
    def function(x):
        time.sleep(0.002)
        seen.append(x[0])
        return x[0]

    return suites.Problem.from_function(function, [0], [1])


@pytest.mark.parametrize("batch", [1, 3])
def test_threads_share_the_budget(batch):
    def search(run):
        with ThreadPoolExecutor(4) as pool:
            while True:
                list(pool.map(run.evaluate, [run.sample(batch) for _ in range(8)]))

    seen = []
    result = solved(search, slow(seen), 43)
    assert result.evaluations == len(seen) == 43
    assert result.best_f == min(seen)


def test_threads_evaluate_side_by_side():
    both = threading.Barrier(2, timeout=30)

    def search(run):
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(run.evaluate, run.sample(2)))

    assert solved(search, suites.Problem.from_function(lambda x: both.wait(), [0], [1]), 2).feasible


def test_a_thread_that_outlives_the_search_is_counted_and_stopped():
    seen, threads = [], []

    def go_on(run):
        with contextlib.suppress(BaseException):
            while True:
                run.evaluate([0.5])

    def search(run):
        threads.append(threading.Thread(target=go_on, args=[run]))
        threads[0].start()
        run.evaluate(run.sample(5))

    result = solved(search, slow(seen), 10_000)
    threads[0].join()
    assert result.evaluations == len(seen) < 10_000


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_another_process_cannot_evaluate_uncounted(capfd):
    def search(run):
        with pytest.raises(TypeError, match="its own process"):
            pickle.dumps(run.evaluate)
        child = multiprocessing.get_context("fork").Process(target=run.evaluate, args=[[0, 0]])
        child.start()
        child.join()
        run.evaluate([0, 0])

    solved(search, suites.get("qipso/f1", 2), 5)
    assert "its own process" in capfd.readouterr().err


def test_a_search_within_a_search_ends_with_the_outer_budget():
    def search(run):
        inner = suites.Problem.from_function(lambda x: run.evaluate(x).f, run.lower, run.upper)
        for seed in itertools.count():
            algorithms.solve(algorithms.get("de"), inner, 60, seed)

    assert solved(search, suites.get("qipso/f1", 2), 150).evaluations == 150


@pytest.mark.parametrize("form", [np.ones(3), [1, 1, 1], np.ones((1, 3), int), np.ones(6)[::2]])
def test_a_single_point_is_evaluated_as_a_batch_is(form):
    def search(run):
        np.testing.assert_equal(
            run.evaluate(form), [one[:1] for one in run.evaluate([[1] * 3] * 2)]
        )
        stray = np.full(3, 1e9)
        assert run.evaluate(stray).f == run.evaluate([run.upper] * 2).f[0]
        assert (stray == 1e9).all()
        while True:
            with contextlib.suppress(Exception):
                run.evaluate(form)

    assert solved(search, suites.get("qipso/f9", 3), 20).evaluations == 20


@pytest.mark.parametrize(
    ("population", "dim", "budget", "reason"),
    [
        (10**9, 30, 1000, "1,000,000,000 is above the budget of 1,000"),
        (5000, 100_000, 1000, "5,000 is above the budget"),
        (10**9, 30, 10**10, "224 GiB"),
    ],
)
def test_a_population_that_cannot_work_is_refused(population, dim, budget, reason):
    algorithm = algorithms.get("de", population=population)
    with pytest.raises(suites.InputError, match=f"population of .*{reason}"):
        algorithms.solve(algorithm, suites.get("qipso/f9", dim), budget)


def test_a_small_budget_draws_no_huge_first_population():
    algorithm, problem = algorithms.get("l-shade"), suites.get("qipso/f9", 1000)
    algorithms.solve(algorithm, problem, 20)
    tracemalloc.start()
    assert algorithms.solve(algorithm, problem, 20).evaluations == 20
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1e6
