"""Clusters of several nodes, which join, die and differ."""

import contextlib
import json
import os
import re
import shutil
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import psutil
import pytest

import harness
from harness.cluster.internals import patient_start
from harness.own_packages import PACKAGES, ROOT
from tests.harness.sweeps import (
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

pytestmark = [pytest.mark.slow, pytest.mark.isolated]
RUN = ("run", "sweep.yaml", "--out", "out", "--no-report", "--address")
SMALL = {"object_store_memory": 100 * 2**20}


@contextlib.contextmanager
def cluster_without_cpus(environment, **options):
    from ray.cluster_utils import Cluster

    with mock.patch.dict(os.environ, environment), patient_start():
        head = {"num_cpus": 0, "include_dashboard": False, **SMALL, **options}
        cluster = Cluster(initialize_head=True, head_node_args=head)
        yield cluster


def requested_workers(cluster):
    from ray._raylet import GcsClient

    request = GcsClient(cluster.address).internal_kv_get(b"autoscaler_resource_request")
    return len(json.loads(request or "[]"))


def waiting_workers():
    return len(list(Path().glob("waiting-*")))


def test_nodes_join_and_die_and_the_rows_equal_a_clean_runs(desk):
    sweep_that_holds_two_workers(desk)
    clean_runs(desk)
    with cluster_without_cpus(trouble("wait")) as cluster:
        driver = desk.start(*RUN, cluster.address)
        wait_until(lambda: requested_workers(cluster) == 60)
        doomed = cluster.add_node(num_cpus=1, **SMALL)
        wait_until(lambda: waiting_workers() == 1)
        worker = psutil.Process(int(next(Path().glob("waiting-*")).name.removeprefix("waiting-")))
        cluster.add_node(num_cpus=1, **SMALL)
        wait_until(lambda: waiting_workers() == 2)
        cluster.remove_node(doomed, allow_graceful=False)
        # A worker outlives its node for a moment, in which it could still hand in its run.
        wait_until(lambda: not is_alive(worker))
        Path("open").touch()

        assert "waiting for one to join" in desk.finish(driver)
        assert requested_workers(cluster) == 0
    assert len(started()) > 60
    assert_same_runs("out", "clean")


def test_when_the_head_dies_the_same_command_finishes_on_another(desk):
    sweep_that_holds_two_workers(desk)
    clean_runs(desk)
    with cluster_without_cpus(trouble("wait")) as cluster:
        cluster.add_node(num_cpus=2, **SMALL)
        driver = desk.start(*RUN, cluster.address)
        wait_until(lambda: waiting_workers() == 2 and stored_count("out"))
        cluster.head_node.kill_all_processes(check_alive=False, allow_graceful=False, wait=True)
        assert "the same command does the rest" in desk.finish(driver, status=1)
    assert 0 < stored_count("out") < 60
    desk.metasweep(*RUN, "local")
    assert_same_runs("out", "clean")


def test_a_node_with_another_version_is_refused(desk):
    troubled_sweep(desk)
    for name in PACKAGES:
        shutil.copytree(ROOT / name, Path("other", name))
    with Path("other/suites/problem.py").open("a") as file:
        file.write("# another version\n")
    with cluster_without_cpus({}) as cluster:
        with mock.patch.dict(os.environ, PYTHONPATH=str(Path("other").absolute())):
            cluster.add_node(num_cpus=1, **SMALL)
        printed = desk.metasweep(*RUN, cluster.address, status=2)
    assert "install the same version on every node" in printed
    assert stored_count("out") == 0


def test_a_node_with_another_release_of_a_library_is_named(desk):
    desk.write("sweep.yaml", "{algorithms: 'pymoo:DE', problems: qipso/f1, evaluations: 200}")
    desk.write("other/pymoo-0.6.1.5.dist-info/METADATA", "Name: pymoo\nVersion: 0.6.1.5")
    with cluster_without_cpus({}) as cluster:
        with mock.patch.dict(os.environ, PYTHONPATH=str(Path("other").absolute())):
            cluster.add_node(num_cpus=1, **SMALL)
        printed = desk.metasweep(*RUN, cluster.address, status=2)
    assert f"the node {socket.gethostname()}" in printed
    assert "pymoo is 0.6.1.5, but the driver has" in printed
    assert stored_count("out") == 0


@pytest.mark.skipif(not shutil.which("uv"), reason="needs uv")
def test_a_sweep_runs_under_uv_run(desk):
    troubled_sweep(desk)
    desk.write("pyproject.toml", "[project]\nname = 'study'\nversion = '1'")
    uv = ["uv", "run", "--offline", "--python", sys.executable]
    with cluster_without_cpus({}, num_cpus=1):
        desk.metasweep(*RUN, "auto", before=uv)
    assert stored_count("out") == 30


def test_a_node_whose_workers_cannot_start_ends_the_sweep_with_the_reason(desk):
    troubled_sweep(desk)
    desk.write(
        "other/sitecustomize.py",
        """
        import os, sys
        if any(word.endswith("default_worker.py") for word in sys.orig_argv):
            print("ModuleNotFoundError: No module named 'ray'", file=sys.stderr, flush=True)
            os._exit(1)
        """,
    )
    with cluster_without_cpus({}) as cluster:
        with mock.patch.dict(os.environ, PYTHONPATH=str(Path("other").absolute())):
            cluster.add_node(num_cpus=1, **SMALL)
        printed = desk.metasweep(*RUN, cluster.address, status=2)
    assert re.search("cannot start workers on the node .*No module named 'ray'", printed)


def test_ray_client_is_refused_from_python_as_by_the_command(desk, monkeypatch):
    import ray
    from ray.util.client.server import server

    troubled_sweep(desk)
    address = "ray://127.0.0.1:10001"
    assert "not that of a head node" in desk.metasweep(*RUN, address, status=2)
    # Served from this process: a head's own server gives up on a busy machine.
    with cluster_without_cpus({}) as cluster:
        monkeypatch.setenv("RAY_ADDRESS", cluster.address)
        served = server.serve("127.0.0.1", 10001)
        with ray.init(address), pytest.raises(ValueError, match=r"ray://.*not that of a head node"):
            harness.run("sweep.yaml", "out")
        served.stop(0)
    assert not Path("out").exists()


def test_workers_behind_a_relay_give_the_same_rows_even_if_it_dies(desk, monkeypatch):
    import ray

    from harness.cluster import relay

    def kill_the_relay():
        wait_until(lambda: waiting_workers() == 2)
        ray.kill(relays[0].actors[1])
        Path("open").touch()

    def remembered(self, scheduler, make=relay.Relays.__init__):
        relays.append(self)
        make(self, scheduler)

    sweep_that_holds_two_workers(desk)
    clean_runs(desk)
    relays = []
    monkeypatch.setattr(relay, "DIRECT_WORKERS", 0)
    monkeypatch.setattr(relay.Relays, "__init__", remembered)
    with cluster_without_cpus(trouble("wait"), num_cpus=2) as cluster, ThreadPoolExecutor() as side:
        killing = side.submit(kill_the_relay)
        harness.run("sweep.yaml", "out", address=cluster.address, report=False)
        killing.result()
    assert_same_runs("out", "clean")


def test_a_run_gets_its_cpus_its_gpu_and_copies_of_the_users_files_and_its_own_come_home(desk):
    desk.write("lab/scale.txt", "3")
    desk.write("lab/__init__.py", "SCALE = float(open('lab/scale.txt').read())")
    desk.write("harness.py", "raise RuntimeError('the wrong module')")
    desk.write(
        "mine.py",
        f"""
        import os
        import lab
        from suites import Problem

        LOG = open("lab/points.log", "a")

        def cost(x):
            assert not __file__.startswith({str(desk.folder)!r})
            assert (os.environ["CUDA_VISIBLE_DEVICES"], os.environ["OMP_NUM_THREADS"]) == ("0", "2")
            print(x[0], file=LOG)
            return lab.SCALE

        flat = Problem.from_function(cost, [0], [1])
        """,
    )
    sweep = "{algorithms: de, problems: mine.py:flat, runs: 4, evaluations: 9"
    desk.write("sweep.yaml", sweep + ", resources: {cpus: 2, gpus: 1}}")
    os.environ.pop("OMP_NUM_THREADS", None)
    with cluster_without_cpus({}) as cluster:
        cluster.add_node(num_cpus=2, **SMALL)
        cluster.add_node(num_cpus=2, num_gpus=1, **SMALL)
        desk.metasweep(*RUN, cluster.address)
    assert stored_runs("out")["best_f"].tolist() == [3] * 4
    (log,) = filter(Path.is_file, Path("out/written").rglob("*"))
    assert log == Path("out/written", socket.gethostname(), "lab/points.log")
    assert len(log.read_text().split()) == 4 * 9


def test_an_address_where_nothing_listens_is_refused(desk):
    troubled_sweep(desk)
    assert "no Ray cluster answers" in desk.metasweep(*RUN, "127.0.0.1:6379", status=2)
