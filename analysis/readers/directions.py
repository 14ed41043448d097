"""What the user says of how to read tables, and the options that a refusal offers."""

import difflib
import fnmatch
import shlex
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from analysis.errors import InputError, chosen
from analysis.readers.words.names import role

ROLES = (
    *("problem", "algorithm", "dim", "run", "runs", "budget", "evaluations"),
    *("feasible", "violation", "status", "statistic", "indicator", "condition"),
    *("error", "value", "mean", "std", "best", "worst", "median"),
)

Names = Iterable[str] | str | None
Pairs = Mapping[str, object] | Iterable[str] | str | None
"""A dictionary, or texts such as `Metric=IGD`."""


@dataclass(frozen=True)
class Directions:
    """See `analysis.report`. A column is named by its heading, or as `column3`."""

    columns: Mapping[str, str] = field(default_factory=dict)
    where: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()
    transpose: bool = False
    keep: tuple[str, ...] = ()
    numbering: str = ""

    @classmethod
    def of(
        cls,
        columns: Pairs = None,
        where: Pairs = None,
        ignore: Names = None,
        transpose: bool = False,
        keep: Names = None,
        numbering: int | str | None = None,
    ) -> "Directions":
        picks: dict[str, tuple[str, ...]] = {}
        for name, value in _pairs("where", "COLUMN=VALUE", where):
            picks[name] = (*picks.get(name, ()), value)
        roles = _pairs("column", "COLUMN=ROLE", columns)
        return cls(
            {name: chosen("role", given, ROLES) for name, given in roles},
            picks,
            tuple(_each(ignore)),
            bool(transpose),
            tuple(_each(keep)),
            chosen("numbering", str(numbering), ("2017", "2024")) if numbering else "",
        )

    def __bool__(self) -> bool:
        return self != Directions()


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


class Doubt(InputError):
    """A refusal that options settle."""

    def __init__(self, cause: str, ways: Mapping[str, str]) -> None:
        """`ways` has the options for each thing that the user may mean, the safest first."""
        self.cause, self.ways = cause, ways
        super().__init__(cause + "".join(f"\n  {meant}: {how}" for meant, how in ways.items()))

    def __reduce__(self) -> tuple[type, tuple[str, Mapping[str, str]]]:
        return Doubt, (self.cause, self.ways)


def placed(place: str, error: InputError) -> InputError:
    """The same refusal, after the file or the sheet that it is of."""
    if isinstance(error, Doubt):
        return Doubt(f"{place}: {error.cause}", error.ways)
    return InputError(f"{place}: {error}")


class Heeding:
    """Follows directions through all the tables, so that one that fits none can be refused."""

    def __init__(self, directions: Directions, several_files: bool = False) -> None:
        self.directions, self.several_files = directions, several_files
        self._followed: set[str] = set()
        self._seen: dict[str, None] = {}
        self._values: dict[str, dict[str, None]] = {}
        self._picked: set[tuple[str, str]] = set()

    def matching(self, given: Iterable[str], *names: str) -> str | None:
        """The one of `given` that is one of `names` in any letter case, or a pattern that fits."""
        for wanted in given:
            self._seen |= dict.fromkeys(filter(None, names))
            folded = wanted.casefold()
            # `f*` is a common heading, and `A[1]` a possible one.
            pattern = folded.replace("[", "[[]").replace("#", "[0-9]")
            wild = folded not in ("f*", "#") and ("*" in folded or folded.endswith("#"))
            if any(
                name.casefold() == folded
                or (wild and fnmatch.fnmatchcase(name.casefold(), pattern))
                for name in filter(None, names)
            ):
                self._followed.add(wanted)
                return wanted
        return None

    def ignores(self, *names: str) -> bool:
        return self.matching(self.directions.ignore, *names) is not None

    def keeps(self, *names: str) -> bool:
        return self.matching(self.directions.keep, *names) is not None

    def picked(
        self, name: str, values: Iterable[str], spelled: Callable[[str], str] = str
    ) -> set[str]:
        """Those of a column's values that `--where` asks for."""
        seen = dict.fromkeys(values)
        self._values.setdefault(name, {}).update(seen)
        found = set()
        for wanted in self.directions.where[name]:
            if same := {one for one in seen if _normal(one) == _normal(spelled(wanted))}:
                self._picked.add((name, wanted))
                found |= same
        return found

    def excuse(self, names: Iterable[str]) -> None:
        """Count the options for these names as followed."""
        given, known = self.directions, {name.casefold() for name in names}
        for name in (*given.columns, *given.where, *given.ignore, *given.keep):
            if name.casefold() in known:
                self._followed.add(name)

    def refuse_misspelt(self) -> None:
        """For when reading has stopped early, and not every name has been seen."""
        given = self.directions
        for name in (*given.columns, *given.where, *given.ignore, *given.keep):
            if name not in self._followed and not role(name):
                near = difflib.get_close_matches(name, self._seen.keys() - {name}, 1, 0.75)
                if near and not any(map(str.isdigit, name)):
                    chosen("column or row", name, near)

    def refuse_unfollowed(self) -> None:
        given = self.directions
        for name, values in self._values.items():
            for wanted in (one for one in given.where[name] if (name, one) not in self._picked):
                chosen(name, wanted, values or [""])
        for name in (*given.columns, *given.where, *given.ignore, *given.keep):
            if name not in self._followed and self._seen:
                chosen("column or row", name, (one for one in self._seen if one != name))


def _normal(text: str) -> str | float:
    """So that 1e4 picks 10000."""
    try:
        return float(text) if text[-1:].isdigit() else text.casefold()
    except ValueError:
        return text.casefold()
