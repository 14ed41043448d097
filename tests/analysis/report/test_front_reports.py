import numpy as np
import pytest

import analysis
from analysis.stored.location import Location
from analysis.study.measures import front_ranks
from tests.analysis.made_up import Report, infeasible, problem, write
from tests.analysis.statistics.test_fronts import FOUND, TRUE

pytestmark = [pytest.mark.usefixtures("desk"), pytest.mark.filterwarnings("error")]


def runs(front, count=2):
    return [{"front_f": (front * (1 + run / 100)).tolist()} for run in range(count)]


def several(name, objectives=2, **fields):
    return problem(name, objectives=objectives, optimum=None, **fields)


@pytest.mark.usefixtures("without_figures")
@pytest.mark.parametrize("sign", [(1, 1), (-1, -1), (1, -1)])
def test_indicators_go_through_the_summaries_and_tests(sign):
    each = {"maximise_each": (False, True)} if sum(sign) == 0 else {"maximise": sum(sign) < 0}
    outcomes = {"far": [runs(sign * (FOUND + 0.1))], "near": [runs(sign * FOUND)]}
    found = Report(write("out", outcomes, [several("f", **each)], fronts={"f": sign * TRUE}))
    assert "near ranks first of 2 algorithms on f, by mean IGD" in found.said
    best = {name: found.figures("near", "f", name)["best"] for name in found.json["indicators"]}
    assert len(best) == 8
    assert (best["igd"], best["gd_rms"]) == pytest.approx((0.154490, 0.183030), abs=1e-6)
    assert best["hypervolume"] == pytest.approx(0.3 * 0.4 + 0.1 * 0.6 + 0.5 * 0.8)
    assert found.json["indicators"]["hypervolume"]["comparison"]["ranks"] == {"far": 2, "near": 1}
    assert f"({1.1 * sign[0]}, {1.1 * sign[1]})" in found.text
    assert "by mean spacing (Schott)" in Report("out", measure="spacing_schott").said


@pytest.mark.parametrize(("objectives", "known"), [(31, False), (300, True)])
def test_too_many_objectives_for_a_hypervolume(objectives, known):
    front = np.eye(objectives)[:5]
    outcomes = {"a": [runs(front)], "b": [runs(front + 1)]}
    fronts = {"f": front} if known else None
    found = Report(write("out", outcomes, [several("f", objectives)], fronts=fronts))
    assert found.figures("a", "f", "hypervolume")["mean"] is None
    assert found.figures("a", "f", "spacing_schott")["mean"] == 0
    assert "Past 30 objectives the hypervolume could not be computed" in found.said
    assert ("a ranks first" if known else "There is no hypervolume") in found.said
    assert (found.folder / "figures/fronts.pdf").exists()


def test_fronts_with_no_reference_one_point_or_no_feasible_point():
    cube = np.eye(3) + 0.05
    outcomes = {
        "a": [runs(FOUND), runs(cube), runs(np.eye(6))],
        "b": [runs(FOUND[2:3]), runs(cube + 1), [infeasible(np.nan, 1.0) | {"front_f": []}] * 2],
    }
    problems = [several("f"), several("g", 3), several("h", 6, constrained=True)]
    found = Report(write("out", outcomes, problems, fronts={"g": np.eye(3)}))
    assert found.ranks == {"a": 1, "b": 2}
    assert "by mean hypervolume" in found.said
    assert "No true front is known for f and h" in found.said
    assert "too few points for a spacing" in found.said
    assert "a hypervolume of 0: b on g" in found.said
    assert "ranks last: b on h" in found.said
    assert found.figures("b", "f", "spacing_schott")["mean"] is None
    assert (found.folder / "figures/fronts.pdf").exists()


@pytest.mark.usefixtures("without_figures")
def test_a_sweep_of_both_kinds_ranks_each_on_its_own():
    outcomes = {"a": [[1.0, 2.0], runs(FOUND + 1)], "b": [[3.0, 4.0], runs(FOUND)]}
    found = Report(write("out", outcomes, [problem("f"), several("g")], fronts={"g": TRUE}))
    assert "On the single-objective problems, a ranks first" in found.said
    assert "On the multi-objective problems, b ranks first" in found.said
    assert found.ranks == {"a": 1, "b": 2}
    assert front_ranks(Location.of("out")) == ("IGD", {"a": 2, "b": 1})
    assert "only final fronts are stored: g" in Report("out", budget="10%").said


@pytest.mark.usefixtures("without_figures")
def test_a_quoted_indicator_must_be_named(desk):
    write("out", {"a": [runs(FOUND)]}, [several("f")], fronts={"f": TRUE})
    sources = ["out", desk.write("paper.csv", "problem,B\nf,0.05")]
    with pytest.raises(analysis.InputError, match="--quoted igd"):
        analysis.report(sources)
    found = Report(sources, quoted="gd_rms")
    assert "B † ranks first of 2 algorithms on f, by mean GD (root mean square)" in found.said
