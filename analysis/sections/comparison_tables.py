"""Tables of the tests, across problems and on each."""

import math
from collections.abc import Callable
from dataclasses import replace

from analysis.page.table import P_VALUE, Cell, Entry, Table
from analysis.sections.result_tables import named, tally_text
from analysis.statistics.adjustment import METHODS
from analysis.statistics.exact import exact_or
from analysis.statistics.samples import LOSS, TIE, WIN
from analysis.statistics.verdicts import Verdict
from analysis.study.contest import Contest

_DISPUTE = (
    "A verdict is contradicted if the signed-rank test gives another, both with and without "
    "Holm's adjustment (Benavoli et al. 2016)."
)
# scipy takes the tail of the studentised range as a difference from 1.
_LEAST_NEMENYI = 1e-9


def _p(contest: Contest, p: float) -> Cell:
    return Cell(p, P_VALUE, best=p < contest.study.options.alpha)


def _surest(contest: Contest, exact: float, approximate: float) -> Cell:
    note = "approximate" if math.isnan(exact) else ""
    return replace(_p(contest, exact_or(exact, approximate)), note=note)


def _deciding(contest: Contest, verdict: Verdict) -> Cell:
    return _surest(contest, verdict.p if verdict.exact else math.nan, verdict.p)


def _bold(contest: Contest) -> str:
    return f"A p-value below {contest.study.options.alpha:g} is bold."


def _verdict(verdict: Verdict, first: str = "control") -> Cell:
    words = {WIN: f"{first} better", TIE: "not significant", LOSS: f"{first} worse"}[verdict.mark]
    if verdict.contradicted:
        return Cell(f"{words} (contradicted)", tone="bad")
    return Cell(words, tone="good" if verdict.mark == WIN else "")


def ranking(contest: Contest) -> Table:
    control, best = contest.study.shown(contest.control), min(contest.ranks.values(), default=0)
    columns: dict[str, Callable[[Verdict], Entry]] = {
        "Holm p": lambda verdict: _deciding(contest, verdict),
        "Signed-rank p": lambda one: _surest(contest, one.signed_rank.exact_p, one.signed_rank.p),
        "Verdict": _verdict,
    }
    rows: list[list[Entry]] = []
    for label, rank in contest.ranks.items():
        row: list[Entry] = [contest.study.shown(label), Cell(rank, ".3f", best=rank == best)]
        if verdict := contest.against_control.get(label):
            rows.append(
                [
                    *row,
                    tally_text(contest.tally(label)),
                    *(cell(verdict) for cell in columns.values()),
                ]
            )
        elif contest.across:
            rows.append([*row, "control", *[""] * len(columns)])
    test = "the test of mean ranks, with Holm's adjustment" if len(rows) > 2 else "the sign test"
    return Table(
        contest.stem("ranks"),
        f"Mean ranks by {contest.noun}, and the tests against {control}",
        ["Algorithm", "Mean rank", "w/t/l", *columns],
        rows,
        note=f"Rank 1 is the best. w/t/l counts the control's wins, ties and losses by the means. "
        f"The verdict is that of {test}. {_DISPUTE} P-values are exact unless marked. "
        f"{_bold(contest)}",
    )


def friedman(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        (n, k), weighted = comparison.table.shape, comparison.weighted
        chi, f = f"χ²({k - 1})", f"F({k - 1}, {(k - 1) * (n - 1)})"
        if not math.isnan(p := comparison.exact_friedman):
            statistic = Cell(comparison.friedman.statistic, ".3f") if comparison.friedman else None
            rows.append(["Friedman" if k > 2 else "Sign test", "exact", statistic, _p(contest, p)])
        tests = [("Friedman, corrected for ties", chi, comparison.friedman)] * (k > 2)
        for name, law, test in (
            *tests,
            ("Friedman, uncorrected", chi, comparison.friedman_uncorrected),
            ("Iman-Davenport", f, comparison.iman_davenport),
            ("Friedman's aligned ranks", chi, weighted["aligned_ranks"]),
            ("Quade, corrected for ties", f, weighted["quade"]),
            ("Quade, uncorrected", f, weighted["quade_uncorrected"]),
        ):
            figures = (Cell(test.statistic, ".3f"), _p(contest, test.p)) if test else (None, None)
            rows.append([name, law, *figures])
    return Table(
        contest.stem("friedman"),
        "Tests that all the algorithms are alike",
        ["Test", "Distribution", "Statistic", "p"],
        rows,
        note="χ² and F are the approximations that papers print. Iman and Davenport's statistic is "
        "from the uncorrected one, and is infinite if every problem gives the same strict order, "
        "however few there are. The aligned ranks and Quade's test need finite means, and weigh "
        f"problems with large values most. {_bold(contest)}",
    )


def weighted_ranks(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        aligned, quade = comparison.weighted["aligned_ranks"], comparison.weighted["quade"]
        places = {label: i for i, label in enumerate(comparison.ranks)}
        for label, rank in contest.ranks.items() if aligned and quade else ():
            ranks = rank, *(test.ranks[places[label]] for test in (aligned, quade) if test)
            rows.append([contest.study.shown(label), *(Cell(one, ".3f") for one in ranks)])
    return Table(
        contest.stem("weighted-ranks"),
        "Mean ranks as each of the tests counts them",
        ["Algorithm", "Friedman", "Aligned", "Quade"],
        rows,
        note="Aligned ranks order all the means at once, each less the mean of its problem. "
        "Quade's weigh a problem by the rank of its range. Lower is better.",
        folded=True,
    )


def post_hoc(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        for label in contest.against_control:
            test, exact = comparison.posthoc[label], comparison.exact_posthoc.get(label, math.nan)
            p_values = [_p(contest, getattr(test, name)) for name in ("p", *METHODS)]
            z = Cell(test.z, ".3f")
            rows.append([contest.study.shown(label), z, *p_values, _p(contest, exact)])
    return Table(
        contest.stem("post-hoc"),
        f"Mean ranks against {contest.study.shown(contest.control)}, with adjusted p-values",
        ["Algorithm", "z", "Raw p", *map(str.capitalize, METHODS), "Exact raw p"],
        rows,
        note="z is positive if the control ranks better. All but the last column are from the "
        f"normal approximation, as papers print them. {_bold(contest)}",
        folded=True,
    )


def signed_rank(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    for label, verdict in contest.against_control.items():
        test = verdict.signed_rank
        sums = [Cell(test.r_plus, ".1f"), Cell(test.r_minus, ".1f")]
        p_values = [_p(contest, p) for p in (test.exact_p, verdict.signed_rank_holm, test.p)]
        rows.append([contest.study.shown(label), test.differences, *sums, *p_values])
    return Table(
        contest.stem("signed-rank"),
        f"Wilcoxon's signed-rank test against {contest.study.shown(contest.control)}",
        ["Algorithm", "N", "R+", "R−", "Exact p", "Holm p", "Normal p"],
        rows,
        note="N counts the problems on which the two differ, and R+ sums the ranks of those where "
        "the control is better. Normal p is the approximation that papers print, which is too "
        f"small for small N. Holm's adjustment is of the exact p, if any. {_bold(contest)}",
        folded=True,
    )


def _nemenyi(contest: Contest, p: float) -> Cell:
    return _p(contest, p) if p > _LEAST_NEMENYI else Cell(f"< {_LEAST_NEMENYI:g}", best=True)


def all_pairs(contest: Contest) -> Table:
    shown, ranks, rows = contest.study.shown, contest.ranks, list[list[Entry]]()
    for tests in contest.all_pairs:
        one = tests.verdict
        rows.append(
            [
                shown(one.first),
                shown(one.second),
                Cell(ranks[one.second] - ranks[one.first], ".3f"),
                _verdict(one, "first"),
                _p(contest, one.p) if one.exact else None,
                _nemenyi(contest, tests.nemenyi),
                *(_p(contest, p) for p in (tests.conover, tests.conover_holm)),
                _surest(contest, one.signed_rank.exact_p, one.signed_rank.p),
                _p(contest, one.signed_rank_holm),
            ]
        )
    header = ["First", "Second", "Rank gap", "Verdict", "Exact p", "Nemenyi p", "Conover p"]
    return Table(
        contest.stem("all-pairs"),
        "All pairs across the problems",
        [*header, "Conover Holm p", "Signed-rank p", "Its Holm p"],
        rows,
        note="The verdict is that of Nemenyi's test, by its exact p if that could be counted. "
        "Nemenyi p and Conover p are the approximations of scikit-posthocs; the second is not "
        f"defined if all problems give the same ranks. {_DISPUTE} {_bold(contest)}",
        keys=2,
        folded=True,
    )


def duels(contest: Contest) -> Table:
    shown, alpha = contest.study.shown, contest.study.options.alpha
    rows: list[list[Entry]] = []
    for (problem, first, second), (rank_sum, welch) in contest.duels.items():
        row: list[Entry] = [named(contest.study, problem), shown(first), shown(second)]
        if rank_sum:
            p = replace(
                _surest(contest, rank_sum.exact_p, rank_sum.p), mark=rank_sum.verdict(alpha)
            )
            row += [
                Cell(rank_sum.u, ".1f"),
                p,
                _p(contest, rank_sum.p),
                Cell(rank_sum.effect, ".3f"),
            ]
        else:
            row += [None] * 4
        if welch:
            p = replace(_p(contest, welch.p), mark=welch.verdict(alpha))
            row += [Cell(welch.t), Cell(welch.df, ".1f"), p, Cell(welch.effect, ".3g")]
        else:
            row += [None] * 4
        rows.append(row)
    header = ["Problem", "First", "Second", "U", "Rank-sum p", "Normal p", "A"]
    return Table(
        contest.stem("run-tests"),
        "The rank-sum test and Welch's t-test of the runs on each problem",
        [*header, "t", "df", "Welch p", "d"],
        rows,
        note="The rank-sum p is exact unless marked, and Normal p is the approximation that papers "
        "print. A is Vargha and Delaney's effect size, the chance that the first has the better "
        "run; infeasible runs come last, by violation. Welch's test and Cohen's d are of the "
        "feasible runs, and negative if the first is better. + says that the first is "
        f"significantly better. No p-value is adjusted. {_bold(contest)}",
        keys=3,
        folded=True,
    )


TESTS = (friedman, weighted_ranks, post_hoc, signed_rank, all_pairs, duels)


def stacked(contests: list[Contest], make: Callable[[Contest], Table], caption: str = "") -> Table:
    """One table for several indicators, which a first column tells apart."""
    tables = [make(contest) for contest in contests]
    widest = max(tables, key=lambda table: len(table.header))
    rows: list[list[Entry]] = []
    for contest, table in zip(contests, tables, strict=True):
        for row in table.rows:
            cells = dict(zip(table.header, row, strict=True))
            rows.append([contest.noun, *map(cells.get, widest.header)])
    name = tables[0].name.removeprefix(contests[0].stem(""))
    return Table(
        f"indicators-{name}",
        caption or f"{tables[0].caption}, by indicator",
        ["Indicator", *widest.header],
        rows,
        note=widest.note,
        keys=widest.keys + 1,
        folded=True,
    )
