"""The exact laws of the rank tests of two samples, counted over every arrangement of the ranks.

Ties stay as they were observed. Ranks are doubled, so that shared ones are whole numbers too.
"""

import collections
import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

MOST_ADDITIONS = 1e9
"""What the counting for one family of tests may cost: about a second."""
_STEP = 3000
"""What a call of NumPy costs, in additions."""
# Two to this power is the largest count, and must be a finite number.
_MOST_RANKS = 1000


class Law(NamedTuple):
    """The values that a statistic can take, in rising order, and the chance of each or more."""

    values: Integers
    tails: Floats

    @classmethod
    def of(cls, statistics: Integers, weights: Floats) -> "Law":
        possible = weights > 0
        values, places = np.unique(statistics[possible], return_inverse=True)
        tails = np.cumsum(np.bincount(places, weights[possible])[::-1])[::-1]
        return cls(values, tails / tails[0])

    def p(self, observed: ArrayLike) -> Floats:
        """0 for a value whose chance is too small for a float."""
        return np.append(self.tails, 0.0)[np.searchsorted(self.values, observed)]


def exact_or(exact: float, approximate: float) -> float:
    """The p-value that decides. An exact one that was not counted is NaN."""
    return approximate if math.isnan(exact) else exact


def doubled_ranks(values: Floats) -> Integers:
    ordered = np.sort(values)
    return ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right") + 1


class Draw(NamedTuple):
    """The ranks of a test in rising order, of which chance picks those that are summed."""

    ranks: tuple[int, ...]
    size: int | None = None
    """How many are picked, as in the rank-sum test; None for any, as in the signed-rank test."""

    @classmethod
    def of(cls, ranks: Integers, size: int | None = None) -> "Draw":
        return cls(tuple(np.sort(ranks).tolist()), size)

    def additions(self) -> float:
        count, unit = len(self.ranks), math.gcd(*self.ranks) or 1
        if count > _MOST_RANKS:
            return math.inf
        sums = sum(self.ranks[-(self.size or count) :]) / unit
        return count * (_STEP + sums * (self.size or 1) / 3)

    def law(self) -> Law:
        """Of the distance of the sum from its mean."""
        count, unit = len(self.ranks), math.gcd(*self.ranks) or 1
        ranks = [rank // unit for rank in self.ranks]
        ways = _any_sums(ranks) if self.size is None else _sums_of(ranks, self.size)
        mean = (count if self.size is None else 2 * self.size) * (count + 1) // 2
        return Law.of(np.abs(unit * np.arange(len(ways)) - mean), ways)


def _any_sums(ranks: list[int]) -> Floats:
    """In how many ways some of the ranks give each sum."""
    ways, reach = np.zeros(sum(ranks) + 1), 1
    ways[0] = 1
    for rank in ranks:
        ways[rank : rank + reach] += ways[:reach]
        reach += rank
    return ways


def _sums_of(ranks: list[int], size: int) -> Floats:
    """In how many ways `size` of the ranks give each sum."""
    ways = np.zeros((size + 1, sum(ranks[-size:]) + 1))
    ways[0, 0] = 1
    for seen, rank in enumerate(ranks):
        # Only the numbers picked so far from which `size` can still be reached.
        least, most = max(0, size - len(ranks) + seen), min(seen, size - 1)
        low, high = sum(ranks[:least]), sum(ranks[seen - most : seen]) + 1
        ways[least + 1 : most + 2, low + rank : high + rank] += ways[least : most + 1, low:high]
    return ways[size]


def exact_p_values(tests: Sequence[tuple[Draw, int]]) -> list[float]:
    """The p-value of each draw's observed distance: the cheapest first, and NaN past the limit."""
    members = collections.defaultdict(list)
    for i, (draw, _) in enumerate(tests):
        members[draw].append(i)
    found, spent = np.full(len(tests), np.nan), 0.0
    for draw in sorted(members, key=Draw.additions):
        spent += draw.additions()
        if spent > MOST_ADDITIONS:
            break
        found[members[draw]] = draw.law().p([tests[i][1] for i in members[draw]])
    return found.tolist()
