"""How the results came about: budgets, runs, seeds, parameters and versions."""

import collections
from importlib import metadata

from analysis.page.table import Cell, Entry, Table
from analysis.sections.result_tables import floors, named
from analysis.stored.manifest import ProblemRecord
from analysis.study.measures import Contests
from analysis.study.study import Study
from analysis.wording import listed

_LIBRARIES = ("scipy", "scikit-posthocs", "moocore")


def protocol(study: Study, found: Contests) -> list[Table]:
    tables = [_unfinished(study), _problems(study, found), _algorithms(study), _settings(study)]
    return [table for table in tables if table.rows]


def _unfinished(study: Study) -> Table:
    rows: list[list[Entry]] = []
    for pair, runs in study.runs.items():
        if runs.failures or runs.missing:
            reason = next(iter(collections.Counter(runs.failures).most_common(1)), ("",))[0]
            counts = len(runs), len(runs.failures), runs.missing
            rows.append([named(study, pair[0]), pair[1], *counts, reason])
    header = ["Problem", "Algorithm", "Finished", "Failed", "Missing", "Commonest failure"]
    return Table(
        "unfinished", "Failed and missing runs", header, rows, keys=2, folded=len(rows) > 20
    )


def _problems(study: Study, found: Contests) -> Table:
    described: list[dict[str, Entry]] = []
    for name, subject in study.problems.items():
        if not (record := subject.record):
            continue
        kinds = [f"{record.objectives} objectives"] * (record.objectives > 1)
        kinds += ["constrained"] * record.constrained + ["maximised"] * record.maximise
        if record.maximise_each:
            numbers = [str(i) for i, one in enumerate(record.maximise_each, 1) if one]
            kinds += [f"objective{'s' * (len(numbers) > 1)} {listed(numbers)} maximised"]
        reference = found.fronts[name].reference if name in found.fronts else None
        described.append(
            {
                "Problem": named(study, name),
                "D": record.dim,
                "Budget": record.evaluations,
                "Shown at": subject.evaluations if study.options.budget else None,
                "Kind": ", ".join(kinds),
                "Instances": listed(map(str, record.instances), 16),
                "Optimum": _optimum(record),
                "Threshold": subject.threshold,
                "True front's points": None
                if subject.true_front is None
                else len(subject.true_front),
                "Reference point": ""
                if reference is None
                else f"({', '.join(f'{one:.6g}' for one in reference)})",
                "Source": record.source,
            }
        )
    headings = described[0] if described else ()
    header = [name for name in headings if any(row[name] not in (None, "") for row in described)]
    rows = [[row[name] for name in header] for row in described]
    return Table(
        "problems", "Problems", header, rows, note="A budget counts evaluations of the objective."
    )


def _optimum(record: ProblemRecord) -> Entry:
    if record.optimum is None:
        return None
    if len(set(record.optima)) > 1:
        return "each instance's"
    return Cell(record.optimum, ".12g", note="" if record.optimum_proven else "best known")


def _algorithms(study: Study) -> Table:
    files = {label: name for name, labels in study.tables.items() for label in labels}
    rows: list[list[Entry]] = []
    for label, record in study.algorithms.items():
        if record:
            values = (
                f"{name}={'unset' if value is None else value}"
                for name, value in record.parameters.items()
            )
            source = study.imported.get(label, record.citation)
            rows.append([label, record.name, ", ".join(values), source])
        else:
            rows.append([study.shown(label), "", "", f"Quoted from {files[label]}"])
    header = ["Algorithm", "Name", "Parameters", "Source"]
    if not study.runs:
        header, rows = header[::3], [row[::3] for row in rows]
    return Table("algorithms", "Algorithms", header, rows, folded=len(rows) > 30)


def _settings(study: Study) -> Table:
    rows: list[list[Entry]] = []
    for name, sweep in study.sweeps.items():
        of = f" in {name}" * (len(study.sweeps) > 1)
        versions = ", ".join(f"{library} {version}" for library, version in sweep.versions.items())
        rows += [
            [f"Runs{of}", f"{sweep.runs:,}"],
            [f"Seed{of}", str(sweep.seed)],
            [f"Run{of} with", versions],
        ]
    rows += [
        ["Error floor", floors(study, study.problems) or "none"],
        ["Significance level", f"{study.options.alpha:g}, two-sided"],
        ["Analysed with", listed(f"{name} {metadata.version(name)}" for name in _LIBRARIES)],
    ]
    return Table("settings", "Settings and versions", ["Setting", "Value"], rows)
