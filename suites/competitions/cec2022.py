"""The 12 functions of the CEC 2022 competition."""

from suites.entry import Dimensions
from suites.rows.from_minionpy import Row, numbered, table

ENTRIES = table(
    2022,
    Dimensions(10, only=(10, 20)),
    [
        Row("Zakharov", "shifted rotated"),
        Row("Rosenbrock"),
        Row("Schaffer F7", "shifted multimodal"),
        Row("non-continuous Rastrigin"),
        Row("Levy"),
        *numbered("hybrid", 3),
        *numbered("composition", 4),
    ],
)
