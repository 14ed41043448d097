"""Pure random search."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, box, evaluate_all
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from suites.compiled.draws import uniforms
from suites.compiled.jit import Matrix, compiled
from suites.compiled.lanes import blocks


@dataclass(frozen=True)
class RandomSearch(ScoredAlgorithm):
    """Independent points, uniform within the bounds: the yardstick that any search should beat.

    It draws `population` points at a time, the first of them from the start range. It compares
    nothing and never strays, so the bound and constraint rules make no difference to it.
    """

    citation = "Brooks (1958), Operations Research 6, 244-251"

    population: Annotated[int, Range(1)] = 50

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        while True:
            run.record_diversity(x)
            scatter(run.door, x, scores)


@compiled
def scatter(door: Door, x: Matrix, scores: Scores) -> None:
    lower, upper = box(door)
    for i in range(len(x)):
        for d in blocks(lower.size):
            x[i][d] = lower[d] + uniforms(door) * (upper[d] - lower[d])
    evaluate_all(door, x, scores)
