"""The same functions, with the optimum in three places."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import suites
from analysis.audit.bias import CENTRE, DIAGONAL, PLACES, SHIFT
from harness.sweep.algorithm_entries import plan_algorithms
from harness.sweep.document import Node
from harness.sweep.plan import Plan, load_plan
from harness.sweep.problem_entries import ProblemPlan
from harness.sweep.problem_records import optimum_place
from harness.sweep.recipe import Recipe
from suites import Problem, variants
from suites.compiled.jit import Vector

DIM, EVALUATIONS, RUNS = 30, 50_000, 10
# Each has its optimum at the centre of its box, and no lower value beyond the box.
FUNCTIONS = {
    "sphere": "qipso/f1",
    "schwefel-2.22": "qipso/f2",
    "schwefel-1.2": "qipso/f3",
    "schwefel-2.21": "qipso/f4",
    "step": "qipso/f6",
    "rastrigin": "qipso/f9",
    "ackley": "qipso/f10",
    "griewank": "qipso/f11",
}


def direction(place: str, dim: int) -> Vector:
    """Where the optimum lies, in units of the shift. Both shifts have the same length."""
    if place in (CENTRE, DIAGONAL):
        return np.full(dim, float(place == DIAGONAL))
    # At right angles to the diagonal. No two coordinates are equal, so copying one never helps,
    # and the golden ratio deals them out so that neighbours are far apart.
    steps = np.argsort(np.arange(dim) * 0.6180339887498949 % 1) - (dim - 1) / 2
    return steps / np.sqrt(np.mean(steps**2))


@dataclass(frozen=True)
class Placed(Recipe):
    place: str = CENTRE

    def build(self, instance: int | None = None) -> Problem:
        problem = suites.get(self.name, self.dim)
        offset = SHIFT * (problem.upper - problem.lower) * direction(self.place, problem.dim)
        return replace(variants.shifted(problem, offset), id=self.label or problem.id)


def _placed(plan: ProblemPlan, place: str) -> ProblemPlan:
    label = f"{plan.record.id}/{place}"
    recipe = Placed(plan.recipe.name, None, DIM, label, place=place)
    identity = (*plan.identity, (SHIFT * direction(place, DIM)).tolist())
    record = replace(plan.record, id=label, optimum_at=optimum_place(recipe.build()))
    return ProblemPlan(record, recipe, identity)


def audit_plan(algorithms: Sequence[str]) -> Plan:
    """`algorithms` are named as in a sweep, with files found from the current folder."""
    names = list(dict.fromkeys(algorithms))
    for name in names:
        # Tried alone first, so that a refusal speaks of no sweep file.
        for plan, algorithm in plan_algorithms(Node(name, ""), Path()):
            if not algorithm.single_objective:
                raise suites.InputError(
                    f"{plan.record.label} needs several objectives; the audit has one"
                )
    problems = [{"name": name, "dim": DIM, "label": label} for label, name in FUNCTIONS.items()]
    sweep = {"algorithms": names, "problems": problems, "evaluations": EVALUATIONS}
    centred = load_plan(sweep | {"runs": RUNS})
    placed = [_placed(problem, place) for problem in centred.problems for place in PLACES]
    return replace(centred, problems=placed)
