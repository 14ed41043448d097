"""Cuckoo search with improvement dimension by dimension."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.door import Door, Scores, better, evaluate
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.cuckoo.cs import CS
from algorithms.cuckoo.operators.phases import Nests
from algorithms.operators.selection import another
from suites.compiled.draws import integer, uniform
from suites.compiled.jit import Matrix, compiled


@dataclass(frozen=True)
class DDICS(CS):
    """Cuckoo search whose random walk moves, evaluates and judges one coordinate at a time.

    It is rebuilt from the short account of Qi et al. (2021), and does not give their results. Our
    choices: `pa` is the probability that a coordinate stays, as in `cs`; two different nests give
    the direction for all coordinates, each with its own r; a tie keeps the move.
    """

    citation = "Wang, Yin and Zhong (2013), Journal of Software 24, 2687-2698"

    population: Annotated[int, Range(2)] = 50

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        nests = Nests(run.door, x, scores, self.alpha, self.beta)
        while True:
            run.record_diversity(x)
            nests.levy_flights()
            walk_by_dimension(run.door, x, scores, self.pa)


@compiled
def walk_by_dimension(door: Door, x: Matrix, scores: Scores, pa: float) -> None:
    for i in range(len(x)):
        j = integer(door, len(x))
        k = another(door, len(x), j)
        for d in range(x.shape[1]):
            if uniform(door) >= pa:
                before = x[i, d]
                x[i, d] += uniform(door) * (x[j, d] - x[k, d])
                score = evaluate(door, x[i])
                if better(door, scores[i], score):
                    x[i, d] = before
                else:
                    scores[i] = score
