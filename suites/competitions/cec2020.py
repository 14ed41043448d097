"""The ten functions of the CEC 2020 competition, with the corrections of January 2020."""

import math

from suites.entry import Dimensions
from suites.functions import cec_basics as b
from suites.rows.cec import Composition, Hybrid, Part, Row, table


class _Hybrid(Hybrid):
    def sizes(self, dim: int) -> list[int]:
        """Here the first function takes what is left. If nothing is, all but the last take one."""
        sizes = [math.ceil(share * dim) for share in self.shares[1:]]
        if sum(sizes) < dim:
            return [dim - sum(sizes), *sizes]
        return [*[1] * len(sizes), dim - len(sizes)]


_HYBRID_1 = _Hybrid(1, (b.SCHWEFEL, 0.3), (b.RASTRIGIN, 0.3), (b.ELLIPTIC, 0.4))
_HYBRID_2 = _Hybrid(2, (b.SCHAFFER_F6, 0.2), (b.HGBAT, 0.2), (b.ROSENBROCK, 0.3), (b.SCHWEFEL, 0.3))
_HYBRID_3 = _Hybrid(
    3,
    (b.SCHAFFER_F6, 0.1),
    (b.HGBAT, 0.2),
    (b.ROSENBROCK, 0.2),
    (b.SCHWEFEL, 0.2),
    (b.ELLIPTIC, 0.3),
)


ENTRIES = table(
    2020,
    "Yue et al. (2019)",
    Dimensions(10, only=(5, 10, 15, 20)),
    [
        Row(b.BENT_CIGAR, 100),
        Row(b.SCHWEFEL, 1100),
        Row(b.LUNACEK, 700),
        Row(b.GRIEWANK_ROSENBROCK, 1900, file=7),
        Row(_HYBRID_1, 1700, file=4),
        Row(_HYBRID_2, 1600, file=16, apart=(5,)),
        Row(_HYBRID_3, 2100, file=6, apart=(5,)),
        Row(
            Composition(
                1,
                Part(b.RASTRIGIN, 10, 1, 0),
                Part(b.GRIEWANK, 20, 10, 100),
                Part(b.SCHWEFEL, 30, 1, 200),
            ),
            2200,
            file=22,
        ),
        Row(
            Composition(
                2,
                Part(b.ACKLEY, 10, 10, 0),
                Part(b.ELLIPTIC, 20, 1e-6, 100),
                Part(b.GRIEWANK, 30, 10, 200),
                Part(b.RASTRIGIN, 40, 1, 300),
            ),
            2400,
            file=24,
        ),
        Row(
            Composition(
                3,
                Part(b.RASTRIGIN, 10, 10, 0),
                Part(b.HAPPY_CAT, 20, 1, 100),
                Part(b.ACKLEY, 30, 10, 200),
                Part(b.DISCUS, 40, 1e-6, 300),
                Part(b.ROSENBROCK, 50, 1, 400),
            ),
            2500,
            file=25,
        ),
    ],
)
