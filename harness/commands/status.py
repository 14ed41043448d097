"""`metasweep status`."""

import argparse

_FAILURES_SHOWN = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="a results folder, finished or not")


def main(arguments: argparse.Namespace) -> int:
    import pyarrow.compute as pc

    from analysis.stored.location import Location
    from analysis.stored.manifest import read_manifest
    from analysis.stored.parts import read_runs
    from analysis.stored.schema import IDENTITY
    from harness.console import duration
    from harness.store.heartbeat import read_heartbeat

    folder = Location.of(arguments.folder)
    size, heartbeat = read_manifest(folder).size, read_heartbeat(folder)
    table, damaged = read_runs(folder, [*IDENTITY, "failure"])
    runs = table.group_by([*IDENTITY, "failure"]).aggregate([])
    failures = runs.filter(pc.is_valid(runs["failure"])).sort_by(
        [(c, "ascending") for c in IDENTITY]
    )
    left = size - len(runs)
    state = "running" if heartbeat else "stopped" if left else "finished"
    print(f"{folder}: {state}")
    done = len(runs) - len(failures)
    print(f"{done:,} of {size:,} runs done, {len(failures):,} failed, {left:,} left")
    if heartbeat:
        rate = (
            "unknown" if heartbeat.runs_a_second is None else f"{60 * heartbeat.runs_a_second:,.1f}"
        )
        time_left = duration(heartbeat.seconds_left)
        print(f"workers {heartbeat.workers}, runs a minute {rate}, time left {time_left}")
    for file in damaged:
        print(f"{file} cannot be read; running the sweep again sets it aside")
    _print_failures(failures["failure"].to_pylist())
    return 0


def _print_failures(failures: list[str]) -> None:
    """One account of each of the commonest kinds."""
    from harness.execution.failures import kind_of

    kinds: dict[str, list[str]] = {}
    for failure in failures:
        kinds.setdefault(kind_of(failure.rpartition("\n\n")[0]), []).append(failure)
    for alike in sorted(kinds.values(), key=len, reverse=True)[:_FAILURES_SHOWN]:
        print(f"\n{len(alike):,} failed like this:\n{alike[0]}")
    if len(kinds) > _FAILURES_SHOWN:
        print(f"\n{len(kinds) - _FAILURES_SHOWN:,} more kinds are in the column `failure`.")
