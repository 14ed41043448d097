"""Orthogonal learning particle swarm optimisation, in its global form."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from algorithms.core.door import (
    Door,
    Scores,
    better,
    evaluate,
    evaluate_all,
    objective_of,
    violation_of,
)
from algorithms.core.parameters import NonNegative
from algorithms.core.run import Run
from algorithms.operators.selection import another, best_of
from algorithms.particle_swarm.operators.learning import Gap, LearningSwarm, Lessons, learn
from algorithms.particle_swarm.operators.steps import roaming_inertia
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks, only, where


@dataclass(frozen=True)
class OLPSOG(LearningSwarm):
    """Each coordinate of a particle follows its own best or the swarm's, as an experiment decides.

    The experiment costs M + 1 evaluations, M being the least power of 2 above the dimension. It is
    repeated after more than `gap` evaluations in a row without improvement. A particle outside the
    box flies on unevaluated.

    This follows third-party programs, not the paper itself. Our choices: the partner stays the same
    particle until the next experiment; the experiment's points improve no personal best; its
    analysis weighs violation before the objective; after `stray_limit` generations outside, a
    particle is clipped.
    """

    citation = "Zhan, Zhang, Li and Shi (2011), IEEE Trans. Evol. Comput. 15, 832-847"
    ring: ClassVar[bool] = False

    c: NonNegative = 2.0
    gap: Gap = 5

    def search(self, run: Run) -> None:
        swarm = Swarm.start(run, self.population, self.velocity_limit)
        lessons = Lessons.start(self.population, run.dim, self.gap + 1)
        design = Design.start(run.dim)
        for w in roaming_inertia(run, self.population, self.w, self.final_w):
            run.record_diversity(swarm.x)
            generation(
                run.door, swarm, lessons, design, self.ring, self.gap, w, self.c, self.stray_limit
            )


def orthogonal_array(dim: int) -> Matrix:
    """Levels 0 and 1, such that any two columns hold each pair of levels equally often."""
    rows, columns = np.arange(2 ** dim.bit_length()), np.arange(1, dim + 1)
    return np.bitwise_count(rows[:, None] & columns) % 2.0


class Design(NamedTuple):
    """An experiment: a row for each row of the orthogonal array, and one for its prediction."""

    levels: Matrix
    points: Matrix
    results: Scores

    @classmethod
    def start(cls, dim: int) -> "Design":
        levels = np.vstack([orthogonal_array(dim), np.zeros(dim)])
        return cls(levels, np.empty_like(levels), np.empty(len(levels), complex))


@inlined
def _mix(own: Vector, other: Vector, levels: Vector, point: Vector) -> None:
    for d in blocks(own.size):
        point[d] = where(levels[d] > 0, other[d], own[d])


@inlined
def _predict(design: Design, rows: int) -> None:
    """Factor analysis: each coordinate's level is that whose rows did better in sum, or else 0."""
    for d in blocks(design.levels.shape[1]):
        f0 = f1 = violation0 = violation1 = only(d, 0.0)
        for row in range(rows):
            high, result = design.levels[row][d] > 0, design.results[row]
            f0 += where(high, 0.0, objective_of(result))
            f1 += where(high, objective_of(result), 0.0)
            violation0 += where(high, 0.0, violation_of(result))
            violation1 += where(high, violation_of(result), 0.0)
        wins = where(violation1 == violation0, f1 - f0, violation1 - violation0) < 0
        design.levels[rows][d] = where(wins, 1.0, 0.0)


@inlined
def experiment(
    door: Door, best_x: Matrix, i: int, partner: int, design: Design, teachers: Integers
) -> None:
    """Find which coordinates particle `i` had best learn from `partner`, and which from itself."""
    rows = len(design.levels) - 1
    for row in range(rows):
        _mix(best_x[i], best_x[partner], design.levels[row], design.points[row])
    evaluate_all(door, design.points[:rows], design.results)
    _predict(design, rows)
    _mix(best_x[i], best_x[partner], design.levels[rows], design.points[rows])
    design.results[rows] = evaluate(door, design.points[rows])
    chosen = design.levels[best_of(door, design.results)]
    for d in range(teachers.size):
        teachers[d] = partner if chosen[d] else i


@inlined
def partner_of(door: Door, scores: Scores, i: int, ring: bool) -> int:
    """The best of the swarm, or of `i` and its ring neighbours; any other, if that is `i`."""
    best = i if ring else best_of(door, scores)
    if ring:
        for neighbour in ((i - 1) % scores.size, (i + 1) % scores.size):
            if better(door, scores[neighbour], scores[best]):
                best = neighbour
    return another(door, scores.size, i) if best == i else best


@compiled
def generation(
    door: Door,
    swarm: Swarm,
    lessons: Lessons,
    design: Design,
    ring: bool,
    gap: int,
    w: float,
    c: float,
    stray_limit: int,
) -> None:
    for i in range(len(swarm.x)):
        if lessons.failures[i] > gap:
            partner = partner_of(door, swarm.best_scores, i, ring)
            experiment(door, swarm.best_x, i, partner, design, lessons.teachers[i])
            lessons.failures[i] = 0
        learn(door, swarm, lessons, i, w, c, stray_limit)
