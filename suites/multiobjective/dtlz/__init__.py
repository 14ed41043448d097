"""The seven DTLZ problems without constraints, with three objectives, as numbered in 2005."""

from suites.multiobjective.dtlz import fronts, functions
from suites.rows.multiobjective import Row, table

ENTRIES = table(
    "dtlz",
    "Deb, Thiele, Laumanns and Zitzler (2005), Evolutionary Multiobjective Optimization",
    objectives=3,
    dtlz1=Row("flat front behind local ones", functions.dtlz1, fronts.triangle, 7, "multimodal"),
    dtlz2=Row("spherical front", functions.dtlz2, fronts.octant, 12),
    dtlz3=Row(
        "spherical front behind local ones", functions.dtlz3, fronts.octant, 12, "multimodal"
    ),
    dtlz4=Row("spherical front, unevenly reached", functions.dtlz4, fronts.octant, 12),
    dtlz5=Row("front on an arc", functions.dtlz5, fronts.arc, 12),
    dtlz6=Row("front on an arc, hard to near", functions.dtlz6, fronts.arc, 12),
    dtlz7=Row("front in four patches", functions.dtlz7, fronts.four_patches, 22, "multimodal"),
)
