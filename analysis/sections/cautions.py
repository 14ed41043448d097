"""What failed, is missing, could not be computed or is not exact."""

import collections
import math
from collections.abc import Iterable, Iterator

import numpy as np

from analysis.sections.bias import bias_cautions
from analysis.statistics.fronts import EXACT_OBJECTIVES, MOST_OBJECTIVES
from analysis.study.contest import MOST_FOR_ALL_PAIRS, Contest
from analysis.study.measures import Contests
from analysis.study.study import Pair, Study
from analysis.summaries import ERROR_FLOOR
from analysis.wording import counted, listed

_FEW_RUNS, _SURE_DIGITS = 5, 12


def cautions(study: Study, found: Contests) -> list[str]:
    sentences = [*bias_cautions(found.leading[0]), *_unfinished(study)]
    sentences += [*study.remarks, *_budget(study), *_errors(study)]
    for contest in found.leading:
        sentences += [*without_aocc(contest), *_left_out(contest)]
        sentences += [*_infeasible(contest), *_hairline(contest), *_untested(contest)]
    return list(dict.fromkeys([*sentences, *_fronts(study, found)]))


def _pairs(study: Study, pairs: Iterable[Pair]) -> str:
    """Such as `de on f1 and f2; cso and pso on f1`."""
    problems: dict[str, list[str]] = {label: [] for label in study.algorithms}
    order = {name: i for i, name in enumerate(study.problems)}
    for problem, label in sorted(pairs, key=lambda pair: order[pair[0]]):
        problems[label].append(problem)
    alike: dict[tuple[str, ...], list[str]] = {}
    for label in filter(problems.get, problems):
        alike.setdefault(tuple(problems[label]), []).append(study.shown(label))
    parts = [f"{listed(labels, 5)} on {listed(own, 4)}" for own, labels in alike.items()]
    rest = sum(map(len, list(alike.values())[4:]))
    return "; ".join(parts[:4] + [f"and {counted(rest, 'more algorithm')}"] * bool(rest))


def _unfinished(study: Study) -> Iterator[str]:
    failed = collections.Counter({pair: len(runs.failures) for pair, runs in study.runs.items()})
    failed.update({pair: quote.failed for pair, quote in study.quotes.items()})
    missing = collections.Counter({pair: runs.missing for pair, runs in study.runs.items()})
    if failed.total():
        yield (
            f"{counted(failed.total(), 'run')} failed, and no figure counts "
            f"{'it' if failed.total() == 1 else 'them'}: {_pairs(study, +failed)}."
        )
    if missing.total():
        planned = sum(len(one) + len(one.failures) + one.missing for one in study.runs.values())
        yield (
            f"The sweep is unfinished, with {missing.total():,} of {counted(planned, 'run')} "
            f"missing: {_pairs(study, +missing)}."
        )


def _budget(study: Study) -> Iterator[str]:
    early = [
        pair
        for pair, runs in study.runs.items()
        if (runs.evaluations < (study.problems[pair[0]].evaluations or 0)).any()
    ]
    if early:
        yield f"Some runs stopped before their budget was spent: {_pairs(study, early)}."
    budget = study.options.budget
    if not budget:
        return
    yield (
        f"The runs are shown as they stood at {budget}, from their traces. An algorithm that "
        "adapts to its budget would have run otherwise with so few; CPU time is not known there."
    )
    earlier = [
        f"{name} (at {subject.evaluations:,})"
        for name, subject in study.problems.items()
        if subject.record and subject.evaluations != budget.of_full(subject.record.evaluations)
    ]
    if earlier:
        yield (
            "The traces have no point at that count, so the figures are not exact, but of the last "
            f"point before it, on {listed(earlier, 4)}."
        )


def _errors(study: Study) -> Iterator[str]:
    if traced := [name for name, subject in study.problems.items() if subject.traced_success]:
        yield (
            f"The threshold is not the sweep's on {listed(traced, 4)}. Success rates are exact, "
            "but SP, expected running times and run-time distributions come from the traces: they "
            "are not exact, as a success counts at the next point of its trace."
        )
    below: dict[bool, list[Pair]] = {True: [], False: []}
    for pair, runs in study.runs.items():
        subject = study.problems[pair[0]]
        errors = runs.values[runs.violations == 0]
        if (
            subject.record
            and subject.measure == "error"
            and (errors < -max(subject.floor, ERROR_FLOOR)).any()
        ):
            below[subject.record.optimum_proven].append(pair)
    if below[True]:
        yield (
            "Some errors are negative, which points to a wrong optimum or to a constraint that is "
            f"met only within its tolerance: {_pairs(study, below[True])}."
        )
    if below[False]:
        yield f"Negative errors beat the best known value: {_pairs(study, below[False])}."


def without_aocc(contest: Contest) -> Iterator[str]:
    study = contest.study
    if not contest.by_aocc:
        return
    if quoted := [study.shown(label) for label in study.algorithms if label not in contest.labels]:
        yield f"The ranking by AOCC leaves out, for want of traces: {listed(quoted)}."
    if unknown := [name for name, one in study.problems.items() if one.measure == "value"]:
        yield f"The ranking by AOCC leaves out, for want of an optimum: {listed(unknown)}."


def _left_out(contest: Contest) -> Iterator[str]:
    study, scores = contest.study, contest.scores
    absent = [label for label in contest.labels if scores[label].isna().all()]
    if len(absent) == len(contest.labels):
        return
    if absent:
        yield f"The ranking leaves out, for want of results: {listed(map(study.shown, absent))}."
    if contest.asked_control in absent and contest.control != contest.asked_control:
        yield f"The control is therefore {study.shown(contest.control)}."
    gaps = scores.drop(columns=absent).isna()
    pairs = [(gaps.index[i], gaps.columns[j]) for i, j in np.argwhere(gaps.to_numpy())]
    if pairs:
        dropped = list(gaps.index[gaps.any(axis=1)])
        yield (
            f"The ranking leaves out {counted(len(dropped), 'problem')} of {len(scores):,}, as a "
            f"result is missing for {_pairs(study, pairs)}."
        )


def _infeasible(contest: Contest) -> Iterator[str]:
    shares = {pair: sample.figures["feasible_share"] for pair, sample in contest.samples.items()}
    if none := [pair for pair, share in shares.items() if share == 0]:
        yield (
            "An algorithm with no feasible run of finite value has no figures, and ranks last: "
            f"{_pairs(contest.study, none)}."
        )
    if some := [pair for pair, share in shares.items() if 0 < share < 100]:
        yield (
            "Means and ranks are of the feasible runs alone, which flatters an algorithm that has "
            f"others too: {_pairs(contest.study, some)}."
        )


def _hairline(contest: Contest) -> Iterator[str]:
    means = np.sort(contest.scores.to_numpy(), axis=1)
    with np.errstate(invalid="ignore", over="ignore"):
        gaps = np.diff(means, axis=1)
        close = (gaps > 0) & (gaps < np.abs(means[:, :-1]) / 10**_SURE_DIGITS)
    if problems := list(contest.scores.index[close.any(axis=1)]):
        yield (
            f"Some means agree to {_SURE_DIGITS} digits and may differ by rounding alone, but are "
            f"ranked and tested as they stand: {listed(problems, 4)}."
        )


def _untested(contest: Contest) -> Iterator[str]:
    study, runs = (
        contest.study,
        {pair: one.runs for pair, one in contest.samples.items() if one.runs},
    )
    if single := [pair for pair, count in runs.items() if count == 1]:
        where = "" if len(single) == len(runs) else f" for {_pairs(study, single)}"
        yield (
            "One run has no spread, so standard deviations and the tests of runs could not be "
            f"computed{where}."
        )
    if runs and 1 < max(runs.values()) < _FEW_RUNS and contest.control_duels:
        yield f"With only {max(runs.values())} runs, the tests of runs can detect very little."
    means_only = [
        one for one in contest.samples.values() if not one.runs and not math.isnan(one.score)
    ]
    if means_only and len(contest.labels) > 1:
        lacking = any(not one.quoted_runs or math.isnan(one.figures["std"]) for one in means_only)
        yield (
            "Quoted means come without their runs, so the rank-sum test could not be computed for "
            "them." + " Welch's test needs their standard deviations and a column 'runs'." * lacking
        )
    if contest.control_duels and not contest.every_duel:
        yield "With so many algorithms, each problem's runs are tested against the control only."
    if len(contest.ranks) > MOST_FOR_ALL_PAIRS:
        yield f"All pairs of mean ranks are tested for at most {MOST_FOR_ALL_PAIRS} algorithms."


def _fronts(study: Study, found: Contests) -> Iterator[str]:
    subjects = {name: study.problems[name] for name in found.fronts}
    if unknown := [name for name, subject in subjects.items() if subject.true_front is None]:
        yield (
            f"No true front is known for {listed(unknown)}, so GD and IGD could not be computed "
            "there, and a hypervolume's reference point depends on the fronts that were found."
        )
    sizes = {name: one.record.objectives for name, one in subjects.items() if one.record}
    if many := [name for name, size in sizes.items() if EXACT_OBJECTIVES < size <= MOST_OBJECTIVES]:
        yield f"Past {EXACT_OBJECTIVES} objectives the hypervolume is an estimate: {listed(many)}."
    if too_many := [name for name, size in sizes.items() if size > MOST_OBJECTIVES]:
        yield (
            f"Past {MOST_OBJECTIVES} objectives the hypervolume could not be computed, and is "
            f"shown as a dash: {listed(too_many)}."
        )
    indicators = {
        (problem, label): values
        for problem, scores in found.fronts.items()
        for label, values in scores.values.items()
    }
    if far := [pair for pair, values in indicators.items() if (values["hypervolume"] == 0).any()]:
        yield (
            "Fronts that do not reach the reference point all have a hypervolume of 0: "
            f"{_pairs(study, far)}."
        )
    sparse = [
        pair
        for pair, values in indicators.items()
        if np.isnan(values["spacing_crowding"][study.runs[pair].violations == 0]).any()
    ]
    if sparse:
        yield (
            "Some fronts have too few points for a spacing to be computed, and its figures are of "
            f"the other runs: {_pairs(study, sparse)}."
        )
