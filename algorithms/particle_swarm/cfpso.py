"""Catfish particle swarm optimisation."""

import math
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, rank
from algorithms.particle_swarm.operators.steps import VelocityLimit
from algorithms.particle_swarm.operators.swarm import Swarm, fly


@dataclass(frozen=True)
class CFPSO(ScoredAlgorithm):
    """PSO that sends its worst tenth to corners of the box whenever it stalls.

    It has stalled after `patience` generations in a row without a new best point.

    This follows the summary of Meng et al. (2016), not the paper itself; that their IP is
    `patience` is our reading. Our other choices: each coordinate picks its own bound; a newcomer
    starts at rest and forgets its personal best; the particle that holds the swarm's best is
    spared; the velocity limit and the bound rule are those of `pso`.

    With `keep_best` a newcomer keeps its personal best. Both pulls then point inwards at the
    velocity limit, so it lands on the very centre of the box, and the method favours optima there.
    This reading is fitted: it was found with the zeros of Meng's Table 7 in view.
    """

    citation = "Chuang, Tsai and Yang (2008), IEEE Swarm Intelligence Symposium"

    population: Annotated[int, Range(2)] = 20
    w: NonNegative = 0.9
    final_w: NonNegative = 0.4
    c1: NonNegative = 2.0
    c2: NonNegative = 2.0
    patience: Annotated[int, Range(1)] = 20
    velocity_limit: VelocityLimit = 0.5
    keep_best: bool = field(default=False, metadata={"added": True})

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        best, stalled = swarm.best_scores[best_of(run.door, swarm.best_scores)], 0
        while True:
            run.record_diversity(swarm.x)
            fly(run.door, swarm, self.w + (self.final_w - self.w) * run.progress, self.c1, self.c2)
            before, best = best, swarm.best_scores[best_of(run.door, swarm.best_scores)]
            stalled = stalled + 1 if best == before else 0
            if stalled == self.patience:
                release_catfish(run, swarm, self.keep_best)
                stalled = 0


def release_catfish(run: Run, swarm: Swarm, keep_best: bool) -> None:
    """Put the tenth of the particles whose positions are worst at random corners."""
    order = np.delete(np.arange(len(swarm.x)), best_of(run.door, swarm.best_scores))
    rank(run.door, swarm.scores, order)
    worst = order[-math.ceil(len(swarm.x) / 10) :]
    corners = np.where(run.rng.random((len(worst), run.dim)) < 0.5, run.lower, run.upper)
    swarm.scores[worst] = run.score(corners)
    swarm.x[worst], swarm.v[worst] = corners, 0.0
    if not keep_best:
        swarm.best_x[worst], swarm.best_scores[worst] = corners, swarm.scores[worst]
