"""Rewrites the tables of docs/reproductions.md and docs/audit.md from stored results.

It also rewrites the known biases that reports name. It reads a folder for each paper and for the
audit. With `--run` it first does the runs that they lack, which from nothing takes about 100
minutes of CPU.
"""

import argparse
import math
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

import analysis
from algorithms.core import registry
from analysis.audit import known
from analysis.audit.bias import audits, times
from analysis.reproduction.bases import BASES
from analysis.reproduction.claims import CANNOT_TELL, FAILS, HOLDS, UNTESTED
from analysis.reproduction.outcome import Reproduction, reproduction
from analysis.reproduction.tables import by_column
from analysis.reproduction.verdicts import VERDICTS
from analysis.stored.location import Location
from analysis.stored.results import load
from harness import cli
from harness.reproduce.library import built_in
from harness.reproduce.paper_file import load_paper

DOCS = Path(__file__).parents[1] / "docs"
PAPERS = ("cso", "cspso", "qipso", "ga-mpc", "icso", "moicso")
MARKS = {HOLDS: "yes", FAILS: "**no**", CANNOT_TELL: "?", UNTESTED: "–"}


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        texts = (
            f"{one:,}" if isinstance(one, int) else re.sub(r"(?<=O)\*", r"\\*", str(one))
            for one in cells
        )
        return f"| {' | '.join(texts)} |\n"

    return line(header) + "|---" * len(header) + "|\n" + "".join(map(line, rows))


def fill(page: str, tables: dict[str, str]) -> None:
    """Put each table between its comments `<!-- name -->` and `<!-- end -->`."""
    text = (DOCS / page).read_text(encoding="utf-8")
    for name, table in tables.items():
        before, mark, rest = text.partition(f"<!-- {name} -->\n")
        if not mark:
            sys.exit(f"docs/{page} has no place for {name}")
        text = before + mark + table + rest[rest.index("<!-- end -->") :]
    (DOCS / page).write_text(text, encoding="utf-8")


def counts(verdicts: pd.DataFrame) -> list[int]:
    return [int((verdicts["verdict"] == verdict).sum()) for verdict in VERDICTS]


def held(found: Reproduction, basis: str) -> str:
    return " / ".join(map(str, found.tally(basis)))


def cost(found: Reproduction) -> list[object]:
    runs = pd.concat(results.runs for results in found.sweeps.values())
    return [len(runs), round(runs["evaluations"].sum() / 1e6), round(runs["cpu_seconds"].sum())]


def grounds(claim: pd.Series) -> str:
    return f"Hangs on {claim['hangs_on']}" if claim["hangs_on"] else claim["evidence"]


def claims_table(found: Reproduction) -> str:
    claims = found.claims[found.claims["basis"].isin(found.bases)]
    rows = [
        [table, claim, *map(MARKS.get, group["outcome"]), grounds(group.iloc[-1])]
        for (table, claim), group in claims.groupby(["table", "claim"], sort=False)
    ]
    return markdown(["Table", "Claim", *found.bases, "From our runs"], rows)


def columns_table(found: Reproduction) -> str:
    rows = []
    for verdicts, form in (found.verdicts, "{}"), (found.other_verdicts, "*{}*"):
        names = by_column(verdicts).str.replace(r"(?<=\w)\(.*", " (grid)", regex=True)
        columns = verdicts.groupby(names, sort=False)
        rows += [[form.format(name), *counts(group)] for name, group in columns]
    return markdown(["Column", *VERDICTS], rows)


def in_full(name: str, folder: Path) -> Reproduction | None:
    """The reproduction, if every run of the paper's protocol is stored, and is of today's code."""
    paper, plans = load_paper(built_in()[name])
    try:
        found = reproduction(paper, Location.of(folder / name))
    except analysis.InputError:
        return None
    for sweep, plan in plans.items():
        runs = found.sweeps[sweep].runs
        keys = {plan.key(i, j) for i, j in np.ndindex(plan.shape[:2])}
        if ((runs["status"] == "ok") & runs["key"].isin(keys)).sum() != math.prod(plan.shape):
            return None
    return found


def reproduction_tables(folder: Path) -> dict[str, str]:
    papers = {name: found for name in PAPERS if (found := in_full(name, folder))}
    tables = dict.fromkeys(PAPERS, "This paper has not been run in full.\n")
    for name in PAPERS:
        print(f"{name}: {'complete' if name in papers else 'left out, since runs are missing'}")
    tables["verdicts"] = markdown(
        ["Paper", "Figures", *VERDICTS, "Reproduced by a fitted reading"],
        (
            [f"`{name}`", len(one.verdicts), *counts(one.verdicts), one.reproduced_by_fitting]
            for name, one in papers.items()
        ),
    )
    tables["claims and time"] = markdown(
        [
            "Paper",
            *BASES,
            "Runs",
            "Evaluations (millions)",
            "CPU seconds",
        ],
        (
            [f"`{name}`", *(held(one, basis) for basis in BASES), *cost(one)]
            for name, one in papers.items()
        ),
    )
    for name, found in papers.items():
        tables[name] = claims_table(found) + "\n" + columns_table(found)
    return tables


def single_objective() -> list[str]:
    return [name for name in registry.names() if registry.find(name).single_objective]


def audit_tables(folder: Path) -> dict[str, str]:
    results = load(folder / "audit")
    found = sorted(audits(results), key=lambda audit: audit.label)
    finished = (results.runs["status"] == "ok").sum() == results.manifest.size
    if not finished or [audit.label for audit in found] != single_objective():
        sys.exit(f"{results.folder} is not a finished audit of every built-in algorithm")
    parameters = {one.label: one.parameters for one in results.manifest.algorithms}
    biases = {
        audit.label: known.Known(
            [place for place, bias in audit.biases.items() if bias.biased], parameters[audit.label]
        )
        for audit in found
    }
    known.FILE.write_text(known.as_text(biases), encoding="utf-8")
    seconds = results.runs.groupby("algorithm")["cpu_seconds"].sum()
    rows = [
        [
            f"`{audit.label}`",
            *(
                f"**{times(b.ratio)}**" if b.biased else times(b.ratio)
                for b in audit.biases.values()
            ),
            audit.verdict(),
            f"{seconds[audit.label]:.1f}",
        ]
        for audit in found
    ]
    header = ["Algorithm", "Diagonal / centre", "Off / on the diagonal", "Verdict", "CPU seconds"]
    return {"verdicts": markdown(header, rows)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default="results", type=Path)
    parser.add_argument("--run", action="store_true", help="do the missing runs first")
    arguments = parser.parse_args()
    commands = {name: ["reproduce", name] for name in PAPERS}
    commands["audit"] = ["audit", *single_objective()]
    for name, command in commands.items() if arguments.run else ():
        if status := cli.main([*command, "--out", str(arguments.folder / name)]):
            return status
    fill("reproductions.md", reproduction_tables(arguments.folder))
    fill("audit.md", audit_tables(arguments.folder))
    return 0


if __name__ == "__main__":
    sys.exit(main())
