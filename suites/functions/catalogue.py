"""What is known of each scalable function, whichever suite uses it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from typing import Any

import numpy as np

from suites.compiled.jit import Vector
from suites.compiled.kernel import BoundKernel, Kernel
from suites.compiled.lane_types import WIDTH
from suites.functions import multimodal, unimodal, wrappers


@dataclass(frozen=True)
class Function:
    """A scalable function, its minimum and its tags."""

    title: str
    kernel: Kernel | Callable[[int], BoundKernel]
    """A kernel to bind to `data`, or a function that makes a bound one for a dimension."""
    tags: str = ""
    at: float | Callable[[int], Vector] = 0.0
    """The minimum's place, or every coordinate of it."""
    minimum: Callable[[int], float] = lambda dim: 0.0
    valid_outside: bool = True
    """False if there are values below the minimum outside the usual range."""
    data: Callable[[int], tuple[Any, ...]] = lambda dim: ()
    least: int = 1
    step: int = 1
    revision: int = 1

    def bind(self, dim: int) -> BoundKernel:
        if isinstance(self.kernel, Kernel):
            return self.kernel.bind(*self.data(dim))
        return self.kernel(dim)

    def minimiser(self, dim: int) -> Vector:
        return self.at(dim) if callable(self.at) else np.full(dim, self.at)


def _non_continuous(function: Function) -> Function:
    return replace(
        function,
        title=f"non-continuous {function.title}",
        kernel=lambda dim: wrappers.snapped(function.bind(dim), np.zeros(dim)),
    )


def _elliptic_weights(dim: int) -> tuple[Vector]:
    """From 1 to 1e6. Decimal, since the last bit of a float's power differs between systems."""
    exact = Context(prec=28)
    powers = (exact.power(Decimal(10), exact.divide(6 * i, max(dim - 1, 1))) for i in range(dim))
    return (np.array([float(power) for power in powers]),)


_SCHWEFEL_MINIMUM, _SCHWEFEL_AT = -418.9828872724337, 420.96874636

SPHERE = Function("sphere", unimodal.sphere, "separable")
SUMSQUARES = Function("sum of squares", unimodal.sumsquares, "separable")
ELLIPTIC = Function("elliptic", unimodal.elliptic, "separable", data=_elliptic_weights, least=2)
POWERS = Function("sum of different powers", unimodal.powers, "separable", data=lambda dim: (2.0,))
SCHWEFEL12 = Function("Schwefel 1.2", unimodal.schwefel12)
SCHWEFEL221 = Function("Schwefel 2.21", unimodal.schwefel221)
SCHWEFEL222 = Function("Schwefel 2.22", unimodal.schwefel222)
STEP = Function("step", unimodal.step, "separable")
NOISY_QUARTIC = Function("quartic with noise", unimodal.noisy_quartic, "separable noisy")
ZAKHAROV = Function("Zakharov", unimodal.zakharov)
ROSENBROCK = Function("Rosenbrock", unimodal.rosenbrock, at=1.0, least=2)
POWELL = Function("Powell", unimodal.powell, least=4, step=4)

RASTRIGIN = Function("Rastrigin", multimodal.rastrigin, "multimodal separable")
SNAPPED_RASTRIGIN = _non_continuous(RASTRIGIN)
ACKLEY = Function("Ackley", multimodal.ackley, "multimodal")
GRIEWANK = Function(
    "Griewank",
    multimodal.griewank,
    "multimodal",
    data=lambda dim: (1 / np.sqrt(np.arange(1, dim + 1)),),
)
SCHWEFEL = Function(
    "Schwefel 2.26",
    multimodal.schwefel,
    "multimodal separable",
    at=_SCHWEFEL_AT,
    minimum=lambda dim: _SCHWEFEL_MINIMUM * dim,
    valid_outside=False,
)
SCHWEFEL_OFFSET = Function(
    "Schwefel 2.26 with offset",
    multimodal.schwefel_offset,
    "multimodal separable",
    at=_SCHWEFEL_AT,
    minimum=lambda dim: (multimodal.SCHWEFEL_OFFSET + _SCHWEFEL_MINIMUM) * dim,
    valid_outside=False,
)
SCHWEFEL_CUT = replace(
    SCHWEFEL_OFFSET,
    title="Schwefel 2.26 cut off at 500",
    kernel=multimodal.schwefel_cut,
    valid_outside=True,
)
SCHAFFER = Function("expanded Schaffer F6", multimodal.schaffer, "multimodal", least=2)
SNAPPED_SCHAFFER = _non_continuous(SCHAFFER)
GRIEWANK_ROSENBROCK = Function(
    "expanded Griewank of Rosenbrock", multimodal.griewank_rosenbrock, "multimodal", at=1.0, least=2
)
SALOMON = Function("Salomon", multimodal.salomon, "multimodal")
WEIERSTRASS = Function("Weierstrass", multimodal.weierstrass, "multimodal separable")
WHITLEY = Function(
    "Whitley",
    multimodal.whitley,
    "multimodal",
    at=1.0,
    data=lambda dim: (np.empty(WIDTH * dim),),
)
LEVY = Function("Levy", multimodal.levy, "multimodal separable", at=1.0)
SINPROBLEM = Function("sine problem", multimodal.sinproblem, "multimodal", at=1.0)
PENALIZED1 = Function(
    "penalized 1", multimodal.penalized1, "multimodal", at=-1.0, data=lambda dim: (np.empty(dim),)
)
PENALIZED1_PLAIN = Function(
    "penalized 1 without substitution", multimodal.penalized1_plain, "multimodal", at=1.0
)
PENALIZED2 = Function("penalized 2", multimodal.penalized2, "multimodal", at=1.0)
PENALIZED2_LINEAR = Function(
    "penalized 2 with a linear last term",
    multimodal.penalized2_linear,
    "multimodal",
    at=lambda dim: np.append(np.ones(dim - 1), -4.75440246),
    minimum=lambda dim: -1.1504403021376,
    least=2,
)
