"""A user's file of simulators. Each gives the square of x, times the number in `data/scale`."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from suites import Problem

SQUARE = """awk -v scale=$(cat data/scale) '{printf "%.17g", scale * $1 * $1}'"""
LOG = Path("log").open("a")  # noqa: SIM115


def meet():
    """Wait until two workers have come this far, so that their runs overlap on any machine."""
    Path("met", str(os.getpid())).touch()
    while len(list(Path("met").iterdir())) < 2:
        time.sleep(0.01)


def shell(command):
    return subprocess.run(command, shell=True, capture_output=True, text=True).stdout


def problem(simulate):
    def objective(x):
        meet()
        value = float(simulate(float(x[0])) or "nan")
        print(value, file=LOG)
        time.sleep(0.02)
        return value

    return Problem.from_function(objective, [-5], [5])


@problem
def by_input_file(x):
    Path("in.txt").write_text(f"{x}\n")
    return shell(f"{SQUARE} in.txt")


@problem
def by_output_file(x):
    shell(f"echo {x} | {SQUARE} >data/out.txt")
    return Path("data/out.txt").read_text()


@problem
def by_script(x):
    return shell(f"echo {x} >scratch.txt; {SQUARE} scratch.txt")


@problem
def in_python(x):
    file = Path(__file__).with_name("state.txt")
    file.write_text(str(3 * x * x))
    return file.read_text()


@problem
def apart(x):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.txt").write_text(f"{x}\n")
        shell(f"{SQUARE} {folder}/in.txt | tee unread-{os.getpid()}.txt >out-{os.getpid()}.txt")
        shell(f"echo {x} >>solver.log")
    return Path(f"out-{os.getpid()}.txt").read_text()


_server = []


def ask_server(x):
    """A solver that stays between runs, and is too slow once, in the second run."""
    if not _server:
        program = "import sys, time\nfor x in sys.stdin: time.sleep(float(x) > 9 and 600); print(x)"
        pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
        _server.append(subprocess.Popen([sys.executable, "-Suc", program], text=True, **pipes))
    _server.append(x)
    stalls = len(_server) == 8 and not Path("stalled").exists()
    if stalls:
        Path("stalled").write_text(str(_server[0].pid))
    print(10 if stalls else x[0], file=_server[0].stdin, flush=True)
    answer, _ = _server[0].stdout.readline(), _server[0].stdout.readline()
    return 3 * float(answer) ** 2


served = Problem.from_function(ask_server, [-5], [5])
