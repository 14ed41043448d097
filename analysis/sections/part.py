"""What one topic adds to a report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from analysis.page.document import Section


@dataclass(frozen=True)
class Part:
    findings: Sequence[str] = ()
    """Paragraphs for the opening lines."""
    cautions: Sequence[str] = ()
    sections: Sequence[Section] = ()
    record: Mapping[str, Any] = field(default_factory=dict)
    """Keys for the top level of report.json."""
    terminal: Sequence[str] = ()
    """Lines for the command to print."""
