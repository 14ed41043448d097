"""The cuckoo family, point for point against Yang's steps and the equations of Qi et al. (2021)."""

import math

import numpy as np
import pytest

from algorithms.operators.integrated_cuckoo import low_group_size
from algorithms.operators.levy import mantegna_sigma
from tests.algorithms.equations.replay import assert_follows, gaussian
from tests.algorithms.equations.statements import de_generation, levy_step, rand_1_bin

SCHEDULES = {
    "cs": lambda t: 0.25,
    "csli": lambda t: 0.25 * t,
    "csei": lambda t: 0.25 * math.exp(t),
    "cspi": lambda t: 0.25 * t**3,
}


def levy_flights(run, x, f):
    eggs = []
    for nest in x:
        draws = run.vectors(6, run.dim)
        step = 0.01 * levy_step(draws[:4]) * gaussian(*draws[4:])
        eggs.append(nest + step * (nest - x[f.argmin()]))
    run.contest(x, f, range(len(x)), eggs, ties_win=True)


def discovery(run, x, f, pa):
    difference = x[run.permutation(len(x))] - x[run.permutation(len(x))]
    r = run.uniform()
    moves = np.array([run.vectors(1, run.dim)[0] > pa for _ in x])
    run.contest(x, f, range(len(x)), x + r * difference * moves, ties_win=True)


def test_mantegnas_scale():
    assert mantegna_sigma(1.0) == pytest.approx(1.0)
    assert mantegna_sigma(1.5) == pytest.approx(0.6965745, abs=1e-7)


@pytest.mark.parametrize("name", SCHEDULES)
def test_cuckoo_search(name):
    def cs(run):
        x, f = run.start(25)
        while True:
            pa = SCHEDULES[name](run.progress)
            levy_flights(run, x, f)
            discovery(run, x, f, pa)

    assert_follows(name, cs)


def test_ddics():
    def ddics(run):
        x, f = run.start(5)
        while True:
            levy_flights(run, x, f)
            for i in range(5):
                j, k = run.distinct(2, range(5))
                difference = x[j] - x[k]
                for d in range(run.dim):
                    if run.uniform() > 0.25:
                        egg = x[i].copy()
                        egg[d] += run.uniform() * difference[d]
                        run.contest(x, f, [i], [egg], ties_win=True)

    assert_follows("ddics", ddics, population=5)


def test_csde():
    def csde(run):
        x, f = run.start(11)
        while True:
            for i in range(5):
                j = i + run.integer(11 - i)
                x[[i, j]], f[[i, j]] = x[[j, i]], f[[j, i]]
            levy_flights(run, x[:5], f[:5])
            discovery(run, x[:5], f[:5], 0.25)
            de_generation(run, x[5:], f[5:], 0.8, 0.9)

    assert_follows("csde", csde, population=11)


@pytest.mark.parametrize(
    ("population", "share", "size"), [(50, 0.9, 45), (50, 0.25, 13), (4, 0.9, 3), (4, 0.2, 2)]
)
def test_the_low_group_leaves_room_for_both_moves(population, share, size):
    assert low_group_size(population, share) == size


def test_icso():
    def icso(run):
        x, f = run.start(20)
        while True:
            order, t = np.argsort(f), run.progress
            high, low = np.split(order, [20 - int((0.9 - 0.7 * t) * 20 + 0.5)])
            step = (0.01 - 0.009 * t) * run.width.max()
            run.contest(x, f, high, [x[i] + step * levy_step(run.vectors(4, 11)) for i in high])
            children = []
            for i in low:
                a, b = x[run.distinct(2, low)]
                children.append(x[i] + run.uniform() * (a - b) * (run.vectors(1, 11)[0] < 0.75))
            run.contest(x, f, low, children)
            for i in order:
                run.contest(x, f, [i], [rand_1_bin(run, x, i, 0.1, 0.1)])

    assert_follows("icso", icso, budget=301, population=20)
