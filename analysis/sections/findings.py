"""The answer, in plain sentences."""

from analysis.page.table import P_VALUE, written
from analysis.statistics.samples import LOSS, TIE, WIN
from analysis.study.contest import Contest
from analysis.wording import capital, counted, listed


def findings(contest: Contest, scope: str = "") -> list[str]:
    """`scope`, such as `On the fronts, `, opens the first sentence if there are two contests."""
    if not contest.ranks:
        return [_why_unranked(contest, scope)]
    if contest.across:
        tests = [_overall(contest), _against_control(contest), _contradictions(contest)]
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


def _why_unranked(contest: Contest, scope: str) -> str:
    scored = [contest.study.shown(label) for label, n in contest.scores.count().items() if n]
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
    place = table.index[0] if len(table) == 1 else "every problem"
    if (table == float("inf")).all(axis=None):
        return capital(f"{scope}no algorithm has a feasible run, so none ranks above another.")
    if (table.nunique(axis=1) == 1).all():
        return capital(f"{scope}the {field} tie on {place}, {basis}.")
    leads = f"{scope}{listed(first)} {'ranks first' if len(first) == 1 else 'share first place'}"
    if len(table) == 1:
        return f"{leads} of {field} on {place}, {basis}."
    return f"{leads} of {field} {basis}, with a mean rank of {best:.2f} over {len(table)} problems."


def _overall(contest: Contest) -> str:
    assert contest.across
    test = contest.across.friedman or contest.across.friedman_uncorrected
    assert test
    if test.p < contest.study.options.alpha:
        return f"The ranks differ by more than chance (Friedman's test, {_p(test.p)})."
    return f"The differences in rank may be chance (Friedman's test, {_p(test.p)})."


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
    alpha = contest.study.options.alpha
    return f"By Holm's test of mean ranks at {alpha:g}, {_outcome(contest, marks)}."


def _contradictions(contest: Contest) -> str:
    disputed = [
        f"{contest.study.shown(label)} ({_p(verdict.signed_rank.p)})"
        for label, verdict in contest.against_control.items()
        if verdict.contradicted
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
        f"Problem by problem, the rank-sum test finds {contest.study.shown(contest.control)} "
        f"better in {wins:,} of {counted(wins + ties + losses, 'comparison')}, and worse in "
        f"{losses:,}."
    ]


def _on_one_problem(contest: Contest) -> list[str]:
    assert contest.comparison
    problem = contest.comparison.table.index[0]
    marks = {label: mark for label in contest.ranks if (mark := contest.mark(problem, label))}
    sentences = ["Tests across problems need two problems or more, and could not be computed."]
    if marks:
        test = f"By the rank-sum test of the runs at {contest.study.options.alpha:g}"
        sentences.insert(0, f"{test}, for each pair on its own, {_outcome(contest, marks)}.")
    return sentences
