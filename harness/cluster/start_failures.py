"""Learns from the nodes' logs that Ray cannot start its workers, and why."""

import re

# A raylet logs this a minute after it tried, and before it whatever the process printed.
_GAVE_UP = "The process is dead"
_RAYLETS_OWN = re.compile(r"\[\d{4}-\d\d-\d\d ")


class StartFailures:
    def __init__(self) -> None:
        self._last_words: dict[str, str] = {}
        self._failures: list[str] = []

    def hear(self, address: str, line: str) -> None:
        if _GAVE_UP in line:
            reason = self._last_words.get(address, "they end without a word")
            self._failures.append(f"Ray cannot start workers on the node {address}: {reason}")
        elif line.strip() and not _RAYLETS_OWN.match(line):
            self._last_words[address] = line.strip()

    def take(self) -> str | None:
        """The account of a failure since the last call, if there was one."""
        failures, self._failures = self._failures, []
        return failures[0] if failures else None
