"""Gives each of an experiment's printed figures our figure and a verdict."""

import math
from dataclasses import replace
from typing import Any

import pandas as pd

from analysis.reproduction import rule
from analysis.reproduction.measured import OF_ALL_RUNS, Measured, Runs, as_error, joined, split
from analysis.reproduction.paper import Experiment, Figure, Reading
from analysis.reproduction.printed import Printed
from analysis.summaries import ERROR_FLOOR, STATISTICS, describe, floored

VERDICTS = ("reproduced", "better", "worse", "quoted", "not comparable")
_COLUMNS = (
    "table algorithm problem dim statistic published measured ratio verdict reason runs "
    "reading fitted"
)


def verdicts(experiment: Experiment, measured: Measured) -> pd.DataFrame:
    """A row a figure. `published` keeps the printed digits, and `measured` is never floored."""
    pairs = [(figure, experiment.reading_for(figure.label)) for figure in experiment.figures]
    return _table(pairs, experiment, measured)


def other_verdicts(experiment: Experiment, measured: Measured) -> pd.DataFrame:
    """The same rows under each other way in which their column was run."""
    pairs = [
        (figure, reading)
        for reading in (None, *experiment.readings)
        for figure in experiment.figures
        if reading != experiment.reading_for(figure.label)
        and (reading is None or figure.label in reading.columns)
    ]
    return _table(pairs, experiment, measured).replace({"reading": {"": "the paper's description"}})


def _table(
    pairs: list[tuple[Figure, Reading | None]], experiment: Experiment, measured: Measured
) -> pd.DataFrame:
    rows = [_row(figure, reading, experiment, measured) for figure, reading in pairs]
    return pd.DataFrame(rows, columns=_COLUMNS.split())


def _row(
    figure: Figure, reading: Reading | None, experiment: Experiment, measured: Measured
) -> list[Any]:
    label = reading.columns[figure.label] if reading else figure.label
    cell = measured.cells.get((label, figure.instance))
    ours = as_printed(cell, figure.statistic, experiment.errors) if cell else math.nan
    ratio, verdict, remarks = math.nan, "not comparable", [figure.note]
    if label not in measured.labels:
        verdict, remarks = "quoted", ["we have no such algorithm", figure.note]
    elif (label, figure.instance) not in measured.planned:
        remarks.append("the sweeps do not run the algorithm on this problem")
    elif cell is None:
        remarks.append("all our runs failed")
    elif math.isnan(ours):
        remarks.append("our runs are too few, or do not have this quantity")
    else:
        judgement = _judge(figure, experiment, cell)
        ratio = judgement.ratio
        if figure.comparable:
            verdict, remarks = judgement.verdict, [judgement.reason, figure.note]
        if 0 < cell.feasible < cell.runs and figure.statistic in STATISTICS:
            remarks.append(f"{cell.feasible} of our {cell.runs} runs were feasible")
    place = figure.table, figure.algorithm, *figure.instance, figure.statistic
    reason = "; ".join(filter(None, remarks))
    way = (reading.text, reading.fitted) if reading else ("", False)
    return [*place, figure.text, ours, ratio, verdict, reason, cell.runs if cell else 0, *way]


def as_printed(cell: Runs, statistic: str, errors: bool) -> float:
    """Our figure on the paper's scale, which for the objective may be its value."""
    if statistic in STATISTICS and cell.feasible and not errors:
        return describe(cell.values, cell.problem.maximise)[statistic]
    return cell.figure(statistic)


def _judge(figure: Figure, experiment: Experiment, cell: Runs) -> rule.Judgement:
    runs, printed = experiment.runs, figure.printed
    if figure.statistic == "sp":
        return rule.judge_sp(printed, cell.first_successes, runs)
    if figure.statistic in OF_ALL_RUNS:
        return rule.judge_rate(printed, cell.figure(figure.statistic), cell.runs, runs)
    quantity, summary = split(figure.statistic)
    sample, problem = cell.sample(quantity), cell.problem
    values = not (quantity or experiment.errors)
    if values and problem.optimum is not None:
        error = as_error(printed, summary, problem)
        # Either the optimum is only the best known, or the printed value is not feasible.
        if min([error.value + error.margin, *sample]) <= -ERROR_FLOOR:
            problem = replace(problem, optimum=None)
            sample = -cell.values if problem.maximise else cell.values
    if quantity or problem.optimum is not None:
        sample = floored(sample)

    def scaled(one: Figure) -> Printed:
        return as_error(one.printed, one.statistic, problem) if values else one.printed

    mean, std = (
        experiment.figure(figure.label, figure.instance, joined(quantity, name))
        for name in ("mean", "std")
    )
    variation = None
    if mean and std and mean.comparable and std.comparable:
        size = max(abs(scaled(mean).value), mean.printed.margin)
        variation = rule.variation_of(size, std.printed.value)
    return rule.judge(summary, scaled(figure), sample, runs, variation)
