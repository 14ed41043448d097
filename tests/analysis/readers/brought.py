"""Reads tables as a report does, and gives what was taken without writing one."""

import argparse
import shlex
import statistics
from pathlib import Path

from analysis.readers.directions import Directions
from analysis.stored.location import Location
from analysis.study.options import Options
from analysis.study.quoted.tables import add_tables
from analysis.study.study import Study
from harness.commands import table_options


def saved(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


class Brought:
    """`options` are as they are typed."""

    def __init__(self, files, options=""):
        parser = argparse.ArgumentParser()
        table_options.add_arguments(parser)
        given = table_options.chosen(parser.parse_args(shlex.split(options)))
        quoted, maximise = given.pop("quoted", None), given.pop("maximise")
        self.study = Study(
            Options(quoted=quoted, maximise=maximise, directions=Directions.of(**given))
        )
        add_tables(self.study, [Location.of(saved(*file)) for file in files.items()])
        self.reading, self.cautions = " ".join(self.study.readings), " ".join(self.study.remarks)

    def means(self, indicator=None):
        """By problem and algorithm."""
        study = self.study.apart[indicator] if indicator else self.study
        return {
            pair: statistics.fmean(one.values) if one.values else float(one.figures["mean"].value)
            for pair, one in study.quotes.items()
            if one.values or "mean" in one.figures
        }

    def figures(self, problem, algorithm):
        figures = self.study.quotes[problem, algorithm].figures
        return {name: float(one.value) for name, one in figures.items()}

    def maximises(self, indicator=None):
        study = self.study.apart[indicator] if indicator else self.study
        (way,) = {subject.maximise for subject in study.problems.values()}
        return way


def read(content, options="", name="table.csv"):
    return Brought({name: content}, options)
