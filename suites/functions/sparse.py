"""A rotation that skips the zeros of its matrix.

The matrices of the CEC suites from 2014 on turn small groups of coordinates among themselves, so
up to nine tenths of their entries are 0. Columns with the same rows in use form tiles of up to
eight, a lane each. Each sum is formed as in the organisers' code, and has the same bits.
"""

import itertools
from collections import defaultdict

import numpy as np
from numba import uint64
from numpy.typing import ArrayLike

from suites.compiled.jit import Integers, Matrix, Vector, inlined
from suites.compiled.kernel import BoundKernel, Callee, Context, call, kernel
from suites.compiled.lane_types import WIDTH
from suites.compiled.lanes import Lanes, block_at, blocks, whole, with_lane


@inlined
def _gather(values: Vector, places: Integers, first: int) -> Lanes:
    """Unsigned indices spare the test for a negative one."""
    lanes = values[block_at(0)]
    for k in range(WIDTH):
        lanes = with_lane(lanes, k, values[uint64(places[uint64(first + k)])])
    return lanes


@kernel
def _rotated(
    x: Vector,
    context: Context,
    inner: Callee,
    origin: Vector,
    scale: float,
    ends: Integers,
    rows: Integers,
    entries: Vector,
    places: Integers,
    factors: Vector,
    anchor: Vector,
    y: Vector,
    sums: Vector,
    z: Vector,
    size: int,
) -> float:
    """Two tiles at once hide the adder's delay; `ends` has the end of each pair in `rows`."""
    for i in blocks(x.size):
        y[whole(i)] = (x[i] - origin[whole(i)]) * scale
    step = 0
    for pair in range(ends.size):
        a = b = 0.0
        while step < ends[pair]:
            a += y[uint64(rows[uint64(step)])] * entries[block_at(WIDTH * step)]
            b += y[uint64(rows[uint64(step + 1)])] * entries[block_at(WIDTH * (step + 1))]
            step += 2
        sums[block_at(2 * WIDTH * pair)] = a
        sums[block_at(2 * WIDTH * pair + WIDTH)] = b
    for first in range(0, size, WIDTH):
        j = block_at(first)
        z[j] = _gather(sums, places, first) * factors[j] + anchor[j]
    return call(inner, z[:size], context)


def _tiles(matrix: Matrix) -> list[tuple[tuple[int, ...], list[int]]]:
    """The rows and the columns of each tile, those with most rows first."""
    groups = defaultdict(list)
    for j, column in enumerate(matrix.T):
        groups[tuple(np.flatnonzero(column).tolist())].append(j)
    return [
        (rows, groups[rows][first : first + WIDTH])
        for rows in sorted(groups, key=len, reverse=True)
        for first in range(0, len(groups[rows]), WIDTH)
    ]


def _padded(values: ArrayLike, size: int) -> Vector:
    padded = np.zeros(size + -size % WIDTH)
    padded[:size] = values
    return padded


def rotated(
    inner: BoundKernel,
    matrix: Matrix,
    origin: ArrayLike = 0.0,
    anchor: ArrayLike = 0.0,
    scale: float = 1.0,
    factors: ArrayLike = 1.0,
) -> BoundKernel:
    """inner((((x - origin) scale) M) factors + anchor), for the row vector x."""
    (dim, size), tiles = matrix.shape, _tiles(matrix)
    ends = list(itertools.accumulate(2 * len(rows) for rows, _ in tiles[::2]))
    rows, entries = np.zeros(ends[-1], dtype=np.int64), np.zeros((ends[-1], WIDTH))
    places = np.zeros(size + -size % WIDTH, dtype=np.int64)
    for k, (used, columns) in enumerate(tiles):
        steps = [0, *ends][k // 2] + k % 2 + 2 * np.arange(len(used))
        rows[steps] = used
        entries[steps, : len(columns)] = matrix[np.ix_(used, columns)]
        places[columns] = WIDTH * k + np.arange(len(columns))
    return _rotated.bind(
        inner,
        _padded(origin, dim),
        float(scale),
        np.array(ends),
        rows,
        entries.ravel(),
        places,
        _padded(factors, size),
        _padded(anchor, size),
        _padded(0.0, dim),
        np.zeros(2 * WIDTH * len(ends)),
        _padded(0.0, size),
        size,
    )
