"""The 23 classical functions: 13 scalable ones, and ten of fixed size."""

import functools
from pathlib import Path

from suites.functions import catalogue as c
from suites.problem import DEFAULT_THRESHOLD
from suites.rows import fixed, scalable
from suites.rows.scalable import Row
from suites.textbook.classic import functions as f

_SOURCE = "Yao, Liu and Lin (1999)"
BEST_POINTS = Path(__file__).with_name("best_points.csv")
_small = functools.partial(fixed.Row, proven=True, tags="multimodal", threshold=DEFAULT_THRESHOLD)


def _shekel(wells: int, optimum: float) -> fixed.Row:
    return _small(f"Shekel {wells}", f.shekel, [(0, 10)] * 4, optimum, data=f.shekel_wells(wells))


def hartmann_6(disputed: float, optimum: float) -> fixed.Row:
    return _small("Hartmann 6", f.hartmann, [(0, 1)] * 6, optimum, data=f.hartmann_6(disputed))


ENTRIES = scalable.table(
    "classic",
    _SOURCE,
    dim=30,
    f1=Row(c.SPHERE, -100, 100),
    f2=Row(c.SCHWEFEL222, -10, 10),
    f3=Row(c.SCHWEFEL12, -100, 100),
    f4=Row(c.SCHWEFEL221, -100, 100),
    f5=Row(c.ROSENBROCK, -30, 30),
    f6=Row(c.STEP, -100, 100),
    f7=Row(c.NOISY_QUARTIC, -1.28, 1.28),
    f8=Row(c.SCHWEFEL, -500, 500),
    f9=Row(c.RASTRIGIN, -5.12, 5.12),
    f10=Row(c.ACKLEY, -32, 32),
    f11=Row(c.GRIEWANK, -600, 600),
    f12=Row(c.PENALIZED1, -50, 50),
    f13=Row(c.PENALIZED2, -50, 50),
) + fixed.table(
    "classic",
    _SOURCE,
    BEST_POINTS,
    {
        "f14": _small(
            "Shekel's foxholes",
            f.foxholes,
            [(-65.536, 65.536)] * 2,
            0.9980038377944502,
            data=f.FOXHOLES,
        ),
        "f15": _small("Kowalik", f.kowalik, [(-5, 5)] * 4, 3.074859878056061e-4, data=f.KOWALIK),
        "f16": _small("six-hump camel", f.camel, [(-5, 5)] * 2, -1.0316284534898774),
        "f17": _small("Branin", f.branin, [(-5, 10), (0, 15)], 0.3978873577297383),
        "f18": _small("Goldstein-Price", f.goldstein_price, [(-2, 2)] * 2, 3.0),
        "f19": _small(
            "Hartmann 3", f.hartmann, [(0, 1)] * 3, -3.8627821478207554, data=f.HARTMANN_3
        ),
        "f20": hartmann_6(0.1451, -3.3223680114155147),
        "f21": _shekel(5, -10.153199679058227),
        "f22": _shekel(7, -10.40294056681866),
        "f23": _shekel(10, -10.536409816692043),
    },
)
