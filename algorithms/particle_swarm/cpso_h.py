"""Hybrid cooperative particle swarm optimisation."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import WORST, Door, Score, Scores, better, evaluate_all
from algorithms.core.judge import repair_all
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import another, best_of, compete, copy
from algorithms.particle_swarm.operators.steps import VelocityLimit, Weights, advance
from algorithms.particle_swarm.operators.swarm import Swarm
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined


@dataclass(frozen=True)
class CPSOH(ScoredAlgorithm):
    """A swarm for each part of the coordinates and one for the whole, which trade their bests.

    There are `swarms` parts, at most and by default one a coordinate, and each swarm has
    `population` particles. A part is evaluated within the context: the best parts found so far.

    This follows the program that Liang et al. (2006) compared against, not the paper itself. A
    personal best keeps the score that it had in its own context. Velocities start at 0. Our
    choices: a swarm moves once all its particles are evaluated; a stray coordinate is clipped and
    loses its velocity.
    """

    citation = "Van den Bergh and Engelbrecht (2004), IEEE Trans. Evol. Comput. 8, 225-239"

    population: Annotated[int, Range(2)] = 10
    swarms: Annotated[int, Range(1)] | None = None
    w: NonNegative = 0.9
    final_w: NonNegative = 0.4
    c1: NonNegative = 1.49
    c2: NonNegative = 1.49
    velocity_limit: VelocityLimit = 1.0

    def search(self, run: Run) -> None:
        door, n, count = run.door, self.population, min(self.swarms or run.dim, run.dim)
        edges = np.arange(count + 1) * run.dim // count
        # The parts' swarms lie side by side in the columns of one, with a row of scores each.
        parts = Swarm.start(run, n, self.velocity_limit)
        parts.v.fill(0)
        part_scores = np.tile(parts.scores, (count, 1))
        best = best_of(door, parts.scores)
        context, score = parts.x[best].copy(), parts.scores[best]
        x, unscored = run.sample(n), np.full(n, WORST)
        whole = Swarm(x, np.zeros_like(x), unscored, x.copy(), unscored.copy(), parts.limit)
        points, everyone, ends = np.empty_like(x), np.arange(n), edges[[0, -1]]
        while True:
            run.record_diversity(parts.x)
            by = (self.w + (self.final_w - self.w) * run.progress, self.c1, self.c2)
            score = cooperate(door, parts, edges, part_scores, context, score, points)
            advance_all(door, parts, context, by)
            repair_all(door, parts.x)
            hand_over(door, context, ends, whole.best_scores[None], whole.x)

            compete(door, whole.best_x, whole.best_scores, everyone, whole.x, whole.scores)
            leader = whole.best_x[best_of(door, whole.best_scores)]
            advance_all(door, whole, leader, by)
            hand_over(door, leader, edges, part_scores, parts.x)


@inlined
def _copy_part(source: Vector, target: Vector, edges: Integers, part: int) -> None:
    for d in range(edges[part], edges[part + 1]):
        target[d] = source[d]


@compiled
def cooperate(
    door: Door,
    parts: Swarm,
    edges: Integers,
    best_scores: Scores,
    context: Vector,
    score: Score,
    points: Matrix,
) -> Score:
    """Try each part's particles in `context`, whose `score` they may improve; give that score."""
    for part in range(len(best_scores)):
        for i in range(len(points)):
            copy(context, points[i])
            _copy_part(parts.x[i], points[i], edges, part)
        evaluate_all(door, points, parts.scores)
        for i in range(len(points)):
            if better(door, parts.scores[i], best_scores[part, i]):
                _copy_part(points[i], parts.best_x[i], edges, part)
                best_scores[part, i] = parts.scores[i]
            if better(door, parts.scores[i], score):
                _copy_part(points[i], context, edges, part)
                score = parts.scores[i]
    return score


@compiled
def advance_all(door: Door, swarm: Swarm, leader: Vector, by: Weights) -> None:
    for i in range(len(swarm.x)):
        advance(door, swarm, i, leader, by)


@compiled
def hand_over(door: Door, point: Vector, edges: Integers, best_scores: Scores, x: Matrix) -> None:
    """Put each part of `point` in the place of a random particle of its swarm, never the best."""
    for part in range(len(best_scores)):
        i = another(door, len(x), best_of(door, best_scores[part]))
        _copy_part(point, x[i], edges, part)
