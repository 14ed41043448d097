"""A genetic algorithm with simulated binary crossover and non-uniform mutation."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.door import Door
from algorithms.core.parameters import Range
from algorithms.evolutionary.operators.generational import GenerationalGA
from algorithms.operators.selection import copy
from algorithms.operators.simulated_binary import simulated_binary
from suites.compiled.draws import uniform
from suites.compiled.jit import Matrix, Vector, compiled


@dataclass(frozen=True)
class SBXNU(GenerationalGA):
    """A GA with simulated binary crossover, of index `eta`, and non-uniform mutation.

    Elsayed et al. (2014) give the parameters but not the loop. Our choices: the children replace
    their parents, except that the best parent displaces the worst child; the crossover has the
    bounded form of Deb's C code, which crosses half of the coordinates.
    """

    citation = "Deb and Agrawal (1995), Complex Systems 9, 115-148; Michalewicz (1992)"
    group = 2

    eta: Annotated[float, Range(0, 1e6)] = 3.0

    def cross(self, door: Door, x: Matrix, pool: Vector, children: Matrix) -> None:
        cross_pairs(door, x, pool, self.cr, self.eta, children)


@compiled
def cross_pairs(
    door: Door, x: Matrix, pool: Vector, cr: float, eta: float, children: Matrix
) -> None:
    for k in range(len(children)):
        copy(x[int(pool[k])], children[k])
    for k in range(0, len(children), 2):
        if uniform(door) < cr:
            simulated_binary(door, children[k], children[k + 1], eta)
