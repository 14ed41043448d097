"""The noiseless BBOB functions, which `ioh` evaluates."""

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

from suites.compiled.jit import Integers, Matrix
from suites.extras import require
from suites.objective import Evaluation, evaluation
from suites.problem import Problem


@dataclass(frozen=True)
class _Function:
    """Instance 1 of a function. ioh counts calls and keeps a best point, but no value uses them."""

    number: int
    dim: int
    objectives = 1
    constrained = False

    def __reduce__(self) -> Any:
        # ioh's object cannot be pickled, so each process makes its own.
        return _Function, (self.number, self.dim)

    @functools.cached_property
    def theirs(self) -> Any:
        ioh = require("ioh", "ioh")
        return ioh.get_problem(self.number, 1, self.dim, ioh.ProblemClass.BBOB)

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        return evaluation(self.theirs(x) if len(x) else np.empty(0))


def build(number: int, dim: int) -> Problem:
    function = _Function(number, dim)
    bounds, optimum = function.theirs.bounds, function.theirs.optimum
    return Problem(
        objective=function,
        lower=bounds.lb,
        upper=bounds.ub,
        optimum=float(optimum.y),
        optimum_x=np.array(optimum.x),
    )
