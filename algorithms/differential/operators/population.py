"""The ranked population of an adaptive DE, with its archive and its work arrays."""

import math
from collections.abc import Callable
from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from algorithms.core.door import Door, Scores, better, evaluate_all
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.differential.operators.archive import Archive
from algorithms.differential.operators.current_to_pbest import current_to_pbest
from algorithms.differential.operators.memory import Memory, draw_parameters, gain
from algorithms.operators.selection import copy, rank
from suites.compiled.jit import Integers, Matrix, Vector, compiled

LEAST_SIZE = 4
Size: TypeAlias = Annotated[int, Range(LEAST_SIZE)]
ArchiveRate: TypeAlias = Annotated[float, Range(0, 100)]

# What becomes of a trial point that ties with its parent.
TIE_LOSES, TIE_REPLACES, TIE_SUCCEEDS = range(3)


def nearest(value: float) -> int:
    """Round halves up, as the authors' programs do."""
    return math.floor(value + 0.5)


def planned_size(first_size: int, progress: float) -> float:
    """The size of a population that shrinks evenly to four over the budget."""
    return first_size + (LEAST_SIZE - first_size) * progress


class Successes(NamedTuple):
    """The F, CR and gain of each trial point that succeeded."""

    f: Vector
    cr: Vector
    gains: Vector


class Population:
    """Members stay in their rows; a ranking lists the rows of those that are left, best first."""

    def __init__(self, run: Run, size: int, archive_rate: float, bounds: str) -> None:
        self._run, self._door, self._midway = run, run.door, bounds == "midway"
        self._x, self._scores = run.start(size)
        self._trials, self._results = np.empty_like(self._x), np.empty_like(self._scores)
        self._f, self._cr, self._gains = np.empty((3, size))
        self.size, self._order = size, np.arange(size)
        room = math.ceil((archive_rate + 1) * size) + LEAST_SIZE
        self.archive = Archive(run.door, room, run.dim)
        rank(run.door, self._scores, self._order)
        run.record_diversity(self._x)

    def elite(self, p: float) -> int:
        """How many members the best share `p` holds: at least two."""
        return max(2, nearest(p * self.size))

    def draw_parameters(
        self, memory_f: Memory, memory_cr: Memory, most_f: float = 1.0, least_cr: float = 0.0
    ) -> None:
        """Give each member its F and CR for this generation."""
        centres = memory_f.centres, memory_cr.centres
        draw_parameters(self._door, *centres, most_f, least_cr, self._f, self._cr)

    def current_to_pbest(self, elite: int, pull: float = 1.0, apart: bool = False) -> None:
        """Make the trials. `pull` scales the step to a leader; if `apart`, none leads itself."""
        self.make_trials(current_to_pbest, elite, pull, apart)

    def make_trials(self, mutation: Callable[..., None], *settings: float) -> None:
        """Make them by a kernel whose arguments begin as those of `current_to_pbest` do."""
        members = self._x, self._order, self.archive.rows[: self.archive.size]
        mutation(self._door, *members, self._f, self._cr, self._midway, self._trials, *settings)

    def select(self, tie: int = TIE_REPLACES) -> Successes:
        """Evaluate the trial points, let them replace the parents that they beat, and rank anew."""
        members, noted = (self._x, self._scores, self._order), (self._f, self._cr, self._gains)
        beaten = self.archive.rows[self.archive.size :]
        count = select(self._door, *members, self._trials, self._results, tie, beaten, *noted)
        self.archive.size += count
        if self._run.recording:
            self._run.record_diversity(self._x[self._order])
        return Successes(self._f[:count], self._cr[:count], self._gains[:count])

    def shrink(self, size: int) -> None:
        """Drop the worst members, until `size` are left."""
        if size < self.size:
            self.size, self._order = size, self._order[:size]
            self._f, self._cr = self._f[:size], self._cr[:size]


@compiled
def select(
    door: Door,
    x: Matrix,
    scores: Scores,
    order: Integers,
    trials: Matrix,
    results: Scores,
    tie: int,
    beaten: Matrix,
    f: Vector,
    cr: Vector,
    gains: Vector,
) -> int:
    """Count the successes, whose parents, F, CR and gains then lead the last four arrays."""
    evaluate_all(door, trials[: order.size], results)
    count = 0
    for i in range(order.size):
        row = order[i]
        if better(door, scores[row], results[i]):
            continue
        if tie == TIE_SUCCEEDS or better(door, results[i], scores[row]):
            copy(x[row], beaten[count])
            f[count], cr[count], gains[count] = f[i], cr[i], gain(door, scores[row], results[i])
            count += 1
        elif tie == TIE_LOSES:
            continue
        copy(trials[i], x[row])
        scores[row] = results[i]
    rank(door, scores, order)
    return count
