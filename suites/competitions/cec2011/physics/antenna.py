"""P09: a ring of twelve antennas, in which opposite ones have opposite phases.

The field is linear in I cos(beta) and I sin(beta), so one table serves all points. It would be real
but for the error in the official pi. Its imaginary part, about 1e-9, counts only in the nulls.
"""

import cmath
import math

import numpy as np

from suites.compiled.elementary import cos, sin
from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import blocks, indices, lane, largest, where, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

# Its error alone parts the first sample from the last, and so decides whether either is a peak.
_PI = 3.141592654
_PAIRS, _WEIGHTS, _SAMPLES = 6, 12, 300
_DEGREES = 360 / (_SAMPLES - 1)
# The pattern holds the samples, with a cyclic neighbour at each end, then both parts of two nulls.
_NULLS, _PADDED = _SAMPLES + 2, 312


@inlined
def _lobes(pattern: Vector) -> tuple[int, float]:
    """The first place of the largest sample, and the second highest peak, or -1 without one."""
    top = place = highest = second = -1.0
    for k in blocks(_SAMPLES):
        here, neighbour = pattern[k + 1], max(pattern[whole(k)], pattern[whole(k) + 2])
        place, top = where(here > top, indices(k) + 1, place), max(top, here)
        peak = where(here > neighbour, here, -1.0)
        second, highest = max(second, min(highest, peak)), max(highest, peak)
    first, main, side = _SAMPLES, -1.0, largest(second)
    for i in range(8):
        side, main = max(side, min(main, lane(highest, i))), max(main, lane(highest, i))
        first = min(first, int(lane(place, i)) if lane(top, i) == largest(top) else _SAMPLES)
    return max(first, 1), side


@inlined
def _half_width(pattern: Vector, main: int, direction: int) -> float:
    """Degrees from the main lobe to the next dip. The end samples are never dips."""
    room = _SAMPLES - 1 - main if direction > 0 else main - 2
    for distance in range(1, min(room, _SAMPLES // 2) + 1):
        k = main + direction * distance
        if pattern[k] < pattern[k + direction] and pattern[k] < pattern[k - direction]:
            return distance * _DEGREES
    return 180.0


@kernel
def _pattern_cost(x: Vector, table: Vector) -> float:
    weights, pattern = scratch(_WEIGHTS), scratch(_PADDED)
    for n in blocks(_PAIRS):
        phase = x[n + _PAIRS] * _PI / 180
        weights[n], weights[n + _PAIRS] = x[n] * cos(phase), x[n] * sin(phase)
    for block in blocks(_PADDED):
        k = whole(block)
        field = 0.0
        for m in range(_WEIGHTS):
            field += weights[m] * table[k + m * _PADDED]
        pattern[k] = abs(field)
    main, side = _lobes(pattern)
    if side < 0:
        return math.inf
    nulls = 0.0
    for i in (_NULLS, _NULLS + 2):
        nulls += math.sqrt(pattern[i] ** 2 + pattern[i + 1] ** 2)
    width = _half_width(pattern, main, 1) + _half_width(pattern, main, -1)
    miss = abs((main - 1) * _DEGREES - 180)
    cost = 20 * math.log10(side / pattern[main]) + max(0.0, width - 80) + nulls / pattern[main]
    return cost + (miss if miss >= 5 else 0.0)


def _responses(direction: float) -> Matrix:
    """The field that a unit of each weight sends in a direction: real parts, then imaginary."""
    places = [2 * _PI * n / 12 for n in range(12)]
    waves = [cmath.exp(6j * (math.cos(direction - at) - math.cos(_PI - at))) for at in places]
    near, far = np.array(waves).reshape(2, _PAIRS)
    field = np.r_[near + far, 1j * (near - far)]
    return np.array([field.real, field.imag])


def antenna() -> Problem:
    samples = [_responses(k * _DEGREES * _PI / 180)[0] for k in range(_SAMPLES)]
    # The official code takes the nulls' directions as radians.
    rows = np.vstack([samples[-1], *samples, samples[0], _responses(50), _responses(120)])
    table = np.pad(rows, ((0, _PADDED - len(rows)), (0, 0))).T
    return Problem(
        objective=CompiledObjective(_pattern_cost.bind(table.ravel())),
        lower=np.repeat([0.2, -180], _PAIRS),
        upper=np.repeat([1, 180], _PAIRS),
    )
