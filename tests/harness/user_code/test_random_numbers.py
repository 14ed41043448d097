"""A user's code draws the same numbers in every process, and other ones in every run."""

import random

import numpy as np
import pytest

import harness
from harness.sweep.plan import load_plan
from tests.harness.sweeps import assert_same_runs, stored_runs

OWN = """
    import random
    import numpy as np
    import suites
    from algorithms import Algorithm

    data = np.random.rand() + random.random() + np.random.default_rng().random()
    np.random.seed(42)
    rng, own = np.random.default_rng(42), random.Random(42)

    class Global(Algorithm):
        def search(self, run):
            while True:
                run.evaluate(np.random.rand(5, run.dim) * random.random())

    class Kept(Algorithm):
        def search(self, run):
            while True:
                run.evaluate(rng.random((5, run.dim)) * own.random())

    def noisy(x):
        return data + x.sum() + np.random.normal() + random.random() + rng.random()

    def make(dim):
        centre, noise = np.random.rand(dim) + rng.random(dim), np.random.RandomState(1)
        f = lambda x: abs(x - centre).sum() + noise.rand()
        return suites.Problem.from_function(f, [0] * dim, [1] * dim)

    mine = suites.Problem.from_function(noisy, [0, 0], [1, 1])
"""
SWEEP = {
    "algorithms": ["own.py:Global", "own.py:Kept"],
    "problems": ["own.py:mine", {"name": "own.py:make", "dim": [2, 3]}],
    "evaluations": 20,
    "runs": 4,
}


def run(out, **keys):
    return harness.run(SWEEP | keys, out, inline=True, report=False)


def test_rows_are_equal_inline_on_two_workers_and_in_a_sweep_that_grew(desk):
    desk.write("own.py", OWN)
    np.random.seed(1)
    random.seed(1)
    runs = run("inline")
    assert (np.random.rand(), random.random()) == (
        np.random.RandomState(1).rand(),
        random.Random(1).random(),
    )
    assert runs.best_f.nunique() == runs.best_x.map(tuple).nunique() == 24

    run("grown", runs=2, algorithms="own.py:Kept", problems={"name": "own.py:make", "dim": 3})
    first = set(stored_runs("grown").seconds)
    assert first <= set(run("grown").seconds)
    assert_same_runs("inline", "grown")

    harness.run(SWEEP, "workers", workers=2, report=False)
    assert_same_runs("inline", "workers")


@pytest.mark.slow
def test_rows_are_equal_on_ray(desk):
    desk.write("own.py", OWN)
    run("inline")
    harness.run(SWEEP, "ray", workers=2, address="local", report=False)
    assert_same_runs("inline", "ray")


def test_a_library_that_draws_as_it_loads_changes_nothing(desk, monkeypatch):
    desk.write("site-packages/drawing.py", "import numpy as np\nnp.random.rand()")
    monkeypatch.syspath_prepend(desk.folder / "site-packages")
    desk.write("own.py", "    import drawing" + OWN)
    assert run("first", runs=1).best_f.equals(run("second", runs=1).best_f)


@pytest.mark.parametrize(
    ("head", "value", "changed"),
    [
        ("", "x[0]", False),
        ("np.random.seed(0); a = np.random.rand()", "a", False),
        ("rng = np.random.default_rng(0); a = rng.random()", "a", False),
        ("", "np.random.seed(0) or np.random.rand()", False),
        ("def unused(): return np.random.rand()", "x[0]", False),
        ("a = np.random.rand(10**6)[0]", "a", True),
        ("a = np.random.default_rng().random()", "a", True),
        ("from random import gauss", "gauss(0, 1)", True),
        ("np.random.seed(0)", "np.random.rand()", True),
        ("rng = np.random.default_rng(0)", "rng.random()", True),
    ],
)
def test_only_code_that_the_seeding_changes_gets_a_mark_in_its_key(desk, head, value, changed):
    problem = f"mine = suites.Problem.from_function(lambda x: {value}, [0], [1])"
    desk.write("own.py", f"import numpy as np, suites\n{head}\n{problem}")
    plan = load_plan({"algorithms": "de", "problems": "own.py:mine", "evaluations": 100})
    assert bool(plan.problems[0].recipe.code.marks) == changed
