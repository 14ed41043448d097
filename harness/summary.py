"""The table that a sweep prints when it ends."""

from typing import TYPE_CHECKING, TypeAlias

from analysis.stored.location import Location

if TYPE_CHECKING:
    from analysis.stored.results import Results

Summary: TypeAlias = list[list[str]]
"""The headings, and then the cells of a row for each algorithm, best first."""

_TOTALS = ["finished", "failed", "successes", "seconds"]


def summarise(folder: Location) -> Summary:
    from analysis.stored.results import load
    from analysis.stored.schema import SCALAR_COLUMNS

    results = load(folder, SCALAR_COLUMNS)
    ranks, runs = _ranks(results), results.runs
    figures = runs.assign(
        finished=runs["status"] == "ok",
        failed=runs["status"] == "failed",
        successes=runs["first_success"].notna(),
    )
    totals = figures.groupby("algorithm", sort=False)[_TOTALS].sum()
    summary, first = [["algorithm", *ranks, *_TOTALS]], next(iter(ranks.values()))
    for label in sorted(totals.index, key=lambda label: first.get(label, 0)):
        *counts, seconds = totals.loc[label]
        places = [f"{one[label]:.2f}" if label in one else "-" for one in ranks.values()]
        summary.append([label, *places, *(f"{count:,.0f}" for count in counts), f"{seconds:,.1f}"])
    return summary


def _ranks(results: "Results") -> dict[str, dict[str, float]]:
    """Each algorithm's mean rank, under a heading for one objective and one for several."""
    from analysis.summaries import mean_ranks

    objectives = {problem.objectives for problem in results.manifest.problems}
    ranks = {"mean rank": mean_ranks(results)} if 1 in objectives else {}
    if objectives != {1}:
        from analysis.study.measures import front_ranks

        indicator, found = front_ranks(results.folder)
        ranks[f"mean rank by {indicator}"] = found
    return ranks


def show(summary: Summary) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    (name, *headings), *rows = summary
    table = Table(Column(name, overflow="fold"), box=box.SIMPLE_HEAD, show_edge=False)
    for heading in headings:
        table.add_column(heading, justify="right")
    for cells in rows:
        table.add_row(*map(Text, cells))
    Console().print(table)
