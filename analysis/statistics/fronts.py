"""Indicators of a front: a row a point, every objective minimised, and none normalised.

An indicator that is not defined for so few points is NaN.
"""

import math
from collections.abc import Collection
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Front: TypeAlias = NDArray[np.float64]

EXACT_OBJECTIVES = 5
"""The time of an exact hypervolume grows exponentially with the number of objectives."""
MOST_OBJECTIVES = 30
"""Past so many, moocore cannot estimate a hypervolume either."""
_DIRECTIONS = 16_384
_MARGIN = 0.1


class Indicator(NamedTuple):
    title: str
    definition: str


INDICATORS = {
    "igd": Indicator("IGD", "the mean distance from the true front's points to the found front"),
    "hypervolume": Indicator(
        "hypervolume", "the volume that the found front dominates, up to the reference point"
    ),
    "gd_mean": Indicator(
        "GD (mean)", "the mean distance from the found points to the true front, as in pymoo"
    ),
    "gd_rms": Indicator(
        "GD (root mean square)",
        "the root mean square distance from the found points to the true front, as in the ICSO "
        "paper",
    ),
    "gd_van_veldhuizen": Indicator(
        "GD (Van Veldhuizen)",
        "the root of the summed squared distances from the found points to the true front, over "
        "the number of points",
    ),
    "spacing_schott": Indicator(
        "spacing (Schott)",
        "the sample standard deviation of each point's Manhattan distance to its nearest neighbour",
    ),
    "spacing_pymoo": Indicator(
        "spacing (pymoo)", "Schott's spacing with the number of points as the variance's divisor"
    ),
    "spacing_crowding": Indicator(
        "spacing (crowding)",
        "the sample standard deviation of the inner points' crowding distances, which is how we "
        "read the ICSO paper",
    ),
}


def indicators(
    front: Front, true_front: Front | None, reference: Front, wanted: Collection[str] = INDICATORS
) -> dict[str, float]:
    """The `wanted` ones for a front of at least one point. `reference` bounds the hypervolume."""
    found: dict[str, float] = {}
    kinds = {name.partition("_")[0] for name in wanted}
    if "spacing" in kinds:
        found |= spacings(front)
    if "hypervolume" in kinds:
        found["hypervolume"] = hypervolume(front, reference)
    if "gd" in kinds and true_front is not None:
        found |= generational_distances(front, true_front)
    if "igd" in kinds and true_front is not None:
        found["igd"] = float(_tree(front).query(true_front)[0].mean())
    return {name: found.get(name, math.nan) for name in wanted}


def _tree(points: Front) -> Any:
    # Here, as is moocore, since every report reads `INDICATORS` and few have fronts.
    from scipy.spatial import KDTree

    return KDTree(points, balanced_tree=False)


def generational_distances(front: Front, true_front: Front) -> dict[str, float]:
    distances = _tree(true_front).query(front)[0]
    length = math.hypot(*distances)
    return {
        "gd_mean": float(distances.mean()),
        "gd_rms": length / math.sqrt(len(front)),
        "gd_van_veldhuizen": length / len(front),
    }


def spacings(front: Front) -> dict[str, float]:
    nearest = _tree(front).query(front, k=2, p=1)[0][:, 1]
    return {
        "spacing_schott": _spread(nearest, ddof=1),
        "spacing_pymoo": _spread(nearest, ddof=0),
        "spacing_crowding": _spread(_crowding_distances(front), ddof=1),
    }


def _spread(distances: Front, ddof: int) -> float:
    return float(distances.std(ddof=ddof)) if len(distances) > 1 else math.nan


def _crowding_distances(front: Front) -> Front:
    """The mean gap between a point's neighbours, for the points that are at no objective's end."""
    # Sorted first, so that the order of the points does not decide between equal values.
    points = front[np.lexsort(front.T)]
    gaps = np.full(points.shape, np.nan)
    for objective, values in enumerate(points.T):
        order = np.argsort(values, kind="stable")
        gaps[order[1:-1], objective] = values[order[2:]] - values[order[:-2]]
    return gaps[~np.isnan(gaps).any(axis=1)].mean(axis=1)


def hypervolume(front: Front, reference: Front) -> float:
    """Exact up to `EXACT_OBJECTIVES`, then estimated along fixed directions, and then NaN."""
    import moocore

    if front.shape[1] > MOST_OBJECTIVES:
        return math.nan
    inside = front[(front < reference).all(axis=1)]
    if not len(inside):
        return 0.0
    if front.shape[1] <= EXACT_OBJECTIVES:
        return float(moocore.hypervolume(inside, ref=reference))
    return float(moocore.hv_approx(inside, ref=reference, nsamples=_DIRECTIONS, method="DZ2019-HW"))


def reference_point(points: Front) -> Front:
    """The worst of each objective, and a tenth of its range more, so that the end points count."""
    ranges = np.ptp(points, axis=0)
    return points.max(axis=0) + _MARGIN * np.where(ranges > 0, ranges, 1.0)
