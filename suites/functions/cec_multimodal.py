"""The functions with many basins that the CEC suites from 2014 on brought in."""

import math

from suites.compiled.elementary import cos2pi, power, sin
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import Callee, Context, call, kernel
from suites.compiled.lanes import add_up, blocks, floor, indices, multiply_up, only, sqrt, where

SCHWEFEL_AT = 420.9687462275036
_FIRST_BOWL = 2.5


@kernel
def schwefel_folded(x: Vector) -> float:
    """Schwefel 2.26, where a coordinate beyond 500 is folded back, at a price."""
    gains = excess = 0.0
    for i in blocks(x.size):
        size = abs(x[i])
        folded = where(size > 500, 500 - (size - 500 * floor(size * 0.002)), size)
        gains += where(x[i] < 0, -folded, folded) * sin(sqrt(folded))
        excess += max(size - 500, 0.0) ** 2
    return add_up(excess * (1e-4 / x.size) - gains) + 418.9828872724338 * x.size


@kernel
def schaffer_f7(x: Vector) -> float:
    total = 0.0
    for i in blocks(x.size - 1):
        square = x[i] ** 2 + x[i + 1] ** 2
        total += sqrt(sqrt(square)) * (1 + sin(50 * power(square, 0.1)) ** 2)
    return (add_up(total) / (x.size - 1)) ** 2


@kernel
def katsuura(x: Vector, exponent: float) -> float:
    """`exponent` is 10 / D^1.2."""
    product = 1.0
    for i in blocks(x.size):
        value, gaps, weight = x[i], 0.0, 1.0
        for _ in range(32):
            value, weight = 2 * value, 0.5 * weight
            gaps += weight * abs(value - floor(value + 0.5))
        product *= 1 + (indices(i) + 1) * gaps
    return (multiply_up(product) ** exponent - 1) * (10 / x.size**2)


@inlined
def _moments(x: Vector) -> tuple[float, float]:
    """The sum and the sum of squares, term by term as in the organisers' code.

    Their roots turn a last bit into 1e-4 along the very groove that a search follows.
    """
    total = squares = 0.0
    for i in range(x.size):
        total += x[i]
        squares += x[i] * x[i]
    return total, squares


@kernel
def happy_cat(x: Vector) -> float:
    total, squares = _moments(x)
    return math.sqrt(math.sqrt(abs(squares - x.size))) + (0.5 * squares + total) / x.size + 0.5


@kernel
def hgbat(x: Vector) -> float:
    total, squares = _moments(x)
    return math.sqrt(abs(squares**2 - total**2)) + (0.5 * squares + total) / x.size + 0.5


@kernel
def ripples(x: Vector) -> float:
    """Rastrigin's function without its bowl."""
    total = 0.0
    for i in blocks(x.size):
        total += 1 - cos2pi(x[i])
    return 10 * add_up(total)


@kernel
def lunacek(x: Vector, context: Context, signs: Vector, waves: Callee, z: Vector) -> float:
    """The lower of two bowls, plus `waves`. `signs` says on which side the second bowl lies."""
    flatness = 1 - 1 / (2 * math.sqrt(x.size + 20) - 8.2)
    gap = _FIRST_BOWL + math.sqrt((_FIRST_BOWL**2 - 1) / flatness)
    first = second = 0.0
    for i in blocks(x.size):
        value = 2 * signs[i] * x[i]
        z[i] = value
        first += value**2
        second += only(i, (value + gap) ** 2)
    return min(add_up(first), x.size + flatness * add_up(second)) + call(waves, z, context)
