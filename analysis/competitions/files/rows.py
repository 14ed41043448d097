"""What the rows of an entrant's matrices are, and where they contradict each other."""

import collections
from collections.abc import Iterator, Mapping

import numpy as np

from analysis.competitions.protocols import Protocol
from analysis.exchange.entrant import Entrant, Trials, traced_runs
from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats
from analysis.wording import counted, listed

_FAULTS = {
    "row": "{runs} solved, but with a row's number in place of a count",
    "budget": "{runs} solved early, but with the whole budget as the count",
    "early": "{runs} with a count at which the errors above are not yet solved",
    "late": "{runs} with a count later than the errors above show, which is kept",
    "unsolved": "{runs} unsolved, but with a count other than the budget, which is ignored",
}


def heights(protocol: Protocol, dim: int, evaluations: int) -> set[int]:
    """The numbers of rows that a file may have."""
    rows = len(protocol.rows(dim, evaluations))
    if protocol.record.each:
        return {rows - 1, rows, rows + 1}
    return {rows, rows + protocol.files.count_row}


def add_trials(
    entrant: Entrant, protocol: Protocol, files: Mapping[str, tuple[ProblemRecord, Floats]]
) -> None:
    """`files` has each matrix by its file's name."""
    matrices = [values for _, values in files.values()]
    ends_in_counts = bool(protocol.record.each) and _end_in_counts(matrices)
    repeats_first = bool(protocol.record.each) and _repeat_first_row(matrices)
    found: dict[str, dict[str, int]] = collections.defaultdict(dict)
    for name, (record, values) in files.items():
        points = np.array(protocol.rows(record.dim, record.evaluations))
        claimed = None
        if ends_in_counts or len(values) > len(points):
            values, claimed = values[:-1], values[-1]
        elif protocol.files.count_row:
            found["uncounted"][name] = 1
        if len(values) == len(points) and repeats_first:
            values, found["repeated"][name] = values[:-1], 1
        errors = np.where(values == protocol.files.solved, 0.0, values).T
        points = points[len(points) - len(values) :]
        successes, faults = _successes(errors, points, claimed, record)
        for fault, marked in (faults | {"rising": _rising(errors, protocol.floor)}).items():
            if marked.any():
                found[fault][name] = int(marked.sum())
        distinct = np.append(points[1:] != points[:-1], True)
        spent = np.full(len(errors), float(record.evaluations))
        runs = traced_runs(points[distinct], errors[:, distinct], spent, successes)
        entrant.trials[record.id, record.dim] = Trials(record, "error", runs)
    if ends_in_counts:
        entrant.remarks.append(
            f"The last row of the files of {entrant.label} holds counts of evaluations, and is "
            "not read as errors."
        )
    examples = {(record.evaluations, len(one)): name for name, (record, one) in files.items()}
    if protocol.record.each and len(examples) > len({budget for budget, _ in examples}):
        sizes = (f"{rows:,} rows in {name}" for (_, rows), name in examples.items())
        entrant.remarks.append(
            f"The files of {entrant.label} differ in length, with {listed(sizes)}; the last errors "
            "of each are taken as the final ones."
        )
    entrant.remarks += _remarks(entrant, found)


def _end_in_counts(matrices: list[Floats]) -> bool:
    whole = all(np.all((one[-1] >= 1) & (one[-1] == np.round(one[-1]))) for one in matrices)
    return whole and any(len(one) > 1 and np.any(one[-1] > one[-2]) for one in matrices)


def _repeat_first_row(matrices: list[Floats]) -> bool:
    """Runs that improve at the third row would not all stand still from the start to the second."""
    if any(len(one) < 3 or not np.array_equal(one[0], one[1]) for one in matrices):
        return False
    return bool(np.concatenate([one[2] < one[1] for one in matrices]).mean() > 0.25)


def _rising(errors: Floats, floor: float) -> Floats:
    return np.any(errors[:, 1:] > np.maximum(errors[:, :-1], floor), axis=1)


def _successes(
    errors: Floats, points: Floats, claimed: Floats | None, record: ProblemRecord
) -> tuple[Floats, dict[str, Floats]]:
    """When each run was solved, and the runs whose `claimed` count disagrees with their errors.

    A count that cannot be true gives way to the first record point that shows the run solved, as
    in the organisers' ranking of 2022.
    """
    within = errors <= record.threshold
    solved, first = within[:, -1], within.argmax(axis=1)
    shown, before = points[first], np.append(0, points)[first]
    if claimed is None:
        return np.where(solved, shown, np.nan), {}
    early, late = solved & (claimed <= before), solved & (claimed > shown)
    numbered, whole = claimed <= len(points) + 1, claimed >= record.evaluations
    faults = {
        "row": early & numbered,
        "budget": late & whole,
        "early": early & ~numbered,
        "late": late & ~whole,
        "unsolved": ~solved & (claimed != record.evaluations),
    }
    counts = np.where(early | faults["budget"], shown, claimed)
    return np.where(solved, counts, np.nan), faults


def _remarks(entrant: Entrant, found: Mapping[str, Mapping[str, int]]) -> Iterator[str]:
    label = entrant.label
    if faults := [fault for fault in _FAULTS if fault in found]:
        told = (
            _FAULTS[one].format(runs=counted(sum(found[one].values()), "run")) for one in faults
        )
        names = dict.fromkeys(name for fault in faults for name in found[fault])
        replaced = any(fault in found for fault in ("row", "budget", "early"))
        yield (
            f"The last row of {label} disagrees with its errors, in {listed(names, 3)}: "
            f"{'; '.join(told)}."
            + " A count that cannot be true gives way to the first solved record point."
            * replaced
        )
    if "uncounted" in found:
        yield (
            f"The last row of counts is missing for {label}, in {listed(found['uncounted'], 3)}; "
            "a run counts as solved at the first record point that shows it so."
        )
    if "repeated" in found:
        yield (
            f"The first two rows of {label} are equal in every run, so the first is not taken for "
            "the start. The record points begin with it, and the last row is left out."
        )
    if "rising" in found:
        yield (
            f"The best error so far rises in {counted(sum(found['rising'].values()), 'run')} of "
            f"{label}, in {listed(found['rising'], 3)}; the errors are taken as written."
        )
    valued = [
        one.runs.trace.min() >= (one.record.optimum or 0) > 0 for one in entrant.trials.values()
    ]
    if all(valued) and len({name for name, _ in entrant.trials}) > 2:
        yield (
            f"No number of {label} is below its function's optimum, so they may be values; they "
            "are taken as errors, which the rules ask for."
        )
