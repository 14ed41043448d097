"""Differential evolution with an ensemble of parameters and mutation strategies."""

import collections
import itertools
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Scores, better
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.operators.selection import another, best_of, challenge, three_others
from suites.compiled.draws import integer, normals, uniform, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import blocks, indices, where

BEST_2, RAND_1, CURRENT_TO_RAND = range(3)
SETTINGS = np.array(list(itertools.product(range(3), np.arange(4, 10) / 10, np.arange(1, 10) / 10)))
"""Every strategy with every F and CR, a row each."""
_REMEMBERED_GENERATIONS = 11


@dataclass(frozen=True)
class EPSDE(ScoredAlgorithm):
    """DE in which each trial point draws its own strategy, F and CR.

    The more trials have lately failed, the likelier it is to draw from the past successes. Trial
    points come from the old population, but a new best point leads at once.

    This follows the authors' program, without its pruning of the successes; the paper may differ,
    and so may their entry for CEC 2011. Our choice: every stray coordinate is redrawn.
    """

    citation = (
        "Mallipeddi, Suganthan, Pan and Tasgetiren (2011), Applied Soft Computing 11, 1679-1696"
    )

    population: Annotated[int, Range(5)] = 50
    bounds: BoundRule = field(default="redraw", kw_only=True)

    def search(self, run: Run) -> None:
        x, scores = run.start(self.population)
        successes, totals = np.zeros((2, len(SETTINGS)), int)
        drawn, trial = np.empty(self.population, int), np.empty(run.dim)
        failures: collections.deque[int] = collections.deque(maxlen=_REMEMBERED_GENERATIONS)
        while True:
            run.record_diversity(x)
            failure_rate = sum(failures) / max(len(failures) * self.population, 1)
            draw_settings(run.door, successes, failure_rate, totals, drawn)
            failures.append(
                generation(run.door, x, x.copy(), scores, SETTINGS, drawn, successes, trial)
            )


@compiled
def draw_settings(
    door: Door, successes: Integers, probability: float, totals: Integers, drawn: Integers
) -> None:
    """Draw settings in proportion to their `successes` with `probability`, or else uniformly."""
    total = 0
    for setting in range(successes.size):
        total += successes[setting]
        totals[setting] = total
    for i in range(drawn.size):
        if total and uniform(door) < probability:
            ticket, setting, span = integer(door, total), 0, totals.size
            while span > 1:
                half = span // 2
                setting += half * (totals[setting + half - 1] <= ticket)
                span -= half
            drawn[i] = setting
        else:
            drawn[i] = integer(door, successes.size)


@inlined
def make_trial(door: Door, x: Matrix, i: int, best: Vector, setting: Vector, trial: Vector) -> None:
    """Mutate by the setting's strategy, with a jitter on F; current-to-rand has no crossover."""
    a, b, c = three_others(door, len(x), i)
    e = a
    while (e == a) | (e == b) | (e == c):
        e = another(door, len(x), i)
    strategy, forced = setting[0], integer(door, trial.size)
    for d in blocks(trial.size):
        f, r, own = setting[1] + 0.001 * normals(door), uniforms(door), x[i][d]
        if strategy == CURRENT_TO_RAND:
            trial[d] = own + r * (x[a][d] - own) + f * (x[b][d] - x[c][d])
            continue
        if strategy == BEST_2:
            mutant = best[d] + f * (x[a][d] - x[b][d] + x[c][d] - x[e][d])
        else:
            mutant = x[a][d] + f * (x[b][d] - x[c][d])
        trial[d] = where((r < setting[2]) | (indices(d) == forced), mutant, own)


@compiled
def generation(
    door: Door,
    x: Matrix,
    old: Matrix,
    scores: Scores,
    settings: Matrix,
    drawn: Integers,
    successes: Integers,
    trial: Vector,
) -> int:
    """Try each member's setting, and give the number of failures."""
    best, failures = best_of(door, scores), len(x)
    for i in range(len(x)):
        make_trial(door, old, i, x[best], settings[drawn[i]], trial)
        if challenge(door, x, scores, i, trial):
            successes[drawn[i]] += 1
            failures -= 1
            if better(door, scores[i], scores[best]):
                best = i
    return failures
