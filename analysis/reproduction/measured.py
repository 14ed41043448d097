"""The statistics that a paper can print, taken from our runs."""

import copy
import functools
import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from analysis.reproduction.paper import Instance
from analysis.reproduction.printed import Printed
from analysis.reproduction.rule import Sample
from analysis.reproduction.surface import Surface
from analysis.statistics import fronts
from analysis.statistics.success import success_performance, success_rate
from analysis.stored.manifest import ProblemRecord
from analysis.stored.results import Results
from analysis.stored.schema import SCALAR_COLUMNS
from analysis.summaries import STATISTICS, describe, floored

COLUMNS = [*SCALAR_COLUMNS, "front_f", "series"]
RATES = ("success_rate", "feasible_rate")
OF_ALL_RUNS = (*RATES, "sp")
OF_FRONTS = ("gd", "igd", "spacing")
RESAMPLES = 50
_LEFT = "_left"


def split(statistic: str) -> tuple[str, str]:
    """The quantity and its summary: `gd_mean` is ("gd", "mean"), and `mean` is ("", "mean")."""
    quantity, _, summary = statistic.rpartition("_")
    return (quantity, summary) if summary in STATISTICS else ("", statistic)


def joined(quantity: str, summary: str) -> str:
    return f"{quantity}_{summary}" if quantity else summary


def as_error(printed: Printed, statistic: str, problem: ProblemRecord | None) -> Printed:
    """A printed value of the objective as an error, or with lower as better if it has none."""
    if problem is None or statistic == "std" or statistic not in STATISTICS:
        return printed
    sign = -1 if problem.maximise else 1
    return Printed(sign * (printed.value - (problem.optimum or 0.0)), printed.margin)


class Runs:
    """The finished runs of one algorithm on one problem."""

    def __init__(
        self, runs: pd.DataFrame, problem: ProblemRecord, true_front: Surface | None
    ) -> None:
        self.problem, self.runs, self._true_front = problem, len(runs), true_front
        self._feasible = runs[runs["feasible"].to_numpy(bool)]
        self.feasible = len(self._feasible)
        self.first_successes: Sample = runs["first_success"].to_numpy(float, na_value=np.nan)
        self.values: Sample = self._feasible["best_f"].to_numpy(float)
        self._recorded = runs["series"].dropna()
        self._samples: dict[str, Sample] = {"cpu": runs["cpu_seconds"].to_numpy(float)}

    def sample(self, quantity: str) -> Sample:
        """A number for each run that has one, lower being better. The objective's are errors."""
        if quantity not in self._samples:
            values = np.array(list(self._each(quantity)), float)
            self._samples[quantity] = values[np.isfinite(values)]
        return self._samples[quantity]

    def _each(self, quantity: str) -> Iterable[float]:
        runs = self._feasible
        if quantity in OF_FRONTS:
            found = (front for front in runs["front_f"] if front is not None and len(front))
            return (self._indicator(quantity, np.stack(front)) for front in found)
        if quantity:
            return self._of_series(quantity)
        if self.problem.optimum is None:
            return -self.values if self.problem.maximise else self.values
        return runs["error"]

    def _of_series(self, quantity: str) -> Iterable[float]:
        """The median of each run's series; for `distance_left`, its last value over its first."""
        for series in (one for run in self._recorded for one in run):
            values = series["values"]
            if quantity == series["name"]:
                yield float(np.median(values))
            elif quantity == series["name"] + _LEFT and values[0]:
                yield values[-1] / values[0]

    def _indicator(self, quantity: str, front: Sample) -> float:
        if quantity == "spacing":
            return fronts.spacings(front)["spacing_crowding"]
        if self._true_front is None:
            return math.nan
        if quantity == "igd":
            return fronts.generational_distances(self._true_front.samples, front)["gd_mean"]
        return math.sqrt(np.mean(self._true_front.distances(front) ** 2))

    def figure(self, statistic: str, floor: bool = False) -> float:
        """The statistic of `sample`: infinite if no run was feasible, and NaN if it has none."""
        if statistic == "feasible_rate":
            return 100 * self.feasible / self.runs
        if statistic in OF_ALL_RUNS:
            return (success_performance if statistic == "sp" else success_rate)(
                self.first_successes
            )
        quantity, summary = split(statistic)
        if not quantity and not self.feasible:
            return math.inf
        sample = self.sample(quantity)
        return describe(floored(sample) if floor else sample)[summary]


class _Resampled(Runs):
    """As many runs, drawn with replacement."""

    def __init__(self, origin: Runs, rng: np.random.Generator) -> None:
        self.problem, self.runs = origin.problem, origin.runs
        self.feasible = int(rng.binomial(origin.runs, origin.feasible / origin.runs))
        self.first_successes = rng.choice(origin.first_successes, origin.runs)
        self._origin, self._rng, self._samples = origin, rng, {}

    def _each(self, quantity: str) -> Iterable[float]:
        sample = self._origin.sample(quantity)
        return self._rng.choice(sample, len(sample))


class Measured:
    """The runs of an experiment's sweeps."""

    def __init__(self, sweeps: Iterable[Results]) -> None:
        self.problems: dict[Instance, ProblemRecord] = {}
        self.labels: list[str] = []
        self.planned: set[tuple[str, Instance]] = set()
        self.cells: dict[tuple[str, Instance], Runs] = {}
        for results in sweeps:
            self._add(results)

    def _add(self, results: Results) -> None:
        problems = {Instance(one.id, one.dim): one for one in results.manifest.problems}
        labels = [one.label for one in results.manifest.algorithms]
        self.problems |= problems
        self.labels += [label for label in labels if label not in self.labels]
        self.planned |= {(label, instance) for label in labels for instance in problems}
        true_fronts = {key: Surface(front) for key, front in results.true_fronts().items()}
        finished = results.runs[results.runs["status"] == "ok"]
        for (label, problem, dim), runs in finished.groupby(["algorithm", "problem", "dim"]):
            instance = Instance(problem, int(dim))
            self.cells[label, instance] = Runs(runs, problems[instance], true_fronts.get(instance))

    @functools.cached_property
    def resamples(self) -> list["Measured"]:
        """What other seeds might have given, by the bootstrap."""
        rng, found = np.random.default_rng(0), [copy.copy(self) for _ in range(RESAMPLES)]
        for one in found:
            one.cells = {key: _Resampled(runs, rng) for key, runs in self.cells.items()}
        return found

    def name(self, instance: Instance) -> str:
        """The problem's id, with its dimension if the experiment has it in several."""
        several = sum(one.problem == instance.problem for one in self.problems) > 1
        return f"{instance.problem} (D={instance.dim})" if several else instance.problem
