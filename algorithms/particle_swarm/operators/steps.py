"""The steps of one particle."""

import itertools
from collections.abc import Iterator
from typing import Annotated, TypeAlias

from algorithms.core.door import Door, better, box
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.operators.selection import copy
from algorithms.particle_swarm.operators.swarm import Swarm, steer
from suites.compiled.jit import Integers, Vector, inlined
from suites.compiled.lanes import Block, Lanes, anywhere, blocks

VelocityLimit: TypeAlias = Annotated[float, Range(0, 100)]
StrayLimit: TypeAlias = Annotated[int, Range(0, 1e4)]
Weights: TypeAlias = tuple[float, float, float]
"""w, c1 and c2."""


@inlined
def advance(door: Door, swarm: Swarm, i: int, social: Vector, by: Weights) -> None:
    """Make the move of PSO, with `social` for the swarm's best point."""
    steer(door, swarm.x[i], swarm.v[i], swarm.best_x[i], social, swarm.limit, *by)


@inlined
def record(door: Door, swarm: Swarm, i: int) -> bool:
    """Make a scored position the particle's personal best, if it is strictly better."""
    improves = better(door, swarm.scores[i], swarm.best_scores[i])
    if improves:
        copy(swarm.x[i], swarm.best_x[i])
        swarm.best_scores[i] = swarm.scores[i]
    return improves


@inlined
def roam(swarm: Swarm, i: int, d: Block, velocity: Lanes) -> None:
    """Limit the velocity and add it to the position, with no regard to the box."""
    velocity = min(max(velocity, -swarm.limit[d]), swarm.limit[d])
    swarm.v[i][d] = velocity
    swarm.x[i][d] = swarm.x[i][d] + velocity


@inlined
def is_due(door: Door, x: Vector, absences: Integers, i: int, stray_limit: int) -> bool:
    """Whether to evaluate a roaming particle: it is in the box, or has been outside for too long.

    Without the limit, a swarm that stayed outside would never spend its budget.
    """
    lower, upper = box(door)
    outside = False
    for d in blocks(x.size):
        outside |= anywhere(~((x[d] >= lower[d]) & (x[d] <= upper[d])))
    absences[i] = absences[i] + 1 if outside and absences[i] < stray_limit else 0
    return absences[i] == 0


def roaming_inertia(run: Run, population: int, first: float, final: float) -> Iterator[float]:
    """A falling w for each generation of a swarm whose particles are not evaluated outside the box.

    It follows the evaluations or the generations that the budget would pay for, whichever is
    further on: a swarm too lively to stay in the box spends little, and must still calm down.
    """
    for generation in itertools.count(1):
        progress = max(run.evaluations, generation * population) / run.budget
        yield first + (final - first) * min(progress, 1.0)
