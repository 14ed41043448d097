"""One algorithm's runs, in the form that every reader gives and every writer takes."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats, Runs, steps

Key: TypeAlias = tuple[str, int]
"""A problem's id and its dimension."""
Measure: TypeAlias = Literal["error", "value", "unknown"]
MOST_CELLS = 1_000_000
"""Of the traces of one algorithm on one problem. Longer logs are thinned."""
WORST = sys.float_info.max
"""Stands in a log while a run has no feasible point of finite value."""


@dataclass(frozen=True)
class Trials:
    """The runs on one problem."""

    record: ProblemRecord
    measure: Measure
    runs: Runs
    instances: Sequence[int] = ()
    """One a run, if the files give them."""
    open_ended: bool = False
    """Whether the files give no budget, so that the record's is that of the longest run."""


@dataclass
class Entrant:
    label: str
    form: str
    """The kind of files that it came from, for a reader."""
    source: str
    trials: dict[Key, Trials] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    """What was ambiguous or contradictory in its files, and how that was settled."""


@dataclass(frozen=True)
class Log:
    """One run, as lines of a count and the best value so far."""

    counts: NDArray[np.int64]
    values: Floats
    instance: int
    first_success: float | None = None
    """If it is known better than from the lines; NaN for none."""


def traced_runs(
    counts: NDArray[np.int64], trace: Floats, evaluations: Floats, first_success: Floats
) -> Runs:
    """Runs of which only the traces are known, a row each."""
    violations = np.where(np.isfinite(trace), 0.0, np.inf)
    return Runs(
        values=trace[:, -1],
        violations=violations[:, -1],
        evaluations=evaluations,
        first_success=first_success,
        cpu_seconds=np.full(len(trace), np.nan),
        counts=counts,
        trace=trace,
        trace_violations=violations,
        fronts=[],
        series=[],
        failures=[],
        missing=0,
    )


def values_at(runs: Runs, counts: NDArray[np.int64]) -> Floats:
    """A row a run. One that has ended keeps its final value."""
    traced = np.array([steps(runs.counts, trace, counts) for trace in runs.trace])
    return np.where(counts >= runs.evaluations[:, None], runs.values[:, None], traced)


def improvements(
    counts: NDArray[Any], values: Floats, maximise: bool
) -> tuple[NDArray[np.int64], Floats]:
    """The first line, each that betters those before it, and the last, with the best so far."""
    sign, order = -1.0 if maximise else 1.0, np.argsort(counts, kind="stable")
    signed = np.where(np.abs(values) < WORST, sign * values, np.inf)
    counts, best = counts[order].astype(np.int64), np.minimum.accumulate(signed[order])
    last_of_count = np.append(counts[1:] != counts[:-1], True)
    counts, best = counts[last_of_count], best[last_of_count]
    kept = np.append(True, best[1:] < best[:-1])
    kept[-1] = True
    return counts[kept], sign * best[kept]


def logged_trials(record: ProblemRecord, measure: Measure, logs: Sequence[Log]) -> Trials:
    """A run that ended before the others keeps its last value. A budget of 0 is unknown."""
    open_ended, longest = not record.evaluations, max(int(log.counts[-1]) for log in logs)
    record = replace(record, evaluations=max(record.evaluations, longest))
    counts = np.unique(np.concatenate([[record.evaluations], *(log.counts for log in logs)]))
    most = max(2, MOST_CELLS // len(logs))
    if thinned := len(counts) > most:
        counts = counts[np.linspace(0, len(counts) - 1, most).astype(int)]
    trace = np.array([steps(log.counts, log.values, counts) for log in logs])
    evaluations = np.array([log.counts[-1] for log in logs], float)
    successes = [_first_success(log, record) if measure != "value" else np.nan for log in logs]
    runs = traced_runs(counts, trace, evaluations, np.array(successes, float))
    runs = replace(runs, unbroken=not thinned)
    return Trials(record, measure, runs, [log.instance for log in logs], open_ended)


def _first_success(log: Log, record: ProblemRecord) -> float:
    if log.first_success is not None:
        return log.first_success
    within = log.values <= record.threshold
    return log.counts[within.argmax()] if within.any() else np.nan


def logs_of(trials: Trials) -> list[Log]:
    """Each run from its first evaluation to its last, with a line wherever its trace changes."""
    runs, logs = trials.runs, []
    maximise = trials.measure == "value" and trials.record.maximise
    for i, instance in enumerate(trials.instances):
        before = runs.counts < runs.evaluations[i]
        counts = np.append(runs.counts[before], runs.evaluations[i])
        values = np.append(runs.trace[i, before], runs.values[i])
        feasible = np.append(runs.trace_violations[i, before], runs.violations[i]) == 0
        counts, values = improvements(counts, np.where(feasible, values, np.nan), maximise)
        logs.append(Log(counts, values.clip(-WORST, WORST), instance, runs.first_success[i]))
    return logs
