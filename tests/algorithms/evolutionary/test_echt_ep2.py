"""ECHT-EP2, point for point against its equations."""

import itertools
import math

import numpy as np
import pytest

import algorithms
import suites
from algorithms.core.door import Rules
from algorithms.core.run import Run
from algorithms.evolutionary.operators.constraint_ensemble import penalise, weigh
from tests.algorithms.equations.replay import (
    Replay,
    _Spent,
    gaussian,
    ripples,
)


def test_each_constraint_is_weighted_by_the_largest_excess_yet_seen():
    f, largest, violation = np.array([0, 0, 0, np.inf]), np.array([4.0, 0, 0]), np.empty(4)
    values = np.array([[2, -1, 1.5], [-3, -1, 0.5], [1, -2, 0], [np.nan, 9, 9]])
    weigh(f, values, np.array([0, 0, 0.5]), largest, violation)
    assert largest.tolist() == [4, 0, 1]
    assert violation == pytest.approx([(2 / 4 + 1) / 1.25, 0, (1 / 4) / 1.25, np.inf])


@pytest.mark.parametrize(
    ("violation", "expected"),
    [([0, 0, 8, 10], [0, 1, 1 + 0.4 + 0.3, 1 + 0.5]), ([1, 2, 8, 10], [0.1, 0.2, 0.8, 1])],
)
def test_the_adaptive_penalty(violation, expected):
    f = np.array([5.0, 15, 11, 5])
    penalise(f, np.array(violation, float))
    assert f == pytest.approx(expected)


def inequalities(x):
    return x[..., :2] - x[..., 2:4] + 1


def equalities(x):
    return x[..., :3] * x[..., 1:4] - 1


def ensemble_child(run, x, i, step, differential):
    def mutant():
        return x[i] + step * gaussian(*run.vectors(2, run.dim))

    if differential:
        a, b = x[run.distinct(2, range(len(x)))]
    child = x[0] + 0.85 * (a - b) if differential else mutant()
    for _ in range(11):
        if (stray := (child < run.lower) | (child > run.upper)).any():
            child = np.where(stray, mutant(), child)
    return child


def contests(run, f, v, level, progress):
    """Under each of the four rules, whether candidate j beats candidate i."""
    cost, excess, share = (f - f.min()) / np.ptp(f), v / (v.max() or 1), (v == 0).mean()
    penalised = np.hypot(cost, excess) + (1 - share) * excess + share * cost * (v > 0)
    phi, level = penalised if share else excess, level * max(0, 1 - 2 * progress) ** 5

    def stochastic(j, i):
        by_objective = run.uniform() < 0.475 - 0.45 * progress or v[i] == v[j] == 0
        return f[j] < f[i] if by_objective else v[j] < v[i]

    return (
        lambda j, i: v[j] < v[i] or (v[i] == v[j] == 0 and f[j] <= f[i]),
        lambda j, i: v[j] < v[i] or (max(v[i], v[j]) <= level and f[j] <= f[i]),
        stochastic,
        lambda j, i: phi[j] <= phi[i],
    )


def echt_ep2(run, n):
    def fresh():
        return 0.8 * run.vectors(1, run.dim)[0] * run.width / math.sqrt(run.dim)

    def violations(x, tolerance):
        excess = np.hstack([inequalities(x), abs(equalities(x)) - tolerance]).clip(0)
        largest[:] = np.maximum(largest, excess.max(axis=0))
        return (excess / largest).sum(axis=1) / (1 / largest).sum()

    x, largest, history = run.start(4 * n)[0], np.zeros(5), [[], [], [], []]
    loosest = np.median(np.median(abs(equalities(x)), axis=0))
    level = np.sort(violations(x, loosest)[n : 2 * n])[n // 5 - 1]
    for t in itertools.count(1):
        progress, steps, children = run.progress, [], []
        for past in history:
            for _ in range(n):
                size = fresh() if t <= 10 else np.vstack(past[-10:]).mean(axis=0)
                steps.append(2 * run.vectors(1, run.dim)[0] * size)
        for own, step in zip(np.split(x, 4), np.split(np.array(steps), 4), strict=True):
            children += [
                ensemble_child(run, own, i, step[i], i < n * progress**5) for i in range(n)
            ]
        run.evaluate(children := np.array(children))
        everyone, kept = np.vstack([x, children]), []
        v = violations(everyone, max(1e-4, loosest * (1e-4 / loosest) ** (2 * progress)))
        for k in range(4):
            pool = np.r_[k * n : (k + 1) * n, 4 * n : 8 * n]
            beats = contests(run, ripples(everyone[pool]), v[pool], level, progress)[k]
            lost = [sum(beats(run.integer(5 * n), i) for _ in range(20)) for i in range(5 * n)]
            kept.append(pool[np.argsort(lost, kind="stable")[:n]])
        for past, rows in zip(history, kept, strict=True):
            entered = [steps[row - 4 * n] for row in rows if row >= 4 * n]
            past.append(entered or [fresh() for _ in range(n)])
        x = everyone[np.concatenate(kept)]


def test_echt_ep2():
    seen, budget = [], 1200
    problem = suites.Problem.from_function(
        lambda x: seen.append(x) or ripples(x),
        [-2, -3, -1, -2],
        [4, 5, 4, 3],
        inequalities=inequalities,
        equalities=equalities,
    )
    algorithms.solve(algorithms.get("echt-ep2", population=10), problem, budget)
    replay = Replay(Run(problem, budget, 1, 0, Rules(), False))
    with pytest.raises(_Spent):
        echt_ep2(replay, 10)
    np.testing.assert_allclose(seen, replay.points[:budget], rtol=0, atol=1e-8)
