"""The mean ranks as the budget grows."""

import functools
from typing import Any

from matplotlib.ticker import MaxNLocator

from analysis.figures.selection import Selection
from analysis.page.figure import Figure, Panel, panelled
from analysis.page.palette import Look
from analysis.study.sureness import Ranks


def _draw(by_budget: dict[int, Ranks], looks: dict[str, Look], axes: Any) -> None:
    percents, worst = list(by_budget), 1.0
    for label, look in looks.items():
        ranks = [one[label] for one in by_budget.values()]
        axes.plot(percents, ranks, **look.line())
        worst = max(worst, *ranks)
    margin = max(0.08, 0.04 * (worst - 1))
    axes.set(xlim=(0, 102), xticks=range(0, 101, 25), ylim=(max(worst, 2) + margin, 1 - margin))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.grid(axis="y")


def rank_curves(selection: Selection, by_budget: dict[int, Ranks]) -> list[Figure]:
    looks = {label: look for label, look in selection.looks.items() if label in by_budget[100]}
    caption = (
        f"Mean ranks by {selection.contest.noun} as the budget grows, with the best at the top. "
        "They are read from the traces, so an algorithm that adapts to its budget would have run "
        f"otherwise with a smaller one.{selection.algorithm_limit}"
    )
    draw = functools.partial(_draw, by_budget, looks)
    panel = Panel("", draw, "% of the budget", "mean rank")
    name = selection.contest.stem("ranks-by-budget")
    return panelled(name, caption, [panel], looks, columns=1, height=1.7)
