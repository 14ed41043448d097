"""The ten functions of the CEC 2020 competition."""

from suites.entry import Dimensions
from suites.rows.from_minionpy import Row, table

ENTRIES = table(
    2020,
    Dimensions(10, only=(5, 10, 15, 20)),
    [
        Row("bent cigar", "shifted rotated"),
        Row("Schwefel"),
        Row("Lunacek bi-Rastrigin"),
        Row("Griewank of Rosenbrock", "multimodal", file=7),
        Row("hybrid 1", file=4),
        Row("hybrid 2", file=16),
        Row("hybrid 3", file=6),
        Row("composition 1", file=22),
        Row("composition 2", file=24),
        Row("composition 3", file=25),
    ],
)
