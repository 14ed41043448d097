"""Writes a reproduction's page, `verdicts.csv`, `readings.csv` and `claims.csv`."""

import pandas as pd

from analysis.page.document import Block, Page, Section, publish
from analysis.page.table import written
from analysis.reproduction import tables
from analysis.reproduction.doubts import CHANCE
from analysis.reproduction.figures import ratio_figure, run_figures
from analysis.reproduction.outcome import SWEEPS, Repeated, Reproduction
from analysis.reproduction.rule import FACTORS, PERCENTAGE_POINTS, STANDARD_ERRORS
from analysis.stored.location import Location
from analysis.summaries import ERROR_FLOOR

_RULE = (
    "A figure is reproduced if it equals ours as printed, or if the two are both close and within "
    f"{STANDARD_ERRORS} standard errors. Close is a factor of {FACTORS['mean']} for a mean, a "
    f"median or an SP, {FACTORS['best']} for a best, a worst or a deviation, and "
    f"{PERCENTAGE_POINTS} points for a rate. Errors below {ERROR_FLOOR:g} count as equal. Better "
    "and worse speak of our figure."
)
_CLAIMS = (
    "We cannot tell whether a claim holds if it rests on our CPU times, on problems that we "
    "reconstructed or on figures that we cannot match; or if its outcome is reversed by another "
    "reading of a point that the paper leaves open, by the exact form of its test, or by "
    f"{CHANCE:.0%} of resamples of our runs. It does not hold only if it fails under every "
    "documented reading."
)
_MISSES = (
    "A miss says that our reading of the paper gives another result. The cause may be a detail "
    "that the paper leaves out, or a mistake of ours."
)


def publish_reproduction(found: Reproduction, folder: Location) -> str:
    """Write the reproduction's files, and give the path of its page."""
    paper, verdicts, claims = found.paper, found.verdicts, found.claims
    sections = [
        Section("Claims", [_CLAIMS, tables.claims_table(found)] if len(claims) else []),
        Section("Printed figures", _overview(found) if len(verdicts) else []),
        Section("Notes", [_MISSES, *paper.notes, _cost(found)]),
        *(_experiment(one, found) for one in found.tables),
    ]
    cautions = [
        f"{failed:,} runs in {SWEEPS}/{name} failed or are missing, and are left out."
        for name, results in found.sweeps.items()
        if (failed := results.manifest.size - int((results.runs["status"] == "ok").sum()))
    ]
    subtitle = ". ".join(filter(None, (paper.title, paper.source)))
    page = Page(f"{paper.algorithm}, rerun", found.findings(), sections, subtitle, cautions)
    files = {"verdicts.csv": verdicts, "readings.csv": found.other_verdicts, "claims.csv": claims}
    more = {name: table.to_csv(index=False).encode() for name, table in files.items()}
    return publish(page, folder, "report", more)


def _cost(found: Reproduction) -> str:
    totals = pd.concat(one.runs[["evaluations", "cpu_seconds"]] for one in found.sweeps.values())
    return (
        f"The {len(totals):,} runs made {int(totals['evaluations'].sum()):,} evaluations in "
        f"{written(totals['cpu_seconds'].sum(), ',.0f')} CPU seconds. Each folder in {SWEEPS}/ is "
        "an ordinary results folder, of which metasweep report makes a full report."
    )


def _experiment(repeated: Repeated, found: Reproduction) -> Section:
    experiment = repeated.experiment
    blocks: list[Block] = [experiment.title] if experiment.title else []
    blocks += tables.measured_tables(repeated)
    blocks += [tables.verdicts_table(repeated)] if experiment.figures else []
    blocks += tables.evidence_tables(repeated, found.bases)
    if repeated.measured.cells:
        folders = [found.sweeps[sweep].folder for sweep in experiment.sweeps]
        blocks += run_figures(folders, repeated.measured, tables.slug(repeated))
    name = experiment.name
    title = f"Figure {name[3:]}" if name.startswith("fig") else f"Table {name}"
    return Section(f"Their {'text' if name == 'text' else title}", blocks)


def _overview(found: Reproduction) -> list[Block]:
    verdicts, others = found.verdicts, found.other_verdicts
    blocks: list[Block] = [_RULE, *ratio_figure(verdicts)]
    blocks += [
        tables.counts_table(verdicts, "counts", "Verdicts on the printed figures, by column")
    ]
    if len(others):
        blocks += [tables.counts_table(others, "readings", "The same, under the other readings")]
    return blocks
