"""The mutation of Zhang and Sanderson (2009), with binomial crossover and their bound rule."""

from dataclasses import dataclass
from typing import Literal

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Rules, box
from algorithms.operators.selection import another
from suites.compiled.draws import integer, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks, indices, where


@dataclass(frozen=True, kw_only=True)
class MidwayAlgorithm(ScoredAlgorithm):
    """An algorithm whose stray coordinates may also go `midway` from the parent to the bound."""

    bounds: Literal["midway", BoundRule] = "midway"  # type: ignore[assignment]

    def rules(self) -> Rules:
        bounds = "clip" if self.bounds == "midway" else self.bounds
        return Rules(bounds, self.constraints, self.penalty)


@inlined
def choose_leader(door: Door, elite: int, member: int, apart: bool) -> int:
    """One of the best `elite` ranks; if `apart`, not the member's own."""
    return another(door, elite, member) if apart and member < elite else integer(door, elite)


@inlined
def choose_pair(
    door: Door, x: Matrix, order: Integers, archive: Matrix, member: int
) -> tuple[Vector, Vector]:
    """Another member, and a third point from the population and the archive together."""
    a = another(door, order.size, member)
    b = integer(door, order.size + len(archive) - 2)
    b += b >= min(member, a)
    b += b >= max(member, a)
    return x[order[a]], x[order[b]] if b < order.size else archive[b - order.size]


@inlined
def cross(
    door: Door,
    own: Vector,
    leader: Vector,
    pair: tuple[Vector, Vector],
    f: float,
    pull: float,
    cr: float,
    midway: bool,
    trial: Vector,
) -> None:
    """Cross `own` with the mutant own + pull F (leader - own) + F (first - second)."""
    (lower, upper), (first, second) = box(door), pair
    forced = integer(door, own.size)
    for d in blocks(own.size):
        mutant = own[d] + f * (pull * (leader[d] - own[d]) + first[d] - second[d])
        if midway:
            mutant = where(mutant < lower[d], 0.5 * (own[d] + lower[d]), mutant)
            mutant = where(mutant > upper[d], 0.5 * (own[d] + upper[d]), mutant)
        trial[d] = where((uniforms(door) < cr) | (indices(d) == forced), mutant, own[d])


@compiled
def current_to_pbest(
    door: Door,
    x: Matrix,
    order: Integers,
    archive: Matrix,
    f: Vector,
    cr: Vector,
    midway: bool,
    trials: Matrix,
    elite: int,
    pull: float,
    apart: bool,
) -> None:
    """A trial point for each of the rows of `x` that `order` ranks."""
    for i in range(order.size):
        leader = x[order[choose_leader(door, elite, i, apart)]]
        pair = choose_pair(door, x, order, archive, i)
        cross(door, x[order[i]], leader, pair, f[i], pull, cr[i], midway, trials[i])
