"""What the user says of how to read tables, and the options that a refusal offers."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from analysis.errors import InputError, chosen

ROLES = (
    *("problem", "algorithm", "dim", "run", "runs", "budget", "evaluations"),
    *("feasible", "violation", "status", "statistic", "indicator", "condition"),
    *("error", "value", "mean", "std", "best", "worst", "median", "results"),
)

Pairs = Mapping[str, object] | Iterable[str] | str | None
"""A dictionary, or texts such as `Metric=IGD`."""


@dataclass(frozen=True)
class Directions:
    """See `analysis.report`. A column is named by its heading, or else by its number."""

    columns: Mapping[str, str] = field(default_factory=dict)
    where: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()
    transpose: bool = False

    @classmethod
    def of(
        cls, columns: Pairs, where: Pairs, ignore: Iterable[str] | str | None, transpose: bool
    ) -> "Directions":
        picks: dict[str, tuple[str, ...]] = {}
        for name, value in _pairs("where", "COLUMN=VALUE", where):
            picks[name] = (*picks.get(name, ()), value)
        roles = _pairs("column", "COLUMN=ROLE", columns)
        return cls(
            {name: chosen("role", role, ROLES) for name, role in roles},
            picks,
            tuple(_each(ignore)),
            bool(transpose),
        )

    def __bool__(self) -> bool:
        return bool(self.columns or self.where or self.ignore or self.transpose)


def _each(given: object) -> list[str]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [] if given is None else [str(given).strip()]
    return [str(one).strip() for one in given]


def _pairs(option: str, form: str, given: Pairs) -> list[tuple[str, str]]:
    if isinstance(given, Mapping):
        return [(str(name), value) for name, values in given.items() for value in _each(values)]
    pairs = []
    for text in _each(given):
        # A role has no equals sign, but a value such as D=30 may.
        name, sign, value = text.rpartition("=") if option == "column" else text.partition("=")
        if not sign or not name.strip():
            raise InputError(f"--{option} must be {form}, not {text!r}")
        pairs.append((name.strip(), value.strip()))
    return pairs


def option(name: str, argument: str) -> str:
    """As it is typed in a shell."""
    return f"--{name}{'=' if argument.startswith('-') else ' '}{shlex.quote(argument)}"
