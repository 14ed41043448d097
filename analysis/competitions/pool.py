"""The algorithms and functions that a score is of, and each year's score of them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from analysis.competitions import scores
from analysis.competitions.files import spreadsheets
from analysis.competitions.protocols import Case, Protocol
from analysis.exchange.entrant import values_at
from analysis.study.runs import Floats, Runs
from analysis.study.study import Study
from analysis.summaries import describe


@dataclass(frozen=True)
class Pool:
    study: Study
    protocol: Protocol
    labels: list[str]
    """All that have runs on one of the protocol's problems."""
    names: dict[Case, str]
    """What the report calls each of those problems."""
    scored: list[Case]
    """Those that the score counts, and that every algorithm of the pool has run."""

    @classmethod
    def of(cls, study: Study, protocol: Protocol) -> "Pool":
        records = {
            (one.record.id, one.record.dim): name
            for name, one in study.problems.items()
            if one.record
        }
        names = {case: records[case.key] for case in protocol.cases if case.key in records}
        labels = [
            label
            for label in study.algorithms
            if any(study.runs.get((name, label)) for name in names.values())
        ]
        without = protocol.score.without if protocol.score else ()
        scored = [
            case
            for case, name in names.items()
            if case.number not in without
            and labels
            and all(study.runs.get((name, label)) for label in labels)
        ]
        return cls(study, protocol, labels, names, scored)

    def runs(self, case: Case) -> list[Runs]:
        return [self.study.runs[self.names[case], label] for label in self.labels]

    def floored(self, case: Case, errors: Floats) -> Floats:
        """A run with no finite value is the worst."""
        floor = self.study.problems[self.names[case]].floor
        return np.where(errors < floor, 0.0, np.where(np.isnan(errors), np.inf, errors))

    def errors(self, case: Case) -> list[Floats]:
        return [self.floored(case, runs.values) for runs in self.runs(case)]

    def counts(self, case: Case) -> list[Floats]:
        """The evaluation at which each run was solved, or else the budget."""
        subject, found = self.study.problems[self.names[case]], []
        for label, runs in zip(self.labels, self.runs(case), strict=True):
            # The stored count is that of the threshold; for any other floor the trace must do.
            exact = subject.threshold == subject.floor
            solved_at = runs.first_success if exact else runs.first_within(subject.floor)
            tabled = self.study.imported.get(label, "").startswith(spreadsheets.FORM)
            budget = runs.evaluations if tabled else subject.evaluations or case.evaluations
            found.append(np.where(np.isnan(solved_at), budget, solved_at))
        return found

    def traces(self, case: Case) -> list[Floats]:
        """At the record points after the start."""
        until = self.study.problems[self.names[case]].evaluations or case.evaluations
        points = np.array(self.protocol.rows(case.dim, until)[1:])
        return [self.floored(case, values_at(runs, points)) for runs in self.runs(case)]


@dataclass(frozen=True)
class Score:
    """An array has a number for each algorithm of the pool."""

    parts: dict[str, Floats]
    """`total`, and what the year makes it of or shows beside it."""
    by_case: dict[Case, Floats]
    targets: dict[Case, float] = field(default_factory=dict)


def _halves(pool: Pool, name: str, errors: Callable[[list[Floats]], Floats]) -> Score:
    assert pool.protocol.score
    weights = dict(zip(pool.protocol.dimensions, pool.protocol.score.weights, strict=True))
    ranks = {case: scores.mean_ranks(_means(pool.errors(case))) for case in pool.scored}
    error_sums = np.sum([weights[one.dim] * errors(pool.errors(one)) for one in ranks], axis=0)
    # Rounded, so that sums of tenths which are equal do not differ in their last digit.
    rank_sums = np.sum([weights[case.dim] * own for case, own in ranks.items()], axis=0).round(9)
    first, second = scores.share_of_best(error_sums), scores.share_of_best(rank_sums)
    parts = {"total": first + second, "score1": first, "score2": second}
    return Score(parts | {name: error_sums, "sr": rank_sums}, ranks)


def _means(errors: list[Floats]) -> Floats:
    return np.array([describe(one)["mean"] if np.isfinite(one).all() else np.inf for one in errors])


def _errors_and_ranks(pool: Pool) -> Score:
    return _halves(pool, "se", _means)


def _normalised_errors_and_ranks(pool: Pool) -> Score:
    return _halves(pool, "sne", lambda errors: scores.normalised(np.array(list(map(min, errors)))))


def _ranked_trials(pool: Pool) -> Score:
    won = {one: scores.ranked_trials(pool.errors(one), pool.counts(one)) for one in pool.scored}
    by_dimension = {
        f"d{dim}": np.sum([own for case, own in won.items() if case.dim == dim], axis=0)
        for dim in dict.fromkeys(case.dim for case in won)
    }
    return Score({"total": np.sum(list(won.values()), axis=0)} | by_dimension, won)


def _u_score(pool: Pool) -> Score:
    won, targets, listed, median = {}, {}, [], []
    for case, traces in _traces(pool):
        finals = np.concatenate([trace[:, -1] for trace in traces])
        targets[case] = float(_means([finals])[0])
        won[case] = scores.u_score(traces, targets[case])
        listed.append(scores.u_score(traces, targets[case], share_ties=False))
        median.append(scores.u_score(traces, float(np.median(finals))))
    parts = {
        "total": list(won.values()),
        "rs": [scores.mean_ranks(-one) for one in won.values()],
        "total_ties_in_order": listed,
        "total_median_target": median,
    }
    return Score({name: np.sum(rows, axis=0) for name, rows in parts.items()}, won, targets)


def _accuracy_and_speed(pool: Pool) -> Score:
    points = {case: (scores.accuracy(one), scores.speed(one)) for case, one in _traces(pool)}
    accuracy, speed = np.sum(list(points.values()), axis=0)
    parts = {"total": accuracy + speed, "accuracy": accuracy, "speed": speed}
    return Score(parts, {case: first + second for case, (first, second) in points.items()})


def _traces(pool: Pool) -> Iterator[tuple[Case, list[Floats]]]:
    return ((case, pool.traces(case)) for case in pool.scored)


@dataclass(frozen=True)
class Rule:
    score: Callable[[Pool], Score]
    by_case: str
    """What the figure of one function is."""
    account: str


_HALVES = (
    "Score1 is 50 times the least {0} over the algorithm's, and Score2 likewise of SR. {0} adds up "
    "the {1}, and SR the ranks of the mean errors, with weights that grow with D."
)
RULES = {
    "errors and ranks": Rule(
        _errors_and_ranks, "Rank of the mean error", _HALVES.format("SE", "mean errors")
    ),
    "normalised errors and ranks": Rule(
        _normalised_errors_and_ranks,
        "Rank of the mean error",
        _HALVES.format("SNE", "best errors, each over the pool's largest"),
    ),
    "ranked trials": Rule(
        _ranked_trials,
        "Duels won",
        "On each function, every run meets every run of the other algorithms. Runs that reach the "
        "target, which is the error floor, go by their evaluations and beat the others, which go "
        "by their errors. A win counts 1 and a tie a half.",
    ),
    "u-score": Rule(
        _u_score,
        "U-score",
        "On each function the target is the mean final error of all the pool's runs. Runs that "
        "reach it before the last record point go by their time and beat the others, which go by "
        "their errors; a run scores 1 for each run of another algorithm that it beats, and a half "
        "for a tie. RS adds up the ranks of those scores. The organisers' program gives each tie "
        "to the algorithm that it lists first; here that is the order of the sources. The last "
        "column takes the median as the target.",
    ),
    "accuracy and speed": Rule(
        _accuracy_and_speed,
        "Accuracy plus speed",
        "There is no target. On each function every two runs meet, also those of one algorithm: "
        "the lower final error wins a point for accuracy, and the first to reach the higher of the "
        "two a point for speed. A draw counts a half.",
    ),
}
"""By the name that a protocol gives."""
