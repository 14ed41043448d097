"""The 13 functions of the QIPSO paper, with its misprints corrected."""

from suites.functions import catalogue as c
from suites.rows.scalable import Row, table

ENTRIES = table(
    "qipso",
    "Pant, Thangaraj and Singh (2008)",
    dim=30,
    f1=Row(c.SPHERE, -5.12, 5.12),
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
    f13=Row(c.PENALIZED2_LINEAR, -50, 50),
)
