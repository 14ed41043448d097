"""Particle swarm optimisation with quadratic interpolation."""

import math
from dataclasses import dataclass, field

import numpy as np

from algorithms.core.door import ConstraintRule, Door, Scores, better, evaluate, objective_of
from algorithms.core.parameters import NonNegative
from algorithms.core.run import Run
from algorithms.operators.selection import another, best_of, copy, worst_of
from algorithms.particle_swarm.operators.guided_swarm import GuidedSwarm
from algorithms.particle_swarm.operators.swarm import fly, remember
from suites.compiled.draws import integer
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import blocks, where


@dataclass(frozen=True)
class QIPSO(GuidedSwarm):
    """PSO that also tries the vertex of a parabola, from diversity `d_low` until past `d_high`.

    There are two particles a dimension unless `population` is given. It records `diversity`.

    The paper does not say what becomes of an interpolated point. Our choices: one is made in a
    generation, and displaces the worst particle if it is better; where Eq. (4) is undefined it has
    the leader's coordinate; the penalty is 1e4 times the violation; the velocity limit and the
    bounds are as in `pso`.
    """

    citation = (
        "Pant, Thangaraj and Singh (2008), "
        "Particle swarm optimization with crossover operator and its engineering applications"
    )

    constraints: ConstraintRule = field(default="penalty", kw_only=True)
    penalty: NonNegative = field(default=1e4, kw_only=True)

    def search(self, run: Run) -> None:
        swarm, child = self.start(run), np.empty(run.dim)
        for w, clustered in self.generations(run, swarm, 1.0):
            if clustered:
                interpolate(run.door, swarm.x, swarm.scores, swarm.best_x, swarm.best_scores, child)
            fly(run.door, swarm, w, self.c1, self.c2)


@compiled
def interpolate(
    door: Door, x: Matrix, scores: Scores, best_x: Matrix, best_scores: Scores, child: Vector
) -> None:
    """Eq. (4), through the leader's best point and the positions of two other particles."""
    leader = best_of(door, best_scores)
    j = integer(door, len(x) - 1)
    k = another(door, len(x) - 1, j)
    j, k = j + (j >= leader), k + (k >= leader)
    fa, fb, fc = objective_of(best_scores[leader]), objective_of(scores[j]), objective_of(scores[k])
    for d in blocks(child.size):
        a, b, c = best_x[leader][d], x[j][d], x[k][d]
        numerator = (b * b - c * c) * fa + (c * c - a * a) * fb + (a * a - b * b) * fc
        vertex = 0.5 * numerator / ((b - c) * fa + (c - a) * fb + (a - b) * fc)
        child[d] = where(abs(vertex) < math.inf, vertex, a)
    score, worst = evaluate(door, child), worst_of(door, scores)
    if better(door, score, scores[worst]):
        copy(child, x[worst])
        scores[worst] = score
        remember(door, child, score, best_x, best_scores, worst, leader)
