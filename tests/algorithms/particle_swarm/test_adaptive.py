"""The adaptive swarms, point for point against their equations."""

import copy
import itertools

import numpy as np
import pytest

from algorithms.particle_swarm.apso import next_state
from tests.algorithms.equations.replay import assert_follows
from tests.algorithms.equations.statements import others
from tests.algorithms.particle_swarm.variants import Variant

# The next state after each of exploring (1), exploiting (2), converging (3) and jumping out (4),
# for factors up to each limit
STATES = {0.2: "3333", 0.3: "2233", 0.4: "2222", 0.6: "1221", 0.7: "1111", 0.8: "1144", 1: "4444"}


def test_the_states_of_apso():
    for limit, states in STATES.items():
        assert "".join(str(next_state(state, limit - 0.05) + 1) for state in range(4)) == states


def test_apso():
    visited = set()

    def apso(run):
        swarm, state, c = Variant(run, 5, 0.2), 1, np.array([2.0, 2.0])
        while True:
            d = np.linalg.norm(swarm.x[:, None] - swarm.x, axis=2).sum(axis=1) / 4
            factor = (d[swarm.f.argmin()] - d.min()) / np.ptp(d)
            state = int(next(row for limit, row in STATES.items() if factor <= limit)[state - 1])
            visited.add(state)
            change = {1: (1, -1), 2: (0.5, -0.5), 3: (0.5, 0.5), 4: (-1, 1)}[state]
            c = np.clip(c + [k * (0.05 + 0.05 * run.uniform()) for k in change], 1.5, 2.5)
            c *= 4 / max(c.sum(), 4)
            if state == 3:
                point, k = swarm.g.copy(), run.integer(run.dim)
                point[k] += run.width[k] * (1 - 0.9 * run.progress) * run.normal()
                f, leader, worst = run.evaluate(point), swarm.pf.argmin(), swarm.f.argmax()
                if f < swarm.pf[leader]:
                    swarm.p[leader], swarm.pf[leader] = point, f
                else:
                    swarm.x[worst], swarm.f[worst] = point, f
                    swarm.keep(worst)
            swarm.fly(1 / (1 + 1.5 * np.exp(-2.6 * factor)), *c)

    assert_follows("apso", apso, budget=300, population=5)
    assert visited == {1, 2, 3, 4}


def test_dms_pso():
    def dms_pso(run):
        swarm, order = Variant(run, 8, 0.2), np.arange(8)
        for t, w in enumerate(swarm.inertia(0.9, 0.2)):
            if t % 5 == 0:
                run.rng.shuffle(order)
            for group in np.split(order, [3, 6]) if run.progress < 0.9 else [order]:
                for i in group:
                    leader = swarm.p[group[swarm.pf[group].argmin()]]
                    if swarm.roam(i, swarm.pulled(i, leader, w, 2, 2, coarse=False)):
                        swarm.record(i)

    assert_follows("dms-pso", dms_pso, budget=400, population=8)


def follow(swarm, leader, w):
    """A generation behind [point, value]; gives the change in lifespan."""
    before, personal, led = swarm.pf.min(), False, False
    for i in range(len(swarm.x)):
        swarm.step(i, swarm.pulled(i, leader[0], w, 2, 2))
        personal |= swarm.record(i)
        if swarm.f[i] < leader[1]:
            leader[:], led = (swarm.x[i].copy(), swarm.f[i]), True
    return 2 if swarm.pf.min() < before else 1 if personal else 0 if led else -1


@pytest.mark.parametrize(("w", "final_w"), [(0.8, None), (0.9, 0.4)])
def test_alc_pso(w, final_w):
    outcomes = set()

    def alc_pso(run):
        swarm = Variant(run, 3, 0.5)
        swarm.v[:], leader, age, lifespan = 0, [swarm.g.copy(), swarm.pf.min()], 0, 2
        while True:
            inertia = w + ((final_w or w) - w) * run.progress
            age, lifespan = age + 1, lifespan + follow(swarm, leader, inertia)
            if age < lifespan:
                continue
            point, saved = leader[0].copy(), (swarm.x.copy(), swarm.v.copy())
            drawn = {d: run.uniform() for d in range(run.dim) if run.uniform() < 1 / run.dim}
            for d, r in (drawn or {run.integer(run.dim): run.uniform()}).items():
                point[d] = run.lower[d] + r * run.width[d]
            challenger = [point, run.evaluate(point)]
            outcomes.add(wins := any(follow(swarm, challenger, inertia) > 0 for _ in range(2)))
            if wins:
                leader, age, lifespan = challenger, 0, 2
            else:
                (swarm.x, swarm.v), age = saved, lifespan - 1

    assert_follows("alc-pso", alc_pso, budget=400, population=3, lifespan=2, w=w, final_w=final_w)
    assert outcomes == {True, False}


def test_fpso():
    n = 7
    links = [[(i + k) % n for k in range(-1, n - 1)] for i in range(n)]

    def cut(run, count):
        while count:
            for i in run.permutation(n):
                if count and links[i][3:]:
                    (j,), count = run.distinct(1, links[i][3:]), count - 1
                    for own, other in ((links[i], j), (links[j], i)):
                        own[own.index(other)] = own[-1]
                        own.pop()

    def fpso(run):
        swarm, cuts = Variant(run, n, 0.5), [2, 3, 4, 5]
        for t in itertools.count(1):
            w = 0.9 - 0.5 * min(1, t / (4 * n * n))
            for i in range(n):
                pulls = run.vectors(len(links[i]), run.dim) * (swarm.p[links[i]] - swarm.x[i])
                swarm.step(i, w * swarm.v[i] + 4 * pulls.mean(axis=0))
                swarm.record(i)
            if cuts and t % 7 == 0:
                cut(run, cuts.pop())

    assert_follows("fpso", fpso, budget=300, population=n)
    assert links == [[(i - 1) % n, i, (i + 1) % n] for i in range(n)]


def test_cfpso():
    released = []

    def cfpso(run):
        swarm, stalled = Variant(run, 11, 0.5), 0
        while True:
            before = swarm.pf.min()
            swarm.fly(0.9 - 0.5 * run.progress, 2, 2)
            stalled = 0 if swarm.pf.min() < before else stalled + 1
            if stalled == 3:
                worst = sorted(others(11, swarm.pf.argmin()), key=swarm.f.__getitem__)[-2:]
                corners = np.where(run.rng.random((2, run.dim)) < 0.5, run.lower, run.upper)
                swarm.x[worst] = swarm.p[worst] = corners
                swarm.v[worst], swarm.pf[worst], stalled = 0, run.evaluate(corners), 0
                released.append(worst)

    assert_follows("cfpso", cfpso, budget=400, population=11, patience=3)
    assert released


@pytest.mark.parametrize(("swarms", "edges"), [(None, range(12)), (3, [0, 3, 7, 11])])
def test_cpso_h(swarms, edges):
    parts = [slice(*ends) for ends in itertools.pairwise(edges)]

    def cpso_h(run):
        split = Variant(run, 4, 1)
        split.v[:], context, value = 0, split.g.copy(), split.pf.min()
        stored, whole = np.tile(split.f, (len(parts), 1)), copy.copy(split)
        whole.x = run.rng.uniform(run.lower, run.upper, split.x.shape)
        whole.v, whole.p, whole.pf = np.zeros_like(whole.x), whole.x.copy(), np.full(4, np.inf)
        while True:
            w = 0.9 - 0.5 * run.progress
            for part, best in zip(parts, stored, strict=True):
                for i in range(4):
                    point = context.copy()
                    point[part] = split.x[i, part]
                    if (f := run.evaluate(point)) < best[i]:
                        split.p[i, part], best[i] = point[part], f
                    if f < value:
                        context, value = point, f
            for i in range(4):
                split.step(i, split.pulled(i, context, w, 1.49, 1.49))
            whole.x[run.distinct(1, others(4, whole.pf.argmin()))] = context
            for i in range(4):
                whole.record(i)
            for i in range(4):
                whole.step(i, whole.pulled(i, whole.g, w, 1.49, 1.49))
            for part, best in zip(parts, stored, strict=True):
                split.x[run.distinct(1, others(4, best.argmin())), part] = whole.g[part]

    assert_follows("cpso-h", cpso_h, budget=300, population=4, swarms=swarms)
