"""The hash of an object: of its code and of every value that this refers to.

It leaves out file names, line numbers and addresses, so a cell that is run again unchanged, or in
a new kernel, gives the same hash.
"""

import builtins
import copyreg
import dataclasses
import functools
import hashlib
import importlib
import importlib.util
import sys
from pathlib import Path
from types import CodeType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any

import numpy as np

from harness.own_packages import PACKAGES
from harness.user_code import sources
from harness.user_code.generators import GLOBAL_GENERATORS
from harness.user_code.places import is_installed, is_module, is_users, normal, place_of
from harness.user_code.references import enclosed, used_globals, written_by_user
from suites.user_code.bytecode import instructions

_ATOMS = {type(None), bool, int, float, complex, str, bytes, type(...), range}
_INCIDENTAL = {
    *("__dict__", "__weakref__", "__doc__", "__module__", "__slotnames__", "_abc_impl"),
    *("__firstlineno__", "__static_attributes__", "__builtins__", "__loader__", "__spec__"),
    *("__cached__", "__file__", "__path__", "__warningregistry__"),
}
_BY_TEXT = ("eval", "exec", "globals")


class Fingerprint:
    """Raises whatever pickling would, or `TypeError` for code that looks its values up by text."""

    def __init__(self, thing: Any) -> None:
        self.modules: dict[str, ModuleType] = {}
        """Those that the object's code and classes come from."""
        self._hash = hashlib.sha256()
        self._seen: dict[int, tuple[int, Any]] = {}
        self._add(thing)

    @property
    def digest(self) -> str:
        return self._hash.hexdigest()

    def _add(self, thing: Any) -> None:
        # A stack, since a linked structure may be deeper than Python's own.
        pending = [thing]
        while pending:
            thing = pending.pop()
            if type(thing) in _ATOMS:
                self._note(thing)
            elif id(thing) in self._seen:
                self._note(("again", self._seen[id(thing)][0]))
            else:
                # Python shares equal constants as it sees fit, which must not show.
                if type(thing) not in (tuple, frozenset, CodeType):
                    self._seen[id(thing)] = len(self._seen), thing
                parts = self._parts(thing)
                self._note((type(thing).__name__, len(parts)))
                pending += reversed(parts)

    def _note(self, atom: Any) -> None:
        self._hash.update(atom if type(atom) is bytes else ascii(atom).encode())
        self._hash.update(b"\0%d\0" % (len(atom) if type(atom) is bytes else -1))

    def _parts(self, thing: Any) -> list[Any]:
        kind = type(thing)
        if kind in (tuple, list):
            return [ascii(thing)] if set(map(type, thing)) <= _ATOMS else list(thing)
        if kind in (dict, MappingProxyType):
            return [part for item in thing.items() for part in item]
        if kind in (set, frozenset):
            return sorted(thing, key=lambda member: Fingerprint(member).digest)
        if kind is np.ndarray and not thing.dtype.hasobject:
            return [str(thing.dtype), thing.shape, thing.tobytes()]
        if kind is CodeType:
            names = thing.co_names, thing.co_varnames, thing.co_freevars, thing.co_cellvars
            counts = thing.co_argcount, thing.co_kwonlyargcount
            return [thing.co_code, thing.co_exceptiontable, names, counts, thing.co_consts]
        if kind is FunctionType:
            return self._of_function(thing)
        if is_module(thing):
            self.modules[thing.__name__] = thing
            return [thing.__name__, _members(thing) if is_users(thing) else None]
        if issubclass(kind, type):
            self._comes_from(thing.__module__)
            if written_by_user(thing):
                return [thing.__qualname__, thing.__bases__, _members(thing)]
            return [thing.__module__, thing.__qualname__]
        return self._of_instance(thing)

    def _comes_from(self, name: str | None) -> None:
        if name in sys.modules:
            self.modules[name] = sys.modules[name]

    def _of_function(self, function: FunctionType) -> list[Any]:
        self._comes_from(function.__globals__.get("__name__"))
        if not written_by_user(function):
            inner = "<" in function.__code__.co_qualname
            return [function.__module__, function.__qualname__, inner and enclosed(function)]
        steps = list(instructions(function.__code__))
        for step in steps:
            if step.opname == "LOAD_GLOBAL" and step.argval in _BY_TEXT:
                usual = getattr(builtins, step.argval)
                if function.__globals__.get(step.argval, usual) is usual:
                    raise TypeError(f"{function.__name__} calls {step.argval}")
        names = [step.argval for step in steps if step.opname == "IMPORT_NAME"]
        # An import may be relative, and so mean a module of the function's own package.
        names += [function.__globals__.get("__package__") or ""] * bool(names)
        return [
            function.__code__,
            enclosed(function),
            used_globals(function, is_users),
            vars(function),
            [_own_module(name.partition(".")[0]) for name in names if name],
        ]

    def _of_instance(self, thing: Any) -> list[Any]:
        kind = type(thing)
        if any(thing is one for one in GLOBAL_GENERATORS):
            return [kind]
        if kind is MethodType:
            return [thing.__self__, thing.__func__]
        if kind in (staticmethod, classmethod):
            return [thing.__func__]
        if kind is property:
            return [thing.fget, thing.fset]
        if kind is functools.cached_property:
            return [thing.func]
        if kind.__module__.partition(".")[0] in PACKAGES and dataclasses.is_dataclass(thing):
            # Not what it has cached besides.
            return [kind, *(getattr(thing, field.name) for field in dataclasses.fields(thing))]
        if kind.__module__.startswith("numba.") and hasattr(thing, "py_func"):
            return [thing.py_func, thing.targetoptions]
        reducer = copyreg.dispatch_table.get(kind)
        reduced = reducer(thing) if reducer else thing.__reduce_ex__(4)
        if isinstance(reduced, str):
            self._comes_from(getattr(thing, "__module__", None))
            return [kind, reduced, getattr(thing, "__wrapped__", None)]
        return [*reduced[:3], *(list(items or ()) for items in reduced[3:5])]


def _members(holder: Any) -> dict[str, Any]:
    # Python gives a class empty annotations when they are first asked for.
    return {
        name: value
        for name, value in vars(holder).items()
        if name not in _INCIDENTAL and not (name == "__annotations__" and not value)
    }


def _own_module(name: str) -> Any:
    """A user's module that a function imports: as it is here, and as a worker will read it."""
    if name not in sys.modules:
        spec = importlib.util.find_spec(name)
        if not spec or (
            spec.origin and (not spec.has_location or is_installed(normal(spec.origin)))
        ):
            return None
    module = importlib.import_module(name)
    place = place_of(module)
    if not place or is_installed(place):
        return None
    place = place.parent if place.stem == "__init__" else place
    files = place.rglob("*.py") if place.is_dir() else [place]
    reached = sources.reached(files, [place.parent], Path.read_bytes)
    # Its package gains a member for each module that is imported, also during a run.
    members = {key: value for key, value in _members(module).items() if not is_module(value)}
    return [members, sorted(map(Path.read_bytes, reached))]
