"""Measures the times of a competition's complexity table, in this process and in CPU seconds."""

import contextlib
import functools
import itertools
import math
import statistics
import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

import algorithms
import suites
from analysis.competitions.complexity import BATCH, Times
from analysis.competitions.protocols import Protocol
from harness.sweep.algorithm_entries import AlgorithmPlan
from suites import Problem
from suites.compiled.jit import compiled

_WARM_UP = 2_000
"""Evaluations that are not timed, so that loading and compiling are no part of any time."""


@compiled
def reference_loop(start: float, passes: int, restart: bool) -> float:
    """The rules' yardstick. Its result is used, since a compiler would drop it otherwise."""
    x, total = start, 0.0
    for i in range(1, passes + 1):
        if restart:
            x = start + i
        x = x + x
        x = x / 2
        x = x * x
        x = math.exp(math.log(math.sqrt(x)))
        x = x / (x + 2)
        total += x
    return total


def _seconds(work: Callable[[], object]) -> float:
    """Short work is repeated, as some systems' CPU clocks tick only 64 times a second."""
    work()
    start, repeats = time.process_time(), 0
    while (spent := time.process_time() - start) < 0.05:
        work()
        repeats += 1
    return spent / repeats


def _evaluating(problem: Problem, evaluations: int) -> float:
    points = np.random.default_rng(1).uniform(problem.lower, problem.upper, (BATCH, problem.dim))
    return _seconds(lambda: problem.evaluate(points)) * evaluations / BATCH


def measure(plans: Sequence[AlgorithmPlan], protocol: Protocol) -> Iterator[Times]:
    """A row for each algorithm and each dimension."""
    rules, problems = protocol.complexity, _problems(protocol)
    entrants = [(plan, plan.build()) for plan in plans]
    for (_, algorithm), own in itertools.product(entrants, problems.values()):
        algorithm.check(own[0])
    loop = functools.partial(reference_loop, 0.55, rules.passes, rules.restart)
    t0 = _seconds(loop) if rules.passes else None
    t1 = {
        dim: statistics.fmean(_evaluating(one, rules.evaluations) for one in own)
        for dim, own in problems.items()
    }
    for (plan, algorithm), (dim, own) in itertools.product(entrants, problems.items()):
        with plan.code.scope() if plan.code else contextlib.nullcontext():
            algorithms.solve(algorithm, own[0], _WARM_UP)
            results = [
                algorithms.solve(algorithm, problem, rules.evaluations, run=run)
                for problem in own
                for run in range(rules.repeats)
            ]
        t2 = statistics.fmean(one.cpu_seconds for one in results)
        early = any(one.evaluations < rules.evaluations for one in results)
        yield Times(plan.record.label, dim, t0, t1[dim], t2, early)


def _problems(protocol: Protocol) -> dict[int, list[Problem]]:
    rules = protocol.complexity
    timed = [one for one in protocol.cases if not rules.functions or one.number in rules.functions]
    return {
        dim: [suites.get(one.id, dim) for one in timed if one.dim == dim]
        for dim in rules.dimensions
    }
