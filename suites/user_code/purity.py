"""Tells whether a user's function can see anything but its arguments."""

import linecache
import math
import re
from types import FunctionType
from typing import Any

import numpy as np

from suites.user_code.bytecode import instructions

_BUILTINS = {"abs", "enumerate", "float", "int", "len", "list", "max", "min", "pow", "range"}
_BUILTINS |= {"round", "sorted", "sum", "tuple", "zip"}
_OUTSIDE = {"random", "load", "loadtxt", "genfromtxt", "fromfile", "memmap"}
"""What NumPy offers that depends on more than its arguments."""


def is_self_contained(function: Any, callers: tuple[Any, ...] = ()) -> bool:
    """True only of a function that uses nothing but constants, NumPy, `math` and its like."""
    if not isinstance(function, FunctionType) or function.__closure__ or vars(function):
        return False
    code, scope = function.__code__, function.__globals__
    steps = list(instructions(code))
    if any(step.opname == "IMPORT_NAME" or step.argrepr in _OUTSIDE for step in steps):
        return False
    source = "".join(linecache.getlines(code.co_filename))
    names = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
    rebound = " ".join(re.findall(r"\bglobal .*", source)).replace(",", " ").split()
    if names - set(scope) - _BUILTINS or names.intersection(rebound):
        return False
    defaults = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
    used = [*defaults, *(scope[name] for name in names if name in scope)]
    return all(_is_constant(value, (*callers, function)) for value in used)


def _is_constant(value: Any, callers: tuple[Any, ...]) -> bool:
    if isinstance(value, tuple):
        return all(_is_constant(item, callers) for item in value)
    if isinstance(value, int | float | np.number | np.ufunc):
        return True
    known = any(value is one for one in (np, math, *vars(math).values(), *callers))
    return known or is_self_contained(value, callers)
