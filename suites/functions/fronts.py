"""How a true front is sampled: as about 5000 points that include its edges.

The points are even by length or area on the front itself. IGD is a mean over them, so it would
otherwise weigh some parts of a front more than others.
"""

from collections.abc import Callable, Sequence

import numpy as np

from suites.compiled.jit import Vector

POINTS = 5000


def along(
    height: Callable[[Vector], Vector], pieces: Sequence[tuple[float, float]], step: float
) -> Vector:
    """The places t, in the pieces, at which the curve (t, height(t)) has steps of this length."""
    # Crowded at the start, where a square root is vertical.
    fine = np.linspace(0, 1, 2000) ** 2
    places = []
    for low, high in pieces:
        t = low + (high - low) * fine
        length = np.append(0, np.cumsum(np.hypot(np.diff(t), np.diff(height(t)))))
        marks = np.linspace(0, length[-1], round(length[-1] / step) + 1)
        places.append(np.interp(marks, length, t))
    return np.concatenate(places)
