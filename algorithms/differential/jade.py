"""Adaptive DE with an optional archive."""

from dataclasses import dataclass

import numpy as np

from algorithms.core.parameters import Probability
from algorithms.core.run import Run
from algorithms.differential.operators.current_to_pbest import MidwayAlgorithm
from algorithms.differential.operators.memory import Memory, lehmer, mean
from algorithms.differential.operators.population import (
    TIE_LOSES,
    ArchiveRate,
    Population,
    Size,
    nearest,
)


@dataclass(frozen=True)
class JADE(MidwayAlgorithm):
    """DE/current-to-pbest/1/bin whose centres of F and CR follow the successes at the rate `c`.

    It follows the authors' MATLAB program, as others have passed it on: a tie keeps the parent, all
    successes weigh alike, a generation without one changes nothing, and the archive holds no point
    twice. `archive_rate: 0` is JADE without an archive. A stray coordinate goes `midway` from its
    parent to the bound. The paper is reported to take 30 members up to D = 10, and 400 at D = 100.
    """

    citation = (
        "Zhang and Sanderson (2009), IEEE Transactions on Evolutionary Computation 13, 945-958"
    )

    population: Size = 100
    p: Probability = 0.05
    c: Probability = 0.1
    archive_rate: ArchiveRate = 1.0

    def search(self, run: Run) -> None:
        population = Population(run, self.population, self.archive_rate, self.bounds)
        centre_f, centre_cr, alike = Memory(1, 0.5), Memory(1, 0.5), np.ones(self.population)
        while True:
            population.draw_parameters(centre_f, centre_cr)
            population.current_to_pbest(population.elite(self.p))
            f, cr, _ = population.select(TIE_LOSES)
            if f.size:
                centre_f.blend(lehmer(f, alike, 0.0, 0.0), self.c)
                centre_cr.blend(mean(cr, alike), self.c)
                population.archive.drop_duplicates(f.size)
                population.archive.drop_at_random(nearest(self.archive_rate * population.size))
