"""Entrants' folders, read as they were submitted."""

import posixpath
import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from analysis.competitions.files import rows
from analysis.competitions.files.matrices import Matrix, read_matrix
from analysis.competitions.files.names import Name, cases_of, names_by_prefix
from analysis.competitions.protocols import Case, Protocol
from analysis.errors import InputError
from analysis.exchange.entrant import Entrant
from analysis.exchange.note import Note
from analysis.exchange.tree import Tree
from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats
from analysis.wording import listed


def record_of(case: Case, protocol: Protocol) -> ProblemRecord:
    return ProblemRecord(
        id=case.id,
        dim=case.dim,
        evaluations=case.evaluations,
        objectives=1,
        constrained=False,
        maximise=False,
        optimum=case.optimum,
        optimum_proven=True,
        threshold=protocol.floor,
        source=f"The {protocol.title} competition",
    )


def read_submissions(
    tree: Tree, protocol: Protocol, notes: Mapping[str, Note], source: str
) -> tuple[list[Entrant], set[str]]:
    """The entrants, and the paths of the files that they were read from."""
    entrants, used, faults = [], set[str](), list[str]()
    for prefix, names in names_by_prefix(tree.files, protocol).items():
        note = notes.get(posixpath.dirname(names[0].path))
        label = note.label if note else _label(prefix, tree.folder_name(names[0].path))
        entrant = Entrant(label, f"{protocol.title} result files", source)
        files, unread = _matrices(tree, protocol, names, note, entrant)
        # Summaries can be named like results, but then none of that name has their shape.
        if files and unread:
            raise InputError(unread[0])
        faults += unread[:1]
        if files:
            rows.add_trials(entrant, protocol, _once(tree, files))
            entrants.append(entrant)
            used |= files.keys()
    if faults and not entrants:
        raise InputError(f"{faults[0]}; are these the files of {protocol.name}?")
    for fault in faults:
        entrants[0].remarks.append(f"Passed over, with any others of its name: {fault}.")
    return entrants, used


def _label(prefix: str, folder: str) -> str:
    """The name in the files, unless that is a paper's number or a misspelling of the folder's."""
    nameless = not re.search(r"[^\W\d_]", prefix)
    return folder if nameless or sorted(prefix) == sorted(folder) else prefix


def _matrices(
    tree: Tree, protocol: Protocol, names: list[Name], note: Note | None, entrant: Entrant
) -> tuple[dict[str, tuple[ProblemRecord, Floats]], list[str]]:
    """The files that could be read, in the protocol's order, and the fault of each other."""
    # An export's names are known to follow the rules.
    cases = cases_of(names, protocol, entrant.label, [] if note else entrant.remarks)
    read: dict[str, tuple[ProblemRecord, Matrix]] = {}
    faults = []
    for path, case in sorted(cases.items(), key=lambda item: (item[1].dim, item[1].number)):
        record = record_of(case, protocol)
        if note and (known := note.problems.get((case.number, case.dim))):
            if known.id != case.id:
                raise InputError(f"{tree.shown(path)} is of {known.id}, and not of {protocol.name}")
            record = replace(record, evaluations=known.evaluations, title=known.title)
        data, heights = tree.read(path), rows.heights(protocol, case.dim, record.evaluations)
        try:
            read[path] = record, read_matrix(data, heights)
        except ValueError as error:
            faults.append(f"{tree.shown(path)}: {error}")
    if turned := [posixpath.basename(path) for path, (_, one) in read.items() if one.turned]:
        entrant.remarks.append(f"The runs of {entrant.label} stand in rows in {listed(turned, 3)}.")
    return {path: (record, one.values) for path, (record, one) in read.items()}, faults


def _once(
    tree: Tree, files: dict[str, tuple[ProblemRecord, Floats]]
) -> dict[str, tuple[ProblemRecord, Floats]]:
    """By the file's name, without those that repeat another."""
    firsts: dict[tuple[str, int], str] = {}
    for path, (record, values) in files.items():
        first = firsts.setdefault((record.id, record.dim), path)
        if not np.array_equal(files[first][1], values):
            raise InputError(
                f"{tree.shown(first)} and {tree.shown(path)} give different runs of one entrant on "
                f"{record.id} at D = {record.dim}; remove one, or name their folders apart"
            )
    return {posixpath.basename(path): files[path] for path in firsts.values()}
