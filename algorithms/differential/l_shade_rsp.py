"""L-SHADE with rank-based selective pressure."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.door import Door
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.differential.operators.current_to_pbest import MidwayAlgorithm, choose_leader, cross
from algorithms.differential.operators.memory import FROZEN, Memory, lehmer
from algorithms.differential.operators.population import (
    LEAST_SIZE,
    TIE_SUCCEEDS,
    ArchiveRate,
    Population,
    Size,
    planned_size,
)
from algorithms.differential.operators.stages import stage_at
from algorithms.operators.selection import another
from suites.compiled.draws import integer
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined


@dataclass(frozen=True)
class LSHADERSP(MidwayAlgorithm):
    """jSO that prefers good members for its difference, and whose elite's share rises to `p`.

    It starts with 75 D^(2/3) members unless `population` is given. All `memory` slots learn, and
    one more always gives 0.9. A stray coordinate goes `midway` from its parent to the bound.

    It follows Stanovov's C++ program: a tie is a success of no weight, a mean that does not exist
    counts as 0.5, a frozen slot stays frozen, and the archive has room for at least four. The
    program enters a new stage in mid-generation; we wait for the next generation.
    """

    citation = "Stanovov, Akhmedova and Semenkin (2018), IEEE Congress on Evolutionary Computation"

    population: Size | None = None
    p: Probability = 0.17
    memory: Annotated[int, Range(1)] = 5
    archive_rate: ArchiveRate = 1.0

    def search(self, run: Run) -> None:
        first_size = self.population or math.floor(75 * run.dim ** (2 / 3))
        population = Population(run, first_size, self.archive_rate, self.bounds)
        memory_f, memory_cr = Memory(self.memory, 0.3, 0.9), Memory(self.memory, 0.8, 0.9)
        archived = math.floor(self.archive_rate * first_size)
        while True:
            stage = stage_at(run.progress)
            elite = max(2, math.floor(self.p * (1 + run.progress) / 2 * population.size))
            population.draw_parameters(memory_f, memory_cr, stage.most_f, stage.least_cr)
            population.make_trials(current_to_pbest_by_rank, elite, stage.pull, stage.apart)
            f, cr, gains = population.select(TIE_SUCCEEDS)
            population.archive.overwrite_at_random(archived)
            if f.size:
                memory_f.blend(lehmer(f, gains, 1e-6, 0.5))
                if memory_cr.due == FROZEN or not np.count_nonzero(cr):
                    memory_cr.write(FROZEN)
                else:
                    memory_cr.blend(lehmer(cr, gains, 1e-6, 0.5))
            population.shrink(math.floor(planned_size(first_size, run.progress)))
            left = (1 - run.progress) * self.archive_rate * (first_size - LEAST_SIZE)
            archived = max(LEAST_SIZE, math.floor(left))
            population.archive.drop_last(archived)


@inlined
def by_rank(door: Door, size: int) -> int:
    """A rank k, with the weight `size` - k: so often is k the lesser of two among 0, ..., size."""
    first = integer(door, size + 1)
    return min(first, another(door, size + 1, first))


@compiled
def current_to_pbest_by_rank(
    door: Door,
    x: Matrix,
    order: Integers,
    archive: Matrix,
    f: Vector,
    cr: Vector,
    midway: bool,
    trials: Matrix,
    elite: int,
    pull: float,
    apart: bool,
) -> None:
    """The pair is drawn by rank, and differs from the leader, though not from the member itself."""
    size = order.size
    for i in range(size):
        a = b = leader = choose_leader(door, elite, i, apart)
        while a == leader:
            a = by_rank(door, size)
        while b in (leader, a):
            b = by_rank(door, size)
        entry = integer(door, len(archive) + size)
        pair = x[order[a]], archive[entry] if entry < len(archive) else x[order[b]]
        cross(door, x[order[i]], x[order[leader]], pair, f[i], pull, cr[i], midway, trials[i])
