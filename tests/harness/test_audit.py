import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from analysis.audit.bias import PLACES, SHIFT, audits, bias, stratified_rank_sum
from analysis.stored.location import Location
from analysis.stored.results import load
from harness.audit.placements import DIM, audit_plan
from harness.backend import Backend
from harness.cli import main
from harness.runner import run_plan

SEEKERS = """
import numpy as np
from algorithms import Algorithm

class CentreSeeker(Algorithm):
    def search(self, run):
        centre = (run.lower + run.upper) / 2
        while True:
            run.evaluate(centre + (run.sample(1000) - centre) * 10 ** (-12 * run.progress))

class DiagonalSeeker(Algorithm):
    def search(self, run):
        low, high = 0.0, 1.0
        while True:
            shares = run.rng.uniform(low, high, (1000, 1))
            best = shares[run.evaluate(run.lower + shares * (run.upper - run.lower)).f.argmin(), 0]
            low, high = best - (high - low) / 10, best + (high - low) / 10

class Broken(Algorithm):
    def search(self, run):
        raise RuntimeError("no")
"""


def audited(desk, *names, status=0):
    desk.write("seekers.py", SEEKERS)
    assert main(["audit", *names, "--runs", "2", "--inline"]) == status
    found = json.loads((desk.folder / "results/audit/audit.json").read_text())
    return [(found[name]["centre"]["biased"], found[name]["diagonal"]["biased"]) for name in names]


def test_each_seeker_is_flagged_for_its_own_bias(desk, capsys):
    names = "seekers.py:CentreSeeker", "seekers.py:DiagonalSeeker"
    assert audited(desk, *names) == [(True, False), (False, True)]
    assert "DiagonalSeeker: biased to the diagonal." in capsys.readouterr().out
    assert "<svg" in (desk.folder / "results/audit/audit.html").read_text(encoding="utf-8")


def test_an_algorithm_that_fails_is_not_cleared(desk):
    assert audited(desk, "seekers.py:Broken", status=1) == [(None, None)]


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_de_and_random_search_are_cleared(tmp_path, seed):
    plan = replace(audit_plan(["de", "random-search"]), runs=3, seed=seed)
    run_plan(plan, Location.of(tmp_path), Backend(inline=True))
    assert [one.verdict() for one in audits(load(tmp_path))] == ["no bias found"] * 2


def test_the_optimum_lies_where_the_audit_says():
    problems = [one.recipe.build() for one in audit_plan(["de"]).problems]
    assert len(problems) == 8 * len(PLACES)
    for problem in problems:
        assert problem.evaluate(problem.optimum_x[None]).f[0] == pytest.approx(0, abs=1e-12)
        shares = (problem.optimum_x - problem.lower) / (problem.upper - problem.lower) - 0.5
        place = problem.id.rpartition("/")[2]
        assert np.sqrt(np.mean(shares**2)) == pytest.approx(0 if place == "centre" else SHIFT)
        assert len(set(shares.round(9))) == (DIM if place == "off-diagonal" else 1)


def test_one_pair_gives_the_rank_sum_test():
    first, second = np.array([1.0, 2, 2, 5, 7]), np.array([2.0, 6, 8, 9])
    expected = stats.mannwhitneyu(
        second, first, alternative="greater", method="asymptotic", use_continuity=False
    )
    assert stratified_rank_sum([(first, second)]) == pytest.approx(expected.pvalue)


def test_neither_the_ratio_nor_the_test_is_enough_alone():
    steady = {"f": {"a": np.linspace(0, 0.1, 10), "b": np.linspace(0.5, 0.6, 10)}}
    one_outlier = {"f": {"a": np.array([-8.0, 1, 2]), "b": np.array([0.0, 1, 2])}}
    assert bias(steady, "a", "b").p < 0.001
    assert bias(one_outlier, "a", "b").ratio > 100
    assert [bias(errors, "a", "b").biased for errors in (steady, one_outlier)] == [False, False]


@pytest.mark.parametrize(
    ("name", "message"),
    [("dee", "metasweep: unknown algorithm 'dee'; did you mean 'de'?"), ("moda", "objectives")],
)
def test_bad_input(desk, capsys, name, message):
    assert main(["audit", name]) == 2
    assert message in capsys.readouterr().err
