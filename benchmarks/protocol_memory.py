"""Peak memory of a `cec2024` sweep of ten algorithms on Ray, and of its report. Exits 1 past 2 GB.

With `--full` it is the protocol itself, two billion evaluations. Without, the same 7,250 runs have
a record point at each of about a thousand evaluations, so that their traces are as long; the counts
are then stretched to the protocol's, for the report. Memory is the proportional set size of the
command and all its processes, Ray's included, which Linux alone reports.
"""

import contextlib
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import psutil
import pyarrow as pa
import pyarrow.parquet as pq

from algorithms.core.run import checkpoints
from analysis.competitions.protocols import find
from analysis.stored.location import Location
from analysis.stored.manifest import read_manifest

ALGORITHMS = "de pso cso cspso icso qipso ga-mpc l-shade jso l-srtde"
MOST_MEGABYTES = 2000
PROTOCOL = find("cec2024")
CASE = PROTOCOL.cases[0]
POINTS = PROTOCOL.record_points(CASE.dim, CASE.evaluations)
COUNTS = sorted({*POINTS, *checkpoints(CASE.evaluations).tolist()})


def peak_megabytes(*arguments: str | Path) -> float:
    command = [sys.executable, "-m", "harness", *arguments]
    process, peak, own = psutil.Popen(command, stdout=subprocess.DEVNULL), 0, 0
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            sizes = [one.memory_full_info().pss for one in family]
            peak, own = max(peak, sum(sizes)), max(own, sizes[0])
        time.sleep(0.5)
    if process.returncode:
        sys.exit(f"metasweep {arguments[0]} failed")
    print(f"{arguments[0]}: {peak / 1e6:,.0f} MB, of which the command's own {own / 1e6:,.0f} MB")
    return peak / 1e6


def stretch(folder: Path) -> None:
    manifest = read_manifest(Location.of(folder))
    full = {"evaluations": CASE.evaluations, "record_points": tuple(POINTS)}
    problems = [replace(one, **full) for one in manifest.problems]
    replace(manifest, problems=problems).write(Location.of(folder))
    columns = {"evaluations": CASE.evaluations, "budget": CASE.evaluations}
    for part in (folder / "runs").glob("*.parquet"):
        table = pq.read_table(part)
        for name, value in (columns | {"trace_evaluations": COUNTS}).items():
            field = table.schema.field(name)
            column = pa.repeat(pa.scalar(value, field.type), len(table))
            table = table.set_column(table.schema.get_field_index(name), field, column)
        pq.write_table(table, part)


def main(full: bool) -> int:
    sweep = {"protocol": PROTOCOL.name, "algorithms": ALGORITHMS.split()}
    short = {"evaluations": len(COUNTS), "record_points": {"every": 1}}
    with tempfile.TemporaryDirectory() as name:
        file, folder = Path(name, "sweep.yaml"), Path(name, "results")
        file.write_text(json.dumps(sweep if full else sweep | short))
        on_ray = ("--address", "local", "--workers", "2")
        peaks = [peak_megabytes("run", file, "--out", folder, *on_ray, "--no-report")]
        if not full:
            stretch(folder)
        peaks.append(peak_megabytes("report", folder))
    return int(max(peaks) > MOST_MEGABYTES)


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--full"]):
        sys.exit("usage: python benchmarks/protocol_memory.py [--full]")
    sys.exit(main(bool(sys.argv[1:])))
