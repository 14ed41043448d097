"""A paper, checked and joined to the plans of its sweeps."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from analysis.reproduction.paper import Experiment, Figure, Paper
from analysis.reproduction.published import read_figures
from harness.errors import InputError
from harness.reproduce.claim_entries import read_claim
from harness.reproduce.columns import Columns
from harness.reproduce.library import FIGURES_FILE, PAPER_FILE
from harness.reproduce.reading_entries import read_readings
from harness.sweep import document
from harness.sweep.document import Node
from harness.sweep.plan import Plan, load_plan
from suites.errors import unknown

_KEYS = ("title", "source", "algorithm", "notes", "tables")
_TABLE_KEYS = ("title", "sweeps", "measure", "copied", "reconstructed", "readings", "claims")
_MEASURES = ("value", "error")


def load_paper(folder: Path, tables: Sequence[str] = ()) -> tuple[Paper, dict[str, Plan]]:
    """The paper with the tables named, or else all, and the plans that they need, by name."""
    fields = document.read(folder / PAPER_FILE).fields(_KEYS, required=["algorithm", "tables"])
    entries = _entries(fields["tables"])
    file = folder / FIGURES_FILE
    figures: dict[str, dict[int, Figure]] = {name: {} for name in entries}
    for line, figure in (read_figures(file) if file.exists() else {}).items():
        name = _table(figure.table, entries, f"{file}: line {line}")
        figures[name][line] = replace(figure, table=name)
    wanted = {_table(name, entries, "--table") for name in tables} or entries
    plans: dict[str, Plan] = {}
    experiments = [
        _experiment(name, node, folder, figures[name], fields["algorithm"], plans)
        for name, node in entries.items()
        if name in wanted
    ]
    name = folder.resolve().name
    paper = Paper(
        name,
        fields["title"].text() if "title" in fields else name,
        fields["source"].text() if "source" in fields else "",
        fields["algorithm"].text(),
        [note.text() for note in fields["notes"].items()] if "notes" in fields else [],
        experiments,
    )
    return paper, plans


def _entries(tables: Node) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for name, value in tables.mapping().items():
        node = Node(value, tables.file, f"{tables.key}.{name}")
        # It becomes part of the names of files and of Excel's sheets.
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.-]{0,11}", name):
            raise node.refusal("a table's name is at most 12 letters, digits, dots and hyphens")
        if name.lower().replace(".", "-") in (one.lower().replace(".", "-") for one in entries):
            raise node.refusal("another table has nearly the same name")
        entries[name] = node
    if not entries:
        raise tables.refusal("there are none")
    return entries


def _table(given: str, names: Iterable[str], place: str) -> str:
    for name in names:
        if name.lower() == given.strip().lower():
            return name
    raise InputError(f"{place}: {unknown('table', given, names)}")


def _sweep(node: Node, folder: Path, plans: dict[str, Plan]) -> str:
    """Add the sweep's plan to `plans`, and give its name there."""
    file = folder / node.text()
    if not file.is_file():
        beside = [one.name for one in folder.glob("*.y*ml") if one.name != PAPER_FILE]
        raise node.refusal(unknown("sweep file", node.text(), beside))
    if file.stem not in plans:
        plans[file.stem] = load_plan(file)
    if plans[file.stem].file != str(file):
        raise node.refusal(f"its results would share a folder with {plans[file.stem].file}'s")
    return file.stem


def _experiment(
    name: str,
    node: Node,
    folder: Path,
    printed: dict[int, Figure],
    own: Node,
    plans: dict[str, Plan],
) -> Experiment:
    fields = node.fields(_TABLE_KEYS, required=["sweeps"])
    sweeps = list(dict.fromkeys(_sweep(item, folder, plans) for item in fields["sweeps"].items()))
    measure = fields["measure"].text().lower() if "measure" in fields else "value"
    if measure not in _MEASURES:
        raise fields["measure"].refusal(unknown("measure", measure, _MEASURES))
    columns, figures = Columns([plans[one] for one in sweeps], fields["sweeps"]), {}
    for line, given in printed.items():
        place = Node(None, str(folder / FIGURES_FILE), f"line {line}")
        with place.blamed():
            figure = columns.admit(given, measure == "error")
        key = figure.label, figure.instance, figure.statistic
        if key in figures:
            raise place.refusal("this figure is given twice")
        figures[key] = figure
    copied, reconstructed, claims = (
        fields[key].items() if key in fields else []
        for key in ("copied", "reconstructed", "claims")
    )
    readings = read_readings(fields["readings"], columns) if "readings" in fields else []
    stand_ins = {label for one in readings for label in one.columns.values()}
    usual = [label for label in columns.labels if label not in stand_ins]
    return Experiment(
        name,
        fields["title"].text() if "title" in fields else "",
        sweeps,
        plans[sweeps[0]].runs,
        measure == "error",
        list(map(columns.label, copied)),
        list(figures.values()),
        [read_claim(claim, columns, own, usual) for claim in claims],
        readings,
        [instance for problem in reconstructed for instance in columns.problem(problem)],
    )
