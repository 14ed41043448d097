"""The modules of a user's folder, which can be imported only while the user's code is at work.

So they hide nothing from metasweep or from its caller, and two folders may use the same names.
"""

import hashlib
import importlib
import multiprocessing
import sys
from collections.abc import Iterable
from importlib.machinery import EXTENSION_SUFFIXES, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, Self

from numba.core.caching import _SourceFileBackedLocatorMixin as _NumbaLocator

from harness.user_code import sources
from harness.user_code.places import is_installed, normal, place_of
from suites import InputError

_usual_stamp = _NumbaLocator.get_source_stamp
_open: list["Folder"] = []
_extensions: dict[Path, bytes] = {}
"""Python loads an extension module once in its life."""


class Folder:
    """Within `with folder:`, imports work as for a script in it. The innermost folder wins."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.modules: dict[str, ModuleType] = {}
        self.claims: set[str] = set()
        """The top-level names that are this folder's, whoever else has loaded a module by them."""
        self.leads = False
        """It stands ahead of installed packages, since it replaces one."""
        self.executed: dict[Path, None] = {}
        self.texts: dict[Path, bytes] = {}
        """What is hashed is also what runs: neither a later edit nor cached bytecode counts."""
        self._before: list[str] = []
        self._after: list[str] = []
        self._depth = 0
        self._outer_path: list[str] = []
        self._outer_names: set[str] = set()
        self._displaced: dict[str, ModuleType] = {}
        importlib.invalidate_caches()
        _end_idle_joblib_workers()

    def read(self, file: Path) -> bytes:
        if file not in self.texts:
            try:
                text = file.read_bytes().replace(b"\r\n", b"\n")
            except OSError as error:
                raise InputError(f"{file} cannot be read: {error.strerror}") from None
            extension = file.name.endswith(tuple(EXTENSION_SUFFIXES))
            if extension and _extensions.setdefault(file, text) != text:
                raise InputError(f"{file} has changed, and Python cannot load it again; restart")
            self.texts[file] = text
        return self.texts[file]

    def digest(self, files: Iterable[Path]) -> str:
        return hashlib.sha256(repr(sorted(map(self.read, files))).encode()).hexdigest()

    def roots(self) -> list[Path]:
        """Where the user's modules are found: here, and wherever their code has added."""
        inside = (path for path in map(normal, sys.path) if path.is_relative_to(self.path))
        others = [*map(normal, self._added()), *inside]
        return list(dict.fromkeys([self.path, *(one for one in others if not is_installed(one))]))

    def owns(self, file: Path | None) -> bool:
        if file is None or is_installed(file):
            return file in self.texts
        return any(map(file.is_relative_to, self.roots()))

    def claim(self, names: set[str]) -> None:
        """From now on, import these from the folder. It must be open."""
        self.claims |= names
        self._displace(names)

    def lead(self) -> None:
        if not self.leads:
            self.leads = True
            sys.path.insert(0, str(self.path))

    def _added(self) -> list[str]:
        known = {*self._outer_path, str(self.path)}
        return [str(entry) for entry in sys.path if entry not in known]

    def _displace(self, tops: set[str]) -> None:
        present = tuple(f"{top}." for top in tops & self._outer_names)
        names = [name for name in self._outer_names if present and f"{name}.".startswith(present)]
        self._outer_names.difference_update(names)
        self._displaced |= {name: sys.modules.pop(name) for name in names if name in sys.modules}

    def __enter__(self) -> Self:
        self._depth += 1
        if self._depth > 1:
            return self
        outer = self._outer_path = list(sys.path)
        self._outer_names = set(sys.modules)
        self._displace(self.claims | {name.partition(".")[0] for name in self.modules})
        sys.modules.update(self.modules)
        # Behind installed packages, so that a stray file hides nothing from a child process.
        others = [outer.index(str(one.path)) for one in _open if str(one.path) in outer]
        place = min(others, default=len(outer))
        here = [str(self.path)]
        first = [*self._before, *here * self.leads, *outer[:place]]
        sys.path[:] = [*first, *here, *self._after, *outer[place:]]
        if not _open:
            SourceFileLoader.get_code = _get_code  # type: ignore[method-assign, assignment]
            _NumbaLocator.get_source_stamp = _source_stamp
        _open.append(self)
        return self

    def __exit__(self, *_: Any) -> None:
        self._depth -= 1
        if self._depth:
            return
        self.gather()
        for name in self.modules:
            sys.modules.pop(name, None)
        sys.modules.update(self._displaced)
        self._displaced = {}
        # A library may have added a folder of its own, which it goes on needing.
        theirs = [entry for entry in self._added() if is_installed(normal(entry))]
        own = [entry for entry in self._added() if entry not in theirs]
        ahead = sys.path[: sys.path.index(str(self.path))] if str(self.path) in sys.path else []
        self._before = [str(normal(entry)) for entry in own if entry in ahead]
        self._after = [str(normal(entry)) for entry in own if entry not in ahead]
        sys.path[:] = [*self._outer_path, *theirs]
        _open.remove(self)
        if not _open:
            del SourceFileLoader.get_code
            _NumbaLocator.get_source_stamp = _usual_stamp

    def gather(self) -> None:
        """Take note of the user's modules that have been imported while the folder was open."""
        # `multiprocessing` gives the caller's script a second name.
        for name in sys.modules.keys() - self._outer_names - self.modules.keys() - {"__mp_main__"}:
            place = place_of(sys.modules.get(name))
            if place and self.owns(place):
                self.modules[name] = sys.modules[name]
                if place.is_file():
                    self.executed[place] = None


def _owner(file: Path) -> Folder | None:
    return next((folder for folder in reversed(_open) if folder.owns(file)), None)


def _get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
    file = normal(loader.path)
    if folder := _owner(file):
        folder.executed[file] = None
        return loader.source_to_code(folder.read(file), loader.path)
    return super(SourceFileLoader, loader).get_code(name)


def _source_stamp(locator: Any) -> Any:
    """numba's cache looks at one file only, and would keep the old code of those it imports."""
    file, stamp = normal(locator._py_file), _usual_stamp(locator)
    folder = _owner(file)
    reached = sources.reached([file], folder.roots(), folder.read) if folder else {}
    return (stamp, folder.digest(reached)) if folder and len(reached) > 1 else stamp


def _end_idle_joblib_workers() -> None:
    """joblib keeps its processes, which would answer from the modules that they last imported."""
    loky = sys.modules.get("joblib.externals.loky")
    if loky and not _open and any("Loky" in one.name for one in multiprocessing.active_children()):
        loky.get_reusable_executor(reuse=True).shutdown()
