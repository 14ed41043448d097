"""Quantum-behaved particle swarm optimisation."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, evaluate
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.diversity import find_mean
from algorithms.operators.selection import best_of
from algorithms.particle_swarm.operators.swarm import remember
from suites.compiled.draws import uniforms
from suites.compiled.elementary import log
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import blocks, where


@dataclass(frozen=True)
class QPSO(ScoredAlgorithm):
    """A swarm without velocities: a particle lands near a point between its best and the leader's.

    It is the form whose jumps scale with the distance from the mean of the best points. The
    population, and the fall of `beta` to `final_beta` over the budget, are those of Meng et al.
    (2014). Our choices: a new best point leads at once; stray coordinates are clipped.
    """

    citation = "Sun, Feng and Xu (2004); Sun, Xu and Feng (2004)"

    population: Annotated[int, Range(2)] = 40
    beta: NonNegative = 1.0
    final_beta: NonNegative = 0.5

    def search(self, run: Run) -> None:
        x, best_scores = run.start(self.population)
        best_x, mean = x.copy(), np.empty(run.dim)
        while True:
            run.record_diversity(x)
            beta = self.beta + (self.final_beta - self.beta) * run.progress
            jump(run.door, x, best_x, best_scores, beta, mean)


@compiled
def jump(
    door: Door, x: Matrix, best_x: Matrix, best_scores: Scores, beta: float, mean: Vector
) -> None:
    """Move and record the particles in turn."""
    find_mean(best_x, mean)
    leader = best_of(door, best_scores)
    for i in range(len(x)):
        for d in blocks(mean.size):
            phi = uniforms(door)
            attractor = phi * best_x[i][d] + (1 - phi) * best_x[leader][d]
            length = beta * abs(mean[d] - x[i][d]) * -log(1 - uniforms(door))
            x[i][d] = attractor + where(uniforms(door) < 0.5, length, -length)
        leader = remember(door, x[i], evaluate(door, x[i]), best_x, best_scores, i, leader)
