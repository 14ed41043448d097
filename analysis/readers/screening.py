"""Leaves out the problems and algorithms that the user names, or whose figures betray them."""

from analysis.readers.account import Account, quoted
from analysis.readers.directions import Doubt, Heeding, option
from analysis.readers.entries import Entry
from analysis.readers.numbers import is_figure
from analysis.readers.structure.grid import Grid
from analysis.readers.structure.side_columns import false_algorithms, odd_names
from analysis.readers.structure.totals import Finding, Matrix, false_problems
from analysis.readers.words.names import role
from analysis.readers.words.terms import meaning
from analysis.wording import listed

_FIELDS = {"problem": "problem", "dim": "dim", "algorithm": "algorithm", "indicator": "measure"}


def picked(found: list[Entry], heeding: Heeding, done: set[str], account: Account) -> list[Entry]:
    """`--where` also picks what headings and titles give, and `--ignore` takes any name."""
    for name in heeding.directions.where.keys() - done:
        field = _FIELDS.get(role(name))
        if field and (values := {getattr(one, field) for one in found} - {""}):
            heeding.excuse([name])
            spelled = (lambda one: meaning(one).measure or one) if field == "measure" else str
            wanted = heeding.picked(name, sorted(values), spelled)
            for value in sorted(values - wanted):
                account.leave_out(f"{name} {quoted(value)}", "as asked")
            found = [one for one in found if getattr(one, field) in wanted]
    if heeding.directions.ignore:
        names = dict.fromkeys(name for one in found for name in (one.problem, one.algorithm))
        ignored = [name for name in names if heeding.ignores(name)]
        for name in ignored:
            account.leave_out(quoted(name), "as asked")
        found = _without(found, set(ignored))
    return found


def _without(found: list[Entry], names: set[str]) -> list[Entry]:
    return [one for one in found if one.problem not in names and one.algorithm not in names]


def screened(grid: Grid, found: list[Entry], heeding: Heeding, across: str) -> list[Entry]:
    """Only where headings name algorithms or problems can a stray column or row pass for one."""
    if grid.own or not across or not found:
        return found
    of_runs = len({one.run for one in found} - {None}) > 1 or found[0].run == ()
    matrices = _matrices(found)
    findings = (
        []
        if of_runs and across == "algorithm"
        else [one for matrix in matrices for one in false_problems(matrix)]
    )
    findings = [one for one in findings if not heeding.keeps(one.name)]
    if across == "algorithm":
        for name in (one.name for one in findings if one.weight == "caution"):
            _caution(grid.account, name, "a problem")
        findings = [one for one in findings if one.weight != "caution"]
    totals = {one.name for one in findings}
    vouched = {
        one.labels[0]
        for one in grid.columns
        if one.labels and (one.said or one.number in grid.ranked)
    }
    if matrices and not (across == "problem" and of_runs):
        matrix = max(matrices, key=lambda one: len(one.problems)).without(totals)
        sides = false_algorithms(matrix, _without_statistics(found))
        findings += [
            one for one in sides if one.name not in vouched and not heeding.keeps(one.name)
        ]
        odd = [name for name in odd_names(matrix.algorithms) if name not in vouched]
        for name in odd if across == "algorithm" else ():
            _caution(grid.account, name, "an algorithm")
    _refuse_unsure([one for one in findings if one.weight != "sure"])
    for name, reason, _ in findings:
        grid.account.pass_over(name, reason, "row" * (across == "algorithm"))
    return _without(found, totals) if totals else found


def _caution(account: Account, name: str, what: str) -> None:
    account.caution(
        f"{quoted(name)} is taken for {what}; if it is none, add {option('ignore', name)}"
    )


def _matrices(found: list[Entry]) -> list[Matrix]:
    """One for each dimension, as each may have its own totals."""
    tables: dict[str, dict[tuple[str, object], dict[str, str]]] = {}
    for one in found:
        if one.measure == found[0].measure and one.statistic in ("", "mean", "median"):
            row = tables.setdefault(one.dim, {}).setdefault((one.problem, one.run), {})
            if one.statistic != "median" or one.algorithm not in row:
                row[one.algorithm] = one.text
    # A column of dimensions, with a few rows of each, is of one table.
    if (
        len(tables) > 1
        and len({name for rows in tables.values() for name, _ in rows})
        > max(map(len, tables.values())) + 1
    ):
        tables = {
            "": {
                (name, (dim, run)): row
                for dim, rows in tables.items()
                for (name, run), row in rows.items()
            }
        }
    spreads = (one for one in found if one.statistic == "std" and is_figure(one.text))
    spread = {name for one in spreads for name in (one.problem, one.algorithm)}
    matrices = []
    for rows in tables.values():
        algorithms = list(dict.fromkeys(name for row in rows.values() for name in row))
        cells = [[row.get(name, "") for name in algorithms] for row in rows.values()]
        matrices.append(Matrix([name for name, _ in rows], algorithms, cells, spread))
    return matrices


def _without_statistics(found: list[Entry]) -> set[str]:
    """Those with a bare column, or with no spread, where all the others have one."""
    spread = {one.algorithm for one in found if one.statistic == "std" and one.text}
    rest = {one.algorithm for one in found} - spread
    return rest if len(spread) >= max(len(rest), 2) else set()


def _refuse_unsure(findings: list[Finding]) -> None:
    names = list(dict.fromkeys(one.name for one in findings))
    if not names:
        return
    causes = listed(dict.fromkeys(f"{quoted(one.name)} {one.reason}" for one in findings))
    one = len(names) == 1
    raise Doubt(
        f"{causes}, so {'it' if one else 'they'} may hold no results",
        {
            f"to pass over {'it' if one else 'them'}": " ".join(
                option("ignore", name) for name in names
            ),
            f"if {'it does' if one else 'they do'} hold results": " ".join(
                option("keep", name) for name in names
            ),
        },
    )
