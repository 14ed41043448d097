"""The `algorithms` of a sweep."""

import dataclasses
import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import suites
from algorithms import Algorithm
from algorithms.core import registry
from algorithms.libraries.optimiser import LibraryOptimiser
from analysis.stored.manifest import AlgorithmRecord
from harness.sweep import params
from harness.sweep.document import Node
from harness.sweep.user_files import Reference, reported

MOST_ALGORITHMS = 10_000
_KEYS = ("name", "label", "params")


@dataclass(frozen=True)
class AlgorithmPlan:
    """One algorithm with one set of parameters, as plain data from which a worker builds it."""

    record: AlgorithmRecord
    given: dict[str, Any]
    file: Reference | None
    identity: tuple[Any, ...]
    """All that decides what it does with a seed. The label is no part of that."""
    libraries: tuple[str, ...]
    """The packages that do its search."""

    def build(self) -> Algorithm:
        return _build(self.record.name, self.file, self.given)


def _build(name: str, file: Reference | None, given: dict[str, Any]) -> Algorithm:
    if file is None:
        return registry.get(name, **given)
    kind = file.load()
    if not (inspect.isclass(kind) and issubclass(kind, Algorithm)):
        raise suites.InputError(f"{name} is not a subclass of algorithms.Algorithm")
    if inspect.isabstract(kind):
        raise suites.InputError(f"{name} has no method search(self, run)")
    if given and "__dataclass_fields__" not in vars(kind) and inspect.get_annotations(kind):
        raise suites.InputError(f"{name} needs @dataclass(frozen=True) to take parameters")
    with reported(file.path, f"cannot make {file.attribute}"):
        return registry.configure(kind, given)


def _deciding(algorithm: Algorithm, values: dict[str, Any]) -> dict[str, Any]:
    """Without the defaults of parameters marked `added`, so that earlier runs keep their keys."""
    idle = [
        field.name
        for field in dataclasses.fields(algorithm)
        if field.metadata.get("added") and getattr(algorithm, field.name) == field.default
    ]
    return {name: value for name, value in values.items() if name not in idle}


def _entry(node: Node, folder: Path) -> Iterator[tuple[AlgorithmPlan, Algorithm]]:
    fields = node.entry(_KEYS)
    with fields["name"].blamed():
        name = fields["name"].text()
        file = Reference.parse(name, folder)
        name = name if file else registry.canonical(name)
        if file:
            file.load()
    group = fields["label"].text() if "label" in fields else name
    for given, varied in params.grid(fields.get("params")):
        with fields.get("params", node).blamed():
            algorithm = _build(name, file, given)
        values = params.plain(algorithm.parameters())
        spelled = [registry.spelling(one, values) for one in varied]
        grid = {one: values[one] for one in spelled}
        label = params.labelled(group, grid)
        record = AlgorithmRecord(label, name, values, algorithm.citation, group, grid)
        code = (type(algorithm).__name__, file.digest) if file else name
        identity = code, algorithm.revision, _deciding(algorithm, values)
        used = (algorithm.library,) if isinstance(algorithm, LibraryOptimiser) else ()
        yield AlgorithmPlan(record, given, file, identity, used), algorithm


def plan_algorithms(node: Node, folder: Path) -> list[tuple[AlgorithmPlan, Algorithm]]:
    """Each member of each entry's grid, with an instance to check against the problems."""
    found: dict[str, tuple[AlgorithmPlan, Algorithm]] = {}
    for item in node.items():
        for plan, algorithm in _entry(item, folder):
            label = plan.record.label
            if label in found:
                raise item.refusal(f"two algorithms have the label {label!r}; give each a `label`")
            if len(found) == MOST_ALGORITHMS:
                raise node.refusal(f"a sweep may have at most {MOST_ALGORITHMS:,} algorithms")
            found[label] = plan, algorithm
    return list(found.values())
