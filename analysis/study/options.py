"""What can be chosen when a report is written."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from analysis.errors import InputError, chosen
from analysis.readers.directions import Directions, Names, Pairs
from analysis.statistics.aocc import AOCC, BOUNDS
from analysis.statistics.fronts import INDICATORS
from analysis.statistics.samples import ALPHA

EVERY_PROBLEM = "*"


def _number(name: str, value: Any, expected: str, low: float, high: float) -> float:
    try:
        if low <= float(value) <= high and not isinstance(value, bool):
            return float(value)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be {expected}, not {value!r}")


def _error(name: str, value: Any) -> float:
    return _number(name, value, "a number, at least 0", 0, 1e308)


def _bounds(given: Sequence[float]) -> tuple[float, float]:
    try:
        low, high = map(float, given)
        if 0 < low < high < math.inf and not isinstance(given, str):
            return low, high
    except (TypeError, ValueError):
        pass
    raise InputError(f"the bounds of AOCC must be two errors with 0 < LOW < HIGH, not {given!r}")


@dataclass(frozen=True)
class Budget:
    """The point of the runs that is reported: a count of evaluations, or a percentage."""

    amount: float
    percent: bool

    @classmethod
    def of(cls, given: int | str) -> "Budget":
        expected = "a count of evaluations such as 20000, or a share such as 10%"
        text = str(given).strip()
        try:
            if text.endswith("%"):
                return cls(_number("budget", text[:-1], expected, 1e-12, 100), True)
            if _number("budget", text, expected, 1, 1e18).is_integer():
                return cls(float(text), False)
        except InputError:
            pass
        raise InputError(f"budget must be {expected}, not {given!r}")

    def of_full(self, evaluations: int) -> int:
        share = Decimal(repr(self.amount)) * evaluations / 100
        return max(1, math.floor(share if self.percent else self.amount))

    def __str__(self) -> str:
        return (
            f"{self.amount:g}% of the budget" if self.percent else f"{self.amount:,.0f} evaluations"
        )


@dataclass(frozen=True)
class Options:
    """See `analysis.report`."""

    control: str | None = None
    alpha: float = ALPHA
    floor: float | None = None
    thresholds: Mapping[str, float] = field(default_factory=dict)
    """By a problem's id or name, or by `EVERY_PROBLEM`."""
    budget: Budget | None = None
    quoted: str | None = None
    maximise: bool = False
    protocol: str | None = None
    directions: Directions = field(default_factory=Directions)
    measure: str | None = None
    aocc_bounds: tuple[float, float] = BOUNDS

    @classmethod
    def of(
        cls,
        *,
        control: str | None = None,
        alpha: float = ALPHA,
        floor: float | None = None,
        threshold: float | Mapping[str, float] | None = None,
        budget: int | str | None = None,
        quoted: str | None = None,
        maximise: bool = False,
        protocol: str | None = None,
        columns: Pairs = None,
        where: Pairs = None,
        ignore: Names = None,
        transpose: bool = False,
        keep: Names = None,
        numbering: int | str | None = None,
        measure: str | None = None,
        aocc_bounds: Sequence[float] = BOUNDS,
    ) -> "Options":
        """Check the keywords of `analysis.report`."""
        thresholds = threshold if isinstance(threshold, Mapping) else {EVERY_PROBLEM: threshold}
        return cls(
            control=None if control is None else str(control),
            alpha=_number("alpha", alpha, "a level from 1e-6 to 0.5", 1e-6, 0.5),
            floor=None if floor is None else _error("floor", floor),
            thresholds={
                name: _error("threshold", one)
                for name, one in thresholds.items()
                if one is not None
            },
            budget=None if budget is None else Budget.of(budget),
            quoted=quoted and chosen("measure", quoted, ["error", "value", *INDICATORS]),
            maximise=maximise,
            protocol=None if protocol is None else str(protocol),
            directions=Directions.of(columns, where, ignore, transpose, keep, numbering),
            measure=measure and chosen("measure", str(measure), [AOCC, *INDICATORS]),
            aocc_bounds=_bounds(aocc_bounds),
        )

    def threshold(self, *names: str) -> float | None:
        """The threshold given under the first of a problem's `names` to have one."""
        given = {name.casefold(): value for name, value in self.thresholds.items()}
        keys = (name.casefold() for name in (*names, EVERY_PROBLEM))
        return next((given[key] for key in keys if key in given), None)
