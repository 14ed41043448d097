"""The ten functions of CEC 2019's 100-digit challenge, where success is ten correct digits."""

import functools

from suites.competitions.cec2019.functions import build
from suites.entry import Dimensions, Entry

_PLACED = "shifted rotated multimodal"
_ROWS = (
    ("Chebyshev polynomial fitting", 9, "multimodal"),
    ("inverse Hilbert matrix", 16, "multimodal"),
    ("Lennard-Jones cluster", 18, "multimodal"),
    ("Rastrigin", 10, _PLACED),
    ("Griewank", 10, _PLACED),
    ("Weierstrass", 10, _PLACED),
    ("Schwefel", 10, _PLACED),
    ("expanded Schaffer F6", 10, _PLACED),
    ("happy cat", 10, _PLACED),
    ("Ackley", 10, _PLACED),
)

ENTRIES = tuple(
    Entry(
        f"cec2019/f{number}",
        title,
        Dimensions(dim, only=(dim,)),
        frozenset(tags.split()),
        "The CEC 2019 competition's C code, through minionpy",
        functools.partial(build, number, tags == _PLACED),
    )
    for number, (title, dim, tags) in enumerate(_ROWS, 1)
)
