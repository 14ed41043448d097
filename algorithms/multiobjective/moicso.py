"""The multi-objective integrated cuckoo search optimiser."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.door import Door
from algorithms.core.parameters import Range
from algorithms.core.pareto import dominates, score_all
from algorithms.core.run import Run
from algorithms.multiobjective.operators.pool import Pool
from algorithms.multiobjective.operators.sorting import CROWDING
from algorithms.operators.differential import NONE_FORCED, rand_1_bin
from algorithms.operators.integrated_cuckoo import IntegratedCuckoo, levy_children, walk_children
from algorithms.operators.levy import mantegna_sigma
from algorithms.operators.selection import copy
from suites.compiled.jit import Integers, Matrix, compiled


@dataclass(frozen=True)
class MOICSO(IntegratedCuckoo, Algorithm):
    """ICSO with its groups split by crowding distance alone, as in step 4.1 of Table 4.

    The parameters and the choices are those of `icso`. Further choices: distances are taken within
    each front; a child replaces its parent only if it dominates it; of two points the less
    violating dominates. There is no archive, so the front is often smaller than the population.
    """

    single_objective, multi_objective, constraint_handling = False, True, "own"
    citation = "Qi et al. (2021), PeerJ Computer Science 7, e370"

    population: Annotated[int, Range(4)] = 100

    def search(self, run: Run) -> None:
        door, n, sigma = run.door, self.population, mantegna_sigma(self.beta)
        pool = Pool(run, n)
        pool.start(n)
        x, scores = pool.x, pool.scores
        children, results = np.empty_like(x), np.empty_like(scores)
        widest = float(np.max(run.upper - run.lower))
        while run.progress < 1:
            run.record_diversity(x)
            split, step = self.schedule(self.population, widest, run.progress)
            order = pool.ranking(n, n, by=CROWDING)

            levy_children(door, x, order[:split], step, self.beta, sigma, children[:split])
            walk_children(door, x, order[split:], self.pa, children[split:])
            compete(door, x, scores, order, children, results)
            differential_phase(door, x, scores, order, self.f, self.cr, children, results)
        pool.hand_over(n)


@compiled
def compete(
    door: Door, x: Matrix, scores: Matrix, parents: Integers, children: Matrix, results: Matrix
) -> None:
    """Evaluate a child for each of `parents`; it replaces that parent if it dominates it."""
    score_all(door, children[: parents.size], results)
    for k in range(parents.size):
        if dominates(results[k], scores[parents[k]]):
            copy(children[k], x[parents[k]])
            copy(results[k], scores[parents[k]])


@compiled
def differential_phase(
    door: Door,
    x: Matrix,
    scores: Matrix,
    order: Integers,
    f: float,
    cr: float,
    children: Matrix,
    results: Matrix,
) -> None:
    """Eq. (9) and Table 2, member by member."""
    for k in range(order.size):
        rand_1_bin(door, x, order[k], f, cr, NONE_FORCED, children[0])
        compete(door, x, scores, order[k : k + 1], children, results)
