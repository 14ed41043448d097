"""Turns a table of problems of fixed size into entries."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from suites.compiled.jit import Vector
from suites.compiled.kernel import Kernel
from suites.entry import Dimensions, Entry
from suites.objective import CompiledObjective
from suites.problem import Problem


@functools.cache
def _best_points(file: Path) -> dict[str, Vector]:
    lines = file.read_text(encoding="utf-8").splitlines()
    _, *rows = (line.split(",") for line in lines if not line.startswith("#"))
    return {name: np.array(x.split(), dtype=float) for name, x in rows}


@dataclass(frozen=True)
class Row:
    """A function with `g` inequalities and `h` equalities, and the bounds of each variable."""

    title: str
    kernel: Kernel
    bounds: Sequence[tuple[float, float]]
    optimum: float
    """The best value with the equalities' tolerance used up."""
    g: int = 0
    h: int = 0
    proven: bool = False
    tags: str = ""
    threshold: float = 1e-4
    floor: float | None = None
    integers: tuple[int, ...] = ()
    data: tuple[Any, ...] = ()
    """What the kernel is bound to."""
    variant: bool = False
    """Another form of one of the suite's problems, which the suite's bare name leaves out."""

    def build(self, name: str, best_points: Path, dim: int) -> Problem:
        lower, upper = np.transpose(self.bounds)
        best = _best_points(best_points).get(name)
        return Problem(
            objective=CompiledObjective(self.kernel.bind(*self.data), self.g, self.h),
            lower=lower,
            upper=upper,
            optimum=self.optimum,
            optimum_proven=self.proven,
            optimum_x=None if best is None else best.copy(),
            threshold=self.threshold,
            floor=self.floor,
            integers=self.integers,
        )

    def entry(self, name: str, source: str, best_points: Path) -> Entry:
        dim = len(self.bounds)
        facts = {"constrained": self.g or self.h, "integer": self.integers, "variant": self.variant}
        tags = frozenset([*self.tags.split(), *(tag for tag in facts if facts[tag])])
        build = functools.partial(self.build, name, best_points)
        apart = (dim,) if self.variant else ()
        return Entry(
            name, self.title, Dimensions(dim, only=(dim,)), tags, source, build, apart=apart
        )


def table(suite: str, source: str, best_points: Path, rows: dict[str, Row]) -> tuple[Entry, ...]:
    """The entries `suite/name` for the rows, with their best points from a CSV file."""
    return tuple(row.entry(f"{suite}/{name}", source, best_points) for name, row in rows.items())
