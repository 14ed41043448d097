"""Ten engineering design problems, and their other forms in print.

RC is the number in the CEC 2020 real-world suite (Kumar et al. 2020). An optimum is rounded down to
13 digits, so that rounding errors make no error negative.
"""

import functools
import math
from dataclasses import replace
from pathlib import Path

from suites.problem import DEFAULT_THRESHOLD
from suites.rows.fixed import Row, table
from suites.textbook.design import functions as f

_row = functools.partial(Row, threshold=DEFAULT_THRESHOLD)
_variant = functools.partial(replace, variant=True)
# The gear train's best values are 2.7e-12, 2.3e-11, 9.9e-11 and so on.
_GEAR_FLOOR = 1e-14

_BEAM = _row(
    "welded beam",
    f.welded_beam,
    [(0.1, 2), (0.1, 10), (0.1, 10), (0.1, 2)],
    1.724852308597,
    g=7,
    data=(2.0, 12.0, f.YOUNG / 6),
)
_VESSEL = _row(
    "pressure vessel",
    f.pressure_vessel,
    [(0, 99), (0, 99), (10, 200), (10, 200)],
    5885.332773616,
    g=4,
    data=(1.0,),
)
_DISCRETE_VESSEL = replace(
    _VESSEL,
    title="pressure vessel, plates in sixteenths",
    bounds=[(1, 99), (1, 99), (10, 200), (10, 200)],
    optimum=6059.714335048,
    integers=(0, 1),
    data=(0.0625,),
)
_REDUCER = _row(
    "speed reducer",
    f.speed_reducer,
    [(2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)],
    2994.471066146,
    g=11,
    integers=(2,),
    data=(7.4777, 16.9e6),
)
_GEARS = Row(
    "gear train",
    f.gear_train,
    [(12, 60)] * 4,
    2.700857148886e-12,
    proven=True,
    tags="multimodal",
    threshold=_GEAR_FLOOR,
    floor=_GEAR_FLOOR,
    integers=(0, 1, 2, 3),
)
_BRAKE = _row(
    "multiple-disc clutch brake",
    f.clutch_brake,
    [(60, 80), (90, 110), (1, 3), (0, 1000), (2, 9)],
    0.2352424579008,
    g=8,
    proven=True,
)
_COLUMN = _row(
    "tubular column", f.tubular_column, [(2, 14), (0.2, 0.8)], 26.49949689151, g=2, data=(9.8,)
)

ENTRIES = table(
    "design",
    "Engineering design problems, most as in Kumar et al. (2020)",
    Path(__file__).with_name("best_points.csv"),
    {
        "welded-beam": _BEAM,
        "pressure-vessel": _VESSEL,
        "pressure-vessel-discrete": _DISCRETE_VESSEL,
        "spring": _row(
            "tension and compression spring",
            f.spring,
            [(0.05, 2), (0.25, 1.3), (2, 15)],
            0.01266523278831,
            g=4,
        ),
        "speed-reducer": _REDUCER,
        "three-bar-truss": _row(
            "three-bar truss", f.three_bar_truss, [(0, 1)] * 2, 263.8958433764, g=3, proven=True
        ),
        "gear-train": _GEARS,
        "cantilever": _row(
            "cantilever beam", f.cantilever, [(0.01, 100)] * 5, 1.339956360599, g=1, proven=True
        ),
        "clutch-brake": _BRAKE,
        "tubular-column": _COLUMN,
        "welded-beam-b": _variant(
            _BEAM,
            title="welded beam, 4 for 12 in the polar moment",
            optimum=1.695247164903,
            data=(2.0, 4.0, f.YOUNG / 6),
        ),
        "welded-beam-rc19": _variant(
            _BEAM,
            title="welded beam, RC19",
            kernel=f.welded_beam_rc19,
            bounds=[(0.125, 2), *_BEAM.bounds[1:]],
            optimum=1.670217726279,
            g=5,
            data=(),
        ),
        "welded-beam-older": _variant(
            _BEAM,
            title="welded beam, the older form",
            bounds=[(0.125, 10), *[(0.1, 10)] * 3],
            optimum=2.380956580322,
            data=(1.0, 12.0, math.sqrt(f.YOUNG * f.SHEAR) / 6),
        ),
        "pressure-vessel-240": _variant(
            _VESSEL,
            title="pressure vessel, length to 240",
            bounds=[*_VESSEL.bounds[:3], (10, 240)],
            optimum=5804.376216756,
        ),
        "pressure-vessel-discrete-240": _variant(
            _DISCRETE_VESSEL,
            title="pressure vessel, plates in sixteenths, length to 240",
            bounds=[*_DISCRETE_VESSEL.bounds[:3], (10, 240)],
            optimum=5850.383060329,
        ),
        "speed-reducer-7.8": _variant(
            _REDUCER,
            title="speed reducer, second shaft from 7.8",
            bounds=[*_REDUCER.bounds[:4], (7.8, 8.3), *_REDUCER.bounds[5:]],
            optimum=2996.348164968,
        ),
        "speed-reducer-rc15": _variant(
            _REDUCER,
            title="speed reducer, RC15",
            optimum=2994.424465756,
            integers=(),
            data=(7.477, 16.91e6),
        ),
        "gear-train-rc31": _variant(
            _GEARS, title="gear train without rounding, RC31", optimum=0.0, tags="", integers=()
        ),
        "clutch-brake-discrete": _variant(
            _BRAKE,
            title="multiple-disc clutch brake, discrete",
            kernel=f.clutch_brake_discrete,
            bounds=[(60, 80), (90, 110), (2, 6), (60, 100), (2, 9)],
            optimum=0.3136566105344,
            integers=(0, 1, 2, 3, 4),
        ),
        "tubular-column-9.82": _variant(
            _COLUMN, title="tubular column, 9.82 in the cost", optimum=26.53132788013, data=(9.82,)
        ),
    },
)
