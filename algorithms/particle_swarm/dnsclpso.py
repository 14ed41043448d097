"""CLPSO with diversity and neighbourhood search."""

from dataclasses import dataclass

import numpy as np

from algorithms.core.door import Door
from algorithms.core.parameters import NonNegative
from algorithms.core.run import Run
from algorithms.operators.selection import copy
from algorithms.particle_swarm.operators.learning import (
    Gap,
    Lessons,
    consult,
    guided,
    learning_probabilities,
    refresh,
)
from algorithms.particle_swarm.operators.neighbourhood_search import (
    NeighbourhoodSearch,
    diversify,
    search_neighbourhoods,
)
from algorithms.particle_swarm.operators.swarm import Swarm, move
from suites.compiled.jit import Vector, compiled
from suites.compiled.lanes import blocks


@dataclass(frozen=True)
class DNSCLPSO(NeighbourhoodSearch):
    """`dnspso` with the move of `clpso`. It shares the former's pull towards the origin.

    It is inferred from the parameters that Meng et al. (2016) list, not from the paper itself. Our
    choices: a stray coordinate is clipped and loses its velocity; the count towards `gap` takes no
    notice of the neighbourhood search.
    """

    c: NonNegative = 1.49618
    gap: Gap = 7

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        lessons = Lessons.start(self.population, run.dim, self.gap)
        pc = learning_probabilities(self.population)
        before, candidates = np.empty(run.dim), np.empty((2, run.dim))
        while True:
            run.record_diversity(swarm.x)
            diverse_flight(run.door, swarm, lessons, pc, self.gap, self.w, self.c, self.pr, before)
            search_neighbourhoods(run.door, swarm, self.radius, self.pns, candidates)


@compiled
def diverse_flight(
    door: Door,
    swarm: Swarm,
    lessons: Lessons,
    pc: Vector,
    gap: int,
    w: float,
    c: float,
    pr: float,
    before: Vector,
) -> None:
    for i in range(len(swarm.x)):
        refresh(door, swarm, lessons, i, pc[i], gap)
        copy(swarm.x[i], before)
        consult(swarm, lessons, i)
        for d in blocks(before.size):
            velocity = guided(door, swarm, i, lessons.guide, d, w, c)
            move(door, swarm.x[i], swarm.v[i], d, velocity, swarm.limit[d])
        improves = diversify(door, swarm, i, before, pr)
        lessons.failures[i] = 0 if improves else lessons.failures[i] + 1
