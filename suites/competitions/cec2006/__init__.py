"""The 24 constrained problems of CEC 2006, as the organisers' program computes them.

An optimum is marked as proven if it has a closed form, or the problem has two variables. That of
g20 belongs to an infeasible point, and is kept because the competition measures errors from it.
"""

from pathlib import Path

from suites.competitions.cec2006 import g01_to_g13 as early
from suites.competitions.cec2006 import g14_to_g24 as late
from suites.rows.fixed import Row, table

ENTRIES = table(
    "cec2006",
    "Liang et al. (2006), the CEC 2006 report and its C program",
    Path(__file__).with_name("best_points.csv"),
    {
        "g01": Row(
            "concave quadratic",
            early.g01,
            [(0, 1)] * 9 + [(0, 100)] * 3 + [(0, 1)],
            -15.0,
            g=9,
            proven=True,
            tags="multimodal",
        ),
        "g02": Row(
            "Keane's bump", early.g02, [(0, 10)] * 20, -0.803619104125587, g=2, tags="multimodal"
        ),
        "g03": Row(
            "product on a sphere", early.g03, [(0, 1)] * 10, -1.00050010001, h=1, proven=True
        ),
        "g04": Row(
            "Himmelblau's quadratic",
            early.g04,
            [(78, 102), (33, 45)] + [(27, 45)] * 3,
            -30665.5386717833,
            g=6,
        ),
        "g05": Row(
            "cubic power cost",
            early.g05,
            [(0, 1200)] * 2 + [(-0.55, 0.55)] * 2,
            5126.4967140071,
            g=2,
            h=3,
        ),
        "g06": Row(
            "cubic on a crescent",
            early.g06,
            [(13, 100), (0, 100)],
            -6961.81387558014,
            g=2,
            proven=True,
        ),
        "g07": Row("convex quadratic", early.g07, [(-10, 10)] * 10, 24.3062090681799, g=8),
        "g08": Row(
            "ratio of sines",
            early.g08,
            [(0, 10)] * 2,
            -0.0958250414180359,
            g=2,
            proven=True,
            tags="multimodal",
        ),
        "g09": Row("polynomial", early.g09, [(-10, 10)] * 7, 680.630057374402, g=4),
        "g10": Row(
            "heat exchanger",
            early.g10,
            [(100, 10000)] + [(1000, 10000)] * 2 + [(10, 1000)] * 5,
            7049.24802052867,
            g=6,
        ),
        "g11": Row("quadratic on a parabola", early.g11, [(-1, 1)] * 2, 0.7499, h=1, proven=True),
        "g12": Row(
            "729 disjoint balls",
            early.g12,
            [(0, 10)] * 3,
            -1.0,
            g=1,
            proven=True,
            tags="multimodal",
        ),
        "g13": Row(
            "exponential of a product",
            early.g13,
            [(-2.3, 2.3)] * 2 + [(-3.2, 3.2)] * 3,
            0.053941514041898,
            h=3,
            tags="multimodal",
        ),
        "g14": Row("chemical equilibrium", late.g14, [(0, 10)] * 10, -47.7648884594915, h=3),
        "g15": Row("quadratic on a circle", late.g15, [(0, 10)] * 3, 961.715022289961, h=2),
        "g16": Row(
            "wood pulp plant",
            late.g16,
            [(704.4148, 906.3855), (68.6, 288.88), (0, 134.75), (193, 287.0966), (25, 84.1988)],
            -1.90515525853479,
            g=38,
        ),
        "g17": Row(
            "electrical network",
            late.g17,
            [(0, 400), (0, 1000)] + [(340, 420)] * 2 + [(-1000, 1000), (0, 0.5236)],
            8853.53967480648,
            h=4,
            tags="multimodal",
        ),
        "g18": Row(
            "largest hexagon",
            late.g18,
            [(-10, 10)] * 8 + [(0, 20)],
            -0.866025403784439,
            g=13,
            tags="multimodal",
        ),
        "g19": Row("Colville's cubic", late.g19, [(0, 10)] * 15, 32.6555929502463, g=5),
        "g20": Row(
            "blending, with no feasible point known",
            late.g20,
            [(0, 10)] * 24,
            0.204979400285636,
            g=6,
            h=14,
        ),
        "g21": Row(
            "two heat exchangers",
            late.g21,
            [(0, 1000)] + [(0, 40)] * 2 + [(100, 300), (6.3, 6.7), (5.9, 6.4), (4.5, 6.25)],
            193.724510070035,
            g=1,
            h=5,
            tags="multimodal",
        ),
        "g22": Row(
            "three heat exchangers",
            late.g22,
            [(0, 20000)]
            + [(0, 1000000)] * 3
            + [(0, 40000000)] * 3
            + [(100, 299.99), (100, 399.99), (100.01, 300), (100, 400), (100, 600)]
            + [(0, 500)] * 3
            + [(0.01, 300), (0.01, 400)]
            + [(-4.7, 6.25)] * 5,
            236.430975504001,
            g=1,
            h=19,
        ),
        "g23": Row(
            "pooling",
            late.g23,
            [(0, 300)] * 2
            + [(0, 100), (0, 200), (0, 100), (0, 300), (0, 100), (0, 200), (0.01, 0.03)],
            -400.0551,
            g=2,
            h=4,
            tags="multimodal",
        ),
        "g24": Row(
            "linear on two regions",
            late.g24,
            [(0, 3), (0, 4)],
            -5.50801327159536,
            g=2,
            proven=True,
            tags="multimodal",
        ),
    },
)
