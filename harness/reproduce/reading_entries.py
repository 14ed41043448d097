"""The `readings` of one of a paper's tables."""

from collections.abc import Sequence

from analysis.reproduction.paper import Reading
from analysis.summaries import STATISTICS
from harness.reproduce.columns import Columns
from harness.sweep.document import Node
from suites.errors import unknown

MOST_READINGS = 8
"""Every combination of them is tried."""
_CHANGES = ("columns", "printed", "summary")
_USES = ("claims", "figures")


def read_readings(node: Node, columns: Columns) -> list[Reading]:
    readings = [_reading(item, columns) for item in node.items()]
    if len(readings) > MOST_READINGS:
        raise node.refusal(f"a table may have at most {MOST_READINGS} readings")
    judged = [label for one in readings if one.for_figures for label in one.columns]
    for label in judged:
        if judged.count(label) > 1:
            raise node.refusal(f"two readings are for the figures of {label!r}")
    return readings


def _reading(node: Node, columns: Columns) -> Reading:
    fields = node.fields(("reading", *_CHANGES, "fitted", "for"), required=["reading"])
    if not fields.keys() & _CHANGES:
        raise node.refusal(f"say what it changes, by one of {', '.join(_CHANGES)}")
    uses = [_word(one, "use", _USES) for one in fields["for"].items()] if "for" in fields else []
    if "figures" in uses and "columns" not in fields:
        raise node.refusal("a reading for the figures needs `columns`")
    return Reading(
        fields["reading"].text(),
        columns=_stand_ins(fields["columns"], columns) if "columns" in fields else {},
        printed=list(map(columns.label, fields["printed"].items())) if "printed" in fields else [],
        summary=_word(fields["summary"], "summary", STATISTICS) if "summary" in fields else None,
        fitted="fitted" in fields and fields["fitted"].flag(),
        for_claims=not uses or "claims" in uses,
        for_figures="figures" in uses,
    )


def _word(node: Node, kind: str, valid: Sequence[str]) -> str:
    if (word := node.text().lower()) not in valid:
        raise node.refusal(unknown(kind, word, valid))
    return word


def _stand_ins(node: Node, columns: Columns) -> dict[str, str]:
    found = {}
    for given, other in node.mapping().items():
        place = f"{node.key}.{given}"
        label, stand_in = (columns.label(Node(one, node.file, place)) for one in (given, other))
        if stand_in == label or stand_in not in columns.run:
            raise node.refusal(f"{label!r} needs another label of the table's sweeps")
        found[label] = stand_in
    return found
