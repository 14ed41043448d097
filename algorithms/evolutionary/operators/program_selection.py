"""The choice of parents in Elsayed's program of GA-MPC for CEC 2011. Members are ranks, from 0.

It has two slips that the paper lacks. Together they give about one triple in thirty the same member
as its first and second parent, which lets the population contract.
"""

from algorithms.core.door import Door
from suites.compiled.draws import integer, uniform
from suites.compiled.jit import Integers, compiled, inlined


@compiled
def held_tournaments(door: Door, population: int, third: int, winners: Integers) -> int:
    """Fill `winners`, and give the third entrant that the next call begins with.

    The first slip: a tournament of two still counts the third entrant of the last one of three.
    """
    for k in range(winners.size):
        if uniform(door) < 0.5:
            third = integer(door, population)
        winners[k] = min(integer(door, population), integer(door, population), third)
    return third


@inlined
def _in_order(a: int, b: int, c: int) -> tuple[int, int, int]:
    best, worst = min(a, b, c), max(a, b, c)
    return best, a + b + c - best - worst, worst


@inlined
def _neither(door: Door, population: int, a: int, b: int) -> int:
    drawn = a
    while (drawn == a) | (drawn == b):
        drawn = integer(door, population)
    return drawn


@compiled
def replace_repeats_once(door: Door, population: int, parents: Integers) -> None:
    """Put each triple in order, and draw its repeats again from the population.

    The second slip: the first two are compared only once, so (a, a, a) mostly ends as (a, a, c).
    """
    for k in range(0, parents.size, 3):
        a, b, c = _in_order(parents[k], parents[k + 1], parents[k + 2])
        if a == b:
            a, b, c = _in_order(a, _neither(door, population, a, c), c)
        if b == c:
            a, b, c = _in_order(a, b, _neither(door, population, a, b))
        parents[k], parents[k + 1], parents[k + 2] = a, b, c
