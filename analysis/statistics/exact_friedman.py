"""The exact laws of algorithms' rank sums, if any order of them on a problem is as likely.

`ranks` has a row a problem and a column an algorithm. They are doubled, as in `exact`, and each
problem keeps its ties. A law that would take too long to count is None.
"""

import functools
import itertools
from typing import NamedTuple

import numpy as np
from scipy import special

from analysis.statistics.exact import MOST_ADDITIONS, Floats, Integers, Law

MOST_ALGORITHMS = 8
_MOST_ARRANGEMENTS = 6_000_000


class JointLaws(NamedTuple):
    squares: Law
    """Of `squares`, which orders the outcomes as Friedman's statistic does."""
    range: Law
    """Of the gap between the highest and the lowest rank sum, which Nemenyi's test bounds."""


def squares(sums: Integers) -> Integers:
    """The sum of the squared distances of the rank sums from their mean, which is whole."""
    return ((sums - sums.sum(axis=-1, keepdims=True) // sums.shape[-1]) ** 2).sum(axis=-1)


def _telling(ranks: Integers) -> Integers:
    """The sorted ranks of the problems on which not all tie."""
    return np.sort(ranks[np.ptp(ranks, axis=1) > 0], axis=1)


def _sign_law(differences: int) -> Law:
    """The gap of two algorithms is binomial."""
    losses = np.arange(differences // 2, -1, -1)
    tails = 2 * special.betainc(differences - losses[1:], losses[1:] + 1, 0.5)
    return Law(2 * (differences - 2 * losses), np.append(1.0, tails))


def gap_law(ranks: Integers) -> Law | None:
    """Of the gap between two algorithms' rank sums (Eisinga et al. 2017)."""
    rows, k = _telling(ranks), ranks.shape[1]
    if k == 2 or not len(rows):
        return _sign_law(len(rows))
    unit = int(np.gcd.reduce(np.diff(rows), axis=None))
    if (2 * np.ptp(rows, axis=1).sum() / unit) ** 2 / 2 > MOST_ADDITIONS:
        return None
    chances = functools.reduce(np.convolve, (_gaps((row - row[0]) // unit) for row in rows))
    return Law.of(unit * np.abs(np.arange(len(chances)) - len(chances) // 2), chances)


def _gaps(ranks: Integers) -> Floats:
    """The chance of each signed gap between two algorithms on one problem, with 0 in the middle."""
    counts = np.bincount(ranks).astype(float)
    pairs = np.correlate(counts, counts, "full")
    pairs[len(counts) - 1] -= len(ranks)
    return pairs / pairs.sum()


def joint_laws(ranks: Integers) -> JointLaws | None:
    rows, k = _telling(ranks), ranks.shape[1]
    if k == 2 or not len(rows):
        gap = _sign_law(len(rows))
        return JointLaws(Law(gap.values**2 // 2, gap.tails), gap)
    if k > MOST_ALGORITHMS:
        return None
    # Shared ranks multiply the sums that can be reached, so their problems come last.
    rows = rows[np.argsort((rows % 2).any(axis=1), kind="stable")]
    orders = {row: _orders(row) for row in set(map(tuple, rows[1:].tolist()))}
    ahead = [orders[tuple(row)] for row in rows[1:].tolist()]
    sums, chances, spent, left = rows[:1], np.ones(1), 0, sum(map(len, ahead))
    for own in ahead:
        # The sums never get fewer, so this is the least that the rest will cost.
        if spent + len(sums) * left > _MOST_ARRANGEMENTS:
            return None
        spent, left = spent + len(sums) * len(own), left - len(own)
        sums, chances = _added(sums, chances, own)
    return JointLaws(Law.of(squares(sums), chances), Law.of(np.ptp(sums, axis=1), chances))


def _orders(ranks: tuple[int, ...]) -> Integers:
    return np.array(sorted(set(itertools.permutations(ranks))), np.int16)


def _added(sums: Integers, chances: Floats, orders: Integers) -> tuple[Integers, Floats]:
    """After one more problem. Sums are kept sorted, as it is no matter whose each is."""
    reached = (sums.astype(np.int32)[:, None] + orders).reshape(-1, sums.shape[1])
    reached.sort(axis=1)
    # The last sum follows from the others.
    shape = (int(reached.max()) + 1,) * (sums.shape[1] - 1)
    keys, places = np.unique(
        np.ravel_multi_index(tuple(reached.T[:-1]), shape), return_inverse=True
    )
    heads = np.column_stack(np.unravel_index(keys, shape))
    return (
        np.column_stack([heads, reached[0].sum() - heads.sum(axis=1)]),
        np.bincount(places, np.repeat(chances / len(orders), len(orders))).astype(float),
    )
