import math
from decimal import Decimal

import numpy as np
import pytest
from scipy import stats

from analysis.statistics import paired, success
from analysis.statistics.samples import Moments, rank_sum, rank_sums, standings, welch

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("scale", [1, 1e-200, 1e200])
def test_welch_as_r_gives_it(scale):
    first, second = np.arange(1, 6) * scale, np.arange(2, 13, 2) * scale
    test = welch(Moments.of(first), Moments.of(second))
    assert (test.t, test.df, test.p) == pytest.approx((-2.376354, 6.972256, 0.049284), abs=1e-6)
    assert test.effect == pytest.approx(-4 / math.sqrt((2.5 + 14) / 2))
    assert (test.verdict(), test.verdict(0.01)) == ("+", "=")


def test_welch_without_spread():
    tenths, fifths = Moments.of([0.1] * 30), Moments.of([0.2] * 30)
    assert (welch(tenths, tenths).p, welch(fifths, tenths).p) == (1, 0)
    assert welch(fifths, tenths).verdict() == "−"
    assert welch(tenths, Moments.of([1])) is None


def test_rank_sum_as_r_gives_it():
    test = rank_sum([0] * 25 + [1] * 5, [0] * 18 + [1] * 12)
    assert (test.u, test.p, test.effect) == pytest.approx((345, 0.047792, 555 / 900), abs=1e-6)
    assert rank_sum([3] * 5, [3] * 4).p == 1


def test_rank_sums_of_several_sizes_keep_their_order():
    rng = np.random.default_rng(0)
    pairs = [(rng.random(a), rng.random(b)) for a, b in [(5, 6), (9, 3), (5, 6)]]
    expected = [stats.mannwhitneyu(*pair, method="asymptotic").pvalue for pair in pairs]
    assert [test.p for test in rank_sums(pairs)] == pytest.approx(expected)


def test_infeasible_runs_stand_last_by_violation():
    order = standings([5, -9, 1, -7, math.nan, 1], [0, 2, 0, 1, math.inf, 0])
    assert order.tolist() == [1, 3, 0, 2, 4, 0]


def test_five_wins_of_five():
    control, other = np.zeros(22), np.r_[1:6, np.zeros(17)]
    test = paired.signed_rank(control, other)
    assert (test.r_plus, test.r_minus, test.differences) == (15, 0, 5)
    assert test.p == pytest.approx(0.043, abs=5e-4)
    assert test.exact_p == 0.0625


def test_tally_and_improvement():
    assert str(paired.tally([1, 2, 3, 0, math.inf], [2, 2, 1, 1e-300, math.inf])) == "2/2/1"
    cases = [(1, 4), (0, 0), (-3, -1), (4, 2)]
    assert [paired.improvement(*case) for case in cases] == [75, 0, 200, -100]
    assert math.isnan(paired.improvement(1, 0))


def test_ties_at_printed_precision():
    assert paired.tie_as_printed(Decimal("-1.001"), Decimal("-1.0005"))
    assert not paired.tie_as_printed(Decimal("-1.0010"), Decimal("-1.0005"))
    assert not paired.tie_as_printed(Decimal("0"), Decimal("1e-30"))


def test_success_figures():
    first = [1000, math.nan, 3000, math.nan]
    assert success.success_rate(first) == 50
    assert success.success_performance(first) == 4000
    assert success.expected_running_time(first, [5000] * 4) == 7000
    assert success.success_performance([math.nan]) == math.inf
    assert success.expected_running_time([math.nan], [10]) == math.inf
