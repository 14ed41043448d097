"""Writes the report of results folders and brought tables."""

import os
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from analysis.errors import InputError
from analysis.page.document import page_files, template
from analysis.page.figure import drawn
from analysis.page.folder import replace_files
from analysis.readers.directions import Names, Pairs
from analysis.sections.outline import outline, parts
from analysis.sections.record import as_json
from analysis.statistics.aocc import BOUNDS
from analysis.statistics.samples import ALPHA
from analysis.stored.location import Location
from analysis.study.gathering import gather, identity
from analysis.study.measures import contests
from analysis.study.options import Options

Place = str | os.PathLike[str] | Location


class Written(NamedTuple):
    page: str
    lines: list[str]
    """What a command prints beside the page's path."""


def report(
    sources: Place | Sequence[Place],
    out: Place | None = None,
    *,
    control: str | None = None,
    alpha: float = ALPHA,
    floor: float | None = None,
    threshold: float | Mapping[str, float] | None = None,
    budget: int | str | None = None,
    quoted: str | None = None,
    maximise: bool = False,
    protocol: str | None = None,
    columns: Pairs = None,
    where: Pairs = None,
    ignore: Names = None,
    transpose: bool = False,
    keep: Names = None,
    numbering: int | str | None = None,
    measure: str | None = None,
    aocc_bounds: Sequence[float] = BOUNDS,
) -> str:
    """Write the report of results folders and tables, and give the path of its page.

    It goes to `out`, or else into the source if that is one folder, or else to `report`.

    - `control` is tested against the others, at the level `alpha`; by default the first in rank.
    - Errors below `floor` count as 0: by default 1e-8, and none for tables alone.
    - `threshold` is the largest error that is a success, for all problems or by problem.
    - `budget` shows the runs as they stood at a count of evaluations, or at a share like "10%".
    - `quoted` says what the tables hold: "error", "value", or an indicator such as "igd".
    - `maximise` says that higher is better, for tables alone.
    - `protocol` names the competition whose score is given; by default that of the sweep.
    - `columns` gives a table's columns their roles, `where` picks its rows, `ignore` passes over
      columns or rows, and `transpose` turns it: see the manual's page on tables.
    - `keep` takes a column or row for results though it looks otherwise, and `numbering` (2017 or
      2024) says how a table numbers the functions of CEC 2017.
    - `measure` leads the report: "aocc" in place of the final error, or an indicator of fronts.
    - `aocc_bounds` are the errors that count as 1 and as 0 in the AOCC.
    """
    options = Options.of(
        control=control,
        alpha=alpha,
        floor=floor,
        threshold=threshold,
        budget=budget,
        quoted=quoted,
        maximise=maximise,
        protocol=protocol,
        columns=columns,
        where=where,
        ignore=ignore,
        transpose=transpose,
        keep=keep,
        numbering=numbering,
        measure=measure,
        aocc_bounds=aocc_bounds,
    )
    return write(sources, out, options).page


def preload() -> None:
    """Do ahead what every report needs, such as loading fonts and compiling the page."""
    template()
    drawn("preload", "", 1, lambda canvas: canvas.text(0, 0, "0"))


def write(sources: Place | Sequence[Place], out: Place | None, options: Options) -> Written:
    given = [sources] if isinstance(sources, str | os.PathLike | Location) else sources
    places = [Location.of(source) for source in given]
    study = gather(places, options)
    found = contests(study)
    added = parts(study, found)
    page = outline(study, found, added)
    alone = len(set(map(identity, places))) == len(study.sweeps) == 1
    folder = Location.of(out if out is not None else places[0] if alone else "report")
    files = {"report.json": as_json(found, page, added)} | page_files(page, "report")
    read = set(map(identity, places))
    for path in (one for one in files if identity(folder / one) in read):
        raise InputError(
            f"the report would replace its source {folder / path}; choose another --out"
        )
    replace_files(folder, "report", files)
    remarks = study.remarks if study.imported else []
    lines = [*study.readings, *remarks, *(line for part in added for line in part.terminal)]
    return Written(str(folder / "report.html"), lines)
