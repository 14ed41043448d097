"""A test marked `isolated` runs again in namespaces of its own, with loopback as its only network.

Only there may a test start a Ray cluster or an S3 server itself. All that it starts ends with it.
"""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

INSIDE = "METASWEEP_TEST_IS_ISOLATED"
SETTINGS = {
    INSIDE: "1",
    "RAY_USAGE_STATS_ENABLED": "0",
    "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
    "RAY_worker_niceness": "0",
    "RAY_agent_register_timeout_ms": "300000",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_ACCESS_KEY_ID": "dummy",
    "AWS_SECRET_ACCESS_KEY": "dummy",
}


@functools.cache
def unshare():
    if not (shutil.which("unshare") and shutil.which("ip")):
        return None
    command = ["unshare", "--net", "--pid", "--fork", "--kill-child", "--mount-proc"]
    command += ["--map-root-user"] * (os.geteuid() != 0)
    command += ["bash", "-c", 'ip link set lo up && "$@"; exit $?', "isolated"]
    return None if subprocess.run([*command, "true"], capture_output=True).returncode else command


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    if not pyfuncitem.get_closest_marker("isolated") or INSIDE in os.environ:
        return None
    if not unshare():
        pytest.skip("needs Linux namespaces and iproute2")
    from suites.compiled.cache import cache_folder

    with tempfile.TemporaryDirectory() as home:
        # Without this file, a Ray head asks cloud metadata addresses where it runs.
        Path(home, "ray_bootstrap_config.yaml").write_text("{}")
        folders = {"HOME": home, "RAY_TMPDIR": home, "METASWEEP_CACHE": str(cache_folder())}
        test = [sys.executable, "-m", "pytest", "-q", "--basetemp", f"{home}/t", pyfuncitem.nodeid]
        inner = subprocess.run(
            [*unshare(), *test],
            cwd=pyfuncitem.config.rootpath,
            env=os.environ | SETTINGS | folders,
            capture_output=True,
            text=True,
        )
    if inner.returncode:
        pytest.fail(inner.stdout + inner.stderr, pytrace=False)
    return True
