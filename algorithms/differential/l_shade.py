"""Success-history based adaptive DE with linear reduction of the population."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.differential.operators.current_to_pbest import MidwayAlgorithm
from algorithms.differential.operators.memory import FROZEN, Memory, lehmer
from algorithms.differential.operators.population import (
    ArchiveRate,
    Population,
    Size,
    nearest,
    planned_size,
)


@dataclass(frozen=True)
class LSHADE(MidwayAlgorithm):
    """DE/current-to-pbest/1/bin that learns F and CR, while its population shrinks to four.

    It starts with 18 members a dimension unless `population` is given. The parameters are those
    of Tanabe's C++ program. A stray coordinate goes `midway` from its parent to the bound. As in
    the paper, a full archive drops entries at random, and a frozen slot of CR stays frozen; the
    program overwrites old entries, and thaws a slot when it is next written.

    The paper has no constraints. Our choice: a success weighs by its fall in violation if it has
    one, and else by its fall in the objective.
    """

    citation = "Tanabe and Fukunaga (2014), IEEE Congress on Evolutionary Computation, 1658-1665"

    population: Size | None = None
    p: Probability = 0.11
    memory: Annotated[int, Range(1)] = 6
    archive_rate: ArchiveRate = 2.6

    def search(self, run: Run) -> None:
        first_size = self.population or 18 * run.dim
        population = Population(run, first_size, self.archive_rate, self.bounds)
        memory_f, memory_cr = Memory(self.memory, 0.5), Memory(self.memory, 0.5)
        while True:
            population.draw_parameters(memory_f, memory_cr)
            population.current_to_pbest(population.elite(self.p))
            f, cr, gains = population.select()
            if mean_f := lehmer(f, gains, 0.0, 0.0):
                memory_f.write(mean_f)
                frozen = memory_cr.due == FROZEN
                memory_cr.write(FROZEN if frozen else lehmer(cr, gains, 0.0, FROZEN))
            population.shrink(nearest(planned_size(first_size, run.progress)))
            population.archive.drop_at_random(nearest(self.archive_rate * population.size))
