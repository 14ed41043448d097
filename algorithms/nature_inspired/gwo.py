"""The grey wolf optimiser."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import WORST, Door, Scores, better
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.nature_inspired.operators.herd import Herd, time_left
from algorithms.operators.selection import copy
from suites.compiled.draws import coarse_uniforms
from suites.compiled.jit import Matrix, compiled
from suites.compiled.lanes import blocks


@dataclass(frozen=True)
class GWO(ScoredAlgorithm):
    """Each wolf moves to the mean of three points, one near each of the pack's three leaders.

    It follows Mirjalili's MATLAB program, whose leaders are not the three best points so far: a
    leader that is replaced is forgotten, not moved down, and one not yet set stands at the origin.
    Stray coordinates are clipped, and a falls from 2 to 0 over the budget.
    """

    citation = "Mirjalili, Mirjalili and Lewis (2014), Advances in Engineering Software 69, 46-61"

    population: Annotated[int, Range(1)] = 30

    def search(self, run: Run) -> None:
        pack = Herd(run, self.population)
        leaders, leader_scores = np.zeros((3, run.dim)), np.full(3, WORST)
        while True:
            choose_leaders(run.door, pack.x, pack.scores, leaders, leader_scores)
            hunt(run.door, pack.x, leaders, 2 * time_left(run, self.population))
            pack.evaluate()


@compiled
def choose_leaders(
    door: Door, x: Matrix, scores: Scores, leaders: Matrix, leader_scores: Scores
) -> None:
    """A wolf replaces the first leader that it beats, unless it ties with one before that."""
    for i in range(len(x)):
        for k in range(len(leaders)):
            if better(door, scores[i], leader_scores[k]):
                copy(x[i], leaders[k])
                leader_scores[k] = scores[i]
            if not better(door, leader_scores[k], scores[i]):
                break


@compiled
def hunt(door: Door, x: Matrix, leaders: Matrix, a: float) -> None:
    for i in range(len(x)):
        for d in blocks(x.shape[1]):
            total = 0.0
            for k in range(3):
                step = a * (2 * coarse_uniforms(door) - 1)  # Eq. (3.3)
                distance = abs(2 * coarse_uniforms(door) * leaders[k][d] - x[i][d])  # Eq. (3.5)
                total += leaders[k][d] - step * distance  # Eq. (3.6)
            x[i][d] = total / 3  # Eq. (3.7)
