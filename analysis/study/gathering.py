"""Reads a report's sources."""

import os
from collections.abc import Sequence

from analysis.competitions import protocols
from analysis.errors import InputError, chosen
from analysis.stored.location import Location
from analysis.stored.manifest import read_manifest
from analysis.stored.schema import MANIFEST, RUNS
from analysis.study.folders import add_folders
from analysis.study.options import EVERY_PROBLEM, Options
from analysis.study.quoted.tables import add_tables
from analysis.study.study import Study
from analysis.wording import listed

_ARCHIVES = (".zip", ".tar", ".tgz", ".txz", ".tbz2", ".tar.gz", ".tar.xz", ".tar.bz2")


def identity(place: Location) -> str:
    """The same for any two ways to name one file."""
    return os.path.realpath(place.path) if place.local else place.path


def gather(sources: Sequence[Location], options: Options) -> Study:
    """A source named twice counts once."""
    places = list({identity(source): source for source in sources}.values())
    if not places:
        raise InputError("a report needs a results folder or a table")
    kinds: dict[str, list[Location]] = {"sweep": [], "table": [], "other": []}
    for place in places:
        kinds[_kind(place)].append(place)
    folders, files, others = kinds.values()
    study = Study(options)
    _choose_protocol(study, folders)
    if others:
        _add_runs_of_all(study, folders, others, bool(files))
    else:
        _refuse_idle_options(options, bool(folders), bool(files), unsure=False)
        if folders:
            add_folders(study, folders, {})
    add_tables(study, files)
    _refuse_idle_protocol(study)
    names = [*study.problems, *(one.record.id for one in study.problems.values() if one.record)]
    for name in options.thresholds.keys() - {EVERY_PROBLEM}:
        chosen("problem", name, dict.fromkeys(names))
    return study


def _kind(place: Location) -> str:
    """Any `other` source is a folder or an archive of another program's files."""
    try:
        if place.is_file():
            return "other" if place.name.lower().endswith(_ARCHIVES) else "table"
        if not place.is_folder():
            raise InputError(f"{place} does not exist")
        ours = (place / MANIFEST).is_file() or (
            (place / RUNS).is_folder()
            and any(name.endswith(".parquet") for name in (place / RUNS).names())
        )
    except OSError as error:
        raise InputError(f"{place} cannot be read: {error}") from None
    return "sweep" if ours else "other"


def _choose_protocol(study: Study, folders: list[Location]) -> None:
    if study.options.protocol is not None:
        study.protocol = protocols.find(study.options.protocol)
        return
    names = {name for folder in folders if (name := read_manifest(folder).protocol)}
    if len(names) > 1:
        study.remarks.append(
            f"The folders follow {listed(sorted(names))}, so no score is given; choose one with "
            "--protocol."
        )
    elif names:
        study.protocol = protocols.find(names.pop())


def _add_runs_of_all(
    study: Study, folders: list[Location], others: list[Location], files: bool
) -> None:
    # Most reports have no other program's files, and are spared these imports.
    from analysis.exchange.sources import read_sources
    from analysis.study.importing import add_entrants, grids_of

    entrants = read_sources(study, others)
    unsure = any(one.measure == "unknown" for each in entrants for one in each.trials.values())
    _refuse_idle_options(study.options, True, files, unsure)
    if folders:
        add_folders(study, folders, grids_of(entrants))
    add_entrants(study, entrants)


def _refuse_idle_options(options: Options, folders: bool, files: bool, unsure: bool) -> None:
    if options.budget and not folders:
        raise InputError("--budget needs the traces of a results folder; a table has none")
    if options.maximise and folders:
        raise InputError(
            "--maximise is for tables alone; a sweep knows which problems it maximises"
        )
    if options.quoted and not files and not unsure:
        raise InputError("--quoted says what a table holds, but no source is a table")
    if options.directions and not files:
        raise InputError(
            "--column, --where, --ignore, --keep, --transpose and --numbering are for tables, but "
            "no source is one"
        )


def _refuse_idle_protocol(study: Study) -> None:
    if study.options.protocol is None or not study.protocol:
        return
    records = (one.record for one in study.problems.values() if one.record)
    cases = study.protocol.cases
    if not {(one.id, one.dim) for one in records} & {case.key for case in cases}:
        raise InputError(
            f"--protocol {study.protocol.name} scores runs on problems such as {cases[0].id} at "
            f"D = {cases[0].dim}, and no source has any"
        )
