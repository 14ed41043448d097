"""The genetic algorithms, point for point against the equations of Elsayed et al. (2014)."""

import numpy as np
import pytest

import algorithms
from algorithms.evolutionary.ga_mpc import crossover, shift_duplicates
from algorithms.evolutionary.operators.tournament import tournaments, triples
from tests.algorithms.equations.replay import (
    LANES,
    Draws,
    assert_follows,
    gaussian,
    new_run,
    ripples,
)


def winners(run, population, count):
    coin, *entrants = run.vectors(4, count)
    ranks = (population * np.array(entrants)).astype(int)
    return np.where(coin < 0.5, ranks.min(axis=0), ranks[1:].min(axis=0))


def distinct_triples(run, pool, count):
    chosen = []
    for first in range(0, count, 3):
        triple = []
        for member in pool[first : first + 3]:
            while member in triple:
                member = pool[run.integer(len(pool))]
            triple.append(member)
        chosen.append(triple)
    return np.array(chosen)


def ranked(x, f):
    order = np.argsort(f, kind="stable")
    return x[order], f[order]


def test_tournaments_favour_each_rank_as_they_should():
    run, pool = new_run(), np.empty(100_000)
    tournaments(run.door, 4, pool)
    no_better = np.array([4, 3, 2, 1, 0]) / 4
    expected = -np.diff(0.5 * no_better**2 + 0.5 * no_better**3)
    assert np.bincount(pool.astype(int)) / pool.size == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("pool", [[0.0] * 6, [1.0, 0.0] * 3])
def test_a_pool_of_too_few_members_is_eked_out_from_the_population(pool):
    run, parents = new_run(), np.arange(6)
    triples(run.door, 3, np.array(pool), parents)
    assert sorted(parents[:3]) == sorted(parents[3:]) == [0, 1, 2]


def test_multi_parent_crossover_by_hand():
    run, offspring = new_run(), np.empty((3, 1))
    x, order = np.array([[8.0], [1.0], [2.0]]), np.array([1, 2, 0])
    crossover(run.door, x, order, np.array([2, 0, 1]), 0.5, 0.0, offspring)
    assert offspring.ravel().tolist() == [1 + (2 - 8) / 2, 2 + (8 - 1) / 2, 8 + (1 - 2) / 2]


@pytest.mark.parametrize(
    ("parameters", "p", "count"),
    [
        ({}, [0.05, 0.1, 0.1], 30),
        ({"diversity": 0}, [0, 0, 0], 30),
        ({"diversity": 0.3, "whole_pool": True}, [0.3, 0.3, 0.3], 90),
    ],
)
def test_ga_mpc(parameters, p, count):
    def ga_mpc(run):
        x, f = ranked(*run.start(30))
        while True:
            parents, offspring = np.sort(distinct_triples(run, winners(run, 30, 90), count)), []
            for x1, x2, x3 in x[parents]:
                beta = 0.7 + 0.1 * run.normal()
                offspring += [x1 + beta * (x2 - x3), x2 + beta * (x3 - x1), x3 + beta * (x1 - x2)]
            offspring = np.array(offspring)
            for i, j in np.ndindex(offspring.shape):
                if run.uniform() < p[i % 3]:
                    offspring[i, j] = x[run.integer(15), j]
            values = run.evaluate(offspring)
            run.record("diversity", np.sqrt(((f.mean() - f) ** 2).sum() / 29))
            for k, share in enumerate((values.reshape(-1, 3) < f[parents]).mean(axis=0)):
                run.record(f"success_{k + 1}", share)
            x, f = ranked(np.vstack([x[:15], offspring]), np.hstack([f[:15], values]))
            x, f = x[:30], f[:30]

    assert_follows("ga-mpc", ga_mpc, budget=400, population=30, bounds="clip", **parameters)


def test_duplicates_are_shifted_within_the_bounds_and_evaluated():
    run = new_run(rules=algorithms.get("ga-mpc").rules())
    x = np.array([[0.0, 1.0], [0.0, 1.0], [0.0, 1.0], [0.0, 0.5]])
    scores, expected, draws = run.score(x), x.copy(), Draws(run)
    for i in (2, 1):
        u, spread, *z = draws.vectors(4, 2)
        expected[i] = np.clip(x[i] + 0.5 * u + 0.25 * spread * gaussian(*z), -1, 1)
    shift_duplicates(run.door, x, scores)
    assert x == pytest.approx(expected)
    assert scores.imag == pytest.approx(ripples(expected))
    assert run.evaluations == 4 + 2


def non_uniform_mutation(run, x):
    for block in (slice(first, first + LANES) for first in range(0, run.dim, LANES)):
        y = x[block]
        if (mutates := run.vectors(1, y.size)[0] < 0.1).any():
            r, coin = run.vectors(2, y.size)
            h = mutates * (1 - r ** ((1 - run.progress) ** 5))
            y += np.where(coin < 0.5, h * (run.upper[block] - y), -h * (y - run.lower[block]))


def generational(cross, count):
    def statement(run):
        x, f = run.start(25)
        while True:
            x, f = ranked(x, f)
            children = np.clip(cross(run, x, winners(run, 25, count))[:25], run.lower, run.upper)
            for child in children:
                non_uniform_mutation(run, child)
            values = run.evaluate(children)
            worst = values.argmax()
            children[worst], values[worst] = x[0], f[0]
            x, f = children, values

    return statement


def simulated_binary(run, a, b):
    (u, coin), low, high = run.vectors(2, run.dim), np.minimum(a, b), np.maximum(a, b)
    crossed = (coin < 0.5) & (high - low > 1e-14)
    gap = np.where(crossed, high - low, 1)

    def spread(room):
        alpha = 2 - (1 + 2 * room / gap) ** -4
        return np.where(u <= 1 / alpha, u * alpha, 1 / (2 - u * alpha)) ** (1 / 4) * gap

    values = (low + high + [-spread(low - run.lower), spread(run.upper - high)]) / 2
    return np.where(crossed, np.where(coin < 0.25, values[::-1], values), [a, b])


def test_sbx_nu():
    def cross(run, x, pool):
        pairs = x[pool].reshape(-1, 2, run.dim)
        return np.vstack([simulated_binary(run, *p) if run.uniform() < 0.95 else p for p in pairs])

    assert_follows("sbx-nu", generational(cross, 26), population=25)


def parent_centric(run, parents, own):
    e = own - parents.mean(axis=0)

    def across(v):
        return v - e * (v @ e) / (e @ e)

    distance = sum(np.linalg.norm(across(parent - own)) for parent in parents) / 2
    step = across(0.2 * distance * gaussian(*run.vectors(2, run.dim)))
    return own + 0.3 * run.normal() * e + step


def test_pcx_nu():
    def cross(run, x, pool):
        children = []
        for parents in x[distinct_triples(run, pool, 27)]:
            crossed = run.uniform() < 0.95
            children += [parent_centric(run, parents, own) if crossed else own for own in parents]
        return children

    assert_follows("pcx-nu", generational(cross, 27), population=25, sigma_xi=0.3, sigma_eta=0.2)
