"""The non-dominated sorting genetic algorithm II."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import Algorithm
from algorithms.core.door import Door
from algorithms.core.parameters import Probability, Range
from algorithms.core.run import Run
from algorithms.multiobjective.operators.breeding import polynomial_mutation, tournament
from algorithms.multiobjective.operators.pool import Pool
from algorithms.operators.selection import copy
from algorithms.operators.simulated_binary import simulated_binary
from suites.compiled.draws import uniform
from suites.compiled.jit import Matrix, compiled


@dataclass(frozen=True)
class NSGAII(Algorithm):
    """Parents and children compete together, by front and then by crowding distance.

    `pm` is the probability that a coordinate mutates; by default, one over the dimension. Of two
    points the less violating dominates. Our choices: each tournament draws its two members afresh,
    and points that violate equally are compared by their objectives.
    """

    single_objective, multi_objective, constraint_handling = False, True, "own"
    citation = (
        "Deb, Pratap, Agarwal and Meyarivan (2002), "
        "IEEE Transactions on Evolutionary Computation 6, 182-197"
    )

    population: Annotated[int, Range(2)] = 100
    pc: Probability = 0.9
    eta_c: Annotated[float, Range(0, 1e6)] = 20.0
    pm: Probability | None = None
    eta_m: Annotated[float, Range(0, 1e6)] = 20.0

    def search(self, run: Run) -> None:
        n, pm = self.population, 1 / run.dim if self.pm is None else self.pm
        # Children come in pairs, so an odd population has one that is never evaluated.
        pool = Pool(run, 2 * n + n % 2)
        parents, standing, children = pool.x[:n], pool.standing[:n], pool.x[n:]
        pool.start(n)
        pool.keep(pool.ranking(n, n))
        while run.evaluations < run.budget:
            run.record_diversity(parents)
            breed(run.door, parents, standing, self.pc, self.eta_c, pm, self.eta_m, children)
            pool.score(n, 2 * n)
            pool.keep(pool.ranking(2 * n, n))
        pool.hand_over(n)


@compiled
def breed(
    door: Door,
    parents: Matrix,
    standing: Matrix,
    pc: float,
    eta_c: float,
    pm: float,
    eta_m: float,
    children: Matrix,
) -> None:
    for i in range(len(children)):
        copy(parents[tournament(door, standing)], children[i])
    for i in range(0, len(children), 2):
        if uniform(door) < pc:
            simulated_binary(door, children[i], children[i + 1], eta_c)
    for i in range(len(children)):
        polynomial_mutation(door, children[i], pm, eta_m)
