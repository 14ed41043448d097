"""Objectives that start programs and write files."""

import contextlib
import shutil
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import algorithms
from suites import Problem
from tests.harness.sweeps import RAY, is_alive, stored_runs

RUN = ("run", "sweep.yaml", "--out", "out", "--no-report")


def simulated_sweep(desk, name, more=""):
    shutil.copy(Path(__file__).with_name("simulated.py"), desk.folder)
    desk.write("data/scale", "3")
    Path("met").mkdir()
    desk.write("sweep.yaml", f"algorithms: random-search\nproblems: simulated.py:{name}\n{more}")


def assert_true_values(runs):
    assert (runs["status"] == "ok").all()
    assert runs["best_f"].tolist() == pytest.approx([3 * x[0] ** 2 for x in runs["best_x"]])


@pytest.mark.parametrize(
    ("name", "file", "where"),
    [
        ("by_input_file", "in.txt", ()),
        pytest.param("by_input_file", "in.txt", RAY, marks=pytest.mark.slow),
        pytest.param("by_output_file", "out.txt", (), marks=pytest.mark.slow),
        pytest.param("by_script", "scratch.txt", (), marks=pytest.mark.slow),
        pytest.param("in_python", "state.txt", (), marks=pytest.mark.slow),
    ],
)
def test_runs_that_share_a_file_take_turns_and_the_file_is_named(desk, name, file, where):
    simulated_sweep(desk, name, "runs: 4\nevaluations: 20")
    desk.write("in.txt", "left from an earlier trial")
    printed = desk.metasweep(*RUN, "--workers", 2, *where)
    assert printed.count(f"{file}. ") == 1
    assert_true_values(stored_runs("out"))
    assert len(Path("log").read_text().split()) >= 80


def test_runs_with_files_of_their_own_and_common_logs_stay_parallel(desk):
    simulated_sweep(desk, "apart", "runs: 4\nevaluations: 20")
    assert "take turns" not in desk.metasweep(*RUN, "--workers", 2)
    assert_true_values(stored_runs("out"))
    assert len(Path("log").read_text().split()) == len(Path("solver.log").read_text().split()) == 80


@pytest.mark.slow
def test_no_run_meets_a_solver_that_a_timeout_left_in_mid_answer(desk):
    simulated_sweep(desk, "served", "runs: 4\nevaluations: 5\ntimeout: 10")
    desk.metasweep(*RUN, "--workers", 1, status=1)
    runs = stored_runs("out")
    assert runs["status"].tolist() == ["ok", "failed", "ok", "ok"]
    assert_true_values(runs.drop(1))
    with contextlib.suppress(psutil.NoSuchProcess):
        assert not is_alive(psutil.Process(int(Path("stalled").read_text())))


BURN = "import time\nwhile time.process_time() < {}: pass\n"


def test_the_cpu_time_of_ended_and_of_live_programs_counts():
    stays = [sys.executable, "-Suc", f"input()\n{BURN.format(0.3)}print()\ninput()"]
    with subprocess.Popen(stays, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as live:

        def simulate(x):
            subprocess.run([sys.executable, "-Sc", BURN.format(0.2)], check=True)
            live.stdin.write(b"\n")
            live.stdout.readline()
            return 0.0

        problem = Problem.from_function(simulate, [0], [1])
        result = algorithms.solve(algorithms.get("random-search"), problem, 1)
        live.kill()
    assert 0.4 < result.cpu_seconds < 1
