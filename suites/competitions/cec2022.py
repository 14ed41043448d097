"""The 12 functions of the CEC 2022 competition."""

from suites.entry import Dimensions
from suites.functions import cec_basics as b
from suites.rows.cec import Composition, Hybrid, Part, Row, table

_HYBRID_1 = Hybrid(1, (b.BENT_CIGAR, 0.4), (b.HGBAT, 0.4), (b.RASTRIGIN, 0.2))
_HYBRID_2 = Hybrid(
    2,
    (b.HGBAT, 0.1),
    (b.KATSUURA, 0.2),
    (b.ACKLEY, 0.2),
    (b.RASTRIGIN, 0.2),
    (b.SCHWEFEL, 0.1),
    (b.SCHAFFER_F7, 0.2),
)
_HYBRID_3 = Hybrid(
    3,
    (b.KATSUURA, 0.3),
    (b.HAPPY_CAT, 0.2),
    (b.GRIEWANK_ROSENBROCK, 0.2),
    (b.SCHWEFEL, 0.1),
    (b.ACKLEY, 0.2),
)


ENTRIES = table(
    2022,
    "Kumar et al. (2021)",
    Dimensions(10, only=(10, 20)),
    [
        Row(b.ZAKHAROV, 300),
        Row(b.ROSENBROCK, 400),
        Row(b.SCHAFFER_F7, 600),
        Row(b.UNROUNDED_RASTRIGIN, 800),
        Row(b.LEVY, 900),
        Row(_HYBRID_1, 1800),
        Row(_HYBRID_2, 2000),
        Row(_HYBRID_3, 2200),
        Row(
            Composition(
                1,
                Part(b.ROSENBROCK, 10, 1, 0),
                Part(b.ELLIPTIC, 20, 1e-6, 200),
                Part(b.BENT_CIGAR, 30, 1e-26, 300),
                Part(b.DISCUS, 40, 1e-6, 100),
                Part(b.ELLIPTIC.plain(), 50, 1e-6, 400),
            ),
            2300,
        ),
        Row(
            Composition(
                2,
                Part(b.SCHWEFEL.plain(), 20, 1, 0),
                Part(b.RASTRIGIN, 10, 1, 200),
                Part(b.HGBAT, 10, 1, 100),
            ),
            2400,
        ),
        Row(
            Composition(
                3,
                Part(b.SCHAFFER_F6, 20, 5e-4, 0),
                Part(b.SCHWEFEL, 20, 1, 200),
                Part(b.GRIEWANK, 30, 10, 300),
                Part(b.ROSENBROCK, 30, 1, 400),
                Part(b.RASTRIGIN, 20, 10, 200),
            ),
            2600,
        ),
        Row(
            Composition(
                4,
                Part(b.HGBAT, 10, 10, 0),
                Part(b.RASTRIGIN, 20, 10, 300),
                Part(b.SCHWEFEL, 30, 2.5, 500),
                Part(b.BENT_CIGAR, 40, 1e-26, 100),
                Part(b.ELLIPTIC, 50, 1e-6, 400),
                Part(b.SCHAFFER_F6, 60, 5e-4, 200),
            ),
            2700,
        ),
    ],
)
