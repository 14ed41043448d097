"""Turns a table of functions with several objectives into entries."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from suites.compiled.jit import Matrix
from suites.compiled.kernel import Kernel
from suites.entry import Dimensions, Entry
from suites.objective import CompiledObjective
from suites.problem import Problem


@dataclass(frozen=True)
class Row:
    """A function whose first variable lies in [0, 1], and the others in [low, high]."""

    title: str
    kernel: Kernel
    front: Callable[[], Matrix]
    dim: int
    tags: str = ""
    low: float = 0.0
    high: float = 1.0

    def build(self, objectives: int, dim: int) -> Problem:
        return Problem(
            objective=CompiledObjective(self.kernel.bind(), objectives=objectives),
            lower=np.append(0.0, np.full(dim - 1, self.low)),
            upper=np.append(1.0, np.full(dim - 1, self.high)),
            reference_front=self.front,
        )


def table(suite: str, source: str, objectives: int, **rows: Row) -> tuple[Entry, ...]:
    """The entries `suite/name` for the rows."""
    return tuple(
        Entry(
            f"{suite}/{name}",
            row.title,
            Dimensions(row.dim, least=objectives),
            frozenset(["multiobjective", *row.tags.split()]),
            source,
            functools.partial(row.build, objectives),
        )
        for name, row in rows.items()
    )
