"""The time of one evaluation of each problem, in batches of 50, beside C++ where there is any."""

import itertools
from collections.abc import Callable

import minionpy
import numpy as np
import pygmo

from benchmarks.speed.peers import CLASSICS
from benchmarks.speed.timing import Trial, heading, missed, nanoseconds, row
from suites import registry

BATCH, BATCHES = 50, 20
# These are their libraries' own C++.
BORROWED = ("bbob", "cec2019")


def _repeating(evaluate: Callable[[], object]) -> Trial:
    evaluate()
    return lambda seed: BATCH * len([evaluate() for _ in range(BATCHES)])


def _peer(name: str, x: np.ndarray) -> Trial | None:
    """Each library gets the points in the form that it reads fastest."""
    suite, _, member = name.partition("/")
    dim, classic = x.shape[1], {ours: theirs for theirs, ours in CLASSICS.items()}.get(name)
    # minionpy's p04 is not the official function.
    if suite == "cec2011" and member != "p04":
        number = 1 + [entry.id for entry in registry.entries(suite)].index(name)
        # Its p10.2 also takes the tenth unit, which is fixed at 55.
        points = np.insert(x, range(9, dim + 1, 9), 55, axis=1) if member == "p10.2" else x
        function, rows = minionpy.CEC2011Functions(number), points.tolist()
        return _repeating(lambda: function(rows))
    if classic:
        theirs = getattr(pygmo, classic)(dim)
    elif suite == "cec2006":
        theirs = pygmo.cec2006(int(member[1:]))
    elif suite == "zdt":
        theirs = pygmo.zdt(int(member[3:]), dim)
    elif suite == "dtlz":
        theirs = pygmo.dtlz(int(member[4:]), dim, 3)
    else:
        return None
    problem, evaluator, flat = pygmo.problem(theirs), pygmo.bfe(pygmo.thread_bfe()), x.ravel()
    return _repeating(lambda: evaluator(problem, flat))


def _times(entry: registry.Entry) -> list[float]:
    problem = entry.problem()
    x = np.random.default_rng(0).uniform(problem.lower, problem.upper, (BATCH, problem.dim))
    trials = _repeating(lambda: problem.evaluate(x)), _peer(entry.id, x)
    return nanoseconds(*filter(None, trials), repeats=5)


def of_each_problem() -> list[str]:
    heading("Problems, ns an evaluation", "Problem", "Ours", "C++", "Ratio")
    suites = (suite for suite in registry.SUITES if suite not in BORROWED)
    goals = []
    for entry in itertools.chain.from_iterable(map(registry.entries, suites)):
        own, *peer = _times(entry)
        row(entry.id, own, *((peer[0], peer[0] / own) if peer else (None, None)))
        goals += [(own <= time, f"{entry.id} as fast as its peer") for time in peer]
    return missed(goals)
