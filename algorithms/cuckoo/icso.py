"""The integrated cuckoo search optimiser."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, Scores
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.operators.differential import NONE_FORCED, rand_1_bin
from algorithms.operators.integrated_cuckoo import IntegratedCuckoo, levy_children, walk_children
from algorithms.operators.levy import mantegna_sigma
from algorithms.operators.selection import challenge, compete, rank
from suites.compiled.jit import Integers, Matrix, Vector, compiled


@dataclass(frozen=True)
class ICSO(IntegratedCuckoo, ScoredAlgorithm):
    """Lévy flights for the better members, a random walk for the worse, then a DE phase for all.

    Over the budget, the low group's share falls from `low_share` to `final_low_share`, and the
    Lévy step from `step` to `final_step` of the widest range.

    The paper gives neither `pa`, here the probability that a coordinate moves, nor `beta`. Our
    other choices: the Lévy step has no factor (x - best), as Eq. (1) is written; the walk draws one
    r for a whole vector; the DE phase forces no coordinate and lets each winner in at once;
    children are clipped; on a tie the parent stays.
    """

    citation = "Qi et al. (2021), PeerJ Computer Science 7, e370"

    population: Annotated[int, Range(4)] = 50

    def search(self, run: Run) -> None:
        door, sigma = run.door, mantegna_sigma(self.beta)
        x, scores = run.start(self.population)
        children, results, order = np.empty_like(x), np.empty_like(scores), np.arange(len(x))
        widest = float(np.max(run.upper - run.lower))
        while True:
            run.record_diversity(x)
            split, step = self.schedule(self.population, widest, run.progress)
            rank(door, scores, order)
            high, low = order[:split], order[split:]

            levy_children(door, x, high, step, self.beta, sigma, children)
            compete(door, x, scores, high, children, results)
            walk_children(door, x, low, self.pa, children)
            compete(door, x, scores, low, children, results)
            differential_phase(door, x, scores, order, self.f, self.cr, children[0])


@compiled
def differential_phase(
    door: Door, x: Matrix, scores: Scores, order: Integers, f: float, cr: float, child: Vector
) -> None:
    """Eq. (9) and Table 2, member by member."""
    for k in range(order.size):
        rand_1_bin(door, x, order[k], f, cr, NONE_FORCED, child)
        challenge(door, x, scores, order[k], child)
