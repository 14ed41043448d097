"""Problem objects of pymoo and pygmo, named in a sweep."""

import pickle

import pytest

from harness.errors import InputError
from harness.sweep.plan import load_plan


def built(name, **keys):
    sweep = {"algorithms": ["de"], "problems": [{"name": name, **keys}], "evaluations": 100}
    return load_plan(sweep).problems[0].recipe.build()


def test_pymoo_object_or_class(desk):
    pytest.importorskip("pymoo")
    desk.write(
        "mine.py",
        """
        from pymoo.problems.single import Rastrigin

        class Callable(Rastrigin):
            def __call__(self, x):
                raise AssertionError("this is a problem, not a maker of problems")

        thing = Callable(3)
        """,
    )
    for name, dim in (("thing", 3), ("Rastrigin", 4)):
        problem = built(f"mine.py:{name}", dim=dim)
        assert (problem.id, problem.dim) == (name, dim)
        assert problem.evaluate([1] * dim).f[0] == pytest.approx(dim)
    with pytest.raises(InputError, match="has dimension 3, not 5"):
        built("mine.py:thing", dim=5)
    with pytest.raises(InputError, match="nor a function that makes one for the entry's `dim`"):
        built("mine.py:Rastrigin")


def test_pygmo_object(desk):
    pytest.importorskip("pygmo")
    desk.write("mine.py", "import pygmo\nthing = pygmo.rosenbrock(4)")
    assert built("mine.py:thing").evaluate([0] * 4).f[0] == 3
    assert built("mine.py:thing", shift=1).evaluate([0] * 4).f[0] != 3


def test_a_librarys_object_itself_can_be_sent_to_workers():
    pygmo = pytest.importorskip("pygmo")
    plan = load_plan({"algorithms": "de", "problems": pygmo.rosenbrock(4), "evaluations": 100})
    sent = pickle.loads(pickle.dumps(plan))
    assert sent.problems[0].recipe.build().evaluate([0] * 4).f[0] == 3
