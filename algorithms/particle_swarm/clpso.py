"""Comprehensive learning particle swarm optimisation."""

from dataclasses import dataclass

from algorithms.core.door import Door
from algorithms.core.parameters import NonNegative
from algorithms.core.run import Run
from algorithms.particle_swarm.operators.learning import (
    Gap,
    LearningSwarm,
    Lessons,
    learn,
    learning_probabilities,
    refresh,
)
from algorithms.particle_swarm.operators.steps import roaming_inertia
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.jit import Vector, compiled


@dataclass(frozen=True)
class CLPSO(LearningSwarm):
    """Each coordinate of a particle follows one personal best: its own or a tournament winner's.

    The teachers are chosen anew after `gap` evaluations in a row without improvement. A particle
    outside the box flies on unevaluated.

    The values are the paper's. The authors' program has other learning probabilities, a gap of 5
    and a final w of 0.2, and does not restart the count on an improvement; that the paper restarts
    it is unconfirmed. Our choice: after `stray_limit` generations outside, a particle is clipped.
    """

    citation = "Liang, Qin, Suganthan and Baskar (2006), IEEE Trans. Evol. Comput. 10, 281-295"

    c: NonNegative = 1.49445
    gap: Gap = 7

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        lessons = Lessons.start(self.population, run.dim, self.gap)
        pc = learning_probabilities(self.population)
        for w in roaming_inertia(run, self.population, self.w, self.final_w):
            run.record_diversity(swarm.x)
            generation(run.door, swarm, lessons, pc, self.gap, w, self.c, self.stray_limit)


@compiled
def generation(
    door: Door,
    swarm: Swarm,
    lessons: Lessons,
    pc: Vector,
    gap: int,
    w: float,
    c: float,
    stray_limit: int,
) -> None:
    for i in range(len(swarm.x)):
        refresh(door, swarm, lessons, i, pc[i], gap)
        learn(door, swarm, lessons, i, w, c, stray_limit)
