"""The moves of the water cycle algorithm. Row 0 is the sea; the rivers follow, then the streams."""

import math

import numpy as np

from algorithms.core.door import Door, box
from suites.compiled.draws import uniform, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import add_up, blocks

SEA = 0


def share_streams(crowding: Vector, streams: int) -> Integers:
    """How many streams the sea and each river get, from their distances and the first stream's."""
    lack = crowding.max() - crowding
    lack = lack if lack.any() else np.ones_like(lack)
    shares = np.floor(streams * lack / math.fsum(lack) + 0.5).astype(np.int64)
    shares = np.maximum(np.sort(shares[:-1])[::-1], 1)
    while shares.sum() > streams:
        shares[np.flatnonzero(shares > 1)[-1]] -= 1
    shares[SEA] += streams - shares.sum()
    return shares


@compiled
def flow(door: Door, x: Matrix, leaders: Integers, rivers: int, moved: Matrix) -> None:
    """Move each point up to twice the way to its leader; the sea's streams keep to that line."""
    lower, upper = box(door)
    for i in range(1, len(x)):
        own, leader, share = x[i], x[leaders[i]], uniform(door)
        straight = i > rivers and leaders[i] == SEA
        for d in blocks(own.size):
            r = share if straight else uniforms(door)
            moved[i][d] = min(upper[d], max(lower[d], own[d] + 2 * r * (leader[d] - own[d])))


@inlined
def _distance(a: Vector, b: Vector) -> float:
    total = 0.0
    for d in blocks(a.size):
        total += (a[d] - b[d]) ** 2
    return math.sqrt(add_up(total))


@compiled
def rain(
    door: Door, x: Matrix, leaders: Integers, rivers: int, d_max: float, chance: float
) -> None:
    """Redraw the streams of each river that evaporates, and those that have reached the sea."""
    lower, upper = box(door)
    evaporates = False
    for i in range(1 + rivers, len(x)):
        if leaders[i] == SEA:
            evaporates = _distance(x[i], x[SEA]) < d_max
        elif leaders[i] != leaders[i - 1]:
            evaporates = _distance(x[leaders[i]], x[SEA]) < d_max or uniform(door) < chance
        if evaporates:
            for d in blocks(lower.size):
                x[i][d] = lower[d] + uniforms(door) * (upper[d] - lower[d])
