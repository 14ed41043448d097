"""Scalable functions with one basin."""

from suites.compiled.draws import uniform
from suites.compiled.elementary import power
from suites.compiled.jit import Vector
from suites.compiled.kernel import Context, kernel
from suites.compiled.lanes import (
    active,
    add_up,
    blocks,
    floor,
    indices,
    largest,
    multiply_up,
    only,
    where,
)


@kernel
def sphere(x: Vector) -> float:
    total = 0.0
    for i in blocks(x.size):
        total += x[i] ** 2
    return add_up(total)


@kernel
def sumsquares(x: Vector) -> float:
    total = 0.0
    for i in blocks(x.size):
        total += (indices(i) + 1) * x[i] ** 2
    return add_up(total)


@kernel
def elliptic(x: Vector, weights: Vector) -> float:
    total = 0.0
    for i in blocks(x.size):
        total += weights[i] * x[i] ** 2
    return add_up(total)


@kernel
def powers(x: Vector, first: float) -> float:
    """The exponents rise by one from `first`."""
    total = 0.0
    for i in blocks(x.size):
        total += power(abs(x[i]), indices(i) + first)
    return add_up(total)


@kernel
def schwefel12(x: Vector) -> float:
    total = partial = 0.0
    for i in range(x.size):
        partial += x[i]
        total += partial**2
    return total


@kernel
def schwefel221(x: Vector) -> float:
    most = 0.0
    for i in blocks(x.size):
        most = max(most, abs(x[i]))
    return largest(most)


@kernel
def schwefel222(x: Vector) -> float:
    total, product = 0.0, 1.0
    for i in blocks(x.size):
        total += abs(x[i])
        product *= where(active(i), abs(x[i]), 1.0)
    return add_up(total) + multiply_up(product)


@kernel
def step(x: Vector) -> float:
    total = 0.0
    for i in blocks(x.size):
        total += floor(x[i] + 0.5) ** 2
    return add_up(total)


@kernel
def noisy_quartic(x: Vector, context: Context) -> float:
    total = 0.0
    for i in blocks(x.size):
        total += (indices(i) + 1) * x[i] ** 4
    return add_up(total) + uniform(context)


@kernel
def zakharov(x: Vector) -> float:
    weighted = 0.0
    for i in blocks(x.size):
        weighted += (indices(i) + 1) * x[i]
    s = 0.5 * add_up(weighted)
    return sphere(x) + s**2 + s**4


@kernel
def rosenbrock(x: Vector) -> float:
    total = 0.0
    for i in blocks(x.size - 1):
        total += only(i, 100 * (x[i] ** 2 - x[i + 1]) ** 2 + (x[i] - 1) ** 2)
    return add_up(total)


@kernel
def powell(x: Vector) -> float:
    total = 0.0
    for i in range(0, x.size, 4):
        a, b, c, d = x[i], x[i + 1], x[i + 2], x[i + 3]
        total += (a + 10 * b) ** 2 + 5 * (c - d) ** 2 + (b - 2 * c) ** 4 + 10 * (a - d) ** 4
    return total
