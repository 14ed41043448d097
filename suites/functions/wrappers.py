"""Kernels that change the point before another kernel sees it, or the value after."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from suites.compiled.draws import normal
from suites.compiled.jit import Integers, Matrix, Vector
from suites.compiled.kernel import BoundKernel, Callee, Context, call, kernel
from suites.compiled.lane_types import WIDTH
from suites.compiled.lanes import block_at, blocks, floor, where

_PANEL = 4 * WIDTH


def _padded(values: ArrayLike, size: int) -> Vector:
    """`size` values in each row, and zeros up to a whole number of panels."""
    padded = np.zeros((*np.shape(values)[:-1], size + -size % _PANEL))
    padded[..., :size] = values
    return padded


@kernel
def _shifted(
    x: Vector,
    context: Context,
    inner: Callee,
    origin: Vector,
    scale: float,
    anchor: Vector,
    z: Vector,
) -> float:
    first = 0
    for i in blocks(x.size):
        j = block_at(first)
        z[j] = (x[i] - origin[j]) * scale + anchor[j]
        first += WIDTH
    return call(inner, z[: x.size], context)


def shifted(
    inner: BoundKernel, origin: Vector, anchor: ArrayLike = 0.0, scale: float = 1.0
) -> BoundKernel:
    """inner((x - origin) scale + anchor)."""
    size = len(origin)
    return _shifted.bind(
        inner, _padded(origin, size), float(scale), _padded(anchor, size), _padded(0.0, size)
    )


@kernel
def _rotated(
    x: Vector,
    context: Context,
    inner: Callee,
    origin: Vector,
    panels: Vector,
    anchor: Vector,
    z: Vector,
    size: int,
) -> float:
    """Lanes run over z, so each sum keeps its order. Four blocks at once hide the adder's delay."""
    row = block_at(0)
    for first in range(0, size, _PANEL):
        a = b = c = d = 0.0
        for i in range(x.size):
            step = x[i] - origin[i]
            a += step * panels[row]
            b += step * panels[row + WIDTH]
            c += step * panels[row + 2 * WIDTH]
            d += step * panels[row + 3 * WIDTH]
            row = row + _PANEL
        j = block_at(first)
        z[j] = a + anchor[j]
        z[j + WIDTH] = b + anchor[j + WIDTH]
        z[j + 2 * WIDTH] = c + anchor[j + 2 * WIDTH]
        z[j + 3 * WIDTH] = d + anchor[j + 3 * WIDTH]
    return call(inner, z[:size], context)


def rotated(
    inner: BoundKernel, matrix: Matrix, origin: ArrayLike = 0.0, anchor: ArrayLike = 0.0
) -> BoundKernel:
    """inner((x - origin) M + anchor), for the row vector x. M need not be square."""
    rows, size = matrix.shape
    panels = _padded(matrix, size).reshape(rows, -1, _PANEL).swapaxes(0, 1).ravel()
    return _rotated.bind(
        inner, _padded(origin, rows), panels, _padded(anchor, size), _padded(0.0, size), size
    )


@kernel
def _snapped(x: Vector, context: Context, inner: Callee, centre: Vector, z: Vector) -> float:
    for i in blocks(x.size):
        half = floor(2 * abs(x[i]) + 0.5) * 0.5
        z[i] = where(abs(x[i] - centre[i]) < 0.5, x[i], where(x[i] < 0, -half, half))
    return call(inner, z, context)


def snapped(inner: BoundKernel, centre: Vector) -> BoundKernel:
    """Round each coordinate that is 0.5 or more from `centre` to a half, ties away from zero."""
    return _snapped.bind(inner, centre, np.empty(len(centre)))


@kernel
def _rounded(
    x: Vector, context: Context, inner: Callee, places: Integers, ends: Matrix, z: Vector
) -> float:
    for i in blocks(x.size):
        z[i] = x[i]
    for i in places:
        z[i] = min(max(np.rint(x[i]), ends[0, i]), ends[1, i]) + 0.0
    return call(inner, z, context)


def rounded(inner: BoundKernel, places: Sequence[int], lower: Vector, upper: Vector) -> BoundKernel:
    """Round the coordinates at `places` as `Problem.rounded` does."""
    ends = np.array([np.ceil(lower), np.floor(upper)])
    return _rounded.bind(inner, np.array(places), ends, np.empty(len(lower)))


@kernel
def _noisy(x: Vector, context: Context, inner: Callee, strength: float) -> float:
    return call(inner, x, context) * (1 + strength * abs(normal(context)))


def noisy(inner: BoundKernel, strength: float) -> BoundKernel:
    """inner(x) (1 + strength |N|), with a new standard normal N at each evaluation."""
    return _noisy.bind(inner, float(strength))


@kernel
def _biased(x: Vector, context: Context, inner: Callee, bias: float) -> float:
    return call(inner, x, context) + bias


def biased(inner: BoundKernel, bias: float) -> BoundKernel:
    """inner(x) + bias."""
    return _biased.bind(inner, float(bias))
