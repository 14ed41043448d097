"""Finds problems by id. A suite's module is imported only when the suite is asked for."""

import importlib
import pkgutil
from pathlib import Path

from suites.entry import Entry
from suites.errors import InputError, unknown
from suites.problem import Problem
from suites.variants import seeded

_FAMILIES = ("competitions", "multiobjective", "papers", "textbook")
# A suite is a module or a package in a family's folder, with a tuple `ENTRIES`.
SUITES = {
    module.name.replace("_", "-"): f"suites.{family}.{module.name}"
    for family in _FAMILIES
    for module in pkgutil.iter_modules([str(Path(__file__).with_name(family))])
}


def _suite(name: str) -> tuple[Entry, ...]:
    return importlib.import_module(SUITES[name]).ENTRIES


def entries(name: str | None = None) -> tuple[Entry, ...]:
    """The entries of all suites, of the suite `name`, or the one with the id `name`."""
    if name is None:
        return tuple(entry for suite in SUITES for entry in _suite(suite))
    wanted = name.strip().lower()
    if wanted in SUITES:
        return _suite(wanted)
    suite = wanted.partition("/")[0]
    candidates = _suite(suite) if suite in SUITES else entries()
    for entry in candidates:
        if entry.id == wanted:
            return (entry,)
    raise unknown("problem", name, [*SUITES, *(entry.id for entry in candidates)])


def get(
    name: str,
    dim: int | None = None,
    *,
    shift: int | None = None,
    rotate: int | None = None,
    instance: int | None = None,
) -> Problem:
    """The benchmark problem with this id, in any letter case, such as `icso/f17`.

    `shift` and `rotate` are seeds, which move the optimum and turn the function about it.
    `instance` picks one of a BBOB function's instances, which all have its id.
    """
    found = entries(name)
    if found[0].id != name.strip().lower():
        raise unknown("problem", name, [entry.id for entry in found])
    if (shift, rotate) != (None, None) and not found[0].dimensions.scalable:
        raise InputError(f"{found[0].id} cannot be shifted or rotated, since it is not scalable")
    return seeded(found[0].problem(dim, instance), shift, rotate)
