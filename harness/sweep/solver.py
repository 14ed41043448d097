"""From a plan's plain data to its runs, in any process."""

import functools
from collections.abc import Callable

from algorithms import Algorithm, Result, solve
from harness.sweep.plan import Plan
from suites import Problem

_PROBLEMS_KEPT = 256


class Solver:
    """Owns one algorithm instance at a time, and the problems that it last used."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._algorithm = functools.lru_cache(1)(self._build_algorithm)
        self._problem = functools.lru_cache(_PROBLEMS_KEPT)(self._build_problem)
        # Loaded at once, so that editing them during a long sweep does no harm.
        for file in plan.user_files():
            file.load()

    def _build_algorithm(self, index: int) -> Algorithm:
        return self._plan.algorithms[index].build()

    def _build_problem(self, index: int, instance: int | None) -> Problem:
        return self._plan.problems[index].recipe.build(instance)

    def prepare(self, algorithm: int, problem: int, run: int) -> Callable[[], Result]:
        """Build what a run needs, and give the call that does it. A timeout is for that call."""
        plan, record = self._plan, self._plan.problems[problem].record
        return functools.partial(
            solve,
            self._algorithm(algorithm),
            self._problem(problem, record.instance_of(run) if record.instances else None),
            record.evaluations,
            plan.seed,
            run=run,
            record=plan.record,
            record_points=record.record_points,
        )
