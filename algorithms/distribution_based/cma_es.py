"""CMA-ES with restarts, through the C++ of the `fcmaes` package."""

import itertools
import math
from dataclasses import dataclass, field
from importlib import metadata
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Scores
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.operators.selection import best_of, rank
from suites import Problem
from suites.compiled.jit import Matrix, Vector
from suites.extras import require

_MARGIN = 0.05
_MOST_INCREASES = 9
_FLAT_HISTORY = 1e-12
"""A strategy stops once its recent best values differ by less than this."""


def _release() -> str:
    try:
        return metadata.version("fcmaes")
    except metadata.PackageNotFoundError:
        return "missing"


@dataclass(frozen=True)
class CMAES(ScoredAlgorithm):
    """IPOP-CMA-ES: whenever the strategy stops, it starts afresh with a larger population.

    The first `population` is by default 4 + 3 ln D, and each of the first nine restarts multiplies
    it by `increase`. `sigma` is the first step size, as a share of each range.

    Our choices: the covariance update is the package's active one; the first mean is the best of a
    uniform population; points are folded into the box by Hansen's smooth map. The package has
    its own arithmetic and generator, so a seed repeats only on the same kind of system.
    """

    citation = "Auger and Hansen (2005), IEEE Congress on Evolutionary Computation, 1769-1776"
    revision = f"1, fcmaes {_release()}"  # type: ignore[assignment]

    population: Annotated[int, Range(4)] | None = None
    sigma: Annotated[float, Range(1e-9, 1 / 3)] = 0.3
    increase: Annotated[float, Range(1, 10)] = 2.0
    bounds: BoundRule = field(default="clip", init=False, repr=False)

    def check(self, problem: Problem) -> None:
        super().check(problem)
        # The import is slow, and is not to count as the time of a search.
        require("fcmaes.cmaescpp", "fcmaes")

    def search(self, run: Run) -> None:
        first = self.population or 4 + int(3 * math.log(run.dim))
        x, scores = run.start(first)
        mean = x[best_of(run.door, scores)]
        for restart in itertools.count():
            self._descend(run, mean, int(first * self.increase ** min(restart, _MOST_INCREASES)))
            mean = run.sample(1)[0]

    def _descend(self, run: Run, mean: Vector, population: int) -> None:
        """Run one strategy until it stops. It sees the box as [-1, 1] in every coordinate."""
        centre, half = (run.lower + run.upper) / 2, (run.upper - run.lower) / 2
        start = (mean - centre) / np.where(half > 0, half, 1.0)
        # The package needs two variables, so a lone one gets an idle companion.
        strategy = require("fcmaes.cmaescpp", "fcmaes").ACMA_C(
            max(run.dim, 2),
            x0=np.resize(start, max(run.dim, 2)),
            input_sigma=2 * self.sigma,
            popsize=population,
            max_evaluations=2**31 - 1,
            stop_hist=_FLAT_HISTORY,
            rg=run.rng,
            normalize=False,
        )
        while True:
            scores = run.score(centre + half * fold(strategy.ask()[:, : run.dim]))
            if strategy.tell(ranked_values(run.door, scores)):
                return


def fold(y: Matrix) -> Matrix:
    """Map numbers into [-1, 1]: unchanged inside, quadratic near the ends, and mirrored beyond."""
    edge = 1 + _MARGIN
    y = np.where(abs(y) > edge, abs((y - edge) % (4 * edge) - 2 * edge) - edge, y)
    bent = np.sign(y) * (1 - (edge - abs(y)) ** 2 / (4 * _MARGIN))
    return np.where(abs(y) > 1 - _MARGIN, bent, y)


def ranked_values(door: Door, scores: Scores) -> Vector:
    """Finite numbers in the order of the constraint rule; the objective, where all is feasible."""
    violation, f = scores.real, scores.imag
    feasible, finite = violation == 0, violation < math.inf
    if feasible.all():
        return f
    values = np.where(feasible, f, f[feasible].max(initial=0.0) + violation)
    values[~finite] = 2 * abs(values[finite]).max(initial=0.0) + 1
    order = np.arange(len(scores))
    rank(door, scores, order)
    values[order] = np.sort(values)
    return values
