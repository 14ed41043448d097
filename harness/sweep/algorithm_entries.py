"""The `algorithms` of a sweep."""

import contextlib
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
from harness.sweep import libraries, params
from harness.sweep.document import Node
from harness.sweep.own_code import Code, named_by
from harness.user_code.files import Reference
from harness.user_code.objects import Parcel

MOST_ALGORITHMS = 10_000
_KEYS = ("name", "label", "params")


@dataclass(frozen=True)
class AlgorithmPlan:
    """One algorithm with one set of parameters, as plain data from which a worker builds it."""

    record: AlgorithmRecord
    given: dict[str, Any]
    code: Code | None
    identity: tuple[Any, ...]
    """All that decides what it does with a seed. The label is no part of that."""
    libraries: tuple[str, ...]
    """The packages that do its search."""

    def build(self) -> Algorithm:
        return _build(self.record.name, self.code, params.unpacked(self.given))


def _build(name: str, code: Code | None, given: dict[str, Any]) -> Algorithm:
    if code is None:
        return registry.get(name, **given)
    thing = code.load()
    kind = type(thing) if isinstance(thing, Algorithm) else thing
    if not (inspect.isclass(kind) and issubclass(kind, Algorithm)):
        raise suites.InputError(
            f"{name} is not a subclass of algorithms.Algorithm, nor an instance"
        )
    if inspect.isabstract(kind):
        raise suites.InputError(f"{name} has no method search(self, run)")
    if given and "__dataclass_fields__" not in vars(kind) and inspect.get_annotations(kind):
        raise suites.InputError(f"{name} needs @dataclass(frozen=True) to take parameters")
    with code.making(f"cannot make {code.attribute}"):
        if thing is kind:
            return registry.configure(kind, given)
        return registry.configure(kind, _overlaid(thing, given)) if given else thing


def _overlaid(algorithm: Algorithm, given: dict[str, Any]) -> dict[str, Any]:
    own = algorithm.parameters()
    return own | {registry.spelling(name, own): value for name, value in given.items()}


def _registered(thing: Any) -> str | None:
    """The name of what `algorithms.get` gave, so that its runs are those of the name."""
    kind = thing if inspect.isclass(thing) else type(thing)
    name = kind.__module__.rpartition(".")[2]
    with contextlib.suppress(suites.InputError):
        name = registry.canonical(kind.__name__ if ":" in kind.__name__ else name)
        return name if registry.find(name) is kind else None
    return None


def _deciding(algorithm: Algorithm, values: dict[str, Any]) -> dict[str, Any]:
    """Without the defaults of parameters marked `added`, so that earlier runs keep their keys."""
    idle = [
        field.name
        for field in dataclasses.fields(algorithm)
        if field.metadata.get("added") and getattr(algorithm, field.name) == field.default
    ]
    return {name: value for name, value in values.items() if name not in idle}


def _named(node: Node, folder: Path) -> tuple[str, Code | None]:
    code = named_by(node, folder)
    if isinstance(code, Parcel):
        name = _registered(node.value)
        return (name, None) if name else (code.attribute, code)
    with node.blamed():
        return node.text() if code else registry.canonical(node.text()), code


def _is_defined_once(thing: Any) -> bool:
    """Not so an instance or a class that a function made, which may differ from its namesakes."""
    return inspect.isclass(thing) and "<locals>" not in thing.__qualname__


def _identity(
    name: str,
    code: Code | None,
    algorithm: Algorithm,
    values: dict[str, Any],
    parcels: list[Parcel],
) -> tuple[tuple[Any, ...], tuple[str, ...]]:
    """What decides its runs, and the packages that have a part in them."""
    own = [code, *parcels] if code else parcels
    used = libraries.providing(module for one in own for module in one.modules)
    source = (type(algorithm).__name__, code.digest) if code else name
    # Each of these joins the key only where it applies, so other stored runs keep theirs.
    further = [*(code.marks if code else ()), *(one.digest for one in parcels)]
    if isinstance(code, Reference) and not _is_defined_once(code.load()):
        further.append(code.attribute.lower())
    identity = source, algorithm.revision, _deciding(algorithm, values)
    library = [algorithm.library] if isinstance(algorithm, LibraryOptimiser) else []
    return (*identity, *further, *libraries.marks(used)), (*used, *libraries.providing(library))


def _entry(node: Node, folder: Path) -> Iterator[tuple[AlgorithmPlan, Algorithm]]:
    fields = node.entry(_KEYS)
    thing = fields["name"].value
    name, named = _named(fields["name"], folder)
    group = fields["label"].text() if "label" in fields else name
    for given, varied in params.grid(fields.get("params")):
        with fields.get("params", node).blamed():
            if not named and isinstance(thing, Algorithm):
                given = _overlaid(thing, given)
            algorithm = _build(name, named, given)
            code: Code | None
            if isinstance(named, Parcel):
                # The instance goes, since a class that is sent by value may lose its annotations.
                code, given = Parcel.of(algorithm).settled(), {}
            else:
                code, given = named and named.settled(algorithm), params.packed(given)
        module = code.module_name if isinstance(code, Reference) else ""
        values = params.plain(algorithm.parameters(), module)
        spelled = [registry.spelling(one, values) for one in varied]
        grid = {one: values[one] for one in spelled}
        label = params.labelled(group, grid)
        record = AlgorithmRecord(label, name, values, algorithm.citation, group, grid)
        identity, used = _identity(name, code, algorithm, values, params.parcels(given))
        yield AlgorithmPlan(record, given, code, identity, used), algorithm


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
