"""A reconstruction of the 12 functions of the CSO paper, whose Table 1 was not at hand.

The text names f4, f10 and f11, and says which are unimodal, shifted or rotated. The other functions
and all ranges, data and thresholds are inferred, mostly from the same group's CSPSO paper.
"""

from suites.functions import catalogue as c
from suites.rows.scalable import Row, table

ENTRIES = table(
    "cso",
    "A reconstruction of Meng et al. (2014), Table 1: nine functions and all ranges are inferred",
    dim=30,
    f1=Row(c.SPHERE, -100, 100, threshold=1e-6),
    f2=Row(c.SCHWEFEL222, -10, 10, threshold=1e-6),
    f3=Row(c.SCHWEFEL12, -100, 100, threshold=1e-6),
    f4=Row(c.RASTRIGIN, -5.12, 5.12, threshold=1e-2),
    f5=Row(c.ACKLEY, -32, 32, threshold=1e-2),
    f6=Row(c.GRIEWANK, -600, 600, threshold=1e-2),
    f7=Row(c.ROSENBROCK, -100, 100, shift=6, threshold=100),
    f8=Row(c.SCHWEFEL12, -100, 100, shift=2, threshold=10),
    f9=Row(c.GRIEWANK, -600, 600, shift=7, threshold=1e-2),
    f10=Row(c.ELLIPTIC, -100, 100, matrix=3, threshold=1e-2),
    f11=Row(c.RASTRIGIN, -5, 5, matrix=10, threshold=1e-2),
    f12=Row(c.GRIEWANK, -600, 600, matrix=7, threshold=1e-2),
)
