"""Run-time distributions: the share of runs that have succeeded, against the evaluations spent."""

import functools
import math
from typing import Any

import numpy as np

from analysis.figures.curves import count_label
from analysis.figures.selection import Selection
from analysis.page.figure import Figure, Panel, panelled
from analysis.page.palette import Look
from analysis.study.runs import Floats, Runs, steps

_TARGETS = np.logspace(-8, 2, 51)
_POINTS = 200


def _successes(runs: Runs, counts: Floats) -> Floats:
    return np.searchsorted(np.sort(runs.first_success), counts, side="right") / len(runs)


def _targets_reached(runs: Runs, counts: Floats) -> Floats:
    errors = np.where(runs.trace_violations == 0, runs.trace, np.inf)
    shares = 1 - np.searchsorted(_TARGETS, errors).mean(axis=0) / len(_TARGETS)
    return np.nan_to_num(steps(runs.counts, shares, counts))


def _draw(counts: Floats, shares: list[tuple[Look, Floats]], axes: Any) -> None:
    places = np.log10(counts)
    for i, (look, share) in enumerate(shares):
        marked = slice(_POINTS - 1 - 4 * i, None, -_POINTS // 4)
        axes.plot(places, 100 * share, drawstyle="steps-post", markevery=marked, **look.line())
    span = max(places[-1] - places[0], 1)
    powers = np.arange(round(places[0]), places[-1] - span / 6, math.ceil(span / 4))
    ticks = [*powers, places[-1]]
    axes.set_xticks(ticks, [count_label(round(10**tick)) for tick in ticks])
    axes.set(ylim=(-3, 103), yticks=[0, 50, 100])
    axes.grid(True)


def _panel(
    selection: Selection, title: str, problems: list[str], targets: bool = False
) -> list[Panel]:
    """The mean over `problems`, which all the algorithms have run; no panel if it stays at 0."""
    study, share = selection.contest.study, _targets_reached if targets else _successes
    drawn = [
        (look, [study.runs[problem, label] for problem in problems])
        for label, look in selection.run_here.items()
        if problems and all(study.runs.get((problem, label)) for problem in problems)
    ]
    budget = max((study.problems[problem].evaluations or 1 for problem in problems), default=1)
    times = np.concatenate([[budget], *(runs.first_success for _, own in drawn for runs in own)])
    start = max(1, budget / 1000) if targets else max(1, np.nanmin(times) / 1.5)
    counts = np.geomspace(10 ** math.floor(math.log10(start)), budget, _POINTS)
    shares = [(look, np.mean([share(runs, counts) for runs in own], axis=0)) for look, own in drawn]
    if not any(one.any() for _, one in shares):
        return []
    label = "% of targets" if targets else "% of runs"
    name = study.problems[problems[0]].title if len(problems) == 1 else ""
    draw = functools.partial(_draw, counts, shares)
    return [Panel(title, draw, "evaluations", label, subtitle=name)]


def run_times(selection: Selection) -> list[Figure]:
    study = selection.contest.study
    problems = [
        name for name in selection.contest.problems if study.problems[name].measure == "error"
    ]
    finished = {
        label: {problem for problem in problems if study.runs.get((problem, label))}
        for label in selection.run_here
    }
    shared = [one for one in problems if all(one in own for own in finished.values() if own)]
    pooled = "all problems" if len(shared) == len(study.problems) else f"{len(shared)} problems"
    panels = _panel(
        selection, f"51 targets, {shared[0] if len(shared) == 1 else pooled}", shared, True
    )
    if len(shared) > 1:
        panels += _panel(selection, pooled, shared)
    for problem in (one for one in selection.problems if one in problems):
        panels += _panel(selection, problem, [problem])
    traced = any(study.problems[problem].traced_success for problem in problems)
    caption = (
        "Run-time distributions. The panel of targets gives the share of the errors from 100 down "
        "to 1e-8, five a decade, that a run has reached, as read from its trace. Any others give "
        "the share of runs that have reached the threshold, on the problems where some do"
        + ", also read from the traces" * traced
        + "."
    )
    return panelled("run-times", caption + selection.limits, panels, selection.run_here)
