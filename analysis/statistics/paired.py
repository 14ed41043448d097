"""Two algorithms across problems, from a value of each on every problem."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.statistics.exact import Draw, doubled_ranks, exact_p_values


class Tally(NamedTuple):
    wins: int
    ties: int
    losses: int

    def __str__(self) -> str:
        return f"{self.wins}/{self.ties}/{self.losses}"


def tally(control: ArrayLike, other: ArrayLike) -> Tally:
    """On how many problems the control is lower, equal and higher: no test and no tolerance."""
    ours, theirs = np.asarray(control, float), np.asarray(other, float)
    return Tally(*(int(np.sum(case)) for case in (ours < theirs, ours == theirs, ours > theirs)))


def improvement(control: float, other: float) -> float:
    """By what percentage of `other` the control is lower (Pant et al. 2008); NaN if undefined."""
    if not (math.isfinite(control) and math.isfinite(other)):
        return math.nan
    if control == other:
        return 0.0
    return 100 * ((other - control) / abs(other)) if other else math.nan


def half_unit(printed: Decimal) -> Decimal:
    """How far a printed figure may be from what was rounded to it. A printed 0 is exact."""
    if not printed or not printed.is_finite():
        return Decimal(0)
    return Decimal(5).scaleb(int(printed.as_tuple().exponent) - 1)


def tie_as_printed(first: Decimal, second: Decimal) -> bool:
    """Whether two figures agree to the last digit of the coarser one."""
    return first == second or abs(first - second) <= max(half_unit(first), half_unit(second))


@dataclass(frozen=True)
class SignedRank:
    r_plus: float
    """The sum of the ranks of the problems on which the control is better."""
    r_minus: float
    p: float
    """By the normal approximation, corrected for ties only, as papers give it."""
    differences: int
    """The number of problems on which the two differ."""
    exact_p: float
    """Over every choice of signs; NaN if they are too many to count."""


def _differences(control: ArrayLike, other: ArrayLike) -> NDArray[np.float64]:
    ours, theirs = np.asarray(control, float), np.asarray(other, float)
    with np.errstate(invalid="ignore", over="ignore"):
        return np.where(ours == theirs, 0.0, theirs - ours)


def signed_rank(control: ArrayLike, other: ArrayLike) -> SignedRank:
    """Wilcoxon's test, without the problems on which the two are equal."""
    return signed_ranks([(control, other)])[0]


def signed_ranks(pairs: Iterable[tuple[ArrayLike, ArrayLike]]) -> list[SignedRank]:
    """`signed_rank` of each pair. Those with the same ties are counted once."""
    tests, draws = [], []
    for control, other in pairs:
        differences = _differences(control, other)
        differences = differences[differences != 0]
        ranks = doubled_ranks(np.abs(differences))
        plus, minus = int(ranks[differences > 0].sum()), int(ranks[differences < 0].sum())
        z = (plus - minus) / (math.sqrt(np.square(ranks, dtype=float).sum()) or 1)
        p = math.erfc(abs(z) / math.sqrt(2))
        tests.append(SignedRank(plus / 2, minus / 2, p, len(ranks), math.nan))
        draws.append((Draw.of(ranks), abs(plus - minus) // 2))
    return [replace(one, exact_p=p) for one, p in zip(tests, exact_p_values(draws), strict=True)]
