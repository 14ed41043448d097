"""The report that a sweep ends with. One that is up to date is not drawn again."""

import contextlib
import hashlib
import json
from typing import NamedTuple

from analysis.stored.location import Location
from analysis.stored.schema import FRONTS, MANIFEST, RUNS
from harness import own_packages
from harness.errors import InputError
from harness.summary import Summary

_RECORD, _INVENTORY = ".report-sources.json", ".report-files.json"


class Report(NamedTuple):
    page: str
    lines: list[str]
    summary: Summary


def preload() -> None:
    """Load what drawing needs, which takes longer than a small sweep's runs."""
    from analysis import reporting

    reporting.preload()


def current(folder: Location) -> Report | None:
    """The folder's report, if it is the one that `draw` would write."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        record = json.loads((folder / _RECORD).read())
        if record["sources"] == _sources(folder) and _is_whole(folder, record["files"]):
            return Report(str(folder / "report.html"), record["lines"], record["summary"])
    return None


def draw(folder: Location, summary: Summary) -> Report:
    """Write the report with the default options, and note what it was made from."""
    from analysis.reporting import write
    from analysis.study.options import Options

    try:
        sources = _sources(folder)
    except OSError as error:
        raise InputError(f"{folder} cannot be read: {error}") from None
    written = write(folder, None, Options.of())
    # Without the record, the report is only drawn once more.
    with contextlib.suppress(OSError):
        files = json.loads((folder / _INVENTORY).read())
        record = {"sources": sources, "files": files, "lines": written.lines, "summary": summary}
        (folder / _RECORD).write(json.dumps(record).encode(), durable=False)
    return Report(written.page, written.lines, summary)


def _sources(folder: Location) -> str:
    """A hash of all that the report is made from. A part's name is never used for other rows."""
    described = [file.read() for file in (folder / MANIFEST, folder / FRONTS) if file.is_file()]
    parts = [(part.name, part.size()) for part in (folder / RUNS).children()]
    sources = own_packages.version(), str(folder), described, parts
    return hashlib.sha256(repr(sources).encode()).hexdigest()


def _is_whole(folder: Location, files: dict[str, str]) -> bool:
    return all(
        hashlib.sha256((folder / path).read()).hexdigest() == digest
        for path, digest in dict(files).items()
    )
