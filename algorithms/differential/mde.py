"""Modified differential evolution for constrained problems."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.door import (
    BoundRule,
    Door,
    Rules,
    Scores,
    better,
    evaluate_all,
    objective_of,
)
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy, three_others
from suites.compiled.draws import integer, uniform, uniforms
from suites.compiled.jit import Matrix, compiled
from suites.compiled.lanes import blocks, indices, where


@dataclass(frozen=True)
class MDE(Algorithm):
    """DE in which each parent has several `children`, drawn towards the best member and itself.

    The best child meets its parent under the feasibility rules, or with probability Sr by the
    objective alone. Sr falls from `sr` to `final_sr` over the first third of the budget.

    Our choices: stray coordinates are redrawn; under the feasibility rules, on a tie the parent
    stays.
    """

    citation = "Mezura-Montes, Velázquez-Reyes and Coello Coello (2006), IEEE CEC, 25-32"
    constraint_handling = "own"

    population: Annotated[int, Range(4)] = 30
    children: Annotated[int, Range(1)] = 5
    cr: Probability = 0.9
    f_alpha: Annotated[float, Range(0, 2)] = 0.8
    f_beta: Annotated[float, Range(0, 2)] = 0.1
    sr: Probability = 0.55
    final_sr: Probability = 0.025
    bounds: BoundRule = "redraw"

    def rules(self) -> Rules:
        return Rules(self.bounds)

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        children = np.empty((self.population * self.children, run.dim))
        results = np.empty(len(children), complex)
        while True:
            run.record_diversity(x)
            sr = self.sr + (self.final_sr - self.sr) * min(3 * run.progress, 1.0)
            breed(run.door, x, scores, self.f_alpha, self.f_beta, self.cr, children)
            select(run.door, x, scores, sr, children, results)


@compiled
def breed(
    door: Door, x: Matrix, scores: Scores, alpha: float, beta: float, cr: float, children: Matrix
) -> None:
    """Cross each parent with mutants c + alpha (best - b) + beta (parent - a) of three others."""
    best, brood = x[best_of(door, scores)], len(children) // len(x)
    for i in range(len(x)):
        for k in range(i * brood, (i + 1) * brood):
            a, b, c = three_others(door, len(x), i)
            forced = integer(door, best.size)
            for d in blocks(best.size):
                mutant = x[c][d] + alpha * (best[d] - x[b][d]) + beta * (x[i][d] - x[a][d])
                mutates = (uniforms(door) < cr) | (indices(d) == forced)
                children[k][d] = where(mutates, mutant, x[i][d])


@compiled
def select(
    door: Door, x: Matrix, scores: Scores, sr: float, children: Matrix, results: Scores
) -> None:
    """Evaluate the children, and let the best of each brood meet its parent."""
    evaluate_all(door, children, results)
    brood = len(children) // len(x)
    for i in range(len(x)):
        k = i * brood + best_of(door, results[i * brood : (i + 1) * brood])
        if uniform(door) < sr:
            wins = objective_of(results[k]) <= objective_of(scores[i])
        else:
            wins = better(door, results[k], scores[i])
        if wins:
            copy(children[k], x[i])
            scores[i] = results[k]
