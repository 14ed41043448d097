"""The choice of parents in Elsayed et al. (2014). A member is named by its rank, from 0."""

from algorithms.core.door import Door
from suites.compiled.draws import integer, uniforms
from suites.compiled.jit import Integers, Vector, compiled, inlined
from suites.compiled.lanes import blocks, floor, where


@compiled
def tournaments(door: Door, population: int, pool: Vector) -> None:
    """Fill `pool` with the winners of tournaments of two or three, drawn with replacement."""
    for k in blocks(pool.size):
        third = where(uniforms(door) < 0.5, uniforms(door), 1.0)
        pool[k] = floor(population * min(min(uniforms(door), uniforms(door)), third))


@inlined
def _holds_three(pool: Vector) -> bool:
    first = second = pool[0]
    for k in range(1, pool.size):
        if second == first:
            second = pool[k]
        elif pool[k] != first and pool[k] != second:
            return True
    return False


@compiled
def triples(door: Door, population: int, pool: Vector, parents: Integers) -> None:
    """Fill `parents` from the start of `pool`, with three different members in each triple.

    A repeat is drawn again from the pool, or from the population if the pool holds too few.
    """
    varied = _holds_three(pool)
    for first in range(0, parents.size, 3):
        a = b = -1
        for k in range(first, first + 3):
            drawn = int(pool[k])
            while (drawn == a) | (drawn == b):
                drawn = int(pool[integer(door, pool.size)]) if varied else integer(door, population)
            parents[k] = drawn
            a, b = drawn, a
