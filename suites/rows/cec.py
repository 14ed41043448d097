"""Turns the table of a CEC competition from 2014 on into entries.

Published results come from the organisers' code, so it is followed where their reports differ.
"""

import functools
import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import NamedTuple

import numpy as np

from suites.compiled.jit import Vector
from suites.compiled.kernel import BoundKernel
from suites.entry import Dimensions, Entry
from suites.functions import cec_mixtures, sparse, wrappers
from suites.functions.cec_basics import SCHAFFER_F7, Basic
from suites.functions.cec_data import Data
from suites.objective import CompiledObjective
from suites.problem import Problem

_BOUND = 100.0
_REVISION = 2


class Hybrid:
    """Deals out the rotated coordinates among basic functions, given with their shares."""

    tags = frozenset(["hybrid", "multimodal", "rotated"])

    def __init__(self, number: int, *parts: tuple[Basic, float]) -> None:
        self.title = f"hybrid {number}"
        self.basics, self.shares = zip(*parts, strict=True)

    def sizes(self, dim: int) -> list[int]:
        """Shares are rounded up, and the last function takes what is left."""
        sizes = [math.ceil(share * dim) for share in self.shares[:-1]]
        return [*sizes, dim - sum(sizes)]

    def bind(self, data: Data) -> BoundKernel:
        sizes, order = self.sizes(data.dim), data.shuffle()
        pieces = []
        columns: list[int] = []
        for basic, size in zip(self.basics, sizes, strict=True):
            # In the organisers' code, Schaffer F7 reads the first coordinates and not its own.
            first = 0 if basic is SCHAFFER_F7 else len(columns)
            columns += order[first : first + size].tolist()
            pieces.append(basic.piece(size, data))
        return sparse.rotated(
            cec_mixtures.hybrid(pieces, sizes),
            data.matrix()[:, columns],
            data.shift(),
            anchor=np.repeat([basic.anchor for basic in self.basics], sizes),
            factors=np.repeat([basic.scale for basic in self.basics], sizes),
        )

    def minimiser(self, data: Data) -> Vector:
        return data.shift()


class Part(NamedTuple):
    """A component of a composition, with the reports' sigma, lambda and bias."""

    function: Basic | Hybrid
    width: float
    scale: float
    bias: float


class Composition:
    """Blends functions that each have a shift and a matrix. The first holds the optimum."""

    tags = frozenset(["composition", "multimodal", "rotated"])

    def __init__(self, number: int, *parts: Part) -> None:
        self.title, self.parts = f"composition {number}", parts

    def bind(self, data: Data) -> BoundKernel:
        functions, widths, scales, biases = zip(*self.parts, strict=True)
        each = [replace(data, part=k) for k in range(len(functions))]
        placed = [function.bind(own) for function, own in zip(functions, each, strict=True)]
        centres = np.array([own.shift() for own in each])
        return cec_mixtures.composition(placed, centres, widths, scales, biases)

    def minimiser(self, data: Data) -> Vector:
        return data.shift()


@dataclass(frozen=True)
class Row:
    """A function of a competition. The rows are numbered from 1, in their order."""

    function: Basic | Hybrid | Composition
    optimum: float
    _: KW_ONLY
    title: str = ""
    """If it is not the function's."""
    file: int | None = None
    """The number of its data files, if it is not the row's."""
    apart: tuple[int, ...] = ()
    """The dimensions at which the competition leaves it out."""

    def build(self, year: int, number: int, dim: int) -> Problem:
        data = Data(year, self.file or number, dim)
        return Problem(
            objective=CompiledObjective(wrappers.biased(self.function.bind(data), self.optimum)),
            lower=np.full(dim, -_BOUND),
            upper=np.full(dim, _BOUND),
            optimum=float(self.optimum),
            optimum_x=self.function.minimiser(data),
            valid_outside=True,
            tags=frozenset(["unofficial"] if dim in self.apart else []),
            revision=_REVISION,
        )


def table(year: int, source: str, dimensions: Dimensions, rows: Sequence[Row]) -> tuple[Entry, ...]:
    """The entries `cec<year>/f<number>`."""
    return tuple(
        Entry(
            f"cec{year}/f{number}",
            row.title or row.function.title,
            dimensions,
            row.function.tags | {"shifted"},
            f"{source}, as the organisers' code computes it",
            functools.partial(row.build, year, number),
            apart=row.apart,
        )
        for number, row in enumerate(rows, 1)
    )
