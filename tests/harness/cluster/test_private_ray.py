"""The Ray that a sweep starts for itself."""

import importlib
import shutil

import pytest

import harness
from harness.cluster import internals
from tests.harness.cluster.tracing import TRACED, assert_loopback_only
from tests.harness.sweeps import stored_count

SWEEP = {"algorithms": "de", "problems": "qipso/f1", "runs": 2, "evaluations": 100}


@pytest.mark.skipif(not shutil.which("strace"), reason="needs strace")
def test_it_uses_loopback_only(desk):
    desk.write("sweep.yaml", str(SWEEP))
    run = ("run", "sweep.yaml", "--out", "out", "--no-report", "--address", "local")
    desk.metasweep(*run, before=TRACED)
    assert stored_count("out") == 2
    assert_loopback_only()


@pytest.mark.parametrize(
    ("module", "path"),
    [("ray._private.ray_constants", "ENABLE_RAY_CLUSTER"), ("ray._private.node", "Node")],
)
def test_it_does_not_start_if_ray_lacks_what_is_patched(desk, monkeypatch, module, path):
    import ray

    monkeypatch.delattr(importlib.import_module(module), path)
    monkeypatch.setattr(ray, "init", lambda **_: pytest.fail("Ray was started"))
    with pytest.raises(ValueError, match=f"has no {module}.{path}"):
        harness.run(SWEEP, address="local")


def test_the_patches_are_undone():
    from ray._private.node import Node

    before = Node.start_api_server
    with internals.for_a_private_ray():
        assert Node.start_api_server is not before
    assert Node.start_api_server is before
