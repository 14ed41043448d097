"""Evolutionary programming with an ensemble of constraint handling techniques."""

import itertools
import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.door import Door, box
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.evolutionary.operators.constraint_ensemble import (
    ADAPTIVE_PENALTY,
    EPSILON,
    RULES,
    STOCHASTIC_RANKING,
    count_defeats,
    count_stochastic_defeats,
    least_defeated,
    penalise,
    weigh,
)
from algorithms.operators.selection import another
from suites.compiled.draws import integer, normals, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import Block, Lanes, anywhere, blocks, where
from suites.objective import EQUALITY_TOLERANCE

_MEMORY = 10
_REDRAWS = 11


@dataclass(frozen=True)
class ECHTEP2(Algorithm):
    """Four populations, each under a constraint rule of its own, that share all their children.

    The rules are feasibility, an epsilon level, stochastic ranking and an adaptive penalty. Each
    population has `population` members, which survive by contests with random `opponents`. Steps
    are normal, with the mean size of those that survived in the last ten generations. Equalities
    start loose, and reach their true tolerance half way through the budget.

    This follows the authors' program; that it is the paper's second variant is assumed. A stray
    coordinate is redrawn up to 11 times, then clipped. Our choices: a difference is between two
    different members; copies are not removed in the early generations, as hardly any then arise.
    """

    citation = "Mallipeddi and Suganthan (2010), IEEE Trans. Evol. Comput. 14, 561-579"
    constraint_handling = "own"

    population: Annotated[int, Range(2)] = 50
    opponents: Annotated[int, Range(1, 1e4)] = 20

    def search(self, run: Run) -> None:
        door, n, count = run.door, self.population, len(RULES) * self.population
        # The first half of each table holds the four populations, and the second their children.
        x = np.tile(run.sample(count), (2, 1))
        first = run.evaluate(x[:count])
        f, values = np.tile(first.f, 2), np.tile(np.hstack([first.g, abs(first.h)]), (2, 1))
        inequalities, loosest = first.g.shape[1], first_tolerance(first.h[first.f < math.inf])
        allowed, largest = np.zeros((2, values.shape[1]))
        allowed[inequalities:], violation = loosest, np.empty(2 * count)
        weigh(f, values, allowed, largest, violation)
        level = np.sort(violation[EPSILON * n : (EPSILON + 1) * n])[math.ceil(n / 5) - 1]
        level = level if level < math.inf else 0.0

        pools = [np.r_[rule * n : (rule + 1) * n, count : 2 * count] for rule in RULES]
        survivors, steps = np.empty((len(RULES), n), int), np.empty((count, run.dim))
        sums, counts = np.zeros((len(RULES), _MEMORY, run.dim)), np.zeros((len(RULES), _MEMORY))
        for generation in itertools.count():
            run.record_diversity(x[:count])
            progress = run.progress
            draw_steps(door, sums, counts, generation >= _MEMORY, steps)
            mutate(door, x, steps, n, math.ceil(n * progress**5))
            f[count:], g, h, _ = run.evaluate(x[count:])
            values[count:, :inequalities], values[count:, inequalities:] = g, abs(h)

            allowed[inequalities:] = tolerance(loosest, progress)
            weigh(f, values, allowed, largest, violation)
            for rule, pool in enumerate(pools):
                defeats = self._contests(door, rule, f[pool], violation[pool], level, progress)
                least_defeated(pool, defeats, survivors[rule])
            remember_steps(door, survivors, steps, generation % _MEMORY, sums, counts)
            for table in (x, f, values):
                table[:count] = table.take(survivors.ravel(), axis=0)

    def _contests(
        self, door: Door, rule: int, f: Vector, violation: Vector, level: float, progress: float
    ) -> Integers:
        """How many of its contests each candidate loses under `rule`."""
        defeats = np.empty(f.size, int)
        if rule == STOCHASTIC_RANKING:
            chance = 0.475 - 0.45 * progress
            count_stochastic_defeats(door, f, violation, chance, self.opponents, defeats)
            return defeats
        if rule == ADAPTIVE_PENALTY:
            penalise(f, violation)
        level = level * max(1 - 2 * progress, 0.0) ** 5 if rule == EPSILON else 0.0
        count_defeats(door, f, violation, level, self.opponents, defeats)
        return defeats


def first_tolerance(h: Matrix) -> float:
    """The median over the equalities of the median of |h|."""
    typical = float(np.median(np.median(abs(h), axis=0))) if h.size else 0.0
    return max(typical, EQUALITY_TOLERANCE)


def tolerance(first: float, progress: float) -> float:
    """The equalities' tolerance, which falls geometrically over the first half of the budget."""
    return max(first * (EQUALITY_TOLERANCE / first) ** (2 * progress), EQUALITY_TOLERANCE)


@inlined
def _fresh_steps(door: Door, d: Block) -> Lanes:
    lower, upper = box(door)
    return 0.8 / math.sqrt(lower.size) * uniforms(door) * (upper[d] - lower[d])


@compiled
def draw_steps(door: Door, sums: Matrix, counts: Matrix, learnt: bool, steps: Matrix) -> None:
    """Each child's step sizes: 0 to 2 times its population's mean, or fresh ones until `learnt`."""
    n = len(steps) // len(sums)
    for rule in range(len(sums)):
        for d in blocks(steps.shape[1]):
            total, count = 0.0, 0.0
            for slot in range(_MEMORY):
                total += sums[rule][slot][d]
                count += counts[rule, slot]
            for i in range(rule * n, (rule + 1) * n):
                size = total / count if learnt else _fresh_steps(door, d)
                steps[i][d] = 2 * uniforms(door) * size


@compiled
def mutate(door: Door, x: Matrix, steps: Matrix, n: int, differential: int) -> None:
    """Fill the second half of `x` with a child of each row of the first, in populations of `n`.

    The first `differential` of each population yield its top member plus a difference instead.
    """
    lower, upper = box(door)
    for i in range(len(steps)):
        top = a = b = i - i % n
        differs = i - top < differential
        if differs:
            first = integer(door, n)
            a, b = top + first, top + another(door, n, first)
        for d in blocks(lower.size):
            if differs:
                child = x[top][d] + 0.85 * (x[a][d] - x[b][d])
            else:
                child = x[i][d] + steps[i][d] * normals(door)
            for _ in range(_REDRAWS):
                stray = (child < lower[d]) | (child > upper[d])
                if not anywhere(stray):
                    break
                child = where(stray, x[i][d] + steps[i][d] * normals(door), child)
            x[len(steps) + i][d] = min(upper[d], max(lower[d], child))


@compiled
def remember_steps(
    door: Door, survivors: Integers, steps: Matrix, slot: int, sums: Matrix, counts: Matrix
) -> None:
    """Note the steps of the children among each population's survivors; fresh ones, if none."""
    n = survivors.shape[1]
    for rule in range(len(survivors)):
        entered = 0
        for k in range(n):
            entered += survivors[rule, k] >= len(steps)
        counts[rule, slot] = entered if entered else n
        for d in blocks(steps.shape[1]):
            total = 0.0
            for k in range(n):
                child = survivors[rule, k] - len(steps)
                if not entered:
                    total += _fresh_steps(door, d)
                elif child >= 0:
                    total += steps[child][d]
            sums[rule][slot][d] = total
