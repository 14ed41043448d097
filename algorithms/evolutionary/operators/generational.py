"""The genetic algorithm in which Elsayed et al. (2014) set other authors' crossovers."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Score, Scores, box, evaluate_all
from algorithms.core.judge import repair_all
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.evolutionary.operators.tournament import tournaments
from algorithms.operators.selection import copy, keep_best, worst_of
from suites.compiled.draws import uniforms
from suites.compiled.elementary import power
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import active, anywhere, blocks, lane, where, with_lane


@dataclass(frozen=True)
class GenerationalGA(ScoredAlgorithm):
    """Tournaments, a crossover and non-uniform mutation; the children replace all but the best."""

    group: ClassVar[int]
    """How many parents are crossed at a time, to give as many children."""

    population: Annotated[int, Range(3)] = 100
    cr: Probability = 0.95
    pm: Probability = 0.1
    b: Annotated[float, Range(0, 100)] = 5.0

    @abstractmethod
    def cross(self, door: Door, x: Matrix, pool: Vector, children: Matrix) -> None:
        """Fill `children` from the rows of `x` that `pool` names."""

    def search(self, run: Run) -> None:
        door, size = run.door, self.population
        count = self.group * math.ceil(size / self.group)
        offspring, pool, order = np.empty((count, run.dim)), np.empty(count), np.arange(size)
        children = offspring[:size]
        x, results = run.start(size)
        children[:], scores = x, np.empty_like(results)
        while True:
            keep_best(door, children, results, order, x, scores)
            run.record_diversity(x)
            tournaments(door, size, pool)
            self.cross(door, x, pool, offspring)
            repair_all(door, children)
            non_uniform_mutation(door, children, self.pm, self.b, run.progress)
            evaluate_with_elite(door, children, results, x[0], scores[0])


@compiled
def non_uniform_mutation(door: Door, x: Matrix, pm: float, b: float, progress: float) -> None:
    """Michalewicz (1992): a part of the way to either bound, which shrinks as the run goes on."""
    lower, upper = box(door)
    exponent = lane(power(with_lane(0.0, 0, 1.0 - progress), b), 0)
    for i in range(len(x)):
        for d in blocks(lower.size):
            mutates = (uniforms(door) < pm) & active(d)
            if anywhere(mutates):
                part = 1.0 - power(uniforms(door), exponent)
                bound = where(uniforms(door) < 0.5, upper[d], lower[d])
                x[i][d] = where(mutates, x[i][d] + part * (bound - x[i][d]), x[i][d])


@compiled
def evaluate_with_elite(
    door: Door, children: Matrix, results: Scores, elite: Vector, score: Score
) -> None:
    """Evaluate the children, and put `elite` in the place of the worst."""
    evaluate_all(door, children, results)
    worst = worst_of(door, results)
    copy(elite, children[worst])
    results[worst] = score
