"""Two algorithms on one problem, from their runs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from analysis.statistics.exact import Draw, doubled_ranks, exact_or, exact_p_values
from analysis.summaries import describe

ALPHA = 0.05
WIN, TIE, LOSS = "+", "=", "−"
MARK_NAMES = {WIN: "win", TIE: "tie", LOSS: "loss"}


def verdict(p: float, lead: float, alpha: float = ALPHA) -> str:
    """The mark of a test for the algorithm whose lead over the other has the sign of `lead`."""
    if p >= alpha or not lead:
        return TIE
    return WIN if lead > 0 else LOSS


class Moments(NamedTuple):
    """What a t-test needs of a sample, and a paper prints of it."""

    mean: float
    std: float
    runs: int

    @classmethod
    def of(cls, values: ArrayLike) -> "Moments":
        sample = np.asarray(values, float)
        figures = describe(sample)
        return cls(figures["mean"], figures["std"], len(sample))


@dataclass(frozen=True)
class Welch:
    t: float
    """Negative if the first sample is lower."""
    df: float
    """NaN if both samples are constant."""
    p: float
    effect: float
    """Cohen's d, on the root mean square of the two standard deviations, with the sign of t."""

    def verdict(self, alpha: float = ALPHA) -> str:
        return verdict(self.p, -self.t, alpha)


def welch(first: Moments, second: Moments) -> Welch | None:
    """Welch's t-test, or None if a sample has fewer than two runs.

    It squares only ratios, since scipy's gives p = 0 for any samples near 1e-200.
    """
    if min(first.runs, second.runs) < 2 or not all(map(math.isfinite, first + second)):
        return None
    gap = first.mean - second.mean
    errors = [one.std / math.sqrt(one.runs) for one in (first, second)]
    error = math.hypot(*errors)
    if not error:
        t = math.copysign(math.inf, gap) if gap else 0.0
        return Welch(t, math.nan, float(not gap), t)
    t, shares = gap / error, [(one / error) ** 2 for one in errors]
    df = 1 / (shares[0] ** 2 / (first.runs - 1) + shares[1] ** 2 / (second.runs - 1))
    effect = gap / math.hypot(first.std, second.std) * math.sqrt(2)
    return Welch(t, df, 2 * float(special.stdtr(df, -abs(t))), effect)


@dataclass(frozen=True)
class RankSum:
    u: float
    p: float
    """By the normal approximation, corrected for ties and continuity, as papers give it."""
    effect: float
    """Vargha and Delaney's A: the chance that the first has the better run, ties being half."""
    exact_p: float
    """Over every way to share out the runs; NaN if they are too many to count."""

    def verdict(self, alpha: float = ALPHA) -> str:
        return verdict(exact_or(self.exact_p, self.p), self.effect - 0.5, alpha)


def rank_sum(first: ArrayLike, second: ArrayLike) -> RankSum:
    """Wilcoxon's test, which is also Mann and Whitney's."""
    return rank_sums([(np.asarray(first, float), np.asarray(second, float))])[0]


def rank_sums(pairs: Iterable[tuple[NDArray[np.float64], NDArray[np.float64]]]) -> list[RankSum]:
    """`rank_sum` of each pair. Those with the same sizes and ties are counted once."""
    tests, draws = [], []
    for first, second in pairs:
        a, b, ranks = len(first), len(second), doubled_ranks(np.concatenate([first, second]))
        excess = int(ranks[:a].sum()) - a * (a + b + 1)
        variance = np.square(ranks - (a + b + 1.0)).sum() * a * b / ((a + b) * (a + b - 1))
        p = math.erfc((abs(excess) - 1) / math.sqrt(2 * variance)) if excess else 1.0
        u = (excess + a * b) / 2
        tests.append(RankSum(u, p, 1 - u / (a * b), math.nan))
        draws.append((Draw.of(ranks, min(a, b)), abs(excess)))
    return [replace(one, exact_p=p) for one, p in zip(tests, exact_p_values(draws), strict=True)]


def standings(values: ArrayLike, violations: ArrayLike) -> NDArray[np.float64]:
    """Numbers that order runs: the feasible by value, and after them the rest by violation."""
    missed = np.asarray(violations, float)
    keys = np.column_stack([missed, np.where(missed > 0, 0.0, np.asarray(values, float))])
    return np.unique(keys + 0.0, axis=0, return_inverse=True)[1].ravel().astype(float)
