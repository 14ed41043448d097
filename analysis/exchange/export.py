"""Writes a sweep's runs as a competition's result files, or for IOHprofiler or COCO."""

import contextlib
import itertools
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from importlib import metadata

from analysis.competitions import departures, protocols
from analysis.competitions.files.writing import result_file
from analysis.errors import InputError
from analysis.exchange import coco, iohprofiler
from analysis.exchange.entrant import Key, Trials
from analysis.exchange.logs import file_name
from analysis.exchange.note import NOTE, Note
from analysis.stored.location import Location
from analysis.stored.manifest import Manifest, ProblemRecord, read_manifest
from analysis.stored.results import Results, load
from analysis.study.folders import COLUMNS
from analysis.study.runs import runs_of
from analysis.wording import counted, listed

_COCO_INSTANCES = 15
_LATE = (
    "The traces are thinned, so a target counts as reached at their next point, which is up to "
    "15% late. Final values are exact"
)


@dataclass
class _Choice:
    """What goes into an export."""

    numbers: dict[Key, int]
    """The number that each problem has in the files."""
    protocol: protocols.Protocol | None = None
    remarks: list[str] = field(default_factory=list)


def export(folder: Location, form: str, out: Location, protocol: str | None = None) -> list[str]:
    """Write a folder for each algorithm into `out`, and give what a user must know of them."""
    sweep = read_manifest(folder)
    if protocol is not None and form != "cec":
        raise InputError("--protocol is for --format cec")
    if form == "cec":
        choice = _for_cec(folder, sweep, protocol or sweep.protocol)
    else:
        choice = _for_coco(folder, sweep) if form == "coco" else _for_ioh(folder, sweep)
    results = load(folder, COLUMNS)
    _check_runs(results, choice, whole=form == "cec")
    names, written = _file_names([one.label for one in sweep.algorithms]), 0
    earlier = _earlier_exports(out, names.values())
    try:
        for home, note in earlier.items():
            _remove(out / home, note)
        for label, name in names.items():
            functions = _functions(results, label, choice.numbers)
            files = dict(_files(form, choice, label, name, functions))
            records = {
                (n, one.record.dim): one.record for n, own in functions.items() for one in own
            }
            year = choice.protocol.name if choice.protocol else sweep.protocol
            if files:
                note = Note(label, year, records, list(files))
                _write(out / name, {NOTE: note.encoded()} | files)
            written += len(files)
    except OSError as error:
        raise InputError(f"cannot write to {out}: {error}") from None
    renamed = [f"{label!r} as {name}" for label, name in names.items() if name != label]
    choice.remarks += [f"File names spell {listed(renamed, 4)}."] * bool(renamed)
    return [*choice.remarks, f"Wrote {counted(written, 'file')} to {out}"]


def _for_cec(folder: Location, sweep: Manifest, name: str | None) -> _Choice:
    keys = {(one.id, one.dim) for one in sweep.problems}
    if name is None:
        every = map(protocols.find, protocols.names())
        fitting = [one.name for one in every if keys & {case.key for case in one.cases}]
        raise InputError(
            f"{folder} was run without a competition's record points. Run a sweep with "
            f"`protocol: {'|'.join(fitting or protocols.names())}`, or give --protocol if its own "
            "record points are the same"
        )
    protocol = protocols.find(name)
    numbers = {case.key: case.number for case in protocol.cases if case.key in keys}
    if not numbers:
        raise InputError(
            f"{folder} has none of the problems of {protocol.name}; run a sweep with "
            f"`protocol: {protocol.name}` and no `problems`"
        )
    inside = [one for one in sweep.problems if (one.id, one.dim) in numbers]
    if lacking := [one for one in inside if not departures.has_record_points(protocol, one)]:
        raise InputError(
            f"the traces in {folder} lack the record points of {protocol.name}, on "
            f"{departures.named(lacking)}; run the sweep with `protocol: {protocol.name}` and no "
            "record points of its own"
        )
    found = departures.of_sweep(protocol, sweep)
    return _Choice(numbers, protocol, [f"Departure from {protocol.name}: {one}." for one in found])


def _bbob_number(record: ProblemRecord) -> int | None:
    found = re.fullmatch(r"bbob/f([1-9]\d?)", record.id)
    known = found and int(found[1]) in iohprofiler.BBOB_NAMES and record.optimum is not None
    return int(found[1]) if found and known else None


def _for_coco(folder: Location, sweep: Manifest) -> _Choice:
    numbers = {(one.id, one.dim): n for one in sweep.problems if (n := _bbob_number(one))}
    if not numbers:
        raise InputError(
            f"COCO's format is for the suite bbob, and {folder} has no runs on it. Run a sweep "
            "with `problems: [bbob]`, or export these runs with --format ioh"
        )
    choice = _Choice(numbers, remarks=[f"{_LATE}, and so is the time of success."])
    if others := [one for one in sweep.problems if (one.id, one.dim) not in numbers]:
        choice.remarks.append(f"Left out, as they are not of bbob: {departures.named(others)}.")
    inside = (one for one in sweep.problems if (one.id, one.dim) in numbers)
    if (
        fewest := min(min(sweep.runs, len(one.instances) or 1) for one in inside)
    ) < _COCO_INSTANCES:
        choice.remarks.append(
            f"The runs cover {counted(fewest, 'instance')}, and COCO's archive {_COCO_INSTANCES}; "
            "the key `instances` of a sweep's problem sets them."
        )
    return choice


def _for_ioh(folder: Location, sweep: Manifest) -> _Choice:
    def fits(one: ProblemRecord) -> bool:
        return one.objectives == 1 and max([one.dim, *one.instances]) <= iohprofiler.MOST_NUMBER

    inside = list(filter(fits, sweep.problems))
    limits = "one objective, and dimensions and instances up to 65,535"
    if not inside:
        raise InputError(f"IOHprofiler's format holds {limits}; run a sweep on such problems")
    ids = _ioh_ids(inside)
    choice = _Choice({(one.id, one.dim): ids[one.id] for one in inside})
    choice.remarks += ["raw_y is the error where the optimum is known, and else the value."]
    choice.remarks += [f"{_LATE}."]
    if others := [one for one in sweep.problems if not fits(one)]:
        choice.remarks.append(
            f"Left out, as the format holds {limits}: {departures.named(others)}."
        )
    if any(one.constrained for one in inside):
        choice.remarks.append("Until a run is feasible, its lines hold the largest float.")
    return choice


def _ioh_ids(records: list[ProblemRecord]) -> dict[str, int]:
    """A function keeps the number in its id if none before it has that; BBOB's come first."""
    ids: dict[str, int] = {}
    taken = set[int]()
    for one in sorted(records, key=lambda one: not _bbob_number(one)):
        own = re.fullmatch(r".*/[a-z]+0*([1-9]\d{0,3})", one.id)
        if own and one.id not in ids and int(own[1]) not in taken:
            taken.add(ids.setdefault(one.id, int(own[1])))
    free = (number for number in itertools.count(101) if number not in taken)
    return ids | {
        name: next(free) for name in dict.fromkeys(o.id for o in records) if name not in ids
    }


def _check_runs(results: Results, choice: _Choice, whole: bool) -> None:
    runs, sweep = results.runs, results.manifest
    budgets = {(one.id, one.dim): one.evaluations for one in sweep.problems}
    finished = runs.loc[runs["status"] == "ok", ["problem", "dim", "budget"]].to_numpy()
    if any(budgets[problem, dim] != budget for problem, dim, budget in finished):
        raise InputError(f"some runs in {results.folder} had another budget; run the sweep again")
    done = sum((problem, dim) in choice.numbers for problem, dim, _ in finished)
    due = len(choice.numbers) * len(sweep.algorithms) * sweep.runs
    if done < due:
        gap = (
            f"{due - done:,} of the {counted(due, 'run')} in {results.folder} failed or are missing"
        )
        if whole or not done:
            raise InputError(f"{gap}; do them with: metasweep run SWEEP --out {results.folder}")
        choice.remarks.append(f"{gap}, and are left out; `metasweep run` does them.")


def _file_names(labels: list[str]) -> dict[str, str]:
    """Distinct even where letter case is not. A label that is a fit name keeps it."""
    names, taken = dict[str, str](), set[str]()
    for label in sorted(labels, key=lambda one: file_name(one) != one):
        stem = file_name(label)
        tries = itertools.chain([stem], (f"{stem}+{number}" for number in itertools.count(2)))
        names[label] = next(one for one in tries if one.casefold() not in taken)
        taken.add(names[label].casefold())
    return {label: names[label] for label in labels}


def _functions(results: Results, label: str, numbers: dict[Key, int]) -> dict[int, list[Trials]]:
    """By the function's number, the finished runs at each dimension."""
    runs = results.runs
    own = runs[(runs["algorithm"] == label) & (runs["status"] == "ok")]
    groups = own.groupby(["problem", "dim"]).indices
    columns = {name: own[name].to_numpy() for name in own}
    functions: dict[int, list[Trials]] = {}
    for record in results.manifest.problems:
        if (key := (record.id, record.dim)) in numbers and key in groups:
            rows = {name: column[groups[key]] for name, column in columns.items()}
            trials = Trials(
                record,
                "value" if record.optimum is None else "error",
                runs_of(rows, record, 0, None),
                [record.instance_of(int(run)) for run in rows["run"]],
            )
            functions.setdefault(numbers[key], []).append(trials)
    return functions


def _files(
    form: str, choice: _Choice, label: str, name: str, functions: dict[int, list[Trials]]
) -> Iterator[tuple[str, bytes]]:
    if choice.protocol:
        for number, dimensions in functions.items():
            yield from (result_file(choice.protocol, name, number, one) for one in dimensions)
        return
    texts = (
        coco.files(name, functions)
        if form == "coco"
        else iohprofiler.files(label, functions, metadata.version("metasweep"))
    )
    yield from ((path, text.encode()) for path, text in texts)


def _earlier_exports(out: Location, names: Iterable[str]) -> dict[str, Note]:
    """Those of these algorithms. A folder with another's files is never written into."""
    if out.is_file():
        raise InputError(f"{out} is a file; choose another --out")
    notes = {}
    for name in names:
        if (out / name / NOTE).is_file():
            notes[name] = Note.decoded((out / name / NOTE).read(), str(out / name / NOTE))
        elif (out / name).is_file() or (out / name).names():
            raise InputError(f"{out / name} holds what no export wrote; choose another --out")
    return notes


def _remove(folder: Location, note: Note) -> None:
    for path in note.files:
        if re.fullmatch(r"(\w[\w.+=-]*/)?\w[\w.+=-]*", path):
            with contextlib.suppress(FileNotFoundError):
                (folder / path).delete()


def _write(folder: Location, files: dict[str, bytes]) -> None:
    for inner in sorted({path.rpartition("/")[0] for path in files}):
        (folder / inner if inner else folder).make_folder()
    for path, data in files.items():
        (folder / path).write(data)
