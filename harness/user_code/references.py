"""What a user's functions and objects refer to."""

import functools
import gc
import sys
from collections.abc import Callable
from types import FunctionType, MethodType
from typing import Any

from harness.own_packages import PACKAGES
from harness.user_code.places import is_module, is_users
from suites.user_code.bytecode import instructions

_HOLDERS = (MethodType, functools.partial, staticmethod, classmethod, property)
_LONGEST_CONTAINER = 1000
_IMMUTABLE = 1 << 8


def used_globals(function: FunctionType, enter: Callable[[Any], bool]) -> dict[str, Any]:
    """By dotted name, which goes on into each module that `enter` accepts."""
    found: dict[str, Any] = {}
    name, value = "", None
    for step in instructions(function.__code__):
        member = step.opname in ("LOAD_ATTR", "LOAD_METHOD") and is_module(value)
        if name and member and enter(value) and step.argval in vars(value):
            name, value = f"{name}.{step.argval}", vars(value)[step.argval]
            continue
        if name:
            found[name] = value
        known = step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in function.__globals__
        name, value = (step.argval, function.__globals__[step.argval]) if known else ("", None)
    return found


def enclosed(function: FunctionType) -> list[Any]:
    """Its defaults, and the values of the outer functions' variables that it uses."""
    cells = [gc.get_referents(cell) for cell in function.__closure__ or ()]
    return [function.__defaults__, function.__kwdefaults__, *cells]


def written_by_user(thing: type | FunctionType) -> bool:
    """Of a function, its globals tell: a decorator gives its wrapper another's module."""
    name = (
        thing.__globals__.get("__name__") if isinstance(thing, FunctionType) else thing.__module__
    )
    # On a worker, the main module is not the one that a notebook's objects came from.
    if name in sys.modules and name != "__main__":
        return is_users(sys.modules[name])
    # Its module was never registered, or is gone. A class that is written in C cannot be changed.
    return isinstance(thing, FunctionType) or not thing.__flags__ & _IMMUTABLE


def reachable(*roots: Any) -> list[Any]:
    """The user's code and data that a run can get at from these, and what they use of libraries."""
    found: dict[int, Any] = {}
    pending = list(roots)
    while pending:
        thing = pending.pop()
        if id(thing) not in found:
            found[id(thing)] = thing
            pending += _next_to(thing)
    return list(found.values())


def _next_to(thing: Any) -> list[Any]:
    kind = type(thing)
    if kind is FunctionType:
        used = used_globals(thing, is_module).values() if written_by_user(thing) else ()
        return [*used, *enclosed(thing)]
    if issubclass(kind, type):
        members = vars(thing).items() if written_by_user(thing) else ()
        # What makes an object has done its work before any run.
        later = [value for name, value in members if name not in ("__init__", "__post_init__")]
        return [*later, *thing.__bases__]
    if issubclass(kind, tuple | list | dict):
        return gc.get_referents(thing) if len(thing) <= _LONGEST_CONTAINER else []
    ours = kind.__module__.partition(".")[0] in PACKAGES
    if not is_module(thing) and (ours or issubclass(kind, _HOLDERS) or written_by_user(kind)):
        return gc.get_referents(thing)
    wrapped = getattr(thing, "__dict__", {}).get("__wrapped__")
    return [wrapped] if wrapped is not None else []
