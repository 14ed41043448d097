"""The evolution strategy with covariance matrix adaptation, restarted with larger populations."""

import itertools
import math
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Scores
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import MOST_COORDINATES, Run
from algorithms.distribution_based.operators.adaptation import Strategy, generations
from algorithms.operators.selection import best_of, rank
from suites import Problem
from suites.compiled.jit import Vector

_LEAST_POPULATION = 4
_MOST_INCREASES = 9
_WORK_A_CALL = 2_000_000
"""In elements of C that are updated: few enough for Ctrl-C."""
_LARGEST_DIMENSION = 5000
"""Its matrices then take 600 MB, and one decomposition minutes."""


@dataclass(frozen=True)
class CMAES(ScoredAlgorithm):
    """IPOP-CMA-ES: whenever the strategy stops, it starts afresh with a larger population.

    The first `population` is by default 4 + 3 ln D, and each of the first nine restarts multiplies
    it by `increase`. `sigma` is the first step size, as a share of each range. The update is the
    active one, with the constants of Hansen's tutorial (2016, arXiv:1604.00772).

    A strategy stops when its steps no longer move the mean, when its best values stagnate, or when
    they differ by at most `tolerance` of their size over 10 + 30 D / population generations. None
    of this depends on the objective's unit.

    Our choices: the first mean is the best of a uniform population; points are folded into the box
    by Hansen's smooth map, and no step size exceeds a third of its range.
    """

    citation = "Auger and Hansen (2005), IEEE Congress on Evolutionary Computation, 1769-1776"
    revision = 2

    population: Annotated[int, Range(_LEAST_POPULATION)] | None = None
    sigma: Annotated[float, Range(1e-9, 1 / 3)] = 0.3
    increase: Annotated[float, Range(1, 10)] = 2.0
    tolerance: Probability = 1e-13
    bounds: BoundRule = field(default="clip", init=False, repr=False)

    def check(self, problem: Problem) -> None:
        super().check(problem)
        if problem.dim > _LARGEST_DIMENSION:
            reason = f"its covariance matrix allows {_LARGEST_DIMENSION:,} dimensions"
            raise self.refusal(problem, f"{reason}, not {problem.dim:,}")

    def search(self, run: Run) -> None:
        first = self.population or 4 + int(3 * math.log(run.dim))
        x, scores = run.start(first)
        run.record_diversity(x)
        mean = x[best_of(run.door, scores)]
        for restart in itertools.count():
            wanted = int(first * self.increase ** min(restart, _MOST_INCREASES))
            affordable = min(wanted, run.budget - run.evaluations, MOST_COORDINATES // run.dim)
            self._descend(run, mean, max(affordable, _LEAST_POPULATION))
            mean = run.sample(1)[0]

    def _descend(self, run: Run, mean: Vector, population: int) -> None:
        """Run one strategy until it stops."""
        strategy = Strategy.start(run, mean, self.sigma, population)
        span = 10 + math.ceil(30 * run.dim / population)
        patience = math.ceil((100 + 100 * run.dim**1.5 / population) / span)
        step = 1 + _WORK_A_CALL // (population * run.dim**2)
        history: list[Scores] = []
        while True:
            bests = np.empty(span, complex)
            for first in range(0, span, step):
                if not generations(run.door, strategy, bests[first : first + step]):
                    return
            history = [*history[1 - 2 * patience :], bests]
            if is_flat(bests, self.tolerance):
                return
            if len(history) == 2 * patience and stagnates(run.door, np.concatenate(history)):
                return


def is_flat(scores: Scores, tolerance: float) -> bool:
    """Whether violations, and objectives too, differ by at most `tolerance` of their size."""
    ends = [(float(part.min()), float(part.max())) for part in (scores.real, scores.imag)]
    return all(low == high or high - low <= tolerance * abs(low) for low, high in ends)


def stagnates(door: Door, scores: Scores) -> bool:
    """Whether the median of the later half of `scores` is no better than that of the earlier."""
    medians = np.empty(2, complex)
    for k, half in enumerate(np.split(scores, 2)):
        order = np.arange(half.size)
        rank(door, half, order)
        medians[k] = half[order[half.size // 2]]
    return best_of(door, medians) == 0
