"""Which differences of mean rank are significant, and which the signed-rank test disputes.

A test of two mean ranks depends on the other algorithms in the pool (Benavoli et al. 2016). The
signed-rank test looks at the two alone. Every verdict is by exact p-values, if they can be counted.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from analysis.statistics.adjustment import adjust
from analysis.statistics.comparison import Comparison, rank_error
from analysis.statistics.exact import exact_or
from analysis.statistics.paired import SignedRank, signed_ranks
from analysis.statistics.samples import ALPHA, TIE, verdict


@dataclass(frozen=True)
class Verdict:
    first: str
    second: str
    p: float
    """Of the test of mean ranks, adjusted for its family."""
    exact: bool
    mark: str
    """A win if `first` ranks significantly better."""
    signed_rank: SignedRank
    signed_rank_holm: float
    contradicted: bool
    """Whether the signed-rank test gives another mark both with and without Holm's adjustment."""


@dataclass(frozen=True)
class PairTests:
    """The verdict on two algorithms by Nemenyi's test, and the approximations that papers print."""

    verdict: Verdict
    nemenyi: float
    conover: float
    """NaN if all problems give the same ranks, which leaves the test no variance."""
    conover_holm: float


def against_control(comparison: Comparison, alpha: float = ALPHA) -> list[Verdict]:
    """The control against each other algorithm, with Holm's adjustment."""
    pairs = [(comparison.control, label) for label in comparison.posthoc]
    exact = comparison.exact_posthoc
    raw = [exact.get(label, test.p) for label, test in comparison.posthoc.items()]
    p, paired = adjust(raw, "holm").tolist(), list(comparison.wilcoxon.values())
    return _verdicts(comparison, pairs, p, bool(exact), paired, alpha)


def all_pairs(comparison: Comparison, alpha: float = ALPHA) -> list[PairTests]:
    """Every pair of three algorithms or more, the better ranked of the two first."""
    # It imports scipy.stats, statsmodels and seaborn, which a report of two algorithms is spared.
    import scikit_posthocs

    labels, ranks = list(comparison.ranks), comparison.doubled_ranks
    order = sorted(range(len(labels)), key=lambda i: comparison.ranks[labels[i]])
    places = list(itertools.combinations(order, 2))
    first, second = np.transpose(places)
    nemenyi = scikit_posthocs.posthoc_nemenyi_friedman(ranks).to_numpy()[first, second]
    conover = np.full(len(places), np.nan)
    if (ranks != ranks[0]).any():
        conover = scikit_posthocs.posthoc_conover_friedman(ranks).to_numpy()[first, second]
    laws, sums, values = comparison.joint_laws, ranks.sum(axis=0), comparison.table.to_numpy().T
    verdicts = _verdicts(
        comparison,
        [(labels[i], labels[j]) for i, j in places],
        (laws.range.p(sums[second] - sums[first]) if laws else nemenyi).tolist(),
        bool(laws),
        signed_ranks((values[i], values[j]) for i, j in places),
        alpha,
    )
    columns = (one.tolist() for one in (nemenyi, conover, adjust(conover, "holm")))
    return list(itertools.starmap(PairTests, zip(verdicts, *columns, strict=True)))


def critical_difference(comparison: Comparison, alpha: float = ALPHA) -> float:
    """The gap between two mean ranks past which Nemenyi's test finds them different."""
    n, k = comparison.table.shape
    if laws := comparison.joint_laws:
        return float(laws.range.values[laws.range.tails >= alpha][-1]) / (2 * n)
    from scipy.stats import studentized_range

    return float(studentized_range.ppf(1 - alpha, k, math.inf)) / math.sqrt(2) * rank_error(k, n)


def _verdicts(
    comparison: Comparison,
    pairs: list[tuple[str, str]],
    p_values: list[float],
    exact: bool,
    paired: list[SignedRank],
    alpha: float,
) -> list[Verdict]:
    raw = [exact_or(test.exact_p, test.p) for test in paired]
    rows = zip(pairs, p_values, paired, raw, adjust(raw, "holm").tolist(), strict=True)
    found = []
    for (first, second), p, test, alone, holm in rows:
        mark = verdict(p, comparison.ranks[second] - comparison.ranks[first], alpha)
        second_opinion = verdict(holm if mark == TIE else alone, test.r_plus - test.r_minus, alpha)
        found.append(Verdict(first, second, p, exact, mark, test, holm, second_opinion != mark))
    return found
