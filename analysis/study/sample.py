"""The figures of one algorithm on one problem, by one measure."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from analysis.readers.quotes import Quote
from analysis.statistics import fronts, success
from analysis.statistics.samples import Moments
from analysis.study.runs import Floats, Runs
from analysis.study.study import Subject
from analysis.summaries import STATISTICS, describe, floored, score

FIGURES = [*STATISTICS, "feasible_share", "success_rate", "sp", "ert", "cpu_seconds"]


@dataclass(frozen=True)
class Sample:
    figures: dict[str, float]
    """All of `FIGURES`; NaN where one is not known."""
    score: float
    """What is ranked; see `summaries.score`."""
    values: Floats = field(default_factory=lambda: np.zeros(0))
    """Of the feasible runs, floored. None are known of a quoted mean."""
    violations: Floats = field(default_factory=lambda: np.zeros(0))
    """Of the other runs."""
    quoted_runs: int = 0
    slack: float = 0.0
    """How far a quoted mean may be from what was rounded to it."""

    @property
    def runs(self) -> int:
        return len(self.values) + len(self.violations)

    def moments(self, maximise: bool) -> Moments:
        mean, runs = self.figures["mean"], len(self.values) or self.quoted_runs
        return Moments(-mean if maximise else mean, self.figures["std"], runs)

    def having(self, **figures: float) -> "Sample":
        return replace(self, figures=self.figures | figures)


def _of_values(values: Floats, violations: Floats, maximise: bool) -> Sample:
    runs = len(values) + len(violations)
    figures = dict.fromkeys(FIGURES, math.nan) | describe(values, maximise)
    figures["feasible_share"] = 100 * len(values) / runs if runs else math.nan
    return Sample(figures, score(figures["mean"], runs, maximise), np.sort(values), violations)


def of_runs(runs: Runs, subject: Subject) -> Sample:
    feasible = runs.violations == 0
    values = floored(runs.values[feasible], subject.floor)
    sample = _of_values(values, runs.violations[~feasible], subject.maximise)
    if not len(runs):
        return sample
    sample = sample.having(cpu_seconds=float(runs.cpu_seconds.mean()))
    if subject.threshold is None:
        return sample
    return sample.having(
        success_rate=success.success_rate(runs.first_success),
        sp=success.success_performance(runs.first_success),
        ert=success.expected_running_time(runs.first_success, runs.evaluations),
    )


def of_indicator(runs: Runs, values: Floats, maximise: bool) -> Sample:
    """`values` has the indicator of each run, and NaN where it is not defined."""
    feasible = runs.violations == 0
    defined = values[feasible & np.isfinite(values)]
    sample = _of_values(defined, runs.violations[~feasible], maximise)
    if not len(runs):
        return sample
    return replace(
        sample, score=sample.score if len(defined) or not feasible.any() else math.nan
    ).having(
        feasible_share=100 * float(feasible.mean()), cpu_seconds=float(runs.cpu_seconds.mean())
    )


def of_areas(areas: Floats) -> Sample:
    """Every run has an AOCC, feasible or not."""
    return _of_values(areas, np.zeros(0), maximise=True).having(feasible_share=math.nan)


def of_quote(quote: Quote, subject: Subject, maximise: bool) -> Sample:
    if not quote.figures:
        values = np.array(quote.values)
        sample = _of_values(floored(values, subject.floor), np.sort(quote.violations), maximise)
        if subject.threshold is None or not sample.runs:
            return sample
        return sample.having(
            success_rate=100 * int((values <= subject.threshold).sum()) / sample.runs
        )
    figures = dict.fromkeys(FIGURES, math.nan)
    for name, printed in quote.figures.items():
        value = float(printed.value)
        figures[name] = 0.0 if abs(value) < subject.floor and name != "std" else value
    mean = figures["mean"]
    slack = float(quote.figures["mean"].slack) if mean and not math.isnan(mean) else 0.0
    return Sample(figures, -mean if maximise else mean, quoted_runs=quote.runs, slack=slack)


@dataclass(frozen=True)
class FrontScores:
    """The indicators of every run on one problem."""

    reference: Floats | None
    """The hypervolume's reference point in the user's sign; None if there is no front at all."""
    values: dict[str, dict[str, Floats]]
    """By algorithm and indicator, a value a run."""

    @classmethod
    def of(
        cls, subject: Subject, runs: dict[str, Runs], wanted: Collection[str] = fronts.INDICATORS
    ) -> "FrontScores":
        assert subject.record
        sign = np.array(subject.record.signs)
        found = {
            (label, i): sign * one.fronts[i]
            for label, one in runs.items()
            for i in np.flatnonzero(one.violations == 0)
        }
        values = {
            label: {name: np.full(len(one), np.nan) for name in wanted}
            for label, one in runs.items()
        }
        true_front = None if subject.true_front is None else sign * subject.true_front
        if true_front is None and not found:
            return cls(None, values)
        span = np.concatenate(list(found.values())) if true_front is None else true_front
        reference = fronts.reference_point(span)
        for (label, i), front in found.items():
            for name, value in fronts.indicators(front, true_front, reference, wanted).items():
                values[label][name][i] = value
        return cls(sign * reference, values)
