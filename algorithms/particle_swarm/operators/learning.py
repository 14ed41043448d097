"""Learning each coordinate from the personal best of a teacher, after Liang et al. (2006)."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, better
from algorithms.core.parameters import NonNegative, Range
from algorithms.operators.selection import another, challenge
from algorithms.particle_swarm.operators.steps import StrayLimit, VelocityLimit, is_due, roam
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.draws import integer, uniform, uniforms
from suites.compiled.jit import Integers, Vector, inlined
from suites.compiled.lanes import Block, Lanes, blocks

Gap: TypeAlias = Annotated[int, Range(0, 1e9)]


@dataclass(frozen=True)
class LearningSwarm(ScoredAlgorithm):
    """The parameters that CLPSO and OLPSO share."""

    population: Annotated[int, Range(3)] = 40
    w: NonNegative = 0.9
    final_w: NonNegative = 0.4
    velocity_limit: VelocityLimit = 0.2
    stray_limit: StrayLimit = 100


class Lessons(NamedTuple):
    """Whom each particle learns from, and how that is going."""

    teachers: Integers
    """A row a particle, a column a coordinate."""
    failures: Integers
    """Evaluations in a row that have not improved the particle's personal best."""
    absences: Integers
    """Generations in a row that it has spent outside the box."""
    guide: Vector

    @classmethod
    def start(cls, population: int, dim: int, failures: int) -> "Lessons":
        """No teachers yet: `failures` must be enough to have them chosen."""
        teachers, absences = np.zeros((population, dim), int), np.zeros(population, int)
        return cls(teachers, np.full(population, failures), absences, np.empty(dim))


def learning_probabilities(population: int) -> Vector:
    """Each particle's Pc, rising exponentially from 0.05 to 0.5."""
    rise = np.expm1(np.linspace(0, 10, population)) / np.expm1(10)
    # The last bits come from the C library, and must not make a seed's run depend on the system.
    return np.round(0.05 + 0.45 * rise, 12)


@inlined
def two_others(door: Door, count: int, taken: int) -> tuple[int, int]:
    """Two different ones of 0, ..., count - 1, neither of them `taken`."""
    a = integer(door, count - 1)
    b = another(door, count - 1, a)
    return a + (a >= taken), b + (b >= taken)


@inlined
def choose_teachers(door: Door, scores: Scores, i: int, pc: float, teachers: Integers) -> None:
    """With probability `pc` a coordinate learns from the better of two others; one always does."""
    alone = True
    for d in range(teachers.size):
        teachers[d] = i
        if uniform(door) < pc:
            a, b = two_others(door, scores.size, i)
            teachers[d] = b if better(door, scores[b], scores[a]) else a
            alone = False
    if alone:
        teachers[integer(door, teachers.size)] = another(door, scores.size, i)


@inlined
def refresh(door: Door, swarm: Swarm, lessons: Lessons, i: int, pc: float, gap: int) -> None:
    """Choose a particle's teachers anew, if it has failed `gap` times in a row."""
    if lessons.failures[i] >= gap:
        choose_teachers(door, swarm.best_scores, i, pc, lessons.teachers[i])
        lessons.failures[i] = 0


@inlined
def consult(swarm: Swarm, lessons: Lessons, i: int) -> None:
    """Fill the guide from the present personal bests of the particle's teachers."""
    for d in range(lessons.guide.size):
        lessons.guide[d] = swarm.best_x[lessons.teachers[i, d], d]


@inlined
def guided(door: Door, swarm: Swarm, i: int, guide: Vector, d: Block, w: float, c: float) -> Lanes:
    """The velocity w v + c r (guide - x)."""
    return w * swarm.v[i][d] + c * uniforms(door) * (guide[d] - swarm.x[i][d])


@inlined
def learn(
    door: Door, swarm: Swarm, lessons: Lessons, i: int, w: float, c: float, stray_limit: int
) -> None:
    """Move a particle towards its teachers, and record it unless it is outside the box."""
    consult(swarm, lessons, i)
    for d in blocks(lessons.guide.size):
        roam(swarm, i, d, guided(door, swarm, i, lessons.guide, d, w, c))
    if is_due(door, swarm.x[i], lessons.absences, i, stray_limit):
        improves = challenge(door, swarm.best_x, swarm.best_scores, i, swarm.x[i])
        lessons.failures[i] = 0 if improves else lessons.failures[i] + 1
