"""`metasweep report`."""

import argparse

from harness.commands import table_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "sources",
        nargs="+",
        metavar="SOURCE",
        help="a results folder, a table, or a folder or archive of CEC, IOHprofiler or COCO files",
    )
    add("--control", metavar="LABEL", help="compare the others with this one (default: the best)")
    add(
        "--out", metavar="DIR", help="where to write (default: the one results folder, or ./report)"
    )
    add("--budget", metavar="N", help="show the runs at N evaluations, or at a share such as 10%%")
    add(
        "--threshold",
        metavar="[PROBLEM=]ERROR",
        action="append",
        default=[],
        help="the largest error that is a success; may be repeated (default: each problem's own)",
    )
    add(
        "--floor",
        metavar="ERROR",
        help="smaller errors count as 0 (default: 1e-8; tables alone: 0)",
    )
    add("--alpha", metavar="LEVEL", default=0.05, help="the significance level (default: 0.05)")
    add("--measure", metavar="NAME", help="rank and test by aocc, or by an indicator of fronts")
    add(
        "--aocc-bounds",
        nargs=2,
        metavar=("LOW", "HIGH"),
        default=(1e-8, 1e8),
        help="the errors that count as 1 and as 0 in the AOCC (default: 1e-8 1e8)",
    )
    add(
        "--protocol",
        metavar="NAME",
        help="score by a competition's rules, and read its entrants (default: the sweep's)",
    )
    table_options.add_arguments(parser)


def main(arguments: argparse.Namespace) -> int:
    from analysis.reporting import write
    from analysis.study.options import Options

    thresholds = (text.rpartition("=") for text in arguments.threshold)
    options = Options.of(
        control=arguments.control,
        alpha=arguments.alpha,
        floor=arguments.floor,
        threshold={problem or "*": error for problem, _, error in thresholds},
        budget=arguments.budget,
        measure=arguments.measure,
        aocc_bounds=arguments.aocc_bounds,
        protocol=arguments.protocol,
        **table_options.chosen(arguments),
    )
    written = write(arguments.sources, arguments.out, options)
    print(*written.lines, f"Report: {written.page}", sep="\n")
    return 0
