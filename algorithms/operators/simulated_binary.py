"""Simulated binary crossover, in the bounded form of Deb's C code."""

from algorithms.core.door import Door, box
from suites.compiled.draws import uniforms
from suites.compiled.elementary import power
from suites.compiled.jit import Vector, compiled, inlined
from suites.compiled.lanes import Lanes, blocks, where

_LEAST_GAP = 1e-14


@inlined
def _spread(room: Lanes, gap: Lanes, draw: Lanes, eta: float) -> Lanes:
    """How far a child lies from its parents' middle, given the `room` on its side."""
    scaled = draw * (2.0 - power(1.0 + 2.0 * room / gap, -(eta + 1)))
    return 0.5 * gap * power(where(scaled <= 1.0, scaled, 1.0 / (2.0 - scaled)), 1 / (eta + 1))


@compiled
def simulated_binary(door: Door, a: Vector, b: Vector, eta: float) -> None:
    """Cross `a` and `b` in place, each coordinate with probability 0.5."""
    lower, upper = box(door)
    for d in blocks(a.size):
        low, high, draw = min(a[d], b[d]), max(a[d], b[d]), uniforms(door)
        gap, middle = high - low, 0.5 * (low + high)
        below = max(lower[d], middle - _spread(low - lower[d], gap, draw, eta))
        above = min(upper[d], middle + _spread(upper[d] - high, gap, draw, eta))
        coins = uniforms(door)
        crossed, swapped = (coins < 0.5) & (gap > _LEAST_GAP), coins < 0.25
        a[d] = where(crossed, where(swapped, above, below), a[d])
        b[d] = where(crossed, where(swapped, below, above), b[d])
