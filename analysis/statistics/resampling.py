"""How mean ranks vary when the problems, and the runs on each, are drawn again with replacement."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.statistics.exact import Floats, Integers

SEED, LEVEL = 1, 0.95
_RESAMPLES, _FEWER_RESAMPLES, _MANY_RUNS = 2000, 200, 100_000
_AT_ONCE = 1_000_000


@dataclass(frozen=True)
class Resampled:
    """The lists have an element for each algorithm."""

    resamples: int
    low: list[float]
    high: list[float]
    """Between the two lie `LEVEL` of the mean ranks."""
    first: list[float]
    """The share of resamples in which it ranks first. Those that tie divide the place."""


def feasible_means(values: Floats) -> Floats:
    """The mean of each row without its NaNs, or else infinity. It is exact for equal values."""
    least, counts = np.fmin.reduce(values, axis=1), (~np.isnan(values)).sum(axis=1)
    # Halves, since the largest numbers have no finite difference.
    excess = (values / 2 - least[:, None] / 2) / np.maximum(counts, 1)[:, None]
    half = np.nansum(excess, axis=1)
    return np.where(counts > 0, least + half + half, np.inf)


def ranked(scores: Floats) -> Floats:
    """Within each row; equal scores share a rank."""
    return pd.DataFrame(scores).rank(axis=1).to_numpy()


def resample(scores: Floats, runs: Mapping[int, Mapping[int, Floats]]) -> Resampled:
    """`scores` has a row a problem and a column an algorithm, and lower is better.

    `runs` has, by row and column, the runs of the scores that can vary, with NaN for an infeasible
    one. A problem that is drawn twice has its runs drawn twice.
    """
    rng, (n, k) = np.random.default_rng(SEED), scores.shape
    many = sum(len(one) for row in runs.values() for one in row.values()) > _MANY_RUNS
    count = _FEWER_RESAMPLES if many else _RESAMPLES
    totals, undrawn, unseen = np.zeros((count, k)), np.full(count, n), n

    def times_drawn(problems: int) -> Integers:
        """For each resample, how many of its draws fall on the next so many problems."""
        nonlocal undrawn, unseen
        times = rng.binomial(undrawn, problems / unseen)
        undrawn, unseen = undrawn - times, unseen - problems
        return times

    fixed = ranked(np.delete(scores, list(runs), axis=0))
    for ranks, alike in zip(*np.unique(fixed, axis=0, return_counts=True), strict=True):
        totals += times_drawn(alike)[:, None] * ranks
    for row, varying in runs.items():
        owners = np.repeat(np.arange(count), times_drawn(1))
        drawn = np.tile(scores[row], (len(owners), 1))
        for column, values in varying.items():
            drawn[:, column] = _means_of_resamples(values, len(owners), rng)
        np.add.at(totals, owners, ranked(drawn))
    first = totals == totals.min(axis=1, keepdims=True)
    return Resampled(
        count,
        np.quantile(totals / n, (1 - LEVEL) / 2, axis=0, method="lower").tolist(),
        np.quantile(totals / n, (1 + LEVEL) / 2, axis=0, method="higher").tolist(),
        (first / first.sum(axis=1, keepdims=True)).mean(axis=0).tolist(),
    )


def _means_of_resamples(values: Floats, count: int, rng: np.random.Generator) -> Floats:
    step = max(1, _AT_ONCE // len(values))
    shapes = ((min(step, count - start), len(values)) for start in range(0, count, step))
    return np.concatenate([feasible_means(rng.choice(values, shape)) for shape in shapes])
