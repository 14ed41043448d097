"""The 30 functions of the CEC 2014 competition."""

from suites.entry import Dimensions
from suites.functions import cec_basics as b
from suites.rows.cec import Composition, Hybrid, Part, Row, table

_HYBRID_1 = Hybrid(1, (b.SCHWEFEL, 0.3), (b.RASTRIGIN, 0.3), (b.ELLIPTIC, 0.4))
_HYBRID_2 = Hybrid(2, (b.BENT_CIGAR, 0.3), (b.HGBAT, 0.3), (b.RASTRIGIN, 0.4))
_HYBRID_3 = Hybrid(
    3, (b.GRIEWANK, 0.2), (b.WEIERSTRASS, 0.2), (b.ROSENBROCK, 0.3), (b.SCHAFFER_F6, 0.3)
)
_HYBRID_4 = Hybrid(
    4, (b.HGBAT, 0.2), (b.DISCUS, 0.2), (b.GRIEWANK_ROSENBROCK, 0.3), (b.RASTRIGIN, 0.3)
)
_HYBRID_5 = Hybrid(
    5,
    (b.SCHAFFER_F6, 0.1),
    (b.HGBAT, 0.2),
    (b.ROSENBROCK, 0.2),
    (b.SCHWEFEL, 0.2),
    (b.ELLIPTIC, 0.3),
)
_HYBRID_6 = Hybrid(
    6,
    (b.KATSUURA, 0.1),
    (b.HAPPY_CAT, 0.2),
    (b.GRIEWANK_ROSENBROCK, 0.2),
    (b.SCHWEFEL, 0.2),
    (b.ACKLEY, 0.3),
)


ENTRIES = table(
    2014,
    "Liang, Qu and Suganthan (2013)",
    Dimensions(30, only=(10, 20, 30, 50, 100)),
    [
        Row(b.ELLIPTIC, 100),
        Row(b.BENT_CIGAR, 200),
        Row(b.DISCUS, 300),
        Row(b.ROSENBROCK, 400),
        Row(b.ACKLEY, 500),
        Row(b.WEIERSTRASS, 600),
        Row(b.GRIEWANK, 700),
        Row(b.RASTRIGIN.plain(), 800),
        Row(b.RASTRIGIN, 900, title="rotated Rastrigin"),
        Row(b.SCHWEFEL.plain(), 1000),
        Row(b.SCHWEFEL, 1100, title="rotated Schwefel"),
        Row(b.KATSUURA, 1200),
        Row(b.HAPPY_CAT, 1300),
        Row(b.HGBAT, 1400),
        Row(b.GRIEWANK_ROSENBROCK, 1500),
        Row(b.SCHAFFER_F6, 1600),
        Row(_HYBRID_1, 1700),
        Row(_HYBRID_2, 1800),
        Row(_HYBRID_3, 1900),
        Row(_HYBRID_4, 2000),
        Row(_HYBRID_5, 2100),
        Row(_HYBRID_6, 2200),
        Row(
            Composition(
                1,
                Part(b.ROSENBROCK, 10, 1, 0),
                Part(b.ELLIPTIC, 20, 1e-6, 100),
                Part(b.BENT_CIGAR, 30, 1e-26, 200),
                Part(b.DISCUS, 40, 1e-6, 300),
                Part(b.ELLIPTIC.plain(), 50, 1e-6, 400),
            ),
            2300,
        ),
        Row(
            Composition(
                2,
                Part(b.SCHWEFEL.plain(), 20, 1, 0),
                Part(b.RASTRIGIN, 20, 1, 100),
                Part(b.HGBAT, 20, 1, 200),
            ),
            2400,
        ),
        Row(
            Composition(
                3,
                Part(b.SCHWEFEL, 10, 0.25, 0),
                Part(b.RASTRIGIN, 30, 1, 100),
                Part(b.ELLIPTIC, 50, 1e-7, 200),
            ),
            2500,
        ),
        Row(
            Composition(
                4,
                Part(b.SCHWEFEL, 10, 0.25, 0),
                Part(b.HAPPY_CAT, 10, 1, 100),
                Part(b.ELLIPTIC, 10, 1e-7, 200),
                Part(b.WEIERSTRASS, 10, 2.5, 300),
                Part(b.GRIEWANK, 10, 10, 400),
            ),
            2600,
        ),
        Row(
            Composition(
                5,
                Part(b.HGBAT, 10, 10, 0),
                Part(b.RASTRIGIN, 10, 10, 100),
                Part(b.SCHWEFEL, 10, 2.5, 200),
                Part(b.WEIERSTRASS, 20, 25, 300),
                Part(b.ELLIPTIC, 20, 1e-6, 400),
            ),
            2700,
        ),
        Row(
            Composition(
                6,
                Part(b.GRIEWANK_ROSENBROCK, 10, 2.5, 0),
                Part(b.HAPPY_CAT, 20, 10, 100),
                Part(b.SCHWEFEL, 30, 2.5, 200),
                Part(b.SCHAFFER_F6, 40, 5e-4, 300),
                Part(b.ELLIPTIC, 50, 1e-6, 400),
            ),
            2800,
        ),
        Row(
            Composition(
                7,
                Part(_HYBRID_1, 10, 1, 0),
                Part(_HYBRID_2, 30, 1, 100),
                Part(_HYBRID_3, 50, 1, 200),
            ),
            2900,
        ),
        Row(
            Composition(
                8,
                Part(_HYBRID_4, 10, 1, 0),
                Part(_HYBRID_5, 30, 1, 100),
                Part(_HYBRID_6, 50, 1, 200),
            ),
            3000,
        ),
    ],
)
