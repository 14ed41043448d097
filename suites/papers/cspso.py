"""The 17 functions of the CSPSO paper's Table 1, with its biased start ranges.

A threshold is that of Table 8, or of Table 9 where Table 8 has none.
"""

from suites.functions import catalogue as c
from suites.rows.scalable import Row, table

ENTRIES = table(
    "cspso",
    "Meng et al. (2016), Information Sciences 329, Table 1",
    dim=30,
    f1=Row(c.SPHERE, -100, 100, start=(-100, 50), threshold=1e-6),
    f2=Row(c.SCHWEFEL222, -10, 10, start=(-10, 5), threshold=1e-2),
    f3=Row(c.ROSENBROCK, -10, 10, threshold=1e-2),
    f4=Row(c.SCHWEFEL12, -100, 100, start=(-100, 50), threshold=1e-6),
    f5=Row(c.RASTRIGIN, -5.12, 5.12, start=(-5.12, 2), threshold=1e-2),
    f6=Row(c.SNAPPED_RASTRIGIN, -5.12, 5.12, start=(-5.12, 2), threshold=1e-2),
    f7=Row(c.ACKLEY, -32, 32, start=(-32, 20), threshold=1e-2),
    f8=Row(c.GRIEWANK, -600, 600, start=(-600, 200), threshold=1e-2),
    f9=Row(c.SCHWEFEL, -500, 500, threshold=2000),
    f10=Row(c.ROSENBROCK, -100, 100, shift=6, bias=390, threshold=100),
    f11=Row(c.RASTRIGIN, -5, 5, start=(-5, 2), matrix=10, bias=-330, threshold=1e-2),
    f12=Row(c.ELLIPTIC, -100, 100, shift=3, matrix=3, bias=-450, threshold=1e7),
    f13=Row(c.RASTRIGIN, -5, 5, shift=10, matrix=10, bias=-330, threshold=200),
    f14=Row(c.GRIEWANK, -600, 600, shift=7, threshold=1e-2),
    f15=Row(c.GRIEWANK, -600, 600, start=(-600, 200), matrix=7, threshold=1e-2),
    f16=Row(c.ACKLEY, -32, 32, shift=8, matrix=8, threshold=1e-2),
    f17=Row(c.SCHWEFEL12, -100, 100, shift=2, bias=-450, threshold=10),
)
