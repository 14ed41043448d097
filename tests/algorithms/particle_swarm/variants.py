"""The steps that the variants of PSO share, in plain NumPy."""

import itertools

import numpy as np

from tests.algorithms.equations.statements import Swarm


class Variant(Swarm):
    def __init__(self, run, population, velocity_limit, stray_limit=100):
        super().__init__(run, population)
        self.limit, self.v = velocity_limit * run.width, self.v * velocity_limit / 0.5
        self.stray_limit, self.outside, self.skipped = stray_limit, [0] * population, 0

    @property
    def g(self):
        return self.p[self.pf.argmin()]

    def inertia(self, first, final):
        for t in itertools.count(1):
            progress = max(self.run.progress, t * len(self.x) / self.run.budget)
            yield np.interp(progress, [0, 1], [first, final])

    def pulled(self, i, leader, w, c1, c2, coarse=True):
        r1, r2 = self.run.vectors(2, self.run.dim, coarse)
        return w * self.v[i] + c1 * r1 * (self.p[i] - self.x[i]) + c2 * r2 * (leader - self.x[i])

    def guided(self, i, teachers, w, c):
        guide = self.p[teachers, np.arange(self.run.dim)]
        return w * self.v[i] + c * self.run.vectors(1, self.run.dim)[0] * (guide - self.x[i])

    def _add(self, i, velocity):
        self.v[i] = np.clip(velocity, -self.limit, self.limit)
        self.x[i] += self.v[i]
        return (self.x[i] < self.run.lower) | (self.x[i] > self.run.upper)

    def step(self, i, velocity):
        """A move that stops at the bounds."""
        self.v[i, self._add(i, velocity)] = 0
        self.x[i] = np.clip(self.x[i], self.run.lower, self.run.upper)

    def roam(self, i, velocity):
        """A move that does not; gives whether the particle is to be evaluated."""
        self.outside[i] = self.outside[i] + 1 if self._add(i, velocity).any() else 0
        self.outside[i] %= self.stray_limit + 1
        self.skipped += self.outside[i] > 0
        return not self.outside[i]

    def keep(self, i):
        improves = self.f[i] < self.pf[i]
        if improves:
            self.p[i], self.pf[i] = self.x[i], self.f[i]
        return improves

    def record(self, i):
        self.f[i] = self.run.evaluate(self.x[i])
        return self.keep(i)
