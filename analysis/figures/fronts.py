"""The median run's front, over the true one."""

import functools
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from analysis.figures.selection import Selection
from analysis.page.figure import Figure, Panel, panelled, shortened
from analysis.page.palette import FAINT, Look
from analysis.study.runs import Floats
from analysis.study.sample import FrontScores

MOST_PANELS = 72
_MOST_POINTS, _MOST_LINES = 500, 100
_TRUE = "#b4bac4"


def _thinned(points: Floats, most: int) -> Floats:
    """At random, since every n-th point of a lattice makes stripes."""
    if len(points) <= most:
        return points
    return points[np.sort(np.random.default_rng(0).choice(len(points), most, replace=False))]


def _draw_points(front: Floats, true_front: Floats | None, look: Look, axes: Any) -> None:
    if true_front is not None:
        axes.plot(*_thinned(true_front, _MOST_POINTS).T, ".", color=_TRUE, ms=2.6)
    axes.plot(*_thinned(front, _MOST_POINTS).T, look.marker, color=look.colour, ms=2.6)
    solid = front.shape[1] == 3
    for i, name in enumerate("xyz"[: front.shape[1]]):
        axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(MaxNLocator(3 if solid else 4, steps=[1, 2, 5, 10]))
        if solid:
            axis.set_pane_color("white")
            axis.set_tick_params(pad=-3, labelsize=5.5)
            axis.set_label_text(f"f{'₁₂₃'[i]}")
            axis.labelpad = -8
    if solid:
        axes.view_init(25, 45)
        axes.set_box_aspect(None, zoom=1.08)
    else:
        axes.grid(True)


def _draw_lines(front: Floats, true_front: Floats | None, look: Look, axes: Any) -> None:
    """Parallel coordinates: a line a point, across the objectives."""
    objectives = np.arange(1, front.shape[1] + 1)
    for points, colour in ((true_front, FAINT), (front, look.colour)):
        if points is not None:
            lines = [np.column_stack([objectives, one]) for one in _thinned(points, _MOST_LINES)]
            axes.add_collection(LineCollection(lines, colors=colour, linewidths=0.4))
    axes.autoscale_view()
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=True))


def _median_run(values: Floats, maximise: bool) -> int | None:
    """The run in the middle, or the worse of two."""
    defined = np.flatnonzero(~np.isnan(values))
    order = np.argsort(-values[defined] if maximise else values[defined], kind="stable")
    return int(defined[order[len(order) // 2]]) if len(order) else None


def front_plots(selection: Selection, scores: dict[str, FrontScores]) -> list[Figure]:
    contest, study, panels = selection.contest, selection.contest.study, []
    unranked = False
    problems = contest.problems[: max(1, MOST_PANELS // max(1, len(selection.run_here)))]
    for problem in problems:
        for label, values in scores[problem].values.items():
            run = _median_run(values[contest.indicator], contest.maximises(problem))
            if (
                run is None
                and (found := np.flatnonzero(study.runs[problem, label].violations == 0)).size
            ):
                run, unranked = found[0], True
            if run is None or label not in selection.looks:
                continue
            front = study.runs[problem, label].fronts[run]
            draw = _draw_points if front.shape[1] <= 3 else _draw_lines
            panels.append(
                Panel(
                    f"{shortened(problem, 16)}: {label}",
                    functools.partial(
                        draw, front, study.problems[problem].true_front, selection.looks[label]
                    ),
                    *(("f₁", "f₂") if front.shape[1] <= 3 else ("objective", "value")),
                    solid=front.shape[1] == 3,
                    subtitle=study.problems[problem].title,
                )
            )
    caption = (
        f"The front of the median run by {contest.noun}. The true front is grey, where it is "
        f"known, and at most {_MOST_POINTS} points of each are drawn."
        + " Where no run has that indicator, it is the first run's." * unranked
        + f" Only the first {len(problems)} problems' fronts are drawn."
        * (len(problems) < len(contest.problems))
        + selection.limits
    )
    # If it can be, a row holds whole problems.
    columns = 4 if len(selection.run_here) in (2, 4, 8) and len(panels) > 4 else 3
    return panelled(
        "fronts", caption, panels, columns=columns, height=1.5 if columns == 3 else 1.25
    )
