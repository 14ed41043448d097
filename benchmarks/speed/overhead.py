"""What each algorithm adds to the objective, and how the cost grows."""

import numpy as np

import algorithms
import suites
from algorithms.core import registry
from benchmarks.speed.timing import Trial, heading, nanoseconds, row, solving


def objective_alone(problem: suites.Problem) -> Trial:
    x = np.random.default_rng(0).uniform(problem.lower, problem.upper, (5000, problem.dim))
    return lambda seed: len(problem.evaluate(x).f)


def of_each_algorithm() -> list[str]:
    columns = "Algorithm", "Population", "In all", "Objective alone", "Overhead"
    heading("On Rastrigin or ZDT1 in 30 dimensions, ns an evaluation", *columns)
    for name in registry.names():
        algorithm = algorithms.get(name)
        problem = suites.get("qipso/f9" if algorithm.single_objective else "zdt/zdt1", 30)
        total, alone = nanoseconds(solving(name, problem, 50_000), objective_alone(problem))
        row(name, algorithm.parameters().get("population"), total, alone, total - alone)
    return []


def growth() -> list[str]:
    columns = "Algorithm", "ns at D = 30", "At ten times D", "At ten times the population"
    heading("Growth of the time an evaluation, on Rastrigin or ZDT1", *columns)
    for name in ("de", "pso", "cso", "cspso", "icso", "qipso", "ga-mpc", "moicso", "nsga-ii"):
        algorithm = algorithms.get(name)
        problem = "qipso/f9" if algorithm.single_objective else "zdt/zdt1"
        population = 10 * (algorithm.parameters()["population"] or 2 * 30)  # QIPSO has 2D.
        usual, wide, crowded = nanoseconds(
            solving(name, suites.get(problem, 30), 50_000),
            solving(name, suites.get(problem, 300), 50_000),
            solving(name, suites.get(problem, 30), 50_000, population=population),
        )
        row(name, usual, f"× {wide / usual:.1f}", f"× {crowded / usual:.1f}")
    return []
