"""The 23 classical functions as in the MATLAB file that comes with GWO, WOA and their kin."""

from dataclasses import replace

import numpy as np

from suites.functions import catalogue as c
from suites.functions import wrappers
from suites.rows import fixed, scalable
from suites.textbook import classic

_SUITE = "classic-gwo"
_SOURCE = "Get_Functions_details.m, of Mirjalili, Mirjalili and Lewis (2014)"
_SMOOTH_STEP = c.Function(
    "step without its floor",
    lambda dim: wrappers.shifted(c.SPHERE.bind(dim), np.full(dim, -0.5)),
    "separable",
    at=-0.5,
)
_DEPARTURES = (
    *scalable.table(_SUITE, _SOURCE, dim=30, f6=scalable.Row(_SMOOTH_STEP, -100, 100)),
    *fixed.table(
        _SUITE,
        _SOURCE,
        classic.BEST_POINTS,
        {"f20": classic.hartmann_6(0.1415, -3.321995171584242)},
    ),
)
_RENAMED = (
    replace(entry, id=entry.id.replace("classic", _SUITE), source=_SOURCE)
    for entry in classic.ENTRIES
)

ENTRIES = tuple({entry.id: entry for entry in (*_RENAMED, *_DEPARTURES)}.values())
