"""Algorithms and problems as objects, as a notebook's cells or a script make them."""

import os
import pickle
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

import algorithms
import harness
import suites
from harness.errors import InputError
from harness.sweep.plan import load_plan
from harness.sweep.solver import Solver
from tests.harness.sweeps import assert_same_runs, stored_runs

pytestmark = pytest.mark.usefixtures("desk")

CELL = """
import functools, random
from dataclasses import dataclass
from numpy.random import normal
import numba, numpy as np, pandas as pd
import algorithms, suites

SCALE, NAMES, unused = 2, {"a", "b", "c"}, 0
data = np.arange(5000.0)
table = pd.DataFrame({"weight": [1.5, 2.5]})
rng = np.random.default_rng(3)

@functools.cache
def offset():
    return 10

@numba.njit
def never_called(x):
    return x * 4

class Model:
    power = 2

    def __init__(self, centre):
        self.centre = centre

    @property
    def floor(self):
        return 0.25

    def cost(self, x, bias=0.5):
        noise = normal() + rng.random() + random.random()
        known = data[2500] + table.weight[0] + len(NAMES) + offset() + bool(never_called)
        return SCALE * ((x - self.centre) ** self.power).sum() + bias + known + self.floor + noise

@dataclass(frozen=True)
class Guess(algorithms.Algorithm):
    batch: int = 5

    def search(self, run):
        while True:
            run.evaluate(run.sample(self.batch) * 0.75 * rng.random())

mine = suites.Problem.from_function(Model(0.125).cost, [0, 0], [1, 1])
sweep = {"algorithms": [Guess()], "problems": [mine], "runs": 2, "evaluations": 20}
"""


def cell(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    return scope


def key(sweep):
    return load_plan(sweep).key(0, 0)


def run(sweep, out="out"):
    return harness.run(sweep, out, inline=True, report=False)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("= 2, {", "= 3, {"),
        ('"c"}', '"c", "d"}'),
        ("5000.0)", "5000.0); data[2500] = 0"),
        ("1.5", "1.25"),
        ("rng(3)", "rng(4)"),
        ("return 10", "return 11"),
        ("x * 4", "x * 5"),
        ("power = 2", "power = 4"),
        ("0.25", "0.375"),
        ("bias=0.5", "bias=1"),
        ("+ bias", "- bias"),
        ("0.125", "0.5"),
        ("int = 5", "int = 4"),
        ("0.75", "0.5"),
        ("[1, 1])", "[1, 1], inequalities=lambda x: x[0] - 1)"),
    ],
)
def test_every_edit_gives_another_key(old, new):
    assert old in CELL
    edited, first, again = (key(cell(one)["sweep"]) for one in (CELL.replace(old, new), CELL, CELL))
    assert edited != first == again


def test_an_unchanged_cell_is_not_run_again(capsys):
    scope = cell(CELL)
    first = run(scope["sweep"])
    assert (first.algorithm[0], first.problem[0], first.best_f.nunique()) == ("Guess", "cost", 2)
    for sweep in (scope["sweep"], cell("# A comment.\n\n" + CELL.replace("}, 0", "}, 1"))["sweep"]):
        assert run(sweep).seconds.equals(first.seconds)
    scope["SCALE"] = 1000
    assert (run(scope["sweep"]).best_f != first.best_f).all()


@pytest.mark.parametrize(("inner", "outer"), [("@cache", ""), ("@njit", "@njit")])
def test_a_function_that_kept_an_old_value_is_renewed(inner, outer):
    source = f"{inner}\ndef height(): return HEIGHT\n{outer}\ndef f(x): return height()"
    scope = cell(f"from functools import cache\nfrom numba import njit\n{source}")
    problem = suites.Problem.from_function(scope["f"], [0], [1])
    for height in (1.0, 2.0):
        scope["HEIGHT"] = height
        sweep = {"algorithms": "de", "problems": problem, "runs": 1, "evaluations": 100}
        assert run(sweep).best_f[0] == height


def test_a_copy_gives_the_runs_of_the_object_itself():
    plan = load_plan(cell(CELL)["sweep"])
    here = [Solver(plan).prepare(0, 0, run)().best_f for run in (0, 1)]
    there = Solver(pickle.loads(pickle.dumps(plan)))
    assert [there.prepare(0, 0, run)().best_f for run in (1, 0)] == here[::-1]


@pytest.mark.slow
def test_a_script_gives_the_same_rows_on_workers_and_resumes_in_a_new_process(desk):
    desk.write("helper.py", "def lift(x): return 7")
    desk.write("lazy.py", "LIFT = 8")
    more = """
        import harness, helper, sys

        def make(dim, shape):
            def f(x):
                import lazy
                return shape(x).sum() + helper.lift(x) + lazy.LIFT
            return suites.Problem.from_function(f, [0] * dim, [1] * dim)

        sweep["problems"] += [
            {"name": make, "dim": 2, "params": {"shape": lambda x: x * SCALE}},
            suites.get("qipso/f9", 3),
        ]
        sweep["algorithms"].append({"name": Guess, "label": "G", "params": {"batch": [2, 3]}})
        for out in sys.argv[1:]:
            where = {"inline": {"inline": True}, "ray": {"address": "local"}}.get(out, {})
            harness.run(sweep, out, report=False, **where)
    """
    script = desk.write("code/main.py", CELL + textwrap.dedent(more))
    for name in ("helper.py", "lazy.py"):
        Path(name).rename(f"code/{name}")

    def start(*outs, seed):
        environment = os.environ | {"PYTHONHASHSEED": seed}
        command = [sys.executable, script, *outs]
        return desk.finish(
            subprocess.Popen(command, env=environment, text=True, stdout=-1, stderr=-1)
        )

    start("inline", "workers", "ray", seed="1")
    assert (stored_runs("inline").status == "ok").sum() == 18
    assert_same_runs("inline", "workers")
    assert_same_runs("inline", "ray")
    assert "18 stored, 0 to do" in start("inline", seed="2")
    desk.write("code/lazy.py", "LIFT = 80")
    assert "12 stored, 6 to do" in start("inline", seed="2")


def test_a_built_in_algorithm_is_the_same_as_an_object_and_by_name():
    sweep = {"problems": "qipso/f1", "evaluations": 100}
    named = {"name": "de", "params": {"population": 10, "cr": 0.5}}
    for entry in (
        algorithms.get("de", population=10, cr=0.5),
        {"name": algorithms.get("de", population=10), "params": {"CR": 0.5}},
    ):
        plan = load_plan(sweep | {"algorithms": [entry]})
        assert (plan.key(0, 0), plan.has_user_code) == (key(sweep | {"algorithms": named}), False)


def test_a_sweeps_row_is_what_solve_gives():
    problem = suites.Problem.from_function(lambda x: (x**2).sum(), [-5] * 2, [5] * 2)
    runs = run({"algorithms": "de", "problems": problem, "runs": 1, "evaluations": 200})
    assert runs.best_f[0] == algorithms.solve(algorithms.get("de"), problem, 200).best_f


def test_a_function_among_the_params_is_in_the_key(desk):
    desk.write("p.py", "import suites\nmake = lambda f: suites.Problem.from_function(f, [0], [1])")
    sweep = {"algorithms": "de", "evaluations": 100}
    keys = {
        key(sweep | {"problems": {"name": "p.py:make", "params": {"f": f}}})
        for f in (lambda x: 1, lambda x: 1, lambda x: 2, np.sum)
    }
    assert len(keys) == 3


@pytest.mark.parametrize("use", ["lock and 1", "eval('1')"])
def test_what_cannot_be_hashed_runs_inline_and_is_never_taken_for_done(capsys, use):
    scope = cell(f"import threading\nlock = threading.Lock()\ndef f(x): return {use}")
    problem = suites.Problem.from_function(scope["f"], [0], [1])
    sweep = {"algorithms": "de", "problems": problem, "runs": 1, "evaluations": 100}
    assert run(sweep).key[0] != run(sweep).key[0]
    assert "An edit to f cannot be seen" in capsys.readouterr().err
    if "lock" in use:
        with pytest.raises(InputError, match=r"f cannot be sent to workers.*lock.*inline=True"):
            harness.run(sweep, "other")
        assert not Path("other").exists()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"problems": lambda x: 0}, "see Problem.from_function"),
        ({"problems": "__main__:mine"}, "the object mine itself"),
        ({"algorithms": suites.get("qipso/f1")}, "not a subclass of algorithms.Algorithm"),
        ({"algorithms": algorithms.get("de", population=10**9)}, "population"),
    ],
)
def test_what_cannot_work_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        load_plan({"algorithms": "de", "problems": "qipso/f1", "evaluations": 100} | keys)
