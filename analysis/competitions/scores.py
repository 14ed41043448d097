"""The competitions' scores, as plain functions of a pool of algorithms.

Each takes one array for each algorithm, and gives one number for each. Errors come floored.

Where the algorithms have unequal numbers of runs, each run of one with fewer counts for more, so
that all weigh as much as the one with the most. With equal numbers that is the official score.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.statistics.exact import doubled_ranks
from analysis.study.runs import Floats


def share_of_best(sums: Floats) -> Floats:
    """Score1 or Score2 from its sums: 50 for the least, and for the others in proportion."""
    with np.errstate(invalid="ignore"):
        return np.where(sums == sums.min(), 50.0, 50 * (sums.min() / sums))


def normalised(bests: Floats) -> Floats:
    """Each algorithm's best error over the largest of them, or 0 if that is 0."""
    with np.errstate(invalid="ignore"):
        return np.where(bests == bests.max(), float(bests.max() > 0), bests / bests.max())


def mean_ranks(values: Floats) -> Floats:
    """1 for the least, and ties share."""
    return doubled_ranks(values) / 2


def _weights(pool: Sequence[NDArray[Any]]) -> tuple[NDArray[np.int64], Floats, int]:
    """Each run's algorithm and weight, and the runs that an algorithm weighs as."""
    sizes = np.array([len(runs) for runs in pool])
    owners = np.repeat(np.arange(len(pool)), sizes)
    return owners, (sizes.max() / sizes)[owners], int(sizes.max())


def duels(keys: Sequence[Floats], share_ties: bool = True) -> Floats:
    """The duels that each algorithm's runs win against the others', a tie counting half.

    A run has a row of keys, which are compared in turn; the lower wins. This is the rank sum less
    n(n + 1)/2. Without `share_ties`, a tie goes to the algorithm that comes first.
    """
    owners, weights, runs = _weights(keys)
    rows = np.concatenate(keys)
    rows = rows if share_ties else np.column_stack([rows, owners])
    places = np.unique(rows, axis=0, return_inverse=True)[1].ravel()
    tied = np.bincount(places, weights)
    beaten = weights.sum() - np.cumsum(tied) + tied / 2
    return np.bincount(owners, weights * beaten[places]).astype(float) - runs**2 / 2


def ranked_trials(errors: Sequence[Floats], evaluations: Sequence[Floats]) -> Floats:
    """2022: runs go by their errors, and those that are solved, with 0, by their evaluations."""
    return duels([np.column_stack(pair) for pair in zip(errors, evaluations, strict=True)])


def u_score(traces: Sequence[Floats], target: float, share_ties: bool = True) -> Floats:
    """2024: runs that reach the target before the last row go by that row, the others by error."""
    keys = []
    for trace in traces:
        reached = np.column_stack([trace[:, :-1] <= target, np.ones(len(trace), bool)])
        row = reached.argmax(axis=1)
        keys.append(np.column_stack([row, np.where(row < trace.shape[1] - 1, 0, trace[:, -1])]))
    return duels(keys, share_ties)


def accuracy(traces: Sequence[Floats]) -> Floats:
    """2026: a point for the lower final error of every two runs, those of one algorithm too."""
    runs = max(map(len, traces))
    return duels([trace[:, -1:] for trace in traces]) + runs * (runs - 1) / 2


def speed(traces: Sequence[Floats]) -> Floats:
    """2026: a point for the first of every two runs to reach the higher of their final errors."""
    owners, weights, runs = _weights(traces)
    pooled = np.concatenate(traces)
    finals, falling = pooled[:, -1], -np.minimum.accumulate(pooled, axis=1)
    own = np.array([np.searchsorted(one, -end) for one, end in zip(falling, finals, strict=True)])
    points = np.zeros(len(pooled))
    for i, one in enumerate(falling):
        # Run i meets those that end no lower. If they end level, they meet again the other way.
        meetings = weights[i] * weights * ((finals > finals[i]) + (finals == finals[i]) / 2)
        won = (np.sign(own - np.searchsorted(one, -finals)) + 1) / 2
        points[i] += (meetings * won).sum()
        points += meetings * (1 - won)
    # Each run has met itself, for half a point.
    return np.bincount(owners, points).astype(float) - runs / 2
