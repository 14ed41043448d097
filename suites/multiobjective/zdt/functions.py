"""The two-objective functions of Zitzler, Deb and Thiele (2000)."""

import math

from suites.compiled.elementary import cos2pi
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks


@inlined
def mean(z: Vector) -> float:
    total = 0.0
    for i in blocks(z.size):
        total += z[i]
    return add_up(total) / z.size


@kernel
def zdt1(x: Vector, f: Vector) -> float:
    g = 1 + 9 * mean(x[1:])
    f[0], f[1] = x[0], g * (1 - math.sqrt(x[0] / g))
    return 0.0


@kernel
def zdt2(x: Vector, f: Vector) -> float:
    g = 1 + 9 * mean(x[1:])
    f[0], f[1] = x[0], g * (1 - (x[0] / g) ** 2)
    return 0.0


@kernel
def zdt3(x: Vector, f: Vector) -> float:
    g = 1 + 9 * mean(x[1:])
    ratio = x[0] / g
    f[0], f[1] = x[0], g * (1 - math.sqrt(ratio) - ratio * math.sin(10 * math.pi * x[0]))
    return 0.0


@kernel
def zdt4(x: Vector, f: Vector) -> float:
    z, total = x[1:], 0.0
    for i in blocks(z.size):
        total += z[i] ** 2 - 10 * cos2pi(2 * z[i]) + 10
    g = 1 + add_up(total)
    f[0], f[1] = x[0], g * (1 - math.sqrt(x[0] / g))
    return 0.0


@kernel
def zdt6(x: Vector, f: Vector) -> float:
    g = 1 + 9 * math.sqrt(math.sqrt(mean(x[1:])))
    f[0] = 1 - math.exp(-4 * x[0]) * math.sin(6 * math.pi * x[0]) ** 6
    f[1] = g * (1 - (f[0] / g) ** 2)
    return 0.0
