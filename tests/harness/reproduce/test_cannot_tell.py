"""The third outcome of a claim, on small papers whose algorithms give chosen values."""

import pandas as pd
import pytest

from harness.cli import main

OWN = """
from dataclasses import dataclass

import algorithms, suites

line = suites.Problem.from_function(lambda x: x[0], [0], [100], optimum=0)
other = suites.Problem.from_function(lambda x: x[0], [0], [100], optimum=0)

@dataclass(frozen=True)
class At(algorithms.Algorithm):
    value: float = 1.0
    spread: float = 0.1

    def search(self, run):
        run.record("gap", 50)
        run.record("gap", self.value)
        run.evaluate([self.value + self.spread * run.rng.random()])
"""
SWEEP = """
algorithms:
  - {name: own.py:At, label: Ours, params: {value: 2}}
  - {name: own.py:At, label: Weak, params: {value: 5}}
  - {name: own.py:At, label: Strong, params: {value: 1}}
  - {name: own.py:At, label: Ours tuned, params: {value: 0.5}}
  - {name: own.py:At, label: Ours spoilt, params: {value: 3}}
  - {name: own.py:At, label: Weak tuned, params: {value: 2.5}}
  - {name: own.py:At, label: Wide, params: {value: 0, spread: 50}}
  - {name: own.py:At, label: Wide too, params: {value: 0.01, spread: 50}}
problems: [own.py:line, own.py:other]
runs: 8
evaluations: 1
record: true
"""
BEATS_WEAK = "{claim: c, test: wins, against: [Weak]}"
BEATS_STRONG = "{claim: c, test: wins, against: [Strong]}"
TUNED = "{reading: tuning, columns: {Ours: Ours tuned}, fitted: true}"
SPOILT = "{reading: a slip, columns: {Ours: Ours spoilt}}"
RIVAL_TUNED = "{reading: a tuned rival, columns: {Weak: Weak tuned}}"


@pytest.fixture
def reproduce(desk):
    def reproduce(claim, keys="", figures=()):
        desk.write("mine/own.py", OWN)
        desk.write("mine/main.yaml", SWEEP)
        table = f"{{sweeps: [main.yaml], claims: [{claim}], {keys}}}"
        desk.write("mine/paper.yaml", f"algorithm: Ours\ntables:\n  1: {table}")
        header = "table,algorithm,problem,dim,statistic,value,note"
        desk.write("mine/published.csv", "\n".join([header, *(f"1,{one}" for one in figures)]))
        return main(["reproduce", "mine", "--inline"])

    return reproduce


def read(name):
    return pd.read_csv(f"results/mine/{name}.csv", keep_default_na=False)


def assert_outcome(word, hangs_on=""):
    claim = read("claims").set_index("basis").loc["rerun"]
    assert claim["outcome"] == word
    assert hangs_on in claim["hangs_on"]
    assert bool(hangs_on) == bool(claim["hangs_on"])


@pytest.mark.parametrize(
    ("claim", "keys", "word", "hangs_on"),
    [
        (BEATS_WEAK, f"readings: [{TUNED}, {SPOILT}]", "holds", ""),
        (BEATS_STRONG, f"readings: [{SPOILT}]", "does not hold", ""),
        (
            BEATS_STRONG,
            f"readings: [{SPOILT}, {TUNED}]",
            "cannot tell",
            "holds with tuning (fitted)",
        ),
        (
            BEATS_WEAK,
            f"readings: [{SPOILT}, {RIVAL_TUNED}]",
            "cannot tell",
            "fails with a slip and a tuned rival",
        ),
        (BEATS_WEAK, "reconstructed: [other]", "cannot tell", "reconstructed"),
        (BEATS_WEAK.replace("}", ", problems: line}"), "reconstructed: [other]", "holds", ""),
        (BEATS_WEAK.replace("}", ", statistic: cpu_mean}"), "", "cannot tell", "CPU times"),
        ("{claim: c, test: wins, algorithm: Wide, against: Wide too}", "", "cannot tell", "chance"),
        ("{claim: c, test: reaches, statistic: gap_left_mean, limit: 0.041}", "", "holds", ""),
        (
            "{claim: c, test: reaches, statistic: gap_left_mean, limit: 0.039}",
            "",
            "does not hold",
            "",
        ),
        (
            "{claim: c, test: reaches, algorithm: Wide, statistic: worst, limit: 20}",
            "readings: [{reading: the best run, summary: best}]",
            "cannot tell",
            "holds with the best run",
        ),
    ],
)
def test_what_a_claim_hangs_on(reproduce, claim, keys, word, hangs_on):
    assert reproduce(claim, keys) == 0
    assert_outcome(word, hangs_on)


def test_a_printed_column_stands_for_its_authors_settings(reproduce):
    figures = ["Strong,line,1,mean,9,", "Strong,other,1,mean,9,"]
    reproduce(BEATS_STRONG, "readings: [{reading: its own settings, printed: Strong}]", figures)
    assert_outcome("cannot tell", "holds with its own settings")


@pytest.mark.parametrize(
    ("against", "printed", "word"),
    [
        ("[Weak]", 9, "cannot tell"),
        ("[Weak, Wide]", 9, "holds"),
        ("[Weak, Wide]", 0.1, "cannot tell"),
        ("[Weak, Strong]", 9, "does not hold"),
    ],
)
def test_an_unmatched_column_decides_nothing(reproduce, against, printed, word):
    figures = [f"Weak,{one},1,mean,{printed},unmatched: a guess" for one in ("line", "other")]
    reproduce(f"{{claim: c, test: wins, against: {against}}}", figures=figures)
    assert_outcome(word, "Weak that we cannot match (a guess)" * (word == "cannot tell"))


def test_an_unmatched_column_is_tried_together_with_the_readings(reproduce):
    figures = [f"Weak,{one},1,mean,2.5,unmatched: a guess" for one in ("line", "other")]
    reproduce("{claim: c, test: wins, against: [Weak, Wide]}", f"readings: [{SPOILT}]", figures)
    assert_outcome("cannot tell", "fails with a slip and the unmatched figures as printed")


def test_figures_are_judged_by_the_reading_that_is_for_them(reproduce, capsys):
    reading = TUNED.replace("fitted: true", "fitted: true, for: figures")
    reproduce(BEATS_STRONG, f"readings: [{reading}]", ["Ours,line,1,mean,0.55,"])
    assert "1 are under a reading fitted to the print" in capsys.readouterr().out
    shown = ["verdict", "reading", "fitted"]
    assert read("verdicts")[shown].to_numpy().tolist() == [["reproduced", "tuning", True]]
    assert read("readings")[shown].to_numpy().tolist() == [
        ["worse", "the paper's description", False]
    ]
    assert_outcome("does not hold")


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        ("{reading: r}", "say what it changes"),
        ("{reading: r, columns: {Ours: Ours tunde}}", "did you mean 'Ours tuned'?"),
        ("{reading: r, columns: {Ours: Ours}}", "needs another label"),
        ("{reading: r, printed: Weak, for: figures}", "needs `columns`"),
        ("{reading: r, summary: bets}", "did you mean 'best'?"),
    ],
)
def test_a_faulty_reading_is_refused(reproduce, capsys, reading, message):
    assert reproduce(BEATS_WEAK, f"readings: [{reading}]") == 2
    assert message in capsys.readouterr().err
