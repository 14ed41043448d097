"""The algorithms, problems and statistics that one table of a paper can name."""

import re
from dataclasses import replace

from analysis.reproduction.measured import OF_ALL_RUNS, OF_FRONTS, split
from analysis.reproduction.paper import Figure, Instance
from analysis.stored.manifest import ProblemRecord
from analysis.summaries import STATISTICS
from harness.sweep.document import Node
from harness.sweep.plan import Plan
from suites.errors import InputError, unknown


def _words(name: str) -> tuple[str, ...]:
    """So that a printed `ICSO(CR=0.1, F=0.5)` is the grid's `ICSO cr=0.1 f=0.5`."""
    return tuple(re.findall(r"[^\s(),]+", name.casefold()))


class Columns:
    """Spells each name as the table's sweeps do, or else as it is first printed."""

    def __init__(self, plans: list[Plan], place: Node) -> None:
        self._labels: dict[tuple[str, ...], str] = {}
        self._records: dict[Instance, ProblemRecord] = {}
        self._recorded = any(plan.record for plan in plans)
        pairs = set()
        for plan in plans:
            problems = {
                Instance(one.record.id, one.record.dim): one.record for one in plan.problems
            }
            self._records |= problems
            for label in (one.record.label for one in plan.algorithms):
                if (first := self._labels.setdefault(_words(label), label)) != label:
                    raise place.refusal(f"the labels {first!r} and {label!r} are too much alike")
                for instance in problems:
                    if (label, instance) in pairs:
                        raise place.refusal(f"two sweeps run {label!r} on {instance.problem}")
                    pairs.add((label, instance))
        self.instances = list(self._records)
        self.run = self.labels
        """The labels of the sweeps, without the columns that are only printed."""
        self._ids = {one.problem.casefold(): one.problem for one in self.instances}

    @property
    def labels(self) -> list[str]:
        return list(self._labels.values())

    def admit(self, figure: Figure, errors: bool) -> Figure:
        """The figure in the sweeps' spelling. What they lack becomes a column or a row too."""
        problem, dim = figure.instance
        instance = Instance(self._ids.setdefault(problem.casefold(), problem), dim)
        if instance not in self.instances:
            self.instances.append(instance)
        self.check(figure.statistic, [instance], errors)
        label = self._labels.setdefault(_words(figure.algorithm), figure.algorithm)
        return replace(figure, label=label, instance=instance)

    def label(self, node: Node) -> str:
        if _words(node.text()) not in self._labels:
            raise node.refusal(unknown("algorithm", node.text(), self.labels))
        return self._labels[_words(node.text())]

    def problem(self, node: Node) -> list[Instance]:
        """The problem in each dimension that the table has."""
        if (name := self._ids.get(node.text().casefold())) is None:
            raise node.refusal(unknown("problem", node.text(), self._ids.values()))
        return [one for one in self.instances if one.problem == name]

    def check(self, statistic: str, instances: list[Instance], errors: bool = False) -> None:
        """Raise `InputError` unless runs on these problems will give the statistic."""
        quantity, summary = split(statistic)
        measures = (*OF_FRONTS, "cpu")
        if summary not in (*STATISTICS, *OF_ALL_RUNS) or not (
            quantity in ("", *measures) or self._recorded
        ):
            valid = [*STATISTICS, *OF_ALL_RUNS, *(f"{a}_{b}" for a in measures for b in STATISTICS)]
            raise unknown("statistic", statistic, valid)
        for record in filter(None, map(self._records.get, instances)):
            several = record.objectives > 1
            if quantity in OF_FRONTS and not several:
                raise InputError(f"{statistic} needs several objectives, and {record.id} has one")
            if several and not quantity and statistic != "feasible_rate":
                raise InputError(f"{record.id} has several objectives; use one such as gd_mean")
            if errors and statistic in STATISTICS and record.optimum is None:
                raise InputError(f"the table's measure is error, but {record.id} has no optimum")
