"""Runs, workers and drivers that break: inline, on worker processes and on a real Ray."""

import os
import shlex
import signal
import subprocess
from pathlib import Path

import psutil
import pytest

from tests.harness.sweeps import (
    INLINE,
    ON_PROCESSES,
    ON_RAY,
    RAY,
    assert_same_runs,
    clean_runs,
    is_alive,
    started,
    stored_count,
    stored_runs,
    sweep_that_holds_two_workers,
    trouble,
    troubled_sweep,
    wait_until,
)

RUN = ("run", "sweep.yaml", "--out", "out", "--no-report")
ON_WORKERS = [pytest.param(("--workers", 2), id="processes"), ON_RAY]


def assert_only_troubled_runs_failed(clean, words, share=0.1):
    runs, troubled = stored_runs("out"), clean["draw"] < share
    assert 0 < troubled.sum() < len(clean) == len(runs)
    assert (runs["status"] == "failed").equals(troubled)
    assert runs["failure"][troubled].str.contains(words).all()
    assert runs["best_f"][~troubled].equals(clean["best_f"][~troubled])
    return runs[troubled]


@pytest.mark.parametrize("where", [INLINE, ON_RAY])
def test_a_run_that_raises_fails_alone_and_is_redone(desk, where):
    troubled_sweep(desk)
    clean = clean_runs(desk)
    printed = desk.metasweep(*RUN, *where, status=1, env=trouble("raise"))
    failed = assert_only_troubled_runs_failed(clean, "(?s)Traceback.*troubles.py.*ZeroDivision")
    assert printed.count("ZeroDivisionError") == 1
    assert f"{len(failed)} failed like this" in desk.metasweep("status", "out")

    _, *repeat = shlex.split(failed["failure"].iloc[0].rpartition("To repeat it: ")[2])
    assert "ZeroDivisionError" in desk.metasweep(*repeat, status=1, env=trouble("raise"))

    Path("started").unlink()
    desk.metasweep(*RUN, "--inline")
    assert len(started()) == len(failed)
    assert_same_runs("out", "clean")


@pytest.mark.parametrize("where", ON_WORKERS)
def test_a_dead_workers_leases_run_elsewhere(desk, where):
    troubled_sweep(desk)
    clean_runs(desk)
    desk.metasweep(*RUN, *where, env=trouble("die once"))
    assert Path("died").exists()
    assert_same_runs("out", "clean")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "words", "where"),
    [
        ("die", "ended its process", RAY),
        ("die", "(?s)Killed.*ended its process", ()),
        ("spin", "timeout", RAY),
        ("spin", "timeout", ()),
        ("exit", "SystemExit", ()),
    ],
)
def test_a_run_that_takes_its_process_along_fails_alone(desk, name, words, where):
    troubled_sweep(desk, more="timeout: 3" * (name == "spin"))
    clean = clean_runs(desk)
    desk.metasweep(*RUN, *where, status=1, env=trouble(name))
    assert_only_troubled_runs_failed(clean, words)
    draws = started()
    assert max(map(draws.count, draws)) <= 4 + 2 * (clean["draw"] < 0.1).sum()


@pytest.mark.parametrize("where", [INLINE, ON_RAY])
def test_a_timeout_in_python_code_shows_where_the_run_was(desk, where):
    troubled_sweep(desk, more="timeout: 2")
    clean = clean_runs(desk)
    desk.metasweep(*RUN, *where, status=1, env=trouble("sleep"))
    assert_only_troubled_runs_failed(clean, "(?s)time.sleep.*timeout of 2 s")


@pytest.mark.parametrize("where", [INLINE, ON_RAY])
def test_a_sweep_whose_runs_all_fail_says_so_and_stops_early(desk, where):
    troubled_sweep(desk, runs=100_000, share=1)
    printed = desk.metasweep(*RUN, *where, status=1, env=trouble("raise"))
    assert "ZeroDivisionError" in printed
    assert "keep failing in the same way" in printed
    assert 100 <= len(stored_runs("out")) < 5000


def start_until_it_waits(desk, *where, how="wait"):
    """A sweep that has stored some runs, and whose workers then all wait at the gate."""
    sweep_that_holds_two_workers(desk)
    clean_runs(desk)
    driver = desk.start(*RUN, *where, env=trouble(how), start_new_session=True)
    wait_until(lambda: len(list(Path().glob("waiting-*"))) == (1 if "--inline" in where else 2))
    return driver, psutil.Process(driver.pid).children(recursive=True)


def assert_the_same_command_finishes(desk, *where):
    stored = stored_count("out")
    assert 0 < stored < 60
    Path("started").unlink()
    desk.metasweep(*RUN, *where)
    assert len(started()) == 60 - stored
    assert_same_runs("out", "clean")


@pytest.mark.parametrize("where", [INLINE, ON_PROCESSES, ON_RAY])
@pytest.mark.parametrize(
    ("number", "send"), [(signal.SIGINT, os.killpg), (signal.SIGTERM, os.kill)], ids=["^C", "TERM"]
)
def test_an_interrupted_sweep_keeps_its_runs_and_leaves_no_process(desk, where, number, send):
    driver, children = start_until_it_waits(desk, *where)
    send(driver.pid, number)
    printed = desk.finish(driver, status=130)
    assert "the same command" in printed
    assert "Traceback" not in printed
    wait_until(lambda: not any(map(is_alive, children)), seconds=20)
    if "--inline" in where:
        assert stored_count("out") == len(started()) - 1
    assert_the_same_command_finishes(desk, "--inline")


def test_a_run_that_swallows_an_interrupt_is_not_stored(desk):
    driver, _ = start_until_it_waits(desk, "--inline", how="swallow")
    driver.send_signal(signal.SIGINT)
    desk.finish(driver, status=130)
    assert stored_count("out") == len(started()) - 1
    assert_the_same_command_finishes(desk, "--inline")


@pytest.mark.parametrize("where", [ON_PROCESSES, ON_RAY])
def test_a_worker_cannot_swallow_a_signal_to_end(desk, where):
    driver, children = start_until_it_waits(desk, *where, how="swallow")
    workers = [child for child in children if Path(f"waiting-{child.pid}").exists()]
    # Ray blocks SIGINT in its workers, so there it never reaches a run.
    second = signal.SIGTERM if "--address" in where else signal.SIGINT
    for worker, number in zip(workers, (signal.SIGTERM, second), strict=True):
        worker.send_signal(number)
    wait_until(lambda: not any(map(is_alive, workers)))
    Path("open").touch()
    desk.finish(driver)
    assert len(started()) >= 62
    assert_same_runs("out", "clean")


@pytest.mark.parametrize("where", ON_WORKERS)
def test_a_second_driver_is_refused_and_a_killed_one_blocks_nobody(desk, where):
    driver, children = start_until_it_waits(desk, *where)
    workers = [child for child in children if Path(f"waiting-{child.pid}").exists()]
    assert len(workers) == 2
    wait_until(lambda: stored_count("out"))
    assert "another sweep is writing to out" in desk.metasweep(*RUN, status=2)
    status = desk.metasweep("status", "out")
    assert all(words in status for words in ("running", "of 60 runs done", "a minute", "time left"))

    driver.kill()
    driver.wait()
    assert_the_same_command_finishes(desk, "--inline")
    wait_until(lambda: not any(map(is_alive, workers)))


@pytest.mark.slow
@pytest.mark.isolated
def test_a_full_disk_halts_the_sweep_and_harms_nothing(desk):
    troubled_sweep(desk, runs=60, seconds=0.2)
    clean_runs(desk)
    Path("out").mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=64k", "tmpfs", "out"], check=True)
    printed = desk.metasweep(*RUN, "--workers", 1, status=1)
    assert "No space left" in printed
    assert "Traceback" not in printed
    subprocess.run(["mount", "-o", "remount,size=10m", "out"], check=True)
    assert_the_same_command_finishes(desk, "--workers", 1)
