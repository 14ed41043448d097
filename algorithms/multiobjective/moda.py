"""The multi-objective dragonfly algorithm."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.multiobjective.operators.dragonfly import (
    densities,
    first_front,
    fly,
    roulette,
    thin,
)
from algorithms.multiobjective.operators.pool import Pool


@dataclass(frozen=True)
class MODA(Algorithm):
    """A swarm drawn to a sparse member of its archive, the food. The front is the archive.

    This follows the author's code, which measures density by neighbours, draws the first steps
    from the box, and adds the enemy's position where a difference would repel. Our choices: one
    copy of a repeated objective vector stays, and of two points the less violating dominates.
    """

    single_objective, multi_objective, constraint_handling = False, True, "own"
    citation = "Mirjalili (2016), Neural Computing and Applications 27, 1053-1073"

    population: Annotated[int, Range(1)] = 100
    archive: Annotated[int, Range(1)] = 100

    def search(self, run: Run) -> None:
        door, n, size = run.door, self.population, 0
        x, work = run.sample(n), np.empty((3, run.dim))
        v = run.rng.uniform(run.lower, run.upper, x.shape)
        pool = Pool(run, self.archive + n)
        while run.evaluations < run.budget:
            pool.x[size : size + n] = x
            pool.score(size, size + n)
            run.record_diversity(x)
            size = self._update_archive(run, pool, size + n)
            density = densities(pool.scores[:size])
            food, enemy = pool.x[roulette(door, 1 / density)], pool.x[roulette(door, density)]
            fly(door, x, v, food, enemy, run.progress, work)
        pool.hand_over(size)

    def _update_archive(self, run: Run, pool: Pool, count: int) -> int:
        """Keep the non-dominated of the pool's first `count`, or as many as fit. Gives how many."""
        order = pool.fronts(count)
        members = order[: first_front(pool.scores, pool.standing, order)]
        if len(members) > self.archive:
            density = densities(pool.scores[members])
            thin(run.door, density, self.archive)
            members = members[density > 0]
        pool.keep(members)
        return len(members)
