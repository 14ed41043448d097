"""The points that a multi-objective algorithm selects among."""

import math

import numpy as np

from algorithms.core.pareto import score_all
from algorithms.core.run import Run
from algorithms.multiobjective.operators.sorting import FRONT, crowd, find_fronts, rank
from algorithms.operators.selection import copy
from suites.compiled.jit import Integers, Matrix, compiled


class Pool:
    """Rows of points, scores and standings. Most methods work on the first `count` of them."""

    def __init__(self, run: Run, size: int) -> None:
        self._run = run
        self.x, self.scores = np.zeros((size, run.dim)), np.zeros((size, 1 + run.objectives))
        self.standing = np.zeros((size, 2))
        self._order, self._work = np.arange(size), np.empty((2, size + 1), dtype=np.int64)
        self._columns = np.empty((1 + run.objectives, size))
        self._spare = np.empty((size, max(run.dim, 1 + run.objectives)))

    def start(self, count: int) -> None:
        """Draw and score a first population. Equal sizes start from equal points."""
        self.x[:count] = self._run.sample(count)
        self.score(0, count)

    def score(self, start: int, stop: int) -> None:
        score_all(self._run.door, self.x[start:stop], self.scores[start:stop])

    def fronts(self, count: int) -> Integers:
        """Find the fronts. Gives their members, front by front and each by its scores."""
        order = self._order[:count]
        find_fronts(self.scores, self.standing, order, self._work, self._columns)
        return order

    def ranking(self, count: int, needed: int, by: int = FRONT, end: float = math.inf) -> Integers:
        """The best `needed` members, by their standing from the column `by` on."""
        order = self.fronts(count)
        crowd(self.scores, self.standing, order, end, needed, self._work[0])
        rank(self.standing, by, order, needed, self._work)
        return order[:needed]

    def keep(self, members: Integers) -> None:
        """Move `members` to the first rows."""
        for rows in (self.x, self.scores, self.standing):
            _gather(rows, members, self._spare)

    def hand_over(self, count: int) -> None:
        """Give the run the points that its front is drawn from."""
        self._run._front.hand_over(self.x[:count], self.scores[:count])


@compiled
def _gather(rows: Matrix, members: Integers, spare: Matrix) -> None:
    for i in range(members.size):
        copy(rows[members[i]], spare[i])
    for i in range(members.size):
        copy(spare[i][: rows.shape[1]], rows[i])
