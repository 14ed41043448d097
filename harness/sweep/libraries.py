"""The installed packages that have a part in a sweep's runs."""

import functools
import sys
from collections.abc import Iterable
from importlib import metadata

from harness.own_packages import PACKAGES

_UNMARKED = {
    "ioh": "0.4.2",
    "minionpy": "1.9.1",
    "opfunu": "1.0.4",
    "optproblems": "1.3",
    "pygmo": "2.20.0",
    "pymoo": "0.6.2",
}
"""Libraries of problems, each with the release that keys without one were stored under."""


def version(distribution: str) -> str:
    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return "missing"


@functools.cache
def _distributions(module: str) -> list[str]:
    # Reading every distribution's list of files is slow, and most bear their module's name.
    if version(module) != "missing":
        return [module]
    return metadata.packages_distributions().get(module, [])


def providing(modules: Iterable[str]) -> tuple[str, ...]:
    """The distributions of those top-level modules that are installed, but for ours."""
    others = set(modules) - sys.stdlib_module_names - set(PACKAGES)
    return tuple(sorted({name for module in others for name in _distributions(module)}))


def marks(distributions: Iterable[str]) -> list[str]:
    """What the libraries of problems among these add to a run's key."""
    releases = {name: version(name) for name in sorted(distributions) if name in _UNMARKED}
    return [f"{name} {found}" for name, found in releases.items() if found != _UNMARKED[name]]
