"""Particle swarm optimisation with an ageing leader and challengers."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, better, box, evaluate
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy
from algorithms.particle_swarm.operators.steps import VelocityLimit, Weights, advance, record
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.draws import integer, uniform
from suites.compiled.jit import Vector, compiled

# The most that a generation improved, as the change that it makes to the leader's lifespan
NOTHING, THE_LEADER, A_PERSONAL_BEST, THE_SWARM_BEST = -1, 0, 1, 2


@dataclass(frozen=True)
class ALCPSO(ScoredAlgorithm):
    """PSO led by a point that ages, and lives longer the more the swarm improves under it.

    When its `lifespan` runs out, a mutant of it leads for up to `trials` generations, and takes
    over if a personal best improves. If none does, those generations are undone.

    This follows third-party programs, not the paper itself. In them w is constant; Meng et al.
    (2016) list a falling one, which `final_w` gives. Velocities start at 0. A stray coordinate is
    clipped and loses its velocity.
    """

    citation = "Chen et al. (2013), IEEE Trans. Evol. Comput. 17, 241-258"

    population: Annotated[int, Range(1)] = 20
    w: NonNegative = 0.4
    final_w: NonNegative | None = None
    c1: NonNegative = 2.0
    c2: NonNegative = 2.0
    lifespan: Annotated[int, Range(1)] = 60
    trials: Annotated[int, Range(1)] = 2
    velocity_limit: VelocityLimit = 0.5

    def search(self, run: Run) -> None:
        door, swarm = run.door, Swarm.start(run, self.population, self.velocity_limit)
        swarm.v.fill(0)
        best = best_of(door, swarm.scores)
        leader = swarm.x[best].copy(), swarm.scores[[best]]
        challenger = np.empty(run.dim), np.empty(1, complex)
        fall = 0.0 if self.final_w is None else self.w - self.final_w
        remaining = self.lifespan
        while True:
            run.record_diversity(swarm.x)
            by = (self.w - fall * run.progress, self.c1, self.c2)
            remaining += fly_behind(door, swarm, *leader, by) - 1
            if remaining > 0:
                continue
            x, v = swarm.x.copy(), swarm.v.copy()
            mutate(door, leader[0], *challenger)
            for _ in range(self.trials):
                if fly_behind(door, swarm, *challenger, by) >= A_PERSONAL_BEST:
                    leader, challenger, remaining = challenger, leader, self.lifespan
                    break
            else:
                swarm.x[:], swarm.v[:], remaining = x, v, 1


@compiled
def fly_behind(door: Door, swarm: Swarm, leader: Vector, score: Scores, by: Weights) -> int:
    """A generation of PSO behind `leader`, which any better position replaces at once.

    `score` holds the leader's score. Gives the most that was improved.
    """
    best, improved = swarm.best_scores[best_of(door, swarm.best_scores)], NOTHING
    for i in range(len(swarm.x)):
        advance(door, swarm, i, leader, by)
        result = swarm.scores[i] = evaluate(door, swarm.x[i])
        if better(door, result, score[0]):
            copy(swarm.x[i], leader)
            score[0], improved = result, max(improved, THE_LEADER)
        if record(door, swarm, i):
            gain = THE_SWARM_BEST if better(door, result, best) else A_PERSONAL_BEST
            improved = max(improved, gain)
    return improved


@compiled
def mutate(door: Door, leader: Vector, challenger: Vector, score: Scores) -> None:
    """Redraw each coordinate of `leader` with probability 1 / D, one at least, and score that."""
    lower, upper = box(door)
    copy(leader, challenger)
    unchanged = True
    for d in range(leader.size):
        if uniform(door) * leader.size < 1:
            challenger[d], unchanged = lower[d] + uniform(door) * (upper[d] - lower[d]), False
    if unchanged:
        d = integer(door, leader.size)
        challenger[d] = lower[d] + uniform(door) * (upper[d] - lower[d])
    score[0] = evaluate(door, challenger)
