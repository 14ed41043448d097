"""What the dispatch and the hydrothermal problems share: their rounding and their penalties."""

from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.lanes import Lanes, blocks, floor, whole
from suites.compiled.memory import scratch

HOURS = 24
_MOST_VARIABLES = 10 * HOURS


@inlined
def rounded(value: Lanes) -> Lanes:
    """To four decimals, with halves away from zero as in MATLAB."""
    scaled = value * 10000
    return (floor(max(scaled, 0.0) + 0.5) - floor(0.5 - min(scaled, 0.0))) / 10000


@inlined
def outside(value: Lanes, low: Lanes, high: Lanes) -> Lanes:
    """Twice the distance beyond each limit, as the official code counts it."""
    return 2 * (max(low - value, 0.0) + max(value - high, 0.0))


@inlined
def depth(value: Lanes, low: float, high: float) -> Lanes:
    """The distance from within a forbidden zone to its nearer edge."""
    return max(min(value - low, high - value), 0.0)


@inlined
def arrange(x: Vector, schedule: Matrix, units: int) -> None:
    """Round variables that go hour by hour into the ends of the rows, a row a unit."""
    values, first = scratch(_MOST_VARIABLES), schedule.shape[1] - HOURS
    for i in blocks(units * HOURS):
        values[whole(i)] = rounded(x[i])
    for unit in range(units):
        for hour in range(HOURS):
            schedule[unit][first:][hour] = values[units * hour + unit]
