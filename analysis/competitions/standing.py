"""A competition's part of a report: the score, the table of errors, and the departures."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.competitions import departures
from analysis.competitions.pool import RULES, Pool, Score
from analysis.page.document import Block, Section
from analysis.page.table import Cell, Entry, Table, written
from analysis.sections.part import Part
from analysis.sections.result_tables import named
from analysis.study.study import Study
from analysis.summaries import describe
from analysis.wording import counted, listed

_HEADINGS = {
    "total": "Score",
    "score1": "Score1",
    "score2": "Score2",
    "accuracy": "Accuracy",
    "speed": "Speed",
    "total_ties_in_order": "Score, ties in order",
    "total_median_target": "Score, median target",
}
_UNOFFICIAL = " The runs depart from the protocol, so this is not the official score."
_STATISTICS = ("best", "worst", "median", "mean", "std")


def standing(study: Study) -> Part:
    protocol = study.protocol
    assert protocol
    pool = Pool.of(study, protocol)
    departed, rules = list(_departures(pool)), protocol.score
    score = RULES[rules.rule].score(pool) if rules and pool.scored else None
    unconfirmed = [f"Unconfirmed: {one}" for one in rules.unconfirmed] if rules and score else []
    verdict = _verdict(pool, score, bool(departed))
    blocks: list[Block] = list(_score_tables(pool, score, bool(departed))) if score else [verdict]
    blocks += unconfirmed
    if score and study.imported:
        blocks.append(
            "Errors are compared as they were written. Where runs end at the same local optimum, "
            "an entrant's rounding can decide between them."
        )
    if departed:
        header, caption = ["Of", "Departure"], f"Departures from the protocol of {protocol.title}"
        blocks.append(Table("departures", caption, header, [list(one) for one in departed]))
    elif pool.labels:
        blocks.append("The problems, runs, budgets and floor are those of the protocol.")
    if protocol.own_seeds and study.sweeps:
        blocks.append("The rules fix seeds for MATLAB's generator; the sweep's seeds are its own.")
    cautions = [f"Departure from {protocol.name} for {who}: {what}." for who, what in departed]
    return Part(
        findings=[verdict],
        cautions=[*cautions, *_gaps(pool)],
        sections=[Section(protocol.title, [*blocks, *_error_tables(pool)])],
        record=_record(pool, score, departed),
        terminal=[*cautions, *_gaps(pool), verdict],
    )


def _departures(pool: Pool) -> Iterator[tuple[str, str]]:
    """Whose each is, and what. Entrants with the same one share it."""
    study, protocol = pool.study, pool.protocol
    for name, sweep in study.sweeps.items():
        yield from ((f"the sweep in {name}", one) for one in departures.of_sweep(protocol, sweep))
    shared: dict[str, list[str]] = {}
    for label in pool.labels:
        for one in _of_label(pool, label):
            shared.setdefault(one, []).append(label)
    yield from ((listed(labels, 4), what) for what, labels in shared.items())
    options = study.options
    if options.budget:
        yield "this report", f"evaluations: the runs are cut at {options.budget}"
    if options.floor not in (None, protocol.floor):
        yield "this report", f"floor: {options.floor:g}, not {protocol.floor:g}"
    if set(options.thresholds.values()) - {protocol.floor} and protocol.files.count_row:
        yield "this report", "threshold: with another one, solving times come from the traces"


def _of_label(pool: Pool, label: str) -> Iterator[str]:
    study, protocol = pool.study, pool.protocol
    own = {
        name: study.runs[name, label] for name in pool.names.values() if (name, label) in study.runs
    }
    if label in study.imported:
        ends = {name: int(runs.counts[-1]) for name, runs in own.items()}
        records = [
            replace(record, evaluations=case.evaluations if study.options.budget else ends[name])
            for case, name in pool.names.items()
            if name in own and (record := study.problems[name].record)
        ]
        yield from departures.of_runs(protocol, records, set(map(len, own.values())))
    elif lost := sum(len(runs.failures) + runs.missing for runs in own.values()):
        yield f"runs: {lost:,} failed or not done"
    elif len(study.sweeps) > 1:
        counts = set(map(len, own.values())) - {protocol.runs}
        if pooled := sorted(counts - {sweep.runs for sweep in study.sweeps.values()}):
            yield f"runs: {listed(map(str, pooled))} from all the folders, not {protocol.runs}"


def _gaps(pool: Pool) -> Iterator[str]:
    if not pool.protocol.score or not pool.scored:
        return
    if outside := [
        pool.study.shown(one) for one in pool.study.algorithms if one not in pool.labels
    ]:
        yield f"The score leaves out, for want of runs on its problems: {listed(outside)}."
    unscored = pool.protocol.score.without
    if left := [one for one in pool.names if one not in pool.scored and one.number not in unscored]:
        yield f"The score leaves out what not all of the pool has run: {departures.named(left)}."
    uneven = any(len(set(map(len, pool.runs(case)))) > 1 for case in pool.scored)
    if uneven and not pool.protocol.score.weights:
        yield (
            "The numbers of runs differ, so in the score each run of an algorithm with fewer "
            "counts for more, and all algorithms weigh the same."
        )


def _places(pool: Pool, score: Score) -> list[tuple[int, int]]:
    """From the best on, each algorithm's place and its index in the pool."""
    totals = score.parts["total"].round(9)
    return sorted((1 + int((totals > totals[i]).sum()), i) for i in range(len(pool.labels)))


def _form(pool: Pool, part: str) -> str:
    assert pool.protocol.score
    if part in ("se", "sne"):
        return ".8g"
    return ",.1f" if not pool.protocol.score.weights else ".2f" if part == "sr" else ".4f"


def _verdict(pool: Pool, score: Score | None, departed: bool) -> str:
    title = pool.protocol.title
    if not pool.protocol.score:
        return f"The rules of {title} define no score."
    if not score:
        return f"There is no score of {title}: no function of it has runs of every algorithm."
    totals = score.parts["total"].tolist()
    shown = (
        f"{pool.labels[i]} ({written(totals[i], _form(pool, 'total'))})"
        for _, i in _places(pool, score)
    )
    return (
        f"By the score of {title}, in this pool of {counted(len(pool.labels), 'algorithm')} on "
        f"{counted(len(pool.scored), 'problem')}, the order is {listed(shown, 6)}."
        + " A score compares algorithms, so with one it says nothing." * (len(pool.labels) == 1)
        + _UNOFFICIAL * departed
    )


def _score_tables(pool: Pool, score: Score, departed: bool) -> Iterator[Table]:
    assert pool.protocol.score
    rules, title = pool.protocol.score, pool.protocol.title
    headings = [_HEADINGS.get(part) or part.upper().replace("D", "D = ") for part in score.parts]
    rows: list[list[Entry]] = []
    for place, i in _places(pool, score):
        cells = (
            Cell(float(values[i]), _form(pool, part), best=(part, place) == ("total", 1))
            for part, values in score.parts.items()
        )
        rows.append([pool.labels[i], place, *cells])
    note = (
        f"{RULES[rules.rule].account} Every score depends on the pool, which is these "
        f"{counted(len(pool.labels), 'algorithm')}."
        + "".join(f" Function {number} is not scored." for number in rules.without)
        + _UNOFFICIAL * departed
    )
    yield Table(
        "score", f"The score of {title}", ["Algorithm", "Place", *headings], rows, note=note
    )
    yield _by_function(pool, score, RULES[rules.rule].by_case)


def _by_function(pool: Pool, score: Score, caption: str) -> Table:
    rows: list[list[Entry]] = []
    for case, values in score.by_case.items():
        target = [Cell(score.targets[case], ".8g")] if score.targets else []
        cells = (Cell(value, ",.1f") for value in values.tolist())
        rows.append([named(pool.study, pool.names[case]), case.number, *target, *cells])
    header = ["Problem", "Function", *["Target"] * bool(score.targets), *pool.labels]
    return Table("score-by-function", f"{caption}, by function", header, rows, folded=True)


def _error_tables(pool: Pool) -> Iterator[Table]:
    """The table that an entrant's paper must have, for the sweep's algorithms if there are any."""
    study = pool.study
    labels = [label for label in pool.labels if label not in study.imported] or pool.labels
    for dim in dict.fromkeys(case.dim for case in pool.names):
        rows: list[list[Entry]] = []
        for label in labels:
            for case, name in pool.names.items():
                if case.dim == dim and (runs := study.runs.get((name, label))):
                    errors = pool.floored(case, runs.values)
                    figures = describe(errors) if np.isfinite(errors).all() else {}
                    cells = [Cell(figures.get(one), ".4e") for one in _STATISTICS]
                    rows.append([label, f"F{case.number}", *cells])
        header = ["Algorithm", "Function", *(one.capitalize() for one in _STATISTICS)]
        caption = f"Final errors at D = {dim}, as the rules ask for them"
        note = "The functions have their numbers in the competition."
        if rows:
            yield Table(
                f"final-errors-{dim}d", caption, header, rows, note=note, keys=2, folded=True
            )


def _record(pool: Pool, score: Score | None, departed: list[tuple[str, str]]) -> dict[str, Any]:
    rules = pool.protocol.score
    scores = {
        pool.labels[i]: {part: float(values[i]) for part, values in score.parts.items()}
        | {"place": place}
        for place, i in (_places(pool, score) if score else ())
        if score
    }
    competition = {
        "protocol": pool.protocol.name,
        "pool": pool.labels,
        "scored": [pool.names[case] for case in pool.scored] if score else [],
        "targets": {pool.names[case]: one for case, one in score.targets.items()} if score else {},
        "departures": [f"{who}: {what}" for who, what in departed],
        "unconfirmed": list(rules.unconfirmed) if rules else [],
    }
    return {"score": scores, "competition": competition}
