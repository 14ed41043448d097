"""The 24 noiseless BBOB functions, in their first instance."""

import functools

from suites.competitions.bbob.functions import build
from suites.entry import Dimensions, Entry

# Building a rotation takes time as the cube of the dimension.
_DIMENSIONS = Dimensions(10, least=2, most=640)
_ROWS = (
    ("sphere", "separable"),
    ("ellipsoid", "separable"),
    ("Rastrigin", "separable multimodal"),
    ("Bueche-Rastrigin", "separable multimodal"),
    ("linear slope", "separable"),
    ("attractive sector", "rotated"),
    ("step ellipsoid", "rotated"),
    ("Rosenbrock", ""),
    ("rotated Rosenbrock", "rotated"),
    ("rotated ellipsoid", "rotated"),
    ("discus", "rotated"),
    ("bent cigar", "rotated"),
    ("sharp ridge", "rotated"),
    ("different powers", "rotated"),
    ("rotated Rastrigin", "rotated multimodal"),
    ("Weierstrass", "rotated multimodal"),
    ("Schaffer F7", "rotated multimodal"),
    ("ill-conditioned Schaffer F7", "rotated multimodal"),
    ("Griewank of Rosenbrock", "rotated multimodal"),
    ("Schwefel", "multimodal"),
    ("Gallagher's 101 peaks", "rotated multimodal"),
    ("Gallagher's 21 peaks", "rotated multimodal"),
    ("Katsuura", "rotated multimodal"),
    ("Lunacek bi-Rastrigin", "rotated multimodal"),
)

ENTRIES = tuple(
    Entry(
        f"bbob/f{number}",
        title,
        _DIMENSIONS,
        frozenset(["shifted", *tags.split()]),
        "The noiseless BBOB functions, instance 1, through ioh",
        functools.partial(build, number),
    )
    for number, (title, tags) in enumerate(_ROWS, 1)
)
