"""Tells a user's modules from installed ones."""

import functools
import os
import site
import sysconfig
from pathlib import Path
from types import ModuleType

from harness.own_packages import PACKAGES, ROOT


def normal(path: str | os.PathLike[str]) -> Path:
    """The absolute path, without `..`. Links stay, since imports do not follow them either."""
    return _path(os.path.abspath(path))  # noqa: PTH100


_path = functools.cache(Path)


@functools.cache
def _installations() -> list[Path]:
    names = ("stdlib", "platstdlib", "purelib", "platlib")
    places = [*map(sysconfig.get_path, names), site.getusersitepackages()]
    return [*(Path(place).resolve() for place in places), *(ROOT / name for name in PACKAGES)]


@functools.cache
def is_installed(path: Path) -> bool:
    if {"site-packages", "dist-packages"}.intersection(path.parts):
        return True
    return any(map(path.resolve().is_relative_to, _installations()))


def place_of(module: object) -> Path | None:
    """A module's file, or the first folder of a package that has none."""
    # Not by `getattr`, to which a lazy module would answer by loading.
    members = object.__getattribute__(module, "__dict__") if is_module(module) else {}
    spec = members.get("__spec__")
    place = members.get("__file__")
    if not place and spec and spec.origin is None:
        try:
            place = next(iter(spec.submodule_search_locations or ()), None)
        except KeyError:
            # Such a package looks for its parent among the loaded modules.
            return None
    return normal(place) if isinstance(place, str) else None


def is_module(thing: object) -> bool:
    return issubclass(type(thing), ModuleType)


def is_users(module: object) -> bool:
    """Whether this is a notebook, a script or a module that is not installed."""
    place = place_of(module)
    return not is_installed(place) if place else getattr(module, "__name__", "") == "__main__"
