"""COCO's format: an index for each function, and two files of runs for each dimension."""

import math
import posixpath
import re
from collections.abc import Iterator, Mapping

import numpy as np

from analysis.errors import InputError
from analysis.exchange.entrant import Log, Trials, improvements, logs_of
from analysis.exchange.logs import Scenario, blocks, refuse_miscount, unknown_problem
from analysis.exchange.note import Note
from analysis.exchange.tree import Tree
from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats

FORM = "COCO's files"
_FUNCTIONS = 24
_PAIR = re.compile(r"""(\w+)\s*=\s*(?:'(.*?)'(?=\s*(?:,|$))|"(.*?)"|([^,]*))""")
_RUN = re.compile(r"(\d{1,9})(?::(\d{1,15})\|.*)?")
_HEADING = (
    "% f evaluations | g evaluations | best noise-free fitness - Fopt ({optimum:.12e}) + sum g_i+ "
    "| measured fitness | best measured fitness or single-digit g-values\n"
)


def is_index(path: str) -> bool:
    return path.endswith(".info")


def scenarios(tree: Tree, index: str, note: Note | None) -> Iterator[Scenario]:
    for path, (fields, runs) in _entries(tree, index).items():
        number, dim = int(fields["funcId"]), int(fields["DIM"])
        suite = fields.get("suite") or ("bbob" if number <= _FUNCTIONS else "bbob-noisy")
        known = note and note.problems.get((number, dim))
        record = known or unknown_problem(f"{suite}/f{number}", dim, False, FORM)
        label = note.label if note else fields.get("algId") or tree.folder_name(index)
        logs = _logs(tree, index, path, runs)
        yield Scenario(label, tree.shown(index), number, record, "error", logs)


def _entries(tree: Tree, index: str) -> dict[str, tuple[dict[str, str], list[tuple[int, int]]]]:
    """By data file, its keys and each run's instance and evaluations. Batches may share a file."""
    entries: dict[str, tuple[dict[str, str], list[tuple[int, int]]]] = {}
    fields: dict[str, str] = {}
    runs: list[tuple[int, int]] | None = None
    for line in map(str.strip, tree.text(index).split("\n")):
        if re.match(r"\w+\s*=", line):
            fields = {key: "".join(value).strip() for key, *value in _PAIR.findall(line)}
            _refuse_other_kinds(fields, tree.shown(index))
        elif not line.startswith("%"):
            for word in filter(None, map(str.strip, line.split(","))):
                if fields and word.endswith(".dat"):
                    _, runs = entries.setdefault(tree.beside(index, word), (fields, []))
                elif runs is None or not (run := _RUN.fullmatch(word)):
                    raise InputError(f"{tree.shown(index)} is no index of COCO: {word[:40]!r}")
                elif run[2] != "0":
                    # A run that was cut off has only its instance.
                    runs.append((int(run[1]), int(run[2] or 1)))
    return entries


def _refuse_other_kinds(fields: dict[str, str], shown: str) -> None:
    if "maximization" in fields:
        raise InputError(f"{shown}: IOHprofiler's older form, with .info indexes, is not read")
    if "indicator" in fields or "constrained" in fields.get("suite", ""):
        raise InputError(f"{shown}: COCO's bi-objective and constrained suites are not read")
    if not all(re.fullmatch(r"\d{1,9}", fields.get(key, "")) for key in ("funcId", "DIM")):
        raise InputError(f"{shown} is no index of COCO: a line lacks a whole `funcId` or `DIM`")


def _logs(tree: Tree, index: str, path: str, runs: list[tuple[int, int]]) -> list[Log]:
    """One file has a line at each new target and the other at set counts, so both are read."""
    timed, found = f"{posixpath.splitext(path)[0]}.tdat", list[list[Floats]]()
    for one in [path, timed] if timed in tree.files else [path]:
        every = blocks(tree, one, lambda word: word.startswith("%"), lambda _: (0, 2))
        found.append([lines for lines in every if lines.size])
        refuse_miscount(tree, index, one, len(runs), len(found[-1]))
    logs = []
    for (instance, spent), *lines in zip(runs, *found, strict=True):
        # The index's own final value has two digits, and in old files another meaning.
        counts, values = np.column_stack([*lines, [spent, math.inf]])
        logs.append(Log(*improvements(counts, values, False), instance))
    return logs


def files(name: str, functions: Mapping[int, list[Trials]]) -> Iterator[tuple[str, str]]:
    """The path and the text of each file of one algorithm, whose `name` needs no quoting."""
    for number, dimensions in functions.items():
        entries = []
        for trials in dimensions:
            logs, record = logs_of(trials), trials.record
            stem = f"data_f{number}/bbobexp_f{number}_DIM{record.dim}"
            text = "".join(_lines(log, record) for log in logs)
            yield from ((f"{stem}.{ending}", text) for ending in ("dat", "tdat"))
            runs = (f"{log.instance}:{log.counts[-1]}|{log.values[-1]:.1e}" for log in logs)
            entries.append(
                f"suite = 'bbob', funcId = {number}, DIM = {record.dim}, Precision = 1.000e-08, "
                f"algId = '{name}', coco_version = '', logger = 'bbob', data_format = 'bbob-new2'\n"
                f"% written by metasweep\n{stem}.dat, {', '.join(runs)}\n"
            )
        yield f"bbobexp_f{number}.info", "".join(entries)


def _lines(log: Log, record: ProblemRecord) -> str:
    optimum = record.optimum_of(record.instances.index(log.instance) if record.instances else 0)
    counts, errors = log.counts, log.values
    if log.first_success and log.first_success > 0:
        # The error there is not stored, but is at most the threshold: this makes its time exact.
        counts, errors = np.append(counts, log.first_success), np.append(errors, record.threshold)
        counts, errors = improvements(counts, errors, False)
    assert optimum is not None
    return _HEADING.format(optimum=optimum) + "".join(
        f"{count} 0 {error!r} {optimum + error!r} {optimum + error!r}\n"
        for count, error in zip(counts.tolist(), errors.tolist(), strict=True)
    )
