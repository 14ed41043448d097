"""All that metasweep changes or uses of Ray's internals. Where one is missing, nothing starts."""

import contextlib
import functools
import importlib
import inspect
import random
import socket
from collections.abc import Callable, Iterator
from typing import Any

from harness.errors import InputError

_CONSTANTS, _NODE = "ray._private.ray_constants", "ray._private.node"
_SERVICES, _RAYLET = "ray._private.services", "ray._raylet"
_UNUSED_SERVICES = ("metrics_agent_port", "metrics_export_port", "dashboard_agent_listen_port")


def _skipped(*_: Any, **__: Any) -> None:
    """Takes the place of a step of Ray's start."""


# Ray reads its settings from the environment on import, and the user may have imported it.
_ALWAYS: dict[tuple[str, str], Any] = {
    # Under `uv run`, Ray would upload the current folder and build a new environment from it.
    (_CONSTANTS, "RAY_ENABLE_UV_RUN_RUNTIME_ENV"): False,
}
_PRIVATE = _ALWAYS | {
    # This keeps Ray on loopback.
    (_CONSTANTS, "ENABLE_RAY_CLUSTER"): False,
    # The dashboard's server is what asks for cloud metadata and sends usage statistics.
    # Without it and the autoscaler, Ray also starts in half the time.
    (_NODE, "Node.start_api_server"): _skipped,
    (_NODE, "Node.start_monitor"): _skipped,
}


def _find(module: str, path: str) -> tuple[Any, str]:
    """What holds the last name of `path`, and that name."""
    *inner, name = path.split(".")
    try:
        holder = functools.reduce(getattr, inner, importlib.import_module(module))
        getattr(holder, name)
    except (ImportError, AttributeError):
        import ray

        raise InputError(
            f"Ray {ray.__version__} has no {module}.{path}, without which metasweep cannot control "
            "what Ray contacts; install a Ray that this metasweep admits, or use --inline"
        ) from None
    return holder, name


@contextlib.contextmanager
def _patched(patches: dict[tuple[str, str], Any]) -> Iterator[None]:
    places = [(*_find(*place), value) for place, value in patches.items()]
    with contextlib.ExitStack() as undo:
        for holder, name, value in places:
            undo.callback(setattr, holder, name, getattr(holder, name))
            setattr(holder, name, value)
        yield


def for_joining() -> contextlib.AbstractContextManager[None]:
    return _patched(_ALWAYS)


def patient_start() -> contextlib.AbstractContextManager[None]:
    """Lets a node start on a busy machine.

    A raylet aborts if its agents take 15 seconds to write down their ports, so it is told at
    once: -1 for a service that it is to do without.
    """
    start_raylet = getattr(*_find(_SERVICES, "start_raylet"))
    persist = getattr(*_find(_RAYLET, "persist_port"))

    def with_ports(*arguments: Any, **options: Any) -> Any:
        given = inspect.signature(start_raylet).bind(*arguments, **options).arguments
        for name in _UNUSED_SERVICES:
            persist(given["session_dir"], given["node_id"], name, -1)
        return start_raylet(**given | {"runtime_env_agent_port": _free_port()})

    return _patched({(_SERVICES, "start_raylet"): with_ports})


def _free_port() -> int:
    """A port that nothing uses, or else 0, which leaves the choice to Ray."""
    # Above those of Ray's workers, and below those that systems hand out unasked.
    for port in random.SystemRandom().sample(range(20_000, 32_000), 100):
        with contextlib.suppress(OSError):
            socket.create_server(("127.0.0.1", port)).close()
            return port
    return 0


@contextlib.contextmanager
def for_a_private_ray() -> Iterator[None]:
    forget_token = _token_forgetter()
    with _patched(_PRIVATE), patient_start():
        forget_token()
        try:
            yield
        finally:
            forget_token()


@contextlib.contextmanager
def node_errors(hear: Callable[[str, str], None]) -> Iterator[None]:
    """Within the block, `hear` gets each line that a node's raylet logs, after the node's address.

    Ray tells in no other way that it cannot start a worker: it tries again for ever.
    """
    lines = getattr(*_find("ray._private.ray_logging", "global_worker_stdstream_dispatcher"))

    def handle(batch: dict[str, Any]) -> None:
        for line in batch["lines"] if batch.get("pid") == "raylet" else ():
            hear(batch["ip"], line)

    lines.add_handler(__name__, handle)
    try:
        yield
    finally:
        lines.remove_handler(__name__)


def _token_forgetter() -> Callable[[], None]:
    """Ray keeps the first token that it reads, and each private Ray has its own."""
    _find(_RAYLET, "AuthenticationTokenLoader.reset_cache")
    loader, instance = _find(_RAYLET, "AuthenticationTokenLoader.instance")
    return getattr(loader, instance)().reset_cache
