"""Survival under each of the four constraint rules of Mallipeddi and Suganthan (2010).

A point that has no finite value comes with an infinite objective, and gets an infinite violation.
"""

import math

from algorithms.core.door import Door
from suites.compiled.draws import integer, uniform
from suites.compiled.jit import Integers, Matrix, Vector, compiled
from suites.compiled.lanes import add_up, blocks, where

FEASIBILITY, EPSILON, STOCHASTIC_RANKING, ADAPTIVE_PENALTY = RULES = range(4)


@compiled
def weigh(f: Vector, values: Matrix, allowed: Vector, largest: Vector, violation: Vector) -> None:
    """The mean excess of `values` over `allowed`, weighted by 1 / the `largest` excess yet seen."""
    for i in range(f.size):
        if f[i] < math.inf:
            for k in blocks(allowed.size):
                largest[k] = max(largest[k], values[i][k] - allowed[k])
    for i in range(f.size):
        violation[i] = 0.0 if f[i] < math.inf else math.inf
    weights = 0.0
    for k in blocks(allowed.size):
        weight = where(largest[k] > 0, 1 / largest[k], 0.0)
        weights += weight
        for i in range(f.size):
            if f[i] < math.inf:
                violation[i] += add_up(weight * max(0.0, values[i][k] - allowed[k]))
    total = add_up(weights)
    for i in range(f.size):
        if 0 < violation[i] < math.inf:
            violation[i] /= total


@compiled
def penalise(f: Vector, violation: Vector) -> None:
    """Fold the violations into the objectives, by the penalty of Tessema and Yen."""
    least, most, worst, feasible = math.inf, -math.inf, 0.0, 0
    for i in range(f.size):
        if f[i] < math.inf:
            least, most, worst = min(least, f[i]), max(most, f[i]), max(worst, violation[i])
            feasible += violation[i] == 0
    share = feasible / f.size
    for i in range(f.size):
        if f[i] < math.inf:
            cost = (f[i] - least) / (most - least) if most > least else 0.0
            excess = violation[i] / worst if worst else 0.0
            penalty = (1 - share) * excess + (share * cost if violation[i] else 0.0)
            f[i] = math.sqrt(cost * cost + excess * excess) + penalty if feasible else excess
        violation[i] = 0.0


@compiled
def count_defeats(
    door: Door, f: Vector, violation: Vector, level: float, opponents: int, defeats: Integers
) -> None:
    """An opponent wins by less violation, or by no higher objective if both are within `level`."""
    for i in range(f.size):
        lost = 0
        for _ in range(opponents):
            j = integer(door, f.size)
            within = max(violation[i], violation[j]) <= level
            lost += (violation[j] < violation[i]) | (within & (f[j] <= f[i]))
        defeats[i] = lost


@compiled
def count_stochastic_defeats(
    door: Door, f: Vector, violation: Vector, chance: float, opponents: int, defeats: Integers
) -> None:
    """The objective decides if both are feasible, or else with probability `chance`."""
    for i in range(f.size):
        lost = 0
        for _ in range(opponents):
            j = integer(door, f.size)
            by_f = (uniform(door) < chance) | (violation[i] + violation[j] == 0)
            lost += (by_f & (f[j] < f[i])) | ((not by_f) & (violation[j] < violation[i]))
        defeats[i] = lost


@compiled
def least_defeated(pool: Integers, defeats: Integers, survivors: Integers) -> None:
    """Fill `survivors` from `pool`, fewest defeats first. Ties keep their order."""
    found = allowed = 0
    while found < survivors.size:
        for i in range(pool.size):
            if defeats[i] == allowed and found < survivors.size:
                survivors[found] = pool[i]
                found += 1
        allowed += 1
