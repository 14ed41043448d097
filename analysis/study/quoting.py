"""Sets the columns of brought tables beside a sweep's, or beside each other."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from analysis.errors import InputError
from analysis.readers.numbers import Printed
from analysis.readers.reading import Quote, QuotedTable, read_table
from analysis.statistics.fronts import INDICATORS
from analysis.stored.location import Location
from analysis.study.folders import short_names
from analysis.study.study import QUOTED, Study, Subject
from analysis.summaries import problem_names
from analysis.wording import listed

_WITH_DIMENSION = re.compile(r"(.+?) ?\(D ?= ?(\d+)\)", re.I)


def add_tables(study: Study, files: Sequence[Location]) -> None:
    names = short_names(files)
    tables = [replace(read_table(one), name=name) for one, name in zip(files, names, strict=True)]
    if not study.sweeps:
        _add_problems(study, tables)
    for table in tables:
        study.remarks += table.remarks
        _add_table(study, table)


def _add_problems(study: Study, tables: list[QuotedTable]) -> None:
    options, spellings = study.options, dict[str, str]()
    measures: dict[tuple[str, str], set[str | None]] = {}
    for table in tables:
        for key, quote in table.quotes.items():
            name = spellings.setdefault(key.problem.casefold(), key.problem)
            measures.setdefault((name, key.dim), set()).update(quote.measures)
    for name, ((problem, _), told) in zip(
        problem_names(list(measures)), measures.items(), strict=True
    ):
        if told >= {"error", "value"}:
            raise InputError(f"some figures for {name} are errors and others values; give one kind")
        measure = options.quoted or ("error" if "error" in told else "value")
        maximise = options.maximise or measure == "hypervolume"
        threshold = options.threshold(name, problem)
        study.problems[name] = Subject(None, measure, maximise, options.floor or 0.0, threshold)


def _matches(study: Study, problem: str, dim: str) -> list[str]:
    """The problems that a table may mean: by name or id, else by what follows the suite's name."""
    wanted = problem.casefold()
    if not study.sweeps:
        spelled = (f"{wanted} (d={dim})".casefold(), wanted)
        return [name for one in spelled for name in study.problems if name.casefold() == one][:1]
    if sized := _WITH_DIMENSION.fullmatch(wanted):
        wanted, dim = sized[1], dim or sized[2]
    ids = {
        name: one.record.id.casefold()
        for name, one in study.problems.items()
        if one.record and dim in ("", str(one.record.dim))
    }
    exact = [name for name, known in ids.items() if known == wanted]
    return exact or [name for name, known in ids.items() if known.endswith(f"/{wanted}")]


def _problem_names(study: Study, table: QuotedTable) -> dict[tuple[str, str], str]:
    names, unknown = dict[tuple[str, str], str](), []
    for problem, dim in dict.fromkeys(key[:2] for key in table.quotes):
        found = _matches(study, problem, dim)
        if len(found) > 1:
            raise InputError(
                f"{table.name}: {problem!r} may be any of {listed(found)}; write its whole id, "
                "and its dimension in a column 'dim'"
            )
        if found and found[0] in names.values():
            raise InputError(f"{table.name}: two of its problems are {found[0]}; remove one")
        if found:
            names[problem, dim] = found[0]
        else:
            unknown.append(f"{problem} (D={dim})" if dim else problem)
    if not names:
        raise InputError(
            f"{table.name}: none of its problems ({listed(unknown, 3)}) is among the sweep's "
            f"({listed(study.problems, 3)})"
        )
    if unknown:
        study.remarks.append(f"Left out of {table.name}, as no sweep has them: {listed(unknown)}.")
    return names


def _add_table(study: Study, table: QuotedTable) -> None:
    names = _problem_names(study, table)
    quotes = {
        (names[key[:2]], key.algorithm): quote
        for key, quote in table.quotes.items()
        if key[:2] in names
    }
    taken = {label for problem, label in quotes if (problem, label) in study.quotes}
    labels = {label: label for _, label in quotes}
    for label in labels:
        if study.algorithms.get(label):
            labels[label] = f"{label} (quoted)"
            taken |= {label for problem, _ in quotes if (problem, labels[label]) in study.quotes}
        if label in taken:
            labels[label] = f"{label} ({table.name})"
        study.algorithms[labels[label]] = None
    study.tables[table.name] = list(labels.values())
    for (problem, label), quote in quotes.items():
        study.quotes[problem, labels[label]] = _in_measure(study, table, problem, quote)
    _remark_on_protocol(study, table.name, [(problem, one) for (problem, _), one in quotes.items()])


def _in_measure(study: Study, table: QuotedTable, problem: str, quote: Quote) -> Quote:
    subject, told = study.problems[problem], study.options.quoted
    if not subject.record:
        return quote
    if (subject.measure == "front") != (told in INDICATORS):
        valid = INDICATORS if subject.measure == "front" else ("error", "value")
        raise InputError(
            f"{table.name}: say what its figures for {problem} are, with --quoted {'|'.join(valid)}"
        )
    told = told or next(iter(sorted(filter(None, quote.measures))), None)
    optimum = subject.record.optimum
    if subject.measure == "front" or optimum is None:
        if told == "error":
            raise InputError(f"{table.name} gives errors, but {problem} has no known optimum")
        return quote
    if told == "value":
        return _as_errors(quote, optimum, -1 if subject.record.maximise else 1)
    numbers = [float(one.value) for name, one in quote.figures.items() if name != "std"]
    if not told and (optimum or subject.record.maximise):
        for number in numbers + quote.values:
            if number < -subject.floor or abs(number - optimum) < abs(number):
                raise InputError(
                    f"{table.name}: {number:g} for {problem}, whose optimum is {optimum:g}, may be "
                    "an objective value or an error; say which with --quoted value|error"
                )
    return quote


def _as_errors(quote: Quote, optimum: float, sign: int) -> Quote:
    def error(printed: Printed) -> Printed:
        gap = sign * (printed.value - Decimal(repr(optimum)))
        # The optimum itself, rounded for print, is no error.
        return (
            Printed(Decimal(0), Decimal(0))
            if abs(gap) <= printed.slack
            else printed._replace(value=gap)
        )

    figures = {name: one if name == "std" else error(one) for name, one in quote.figures.items()}
    return replace(quote, figures=figures, values=[sign * (one - optimum) for one in quote.values])


def _remark_on_protocol(study: Study, name: str, quotes: list[tuple[str, Quote]]) -> None:
    budgets: dict[str, set[int]] = {problem: set() for problem, _ in quotes}
    for (problem, _), quote in study.quotes.items():
        if problem in budgets and quote.budget:
            budgets[problem] |= {quote.budget, study.problems[problem].evaluations or quote.budget}
    mixed = [
        f"{problem} ({min(counts):,} to {max(counts):,})"
        for problem, counts in budgets.items()
        if len(counts) > 1
    ]
    if study.sweeps:
        unknown = not all(quote.budget for _, quote in quotes)
        assumed = not study.options.quoted and any(
            None in quote.measures and study.problems[problem].measure == "error"
            for problem, quote in quotes
        )
        study.remarks.append(
            f"{QUOTED} marks what is quoted from {name} and was not run here: "
            f"{listed(study.tables[name])}."
            + " The table does not give the budget, which may differ." * unknown
            + " Its figures are taken as errors where an optimum is known." * assumed
        )
    if mixed:
        study.remarks.append(
            f"The budgets differ, so the comparison is not fair, on {listed(mixed, 4)}."
        )
