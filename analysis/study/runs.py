"""The stored runs of one algorithm on one problem, as they stood at some count of evaluations."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from analysis.stored.manifest import ProblemRecord

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = Mapping[str, NDArray[Any]]
"""Some runs of a results folder, as an array a column."""


def steps(counts: NDArray[Any], values: Floats, at: NDArray[Any]) -> Floats:
    """The last of `values` at or before each count of `at`; NaN before the first."""
    return np.append(np.nan, values)[np.searchsorted(counts, at, side="right")]


@dataclass(frozen=True)
class Runs:
    """The finished runs, an element or a row each, and what became of the others."""

    values: Floats
    """Errors, unfloored, where an optimum is known; else objective values in the user's sign."""
    violations: Floats
    """0 for a feasible run."""
    evaluations: Floats
    first_success: Floats
    cpu_seconds: Floats
    counts: NDArray[np.int64]
    """The evaluations at which the columns of the two traces stand."""
    trace: Floats
    trace_violations: Floats
    fronts: list[Floats]
    series: list[Any]
    failures: list[str]
    missing: int
    unbroken: bool = False
    """Whether the traces have every improvement, and so are exact between their counts too."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def traced(self) -> bool:
        """Whether more is known than the end, which is all that some entrants' files give."""
        return len(self.counts) > 1 or self.counts[0] <= 1

    def first_within(self, target: float) -> Floats:
        """The first count in each trace that is feasible with at most this error, or else NaN."""
        within = (self.trace <= target) & (self.trace_violations == 0)
        first = np.minimum(self.counts[within.argmax(axis=1)], self.evaluations)
        return np.where(within.any(axis=1), first, np.nan)


def runs_of(rows: Rows, problem: ProblemRecord, planned: int, until: int | None) -> Runs:
    """`until` is a count in every trace that passes it, or None for the end of the runs."""
    ok = rows["status"] == "ok"
    failures = [_reason(text) for text in rows["failure"][~ok]]
    done = {name: column[ok] for name, column in rows.items()}
    counts, trace, trace_violations = _traces(done, until)
    values = done["best_f" if problem.optimum is None else "error"].astype(float)
    if problem.optimum is not None:
        optima = np.array([problem.optimum_of(int(run)) for run in done["run"]], float)[:, None]
        trace = optima - trace if problem.maximise else trace - optima
    violations = np.where(done["feasible"], 0.0, done["violation"].astype(float))
    evaluations, first_success, seconds = (
        done[name].astype(float) for name in ("evaluations", "first_success", "cpu_seconds")
    )
    if until is not None:
        cut = evaluations > until
        values = np.where(cut, trace[:, -1], values)
        violations = np.where(cut, trace_violations[:, -1], violations)
        first_success = np.where(first_success <= until, first_success, np.nan)
        evaluations, seconds = np.minimum(evaluations, until), np.where(cut, np.nan, seconds)
    fronts = [_front(points, problem) for points in done["front_f"] if problem.objectives > 1]
    found = np.array([len(one) > 0 for one in fronts]) if fronts else np.isfinite(values)
    return Runs(
        values=values,
        violations=np.where(found & ~np.isnan(violations), violations, np.inf),
        evaluations=evaluations,
        first_success=first_success,
        cpu_seconds=seconds,
        counts=counts,
        trace=trace,
        trace_violations=trace_violations,
        fronts=fronts,
        series=[one for one in done["series"] if one is not None],
        failures=failures,
        missing=max(0, planned - len(ok)),
    )


def longest_trace(rows: Rows) -> NDArray[np.int64]:
    traces = [one for one in rows["trace_evaluations"] if one is not None and len(one)]
    return max(traces, key=lambda counts: counts[-1], default=np.ones(1, np.int64))


def _traces(rows: Rows, until: int | None) -> tuple[NDArray[np.int64], Floats, Floats]:
    """All traces at the same counts. A run that ended early keeps its last value."""
    counts = longest_trace(rows)
    if until is not None:
        counts = np.append(counts[counts < until], until)
    traces = [np.full((len(rows["status"]), len(counts)), np.nan) for _ in range(2)]
    for i, own in enumerate(rows["trace_evaluations"]):
        for trace, name in zip(traces, ("trace_f", "trace_violation"), strict=True):
            if own is not None:
                trace[i] = steps(own, rows[name][i], counts)
    values, violations = traces
    # Without constraints they are all 0, and would take as much memory as the values.
    return counts, values, violations if violations.any() else np.broadcast_to(0.0, values.shape)


def _front(points: Any, problem: ProblemRecord) -> Floats:
    front = np.array([] if points is None else list(points), float).reshape(-1, problem.objectives)
    return front[np.isfinite(front).all(axis=1)]


def _reason(failure: Any) -> str:
    """The last line of a traceback, which comes before the command that repeats the run."""
    lines = str(failure).partition("\n\nTo repeat it")[0].strip().splitlines()
    return lines[-1].strip()[:200] if lines else ""
