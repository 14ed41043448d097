"""The 30 functions of the CEC 2014 competition."""

from suites.entry import Dimensions
from suites.rows.from_minionpy import Row, numbered, table

ENTRIES = table(
    2014,
    Dimensions(30, only=(10, 20, 30, 50, 100)),
    [
        Row("elliptic", "shifted rotated"),
        Row("bent cigar", "shifted rotated"),
        Row("discus", "shifted rotated"),
        Row("Rosenbrock"),
        Row("Ackley"),
        Row("Weierstrass"),
        Row("Griewank"),
        Row("Rastrigin", "shifted separable multimodal"),
        Row("rotated Rastrigin"),
        Row("Schwefel", "shifted separable multimodal"),
        Row("rotated Schwefel"),
        Row("Katsuura"),
        Row("happy cat"),
        Row("HGBat"),
        Row("Griewank of Rosenbrock"),
        Row("expanded Schaffer F6"),
        *numbered("hybrid", 6),
        *numbered("composition", 8),
    ],
)
