"""A contest's ranks under other draws, at smaller budgets and on some of its problems."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from analysis.statistics.comparison import Comparison
from analysis.statistics.exact import Integers
from analysis.statistics.resampling import Resampled, feasible_means, ranked, resample
from analysis.stored.manifest import ProblemRecord
from analysis.study.contest import Contest
from analysis.study.progress import areas, feasible_at, shared_counts
from analysis.study.runs import Floats
from analysis.summaries import floored

Ranks: TypeAlias = dict[str, float]

TAGS = ("multimodal", "rotated", "shifted")
_PERCENTS = np.array([1, 2, 3, *range(5, 100, 5)])
_NEAR = 0.75
"""A share of the budget is shown if every trace has a point at no less than this part of it."""


def first_of(ranks: Ranks) -> list[str]:
    best = min(ranks.values())
    return [label for label, rank in ranks.items() if rank == best]


def _comparison(contest: Contest) -> Comparison:
    assert contest.comparison
    return contest.comparison


def resampled(contest: Contest) -> Resampled | None:
    """In the order of the comparison's columns; None if there is nothing to draw again."""
    table, runs = _comparison(contest).table, dict[int, dict[int, Floats]]()
    labels = list(table.columns)
    for row, problem in enumerate(table.index):
        sign = -1.0 if contest.maximises(problem) else 1.0
        for column, label in enumerate(labels):
            sample = contest.samples[problem, label]
            values, infeasible = sample.values, len(sample.violations)
            if len(values) and (infeasible or values[0] != values[-1]):
                own = np.append(sign * values, np.full(infeasible, np.nan))
                runs.setdefault(row, {})[column] = own
    return resample(table.to_numpy(), runs) if runs or len(table) > 1 else None


def ranked_records(contest: Contest) -> dict[str, ProblemRecord]:
    """Of the problems that are ranked, but for those that only a table knows of."""
    names, problems = _comparison(contest).table.index, contest.study.problems
    return {name: record for name in names if (record := problems[name].record)}


def others(contest: Contest, problems: Iterable[str]) -> list[str]:
    """The ranked problems that are not among `problems`."""
    left_out = set(problems)
    return [name for name in _comparison(contest).table.index if name not in left_out]


def ranks_on(contest: Contest, problems: list[str]) -> Ranks:
    comparison = _comparison(contest)
    doubled = comparison.doubled_ranks[comparison.table.index.get_indexer(problems)]
    return dict(zip(comparison.ranks, (doubled.mean(axis=0) / 2).tolist(), strict=True))


def kinds(contest: Contest) -> dict[str, list[str]]:
    """The problems with each of `TAGS` that any has, and those without it."""
    found: dict[str, list[str]] = {}
    records = ranked_records(contest)
    for tag in TAGS:
        if tagged := [name for name, record in records.items() if tag in record.tags]:
            found |= {tag: tagged, f"not {tag}": others(contest, tagged)}
    return {kind: problems for kind, problems in found.items() if problems}


def ranks_by_budget(contest: Contest) -> dict[int, Ranks]:
    """By percentage of the budget, among the algorithms with traces; empty if they show no more."""
    table, study = _comparison(contest).table, contest.study
    labels = [
        label
        for label in table.columns
        if study.algorithms[label] and all(study.runs[one, label].traced for one in table.index)
    ]
    if len(labels) < 2 or contest.of_fronts:
        return {}
    known, totals = np.full(len(_PERCENTS), True), np.zeros((len(_PERCENTS), len(labels)))
    for problem in table.index:
        wanted = np.maximum(1, _PERCENTS * (study.problems[problem].evaluations or 1) // 100)
        shared, counts = shared_counts(study, problem), wanted
        if shared is not None:
            counts = np.append(0, shared)[np.searchsorted(shared, wanted, side="right")]
        known &= counts >= _NEAR * wanted
        totals += ranked(_scores_at(contest, problem, labels, np.maximum(counts, 1)))
    if not known.any():
        return {}
    sums = [*totals[known], ranked(table[labels].to_numpy()).sum(axis=0)]
    return {
        percent: dict(zip(labels, (total / len(table)).tolist(), strict=True))
        for percent, total in zip([*_PERCENTS[known].tolist(), 100], sums, strict=True)
    }


def _scores_at(contest: Contest, problem: str, labels: list[str], counts: Integers) -> Floats:
    """A row a count, and a column an algorithm."""
    study, sign = contest.study, -1.0 if contest.maximises(problem) else 1.0
    if contest.by_aocc:
        values = areas(study, problem, counts)
    else:
        floor = study.problems[problem].floor
        values = {
            label: floored(feasible_at(study.runs[problem, label], counts), floor)
            for label in labels
        }
    # Sorted, so that the same values in another order of runs give the same mean.
    return np.column_stack([feasible_means(np.sort(sign * values[label].T)) for label in labels])
