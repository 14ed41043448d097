"""The basic functions of the CEC suites from 2014 on, each with the range that it is given."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from suites.compiled.jit import Matrix, Vector
from suites.compiled.kernel import BoundKernel
from suites.functions import catalogue as c
from suites.functions import cec_multimodal, sparse, unimodal, wrappers
from suites.functions.cec_data import Data
from suites.functions.rotation import solve


@dataclass(frozen=True)
class Basic:
    """function(((x - shift) scale) M + anchor), where `scale` maps the box to its usual range."""

    function: c.Function
    scale: float = 1.0
    anchor: float = 0.0
    rotated: bool = True

    @property
    def title(self) -> str:
        return self.function.title

    @property
    def tags(self) -> frozenset[str]:
        tags = frozenset(self.function.tags.split())
        return tags - {"separable"} | {"rotated"} if self.rotated else tags

    def plain(self) -> "Basic":
        """The same without its rotation."""
        return replace(self, rotated=False)

    def piece(self, size: int, data: Data) -> BoundKernel:
        """The bare function, as a part of a hybrid."""
        return self.function.bind(size)

    def bind(self, data: Data) -> BoundKernel:
        inner = self.function.bind(data.dim)
        if self.rotated:
            return sparse.rotated(inner, data.matrix(), data.shift(), self.anchor, self.scale)
        return wrappers.shifted(inner, data.shift(), self.anchor, self.scale)

    def minimiser(self, data: Data) -> Vector:
        offset = self.function.minimiser(data.dim) - self.anchor
        if self.rotated and offset.any():
            offset = solve(data.matrix(), offset)
        return data.shift() + offset / self.scale


class _Lunacek(Basic):
    """Only its ripples are rotated. Its second bowl lies towards the centre of the box.

    In a hybrid, the first coordinates of the shift give that side, whichever ones it is dealt.
    """

    def piece(self, size: int, data: Data) -> BoundKernel:
        return self._bowls(data.shift()[:size], None)

    def bind(self, data: Data) -> BoundKernel:
        bowls = self._bowls(data.shift(), data.matrix())
        return wrappers.shifted(bowls, data.shift(), scale=self.scale)

    def _bowls(self, shift: Vector, matrix: Matrix | None) -> BoundKernel:
        ripples = cec_multimodal.ripples.bind()
        waves = ripples if matrix is None else sparse.rotated(ripples, matrix)
        signs = np.where(shift < 0, -1.0, 1.0)
        return cec_multimodal.lunacek.bind(signs, waves, np.empty(len(shift)))


def _weights(first: float, others: float) -> Callable[[int], tuple[Vector]]:
    return lambda dim: (np.append(first, np.full(dim - 1, others)),)


ELLIPTIC = Basic(c.ELLIPTIC)
BENT_CIGAR = Basic(c.Function("bent cigar", unimodal.elliptic, data=_weights(1.0, 1e6)))
DISCUS = Basic(c.Function("discus", unimodal.elliptic, data=_weights(1e6, 1.0)))
POWERS = Basic(replace(c.POWERS, data=lambda dim: (1.0,)))
ZAKHAROV = Basic(c.ZAKHAROV)
# The organisers count it as multimodal: from four dimensions on, it has a second minimum.
ROSENBROCK = Basic(replace(c.ROSENBROCK, tags="multimodal"), 2.048 / 100, 1.0)
ACKLEY = Basic(c.ACKLEY)
WEIERSTRASS = Basic(c.WEIERSTRASS, 0.5 / 100)
GRIEWANK = Basic(c.GRIEWANK, 600 / 100)
RASTRIGIN = Basic(c.RASTRIGIN, 5.12 / 100)
# The organisers' code rounds a vector that it then overwrites.
UNROUNDED_RASTRIGIN = Basic(replace(c.RASTRIGIN, title="non-continuous Rastrigin"), 5.12 / 100)
GRIEWANK_ROSENBROCK = Basic(c.GRIEWANK_ROSENBROCK, 5 / 100, 1.0)
SCHAFFER_F6 = Basic(c.SCHAFFER)
LEVY = Basic(c.LEVY, anchor=1.0)
SCHWEFEL = Basic(
    c.Function(
        "Schwefel",
        cec_multimodal.schwefel_folded,
        "multimodal separable",
        at=cec_multimodal.SCHWEFEL_AT,
    ),
    1000 / 100,
    cec_multimodal.SCHWEFEL_AT,
)
KATSUURA = Basic(
    c.Function(
        "Katsuura", cec_multimodal.katsuura, "multimodal", data=lambda dim: (10 / dim**1.2,)
    ),
    5 / 100,
)
HAPPY_CAT = Basic(
    c.Function("happy cat", cec_multimodal.happy_cat, "multimodal", at=-1.0), 5 / 100, -1.0
)
HGBAT = Basic(c.Function("HGBat", cec_multimodal.hgbat, "multimodal", at=-1.0), 5 / 100, -1.0)
# The organisers' code reads the vector from before the rotation.
SCHAFFER_F7 = Basic(c.Function("Schaffer F7", cec_multimodal.schaffer_f7, "multimodal")).plain()
LUNACEK = _Lunacek(
    c.Function("Lunacek bi-Rastrigin", cec_multimodal.lunacek, "multimodal"), 10 / 100
)
