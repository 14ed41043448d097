"""The bee colony, point for point against the steps of its authors' program."""

import itertools

import numpy as np
import pytest

from tests.algorithms.equations.replay import assert_follows, ripples, terraces
from tests.algorithms.equations.statements import others


def fitness(f):
    return np.where(f >= 0, 1 / (1 + abs(f)), 1 + abs(f))


def too_flat(x):
    """Its values differ, but not their fitness."""
    return 1e-20 * abs(ripples(x))


@pytest.mark.parametrize(
    ("function", "dim", "limit"),
    [(ripples, 11, 3), (terraces, 1, None), (too_flat, 3, 5)],
)
def test_abc(function, dim, limit):
    scouted = []

    def abc(run):
        def forage(i):
            trial, j = x[i].copy(), run.integer(run.dim)
            (k,) = run.distinct(1, others(20, i))
            trial[j] += (2 * run.uniform() - 1) * (x[i, j] - x[k, j])
            failures[i] += 1
            if fitness(value := run.evaluate(trial)) > fitness(f[i]):
                x[i], f[i], failures[i] = trial, value, 0

        (x, f), failures = run.start(20), np.zeros(20)
        while True:
            run.record_diversity(x)
            for i in range(20):
                forage(i)
            odds = 0.1 + 0.9 * fitness(f) / fitness(f).max()
            stops = (i for i in itertools.cycle(range(20)) if run.uniform() < odds[i])
            for i in itertools.islice(stops, 20):
                forage(i)
            i = np.flatnonzero(failures == failures.max())[-1]
            if failures[i] > (limit or 20 * run.dim):
                x[i] = run.lower + run.vectors(1, run.dim)[0] * run.width
                f[i], failures[i] = run.evaluate(x[i]), 0
                scouted.append(i)

    assert_follows("abc", abc, 1500, dim, function, limit=limit)
    assert scouted
