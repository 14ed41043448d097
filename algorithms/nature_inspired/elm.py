"""The electromagnetism-like mechanism."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import (
    Door,
    Scores,
    better,
    box,
    evaluate_all,
    objective_of,
    state_at,
    violation_of,
)
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.diversity import squared_distance
from algorithms.operators.selection import best_of, challenge, copy, swap
from suites.compiled.draws import uniform
from suites.compiled.elementary import exp
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import add_up, blocks, where

# Points at a smaller squared distance count as one; the square of their force would overflow.
_COINCIDENT = 1e-280


@dataclass(frozen=True)
class ELM(ScoredAlgorithm):
    """Charged points, each drawn to the better ones and driven from the worse; the best stays.

    The best point alone is searched around, with up to `local_tries` steps in each coordinate of
    at most `local_step` of the widest range. Meng et al. (2014) give the population, and do not
    say whether they used this search; `local_tries` at 0 leaves it out.

    Our choices: local steps are clipped; coincident points exert no force; for its charge, an
    infeasible point has the worst feasible value plus its violation (Deb 2000).
    """

    citation = "Birbil and Fang (2003), Journal of Global Optimization 25, 263-282"

    population: Annotated[int, Range(2)] = 40
    local_tries: Annotated[int, Range(0)] = 10
    local_step: NonNegative = 1e-3

    def search(self, run: Run) -> None:
        door, step = run.door, self.local_step * float(np.max(run.upper - run.lower))
        x, scores = run.start(self.population)
        charges, forces, child = np.empty(len(x)), np.empty_like(x), np.empty(run.dim)
        while True:
            run.record_diversity(x)
            local_search(door, x, scores, step, self.local_tries, child)
            find_charges(door, scores, run.dim, charges)
            find_forces(door, x, scores, charges, forces)
            move_along(door, x, scores, forces)


@compiled
def local_search(
    door: Door, x: Matrix, scores: Scores, step: float, tries: int, child: Vector
) -> None:
    """Bring the best point to the first row, and try to improve each coordinate of it once."""
    swap(x, scores, 0, best_of(door, scores))
    for d in range(child.size):
        signed_step = step if uniform(door) < 0.5 else -step
        for _ in range(tries):
            copy(x[0], child)
            child[d] += uniform(door) * signed_step
            if challenge(door, x, scores, 0, child):
                break


@compiled
def find_charges(door: Door, scores: Scores, dim: int, charges: Vector) -> None:
    """exp(-dim share), by each point's share of all the shortfalls from the first point."""
    level, worst_feasible = state_at(door).level, objective_of(scores[0])
    for i in range(scores.size):
        if violation_of(scores[i]) <= level:
            worst_feasible = max(worst_feasible, objective_of(scores[i]))
    allowed, total = max(level, violation_of(scores[0])), 0.0
    for i in range(scores.size):
        excess = violation_of(scores[i]) - allowed
        if violation_of(scores[i]) <= level:
            charges[i] = objective_of(scores[i]) - objective_of(scores[0])
        else:
            charges[i] = worst_feasible - objective_of(scores[0]) + excess
        total += charges[i] if charges[i] < math.inf else 0.0
    for k in blocks(charges.size):
        # A point without a finite value has the least charge that there can be.
        share = where(charges[k] < math.inf, charges[k] / (total if total else 1.0), 1.0)
        charges[k] = exp(-dim * share)


@compiled
def find_forces(door: Door, x: Matrix, scores: Scores, charges: Vector, forces: Matrix) -> None:
    """The force on each point, over its own charge, which cannot change the direction."""
    for i in range(len(x)):
        for d in blocks(x.shape[1]):
            forces[i][d] = 0.0
        for j in range(i):
            square = squared_distance(x[i], x[j])
            if square > _COINCIDENT:
                on_i = (2 * better(door, scores[j], scores[i]) - 1) * charges[j] / square
                on_j = (2 * better(door, scores[i], scores[j]) - 1) * charges[i] / square
                for d in blocks(x.shape[1]):
                    towards_j = x[j][d] - x[i][d]
                    forces[i][d] += on_i * towards_j
                    forces[j][d] -= on_j * towards_j


@compiled
def move_along(door: Door, x: Matrix, scores: Scores, forces: Matrix) -> None:
    """Move all points but the first a random part of the way to the bounds, and evaluate them."""
    lower, upper = box(door)
    for i in range(1, len(x)):
        force, squares = forces[i], 0.0
        for d in blocks(force.size):
            squares += force[d] ** 2
        length = math.sqrt(add_up(squares))
        if length > 0:
            part = uniform(door) / length
            for d in blocks(force.size):
                room = where(force[d] > 0, upper[d] - x[i][d], x[i][d] - lower[d])
                x[i][d] += part * force[d] * room
    evaluate_all(door, x[1:], scores[1:])
