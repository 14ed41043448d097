"""The `problems` of a sweep."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from analysis.stored.manifest import ProblemRecord
from harness.sweep import libraries, params, selection
from harness.sweep.defaults import Defaults
from harness.sweep.document import Node
from harness.sweep.own_code import Code, named_by
from harness.sweep.problem_records import problem_record
from harness.sweep.recipe import Recipe
from harness.user_code.objects import Parcel
from suites import Problem
from suites.adapters import as_problem

MOST_PROBLEMS = 10_000
_FORMS = ("dim", "shift", "rotate", "start", "instances", "params")
_KEYS = ("name", "label", "exclude", "evaluations", "record_points", "threshold", *_FORMS)


@dataclass(frozen=True)
class ProblemPlan:
    """One problem at one dimension, with its budget."""

    record: ProblemRecord
    recipe: Recipe
    identity: tuple[Any, ...]
    """All that decides what a run on it gives."""
    libraries: tuple[str, ...] = ()
    """The packages that evaluate it."""


def _plan(recipe: Recipe, problem: Problem, record: ProblemRecord) -> ProblemPlan:
    own, parcels = recipe.code, params.parcels(recipe.given)
    code: Any = (own.attribute.lower(), own.digest) if own else recipe.name
    if (recipe.shift, recipe.rotate) != (None, None):
        code = code, recipe.shift, recipe.rotate
    box = [end.tolist() for end in (problem.lower, problem.upper, *(problem.start or ()))]
    goal = record.optimum, record.threshold, record.maximise_each or record.maximise
    identity = code, problem.id, problem.revision, box, goal, record.evaluations
    modules = (module for one in (own, *parcels) if one for module in one.modules)
    evaluators = *getattr(problem.objective, "libraries", ()), *libraries.providing(modules)
    # Each of these joins the key only where it applies, so other stored runs keep theirs.
    further = {
        "instances": record.instances,
        "record_points": record.record_points,
        "parameters": record.parameters,
        "objects": [parcel.digest for parcel in parcels],
        "marks": own.marks if own else (),
        "libraries": libraries.marks(evaluators),
        "integers": problem.integers if own else (),
        "reordered": getattr(problem.objective, "reordered", False),
    }
    applying = (item for item in further.items() if item[1])
    return ProblemPlan(record, recipe, (*identity, *applying), evaluators)


def _start(node: Node) -> tuple[float, ...]:
    if isinstance(node.value, str) and node.value.strip().lower() == "whole":
        return ()
    if not isinstance(node.value, list | tuple) or len(node.value) != 2:
        raise node.refusal(f"must be `whole` or [low, high], not {node.shown()}")
    return tuple(float(end.number()) for end in node.items())


def _or_usual(values: Sequence[int]) -> list[int | None]:
    """None stands for the problem's usual dimension or instance."""
    return [*values] or [None]


def _built_in(fields: dict[str, Node], defaults: Defaults) -> list[Recipe]:
    if "params" in fields:
        raise fields["params"].refusal("only a function of your own that makes a problem has any")
    with fields["name"].blamed():
        entries = selection.named(fields["name"].text())
    several = len(entries) > 1
    if "exclude" in fields:
        entries = selection.remaining(entries, fields["exclude"])
    if "label" in fields and len(entries) > 1:
        raise fields["label"].refusal("a label names one problem, not a suite")
    dims = fields["dim"].wholes(1) if "dim" in fields else []
    cases = [(one, dim) for one in entries for dim in _or_usual(dims or defaults.dims(one))]
    cases = selection.members(cases) if several else cases
    return [Recipe(entry.id, None, dim, None) for entry, dim in cases]


def _sealed(parcel: Parcel) -> Parcel:
    """Of the problem, which may travel where a library's object cannot; or else of its maker."""
    thing = parcel.load()
    with parcel.making("is not a usable problem"):
        problem = as_problem(thing)
    if problem is None:
        return parcel.settled()
    if problem is not thing and problem.id == "problem":
        problem = replace(problem, id=parcel.attribute)
    return replace(Parcel.of(problem), attribute=problem.id).settled()


def _own(code: Code, fields: dict[str, Node], defaults: Defaults) -> list[Recipe]:
    for key in fields.keys() & {"exclude", "instances"}:
        raise fields[key].refusal("this is for built-in suites, not for a problem of your own")
    if isinstance(code, Parcel):
        with fields["name"].blamed():
            code = _sealed(code)
    name = code.attribute if isinstance(code, Parcel) else fields["name"].text()
    dims = fields["dim"].wholes(1) if "dim" in fields else []
    recipe = Recipe(name, code, None, None, dim_if_taken=not dims)
    members = [
        replace(
            recipe, given=params.packed(given), grid={k: params.plain(given[k]) for k in varied}
        )
        for given, varied in params.grid(fields.get("params"))
    ]
    return [replace(one, dim=dim) for one in members for dim in _or_usual(dims or defaults.dims())]


def _recipes(fields: dict[str, Node], folder: Path, defaults: Defaults) -> Iterator[Recipe]:
    code = named_by(fields["name"], folder)
    plain = _own(code, fields, defaults) if code else _built_in(fields, defaults)
    shifts, rotations = (
        fields[key].wholes(0) if key in fields else [None] for key in ("shift", "rotate")
    )
    if "label" in fields and len(shifts) * len(rotations) > 1:
        raise fields["label"].refusal("a label names one problem, not several shifts or rotations")
    settings: dict[str, Any] = {
        "label": fields["label"].text() if "label" in fields else None,
        "start": _start(fields["start"]) if "start" in fields else None,
        "threshold": float(fields["threshold"].number(0)) if "threshold" in fields else None,
    }
    for recipe, shift, rotate in itertools.product(plain, shifts, rotations):
        yield replace(recipe, shift=shift, rotate=rotate, **settings)


def _entry(node: Node, folder: Path, defaults: Defaults) -> Iterator[tuple[ProblemPlan, Problem]]:
    fields = node.entry(_KEYS)
    instances = selection.instances(fields["instances"]) if "instances" in fields else ()
    suspects = [fields[key] for key in _FORMS if key in fields]
    for recipe in _recipes(fields, folder, defaults):
        with (suspects[0] if len(suspects) == 1 else node).blamed():
            forms = [recipe.build(instance) for instance in _or_usual(instances)]
            problem = forms[0]
            recipe = replace(recipe, code=recipe.code and recipe.code.settled(problem))
        evaluations = defaults.evaluations(fields.get("evaluations"), problem.dim)
        points = defaults.record_points(fields.get("record_points"), problem.dim, evaluations)
        record = replace(
            problem_record(forms, instances, evaluations),
            record_points=points,
            start=recipe.start,
            parameters=params.plain(params.unpacked(recipe.given)),
        )
        yield _plan(recipe, problem, record), problem


def plan_problems(folder: Path, defaults: Defaults) -> list[tuple[ProblemPlan, Problem]]:
    """Each problem at each dimension. One that is named twice in the same way counts once."""
    found: dict[tuple[str, int], tuple[ProblemPlan, Problem]] = {}
    for item in defaults.problems():
        for plan, problem in _entry(item, folder, defaults):
            first, _ = found.setdefault((problem.id, problem.dim), (plan, problem))
            if first.identity != plan.identity:
                raise item.refusal(
                    f"{problem.id} at dimension {problem.dim} is already in the sweep in another "
                    "form; give one of them a `label`"
                )
            if len(found) > MOST_PROBLEMS:
                raise item.refusal(f"a sweep may have at most {MOST_PROBLEMS:,} problems")
    return list(found.values())
