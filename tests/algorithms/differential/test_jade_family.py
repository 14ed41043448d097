"""JADE and its descendants, point for point against their steps."""

import math

import numpy as np
import pytest

from algorithms.core.door import WORST
from algorithms.differential.operators.archive import Archive
from algorithms.differential.operators.memory import FROZEN, draw_parameters, lehmer
from algorithms.differential.operators.population import TIE_REPLACES, select
from tests.algorithms.equations.replay import (
    LANES,
    assert_follows,
    gaussian,
    new_run,
    ripples,
    terraces,
)
from tests.algorithms.equations.statements import others

with_and_without_ties = pytest.mark.parametrize("function", [ripples, terraces])


def rounded(value):
    return math.floor(value + 0.5)


def lehmer_mean(values, weights):
    return weights @ values**2 / (weights @ values)


class Family:
    """The steps that all share. The members are kept best first."""

    def __init__(self, run, size):
        self.run, self.archive = run, []
        self.x, self.values = run.start(size)
        self.keep(size)
        run.record_diversity(self.x)

    def keep(self, size):
        kept = np.argsort(self.values, kind="stable")[:size]
        self.x, self.values = self.x[kept], self.values[kept]

    def parameters(self, memory):
        run, count = self.run, len(self.x)
        f, centres = memory[:, [run.integer(memory.shape[1]) for _ in range(count)]]
        cr = centres.copy()
        for block in (slice(first, first + LANES) for first in range(0, count, LANES)):
            drawn = np.zeros_like(f[block])
            cr[block] += 0.1 * gaussian(*run.vectors(2, drawn.size))
            while (drawn <= 0).any():
                cauchy = np.tan(np.pi * (run.vectors(1, drawn.size)[0] - 0.5))
                drawn = np.where(drawn <= 0, f[block] + 0.1 * cauchy, drawn)
            f[block] = drawn
        return np.minimum(f, 1), np.where(centres < 0, 0, np.clip(cr, 0, 1))

    def donors(self, i, leaders):
        run, everyone = self.run, [*self.x, *self.archive]
        (p,) = run.distinct(1, leaders)
        (a,) = run.distinct(1, others(len(self.x), i))
        (b,) = run.distinct(1, (k for k in range(len(everyone)) if k not in (i, a)))
        return self.x[p], self.x[a], everyone[b]

    def generation(self, f, cr, donors, pull=1, replaces=np.less_equal, succeeds=np.less):
        """Gives the successes' F, CR and gains."""
        run, x, trials = self.run, self.x, np.empty_like(self.x)
        for i in range(len(x)):
            leader, first, second = donors(i)
            mutant = x[i] + pull * f[i] * (leader - x[i]) + f[i] * (first - second)
            bound = np.clip(mutant, run.lower, run.upper)
            mutant = np.where(mutant == bound, mutant, (x[i] + bound) / 2)
            forced = np.arange(run.dim) == run.integer(run.dim)
            trials[i] = np.where(forced | (run.vectors(1, run.dim)[0] < cr[i]), mutant, x[i])
        results = run.evaluate(trials)
        won, replaced = succeeds(results, self.values), replaces(results, self.values)
        gains = self.values - results
        self.archive += list(x[won])
        x[replaced], self.values[replaced] = trials[replaced], results[replaced]
        self.keep(len(x))
        run.record_diversity(self.x)
        return f[won], cr[won], gains[won]

    def pbest(self, elite, apart=False):
        return lambda i: self.donors(i, others(elite, i) if apart else range(elite))

    def drop(self, most):
        while len(self.archive) > most:
            self.archive[self.run.integer(len(self.archive))] = self.archive[-1]
            self.archive.pop()

    def overwrite(self, most):
        self.archive, later = self.archive[:most], self.archive[most:]
        for parent in later:
            self.archive[self.run.integer(most)] = parent


@with_and_without_ties
@pytest.mark.parametrize("archive_rate", [0, 1])
def test_jade(function, archive_rate):
    def jade(run):
        family, centres = Family(run, 100), np.full((2, 1), 0.5)
        while True:
            drawn = family.parameters(centres)
            f, cr, _ = family.generation(*drawn, family.pbest(5), replaces=np.less)
            if f.size:
                centres = 0.9 * centres + 0.1 * np.array([[f @ f / f.sum()], [cr.mean()]])
            family.drop(100 * archive_rate)

    assert_follows("jade", jade, 700, function=function, archive_rate=archive_rate)


@with_and_without_ties
def test_shade_as_its_program(function):
    def shade(run):
        family, memory, slot = Family(run, 30), np.full((2, run.dim), 0.5), 0
        while True:
            f, cr, gains = family.generation(*family.parameters(memory), family.pbest(3))
            family.overwrite(60)
            if f.size:
                memory[:, slot] = lehmer_mean(f, gains), lehmer_mean(cr, gains) if cr.any() else -1
                slot = (slot + 1) % run.dim

    assert_follows("shade", shade, 600, function=function, population=30)


@with_and_without_ties
def test_shade_as_its_paper(function):
    def shade(run):
        def donors(i):
            return family.donors(i, range(rounded(100 * (0.02 + 0.18 * run.uniform()))))

        family, memory, slot = Family(run, 100), np.full((2, 100), 0.5), 0
        while True:
            f, cr, gains = family.generation(*family.parameters(memory), donors)
            family.drop(100)
            if f.size:
                memory[:, slot] = lehmer_mean(f, gains), np.average(cr, weights=gains)
                slot += 1

    assert_follows("shade", shade, 700, function=function, form="paper")


@with_and_without_ties
def test_l_shade(function):
    def l_shade(run):
        family, memory, slot = Family(run, 36), np.full((2, 6), 0.5), 0
        while True:
            elite = max(2, rounded(0.11 * len(family.x)))
            f, cr, gains = family.generation(*family.parameters(memory), family.pbest(elite))
            if f.size:
                memory[:, slot] = lehmer_mean(f, gains), lehmer_mean(cr, gains)
                slot = (slot + 1) % 6
            family.keep(rounded(36 + (4 - 36) * run.progress))
            family.drop(rounded(2.6 * len(family.x)))

    assert_follows("l-shade", l_shade, 400, dim=2, function=function)
    assert_follows("l-shade", l_shade, 400, function=function, population=36)


def staged(f, cr, t):
    """jSO's F, CR and weight of the step to the leader."""
    f = np.minimum(f, 0.7) if t < 0.6 else f
    cr = np.maximum(cr, 0.7) if t < 0.25 else cr
    cr = np.maximum(cr, 0.6) if t < 0.5 else cr
    return f, cr, np.select([t < 0.2, t < 0.4], [0.7, 0.8], 1.2)


@with_and_without_ties
def test_jso(function):
    def jso(run):
        family, memory, slot, p = Family(run, 25), np.repeat([[0.3], [0.8]], 5, axis=1), 0, 0.25
        while True:
            memory[:, 4], t, size = 0.9, run.progress, len(family.x)
            f, cr, pull = staged(*family.parameters(memory), t)
            donors = family.pbest(max(2, rounded(p * size)), apart=t < 0.5)
            f, cr, gains = family.generation(f, cr, donors, pull)
            family.overwrite(size)
            if f.size:
                means = lehmer_mean(f, gains), lehmer_mean(cr, gains) if cr.any() else -1
                memory[:, slot], slot = (memory[:, slot] + means) / 2, (slot + 1) % 5
            if (planned := rounded(25 + (4 - 25) * run.progress)) < size:
                family.keep(planned)
                family.archive, p = family.archive[:planned], 0.25 * (1 - run.progress / 2)

    assert_follows("jso", jso, 500, dim=2, function=function)
    assert_follows("jso", jso, 900, function=function, population=25)


@with_and_without_ties
def test_l_shade_rsp(function):
    def l_shade_rsp(run):
        def by_rank(*barred):
            while (k := min(run.distinct(2, range(len(family.x) + 1)))) in barred:
                pass
            return k

        def donors(i):
            elite = max(2, int(0.085 * (1 + t) * len(family.x)))
            (p,) = run.distinct(1, others(elite, i) if t < 0.5 else range(elite))
            b = by_rank(p, a := by_rank(p))
            entry = run.integer(len(family.archive) + len(family.x))
            second = family.archive[entry] if entry < len(family.archive) else family.x[b]
            return family.x[p], family.x[a], second

        family, memory, slot, room = Family(run, 75), np.repeat([[0.3], [0.8]], 6, axis=1), 0, 75
        memory[:, 5] = 0.9
        while True:
            f, cr, pull = staged(*family.parameters(memory), t := run.progress)
            f, cr, gains = family.generation(f, cr, donors, pull, succeeds=np.less_equal)
            family.overwrite(room)
            if f.size:
                means = (lehmer_mean(f, gains), lehmer_mean(cr, gains)) if gains.any() else 0.5
                memory[:, slot], slot = (memory[:, slot] + means) / 2, (slot + 1) % 5
            family.keep(int(75 + (4 - 75) * run.progress))
            room = max(4, int((1 - run.progress) * (75 - 4)))
            family.archive = family.archive[:room]

    assert_follows("l-shade-rsp", l_shade_rsp, 300, dim=1, function=function)
    assert_follows("l-shade-rsp", l_shade_rsp, 1200, function=function, population=75)


@with_and_without_ties
def test_l_srtde(function):
    def l_srtde(run):
        def by_rank(u):
            weights = np.cumsum(np.exp(-3 * np.arange(size) / size))
            return np.searchsorted(weights / weights[-1], u)

        def trial(i, f, cr, rank):
            (p,) = run.distinct(1, others(max(2, int(0.7 * size * np.exp(-7 * rate))), i))
            a, b = ranking[rank], p
            while a == p:
                a = ranking[by_rank(run.vectors(1, 1).item())]
            while b in (p, a):
                b = run.integer(size)
            forced = np.arange(run.dim) == run.integer(run.dim)
            mutates = forced | (run.vectors(1, run.dim, coarse=True)[0] < cr)
            mutant = new[i] + f * (top[p] - new[i]) + f * (new[a] - top[b])
            return np.where(mutates, mutant, new[i]), mutates.mean()

        x, values = run.start(size := 40)
        first = np.argsort(values, kind="stable")
        new, new_f, top, top_f = x[first], values[first], x[first], values[first]
        memory, slot, rate, cursor = np.ones(5), 0, 0.5, 0
        while True:
            run.record_diversity(new)
            ranking, successes = np.argsort(new_f, kind="stable"), []
            centres = memory[[run.integer(5) for _ in range(size)]]
            u = run.vectors(5, size)
            f = 0.4 + 0.25 * np.tanh(5 * rate) + 0.02 * gaussian(*u[:2])
            for drawn in zip(f, centres + 0.05 * gaussian(*u[2:4]), by_rank(u[4]), strict=True):
                point, share = trial(i := run.integer(size), *drawn)
                if (value := run.evaluate(point)) <= new_f[i]:
                    if cursor < size:
                        new[cursor], new_f[cursor] = point, value
                    successes.append((*point, value, share, new_f[i] - value))
                    cursor = (cursor + 1) % size
            noted = np.reshape(successes, (-1, run.dim + 3))
            points, (values, shares, gains) = noted[:, :-3], noted[:, -3:].T
            if successes:
                memory[slot] = (
                    memory[slot] + (lehmer_mean(shares, gains) if gains.any() else 1)
                ) / 2
                slot = (slot + 1) % 5
            rate, size = len(successes) / size, int(40 + (4 - 40) * run.progress)
            kept = np.sort(np.argsort(new_f, kind="stable")[:size])
            new, new_f = new[kept], new_f[kept]
            top, top_f = np.vstack([top, points]), np.append(top_f, values)
            best = np.argsort(top_f[: size + len(successes)], kind="stable")[:size]
            top, top_f = top[best], top_f[best]

    assert_follows("l-srtde", l_srtde, 400, dim=2, function=function, bounds="clip")
    assert_follows("l-srtde", l_srtde, 900, function=function, population=40, bounds="clip")


def test_a_lehmer_mean_survives_tiny_gains_and_gives_way_where_it_is_undefined():
    values, gains = np.array([0.2, 0.8, 0.9]), np.array([4e-320, 1e-320, 0])
    assert lehmer(values, gains, 0.0, FROZEN) == pytest.approx((4 * 0.04 + 0.64) / (4 * 0.2 + 0.8))
    assert lehmer(np.array([0, 0, 0.7]), gains, 0.0, FROZEN) == FROZEN
    assert lehmer(values, np.zeros(3), 0.0, 0.5) == lehmer(1e-7 * values, gains, 1e-6, 0.5) == 0.5


@pytest.mark.parametrize("centre", [FROZEN, -0.01])
def test_a_negative_slot_gives_no_crossover(centre):
    run, (f, cr) = new_run(), np.ones((2, 20))
    draw_parameters(run.door, np.array([0.5]), np.array([centre]), 1.0, 0.0, f, cr)
    assert not cr.any()


def test_a_gain_is_the_fall_in_violation_or_else_in_the_objective():
    run = new_run(lambda x: x[0], inequalities=lambda x: x[1])
    parents, trials = np.arange(10.0).reshape(5, 2), np.tile([0.5, 0.0], (5, 1))
    members = parents.copy(), np.array([2j, 3 - 9j, WORST, 0.5j, 0j]), np.arange(5)
    results, beaten, (f, cr, gains) = np.empty(5, complex), np.empty((5, 2)), np.ones((3, 5))
    assert select(run.door, *members, trials, results, TIE_REPLACES, beaten, f, cr, gains) == 3
    assert gains[:3].tolist() == [1.5, 3, 0]
    assert np.array_equal(beaten[:3], parents[:3])
    assert members[0][3:].tolist() == [[0.5, 0], [8, 9]]


def test_the_archive_drops_new_duplicates():
    archive = Archive(0, 6, 2)
    archive.rows[:], archive.size = [[1, 2], [3, 4], [3, 4], [1, 5], [1, 5], [0, 2]], 6
    archive.drop_duplicates(4)
    assert archive.rows[: archive.size].tolist() == [[1, 2], [3, 4], [1, 5], [0, 2]]
