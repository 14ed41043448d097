"""The five design problems of the QIPSO paper. HS is Hock and Schittkowski's collection (1981).

Where the paper leaves a variable unbounded, the bound is ours. It names no thresholds, so the
constrained problems have that of CEC 2006.
"""

from pathlib import Path

from suites.papers.electrical import functions
from suites.problem import DEFAULT_THRESHOLD
from suites.rows.fixed import Row, table

ENTRIES = table(
    "electrical",
    "Pant, Thangaraj and Singh (2008), section IV.B",
    Path(__file__).with_name("best_points.csv"),
    {
        "dynamic-power": Row(
            "dynamic power scheduling (HS 118)",
            functions.dynamic_power,
            [(0, 90), (0, 120), (0, 60)] * 5,
            664.82045,
            g=35,
            proven=True,
        ),
        "static-power": Row(
            "static power scheduling (HS 107)",
            functions.static_power,
            [(0, 2)] * 2 + [(-2, 2)] * 2 + [(0.90909, 1.0909)] * 3 + [(-1, 1)] * 2,
            5053.6485529,
            h=6,
        ),
        "network": Row(
            "electrical network (HS 87)",
            functions.network,
            [(0, 400), (0, 1000), (340, 420), (340, 420), (-1000, 1000), (0, 0.5236)],
            8853.5338748,
            h=4,
            tags="multimodal",
        ),
        "transformer": Row(
            "transformer design (HS 93)",
            functions.transformer,
            [(0, 20)] * 4 + [(0, 2)] * 2,
            135.0759628,
            g=2,
        ),
        "transistor": Row(
            "transistor modelling (Price)",
            functions.transistor,
            [(0, 10)] * 9,
            0.0,
            proven=True,
            tags="multimodal",
            threshold=DEFAULT_THRESHOLD,
        ),
    },
)
