"""The CEC competitions from 2014 on, which `minionpy` evaluates with the organisers' C code.

That code keeps one function's data in global variables, and loads other data only if the number
or the dimension differs, not the year. So an object can silently use another year's shift and
rotation, even when it is new. Whenever the caller changes, we make the code load afresh.
"""

import functools
import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from suites.compiled.jit import Integers, Matrix, Vector
from suites.entry import Dimensions, Entry
from suites.errors import InputError
from suites.extras import require
from suites.objective import Evaluation, evaluation
from suites.problem import DEFAULT_THRESHOLD, Problem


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

    year: int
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
            values = _theirs(self.year, self.number, self.dim)(x.tolist())
        return evaluation(np.array(values, dtype=float))


@dataclass(frozen=True)
class Row:
    """A function of a competition. The rows are numbered from 1, in their order."""

    title: str
    tags: str = "shifted rotated multimodal"
    dim: int | None = None
    """The only dimension, if the function does not have the suite's."""
    file: int | None = None
    """The number of its data files, if it is not the function's."""
    proven: bool = True


def _shift(year: int, file: int) -> Vector:
    package = Path(str(require("minionpy", "minionpy").__file__)).parent
    path = package / "cec_input_data" / f"input_data_{year}" / f"shift_data_{file}.txt"
    # The C code would end the process for want of its data.
    if not path.is_file():
        raise InputError(f"minionpy lacks {path}; run `pip install --force-reinstall minionpy`")
    return np.array(path.read_text(encoding="ascii").split(), dtype=float)


def _build(year: int, number: int, row: Row, threshold: float, dim: int) -> Problem:
    function, shift = _Function(year, number, dim), _shift(year, row.file or number)[:dim]
    theirs = _theirs(year, number, dim)
    lower, upper = np.transpose(theirs.get_bounds())
    problem = Problem(
        objective=function,
        lower=lower,
        upper=upper,
        optimum=theirs.get_f_opt(),
        optimum_proven=row.proven,
        threshold=threshold,
    )
    # The optimum is at the shift in all but a few functions.
    if len(shift) == dim and abs(problem.evaluate(shift).f[0] - problem.optimum) < 1e-9:
        return replace(problem, optimum_x=shift)
    return problem


def numbered(title: str, count: int) -> list[Row]:
    """The rows of a competition's hybrid or composition functions."""
    return [Row(f"{title} {number}") for number in range(1, count + 1)]


def table(
    year: int, dimensions: Dimensions, rows: Sequence[Row], threshold: float = DEFAULT_THRESHOLD
) -> tuple[Entry, ...]:
    """The entries `cec<year>/f<number>`. Other dimensions than these may end the process."""
    return tuple(
        Entry(
            f"cec{year}/f{number}",
            row.title,
            Dimensions(row.dim, only=(row.dim,)) if row.dim else dimensions,
            frozenset(row.tags.split()),
            f"The CEC {year} competition's C code, through minionpy",
            functools.partial(_build, year, number, row, threshold),
        )
        for number, row in enumerate(rows, 1)
    )
