"""The 30 functions of the CEC 2017 competition, numbered as in its code, which keeps f2."""

from suites.entry import Dimensions
from suites.rows.from_minionpy import Row, numbered, table

ENTRIES = table(
    2017,
    Dimensions(30, only=(10, 30, 50, 100)),
    [
        Row("bent cigar", "shifted rotated"),
        Row("sum of different powers (withdrawn)", "shifted rotated"),
        Row("Zakharov", "shifted rotated"),
        Row("Rosenbrock"),
        Row("Rastrigin"),
        Row("Schaffer F7", "shifted multimodal"),
        Row("Lunacek bi-Rastrigin"),
        Row("non-continuous Rastrigin"),
        Row("Levy"),
        Row("Schwefel"),
        *numbered("hybrid", 10),
        *numbered("composition", 10),
    ],
)
