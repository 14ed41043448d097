"""Merges results folders."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.stored.location import Location
from analysis.stored.manifest import ProblemRecord
from analysis.stored.results import Results, load
from analysis.stored.schema import RUN_SCHEMA
from analysis.study.runs import Floats, Rows, Runs, longest_trace, runs_of
from analysis.study.study import Pair, Study, Subject
from analysis.summaries import problem_names
from analysis.wording import counted, listed

COLUMNS = [name for name in RUN_SCHEMA.names if name not in ("best_x", "front_x", "seconds")]
_DEFINING = (
    "objectives",
    "constrained",
    "maximise",
    "maximise_each",
    "instances",
    "parameters",
    "revision",
    "optimum",
)

Grids: TypeAlias = Mapping[tuple[str, int], Sequence[NDArray[np.int64]]]
"""By problem, the counts at which the traces of other sources are known."""


@dataclass(frozen=True)
class _Folder:
    name: str
    results: Results
    labels: dict[str, str]
    """What each of its algorithms is called in the report."""

    @functools.cached_property
    def keys(self) -> dict[str, dict[tuple[str, int], str]]:
        """By label and problem, the hash of what decided the runs."""
        rows = self.results.runs.drop_duplicates(["algorithm", "problem", "dim"])
        found: dict[str, dict[tuple[str, int], str]] = {label: {} for label in self.labels}
        for label, problem, dim, key in rows[["algorithm", "problem", "dim", "key"]].to_numpy():
            found[label][problem, dim] = key
        return found


def short_names(places: Sequence[Location]) -> list[str]:
    """As few of the last parts of each path as tell them all apart."""
    paths = [place.path.rstrip("/.").split("/") for place in places]
    for depth in range(1, max(map(len, paths), default=0) + 1):
        names = ["/".join(path[-depth:]) for path in paths]
        if len(set(names)) == len(names):
            return names
    return list(map(str, places))


def add_folders(study: Study, places: Sequence[Location], others: Grids) -> None:
    """A problem is named with those of the `others` in view, and cut where they can be too."""
    folders = []
    for name, place in zip(short_names(places), places, strict=True):
        results = load(place, COLUMNS)
        labels = {one.label: one.label for one in results.manifest.algorithms}
        folders.append(_Folder(name, results, labels))
        study.sweeps[name] = results.manifest
        if results.damaged:
            files = listed(path.rpartition("/")[2] for path in results.damaged)
            study.remarks.append(f"These files of runs are damaged, and were not read: {files}.")
    _name_algorithms(study, folders)
    records = _problems(study, folders)
    every = list(dict.fromkeys([*records, *others]))
    names = dict(zip(records, problem_names(every), strict=False))
    rows, planned = _pooled(folders, names), _planned(folders, names)
    fronts = {key: front for one in folders for key, front in one.results.true_fronts().items()}
    for key, name in names.items():
        pairs = {
            label: rows((name, label)) for label in study.algorithms if (name, label) in planned
        }
        subject = _subject(
            study, name, records[key], list(pairs.values()), fronts.get(key), others.get(key, ())
        )
        if subject:
            study.problems[name] = subject
            for label, own in pairs.items():
                study.runs[name, label] = _runs(study, subject, own, planned[name, label])
    if not study.problems:
        raise InputError(
            "only final fronts are stored, so they cannot be shown at a smaller budget"
        )
    if left_out := [name for name in names.values() if name not in study.problems]:
        study.remarks.append(f"Left out, as only final fronts are stored: {listed(left_out)}.")


def _name_algorithms(study: Study, folders: list[_Folder]) -> None:
    """One label in two folders is one algorithm, unless something shows that they differ."""
    users: dict[str, list[_Folder]] = {}
    for folder in folders:
        for label in folder.labels:
            users.setdefault(label, []).append(folder)
    split = [label for label, sharing in users.items() if _differ(label, sharing)]
    for folder in folders:
        for record in folder.results.manifest.algorithms:
            if record.label in split:
                label = folder.labels[record.label] = f"{record.label} ({folder.name})"
                record = replace(record, label=label, group=f"{record.group} ({folder.name})")
            study.algorithms.setdefault(record.label, record)
    if split:
        study.remarks.append(
            f"The folders differ in the parameters, code or budget of {listed(split)}, so each "
            "folder's runs stand apart under its name."
        )


def _differ(label: str, folders: list[_Folder]) -> bool:
    if len(folders) == 1:
        return False
    manifests = [folder.results.manifest for folder in folders]
    first, *others = (one for each in manifests for one in each.algorithms if one.label == label)
    if any((one.name, one.parameters) != (first.name, first.parameters) for one in others):
        return True
    keys: dict[tuple[int, tuple[str, int]], str] = {}
    return any(
        keys.setdefault((manifest.seed, problem), key) != key
        for folder, manifest in zip(folders, manifests, strict=True)
        for problem, key in folder.keys[label].items()
    )


def _problems(study: Study, folders: list[_Folder]) -> dict[tuple[str, int], list[ProblemRecord]]:
    """Each problem's record in every folder that has it."""
    records: dict[tuple[str, int], list[ProblemRecord]] = {}
    homes: dict[tuple[str, int], Location] = {}
    for folder in folders:
        for one in folder.results.manifest.problems:
            key, here = (one.id, one.dim), folder.results.folder
            records.setdefault(key, []).append(one)
            _refuse_unlike(study, records[key][0], one, f"{homes.setdefault(key, here)} and {here}")
    return records


def _refuse_unlike(study: Study, first: ProblemRecord, second: ProblemRecord, homes: str) -> None:
    for name in _DEFINING:
        if getattr(first, name) != getattr(second, name):
            raise InputError(
                f"{first.id} is not the same problem in {homes}: its {name} is "
                f"{getattr(first, name)} and {getattr(second, name)}"
            )
    budgets, common = (first.evaluations, second.evaluations), study.options.budget
    if budgets[0] != budgets[1] and (not common or common.percent):
        raise InputError(
            f"{first.id} has budgets of {budgets[0]:,} and {budgets[1]:,} evaluations in {homes}; "
            f"compare them at the smaller with --budget {min(budgets)}"
        )


def _pooled(folders: list[_Folder], names: dict[tuple[str, int], str]) -> Callable[[Pair], Rows]:
    """Gives a pair's rows. Folders with one seed repeat each other's runs, which count once."""
    frames = []
    for folder in folders:
        runs, seed = folder.results.runs, str(folder.results.manifest.seed)
        keys = zip(runs["problem"].tolist(), runs["dim"].tolist(), strict=True)
        labels = runs["algorithm"].map(folder.labels)
        frames.append(
            runs.assign(algorithm=labels, problem=[names[key] for key in keys], seed=seed)
        )
    runs = pd.concat([one for one in frames if len(one)] or frames[:1], ignore_index=True)
    # A finished run sorts after a failed one, and is the one kept.
    runs = runs.sort_values(["seed", "run", "status"], kind="stable")
    runs = runs.drop_duplicates(["problem", "algorithm", "seed", "run"], keep="last")
    groups = runs.groupby(["problem", "algorithm"]).indices
    columns = {name: runs[name].to_numpy() for name in runs if name != "key"}
    return lambda pair: {name: column[groups.get(pair, [])] for name, column in columns.items()}


def _planned(folders: list[_Folder], names: dict[tuple[str, int], str]) -> dict[Pair, int]:
    by_seed: dict[Pair, dict[int, int]] = {}
    for folder in folders:
        manifest = folder.results.manifest
        for problem in manifest.problems:
            for label in folder.labels.values():
                seeds = by_seed.setdefault((names[problem.id, problem.dim], label), {})
                seeds[manifest.seed] = max(seeds.get(manifest.seed, 0), manifest.runs)
    return {pair: sum(seeds.values()) for pair, seeds in by_seed.items()}


def _subject(
    study: Study,
    name: str,
    records: list[ProblemRecord],
    pairs: list[Rows],
    front: Floats | None,
    grids: Sequence[NDArray[np.int64]],
) -> Subject | None:
    """None for fronts that are asked for before their end."""
    options, record = study.options, min(records, key=lambda one: one.evaluations)
    until = options.budget.of_full(record.evaluations) if options.budget else record.evaluations
    if until > record.evaluations:
        raise InputError(f"{name} was run for {record.evaluations:,} evaluations, not {until:,}")
    stored = {int(budget) for rows in pairs for budget in np.unique(rows["budget"])}
    if strays := stored - {one.evaluations for one in records}:
        raise InputError(
            f"{name} has a budget of {counted(record.evaluations, 'evaluation')}, but some stored "
            f"runs had {min(strays):,}; run the sweep again to sort them out"
        )
    if record.objectives > 1:
        whole = all(one.evaluations == until for one in records)
        return Subject(record, "front", False, 0.0, None, until, front) if whole else None
    if options.budget:
        until = traced_count([*_grids(pairs), *grids], until)
    if record.optimum is None:
        return Subject(record, "value", record.maximise, 0.0, None, until)
    threshold = options.threshold(name, record.id)
    if threshold is None and len({one.threshold for one in records}) > 1:
        raise InputError(f"the folders differ in the threshold of {name}; set one with --threshold")
    # A record stands for all the folders, so it must not claim a threshold that only one had.
    record = next((one for one in records if one.threshold != threshold), record)
    threshold = record.threshold if threshold is None else threshold
    return Subject(record, "error", False, study.floor_of(record), threshold, until)


def _grids(pairs: list[Rows]) -> list[NDArray[np.int64]]:
    return [
        longest_trace({"trace_evaluations": rows["trace_evaluations"][rows["budget"] == budget]})
        for rows in pairs
        for budget in np.unique(rows["budget"])
    ]


def traced_count(grids: Sequence[NDArray[np.int64]], asked: int) -> int:
    """The last count up to `asked` at which the state of every run is known."""
    candidates = np.unique(np.concatenate([[asked], *grids]))
    known = candidates <= asked
    for grid in grids:
        known &= np.isin(candidates, grid) | (candidates > grid[-1])
    return int(candidates[known].max(initial=1))


def _runs(study: Study, subject: Subject, rows: Rows, planned: int) -> Runs:
    assert subject.record
    cut = study.options.budget and subject.measure != "front"
    runs = runs_of(rows, subject.record, planned, subject.evaluations if cut else None)
    if subject.threshold is None or not subject.traced_success:
        return runs
    return replace(runs, first_success=runs.first_within(subject.threshold))
