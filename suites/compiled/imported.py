"""The hash of a module's code as it was imported, whatever has become of its file since."""

import hashlib
import sys
from collections.abc import Iterator
from types import CodeType, FrameType
from typing import Any, NamedTuple

_PACKAGES = ("suites", "algorithms")
_PYTHON_ONLY = ("suites", "suites.problem", "algorithms.core.algorithm", "algorithms.core.run")
"""These give their importers classes that compiled code cannot use, so they are left out."""


class _Module(NamedTuple):
    code: CodeType
    digest: str


_noted: dict[str, _Module] = {}


def note(module: str) -> None:
    """Note the code of `module`, if it is being imported at this moment."""
    frame: FrameType | None = sys._getframe()
    while frame:
        if frame.f_code.co_name == "<module>" and frame.f_globals.get("__name__") == module:
            _note(module, frame.f_code)
            return
        frame = frame.f_back


def digest(module: str) -> str:
    """The hash of a module's code and that of the project's modules that it imports from."""
    found: dict[str, str] = {}
    pending = [module]
    while pending:
        name = pending.pop()
        if name not in found:
            found[name] = _module(name).digest
            pending += _imports(_module(name).code)
    return hashlib.sha256(repr(sorted(found.items())).encode()).hexdigest()


def _module(name: str) -> _Module:
    """A module that compiles nothing itself is read when its first importer is noted."""
    if name not in _noted:
        loader: Any = sys.modules[name].__loader__
        _note(name, loader.get_code(name))
    return _noted[name]


def _note(name: str, code: CodeType) -> None:
    earlier = _noted.get(name)
    if earlier and earlier.code is code:
        return
    own = hashlib.sha256(repr(_meaning(code)).encode()).hexdigest()
    if earlier and earlier.digest != own:
        # After a reload, old functions and new ones live side by side.
        own += earlier.digest
    _noted[name] = _Module(code, own)
    for other in _imports(code):
        _module(other)


def _imports(code: CodeType) -> Iterator[str]:
    for name in code.co_names:
        if name.partition(".")[0] in _PACKAGES:
            # `from package import module` names a module among the imported words.
            named = name, *(f"{name}.{word}" for word in code.co_names)
            yield from (one for one in named if one in sys.modules and one not in _PYTHON_ONLY)


def _meaning(thing: Any) -> Any:
    """What decides how code behaves: neither its file's name, nor its comments and layout."""
    if isinstance(thing, CodeType):
        names = thing.co_names, thing.co_varnames, thing.co_freevars, thing.co_cellvars
        return thing.co_code, thing.co_argcount, names, [*map(_meaning, thing.co_consts)]
    return sorted(map(repr, thing)) if isinstance(thing, frozenset) else thing
