"""Reads what a user's function returns, and takes nothing for something else."""

import math
import reprlib
from typing import Any

import numpy as np

from suites.compiled.jit import Vector

_TRUTH = (bool, np.bool_)
_UNREAL = (str, bytes, bytearray, complex, np.complexfloating, np.datetime64, np.timedelta64)


class Unreadable(TypeError):
    """The message says what is wrong with a returned value."""


def real_numbers(returned: Any, *, constraint: bool) -> Vector:
    """A copy of `returned` as floats. A real number is whatever `float` takes, text apart.

    A constraint's truth value is refused even among numbers: as 1, True would be a violation.
    """
    if type(returned) is np.ndarray and returned.dtype.kind in "fiu":
        return returned.astype(float)
    if isinstance(returned, list | tuple):
        if all(isinstance(item, float) for item in returned):
            return np.array(returned)
        # Beside numbers, an objective's truth value can only mean 0 or 1.
        counted = not constraint and not all(isinstance(item, _TRUTH) for item in returned)
        items = [float(one) if counted and isinstance(one, _TRUTH) else one for one in returned]
        return _stacked([real_numbers(item, constraint=constraint) for item in items])
    if isinstance(returned, np.ma.MaskedArray):
        values = real_numbers(returned.data, constraint=constraint)
        return np.where(np.ma.getmaskarray(returned), np.nan, values)
    try:
        values = np.asarray(returned)
    except (TypeError, ValueError, RuntimeError):
        # Such as a tensor that tracks its gradient, or lies on another device.
        if hasattr(returned, "tolist"):
            return real_numbers(returned.tolist(), constraint=constraint)
        return np.array(_real_number(returned))
    if values.dtype.kind in "fiu":
        return values.astype(float)
    return np.array([_real_number(item) for item in values.flat]).reshape(values.shape)


def _stacked(items: list[Vector]) -> Vector:
    """Items of one shape as rows; numbers and vectors of several lengths end to end."""
    if len({item.shape for item in items}) == 1:
        return np.array(items)
    if any(item.ndim > 1 for item in items):
        raise Unreadable("its parts differ in shape")
    return np.hstack(items)


def _real_number(item: Any) -> float:
    if isinstance(item, _TRUTH):
        raise Unreadable("a truth value is no number")
    if not isinstance(item, _UNREAL):
        try:
            return float(item)
        except OverflowError:
            return math.inf if item > 0 else -math.inf
        except (TypeError, ValueError):
            pass
    raise Unreadable(f"{type(item).__name__.rstrip('_')} is no real number")


def shown(returned: Any) -> str:
    if isinstance(returned, np.ndarray):
        # On one line, since a notice of a failure gives only the first.
        values = " ".join(np.array2string(returned, threshold=6).split())
        return f"{values} of shape {returned.shape}"
    return reprlib.repr(returned)
