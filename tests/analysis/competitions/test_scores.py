"""The scores against the small examples of the organisers' reports, and against their rules."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import rankdata

from analysis.competitions import scores


def test_ranked_trials_of_the_report_of_2022():
    order = np.array(list("PRQQRPQPRQPR"))
    # The first six are solved, each later than the one before.
    errors, counts = np.maximum(np.arange(12.0) - 5, 0), np.minimum(np.arange(12.0), 6)
    pool = [order == name for name in "PQR"]
    won = scores.ranked_trials([errors[own] for own in pool], [counts[own] for own in pool])
    assert won.tolist() == [16, 18, 14]


def test_u_score_of_the_report_of_2024():
    def trace(rank):
        return [1.0] * (12 - rank) + [0.0] * rank if rank > 5 else [10.0 - rank] * 12

    ranks = [(12, 10, 8, 4), (11, 9, 6, 3), (7, 5, 2, 1)]
    traces = [np.array(list(map(trace, own))) for own in ranks]
    assert scores.u_score(traces, 0.5).tolist() == [24, 19, 5]


def test_reaching_the_target_in_the_last_row_is_judged_by_error():
    traces = [np.array([[9.0, 9.0, 2.0]]), np.array([[9.0, 9.0, 1.0]]), np.array([[9.0, 3.0, 3.0]])]
    assert scores.u_score(traces, 3.0).tolist() == [0, 1, 2]


def test_ties_are_shared_or_go_to_the_first():
    traces = [np.zeros((2, 3))] * 2
    assert scores.u_score(traces, 0.0).tolist() == [2, 2]
    assert scores.u_score(traces, 0.0, share_ties=False).tolist() == [4, 0]


def test_halves_of_the_madde_paper():
    """Biswas, Saha, De, Cobb, Das and Jalaian (2021), from the sums of their six algorithms."""
    errors = np.array([18.899759, 35.310076, 37.839302, 22.461782, 22.770906, 12.823537])
    ranks = np.array([246.5, 308.25, 348.25, 254, 312.5, 210.5])
    assert scores.share_of_best(errors).round(2).tolist() == [33.93, 18.16, 16.94, 28.55, 28.16, 50]
    assert scores.share_of_best(ranks).round(2).tolist() == [42.7, 34.14, 30.22, 41.44, 33.68, 50]


def test_sums_of_zero_and_infinity_have_scores():
    assert scores.share_of_best(np.array([0.0, 0.0, 3.0, np.inf])).tolist() == [50, 50, 0, 0]
    assert scores.normalised(np.array([0.0, 0.0])).tolist() == [0, 0]
    assert scores.normalised(np.array([1.0, 4.0])).tolist() == [0.25, 1]
    assert scores.normalised(np.array([1.0, np.inf])).tolist() == [0, 1]


@st.composite
def pools(draw):
    """Falling traces of few distinct values, so that ties are common."""
    algorithms, runs = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    rng = np.random.default_rng(draw(st.integers(0, 1000)))
    return list(-np.sort(-rng.integers(0, 5, (algorithms, runs, 5)).astype(float)))


@given(pools())
def test_duels_are_the_rank_sum_less_its_least(traces):
    finals, runs = np.array(traces)[:, :, -1], len(traces[0])
    ranks = rankdata(-finals).reshape(finals.shape).sum(axis=1)
    assert (
        scores.duels(list(finals[:, :, None])).tolist() == (ranks - runs * (runs + 1) / 2).tolist()
    )
    assert scores.mean_ranks(finals[0]).tolist() == rankdata(finals[0]).tolist()


@given(pools())
def test_accuracy_and_speed_are_those_of_every_two_runs(traces):
    accuracy, speed = np.zeros((2, len(traces)))
    runs = [(owner, run) for owner, own in enumerate(traces) for run in own]
    for (owner, one), (_, other) in itertools.permutations(runs, 2):
        higher = max(one[-1], other[-1])
        accuracy[owner] += (1 + np.sign(other[-1] - one[-1])) / 2
        speed[owner] += (1 + np.sign(np.argmax(other <= higher) - np.argmax(one <= higher))) / 2
    assert scores.accuracy(traces).tolist() == accuracy.tolist()
    assert scores.speed(traces).tolist() == speed.tolist()


@given(pools())
def test_fewer_runs_weigh_as_much_as_the_same_runs_twice(traces):
    doubled = [np.concatenate([one, one]) for one in traces]
    if len(traces) > 1:
        for score in (scores.accuracy, scores.speed, lambda pool: scores.u_score(pool, 1.0)):
            assert score([traces[0], *doubled[1:]]) == pytest.approx(score(doubled))
