"""The user's code that an entry names, or is."""

import numbers
from pathlib import Path
from typing import TypeAlias

from harness.sweep.document import Node
from harness.user_code.files import Reference
from harness.user_code.objects import Parcel

Code: TypeAlias = Reference | Parcel


def named_by(node: Node, folder: Path) -> Code | None:
    """None for the name of something built in."""
    if node.value is not None and not isinstance(node.value, str | numbers.Real | list | dict):
        return Parcel.of(node.value)
    with node.blamed():
        file = Reference.parse(node.text(), folder)
        if file:
            file.load()
    return file
