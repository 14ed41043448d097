"""The dynamic multi-swarm particle swarm optimiser."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, better
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import challenge
from algorithms.particle_swarm.operators.steps import (
    StrayLimit,
    VelocityLimit,
    Weights,
    is_due,
    roam,
    roaming_inertia,
)
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.draws import uniforms
from suites.compiled.jit import Integers, compiled
from suites.compiled.lanes import blocks

_UNITED_FROM = 0.9


@dataclass(frozen=True)
class DMSPSO(ScoredAlgorithm):
    """Swarms of `group` particles, dealt anew every `period` generations.

    For the last tenth of the budget they are one swarm. A particle outside the box flies on
    unevaluated. This is the first form of the method, without the local search of later ones.

    That c1 and c2 are 2 is unconfirmed. Our choices: particles left over make a smaller group;
    after `stray_limit` generations outside, a particle is clipped.
    """

    citation = "Liang and Suganthan (2005), IEEE Swarm Intelligence Symposium, 124-129"

    population: Annotated[int, Range(1)] = 30
    group: Annotated[int, Range(1, 1e9)] = 3
    period: Annotated[int, Range(1)] = 5
    w: NonNegative = 0.9
    final_w: NonNegative = 0.2
    c1: NonNegative = 2.0
    c2: NonNegative = 2.0
    velocity_limit: VelocityLimit = 0.2
    stray_limit: StrayLimit = 100

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        order, absences = np.arange(self.population), np.zeros(self.population, int)
        for generation, w in enumerate(roaming_inertia(run, self.population, self.w, self.final_w)):
            run.record_diversity(swarm.x)
            if generation % self.period == 0:
                run.rng.shuffle(order)
            size = self.group if run.progress < _UNITED_FROM else self.population
            by = (w, self.c1, self.c2)
            fly_in_groups(run.door, swarm, order, size, by, absences, self.stray_limit)


@compiled
def fly_in_groups(
    door: Door,
    swarm: Swarm,
    order: Integers,
    size: int,
    by: Weights,
    absences: Integers,
    stray_limit: int,
) -> None:
    """A generation of PSO for each `size` particles in `order`, led by the best among them."""
    x, best_x, best_scores = swarm.x, swarm.best_x, swarm.best_scores
    w, c1, c2 = by
    for first in range(0, order.size, size):
        leader, end = order[first], min(first + size, order.size)
        for k in range(first + 1, end):
            if better(door, best_scores[order[k]], best_scores[leader]):
                leader = order[k]
        for k in range(first, end):
            i = order[k]
            for d in blocks(swarm.limit.size):
                own = c1 * uniforms(door) * (best_x[i][d] - x[i][d])
                social = c2 * uniforms(door) * (best_x[leader][d] - x[i][d])
                roam(swarm, i, d, w * swarm.v[i][d] + own + social)
            if is_due(door, x[i], absences, i, stray_limit):
                challenge(door, best_x, best_scores, i, x[i])
                if better(door, best_scores[i], best_scores[leader]):
                    leader = i
