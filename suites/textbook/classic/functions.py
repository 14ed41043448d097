"""The ten classical functions of fixed size, and their constants (Yao, Liu and Lin 1999)."""

import math

import numpy as np

from suites.compiled.jit import Matrix, Vector
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, indices, only

_GRID = np.array([-32.0, -16, 0, 16, 32])
FOXHOLES = np.tile(_GRID, 5), np.repeat(_GRID, 5)
KOWALIK = (
    [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246],
    1 / np.array([0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16]),
)
_DEPTHS = [1, 1.2, 3, 3.2]
HARTMANN_3 = (
    _DEPTHS,
    [[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]],
    [
        [0.3689, 0.1170, 0.2673],
        [0.4699, 0.4387, 0.7470],
        [0.1091, 0.8732, 0.5547],
        [0.03815, 0.5743, 0.8828],
    ],
)
_SHEKEL_CENTRES = [
    [4, 4, 4, 4],
    [1, 1, 1, 1],
    [8, 8, 8, 8],
    [6, 6, 6, 6],
    [3, 7, 3, 7],
    [2, 9, 2, 9],
    [5, 5, 3, 3],
    [8, 1, 8, 1],
    [6, 2, 6, 2],
    [7, 3.6, 7, 3.6],
]
_SHEKEL_WIDTHS = [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5]


def hartmann_6(disputed: float) -> tuple[object, ...]:
    """The constants in six dimensions, one of which has two values in print."""
    steepness = [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
    ]
    centres = [
        [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
        [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
        [0.2348, disputed, 0.3522, 0.2883, 0.3047, 0.6650],
        [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
    ]
    return _DEPTHS, steepness, centres


def shekel_wells(count: int) -> tuple[Matrix, Vector]:
    return np.array(_SHEKEL_CENTRES)[:count], np.array(_SHEKEL_WIDTHS)[:count]


@kernel
def foxholes(x: Vector, across: Vector, up: Vector) -> float:
    total = 0.0
    for j in blocks(across.size):
        total += only(j, 1 / (indices(j) + 1 + (x[0] - across[j]) ** 6 + (x[1] - up[j]) ** 6))
    return 1 / (1 / 500 + add_up(total))


@kernel
def kowalik(x: Vector, a: Vector, b: Vector) -> float:
    total = 0.0
    for i in blocks(a.size):
        model = x[0] * (b[i] ** 2 + b[i] * x[1]) / (b[i] ** 2 + b[i] * x[2] + x[3])
        total += only(i, (a[i] - model) ** 2)
    return add_up(total)


@kernel
def camel(x: Vector) -> float:
    a, b = x[0], x[1]
    return 4 * a**2 - 2.1 * a**4 + a**6 / 3 + a * b - 4 * b**2 + 4 * b**4


@kernel
def branin(x: Vector) -> float:
    valley = x[1] - 5.1 / (4 * math.pi**2) * x[0] ** 2 + 5 / math.pi * x[0] - 6
    return valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(x[0]) + 10


@kernel
def goldstein_price(x: Vector) -> float:
    a, b = x[0], x[1]
    first = 19 - 14 * a + 3 * a**2 - 14 * b + 6 * a * b + 3 * b**2
    second = 18 - 32 * a + 12 * a**2 + 48 * b - 36 * a * b + 27 * b**2
    return (1 + (a + b + 1) ** 2 * first) * (30 + (2 * a - 3 * b) ** 2 * second)


@kernel
def hartmann(x: Vector, depths: Vector, steepness: Matrix, centres: Matrix) -> float:
    total = 0.0
    for i in range(depths.size):
        distance = 0.0
        for j in range(x.size):
            distance += steepness[i, j] * (x[j] - centres[i, j]) ** 2
        total -= depths[i] * math.exp(-distance)
    return total


@kernel
def shekel(x: Vector, centres: Matrix, widths: Vector) -> float:
    total = 0.0
    for i in range(widths.size):
        distance = 0.0
        for j in range(x.size):
            distance += (x[j] - centres[i, j]) ** 2
        total -= 1 / (distance + widths[i])
    return total
