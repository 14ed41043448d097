"""What the traces tell of the runs before their end.

The algorithms on a problem are read at the counts that all their traces have, since a finer trace
would show an improvement sooner.
"""

import numpy as np

from analysis.statistics.aocc import aocc
from analysis.statistics.exact import Integers
from analysis.study.runs import Floats, Runs
from analysis.study.study import Study


def _traced(study: Study, problem: str) -> dict[str, Runs]:
    return {label: runs for label, runs in study.runs_on(problem).items() if runs.traced}


def shared_counts(study: Study, problem: str) -> Integers | None:
    """The counts at which every run is known; None if that is so at any count."""
    grids = [one.counts for one in _traced(study, problem).values() if one and not one.unbroken]
    if not grids:
        return None
    counts = np.unique(np.concatenate([*grids, [study.problems[problem].evaluations or 1]]))
    for grid in grids:
        counts = counts[np.isin(counts, grid) | (counts > grid[-1])]
    return counts


def feasible_at(runs: Runs, counts: Integers) -> Floats:
    """The best so far of each run at each count; NaN while it has no feasible, finite value."""
    last = np.searchsorted(runs.counts, counts, side="right") - 1
    values = runs.trace[:, last]
    known = (last >= 0) & (runs.trace_violations[:, last] == 0) & np.isfinite(values)
    return np.where(known, values, np.nan)


def areas(study: Study, problem: str, ends: Integers) -> dict[str, Floats]:
    """By algorithm, the AOCC of each run up to each count of `ends`."""
    shared, found = shared_counts(study, problem), {}
    for label, runs in _traced(study, problem).items():
        counts = runs.counts if shared is None else shared
        found[label] = aocc(counts, feasible_at(runs, counts), ends, study.options.aocc_bounds)
    return found
