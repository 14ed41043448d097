"""The whale optimisation algorithm."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.nature_inspired.operators.herd import Herd, time_left
from suites.compiled.draws import integer, uniforms
from suites.compiled.elementary import cos2pi, exp
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import blocks, lane


@dataclass(frozen=True)
class WOA(ScoredAlgorithm):
    """Each whale encircles the best point, spirals about it, or searches near other whales.

    It follows Mirjalili's MATLAB program. The spiral's l is uniform below 1, down to a limit that
    falls from -1 to -2 over the budget. A searching whale takes another random whale for each
    coordinate, which may have moved already. Accounts of the paper have l in [-1, 1], and one
    random whale. Stray coordinates are clipped once all have moved.
    """

    citation = "Mirjalili and Lewis (2016), Advances in Engineering Software 95, 51-67"

    population: Annotated[int, Range(1)] = 30

    def search(self, run: Run) -> None:
        pod = Herd(run, self.population)
        while True:
            swim(run.door, pod.x, pod.best, time_left(run, self.population))
            pod.evaluate()


@compiled
def swim(door: Door, x: Matrix, best: Vector, left: float) -> None:
    for i in range(len(x)):
        own, u = x[i], uniforms(door)
        a, c = 2 * left * (2 * lane(u, 0) - 1), 2 * lane(u, 1)  # Eqs. (2.3) and (2.4)
        if lane(u, 2) >= 0.5:
            turns = 1 - (3 - left) * u
            spiral = lane(exp(turns) * cos2pi(turns), 3)
            for d in blocks(own.size):
                own[d] = best[d] + spiral * abs(best[d] - own[d])  # Eq. (2.5)
        elif abs(a) < 1:
            for d in blocks(own.size):
                own[d] = best[d] - a * abs(c * best[d] - own[d])  # Eqs. (2.1) and (2.2)
        else:
            for j in range(own.size):
                other = x[integer(door, len(x)), j]
                own[j] = other - a * abs(c * other - own[j])  # Eqs. (2.7) and (2.8)
