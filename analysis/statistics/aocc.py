"""AOCC, the area over the convergence curve, as IOHprofiler's iohinspector defines it."""

import numpy as np

from analysis.statistics.exact import Floats, Integers

AOCC = "aocc"
BOUNDS = (1e-8, 1e8)


def aocc(counts: Integers, errors: Floats, ends: Integers, bounds: tuple[float, float]) -> Floats:
    """The AOCC of each run, a row each, up to each count of `ends`.

    A column of `errors` holds from its count to the next, and the first from count 0. NaN counts as
    the upper bound.
    """
    low, high = bounds
    clipped = np.clip(np.where(np.isnan(errors), high, errors), low, high)
    # The same logarithm for the bounds as for the errors, so that they give exactly 1 and 0.
    least, most = np.log10([low, high])
    heights = (most - np.log10(clipped)) / (most - least)
    starts = np.append(0, counts[1:])
    areas = np.cumsum(np.pad(heights[:, :-1] * np.diff(starts), ((0, 0), (1, 0))), axis=1)
    last = np.searchsorted(starts, ends, side="right") - 1
    return (areas[:, last] + heights[:, last] * (ends - starts[last])) / ends
