"""GA-MPC's `selection: program`, against figures from a port of Elsayed's program of July 2011."""

import numpy as np
import pytest

import algorithms
import suites
from algorithms.evolutionary.operators.program_selection import (
    held_tournaments,
    replace_repeats_once,
)
from tests.algorithms.equations.replay import new_run


def test_the_shares_that_the_two_slips_give():
    run, parents = new_run(), np.arange(3_000_000)
    held_tournaments(run.door, 90, 45, parents)
    assert parents.mean() == pytest.approx(22.0, abs=0.05)
    assert (parents[1:] == parents[:-1]).mean() == pytest.approx(0.117, abs=0.001)
    replace_repeats_once(run.door, 90, parents)
    a, b, c = parents.reshape(-1, 3).T
    assert (a == b).mean() == pytest.approx(0.035, abs=0.001)
    assert (a <= b).all()
    assert (b < c).all()


@pytest.mark.parametrize(
    ("problem", "mean", "deviation"),
    [
        ("p02", -27.04, 1.6),
        pytest.param("p05.1", -34.56, 1.3, marks=pytest.mark.slow),
        pytest.param("p05.2", -28.15, 1.4, marks=pytest.mark.slow),
    ],
)
def test_the_cluster_problems_are_solved_as_by_the_program(problem, mean, deviation):
    ga = algorithms.get("ga-mpc", selection="program", diversity=0.1)
    instance = suites.get(f"cec2011/{problem}")
    values = [algorithms.solve(ga, instance, 150_000, 1, run=run).best_f for run in range(10)]
    assert abs(np.mean(values) - mean) < 3 * deviation * np.sqrt(1 / 10 + 1 / 25)
