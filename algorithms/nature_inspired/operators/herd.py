"""A population whose members all move, for better or worse, about the best point so far."""

import numpy as np

from algorithms.core.door import WORST, Door, Scores, better, evaluate_all
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy
from suites.compiled.jit import Matrix, Vector, compiled


class Herd:
    """The members `x`, their `scores`, and `best`, which is the origin until a value is finite."""

    def __init__(self, run: Run, size: int) -> None:
        self._run = run
        self.x, self.scores = run.start(size)
        self.best, self._best_score = np.zeros(run.dim), np.array([WORST])
        _note_best(run.door, self.x, self.scores, self.best, self._best_score)
        run.record_diversity(self.x)

    def evaluate(self) -> None:
        """Repair and evaluate all members, and note the best."""
        _evaluate(self._run.door, self.x, self.scores, self.best, self._best_score)
        self._run.record_diversity(self.x)


def time_left(run: Run, size: int) -> float:
    """The programs' 1 - t / T: the share of the budget left before the last `size` evaluations."""
    return 1 - (run.evaluations - size) / run.budget


@compiled
def _note_best(door: Door, x: Matrix, scores: Scores, best: Vector, best_score: Scores) -> None:
    i = best_of(door, scores)
    if better(door, scores[i], best_score[0]):
        copy(x[i], best)
        best_score[0] = scores[i]


@compiled
def _evaluate(door: Door, x: Matrix, scores: Scores, best: Vector, best_score: Scores) -> None:
    evaluate_all(door, x, scores)
    _note_best(door, x, scores, best, best_score)
