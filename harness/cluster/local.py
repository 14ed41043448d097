"""Starts a private Ray that listens on loopback and contacts nothing else.

Left to itself, Ray listens on the LAN, joins any cluster that it finds, sends usage statistics, and
asks cloud metadata addresses where it runs, even with those statistics off.
"""

import contextlib
import logging
import os
import secrets
import site
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness.cluster import internals
from harness.errors import Halted

_SETTINGS = {
    "RAY_USAGE_STATS_ENABLED": "0",
    # Despite its name, this is what keeps Ray on loopback on Linux too.
    "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
    "RAY_AUTH_MODE": "token",
    # Ray's own choice, 15, starves the runs beside any other work, and so trips their timeouts.
    "RAY_worker_niceness": "0",
    # A worker's simulators end with it.
    "RAY_process_group_cleanup_enabled": "1",
    # Half a minute is too little on a busy machine.
    "RAY_agent_register_timeout_ms": "300000",
}
_HOMES = ("HOME", "USERPROFILE")
# Ray puts sockets under the private folder, and their paths may have only about 100 characters.
_LONGEST_TEMPORARY_PATH = 20
_OBJECT_STORE_BYTES = 512 * 2**20


def available_cpus() -> int:
    """The CPUs that this process may use, which a container or a batch system may limit."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with contextlib.suppress(OSError, ValueError):
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        return min(count or 1, max(int(quota) // int(period), 1))
    return count or 1


def real_environment() -> dict[str, str | None]:
    """What a worker must set, or unset, to have the driver's home folder back."""
    return {name: os.environ.get(name) for name in _HOMES}


@contextlib.contextmanager
def private_ray(cpus: int) -> Iterator[None]:
    """Run Ray within the block, and leave no process or file of it behind."""
    short = os.name == "nt" or len(tempfile.gettempdir()) <= _LONGEST_TEMPORARY_PATH
    with tempfile.TemporaryDirectory(
        prefix="ms", dir=None if short else "/tmp", ignore_cleanup_errors=True
    ) as home:
        # Ray asks for cloud metadata unless the home folder has this file.
        Path(home, "ray_bootstrap_config.yaml").write_text("{}")
        token = {"RAY_AUTH_TOKEN": secrets.token_hex(32)}
        environment = _SETTINGS | token | dict.fromkeys(_HOMES, home) | _python_paths()
        with contextlib.ExitStack() as running:
            # Ray puts the current folder ahead of installed packages on the workers' path.
            with _variables(environment), contextlib.chdir(home):
                _start(running, home, cpus)
            yield


def _python_paths() -> dict[str, str]:
    """Where packages are found, in a form that holds under another home and current folder."""
    entries = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    paths = os.pathsep.join(str(Path(entry).absolute()) for entry in entries)
    return {"PYTHONUSERBASE": site.getuserbase()} | ({"PYTHONPATH": paths} if paths else {})


@contextlib.contextmanager
def _variables(values: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in values if name in os.environ}
    os.environ.update(values)
    try:
        yield
    finally:
        for name in values:
            os.environ.pop(name, None)
        os.environ.update(before)


def _start(running: contextlib.ExitStack, home: str, cpus: int) -> None:
    import ray

    running.enter_context(internals.for_a_private_ray())
    running.callback(ray.shutdown, wait_for_processes=True)
    try:
        ray.init(
            address="local",
            num_cpus=cpus,
            include_dashboard=False,
            object_store_memory=_OBJECT_STORE_BYTES,
            logging_level=logging.ERROR,
            _temp_dir=home,
        )
    except Exception as error:
        reason = " ".join(str(error).split())
        raise Halted(f"Ray did not start, perhaps since the machine is busy: {reason}") from None
