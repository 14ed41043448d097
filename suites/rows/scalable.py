"""Turns a paper's table of scalable functions into entries."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from suites.compiled.jit import Vector
from suites.compiled.kernel import BoundKernel
from suites.entry import LARGEST_DIMENSION, Dimensions, Entry
from suites.functions import cec2005_data, wrappers
from suites.functions.catalogue import Function
from suites.functions.rotation import LARGEST_ROTATED, product, salomon_rotation
from suites.objective import CompiledObjective
from suites.problem import DEFAULT_THRESHOLD, Problem


@dataclass(frozen=True)
class Row:
    """A function on the range [low, high] in every coordinate."""

    function: Function
    low: float
    high: float
    _: KW_ONLY
    dim: int | None = None
    """The default dimension, if it is not the suite's."""
    start: tuple[float, float] | None = None
    threshold: float = DEFAULT_THRESHOLD
    rotate: bool = False
    """Evaluate at Q (x - pivot) + pivot, for a Salomon rotation Q that is fixed for a dimension."""
    pivot: float = 0.0
    shift: int | None = None
    """Move the optimum to that of the CEC 2005 function with this number."""
    matrix: int | None = None
    """Multiply by the matrix of the CEC 2005 function with this number, about the optimum."""
    noise: float = 0.0
    """Multiply the value, before the bias is added, by 1 + noise |N|."""
    bias: float = 0.0

    def _placed(self, dim: int) -> tuple[BoundKernel, Vector | None]:
        """The function after its shift and rotation, and the place of its minimum if known."""
        kernel, minimiser = self.function.bind(dim), self.function.minimiser(dim)
        if self.rotate:
            q = salomon_rotation(dim)
            kernel = wrappers.rotated(kernel, q.T, self.pivot, self.pivot)
            place = product(minimiser - self.pivot, q) + self.pivot
            # A rotation can carry the optimum out of the box, and lower values into it.
            inside = self.low <= place.min() and place.max() <= self.high
            return kernel, place if inside and self.function.valid_outside else None
        place = cec2005_data.shift(self.shift, dim) if self.shift else minimiser
        if self.matrix:
            matrix = cec2005_data.matrix(self.matrix, dim)
            return wrappers.rotated(kernel, matrix, place, minimiser), place
        return wrappers.shifted(kernel, place, minimiser) if self.shift else kernel, place

    def build(self, dim: int) -> Problem:
        kernel, place = self._placed(dim)
        if self.noise:
            kernel = wrappers.noisy(kernel, self.noise)
        if self.bias:
            kernel = wrappers.biased(kernel, self.bias)
        start = self.start and (np.full(dim, self.start[0]), np.full(dim, self.start[1]))
        return Problem(
            objective=CompiledObjective(kernel),
            lower=np.full(dim, self.low),
            upper=np.full(dim, self.high),
            start=start,
            optimum=None if place is None else self.function.minimum(dim) + self.bias,
            optimum_x=place,
            valid_outside=self.function.valid_outside,
            threshold=self.threshold,
            revision=self.function.revision,
        )

    def _dimensions(self, default: int, only: tuple[int, ...]) -> Dimensions:
        most = LARGEST_ROTATED if self.rotate else LARGEST_DIMENSION
        return Dimensions(
            self.dim or default,
            only=cec2005_data.MATRIX_DIMENSIONS if self.matrix else only,
            least=self.function.least,
            step=self.function.step,
            most=cec2005_data.LONGEST_SHIFT if self.shift else most,
        )

    def entry(self, name: str, source: str, dim: int, only: tuple[int, ...]) -> Entry:
        title, tags = self.function.title, frozenset(self.function.tags.split())
        if self.rotate or self.matrix:
            title, tags = f"rotated {title}", tags - {"separable"} | {"rotated"}
        if self.shift:
            title, tags = f"shifted {title}", tags | {"shifted"}
        if self.noise:
            title, tags = f"{title} with noise", tags | {"noisy"}
        return Entry(name, title, self._dimensions(dim, only), tags, source, self.build)


def table(
    suite: str, source: str, dim: int, only: tuple[int, ...] = (), **rows: Row
) -> tuple[Entry, ...]:
    """The entries `suite/name` for the rows, at the default dimension `dim`.

    They have the dimensions in `only`, or else all that their functions and data allow.
    """
    return tuple(row.entry(f"{suite}/{name}", source, dim, only) for name, row in rows.items())
