"""The `metasweep` command. A command's work is imported only once it is chosen."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

import analysis
from harness import own_packages
from harness.errors import GO_ON, Halted, InputError

DONE, FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130

# Each is a module of `harness.commands` with `add_arguments(parser)` and `main(arguments)`.
_COMMANDS = {
    "run": ("run", "do the missing runs of a sweep, and write its report"),
    "report": ("report", "write tables, tests and figures from stored results"),
    "status": ("status", "show how far a sweep has come"),
    "export": ("export", "write stored runs for a competition, IOHprofiler or COCO"),
    "list": ("listing", "list the algorithms, problems or papers"),
    "reproduce": ("reproduce", "rerun a paper, and say which of its figures and claims hold"),
    "audit": ("audit", "tell whether an algorithm favours the centre or the diagonal"),
    "complexity": ("complexity", "measure the times T0, T1 and T2 that a competition asks for"),
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="metasweep",
        description="Benchmark metaheuristic optimisers on a laptop or a Ray cluster.",
        epilog="Exit status: 0 done, 1 some runs failed, 2 bad input, 130 interrupted.",
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, (module, purpose) in _COMMANDS.items():
        command = importlib.import_module(f"harness.commands.{module}")
        subparser = commands.add_parser(name, help=purpose, description=purpose)
        command.add_arguments(subparser)
        subparser.set_defaults(main=command.main)
    return parser


def _input_errors() -> tuple[type[Exception], ...]:
    """Those of `suites` too, if it is loaded: importing it would import numba."""
    errors = sys.modules.get("suites.errors")
    return InputError, analysis.InputError, *([errors.InputError] if errors else [])


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    arguments = parser.parse_args(argv)
    if arguments.version:
        print(f"metasweep {own_packages.version()}")
        return DONE
    if "main" not in arguments:
        parser.error("name a command")
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")
    try:
        return arguments.main(arguments)
    except _input_errors() as error:
        print(f"metasweep: {error}", file=sys.stderr)
        return BAD_INPUT
    except Halted as error:
        print(f"metasweep: {error}\n{GO_ON}", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        print(f"Interrupted. {GO_ON}", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has had enough, as `head` does. Python would complain at its last flush.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
