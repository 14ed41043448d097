"""Particle swarm optimisation with diversity and neighbourhood search."""

from dataclasses import dataclass

import numpy as np

from algorithms.core.door import Door, better
from algorithms.core.parameters import NonNegative
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy
from algorithms.particle_swarm.operators.neighbourhood_search import (
    NeighbourhoodSearch,
    diversify,
    search_neighbourhoods,
)
from algorithms.particle_swarm.operators.steps import Weights, advance
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.jit import Vector, compiled


@dataclass(frozen=True)
class DNSPSO(NeighbourhoodSearch):
    """PSO whose moves compete with partial moves, and then with blends of nearby and best points.

    A partial move takes each coordinate of the move with probability `pr`. With probability `pns`
    a particle then tries a blend within `radius` places on the ring, and one over the whole swarm.
    The weights of a blend's two positions add up to less than 1, which pulls it towards the origin
    and flatters the method on functions whose optimum lies there.

    This follows a third-party program, not the paper itself; `pr`, `pns` and the velocity limit
    are that program's. A stray coordinate is clipped and loses its velocity.
    """

    c1: NonNegative = 1.49618
    c2: NonNegative = 1.49618

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        before, candidates = np.empty(run.dim), np.empty((2, run.dim))
        while True:
            run.record_diversity(swarm.x)
            diverse_flight(run.door, swarm, (self.w, self.c1, self.c2), self.pr, before)
            search_neighbourhoods(run.door, swarm, self.radius, self.pns, candidates)


@compiled
def diverse_flight(door: Door, swarm: Swarm, by: Weights, pr: float, before: Vector) -> None:
    leader = best_of(door, swarm.best_scores)
    for i in range(len(swarm.x)):
        copy(swarm.x[i], before)
        advance(door, swarm, i, swarm.best_x[leader], by)
        diversify(door, swarm, i, before, pr)
        if better(door, swarm.best_scores[i], swarm.best_scores[leader]):
            leader = i
