"""The 25 functions of the CEC 2005 special session on real-parameter optimisation.

F7 and F25 have no bounds in the report, only a start range that leaves out the optimum. Here they
keep that start range, within bounds that hold the optimum.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from suites.compiled.kernel import BoundKernel
from suites.functions import catalogue as c
from suites.functions import cec2005_data as data
from suites.functions import multimodal, wrappers
from suites.functions.composition import Component, composition
from suites.rows.scalable import Row, table


class _Part(NamedTuple):
    function: c.Function
    sigma: float
    stretch: float
    noise: float = 0.0


_FIRST = (
    *[_Part(c.RASTRIGIN, 1, 1)] * 2,
    *[_Part(c.WEIERSTRASS, 1, 10)] * 2,
    *[_Part(c.GRIEWANK, 1, 1 / 12)] * 2,
    *[_Part(c.ACKLEY, 1, 5 / 32)] * 2,
    *[_Part(c.SPHERE, 1, 1 / 20)] * 2,
)
_SECOND = (
    _Part(c.ACKLEY, 1, 5 / 16),
    _Part(c.ACKLEY, 2, 5 / 32),
    _Part(c.RASTRIGIN, 1.5, 2),
    _Part(c.RASTRIGIN, 1.5, 1),
    _Part(c.SPHERE, 1, 1 / 10),
    _Part(c.SPHERE, 1, 1 / 20),
    _Part(c.WEIERSTRASS, 1.5, 20),
    _Part(c.WEIERSTRASS, 1.5, 10),
    _Part(c.GRIEWANK, 2, 1 / 6),
    _Part(c.GRIEWANK, 2, 1 / 12),
)
_NARROW = (_Part(c.ACKLEY, 0.1, 1 / 64), *_SECOND[1:])
_THIRD = (
    _Part(c.SCHAFFER, 1, 1 / 4),
    _Part(c.SCHAFFER, 1, 1 / 20),
    _Part(c.RASTRIGIN, 1, 5),
    _Part(c.RASTRIGIN, 1, 1),
    _Part(c.GRIEWANK_ROSENBROCK, 1, 5),
    _Part(c.GRIEWANK_ROSENBROCK, 2, 1),
    _Part(c.WEIERSTRASS, 2, 50),
    _Part(c.WEIERSTRASS, 2, 10),
    _Part(c.GRIEWANK, 2, 1 / 8),
    _Part(c.GRIEWANK, 2, 1 / 40),
)
_FOURTH = (
    _Part(c.WEIERSTRASS, 2, 10),
    _Part(c.SCHAFFER, 2, 1 / 4),
    _Part(c.GRIEWANK_ROSENBROCK, 2, 1),
    _Part(c.ACKLEY, 2, 5 / 32),
    _Part(c.RASTRIGIN, 2, 1),
    _Part(c.GRIEWANK, 2, 1 / 20),
    _Part(c.SNAPPED_SCHAFFER, 2, 1 / 10),
    _Part(c.SNAPPED_RASTRIGIN, 2, 1),
    _Part(c.ELLIPTIC, 2, 1 / 20),
    _Part(c.SPHERE, 2, 1 / 20, noise=0.1),
)


def _hybrid(number: int, parts: tuple[_Part, ...], name: str, snap: bool = False) -> c.Function:
    def bind(dim: int) -> BoundKernel:
        centres, matrices = data.centres(number, dim), data.matrices(number, dim)
        blend = composition(
            [
                Component(one.function.bind(dim), centre, matrix, one.sigma, one.stretch, one.noise)
                for one, centre, matrix in zip(parts, centres, matrices, strict=True)
            ]
        )
        return wrappers.snapped(blend, centres[0]) if snap else blend

    turned = "" if number == 15 else "rotated "
    noisy = "noisy" if any(one.noise for one in parts) else ""
    tags = f"composition multimodal shifted {turned}{noisy}"
    title = f"{turned}composition {name}"
    return c.Function(title, bind, tags, at=functools.partial(data.shift, number))


_SCHWEFEL26 = c.Function(
    "Schwefel 2.6, optimum on bounds",
    lambda dim: wrappers.rotated(c.SCHWEFEL221.bind(dim), data.matrix(5, dim), data.shift(5, dim)),
    "shifted",
    at=functools.partial(data.shift, 5),
)
_SCHWEFEL213 = c.Function(
    "Schwefel 2.13",
    multimodal.schwefel213,
    "multimodal shifted",
    at=functools.partial(data.shift, 12),
    data=lambda dim: (
        data.shift(12, dim),
        wrappers.rotated(c.SPHERE.bind(dim), data.matrix(12, dim)),
        np.empty(2 * dim),
    ),
)

ENTRIES = table(
    "cec2005",
    "Suganthan et al. (2005), KanGAL report 2005005",
    dim=30,
    only=data.MATRIX_DIMENSIONS,
    f1=Row(c.SPHERE, -100, 100, shift=1, bias=-450, threshold=1e-6),
    f2=Row(c.SCHWEFEL12, -100, 100, shift=2, bias=-450, threshold=1e-6),
    f3=Row(c.ELLIPTIC, -100, 100, shift=3, matrix=3, bias=-450, threshold=1e-6),
    f4=Row(c.SCHWEFEL12, -100, 100, shift=4, noise=0.4, bias=-450, threshold=1e-6),
    f5=Row(_SCHWEFEL26, -100, 100, bias=-310, threshold=1e-6),
    f6=Row(c.ROSENBROCK, -100, 100, shift=6, bias=390, threshold=1e-2),
    f7=Row(c.GRIEWANK, -600, 600, start=(0, 600), shift=7, matrix=7, bias=-180, threshold=1e-2),
    f8=Row(c.ACKLEY, -32, 32, shift=8, matrix=8, bias=-140, threshold=1e-2),
    f9=Row(c.RASTRIGIN, -5, 5, shift=9, bias=-330, threshold=1e-2),
    f10=Row(c.RASTRIGIN, -5, 5, shift=10, matrix=10, bias=-330, threshold=1e-2),
    f11=Row(c.WEIERSTRASS, -0.5, 0.5, shift=11, matrix=11, bias=90, threshold=1e-2),
    f12=Row(_SCHWEFEL213, -math.pi, math.pi, bias=-460, threshold=1e-2),
    f13=Row(c.GRIEWANK_ROSENBROCK, -3, 1, shift=13, bias=-130, threshold=1e-2),
    f14=Row(c.SCHAFFER, -100, 100, shift=14, matrix=14, bias=-300, threshold=1e-2),
    f15=Row(_hybrid(15, _FIRST, "1"), -5, 5, bias=120, threshold=1e-2),
    f16=Row(_hybrid(16, _FIRST, "1"), -5, 5, bias=120, threshold=1e-2),
    f17=Row(_hybrid(17, _FIRST, "1"), -5, 5, noise=0.2, bias=120, threshold=0.1),
    f18=Row(_hybrid(18, _SECOND, "2"), -5, 5, bias=10, threshold=0.1),
    f19=Row(_hybrid(19, _NARROW, "2, narrow basin"), -5, 5, bias=10, threshold=0.1),
    f20=Row(_hybrid(20, _SECOND, "2, optimum on bounds"), -5, 5, bias=10, threshold=0.1),
    f21=Row(_hybrid(21, _THIRD, "3"), -5, 5, bias=360, threshold=0.1),
    f22=Row(_hybrid(22, _THIRD, "3, ill-conditioned"), -5, 5, bias=360, threshold=0.1),
    f23=Row(_hybrid(23, _THIRD, "3, non-continuous", snap=True), -5, 5, bias=360, threshold=0.1),
    f24=Row(_hybrid(24, _FOURTH, "4"), -5, 5, bias=260, threshold=0.1),
    f25=Row(_hybrid(25, _FOURTH, "4, far start"), -5, 5, start=(2, 5), bias=260, threshold=0.1),
)
