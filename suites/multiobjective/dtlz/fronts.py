"""The true fronts of DTLZ."""

import numpy as np

from suites.compiled.jit import Matrix, Vector
from suites.functions.fronts import POINTS, along

# The ranges in which no point is dominated. The second is open on the left, so is rounded up there.
_DTLZ7_PIECES = ((0.0, 0.2514118361), (0.631626531, 0.8594008566))


def triangle() -> Matrix:
    """The front of DTLZ1."""
    steps = 99
    i, j = np.triu_indices(steps + 1)
    return np.column_stack([i, j - i, steps - j]) / (2 * steps)


def _quarter_circle(count: int) -> Matrix:
    sines = np.sin(np.linspace(0, np.pi / 2, count))
    return np.column_stack([sines[::-1], sines])


def octant() -> Matrix:
    """The front of DTLZ2 to DTLZ4, in rings of latitude."""
    steps = 88
    rings = [np.array([[0.0, 0.0, 1.0]])]
    for radius, height in _quarter_circle(steps + 1)[:-1]:
        ring = radius * _quarter_circle(round(steps * radius) + 1)
        rings.append(np.column_stack([ring, np.full(len(ring), height)]))
    return np.vstack(rings)


def arc() -> Matrix:
    """The front of DTLZ5 and DTLZ6."""
    return _quarter_circle(POINTS)[:, [0, 0, 1]] * np.sqrt([0.5, 0.5, 1])


def four_patches() -> Matrix:
    """The front of DTLZ7, in rows of equal f1."""

    def drop(f: Vector) -> Vector:
        return f * (1 + np.sin(3 * np.pi * f))

    def row(f1: Vector) -> Matrix:
        # Where the front is steep in f1, the rows lie closer, and so each needs fewer points.
        steepness = np.hypot(1, (drop(f1 + 1e-6) - drop(f1)) / 1e-6)
        f2 = along(lambda f: drop(f) / steepness, _DTLZ7_PIECES, step)
        return np.column_stack([np.full(len(f2), f1), f2, 6 - drop(f1) - drop(f2)])

    step = 0.0167
    return np.vstack([row(f1) for f1 in along(drop, _DTLZ7_PIECES, step)])
