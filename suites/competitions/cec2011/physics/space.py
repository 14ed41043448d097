"""Vectors in three dimensions, as tuples, which compiled code keeps in registers."""

import math
from typing import TypeAlias

from suites.compiled.jit import inlined

Triple: TypeAlias = tuple[float, float, float]


@inlined
def dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def times(k: float, a: Triple) -> Triple:
    return k * a[0], k * a[1], k * a[2]


@inlined
def mix(k: float, a: Triple, m: float, b: Triple) -> Triple:
    return k * a[0] + m * b[0], k * a[1] + m * b[1], k * a[2] + m * b[2]


@inlined
def minus(a: Triple, b: Triple) -> Triple:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@inlined
def norm(a: Triple) -> float:
    return math.sqrt(dot(a, a))


@inlined
def unit(a: Triple) -> Triple:
    return times(1 / norm(a), a)
