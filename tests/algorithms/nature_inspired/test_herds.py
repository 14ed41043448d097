"""GWO, WOA, SCA and HHO, point for point against the steps of their authors' programs."""

import itertools

import numpy as np
import pytest

from tests.algorithms.equations.replay import assert_follows, ripples, terraces
from tests.algorithms.equations.statements import levy_step

pytestmark = pytest.mark.parametrize("function", [ripples, terraces])


def iterations(run):
    """Gives the programs' t / T, the members, their values and the best point so far."""
    (x, f), least, spent = run.start(30), np.inf, 0
    while True:
        if f.min() < least:
            best, least = x[f.argmin()].copy(), f.min()
        run.record_diversity(x)
        yield spent / run.budget, x, f, best
        spent = len(run.points)
        f = run.evaluate(x)


def test_gwo(function):
    def gwo(run):
        leaders, values = np.zeros((3, run.dim)), np.full(3, np.inf)
        for t, x, f, _ in iterations(run):
            for wolf, value in zip(x, f, strict=True):
                for k in range(3):
                    if (value > values[:k]).all() and value < values[k]:
                        leaders[k], values[k] = wolf, value
            for wolf in x:
                u = run.vectors(6, run.dim, coarse=True)
                a, c = 2 * (1 - t) * (2 * u[::2] - 1), 2 * u[1::2]
                wolf[:] = (leaders - a * abs(c * leaders - wolf)).mean(axis=0)

    assert_follows("gwo", gwo, 400, function=function)


def test_woa(function):
    def woa(run):
        for t, x, _, best in iterations(run):
            for whale in x:
                u = run.vectors(1, 4)[0]
                a, c, turns = 2 * (1 - t) * (2 * u[0] - 1), 2 * u[1], (-2 - t) * u[3] + 1
                if u[2] < 0.5:
                    prey = best
                    if abs(a) >= 1:
                        prey = np.array([x[run.integer(30), j] for j in range(run.dim)])
                    whale[:] = prey - a * abs(c * prey - whale)
                else:
                    whale[:] = abs(best - whale) * np.exp(turns) * np.cos(2 * np.pi * turns) + best

    assert_follows("woa", woa, 400, function=function)


def test_sca(function):
    def sca(run):
        for k, (_, x, _, best) in zip(itertools.count(2), iterations(run)):
            for member in x:
                turn, coin, u = run.vectors(3, run.dim, coarse=True)
                wave = np.where(coin < 0.5, np.sin(2 * np.pi * turn), np.cos(2 * np.pi * turn))
                member += 2 * (1 - k / 15) * wave * abs(2 * u * best - member)

    assert_follows("sca", sca, 15 * 30, function=function)


@pytest.mark.parametrize("reevaluate", [False, True])
def test_hho(function, reevaluate):
    def hho(run):
        def lands(point):
            if wins := run.evaluate(point) < (run.evaluate(hawk) if reevaluate else value):
                hawk[:] = point
            return wins

        def levy_flight():
            blocks = [(run.vectors(1, 8, coarse=True)[0], run.vectors(4, 8)) for _ in range(2)]
            return np.concatenate([u * levy_step(draws) for u, draws in blocks])[: run.dim]

        for t, x, f, rabbit in iterations(run):
            for hawk, value in zip(x, f, strict=True):  # noqa: B007
                e = 2 * (1 - t) * (2 * run.uniform() - 1)
                if abs(e) >= 1:
                    r1, r2, q = run.uniform(), run.uniform(), run.uniform()
                    if q < 0.5:
                        other = x[run.integer(30)]
                        hawk[:] = other - r1 * abs(other - 2 * r2 * hawk)
                    else:
                        hawk[:] = rabbit - x.mean(axis=0) - r1 * (run.lower + r2 * run.width)
                    continue
                j, r, soft = 2 * run.uniform(), run.uniform(), abs(e) >= 0.5
                if r < 0.5:
                    y = rabbit - e * abs(j * rabbit - (hawk if soft else x.mean(axis=0)))
                    if not lands(y.copy()):
                        lands(y + levy_flight())
                elif soft:
                    hawk[:] = rabbit - hawk - e * abs(j * rabbit - hawk)
                else:
                    hawk[:] = rabbit - e * abs(rabbit - hawk)

    assert_follows("hho", hho, 600, function=function, reevaluate=reevaluate)
