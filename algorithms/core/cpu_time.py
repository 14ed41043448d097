"""The CPU time of the programs that a run starts, such as a simulator."""

import contextlib
import os


def may_have_children() -> bool:
    """A test of a microsecond, where listing the children takes milliseconds."""
    try:
        if hasattr(os, "waitid"):
            os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


def children_seconds(live: bool) -> float:
    """A clock of the children that have ended, which Windows does not keep.

    With `live`, it also counts those that go on, as a pool's workers do.
    """
    times = os.times()
    total = times.children_user + times.children_system
    if live and may_have_children():
        import psutil

        for child in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                total += sum(child.cpu_times()[:4])
    return total
