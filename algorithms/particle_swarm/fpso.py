"""Frankenstein's particle swarm optimisation."""

import itertools
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.selection import challenge
from algorithms.particle_swarm.operators.steps import VelocityLimit
from algorithms.particle_swarm.operators.swarm import Swarm, move
from suites.compiled.draws import integer, shuffle, uniforms
from suites.compiled.jit import Integers, compiled, inlined
from suites.compiled.lanes import blocks

# A particle's list of neighbours begins with itself and the two on the ring, which are never cut.
_KEPT = 3


@dataclass(frozen=True)
class FPSO(ScoredAlgorithm):
    """A fully informed swarm whose links are cut, from all of them down to a ring.

    The cutting takes about `topology_span` generations, and the fall of w `inertia_span`. For a
    population of N these are 4 N and 4 N^2 unless given. Neither depends on the budget: with the
    defaults w takes 864,000 evaluations to fall, so on less give a shorter `inertia_span`.

    The schedules follow a third-party program, not the paper itself. The velocity rule and
    `phi` are unconfirmed. Our choices: the default spans, population and velocity limit; a stray
    coordinate is clipped and loses its velocity.
    """

    citation = (
        "Montes de Oca, Stützle, Birattari and Dorigo (2009), "
        "IEEE Trans. Evol. Comput. 13, 1120-1132"
    )

    population: Annotated[int, Range(_KEPT)] = 60
    phi: NonNegative = 4.0
    w: NonNegative = 0.9
    final_w: NonNegative = 0.4
    topology_span: Annotated[int, Range(1)] | None = None
    inertia_span: Annotated[int, Range(1)] | None = None
    velocity_limit: VelocityLimit = 0.5

    def search(self, run: Run) -> None:
        n = self.population
        swarm = Swarm.start(run, n, self.velocity_limit)
        neighbours, counts, order = all_links(n), np.full(n, n), np.arange(n)
        period = max((self.topology_span or 4 * n) // max(n - _KEPT, 1), 1)
        inertia_span, cuts = self.inertia_span or 4 * n * n, n - 2
        for generation in itertools.count(1):
            run.record_diversity(swarm.x)
            w = self.w + (self.final_w - self.w) * min(generation / inertia_span, 1.0)
            informed_flight(run.door, swarm, neighbours, counts, w, self.phi)
            if cuts > 1 and generation % period == 0:
                cut_links(run.door, neighbours, counts, cuts, order)
                cuts -= 1


def all_links(population: int) -> Integers:
    """Each particle's neighbours: the one before it, itself, and then the rest round the ring."""
    return (np.arange(population)[:, None] + np.arange(-1, population - 1)) % population


@compiled
def informed_flight(
    door: Door, swarm: Swarm, neighbours: Integers, counts: Integers, w: float, phi: float
) -> None:
    """Pull each particle towards the personal bests of the first `counts` of its `neighbours`."""
    for i in range(len(swarm.x)):
        x, v = swarm.x[i], swarm.v[i]
        for d in blocks(x.size):
            pull = 0.0
            for k in range(counts[i]):
                pull += uniforms(door) * (swarm.best_x[neighbours[i, k]][d] - x[d])
            move(door, x, v, d, w * v[d] + phi / counts[i] * pull, swarm.limit[d])
        challenge(door, swarm.best_x, swarm.best_scores, i, x)


@inlined
def _forget(neighbours: Integers, counts: Integers, i: int, other: int) -> None:
    counts[i] -= 1
    for k in range(_KEPT, counts[i]):
        if neighbours[i, k] == other:
            neighbours[i, k] = neighbours[i, counts[i]]


@compiled
def cut_links(
    door: Door, neighbours: Integers, counts: Integers, cuts: int, order: Integers
) -> None:
    """In random order, particles each lose a link that is not on the ring, until `cuts` are cut."""
    while cuts:
        shuffle(door, order)
        for k in range(order.size):
            i = order[k]
            if cuts and counts[i] > _KEPT:
                other = neighbours[i, _KEPT + integer(door, counts[i] - _KEPT)]
                _forget(neighbours, counts, i, other)
                _forget(neighbours, counts, other, i)
                cuts -= 1
