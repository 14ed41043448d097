"""Simulated binary crossover, in the bounded form of Deb's C code."""

from algorithms.core.door import Door, box
from suites.compiled.draws import uniforms
from suites.compiled.elementary import power
from suites.compiled.jit import Vector, compiled, inlined
from suites.compiled.lanes import Lanes, blocks, where, whole
from suites.compiled.memory import scratch

_LEAST_GAP = 1e-14
_AT_A_TIME = 64


@inlined
def _spread(room: Lanes, gap: Lanes, draw: Lanes, eta: float) -> Lanes:
    """How far a child lies from its parents' middle, given the `room` on its side."""
    scaled = draw * (2.0 - power(1.0 + 2.0 * room / gap, -(eta + 1)))
    return 0.5 * gap * power(where(scaled <= 1.0, scaled, 1.0 / (2.0 - scaled)), 1 / (eta + 1))


@compiled
def simulated_binary(door: Door, a: Vector, b: Vector, eta: float) -> None:
    """Cross `a` and `b` in place, each coordinate with probability 0.5."""
    lower, upper = box(door)
    # The powers are costly, so they are taken of the crossed coordinates alone, side by side.
    places, coins, draws = scratch(_AT_A_TIME), scratch(_AT_A_TIME), scratch(_AT_A_TIME)
    gaps, below, above = scratch(_AT_A_TIME), scratch(_AT_A_TIME), scratch(_AT_A_TIME)
    for first in range(0, a.size, _AT_A_TIME):
        size, count = min(_AT_A_TIME, a.size - first), 0
        for k in blocks(size):
            draws[whole(k)] = uniforms(door)
            coins[whole(k)] = uniforms(door)
        for k in range(size):
            d = first + k
            low, high = min(a[d], b[d]), max(a[d], b[d])
            places[count], draws[count], gaps[count] = k, draws[k], high - low
            below[count], above[count] = low - lower[d], upper[d] - high
            count += (coins[k] < 0.5) & (high - low > _LEAST_GAP)
        for k in blocks(count):
            below[whole(k)] = _spread(below[k], gaps[k], draws[k], eta)
            above[whole(k)] = _spread(above[k], gaps[k], draws[k], eta)
        for k in range(count):
            d, swapped = first + int(places[k]), coins[int(places[k])] < 0.25
            middle = 0.5 * (a[d] + b[d])
            low, high = max(lower[d], middle - below[k]), min(upper[d], middle + above[k])
            a[d], b[d] = (high, low) if swapped else (low, high)
