"""The genetic algorithm with multi-parent crossover."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Annotated, Literal

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Scores, better, box, evaluate, evaluate_all
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.core.run import Run
from algorithms.evolutionary.operators.program_selection import (
    held_tournaments,
    replace_repeats_once,
)
from algorithms.evolutionary.operators.tournament import tournaments, triples
from algorithms.operators.selection import keep_best
from suites.compiled.draws import integer, normal, normals, uniform, uniforms
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import anywhere, blocks


@dataclass(frozen=True)
class GAMPC(ScoredAlgorithm):
    """A GA whose crossover makes three offspring of three parents, and which has no mutation.

    `diversity` is the probability p of the diversity operator, and 0 leaves it out. Unless given,
    it is 0.05 for the first offspring and 0.1 for the other two. The shrinking tolerance of
    Eq. (7) is `constraints="tolerance"`; as Eq. (6) is printed it changes no ranking, so it is off.

    Table 1 fills a pool of three times the population and crosses every triple, as `whole_pool`
    does; Section 2.2 and the authors' program make one offspring a member, which is the default.

    `selection="program"` chooses parents as the authors' program for CEC 2011 does, whose results
    depend on two slips there. That program also has `diversity=0.1`, sets `bounds` and beta by
    problem, and does not evaluate a shifted duplicate.

    Our choices: members are ranked by violation and then objective, as in Table 1, not by the sum
    of Eq. (5); stray coordinates are redrawn; a duplicate is a survivor equal to the one ranked
    above it, and is evaluated after its shift.

    It records `diversity`, by Eq. (38); `distance`, to the optimum; and `success_1` to `success_3`:
    the share of the offspring of Eqs. (2) to (4) that beat their own parent.
    """

    citation = (
        "Elsayed, Sarker and Essam (2014), "
        "Engineering Applications of Artificial Intelligence 27, 57-69"
    )

    population: Annotated[int, Range(4)] = 90
    beta: NonNegative = 0.7
    beta_deviation: NonNegative = 0.1
    diversity: Probability | None = None
    whole_pool: bool = False
    selection: Literal["paper", "program"] = field(default="paper", metadata={"added": True})
    bounds: BoundRule = field(default="redraw", kw_only=True)

    def search(self, run: Run) -> None:
        door, size, m = run.door, self.population, self.population // 2
        count = 3 * (size if self.whole_pool else math.ceil(size / 3))
        first_p, p = (0.05, 0.1) if self.diversity is None else (self.diversity, self.diversity)
        x, scores = run.start(size)
        merged, merged_scores = np.empty((m + count, run.dim)), np.empty(m + count, complex)
        archive, offspring = merged[:m], merged[m:]
        archive_scores, results = merged_scores[:m], merged_scores[m:]
        order, merged_order = np.arange(size), np.arange(m + count)
        choose = _parents_by_paper if self.selection == "paper" else _parents_by_program
        for parents in choose(run, size, count):
            if run.recording:
                run.record_diversity(x)
                run.record_distance(x)
            keep_best(door, x, scores, order, archive, archive_scores)
            crossover(door, x, order, parents, self.beta, self.beta_deviation, offspring)
            diversify_and_evaluate(door, archive, first_p, p, offspring, results)
            if run.recording:
                _record(run, scores, scores[order[parents]], results)
            keep_best(door, merged, merged_scores, merged_order, x, scores)
            shift_duplicates(door, x, scores)


def _parents_by_paper(run: Run, population: int, count: int) -> Iterator[Integers]:
    pool, parents = np.empty(3 * population), np.arange(count)
    while True:
        tournaments(run.door, population, pool)
        triples(run.door, population, pool, parents)
        yield parents


def _parents_by_program(run: Run, population: int, count: int) -> Iterator[Integers]:
    third, parents = int(run.rng.integers(population)), np.arange(count)
    while True:
        third = held_tournaments(run.door, population, third, parents)
        replace_repeats_once(run.door, population, parents)
        yield parents


@compiled
def crossover(
    door: Door,
    x: Matrix,
    order: Integers,
    parents: Integers,
    mean: float,
    deviation: float,
    offspring: Matrix,
) -> None:
    """Put each triple of ranks in `parents` in order, and cross it by Eqs. (2) to (4)."""
    for k in range(0, parents.size, 3):
        a, b, c = parents[k], parents[k + 1], parents[k + 2]
        best, worst = min(a, b, c), max(a, b, c)
        parents[k], parents[k + 1], parents[k + 2] = best, a + b + c - best - worst, worst
        x1, x2, x3 = x[order[best]], x[order[parents[k + 1]]], x[order[worst]]
        beta = mean + deviation * normal(door)
        for d in blocks(x1.size):
            offspring[k][d] = x1[d] + beta * (x2[d] - x3[d])
            offspring[k + 1][d] = x2[d] + beta * (x3[d] - x1[d])
            offspring[k + 2][d] = x3[d] + beta * (x1[d] - x2[d])


@compiled
def diversify_and_evaluate(
    door: Door, archive: Matrix, first_p: float, p: float, offspring: Matrix, results: Scores
) -> None:
    """Section 2.2: with probability p, a coordinate is taken from some member of the archive."""
    for k in range(len(offspring)):
        probability = p if k % 3 else first_p
        for d in range(offspring.shape[1]):
            if uniform(door) < probability:
                offspring[k, d] = archive[integer(door, len(archive)), d]
    evaluate_all(door, offspring, results)


@inlined
def _equal(a: Vector, b: Vector) -> bool:
    differs = False
    for d in blocks(a.size):
        differs |= anywhere(a[d] != b[d])
    return not differs


@compiled
def shift_duplicates(door: Door, x: Matrix, scores: Scores) -> None:
    """Step 6 of Table 1, from the last row up, so that each is compared with an unshifted one."""
    lower, upper = box(door)
    for i in range(len(x) - 1, 0, -1):
        if _equal(x[i], x[i - 1]):
            for d in blocks(lower.size):
                shift = 0.5 * uniforms(door) + 0.25 * uniforms(door) * normals(door)
                x[i][d] = min(max(x[i][d] + shift, lower[d]), upper[d])
            scores[i] = evaluate(door, x[i])


@compiled
def success_share(door: Door, parent_scores: Scores, results: Scores, place: int) -> float:
    """The share of the offspring at `place` in their triples that beat their own parents."""
    wins = 0
    for k in range(place, results.size, 3):
        wins += better(door, results[k], parent_scores[k])
    return 3 * wins / results.size


def _record(run: Run, scores: Scores, parent_scores: Scores, results: Scores) -> None:
    fitness = scores.imag + scores.real  # Eq. (5)
    fitness = fitness[np.isfinite(fitness)]
    run.record("diversity", fitness.std(ddof=1) if fitness.size > 1 else 0.0)  # Eq. (38)
    for place in range(3):
        run.record(f"success_{place + 1}", success_share(run.door, parent_scores, results, place))
