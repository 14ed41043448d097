"""The tables of a reproduction's page."""

import pandas as pd

from analysis.page.table import Cell, Entry, Table
from analysis.reproduction.claims import Outcome
from analysis.reproduction.measured import Runs, joined, split
from analysis.reproduction.outcome import Repeated, Reproduction
from analysis.reproduction.verdicts import VERDICTS, as_printed
from analysis.summaries import STATISTICS

_NAMES = {"gd": "GD", "igd": "IGD", "cpu": "CPU seconds"}


def slug(repeated: Repeated) -> str:
    return repeated.experiment.name.lower().replace(".", "-")


def _held(outcome: Outcome) -> Cell:
    if outcome.holds is None:
        return Cell(None)
    return Cell(outcome.word, tone="" if outcome.hangs_on else "good" if outcome.holds else "bad")


def claims_table(found: Reproduction) -> Table:
    rows: list[list[Entry]] = [
        [
            one.experiment.name,
            claim.text,
            *(_held(outcomes[basis]) for basis in found.bases),
            outcomes[found.bases[-1]].hangs_on,
        ]
        for one in found.tables
        for claim, outcomes in one.claims
    ]
    note = (
        "printed: from the paper's figures. rerun: from our runs, but for the columns that the "
        "paper copies from others. "
        + "all rerun: with those run too, where we have them. " * (len(found.bases) > 2)
        + "A dash means that there are no figures to test."
    )
    header = ["table", "claim", *found.bases, "the last hangs on"]
    return Table("claims", "Which claims hold", header, rows, note=note)


def by_column(verdicts: pd.DataFrame) -> pd.Series:
    """The name of each figure's column, with the reading that it was run under."""
    fitted = verdicts["fitted"].map({True: " (fitted)", False: ""})
    return (verdicts["algorithm"] + ", with " + verdicts["reading"] + fitted).where(
        verdicts["reading"] != "", verdicts["algorithm"]
    )


def counts_table(verdicts: pd.DataFrame, name: str, caption: str) -> Table:
    def counts(rows: pd.DataFrame) -> list[Entry]:
        return [int((rows["verdict"] == verdict).sum()) for verdict in VERDICTS]

    columns = verdicts.groupby(["table", by_column(verdicts)], sort=False)
    return Table(
        name,
        caption,
        ["table", "algorithm", *VERDICTS],
        [[*key, *counts(rows)] for key, rows in columns],
        footer=[["all", "", *counts(verdicts)]],
        keys=2,
    )


def verdicts_table(repeated: Repeated) -> Table:
    verdicts = repeated.verdicts
    rows: list[list[Entry]] = [
        [
            column,
            row.problem,
            row.statistic,
            row.published,
            Cell(row.measured, ".6g"),
            Cell(row.ratio, ".3g"),
            Cell(row.verdict, tone="good" if row.verdict == "reproduced" else ""),
            row.reason,
        ]
        for column, row in zip(by_column(verdicts), verdicts.itertuples(), strict=True)
    ]
    header = ["algorithm", "problem", "statistic", "published", "measured", "ratio", "verdict"]
    note = "The ratio is of floored errors where the optimum is known, and else of values."
    name, caption = f"verdicts-{slug(repeated)}", "Each printed figure beside ours"
    return Table(name, caption, [*header, "reason"], rows, note=note, keys=3, folded=True)


def _ours(runs: Runs | None, statistic: str, errors: bool) -> Entry:
    if runs is None:
        return None
    spread = runs.figure(f"{statistic[:-4]}std") if statistic.endswith("mean") else None
    form = ".7g" if statistic == "mean" and not errors else ".4g"
    return Cell(as_printed(runs, statistic, errors), form, spread)


def measured_tables(repeated: Repeated) -> list[Table]:
    """Our figures for each quantity that the experiment prints or makes a claim about."""
    experiment, measured = repeated.experiment, repeated.measured
    named = [one.statistic for one in experiment.figures] + [c.statistic for c in experiment.claims]
    statistics = dict.fromkeys(
        joined(quantity, "mean") if summary in STATISTICS else summary
        for quantity, summary in map(split, named or ["cpu_mean"])
    )
    known = all(problem.optimum is not None for problem in measured.problems.values())
    errors = experiment.errors or (known and not experiment.figures)
    tables = []
    for number, statistic in enumerate(statistics, 1):
        quantity, summary = split(statistic)
        what = "SP" if statistic == "sp" else statistic.replace("_", " ")
        if summary == "mean":
            measure = _NAMES.get(quantity, quantity) or ("error" if errors else "value")
            what = f"mean {measure} ± standard deviation"
        rows: list[list[Entry]] = []
        for instance in measured.problems:
            cells = (measured.cells.get((label, instance)) for label in measured.labels)
            rows.append(
                [measured.name(instance), *(_ours(one, statistic, errors) for one in cells)]
            )
        name, header = f"ours-{slug(repeated)}-{number}", ["problem", *measured.labels]
        tables.append(Table(name, f"Our runs: {what}", header, rows))
    return tables


def evidence_tables(repeated: Repeated, bases: tuple[str, ...]) -> list[Table]:
    """For each claim, its test on every basis that has figures."""
    tables = []
    for number, (claim, outcomes) in enumerate(repeated.claims, 1):
        tested = {basis: outcomes[basis] for basis in bases if outcomes[basis].holds is not None}
        if not set(repeated.experiment.copied) & set(claim.among):
            tested = {basis: tested[basis] for basis in bases[:2] if basis in tested}
        note = " ".join(
            f"{basis.capitalize()}: {one.summary}."
            + f" We cannot tell, since it hangs on {one.hangs_on}." * bool(one.hangs_on)
            for basis, one in tested.items()
        )
        frames = {basis: one.evidence for basis, one in tested.items() if one.evidence is not None}
        header = ["basis", "outcome"]
        rows: list[list[Entry]] = [[basis, _held(one)] for basis, one in tested.items()]
        if frames:
            evidence = pd.concat(frames)
            header = ["basis", "algorithm", *evidence.columns]
            rows = [[*key, *row] for key, *row in evidence.itertuples(name=None)]
        if rows:
            name, keys = f"claim-{slug(repeated)}-{number}", 2 if frames else 1
            tables.append(Table(name, claim.text, header, rows, note=note, keys=keys))
    return tables
