"""Adjusts a family of p-values for their number (García et al. 2010).

statsmodels has three of the five, but its import and its collecting of garbage at each call take
longer than all of a small report's tests.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

METHODS = ("holm", "holland", "finner", "hochberg", "li")


def adjust(p: ArrayLike, method: str) -> NDArray[np.float64]:
    """The adjusted values by one of `METHODS`, in the order of the raw ones."""
    raw = np.asarray(p, float)
    if not len(raw):
        return raw
    order, adjusted = np.argsort(raw), np.empty_like(raw)
    adjusted[order] = np.minimum(_in_order(raw[order], method), 1.0)
    return adjusted


def _in_order(rising: NDArray[np.float64], method: str) -> NDArray[np.float64]:
    left = np.arange(len(rising), 0, -1)
    if method == "holm":
        return np.maximum.accumulate(rising * left)
    if method == "hochberg":
        return np.minimum.accumulate((rising * left)[::-1])[::-1]
    if method == "li":
        rest = 1 - rising[-1]
        return rising / (rising + rest) if rest else np.ones_like(rising)
    exponents = {"holland": left, "finner": len(rising) / left[::-1]}[method]
    # log1p(-1) is minus infinity, from which the right value follows.
    with np.errstate(divide="ignore"):
        return np.maximum.accumulate(-np.expm1(exponents * np.log1p(-rising)))
