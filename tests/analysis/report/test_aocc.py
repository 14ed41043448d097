"""The check values are those of iohinspector's `get_aocc`."""

import math

import pytest

import analysis
from harness import cli
from tests.analysis.made_up import Report, infeasible, ladder, problem, write

pytestmark = [pytest.mark.usefixtures("without_figures"), pytest.mark.filterwarnings("error")]


def traced(counts, errors):
    return {"trace_evaluations": counts, "trace_f": errors, "trace_violation": [0.0] * len(counts)}


COUNTS = [1, 10, 50, 100, 200, 400, 1000]
RUNS = [
    traced(COUNTS, [100, 1, 1, 1e-3, 1e-3, 1e-9, 1e-9]),
    traced(COUNTS, [1000, 1000, 5, 5, 0.5, 0.5, 0.5]),
]


@pytest.mark.parametrize(("upper", "mean"), [(1e2, 0.48579892479403913), (1e8, 0.6770618279962745)])
def test_check_values(upper, mean):
    found = Report(write("out", {"a": [RUNS]}), aocc_bounds=(1e-8, upper))
    assert found.json["aocc"]["summary"][0]["mean"] == pytest.approx(mean, rel=1e-12)
    assert f"0 at U = {upper:g} to 1 at L = 1e-08" in found.text


def test_up_to_a_smaller_budget():
    found = Report(write("out", {"a": [RUNS[:1]]}), aocc_bounds=(1e-8, 1e2), budget=100)
    assert found.json["aocc"]["summary"][0]["mean"] == pytest.approx(0.2 * 90 / 100)


def test_it_ranks_and_tests_in_place_of_the_final_error():
    traces = {"late": [9.0, 8.0, 1.0], "early": [5.0, 4.0, 3.0]}
    write("out", {label: [[{"trace_f": trace}] * 4] * 6 for label, trace in traces.items()})
    usual = Report("out")
    assert usual.ranks == {"late": 1, "early": 2}
    assert usual.json["aocc"]["comparison"]["ranks"] == {"late": 2, "early": 1}
    found = Report("out", measure="AOCC")
    assert "early ranks first of 2 algorithms by mean AOCC" in found.said
    assert "early is significantly better than late" in found.said
    assert "better in 6 of 6 comparisons" in found.said
    assert found.json["final"]["comparison"]["ranks"] == usual.ranks
    flags = "--measure aocc --aocc-bounds 1e-8 1e8 --out there"
    assert cli.main(["report", "out", *flags.split()]) == 0
    assert (found.folder.parent / "there/report.html").read_text("utf-8") == found.html


def test_a_finer_trace_gains_nothing():
    coarse = traced([1, 100, 1000], [100, 1e-3, 1e-9])
    assert Report(write("out", {"a": [RUNS[:1]], "b": [[coarse]]}), measure="aocc").ranks == {
        "a": 1.5,
        "b": 1.5,
    }


def test_runs_that_give_only_their_end_spoil_no_other():
    found = Report(write("out", {"a": [RUNS], "b": [[traced([1000], [0.0])] * 2]}), measure="aocc")
    assert found.figures("a")["mean"] == pytest.approx(0.6770618279962745)
    assert "for want of traces: b" in found.said


def test_infeasible_points_count_for_nothing_and_what_has_no_curve_is_named(desk):
    outcomes = {"a": [[infeasible(0.0, 1.0), infeasible(math.nan, math.inf)], [1.0]]}
    write("out", outcomes, [problem("f"), problem("g", optimum=None)])
    found = Report(["out", desk.write("paper.csv", "problem,B\nf,0.5")], measure="aocc")
    assert found.figures("a", "f")["best"] == 0
    assert "for want of traces: B †" in found.said
    assert "for want of an optimum: g" in found.said


@pytest.mark.parametrize(
    ("options", "optimum", "message"),
    [
        ({"measure": "aoc"}, 0.0, "did you mean 'aocc'"),
        ({"measure": "aocc"}, None, "a known optimum"),
        ({"measure": "igd"}, 0.0, "needs the stored fronts"),
        ({"aocc_bounds": (0, 1)}, 0.0, "0 < LOW < HIGH"),
        ({"aocc_bounds": 100}, 0.0, "0 < LOW < HIGH"),
    ],
)
def test_refusals(options, optimum, message):
    write("out", ladder("ab", problems=1), [problem("f", optimum=optimum)])
    with pytest.raises(analysis.InputError, match=message):
        analysis.report("out", **options)
