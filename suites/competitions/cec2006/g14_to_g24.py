"""The last 11 functions of CEC 2006, with the constraints in the organisers' order and scale."""

import math

import numpy as np

from suites.compiled.elementary import log
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, where

_G14_C = np.array(
    [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179]
)
_G16_RANGES = np.array(
    [
        [213.1, 405.23],
        [17.505, 1053.6667],
        [11.275, 35.03],
        [214.228, 665.585],
        [7.458, 584.463],
        [0.961, 265.916],
        [1.612, 7.046],
        [0.146, 0.222],
        [107.99, 273.366],
        [922.693, 1286.105],
        [926.832, 1444.046],
        [18.766, 537.141],
        [1072.163, 3247.039],
        [8961.448, 26844.086],
        [0.063, 0.386],
        [71084.33, 140000],
        [2802713, 12146108],
    ]
)
# A is the transpose of the report's table.
_G19_A = np.array(
    [
        [-16, 0, -3.5, 0, 0, 2, -1, -1, 1, 1],
        [2, -2, 0, -2, -9, 0, -1, -2, 2, 1],
        [0, 0, 2, 0, -2, -4, -1, -3, 3, 1],
        [1, 0.4, 0, -4, 1, 0, -1, -2, 4, 1],
        [0, 2, 0, -1, -2.8, 0, -1, -1, 5, 1],
    ]
)
_G19_B = np.array([-40, -2, -0.25, -4, -4, -1, -40, -60, 5, 1])
_G19_C = np.array(
    [
        [30.0, -20, -10, 32, -10],
        [-20, 39, -6, -31, 32],
        [-10, -6, 10, -6, -10],
        [32, -31, -6, 39, -20],
        [-10, 32, -10, -20, 30],
    ]
)
_G19_D = np.array([4.0, 8, 10, 6, 2])
_G19_E = np.array([-15.0, -27, -36, -18, -12])
_G20_A = np.array([0.0693, 0.0577, 0.05, 0.2, 0.26, 0.55, 0.06, 0.1, 0.12, 0.18, 0.1, 0.09])
_G20_B = np.array(
    [44.094, 58.12, 58.12, 137.4, 120.9, 170.9, 62.501, 84.94, 133.425, 82.507, 46.07, 60.097]
)
_G20_C = np.array([123.7, 31.7, 45.7, 14.7, 84.7, 27.7, 49.7, 7.1, 2.1, 17.7, 0.85, 0.64])
_G20_D = np.array([31.244, 36.12, 34.784, 92.7, 82.7, 91.6, 56.708, 82.7, 80.8, 64.517, 49.4, 49.1])
_G20_E = np.array([0.1, 0.3, 0.4, 0.3, 0.6, 0.3])


@kernel
def g14(x: Vector, h: Vector) -> float:
    """A term with x_i = 0 counts as its limit, 0."""
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10 = x
    h[0] = x1 + 2 * x2 + 2 * x3 + x6 + x10 - 2
    h[1] = x4 + 2 * x5 + x6 + x7 - 1
    h[2] = x3 + x7 + x8 + 2 * x9 + x10 - 1
    total, f = x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10, 0.0
    for i in blocks(x.size):
        share = x[i] / total
        f += where(share > 1e-300, x[i] * (_G14_C[i] + log(share)), 0.0)
    return add_up(f)


@kernel
def g15(x: Vector, h: Vector) -> float:
    x1, x2, x3 = x
    h[0] = x1**2 + x2**2 + x3**2 - 25
    h[1] = 8 * x1 + 14 * x2 + 7 * x3 - 56
    return 1000 - x1**2 - 2 * x2**2 - x3**2 - x1 * (x2 + x3)


@kernel
def g16(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5 = x
    y1 = x2 + x3 + 41.6
    y2 = 12 + 12.5 / (0.024 * x4 - 4.62)
    y3 = x1 * (0.0003535 * x1 + 0.5311 + 0.08705 * y2) / (78 + x1 * (0.052 + 0.002377 * y2))
    y4 = 19 * y3
    p = 0.04782 * (x1 - y3) + 0.1956 * (x1 - y3) ** 2 / x2 + 0.6376 * y4 + 1.594 * y3
    y5 = (x1 - y3 - y4) * (0.95 - p / (100 * x2))
    y6 = x1 - y3 - y4 - y5
    y7 = 0.995 * (y4 + y5) / y1
    y8 = 0.995 * (y4 + y5) / 3798
    y9 = 0.321 * y1 + 96.82 / (y7 - 0.0663 * y7 / y8 - 0.3153)
    y10 = 2.29 * y3 + 1.258 * y4 + 1.29 * y5 + 1.71 * y6
    y11 = 1.71 * x1 + 0.58 * y3 - 0.452 * y4
    q = 0.995 * y10 + 1998
    y12 = (12.3 / 752.3) * x1 + 1.74125 * x1 * y2 / q
    y13 = q - 1.75 * y2
    y14 = 3623 + 64.4 * x2 + 58.4 * x3 + 146312 / (y9 + x5)
    y15 = y13 / (0.995 * y10 + 60.8 * x2 + 48 * x4 - 0.1121 * y14 - 5095)
    y16 = 148000 - 331000 * y15 + 40 * y13 - 61 * y13 * y15
    y17 = 14130000 - 1328 * y10 - 531 * y11 + (2324 * y10 - 28740000 * y2) / q
    g[0] = (0.28 / 0.72) * y5 - y4
    g[1] = x3 - 1.5 * x2
    g[2] = 3496 * y2 / q - 21
    g[3] = 110.6 + y1 - 62212 / (y9 + x5)
    y = (y1, y2, y3, y4, y5, y6, y7, y8, y9, y10, y11, y12, y13, y14, y15, y16, y17)
    for k in range(17):
        g[2 * k + 4] = _G16_RANGES[k, 0] - y[k]
        g[2 * k + 5] = y[k] - _G16_RANGES[k, 1]
    f = 0.1365 + 0.004324 * y5 + 0.0321 * y12 + 0.00002358 * y13 + 0.000117 * y14
    f += 0.000001502 * y16 - 0.0000005843 * y17 + 37.48 * y2 / q
    return f + 0.0001 * (y13 / y15 - y13 / 0.52) / (1.104 - 0.72 * y15)


@inlined
def network_balance(x: Vector, h: Vector) -> tuple[float, float]:
    """Fill the equalities of g17, and give the two powers that x1 and x2 must equal."""
    x1, x2, x3, x4, x5, x6 = x
    a, b = 1.48477, 1.47588
    p, q = x3 * x4 / 131.078, 0.90798 / 131.078
    first = 300 - p * math.cos(a - x6) + q * x3**2 * math.cos(b)
    second = q * x4**2 * math.cos(b) - p * math.cos(a + x6)
    h[0] = first - x1
    h[1] = second - x2
    h[2] = q * x4**2 * math.sin(b) - p * math.sin(a + x6) - x5
    h[3] = 200 - p * math.sin(a - x6) + q * x3**2 * math.sin(b)
    return first, second


@inlined
def network_cost(x: Vector, first: float, second: float) -> float:
    """The cost of two powers, at the rates that x1 and x2 select."""
    return (30 + (x[0] >= 300)) * first + (28 + (x[1] >= 100) + (x[1] >= 200)) * second


@kernel
def g17(x: Vector, h: Vector) -> float:
    """As in the organisers' program, whose optimum the report gives; its formula prices x1, x2."""
    first, second = network_balance(x, h)
    return network_cost(x, first, second)


@kernel
def g18(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    g[0] = x3**2 + x4**2 - 1
    g[1] = x9**2 - 1
    g[2] = x5**2 + x6**2 - 1
    g[3] = x1**2 + (x2 - x9) ** 2 - 1
    g[4] = (x1 - x5) ** 2 + (x2 - x6) ** 2 - 1
    g[5] = (x1 - x7) ** 2 + (x2 - x8) ** 2 - 1
    g[6] = (x3 - x5) ** 2 + (x4 - x6) ** 2 - 1
    g[7] = (x3 - x7) ** 2 + (x4 - x8) ** 2 - 1
    g[8] = x7**2 + (x8 - x9) ** 2 - 1
    g[9] = x2 * x3 - x1 * x4
    g[10] = -x3 * x9
    g[11] = x5 * x9
    g[12] = x6 * x7 - x5 * x8
    return -0.5 * (x1 * x4 - x2 * x3 + x9 * (x3 - x5) + x5 * x8 - x6 * x7)


@inlined
def _dot(weights: Vector, x: Vector) -> float:
    total = 0.0
    for i in range(weights.size):
        total += weights[i] * x[i]
    return total


@kernel
def g19(x: Vector, g: Vector) -> float:
    y, f = x[10:], -_dot(_G19_B, x)
    for j in range(5):
        t = _dot(_G19_C[j], y)
        f += t * y[j] + 2 * _G19_D[j] * y[j] ** 3
        g[j] = _dot(_G19_A[j], x) - 2 * t - 3 * _G19_D[j] * y[j] ** 2 - _G19_E[j]
    return f


@kernel
def g20(x: Vector, g: Vector, h: Vector) -> float:
    y = x[12:]
    f = s = p = q = r = 0.0
    for i in range(12):
        f += _G20_A[i] * (x[i] + y[i])
        s += x[i] + y[i]
        p += x[i] / _G20_B[i]
        q += y[i] / _G20_B[i]
        r += x[i] / _G20_D[i]
    for i in range(6):
        k = i if i < 3 else i + 3
        g[i] = (x[k] + y[k]) / (s + _G20_E[i])
    for i in range(12):
        h[i] = y[i] / (_G20_B[i] * q) - _G20_C[i] * x[i] / (40 * _G20_B[i] * p)
    h[12] = s - 1
    h[13] = r + 0.7302 * 530 * (14.7 / 40) * q - 1.671
    return f


@kernel
def g21(x: Vector, g: Vector, h: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7 = x
    g[0] = 35 * (x2**0.6 + x3**0.6) - x1
    h[0] = (x4 - 300) * (x3 - 25 * (x5 - x6))
    h[1] = (100 - x4) * (x2 + 25 * x7 - 155.365)
    h[2] = math.log(900 - x4) - x5
    h[3] = math.log(300 + x4) - x6
    h[4] = math.log(700 - 2 * x4) - x7
    return x1


@kernel
def g22(x: Vector, g: Vector, h: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12 = x[:12]
    x13, x14, x15, x16, x17, x18, x19, x20, x21, x22 = x[12:]
    g[0] = x2**0.6 + x3**0.6 + x4**0.6 - x1
    h[0] = x5 - 100000 * (x8 - 100)
    h[1] = x6 - 100000 * (x9 - x8)
    h[2] = x7 - 100000 * (500 - x9)
    h[3] = x5 - 100000 * (330 - x10)
    h[4] = x6 - 100000 * (440 - x11)
    h[5] = x7 - 100000 * (660 - x12)
    h[6] = x5 - 120 * x2 * x13
    h[7] = x6 - 80 * x3 * x14
    h[8] = x7 - 40 * x4 * x15
    h[9] = x8 - x11 + x16
    h[10] = x9 - x12 + x17
    h[11] = math.log(x10 - 100) - x18
    h[12] = math.log(300 - x8) - x19
    h[13] = math.log(x16) - x20
    h[14] = math.log(400 - x9) - x21
    h[15] = math.log(x17) - x22
    h[16] = 400 - x8 - x10 + x13 * (x18 - x19)
    h[17] = 400 + x8 - x9 - x11 + x14 * (x20 - x21)
    h[18] = 100 + x9 - x12 + x15 * (x22 - 4.60517)
    return x1


@kernel
def g23(x: Vector, g: Vector, h: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    g[0] = x3 * x9 + 0.02 * x6 - 0.025 * x5
    g[1] = x4 * x9 + 0.02 * x7 - 0.015 * x8
    h[0] = x1 + x2 - x3 - x4
    h[1] = 0.03 * x1 + 0.01 * x2 - x9 * (x3 + x4)
    h[2] = x3 + x6 - x5
    h[3] = x4 + x7 - x8
    return 6 * x1 + 16 * x2 - 9 * x5 + 10 * (x6 + x7) - 15 * x8


@kernel
def g24(x: Vector, g: Vector) -> float:
    x1, x2 = x
    g[0] = x2 - 2 - 2 * x1**2 * (x1 - 2) ** 2
    g[1] = x2 - 4 * (x1 - 1) ** 2 * (x1 - 3) ** 2
    return -x1 - x2
