"""The ten functions of CEC 2019's 100-digit challenge, where success is ten correct digits."""

from suites.entry import Dimensions
from suites.rows.from_minionpy import Row, table

ENTRIES = table(
    2019,
    Dimensions(10, only=(10,)),
    [
        Row("Chebyshev polynomial fitting", "multimodal", dim=9),
        Row("inverse Hilbert matrix", "multimodal", dim=16),
        Row("Lennard-Jones cluster", "multimodal", dim=18, proven=False),
        Row("Rastrigin"),
        Row("Griewank"),
        Row("Weierstrass"),
        Row("Schwefel"),
        Row("expanded Schaffer F6"),
        Row("happy cat"),
        Row("Ackley"),
    ],
    threshold=1e-9,
)
