"""The `evaluations` and the `record_points` of a sweep or of one of its problems."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from harness.sweep.document import Node

MOST_EVALUATIONS = 10**15
MOST_RECORD_POINTS = 10_000
_TIMES_DIMENSION = re.compile(r"(?:(\S+?)\s*[*×]?\s*)?(?:dim|d)|(?:dim|d)\s*[*×]\s*(\S+)", re.I)


def evaluations(node: Node, dim: int) -> int:
    """The budget at a dimension, from a number or from a product such as `10000*D`."""
    product = _TIMES_DIMENSION.fullmatch(str(node.value).strip())
    if product:
        factor = replace(node, value=product[1] or product[2] or 1).number()
        # 0.1 * 30 is 3 but for rounding.
        node = replace(node, value=round(factor * dim, 6))
    return node.whole(1, MOST_EVALUATIONS)


def _count(node: Node, dim: int, budget: int) -> Fraction:
    """A count as `evaluations` takes it, or a share of the budget such as `2%`."""
    text = str(node.value).strip()
    if text.endswith("%"):
        percent = replace(node, value=text[:-1]).number(0, 100)
        return max(Fraction(str(percent)) * budget / 100, Fraction(1))
    if isinstance(node.value, float) and 0 < node.value < 1:
        raise node.refusal(f"write a share of the budget as {node.value * 100:g}%, not {text}")
    return Fraction(evaluations(node, dim))


def record_points(node: Node, dim: int, budget: int) -> tuple[int, ...]:
    """The counts of a list, or the multiples of `every`, as far as the budget reaches."""
    counts: set[int] = set()
    for item in node.items():
        if isinstance(item.value, Mapping):
            step = _count(item.fields(["every"], required=["every"])["every"], dim, budget)
            multiples = range(1, min(budget // step, MOST_RECORD_POINTS + 1) + 1)
            counts.update(math.floor(step * multiple) for multiple in multiples)
        else:
            counts.add(math.floor(_count(item, dim, budget)))
        if len(counts) > MOST_RECORD_POINTS:
            raise node.refusal(f"a run may have at most {MOST_RECORD_POINTS:,} record points")
    return tuple(sorted(count for count in counts if count <= budget))
