"""Box plots of where the runs ended."""

import functools
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba

from analysis.figures.curves import quartiles
from analysis.figures.selection import Selection
from analysis.page.figure import CHARACTER, Figure, Panel, panelled, shortened
from analysis.page.palette import GREY
from analysis.page.scale import Scale
from analysis.study.runs import Floats
from analysis.study.sample import Sample

_HALF = 0.32


def _five(sample: Sample) -> Floats:
    """The least, the quartiles and the most; of a quoted mean, that five times."""
    if not len(sample.values):
        return np.full(5, sample.figures["mean"])
    return np.array([sample.values[0], *quartiles(sample.values), sample.values[-1]])


def _draw(selection: Selection, problem: str, names: list[str], axes: Any) -> None:
    row = selection.contest.row(problem)
    fives = {label: _five(row[label]) for label in selection.looks if label in row}
    scale = Scale.of(
        np.concatenate(list(fives.values())), selection.contest.measure(problem) == "error"
    )
    boxes, whiskers, colours = [], [], []
    for y, (label, look) in enumerate(selection.looks.items()):
        least, low, median, high, most = scale(fives.get(label, np.full(5, np.nan)))
        if np.isnan(median):
            reason = (
                "no feasible run" if label in row and len(row[label].violations) else "no result"
            )
            place = {"transform": axes.get_yaxis_transform(), "ha": "center", "va": "center"}
            axes.text(0.5, y, reason, color=GREY, size=6, **place)
        elif not len(row[label].values):
            axes.plot(median, y, look.marker, color=look.colour, mfc="white", mew=0.8, ms=4)
        else:
            boxes.append([(low, y - _HALF), (high, y - _HALF), (high, y + _HALF), (low, y + _HALF)])
            whiskers.append([(least, y), (low, y), (np.nan, y), (high, y), (most, y)])
            colours.append(look.colour)
            axes.plot(median, y, look.marker, color=look.colour, ms=4)
    fills = [to_rgba(colour, 0.25) for colour in colours]
    axes.add_collection(LineCollection(whiskers, colors=colours, linewidths=0.8))
    axes.add_collection(PolyCollection(boxes, facecolors=fills, edgecolors=colours, linewidths=0.7))
    axes.autoscale_view()
    scale.mark(axes, "x")
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.set_yticks(range(len(names)), names)
    axes.tick_params(axis="y", length=0)


def box_plots(selection: Selection) -> list[Figure]:
    contest = selection.contest
    names = [shortened(contest.study.shown(label), 30) for label in selection.looks]
    drawn = {
        problem: [contest.samples.get((problem, label)) for label in selection.looks]
        for problem in selection.problems
    }
    panels = [
        Panel(
            problem,
            functools.partial(_draw, selection, problem, names),
            contest.measure(problem),
            subtitle=contest.study.problems[problem].title,
        )
        for problem, samples in drawn.items()
        if any(sample and len(sample.values) for sample in samples)
    ]
    means = any(
        one and not one.runs and np.isfinite(one.score) for row in drawn.values() for one in row
    )
    final = f"The final {contest.noun} of the feasible runs."
    shown = "The AOCC of the runs." if contest.by_aocc else final
    caption = (
        f"{shown} A box spans the quartiles, its marker is the median, and its whiskers reach the "
        "best and the worst run." + " A hollow marker is a quoted mean." * means + selection.limits
    )
    margin = CHARACTER * max(map(len, names)) + 0.1
    height = max(0.6, 0.15 * len(names) + 0.1)
    return panelled(contest.stem("boxes"), caption, panels, height=height, margin=margin)
