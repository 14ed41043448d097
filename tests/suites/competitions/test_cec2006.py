"""CEC 2006 against pygmo, and the best known points of it and of the electrical problems."""

import numpy as np
import pytest
from scipy.optimize import minimize

import suites
from suites import registry

ELECTRICAL = [entry.id for entry in registry.entries("electrical")]
IDS = [entry.id for entry in registry.entries("cec2006")] + ELECTRICAL


def on_faces(problem, rng, count):
    """Points with some or all of their coordinates on a bound."""
    x = rng.uniform(problem.lower, problem.upper, (count, problem.dim))
    corners = np.where(rng.random(x.shape) < rng.random((count, 1)), problem.lower, problem.upper)
    return np.where(rng.random(x.shape) < 2 * rng.random((count, 1)), corners, x)


@pytest.mark.parametrize("number", range(1, 25))
def test_cec2006_agrees_with_pygmo(number):
    pygmo = pytest.importorskip("pygmo")
    problem, theirs = suites.get(f"cec2006/g{number:02}"), pygmo.cec2006(number)
    peer, rng = pygmo.problem(theirs), np.random.default_rng(number)
    inside = rng.uniform(problem.lower, problem.upper, (300, problem.dim))
    x = np.vstack([inside, on_faces(problem, rng, 100), theirs.best_known()])
    found, expected = problem.evaluate(x), np.array([peer.fitness(point) for point in x])
    if number == 14:
        # pygmo gives NaN for 0 ln 0.
        expected[:, 0] = np.where((x == 0).any(1), found.f, expected[:, 0])

    np.testing.assert_array_equal([problem.lower, problem.upper], peer.get_bounds())
    assert (found.g.shape[1], found.h.shape[1]) == (peer.get_nic(), peer.get_nec())
    assert problem.optimum == pytest.approx(expected[-1, 0], rel=1e-12)
    for ours, column in zip([found.f, *found.h.T, *found.g.T], expected.T, strict=True):
        # Where terms cancel, the error is relative to their size.
        np.testing.assert_allclose(ours, column, 1e-10, 1e-13 * np.abs(column[:300]).max())


def test_g14_is_continuous_on_its_lower_bounds():
    x = np.random.default_rng(0).random((11, 10)) * np.tri(11, 10, -1)
    problem = suites.get("cec2006/g14")
    np.testing.assert_allclose(problem.evaluate(x).f, problem.evaluate(x + 1e-14).f, 0, 1e-10)


@pytest.mark.parametrize("name", IDS)
def test_an_undefined_value_is_never_feasible(name):
    problem = suites.get(name)
    found = problem.evaluate(on_faces(problem, np.random.default_rng(0), 5000))
    defined = np.isfinite(np.column_stack([found.f, found.g, found.h])).all(1)
    assert (defined | (found.violation > 0)).all()
    assert defined.all() or name in ("cec2006/g02", "cec2006/g08", "cec2006/g20")


@pytest.mark.parametrize("name", [name for name in IDS if name != "cec2006/g20"])
def test_the_best_point_is_feasible_and_has_the_best_value(name):
    problem = suites.get(name)
    x, best = problem.optimum_x, problem.evaluate(problem.optimum_x)
    assert ((problem.lower <= x) & (x <= problem.upper)).all()
    assert best.violation[0] < 1e-8
    assert best.f[0] == pytest.approx(problem.optimum, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("name", "printed"),
    [("dynamic-power", 664.82045), ("static-power", 5055.0118), ("transformer", 135.0759628)],
)
def test_exact_equalities_give_the_known_optimum(name, printed):
    problem = suites.get(f"electrical/{name}")
    constraints = [
        {"type": "ineq", "fun": lambda x: -problem.evaluate(x).g[0]},
        {"type": "eq", "fun": lambda x: problem.evaluate(x).h[0]},
    ]
    found = minimize(
        lambda x: problem.evaluate(x).f[0] / printed,
        0.9 * problem.optimum_x + 0.05 * (problem.lower + problem.upper),
        method="SLSQP",
        bounds=np.column_stack([problem.lower, problem.upper]),
        constraints=constraints,
        options={"ftol": 1e-13, "maxiter": 500},
    )
    assert found.fun == pytest.approx(1, abs=1e-7)
