"""The papers that ship, and their own tests redone from their printed figures."""

import functools

import pytest

from analysis.reproduction.bases import PRINTED, Basis
from analysis.reproduction.claims import judge_claim
from analysis.reproduction.doubts import hangs_on
from analysis.reproduction.measured import Measured
from analysis.reproduction.outcome import repeated
from analysis.stored.location import Location
from analysis.stored.results import Results
from analysis.stored.schema import RUN_SCHEMA
from harness.reproduce.library import built_in
from harness.reproduce.paper_file import load_paper


@functools.cache
def loaded(name):
    return load_paper(built_in()[name])


def unrun(name, table):
    paper, plans = loaded(name)
    (experiment,) = (one for one in paper.experiments if one.name == table)
    nowhere, no_runs = Location.of(built_in()[name]), RUN_SCHEMA.empty_table().to_pandas()
    sweeps = (Results(nowhere, plans[one].manifest(), no_runs, []) for one in experiment.sweeps)
    return repeated(experiment, Measured(sweeps))


def printed(name, table, *tests):
    claims = unrun(name, table).claims
    return [outcomes[PRINTED] for claim, outcomes in claims if claim.test in tests]


@pytest.mark.parametrize(
    ("name", "figures", "quoted"),
    [
        ("cso", 12, set()),
        ("cspso", 742, {"TLPSO-IDL", "FLPSO-QIW", "RPPSO", "GOPSO"}),
        ("qipso", 157, set()),
        ("ga-mpc", 729, {"APF-GA", "ADE"}),
        ("icso", 624, set()),
        ("moicso", 210, set()),
    ],
)
def test_every_figure_is_run_but_those_of_the_algorithms_that_we_lack(name, figures, quoted):
    tables = [unrun(name, one.name) for one in loaded(name)[0].experiments]
    assert sum(len(one.verdicts) for one in tables) == figures
    unplanned = {
        figure.label
        for one in tables
        for figure in one.experiment.figures
        if (figure.label, figure.instance) not in one.measured.planned
    }
    assert unplanned == quoted


def test_a_table_needs_only_its_own_sweeps():
    paper, plans = load_paper(built_in()["icso"], ["10"])
    assert [plan.shape for plan in plans.values()] == [(5, 24, 30)]
    assert sum(one.statistic == "mean" for one in paper.experiments[0].figures) == 120


# The expected values below were computed with R, scmamp and scipy from the printed tables.
@pytest.mark.parametrize(
    ("table", "uncorrected", "corrected"),
    [
        ("2", "24.0882", "26.8525"),
        ("6", "43.7738", "46.0777"),
        ("7", "20.1750", "20.6923"),
        ("15", "14.2313", "14.6903"),
        ("20", "22.2214", "22.6255"),
    ],
)
def test_cspso_friedman(table, uncorrected, corrected):
    (outcome,) = printed("cspso", table, "friedman")
    words = outcome.summary.replace("(", "").split()
    place = words.index("Friedman")
    assert outcome.holds
    assert float(words[place + 1]) == pytest.approx(float(corrected), abs=1.5e-4)
    assert float(words[place + 2]) == pytest.approx(float(uncorrected), abs=1.5e-4)


def test_cspso_is_significantly_better_than_three_of_six_on_cec2005():
    (outcome,) = printed("cspso", "20", "finner")
    rivals = outcome.evidence.drop("CSPSO")
    assert outcome.holds is False
    assert set(rivals.index[rivals["Finner"] < 0.05]) == {"CPSO-H", "CLPSO", "APSO"}
    assert rivals.loc["GOPSO", ["Holland", "Finner"]].tolist() == pytest.approx(
        [0.0981, 0.0503], abs=1e-4
    )
    assert rivals.loc["CLPSO", "w/t/l"] == "8/0/2"


def test_icso_ranks_and_holm():
    omnibus, holm = printed("icso", "10", "iman-davenport", "holm")
    assert "Iman-Davenport 31.97" in omnibus.summary
    assert holm.holds
    z = holm.evidence.loc[["CSDE", "DE/rand", "DDICS", "CSEI"], "z"]
    assert z.tolist() == pytest.approx([7.212, 4.656, 4.382, 2.921], abs=1e-3)


def test_ga_mpc_decisions_need_ties_at_the_printed_precision():
    *outcomes, at_equal_budgets = printed("ga-mpc", "A1", "signed-rank", "signed-rank-tie")
    assert all(outcome.holds for outcome in outcomes)
    p = [value for outcome in outcomes for value in outcome.evidence["p"]]
    expected = [0.0010, 0.0022, 0.0003, 0.0010, 0.043, 0.036, 0.018, 0.18, 0.068, 0.47]
    assert p == pytest.approx(expected, rel=0.03, abs=5e-5)
    assert at_equal_budgets.holds is None
    assert all(outcome.holds for outcome in printed("ga-mpc", "B1", "signed-rank"))


def test_qipso_is_best_on_twelve_only_with_its_ties():
    (outcome,) = printed("qipso", "I", "best")
    assert outcome.holds
    assert outcome.evidence["w/t/l"].to_dict() == {"BPSO": "9/3/1", "ARPSO": "11/1/1"}


def test_five_differences_are_significant_by_the_approximation_alone():
    one = unrun("ga-mpc", "A1")
    (claim,) = (claim for claim, _ in one.claims if claim.against == ["APF-GA"])
    basis = Basis(PRINTED, one.experiment, one.measured, claim)
    assert judge_claim(basis).evidence.loc["APF-GA", "exact p"] == 2 / 2**5
    assert "the exact p-value" in hangs_on(basis, holds=True)
