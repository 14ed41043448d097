"""Non-dominated sorting and crowding distance (Deb, Pratap, Agarwal and Meyarivan 2002).

A member's standing is a row: the number of its front, from 0, and its crowding distance, negated.
The lower row is thus the better one.
"""

import math

import numpy as np

from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import active, add_up, blocks, largest, where

FRONT, CROWDING = 0, 1
_MOST_COUNTED = 400


@inlined
def before(rows: Matrix, a: int, b: int, column: int) -> bool:
    """Whether row `a` is below row `b` where they first differ, from `column` on."""
    while rows[a, column] == rows[b, column] and column < rows.shape[1] - 1:
        column += 1
    return rows[a, column] < rows[b, column]


@compiled
def sort_rows(rows: Matrix, column: int, order: Integers, spare: Integers) -> None:
    """Sort the indices in `order` as `before` does, by merging. Ties keep their order."""
    width = 1
    while width < order.size:
        for start in range(0, order.size - width, 2 * width):
            for i in range(width):
                spare[i] = order[start + i]
            left, right, stop = 0, start + width, min(start + 2 * width, order.size)
            while left < width and right < stop:
                a, b = spare[left], order[right]
                overtakes = before(rows, b, a, column)
                order[left + right - width] = b if overtakes else a
                left, right = left + 1 - overtakes, right + overtakes
            for i in range(left, width):
                order[i + right - width] = spare[i]
        width *= 2


@inlined
def _sort_by_counting(scores: Matrix, order: Integers, firsts: Vector) -> bool:
    """Sort a small population of equal violation as `sort_rows` does, or else give False.

    Counting who is lower in the first objective takes n² comparisons, but eight at a time.
    """
    for i in range(order.size):
        if order.size > _MOST_COUNTED or scores[i, 0] != scores[0, 0]:
            return False
        firsts[i], order[i] = scores[i, 1], -1
    for i in range(order.size):
        lower = 0.0
        for j in blocks(order.size):
            lower += where((firsts[j] < firsts[i]) & active(j), 1.0, 0.0)
        first = place = int(add_up(lower))
        while order[place] >= 0:
            place += 1
        while place > first and before(scores, i, order[place - 1], 1):
            order[place] = order[place - 1]
            place -= 1
        order[place] = i
    return True


@inlined
def _front_of_two(score: Vector, fronts: int, lowest: Vector) -> int:
    """The first of `fronts` whose `lowest` second objective is above that of `score`."""
    front = 0
    while front < fronts:
        middle = (front + fronts) >> 1
        front, fronts = (middle + 1, fronts) if lowest[middle] <= score[2] else (front, middle)
    lowest[front] = score[2]
    return front


@inlined
def _front_of_more(score: Vector, placed: int, columns: Matrix) -> int:
    """The front behind all of the `placed` that dominate `score`. `columns` holds those."""
    behind = 0.0
    for j in blocks(placed):
        dominated = columns[2][j] <= score[2]
        for k in range(3, score.size):
            dominated = dominated & (columns[k][j] <= score[k])
        behind = max(behind, where(dominated, columns[0][j], 0.0))
    for k in range(2, score.size):
        columns[k, placed] = score[k]
    columns[0, placed] = largest(behind) + 1
    return int(largest(behind))


@compiled
def _group(standing: Matrix, members: Integers, order: Integers, places: Integers) -> None:
    """Put `members` into `order` front by front. Within a front they keep their order."""
    for front in range(members.size + 1):
        places[front] = 0
    for i in range(members.size):
        places[int(standing[i, FRONT]) + 1] += 1
    for front in range(members.size):
        places[front + 1] += places[front]
    for member in members:
        front = int(standing[member, FRONT])
        order[places[front]] = member
        places[front] += 1


@compiled
def find_fronts(
    scores: Matrix, standing: Matrix, order: Integers, work: Integers, columns: Matrix
) -> None:
    """Number the fronts, and fill `order` with their members: front by front, each by its scores.

    Members are placed in the order of their scores, so only earlier ones can dominate them, and the
    first objective needs no comparing. `work` has two rows and `columns` one for each of a score.
    """
    members = work[0][: order.size]
    if not _sort_by_counting(scores, members, columns[0]):
        for i in range(order.size):
            members[i] = i
        # With a literal 0 for its column, the sort would be compiled a second time.
        sort_rows(scores, np.int64(0), members, order)  # type: ignore[arg-type]
    fronts = first = front = placed = 0
    for i in range(order.size):
        score = scores[members[i]]
        if i and scores[members[i - 1], 0] < score[0]:
            first, placed = fronts, 0
        if not i or before(scores, members[i - 1], members[i], 0):
            if score.size == 3:
                front = first + _front_of_two(score, fronts - first, columns[0])
            else:
                front = first + _front_of_more(score, placed, columns)
            fronts, placed = max(fronts, front + 1), placed + 1
        standing[members[i], FRONT] = front
    _group(standing, members, order, work[1])


@inlined
def _front_end(standing: Matrix, order: Integers, start: int) -> int:
    stop = start + 1
    while stop < order.size and standing[order[stop], FRONT] == standing[order[start], FRONT]:
        stop += 1
    return stop


@compiled
def crowd(
    scores: Matrix, standing: Matrix, order: Integers, end: float, needed: int, spare: Integers
) -> None:
    """Find the crowding distances, after `find_fronts`, in the fronts that `needed` members reach.

    A member gains `end` for each objective in which it is first or last of its front.
    """
    for i in range(order.size):
        standing[i, CROWDING] = 0.0
    start = 0
    while start < needed:
        members = order[start : _front_end(standing, order, start)]
        start += members.size
        for k in range(1, scores.shape[1]):
            if k > 1:
                sort_rows(scores, k, members, spare)
            span = scores[members[-1], k] - scores[members[0], k]
            for i in range(members.size):
                if i == 0 or i == members.size - 1:
                    standing[members[i], CROWDING] -= end
                elif 0 < span < math.inf:
                    gap = scores[members[i + 1], k] - scores[members[i - 1], k]
                    standing[members[i], CROWDING] -= gap / span


@compiled
def rank(standing: Matrix, by: int, order: Integers, needed: int, work: Integers) -> None:
    """Start `order` with the best `needed` standings, from the column `by` on; ties by index."""
    members = work[0][: order.size]
    for i in range(order.size):
        members[i] = order[i] = i
    if by == FRONT:
        _group(standing, members, order, work[1])
    start = 0
    while start < needed:
        rivals = order[start : _front_end(standing, order, start) if by == FRONT else order.size]
        sort_rows(standing, np.int64(CROWDING), rivals, members)  # type: ignore[arg-type]
        start += rivals.size
