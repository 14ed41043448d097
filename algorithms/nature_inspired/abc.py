"""The artificial bee colony."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import (
    Door,
    Score,
    Scores,
    better,
    box,
    evaluate,
    objective_of,
    state_at,
    violation_of,
)
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.operators.selection import another
from suites.compiled.draws import integer, uniform, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks


@dataclass(frozen=True)
class ABC(ScoredAlgorithm):
    """Bees improve food sources one coordinate at a time, and abandon those that stop improving.

    `population` is the number of sources, which is half of the colony size that papers give. A
    source is abandoned after more than `limit` failures: by default, sources times dimensions.

    It follows the authors' usual MATLAB program. That compares the fitness 1 / (1 + f), so progress
    stalls near f = 1e-16, and a constant added to f changes the search. An onlooker stops at a
    source with the odds 0.1 + 0.9 fitness / the greatest fitness. Stray coordinates are clipped.

    The program has no constraints. Our choice: an infeasible source has the least odds.
    """

    citation = "Karaboga (2005), Technical Report TR06, Erciyes University"

    population: Annotated[int, Range(2)] = 20
    limit: Annotated[int, Range(0)] | None = None

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        failures, odds = np.zeros(len(x), np.int64), np.empty(len(x))
        limit = self.population * run.dim if self.limit is None else self.limit
        while True:
            run.record_diversity(x)
            send_employed_bees(run.door, x, scores, failures)
            send_onlookers(run.door, x, scores, failures, odds)
            send_scout(run.door, x, scores, failures, limit)


@inlined
def fitness(score: Score) -> float:
    f = objective_of(score)
    return 1 / (1 + f) if f >= 0 else 1 - f


@inlined
def is_fitter(door: Door, a: Score, b: Score) -> bool:
    return better(
        door, complex(violation_of(a), -fitness(a)), complex(violation_of(b), -fitness(b))
    )


@inlined
def forage(door: Door, x: Matrix, scores: Scores, failures: Integers, i: int) -> None:
    """Move one coordinate to or from another source's, and keep the move if it is fitter."""
    j, other = integer(door, x.shape[1]), another(door, len(x), i)
    old = x[i, j]
    x[i, j] += (2 * uniform(door) - 1) * (old - x[other, j])
    score = evaluate(door, x[i])
    if is_fitter(door, score, scores[i]):
        scores[i], failures[i] = score, 0
    else:
        x[i, j] = old
        failures[i] += 1


@compiled
def send_employed_bees(door: Door, x: Matrix, scores: Scores, failures: Integers) -> None:
    for i in range(len(x)):
        forage(door, x, scores, failures, i)


@compiled
def send_onlookers(door: Door, x: Matrix, scores: Scores, failures: Integers, odds: Vector) -> None:
    """Walk round the sources from the first, until there have been as many stops as sources."""
    greatest = 0.0
    for i in range(len(x)):
        odds[i] = fitness(scores[i]) if violation_of(scores[i]) <= state_at(door).level else 0.0
        greatest = max(greatest, odds[i])
    for i in range(len(x)):
        odds[i] = 0.1 + 0.9 * odds[i] / greatest if greatest else 1.0
    i = stops = 0
    while stops < len(x):
        if uniform(door) < odds[i]:
            forage(door, x, scores, failures, i)
            stops += 1
        i = i + 1 if i + 1 < len(x) else 0


@compiled
def send_scout(door: Door, x: Matrix, scores: Scores, failures: Integers, limit: int) -> None:
    """Draw afresh the source with the most failures, the last if tied, if they exceed `limit`."""
    tired = 0
    for i in range(len(x)):
        if failures[i] >= failures[tired]:
            tired = i
    if failures[tired] > limit:
        lower, upper = box(door)
        for d in blocks(lower.size):
            x[tired][d] = lower[d] + uniforms(door) * (upper[d] - lower[d])
        scores[tired], failures[tired] = evaluate(door, x[tired]), 0
