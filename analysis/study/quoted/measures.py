"""What brought tables measure, and which way is better."""

from dataclasses import dataclass, field, replace

from analysis.errors import InputError
from analysis.readers.account import quoted
from analysis.readers.directions import Doubt, option
from analysis.readers.quotes import Key, Quote
from analysis.readers.reading import QuotedTable
from analysis.readers.words import terms
from analysis.statistics.fronts import INDICATORS
from analysis.study.options import Options
from analysis.study.study import Study
from analysis.wording import listed

_NO_OBJECTIVES = {"igd", "hypervolume", "IGD+", "GD", "epsilon", "spread", "AOCC"}
_NO_OBJECTIVES |= {"time", "evaluations", "success rate"}
_LEADING = ("", "igd", "hypervolume")


@dataclass
class Measure:
    key: str
    """Nothing for errors and objective values, unless the user says which."""
    maximise: bool
    quotes: list[tuple[QuotedTable, dict[Key, Quote]]] = field(default_factory=list)

    @property
    def title(self) -> str:
        return INDICATORS[self.key].title if self.key in INDICATORS else self.key or "value"


def in_words(found: list[Measure]) -> str:
    """Which way is better in each."""
    if len(found) == 1 and found[0].title in ("error", "value"):
        return f"{'higher' if found[0].maximise else 'lower'} is better"
    lower, higher = (
        listed(one.title for one in found if one.maximise is way) for way in (False, True)
    )
    ways = [
        f"{way} is better in {titles}"
        for way, titles in (("lower", lower), ("higher", higher))
        if titles
    ]
    return ", and ".join(ways)


def _direction(table: QuotedTable, key: str) -> bool | None:
    """Whether more is better, if SAES's file, the name or the title tells."""
    for name, maximised in table.maximised.items():
        if key in (name, terms.meaning(name).measure):
            return maximised
    named = terms.is_maximised(key) if key else None
    return True if named is None and table.higher else named


def measures(options: Options, tables: list[QuotedTable]) -> list[Measure]:
    """For tables alone; the one that leads the report is first."""
    if options.quoted:
        quotes = [(table, _as_said(table, options.quoted)) for table in tables]
        return [
            Measure(options.quoted, options.maximise or options.quoted == "hypervolume", quotes)
        ]
    found: dict[str, Measure] = {}
    for table in tables:
        for key, own in _of_known_direction(table, options).items():
            higher = bool(_direction(table, key))
            measure = found.setdefault(key, Measure(key, higher))
            measure.maximise |= higher
            measure.quotes.append((table, own))
    _join_unnamed(found)
    if options.maximise:
        for key, measure in found.items():
            measure.maximise |= len(found) == 1 or not key or terms.is_maximised(key) is None
    return sorted(found.values(), key=lambda one: (*_LEADING, one.key).index(one.key))


def _join_unnamed(found: dict[str, Measure]) -> None:
    """A table that does not say what it holds is of the one indicator that the others name."""
    if len(found) != 2 or "" not in found:
        return
    unnamed, named = found[""], next(one for key, one in found.items() if key)
    told = (one.measures - {None} for _, own in unnamed.quotes for one in own.values())
    if not any(told) and all(len(table.by_indicator) == 1 for table, _ in unnamed.quotes):
        for table, _ in unnamed.quotes:
            table.account.caution(
                f"the figures are taken for {named.title}, as in the other tables"
            )
        named.quotes += found.pop("").quotes


def _of_known_direction(table: QuotedTable, options: Options) -> dict[str, dict[Key, Quote]]:
    """Of several indicators, one that may be better either way is read only when it is picked."""
    unknown = [key for key in table.by_indicator if key and _direction(table, key) is None]
    if not unknown or options.maximise:
        return table.by_indicator
    if len(table.by_indicator) == 1:
        table.account.caution(
            f"lower is taken for better in {quoted(unknown[0])}; if higher is, add --maximise"
        )
        return table.by_indicator
    ways = {key: option("where", f"indicator={key}") for key in unknown}
    if len(unknown) == len(table.by_indicator):
        raise Doubt(
            f"{table.name}: it is not known which way {listed(map(quoted, unknown))} are better",
            {
                f"for {quoted(key)}, if {way} is better": how + " --maximise" * (way == "higher")
                for key, how in ways.items()
                for way in ("lower", "higher")
            },
        )
    for key, how in ways.items():
        table.account.pass_over(key, "not known which way it is better", "indicator")
        table.account.caution(
            f"{quoted(key)} is read with {how}, and --maximise if higher is better"
        )
    return {key: own for key, own in table.by_indicator.items() if key not in unknown}


def _fits(key: str, said: str) -> bool:
    """`GD` may be any of the three that a sweep's report has."""
    return (said in ("error", "value") and not key) or said.split("_")[0] == key.lower()


def _as_said(table: QuotedTable, said: str) -> dict[Key, Quote]:
    """The figures that `--quoted` says the table holds."""
    keys = list(table.by_indicator)
    fitting = [key for key in keys if _fits(key, said)]
    open_to_it = len(keys) == 1 and (keys[0] not in INDICATORS or said in ("error", "value"))
    if not fitting and not open_to_it:
        raise InputError(
            f"{table.name} holds {listed(key or 'values' for key in keys)}, not {said}"
        )
    return _only(table, (fitting or keys)[0])


def _only(table: QuotedTable, key: str) -> dict[Key, Quote]:
    for other in (one for one in table.by_indicator if one != key):
        table.account.pass_over(other or "value", "one measure is compared at a time", "indicator")
    return table.by_indicator[key]


def beside_runs(study: Study, table: QuotedTable) -> dict[Key, Quote]:
    """The figures that can stand beside a sweep's."""
    if study.options.quoted:
        return _as_said(table, study.options.quoted)
    key = next(iter(table.by_indicator))
    fronts = any(one.measure == "front" for one in study.problems.values())
    if key in INDICATORS and fronts:
        study.options = replace(study.options, quoted=key)
        table.account.caution(
            f"{INDICATORS[key].title} may be computed otherwise than here, with other reference "
            "points or normalised"
        )
    elif key in _NO_OBJECTIVES and not fronts:
        raise InputError(f"{table.name} holds {key}, which cannot stand beside errors or values")
    return _only(table, key)
