"""Adaptive particle swarm optimisation."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, better, box, evaluate
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy, worst_of
from algorithms.particle_swarm.operators.steps import VelocityLimit, record
from algorithms.particle_swarm.operators.swarm import Swarm, fly
from suites.compiled.draws import integer, normal, uniform
from suites.compiled.elementary import exp
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.lanes import add_up, blocks, lane, with_lane

EXPLORING, EXPLOITING, CONVERGING, JUMPING_OUT = range(4)
# In each state, the multiples of a random step by which c1 and c2 change
_CHANGES = ((1.0, -1.0), (0.5, -0.5), (0.5, 0.5), (-1.0, 1.0))


@dataclass(frozen=True)
class APSO(ScoredAlgorithm):
    """PSO that sets w, c1 and c2 by how far its best particle lies from the others.

    While the swarm converges, one coordinate of its best point is disturbed each generation, by a
    normal step that falls from `sigma` to `final_sigma` of the range.

    This follows third-party programs, not the paper itself. They differ over the state for factors
    from 0.2 to 0.3 and from 0.7 to 0.8. Our choices: the best particle is that whose present
    position is best; a better disturbed point replaces the personal best that it came from; a
    stray coordinate is clipped and loses its velocity.
    """

    citation = "Zhan, Zhang, Li and Chung (2009), IEEE Trans. Syst. Man Cybern. B 39, 1362-1381"

    population: Annotated[int, Range(2)] = 20
    sigma: NonNegative = 1.0
    final_sigma: NonNegative = 0.1
    velocity_limit: VelocityLimit = 0.2

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        distances, child = np.empty(self.population), np.empty(run.dim)
        state, c1, c2 = EXPLORING, 2.0, 2.0
        while True:
            run.record_diversity(swarm.x)
            factor = evolutionary_factor(swarm.x, best_of(run.door, swarm.scores), distances)
            state = next_state(state, factor)
            w, c1, c2 = adapt(run.door, state, factor, c1, c2)
            if state == CONVERGING:
                sigma = self.sigma + (self.final_sigma - self.sigma) * run.progress
                elitist_learning(run.door, swarm, sigma, child)
            fly(run.door, swarm, w, c1, c2)


@compiled
def evolutionary_factor(x: Matrix, best: int, distances: Vector) -> float:
    """The mean distance of `best` from the others, from 0 if it is the least to 1 if the most."""
    for i in range(len(x)):
        distances[i] = 0.0
        for j in range(i):
            total = 0.0
            for d in blocks(x.shape[1]):
                total += (x[i][d] - x[j][d]) ** 2
            distance = math.sqrt(add_up(total))
            distances[i] += distance
            distances[j] += distance
    least = most = distances[0]
    for i in range(len(x)):
        least, most = min(least, distances[i]), max(most, distances[i])
    return (distances[best] - least) / (most - least) if least < most < math.inf else 1.0


def next_state(state: int, factor: float) -> int:
    """Where two states fit the factor, the swarm keeps its own or takes the next in the cycle."""
    if factor <= 0.2:
        return CONVERGING
    if factor <= 0.3:
        return EXPLOITING if state in (EXPLORING, EXPLOITING) else CONVERGING
    if factor <= 0.4:
        return EXPLOITING
    if factor <= 0.6:
        return EXPLORING if state in (JUMPING_OUT, EXPLORING) else EXPLOITING
    if factor <= 0.7:
        return EXPLORING
    if factor < 0.8:
        return EXPLORING if state in (EXPLORING, EXPLOITING) else JUMPING_OUT
    return JUMPING_OUT


@inlined
def _nudged(door: Door, c: float, change: float) -> float:
    return min(max(c + change * (0.05 + 0.05 * uniform(door)), 1.5), 2.5)


@compiled
def adapt(
    door: Door, state: int, factor: float, c1: float, c2: float
) -> tuple[float, float, float]:
    """The next w, c1 and c2. The sum of c1 and c2 is held to 4."""
    w = 1 / (1 + 1.5 * lane(exp(with_lane(0.0, 0, -2.6 * factor)), 0))
    c1, c2 = _nudged(door, c1, _CHANGES[state][0]), _nudged(door, c2, _CHANGES[state][1])
    scale = min(4 / (c1 + c2), 1.0)
    return w, scale * c1, scale * c2


@compiled
def elitist_learning(door: Door, swarm: Swarm, sigma: float, child: Vector) -> None:
    """Disturb the best point. Unless that improves it, the worst particle moves there."""
    lower, upper = box(door)
    leader, d = best_of(door, swarm.best_scores), integer(door, child.size)
    copy(swarm.best_x[leader], child)
    child[d] += (upper[d] - lower[d]) * sigma * normal(door)
    score = evaluate(door, child)
    if better(door, score, swarm.best_scores[leader]):
        copy(child, swarm.best_x[leader])
        swarm.best_scores[leader] = score
        return
    worst = worst_of(door, swarm.scores)
    copy(child, swarm.x[worst])
    swarm.scores[worst] = score
    record(door, swarm, worst)
