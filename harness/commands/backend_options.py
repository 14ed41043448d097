"""The options that say where runs are done, for every command that does any."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from harness.backend import Backend


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--workers", type=int, metavar="N", help="do at most N runs at once (default: one a CPU)")
    add(
        "--address",
        help="the Ray cluster: HOST:PORT, auto, or local for a private one",
    )
    add("--inline", action="store_true", help="run in this process without Ray, for a debugger")


def chosen(arguments: argparse.Namespace) -> "Backend":
    from harness.backend import Backend

    return Backend(arguments.workers, arguments.address, arguments.inline)
