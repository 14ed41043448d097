"""Cuckoo search."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.core.run import Run
from algorithms.cuckoo.operators.phases import Nests


@dataclass(frozen=True)
class CS(ScoredAlgorithm):
    """Cuckoo search: Lévy flights scaled by the distance from the best nest, then a random walk.

    It follows Yang's program, not the paper, which rebuilds the worst nests. So `pa` is the
    probability that a coordinate stays in the walk, one r serves all nests, stray coordinates are
    clipped, and an egg that ties with its nest replaces it.
    """

    citation = "Yang and Deb (2009), Nature and Biologically Inspired Computing, 210-214"

    population: Annotated[int, Range(2)] = 25
    pa: Probability = 0.25
    alpha: NonNegative = 0.01
    beta: Annotated[float, Range(0.3, 1.99)] = 1.5

    def pa_at(self, progress: float) -> float:
        """The pa of a generation that begins when this share of the budget is spent."""
        return self.pa

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        nests = Nests(run.door, x, scores, self.alpha, self.beta)
        while True:
            run.record_diversity(x)
            pa = self.pa_at(run.progress)
            nests.levy_flights()
            nests.discovery(pa)
