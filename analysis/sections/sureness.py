"""How sure is this? Whether the first place survives other draws, budgets and problems."""

import itertools
from collections.abc import Iterable
from typing import Any, NamedTuple

from analysis.figures.ranks import rank_curves
from analysis.figures.selection import all_looks, select
from analysis.page.document import Block, Section
from analysis.page.table import Cell, Entry, Table
from analysis.sections.part import Part
from analysis.statistics.resampling import LEVEL, SEED
from analysis.study import sureness
from analysis.study.contest import Contest
from analysis.study.measures import Contests
from analysis.study.sureness import Ranks, first_of
from analysis.wording import capital, counted, listed

_FEW_PROBLEMS, _MOST_SPANS = 10, 4
_CAUSES = ("the draw", "the budget", "the kind of problem")


class _Check(NamedTuple):
    change: str
    """A sentence, if the winner changes."""
    blocks: list[Block]
    record: dict[str, Any]


def how_sure(found: Contests) -> Part:
    findings, blocks, record = [], [], {}
    for contest in (one for one in found.leading if one.ranks):
        checks = [_resampling(contest), _budget(contest, found), _kinds(contest)]
        changes = {by: one.change for by, one in zip(_CAUSES, checks, strict=True) if one.change}
        if changes:
            opening = capital(f"{found.scope(contest)}the winner changes with {listed(changes)}.")
            findings.append(" ".join([opening, *changes.values()]))
        blocks += [block for check in checks for block in check.blocks]
        key = "sureness" if contest is found.leading[0] else "sureness_of_fronts"
        record[key] = {name: one for check in checks for name, one in check.record.items()}
    return Part(findings, sections=[Section("How sure is this?", blocks)], record=record)


def _names(contest: Contest, labels: Iterable[str]) -> str:
    return listed(map(contest.study.shown, labels), 3)


def _resampling(contest: Contest) -> _Check:
    assert contest.comparison
    found, problems = sureness.resampled(contest), len(contest.comparison.table)
    if not found:
        return _Check("", [], {})
    figures = {
        label: {"low": low, "high": high, "first": first}
        for label, low, high, first in zip(
            contest.comparison.ranks, found.low, found.high, found.first, strict=True
        )
    }
    drawn = listed(
        ["the problems"] * (problems > 1)
        + ["the runs"] * any(sample.runs > 1 for sample in contest.samples.values())
    )
    rows: list[list[Entry]] = [
        [
            contest.study.shown(label),
            Cell(rank, ".2f", best=label in contest.leaders),
            *(Cell(figures[label][end], ".2f") for end in ("low", "high")),
            Cell(100 * figures[label]["first"], ".1f"),
        ]
        for label, rank in contest.ranks.items()
    ]
    table = Table(
        contest.stem("resampled-ranks"),
        f"Mean ranks by {contest.noun} when {drawn} are resampled",
        ["Algorithm", "Mean rank", "From", "To", "First %"],
        rows,
        note=f"The interval holds {LEVEL:.0%} of {found.resamples:,} resamples with replacement. "
        "First is the share of them in which an algorithm ranks first; a tie divides the place."
        + f" With only {counted(problems, 'problem')}, this understates how others could differ."
        * (problems < _FEW_PROBLEMS),
    )
    held = sum(figures[label]["first"] for label in contest.leaders)
    change = ""
    if held < LEVEL:
        rest = (label for label in contest.ranks if label not in contest.leaders)
        rival = max(rest, key=lambda label: figures[label]["first"])
        change = (
            f"When {drawn} are resampled, first place goes to {_names(contest, contest.leaders)} "
            f"{held:.1%} of the time, and to {_names(contest, [rival])} "
            f"{figures[rival]['first']:.1%}."
        )
    return _Check(change, [table], {"resamples": found.resamples, "seed": SEED, "ranks": figures})


def _overtaken(final: Ranks, ranks: Ranks) -> bool:
    return not set(first_of(final)) & set(first_of(ranks))


def _rows(contest: Contest, columns: list[Ranks]) -> list[list[Entry]]:
    bests = [min(ranks.values()) for ranks in columns]
    return [
        [
            contest.study.shown(label),
            *(
                Cell(ranks[label], ".2f", best=ranks[label] == best)
                for ranks, best in zip(columns, bests, strict=True)
            ),
        ]
        for label in contest.ranks
        if label in columns[0]
    ]


def _budget(contest: Contest, found: Contests) -> _Check:
    by_budget = sureness.ranks_by_budget(contest)
    if not by_budget:
        return _Check("", [], {})
    among = " among the algorithms with traces" * (len(by_budget[100]) < len(contest.ranks))
    table = Table(
        contest.stem("ranks-by-budget"),
        f"Mean ranks by {contest.noun}{among}, at each share of the budget",
        ["Algorithm", *(f"{percent}%" for percent in by_budget)],
        _rows(contest, list(by_budget.values())),
        note="Each is of the last count up to that share at which all the traces have a point.",
        folded=True,
    )
    change = ""
    if any(_overtaken(by_budget[100], ranks) for ranks in by_budget.values()):
        change = f"As the budget grows, first place{among} goes to {_spans(contest, by_budget)}."
    figures = rank_curves(select(contest, all_looks(found)), by_budget)
    return _Check(change, [*figures, table], {"by_budget": by_budget})


def _spans(contest: Contest, by_budget: dict[int, Ranks]) -> str:
    """Such as `pso from 1% to 15%, then de from 20% on`."""
    spans = []
    for first, group in itertools.groupby(by_budget, lambda one: first_of(by_budget[one])):
        start, *later = group
        span = f"from {start}% to {later[-1]}%" if later else f"at {start}%"
        spans.append(f"{_names(contest, first)} {span}")
    if len(spans) > _MOST_SPANS:
        spans[1 : 2 - _MOST_SPANS] = ["others by turns"]
    return ", then ".join(spans)


def _kinds(contest: Contest) -> _Check:
    kinds = sureness.kinds(contest)
    if not kinds:
        return _Check("", [], {})
    ranks = {kind: sureness.ranks_on(contest, problems) for kind, problems in kinds.items()}
    table = Table(
        contest.stem("ranks-by-kind"),
        f"Mean ranks by {contest.noun} on each kind of problem",
        ["Algorithm", *(f"{kind} ({len(problems)})" for kind, problems in kinds.items())],
        _rows(contest, list(ranks.values())),
        note="In brackets is the number of problems. The kinds are the problems' tags, so one "
        "without a tag counts as not of that kind.",
    )
    won: dict[str, list[str]] = {}
    for kind in (one for one in kinds if _overtaken(contest.ranks, ranks[one])):
        tagged = f"not tagged {kind[4:]}" if kind.startswith("not ") else f"tagged {kind}"
        problems = f"the {counted(len(kinds[kind]), 'problem')} {tagged}"
        won.setdefault(_names(contest, first_of(ranks[kind])), []).append(problems)
    changes = [f"{names} on {listed(problems)}" for names, problems in won.items()]
    change = f"By kind, first place goes to {', and to '.join(changes)}." if changes else ""
    record = {kind: {"problems": len(kinds[kind]), "ranks": own} for kind, own in ranks.items()}
    return _Check(change, [table], {"by_kind": record})
