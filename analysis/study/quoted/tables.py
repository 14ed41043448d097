"""Sets the columns of brought tables beside a sweep's, or beside each other."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.errors import InputError
from analysis.readers.directions import Heeding
from analysis.readers.quotes import Key, Quote
from analysis.readers.reading import QuotedTable, read_table
from analysis.stored.location import Location
from analysis.study.folders import short_names
from analysis.study.quoted.figures import in_measure, remark_on_optima
from analysis.study.quoted.matching import Matcher, Named, renumbered
from analysis.study.quoted.measures import Measure, beside_runs, in_words, measures
from analysis.study.study import QUOTED, Pair, Study, Subject
from analysis.summaries import problem_names
from analysis.wording import counted, listed, span


def add_tables(study: Study, files: Sequence[Location]) -> None:
    if not files:
        return
    tables = renumbered(study, _read(study, files))
    if study.runs:
        matcher = Matcher(study)
        for table in tables:
            quotes = beside_runs(study, table)
            _add_table(study, table, quotes, matcher.names(table, dict.fromkeys(_named(quotes))))
            _tell(study, table, quotes, "")
        return
    found = measures(study.options, tables)
    for number, measure in enumerate(found):
        own = Study(study.options) if number else study
        names = _add_problems(own, measure)
        for table, quotes in measure.quotes:
            _add_table(own, table, quotes, names)
        study.remarks += own.remarks if number else []
        if len(found) > 1:
            study.apart[measure.key or "value"] = own
    for table in tables:
        taken = [(one, own) for one in found for other, own in one.quotes if other is table]
        ways = in_words([measure for measure, _ in taken])
        _tell(study, table, {key: one for _, own in taken[::-1] for key, one in own.items()}, ways)


def _read(study: Study, files: Sequence[Location]) -> list[QuotedTable]:
    options = study.options
    heeding = Heeding(options.directions, several_files=len(files) > 1)
    said, tables = bool(options.quoted or options.maximise or study.runs), []
    for file, name in zip(files, short_names(files), strict=True):
        try:
            tables.append(replace(read_table(file, heeding, said), name=name))
        except InputError:
            # A misspelt option leaves the refusal that it was to settle.
            if file is files[-1]:
                heeding.refuse_misspelt()
            raise
    heeding.refuse_unfollowed()
    maximised = {name: said for table in tables for name, said in table.maximised.items()}
    for table in (one for one in tables if not one.by_indicator):
        taken = (
            "which way each indicator is better" if table.maximised else "the options leave nothing"
        )
        study.readings.append(f"Read {table.name}: {taken}.")
    if not any(table.by_indicator for table in tables):
        raise InputError(f"no results are left. {' '.join(study.readings)}")
    return [replace(table, maximised=maximised) for table in tables if table.by_indicator]


def _named(quotes: dict[Key, Quote]) -> list[Named]:
    return [(key.problem, key.dim) for key in quotes]


def _tell(study: Study, table: QuotedTable, quotes: dict[Key, Quote], measure: str) -> None:
    counts = {
        len(one.values) + len(one.violations) + one.failed
        for one in quotes.values()
        if not one.figures
    } - {0}
    stated = {one.runs for one in quotes.values()} - {0}
    means = f"means of {span(stated, 'run')}" if stated else "means"
    content = f"{span(counts, 'run')} each" if counts else means
    algorithms = counted(len({key.algorithm for key in quotes}), "algorithm")
    problems = counted(len(set(_named(quotes))), "problem")
    summary = f"{algorithms} on {problems}, {content}" + f"; {measure}" * bool(measure)
    study.readings += table.account.lines(table.name, summary)
    study.remarks += table.account.remarks(table.name)


def _add_problems(study: Study, measure: Measure) -> dict[Named, str]:
    """A problem that one table gives no dimension is the one to which the others do."""
    options, spellings = study.options, dict[str, str]()
    sizes: dict[str, set[str]] = {}
    for _, quotes in measure.quotes:
        for problem, dim in _named(quotes):
            spellings.setdefault(problem.casefold(), problem)
            sizes.setdefault(problem.casefold(), set()).update(filter(None, [dim]))
    same: dict[Named, Named] = {}
    told: dict[Named, list[Quote]] = {}
    for _, quotes in measure.quotes:
        for (problem, dim, _), quote in quotes.items():
            known = sizes[problem.casefold()]
            size = dim or (next(iter(known)) if len(known) == 1 else "")
            same[problem, dim] = spellings[problem.casefold()], size
            told.setdefault(same[problem, dim], []).append(quote)
    names = dict(zip(told, problem_names(list(told)), strict=True))
    for (problem, dim), own in told.items():
        name, kinds = names[problem, dim], set().union(*(quote.measures for quote in own))
        if kinds >= {"error", "value"}:
            raise InputError(f"some figures for {name} are errors and others values; give one kind")
        study.problems[name] = Subject(
            None,
            measure.key or ("error" if "error" in kinds else "value"),
            measure.maximise or any(quote.maximised for quote in own),
            options.floor or 0.0,
            options.threshold(name, problem),
        )
    return {named: names[one] for named, one in same.items()}


def _add_table(
    study: Study, table: QuotedTable, given: dict[Key, Quote], names: dict[Named, str]
) -> None:
    quotes = {
        (names[key[:2]], key.algorithm): quote for key, quote in given.items() if key[:2] in names
    }
    quotes = {
        pair: quote for pair, quote in quotes.items() if not _pooled(study, table, pair, quote)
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
    own = {(problem, labels[label]): quote for (problem, label), quote in quotes.items()}
    for pair, quote in own.items():
        study.quotes[pair] = in_measure(study, table.name, pair[0], quote)
    remark_on_optima(study, table.name, list(own))
    _remark_on_protocol(study, table.name, [(problem, one) for (problem, _), one in own.items()])


def _pooled(study: Study, table: QuotedTable, pair: Pair, quote: Quote) -> bool:
    """Whether it is one more run of what files of other runs have given."""
    problem, label = pair
    known = study.quotes.get(
        (problem, f"{label} (quoted)" if study.algorithms.get(label) else label)
    )
    if not known or not quote.titled_runs:
        return False
    return known.pool(in_measure(study, table.name, problem, quote))


def _mixed(study: Study, problems: set[str], field: str) -> list[str]:
    """The problems on which the quotes, and the runs if any, differ in a count of evaluations."""
    counts: dict[str, set[int]] = {}
    for (problem, _), quote in study.quotes.items():
        if problem in problems and (count := getattr(quote, field) or quote.budget):
            counts.setdefault(problem, set()).update(
                {count, study.problems[problem].evaluations or count}
            )
    return [
        f"{name} ({min(own):,} to {max(own):,})" for name, own in counts.items() if len(own) > 1
    ]


def _remark_on_protocol(study: Study, name: str, quotes: list[tuple[str, Quote]]) -> None:
    if study.runs and quotes:
        unknown = not all(quote.budget or quote.used for _, quote in quotes)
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
    if mixed := _mixed(study, {problem for problem, _ in quotes}, "budget"):
        study.remarks.append(
            f"The budgets differ, so the comparison is not fair, on {listed(mixed, 4)}."
        )
    if mixed := _mixed(study, {problem for problem, one in quotes if not one.budget}, "used"):
        study.remarks.append(
            f"The most evaluations that a run used differ between the algorithms on "
            f"{listed(mixed, 4)}; {name} does not say whether their budgets did."
        )
