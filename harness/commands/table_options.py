"""The options of `metasweep report` that say how to read a table."""

import argparse
from typing import Any


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("tables that you bring").add_argument
    add("--quoted", metavar="MEASURE", help="what the tables hold: error, value, or an indicator")
    add("--maximise", action="store_true", help="higher is better, for tables alone")


def chosen(arguments: argparse.Namespace) -> dict[str, Any]:
    """As keywords of `analysis.report`."""
    return {"quoted": arguments.quoted, "maximise": arguments.maximise}
