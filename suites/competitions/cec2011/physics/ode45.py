"""MATLAB's `ode45` as the official code calls it, on up to eight components held in lanes.

It is the pair of Dormand and Prince (1980) under the step control of Shampine and Reichelt (1997).
P04 sums over the solver's output points, so any other step control gives another function.
"""

import math
from collections.abc import Callable
from typing import Any

from suites.compiled.jit import inlined
from suites.compiled.lanes import Lanes, add_up, anywhere, largest

_END, _TOLERANCE = 0.78, 0.1
_LONGEST_STEP, _FLOOR = 0.1 * _END, 1e-6 / _TOLERANCE
_MOST_ATTEMPTS = 10_000

# The interpolant's coefficients of s, s^2, s^3 and s^4, for each stage but the second.
_INTERPOLANT = (
    (1, -183 / 64, 37 / 12, -145 / 128),
    (0, 1500 / 371, -1000 / 159, 1000 / 371),
    (0, -125 / 32, 125 / 12, -375 / 64),
    (0, 9477 / 3392, -729 / 106, 25515 / 6784),
    (0, -11 / 7, 11 / 3, -55 / 28),
    (0, 3 / 2, -4, 5 / 2),
)
_QUARTERS = tuple(
    tuple(a * s + b * s**2 + c * s**3 + d * s**4 for a, b, c, d in _INTERPOLANT)
    for s in (0.25, 0.5, 0.75)
)
_ERROR = (71 / 57600, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)


@inlined
def _blend(w: tuple[float, ...], k: tuple[Lanes, ...]) -> Lanes:
    return w[0] * k[0] + w[1] * k[1] + w[2] * k[2] + w[3] * k[3] + w[4] * k[4] + w[5] * k[5]


@inlined
def _error(y: Lanes, new: Lanes, stages: tuple[Lanes, ...], h: float) -> float:
    """The estimate of a step's relative error; infinite if the attempt overflowed."""
    errors = abs(_blend(_ERROR, stages)) / max(max(abs(y), abs(new)), _FLOOR)
    return math.inf if anywhere(errors != errors) else h * largest(errors)


@inlined
def _next_step(h: float, error: float) -> float:
    # Below 0.8^5 of the tolerance a step grows, and the longest cannot: the power is spared.
    if h == _LONGEST_STEP and error < 0.32 * _TOLERANCE:
        return h
    return h / max(0.2, 1.25 * (error / _TOLERANCE) ** 0.2)


def solver(
    slope: Callable[[Lanes, Any], Lanes],
) -> Callable[[Lanes, Any], tuple[Lanes, float, int]]:
    """Make `solve(start, data)` for y' = slope(y, data).

    It gives the last state, the sum of |y|^2 over the output points, and their number. The sum is
    infinite if the end is not reached.
    """

    @inlined
    def attempt(y: Lanes, k1: Lanes, h: float, data: Any) -> tuple[Lanes, tuple[Lanes, ...]]:
        k2 = slope(y + h * (1 / 5) * k1, data)
        k3 = slope(y + h * (3 / 40 * k1 + 9 / 40 * k2), data)
        k4 = slope(y + h * (44 / 45 * k1 - 56 / 15 * k2 + 32 / 9 * k3), data)
        rise = 19372 / 6561 * k1 - 25360 / 2187 * k2 + 64448 / 6561 * k3 - 212 / 729 * k4
        k5 = slope(y + h * rise, data)
        rise = 9017 / 3168 * k1 - 355 / 33 * k2 + 46732 / 5247 * k3 + 49 / 176 * k4
        k6 = slope(y + h * (rise - 5103 / 18656 * k5), data)
        rise = 35 / 384 * k1 + 500 / 1113 * k3 + 125 / 192 * k4 - 2187 / 6784 * k5
        new = y + h * (rise + 11 / 84 * k6)
        return new, (k1, k3, k4, k5, k6, slope(new, data))

    @inlined
    def solve(start: Lanes, data: Any) -> tuple[Lanes, float, int]:
        y, k1 = start, slope(start, data)
        h = 0.8 * _TOLERANCE**0.2 / largest(abs(k1) / max(abs(y), _FLOOR))
        t, squares, points, rejections = 0.0, y * y, 1, 0
        for _ in range(_MOST_ATTEMPTS):
            last = False
            if not rejections:
                h = min(h, _LONGEST_STEP)
                last = 1.1 * h >= _END - t
                h = _END - t if last else h
            new, stages = attempt(y, k1, h, data)
            error = _error(y, new, stages, h)
            if error > _TOLERANCE:
                h *= 0.5 if rejections else max(0.1, 0.8 * (_TOLERANCE / error) ** 0.2)
                rejections += 1
                continue
            for weights in _QUARTERS:
                squares += (y + h * _blend(weights, stages)) ** 2
            t, y, k1, squares, points = t + h, new, stages[5], squares + new * new, points + 4
            if last:
                return y, add_up(squares), points
            h, rejections = h if rejections else _next_step(h, error), 0
        return y, math.inf, points

    return solve
