"""A competition's part of the report, on pools whose scores can be worked out by hand."""

import numpy as np
import pytest

from analysis import InputError
from analysis.competitions.protocols import find
from tests.analysis.competitions.entrants import falling, put
from tests.analysis.made_up import FAILED, Report, problem, write

pytestmark = pytest.mark.usefixtures("without_figures")


def totals(report, part="total"):
    return {label: one[part] for label, one in report.json["score"].items()}


def test_2017_weighs_dimensions_and_leaves_out_f2():
    means = {
        "A": {(1, 10): 10, (1, 100): 1, (2, 10): 1e9},
        "B": {(1, 10): 2, (1, 100): 8, (2, 10): 1},
    }
    for label, own in means.items():
        for (number, dim), mean in own.items():
            put(f"{label}/{label}_{number}_{dim}.txt", np.full((14, 51), float(mean)))
    report = Report(["A", "B"], protocol="cec2017")
    assert totals(report, "se") == pytest.approx({"A": 1.4, "B": 3.4})
    assert totals(report, "score1") == pytest.approx({"A": 50, "B": 50 * 1.4 / 3.4})
    assert totals(report, "score2") == pytest.approx({"A": 50, "B": 50 * 0.6 / 0.9})
    assert totals(report)["A"] == 100
    assert "Unconfirmed: The rules do not say how ties rank" in report.text
    assert "114 of the 116" in report.said and "not the official score" in report.said
    assert (
        report.json["against_control"] and (report.folder / "tables/final-errors-100d.tex").exists()
    )


def test_2020_normalises_the_best_run_and_ranks_the_mean():
    put("e/A_1_5.txt", np.tile([1.0, 99.0], (16, 15)))
    put("e/B_1_5.txt", np.tile([4.0, 4.0], (16, 15)))
    report = Report("e", protocol="cec2020")
    assert (totals(report, "score1"), totals(report, "score2")) == (
        {"A": 50, "B": 12.5},
        {"A": 25, "B": 50},
    )


def test_a_whole_entry_of_2022_has_no_departure():
    for case in find("cec2022").cases:
        for label, count in (("A", 100), ("B", 101)):
            matrix = np.vstack([np.full((16, 30), 1e-8), [count] * 30])
            put(f"e/{label}_{case.number}_{case.dim}.txt", matrix)
    report = Report("e", protocol="cec2022")
    assert report.json["score"]["A"] == {"total": 21_600, "d10": 10_800, "d20": 10_800, "place": 1}
    assert report.json["competition"]["departures"] == [] and "official" not in report.said


def test_2024_names_its_target_and_what_hangs_on_it():
    """The mean is 4 and the median 2: A reaches only the mean before B does."""
    traces = {"A": [3.0] * 999 + [2.0], "B": [9.0] * 10 + [1.0] * 990, "C": [9.0] * 1000}
    for label, trace in traces.items():
        put(f"e/{label}_F1_D30.txt", np.array([trace]).T)
    report = Report("e", protocol="cec2024")
    assert report.json["competition"]["targets"] == {"cec2017/f1": 4}
    assert totals(report) == {"A": 2, "B": 1, "C": 0}
    assert totals(report, "total_median_target") == {"A": 1, "B": 2, "C": 0}
    assert "the target is the mean" in report.text
    later = Report("e", protocol="cec2026")
    assert totals(later, "accuracy") == {"A": 1, "B": 2, "C": 0}
    assert totals(later, "speed") == {"A": 0.5, "B": 1.5, "C": 1}


def test_2014_has_a_table_and_no_score():
    put("e/A_1_10.txt", falling(14, 51))
    report = Report("e", protocol="cec2014")
    assert report.json["score"] == {} and "define no score" in report.said
    table = (report.folder / "tables/final-errors-10d.csv").read_text("utf-8-sig")
    assert list(map(float, table.splitlines()[1].split(",")[2:6])) == [1, 51, 26, 26]


@pytest.fixture
def sweep():
    """Three runs with an error of 0.5, on f1 and f2, with a hundredth of the budget."""
    records = [
        problem(f"cec2022/f{i}", dim=10, evaluations=2000, optimum=200.0 + 100 * i) for i in (1, 2)
    ]
    outcomes = {"A": [[300.5] * 3, [400.5, 400.5, FAILED], [1.0] * 3]}
    return write("sweep", outcomes, [*records, problem("other")])


def test_a_sweep_beside_an_entrant_lists_every_departure(sweep):
    put("e/B_1_10.txt", falling(16, 30))
    report = Report([sweep, "e"], protocol="cec2022")
    assert totals(report) == {"A": 900, "B": 0}
    departures = " ".join(report.json["competition"]["departures"])
    for words in ("runs: 3, not 30", "2,000, not 200,000", "record points", "1 other", "1 failed"):
        assert words in departures
    for words in ("comparison is not fair", "leaves out what not all", "counts for more"):
        assert words in report.said


def test_a_budget_cuts_all_at_a_count_that_all_have(sweep):
    put("e/B_1_10.txt", falling(16, 30))
    report = Report([sweep, "e"], protocol="cec2022", budget=1000)
    assert report.figures("B", "cec2022/f1")["best"] == 16
    assert "cec2022/f1 (at 200)" in report.said and "not fair" not in report.said
    with pytest.raises(InputError, match="known from 200 to 200,000"):
        Report([sweep, "e"], protocol="cec2022", budget=100)


def test_one_name_in_two_sources_stands_apart(sweep):
    put("e/A_1_10.txt", falling(16, 30))
    assert list(totals(Report([sweep, "e"], protocol="cec2022"))) == ["A", "A (e)"]


def test_a_protocol_needs_runs_on_its_problems(sweep):
    with pytest.raises(InputError, match="such as cec2017/f1 at D = 10"):
        Report(sweep, protocol="cec2017")
