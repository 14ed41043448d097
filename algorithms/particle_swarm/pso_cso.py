"""PSO and crisscross optimisation in turn, on two populations."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, evaluate_all
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.core.run import Run
from algorithms.operators.crisscross import Crisscross
from algorithms.operators.selection import best_of
from algorithms.particle_swarm.operators.swarm import Swarm, remember, steer
from suites.compiled.jit import Matrix, Vector, compiled


@dataclass(frozen=True)
class PSOCSO(ScoredAlgorithm):
    """The plain hybrid that CSPSO is compared with: CSO makes the best points that PSO follows.

    The paper gives it a few sentences. Our choices: CSO works on a copy of the positions, and the
    particles fly on from where PSO left them; the best points change only after both crossovers;
    the velocity limit and the bounds are as in `pso`.
    """

    citation = "Meng, Li, Yin, Chen and Guo (2016), Information Sciences 329, 52-72"

    population: Annotated[int, Range(2)] = 20
    w: NonNegative = 0.4
    c1: NonNegative = 2.0
    c2: NonNegative = 2.0
    horizontal: Probability = 1.0
    vertical: Probability = 0.8
    velocity_limit: Annotated[float, Range(0, 100)] = 0.5

    def search(self, run: Run) -> None:
        door, swarm = run.door, Swarm.start(run, self.population, self.velocity_limit)
        x, v, best_x, best_scores = swarm.x, swarm.v, swarm.best_x, swarm.best_scores
        y, scores = np.empty_like(x), swarm.scores
        crossover = Crisscross(door, y, scores)
        while True:
            run.record_diversity(x)
            drift(door, x, v, scores, best_x, best_scores, swarm.limit, self.w, self.c1, self.c2)
            y[:] = x
            crossover.horizontal(self.horizontal)
            crossover.vertical(self.vertical)
            remember_all(door, y, scores, best_x, best_scores)


@compiled
def drift(
    door: Door,
    x: Matrix,
    v: Matrix,
    scores: Scores,
    best_x: Matrix,
    best_scores: Scores,
    limit: Vector,
    w: float,
    c1: float,
    c2: float,
) -> None:
    """Eqs. (1) and (2): move and evaluate all particles, and leave their best points alone."""
    social = best_x[best_of(door, best_scores)]
    for i in range(len(x)):
        steer(door, x[i], v[i], best_x[i], social, limit, w, c1, c2)
    evaluate_all(door, x, scores)


@compiled
def remember_all(
    door: Door, y: Matrix, scores: Scores, best_x: Matrix, best_scores: Scores
) -> None:
    for i in range(len(y)):
        remember(door, y[i], scores[i], best_x, best_scores, i, i)
