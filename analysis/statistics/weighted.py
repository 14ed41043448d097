"""Tests across problems that weigh the sizes of the differences (García et al. 2010).

`values` has a row a problem and a column an algorithm. Neither test is defined, and each gives
None, if a value is infinite.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from analysis.statistics.exact import Floats, Integers, doubled_ranks


@dataclass(frozen=True)
class Weighted:
    statistic: float
    p: float
    ranks: list[float]
    """The mean rank of each algorithm, as this test counts ranks."""


def aligned_ranks(values: Floats) -> Weighted | None:
    """Friedman's test on the ranks of all values at once, each less the mean of its problem."""
    k, size = values.shape[1], values.size
    with np.errstate(over="ignore", invalid="ignore"):
        # Without a division, which would part the ties of whole numbers.
        excess = values - values.min(axis=1, keepdims=True)
        aligned = k * excess - excess.sum(axis=1, keepdims=True)
    if not np.isfinite(aligned).all():
        return None
    ranks = doubled_ranks(aligned.ravel()).reshape(values.shape) / 2
    centred = ranks - (size + 1) / 2
    spread = size * (size**2 - 1) / 12 - (centred.sum(axis=1) ** 2).sum() / k
    statistic = float((k - 1) * (centred.sum(axis=0) ** 2).sum() / spread)
    return Weighted(statistic, float(special.chdtrc(k - 1, statistic)), ranks.mean(axis=0).tolist())


def quade(values: Floats, ranks: Integers, corrected: bool) -> Weighted | None:
    """Quade's test, which weighs a problem's doubled `ranks` by the rank of its range.

    It is `corrected` for ties as in R, or else as in Derrac et al. (2011) and scmamp.
    """
    n, k = values.shape
    with np.errstate(over="ignore", invalid="ignore"):
        ranges = np.ptp(values, axis=1)
    if not np.isfinite(ranges).all():
        return None
    weights = doubled_ranks(ranges)[:, None] / 2
    scores = weights * (ranks - (k + 1)) / 2
    between = float((scores.sum(axis=0) ** 2).sum()) / n
    total = (scores**2).sum() if corrected else n * (n + 1) * (2 * n + 1) * k * (k**2 - 1) / 72
    within = float(total) - between
    means = ((weights * ranks / 2).sum(axis=0) / weights.sum()).tolist()
    if not between:
        return Weighted(0.0, 1.0, means)
    if within <= 0:
        # Quade's own value for problems that all agree; the F distribution would give 0.
        return Weighted(math.inf, math.exp(-(n - 1) * math.lgamma(k + 1)), means)
    statistic = (n - 1) * between / within
    return Weighted(statistic, float(special.fdtrc(k - 1, (k - 1) * (n - 1), statistic)), means)
