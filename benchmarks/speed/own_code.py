"""A user's own algorithm and functions, here and in pygmo."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
import pygmo

import algorithms
import suites
from benchmarks.speed.peers import DIM, POPULATION, evolving
from benchmarks.speed.timing import Trial, heading, missed, nanoseconds, row, solving

EVALUATIONS = 20_000


def _sphere(x: np.ndarray) -> float:
    return float(x @ x)


@numba.njit
def _compiled_sphere(x: np.ndarray) -> float:
    total = 0.0
    for value in x:
        total += value * value
    return total


class _ForPygmo:
    def __init__(self, function: Callable[[np.ndarray], float]) -> None:
        self.function = function

    def fitness(self, x: np.ndarray) -> list[float]:
        return [self.function(x)]

    def get_bounds(self) -> tuple[list[float], list[float]]:
        return [-5.0] * DIM, [5.0] * DIM


def _one_by_one(evaluate: Callable[[np.ndarray], Any]) -> int:
    x = np.random.default_rng(0).uniform(-5, 5, DIM)
    for _ in range(EVALUATIONS):
        evaluate(x)
    return EVALUATIONS


class _PointByPoint(algorithms.Algorithm):
    def search(self, run: algorithms.Run) -> None:
        _one_by_one(run.evaluate)


def _single_points() -> tuple[Trial, Trial]:
    ours, theirs = suites.get("qipso/f9", DIM), pygmo.problem(pygmo.rastrigin(DIM))
    return (
        lambda seed: algorithms.solve(_PointByPoint(), ours, EVALUATIONS).evaluations,
        lambda seed: _one_by_one(theirs.fitness),
    )


def _swarms(function: Callable[[np.ndarray], float]) -> tuple[Trial, Trial]:
    problem = suites.Problem.from_function(function, [-5] * DIM, [5] * DIM)
    return (
        solving("pso", problem, EVALUATIONS, population=POPULATION),
        evolving("pso", _ForPygmo(function), EVALUATIONS),
    )


def against_pygmo() -> list[str]:
    heading("With a user's code, ns an evaluation", "Work", "Ours", "pygmo", "Ratio", "Goal")
    goals = []
    for work, trials, goal in (
        ("`run.evaluate` of one point, and `problem.fitness`", _single_points(), 0.5),
        ("`pso` on a Python function", _swarms(_sphere), 1.0),
        ("`pso` on a `numba.njit` function", _swarms(_compiled_sphere), 5.0),
    ):
        own, peer = nanoseconds(*trials, repeats=7)
        row(work, own, peer, peer / own, goal)
        goals.append((peer / own >= goal, f"{work} at {goal:g} times pygmo's speed"))
    return missed(goals)
