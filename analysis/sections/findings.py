"""The answer, in plain sentences."""

import math

from analysis.page.table import P_VALUE, written
from analysis.sections.result_tables import rank_sum_test
from analysis.statistics.exact import exact_or
from analysis.statistics.fronts import MOST_OBJECTIVES
from analysis.statistics.samples import LOSS, TIE, WIN
from analysis.study.contest import Contest
from analysis.wording import capital, counted, listed


def findings(contest: Contest, scope: str = "") -> list[str]:
    """`scope`, such as `On the fronts, `, opens the first sentence if there are two contests."""
    if not contest.ranks:
        return [_why_unranked(contest, scope)]
    if contest.across:
        tests = [_of_two(contest)] if len(contest.ranks) == 2 else _of_many(contest)
        return [_first_place(contest, scope), " ".join(filter(None, tests)), *_by_problem(contest)]
    return [_first_place(contest, scope), *_on_one_problem(contest)]


def by_other_indicators(contests: list[Contest]) -> list[str]:
    firsts = [
        f"by {one.noun}, {listed(map(one.study.shown, one.leaders), 3)}"
        for one in contests
        if one.ranks
    ]
    return [f"First in rank by the other indicators: {'; '.join(firsts)}."] if firsts else []


def _p(p: float) -> str:
    return f"p = {written(p, P_VALUE)}" if p else "p < 1e-300"


def _named_p(exact: float, approximate: float) -> str:
    return f"{'approximate' if math.isnan(exact) else 'exact'} {_p(exact_or(exact, approximate))}"


def _why_unranked(contest: Contest, scope: str) -> str:
    scored = [contest.study.shown(label) for label, n in contest.scores.count().items() if n]
    records = [contest.study.problems[problem].record for problem in contest.problems]
    if contest.indicator == "hypervolume" and all(
        one and one.objectives > MOST_OBJECTIVES for one in records
    ):
        return capital(f"{scope}there is no hypervolume, so the fronts cannot be ranked by it.")
    if not scored:
        return capital(f"{scope}there is no result yet, so nothing can be ranked or tested.")
    if len(scored) == 1:
        return capital(f"{scope}only {scored[0]} has results, so nothing can be ranked or tested.")
    return capital(
        f"{scope}no problem has a result from every algorithm, so they cannot be ranked."
    )


def _first_place(contest: Contest, scope: str) -> str:
    assert contest.comparison
    table, best = contest.comparison.table, min(contest.ranks.values())
    first = list(map(contest.study.shown, contest.leaders))
    field, basis = counted(len(contest.ranks), "algorithm"), f"by mean {contest.noun}"
    title = contest.study.problems[table.index[0]].title
    place = table.index[0] + f" ({title})" * bool(title) if len(table) == 1 else "every problem"
    if (table == float("inf")).all(axis=None):
        return capital(f"{scope}no algorithm has a feasible run, so none ranks above another.")
    if (table.nunique(axis=1) == 1).all():
        return capital(f"{scope}the {field} tie on {place}, {basis}.")
    leads = f"{scope}{listed(first)} {'ranks first' if len(first) == 1 else 'share first place'}"
    if len(table) == 1:
        return f"{leads} of {field} on {place}, {basis}."
    return f"{leads} of {field} {basis}, with a mean rank of {best:.2f} over {len(table)} problems."


def _of_two(contest: Contest) -> str:
    """For two algorithms, the exact test of their ranks is the sign test."""
    ((rival, verdict),) = contest.against_control.items()
    test, alpha = verdict.signed_rank, contest.study.options.alpha
    return (
        f"By the sign test at {alpha:g}, {_outcome(contest, {rival: verdict.mark})} (exact "
        f"{_p(verdict.p)}). The signed-rank test, which weighs the sizes of the differences, "
        f"{'contradicts that' if verdict.contradicted else 'agrees'} "
        f"({_named_p(test.exact_p, test.p)})."
    )


def _of_many(contest: Contest) -> list[str]:
    return [_overall(contest), _against_control(contest), _contradictions(contest)]


def _overall(contest: Contest) -> str:
    assert contest.across and contest.across.friedman
    p_values = contest.across.exact_friedman, contest.across.friedman.p
    test = f"(Friedman's test, {_named_p(*p_values)})"
    if exact_or(*p_values) < contest.study.options.alpha:
        return f"The ranks differ by more than chance {test}."
    return f"The differences in rank may be chance {test}."


def _outcome(contest: Contest, marks: dict[str, str]) -> str:
    """Such as `de is significantly better than pso, and not significantly different from cso`."""
    phrases = {
        WIN: "significantly better than",
        LOSS: "significantly worse than",
        TIE: "not significantly different from",
    }
    shown, clauses = contest.study.shown, []
    for mark, phrase in phrases.items():
        if labels := [shown(label) for label, own in marks.items() if own == mark]:
            clauses.append(f"{phrase} {listed(labels)}")
    return f"{shown(contest.control)} is {', and '.join(clauses)}"


def _against_control(contest: Contest) -> str:
    marks = {label: verdict.mark for label, verdict in contest.against_control.items()}
    law = "exact" if all(one.exact for one in contest.against_control.values()) else "approximate"
    test = f"{law} tests of mean ranks at {contest.study.options.alpha:g}, with Holm's adjustment"
    return f"By {test}, {_outcome(contest, marks)}."


def _contradictions(contest: Contest) -> str:
    disputed = [
        f"{contest.study.shown(label)} ({_named_p(one.signed_rank.exact_p, one.signed_rank.p)})"
        for label, one in contest.against_control.items()
        if one.contradicted
    ]
    if not disputed:
        return ""
    return (
        "The signed-rank test, which does not depend on the other algorithms, contradicts the "
        f"verdict on {listed(disputed)}."
    )


def _by_problem(contest: Contest) -> list[str]:
    tallies = list(filter(None, map(contest.marks, contest.labels)))
    if not tallies:
        return []
    wins, ties, losses = map(sum, zip(*tallies, strict=True))
    return [
        f"Problem by problem, the {rank_sum_test(contest)} finds "
        f"{contest.study.shown(contest.control)} better in {wins:,} of "
        f"{counted(wins + ties + losses, 'comparison')}, and worse in {losses:,}."
    ]


def _on_one_problem(contest: Contest) -> list[str]:
    assert contest.comparison
    problem = contest.comparison.table.index[0]
    marks = {label: mark for label in contest.ranks if (mark := contest.mark(problem, label))}
    sentences = ["Tests across problems need two problems or more, and could not be computed."]
    if marks:
        test = f"By the {rank_sum_test(contest)} of the runs at {contest.study.options.alpha:g}"
        sentences.insert(0, f"{test}, for each pair on its own, {_outcome(contest, marks)}.")
    return sentences
