import math
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import algorithms
from suites import InputError, Problem


def solved(function, lower=(-5, -5), upper=(5, 5), name="de", **options):
    problem = Problem.from_function(function, lower, upper, **options)
    return algorithms.solve(algorithms.get(name, population=20), problem, 3000, seed=1)


@pytest.mark.parametrize("name", ["de", "pso"])
def test_plain_vectorised_and_meddling_functions_give_one_run(name):
    def meddling(x):
        value = np.array([(x**2).sum()])
        x[:] = 99
        return value

    plain = solved(lambda x: (x**2).sum(), name=name)
    vectorised = solved(lambda x: (x**2).sum(axis=1), name=name, vectorised=True)
    meddling.__name__ = "<lambda>"
    assert plain.best_f == vectorised.best_f == solved(meddling, name=name).best_f < 1e-6


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("maximise", [False, True])
def test_values_that_are_not_finite_never_win(bad, maximise):
    result = solved(lambda x: bad if x[0] > 0 else x[1], maximise=maximise)
    assert result.best_x[0] <= 0
    assert result.best_f == pytest.approx(5 if maximise else -5)


@pytest.mark.parametrize("returned", [None, "1.5", [1.0, 2.0], 1j])
def test_any_other_return_names_the_problem_and_the_value(returned):
    def my_cost(x):
        return returned

    with pytest.raises(TypeError) as caught:
        solved(my_cost)
    assert "my_cost" in str(caught.value)
    assert repr(returned) in str(caught.value)


def vectorised_with_three(kind, values):
    """A problem whose three objectives or constraints are `values` of a batch."""
    function, more = {
        "objectives": (values, {"objectives": 3}),
        "counted": (lambda x: (x[:, 0], values(x)), {"inequalities": 3}),
        "separate": (lambda x: x[:, 0], {"inequalities": values}),
    }[kind]
    return Problem.from_function(function, [0] * 3, [9] * 3, vectorised=True, **more)


@pytest.mark.parametrize("kind", ["objectives", "counted", "separate"])
def test_a_column_a_point_is_refused_even_if_the_values_are_square(kind):
    x = np.arange(9.0).reshape(3, 3)
    with pytest.raises(TypeError, match=r"a row a point|one row for one point"):
        vectorised_with_three(kind, lambda x: [x[:, 0], x[:, 1], x[:, 2]]).evaluate(x)
    found = vectorised_with_three(kind, lambda x: x + 1).evaluate(x)
    assert np.array_equal(found.f if kind == "objectives" else found.g, x + 1)


def test_a_maximised_problem_keeps_its_sign():
    result = solved(lambda x: 7 - (x**2).sum(), maximise=True, optimum=7)
    assert result.best_f == pytest.approx(7)
    assert result.error == 7 - result.best_f
    assert (np.diff(result.trace_f) >= 0).all()


def test_constraints_and_integers():
    result = solved(
        lambda x: x.sum(), inequalities=lambda x: [0.5 - x[0], 1.5 - x[1]], integers=[0]
    )
    assert result.feasible
    assert result.best_x[0] == 1
    assert result.best_f == pytest.approx(2.5, abs=1e-3)


def test_equal_bounds_and_one_dimension():
    assert solved(lambda x: x[0], [2], [2]).best_f == 2


def test_reversed_bounds_are_refused():
    with pytest.raises(InputError, match="variable 1 has its lower bound 3 above its upper 2"):
        Problem.from_function(sum, [0, 3], [1, 2])


@pytest.mark.parametrize("name", ["de", "pso", "nsga-ii"])
def test_a_constraint_reads_the_simulation_of_its_own_point(name):
    last, objectives = {}, 2 if name == "nsga-ii" else 1

    def weight(x):
        last["stress"] = 1 / (x[0] + 0.01)
        return [x[0]] * objectives

    result = solved(
        weight, [0], [1], name, inequalities=lambda x: last["stress"] - 2, objectives=objectives
    )
    assert result.feasible
    assert (result.best_f if objectives == 1 else result.front_f) == pytest.approx(0.49, abs=1e-3)


def f_g_h(x):
    return x.sum(axis=-1), 1 - x, x[..., 0] - x[..., 1]


@pytest.mark.parametrize("vectorised", [False, True])
@pytest.mark.parametrize(
    ("function", "inequalities", "equalities"),
    [
        (f_g_h, 2, 1),
        (f_g_h, True, True),
        (lambda x: dict(zip("FGH", f_g_h(x), strict=True)), 2, 1),
        (lambda x: f_g_h(x)[:2], 2, lambda x: f_g_h(x)[2]),
        (lambda x: f_g_h(x)[::2], [lambda x: 1 - x[..., 0], lambda x: 1 - x[..., 1]], 1),
    ],
)
def test_one_function_may_give_constraints_too(function, inequalities, equalities, vectorised):
    options = {"inequalities": inequalities, "equalities": equalities, "vectorised": vectorised}
    x = np.array([[0.0, 3.0], [2.0, 2.0], [5.0, 1.0]])
    f, g, h, violation = Problem.from_function(function, 0, [5, 5], **options).evaluate(x)
    assert (f.tolist(), g.tolist(), h.tolist()) == ([3, 4, 6], (1 - x).tolist(), [[-3], [0], [4]])
    assert violation == pytest.approx([4, 0, 4], abs=2e-4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "say how many with `inequalities`"),
        ({"inequalities": 2}, r"not \(f, g\)"),
        ({"inequalities": 3, "equalities": 1}, "not 3 numbers"),
    ],
)
def test_constraints_that_were_not_declared_are_refused(options, message):
    with pytest.raises(TypeError, match=message):
        solved(f_g_h, **options)


@pytest.mark.parametrize(
    "returned",
    [True, [True, 1.0], (np.True_, 1), [[2.0], [False]], np.array([False, 1.5], object)],
)
def test_truth_values_are_not_constraints(returned):
    with pytest.raises(TypeError, match="a truth value is no number"):
        solved(sum, inequalities=lambda x: returned)


@pytest.mark.parametrize(
    ("returned", "expected"),
    [
        (10**20, 1e20),
        (-(10**400), -np.inf),
        (Fraction(1, 4), 0.25),
        (Decimal("1.5"), 1.5),
        (np.float32(2), 2),
        (np.ma.masked, np.nan),
        ((np.array([1.0]), Fraction(2)), [1, 2]),
    ],
)
def test_every_real_number_counts(returned, expected):
    options = {"objectives": np.size(expected), "inequalities": lambda x: returned}
    values = Problem.from_function(lambda x: returned, [0], [1], **options).evaluate([0])
    np.testing.assert_equal([values.f.ravel(), values.g[0]], [np.ravel(expected)] * 2)


@pytest.mark.parametrize("name", ["nsga-ii", "pymoo:NSGA2"])
def test_each_objective_has_its_own_direction(name):
    def front(maximise):
        options = {"objectives": 2, "maximise": maximise}
        return solved(lambda x: (x[0], x[0] ** 2), [0], [1], name, **options).front_f

    curve = front([True, False])
    assert len(curve) > 10
    assert curve[[0, -1]].ravel() == pytest.approx([1, 1, 0, 0], abs=0.01)
    assert front(np.array([False, False])) == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("integers", "expected"),
    [
        ([0, 0, 1, 1], (2, 3)),
        (np.ones(4), (0, 1, 2, 3)),
        (True, (0, 1, 2, 3)),
        ([False, True, False, False], (1,)),
        ([0, 1], (0, 1)),
        ({3}, (3,)),
        (False, ()),
    ],
)
def test_integers_are_indices_or_a_mask(integers, expected):
    assert Problem.from_function(sum, 0, [5] * 4, integers=integers).integers == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"integers": [True]}, "1 values for 2 variables"),
        ({"integers": [0, 1, 1]}, "3 values for 2 variables"),
        ({"integers": [1, 0]}, "may be a mask"),
        ({"integers": [0.5]}, "indices or a mask"),
        ({"integers": 2}, "indices or a mask"),
        ({"maximise": "min"}, "True or False"),
        ({"maximise": [-1]}, "True or False"),
        ({"maximise": [True, False]}, "2 values for 1 objectives"),
        ({"vectorised": "no"}, "True or False"),
        ({"objectives": 1.5}, "whole number"),
        ({"optimum": [0, 0]}, "one number"),
        ({"inequalities": {"type": "ineq", "fun": sum}}, "not a function"),
        ({"upper": [1, sys.float_info.max]}, "variable 1 has"),
        ({"lower": [0, -np.inf]}, "variable 1 has"),
    ],
)
def test_arguments_are_not_taken_for_something_else(options, message):
    with pytest.raises(InputError, match=message):
        solved(sum, **options)


@pytest.mark.parametrize("start", [None, (1, 3)])
def test_each_integer_is_equally_likely_at_the_start(start):
    seen = []
    problem = Problem.from_function(
        lambda x: seen.append(x[0]) or 0.0,
        [0.5],
        [3 if start is None else 9],
        integers=[0],
        start=start,
    )
    algorithms.solve(algorithms.get("de", population=6000), problem, 6000)
    values, counts = np.unique(seen, return_counts=True)
    assert values.tolist() == [1, 2, 3]
    assert counts == pytest.approx(2000, abs=150)


def test_an_all_integer_problem_gets_integers_if_it_asks_or_needs_them():
    costs, kinds = [5, 3, 1, 4], set()
    assert solved(lambda x: costs[x[0]] + costs[x[1]], 0, [3, 3], integers=[0, 1]).best_f == 2
    for integers, kind in ((True, "i"), ([0, 1], "f")):
        solved(lambda x: kinds.add(x.dtype.kind) or 0, integers=integers)
        assert kinds.pop() == kind
        assert not kinds


LIMIT, WEIGHTS, stress = 3.0, np.ones(2), 0.0


def simulate(x):
    global stress
    stress = x[0]


def within_limit(x):
    return [np.sum(x**2) - LIMIT, *(math.sin(abs(one)) for one in x)]


@pytest.mark.parametrize(
    ("constraint", "reordered"),
    [
        ((), False),
        (2, False),
        (lambda x: within_limit(x)[0], False),
        (lambda x: stress, True),
        (lambda x: WEIGHTS @ x, True),
        (lambda x: np.loadtxt("output"), True),
        ([].index, True),
    ],
)
def test_only_constraints_that_can_see_the_objective_depend_on_the_order(constraint, reordered):
    problem = Problem.from_function(simulate, 0, [1, 1], inequalities=constraint)
    assert problem.objective.reordered == reordered
