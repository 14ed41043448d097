"""Crisscross search particle swarm optimisation."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, better
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.core.run import Run
from algorithms.operators.crisscross import Crisscross
from algorithms.operators.diversity import find_mean
from algorithms.operators.selection import best_of, challenge
from suites.compiled.draws import uniform
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import blocks


@dataclass(frozen=True)
class CSPSO(ScoredAlgorithm):
    """A swarm of personal bests alone, improved by PSO and then by both crisscross crossovers.

    `horizontal` or `vertical` at 0 leaves that crossover out, unevaluated.

    Our choices: r1 and r2 are drawn once for a whole vector, as Eq. (7) is written; the mean stays
    fixed during the PSO phase, but a new best point leads at once; velocities have no limit, and
    only Eq. (7) changes them; children are clipped; on a tie the parent stays.
    """

    citation = "Meng, Li, Yin, Chen and Guo (2016), Information Sciences 329, 52-72"

    population: Annotated[int, Range(2)] = 20
    w: NonNegative = 0.4
    c1: NonNegative = 2.0
    c2: NonNegative = 2.0
    horizontal: Probability = 1.0
    vertical: Probability = 0.8

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        v, mean, child = np.zeros_like(x), np.empty(run.dim), np.empty(run.dim)
        crossover = Crisscross(run.door, x, scores)
        while True:
            run.record_diversity(x)
            modified_pso(run.door, x, scores, v, self.w, self.c1, self.c2, mean, child)
            crossover.horizontal(self.horizontal)
            crossover.vertical(self.vertical)


@compiled
def modified_pso(
    door: Door,
    x: Matrix,
    scores: Scores,
    v: Matrix,
    w: float,
    c1: float,
    c2: float,
    mean: Vector,
    child: Vector,
) -> None:
    """Eqs. (7) to (9), member by member."""
    find_mean(x, mean)
    leader = best_of(door, scores)
    for i in range(len(x)):
        r1, r2 = uniform(door), uniform(door)
        for d in blocks(child.size):
            velocity = (
                w * v[i][d] + c1 * r1 * (mean[d] - x[i][d]) + c2 * r2 * (x[leader][d] - x[i][d])
            )
            v[i][d] = velocity
            child[d] = x[i][d] + velocity
        if challenge(door, x, scores, i, child) and better(door, scores[i], scores[leader]):
            leader = i
