"""The suites that ioh and minionpy evaluate, against the libraries themselves and their peers."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import ioh
import minionpy
import numpy as np
import pandas as pd
import pytest

import algorithms
import suites
from suites import registry
from suites.extras import require

YEARS = (2014, 2017, 2019, 2020, 2022)
SUITES = ["bbob", *(f"cec{year}" for year in YEARS)]
NOT_AT_THE_SHIFT = {"cec2017/f9", "cec2019/f1", "cec2019/f2", "cec2019/f3", "cec2020/f4"}


def points(problem, count=4):
    return np.random.default_rng(0).uniform(problem.lower, problem.upper, (count, problem.dim))


@pytest.mark.parametrize("year", YEARS)
def test_every_dimension_gives_minionpys_values_and_optimum(year):
    for number, entry in enumerate(registry.entries(f"cec{year}"), 1):
        for dim in entry.dimensions.only:
            problem = entry.problem(dim)
            x = points(problem)
            found = problem.evaluate(x).f
            # Another function in between makes the library read its data again.
            minionpy.CEC2022Functions(1, 2)([[0.0, 0.0]])
            theirs = getattr(minionpy, f"CEC{year}Functions")(number, dim)

            assert found.tolist() == theirs(x.tolist())
            assert (found > problem.optimum).all()
            assert (problem.optimum_x is None) == (entry.id in NOT_AT_THE_SHIFT)
            if problem.optimum_x is not None:
                assert theirs([problem.optimum_x])[0] == pytest.approx(problem.optimum, abs=1e-8)


@pytest.mark.parametrize("dim", [2, 10, 40])
def test_bbob_agrees_with_cocos_code_in_minionpy(dim):
    for number, entry in enumerate(registry.entries("bbob"), 1):
        problem = entry.problem(dim)
        x = np.vstack([points(problem), problem.optimum_x])
        expected = minionpy.BBOB2009Problem(number, dim)(x.tolist())
        np.testing.assert_allclose(problem.evaluate(x).f, expected, 1e-9)
        assert problem.optimum == pytest.approx(expected[-1], abs=1e-8)


def test_cec2014_agrees_with_pygmo():
    pygmo = pytest.importorskip("pygmo")
    for number, entry in enumerate(registry.entries("cec2014"), 1):
        problem, peer = entry.problem(10), pygmo.problem(pygmo.cec2014(number, 10))
        x = points(problem)
        np.testing.assert_allclose(problem.evaluate(x).f, [peer.fitness(p)[0] for p in x], 1e-9)


def test_years_do_not_take_each_others_data():
    problems = [suites.get(f"cec{year}/f5", 10) for year in YEARS] * 20

    def error(problem):
        return problem.evaluate(problem.optimum_x).f[0] - problem.optimum

    assert max(map(error, problems)) < 1e-8
    with ThreadPoolExecutor(3) as pool:
        assert max(pool.map(error, problems)) < 1e-8


@pytest.mark.parametrize("name", ["bbob/f15", "cec2017/f5"])
def test_a_run_is_the_same_after_pickling_and_other_use_of_the_library(name):
    problem, de = suites.get(name, 10), algorithms.get("de")
    first = algorithms.solve(de, problem, 500).best_f
    for number in (1, 5):
        minionpy.CEC2014Functions(number, 10)([[0.0] * 10])
    ioh.get_problem(15, 2, 10)([0.0] * 10)

    assert algorithms.solve(de, problem, 500).best_f == first
    assert algorithms.solve(de, pickle.loads(pickle.dumps(problem)), 500).best_f == first
    assert problem.evaluate(np.empty((0, 10))).f.shape == (0,)


def test_a_dimension_without_data_is_refused():
    with pytest.raises(suites.InputError, match="it has 10, 30, 50, 100"):
        suites.get("cec2017/f29", 20)


def test_missing_data_is_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(minionpy, "__file__", str(tmp_path / "__init__.py"))
    with pytest.raises(suites.InputError, match="force-reinstall minionpy"):
        suites.get("cec2022/f1")


@pytest.mark.parametrize(("name", "library"), [("bbob/f1", "ioh"), ("cec2020/f1", "minionpy")])
def test_a_missing_library_is_refused_with_the_command(monkeypatch, name, library):
    suites.get(name)
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(suites.InputError, match=f"not installed; run `pip install {library}`"):
        suites.get(name)


def test_a_broken_library_is_not_called_missing(monkeypatch, tmp_path):
    (tmp_path / "broken_library.py").write_text("import its_dependency")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(suites.InputError, match=r"cannot be imported .*its_dependency"):
        require("broken_library", "broken-library")


def test_listing_imports_no_library():
    code = f"""if True:
        import sys
        from suites import registry
        assert [len(registry.entries(suite)) for suite in {SUITES}] == [24, 30, 30, 10, 10, 12]
        assert not {{"ioh", "minionpy"}} & set(sys.modules)
    """
    subprocess.run([sys.executable, "-c", code], check=True)


def test_de_sweeps_all_of_them(desk):
    desk.write("sweep.yaml", f"{{algorithms: [de], problems: {SUITES}, runs: 2, evaluations: 200}}")
    desk.metasweep("run", "sweep.yaml", "--out", "out", "--inline", "--no-report")
    runs = pd.read_parquet("out/runs")

    assert (runs.status == "ok").sum() == len(runs) == 2 * 116
    for row in runs.itertuples():
        problem = suites.get(row.problem, row.dim)
        assert problem.evaluate(row.best_x).f[0] == row.best_f
        assert row.error == row.best_f - problem.optimum >= 0
