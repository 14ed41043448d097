"""Which of the built-in problems an entry means, at which dimensions and in which instances."""

import re
from collections.abc import Sequence

from harness.console import say
from harness.sweep.document import Node
from suites import InputError, registry
from suites.entry import Entry
from suites.errors import unknown

MOST_INSTANCES = 1000
_TO = re.compile(r"\s+to\s+|\s*(?:\.\.|[-–])\s*")


def _span(text: str, suite: Sequence[Entry]) -> Sequence[Entry] | None:
    """The problem or the range that `text` names, with or without the name of their suite."""
    places = {name: i for i, one in enumerate(suite) for name in (one.id, one.id.split("/")[-1])}
    text = text.lower()
    if text in places:
        return [suite[places[text]]]
    # An id may itself hold a hyphen, so each is tried as the one that makes the range.
    for dash in _TO.finditer(text):
        first, last = text[: dash.start()], text[dash.end() :]
        if first not in places or not (last in places or re.search(r"\d", last)):
            continue
        if last.isdigit():
            last = first.rstrip("0123456789") + last
        if last not in places:
            raise unknown("end of the range", last, (one.id.split("/")[-1] for one in suite))
        if places[last] < places[first]:
            raise InputError(f"the range {text} runs backwards")
        return suite[places[first] : places[last] + 1]
    return None


def named(name: str) -> Sequence[Entry]:
    """The problems of a suite, of a range such as `cec2017/f1-f10`, or the one of an id."""
    suite, slash, _ = name.lower().partition("/")
    found = _span(name, registry.entries(suite)) if slash and suite in registry.SUITES else None
    return found or registry.entries(name)


def remaining(entries: Sequence[Entry], exclude: Node) -> list[Entry]:
    suite = registry.entries(entries[0].id.partition("/")[0])
    left_out: set[str] = set()
    for item in exclude.items():
        text = item.text()
        with item.blamed():
            found = _span(text, suite)
            if not found:
                raise unknown("problem", text, (one.id.split("/")[-1] for one in suite))
        left_out |= {one.id for one in found}
    kept = [one for one in entries if one.id not in left_out]
    if not kept:
        raise exclude.refusal("this leaves no problem")
    return kept


def members(cases: list[tuple[Entry, int | None]]) -> list[tuple[Entry, int | None]]:
    """What a suite or a range stands for. A problem with one size keeps it, if others scale."""
    if any(entry.dimensions.scalable for entry, _ in cases):
        cases = [(entry, dim if entry.dimensions.scalable else None) for entry, dim in cases]
    apart = [
        f"{entry.id} at D = {dim}"
        for entry, dim in cases
        if entry.dimensions.scalable and not entry.in_suite(dim)
    ]
    if apart:
        say(f"Left out, as no part of the suite: {', '.join(apart)}. An id alone gives each.")
    # A range may hold nothing but such problems, and then means them.
    return [(entry, dim) for entry, dim in cases if entry.in_suite(dim)] or cases


def instances(node: Node) -> tuple[int, ...]:
    """The numbers in a range such as `1-15`, or in a list of numbers and ranges."""
    if node.items() == [node] and str(node.value).strip().isdigit() and node.whole(1) > 1:
        count = node.whole(1)
        raise node.refusal(f"write 1-{count} for the first {count}, or [{count}] for that one")
    found: list[int] = []
    for item in node.items():
        for part in item.text().split(","):
            ends = [Node(end, item.file, item.key).whole(1) for end in _TO.split(part.strip(), 1)]
            if ends[-1] < ends[0]:
                raise item.refusal(f"the range {part.strip()} runs backwards")
            if len(found) + ends[-1] - ends[0] >= MOST_INSTANCES:
                raise node.refusal(f"a problem may have at most {MOST_INSTANCES:,} instances")
            found += range(ends[0], ends[-1] + 1)
    return tuple(found)
