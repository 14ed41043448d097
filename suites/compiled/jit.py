"""The decorators that compile a function, all with the same arithmetic.

There is no `fastmath`, so a result does not depend on the processor. Division by zero gives
infinity or NaN, as in NumPy. Compiled code cannot allocate arrays or assign slices: that spares it
all reference counting, and much of its compile time. Callers pass work arrays in.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from numba.core import sigutils
from numba.core.ccallback import CFunc
from numpy.typing import NDArray

from suites.compiled import imported
from suites.compiled.cache import SourceCache

Vector: TypeAlias = NDArray[np.float64]
Matrix: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

_Function = TypeVar("_Function", bound=Callable[..., Any])
_ARITHMETIC = {"error_model": "numpy", "_nrt": False}


def compiled(function: _Function) -> _Function:
    """Compile a function that Python calls, at its first call, and cache it on disk."""
    imported.note(function.__module__)
    dispatcher = numba.njit(no_cfunc_wrapper=True, **_ARITHMETIC)(function)
    dispatcher._cache = SourceCache(function)
    return dispatcher


def inlined(function: _Function) -> _Function:
    """Compile a function that only compiled code calls, into each caller."""
    imported.note(function.__module__)
    options = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return numba.njit(**options, **_ARITHMETIC)(function)


def c_function(function: Callable[..., Any], signature: Any) -> Any:
    """Compile a function now, so that compiled code can call it by its `.address`."""
    imported.note(function.__module__)
    result = CFunc(function, sigutils.normalize_signature(signature), {}, _ARITHMETIC)
    result._cache = SourceCache(function)
    result.compile()
    return result
