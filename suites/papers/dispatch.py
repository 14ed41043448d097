"""The economic dispatch of the CSO paper, on the 40 units that `cec2011/p11.4` also has."""

from functools import partial

from suites.competitions.cec2011.power.thermal import unrounded
from suites.competitions.cec2011.row import Row

_ROW = Row("units40", "economic dispatch, 40 units", 40, partial(unrounded, "units40"))

ENTRIES = (_ROW.entry("dispatch", "Meng et al. (2014), Knowledge-Based Systems 67, equation (17)"),)
