"""Crisscross optimisation."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.operators.crisscross import Crisscross
from suites import InputError


@dataclass(frozen=True)
class CSO(ScoredAlgorithm):
    """Crisscross optimisation: horizontal crossover between members, vertical between dimensions.

    `horizontal` and `vertical` are the paper's probabilities P1 and P2. Either at 0 leaves its
    phase out, unevaluated, which gives the paper's two ablations.

    Our choices: children are clipped; on a tie the parent stays; a child equal to its parent is
    still evaluated; vertical crossover draws a new r for each member and pair of dimensions.
    """

    citation = "Meng, Chen, Yin and Chen (2014), Knowledge-Based Systems 67, 218-229"

    population: Annotated[int, Range(2)] = 40
    horizontal: Probability = 1.0
    vertical: Probability = 0.8

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.horizontal or self.vertical):
            raise InputError("horizontal and vertical cannot both be 0: nothing would be searched")

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        crossover = Crisscross(run.door, x, scores)
        while True:
            run.record_diversity(x)
            crossover.horizontal(self.horizontal)
            crossover.vertical(self.vertical)
