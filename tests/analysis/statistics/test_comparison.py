"""The check values were confirmed with R, scmamp, scipy, statsmodels and scikit-posthocs."""

import json
import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from statsmodels.stats.multitest import multipletests

import analysis
from analysis.statistics.adjustment import adjust
from analysis.statistics.verdicts import against_control, all_pairs, critical_difference

LINES = (Path(__file__).parents[1] / "reference/comparisons.jsonl").read_text("utf-8").splitlines()
CASES = {case["name"]: case for case in map(json.loads, LINES)}
pytestmark = pytest.mark.filterwarnings("error")


def table_of(name):
    case = CASES[name]
    return pd.DataFrame(case["values"], case["problems"], case["algorithms"])


def flat(nested):
    return pd.json_normalize(nested).iloc[0].to_dict()


@pytest.mark.parametrize("name", CASES)
def test_check_values(name):
    found = analysis.compare(table_of(name), control=CASES[name]["control"]).to_dict()
    assert flat(found) == pytest.approx(flat(CASES[name]["expected"]), rel=1e-9, abs=1e-12)


def test_all_ties():
    found = analysis.compare(pd.DataFrame(np.ones((4, 3)), columns=list("abc"))).to_dict()
    for test in ("friedman", "friedman_uncorrected", "iman_davenport"):
        assert found[test] == {"statistic": 0, "p": 1}
    assert found["wilcoxon"]["b"] == {"r_plus": 0, "r_minus": 0, "p": 1}


@pytest.mark.parametrize(("n", "k"), [(2, 2), (7, 3), (13, 7), (49, 11)])
def test_one_strict_order_makes_iman_davenport_infinite(n, k):
    test = analysis.compare(pd.DataFrame(np.tile(np.arange(k), (n, 1)))).iman_davenport
    assert (test.statistic, test.p) == (math.inf, 0)


def test_tests_that_do_not_apply_are_absent():
    alone = analysis.compare(pd.DataFrame({"a": [1, 2]}))
    assert alone.to_dict() == {"ranks": {"a": 1}, "posthoc": {}, "wilcoxon": {}}
    assert against_control(alone) == []
    assert alone.weighted == {}
    assert analysis.compare(pd.DataFrame({"a": [1], "b": [2], "c": [3]})).iman_davenport is None


def test_infinity_ranks_last_and_a_gap_drops_the_problem():
    table = pd.DataFrame({"a": [1, math.inf, 5, 1], "b": [math.inf, math.inf, 3, None]})
    found = analysis.compare(table, control="A")
    assert found.dropped == ["3"]
    assert found.ranks == {"a": 1.5, "b": 1.5}
    assert (found.wilcoxon["b"].r_plus, found.wilcoxon["b"].r_minus) == (2, 1)


@pytest.mark.parametrize(
    ("table", "control", "message"),
    [
        (pd.DataFrame({"cso": [1], "de": [2]}), "cs0", "did you mean 'cso'"),
        (pd.DataFrame({"problem": ["f1"], "de": [2]}), None, "'problem' holds more than numbers"),
        (pd.DataFrame([[1, 2]], columns=["a", "a"]), None, "two columns"),
        (pd.DataFrame({"a": [1, None], "b": [None, 2]}), None, "no problem"),
    ],
)
def test_refusals(table, control, message):
    with pytest.raises(analysis.InputError, match=message):
        analysis.compare(table, control)


def test_adjustments_printed_by_meng_2016():
    assert adjust([0.011, 0.02, 0.732], "holland") == pytest.approx([0.03263, 0.0396, 0.732], 1e-3)
    assert adjust([0.002, 0.004, 0.027], "finner") == pytest.approx(
        [0.005988, 0.005994, 0.027], 1e-3
    )
    assert adjust([0, 1], "li").tolist() == [1, 1]


@pytest.mark.parametrize(
    ("method", "theirs"), [("holm", "holm"), ("holland", "hs"), ("hochberg", "sh")]
)
def test_adjustments_agree_with_statsmodels(method, theirs):
    raw = np.random.default_rng(0).choice([1e-30, 0.004, 0.01, 0.03, 0.04, 0.6], 9)
    assert adjust(raw, method) == pytest.approx(multipletests(raw, method=theirs)[1], abs=0)


# The aligned ranks and uncorrected Quade of scmamp, and `quade.test` of R, as statistic and p.
WEIGHTED = {
    "garcia2010-classifiers": [
        (22.26710851341, 5.739364938351e-05),
        (11.76710192845, 2.579837843145e-06),
        (11.75186234932, 2.618120505615e-06),
    ],
    "derrac2011-average-ranks": [
        (9.563456345635, 0.02266578594173),
        (3.777777777778, 0.01411762998659),
        (2.785714285714, 0.04682967979471),
    ],
    "cspso-table20": [
        (19.12933468723, 0.003950692096932),
        (2.844132971307, 0.01764124906694),
        (2.837192845465, 0.0178658267857),
    ],
    "gampc-vs-echt": [
        (4.727343199436, 0.02968670806047),
        (9.643285480647, 0.005356404574887),
        (5.645339736478, 0.02709591282307),
    ],
}


@pytest.mark.parametrize("name", WEIGHTED)
def test_aligned_ranks_and_quade(name):
    found = analysis.compare(table_of(name)).weighted
    assert list(found) == ["aligned_ranks", "quade", "quade_uncorrected"]
    for test, expected in zip(found.values(), WEIGHTED[name], strict=True):
        assert (test.statistic, test.p) == pytest.approx(expected, rel=1e-9)


def test_weighted_ranks_by_hand_and_where_they_fail():
    found = analysis.compare(pd.DataFrame([[0, 10], [3, 1]])).weighted
    assert (found["aligned_ranks"].ranks, found["quade"].ranks) == ([2, 3], [4 / 3, 5 / 3])
    assert analysis.compare(pd.DataFrame([[1, 2, 3]] * 3)).weighted["quade"].p == pytest.approx(
        1 / 36
    )
    assert {
        test.p for test in analysis.compare(pd.DataFrame(np.ones((3, 3)))).weighted.values()
    } == {1}
    assert not any(analysis.compare(pd.DataFrame([[0, math.inf], [3, 1]])).weighted.values())


def test_approximate_verdicts_on_all_pairs_agree_with_the_critical_difference():
    comparison = analysis.compare(table_of("cspso-table20"))
    found, gap = all_pairs(comparison), critical_difference(comparison)
    assert len(found) == 21
    for one in (tests.verdict for tests in found):
        apart = comparison.ranks[one.second] - comparison.ranks[one.first] > gap
        assert (one.mark, one.exact) == ("+" if apart else "=", False)


def test_critical_difference_of_demsar_2006():
    # With nine algorithms on 15 problems it is the tabled q itself.
    comparison = analysis.compare(pd.DataFrame(np.tile(np.arange(9), (15, 1))))
    assert critical_difference(comparison) == pytest.approx(3.102, abs=5e-4)
    assert all(math.isnan(tests.conover) for tests in all_pairs(comparison))


def test_a_verdict_that_rests_on_the_pool_is_flagged():
    # a and b each win ten times, but only a's wins have the whole pool between the two.
    table = pd.DataFrame([[0, 9, 1, 2, 3]] * 10 + [[9, 0, 10, 11, 12]] * 10, columns=list("abcde"))
    verdicts = {one.second: one for one in against_control(analysis.compare(table, "a"))}
    assert (verdicts["b"].mark, verdicts["b"].contradicted) == ("+", True)
    assert (verdicts["e"].mark, verdicts["e"].contradicted) == ("+", False)
