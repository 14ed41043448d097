"""Our runs beside figures from outside, each as (mean, standard deviation).

docs/algorithm-checks.md names the published figures that are not met.
"""

import math
import re
from pathlib import Path

import numpy as np
import pytest

import algorithms
import suites
from algorithms.core import registry
from algorithms.differential.operators.population import Population

# Derived from the files that Brest, Sepesy Maučec and Bošković submitted to CEC 2017 (51 runs).
JSO_AT_10 = {5: (1.756, 0.760), 7: (11.79, 0.607), 8: (1.951, 0.744), 15: (0.221, 0.200)}
JSO_AT_30 = {5: (8.557, 2.10), 7: (38.93, 1.46), 10: (1528, 277)}
# Derived from those that Stanovov and Semenkin submitted to CEC 2024 (25 runs).
L_SRTDE_AT_30 = {5: (2.308, 0.983), 8: (2.348, 1.52), 10: (288, 162)}
# 51 runs at D = 10 of Stanovov's program on CEC 2017, and of Tanabe's SHADE 1.1.1 on CEC 2014.
L_SHADE_RSP_AT_10 = {5: (1.405, 0.825), 7: (11.61, 0.547), 8: (1.327, 0.762)}
SHADE_AT_10 = {9: (3.128, 0.923), 13: (0.0756, 0.0163), 16: (1.547, 0.279)}
# Tanabe and Fukunaga (2013), at D = 30: Table II on CEC 2005, and Table III by generations of 100.
SHADE_TABLE_II = {10: (23.6, 3.47), 13: (1.36, 0.0964), 14: (12.4, 0.255)}
SHADE_TABLE_III = {(9, 1000): (1.6e-2, 7.4e-3), (10, 500): (2.5e-10, 9.4e-11)}
JADE_TABLE_III = {
    (7, 3000): (6.8e-4, 2.5e-4),
    (10, 500): (3e-9, 2.2e-9),
    (12, 500): (3.8e-16, 8.3e-16),
}


def final_errors(algorithm, problem, evaluations, runs):
    results = (algorithms.solve(algorithm, problem, evaluations, seed) for seed in range(runs))
    return np.array([result.best_f for result in results]) - problem.optimum


def assert_near(errors, published, their_runs=50):
    """Within 3.5 standard errors, which one in a thousand right figures would miss."""
    mean, deviation = published
    error = math.sqrt(errors.var(ddof=1) / len(errors) + deviation**2 / their_runs)
    assert errors.mean() == pytest.approx(mean, abs=3.5 * error, rel=0)


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("name", "parameters", "suite", "dim", "figures", "their_runs"),
    [
        ("jso", {}, "cec2017", 10, JSO_AT_10, 51),
        slow("jso", {}, "cec2017", 30, JSO_AT_30, 51),
        slow("l-srtde", {}, "cec2017", 30, L_SRTDE_AT_30, 25),
        slow("l-shade-rsp", {}, "cec2017", 10, L_SHADE_RSP_AT_10, 51),
        slow("shade", {}, "cec2014", 10, SHADE_AT_10, 51),
        slow("shade", {"form": "paper"}, "cec2005", 30, SHADE_TABLE_II, 25),
    ],
)
def test_a_winner_on_a_competitions_functions(name, parameters, suite, dim, figures, their_runs):
    algorithm = algorithms.get(name, **parameters)
    for number, published in figures.items():
        errors = final_errors(algorithm, suites.get(f"{suite}/f{number}", dim), 10_000 * dim, 15)
        assert_near(errors, published, their_runs)


def assert_meets_table_iii(algorithm, figures):
    for (number, generations), published in figures.items():
        problem = suites.get(f"classic/f{number}", 30)
        assert_near(final_errors(algorithm, problem, 100 * generations, 15), published)


def test_jade_on_the_classical_functions():
    assert_meets_table_iii(algorithms.get("jade"), JADE_TABLE_III)


def test_shades_table_needs_the_archive_of_tanabes_early_programs(monkeypatch):
    """Until he corrected them, they archived the trial point in the place of the beaten parent."""
    algorithm, select = algorithms.get("shade", form="paper"), Population.select

    def archiving_trials(self):
        size, rows, before = self.archive.size, self._order.copy(), self._scores.imag.copy()
        successes = select(self)
        winners = rows[self._scores.imag[rows] < before[rows]]
        self.archive.rows[size : self.archive.size] = self._x[winners]
        return successes

    assert final_errors(algorithm, suites.get("classic/f10", 30), 50_000, 15).mean() > 5e-10
    monkeypatch.setattr(Population, "select", archiving_trials)
    assert_meets_table_iii(algorithm, SHADE_TABLE_III)


def test_gwo_on_the_classical_functions():
    """The means of 30 runs in Mirjalili et al. (2014), as others quote them."""

    def values(number):
        problem = suites.get(f"classic-gwo/f{number}", 30)
        return final_errors(algorithms.get("gwo"), problem, 30 * 500, 30) + problem.optimum

    assert np.log10(values(1).mean()) == pytest.approx(np.log10(6.59e-28), abs=1)
    for number, mean in {5: 26.81258, 6: 0.816579, 8: -6123.1}.items():
        ours = values(number)
        assert_near(ours, (mean, ours.std(ddof=1)), 30)


def test_the_manual_says_what_each_algorithm_was_checked_against():
    page = (Path(__file__).parents[2] / "docs/algorithms.md").read_text(encoding="utf-8")
    table = page.partition("## What each was checked against")[2].partition("\n## ")[0]
    first_column = " ".join(re.findall(r"^\| (.*?) \|", table, re.M))
    assert sorted(re.findall(r"`(.*?)`", first_column)) == registry.names()
