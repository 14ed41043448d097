"""The options of `metasweep report` that say how to read a table."""

import argparse
from typing import Any


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("tables that you bring").add_argument
    add("--quoted", metavar="MEASURE", help="what the tables hold: error, value, or an indicator")
    add("--maximise", action="store_true", help="higher is better, for tables alone")
    for name, form, purpose in (
        (
            "--column",
            "COLUMN=ROLE",
            "say what a column is: problem, algorithm, run, error, mean...",
        ),
        ("--where", "COLUMN=VALUE", "take only such rows, or one sheet or table: Metric=IGD"),
        ("--ignore", "NAME", "pass over a column or a row"),
        ("--keep", "NAME", "take a column or a row for results, though it looks otherwise"),
    ):
        add(name, metavar=form, action="append", help=f"{purpose}; may be repeated")
    add("--transpose", action="store_true", help="the columns are problems, not algorithms")
    add("--numbering", metavar="YEAR", help="of CEC 2017's functions: 2017 (to 30) or 2024 (to 29)")


def chosen(arguments: argparse.Namespace) -> dict[str, Any]:
    """As keywords of `analysis.report`."""
    names = ("quoted", "maximise", "where", "ignore", "keep", "transpose", "numbering")
    return {"columns": arguments.column} | {name: getattr(arguments, name) for name in names}
