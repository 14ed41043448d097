"""Success-rate based adaptive DE with linear reduction of the population."""

import math
from dataclasses import dataclass, field
from typing import Annotated, TypeAlias

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import BoundRule, Door, Scores, better, evaluate
from algorithms.core.parameters import Range
from algorithms.core.run import Run
from algorithms.differential.operators.memory import Memory, gain, lehmer
from algorithms.differential.operators.population import Size, planned_size
from algorithms.operators.selection import another, copy, rank
from suites.compiled.draws import coarse_uniforms, integer, normals, uniforms
from suites.compiled.elementary import log
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import Lanes, add_up, blocks, indices, lane, only, where

_LAST_WEIGHT = 0.049787068367863944  # exp(-3)
_Set: TypeAlias = tuple[Matrix, Scores, Integers]
"""Points, their scores, and their ranking."""


@dataclass(frozen=True)
class LSRTDE(ScoredAlgorithm):
    """DE whose F and elite follow the last generation's success rate; the winner of CEC 2024.

    It keeps two sets: the newest successes, which change after each evaluation, and the top points
    so far. Both start with 20 members a dimension unless `population` is given, and shrink to four.
    Stray coordinates are redrawn.

    It follows Stanovov's C++ program, with three of its slips: a success that overwrites its own
    parent has no weight; a cursor that shrinking leaves past the end loses one success; and as
    many of the latest successes are kept out of the top as the sets shrink by.
    """

    citation = "Stanovov and Semenkin (2024), IEEE Congress on Evolutionary Computation"

    population: Size | None = None
    memory: Annotated[int, Range(1)] = 5
    bounds: BoundRule = field(default="redraw", kw_only=True)

    def search(self, run: Run) -> None:
        first_size = self.population or 20 * run.dim
        sets, memory_cr, success_rate = Sets(run, first_size), Memory(self.memory, 1.0), 0.5
        while True:
            run.record_diversity(sets.newest)
            # Rounded, since the last bits of the C library must not decide a seed's run.
            centre_f = round(0.4 + 0.25 * math.tanh(5 * success_rate), 12)
            elite = max(2, math.floor(0.7 * sets.size * math.exp(-7 * success_rate)))
            sets.draw_parameters(centre_f, memory_cr)
            shares, gains = sets.breed(elite)
            success_rate = shares.size / sets.size
            if shares.size:
                memory_cr.blend(lehmer(shares, gains, 1e-8, 1.0))
            sets.shrink(math.floor(planned_size(first_size, run.progress)), shares.size)


class Sets:
    """The newest points, each in its place, and the top points, which a ranking lists."""

    def __init__(self, run: Run, size: int) -> None:
        x, scores = run.start(size)
        order = np.arange(size)
        rank(run.door, scores, order)
        self._door, self.size, self._cursor = run.door, size, 0
        self._new: _Set = x[order], scores[order], np.arange(size)
        # The rows that the ranking lists after the top are free for a generation's successes.
        self._top: _Set = np.tile(x[order], (2, 1)), np.tile(scores[order], 2), np.arange(2 * size)
        self._drawn, self._noted = np.empty((3, size)), np.empty((2, size))
        self._places = order

    @property
    def newest(self) -> Matrix:
        return self._new[0][: self.size]

    def draw_parameters(self, centre_f: float, memory_cr: Memory) -> None:
        """Draw F, CR and the rank of a newest point, for each of this generation's trials."""
        draw_parameters(self._door, centre_f, memory_cr.centres, self.size, self._drawn)

    def breed(self, elite: int) -> tuple[Vector, Vector]:
        """Make and evaluate the trials; give each success's share of new coordinates, and gain."""
        sets, work = (*self._new, *self._top), (self._drawn, self._noted)
        count, self._cursor = breed(self._door, *sets, self.size, elite, self._cursor, *work)
        return self._noted[0, :count], self._noted[1, :count]

    def shrink(self, size: int, successes: int) -> None:
        """Keep the best `size` of the newest points, and of the top ones and the successes."""
        keep_in_order(self._door, *self._new, self.size, size, self._places)
        _, scores, order = self._top
        rank(self._door, scores, order[: size + successes])
        self.size = size


@inlined
def by_rank(door: Door, size: int) -> Lanes:
    """In each lane a number whose whole part is a rank k, with the weight exp(-3 k / size)."""
    return min(-size / 3 * log(1.0 - (1 - _LAST_WEIGHT) * uniforms(door)), size - 1.0)


@compiled
def draw_parameters(
    door: Door, centre_f: float, centres_cr: Vector, size: int, drawn: Matrix
) -> None:
    """F lies 17 deviations or more inside [0, 1], which `normals` cannot reach: none is redrawn."""
    f, cr, ranks = drawn[0], drawn[1], drawn[2]
    for i in range(size):
        cr[i] = centres_cr[integer(door, centres_cr.size)]
    for k in blocks(size):
        f[k] = centre_f + 0.02 * normals(door)
        cr[k] = cr[k] + 0.05 * normals(door)
        ranks[k] = by_rank(door, size)


@inlined
def cross(
    door: Door,
    own: Vector,
    donors: tuple[Vector, Vector, Vector],
    f: float,
    cr: float,
    trial: Vector,
) -> float:
    """Cross `own` with its mutant, and give the share of coordinates that came from that."""
    leader, first, second = donors
    forced, taken = integer(door, own.size), 0.0
    for d in blocks(own.size):
        mutates = (coarse_uniforms(door) < cr) | (indices(d) == forced)
        trial[d] = where(mutates, own[d] + f * (leader[d] - own[d] + first[d] - second[d]), own[d])
        taken += only(d, where(mutates, 1.0, 0.0))
    return add_up(taken) / own.size


@compiled
def breed(
    door: Door,
    new: Matrix,
    new_scores: Scores,
    new_order: Integers,
    top: Matrix,
    top_scores: Scores,
    top_order: Integers,
    size: int,
    elite: int,
    cursor: int,
    drawn: Matrix,
    noted: Matrix,
) -> tuple[int, int]:
    """One generation's trials. Gives the number of successes, and where the cursor ends."""
    f, cr, ranks, count = drawn[0], drawn[1], drawn[2], 0
    for k in range(size):
        # The program keeps these numbers apart, though i and a are places of the other set.
        i = integer(door, size)
        b = p = another(door, elite, i) if i < elite else integer(door, elite)
        a = new_order[int(ranks[k])]
        while a == p:
            a = new_order[int(lane(by_rank(door, size), 0))]
        while b in (p, a):
            b = integer(door, size)
        row = top_order[size + count]
        donors = top[top_order[p]], new[a], top[top_order[b]]
        share = cross(door, new[i], donors, f[k], cr[k], top[row])
        score = evaluate(door, top[row])
        if not better(door, new_scores[i], score):
            copy(top[row], new[cursor])
            new_scores[cursor] = top_scores[row] = score
            noted[0, count], noted[1, count] = share, gain(door, new_scores[i], score)
            count, cursor = count + 1, (cursor + 1) % size
    return count, cursor


@compiled
def keep_in_order(
    door: Door, x: Matrix, scores: Scores, order: Integers, size: int, kept: int, places: Integers
) -> None:
    """Close up the best `kept` of `size` rows, in the order that they have, and rank them."""
    for i in range(size):
        order[i] = places[i] = i
    rank(door, scores, order[:size])
    for k in range(kept, size):
        places[order[k]] = -1
    filled = 0
    for i in range(size):
        if places[i] >= 0:
            if filled < i:
                copy(x[i], x[filled])
                scores[filled], places[i] = scores[i], filled
            filled += 1
    for k in range(kept):
        order[k] = places[order[k]]
