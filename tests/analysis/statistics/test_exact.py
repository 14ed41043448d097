"""Check values are from R 4.5.3 with coin 1.4.3 and PMCMRplus 1.9.12, or counted here in full."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import analysis
from analysis.statistics.paired import signed_rank
from analysis.statistics.samples import rank_sum
from analysis.statistics.verdicts import against_control, all_pairs, critical_difference

pytestmark = pytest.mark.filterwarnings("error")

ORDERS = ["1234", "1324", "2143", "1243", "1423", "2314", "1234"]
SEVEN = pd.DataFrame([list(map(int, order)) for order in ORDERS], columns=list("abcd"))


def test_signed_rank_with_ties_as_coin_gives_it():
    differences = [1, 1, 2, -2, 3, 3, 3, -4, 5, 6, 6, 7, -1, 8, 9, 9, 10, -3, 2, 4]
    assert signed_rank(np.zeros(20), differences).exact_p == pytest.approx(0.002248764038086)


@pytest.mark.parametrize("size", [1, 2, 11, 50])
def test_signed_rank_agrees_with_scipy(size):
    differences = np.random.default_rng(size).normal(0.5, size=size)
    test = signed_rank(np.zeros(size), differences)
    assert test.exact_p == pytest.approx(stats.wilcoxon(differences, method="exact").pvalue)
    assert test.p == pytest.approx(stats.wilcoxon(differences, method="asymptotic").pvalue)


def test_rank_sum_with_ties_as_coin_gives_it():
    close = rank_sum([0] * 25 + [1] * 5, [0] * 18 + [1] * 12)
    assert close.exact_p == pytest.approx(0.0840355678859)
    assert close.p < 0.05
    assert close.verdict() == "="
    few, more = [0, 0, 0, 1, 2, 2, 5], [0, 2, 3, 3, 4, 5, 7, 7, 9, 9, 9]
    for pair in ((few, more), (more, few)):
        assert rank_sum(*pair).exact_p == pytest.approx(0.0105580693816)


@pytest.mark.parametrize(("a", "b"), [(2, 2), (3, 9), (51, 51)])
def test_rank_sum_agrees_with_scipy(a, b):
    rng = np.random.default_rng(a)
    first, second = rng.normal(size=a), rng.normal(1, size=b)
    expected = stats.mannwhitneyu(first, second, method="exact").pvalue
    assert rank_sum(first, second).exact_p == pytest.approx(expected, rel=1e-9)


def test_what_is_too_long_to_count_falls_back_on_the_approximation():
    values = np.arange(2000.0)
    for test in (rank_sum(values, values + 100.5), signed_rank(values, 2 * values)):
        assert math.isnan(test.exact_p)
    assert rank_sum(values, values + 100.5).verdict() == "+"
    comparison = analysis.compare(pd.DataFrame(np.tile([1, 2, 3], (20_000, 1))))
    assert math.isnan(comparison.exact_friedman)
    assert [(one.exact, one.mark) for one in against_control(comparison)] == [(False, "+")] * 2


@pytest.mark.parametrize(
    ("wins", "ties", "losses"), [(5, 0, 0), (7, 4, 2), (3, 1, 3), (0, 2, 0), (25_300, 9, 24_700)]
)
def test_two_algorithms_get_the_sign_test(wins, ties, losses):
    table = pd.DataFrame({"a": 0, "b": np.repeat([1, 0, -1], [wins, ties, losses])})
    comparison = analysis.compare(table, "a")
    expected = stats.binomtest(wins, wins + losses).pvalue if wins else 1
    assert comparison.exact_friedman == pytest.approx(expected, rel=1e-9)
    assert comparison.exact_posthoc == {"b": pytest.approx(expected, rel=1e-9)}


def test_gaps_in_rank_as_pmcmrplus_gives_them():
    expected = {"b": 0.1216228888031550, "c": 0.0471714963420210, "d": 0.0004950908421925}
    assert analysis.compare(SEVEN).exact_posthoc == pytest.approx(expected, rel=1e-9)


def test_nemenyi_and_conover_as_pmcmrplus_gives_them():
    found = [one for one in all_pairs(analysis.compare(SEVEN)) if one.verdict.first == "a"]
    nemenyi = [0.347173742406486, 0.162903757152935, 0.005121317637273]
    conover = [0.0373594417594203, 0.0115917046664507, 0.0002796934709489]
    assert [one.nemenyi for one in found] == pytest.approx(nemenyi)
    assert [one.conover for one in found] == pytest.approx(conover)
    assert found[2].conover_holm == pytest.approx(6 * conover[2])


@pytest.mark.parametrize(
    ("n", "k", "levels"), [(5, 3, 99), (5, 3, 3), (3, 4, 99), (3, 4, 3), (2, 5, 4)]
)
@pytest.mark.parametrize("seed", range(3))
def test_the_laws_across_problems_against_every_arrangement(n, k, levels, seed):
    values = np.random.default_rng(seed).integers(levels, size=(n, k))
    ranks, comparison = stats.rankdata(values, axis=1), analysis.compare(pd.DataFrame(values), "0")
    every = itertools.product(*map(itertools.permutations, ranks))
    sums, seen = np.array(list(every)).sum(axis=1), ranks.sum(axis=0)

    def chance(holds):
        return pytest.approx(np.mean(holds))

    assert comparison.exact_friedman == chance((sums**2).sum(axis=1) >= (seen**2).sum())
    for label, p in comparison.exact_posthoc.items():
        assert p == chance(abs(sums[:, 0] - sums[:, 1]) >= abs(seen[0] - seen[int(label)]))
    for one in (tests.verdict for tests in all_pairs(comparison, 0.3)):
        gap = seen[int(one.second)] - seen[int(one.first)]
        assert one.p == chance(np.ptp(sums, axis=1) >= gap)
        assert (one.mark == "+") == (gap / n > critical_difference(comparison, 0.3) + 1e-9)
