"""Reads the arguments of `Problem.from_function`. A fault is a `ValueError` with its reason."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from suites.user_code.function import Source


def truth(name: str, given: Any) -> bool:
    if given is None or (isinstance(given, numbers.Real | np.bool_) and given in (0, 1)):
        return bool(given)
    raise ValueError(f"{name} takes True or False, not {given!r}")


def count(name: str, given: Any, least: int) -> int:
    if isinstance(given, bool) or not isinstance(given, numbers.Real) or float(given) % 1 != 0:
        raise ValueError(f"{name} must be a whole number, not {given!r}")
    if given < least:
        raise ValueError(f"{name} must be at least {least}, not {given}")
    return int(float(given))


def directions(maximise: Any, objectives: int) -> bool | tuple[bool, ...]:
    """One truth value if it holds for all objectives, and else one for each."""
    if not _is_several(maximise):
        return truth("maximise", np.asarray(maximise).item())
    each = tuple(truth("maximise", one) for one in maximise)
    if len(each) != objectives:
        raise ValueError(f"maximise has {len(each)} values for {objectives} objectives")
    return each if len(set(each)) > 1 else each[0]


def source(name: str, given: Any) -> Source:
    """Constraint functions; or how many constraints the objective's function gives, if any."""
    if given is None or isinstance(given, bool):
        return given or ()
    if isinstance(given, numbers.Real):
        return count(name, given, 0) or ()
    functions = tuple(given) if _is_several(given) and not callable(given) else (given,)
    for one in functions:
        if not callable(one):
            raise ValueError(f"{one!r} is not a function")
    return functions


def integer_variables(given: Any, dim: int) -> tuple[int, ...]:
    """The indices that `given` lists or masks. Zeros and ones that cannot be indices are a mask."""
    if given is None or isinstance(given, bool | np.bool_):
        return tuple(range(dim)) if given else ()
    items: list[Any] = list(given) if _is_several(given) else [None]
    truths = [isinstance(item, bool | np.bool_) for item in items]
    if not all(truths):
        if any(truths) or not all(isinstance(i, numbers.Real) and i % 1 == 0 for i in items):
            raise ValueError(f"integers takes True, indices or a mask, not {given!r}")
        indices = [int(item) for item in items]
        if indices == [1, 0] and dim == 2:
            raise ValueError("integers=[1, 0] may be a mask, [True, False], or indices, [0, 1]")
        repeated = len(set(indices)) < len(indices)
        if not (set(indices) <= {0, 1} and (repeated or (indices, dim) == ([1], 1))):
            if repeated:
                raise ValueError(f"integers names a variable twice: {indices}")
            return tuple(indices)
    if items and len(items) != dim:
        raise ValueError(f"the mask of integers has {len(items)} values for {dim} variables")
    return tuple(i for i, whole in enumerate(items) if whole)


def _is_several(given: Any) -> bool:
    listed = isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping)
    return listed and getattr(given, "ndim", 1) > 0
