"""Summaries of the runs of each algorithm on each problem."""

import collections
import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.stored.manifest import ProblemRecord
from analysis.stored.results import Results

ERROR_FLOOR = 1e-8
STATISTICS = ["mean", "std", "best", "worst", "median"]


def problem_names(problems: Sequence[tuple[str, int | str]]) -> list[str]:
    """The name of each (id, dimension): the id, with the dimension if it comes in several."""
    counts = collections.Counter(name for name, _ in problems)
    return [name if counts[name] == 1 or not dim else f"{name} (D={dim})" for name, dim in problems]


def error_floor(problem: ProblemRecord, of_sweep: float | None) -> float:
    """The sweep's floor or the usual one, unless the problem needs a lower one."""
    usual = ERROR_FLOOR if of_sweep is None else of_sweep
    if problem.floor is None:
        return usual
    return problem.floor if of_sweep is None else min(problem.floor, usual)


def floored(errors: NDArray[np.float64], floor: float = ERROR_FLOOR) -> NDArray[np.float64]:
    return np.where(np.abs(errors) < floor, 0.0, errors)


def describe(values: NDArray[np.float64], maximise: bool = False) -> dict[str, float]:
    """Mean, sample std, best, worst and median; NaN where there are too few values."""
    if not len(values):
        return dict.fromkeys(STATISTICS, math.nan)
    low, high = float(values.min()), float(values.max())
    # A power of two scales exactly, and keeps the squares of 1e-200 from becoming 0.
    scale = math.ldexp(1.0, math.frexp(max(-low, high))[1] - 1)
    ordered = np.sort(values)
    scaled, middle = ordered / scale, ordered[[(len(values) - 1) // 2, len(values) // 2]].tolist()
    spread = 0.0 if low == high else scale * float(scaled.std(ddof=1))
    return {
        "mean": low if low == high else scale * (math.fsum(scaled) / len(values)),
        "std": spread if len(values) > 1 else math.nan,
        "best": high if maximise else low,
        "worst": low if maximise else high,
        "median": middle[0] if middle[0] == middle[1] else middle[0] / 2 + middle[1] / 2,
    }


def score(mean: float, runs: int, maximise: bool) -> float:
    """What is ranked, lower being better: infinite with no feasible run, and NaN with no run."""
    if math.isnan(mean):
        return math.inf if runs else math.nan
    return -mean if maximise else mean


def rankable(scores: pd.DataFrame) -> pd.DataFrame:
    """Without the algorithms that have no score at all, and then the problems that lack one."""
    return scores.dropna(axis=1, how="all").dropna()


def mean_ranks(results: Results) -> dict[str, float]:
    """The mean ranks that a report gives for the single-objective problems, if it gives any."""
    finished = results.runs[results.runs["status"] == "ok"]
    problems = {(one.id, one.dim): one for one in results.manifest.problems if one.objectives == 1}
    errors, values = finished["error"].to_numpy(float), finished["best_f"].to_numpy(float)
    feasible = finished["feasible"].to_numpy(bool)
    scores: dict[str, dict[str, float]] = {one.label: {} for one in results.manifest.algorithms}
    for (label, *key), rows in finished.groupby(["algorithm", "problem", "dim"]).indices.items():
        if problem := problems.get((key[0], key[1])):
            known, kept = problem.optimum is not None, rows[feasible[rows]]
            floor = error_floor(problem, results.manifest.floor)
            mean = describe(floored(errors[kept], floor) if known else values[kept])["mean"]
            scores[label][str(key)] = score(mean, len(rows), problem.maximise and not known)
    complete = rankable(pd.DataFrame(scores, dtype=float))
    return complete.rank(axis=1).mean().to_dict() if len(complete) else {}
