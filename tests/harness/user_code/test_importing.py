"""A user's file is imported as under plain Python, and all that it imports is in the key."""

import pickle
import statistics
import subprocess
import sys
import textwrap

import pytest

import harness
from harness.errors import InputError
from harness.sweep.plan import load_plan

PROBLEM = "\nimport suites\nmine = suites.Problem.from_function(lambda x: {}, [0], [1])\n"
ADD_LIB = "import sys, pathlib\nsys.path.{}str(pathlib.Path(__file__).parent / {!r}))\n"
GUESS = """
from algorithms import Algorithm

class Guess(Algorithm):
    def search(self, run):
        {}
        run.evaluate(run.sample(count))
"""


def sweep(problems="p.py:mine", algorithms="random-search"):
    return {"algorithms": algorithms, "problems": problems, "runs": 1, "evaluations": 4}


def run(*arguments, **keys):
    runs = harness.run(sweep(*arguments, **keys), "out", inline=True, report=False)
    assert (runs.status == "ok").all(), runs.failure.dropna().tolist()
    return runs


def key(*arguments):
    return load_plan(sweep(*arguments)).key(0, 0)


@pytest.mark.parametrize(
    ("file", "head", "value"),
    [
        ("model.py", "import model", "model.HEIGHT"),
        ("lib/model.py", "from lib import model", "model.HEIGHT"),
        ("lib/model.py", ADD_LIB.format("append(", "lib") + "from model import HEIGHT", "HEIGHT"),
        (
            "../common/model.py",
            ADD_LIB.format("insert(0, ", "../common") + "import model",
            "model.HEIGHT",
        ),
        (
            "lib/model.py",
            ADD_LIB.format("append(", "lib") + "def f():\n import model\n return model.HEIGHT",
            "f()",
        ),
        (
            "lib/model.py",
            "import sys\ndef f():\n sys.path.append('own/lib')\n"
            " import model\n return model.HEIGHT",
            "f()",
        ),
        ("model.py", "import importlib\nm = importlib.import_module('ledom'[::-1])", "m.HEIGHT"),
        (
            "model_a.py",
            "from importlib import import_module\nv = 'a'",
            "import_module(f'model_{v}').HEIGHT",
        ),
        ("lib/model.py", "import runpy\nm = runpy.run_path('own/lib/model.py')", "m['HEIGHT']"),
        (
            "model.py",
            "from importlib import util\n"
            "s = util.spec_from_file_location('m', 'own/mod' + 'el.py')\n"
            "m = util.module_from_spec(s)\ns.loader.exec_module(m)",
            "m.HEIGHT",
        ),
    ],
    ids=lambda value: "",
)
def test_an_edit_to_whatever_is_imported_redoes_the_runs(desk, capsys, file, head, value):
    desk.write("own/p.py", head + PROBLEM.format(value))
    for height in (1, 2):
        desk.write(f"own/{file}", f"HEIGHT = {height}")
        assert run("own/p.py:mine").best_f[0] == height
    desk.write("own/plots.py", "")
    run("own/p.py:mine")
    news = capsys.readouterr().err
    assert "1 stored, 0 to do" in news
    assert "will not be noticed" not in news


def test_an_import_that_nothing_foretells_is_named(desk, capsys):
    desk.write("model.py", "HEIGHT = 1")
    desk.write("p.py", PROBLEM.format("__import__('ledom'[::-1]).HEIGHT"))
    run()
    assert "model.py was imported during a run" in capsys.readouterr().err


def test_a_module_counts_for_each_file_that_imports_it(desk):
    head = ADD_LIB.format("append(", "lib") + "import model\n"
    desk.write("lib/model.py", "HEIGHT = 1")
    desk.write("a.py", head + GUESS.format("count = 1"))
    desk.write("p.py", head + PROBLEM.format("model.HEIGHT"))
    assert load_plan(sweep(algorithms=["a.py:Guess", "random-search"])).key(1, 0) == key()


def test_what_a_function_imports_as_it_makes_a_problem_is_in_the_key(desk):
    maker = "def make(name):\n global m\n m = __import__(name)\n return mine"
    desk.write("p.py", maker + PROBLEM.format("m.HEIGHT"))
    for height in (1, 2):
        desk.write("model.py", f"HEIGHT = {height}")
        assert run({"name": "p.py:make", "params": {"name": "model"}}).best_f[0] == height


@pytest.mark.parametrize("file", ["statistics.py", "optproblems/__init__.py", "lib/statistics.py"])
def test_the_module_beside_the_file_wins_there_and_nowhere_else(desk, file):
    name = "optproblems" if "opt" in file else "statistics"
    desk.write(file, "def mean(x): return 1000")
    head = ADD_LIB.format("insert(0, ", "lib") + f"import {name}"
    desk.write("p.py", head + PROBLEM.format(f"{name}.mean(x)"))
    path = list(sys.path)
    assert run(["p.py:mine", {"name": "cec2005/f1", "dim": 10}]).best_f[0] == 1000
    assert (sys.modules["statistics"], sys.path) == (statistics, path)
    assert "p" not in sys.modules


def test_a_stray_file_that_lacks_what_is_asked_hides_nothing(desk):
    desk.write("statistics.py", "def table(): pass")
    desk.write("p.py", "import statistics" + PROBLEM.format("statistics.mean([1, 3])"))
    assert run().best_f[0] == 2


@pytest.mark.parametrize("head", ["import older", "older = __import__('redlo'[::-1])"])
def test_the_callers_older_copy_of_a_module_is_neither_used_nor_replaced(desk, monkeypatch, head):
    monkeypatch.syspath_prepend(desk.folder)
    desk.write("older.py", "HEIGHT = 1")
    desk.write("p.py", head + PROBLEM.format("older.HEIGHT"))
    older = __import__("older")
    desk.write("older.py", "HEIGHT = 2")
    assert run().best_f[0] == 2
    assert sys.modules.pop("older") is older


def test_two_folders_may_use_the_same_names(desk):
    lazy = "def f():\n import model\n return model.HEIGHT"
    for height in (1, 2):
        desk.write(f"v{height}/model.py", f"HEIGHT = {height}")
        desk.write(f"v{height}/p.py", lazy + PROBLEM.format("f()"))
        desk.write(f"v{height}/a.py", "import model" + GUESS.format("count = model.HEIGHT"))
    problems = [{"name": f"v{height}/p.py:mine", "label": height} for height in (1, 2)]
    runs = run(problems, ["v1/a.py:Guess", "v2/a.py:Guess"])
    assert (runs.evaluations.tolist(), runs.best_f.tolist()) == ([1, 1, 2, 2], [1, 2, 1, 2])

    desk.write("v1/a.py", GUESS.format("from model import HEIGHT as count"))
    with pytest.raises(InputError, match=r"imports model within a function.*v2.model\.py"):
        run(problems, "v1/a.py:Guess")


@pytest.mark.parametrize(
    ("file", "head"),
    [
        ("analysis.py", "from analysis import compare"),
        ("analysis.py", "import analysis\ndef f(): analysis.compare()"),
        ("algorithms/compare.py", "from algorithms.compare import compare"),
    ],
)
def test_a_module_named_like_one_of_ours_is_named(desk, file, head):
    desk.write(file, "def compare(): pass")
    desk.write("p.py", head + PROBLEM.format(0))
    with pytest.raises(InputError, match=r"p\.py takes compare from .* rename yours"):
        run()


def test_a_file_that_starts_a_sweep_as_it_is_imported_is_refused(desk):
    desk.write("p.py", PROBLEM.format(0) + f"import harness\nharness.run({sweep()})")
    with pytest.raises(InputError, match="line 5, fails to import: it starts a sweep"):
        run()


def test_a_worker_refuses_a_file_that_was_edited_meanwhile(desk):
    desk.write("p.py", PROBLEM.format(1))
    plan = pickle.loads(pickle.dumps(load_plan(sweep())))
    desk.write("p.py", PROBLEM.format(2))
    assert plan.problems[0].recipe.build().evaluate([0]).f[0] == 1
    load_plan(sweep())
    with pytest.raises(ValueError, match="changed during the sweep"):
        plan.problems[0].recipe.build()


def test_the_packages_that_a_file_imports_are_recorded(desk):
    desk.write("p.py", "import json, yaml, scipy.special" + PROBLEM.format(0))
    assert set(load_plan(sweep()).versions()) == {"numpy", "numba", "scipy", "PyYAML"}


@pytest.mark.slow
@pytest.mark.parametrize("file", ["p.py", "analysis.py"])
@pytest.mark.parametrize(
    "pool",
    [
        "multiprocessing.get_context('spawn').Pool(1).apply(height)",
        "joblib.Parallel(2)([joblib.delayed(height)()])[0]",
    ],
    ids=["spawn", "joblib"],
)
def test_child_processes_can_import_the_file(desk, file, pool):
    pytest.importorskip("joblib")
    head = "import joblib, multiprocessing, model\ndef height(): return model.HEIGHT"
    desk.write(file, head + PROBLEM.format(pool))
    for height in (1, 20):
        desk.write("model.py", f"HEIGHT = {height}")
        one = sweep(f"{file}:mine") | {"evaluations": 1}
        assert harness.run(one, "out", inline=True, report=False).best_f[0] == height


@pytest.mark.slow
def test_numbas_cache_is_shared_with_plain_python(desk):
    head = "import numba\n@numba.njit(cache=True)\ndef f(x): return (x + 1).sum()"
    desk.write("p.py", head + PROBLEM.format("f(x)"))
    run()
    plain = "import numpy, p; p.f(numpy.zeros(1)); assert p.f.stats.cache_hits"
    subprocess.run([sys.executable, "-c", plain], check=True)


def test_numbas_cache_does_not_outlive_an_edit_to_another_module(desk):
    head = "import model, numba\n@numba.njit(cache=True)\ndef f(x): return model.HEIGHT"
    desk.write("p.py", head + PROBLEM.format("f(x)"))
    for height in (1, 2):
        desk.write("model.py", f"HEIGHT = {height}")
        assert run().best_f[0] == height


def test_classes_that_one_function_made_have_keys_of_their_own(desk):
    inner = textwrap.indent(GUESS.format("pass"), "    ")
    desk.write("a.py", f"def make(count):{inner}    return Guess\nOne, Two = make(1), make(2)")
    runs = run("qipso/f1", ["a.py:One", "a.py:Two"])
    assert (runs.evaluations.tolist(), runs.key.nunique()) == ([1, 2], 2)
