"""The two phases of cuckoo search, as Yang's program of 2009 has them."""

import numpy as np

from algorithms.core.door import Door, Scores
from algorithms.operators.levy import levy_steps, mantegna_sigma
from algorithms.operators.selection import best_of, succeed
from suites.compiled.draws import normals, shuffle, uniform, uniforms
from suites.compiled.jit import Integers, Matrix, compiled
from suites.compiled.lanes import blocks, where


@compiled
def levy_eggs(
    door: Door, x: Matrix, scores: Scores, alpha: float, beta: float, sigma: float, eggs: Matrix
) -> None:
    """A Lévy step in every coordinate, in proportion to its distance from the best nest."""
    best = x[best_of(door, scores)]
    for i in range(len(x)):
        for d in blocks(best.size):
            step = alpha * levy_steps(door, beta, sigma) * normals(door)
            eggs[i][d] = x[i][d] + step * (x[i][d] - best[d])


@compiled
def discovery_eggs(
    door: Door, x: Matrix, pa: float, first: Integers, second: Integers, eggs: Matrix
) -> None:
    """A coordinate stays with probability `pa`, or else moves along the difference of two nests."""
    shuffle(door, first)
    shuffle(door, second)
    r = uniform(door)
    for i in range(len(x)):
        own, a, b = x[i], x[first[i]], x[second[i]]
        for d in blocks(own.size):
            eggs[i][d] = where(uniforms(door) < pa, own[d], own[d] + r * (a[d] - b[d]))


class Nests:
    """The two phases on one population. In each, an egg takes its nest unless it is worse."""

    def __init__(self, door: Door, x: Matrix, scores: Scores, alpha: float, beta: float) -> None:
        self._door, self._x, self._scores = door, x, scores
        self._alpha, self._beta, self._sigma = alpha, beta, mantegna_sigma(beta)
        self._eggs, self._results = np.empty_like(x), np.empty_like(scores)
        self._first, self._second = np.arange(len(x)), np.arange(len(x))

    def levy_flights(self) -> None:
        door, x, scores, eggs = self._door, self._x, self._scores, self._eggs
        levy_eggs(door, x, scores, self._alpha, self._beta, self._sigma, eggs)
        succeed(door, x, scores, eggs, self._results)

    def discovery(self, pa: float) -> None:
        door, x, eggs = self._door, self._x, self._eggs
        discovery_eggs(door, x, pa, self._first, self._second, eggs)
        succeed(door, x, self._scores, eggs, self._results)
