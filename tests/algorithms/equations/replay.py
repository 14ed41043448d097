"""Sets an algorithm beside a plain NumPy statement of it that is fed the same random numbers."""

import math

import numpy as np

import algorithms
import suites
from algorithms.core.door import Rules
from algorithms.core.run import Run

LANES = 8
DIVERSITY = "population_diversity"


def ripples(x):
    """A rough bowl, off the centre and off the diagonal."""
    z = x - 0.3 * np.arange(x.shape[-1])
    return (z * z - 3 * np.cos(3 * z)).sum(axis=-1)


def terraces(x):
    """The same in wide steps, so that points often tie."""
    return np.floor(ripples(x) / 4)


def new_run(function=ripples, lower=(-1, -1), upper=(1, 1), budget=1000, rules=None, **options):
    problem = suites.Problem.from_function(function, lower, upper, **options)
    return Run(problem, budget, 1, 0, rules or Rules(), False)


class Draws:
    """The numbers that a run's compiled code will draw next: SplitMix64, in Python's integers."""

    def __init__(self, run):
        self._counter = int(run._state["stream"])

    def word(self):
        self._counter = z = (self._counter + 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return z ^ z >> 31

    def uniform(self):
        return (self.word() >> 12) / 2**52

    def vectors(self, count, size, coarse=False):
        """`count` uniform vectors, which compiled code draws in turn for each eight coordinates."""
        blocks = math.ceil(size / LANES)
        words = [self.word() for _ in range(blocks * count * LANES // (1 + coarse))]
        words = np.array(words, np.uint64)
        drawn = words.view(np.int32) / 2**32 + 0.5 if coarse else (words >> 12) / 2**52
        return drawn.reshape(blocks, count, LANES).swapaxes(0, 1).reshape(count, -1)[:, :size]

    def normal(self):
        return gaussian(*self.vectors(2, 1))[0]

    def integer(self, count):
        return int(self.uniform() * count)

    def distinct(self, count, among):
        """`count` different ones of `among`."""
        left = list(among)
        return [left.pop(self.integer(len(left))) for _ in range(count)]

    def permutation(self, count):
        order = list(range(count))
        for i in range(count):
            j = self.integer(i + 1)
            order[i], order[j] = order[j], i
        return order


def gaussian(first, second):
    return np.sqrt(-2 * np.log(1 - first)) * np.cos(2 * np.pi * second)


class _Spent(Exception):
    pass


class Replay(Draws):
    """What a NumPy statement has in the place of a run."""

    def __init__(self, run, function=ripples):
        super().__init__(run)
        self.function = function
        self.rng, self.dim, self.lower, self.upper = run.rng, run.dim, run.lower, run.upper
        self.width, self.budget = run.upper - run.lower, run.budget
        self.points, self.series = [], {}

    @property
    def progress(self):
        return len(self.points) / self.budget

    def start(self, population):
        x = self.rng.uniform(self.lower, self.upper, (population, self.dim))
        return x, self.evaluate(x)

    def evaluate(self, x):
        """Clip a point or several in place, and give their values."""
        np.clip(x, self.lower, self.upper, out=x)
        self.points += np.atleast_2d(x).tolist()
        if len(self.points) > self.budget:
            raise _Spent
        return self.function(x)

    def contest(self, x, f, members, children, ties_win=False):
        children = np.array(children)
        for i, child, value in zip(members, children, self.evaluate(children), strict=True):
            if value < f[i] or (ties_win and value == f[i]):
                x[i], f[i] = child, value

    def record(self, name, value):
        self.series.setdefault(name, []).append(value)

    def record_diversity(self, x):
        self.record(DIVERSITY, np.linalg.norm(x - x.mean(axis=0), axis=1).mean())


def assert_follows(name, statement, budget=200, dim=11, function=ripples, **parameters):
    """The algorithm must evaluate the points, and record the series, that `statement` does."""
    seen = []

    def watched(x):
        seen.extend(x.tolist())
        return function(x)

    lower, upper = -2.0 - np.arange(dim) % 3, 4.0 + np.arange(dim) % 2
    problem = suites.Problem.from_function(watched, lower, upper, vectorised=True)
    algorithm = algorithms.get(name, **parameters)
    result = algorithms.solve(algorithm, problem, budget, record=True)
    replay = Replay(Run(problem, budget, 1, 0, Rules(), False), function)
    try:
        statement(replay)
    except _Spent:
        np.testing.assert_allclose(seen, replay.points[:budget], rtol=0, atol=1e-8)
    else:
        raise AssertionError("the statement ended before the budget did")
    assert result.series.keys() | {DIVERSITY} == replay.series.keys() | {DIVERSITY}
    for key, values in replay.series.items():
        np.testing.assert_allclose(result.series[key].values, values, rtol=1e-8)
    unrecorded = algorithms.solve(algorithm, problem, budget)
    assert not unrecorded.series
    assert seen[budget:] == seen[:budget]
