"""EPSDE and MDE, point for point against their equations."""

import itertools

import numpy as np
import pytest

from algorithms.differential.mde import select
from tests.algorithms.equations.replay import (
    assert_follows,
    gaussian,
    new_run,
)
from tests.algorithms.equations.statements import others


def ensemble_trial(run, x, i, best, strategy, f, cr):
    three = run.distinct(3, others(len(x), i))
    while (fourth := run.distinct(1, others(len(x), i))[0]) in three:
        pass
    (a, b, c), e, forced = x[three], x[fourth], np.arange(run.dim) == run.integer(run.dim)
    *z, r = run.vectors(3, run.dim)
    f += 0.001 * gaussian(*z)
    if strategy == "current-to-rand":
        return x[i] + r * (a - x[i]) + f * (b - c)
    mutant = best + f * (a - b + c - e) if strategy == "best/2" else a + f * (b - c)
    return np.where(forced | (r < cr), mutant, x[i])


def test_epsde():
    strategies, tenths = ("best/2", "rand/1", "current-to-rand"), [k / 10 for k in range(10)]
    pool = list(itertools.product(strategies, tenths[4:], tenths[1:]))

    def epsde(run):
        (x, f), successes, failed = run.start(8), [], []
        while True:
            q, old = np.mean(failed[-11:] or 0), x.copy()
            successes.sort(key=pool.index)
            sources = (successes if successes and run.uniform() < q else pool for _ in x)
            settings = [source[run.integer(len(source))] for source in sources]
            for i, setting in enumerate(settings):
                trial, before = ensemble_trial(run, old, i, x[f.argmin()], *setting), f[i]
                run.contest(x, f, [i], [trial])
                successes += [setting] * int(f[i] < before)
            failed.append((x == old).all(axis=1).mean())

    assert_follows("epsde", epsde, budget=300, population=8, bounds="clip")


def test_mde():
    def child(run, x, i, best):
        a, b, c = x[run.distinct(3, others(len(x), i))]
        forced = np.arange(run.dim) == run.integer(run.dim)
        mutant = c + 0.8 * (best - b) + 0.1 * (x[i] - a)
        return np.where(forced | (run.vectors(1, run.dim)[0] < 0.9), mutant, x[i])

    def mde(run):
        x, f = run.start(6)
        while True:
            broods = [[child(run, x, i, x[f.argmin()]) for _ in range(5)] for i in range(6)]
            for i, brood in enumerate(broods):
                run.contest(x, f, [i] * 5, brood)
                run.uniform()

    assert_follows("mde", mde, population=6, bounds="clip")


@pytest.mark.parametrize(("sr", "kept"), [(0.0, [[0.1, 0], [0, 0]]), (1.0, [[0, 0], [-1, 0.5]])])
def test_the_best_child_meets_its_parent_by_the_objective_alone_with_probability_sr(sr, kept):
    run = new_run(lambda x: x[0], inequalities=lambda x: x[1])
    x, scores = np.zeros((2, 2)), np.array([1 + 0j, 0j])
    children = np.array([[-1, 0.5], [0.1, 0], [-1, 0.5], [-1, 0.9]])
    select(run.door, x, scores, sr, children, np.empty(4, complex))
    assert x.tolist() == kept
