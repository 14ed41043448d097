"""What the files of IOHprofiler and COCO share: runs as blocks of lines, pooled by algorithm."""

import posixpath
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.exchange.entrant import Entrant, Key, Log, Measure, logged_trials
from analysis.exchange.tree import Tree
from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats
from analysis.summaries import ERROR_FLOOR
from analysis.wording import listed

MOST_EVALUATIONS = 10**15


@dataclass(frozen=True)
class Scenario:
    """The runs that one index lists for one dimension."""

    label: str
    index: str
    number: int
    record: ProblemRecord
    measure: Measure
    logs: list[Log]


def unknown_problem(name: str, dim: int, maximise: bool, form: str) -> ProblemRecord:
    """All that such files tell of a problem, which is neither its budget nor its optimum."""
    return ProblemRecord(name, dim, 0, 1, False, maximise, None, True, ERROR_FLOOR, form)


def blocks(
    tree: Tree,
    path: str,
    is_heading: Callable[[str], bool],
    columns: Callable[[list[str]], tuple[int, int]],
) -> Iterator[Floats]:
    """The counts and the values of each run. `columns` finds the two from a heading's words."""
    pairs: list[tuple[float, float]] | None = None
    for number, line in enumerate(tree.text(path).split("\n"), 1):
        words = line.split()
        try:
            if words and is_heading(words[0]):
                if pairs is not None:
                    yield np.array(pairs).reshape(-1, 2).T
                pairs, (count, value) = [], columns(words)
            elif words:
                if pairs is None or not 0 <= float(words[count]) <= MOST_EVALUATIONS:
                    raise ValueError
                pairs.append((float(words[count]), float(words[value])))
        except (ValueError, IndexError):
            raise InputError(
                f"{tree.shown(path)}, line {number}: {line[:60]!r} is no line of a run"
            ) from None
    if pairs is not None:
        yield np.array(pairs).reshape(-1, 2).T


def refuse_miscount(tree: Tree, index: str, path: str, listed_runs: int, found: int) -> None:
    if listed_runs != found:
        raise InputError(
            f"{tree.shown(path)} holds {found} runs, but {posixpath.basename(index)} lists "
            f"{listed_runs}; was the experiment cut short?"
        )


def pooled(scenarios: Iterable[Scenario], form: str, source: str) -> list[Entrant]:
    """An entrant for each label, with the runs of all its indexes."""
    groups: dict[str, dict[Key, list[Scenario]]] = {}
    for one in scenarios:
        if one.logs:
            key = one.record.id, one.record.dim
            groups.setdefault(one.label, {}).setdefault(key, []).append(one)
    return [_entrant(Entrant(label, form, source), problems) for label, problems in groups.items()]


def _entrant(entrant: Entrant, problems: dict[Key, list[Scenario]]) -> Entrant:
    label, folders = entrant.label, set[str]()
    for key in sorted(problems, key=lambda key: (key[1], _in_number_order(key[0]))):
        first, *_ = scenarios = problems[key]
        if len({(one.number, one.record.maximise, one.measure) for one in scenarios}) > 1:
            raise InputError(f"{listed(one.index for one in scenarios)} differ on what {key[0]} is")
        logs = [log for one in scenarios for log in one.logs]
        record = max((one.record for one in scenarios), key=lambda one: one.evaluations)
        entrant.trials[key] = logged_trials(record, first.measure, logs)
        homes = {posixpath.dirname(one.index) for one in scenarios}
        folders |= homes if len(homes) > 1 else set()
    if folders:
        entrant.remarks.append(
            f"The runs of {label} are pooled from {listed(sorted(folders), 4)}, which give it the "
            "same name on the same problems."
        )
    if thinned := [name for (name, _), one in entrant.trials.items() if not one.runs.unbroken]:
        entrant.remarks.append(
            f"The logs of {label} are so long that its curves are thinned, on "
            f"{listed(dict.fromkeys(thinned), 4)}. Final values and successes are exact."
        )
    return entrant


def _in_number_order(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def file_name(text: str) -> str:
    """A label or an id as part of a name that is harmless on any system, and in any format."""
    name = re.sub(r"[^\w.+=-]+", "_", unicodedata.normalize("NFC", text)).strip("._-")
    name = name.encode()[:80].decode(errors="ignore").rstrip(".") or "unnamed"
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.I)
    return f"_{name}" if reserved else name
