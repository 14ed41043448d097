"""jSO, a descendant of L-SHADE from the CEC 2017 competition."""

import math
from dataclasses import dataclass
from typing import Annotated

from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.differential.operators.current_to_pbest import MidwayAlgorithm
from algorithms.differential.operators.memory import FROZEN, Memory, lehmer
from algorithms.differential.operators.population import (
    LEAST_SIZE,
    ArchiveRate,
    Population,
    Size,
    nearest,
    planned_size,
)
from algorithms.differential.operators.stages import stage_at


@dataclass(frozen=True)
class JSO(MidwayAlgorithm):
    """L-SHADE with limits on F and CR by stages, and a weighted step to the leader.

    It starts with 25 sqrt(D) ln D members, and at least four, unless `population` is given. A slot
    moves halfway to the successes' Lehmer mean; the last of the `memory` slots always gives 0.9,
    and loses its turn. A stray coordinate goes `midway` from its parent to the bound.

    It follows Brest's C++ program, in which the elite's share falls from `p` to half of that, and F
    starts at 0.3. Accounts of the paper have the share rising, and F starting at 0.5.
    """

    citation = (
        "Brest, Sepesy Maučec and Bošković (2017), "
        "IEEE Congress on Evolutionary Computation, 1311-1318"
    )

    population: Size | None = None
    p: Probability = 0.25
    memory: Annotated[int, Range(2)] = 5
    archive_rate: ArchiveRate = 1.0

    def search(self, run: Run) -> None:
        usual_size = nearest(25 * math.sqrt(run.dim) * math.log(run.dim))
        first_size = self.population or max(LEAST_SIZE, usual_size)
        population = Population(run, first_size, self.archive_rate, self.bounds)
        memory_f = Memory(self.memory - 1, 0.3, fixed=0.9, idle=1)
        memory_cr = Memory(self.memory - 1, 0.8, fixed=0.9, idle=1)
        elite, archived = population.elite(self.p), nearest(self.archive_rate * first_size)
        while True:
            stage = stage_at(run.progress)
            population.draw_parameters(memory_f, memory_cr, stage.most_f, stage.least_cr)
            population.current_to_pbest(elite, stage.pull, stage.apart)
            f, cr, gains = population.select()
            population.archive.overwrite_at_random(archived)
            if mean_f := lehmer(f, gains, 0.0, 0.0):
                memory_f.blend(mean_f)
                memory_cr.blend(lehmer(cr, gains, 0.0, FROZEN))
            size = nearest(planned_size(first_size, run.progress))
            if size < population.size:
                population.shrink(size)
                elite = population.elite(self.p * (1 - run.progress / 2))
                archived = math.floor(self.archive_rate * size)
                population.archive.drop_last(archived)
