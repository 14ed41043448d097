"""The figures that a claim is tested on: the paper's, ours, or some of each."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd

from analysis.reproduction.measured import RATES, Measured, Runs, as_error, joined, split
from analysis.reproduction.paper import Claim, Experiment, Instance
from analysis.reproduction.printed import Printed
from analysis.statistics.samples import Moments
from analysis.summaries import ERROR_FLOOR

PRINTED, RERUN, ALL_RERUN = BASES = ("printed", "rerun", "all rerun")
_ROUNDING = 1e-12
"""Figures of ours that differ by a smaller share tie: their runs ended at the same optima."""


@dataclass(frozen=True)
class Basis:
    """Lower is better in every figure, so rates are negated."""

    name: str
    experiment: Experiment
    measured: Measured
    claim: Claim
    stand_ins: Mapping[str, str] = field(default_factory=dict)
    """For a column, the one whose runs are taken for it where it has any."""
    left_as_printed: frozenset[tuple[str, Instance]] = frozenset()
    exact: bool = False
    """Whether exact p-values replace the papers' approximations, where they can be counted."""

    def is_ours(self, label: str, instance: Instance) -> bool:
        copied = self.name == RERUN and label in self.experiment.copied
        printed = self.name == PRINTED or copied or (label, instance) in self.left_as_printed
        return not printed and label in self.measured.labels

    def _runs(self, label: str, instance: Instance) -> Runs | None:
        cells = self.measured.cells
        return cells.get((self.stand_ins.get(label, label), instance), cells.get((label, instance)))

    def figure(self, label: str, instance: Instance, statistic: str) -> Printed:
        """NaN if there is none."""
        problem = self.measured.problems.get(instance)
        is_error = not split(statistic)[0] and problem is not None and problem.optimum is not None
        floor = is_error and self.claim.floor and self.name != PRINTED
        found = Printed(math.nan)
        if self.is_ours(label, instance):
            if cell := self._runs(label, instance):
                value = cell.figure(statistic, floor)
                found = Printed(value, _ROUNDING * abs(value) if math.isfinite(value) else 0.0)
        elif figure := self.experiment.figure(label, instance, statistic):
            found = figure.printed
            if not self.experiment.errors:
                found = as_error(found, statistic, problem)
            if floor and abs(found.value) < ERROR_FLOOR:
                found = Printed(0.0, found.margin if found.margin > ERROR_FLOOR else 0.0)
        return Printed(-found.value, found.margin) if statistic in RATES else found

    def table(self, labels: list[str]) -> pd.DataFrame:
        """The claim's statistic, on those of its problems where each of `labels` has one.

        A value that ties with the first column's as printed is made equal to it.
        """
        rows = {}
        for instance in self.claim.instances:
            row = [self.figure(label, instance, self.claim.statistic) for label in labels]
            rows[instance] = [row[0].value if one.ties(row[0]) else one.value for one in row]
        index = pd.Index(list(rows), tupleize_cols=False)
        return pd.DataFrame(list(rows.values()), index, labels).dropna()

    def moments(self, label: str, instance: Instance) -> Moments:
        quantity = split(self.claim.statistic)[0]
        mean, std = (
            self.figure(label, instance, joined(quantity, name)).value for name in ("mean", "std")
        )
        cell = self._runs(label, instance) if self.is_ours(label, instance) else None
        return Moments(mean, std, len(cell.sample(quantity)) if cell else self.experiment.runs)
