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
    """An instance of a function. ioh counts calls and keeps a best point, which no value uses."""

    number: int
    dim: int
    instance: int
    objectives = 1
    constrained = False
    libraries = ("ioh",)

    def __reduce__(self) -> Any:
        # ioh's object cannot be pickled, so each process makes its own.
        return _Function, (self.number, self.dim, self.instance)

    @functools.cached_property
    def theirs(self) -> Any:
        ioh = require("ioh", "ioh")
        return ioh.get_problem(self.number, self.instance, self.dim, ioh.ProblemClass.BBOB)

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        return evaluation(self.theirs(x) if len(x) else np.empty(0))


def build(number: int, dim: int, instance: int = 1) -> Problem:
    function = _Function(number, dim, instance)
    bounds, optimum = function.theirs.bounds, function.theirs.optimum
    return Problem(
        objective=function,
        lower=bounds.lb,
        upper=bounds.ub,
        optimum=float(optimum.y),
        optimum_x=np.array(optimum.x),
    )
