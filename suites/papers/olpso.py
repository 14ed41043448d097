"""The 16 functions on which the CSPSO paper meets OLPSO, with the start ranges of its Table 15.

The bounds are the usual ones. The thresholds and the form of f11 follow Zhan et al. (2011), and
were not checked against that text.
"""

from suites.functions import catalogue as c
from suites.rows.scalable import Row, table

ENTRIES = table(
    "olpso",
    "Meng et al. (2016), Information Sciences 329, Table 15, after Zhan et al. (2011)",
    dim=30,
    f1=Row(c.SPHERE, -100, 100, start=(-100, 50), threshold=1e-6),
    f2=Row(c.SCHWEFEL222, -10, 10, start=(-10, 5), threshold=1e-6),
    f3=Row(c.ROSENBROCK, -10, 10, threshold=100),
    f4=Row(c.NOISY_QUARTIC, -1.28, 1.28, start=(-1.28, 0.64), threshold=1e-2),
    f5=Row(c.SCHWEFEL_OFFSET, -500, 500, threshold=2000),
    f6=Row(c.RASTRIGIN, -5.12, 5.12, start=(-5.12, 2), threshold=100),
    f7=Row(c.ACKLEY, -32, 32, start=(-32, 16), threshold=1e-6),
    f8=Row(c.GRIEWANK, -600, 600, start=(-600, 200), threshold=1e-6),
    f9=Row(c.PENALIZED1, -50, 50, start=(-50, 25), threshold=1e-6),
    f10=Row(c.PENALIZED2, -50, 50, start=(-50, 25), threshold=1e-6),
    f11=Row(c.SCHWEFEL_CUT, -500, 500, rotate=True, pivot=420.96, threshold=5000),
    f12=Row(c.RASTRIGIN, -5.12, 5.12, start=(-5.12, 2), rotate=True, threshold=100),
    f13=Row(c.ACKLEY, -32, 32, start=(-32, 16), rotate=True, threshold=1e-6),
    f14=Row(c.GRIEWANK, -600, 600, start=(-600, 200), rotate=True, threshold=1e-6),
    f15=Row(c.ROSENBROCK, -100, 100, shift=6, bias=390, threshold=100),
    f16=Row(c.RASTRIGIN, -5, 5, shift=9, bias=-330, threshold=100),
)
