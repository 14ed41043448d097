"""The diversity step and the neighbourhood search of Wang et al. (2013)."""

from dataclasses import dataclass
from typing import Annotated

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, better, evaluate
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.operators.selection import another, best_of, challenge
from algorithms.particle_swarm.operators.learning import two_others
from algorithms.particle_swarm.operators.steps import VelocityLimit, record
from algorithms.particle_swarm.operators.swarm import Swarm
from suites import InputError
from suites.compiled.draws import integer, uniform, uniforms
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks, where


@dataclass(frozen=True)
class NeighbourhoodSearch(ScoredAlgorithm):
    """The parameters that DNSPSO and DNSCLPSO share."""

    citation = "Wang, Sun, Li, Rahnamayan and Pan (2013), Information Sciences 223, 119-135"

    population: Annotated[int, Range(3)] = 40
    w: NonNegative = 0.7298
    radius: Annotated[int, Range(1)] = 2
    pr: Probability = 0.9
    pns: Probability = 0.6
    velocity_limit: VelocityLimit = 0.2

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.population <= 2 * self.radius:
            raise InputError(
                f"radius {self.radius} needs a population of at least {2 * self.radius + 1}, "
                f"not {self.population}"
            )


@inlined
def diversify(door: Door, swarm: Swarm, i: int, before: Vector, pr: float) -> bool:
    """Evaluate a particle that has moved, and its cross with where it was `before`.

    The better is its position. Gives whether that improves its personal best.
    """
    swarm.scores[i] = evaluate(door, swarm.x[i])
    for d in blocks(before.size):
        before[d] = where(uniforms(door) < pr, swarm.x[i][d], before[d])
    challenge(door, swarm.x, swarm.scores, i, before)
    return record(door, swarm, i)


@inlined
def _blend(door: Door, x: Vector, best: Vector, a: Vector, b: Vector, candidate: Vector) -> None:
    """r1 x + r2 best + r3 (a - b), with random weights that add up to 1."""
    r1, r2, r3 = uniform(door), uniform(door), uniform(door)
    scale = 1 / (r1 + r2 + r3)
    for d in blocks(x.size):
        candidate[d] = r1 * scale * x[d] + r2 * scale * best[d] + r3 * scale * (a[d] - b[d])


@inlined
def _on_ring(i: int, neighbour: int, radius: int, count: int) -> int:
    """The index of one of the 2 `radius` neighbours of `i`, counted from its far left."""
    return (i + neighbour - radius + (neighbour >= radius)) % count


@compiled
def search_neighbourhoods(
    door: Door, swarm: Swarm, radius: int, pns: float, candidates: Matrix
) -> None:
    """With probability `pns`, a particle takes the best of itself, a local and a global point."""
    x, count = swarm.x, len(swarm.x)
    leader = best_of(door, swarm.best_scores)
    for i in range(count):
        if uniform(door) >= pns:
            continue
        a = integer(door, 2 * radius)
        b = another(door, 2 * radius, a)
        a, b = _on_ring(i, a, radius, count), _on_ring(i, b, radius, count)
        _blend(door, x[i], swarm.best_x[i], x[a], x[b], candidates[0])
        a, b = two_others(door, count, i)
        _blend(door, x[i], swarm.best_x[leader], x[a], x[b], candidates[1])
        for k in range(2):
            challenge(door, x, swarm.scores, i, candidates[k])
        if record(door, swarm, i) and better(door, swarm.scores[i], swarm.best_scores[leader]):
            leader = i
