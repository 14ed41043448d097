"""The 24 functions of the ICSO paper's Table 5, with its misprints corrected."""

from suites.functions import catalogue as c
from suites.rows.scalable import Row, table

ENTRIES = table(
    "icso",
    "Qi et al. (2021), PeerJ Computer Science 7, e370, Table 5",
    dim=50,
    f1=Row(c.SPHERE, -5.12, 5.12),
    f2=Row(c.ROSENBROCK, -15, 15),
    f3=Row(c.SCHWEFEL12, -10, 10),
    f4=Row(c.SINPROBLEM, -10, 10),
    f5=Row(c.SUMSQUARES, -10, 10),
    f6=Row(c.POWERS, -1, 1),
    f7=Row(c.ZAKHAROV, -5, 10),
    f8=Row(c.PENALIZED1_PLAIN, -50, 50),
    f9=Row(c.WHITLEY, -10, 10),
    f10=Row(c.POWELL, -4, 5, dim=24),
    f11=Row(c.SALOMON, -100, 100),
    f12=Row(c.LEVY, -10, 10),
    f13=Row(c.SCHWEFEL12, -100, 100),
    f14=Row(c.SCHWEFEL222, -10, 10),
    f15=Row(c.SCHWEFEL_OFFSET, -500, 500),
    f16=Row(c.WEIERSTRASS, -0.5, 0.5),
    f17=Row(c.RASTRIGIN, -15, 15),
    f18=Row(c.ACKLEY, -32.768, 32.768),
    f19=Row(c.GRIEWANK, -600, 600),
    f20=Row(c.SCHWEFEL_OFFSET, -500, 500, rotate=True),
    f21=Row(c.WEIERSTRASS, -0.5, 0.5, rotate=True),
    f22=Row(c.RASTRIGIN, -15, 15, rotate=True),
    f23=Row(c.ACKLEY, -32.768, 32.768, rotate=True),
    f24=Row(c.GRIEWANK, -600, 600, rotate=True),
)
