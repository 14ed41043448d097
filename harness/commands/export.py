"""`metasweep export`."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", metavar="DIR", help="a results folder")
    add(
        "--format",
        required=True,
        type=str.lower,
        choices=("cec", "ioh", "coco"),
        help="a competition's result files, or those of IOHprofiler or COCO",
    )
    add("--out", metavar="DIR", help="where to write (default: export-FORMAT in the folder)")
    add("--protocol", metavar="NAME", help="the competition, for cec (default: the sweep's)")


def main(arguments: argparse.Namespace) -> int:
    from analysis.exchange.export import export
    from analysis.stored.location import Location

    folder = Location.of(arguments.folder)
    out = Location.of(arguments.out or folder / f"export-{arguments.format}")
    print(*export(folder, arguments.format, out, arguments.protocol), sep="\n")
    return 0
