"""The archive and the moves of the dragonfly algorithm, as in Mirjalili's code, version 1.0."""

import numpy as np

from algorithms.core.door import Door, box
from algorithms.multiobjective.operators.sorting import FRONT, before
from algorithms.operators.levy import levy_steps, mantegna_sigma
from suites.compiled.draws import uniform, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import active, add_up, anywhere, blocks, where
from suites.compiled.memory import address_of, scratch, words_at

_SEGMENTS = 20
_AT_A_TIME = 128
_BETA = 1.5
_SIGMA = mantegna_sigma(_BETA)


@compiled
def first_front(scores: Matrix, standing: Matrix, order: Integers) -> int:
    """Move the first front to the start of `order`, each score once, and give its size."""
    size = 1
    for i in range(1, order.size):
        if standing[order[i], FRONT] == 0 and before(scores, order[size - 1], order[i], 0):
            order[size] = order[i]
            size += 1
    return size


def densities(scores: Matrix) -> Vector:
    """For each member, how many lie within a twentieth of the range in every objective."""
    f, density = scores[:, 1:].T.copy(), np.empty(len(scores))
    _count_close(f, np.empty(len(f)), density)
    return density


@compiled
def _count_close(f: Matrix, reach: Vector, density: Vector) -> None:
    for k in range(len(f)):
        low = high = f[k, 0]
        for i in range(density.size):
            low, high = min(low, f[k, i]), max(high, f[k, i])
        reach[k] = (high - low) / _SEGMENTS
    for i in range(density.size):
        count = 0.0
        for j in blocks(density.size):
            close = active(j)
            for k in range(len(f)):
                close = close & (abs(f[k][j] - f[k, i]) < reach[k])
            count += where(close, 1.0, 0.0)
        density[i] = max(add_up(count), 1.0)


@compiled
def roulette(door: Door, weights: Vector) -> int:
    """An index, drawn in proportion to its weight."""
    total = 0.0
    for i in range(weights.size):
        total += weights[i]
    mark, passed = uniform(door) * total, 0.0
    for i in range(weights.size - 1):
        passed += weights[i]
        if mark < passed:
            return i
    return weights.size - 1


@compiled
def thin(door: Door, density: Vector, size: int) -> None:
    """Set densities to 0, one at a time by roulette, until `size` are left."""
    for _ in range(density.size - size):
        density[roulette(door, density)] = 0.0


@inlined
def _near(a: Vector, b: Vector, radius: Vector) -> bool:
    for d in blocks(a.size):  # noqa: SIM110
        if anywhere(abs(a[d] - b[d]) > radius[d]):
            return False
    return True


@inlined
def _is_neighbour(a: Vector, b: Vector, radius: Vector) -> bool:
    for d in blocks(a.size):
        gap = abs(a[d] - b[d])
        if anywhere(((gap > radius[d]) | (gap == 0.0)) & active(d)):
            return False
    return True


@inlined
def _neighbours(x: Matrix, v: Matrix, i: int, radius: Vector, sums: Matrix) -> int:
    """Count the neighbours of `i`, and sum their positions and their steps."""
    count, found = 0, words_at(address_of(scratch(_AT_A_TIME)), _AT_A_TIME)
    for d in blocks(radius.size):
        sums[0][d] = sums[1][d] = 0.0
    for first in range(0, len(x), _AT_A_TIME):
        listed = 0
        for j in range(first, min(first + _AT_A_TIME, len(x))):
            found[listed] = j
            listed += _is_neighbour(x[i], x[j], radius)
        count += listed
        for d in blocks(radius.size):
            positions, steps = sums[0][d], sums[1][d]
            for k in range(listed):
                positions += x[found[k]][d]
                steps += v[found[k]][d]
            sums[0][d], sums[1][d] = positions, steps
    return count


@compiled
def fly(
    door: Door, x: Matrix, v: Matrix, food: Vector, enemy: Vector, progress: float, work: Matrix
) -> None:
    """Move each dragonfly in turn. `work` has three rows."""
    (lower, upper), radius, sums = box(door), work[2], work[:2]
    for d in blocks(radius.size):
        radius[d] = (upper[d] - lower[d]) * (0.25 + 2 * progress)
    inertia, weight = 0.9 - 0.7 * progress, max(0.0, 0.1 - 0.2 * progress)
    appetite = 2 * uniform(door)
    for i in range(len(x)):
        count = _neighbours(x, v, i, radius, sums)
        fed, hunted = _near(x[i], food, radius), _near(x[i], enemy, radius)
        for d in blocks(radius.size):
            own, step, limit = x[i][d], v[i][d], (upper[d] - lower[d]) / 10
            alignment = sums[1][d] / count if count > 1 else step
            cohesion = sums[0][d] / count - own if count > 1 else 0.0 * own
            separation = -count * cohesion
            if fed:
                distraction = (enemy[d] + own) * (1.0 if hunted else 0.0)
                swarming = separation + alignment + cohesion + distraction
                step = inertia * step + weight * swarming + appetite * (food[d] - own)
            elif count > 1:
                step = inertia * step + uniforms(door) * alignment
                step += uniforms(door) * cohesion + uniforms(door) * separation
            else:
                own, step = own + 0.01 * levy_steps(door, _BETA, _SIGMA) * own, 0.0 * own
            step = min(limit, max(-limit, step))
            x[i][d], v[i][d] = min(upper[d], max(lower[d], own + step)), step
