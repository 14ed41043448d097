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


def points(problem, count=4):
    return np.random.default_rng(0).uniform(problem.lower, problem.upper, (count, problem.dim))


def test_cec2019_gives_minionpys_values_and_optimum():
    for number, entry in enumerate(registry.entries("cec2019"), 1):
        problem = entry.problem()
        x = points(problem)
        found = problem.evaluate(x).f
        # Another function in between makes the library read its data again.
        minionpy.CEC2022Functions(1, 2)([[0.0, 0.0]])
        theirs = minionpy.CEC2019Functions(number, problem.dim)

        assert found.tolist() == theirs(x.tolist())
        assert (found > problem.optimum).all()
        assert (problem.optimum_x is None) == (number <= 3)
        if problem.optimum_x is not None:
            assert theirs([problem.optimum_x])[0] == pytest.approx(problem.optimum, abs=1e-9)


@pytest.mark.parametrize("dim", [2, 10, 40])
def test_bbob_agrees_with_cocos_code_in_minionpy(dim):
    for number, entry in enumerate(registry.entries("bbob"), 1):
        problem = entry.problem(dim)
        x = np.vstack([points(problem), problem.optimum_x])
        expected = minionpy.BBOB2009Problem(number, dim)(x.tolist())
        np.testing.assert_allclose(problem.evaluate(x).f, expected, 1e-9)
        assert problem.optimum == pytest.approx(expected[-1], abs=1e-8)


def test_a_bbob_instance_has_the_functions_id_and_an_optimum_of_its_own():
    # COCO's optimal values of f1 in its first five instances.
    for instance, optimum in enumerate([79.48, 394.48, -247.11, -152.04, -25.25], 1):
        problem = pickle.loads(pickle.dumps(suites.get("bbob/f1", 5, instance=instance)))
        assert (problem.id, problem.optimum) == ("bbob/f1", optimum)
        assert problem.evaluate(problem.optimum_x).f[0] == optimum
    assert suites.get("bbob/f1").optimum == 79.48


@pytest.mark.parametrize(
    ("name", "instance"),
    [("bbob/f1", 0), ("bbob/f1", 1.5), ("bbob/f1", True), ("bbob/f1", 10**6), ("qipso/f1", 1)],
)
def test_an_instance_that_does_not_exist_is_refused(name, instance):
    with pytest.raises(suites.InputError, match=f"{name} has no instance"):
        suites.get(name, instance=instance)


def test_functions_do_not_take_each_others_data():
    problems = [suites.get(f"cec2019/f{number}") for number in (4, 5, 6)] * 20

    def error(problem):
        return problem.evaluate(problem.optimum_x).f[0] - problem.optimum

    assert max(map(error, problems)) < 1e-8
    with ThreadPoolExecutor(3) as pool:
        assert max(pool.map(error, problems)) < 1e-8


@pytest.mark.parametrize("name", ["bbob/f15", "cec2019/f5"])
def test_a_run_is_the_same_after_pickling_and_other_use_of_the_library(name):
    problem, de = suites.get(name, 10), algorithms.get("de")
    first = algorithms.solve(de, problem, 500).best_f
    for number in (1, 5):
        minionpy.CEC2014Functions(number, 10)([[0.0] * 10])
    ioh.get_problem(15, 2, 10)([0.0] * 10)

    assert algorithms.solve(de, problem, 500).best_f == first
    assert algorithms.solve(de, pickle.loads(pickle.dumps(problem)), 500).best_f == first
    assert problem.evaluate(np.empty((0, 10))).f.shape == (0,)


@pytest.mark.parametrize(
    ("name", "library"),
    [("bbob/f1", "ioh"), ("cec2019/f4", "minionpy"), ("cec2020/f1", "minionpy")],
)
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
    code = """if True:
        import sys
        from suites import registry
        assert [len(registry.entries(suite)) for suite in ("bbob", "cec2019")] == [24, 10]
        assert not {"ioh", "minionpy"} & set(sys.modules)
    """
    subprocess.run([sys.executable, "-c", code], check=True)


def test_de_sweeps_all_of_them(desk):
    sweep = "{algorithms: [de], problems: [bbob, cec2019], runs: 2, evaluations: 200}"
    desk.write("sweep.yaml", sweep)
    desk.metasweep("run", "sweep.yaml", "--out", "out", "--inline", "--no-report")
    runs = pd.read_parquet("out/runs")

    assert (runs.status == "ok").sum() == len(runs) == 2 * 34
    for row in runs.itertuples():
        problem = suites.get(row.problem, row.dim)
        assert problem.evaluate(row.best_x).f[0] == row.best_f
        assert row.error == row.best_f - problem.optimum >= 0
