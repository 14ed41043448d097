"""The 23 classical functions as in the MATLAB file that comes with GWO, WOA and their kin."""

from dataclasses import replace

import numpy as np

from suites.entry import Entry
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
_HARTMANN = classic.hartmann_6(0.1415, -3.321995171584242)
_DEPARTURES = {
    entry.id: entry
    for entry in scalable.table(_SUITE, _SOURCE, dim=30, f6=scalable.Row(_SMOOTH_STEP, -100, 100))
    + fixed.table(_SUITE, _SOURCE, classic.BEST_POINTS, {"f20": _HARTMANN})
}


def _counterpart(entry: Entry) -> Entry:
    name = entry.id.replace("classic", _SUITE)
    return _DEPARTURES.get(name) or replace(entry, id=name, source=_SOURCE)


ENTRIES = tuple(map(_counterpart, classic.ENTRIES))
