"""The 24 noiseless BBOB functions, each in many instances."""

import functools

from suites.competitions.bbob.functions import build
from suites.entry import Dimensions, Entry

# Building a rotation takes time as the cube of the dimension.
_DIMENSIONS = Dimensions(10, least=2, most=640)
# An instance's seeds are 10,000 times its number, and must fit in 32 bits.
_INSTANCES = 100_000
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
        "The noiseless BBOB functions, through ioh",
        functools.partial(build, number),
        instances=_INSTANCES,
    )
    for number, (title, tags) in enumerate(_ROWS, 1)
)
