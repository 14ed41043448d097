"""The swarms, point for point against their equations."""

import numpy as np
import pytest

import algorithms
from algorithms.operators.diversity import diversity
from algorithms.particle_swarm.qipso import interpolate
from suites import InputError
from tests.algorithms.equations.replay import assert_follows, new_run
from tests.algorithms.equations.statements import Swarm, others

K = 0.7298437881283576
"""The constriction factor of Clerc and Kennedy (2002) for c1 + c2 = 4.1."""


@pytest.mark.parametrize(
    ("form", "population", "w", "fall", "c"),
    [
        ("constant", 20, 0.4, 0, 2),
        ("decreasing", 20, 0.9, 0.5, 2),
        ("constriction", 20, K, 0, 2.05 * K),
        ("bpso", 22, 0.9, 0.5, 1.8),
    ],
)
def test_pso(form, population, w, fall, c):
    def pso(run):
        swarm = Swarm(run, population)
        while True:
            swarm.fly(w - fall * run.progress, c, c)

    assert_follows("pso", pso, form=form)


def test_qpso():
    def qpso(run):
        p, f = run.start(40)
        x = p.copy()
        while True:
            mean, beta = p.mean(axis=0), 1 - 0.5 * run.progress
            for i in range(40):
                phi, q, coin = run.vectors(3, run.dim)
                jump = np.sign(0.5 - coin) * beta * abs(mean - x[i]) * np.log(1 / (1 - q))
                x[i] = np.clip(phi * p[i] + (1 - phi) * p[f.argmin()] + jump, run.lower, run.upper)
                run.contest(p, f, [i], [x[i]])

    assert_follows("qpso", qpso)


def test_diversity_is_the_mean_distance_from_the_mean():
    x = np.array([[4.0, 5.0], [-2.0, -3.0], [1.0, 1.0]])
    assert diversity(x, np.empty(2)) == pytest.approx((5 + 5 + 0) / 3)


def switches(run, swarm, unit, low, high, turns):
    """The switch of each generation; `turns` gets its value whenever that changes."""
    on = False
    while True:
        spread = np.linalg.norm(swarm.x - swarm.x.mean(axis=0), axis=1).mean() / unit
        run.record("diversity", spread)
        if spread > high if on else spread < low:
            on = not on
            turns.append(on)
        yield on


@pytest.mark.parametrize(("normalise", "low", "high"), [(True, 0.1, 0.25), (False, 2.5, 6.0)])
def test_arpso(normalise, low, high):
    turns = []

    def arpso(run):
        swarm, unit = Swarm(run, 22), np.linalg.norm(run.width) if normalise else 1
        for repelled in switches(run, swarm, unit, low, high, turns):
            c = -1.8 if repelled else 1.8
            swarm.fly(0.9 - 0.5 * run.progress, c, c)

    assert_follows("arpso", arpso, budget=1000, d_low=low, d_high=high, normalise=normalise)
    assert turns[:2] == [True, False]


def test_qipso():
    turns = []

    def qipso(run):
        swarm = Swarm(run, 22)
        for clustered in switches(run, swarm, 1, 3.0, 4.0, turns):
            w = 0.9 - 0.5 * run.progress
            if clustered:
                leader, worst = swarm.pf.argmin(), swarm.f.argmax()
                pair = run.distinct(2, others(22, leader))
                a, fa = swarm.p[leader], swarm.pf[leader]
                (b, c), (fb, fc) = swarm.x[pair], swarm.f[pair]
                above = (b**2 - c**2) * fa + (c**2 - a**2) * fb + (a**2 - b**2) * fc
                below = (b - c) * fa + (c - a) * fb + (a - b) * fc
                y = np.divide(0.5 * above, below, out=a.copy(), where=below != 0)
                if (value := run.evaluate(y)) < swarm.f[worst]:
                    swarm.x[worst], swarm.f[worst] = y, value
                    swarm.remember(worst, y, value)
            swarm.fly(w, 1.8, 1.8)

    assert_follows("qipso", qipso, budget=600, d_low=3.0, d_high=4.0)
    assert turns


def test_interpolation_finds_the_vertex_of_a_parabola():
    run = new_run(lambda x: (x[0] - 0.25) ** 2)
    x = np.array([[0.0, 0.5], [-1.0, 0.5], [1.0, 0.5]])
    scores = run.score(x)
    best_x, best_scores = x.copy(), scores.copy()
    interpolate(run.door, x, scores, best_x, best_scores, np.empty(2))
    # The second coordinate is 0 / 0, and the second particle was the worst.
    assert x.tolist() == best_x.tolist() == [[0, 0.5], [0.25, 0.5], [1, 0.5]]
    assert scores[1] == best_scores[1] == 0


def test_thresholds_in_the_wrong_order_are_refused():
    with pytest.raises(InputError, match="d_low must be at most d_high"):
        algorithms.get("qipso", d_low=1)
