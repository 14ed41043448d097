"""Connects a door to a problem's objective, by the fastest way that the objective allows."""

import ctypes
import functools
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core import errors, types
from numba.core.registry import CPUDispatcher

from algorithms.core import judge
from algorithms.core.calls import address_of_code
from algorithms.core.door import JUDGE_ARGUMENTS
from suites import Evaluation, Problem
from suites.compiled.jit import Integers, Matrix
from suites.compiled.memory import VECTOR
from suites.functions.wrappers import rounded
from suites.objective import CompiledObjective
from suites.user_code.function import UserFunction

_JUDGES_OF_NUMBA = {types.float64: judge.of_numba_float, types.int64: judge.of_numba_integer}
_MOST_PATIENCE = 256
_LOOK_UP_SECONDS = 1e-3


class Connection:
    """Fills in how the state reaches the objective, and keeps alive all that it points to."""

    def __init__(self, state: Any, problem: Problem, context: Integers) -> None:
        self._state, self._problem, self._context = state, problem, context
        self._objective = objective = problem.fresh_objective()
        self.signs = np.where(problem.maximise, -1.0, 1.0)
        """What makes the objectives ones to minimise: one factor for all, or one for each."""
        state["sign"] = 1.0 if self.signs.ndim else self.signs
        self.compiled = isinstance(objective, CompiledObjective) and not self.signs.ndim
        """Whether evaluating runs no Python."""
        if isinstance(objective, CompiledObjective) and self.compiled:
            self._to_kernel(objective)
        elif isinstance(objective, UserFunction) and objective.plain and not problem.integers:
            self._to_function(objective)
        else:
            self._use(judge.of_batch, self._answer)

    def evaluate(self, x: Matrix) -> Evaluation:
        """The values of points that lie in the search box. Nothing is counted."""
        return self._objective(self._problem.rounded(x), self._context)

    def _use(self, chosen: Any, callback: Callable[..., float | None] | None = None) -> None:
        self._callback = callback
        self._state["callback"] = id(callback) if callback else 0
        self._state["judge"] = _address_of_judge(chosen)

    def _offer(self, values: Matrix) -> Matrix:
        self._values, self._state["values"] = values, values.ctypes.data
        return values

    def _to_kernel(self, objective: CompiledObjective) -> None:
        state, problem, self._kernel = self._state, self._problem, objective.kernel
        if problem.integers:
            self._kernel = rounded(self._kernel, problem.integers, problem.lower, problem.upper)
        state["callee"] = self._kernel.callee
        state["inequalities"], state["equalities"] = objective.inequalities, objective.equalities
        count = objective.objectives + objective.inequalities + objective.equalities
        self._offer(np.empty(count))
        self._use(judge.of_plain_kernel if count == 1 else judge.of_kernel)

    def _to_function(self, objective: UserFunction) -> None:
        function, number = objective.function, objective.number
        new_point = self._offer(np.empty(self._problem.dim)).copy

        def value() -> float:
            returned = function(new_point())
            return returned if isinstance(returned, float) else number(returned)

        signature = _numba_signature(function)
        if signature is None:
            self._use(judge.of_function, value)
        else:
            self._state["callee"] = address_of_code(function, signature.args)
            self._patience, self._looked_up = 1, time.perf_counter()
            self._use(_JUDGES_OF_NUMBA[signature.return_type], self._look_up)

    def _look_up(self) -> float:
        """Being Python, this lets signals and other threads in. Says when to call it again."""
        before, self._looked_up = self._looked_up, time.perf_counter()
        soon = self._looked_up - before < _LOOK_UP_SECONDS
        self._patience = min(2 * self._patience, _MOST_PATIENCE) if soon else 1
        return float(self._patience)

    def _answer(self, points: int, count: int, results: int) -> None:
        """Write (violation, value) for each point of a batch; offer several objectives apart."""
        f, _, _, violation = self.evaluate(matrix_at(points, count, self._problem.dim))
        answers = matrix_at(results, count, 2)
        answers[:, 0] = violation
        if f.ndim == 1:
            answers[:, 1] = f
        else:
            f = self.signs * f if self.signs.ndim else f
            answers[:, 1] = f[:, 0]
            self._offer(np.ascontiguousarray(np.column_stack([violation, f]), float))


@functools.cache
def _address_of_judge(chosen: Any) -> int:
    chosen.compile(JUDGE_ARGUMENTS)
    return address_of_code(chosen, JUDGE_ARGUMENTS)


def matrix_at(address: int, rows: int, columns: int) -> Matrix:
    return np.ndarray((rows, columns), float, _memory_at(address, rows * columns))


@functools.lru_cache(maxsize=256)
def _memory_at(address: int, size: int) -> Any:
    """Making one is an audit event, which costs a microsecond where a worker listens for files."""
    return (ctypes.c_double * size).from_address(address)


def _numba_signature(function: Any) -> Any:
    """The signature by which compiled code can call a `numba.njit` function, or None."""
    if not isinstance(function, CPUDispatcher) or function.targetoptions.get("forceobj"):
        return None
    try:
        signature = function.typingctx.resolve_function_type(
            types.Dispatcher(function), (VECTOR,), {}
        )
    except (errors.NumbaError, TypeError):
        # Called from Python, the function will say what is wrong.
        return None
    if signature is None or signature.return_type not in _JUDGES_OF_NUMBA:
        return None
    point, *others = signature.args
    takes_vector = isinstance(point, types.Array) and (point.dtype, point.ndim) == (VECTOR.dtype, 1)
    fits = takes_vector and all(isinstance(other, types.Omitted) for other in others)
    return signature if fits and signature.args in function.overloads else None
