"""What a sweep shows while it runs."""

import sys
import time
from typing import Any

_LOG_SECONDS = 30


def say(message: str) -> None:
    """Print a line of news, as it is, on standard error."""
    print(message, file=sys.stderr, flush=True)


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "unknown"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class _TerminalBar:
    def __init__(self, done: int, total: int) -> None:
        from rich import progress
        from rich.console import Console

        self._bar = progress.Progress(
            progress.BarColumn(),
            progress.TextColumn("{task.description}"),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task("starting", total=total, completed=done)
        self.start, self.stop = self._bar.start, self._bar.stop

    def update(self, done: int, text: str) -> None:
        self._bar.update(self._task, completed=done, description=text)


class ProgressBar:
    """A bar on a terminal or in a notebook; in a log, a line at first and every half minute."""

    def __init__(self, done: int, total: int) -> None:
        from harness import notebook

        self._total, self._logged = total, 0.0
        self._bar: notebook.Bar | _TerminalBar | None = None
        if notebook.is_open():
            self._bar = notebook.Bar(done, total)
        elif sys.stderr.isatty():
            self._bar = _TerminalBar(done, total)

    def __enter__(self) -> "ProgressBar":
        if self._bar:
            self._bar.start()
        return self

    def __exit__(self, *_: Any) -> None:
        if self._bar:
            self._bar.stop()

    def show(self, done: int, failed: int, workers: int, seconds_left: float | None) -> None:
        failures = f" ({failed:,} failed)" if failed else ""
        text = f"{done:,}/{self._total:,} runs{failures}, workers {workers}"
        text += f", time left {duration(seconds_left)}"
        due = not self._logged or time.monotonic() - self._logged > _LOG_SECONDS
        if self._bar:
            self._bar.update(done, text)
        elif due and seconds_left is not None:
            self._logged = time.monotonic()
            say(text)
