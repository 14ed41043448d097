"""Harris hawks optimisation."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Score, Scores, better, box, evaluate
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.nature_inspired.operators.herd import Herd, time_left
from algorithms.operators.diversity import find_mean
from algorithms.operators.levy import levy_steps, mantegna_sigma
from algorithms.operators.selection import copy
from suites.compiled.draws import coarse_uniforms, integer, uniform
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks

_BETA = 1.5
_SIGMA = mantegna_sigma(_BETA)


@dataclass(frozen=True)
class HHO(ScoredAlgorithm):
    """Hawks perch at random while the rabbit, the best point, has energy, and then besiege it.

    It follows Heidari's MATLAB program: hawks move in turn, a dive does not move the rabbit, and
    the Lévy step lacks the paper's factor of 0.01. The energy falls over the budget.

    We depart from it twice. It evaluates dives outside the bounds, and we clip them like any other
    point. It evaluates a hawk afresh for each comparison with a dive, which we do only if
    `reevaluate`. Dives count towards the budget, so a generation costs more than the population.
    """

    citation = (
        "Heidari, Mirjalili, Faris, Aljarah, Mafarja and Chen (2019), "
        "Future Generation Computer Systems 97, 849-872"
    )

    population: Annotated[int, Range(1)] = 30
    reevaluate: bool = False

    def search(self, run: Run) -> None:
        hawks, work = Herd(run, self.population), np.empty((3, run.dim))
        while True:
            left = time_left(run, self.population)
            chase(run.door, hawks.x, hawks.scores, hawks.best, left, self.reevaluate, work)
            hawks.evaluate()


@inlined
def perch(door: Door, x: Matrix, own: Vector, rabbit: Vector, mean: Vector) -> None:
    """Eq. (1): by a random hawk, or on a random tree."""
    lower, upper = box(door)
    first, second = uniform(door), uniform(door)
    if uniform(door) < 0.5:
        other = x[integer(door, len(x))]
        for d in blocks(own.size):
            own[d] = other[d] - first * abs(other[d] - 2 * second * own[d])
    else:
        find_mean(x, mean)
        for d in blocks(own.size):
            own[d] = rabbit[d] - mean[d] - first * (lower[d] + second * (upper[d] - lower[d]))


@inlined
def lands(door: Door, own: Vector, score: Score, point: Vector, reevaluate: bool) -> bool:
    """Evaluate `point`, and move the hawk there if it is strictly better."""
    wins = better(door, evaluate(door, point), evaluate(door, own) if reevaluate else score)
    if wins:
        copy(point, own)
    return wins


@inlined
def dive(door: Door, own: Vector, score: Score, aim: Vector, point: Vector, again: bool) -> None:
    """Eqs. (8) to (10): try `aim`, and then a Lévy step from where it lay before its repair."""
    copy(aim, point)
    if not lands(door, own, score, point, again):
        for d in blocks(own.size):
            point[d] = aim[d] + coarse_uniforms(door) * levy_steps(door, _BETA, _SIGMA)
        lands(door, own, score, point, again)


@compiled
def chase(
    door: Door,
    x: Matrix,
    scores: Scores,
    rabbit: Vector,
    left: float,
    reevaluate: bool,
    work: Matrix,
) -> None:
    mean, aim, point = work[0], work[1], work[2]
    for i in range(len(x)):
        own, energy = x[i], 2 * left * (2 * uniform(door) - 1)  # Eq. (3)
        if abs(energy) >= 1:
            perch(door, x, own, rabbit, mean)
            continue
        soft, jump = abs(energy) >= 0.5, 2 * uniform(door)
        if uniform(door) < 0.5:
            if not soft:
                find_mean(x, mean)
            start = own if soft else mean
            for d in blocks(own.size):
                aim[d] = rabbit[d] - energy * abs(jump * rabbit[d] - start[d])  # Eqs. (7), (12)
            dive(door, own, scores[i], aim, point, reevaluate)
        elif soft:
            for d in blocks(own.size):
                own[d] = rabbit[d] - own[d] - energy * abs(jump * rabbit[d] - own[d])  # Eq. (4)
        else:
            for d in blocks(own.size):
                own[d] = rabbit[d] - energy * abs(rabbit[d] - own[d])  # Eq. (6)
