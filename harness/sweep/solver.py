"""From a plan's plain data to its runs, in any process."""

import contextlib
import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from algorithms import Result, solve
from harness.sweep.own_code import Code
from harness.sweep.plan import Plan
from harness.user_code import files
from harness.user_code.generators import KeptGenerators

_PROBLEMS_KEPT = 256


@dataclass(frozen=True)
class _Built:
    """An algorithm or a problem, with what a run must set up if a user wrote it."""

    thing: Any
    scope: contextlib.AbstractContextManager[Any]
    generators: KeptGenerators

    @classmethod
    def of(cls, thing: Any, code: Code | None) -> "_Built":
        scope = code.scope() if code else contextlib.nullcontext()
        with scope:
            return cls(thing, scope, KeptGenerators(thing) if code else KeptGenerators())


class Solver:
    """Owns one algorithm instance at a time, and the problems that it last used."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._algorithm = functools.lru_cache(1)(self._build_algorithm)
        self._problem = functools.lru_cache(_PROBLEMS_KEPT)(self._build_problem)
        # Loaded at once, so that editing them during a long sweep does no harm.
        self._own = plan.user_code()
        for code in self._own:
            code.load()

    def _build_algorithm(self, index: int) -> _Built:
        plan = self._plan.algorithms[index]
        return _Built.of(plan.build(), plan.code)

    def _build_problem(self, index: int, instance: int | None) -> _Built:
        recipe = self._plan.problems[index].recipe
        return _Built.of(recipe.build(instance), recipe.code)

    def prepare(self, algorithm: int, problem: int, run: int) -> Callable[[], Result]:
        """Build what a run needs, and give the call that does it. A timeout is for that call."""
        plan, record = self._plan, self._plan.problems[problem].record
        instance = record.instance_of(run) if record.instances else None
        pair = self._algorithm(algorithm), self._problem(problem, instance)
        call = functools.partial(
            solve,
            pair[0].thing,
            pair[1].thing,
            record.evaluations,
            plan.seed,
            run=run,
            record=plan.record,
            record_points=record.record_points,
        )
        seed = plan.seed, run, record.id, record.dim
        return functools.partial(_with_own_code, call, pair, seed) if self._own else call


def _with_own_code(
    call: Callable[[], Result], pair: tuple[_Built, _Built], seed: tuple[Any, ...]
) -> Result:
    with contextlib.ExitStack() as stack:
        for role, one in enumerate(pair):
            stack.enter_context(one.scope)
            stack.enter_context(one.generators.restored())
            one.generators.seed((*seed, role))
        result = call()
    files.tell_unkeyed()
    return result
