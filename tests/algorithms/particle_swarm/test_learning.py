"""The learning swarms and those with a neighbourhood search, point for point."""

import itertools

import numpy as np
import pytest

import algorithms
import suites
from algorithms.particle_swarm.olpso_g import Design, experiment, orthogonal_array
from algorithms.particle_swarm.operators.learning import learning_probabilities
from suites.compiled.jit import compiled
from tests.algorithms.equations.replay import assert_follows, new_run
from tests.algorithms.equations.statements import others
from tests.algorithms.particle_swarm.variants import Variant

N = 6
PC = 0.05 + 0.45 * (np.exp(10 * np.arange(N) / (N - 1)) - 1) / (np.exp(10) - 1)


def comprehensive(swarm, i):
    run, teachers = swarm.run, np.full(swarm.run.dim, i)
    for d in range(run.dim):
        if run.uniform() < PC[i]:
            teachers[d] = min(run.distinct(2, others(N, i)), key=swarm.pf.__getitem__)
    if (teachers == i).all():
        teachers[run.integer(run.dim)] = run.distinct(1, others(N, i))[0]
    return teachers


def orthogonal(swarm, i, neighbours):
    run, partner = swarm.run, min(neighbours, key=swarm.pf.__getitem__)
    if partner == i:
        (partner,) = run.distinct(1, others(N, i))
    rows = np.array([[(a & d).bit_count() % 2 for d in range(1, 12)] for a in range(16)])
    f = run.evaluate(np.where(rows, swarm.p[partner], swarm.p[i]))
    predicted = f @ rows < f @ (1 - rows)
    f = np.append(f, run.evaluate(np.where(predicted, swarm.p[partner], swarm.p[i])))
    return np.where(np.vstack([rows, predicted])[f.argmin()], partner, i)


def learner(choose, failures_allowed, c, stray_limit, swarms):
    def statement(run):
        swarm, teachers, failures = Variant(run, N, 0.2, stray_limit), {}, [0] * N
        swarms.append(swarm)
        for w in swarm.inertia(0.9, 0.4):
            for i in range(N):
                if i not in teachers or failures[i] > failures_allowed:
                    teachers[i], failures[i] = choose(swarm, i), 0
                if swarm.roam(i, swarm.guided(i, teachers[i], w, c)):
                    failures[i] = 0 if swarm.record(i) else failures[i] + 1

    return statement


@pytest.mark.parametrize("stray_limit", [0, 2, 100])
def test_clpso(stray_limit):
    swarms = []
    clpso = learner(comprehensive, 6, 1.49445, stray_limit, swarms)
    assert_follows("clpso", clpso, budget=400, population=N, stray_limit=stray_limit)
    assert bool(swarms[0].skipped) == bool(stray_limit)


@pytest.mark.parametrize("name", ["olpso-g", "olpso-l"])
def test_olpso(name):
    def choose(swarm, i):
        ring = [i, (i - 1) % N, (i + 1) % N]
        return orthogonal(swarm, i, ring if name == "olpso-l" else range(N))

    assert_follows(name, learner(choose, 5, 2, 100, []), budget=600, population=N)


def test_learning_probabilities_run_from_a_twentieth_to_a_half():
    assert learning_probabilities(3) == pytest.approx([0.05, 0.05 + 0.45 / (np.e**5 + 1), 0.5])


@pytest.mark.parametrize(("dim", "rows"), [(2, 4), (7, 8), (8, 16), (30, 32)])
def test_any_two_columns_hold_each_pair_of_levels_equally_often(dim, rows):
    array = orthogonal_array(dim)
    assert array.shape == (rows, dim)
    for a, b in itertools.combinations(array.T, 2):
        assert np.bincount((2 * a + b).astype(int)).tolist() == [rows // 4] * 4


def test_the_analysis_weighs_violation_before_the_objective():
    run = new_run(sum, [-1] * 3, [1] * 3, inequalities=lambda x: -x[1])
    best_x, design = np.array([[0.0, 0.0, 0.0], [-1.0, -1.0, -1.0]]), Design.start(3)
    teachers = np.empty(3, int)
    compiled(experiment.py_func)(run.door, best_x, 0, 1, design, teachers)
    assert design.levels[-1].tolist() == teachers.tolist() == [1, 0, 1]


@pytest.mark.parametrize("name", ["clpso", "olpso-g", "dms-pso"])
def test_a_swarm_that_never_returns_to_the_box_still_spends_its_budget(name):
    problem = suites.Problem.from_function(sum, [0] * 50, [1] * 50)
    algorithm = algorithms.get(name, population=3, w=5, final_w=5)
    assert algorithms.solve(algorithm, problem, 400).evaluations == 400


def diversify(swarm, i, velocity):
    run, before = swarm.run, swarm.x[i].copy()
    swarm.step(i, velocity)
    swarm.f[i] = run.evaluate(swarm.x[i])
    crossed = np.where(run.vectors(1, run.dim)[0] < 0.9, swarm.x[i], before)
    run.contest(swarm.x, swarm.f, [i], [crossed])
    return swarm.keep(i)


def search_neighbourhoods(swarm):
    run, x = swarm.run, swarm.x
    for i in range(N):
        if run.uniform() < 0.6:
            ring, candidates = [(i + k) % N for k in (-2, -1, 1, 2)], []
            for best, among in ((swarm.p[i], ring), (swarm.g, others(N, i))):
                a, b = x[run.distinct(2, among)]
                weights = np.array([run.uniform() for _ in range(3)])
                candidates.append(weights / weights.sum() @ [x[i], best, a - b])
            run.contest(x, swarm.f, [i, i], candidates)
            swarm.keep(i)


def test_dnspso():
    def dnspso(run):
        swarm = Variant(run, N, 0.2)
        while True:
            for i in range(N):
                diversify(swarm, i, swarm.pulled(i, swarm.g, 0.7298, 1.49618, 1.49618))
            search_neighbourhoods(swarm)

    assert_follows("dnspso", dnspso, budget=400, population=N)


def test_dnsclpso():
    def dnsclpso(run):
        swarm, teachers, failures = Variant(run, N, 0.2), {}, [7] * N
        while True:
            for i in range(N):
                if failures[i] == 7:
                    teachers[i], failures[i] = comprehensive(swarm, i), 0
                velocity = swarm.guided(i, teachers[i], 0.7298, 1.49618)
                failures[i] = 0 if diversify(swarm, i, velocity) else failures[i] + 1
            search_neighbourhoods(swarm)

    assert_follows("dnsclpso", dnsclpso, budget=600, population=N)


def test_a_ring_too_small_for_its_radius_is_refused():
    with pytest.raises(suites.InputError, match="radius 3 needs a population of at least 7, not 6"):
        algorithms.get("dnspso", population=6, radius=3)
