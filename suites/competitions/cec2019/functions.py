"""The functions of CEC 2019, which `minionpy` evaluates with the organisers' C code.

That code keeps one function's data in global variables, and loads other data only if the number
or the dimension differs, not the year. So an object can silently use another year's shift and
rotation, even when it is new. Whenever the caller changes, we make the code load afresh.
"""

import functools
import threading
from dataclasses import dataclass
from typing import Any

import numpy as np

from suites.compiled.jit import Integers, Matrix
from suites.extras import require
from suites.functions.cec_data import Data
from suites.objective import Evaluation, evaluation
from suites.problem import Problem

_CLUSTER = 3


class _Loaded:
    """Whose data the library holds."""

    lock = threading.Lock()
    caller: tuple["_Function", int] | None = None
    context: Integers | None = None


@functools.cache
def _theirs(year: int, number: int, dim: int) -> Any:
    return getattr(require("minionpy", "minionpy"), f"CEC{year}Functions")(number, dim)


@dataclass(frozen=True)
class _Function:
    """Names the library's object, which cannot be pickled."""

    number: int
    dim: int
    objectives = 1
    constrained = False
    libraries = ("minionpy",)

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        caller = self, threading.get_ident()
        with _Loaded.lock:
            # Each run has its own context, and other code may have used the library between runs.
            if caller != _Loaded.caller or context is not _Loaded.context:
                _Loaded.caller = None
                # None of our problems has two dimensions, so this displaces whatever is held.
                _theirs(2014, 1, 2)([[0.0, 0.0]])
                _Loaded.caller, _Loaded.context = caller, context
            # The library reads lists faster than arrays.
            values = _theirs(2019, self.number, self.dim)(x.tolist())
        return evaluation(np.array(values, dtype=float))


def build(number: int, shifted: bool, dim: int) -> Problem:
    # Read first, since the C code would end the process for want of its data.
    shift = Data(2019, number, dim).shift() if shifted else None
    theirs = _theirs(2019, number, dim)
    lower, upper = np.transpose(theirs.get_bounds())
    return Problem(
        objective=_Function(number, dim),
        lower=lower,
        upper=upper,
        optimum=theirs.get_f_opt(),
        optimum_proven=number != _CLUSTER,
        optimum_x=shift,
        threshold=1e-9,
    )
