"""The `problems` of a sweep."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import suites
from analysis.stored.manifest import ProblemRecord
from harness.sweep import budget
from harness.sweep.document import Node
from harness.sweep.problem_records import problem_record
from harness.sweep.user_files import Reference, reported
from suites import Problem, registry, variants
from suites.adapters import as_problem

MOST_PROBLEMS = 10_000
_KEYS = ("name", "dim", "evaluations", "label", "shift", "rotate", "start", "threshold")


@dataclass(frozen=True)
class Recipe:
    """Plain data from which any process builds a problem."""

    name: str
    file: Reference | None
    dim: int | None
    label: str | None
    shift: int | None = None
    rotate: int | None = None
    start: tuple[float, ...] | None = None
    """The low and high end of the start range; empty for the whole box."""
    threshold: float | None = None

    def build(self) -> Problem:
        if self.file:
            problem = variants.seeded(self._from_file(self.file), self.shift, self.rotate)
        else:
            problem = suites.get(self.name, self.dim, shift=self.shift, rotate=self.rotate)
        changes: dict[str, Any] = {"id": self.label or problem.id}
        if self.start is not None:
            changes["start"] = self.start or None
        if self.threshold is not None:
            changes["threshold"] = self.threshold
        return replace(problem, **changes)

    def _from_file(self, file: Reference) -> Problem:
        thing = file.load()
        with reported(file.path, f"fails in {file.attribute}"):
            problem = as_problem(thing)
        if problem is None and callable(thing) and self.dim is not None:
            with reported(file.path, f"fails in {file.attribute}({self.dim})"):
                problem = as_problem(thing(self.dim))
        if problem is None:
            raise suites.InputError(
                f"{self.name} is not a suites.Problem, a problem of pymoo or pygmo, nor a function "
                "that makes one for the entry's `dim`; see Problem.from_function"
            )
        if self.dim not in (None, problem.dim):
            raise suites.InputError(f"{self.name} has dimension {problem.dim}, not {self.dim}")
        function = getattr(problem.objective, "function", None)
        unnamed = problem.id == getattr(function, "__name__", "problem")
        return replace(problem, id=file.attribute) if unnamed else problem


@dataclass(frozen=True)
class ProblemPlan:
    """One problem at one dimension, with its budget."""

    record: ProblemRecord
    recipe: Recipe
    identity: tuple[Any, ...]
    """All that decides what a run on it gives."""


def _plan(recipe: Recipe, problem: Problem, evaluations: int) -> ProblemPlan:
    record = replace(problem_record(problem, evaluations), start=recipe.start)
    code: Any = (recipe.file.attribute.lower(), recipe.file.digest) if recipe.file else recipe.name
    if (recipe.shift, recipe.rotate) != (None, None):
        code = code, recipe.shift, recipe.rotate
    box = [end.tolist() for end in (problem.lower, problem.upper, *(problem.start or ()))]
    goal = record.optimum, record.threshold, record.maximise_each or record.maximise
    return ProblemPlan(record, recipe, (code, problem.id, problem.revision, box, goal, evaluations))


def _start(node: Node) -> tuple[float, ...]:
    if isinstance(node.value, str) and node.value.strip().lower() == "whole":
        return ()
    if not isinstance(node.value, list | tuple) or len(node.value) != 2:
        raise node.refusal(f"must be `whole` or [low, high], not {node.shown()}")
    return tuple(float(end.number()) for end in node.items())


def _whole_numbers(node: Node | None, least: int) -> list[int | None]:
    """The values of a key that takes one or a list, each once."""
    return list(dict.fromkeys(item.whole(least) for item in node.items())) if node else [None]


def _entry(node: Node, folder: Path, usual: Node | None) -> Iterator[tuple[ProblemPlan, Problem]]:
    fields = node.entry(_KEYS)
    with fields["name"].blamed():
        name = fields["name"].text()
        file = Reference.parse(name, folder)
        names = [name] if file else [entry.id for entry in registry.entries(name)]
        if file:
            file.load()
    label = fields["label"].text() if "label" in fields else None
    if label and len(names) > 1:
        raise fields["label"].refusal("a label names one problem, not a suite")
    evaluations = fields.get("evaluations", usual)
    if evaluations is None:
        raise Node(None, node.file).refusal("the key 'evaluations' is missing or empty")
    dims = _whole_numbers(fields.get("dim"), 1)
    shifts, rotations = (_whole_numbers(fields.get(key), 0) for key in ("shift", "rotate"))
    if label and len(shifts) * len(rotations) > 1:
        raise fields["label"].refusal("a label names one problem, not several shifts or rotations")
    start = _start(fields["start"]) if "start" in fields else None
    threshold = float(fields["threshold"].number(0)) if "threshold" in fields else None
    suspects = [fields[key] for key in ("dim", "shift", "rotate", "start") if key in fields]
    for one, dim, shift, rotate in itertools.product(names, dims, shifts, rotations):
        recipe = Recipe(one, file, dim, label, shift, rotate, start, threshold)
        with (suspects[0] if len(suspects) == 1 else node).blamed():
            problem = recipe.build()
        yield _plan(recipe, problem, budget.evaluations(evaluations, problem.dim)), problem


def plan_problems(
    node: Node, folder: Path, evaluations: Node | None
) -> list[tuple[ProblemPlan, Problem]]:
    """Each problem at each dimension. One that is named twice in the same way counts once."""
    found: dict[tuple[str, int], tuple[ProblemPlan, Problem]] = {}
    for item in node.items():
        for plan, problem in _entry(item, folder, evaluations):
            first, _ = found.setdefault((problem.id, problem.dim), (plan, problem))
            if first.identity != plan.identity:
                raise item.refusal(
                    f"{problem.id} at dimension {problem.dim} is already in the sweep in another "
                    "form; give one of them a `label`"
                )
            if len(found) > MOST_PROBLEMS:
                raise node.refusal(f"a sweep may have at most {MOST_PROBLEMS:,} problems")
    return list(found.values())
