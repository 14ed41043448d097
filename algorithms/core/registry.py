"""Finds algorithms by name. A file in a family's folder is one: `l_shade.py` is `l-shade`.

An optimiser of another library is named after it, as in `scipy:differential_evolution`.
"""

import dataclasses
import functools
import importlib
import inspect
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from algorithms.core.algorithm import Algorithm
from algorithms.libraries.optimiser import LibraryOptimiser
from suites.errors import InputError, unknown

LIBRARIES = ("scipy", "pymoo", "pygmo", "mealpy", "minionpy")
_NOT_FAMILIES = ("core", "libraries", "operators")
_WORDS_FOR_POPULATION = ("pop_size", "popsize", "np")


@functools.cache
def _modules() -> dict[str, str]:
    return {
        path.stem.replace("_", "-"): f"algorithms.{path.parent.name}.{path.stem}"
        for path in Path(__file__).parents[1].glob("*/[a-z]*.py")
        if path.parent.name not in _NOT_FAMILIES
    }


def names() -> list[str]:
    """The names of the built-in algorithms."""
    return sorted(_modules())


def _defined_in(module_name: str) -> Any:
    """The one algorithm that a module defines."""
    module = importlib.import_module(module_name)
    (kind,) = (
        member
        for _, member in inspect.getmembers(module, inspect.isclass)
        if issubclass(member, Algorithm) and member.__module__ == module.__name__
    )
    return kind


def library(name: str) -> type[LibraryOptimiser]:
    """What names and makes the optimisers of one of `LIBRARIES`."""
    if name not in LIBRARIES:
        raise unknown("library", name, LIBRARIES)
    return _defined_in(f"algorithms.libraries.from_{name}")


def canonical(name: str) -> str:
    """The registered spelling of `name`."""
    if ":" in name:
        source, _, optimiser = (part.strip() for part in name.lower().partition(":"))
        choices = [f"{source}:{one}" for one in library(source).names()]
        for choice in choices:
            if _bare(choice) == _bare(f"{source}:{optimiser}"):
                return choice
        raise unknown("optimiser", name, choices)
    spelled = name.strip().lower().replace("_", "-")
    if spelled not in _modules():
        raise unknown("algorithm", name, names())
    return spelled


def _bare(name: str) -> str:
    return name.lower().replace("-", "").replace("_", "")


def find(name: str) -> type[Algorithm]:
    """The class of the built-in algorithm or the library's optimiser `name`."""
    return _class_of(canonical(name))


@functools.cache
def _class_of(name: str) -> type[Algorithm]:
    source, _, optimiser = name.rpartition(":")
    return library(source).describe(optimiser) if source else _defined_in(_modules()[name])


def spelling(given: str, parameters: Collection[str]) -> str:
    """The one of `parameters` that `given` names, in any letter case."""
    wanted = given.lower().replace("-", "_")
    for name in (given, *parameters):
        if name in parameters and name.lower() == wanted:
            return name
    sizing = wanted in _WORDS_FOR_POPULATION and "population" in parameters
    raise unknown("parameter", given, ["population"] if sizing else parameters)


def configure(kind: type[Algorithm], parameters: Mapping[str, Any]) -> Algorithm:
    """An instance of `kind`, with parameters named in any letter case."""
    fields = {field.name: field for field in dataclasses.fields(kind) if field.init}
    values: dict[str, Any] = {}
    for given, value in parameters.items():
        name = spelling(given, fields)
        if name in values:
            raise InputError(f"the parameter {name!r} is given twice")
        values[name] = value
    for name, field in fields.items():
        if name not in values and field.default is field.default_factory is dataclasses.MISSING:
            raise InputError(f"the parameter {name!r} has no default, so it must be given")
    return kind(**values)


def get(name: str, /, **parameters: Any) -> Algorithm:
    """The algorithm `name`, with the paper's or the library's parameters except those given."""
    return configure(find(name), parameters)
