"""Tables of the tests, across problems and on each."""

from collections.abc import Callable
from dataclasses import replace

from analysis.page.table import P_VALUE, Cell, Entry, Table
from analysis.sections.result_tables import tally_text
from analysis.statistics.adjustment import METHODS
from analysis.statistics.paired import EXACT_UP_TO, exact_signed_rank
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
        "Holm p": lambda verdict: _p(contest, verdict.p),
        "Signed-rank p": lambda verdict: _p(contest, verdict.signed_rank.p),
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
    return Table(
        contest.stem("ranks"),
        f"Mean ranks by {contest.noun}, and the tests against {control}",
        ["Algorithm", "Mean rank", "w/t/l", *columns],
        rows,
        note=f"Rank 1 is the best. w/t/l counts the control's wins, ties and losses by the means. "
        f"The verdict is that of Holm's test of mean ranks. {_DISPUTE} {_bold(contest)}",
    )


def friedman(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        n, k = comparison.table.shape
        tests = {
            "Friedman, corrected for ties": (comparison.friedman, f"χ²({k - 1})"),
            "Friedman, uncorrected": (comparison.friedman_uncorrected, f"χ²({k - 1})"),
            "Iman-Davenport": (comparison.iman_davenport, f"F({k - 1}, {(k - 1) * (n - 1)})"),
        }
        rows = [
            [name, law, Cell(test.statistic, ".3f"), _p(contest, test.p)]
            for name, (test, law) in tests.items()
            if test
        ]
    return Table(
        contest.stem("friedman"),
        "Tests that all the algorithms are alike",
        ["Test", "Distribution", "Statistic", "p"],
        rows,
        note="Iman and Davenport's statistic is from the uncorrected one. It is infinite if every "
        f"problem gives the same strict order, however few there are. {_bold(contest)}",
    )


def post_hoc(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        for label in contest.against_control:
            test = comparison.posthoc[label]
            p_values = [_p(contest, getattr(test, name)) for name in ("p", *METHODS)]
            rows.append([contest.study.shown(label), Cell(test.z, ".3f"), *p_values])
    return Table(
        contest.stem("post-hoc"),
        f"Mean ranks against {contest.study.shown(contest.control)}, with adjusted p-values",
        ["Algorithm", "z", "Raw p", *map(str.capitalize, METHODS)],
        rows,
        note=f"z is positive if the control ranks better. {_bold(contest)}",
        folded=True,
    )


def signed_rank(contest: Contest) -> Table:
    rows: list[list[Entry]] = []
    if comparison := contest.across:
        for label, verdict in contest.against_control.items():
            test = verdict.signed_rank
            exact = exact_signed_rank(comparison.table[contest.control], comparison.table[label])
            sums = [Cell(test.r_plus, ".1f"), Cell(test.r_minus, ".1f")]
            p_values = [_p(contest, p) for p in (test.p, verdict.signed_rank_holm, exact)]
            rows.append([contest.study.shown(label), test.differences, *sums, *p_values])
    return Table(
        contest.stem("signed-rank"),
        f"Wilcoxon's signed-rank test against {contest.study.shown(contest.control)}",
        ["Algorithm", "N", "R+", "R−", "p", "Holm p", "Exact p"],
        rows,
        note="N counts the problems on which the two differ, and R+ sums the ranks of those where "
        "the control is better. p is the normal approximation, which is too small for small N, so "
        f"the exact value is given up to N = {EXACT_UP_TO}. {_bold(contest)}",
        folded=True,
    )


def all_pairs(contest: Contest) -> Table:
    shown, ranks = contest.study.shown, contest.ranks
    rows: list[list[Entry]] = [
        [
            shown(one.first),
            shown(one.second),
            Cell(ranks[one.second] - ranks[one.first], ".3f"),
            _p(contest, one.p)
            if one.p > _LEAST_NEMENYI
            else Cell(f"< {_LEAST_NEMENYI:g}", best=True),
            _p(contest, one.signed_rank.p),
            _p(contest, one.signed_rank_holm),
            _verdict(one, "first"),
        ]
        for one in contest.all_pairs
    ]
    return Table(
        contest.stem("all-pairs"),
        "All pairs across the problems",
        ["First", "Second", "Rank gap", "Nemenyi p", "Signed-rank p", "Its Holm p", "Verdict"],
        rows,
        note=f"The verdict is that of Nemenyi's test. {_DISPUTE} {_bold(contest)}",
        keys=2,
        folded=True,
    )


def duels(contest: Contest) -> Table:
    shown, alpha = contest.study.shown, contest.study.options.alpha
    rows: list[list[Entry]] = []
    for (problem, first, second), (rank_sum, welch) in contest.duels.items():
        row: list[Entry] = [problem, shown(first), shown(second)]
        if rank_sum:
            p = replace(_p(contest, rank_sum.p), mark=rank_sum.verdict(alpha))
            row += [Cell(rank_sum.u, ".1f"), p, Cell(rank_sum.effect, ".3f")]
        else:
            row += [None] * 3
        if welch:
            p = replace(_p(contest, welch.p), mark=welch.verdict(alpha))
            row += [Cell(welch.t), Cell(welch.df, ".1f"), p, Cell(welch.effect, ".3g")]
        else:
            row += [None] * 4
        rows.append(row)
    return Table(
        contest.stem("run-tests"),
        "The rank-sum test and Welch's t-test of the runs on each problem",
        ["Problem", "First", "Second", "U", "Rank-sum p", "A", "t", "df", "Welch p", "d"],
        rows,
        note="A is Vargha and Delaney's effect size, the chance that the first has the better run; "
        "infeasible runs come last, by violation. Welch's test and Cohen's d are of the feasible "
        "runs, and negative if the first is better. + says that the first is significantly better. "
        f"No p-value is adjusted. {_bold(contest)}",
        keys=3,
        folded=True,
    )


TESTS = (friedman, post_hoc, signed_rank, all_pairs, duels)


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
