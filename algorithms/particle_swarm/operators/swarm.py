"""The flight of a particle swarm."""

from typing import NamedTuple

from algorithms.core.door import Door, Score, Scores, better, box, evaluate
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, copy
from suites.compiled.draws import coarse_uniforms
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.lanes import Block, Lanes, blocks, where


class Swarm(NamedTuple):
    """The particles' positions, velocities and personal bests."""

    x: Matrix
    v: Matrix
    scores: Scores
    best_x: Matrix
    best_scores: Scores
    limit: Vector

    @classmethod
    def start(cls, run: Run, population: int, velocity_limit: float) -> "Swarm":
        """Uniform positions, and velocities uniform within `velocity_limit` of each range."""
        x, scores = run.start(population)
        limit = velocity_limit * (run.upper - run.lower)
        v = run.rng.uniform(-limit, limit, x.shape)
        return cls(x, v, scores, x.copy(), scores.copy(), limit)


@inlined
def move(door: Door, x: Vector, v: Vector, d: Block, velocity: Lanes, limit: Lanes) -> None:
    """Limit the velocity and add it to x. Where that leaves the box, the velocity becomes 0."""
    lower, upper = box(door)
    velocity = min(max(velocity, -limit), limit)
    position = x[d] + velocity
    x[d] = position
    v[d] = where((position < lower[d]) | (position > upper[d]), 0.0, velocity)


@inlined
def steer(
    door: Door,
    x: Vector,
    v: Vector,
    own: Vector,
    social: Vector,
    limit: Vector,
    w: float,
    c1: float,
    c2: float,
) -> None:
    """Move one particle, drawn towards its `own` best point and the `social` one."""
    for d in blocks(x.size):
        velocity = (
            w * v[d]
            + c1 * coarse_uniforms(door) * (own[d] - x[d])
            + c2 * coarse_uniforms(door) * (social[d] - x[d])
        )
        move(door, x, v, d, velocity, limit[d])


@inlined
def remember(
    door: Door, x: Vector, score: Score, best_x: Matrix, best_scores: Scores, i: int, leader: int
) -> int:
    """Make `x` the best point of particle `i` if it is strictly better, and give the leader."""
    if better(door, score, best_scores[i]):
        copy(x, best_x[i])
        best_scores[i] = score
        if better(door, score, best_scores[leader]):
            return i
    return leader


@compiled
def fly(door: Door, swarm: Swarm, w: float, c1: float, c2: float) -> None:
    """One generation of PSO. The particles move in turn, so each sees the leader as it then is."""
    x, v, scores, best_x, best_scores, limit = swarm
    leader = best_of(door, best_scores)
    for i in range(len(x)):
        steer(door, x[i], v[i], best_x[i], best_x[leader], limit, w, c1, c2)
        scores[i] = evaluate(door, x[i])
        leader = remember(door, x[i], scores[i], best_x, best_scores, i, leader)
