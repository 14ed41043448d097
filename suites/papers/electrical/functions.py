"""The design problems of Pant, Thangaraj and Singh (2008), with their misprints corrected."""

import math

import numpy as np

from suites.competitions.cec2006.g14_to_g24 import network_balance, network_cost
from suites.compiled.elementary import exp
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, only

# For each of the three generators, and then for each of the five periods.
_FIRST_OUTPUT = (15.0, 50.0, 10.0)
_LARGEST_RISE = (6.0, 7.0, 6.0)
_LINEAR_COST = (2.3, 1.7, 2.2)
_SQUARE_COST = (0.0001, 0.0001, 0.00015)
_DEMAND = (60.0, 50.0, 70.0, 85.0, 100.0)

_C, _E = (48.4 / 50.176 * part(0.25) for part in (math.sin, math.cos))

_MEASUREMENTS = np.array(
    [
        [0.485, 0.752, 0.869, 0.982],
        [0.369, 1.254, 0.703, 1.455],
        [5.2095, 10.0677, 22.9274, 20.2153],
        [23.3037, 101.779, 111.461, 191.267],
        [28.5132, 111.8467, 134.3884, 211.4823],
    ]
)


@kernel
def dynamic_power(x: Vector, g: Vector) -> float:
    cost = 0.0
    for period in range(5):
        shortfall = _DEMAND[period]
        for unit in range(3):
            i = 3 * period + unit
            rise = x[i] - (x[i - 3] if period else _FIRST_OUTPUT[unit])
            g[2 * i], g[2 * i + 1] = -7 - rise, rise - _LARGEST_RISE[unit]
            cost += _LINEAR_COST[unit] * x[i] + _SQUARE_COST[unit] * x[i] ** 2
            shortfall -= x[i]
        g[30 + period] = shortfall
    return cost


@inlined
def _line(h: Vector, start: int, end: int, voltages: float, angle: float) -> None:
    """Add a line's flows to the active and reactive balance of the buses at its two ends."""
    sine, cosine = voltages * math.sin(angle), voltages * math.cos(angle)
    h[start] += _E * sine - _C * cosine
    h[end] -= _E * sine + _C * cosine
    h[3 + start] -= _E * cosine + _C * sine
    h[3 + end] -= _E * cosine - _C * sine


@kernel
def static_power(x: Vector, h: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    h[0], h[3] = 0.4 - x1 + 2 * _C * x5**2, 0.2 - x3 + 2 * _E * x5**2
    h[1], h[4] = 0.4 - x2 + 2 * _C * x6**2, 0.2 - x4 + 2 * _E * x6**2
    h[2], h[5] = 0.8 + 2 * _C * x7**2, -0.337 + 2 * _E * x7**2
    _line(h, 1, 0, x5 * x6, x8)
    _line(h, 2, 0, x5 * x7, x9)
    _line(h, 1, 2, x6 * x7, x8 - x9)
    return 3000 * x1 + 1000 * x1**3 + 2000 * x2 + 666.667 * x2**3


@kernel
def network(x: Vector, h: Vector) -> float:
    network_balance(x, h)
    return network_cost(x, x[0], x[1])


@kernel
def transformer(x: Vector, g: Vector) -> float:
    x1, x2, x3, x4, x5, x6 = x
    a = x1 * x4 * (x1 + x2 + x3)
    b = x2 * x3 * (x1 + 1.57 * x2 + x4)
    g[0] = 2070 - x1 * x2 * x3 * x4 * x5 * x6
    g[1] = 0.00062 * a * x5**2 + 0.00058 * b * x6**2 - 1
    return a * (0.0204 + 0.0607 * x5**2) + b * (0.0187 + 0.0437 * x6**2)


@kernel
def transistor(x: Vector) -> float:
    x1, x2, x3, x4, x5, x6, x7, x8, x9 = x
    data, loss, total = _MEASUREMENTS, 1 - x1 * x2, 0.0
    for k in blocks(4):
        p, q, r, s, t = data[0][k], data[1][k], data[2][k], data[3][k], data[4][k]
        alpha = loss * x3 * (exp(x5 * (p - 0.001 * (r * x7 + t * x8))) - 1) - t + s * x2
        beta = loss * x4 * (exp(x6 * (p - q - 0.001 * (r * x7 - s * x9))) - 1) - t * x1 + s
        total += only(k, alpha**2 + beta**2)
    return (x1 * x3 - x2 * x4) ** 2 + add_up(total)
