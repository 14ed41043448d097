"""Choosing problems: ranges, exclusions, instances, protocols, record points and `params`."""

import re

import numpy as np
import pytest

import algorithms
import harness
import suites
from analysis.stored.results import load
from harness.errors import InputError
from harness.sweep import libraries
from harness.sweep.plan import load_plan

MAKER = """
    import suites

    def make(dim, centre=0, scale=1):
        return suites.Problem.from_function(
            lambda x: scale * ((x - centre) ** 2).sum(), [-5] * dim, [5] * dim
        )

    def fixed(data):
        return make(2, len(data))

    def last(centre, dim):
        return make(dim, centre)

    ready = make(3)
"""


def plan(*problems, **keys):
    chosen = {"problems": list(problems)} if problems else {}
    budget = {} if "protocol" in keys else {"evaluations": 1000}
    return load_plan({"algorithms": "de"} | chosen | budget | keys)


def records(*problems, **keys):
    return [one.record for one in plan(*problems, **keys).problems]


def ids(*problems, **keys):
    return [one.id.partition("/")[2] for one in records(*problems, **keys)]


@pytest.mark.parametrize("span", ["f9-f11", "F9 to F11", "f9..f11", "f9-11", "f9 – qipso/f11"])
def test_a_range_includes_both_ends(span):
    assert ids(f"qipso/{span}") == ["f9", "f10", "f11"]


def test_problems_and_ranges_are_left_out_and_the_rest_keep_their_keys():
    entry = {"name": "qipso", "exclude": ["f2", "qipso/f4", "f6-f12"]}
    assert ids(entry) == ["f1", "f3", "f5", "f13"]
    assert ids({"name": "qipso/f1-f3", "exclude": "f2"}) == ["f1", "f3"]
    assert plan(entry).key(0, 1) == plan("qipso/f3").key(0, 0)


def test_a_suite_lacks_what_only_an_id_gives(capsys):
    assert ids({"name": "cec2020/f5-f8", "dim": 5}) == ["f5", "f8"]
    assert "cec2020/f6 at D = 5" in capsys.readouterr().err
    assert ids({"name": "cec2020/f6", "dim": 5}) == ["f6"]


def test_a_suites_problems_of_fixed_size_keep_it():
    found = records({"name": "classic/f13-f15", "dim": [10, 30]})
    assert [(one.id[8:], one.dim) for one in found] == [
        ("f13", 10),
        ("f13", 30),
        ("f14", 2),
        ("f15", 4),
    ]


def test_the_sweeps_dimension_is_for_problems_that_scale():
    found = records("qipso/f1", "cec2006/g06", {"name": "qipso/f2", "dim": 3}, dim=[4, 5])
    assert [one.dim for one in found] == [4, 5, 2, 3]


def test_runs_go_through_the_instances(desk):
    ioh = pytest.importorskip("ioh")
    entry = {"name": "bbob/f1", "dim": 2, "instances": ["1-2", 71]}
    sweep = {"algorithms": "de", "problems": [entry], "evaluations": 200, "runs": 6}
    runs = harness.run(sweep, "out", inline=True, report=False)
    (record,) = load("out").manifest.problems
    assert set(runs.problem) == {"bbob/f1"}
    for row, instance in zip(runs.itertuples(), [1, 2, 71] * 2, strict=True):
        theirs = ioh.get_problem(1, instance, 2)
        assert (record.instance_of(row.run), row.best_f) == (instance, theirs(row.best_x))
        assert row.error == row.best_f - theirs.optimum.y == row.best_f - record.optimum_of(row.run)
    assert runs.error.nunique() == 6
    assert plan(entry).runs == 3
    assert plan(entry).key(0, 0) != plan(entry | {"instances": "1-3"}).key(0, 0)


def test_the_library_that_evaluates_a_problem_is_in_its_key(monkeypatch):
    pytest.importorskip("ioh")
    before = plan("bbob/f1", "qipso/f1")
    monkeypatch.setattr(libraries, "version", lambda name: "99")
    after = plan("bbob/f1", "qipso/f1")
    assert [before.key(0, i) == after.key(0, i) for i in (0, 1)] == [False, True]
    assert after.versions()["ioh"] == "99"


def test_a_protocol_sets_all_that_the_rules_do():
    manifest = plan(protocol="CEC2022").manifest()
    assert (manifest.protocol, manifest.runs, manifest.floor) == ("cec2022", 30, 1e-8)
    assert [(one.id, one.dim, one.evaluations) for one in manifest.problems] == [
        (f"cec2022/f{number}", *size)
        for size in ((10, 200_000), (20, 1_000_000))
        for number in range(1, 13)
    ]
    assert manifest.problems[0].record_points[:4] == (200, 316, 502, 796)


def test_a_key_beside_the_protocol_wins():
    assert ids(protocol="cec2020", dim=5) == ["f1", "f2", "f3", "f4", "f5", "f8", "f9", "f10"]
    chosen = plan("cec2017/f3", protocol="cec2017", runs=2, evaluations="100*D", floor=0)
    assert (chosen.runs, chosen.floor) == (2, 0)
    assert [(one.record.dim, one.record.record_points[:3]) for one in chosen.problems] == [
        (dim, (dim, 2 * dim, 3 * dim)) for dim in (10, 30, 50, 100)
    ]
    (own,) = records("cec2006/g06", protocol="cec2017", record_points=[7])
    assert (own.evaluations, own.record_points) == (20_000, (7,))


@pytest.mark.parametrize(
    ("given", "counts"),
    [
        ([33, "2.9%", "7*D", "1e2", 5000, 33], (29, 33, 35, 100)),
        ({"every": "50*D"}, (250, 500, 750, 1000)),
        ([1, {"every": "33.35%"}], (1, 333, 667)),
    ],
)
def test_record_points_are_counts_shares_or_multiples(given, counts):
    assert records("qipso/f1", dim=5, record_points=given)[0].record_points == counts


def test_the_trace_is_exact_at_record_points(desk):
    sweep = {"algorithms": "de", "problems": "qipso/f1", "dim": 5, "evaluations": 999, "runs": 1}
    harness.run(sweep, "out", inline=True, report=False)
    row = harness.run(sweep | {"record_points": [77, 613]}, "out", inline=True, report=False).loc[0]
    trace = dict(zip(row.trace_evaluations, row.trace_f, strict=True))
    for count in (77, 613):
        cut = algorithms.solve(algorithms.get("de"), suites.get("qipso/f1", 5), count)
        assert trace[count] == cut.best_f


def test_params_reach_the_function_that_makes_a_problem(desk):
    desk.write("mine.py", MAKER)
    entry = {"name": "mine.py:make", "dim": 2, "params": {"Centre": [1, 2], "scale": 10}}
    found = plan(
        entry,
        {"name": "mine.py:fixed", "params": {"data": [["a", "b", "c"]]}},
        {"name": "mine.py:last", "params": {"centre": 1}},
        "mine.py:ready",
        dim=4,
    )
    problems = [one.recipe.build() for one in found.problems]
    assert [(one.id, one.evaluate(np.zeros(one.dim)).f[0]) for one in problems] == [
        ("make Centre=1", 20),
        ("make Centre=2", 80),
        ("fixed", 18),
        ("last", 4),
        ("ready", 0),
    ]
    entry["params"]["scale"] = 11
    assert plan(entry).key(0, 0) != found.key(0, 0)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"problems": "qipso/f1-f99"}, "end of the range 'f99'"),
        ({"problems": "design/pressure-vessel-discret"}, "'design/pressure-vessel-discrete'"),
        ({"problems": "qipso/f5-f1"}, "backwards"),
        ({"problems": {"name": "qipso", "exclude": "f14"}}, "exclude: unknown problem 'f14'"),
        ({"problems": {"name": "qipso", "exclude": "f1-f13"}}, "leaves no problem"),
        ({"problems": {"name": "qipso/f1", "instances": "1-3"}}, "has no instances"),
        ({"problems": {"name": "bbob", "instances": 15}}, "1-15 for the first 15, or [15]"),
        ({"problems": {"name": "bbob", "instances": "0-3"}}, "instances: must be at least 1"),
        ({"problems": {"name": "bbob", "instances": "1-1000000000"}}, "at most 1,000"),
        ({"problems": {"name": "qipso/f1", "params": {"a": 1}}}, "function of your own"),
        ({"problems": {"name": "mine.py:ready", "params": {"a": 1}}}, "finished problem"),
        ({"problems": {"name": "mine.py:make", "params": {"center": 1}}}, "mean 'centre'"),
        ({"problems": {"name": "mine.py:make", "params": {"centre": 1}}}, "argument: 'dim'"),
        ({"problems": "qipso/f1", "record_points": [0.02]}, "as 2%"),
        ({"problems": "qipso/f1", "record_points": ["200%"]}, "at most 100"),
        ({"problems": "qipso/f1", "record_points": {"every": 1}, "evaluations": 1e12}, "10,000"),
        ({"protocol": "cec2023"}, "protocol: unknown protocol 'cec2023'"),
        ({"protocol": "cec2022", "dim": 3}, "sweep: dim: cec2022/f1 has no dimension 3"),
        ({"protocol": "cec2022", "problems": "qipso/f1", "dim": 2}, "no budget for dimension 2"),
        ({}, "'problems' is missing"),
    ],
)
def test_what_cannot_be_meant_is_refused(desk, keys, words):
    desk.write("mine.py", MAKER)
    with pytest.raises(InputError, match=re.escape(words)):
        plan(**keys)
