"""A hybrid of cuckoo search and differential evolution."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.door import Door, Scores
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.cuckoo.cs import CS
from algorithms.cuckoo.operators.phases import Nests
from algorithms.differential.de import generation
from algorithms.operators.selection import swap
from suites.compiled.draws import integer
from suites.compiled.jit import Matrix, compiled


@dataclass(frozen=True)
class CSDE(CS):
    """Each generation, a random half of the members does cuckoo search and the other half DE.

    It is rebuilt from the short account of Qi et al. (2021), and is stronger than theirs. Our
    choices: all the parameters; the halves run `cs` and `de` as they are, each among its own
    members; DE takes the odd member.
    """

    citation = (
        "Zhang, Ding and Jia (2019), "
        "Engineering Applications of Artificial Intelligence 85, 254-268"
    )

    population: Annotated[int, Range(7)] = 50
    f: Annotated[float, Range(0, 2)] = 0.8
    cr: Probability = 0.9

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        half = self.population // 2
        nests = Nests(run.door, x[:half], scores[:half], self.alpha, self.beta)
        rest, rest_scores = x[half:], scores[half:]
        trials, results = np.empty_like(rest), np.empty_like(rest_scores)
        while True:
            run.record_diversity(x)
            draw_first(run.door, x, scores, half)
            nests.levy_flights()
            nests.discovery(self.pa)
            generation(run.door, rest, rest_scores, self.f, self.cr, trials, results)


@compiled
def draw_first(door: Door, x: Matrix, scores: Scores, count: int) -> None:
    """Bring `count` members, drawn at random, to the first rows."""
    for i in range(count):
        swap(x, scores, i, i + integer(door, len(x) - i))
