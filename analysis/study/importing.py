"""Sets the runs from other programs' files beside a sweep's, or beside each other."""

import collections
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from analysis.errors import InputError
from analysis.exchange.entrant import Entrant, Key, Trials, traced_runs, values_at
from analysis.statistics.exact import Integers
from analysis.stored.manifest import AlgorithmRecord
from analysis.study.folders import Grids, traced_count
from analysis.study.runs import Runs
from analysis.study.study import Study, Subject
from analysis.summaries import problem_names
from analysis.wording import counted, listed

_OVERSHOOT = 1.01
"""A run whose budget is unknown may pass it by a generation."""


def grids_of(entrants: Sequence[Entrant]) -> Grids:
    grids: dict[Key, list[Integers]] = {key: [] for one in entrants for key in one.trials}
    for key, trials in (item for one in entrants for item in one.trials.items()):
        grids[key] += [] if trials.runs.unbroken else [trials.runs.counts]
    return grids


def add_entrants(study: Study, entrants: Sequence[Entrant]) -> None:
    labels, grids = _name_algorithms(study, entrants), grids_of(entrants)
    swept = [(one.id, one.dim) for sweep in study.sweeps.values() for one in sweep.problems]
    every = list(dict.fromkeys([*swept, *grids]))
    names = dict(zip(every, problem_names(every), strict=True))
    unequal, mixed, assumed = list[str](), list[str](), list[str]()
    for key in grids:
        name, ours = names[key], study.problems.get(names[key])
        pairs = zip(labels, entrants, strict=True)
        given = {label: one.trials[key] for label, one in pairs if key in one.trials}
        trials = {label: _in_measure(study, ours, label, one) for label, one in given.items()}
        if not study.options.quoted and any(one.measure == "unknown" for one in given.values()):
            assumed.append(name)
        budgets = _budgets(ours, list(trials.values()))
        if budgets and max(budgets) > _OVERSHOOT * min(budgets):
            _refuse_share(study, name, min(budgets))
            unequal.append(f"{name} ({min(budgets):,} to {max(budgets):,})")
        instances = {frozenset(one.instances) for one in trials.values() if one.instances}
        if instances and ours and ours.record:
            instances.add(frozenset(ours.record.instances or [1]))
        mixed += [name] * (len(instances) > 1)
        subject = study.problems[name] = _subject(study, name, ours, trials, grids[key])
        for label, one in trials.items():
            study.runs[name, label] = _runs(study, subject, label, one)
    _remark(study, entrants, unequal, mixed, assumed)


def _name_algorithms(study: Study, entrants: Sequence[Entrant]) -> list[str]:
    """Nothing shows that one name in two sources is one algorithm, so they stand apart."""
    uses = collections.Counter([*study.algorithms, *(one.label for one in entrants)])
    labels = []
    for one in entrants:
        label = one.label if uses[one.label] == 1 else f"{one.label} ({one.source})"
        while label in study.algorithms:
            label += "'"
        origin = study.imported[label] = f"{one.form} in {one.source}"
        study.algorithms[label] = AlgorithmRecord(label, "", {}, f"Read from {origin}", label, {})
        sizes = sorted({len(trials.runs) for trials in one.trials.values()})
        runs = f"{sizes[0]:,} to " * (len(sizes) > 1) + counted(sizes[-1], "run")
        problems = counted(len(one.trials), "problem")
        study.readings.append(f"{label}: {runs} on {problems}, from {origin}.")
        study.remarks += one.remarks
        labels.append(label)
    if shared := [label for label, count in uses.items() if count > 1]:
        study.remarks.append(
            f"Several sources have the name {listed(shared)}, so each one's runs stand apart."
        )
    return labels


def _in_measure(study: Study, ours: Subject | None, label: str, trials: Trials) -> Trials:
    record, told = trials.record, study.options.quoted
    if trials.measure == "unknown":
        if told not in (None, "error", "value") or (not told and ours and ours.measure == "error"):
            raise InputError(
                f"the files of {label} do not say whether they hold errors or values for "
                f"{record.id}; say which with --quoted error|value"
            )
        trials = replace(trials, measure="error" if told == "error" else "value")
    if not ours or not ours.record:
        return trials
    optimum, runs = ours.record.optimum, trials.runs
    known = None not in (optimum, record.optimum) and set(trials.instances) <= {1}
    differ = known and not ours.record.instances and optimum != record.optimum
    unlike = ours.measure == "front" or ours.record.maximise != record.maximise or differ
    if unlike or (trials.measure, ours.measure) == ("error", "value"):
        raise InputError(f"{record.id} is not the same problem in the sweep and for {label}")
    if optimum is None or trials.measure == "error":
        return trials
    errors = optimum - runs.trace if record.maximise else runs.trace - optimum
    runs = replace(runs, trace=errors, values=errors[:, -1])
    runs = replace(runs, first_success=runs.first_within(record.threshold))
    return replace(trials, measure="error", runs=runs)


def _budgets(ours: Subject | None, trials: list[Trials]) -> list[int]:
    """Runs that all ended at their target tell nothing of their budget."""
    budgets = [
        one.record.evaluations
        for one in trials
        if not one.open_ended or np.isnan(one.runs.first_success).any()
    ]
    return budgets + ([ours.record.evaluations] if ours and ours.record else [])


def _refuse_share(study: Study, name: str, least: int) -> None:
    if study.options.budget and study.options.budget.percent:
        raise InputError(
            f"{name} has several budgets, so a share is no one count; give one, as --budget {least}"
        )


def _subject(
    study: Study,
    name: str,
    ours: Subject | None,
    trials: dict[str, Trials],
    grids: Sequence[Integers],
) -> Subject:
    options = study.options
    first = max(trials.values(), key=lambda one: one.record.evaluations)
    record = first.record
    if ours:
        longest = max(ours.evaluations or 0, record.evaluations)
        return ours if options.budget else replace(ours, evaluations=longest)
    if len({(one.measure, one.record.maximise) for one in trials.values()}) > 1:
        raise InputError(f"{name} is not the same problem for {listed(trials)}")
    until = record.evaluations
    if options.budget:
        until = traced_count(grids, options.budget.of_full(until))
    if first.measure == "value":
        return Subject(record, "value", record.maximise, 0.0, None, until)
    threshold = options.threshold(name, record.id)
    threshold = record.threshold if threshold is None else threshold
    return Subject(record, "error", False, study.floor_of(record), threshold, until)


def _runs(study: Study, subject: Subject, label: str, trials: Trials) -> Runs:
    runs, record, until = trials.runs, trials.record, subject.evaluations or 0
    if subject.threshold not in (None, record.threshold):
        runs = replace(runs, first_success=runs.first_within(subject.threshold or 0.0))
    if not study.options.budget:
        return runs
    if until < runs.counts[0] or (until > record.evaluations and not trials.open_ended):
        raise InputError(
            f"--budget: the runs of {label} on {record.id} at D = {record.dim} are known from "
            f"{runs.counts[0]:,} to {record.evaluations:,} evaluations"
        )
    counts = np.append(runs.counts[runs.counts < until], until)
    cut = traced_runs(
        counts,
        values_at(runs, counts),
        np.minimum(runs.evaluations, until),
        np.where(runs.first_success <= until, runs.first_success, np.nan),
    )
    return replace(cut, unbroken=runs.unbroken)


def _remark(
    study: Study,
    entrants: Sequence[Entrant],
    unequal: list[str],
    mixed: list[str],
    assumed: list[str],
) -> None:
    if unequal and not study.options.budget:
        study.remarks.append(
            f"The budgets differ, so the comparison is not fair, on {listed(unequal, 4)}. "
            "--budget compares all at one count."
        )
    if mixed:
        study.remarks.append(f"The algorithms ran on different instances of {listed(mixed, 4)}.")
    if assumed:
        study.remarks.append(
            f"The files do not say whether they hold errors or values for {listed(assumed, 4)}; "
            "they are taken as values, unless --quoted error is given."
        )
    logs = [one.label for one in entrants if any(t.runs.unbroken for t in one.trials.values())]
    if logs and study.options.budget:
        study.remarks.append(
            f"The logs of {listed(logs, 4)} are read at their last line within the budget, which "
            "is exact only if they have a line for every improvement."
        )
    open_ended = [one.label for one in entrants if any(t.open_ended for t in one.trials.values())]
    if open_ended:
        study.readings.append(
            f"The files of {listed(open_ended, 4)} give no budget; it is taken as that of the "
            "longest run, and a shorter run keeps its last value."
        )
