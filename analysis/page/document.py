"""A page of sentences, tables and figures, and the files that it becomes."""

import functools
import itertools
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

import jinja2

from analysis.page.folder import replace_files
from analysis.page.latex import as_latex
from analysis.page.sheets import as_csv, as_workbook
from analysis.page.table import Table, printable
from analysis.statistics.samples import MARK_NAMES
from analysis.stored.location import Location

if TYPE_CHECKING:
    from analysis.page.figure import Figure

Block: TypeAlias = "str | Table | Figure"
"""A string is a paragraph of plain text."""

MOST_CELLS = 6000
"""A longer table is cut short on the page, though not in its files."""


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]

    @property
    def anchor(self) -> str:
        return "section-" + "-".join(re.findall(r"\w+", self.title.lower()))


@dataclass(frozen=True)
class Page:
    title: str
    findings: Sequence[str]
    """The answer, in a few plain sentences."""
    sections: Sequence[Section]
    """One without blocks is left out."""
    subtitle: str = ""
    cautions: Sequence[str] = ()
    """What failed, is missing or could not be computed."""
    colours: Mapping[str, str] = field(default_factory=dict)
    """A heading or a cell with one of these texts gets a dot of its colour."""
    readings: Sequence[str] = ()
    """What was taken from the sources."""


def publish(
    page: Page, folder: Location, name: str, more: Mapping[str, bytes] | None = None
) -> str:
    """Write NAME.html, NAME.xlsx, the tables, the figures and `more`; give the page's path."""
    replace_files(folder, name, {**(more or {}), **page_files(page, name)})
    return str(folder / f"{name}.html")


def page_files(page: Page, name: str) -> dict[str, bytes]:
    """The content of each file by its path, with the page last."""
    blocks = [block for section in page.sections for block in section.blocks]
    tables = [block for block in blocks if isinstance(block, Table)]
    figures = [block for block in blocks if not isinstance(block, str | Table)]
    files = {f"figures/{figure.name}.pdf": figure.pdf for figure in figures}
    for table in tables:
        files[f"tables/{table.name}.csv"] = as_csv(table)
        files[f"tables/{table.name}.tex"] = as_latex(table).encode()
    files[f"{name}.xlsx"] = as_workbook([*page.readings, *page.findings, *page.cautions], tables)
    return files | {f"{name}.html": as_html(page, name).encode()}


def _shown(value: Any) -> Any:
    return printable(value) if type(value) is str else value


@functools.cache
def template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("analysis.page"),
        autoescape=True,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.tests["table"] = lambda block: isinstance(block, Table)
    return environment.get_template("page.html")


def as_html(page: Page, name: str) -> str:
    return template().render(
        page=page,
        name=name,
        sections=[section for section in page.sections if section.blocks],
        most_cells=MOST_CELLS,
        marks=MARK_NAMES,
        next_table=itertools.count(1).__next__,
        next_figure=itertools.count(1).__next__,
    )
