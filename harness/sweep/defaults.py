"""What a problem's entry leaves to the sweep's own keys, and those to its `protocol`."""

from dataclasses import dataclass, replace

from analysis.competitions import protocols
from analysis.competitions.protocols import Protocol
from analysis.errors import InputError
from harness.sweep import budget
from harness.sweep.document import Node
from suites.entry import Entry


def protocol_of(node: Node) -> Protocol:
    try:
        return protocols.find(node.text())
    except InputError as error:
        raise node.refusal(error) from None


@dataclass(frozen=True)
class Defaults:
    root: Node
    fields: dict[str, Node]
    protocol: Protocol | None

    def problems(self) -> list[Node]:
        """The sweep's problems, or else the protocol's at those dimensions where it has them."""
        if "problems" in self.fields:
            return self.fields["problems"].items()
        if not self.protocol:
            raise self.root.refusal("the key 'problems' is missing or empty")
        cases = self.protocol.cases
        # At a dimension that the rules lack, all their functions are run.
        pairs = [
            (case.id, dim)
            for dim in self.dims()
            for case in cases
            if case.dim == dim or dim not in self.protocol.dimensions
        ]
        entries = ({"name": name, "dim": dim} for name, dim in dict.fromkeys(pairs))
        return [replace(self.root, value=entry) for entry in entries]

    def dims(self, entry: Entry | None = None) -> list[int]:
        """The dimensions of a problem that can take one. Without any, it keeps its usual one."""
        if entry and not entry.dimensions.scalable:
            return []
        if "dim" in self.fields:
            return self.fields["dim"].wholes(1)
        if not self.protocol:
            return []
        if not entry:
            return list(self.protocol.dimensions)
        ruled = [case.dim for case in self.protocol.cases if case.id == entry.id]
        return ruled or [dim for dim in self.protocol.dimensions if dim in entry.dimensions]

    def evaluations(self, own: Node | None, dim: int) -> int:
        if node := own or self.fields.get("evaluations"):
            return budget.evaluations(node, dim)
        if not self.protocol:
            raise self.root.refusal("the key 'evaluations' is missing or empty")
        if ruled := self.protocol.budget(dim):
            return ruled
        raise self.root.refusal(
            f"{self.protocol.name} has no budget for dimension {dim}; give `evaluations`"
        )

    def record_points(self, own: Node | None, dim: int, evaluations: int) -> tuple[int, ...]:
        if node := own or self.fields.get("record_points"):
            return budget.record_points(node, dim, evaluations)
        return tuple(self.protocol.record_points(dim, evaluations)) if self.protocol else ()
