"""The functions of Deb, Thiele, Laumanns and Zitzler (2005), with three objectives.

The first two variables give the place on the front, and the others the distance g from it.
"""

import math

from suites.compiled.elementary import cos2pi, power, sin2pi
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, lane, only, with_lane
from suites.multiobjective.zdt.functions import mean


@inlined
def _rugged(z: Vector) -> float:
    total = 0.0
    for i in blocks(z.size):
        total += only(i, (z[i] - 0.5) ** 2 - cos2pi(10 * (z[i] - 0.5)) + 1)
    return 100 * add_up(total)


@inlined
def _bowl(z: Vector) -> float:
    total = 0.0
    for i in blocks(z.size):
        total += only(i, (z[i] - 0.5) ** 2)
    return add_up(total)


@inlined
def _on_sphere(f: Vector, g: float, up: float, around: float) -> float:
    """The point at the radius 1 + g, and at two angles that are given in quarter turns."""
    # A cosine is the sine of the complement, so one call gives all four, and none is below 0.
    quarters = with_lane(with_lane(with_lane(up, 1, around), 2, 1 - up), 3, 1 - around)
    sines = sin2pi(0.25 * quarters)
    level = (1 + g) * lane(sines, 2)
    f[0], f[1], f[2] = level * lane(sines, 3), level * lane(sines, 1), (1 + g) * lane(sines, 0)
    return 0.0


@inlined
def _on_arc(f: Vector, g: float, x: Vector) -> float:
    return _on_sphere(f, g, x[0], (1 + 2 * g * x[1]) / (2 * (1 + g)))


@kernel
def dtlz1(x: Vector, f: Vector) -> float:
    size = 0.5 * (1 + _rugged(x[2:]))
    f[0], f[1], f[2] = size * x[0] * x[1], size * x[0] * (1 - x[1]), size * (1 - x[0])
    return 0.0


@kernel
def dtlz2(x: Vector, f: Vector) -> float:
    return _on_sphere(f, _bowl(x[2:]), x[0], x[1])


@kernel
def dtlz3(x: Vector, f: Vector) -> float:
    return _on_sphere(f, _rugged(x[2:]), x[0], x[1])


@kernel
def dtlz4(x: Vector, f: Vector) -> float:
    return _on_sphere(f, _bowl(x[2:]), x[0] ** 100, x[1] ** 100)


@kernel
def dtlz5(x: Vector, f: Vector) -> float:
    return _on_arc(f, _bowl(x[2:]), x)


@kernel
def dtlz6(x: Vector, f: Vector) -> float:
    z, total = x[2:], 0.0
    for i in blocks(z.size):
        total += power(z[i], 0.1)
    return _on_arc(f, add_up(total), x)


@kernel
def dtlz7(x: Vector, f: Vector) -> float:
    g = 1 + 9 * mean(x[2:])
    f[0], f[1], f[2] = x[0], x[1], 3 * (1 + g)
    for j in range(2):
        f[2] -= x[j] * (1 + math.sin(3 * math.pi * x[j]))
    return 0.0
