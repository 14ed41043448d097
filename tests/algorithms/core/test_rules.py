"""The bound rules and the constraint rules, against values worked by hand."""

import math

import numpy as np
import pytest

import algorithms
import suites
from algorithms.core import registry
from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Rules
from algorithms.core.judge import BOUND_RULES, CONSTRAINT_RULES
from algorithms.operators.selection import best_of
from tests.algorithms.equations.replay import Draws, new_run

SCORED = [name for name in registry.names() if issubclass(registry.find(name), ScoredAlgorithm)]
STRAY = [1.5, 0.5, 3.25, -9.0, 9.0, math.nan, 3.0]
"""For the range from 1 to 3."""


def repaired(rule):
    run, x = new_run(lower=[1] * 7, upper=[3] * 7, rules=Rules(rule)), np.array([STRAY])
    draws = Draws(run)
    run.score(x)
    return x[0].tolist(), draws


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("clip", [1.5, 1, 3, 1, 3, 1, 3]),
        ("reflect", [1.5, 1.5, 2.75, 3, 1, 1, 3]),
        ("middle", [1.5, 2, 2, 2, 2, 2, 3]),
        ("lower", [1.5, 1, 1, 1, 1, 1, 3]),
    ],
)
def test_bound_rule(rule, expected):
    assert repaired(rule)[0] == expected


def test_redrawing():
    x, draws = repaired("redraw")
    assert x == [1.5, *(1 + 2 * draws.vectors(1, 7)[0, 1:6]), 3]


def constrained_run(rule, **options):
    """A point is (objective, violation)."""
    box, rules = ([-99, 0], [99, 99]), Rules(constraints=rule, **options)
    return new_run(lambda x: x[0], *box, rules=rules, inequalities=lambda x: x[1])


def winner(run, *points):
    return best_of(run.door, run.score(np.array(points, dtype=float)))


def test_feasibility_rules():
    run = constrained_run("feasibility")
    assert winner(run, (-9, 1e-9), (5, 0)) == 1
    assert winner(run, (5, 0), (4, 0)) == 1
    assert winner(run, (-9, 2), (5, 1)) == 1


def test_a_static_penalty_is_weighed_against_the_objective():
    run = constrained_run("penalty", penalty=10)
    assert run.score(np.array([[1.0, 0.5], [1.0, 0.0]])).tolist() == [6j, 1j]
    assert winner(run, (7, 0), (1, 0.5)) == 1
    assert winner(run, (1, 0.5), (5, 0)) == 1


@pytest.mark.parametrize(
    ("rule", "spent", "level"),
    [
        ("epsilon", 100, 2 * 0.5**5),
        ("epsilon", 150, 2 * 0.25**5),
        ("epsilon", 200, 0),
        ("tolerance", 150, 2),
        ("tolerance", 220, 2 * (1 - 70 / 350)),
        ("tolerance", 430, 2 * (1 - 280 / 350)),
        ("tolerance", 500, 0),
        ("tolerance", 900, 0),
    ],
)
def test_a_level_starts_at_a_fifth_of_the_first_population_and_falls(rule, spent, level):
    run = constrained_run(rule)
    run.score(np.array([[0.0, violation] for violation in (7, 1, 9, 2, 3, 8, 4, 10, 5, 6)]))
    run.score(np.zeros((spent - 10, 2)))
    feasible, within, beyond = 5j, complex(level * 0.999, 1), complex(level * 1.001 + 1e-12, 1)
    assert best_of(run.door, np.array([feasible, within])) == 1
    assert best_of(run.door, np.array([beyond, feasible])) == 1


@pytest.mark.parametrize("rule", CONSTRAINT_RULES)
@pytest.mark.parametrize("name", SCORED)
def test_under_every_rule_the_reported_best_is_the_best_feasible_point(name, rule):
    seen = []

    def total(x):
        seen.extend(x)
        return x.sum(axis=1)

    constraints = {"inequalities": lambda x: -x[:, 0], "equalities": lambda x: 2e-4 * x[:, 1]}
    problem = suites.Problem.from_function(total, [-1, -1], [1, 1], vectorised=True, **constraints)
    algorithm = algorithms.get(name, constraints=rule, penalty=0.5)
    result, x = algorithms.solve(algorithm, problem, 300), np.array(seen)
    assert result.feasible
    assert result.best_f == x[(x[:, 0] >= 0) & (abs(x[:, 1]) <= 0.5)].sum(axis=1).min()


@pytest.mark.parametrize("rule", CONSTRAINT_RULES)
def test_every_rule_leads_to_a_constrained_optimum(rule):
    problem = suites.Problem.from_function(
        lambda x: x.sum(axis=1),
        [-2, -2],
        [2, 2],
        vectorised=True,
        inequalities=lambda x: (x**2).sum(axis=1) - 2,
    )
    result = algorithms.solve(algorithms.get("de", constraints=rule, f=0.8), problem, 20_000)
    assert result.best_x == pytest.approx([-1, -1], abs=1e-3)


@pytest.mark.parametrize("name", ["ga-mpc", "l-shade", "pso"])
def test_each_bound_rule_gives_its_own_run(name):
    problem = suites.Problem.from_function(
        lambda x: ((x - 0.9) ** 2).sum(axis=1), [-1] * 4, [1] * 4, vectorised=True
    )
    found = {
        algorithms.solve(algorithms.get(name, bounds=rule), problem, 1500).best_f
        for rule in BOUND_RULES
    }
    assert len(found) == len(BOUND_RULES)
