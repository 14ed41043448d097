"""Joins a Ray cluster that the user named."""

import contextlib
import logging
import socket
import sys
import tempfile
from collections.abc import Iterator

from harness.cluster import internals
from harness.errors import InputError

_KNOCK_SECONDS = 10


def refuse_client(address: str | None) -> None:
    """Refuse Ray Client, as an address or a connection: the driver must be on a node."""
    client = sys.modules.get("ray.util.client")
    if client and client.ray.is_connected():
        address = "ray://..., to which this process is connected,"
    elif "ray" in sys.modules and sys.modules["ray"].is_initialized():
        return
    if address and "://" in address:
        raise InputError(
            f"the address {address} is not that of a head node: give HOST:PORT or auto on one of "
            "the cluster's machines, or use `ray job submit` from elsewhere"
        )


@contextlib.contextmanager
def joined(address: str) -> Iterator[None]:
    if address != "auto":
        _knock(address)
    import ray

    try:
        # Ray puts the current folder ahead of installed packages on the workers' path.
        with (
            internals.for_joining(),
            tempfile.TemporaryDirectory() as empty,
            contextlib.chdir(empty),
        ):
            ray.init(address=address, logging_level=logging.ERROR)
    except InputError:
        raise
    except (ConnectionError, RuntimeError, ValueError, ray.exceptions.RayError) as error:
        reason = " ".join(str(error).split())
        raise InputError(f"cannot join the Ray cluster at {address}: {reason}") from None
    try:
        yield
    finally:
        ray.shutdown()


def _knock(address: str) -> None:
    """Ray would keep trying for minutes where nothing listens."""
    host, _, port = address.rpartition(":")
    if not (host and port.isdigit() and int(port) < 2**16):
        raise InputError(f"the address must be HOST:PORT or auto, not {address!r}")
    try:
        socket.create_connection((host.strip("[]"), int(port)), _KNOCK_SECONDS).close()
    except OSError as error:
        raise InputError(f"no Ray cluster answers at {address}: {error}") from None
