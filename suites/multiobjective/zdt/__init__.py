"""The five ZDT problems over real variables, with two objectives."""

from suites.multiobjective.zdt import fronts, functions
from suites.rows.multiobjective import Row, table

ENTRIES = table(
    "zdt",
    "Zitzler, Deb and Thiele (2000), Evolutionary Computation 8(2)",
    objectives=2,
    zdt1=Row("convex front", functions.zdt1, fronts.convex, 30),
    zdt2=Row("concave front", functions.zdt2, fronts.concave, 30),
    zdt3=Row("front in five pieces", functions.zdt3, fronts.five_pieces, 30, "multimodal"),
    zdt4=Row(
        "convex front behind local ones", functions.zdt4, fronts.convex, 10, "multimodal", -5, 5
    ),
    zdt6=Row(
        "concave front, unevenly reached", functions.zdt6, fronts.short_concave, 10, "multimodal"
    ),
)
