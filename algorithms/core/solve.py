"""One run of one algorithm on one problem."""

import math
import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.cpu_time import children_seconds
from algorithms.core.parameters import Range, checked
from algorithms.core.run import Run
from algorithms.core.series import Series
from suites import InputError, Problem
from suites.compiled.events import around_compiling
from suites.compiled.jit import Integers, Matrix, Vector

_Count = Annotated[int, Range(1)]


@dataclass(frozen=True, eq=False)
class Result:
    """What a run found, in the problem's own sign and without any penalty.

    The best point is the best feasible one, or else the least violating. If no point had a finite
    value, `best_f` and `best_x` are NaN and `violation` is infinite.

    With several objectives no point is the best, so `best_f`, `best_x` and `trace_f` are NaN. The
    front holds the feasible points that none dominates, or else the least violating, and
    `violation` is theirs.
    """

    best_f: float
    best_x: Vector = field(repr=False)
    violation: float
    error: float | None
    """How far `best_f` falls short of the problem's optimum, if one is known. Never floored."""
    evaluations: int
    first_success: int | None
    """The first evaluation that was feasible with an error within the problem's threshold."""
    trace_evaluations: Integers = field(repr=False)
    trace_f: Vector = field(repr=False)
    trace_violation: Vector = field(repr=False)
    seconds: float
    """The time of the search alone, without compiling."""
    cpu_seconds: float
    """With that of the programs that the run started."""
    series: dict[str, Series] = field(repr=False)
    front_x: Matrix | None = field(default=None, repr=False)
    front_f: Matrix | None = field(default=None, repr=False)

    @property
    def feasible(self) -> bool:
        return self.violation == 0


class _Stopwatch:
    """Adds up wall time and CPU time between each `start` and `stop`."""

    def __init__(self) -> None:
        self.seconds = self.cpu_seconds = 0.0
        self.start()

    def start(self) -> None:
        self._since = time.perf_counter(), time.process_time()

    def stop(self) -> None:
        self.seconds += time.perf_counter() - self._since[0]
        self.cpu_seconds += time.process_time() - self._since[1]


def solve(
    algorithm: Algorithm,
    problem: Problem,
    evaluations: int,
    seed: int = 1,
    *,
    run: int = 0,
    record: bool = False,
    record_points: Iterable[int] = (),
) -> Result:
    """Run `algorithm` on `problem`, with the same result as run `run` of a sweep with `seed`.

    With `record`, the result holds the series that the algorithm records. The trace holds
    the usual evaluation counts, and those of `record_points` that the budget reaches.
    """
    budget = checked("evaluations", evaluations, int)
    if budget < 1:
        raise InputError(f"evaluations must be at least 1, not {evaluations!r}")
    algorithm.check_size(problem, budget)
    algorithm.check(problem)
    counts = [checked("a record point", count, _Count) for count in record_points]
    counts = [count for count in counts if count <= budget]
    seed, rules = checked("seed", seed, int), algorithm.rules()
    state = Run(problem, budget, seed, run, rules, record, counts)
    foreign = not state._connection.compiled
    children = children_seconds(live=foreign)
    watch = _Stopwatch()
    with around_compiling(watch.stop, watch.start):
        state._perform(algorithm.search)
    watch.stop()
    children = max(children_seconds(live=foreign) - children, 0.0)
    result = _result(state, problem, watch.seconds, watch.cpu_seconds + children)
    return result if problem.objectives == 1 else _with_front(result, state, problem)


def _result(run: Run, problem: Problem, seconds: float, cpu_seconds: float) -> Result:
    state, sign = run._state, float(run._state["sign"])
    passed = int(state["checkpoint"])
    counts, trace = run._checkpoints[:passed].copy(), run._trace[:passed]
    # A search may return early, between two checkpoints.
    if not passed or counts[-1] < run.evaluations:
        counts, trace = np.append(counts, run.evaluations), np.append(trace, state["best"])
    trace_f = np.where(np.isfinite(trace.imag), sign * trace.imag, np.nan)
    best_f = float(trace_f[-1])
    optimum = None if math.isnan(best_f) else problem.optimum
    return Result(
        best_f=best_f,
        best_x=problem.rounded(run._best_x),
        violation=float(trace[-1].real),
        error=None if optimum is None else sign * best_f - sign * optimum,
        evaluations=run.evaluations,
        first_success=int(state["first_success"]) or None,
        trace_evaluations=counts,
        trace_f=trace_f,
        trace_violation=trace.real.copy(),
        seconds=seconds,
        cpu_seconds=cpu_seconds,
        series={name: recorder.series() for name, recorder in run._recorders.items()},
    )


def _with_front(result: Result, run: Run, problem: Problem) -> Result:
    x, scores = run._front.final()
    return replace(
        result,
        best_f=math.nan,
        best_x=np.full(problem.dim, np.nan),
        violation=float(scores[:, 0].min(initial=np.inf)),
        error=None,
        first_success=None,
        trace_f=np.full_like(result.trace_f, np.nan),
        front_x=problem.rounded(x),
        front_f=run._sign * scores[:, 1:],
    )
