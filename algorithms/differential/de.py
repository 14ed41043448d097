"""DE/rand/1/bin."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores, record_diversity, spell
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.operators.differential import rand_1_bin
from algorithms.operators.selection import succeed
from suites.compiled.draws import integer
from suites.compiled.jit import Matrix, compiled


@dataclass(frozen=True)
class DE(ScoredAlgorithm):
    """Differential evolution, DE/rand/1/bin.

    All trial points come from the old population, and one that ties with its parent replaces it.
    Our choices: stray coordinates are clipped, and the defaults are the customary values.
    """

    citation = "Storn and Price (1997), Journal of Global Optimization 11, 341-359"

    population: Annotated[int, Range(4)] = 50
    f: Annotated[float, Range(0, 2)] = 0.5
    cr: Probability = 0.9

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        trials, results = np.empty_like(x), np.empty_like(scores)
        while True:
            generations(run.door, x, scores, self.f, self.cr, trials, results)


@compiled
def generation(
    door: Door, x: Matrix, scores: Scores, f: float, cr: float, trials: Matrix, results: Scores
) -> None:
    for i in range(len(x)):
        rand_1_bin(door, x, i, f, cr, integer(door, x.shape[1]), trials[i])
    succeed(door, x, scores, trials, results)


@compiled
def generations(
    door: Door, x: Matrix, scores: Scores, f: float, cr: float, trials: Matrix, results: Scores
) -> None:
    for _ in range(spell(len(x))):
        record_diversity(door, x)
        generation(door, x, scores, f, cr, trials, results)
