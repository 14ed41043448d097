"""CPU time of reading a brought table, and of the whole `metasweep report`, as the table grows.

2 algorithms on 5,000 problems, and then on 50,000. Exits 1 if either time grows by over half as
much again as the table does.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from analysis.stored.location import Location
from analysis.study.options import Options
from analysis.study.quoted.tables import add_tables
from analysis.study.study import Study

PROBLEMS, FACTOR, SLACK = 5000, 10, 1.5


def measure(folder: Path, problems: int) -> tuple[float, float]:
    table = folder / "table.csv"
    rows = (f"F{i},{1.5 + i / 7:.6g},{2.5 + i / 8:.6g}\n" for i in range(problems))
    table.write_text("problem,A,B\n" + "".join(rows))
    start = time.process_time()
    add_tables(Study(Options()), [Location.of(table)])
    reading = time.process_time() - start
    command = [sys.executable, "-m", "harness", "report", str(table), "--out", str(folder / "out")]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        sys.exit("the report failed")
    return reading, usage.ru_utime + usage.ru_stime


def main() -> int:
    figures = []
    print(f"{'problems':>9}{'reading s':>11}{'report s':>10}")
    for problems in (PROBLEMS, FACTOR * PROBLEMS):
        with tempfile.TemporaryDirectory() as folder:
            figures.append(measure(Path(folder), problems))
        print(f"{problems:9,}{figures[-1][0]:11.2f}{figures[-1][1]:10.1f}", flush=True)
    ratios = [large / small for small, large in zip(*figures, strict=True)]
    print(f"{'ratio':>9}{ratios[0]:11.1f}{ratios[1]:10.1f}")
    return int(max(ratios) > SLACK * FACTOR)


if __name__ == "__main__":
    sys.exit(main())
