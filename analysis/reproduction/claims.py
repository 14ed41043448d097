"""The tests that say whether a claim holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analysis.page.table import written
from analysis.reproduction.bases import Basis
from analysis.reproduction.measured import RATES
from analysis.reproduction.paper import Instance
from analysis.statistics.adjustment import adjust
from analysis.statistics.comparison import Comparison, compare
from analysis.statistics.exact import exact_or
from analysis.statistics.paired import improvement, signed_rank, tally
from analysis.statistics.samples import ALPHA, TIE, WIN, verdict, welch
from analysis.summaries import ERROR_FLOOR

HOLDS, FAILS, CANNOT_TELL = OUTCOMES = ("holds", "does not hold", "cannot tell")
UNTESTED = "untested"
_MOST_NAMED = 6


@dataclass(frozen=True)
class Outcome:
    holds: bool | None
    """None if the figures that the test needs are missing."""
    summary: str
    evidence: pd.DataFrame | None = None
    """A row an algorithm."""
    hangs_on: str = ""
    """Why the test's answer is no verdict on the paper; see `doubts`."""

    @property
    def word(self) -> str:
        if self.holds is None:
            return UNTESTED
        return CANNOT_TELL if self.hangs_on else HOLDS if self.holds else FAILS


_UNTESTED = Outcome(None, "there are no figures to test")


def judge_claim(basis: Basis) -> Outcome:
    return TESTS[basis.claim.test](basis)


def _counted(
    basis: Basis, met: dict[Instance, bool], evidence: pd.DataFrame | None = None
) -> Outcome:
    """Holds if it is met on `count` problems, or else on all."""
    if not met:
        return _UNTESTED
    missed = [basis.measured.name(instance) for instance, good in met.items() if not good]
    count = len(met) - len(missed)
    summary = f"true on {count} of {len(met)}"
    if count and 0 < len(missed) <= _MOST_NAMED:
        summary += f"; not on {', '.join(missed)}"
    if lacking := len(basis.claim.instances) - len(met):
        summary += f"; no figures for {lacking} more"
    needed = basis.claim.count or len(basis.claim.instances)
    undecided = count < needed <= count + lacking
    return Outcome(None if undecided else count >= needed, summary, evidence)


def _tallies(own: pd.Series, rivals: pd.DataFrame) -> pd.DataFrame:
    rows = {}
    for label, values in rivals.items():
        gains = pd.Series(map(improvement, own, values), dtype=float).dropna()
        gain = gains.median() if len(gains) else math.nan
        rows[label] = {"w/t/l": str(tally(own, values)), "median improvement (%)": gain}
    return pd.DataFrame.from_dict(rows, orient="index")


def _reaches(basis: Basis) -> Outcome:
    claim, met = basis.claim, {}
    for instance in basis.table(claim.algorithms).index:
        problem = basis.measured.problems.get(instance)
        limit = problem.threshold if claim.limit is None and problem else claim.limit or 0.0
        limit = -limit if claim.statistic in RATES else limit
        figures = (basis.figure(label, instance, claim.statistic) for label in claim.algorithms)
        met[instance] = all(one.value - one.margin <= limit for one in figures)
    outcome = _counted(basis, met)
    if len(claim.instances) == len(met) == len(claim.algorithms) == 1:
        figure = basis.figure(claim.algorithms[0], claim.instances[0], claim.statistic).value
        shown = written(-figure if claim.statistic in RATES else figure, ".3g")
        return replace(outcome, summary=f"{shown} against the limit {abs(limit):g}")
    return outcome


def _leads(basis: Basis) -> Outcome:
    claim = basis.claim
    table = basis.table(claim.algorithms + claim.against)
    own, rivals = table[claim.algorithms].min(axis=1), table[claim.against]
    rival = rivals.min(axis=1)
    met = own <= rival if claim.test == "best" else own < rival
    outcome = _counted(basis, met.to_dict(), _tallies(own, rivals))
    if len(claim.instances) == len(table) == 1:
        sign, label = -1 if claim.statistic in RATES else 1, rivals.iloc[0].idxmin()
        ours, theirs = (written(sign * one.iloc[0], ".3g") for one in (own, rival))
        return replace(outcome, summary=f"{ours} against {theirs} for {label}")
    return outcome


def _similar(basis: Basis) -> Outcome:
    sizes = basis.table(basis.claim.algorithms + basis.claim.against).abs().clip(lower=ERROR_FLOOR)
    return _counted(basis, (sizes.max(axis=1) <= basis.claim.factor * sizes.min(axis=1)).to_dict())


def _t_test(basis: Basis) -> Outcome:
    claim, marks = basis.claim, {}
    for instance in claim.instances:
        own = basis.moments(claim.algorithms[0], instance)
        tests = [welch(own, basis.moments(label, instance)) for label in claim.against]
        if all(tests):
            marks[instance] = [test.verdict() for test in tests if test]
    evidence = pd.DataFrame({basis.measured.name(one): marks[one] for one in marks}, claim.against)
    return _counted(basis, {one: set(marks[one]) == {WIN} for one in marks}, evidence)


def _ranked(basis: Basis) -> tuple[Comparison, pd.DataFrame] | None:
    control = basis.claim.algorithms[0]
    table = basis.table([control, *basis.claim.among])
    if len(table) < 2:
        return None
    comparison = compare(table, control)
    rows: dict[str, dict[str, object]] = {control: {"mean rank": comparison.ranks[control]}}
    for label, test in comparison.posthoc.items():
        rows[label] = {
            "mean rank": comparison.ranks[label],
            "w/t/l": str(tally(table[control], table[label])),
            "z": test.z,
            "p": test.p,
            "Holm": test.holm,
            "Holland": test.holland,
            "Finner": test.finner,
        }
    return comparison, pd.DataFrame(list(rows.values()), list(rows))


def _omnibus(basis: Basis) -> Outcome:
    if not (ranked := _ranked(basis)):
        return _UNTESTED
    comparison, evidence = ranked
    test, name, plain = comparison.iman_davenport, "Iman-Davenport", ""
    if basis.claim.test == "friedman" and (uncorrected := comparison.friedman_uncorrected):
        test, name = comparison.friedman or uncorrected, "Friedman"
        plain = f" ({uncorrected.statistic:.4f} uncorrected)"
    assert test
    own = comparison.ranks[comparison.control]
    place = sum(rank <= own for rank in comparison.ranks.values())
    summary = f"place {place} of {len(comparison.ranks)}, mean rank {own:.2f}; "
    summary += f"{name} {test.statistic:.4f}{plain}, approximate p = {test.p:.2g}"
    p = exact_or(comparison.exact_friedman, test.p) if basis.exact else test.p
    return Outcome(place == 1 and p < ALPHA, summary, evidence)


def _post_hoc(basis: Basis) -> Outcome:
    if not (ranked := _ranked(basis)):
        return _UNTESTED
    comparison, evidence = ranked
    tests = {label: comparison.posthoc[label] for label in basis.claim.against}
    p = {label: getattr(test, basis.claim.test) for label, test in tests.items()}
    if basis.exact and (raw := comparison.exact_posthoc):
        p = dict(zip(raw, adjust(list(raw.values()), basis.claim.test), strict=True))
    method = f"{basis.claim.test.capitalize()}'s adjustment of z tests on the mean ranks"
    return _significant({one: (p[one], tests[one].z) for one in tests}, WIN, evidence, method)


def _signed_rank(basis: Basis) -> Outcome:
    """Each rival is tested on the problems where it has a figure, as if it were the only one."""
    control, tests, rows = basis.claim.algorithms[0], {}, {}
    for label in basis.claim.against:
        own, other = basis.table([control, label]).to_numpy(np.float64).T
        if not len(own):
            return _UNTESTED
        test = signed_rank(own, other)
        p = exact_or(test.exact_p, test.p) if basis.exact else test.p
        tests[label] = p, test.r_plus - test.r_minus
        rows[label] = {"w/t/l": str(tally(own, other)), "R+": test.r_plus, "R−": test.r_minus}
        rows[label] |= {"p": test.p, "exact p": test.exact_p}
    expected = WIN if basis.claim.test == "signed-rank" else TIE
    evidence = pd.DataFrame.from_dict(rows, orient="index")
    return _significant(tests, expected, evidence, "the normal approximation")


def _significant(
    tests: dict[str, tuple[float, float]], expected: str, evidence: pd.DataFrame, method: str
) -> Outcome:
    """`tests` holds each rival's p-value, and a number that is positive if it is behind."""
    marks = {label: verdict(p, lead) for label, (p, lead) in tests.items()}
    words = {WIN: "better than", TIE: "not different from"}
    groups: dict[str, list[str]] = {}
    for label, mark in marks.items():
        named = f"{label} (p = {tests[label][0]:.3g})"
        groups.setdefault(words.get(mark, "worse than"), []).append(named)
    summary = "; ".join(f"{word} {', '.join(labels)}" for word, labels in groups.items())
    return Outcome(set(marks.values()) == {expected}, f"{summary}; by {method}", evidence)


TESTS: dict[str, Callable[[Basis], Outcome]] = {
    "reaches": _reaches,
    "best": _leads,
    "wins": _leads,
    "similar": _similar,
    "t-test": _t_test,
    "friedman": _omnibus,
    "iman-davenport": _omnibus,
    "holm": _post_hoc,
    "holland": _post_hoc,
    "finner": _post_hoc,
    "signed-rank": _signed_rank,
    "signed-rank-tie": _signed_rank,
}
