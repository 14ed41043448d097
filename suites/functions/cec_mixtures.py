"""The hybrid and composition functions of the CEC suites from 2014 on (Liang, Qu and Suganthan)."""

from collections.abc import Sequence

import numpy as np

from suites.compiled.elementary import exp
from suites.compiled.jit import Integers, Matrix, Vector
from suites.compiled.kernel import BoundKernel, Context, call, kernel
from suites.compiled.lane_types import WIDTH
from suites.compiled.lanes import add_up, block_at, indices, lane, sqrt, where

_AT_THE_CENTRE = 1e99
"""The weight that stands for 1 / 0."""


@kernel
def _hybrid(x: Vector, context: Context, parts: Integers, edges: Integers) -> float:
    total = 0.0
    for k in range(parts.size):
        total += call(parts[k], x[edges[k] : edges[k + 1]], context)
    return total


def hybrid(parts: Sequence[BoundKernel], sizes: Sequence[int]) -> BoundKernel:
    """The sum of the parts, each of which takes the next so many coordinates."""
    return _hybrid.bind(list(parts), np.cumsum([0, *sizes]))


@kernel
def _composition(
    x: Vector,
    context: Context,
    parts: Integers,
    centres: Vector,
    decays: Vector,
    scales: Vector,
    biases: Vector,
) -> float:
    """A lane for each part."""
    each = block_at(0)
    distances = 0 * decays[each]
    for i in range(x.size):
        distances += (x[i] - centres[block_at(WIDTH * i)]) ** 2
    weights = where(distances == 0, _AT_THE_CENTRE, exp(distances * decays[each]) / sqrt(distances))
    used = indices(each) < parts.size
    weights = where(used, weights, 0.0)
    if add_up(weights) == 0:
        weights = where(used, 1.0, weights)
    shares, total = weights / add_up(weights), 0.0
    for k in range(parts.size):
        total += lane(shares, k) * (scales[k] * call(parts[k], x, context) + biases[k])
    return total


def composition(
    parts: Sequence[BoundKernel],
    centres: Matrix,
    widths: Sequence[float],
    scales: Sequence[float],
    biases: Sequence[float],
) -> BoundKernel:
    """A mean of up to eight scaled and biased parts, weighted by nearness to their centres."""
    decays, lanes = np.zeros(WIDTH), np.zeros((centres.shape[1], WIDTH))
    lanes[:, : len(parts)] = centres.T
    decays[: len(parts)] = -1 / (2 * centres.shape[1] * np.square(widths))
    return _composition.bind(
        list(parts), lanes.ravel(), decays, np.array(scales, float), np.array(biases, float)
    )
