"""The 30 functions of the CEC 2017 competition, numbered as in its code, which keeps f2."""

from dataclasses import replace

from suites.entry import Dimensions
from suites.functions import cec_basics as b
from suites.rows.cec import Composition, Hybrid, Part, Row, table

# This year's code does not move Levy's minimum to the shift.
_LEVY = replace(b.LEVY, anchor=0.0)
_HYBRID_1 = Hybrid(1, (b.ZAKHAROV, 0.2), (b.ROSENBROCK, 0.4), (b.RASTRIGIN, 0.4))
_HYBRID_2 = Hybrid(2, (b.ELLIPTIC, 0.3), (b.SCHWEFEL, 0.3), (b.BENT_CIGAR, 0.4))
_HYBRID_3 = Hybrid(3, (b.BENT_CIGAR, 0.3), (b.ROSENBROCK, 0.3), (b.LUNACEK, 0.4))
_HYBRID_4 = Hybrid(4, (b.ELLIPTIC, 0.2), (b.ACKLEY, 0.2), (b.SCHAFFER_F7, 0.2), (b.RASTRIGIN, 0.4))
_HYBRID_5 = Hybrid(5, (b.BENT_CIGAR, 0.2), (b.HGBAT, 0.2), (b.RASTRIGIN, 0.3), (b.ROSENBROCK, 0.3))
_HYBRID_6 = Hybrid(6, (b.SCHAFFER_F6, 0.2), (b.HGBAT, 0.2), (b.ROSENBROCK, 0.3), (b.SCHWEFEL, 0.3))
_HYBRID_7 = Hybrid(
    7,
    (b.KATSUURA, 0.1),
    (b.ACKLEY, 0.2),
    (b.GRIEWANK_ROSENBROCK, 0.2),
    (b.SCHWEFEL, 0.2),
    (b.RASTRIGIN, 0.3),
)
_HYBRID_8 = Hybrid(
    8, (b.ELLIPTIC, 0.2), (b.ACKLEY, 0.2), (b.RASTRIGIN, 0.2), (b.HGBAT, 0.2), (b.DISCUS, 0.2)
)
_HYBRID_9 = Hybrid(
    9,
    (b.BENT_CIGAR, 0.2),
    (b.RASTRIGIN, 0.2),
    (b.GRIEWANK_ROSENBROCK, 0.2),
    (b.WEIERSTRASS, 0.2),
    (b.SCHAFFER_F6, 0.2),
)
_HYBRID_10 = Hybrid(
    10,
    (b.HGBAT, 0.1),
    (b.KATSUURA, 0.1),
    (b.ACKLEY, 0.2),
    (b.RASTRIGIN, 0.2),
    (b.SCHWEFEL, 0.2),
    (b.SCHAFFER_F7, 0.2),
)


ENTRIES = table(
    2017,
    "Awad et al. (2016)",
    Dimensions(30, only=(10, 30, 50, 100)),
    [
        Row(b.BENT_CIGAR, 100),
        Row(b.POWERS, 200, title="sum of different powers (withdrawn)"),
        Row(b.ZAKHAROV, 300),
        Row(b.ROSENBROCK, 400),
        Row(b.RASTRIGIN, 500),
        Row(b.SCHAFFER_F7, 600),
        Row(b.LUNACEK, 700),
        Row(b.UNROUNDED_RASTRIGIN, 800),
        Row(_LEVY, 900),
        Row(b.SCHWEFEL, 1000),
        Row(_HYBRID_1, 1100),
        Row(_HYBRID_2, 1200),
        Row(_HYBRID_3, 1300),
        Row(_HYBRID_4, 1400),
        Row(_HYBRID_5, 1500),
        Row(_HYBRID_6, 1600),
        Row(_HYBRID_7, 1700),
        Row(_HYBRID_8, 1800),
        Row(_HYBRID_9, 1900),
        Row(_HYBRID_10, 2000),
        Row(
            Composition(
                1,
                Part(b.ROSENBROCK, 10, 1, 0),
                Part(b.ELLIPTIC, 20, 1e-6, 100),
                Part(b.RASTRIGIN, 30, 1, 200),
            ),
            2100,
        ),
        Row(
            Composition(
                2,
                Part(b.RASTRIGIN, 10, 1, 0),
                Part(b.GRIEWANK, 20, 10, 100),
                Part(b.SCHWEFEL, 30, 1, 200),
            ),
            2200,
        ),
        Row(
            Composition(
                3,
                Part(b.ROSENBROCK, 10, 1, 0),
                Part(b.ACKLEY, 20, 10, 100),
                Part(b.SCHWEFEL, 30, 1, 200),
                Part(b.RASTRIGIN, 40, 1, 300),
            ),
            2300,
        ),
        Row(
            Composition(
                4,
                Part(b.ACKLEY, 10, 10, 0),
                Part(b.ELLIPTIC, 20, 1e-6, 100),
                Part(b.GRIEWANK, 30, 10, 200),
                Part(b.RASTRIGIN, 40, 1, 300),
            ),
            2400,
        ),
        Row(
            Composition(
                5,
                Part(b.RASTRIGIN, 10, 10, 0),
                Part(b.HAPPY_CAT, 20, 1, 100),
                Part(b.ACKLEY, 30, 10, 200),
                Part(b.DISCUS, 40, 1e-6, 300),
                Part(b.ROSENBROCK, 50, 1, 400),
            ),
            2500,
        ),
        Row(
            Composition(
                6,
                Part(b.SCHAFFER_F6, 10, 5e-4, 0),
                Part(b.SCHWEFEL, 20, 1, 100),
                Part(b.GRIEWANK, 20, 10, 200),
                Part(b.ROSENBROCK, 30, 1, 300),
                Part(b.RASTRIGIN, 40, 10, 400),
            ),
            2600,
        ),
        Row(
            Composition(
                7,
                Part(b.HGBAT, 10, 10, 0),
                Part(b.RASTRIGIN, 20, 10, 100),
                Part(b.SCHWEFEL, 30, 2.5, 200),
                Part(b.BENT_CIGAR, 40, 1e-26, 300),
                Part(b.ELLIPTIC, 50, 1e-6, 400),
                Part(b.SCHAFFER_F6, 60, 5e-4, 500),
            ),
            2700,
        ),
        Row(
            Composition(
                8,
                Part(b.ACKLEY, 10, 10, 0),
                Part(b.GRIEWANK, 20, 10, 100),
                Part(b.DISCUS, 30, 1e-6, 200),
                Part(b.ROSENBROCK, 40, 1, 300),
                Part(b.HAPPY_CAT, 50, 1, 400),
                Part(b.SCHAFFER_F6, 60, 5e-4, 500),
            ),
            2800,
        ),
        Row(
            Composition(
                9,
                Part(_HYBRID_5, 10, 1, 0),
                Part(_HYBRID_6, 30, 1, 100),
                Part(_HYBRID_7, 50, 1, 200),
            ),
            2900,
        ),
        Row(
            Composition(
                10,
                Part(_HYBRID_5, 10, 1, 0),
                Part(_HYBRID_8, 30, 1, 100),
                Part(_HYBRID_9, 50, 1, 200),
            ),
            3000,
        ),
    ],
)
