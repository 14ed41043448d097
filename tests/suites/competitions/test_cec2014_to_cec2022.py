"""The compiled CEC suites against the organisers' C code. That of 2020 is in `reference/`."""

import importlib.util
import subprocess
import sys
from types import SimpleNamespace

import minionpy
import numpy as np
import pytest

import algorithms
import suites
from suites import registry


def organisers(year, number, x):
    # Another function in between makes the library read its data again.
    minionpy.CEC2022Functions(1, 2)([[0.0, 0.0]])
    return getattr(minionpy, f"CEC{year}Functions")(number, x.shape[1])(x.tolist())


def points(problem):
    """The optimum, points from 1e-14 to 10 away from it, random points, the centre and a corner."""
    rng, best = np.random.default_rng(problem.dim), problem.optimum_x
    near = best + rng.normal(size=(16, problem.dim)) * np.logspace(-14, 1, 16)[:, None]
    anywhere = rng.uniform(problem.lower, problem.upper, (8, problem.dim))
    return np.vstack([best, near, anywhere, np.zeros(problem.dim), problem.lower])


@pytest.mark.parametrize("year", [2014, 2017, 2020, 2022])
def test_every_dimension_gives_minionpys_values_and_optimum(year):
    uncorrected = {"f4": (5, 10, 15, 20), "f6": (5, 15), "f7": (5,)} if year == 2020 else {}
    for number, entry in enumerate(registry.entries(f"cec{year}"), 1):
        for dim in set(entry.dimensions.only) - set(uncorrected.get(f"f{number}", ())):
            problem = entry.problem(dim)
            x = points(problem)
            expected = organisers(year, number, x)

            np.testing.assert_allclose(problem.evaluate(x).f, expected, 1e-11, err_msg=entry.id)
            assert expected[0] == pytest.approx(problem.optimum, abs=1e-9)
            assert abs(problem.optimum_x).max() < 100


@pytest.mark.parametrize("number", [13, 14])
def test_the_grooves_of_happy_cat_and_hgbat_have_the_organisers_values(number):
    """A search ends where a root magnifies the last bit of a sum."""
    problem = suites.get(f"cec2014/f{number}", 10)
    result = algorithms.solve(algorithms.get("l-shade"), problem, 100_000)
    assert organisers(2014, number, result.best_x[None]) == [pytest.approx(result.best_f, 1e-12)]


def test_cec2014_agrees_with_pygmo():
    pygmo = pytest.importorskip("pygmo")
    for number, entry in enumerate(registry.entries("cec2014"), 1):
        problem, peer = entry.problem(10), pygmo.problem(pygmo.cec2014(number, 10))
        x = points(problem)[-10:]
        np.testing.assert_allclose(problem.evaluate(x).f, [peer.fitness(p)[0] for p in x], 1e-9)


def test_cec2020_f4_is_shifted_and_rotated():
    assert suites.get("cec2020/f4", 10).evaluate(np.zeros(10)).f[0] == pytest.approx(2_212_550.5)


def test_cec2020_leaves_out_f6_and_f7_in_five_dimensions():
    for entry in registry.entries("cec2020"):
        for dim in entry.dimensions.only:
            apart = dim == 5 and entry.id in ("cec2020/f6", "cec2020/f7")
            assert entry.in_suite(dim) != apart
            assert ("unofficial" in entry.problem(dim).tags) == apart


def test_a_dimension_without_data_is_refused():
    with pytest.raises(suites.InputError, match="it has 10, 30, 50, 100"):
        suites.get("cec2017/f29", 20)


@pytest.mark.parametrize("shift", [None, "1.5 2.5", "nonsense " * 10])
def test_missing_or_damaged_data_is_refused(monkeypatch, tmp_path, shift):
    folder = tmp_path / "cec_input_data" / "input_data_2022"
    folder.mkdir(parents=True)
    if shift:
        (folder / "shift_data_3.txt").write_text(shift)
    package = SimpleNamespace(origin=str(tmp_path / "__init__.py"))
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: package)
    with pytest.raises(suites.InputError, match=r"shift_data_3.txt .* --force-reinstall minionpy"):
        suites.get("cec2022/f3")


def test_the_data_is_read_without_importing_minionpy():
    code = "import sys, suites; suites.get('cec2017/f30'); assert 'minionpy' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
