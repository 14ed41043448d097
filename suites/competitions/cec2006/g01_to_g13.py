"""The first 13 functions of CEC 2006, with the constraints in the organisers' order and scale."""

import math

from suites.compiled.elementary import cos
from suites.compiled.jit import Vector
from suites.compiled.kernel import kernel
from suites.compiled.lanes import active, add_up, blocks, indices, multiply_up, only, where


@kernel
def g01(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13 = x
    g[0] = 2 * (x1 + x2) + x10 + x11 - 10
    g[1] = 2 * (x1 + x3) + x10 + x12 - 10
    g[2] = 2 * (x2 + x3) + x11 + x12 - 10
    g[3] = x10 - 8 * x1
    g[4] = x11 - 8 * x2
    g[5] = x12 - 8 * x3
    g[6] = x10 - 2 * x4 - x5
    g[7] = x11 - 2 * x6 - x7
    g[8] = x12 - 2 * x8 - x9
    concave = 5 * (x1 + x2 + x3 + x4) - 5 * (x1**2 + x2**2 + x3**2 + x4**2)
    return concave - (x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + x13)


@kernel
def g02(x: Vector, g: Vector) -> float:
    fourths, squares, weighted, volume, total = 0.0, 1.0, 0.0, 1.0, 0.0
    for i in blocks(x.size):
        square = cos(x[i]) ** 2
        fourths += only(i, square**2)
        squares *= square
        weighted += (indices(i) + 1) * x[i] ** 2
        volume *= where(active(i), x[i], 1.0)
        total += x[i]
    g[0] = 0.75 - multiply_up(volume)
    g[1] = add_up(total) - 150
    return -abs(add_up(fourths) - 2 * multiply_up(squares)) / math.sqrt(add_up(weighted))


@kernel
def g03(x: Vector, h: Vector) -> float:
    product, squares = 1.0, 0.0
    for i in range(10):
        product *= x[i]
        squares += x[i] ** 2
    h[0] = squares - 1
    return -100000 * product


@kernel
def g04(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5 = x
    u = 85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5
    v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * x3**2
    w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4
    g[0], g[1] = u - 92, -u
    g[2], g[3] = v - 110, 90 - v
    g[4], g[5] = w - 25, 20 - w
    return 5.3578547 * x3**2 + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141


@kernel
def g05(x: Vector, g: Vector, h: Vector) -> float:
    x1, x2, x3, x4 = x
    g[0] = x3 - x4 - 0.55
    g[1] = x4 - x3 - 0.55
    h[0] = 894.8 - x1 + 1000 * (math.sin(-x3 - 0.25) + math.sin(-x4 - 0.25))
    h[1] = 894.8 - x2 + 1000 * (math.sin(x3 - 0.25) + math.sin(x3 - x4 - 0.25))
    h[2] = 1294.8 + 1000 * (math.sin(x4 - 0.25) + math.sin(x4 - x3 - 0.25))
    return 3 * x1 + 0.000001 * x1**3 + 2 * x2 + (0.000002 / 3) * x2**3


@kernel
def g06(x: Vector, g: Vector) -> float:
    x1, x2 = x
    g[0] = 100 - (x1 - 5) ** 2 - (x2 - 5) ** 2
    g[1] = (x1 - 6) ** 2 + (x2 - 5) ** 2 - 82.81
    return (x1 - 10) ** 3 + (x2 - 20) ** 3


@kernel
def g07(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = x
    g[0] = 4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105
    g[1] = 10 * x1 - 8 * x2 - 17 * x7 + 2 * x8
    g[2] = 2 * x2 - 8 * x1 + 5 * x9 - 2 * x10 - 12
    g[3] = 3 * (x1 - 2) ** 2 + 4 * (x2 - 3) ** 2 + 2 * x3**2 - 7 * x4 - 120
    g[4] = 5 * x1**2 + 8 * x2 + (x3 - 6) ** 2 - 2 * x4 - 40
    g[5] = x1**2 + 2 * (x2 - 2) ** 2 - 2 * x1 * x2 + 14 * x5 - 6 * x6
    g[6] = 0.5 * (x1 - 8) ** 2 + 2 * (x2 - 4) ** 2 + 3 * x5**2 - x6 - 30
    g[7] = 6 * x2 - 3 * x1 + 12 * (x9 - 8) ** 2 - 7 * x10
    f = 45 + x1**2 + x2**2 + x1 * x2 - 14 * x1 - 16 * x2
    f += (x3 - 10) ** 2 + 4 * (x4 - 5) ** 2 + (x5 - 3) ** 2 + 2 * (x6 - 1) ** 2
    return f + 5 * x7**2 + 7 * (x8 - 11) ** 2 + 2 * (x9 - 10) ** 2 + (x10 - 7) ** 2


@kernel
def g08(x: Vector, g: Vector) -> float:
    x1, x2 = x
    g[0] = 1 + x1**2 - x2
    g[1] = 1 - x1 + (x2 - 4) ** 2
    return -(math.sin(2 * math.pi * x1) ** 3) * math.sin(2 * math.pi * x2) / (x1**3 * (x1 + x2))


@kernel
def g09(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7 = x
    g[0] = 2 * x1**2 + 3 * x2**4 + x3 + 4 * x4**2 + 5 * x5 - 127
    g[1] = 7 * x1 + 3 * x2 + 10 * x3**2 + x4 - x5 - 282
    g[2] = 23 * x1 + x2**2 + 6 * x6**2 - 8 * x7 - 196
    g[3] = 4 * x1**2 + x2**2 - 3 * x1 * x2 + 2 * x3**2 + 5 * x6 - 11 * x7
    f = (x1 - 10) ** 2 + 5 * (x2 - 12) ** 2 + x3**4 + 3 * (x4 - 11) ** 2 + 10 * x5**6
    return f + 7 * x6**2 + x7**4 - 4 * x6 * x7 - 10 * x6 - 8 * x7


@kernel
def g10(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8 = x
    g[0] = 0.0025 * (x4 + x6) - 1
    g[1] = 0.0025 * (x5 + x7 - x4) - 1
    g[2] = 0.01 * (x8 - x5) - 1
    g[3] = x1 * (100 - x6) + 833.33252 * x4 - 83333.333
    g[4] = x2 * (x4 - x7) + 1250 * (x5 - x4)
    g[5] = x3 * (x5 - x8) - 2500 * x5 + 1250000
    return x1 + x2 + x3


@kernel
def g11(x: Vector, h: Vector) -> float:
    x1, x2 = x
    h[0] = x2 - x1**2
    return x1**2 + (x2 - 1) ** 2


@kernel
def g12(x: Vector, g: Vector) -> float:
    """A point is feasible in any of 729 balls on a grid, so only the nearest one matters."""
    to_middle = to_ball = 0.0
    for i in range(3):
        to_middle += (x[i] - 5) ** 2
        to_ball += (x[i] - math.floor(min(max(x[i], 1.0), 9.0) + 0.5)) ** 2
    g[0] = to_ball - 0.0625
    return to_middle / 100 - 1


@kernel
def g13(x: Vector, h: Vector) -> float:
    x1, x2, x3, x4, x5 = x
    h[0] = x1**2 + x2**2 + x3**2 + x4**2 + x5**2 - 10
    h[1] = x2 * x3 - 5 * x4 * x5
    h[2] = x1**3 + x2**3 + 1
    return math.exp(x1 * x2 * x3 * x4 * x5)
