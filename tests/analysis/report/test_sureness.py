"""What a report says of how far its first place can be trusted."""

import dataclasses
import re

import pytest

import algorithms
import harness
from analysis.audit import known
from analysis.stored.location import Location
from analysis.stored.manifest import read_manifest
from tests.analysis.made_up import Report, ladder, problem, write

pytestmark = pytest.mark.usefixtures("without_figures")


def problems(*places, **fields):
    return [problem(f"f{i}", optimum_at=place, **fields) for i, place in enumerate(places)]


def led_by(name, outcomes, records, parameters=None):
    """The cautions of a report in which the label `a` is the algorithm `name`."""
    folder = Location.of(write("out", outcomes, records))
    manifest = read_manifest(folder)
    first = dataclasses.replace(manifest.algorithms[0], name=name, parameters=parameters or {})
    dataclasses.replace(manifest, algorithms=[first, *manifest.algorithms[1:]]).write(folder)
    return " ".join(Report("out").json["cautions"])


def test_five_wins_of_five_are_not_significant():
    found = Report(write("out", ladder("ab", problems=5)))
    assert "a is not significantly different from b (exact p = 0.0625)" in found.said
    assert "agrees (exact p = 0.0625)" in found.said
    assert "Friedman" not in found.said
    first_table = re.search(r'(?s)id="table-ranks".*?</table>', found.html)[0]
    assert (first_table.count("0.0625"), first_table.count('class="best"')) == (2, 1)
    assert found.json["comparison"]["wilcoxon"]["b"]["p"] == pytest.approx(0.0431, abs=1e-4)
    assert found.json["exact"]["wilcoxon"] == {"b": 0.0625}


def test_the_headline_is_exact_or_says_that_it_is_not():
    few = Report(write("few", ladder("abc", problems=2)))
    assert "may be chance (Friedman's test, exact p = 0.167)" in few.said
    many = Report(write("many", ladder("abcdefghi", problems=2, runs=1)))
    assert "Friedman's test, approximate p" in many.said
    assert many.json["exact"]["friedman"] is None


def test_a_difference_that_rounding_could_make_is_pointed_out():
    outcomes = {"a": [[229.25], [1.0]], "b": [[229.25 + 3e-12], [2.0]], "c": [[229.27], [2.0]]}
    found = Report(write("out", outcomes))
    assert "by rounding alone, but are ranked and tested as they stand: suite/f1." in found.said
    assert "2.292e+02" in found.text


def test_a_steady_winner_gets_no_more_words():
    found = Report(write("out", ladder("ab"), problems(None, None, None, tags=("rotated",))))
    assert "How sure is this?" in found.text
    assert "winner" not in found.said
    assert found.json["sureness"]["ranks"]["a"] == {"low": 1, "high": 1, "first": 1}


def test_the_winner_changes_with_the_draw_and_the_kind():
    outcomes = {"a": [[1.0]] * 3 + [[9.0]], "b": [[2.0]] * 4}
    records = [problem(f"f{i}", tags=("multimodal",) * (i == 3)) for i in range(4)]
    found = Report(write("out", outcomes, records))
    assert re.search(r"first place goes to a 8\d\.\d% of the time, and to b 1\d\.\d%", found.said)
    assert "The winner changes with the draw and the kind of problem." in found.said
    assert "first place goes to b on the 1 problem tagged multimodal" in found.said
    assert found.json["sureness"]["by_kind"] == {
        "multimodal": {"problems": 1, "ranks": {"a": 2, "b": 1}},
        "not multimodal": {"problems": 3, "ranks": {"a": 1, "b": 2}},
    }


@pytest.mark.parametrize("sign", [1, -1])
def test_the_winner_changes_with_the_budget(sign):
    traces = {"late": [9.0, 8.0, 1.0], "early": [5.0, 4.0, 3.0]}
    outcomes = {
        label: [[{"trace_f": [sign * one for one in trace]}]] * 2 for label, trace in traces.items()
    }
    found = Report(write("out", outcomes, problems(None, None, optimum=None, maximise=sign < 0)))
    assert "first place goes to early from 1% to 10%, then late at 100%" in found.said
    by_budget = found.json["sureness"]["by_budget"]
    assert list(by_budget) == ["1", "10", "100"]
    assert by_budget["10"] == Report("out", budget="10%").ranks


@pytest.mark.parametrize("shift", [{}, {"shift": 1}])
def test_cso_on_centred_functions_gets_a_caution_that_a_shift_lifts(shift):
    functions = [{"name": "qipso/f9", "dim": [10, 20]} | shift]
    sweep = {"algorithms": ["cso", "de"], "problems": functions, "runs": 3, "evaluations": 5000}
    harness.run(sweep, "out", inline=True, report=False)
    found = Report("out")
    assert "cso ranks first" in found.said
    assert ("The audit finds cso biased to the diagonal" in found.said) == (not shift)
    assert ("centre" in found.said) == (not shift)
    assert "Rastrigin" in found.text


@pytest.mark.parametrize(
    ("name", "parameters", "advice"),
    [
        ("elm", {}, "finds elm biased to the centre"),
        ("cso", {"population": 7}, "finds cso, with its default parameters, biased"),
        ("de", {"population": 7}, "With these parameters it has not been audited"),
        (
            "my file.py:Mine",
            {},
            "run “metasweep audit 'my file.py:Mine'”, or move the optima with the key “shift: 1”",
        ),
    ],
)
def test_the_caution_says_what_is_known(name, parameters, advice):
    said = led_by(name, ladder("ab", problems=2), problems("centre", "diagonal"), parameters)
    assert "The lead of a rests on problems whose optimum is at the centre or on the" in said
    assert advice in said


def test_an_algorithm_that_passed_the_audit_gets_no_caution():
    assert led_by("de", ladder("ab", problems=2), problems("centre", "centre")) == ""


@pytest.mark.parametrize("elsewhere", [1.0, 1e3])
def test_a_lead_that_holds_elsewhere_too_gets_no_caution(elsewhere):
    outcomes = ladder("ab")
    outcomes["a"][2] = [elsewhere] * 5
    said = led_by("cso", outcomes, problems("centre", "centre", "elsewhere"))
    assert ("(2 of 3): on the rest it is not ahead of b" in said) == (elsewhere > 1)
    assert bool(said) == (elsewhere > 1)


@pytest.mark.parametrize("centred", [1.0, 2.0])
def test_one_other_problem_of_five_cannot_carry_a_lead_that_the_centred_give(centred):
    outcomes = {"a": [[centred]] * 4 + [[1.0]], "b": [[2.0]] * 5}
    said = led_by("cso", outcomes, problems(*["centre"] * 4, "elsewhere"))
    assert ("on the diagonal (4 of 5)." in said) == (centred < 2)


def test_a_known_bias_is_named_though_the_folder_does_not_place_the_optima():
    said = led_by("cso", ladder("ab", problems=2), problems(None, None))
    assert "may be at the centre or on the diagonal" in said


def test_the_known_verdicts_are_of_the_default_parameters():
    for name, verdict in known.verdicts().items():
        defaults = algorithms.get(name).parameters()
        assert algorithms.get(name, **verdict.parameters).parameters() == defaults
