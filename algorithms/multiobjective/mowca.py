"""The multi-objective water cycle algorithm."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.multiobjective.operators.pool import Pool
from algorithms.multiobjective.operators.sorting import CROWDING
from algorithms.multiobjective.operators.water_cycle import SEA, flow, rain, share_streams
from suites import InputError

_END_DISTANCE = 1000.0
_RAIN_CHANCE = 0.1


@dataclass(frozen=True)
class MOWCA(Algorithm):
    """Streams flow to rivers and rivers to the sea; old and new points are sorted as in NSGA-II.

    `nsr` counts the rivers and the sea. This follows the authors' code, but for two faults of it:
    here rain falls before the evaluation, and each coordinate of a first point has its own draw.
    Our choices: each river has at least one stream, points are clipped, and of two points the less
    violating dominates.
    """

    single_objective, multi_objective, constraint_handling = False, True, "own"
    citation = "Sadollah, Eskandar, Bahreininejad and Kim (2015), Soft Computing 19, 2587-2603"

    population: Annotated[int, Range(2)] = 50
    nsr: Annotated[int, Range(1)] = 4
    d_max: NonNegative = 1e-16

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.population < 2 * self.nsr:
            raise InputError(
                f"population must be at least twice nsr, {2 * self.nsr}, not {self.population}"
            )

    def search(self, run: Run) -> None:
        n, rivers, d_max = self.population, self.nsr - 1, self.d_max
        pool = Pool(run, 2 * n)
        x, moved = pool.x[:n], pool.x[n:]
        pool.start(n)
        pool.keep(pool.ranking(n, n, end=_END_DISTANCE))
        shares = share_streams(-pool.standing[: self.nsr + 1, CROWDING], n - self.nsr)
        leaders = np.append(np.full(self.nsr, SEA), np.repeat(np.arange(self.nsr), shares))
        generations = math.ceil((run.budget - n) / (n - 1))
        for _ in range(generations):
            run.record_diversity(x)
            moved[SEA], pool.scores[n + SEA] = x[SEA], pool.scores[SEA]
            flow(run.door, x, leaders, rivers, moved)
            rain(run.door, moved, leaders, rivers, d_max, _RAIN_CHANCE)
            pool.score(n + 1, 2 * n)
            for count in (2 * n, n):
                pool.keep(pool.ranking(count, n, end=_END_DISTANCE))
            d_max -= d_max / generations
        pool.hand_over(n)
