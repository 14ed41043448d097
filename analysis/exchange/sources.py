"""Reads the folders and archives of other programs, and says what it took from each."""

import posixpath
import re
from collections.abc import Sequence

from analysis.competitions import protocols
from analysis.competitions.files import spreadsheets
from analysis.competitions.files.names import names_by_prefix
from analysis.competitions.files.submissions import read_submissions
from analysis.errors import InputError
from analysis.exchange import coco, iohprofiler
from analysis.exchange.entrant import Entrant
from analysis.exchange.logs import Scenario, pooled
from analysis.exchange.note import NOTE, Note, notes_in
from analysis.exchange.tree import Tree, open_tree
from analysis.stored.location import Location
from analysis.stored.schema import MANIFEST
from analysis.study.folders import short_names
from analysis.study.study import Study
from analysis.wording import counted, listed

_LOG_FORMATS = (iohprofiler, coco)


def read_sources(study: Study, places: Sequence[Location]) -> list[Entrant]:
    """An export's note may give the study its protocol."""
    entrants: list[Entrant] = []
    batches: dict[tuple[str, str], tuple[str, list[Scenario]]] = {}
    for name, place in zip(short_names(places), places, strict=True):
        tree = open_tree(place)
        notes = notes_in(tree)
        _follow_notes(study, tree, notes)
        logged = False
        for kind in _LOG_FORMATS:
            for index in filter(kind.is_index, tree.files):
                # `ioh` and `cocoex` number a folder whose name is taken.
                batch = kind.FORM, re.sub(r"-\d+$", "", place.path.rstrip("/"))
                found = kind.scenarios(tree, index, notes.get(posixpath.dirname(index)))
                batches.setdefault(batch, (name, []))[1].extend(found)
                logged = True
        if not logged:
            entrants += _submitted(study, tree, name, notes)
        elif study.protocol and (others := names_by_prefix(_beside_logs(tree), study.protocol)):
            paths = [one.path for names in others.values() for one in names]
            study.remarks.append(f"Passed over in {name}, beside its logs: {_files(paths)}.")
    for (form, _), (name, scenarios) in batches.items():
        if not (found_in := pooled(scenarios, form, name)):
            raise InputError(f"the indexes in {name} list no runs")
        entrants += found_in
    return _without_second_copies(study, entrants)


def _beside_logs(tree: Tree) -> list[str]:
    return [path for path in tree.files if not re.search(r"_DIM\d+", path)]


def _follow_notes(study: Study, tree: Tree, notes: dict[str, Note]) -> None:
    for name in sorted({note.protocol for note in notes.values() if note.protocol}):
        study.protocol = study.protocol or protocols.find(name)
        if study.options.protocol is None and study.protocol.name != name:
            raise InputError(
                f"{tree.place} follows {name}, and another source {study.protocol.name}; choose "
                "one with --protocol"
            )


def _submitted(study: Study, tree: Tree, name: str, notes: dict[str, Note]) -> list[Entrant]:
    entrants, used = list[Entrant](), set[str]()
    if study.protocol:
        entrants, used = read_submissions(tree, study.protocol, notes, name)
        tabled, books = spreadsheets.read_spreadsheets(tree, study.protocol, name)
        entrants, used = entrants + tabled, used | books
    if not entrants:
        raise InputError(_nothing_in(study, tree))
    left = [path for path in tree.files if path not in used and not path.endswith(NOTE)]
    if left:
        study.readings.append(f"Passed over in {name}: {_files(left)}.")
    return entrants


def _files(paths: list[str]) -> str:
    return listed(map(posixpath.basename, paths), 5)


def _nothing_in(study: Study, tree: Tree) -> str:
    start = f"{tree.place} is not a results folder: it has no {MANIFEST}"
    if inner := [path for path in tree.files if posixpath.basename(path) == MANIFEST]:
        return f"{start}; name one within it, such as {tree.shown(posixpath.dirname(inner[0]))}"
    if study.protocol:
        example = study.protocol.files.name.format(
            label="NAME", number=1, dim=study.protocol.dimensions[0]
        )
        return f"{start}, nor files of {study.protocol.name} with names like {example}"
    if any(names_by_prefix(tree.files, protocols.find(one)) for one in protocols.names()):
        return (
            f"{start}. If it holds a competition's result files, say which with --protocol "
            f"{'|'.join(protocols.names())}"
        )
    if any(path.lower().endswith((".csv", ".tsv", ".xlsx")) for path in tree.files):
        return f"{start}. To read its tables, name the files themselves"
    return f"{start}, nor the files of a competition, of IOHprofiler or of COCO"


def _without_second_copies(study: Study, entrants: list[Entrant]) -> list[Entrant]:
    """The organisers' spreadsheets repeat the entrants' own files, which hold more."""
    own = {one.label for one in entrants if one.form != spreadsheets.FORM}
    tabled = [one for one in entrants if one.form == spreadsheets.FORM]
    if repeated := [one.label for one in tabled if one.label in own]:
        study.remarks.append(
            f"The spreadsheets of {counted(len(repeated), 'entrant')} are passed over, as their "
            f"own files are read: {listed(repeated, 4)}."
        )
    if alone := [one.label for one in tabled if one.label not in own]:
        study.remarks.append(
            f"Spreadsheets hold only the ends of the runs, so there are no curves for "
            f"{listed(alone, 4)}."
        )
    return [one for one in entrants if one.form != spreadsheets.FORM or one.label in alone]
