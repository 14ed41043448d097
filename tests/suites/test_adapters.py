"""Problem objects of pymoo and pygmo give the values that they give at home."""

import pickle
import subprocess
import sys
import urllib.request

import numpy as np
import pytest
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.problems import get_problem
from pymoo.problems.single.traveling_salesman import create_random_tsp_problem

import suites
from suites.adapters import as_problem


@pytest.fixture
def pygmo():
    return pytest.importorskip("pygmo")


@pytest.fixture(autouse=True)
def no_download(monkeypatch):
    asked = []
    monkeypatch.setattr(urllib.request, "urlretrieve", lambda *arguments: asked.append(arguments))
    yield
    assert not asked


def points(problem):
    return np.random.default_rng(0).uniform(problem.lower, problem.upper, (7, problem.dim))


class Plain:
    """A problem in pygmo's form, which needs no pygmo."""

    def fitness(self, x):
        values = [x.sum(), x[0] - 1, x[1] - 2]
        x[:] = 0
        return values

    def get_bounds(self):
        return [0, 0], [3, 3]

    def get_nec(self):
        return 1

    def get_nic(self):
        return 1

    def get_nix(self):
        return 1


class Mixed(ElementwiseProblem):
    def __init__(self):
        variables = {
            "size": Real(bounds=(0, 5)),
            "count": Integer(bounds=(1, 3)),
            "double": Binary(),
            "word": Choice(options=["a", "four", "ab"]),
        }
        super().__init__(vars=variables)

    def _evaluate(self, x, out):
        out["F"] = x["size"] + len(x["word"] * x["count"]) * (2 if x["double"] is True else 1)


class Table(ElementwiseProblem):
    def _evaluate(self, x, out):
        out["F"] = np.array([5.0, 7.0, 9.0])[x].sum()


def test_ours_is_unchanged_and_other_things_are_none(pygmo):
    ours = suites.get("zdt/zdt1")
    assert as_problem(ours) is ours
    for thing in (None, 3, len, Plain, Mixed, pygmo.rosenbrock, pygmo.de(), pygmo):
        assert as_problem(thing) is None


def test_neither_library_is_imported():
    code = """if True:
        import sys
        from suites.adapters import as_problem
        class Plain:
            fitness = lambda self, x: [x[0]]
            get_bounds = lambda self: ([0], [1])
        assert as_problem(3) is None and as_problem(Plain()).dim == 1
        assert not {"pymoo", "pygmo"} & set(sys.modules)
    """
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("name", ["g5", "sphere", "zdt1", "bnh", "dtlz7", "welded_beam"])
def test_pymoo_values(name):
    theirs = get_problem(name)
    problem = pickle.loads(pickle.dumps(as_problem(theirs)))
    x = points(problem)
    found, expected = problem.evaluate(x), theirs.evaluate(x, return_as_dictionary=True)

    assert (problem.id, problem.constrained) == ("problem", theirs.has_constraints())
    np.testing.assert_array_equal(found.f, expected["F"].squeeze(), strict=True)
    for part in "gh":
        none = np.empty((len(x), 0))
        np.testing.assert_array_equal(getattr(found, part), expected.get(part.upper(), none))
    assert len(problem.evaluate(x[:0]).f) == 0


def test_pymoo_front_is_known_unless_it_needs_a_download():
    f1, f2 = as_problem(get_problem("zdt2")).reference_front().T
    np.testing.assert_allclose(f2, 1 - f1**2)
    assert as_problem(get_problem("g6")).optimum == pytest.approx(-6961.81387558)
    for unknown in (get_problem("dtlz7"), get_problem("kursawe"), get_problem("dtlz2", n_obj=5)):
        assert as_problem(unknown).reference_front is None


def test_pymoo_variables_have_their_own_types():
    assert as_problem(Mixed()).evaluate([0.25, 2.8, 0.9, 1.2]).f == [24.25]
    assert as_problem(Table(n_var=2, xl=0, xu=2, vtype=int)).evaluate([0.2, 1.7]).f == [14]


def test_pymoo_problems_without_a_box_are_refused():
    with pytest.raises(suites.InputError, match="no bounds"):
        as_problem(Table(n_var=2))
    with pytest.raises(suites.InputError, match="permutations"):
        as_problem(create_random_tsp_problem(5))


@pytest.mark.parametrize("wrap", [False, True])
def test_pygmo_constraints_and_best_known(pygmo, wrap):
    theirs = pygmo.problem(pygmo.cec2006(5))
    problem = as_problem(theirs if wrap else pygmo.cec2006(5))
    x = points(problem)
    found = problem.evaluate(x)

    assert (problem.id, found.h.shape, found.g.shape) == (theirs.get_name(), (7, 3), (7, 2))
    expected = [theirs.fitness(point) for point in x]
    np.testing.assert_array_equal(np.column_stack([found.f, found.h, found.g]), expected)
    assert problem.optimum == pytest.approx(5126.4967140071)
    assert not problem.optimum_proven


def test_pygmo_infeasible_best_known_is_no_optimum(pygmo):
    assert as_problem(pygmo.cec2006(20)).optimum is None


def test_pygmo_objectives_and_integers(pygmo):
    problem = as_problem(pygmo.zdt(1, 5))
    assert problem.evaluate([0.25, 0, 0, 0, 0]).f.tolist() == [[0.25, 0.5]]
    assert as_problem(pygmo.minlp_rastrigin(2, 3)).integers == (2, 3, 4)


@pytest.mark.parametrize("wrap", [False, True])
def test_a_class_in_pygmos_form(pygmo, wrap):
    problem = as_problem(pygmo.problem(Plain()) if wrap else Plain())
    x = np.array([[1.5, 2.9]])
    assert [part.tolist() for part in problem.evaluate(x)] == [[4.5], [[1]], [[0.5]], [1.4999]]
    assert (problem.id, x.tolist()) == ("problem", [[1.5, 2.9]])


def test_a_wrong_number_of_values_is_named():
    class Short(Plain):
        def get_nic(self):
            return 2

    with pytest.raises(TypeError, match=r"declares 4 .* gave 3"):
        as_problem(Short()).evaluate([1, 1])


@pytest.mark.parametrize("constraint", [True, None, "0"])
def test_a_fitness_holds_only_numbers(constraint):
    class Mine:
        def fitness(self, x):
            return [x[0], constraint]

        def get_bounds(self):
            return [0], [1]

        def get_nic(self):
            return 1

    with pytest.raises(TypeError, match=r"is no (real )?number"):
        as_problem(Mine()).evaluate([0.5])
