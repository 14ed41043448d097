"""`metasweep list algorithms`."""

import argparse
import dataclasses
import shutil
import textwrap
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from algorithms import Algorithm

_LIBRARIES = (
    "A sweep can also name an optimiser of another library, as in scipy:differential_evolution, "
    "pymoo:GA, pygmo:sade, mealpy:OriginalGWO or minionpy:IMODE. `metasweep list algorithms pymoo` "
    "lists those of one library, and `metasweep list algorithms pymoo:GA` the parameters of one."
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="show only these, or the optimisers of a library"
    )


def main(arguments: argparse.Namespace) -> int:
    from algorithms.core import registry

    entries = []
    for name in arguments.names or registry.names():
        if (source := name.lower().rstrip(":")) in registry.LIBRARIES:
            optimisers = sorted(registry.library(source).names(), key=str.lower)
            entries.append(_wrapped(", ".join(f"{source}:{one}" for one in optimisers)))
        else:
            entries.append(_entry(registry.canonical(name), registry.find(name)))
    print(*entries, *([] if arguments.names else [_wrapped(_LIBRARIES)]), sep="\n\n")
    return 0


def _entry(name: str, kind: type["Algorithm"]) -> str:
    # The rules that all algorithms share come after an algorithm's own parameters.
    fields = sorted(dataclasses.fields(kind), key=lambda field: field.kw_only is True)
    defaults = {field.name: field.default for field in fields if field.init}
    objectives = ["one objective"] * kind.single_objective
    objectives += ["several objectives"] * kind.multi_objective
    constraints = {
        "own": f"constraints by {'a named' if 'constraints' in defaults else 'its own'} rule",
        "penalty": "constraints by a static penalty",
        "none": "no constraints",
    }
    lines = {
        "handles": ", ".join([*objectives, constraints[kind.constraint_handling]]),
        "parameters": ", ".join(f"{key}={_shown(value)}" for key, value in defaults.items()),
        "citation": kind.citation,
    }
    return "\n".join([name, *(_wrapped(text, f"  {key:<12}") for key, text in lines.items())])


def _shown(default: object) -> str:
    return "auto" if default is None else str(default).replace(", ", ",")


def _wrapped(text: str, lead: str = "") -> str:
    width, indent = shutil.get_terminal_size((100, 0)).columns, " " * len(lead)
    return textwrap.fill(
        text, width, initial_indent=lead, subsequent_indent=indent, break_on_hyphens=False
    )
