"""The 22 real-world instances of CEC 2011, numbered as in Elsayed, Sarker and Essam (2014)."""

from functools import partial

from suites.competitions.cec2011.physics.antenna import antenna
from suites.competitions.cec2011.physics.clusters import lennard_jones, tersoff
from suites.competitions.cec2011.physics.radar import radar
from suites.competitions.cec2011.physics.reactors import catalyst, stirred_tank
from suites.competitions.cec2011.physics.sound import sound
from suites.competitions.cec2011.physics.trajectories import mission
from suites.competitions.cec2011.power.hydrothermal import hydrothermal
from suites.competitions.cec2011.power.networks import expansion, pricing
from suites.competitions.cec2011.power.thermal import dynamic, static
from suites.competitions.cec2011.row import Row

# By their numbers in the report.
_ROWS = {
    "1": Row("p01", "frequency-modulated sound", 6, sound),
    "2": Row("p02", "Lennard-Jones cluster", 30, lennard_jones),
    "3": Row("p03", "catalyst blend", 1, catalyst, tags=""),
    "4": Row("p04", "stirred tank reactor", 1, stirred_tank),
    "5": Row("p05.1", "Tersoff cluster, Si(B)", 30, partial(tersoff, "B")),
    "6": Row("p05.2", "Tersoff cluster, Si(C)", 30, partial(tersoff, "C")),
    "7": Row("p06", "radar polyphase code", 20, radar),
    "8": Row("p07", "transmission network expansion", 7, expansion),
    "9": Row("p08", "transmission pricing", 126, pricing),
    "10": Row("p09", "circular antenna array", 12, antenna),
    "11.1": Row("p10.1", "dynamic dispatch, 5 units", 120, partial(dynamic, "units5")),
    "11.2": Row("p10.2", "dynamic dispatch, 10 units", 216, partial(dynamic, "units10")),
    "11.3": Row("p11.1", "static dispatch, 6 units", 6, partial(static, "units6")),
    "11.4": Row("p11.2", "static dispatch, 13 units", 13, partial(static, "units13")),
    "11.5": Row("p11.3", "static dispatch, 15 units", 15, partial(static, "units15")),
    "11.6": Row("p11.4", "static dispatch, 40 units", 40, partial(static, "units40")),
    "11.7": Row("p11.5", "static dispatch, 140 units", 140, partial(static, "units140")),
    "11.8": Row("p12.1", "hydrothermal scheduling 1", 96, partial(hydrothermal, 0.0)),
    "11.9": Row("p12.2", "hydrothermal scheduling 2", 96, partial(hydrothermal, 1e5)),
    "11.10": Row("p12.3", "hydrothermal scheduling 3, equal to 1", 96, partial(hydrothermal, 0.0)),
    "12": Row("p13", "Messenger trajectory", 26, partial(mission, "messenger")),
    "13": Row("p14", "Cassini 2 trajectory", 22, partial(mission, "cassini")),
}

ENTRIES = tuple(
    row.entry("cec2011", f"Das and Suganthan (2010), CEC 2011 report and code, problem {number}")
    for number, row in _ROWS.items()
)
