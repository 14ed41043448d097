"""The true fronts of ZDT."""

from collections.abc import Callable

import numpy as np

from suites.compiled.jit import Matrix, Vector
from suites.functions.fronts import POINTS, along

# The ranges in which no point is dominated. Each but the first is open on the left, so that end
# is rounded up.
_ZDT3_PIECES = (
    (0.0, 0.0830015349),
    (0.182228729, 0.2577623634),
    (0.409313675, 0.4538821041),
    (0.618396795, 0.6525117038),
    (0.823331799, 0.8518328654),
)
_ZDT6_LEAST = 0.2807753188


def _curve(height: Callable[[Vector], Vector], *pieces: tuple[float, float]) -> Matrix:
    trial = 0.001
    f1 = along(height, pieces, trial * len(along(height, pieces, trial)) / POINTS)
    return np.column_stack([f1, height(f1)])


def convex() -> Matrix:
    """The front of ZDT1 and ZDT4."""
    return _curve(lambda f1: 1 - np.sqrt(f1), (0, 1))


def concave() -> Matrix:
    """The front of ZDT2."""
    return _curve(lambda f1: 1 - f1**2, (0, 1))


def five_pieces() -> Matrix:
    """The front of ZDT3."""
    return _curve(lambda f1: 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1), *_ZDT3_PIECES)


def short_concave() -> Matrix:
    """The front of ZDT6."""
    return _curve(lambda f1: 1 - f1**2, (_ZDT6_LEAST, 1))
