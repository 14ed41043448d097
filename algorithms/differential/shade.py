"""Success-history based adaptive DE."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from algorithms.core.door import Door
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.differential.operators.current_to_pbest import MidwayAlgorithm, choose_pair, cross
from algorithms.differential.operators.memory import FROZEN, Memory, lehmer, mean
from algorithms.differential.operators.population import ArchiveRate, Population, Size, nearest
from suites.compiled.draws import integer, uniform
from suites.compiled.jit import Integers, Matrix, Vector, compiled


@dataclass(frozen=True)
class SHADE(MidwayAlgorithm):
    """JADE with a memory of several centres of F and CR, learnt from successes weighed by gain.

    `form: program` is Tanabe's C++ program, version 1.1.1: D slots, an archive of twice the
    population in which new entries overwrite old ones, p = 0.1, and the Lehmer mean of CR. If all
    successes had a CR of 0, so do all that draw the slot until it is next written.

    `form: paper` is version 1.0: 100 slots, an archive of the population's size that drops entries
    at random, the arithmetic mean of CR, and for each trial its own share from 2/N up to p = 0.2.

    In both, a stray coordinate goes `midway` from its parent to the bound.
    """

    citation = "Tanabe and Fukunaga (2013), IEEE Congress on Evolutionary Computation, 71-78"

    population: Size = 100
    form: Literal["program", "paper"] = "program"
    p: Probability | None = None
    memory: Annotated[int, Range(1)] | None = None
    archive_rate: ArchiveRate | None = None

    def search(self, run: Run) -> None:
        if self.form == "program":
            self._search_as_program(run, *self._settings(0.1, run.dim, 2.0))
        else:
            self._search_as_paper(run, *self._settings(0.2, 100, 1.0))

    def _settings(self, p: float, slots: int, archive_rate: float) -> tuple[float, int, float]:
        """The values that were given, and the form's own for the rest."""
        return (
            p if self.p is None else self.p,
            self.memory or slots,
            archive_rate if self.archive_rate is None else self.archive_rate,
        )

    def _search_as_program(self, run: Run, p: float, slots: int, archive_rate: float) -> None:
        population = Population(run, self.population, archive_rate, self.bounds)
        memory_f, memory_cr = Memory(slots, 0.5), Memory(slots, 0.5)
        while True:
            population.draw_parameters(memory_f, memory_cr)
            population.current_to_pbest(population.elite(p))
            f, cr, gains = population.select()
            population.archive.overwrite_at_random(nearest(archive_rate * population.size))
            if mean_f := lehmer(f, gains, 0.0, 0.0):
                memory_f.write(mean_f)
                memory_cr.write(lehmer(cr, gains, 0.0, FROZEN))

    def _search_as_paper(self, run: Run, p: float, slots: int, archive_rate: float) -> None:
        population = Population(run, self.population, archive_rate, self.bounds)
        memory_f, memory_cr = Memory(slots, 0.5), Memory(slots, 0.5)
        while True:
            population.draw_parameters(memory_f, memory_cr)
            population.make_trials(current_to_random_pbest, p)
            f, cr, gains = population.select()
            population.archive.drop_at_random(nearest(archive_rate * population.size))
            if mean_f := lehmer(f, gains, 0.0, 0.0):
                memory_f.write(mean_f)
                memory_cr.write(mean(cr, gains))


@compiled
def current_to_random_pbest(
    door: Door,
    x: Matrix,
    order: Integers,
    archive: Matrix,
    f: Vector,
    cr: Vector,
    midway: bool,
    trials: Matrix,
    p: float,
) -> None:
    """Eq. (20): each trial takes its leader from its own number of the best, from 2 up to p N."""
    for i in range(order.size):
        elite = math.floor(2.5 + uniform(door) * max(p * order.size - 2, 0.0))
        leader = x[order[integer(door, elite)]]
        pair = choose_pair(door, x, order, archive, i)
        cross(door, x[order[i]], leader, pair, f[i], 1.0, cr[i], midway, trials[i])
