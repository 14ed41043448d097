"""The sine cosine algorithm."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.nature_inspired.operators.herd import Herd
from suites.compiled.draws import coarse_uniforms
from suites.compiled.elementary import sin2pi
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import blocks, where


@dataclass(frozen=True)
class SCA(ScoredAlgorithm):
    """Each coordinate swings by a sine or a cosine times its distance from the best point.

    It follows Mirjalili's MATLAB program: the best point changes only once all members have moved,
    and the amplitude falls from 2 so that it is 0 in the last generation, which stands still.
    Stray coordinates are clipped.
    """

    citation = "Mirjalili (2016), Knowledge-Based Systems 96, 120-133"

    population: Annotated[int, Range(1)] = 30

    def search(self, run: Run) -> None:
        herd = Herd(run, self.population)
        while True:
            left = max(0.0, 1 - (run.evaluations + self.population) / run.budget)
            swing(run.door, herd.x, herd.best, 2 * left)  # Eq. (3.4)
            herd.evaluate()


@compiled
def swing(door: Door, x: Matrix, best: Vector, amplitude: float) -> None:
    """Eq. (3.3). A cosine is the sine of a quarter turn more."""
    for i in range(len(x)):
        for d in blocks(best.size):
            turn = coarse_uniforms(door) + where(coarse_uniforms(door) < 0.5, 0.0, 0.25)
            distance = abs(2 * coarse_uniforms(door) * best[d] - x[i][d])
            x[i][d] = x[i][d] + amplitude * sin2pi(turn) * distance
