import math

import pytest

import analysis
from analysis.stored.results import load
from analysis.summaries import mean_ranks
from harness import cli
from tests.analysis.made_up import Report, ladder, problem, write

pytestmark = pytest.mark.usefixtures("without_figures")

RUNS = [
    {"trace_f": [1.0, 1e-9, 0.0], "first_success": 60},
    {"trace_f": [5.0, 0.5, 1e-9], "first_success": 700},
    {"trace_f": [9.0, 3.0, 0.25]},
    {"trace_f": [0.5, 0.5, 0.5], "trace_violation": [2.0, 1.0, 0.0]},
]


def figures(*names, **options):
    found = Report(write("out", {"a": [RUNS]}), **options)
    return found.said, [found.figures("a")[name] for name in names]


def test_as_the_sweep_ran():
    said, found = figures("mean", "success_rate", "sp", "ert", "cpu_seconds")
    assert found == [0.1875, 50, 760, 1380, 0.5]
    assert "trace" not in said


def test_without_a_floor():
    assert figures("mean", floor=0)[1] == [0.1875 + 2.5e-10]


@pytest.mark.parametrize("threshold", [0.5, {"Suite/F1": 0.5, "*": 9}])
def test_another_threshold_is_read_from_the_traces(threshold):
    said, found = figures("success_rate", "sp", threshold=threshold)
    assert found == [100, (100 + 100 + 1000 + 1000) / 4]
    assert "not exact" in said


@pytest.mark.parametrize(("budget", "exact"), [("10%", True), (100, True), ("5e2", False)])
def test_a_smaller_budget(budget, exact):
    names = "mean", "feasible_share", "success_rate", "ert", "cpu_seconds"
    said, found = figures(*names, budget=budget)
    assert found == [pytest.approx(3.5 / 3), 75, 25, 360, None]
    assert "from their traces" in said
    assert ("not exact, but of the last point before it, on suite/f1 (at 100)" in said) != exact


def test_a_smaller_budget_of_a_maximised_problem():
    write("out", {"a": [[{"trace_f": [1.0, 4.0, 9.0]}]]}, [problem("f", maximise=True, optimum=9)])
    assert Report("out", budget="10%").figures("a", "f")["mean"] == 5


def test_a_run_that_stopped_early_keeps_its_result():
    early = {"trace_evaluations": [10, 40], "trace_f": [3.0, 2.0], "evaluations": 40}
    found = Report(write("out", {"a": [[early, 1.0]]}), budget=100)
    assert found.figures("a")["mean"] == 6
    assert "stopped before their budget" in found.said


def test_a_problem_keeps_its_own_floor():
    records = [problem("gears", floor=1e-20), problem("f")]
    write("out", {"a": [[3e-12], [3e-12]], "b": [[2e-11], [2e-11]]}, records)
    found = Report("out")
    assert found.ranks == mean_ranks(load("out")) == {"a": 1.25, "b": 1.75}
    assert "Errors below 1e-08 (1e-20 on gears) count as 0" in found.text
    assert Report("out", floor=1e-8).ranks == {"a": 1.5, "b": 1.5}


def test_each_run_is_measured_from_the_optimum_of_its_instance():
    record = problem("f", optimum=10.0, instances=(1, 7), optima=(10.0, -50.0))
    runs = [{"trace_f": [optimum + gap for gap in (9, 4, 1)]} for optimum in (10.0, -50.0, 10.0)]
    write("out", {"a": [runs]}, [record])
    found = Report("out", budget="10%")
    assert (found.figures("a", "f")["best"], found.figures("a", "f")["worst"]) == (4, 4)
    assert "1 and 7" in found.text


def test_the_level_decides_the_verdicts():
    write("out", ladder("abc", problems=10))
    assert "significantly better than b and c" in Report("out").said
    assert "not significantly different from b" in Report("out", alpha=0.01).said


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"control": "bb"}, "did you mean 'b'"),
        ({"budget": "0%"}, "a share such as 10%"),
        ({"budget": "half"}, "a share such as 10%"),
        ({"budget": 2000}, "was run for 1,000 evaluations"),
        ({"floor": -1}, "at least 0"),
        ({"threshold": math.nan}, "at least 0"),
        ({"threshold": {"suite/g1": 1}}, "did you mean 'suite/f1'"),
        ({"alpha": 5}, "a level"),
        ({"maximise": True}, "tables alone"),
        ({"quoted": "error"}, "no source is a table"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(analysis.InputError, match=message):
        analysis.report(write("out", ladder("ab")), **options)


def test_the_command_passes_its_options_on(capsys):
    write("out", ladder("ab"))
    flags = "--control B --budget 10% --threshold 1 --threshold suite/f2=30 --floor 0 --alpha 0.1"
    assert cli.main(["report", "out", "--out", "there", *flags.split()]) == 0
    assert "there" in capsys.readouterr().out
    options = {"budget": "10%", "threshold": {"*": 1, "suite/f2": 30}, "floor": 0, "alpha": 0.1}
    expected = Report("out", control="b", **options)
    assert (expected.folder.parent / "there/report.html").read_text("utf-8") == expected.html
    assert cli.main(["report", "nowhere"]) == 2
    assert capsys.readouterr().err == "metasweep: nowhere does not exist\n"
