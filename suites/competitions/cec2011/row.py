"""Turns the builder of a problem of fixed size into an entry, with its best known solution."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from suites.competitions.cec2011.constants import read
from suites.entry import Dimensions, Entry
from suites.problem import Problem


@dataclass(frozen=True)
class Row:
    name: str
    title: str
    dim: int
    build: Callable[[], Problem]
    tags: str = "multimodal"

    def problem(self, dim: int) -> Problem:
        best = read("best_known")[self.name]
        return replace(
            self.build(),
            optimum=best["f"],
            optimum_proven=best.get("proven", False),
            optimum_x=np.array(best["x"], dtype=float) if "x" in best else None,
        )

    def entry(self, suite: str, source: str) -> Entry:
        dimensions, tags = Dimensions(self.dim, only=(self.dim,)), frozenset(self.tags.split())
        return Entry(f"{suite}/{self.name}", self.title, dimensions, tags, source, self.problem)
