"""What the runs did over time, as a median and a band between the quartiles."""

import functools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from analysis.figures.selection import Selection
from analysis.page.figure import Figure, Panel, panelled
from analysis.page.palette import Look
from analysis.page.scale import Scale
from analysis.study.runs import Floats, Runs, steps
from analysis.study.study import Subject
from analysis.summaries import floored

MOST_SERIES = 8
_TRACE_POINTS, _SERIES_POINTS, _MARKERS = 100, 80, 4
_BAND = "A line is the median of the runs, and its band lies between the quartiles."


class Curve(NamedTuple):
    look: Look
    counts: NDArray[Any]
    quartiles: Floats


def quartiles(values: Floats) -> Floats:
    """The three quartiles along the first axis, as numpy's but safe for infinity. NaN is last."""
    ordered, places = np.sort(values, axis=0), np.array([0.25, 0.5, 0.75]) * (len(values) - 1)
    low, high = ordered[np.floor(places).astype(int)], ordered[np.ceil(places).astype(int)]
    share = (places % 1).reshape(-1, *[1] * (values.ndim - 1))
    with np.errstate(invalid="ignore"):
        return np.where(low == high, low, low * (1 - share) + high * share)


def count_label(count: float) -> str:
    size, suffix = next(
        one for one in ((1e9, "G"), (1e6, "M"), (1e3, "k"), (0, "")) if count >= one[0]
    )
    return f"{count / (size or 1):.3g}{suffix}"


def _draw(curves: list[Curve], budget: int, errors: bool, axes: Any) -> None:
    shown = [curve.quartiles[:, np.isfinite(curve.quartiles[1])].ravel() for curve in curves]
    scale = Scale.of(np.concatenate(shown), errors)
    for i, (look, counts, figures) in enumerate(curves):
        low, median, high = scale(figures)
        axes.fill_between(counts, low, high, color=look.colour, alpha=0.16, linewidth=0)
        # Each curve has its markers at other places, so that curves which coincide still show.
        wanted = (np.arange(_MARKERS) + (i + 1) / len(curves)) / _MARKERS * budget
        marked = np.unique(np.minimum(np.searchsorted(counts, wanted), len(counts) - 1))
        axes.plot(counts, median, markevery=marked.tolist(), **look.line())
    scale.mark(axes, "y")
    ticks = [0, budget / 2, budget]
    axes.set_xticks(ticks, list(map(count_label, ticks)))
    axes.set_xlim(0, budget * 1.02)


def _panels(
    title: str, label: str, subject: Subject, curves: list[Curve], errors: bool
) -> list[Panel]:
    """One panel, or none if it would be empty."""
    if not any(np.isfinite(curve.quartiles[1]).any() for curve in curves):
        return []
    draw = functools.partial(_draw, curves, subject.evaluations or 1, errors)
    return [Panel(title, draw, "evaluations", label, subtitle=subject.title)]


def _finished(selection: Selection, problem: str) -> list[tuple[Look, Runs]]:
    runs = selection.contest.study.runs_on(problem)
    return [(look, runs[label]) for label, look in selection.looks.items() if runs.get(label)]


def _traced(look: Look, runs: Runs, subject: Subject, trace: Floats) -> Curve:
    # The first few evaluations are far worse than all others, and would take up the whole axis.
    kept = np.flatnonzero(runs.counts >= min((subject.evaluations or 0) // 100, runs.counts[-1]))
    if len(kept) > _TRACE_POINTS:
        even = np.linspace(runs.counts[kept[0]], runs.counts[-1], _TRACE_POINTS)
        kept = np.unique(runs.counts.searchsorted(even, side="right") - 1)
    return Curve(look, runs.counts[kept], quartiles(trace[:, kept]))


def convergence(selection: Selection) -> list[Figure]:
    values, violations = [], []
    for problem in selection.problems:
        subject, finished = selection.contest.study.problems[problem], _finished(selection, problem)
        worst = -np.inf if subject.maximise else np.inf
        curves = []
        for look, runs in finished:
            trace = np.where(runs.trace_violations == 0, floored(runs.trace, subject.floor), worst)
            curves.append(_traced(look, runs, subject, trace))
        values += _panels(problem, subject.measure, subject, curves, subject.measure == "error")
        if subject.record and subject.record.constrained:
            curves = [
                _traced(look, runs, subject, runs.trace_violations) for look, runs in finished
            ]
            if any(curve.quartiles.any() for curve in curves):
                violations += _panels(problem, "violation", subject, curves, True)
    infeasible = " A line begins once most runs are feasible; a problem with none is left out."
    constrained = bool(violations) or len(values) < len(selection.problems)
    caption = f"The best {selection.contest.noun} so far, from 1% of the budget on. {_BAND}"
    return [
        *panelled(
            "convergence",
            caption + infeasible * constrained + selection.limits,
            values,
            selection.run_here,
        ),
        *panelled(
            "violation",
            f"The least violation of the constraints so far. {_BAND}{selection.limits}",
            violations,
            selection.run_here,
        ),
    ]


def _recorded(look: Look, runs: Runs, name: str) -> list[Curve]:
    series = [one for run in runs.series for one in run if one["name"] == name]
    if not series:
        return []
    first, last = max(one["evaluations"][0] for one in series), runs.evaluations.max()
    counts = np.linspace(first, last, _SERIES_POINTS) if first <= last else np.array([last])
    values = np.array([steps(one["evaluations"], one["values"], counts) for one in series])
    return [Curve(look, counts, quartiles(values))]


def diagnostics(selection: Selection) -> list[Figure | str]:
    """A figure for each series that the algorithms recorded."""
    finished = {problem: _finished(selection, problem) for problem in selection.problems}
    every = (run for drawn in finished.values() for _, runs in drawn for run in runs.series)
    names = sorted({one["name"] for run in every for one in run})
    blocks: list[Figure | str] = []
    for number, name in enumerate(names[:MOST_SERIES], 1):
        panels, seen = [], set()
        for problem, drawn in finished.items():
            curves = [curve for look, runs in drawn for curve in _recorded(look, runs, name)]
            panels += _panels(
                problem, name, selection.contest.study.problems[problem], curves, False
            )
            seen |= {curve.look for curve in curves}
        legend = {label: look for label, look in selection.looks.items() if look in seen}
        stem = selection.contest.stem(f"series-{number}")
        blocks += panelled(
            stem, f"The recorded series “{name}”. {_BAND}{selection.limits}", panels, legend
        )
    if len(names) > MOST_SERIES:
        blocks.append(f"Only the first {MOST_SERIES} of {len(names)} recorded series are drawn.")
    return blocks
