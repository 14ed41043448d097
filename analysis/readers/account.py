"""What was taken from a file and what was passed over, in words."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from analysis.wording import listed

_LONGEST_NAME = 40


def quoted(name: str) -> str:
    return repr(str(name[:_LONGEST_NAME]))


@dataclass
class Account:
    taken: dict[str, dict[str, None]] = field(default_factory=dict)
    """For each thing, such as `problems`, the places that it was taken from."""
    passed: dict[str, dict[str, None]] = field(default_factory=dict)
    """For each reason, the rows and columns."""
    unread: dict[str, None] = field(default_factory=dict)
    """The names of those that the user did not leave out on purpose."""
    cautions: dict[str, None] = field(default_factory=dict)
    """Each is the rest of a sentence that begins `In FILE,`."""

    def take(self, thing: str, place: str) -> None:
        self.taken.setdefault(thing, {})[place] = None

    def pass_over(self, name: str, reason: str, kind: str = "") -> None:
        """`kind`, such as `row`, goes before the name of what is no column."""
        self.leave_out(f"{kind} {quoted(name)}".lstrip(), reason)
        self.unread[name[:_LONGEST_NAME]] = None

    def leave_out(self, what: str, reason: str) -> None:
        self.passed.setdefault(reason, {})[what] = None

    def caution(self, sentence: str) -> None:
        self.cautions[sentence] = None

    def include(self, other: "Account") -> None:
        for mine, theirs in ((self.taken, other.taken), (self.passed, other.passed)):
            for name, entries in theirs.items():
                mine.setdefault(name, {}).update(entries)
        self.unread |= other.unread
        self.cautions |= other.cautions

    def lines(self, name: str, content: str) -> list[str]:
        taken = "; ".join(f"{thing} from {_few(places)}" for thing, places in self.taken.items())
        passed = "; ".join(f"{_few(names)} ({reason})" for reason, names in self.passed.items())
        return [f"Read {name}: {content}. Took {taken}."] + [f"Passed over {passed}."] * bool(
            passed
        )

    def remarks(self, name: str) -> list[str]:
        unread = [f"nothing was taken from {listed(map(quoted, sorted(self.unread)))}"]
        return [f"In {name}, {one}." for one in [*unread * bool(self.unread), *self.cautions]]


def _few(names: Iterable[str]) -> str:
    return listed(names, 6)
