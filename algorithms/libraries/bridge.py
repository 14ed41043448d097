"""The run as another library sees it, and a stand-in for trying an optimiser out."""

import contextlib
import warnings
import zlib
from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from algorithms.core.run import BudgetSpent, Run
from suites import Evaluation
from suites.compiled.jit import Matrix, Vector

_WORST = 1e300
"""Stands for infinity, which many optimisers would turn into NaN."""


class Trial:
    """Answers as a run does, with a bowl for each objective. It compiles nothing."""

    def __init__(
        self, lower: Vector, upper: Vector, objectives: int, budget: int, stop: int
    ) -> None:
        self.lower, self.upper, self.objectives, self.budget = lower, upper, objectives, budget
        self.dim, self.evaluations, self._stop = len(lower), 0, stop
        self.rng = np.random.default_rng(1)
        self.checksum = 0
        """Of all the points asked for."""

    def sample(self, count: int) -> Matrix:
        return self.rng.uniform(self.lower, self.upper, (count, self.dim))

    def evaluate(self, x: Any) -> Evaluation:
        x = np.reshape(x, (-1, self.dim))
        if self.evaluations >= self._stop:
            raise BudgetSpent
        self.evaluations += len(x)
        self.checksum = zlib.crc32(x.tobytes(), self.checksum)
        shares = (np.arange(self.objectives) + 1) / (self.objectives + 2)
        centres = self.lower + np.outer(shares, self.upper - self.lower)
        f, none = ((x[:, None] - centres) ** 2).sum(axis=2), np.empty((len(x), 0))
        return Evaluation(f[:, 0] if self.objectives == 1 else f, none, none, np.zeros(len(x)))

    def keep_front(self, x: Any) -> None:
        pass


class Bridge:
    """Evaluates for a library, which may copy it, and wrap or swallow what it raises."""

    def __init__(self, run: Run | Trial, constrained: bool = False) -> None:
        self.run, self.constrained = run, constrained
        # A child generator leaves the run's own to draw the same first population as ever.
        self.rng = run.rng.spawn(1)[0]
        self._kept: BaseException | None = None
        self._new_generator = np.random.default_rng

    def __deepcopy__(self, memo: Any) -> Self:
        return self

    def seed(self) -> int:
        return int(self.rng.integers(1, 2**31))

    def evaluate(self, x: Any) -> tuple[Vector, Vector]:
        """The objective and the violation of each row of `x`."""
        if self._kept is not None:
            raise self._kept
        # The objective gets NumPy's own `default_rng`, and so takes none of the library's seeds.
        seeded, np.random.default_rng = np.random.default_rng, self._new_generator
        try:
            values = self.run.evaluate(x)
        except BaseException as error:
            self._kept = error
            raise
        finally:
            np.random.default_rng = seeded
        return np.minimum(values.f, _WORST), np.minimum(values.violation, _WORST)

    def value(self, point: Any) -> float:
        return self.evaluate(point)[0].item()

    @contextlib.contextmanager
    def opened(self, library: str) -> Iterator[None]:
        """Seed whatever the library draws from, and end as the run would have it end.

        Some optimisers use NumPy's global generator, and some make an unseeded one of their own.
        """
        state, new_generator = np.random.get_state(), self._new_generator
        np.random.seed(self.seed())
        seeds = np.random.SeedSequence(self.seed())
        np.random.default_rng = lambda seed=None: new_generator(
            seeds.spawn(1)[0] if seed is None else seed
        )
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module=rf"({library}|numpy|scipy|cma)\.")
                yield
        except Exception:
            if self._kept is None:
                raise
        finally:
            np.random.set_state(state)
            np.random.default_rng = new_generator
        if self._kept is not None:
            raise self._kept
